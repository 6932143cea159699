// SPDX-License-Identifier: GPL-2.0-only
/* The pixel path and the test circuits of the Bt459 and Bt468 models, by raw bus cycles. */

#include "bt459-rig.h"

RIG_PARAMS(singles, rig459_singles);

/* Pixel x of the port has the index x. */
static struct rig *start(struct kunit *test, const char *name)
{
	struct rig *rig = rig459_start(test, name, NULL);

	for (unsigned int x = 0; x < sizeof(rig->pixels[0]); x++)
		rig->pixels[0][x] = x;
	return rig;
}

/* Runs a case on the Bt468, and on the Bt459 at each multiplex ratio. */
static const char * const ratios[] = { "bt459 1:1", "bt459 4:1", "bt459 5:1", "bt468 8:1" };
RIG_PARAMS(ratios, ratios);

static struct rig *start_at_ratio(struct kunit *test)
{
	struct rig *rig = start(test, rig459_singles[rig_param_is(test, "bt468")]);

	if (!rig459_is_bt468(rig))
		rig459_set_mux(rig, rig_param(test)[strlen("bt459 ")] - '0');
	return rig;
}

static void every_index_shows_its_color(struct kunit *test)
{
	struct rig *rig = start_at_ratio(test);

	rig459_set(rig, READ_MASK, 0xff);
	rig_render(rig, 3);
	for (unsigned int x = 0; x < RIG_WIDTH; x++)
		KUNIT_ASSERT_EQ(test, rig->line[x], rig_color(x));
	rig459_set(rig, READ_MASK, 0x3c);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[0xf7], rig_color(0x34));
	RIG_EXPECT_CLEAN(rig);
}

static void block_modes_unpack_from_the_top_bit(struct kunit *test)
{
	static const u8 indices[][8] = {
		[1] = { 0xb, 0x1, 0x2, 0x7, 0xe, 0x4, 0x0, 0x3 },
		[2] = { 2, 3, 0, 1, 0, 2, 1, 3 },
		[3] = { 1, 0, 1, 1, 0, 0, 0, 1 },
	};
	struct rig *rig = start(test, "bt459");

	memcpy(rig->pixels[0], "\xb1\x27\xe4", 3);
	for (u8 block = 1; block < 4; block++) {
		rig459_set(rig, COMMAND0, 0x40 | block);
		rig_render(rig, 0);
		for (unsigned int x = 0; x < 8; x++)
			KUNIT_EXPECT_EQ(test, rig->line[x], rig_color(indices[block][x]));
	}
	KUNIT_EXPECT_EQ(test, rig->line[RIG_WIDTH - 1], rig_color((RIG_WIDTH / 8 - 1) & 1));
}

static void pan_counts_clocks_at_every_zoom(struct kunit *test)
{
	struct rig *rig = start(test, "bt459");

	rig459_set_mux(rig, 5);
	for (unsigned int zoom = 1; zoom <= 16; zoom++) {
		for (unsigned int pan = 0; pan <= 4; pan++) {
			rig459_set(rig, COMMAND1, pan << 5 | (zoom - 1));
			rig_render(rig, 0);
			for (unsigned int x = 0; x < RIG_WIDTH; x++)
				KUNIT_ASSERT_EQ(test, rig->line[x], rig_color((x + pan) / zoom));
		}
	}
	RIG_EXPECT_CLEAN(rig);
}

static void only_the_bt468_pans_overlay_and_cursor(struct kunit *test)
{
	struct rig *rig = start(test, rig_param(test));
	unsigned int moved = rig459_is_bt468(rig) ? 3 : 0;

	rig->overlay[10] = 5;
	rig459_set(rig, OVERLAY_READ_MASK, 0x0f);
	rig459_set(rig, CURSOR_COMMAND, 0x20);
	rig459_move(rig, 20, 50);
	rig_frames(rig, 1);
	rig459_set(rig, COMMAND1, 3 << 5);

	rig_render(rig, 0);
	for (unsigned int x = 0; x < RIG_WIDTH; x++)
		KUNIT_ASSERT_EQ(test, rig->line[x],
				x + moved == 10 ? OVERLAY_COLOR(5) :
				x + moved == 20 ? CURSOR_COLOR(2) : rig_color(x + 3));
}

static void interleave_follows_the_tables(struct kunit *test)
{
	static const struct {
		u8 mux, interleave, first;
		const char *lines[5];
	} tables[] = {
		{ 4, 1, 0, { "ABCD", "BCDA", "CDAB", "DABC", "ABCD" } },
		{ 4, 2, 0, { "ABCD", "CDAB", "ABCD", "CDAB", "ABCD" } },
		{ 4, 3, 1, { "BCDA", "ABCD", "DABC", "CDAB", "BCDA" } },
		{ 5, 2, 0, { "ABCDE", "CDEAB", "EABCD", "BCDEA", "DEABC" } },
		{ 5, 4, 0, { "ABCDE", "EABCD", "DEABC", "CDEAB", "BCDEA" } },
	};
	struct rig *rig = start(test, "bt459");
	struct ramdac_model_port port;

	for (unsigned int i = 0; i < ARRAY_SIZE(tables); i++) {
		unsigned int mux = tables[i].mux;

		rig459_set_mux(rig, mux);
		rig459_set(rig, INTERLEAVE, tables[i].interleave << 5 | tables[i].first << 2);
		for (unsigned int y = 0; y < 5; y++) {
			const char *order = tables[i].lines[y];

			rig_render(rig, y);
			for (unsigned int x = 0; x < RIG_WIDTH; x++)
				KUNIT_ASSERT_EQ(test, rig->line[x],
						rig_color(x - x % mux + order[x % mux] - 'A'));
		}
	}

	/* With IZE* high before two of them, line 3 has the order of line 1. */
	rig_port(rig, &port);
	port.held_lines = 2;
	ramdac_model_render_line(rig->model, 3, &port, rig->line, RIG_WIDTH);
	KUNIT_EXPECT_EQ(test, rig->line[0], rig_color('E' - 'A'));

	rig->overlay[0] = 1;
	rig459_set(rig, OVERLAY_READ_MASK, 0x0f);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 1)[0], OVERLAY_COLOR(1));
	rig459_set(rig, INTERLEAVE, 4 << 5 | 0x02);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 1)[1], OVERLAY_COLOR(1));
	KUNIT_EXPECT_EQ(test, rig->line[0], rig_color('E' - 'A'));
}

static void overlays_cover_pixels(struct kunit *test)
{
	struct rig *rig = start(test, rig_param(test));

	for (unsigned int x = 0; x < 32; x++)
		rig->overlay[x] = x;
	rig459_set(rig, OVERLAY_READ_MASK, 0x0d);
	rig_render(rig, 0);
	for (unsigned int x = 0; x < 32; x++)
		KUNIT_EXPECT_EQ(test, rig->line[x], x & 13 ? OVERLAY_COLOR(x & 13) : rig_color(x));

	rig459_set(rig, COMMAND0, rig459_get(rig, COMMAND0) | 0x20);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[2], OVERLAY_COLOR(0));
}

static void ole_gates_x_overlays_and_the_underlay(struct kunit *test)
{
	struct rig *rig = start(test, "bt459");

	memcpy(rig->pixels[0], "\0\0\7\0\0", 5);
	memcpy(rig->overlay, "\x00\x10\x10\x03\x13", 5);
	rig459_set(rig, OVERLAY_READ_MASK, 0x0f);

	rig459_set(rig, COMMAND2, 0x04);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[2], OVERLAY_COLOR(0));
	KUNIT_EXPECT_EQ(test, rig->line[3], rig_color(0));
	KUNIT_EXPECT_EQ(test, rig->line[4], OVERLAY_COLOR(3));

	rig459_set(rig, COMMAND2, 0x00);
	rig459_set(rig, INTERLEAVE, 0x01);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[0], rig_color(0));
	KUNIT_EXPECT_EQ(test, rig->line[1], OVERLAY_COLOR(0));
	KUNIT_EXPECT_EQ(test, rig->line[2], rig_color(7));
	KUNIT_EXPECT_EQ(test, rig->line[4], OVERLAY_COLOR(3));

	rig459_set(rig, COMMAND1, 1 << 5);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[0], OVERLAY_COLOR(0));
}

static u8 lopsided(unsigned int column, unsigned int row)
{
	return (column + column / 5 + row * 2 + row / 3) % 4;
}

static void load_lopsided_cursor(struct rig *rig)
{
	u8 byte = 0;

	rig459_address(rig, CURSOR_RAM);
	for (unsigned int i = 0; i < 64 * 64; i++) {
		byte = byte << 2 | lopsided(i % 64, i / 64);
		if (i % 4 == 3)
			rig_write(rig, CONTROL, byte);
	}
}

/* Counts the pixels that differ from a cursor whose values show as @colors has them. */
static unsigned int cursor_errors(struct rig *rig, int left, int top, const char *colors)
{
	unsigned int errors = 0;

	for (int y = 0; y < RIG_HEIGHT; y++) {
		rig_render(rig, y);
		for (int x = 0; x < RIG_WIDTH; x++) {
			unsigned int column = x - left, row = y - top;
			int color = 0;

			if (column < 64 && row < 64)
				color = colors[lopsided(column, row)] - '0';
			errors += rig->line[x] != (color ? CURSOR_COLOR(color) : rig_color(x));
		}
	}
	return errors;
}

static void the_cursor_shows_where_it_is_put(struct kunit *test)
{
	struct rig *rig = start_at_ratio(test);

	load_lopsided_cursor(rig);
	rig459_set(rig, CURSOR_COMMAND, 0xc0);
	rig459_move(rig, 101 + 31, 7 + 31);
	KUNIT_EXPECT_EQ(test, cursor_errors(rig, 0, 0, "0000"), 0);
	rig_frames(rig, 1);
	KUNIT_EXPECT_EQ(test, cursor_errors(rig, 101, 7, "0123"), 0);

	rig459_move(rig, -50 + 31, -60 + 31);
	rig_frames(rig, 1);
	KUNIT_EXPECT_EQ(test, cursor_errors(rig, -50, -60, "0123"), 0);
	rig459_move(rig, 300 + 31, 90 + 31);
	rig_frames(rig, 1);
	KUNIT_EXPECT_EQ(test, cursor_errors(rig, 300, 90, "0123"), 0);

	rig459_set(rig, COMMAND2, 0x02);
	KUNIT_EXPECT_EQ(test, cursor_errors(rig, 300, 90, "0023"), 0);
	rig459_set(rig, COMMAND2, 0x00);
	rig459_set(rig, CURSOR_COMMAND, 0x40);
	KUNIT_EXPECT_EQ(test, cursor_errors(rig, 300, 90, "0101"), 0);

	rig->timing.cursor_dx = 5;
	rig->timing.cursor_dy = -2;
	rig_retime(rig);
	KUNIT_EXPECT_EQ(test, cursor_errors(rig, 295, 92, "0101"), 0);
	RIG_EXPECT_CLEAN(rig);
}

static void a_missing_reset_shifts_the_cursor(struct kunit *test)
{
	struct rig *rig = rig459_create(test, rig_param(test), NULL);

	for (unsigned int power_up = 0; power_up < 20; power_up++) {
		ramdac_model_power_cycle(rig->model);
		rig459_set_up(rig, 0);
		rig459_address(rig, CURSOR_COLOR1);
		rig_write_color(rig, CONTROL, CURSOR_COLOR(1));
		rig459_set(rig, CURSOR_COMMAND, 0x10);
		rig459_set_pair(rig, WINDOW_POSITION, 0, 0);
		rig459_set_pair(rig, WINDOW_SIZE, 0xfff, 0xfff);
		rig459_move(rig, 20, 50);
		rig_frames(rig, 1);

		KUNIT_EXPECT_NE(test, rig_render(rig, 0)[20], CURSOR_COLOR(1));
		ramdac_model_hold_clock(rig->model, 3);
		KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[20], CURSOR_COLOR(1));
	}
}

static void the_crosshair_fills_its_window(struct kunit *test)
{
	static const u8 lead[] = { [1] = 5, [4] = 20, [5] = 25, [8] = 40 };
	struct rig *rig = start_at_ratio(test);
	unsigned int mux = rig->timing.load_ratio;

	rig459_set_pair(rig, WINDOW_POSITION, 30 + RIG_H - lead[mux], 10 + RIG_V);
	rig459_set_pair(rig, WINDOW_SIZE, 200 - 2 * mux, 60 - (mux == 8 ? 16 : 2));
	rig459_move(rig, 77, 33);
	rig_frames(rig, 1);

	for (int half = 0; half < 4; half++) {
		rig459_set(rig, CURSOR_COMMAND, 0x30 | half << 1);
		for (int y = 0; y < RIG_HEIGHT; y++) {
			rig_render(rig, y);
			for (int x = 0; x < RIG_WIDTH; x++) {
				bool on = x >= 30 && x < 230 && y >= 10 && y < 70 &&
					  (abs(x - 77) <= half || abs(y - 33) <= half);

				if (rig->line[x] != (on ? CURSOR_COLOR(3) : rig_color(x)))
					KUNIT_ASSERT_TRUE_MSG(test, false, "at %d,%d", x, y);
			}
		}
	}

	/* Row 31 of the cursor RAM, from column 0: values 0, 1, 2 and 3. */
	rig459_set(rig, CURSOR_RAM + 31 * 16, 0x1b);
	rig459_set(rig, CURSOR_COMMAND, 0xd0);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 33)[47], rig_color(47));
	KUNIT_EXPECT_EQ(test, rig->line[49], CURSOR_COLOR(2));
	rig459_set(rig, CURSOR_COMMAND, 0xd8);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 33)[47], CURSOR_COLOR(1));
	KUNIT_EXPECT_EQ(test, rig->line[49], CURSOR_COLOR(3));
	RIG_EXPECT_CLEAN(rig);
}

static void blinking_starts_with_command_0(struct kunit *test)
{
	static const u8 on[] = { 16, 16, 32, 64 }, off[] = { 48, 16, 32, 64 };
	struct rig *rig = start(test, "bt459");

	rig->overlay[0] = 6;
	rig459_set(rig, OVERLAY_READ_MASK, 0x0f);
	rig459_set(rig, OVERLAY_BLINK_MASK, 0x02);
	rig459_set(rig, BLINK_MASK, 0x01);
	rig459_set(rig, CURSOR_COMMAND, 0x11);
	rig459_move(rig, 20, 50);
	rig_frames(rig, 1);

	for (unsigned int rate = 0; rate < 4; rate++) {
		rig459_set(rig, COMMAND0, 0x40 | rate << 2);
		for (unsigned int frame = 0; frame < 150; frame++, rig_frames(rig, 1)) {
			bool lit = frame % (on[rate] + off[rate]) < on[rate];

			KUNIT_ASSERT_EQ(test, rig_render(rig, 0)[0], OVERLAY_COLOR(lit ? 6 : 4));
			KUNIT_ASSERT_EQ(test, rig->line[3], rig_color(lit ? 3 : 2));
			KUNIT_ASSERT_EQ(test, rig->line[20], lit ? CURSOR_COLOR(1) : rig_color(20));
		}
	}
}

static void the_bt468_blinks_and_hides_an_x_crosshair(struct kunit *test)
{
	struct rig *rig = start(test, "bt468");
	unsigned int lit = 0;

	rig459_set(rig, BLINK_MASK, 0x01);
	for (unsigned int frame = 0; frame < 64; frame++, rig_frames(rig, 1))
		lit += rig_render(rig, 0)[3] == rig_color(3);
	KUNIT_EXPECT_EQ(test, lit, 16);

	rig459_set(rig, CURSOR_COMMAND, 0x20);
	rig459_move(rig, 20, 50);
	rig_frames(rig, 1);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[20], CURSOR_COLOR(2));
	rig459_set(rig, COMMAND2, 0x02);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[20], rig_color(20));
}

static void the_wrong_multiplexing_garbles_the_line(struct kunit *test)
{
	struct rig *rig = start(test, "bt459");

	rig->timing.load_ratio = 5;
	rig_retime(rig);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[3], rig_color(3));
	KUNIT_EXPECT_NE(test, rig->line[4], rig_color(4));
}

static u32 sign(struct rig *rig, u8 pixel, u32 seed, unsigned int frames)
{
	rig459_set(rig, TEST, pixel);
	rig_write_color(rig, CONTROL, seed);
	rig_frames(rig, frames);
	rig459_address(rig, SIGNATURE);
	return rig_read_color(rig, CONTROL);
}

static void signatures_follow_the_chosen_pixel(struct kunit *test)
{
	struct rig *rig = start(test, rig_param(test));
	u32 a = sign(rig, 0, 0x123456, 1), b = sign(rig, 1, 0x123456, 1);

	KUNIT_EXPECT_EQ(test, rig->fetches, 2 * RIG_HEIGHT);
	KUNIT_EXPECT_EQ(test, sign(rig, 0, 0x123456, 0), 0x123456);
	KUNIT_EXPECT_NE(test, sign(rig, 0, 0x123457, 1), a);

	rig->pixels[0][17]++;
	KUNIT_EXPECT_EQ(test, sign(rig, 0, 0x123456, 1), a);
	KUNIT_EXPECT_NE(test, sign(rig, 1, 0x123456, 1), b);

	/* Data strobe: the last load before the blanking. */
	rig459_set(rig, COMMAND2, 0x01);
	rig459_address(rig, SIGNATURE);
	KUNIT_EXPECT_EQ(test, rig_read_color(rig, CONTROL),
			rig_color(RIG_WIDTH - rig->timing.load_ratio + 1));
	RIG_EXPECT_CLEAN(rig);
}

/* Seeds at one line and reads every @stride lines, until @lines have passed. */
static u32 sign_in_steps(struct rig *rig, unsigned int lines, unsigned int stride)
{
	u32 signature = 0;

	ramdac_model_advance_to(rig->model, RIG_WIDTH + 20, 30);
	sign(rig, 2, 0xc0ffee, 0);
	for (unsigned int done = 1; done <= lines; done++) {
		ramdac_model_advance_to(rig->model, RIG_WIDTH + 20, (30 + done) % RIG_HEIGHT);
		if (done % stride)
			continue;
		rig459_address(rig, SIGNATURE);
		signature = rig_read_color(rig, CONTROL);
	}
	return signature;
}

static void one_scan_stands_for_many_frames(struct kunit *test)
{
	struct rig *rig = start(test, rig_param(test));
	unsigned int lines = 5 * RIG_HEIGHT + 83;
	u32 at_once;

	load_lopsided_cursor(rig);
	rig459_set(rig, CURSOR_COMMAND, 0xc0);
	rig459_move(rig, 100, 35);
	rig_frames(rig, 1);

	at_once = sign_in_steps(rig, lines, lines);
	KUNIT_EXPECT_EQ(test, rig->fetches, RIG_HEIGHT);
	KUNIT_EXPECT_EQ(test, sign_in_steps(rig, lines, 1), at_once);
	KUNIT_EXPECT_EQ(test, rig->last_fetched, (30 + lines) % RIG_HEIGHT);
}

static bool compare(struct rig *rig, u8 test, u32 color)
{
	rig459_address(rig, 0);
	rig_write_color(rig, PALETTE, color);
	rig459_set(rig, TEST, test);
	rig_frames(rig, 1);
	return rig459_get(rig, TEST) & 0x08;
}

static void the_comparator_sees_levels(struct kunit *test)
{
	struct ramdac_model_faults dead_red = { .dead_dacs = BIT(0) };
	struct rig *rig = start(test, rig_param(test));

	rig459_set(rig, READ_MASK, 0);
	rig459_set(rig, CURSOR_COMMAND, 0xc0);
	rig459_move(rig, 200, 50);

	KUNIT_EXPECT_TRUE(test, compare(rig, 0xa0, 0x800040));
	KUNIT_EXPECT_FALSE(test, compare(rig, 0xa0, 0x40ff80));
	KUNIT_EXPECT_TRUE(test, compare(rig, 0x60, 0x008040));
	KUNIT_EXPECT_FALSE(test, compare(rig, 0x60, 0xff4080));
	KUNIT_EXPECT_TRUE(test, compare(rig, 0x50, 0x008000));

	/* Code 40 is 2.76 mA: 104 mV with the monitor's load, 207 mV without. */
	KUNIT_EXPECT_FALSE(test, compare(rig, 0x90, 40 << 16));
	ramdac_model_connect_monitor(rig->model, false);
	KUNIT_EXPECT_TRUE(test, compare(rig, 0x90, 40 << 16));
	ramdac_model_set_faults(rig->model, &dead_red);
	KUNIT_EXPECT_FALSE(test, compare(rig, 0x90, 0xffffff));
	RIG_EXPECT_CLEAN(rig);
}

static void only_revision_b_has_its_register(struct kunit *test)
{
	struct ramdac_model_config config = { .revision = 'A' };
	struct rig *rig = rig459_create(test, rig_param(test), NULL);

	KUNIT_EXPECT_EQ(test, rig459_get(rig, ID), rig_param_is(test, "bt459") ? 0x4a : 0x4f);
	KUNIT_EXPECT_EQ(test, rig459_get(rig, REVISION) >> 4, 0xb);
	rig = rig459_create(test, rig_param(test), &config);
	KUNIT_EXPECT_EQ(test, rig459_get(rig, REVISION), REVISION >> 8);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(every_index_shows_its_color, ratios_gen_params),
	KUNIT_CASE(block_modes_unpack_from_the_top_bit),
	KUNIT_CASE(pan_counts_clocks_at_every_zoom),
	KUNIT_CASE_PARAM(only_the_bt468_pans_overlay_and_cursor, singles_gen_params),
	KUNIT_CASE(interleave_follows_the_tables),
	KUNIT_CASE_PARAM(overlays_cover_pixels, singles_gen_params),
	KUNIT_CASE(ole_gates_x_overlays_and_the_underlay),
	KUNIT_CASE_PARAM(the_cursor_shows_where_it_is_put, ratios_gen_params),
	KUNIT_CASE_PARAM(a_missing_reset_shifts_the_cursor, singles_gen_params),
	KUNIT_CASE_PARAM(the_crosshair_fills_its_window, ratios_gen_params),
	KUNIT_CASE(blinking_starts_with_command_0),
	KUNIT_CASE(the_bt468_blinks_and_hides_an_x_crosshair),
	KUNIT_CASE(the_wrong_multiplexing_garbles_the_line),
	KUNIT_CASE_PARAM(signatures_follow_the_chosen_pixel, singles_gen_params),
	KUNIT_CASE_PARAM(one_scan_stands_for_many_frames, singles_gen_params),
	KUNIT_CASE_PARAM(the_comparator_sees_levels, singles_gen_params),
	KUNIT_CASE_PARAM(only_revision_b_has_its_register, singles_gen_params),
	{}
};

static struct kunit_suite suite = {
	.name = "ramdac-model-bt459-pixels",
	.test_cases = cases,
};

kunit_test_suite(suite);
