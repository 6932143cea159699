// SPDX-License-Identifier: GPL-2.0-only
/* The pixel path and the test circuits of the Bt459 and Bt468 models, by raw bus cycles. */

#include "bt459-fixture.h"

FIXTURE_PARAMS(singles, bt459_singles);

/* Pixel x of the port has the index x. */
static struct fixture *start(struct kunit *test, const char *name)
{
	struct fixture *f = bt459_start(test, name, NULL);

	for (unsigned int x = 0; x < sizeof(f->pixels[0]); x++)
		f->pixels[0][x] = x;
	return f;
}

/* Runs a case on the Bt468, and on the Bt459 at each multiplex ratio. */
static const char * const ratios[] = { "bt459 1:1", "bt459 4:1", "bt459 5:1", "bt468 8:1" };
FIXTURE_PARAMS(ratios, ratios);

static struct fixture *start_at_ratio(struct kunit *test)
{
	struct fixture *f = start(test, bt459_singles[fixture_param_is(test, "bt468")]);

	if (!bt459_is_bt468(f))
		bt459_set_mux(f, fixture_param(test)[strlen("bt459 ")] - '0');
	return f;
}

static void every_index_shows_its_color(struct kunit *test)
{
	struct fixture *f = start_at_ratio(test);

	bt459_set(f, READ_MASK, 0xff);
	fixture_render(f, 3);
	for (unsigned int x = 0; x < FIXTURE_WIDTH; x++)
		KUNIT_ASSERT_EQ(test, f->line[x], fixture_color(x));
	bt459_set(f, READ_MASK, 0x3c);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[0xf7], fixture_color(0x34));
	FIXTURE_EXPECT_CLEAN(f);
}

static void block_modes_unpack_from_the_top_bit(struct kunit *test)
{
	static const u8 indices[][8] = {
		[1] = { 0xb, 0x1, 0x2, 0x7, 0xe, 0x4, 0x0, 0x3 },
		[2] = { 2, 3, 0, 1, 0, 2, 1, 3 },
		[3] = { 1, 0, 1, 1, 0, 0, 0, 1 },
	};
	struct fixture *f = start(test, "bt459");

	memcpy(f->pixels[0], "\xb1\x27\xe4", 3);
	for (u8 block = 1; block < 4; block++) {
		bt459_set(f, COMMAND0, 0x40 | block);
		fixture_render(f, 0);
		for (unsigned int x = 0; x < 8; x++)
			KUNIT_EXPECT_EQ(test, f->line[x], fixture_color(indices[block][x]));
	}
	KUNIT_EXPECT_EQ(test, f->line[FIXTURE_WIDTH - 1],
			fixture_color((FIXTURE_WIDTH / 8 - 1) & 1));
}

static void pan_counts_clocks_at_every_zoom(struct kunit *test)
{
	struct fixture *f = start(test, "bt459");

	bt459_set_mux(f, 5);
	for (unsigned int zoom = 1; zoom <= 16; zoom++) {
		for (unsigned int pan = 0; pan <= 4; pan++) {
			bt459_set(f, COMMAND1, pan << 5 | (zoom - 1));
			fixture_render(f, 0);
			for (unsigned int x = 0; x < FIXTURE_WIDTH; x++)
				KUNIT_ASSERT_EQ(test, f->line[x], fixture_color((x + pan) / zoom));
		}
	}
	FIXTURE_EXPECT_CLEAN(f);
}

static void only_the_bt468_pans_overlay_and_cursor(struct kunit *test)
{
	struct fixture *f = start(test, fixture_param(test));
	unsigned int moved = bt459_is_bt468(f) ? 3 : 0;

	f->overlay[10] = 5;
	bt459_set(f, OVERLAY_READ_MASK, 0x0f);
	bt459_set(f, CURSOR_COMMAND, 0x20);
	bt459_move(f, 20, 50);
	fixture_frames(f, 1);
	bt459_set(f, COMMAND1, 3 << 5);

	fixture_render(f, 0);
	for (unsigned int x = 0; x < FIXTURE_WIDTH; x++)
		KUNIT_ASSERT_EQ(test, f->line[x],
				x + moved == 10 ? OVERLAY_COLOR(5) :
				x + moved == 20 ? CURSOR_COLOR(2) : fixture_color(x + 3));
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
	struct fixture *f = start(test, "bt459");
	struct ramdac_model_port port;

	for (unsigned int i = 0; i < ARRAY_SIZE(tables); i++) {
		unsigned int mux = tables[i].mux;

		bt459_set_mux(f, mux);
		bt459_set(f, INTERLEAVE, tables[i].interleave << 5 | tables[i].first << 2);
		for (unsigned int y = 0; y < 5; y++) {
			const char *order = tables[i].lines[y];

			fixture_render(f, y);
			for (unsigned int x = 0; x < FIXTURE_WIDTH; x++)
				KUNIT_ASSERT_EQ(test, f->line[x],
						fixture_color(x - x % mux + order[x % mux] - 'A'));
		}
	}

	/* With IZE* high before two of them, line 3 has the order of line 1. */
	fixture_port(f, &port);
	port.held_lines = 2;
	ramdac_model_render_line(f->model, 3, &port, f->line, FIXTURE_WIDTH);
	KUNIT_EXPECT_EQ(test, f->line[0], fixture_color('E' - 'A'));

	f->overlay[0] = 1;
	bt459_set(f, OVERLAY_READ_MASK, 0x0f);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 1)[0], OVERLAY_COLOR(1));
	bt459_set(f, INTERLEAVE, 4 << 5 | 0x02);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 1)[1], OVERLAY_COLOR(1));
	KUNIT_EXPECT_EQ(test, f->line[0], fixture_color('E' - 'A'));
}

static void overlays_cover_pixels(struct kunit *test)
{
	struct fixture *f = start(test, fixture_param(test));

	for (unsigned int x = 0; x < 32; x++)
		f->overlay[x] = x;
	bt459_set(f, OVERLAY_READ_MASK, 0x0d);
	fixture_render(f, 0);
	for (unsigned int x = 0; x < 32; x++)
		KUNIT_EXPECT_EQ(test, f->line[x],
				x & 13 ? OVERLAY_COLOR(x & 13) : fixture_color(x));

	bt459_set(f, COMMAND0, bt459_get(f, COMMAND0) | 0x20);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[2], OVERLAY_COLOR(0));
}

static void ole_gates_x_overlays_and_the_underlay(struct kunit *test)
{
	struct fixture *f = start(test, "bt459");

	memcpy(f->pixels[0], "\0\0\7\0\0", 5);
	memcpy(f->overlay, "\x00\x10\x10\x03\x13", 5);
	bt459_set(f, OVERLAY_READ_MASK, 0x0f);

	bt459_set(f, COMMAND2, 0x04);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[2], OVERLAY_COLOR(0));
	KUNIT_EXPECT_EQ(test, f->line[3], fixture_color(0));
	KUNIT_EXPECT_EQ(test, f->line[4], OVERLAY_COLOR(3));

	bt459_set(f, COMMAND2, 0x00);
	bt459_set(f, INTERLEAVE, 0x01);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[0], fixture_color(0));
	KUNIT_EXPECT_EQ(test, f->line[1], OVERLAY_COLOR(0));
	KUNIT_EXPECT_EQ(test, f->line[2], fixture_color(7));
	KUNIT_EXPECT_EQ(test, f->line[4], OVERLAY_COLOR(3));

	bt459_set(f, COMMAND1, 1 << 5);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[0], OVERLAY_COLOR(0));
}

static u8 lopsided(unsigned int column, unsigned int row)
{
	return (column + column / 5 + row * 2 + row / 3) % 4;
}

static void load_lopsided_cursor(struct fixture *f)
{
	u8 byte = 0;

	bt459_address(f, CURSOR_RAM);
	for (unsigned int i = 0; i < 64 * 64; i++) {
		byte = byte << 2 | lopsided(i % 64, i / 64);
		if (i % 4 == 3)
			fixture_write(f, CONTROL, byte);
	}
}

/* Counts the pixels that differ from a cursor whose values show as @colors has them. */
static unsigned int cursor_errors(struct fixture *f, int left, int top, const char *colors)
{
	unsigned int errors = 0;

	for (int y = 0; y < FIXTURE_HEIGHT; y++) {
		fixture_render(f, y);
		for (int x = 0; x < FIXTURE_WIDTH; x++) {
			unsigned int column = x - left, row = y - top;
			int color = 0;

			if (column < 64 && row < 64)
				color = colors[lopsided(column, row)] - '0';
			errors += f->line[x] != (color ? CURSOR_COLOR(color) : fixture_color(x));
		}
	}
	return errors;
}

static void the_cursor_shows_where_it_is_put(struct kunit *test)
{
	struct fixture *f = start_at_ratio(test);

	load_lopsided_cursor(f);
	bt459_set(f, CURSOR_COMMAND, 0xc0);
	bt459_move(f, 101 + 31, 7 + 31);
	KUNIT_EXPECT_EQ(test, cursor_errors(f, 0, 0, "0000"), 0);
	fixture_frames(f, 1);
	KUNIT_EXPECT_EQ(test, cursor_errors(f, 101, 7, "0123"), 0);

	bt459_move(f, -50 + 31, -60 + 31);
	fixture_frames(f, 1);
	KUNIT_EXPECT_EQ(test, cursor_errors(f, -50, -60, "0123"), 0);
	bt459_move(f, 300 + 31, 90 + 31);
	fixture_frames(f, 1);
	KUNIT_EXPECT_EQ(test, cursor_errors(f, 300, 90, "0123"), 0);

	bt459_set(f, COMMAND2, 0x02);
	KUNIT_EXPECT_EQ(test, cursor_errors(f, 300, 90, "0023"), 0);
	bt459_set(f, COMMAND2, 0x00);
	bt459_set(f, CURSOR_COMMAND, 0x40);
	KUNIT_EXPECT_EQ(test, cursor_errors(f, 300, 90, "0101"), 0);

	f->timing.cursor_dx = 5;
	f->timing.cursor_dy = -2;
	fixture_retime(f);
	KUNIT_EXPECT_EQ(test, cursor_errors(f, 295, 92, "0101"), 0);
	FIXTURE_EXPECT_CLEAN(f);
}

static void a_missing_reset_shifts_the_cursor(struct kunit *test)
{
	struct fixture *f = bt459_create(test, fixture_param(test), NULL);

	for (unsigned int power_up = 0; power_up < 20; power_up++) {
		ramdac_model_power_cycle(f->model);
		bt459_set_up(f, 0);
		bt459_address(f, CURSOR_COLOR1);
		fixture_write_color(f, CONTROL, CURSOR_COLOR(1));
		bt459_set(f, CURSOR_COMMAND, 0x10);
		bt459_set_pair(f, WINDOW_POSITION, 0, 0);
		bt459_set_pair(f, WINDOW_SIZE, 0xfff, 0xfff);
		bt459_move(f, 20, 50);
		fixture_frames(f, 1);

		KUNIT_EXPECT_NE(test, fixture_render(f, 0)[20], CURSOR_COLOR(1));
		ramdac_model_hold_clock(f->model, 3);
		KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[20], CURSOR_COLOR(1));
	}
}

static void the_crosshair_fills_its_window(struct kunit *test)
{
	static const u8 lead[] = { [1] = 5, [4] = 20, [5] = 25, [8] = 40 };
	struct fixture *f = start_at_ratio(test);
	unsigned int mux = f->timing.load_ratio;

	bt459_set_pair(f, WINDOW_POSITION, 30 + FIXTURE_H - lead[mux], 10 + FIXTURE_V(f));
	bt459_set_pair(f, WINDOW_SIZE, 200 - 2 * mux, 60 - (mux == 8 ? 16 : 2));
	bt459_move(f, 77, 33);
	fixture_frames(f, 1);

	for (int half = 0; half < 4; half++) {
		bt459_set(f, CURSOR_COMMAND, 0x30 | half << 1);
		for (int y = 0; y < FIXTURE_HEIGHT; y++) {
			fixture_render(f, y);
			for (int x = 0; x < FIXTURE_WIDTH; x++) {
				bool on = x >= 30 && x < 230 && y >= 10 && y < 70 &&
					  (abs(x - 77) <= half || abs(y - 33) <= half);

				if (f->line[x] != (on ? CURSOR_COLOR(3) : fixture_color(x)))
					KUNIT_ASSERT_TRUE_MSG(test, false, "at %d,%d", x, y);
			}
		}
	}

	/* Row 31 of the cursor RAM, from column 0: values 0, 1, 2 and 3. */
	bt459_set(f, CURSOR_RAM + 31 * 16, 0x1b);
	bt459_set(f, CURSOR_COMMAND, 0xd0);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 33)[47], fixture_color(47));
	KUNIT_EXPECT_EQ(test, f->line[49], CURSOR_COLOR(2));
	bt459_set(f, CURSOR_COMMAND, 0xd8);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 33)[47], CURSOR_COLOR(1));
	KUNIT_EXPECT_EQ(test, f->line[49], CURSOR_COLOR(3));
	FIXTURE_EXPECT_CLEAN(f);
}

static void blinking_starts_with_command_0(struct kunit *test)
{
	static const u8 on[] = { 16, 16, 32, 64 }, off[] = { 48, 16, 32, 64 };
	struct fixture *f = start(test, "bt459");

	f->overlay[0] = 6;
	bt459_set(f, OVERLAY_READ_MASK, 0x0f);
	bt459_set(f, OVERLAY_BLINK_MASK, 0x02);
	bt459_set(f, BLINK_MASK, 0x01);
	bt459_set(f, CURSOR_COMMAND, 0x11);
	bt459_move(f, 20, 50);
	fixture_frames(f, 1);

	for (unsigned int rate = 0; rate < 4; rate++) {
		bt459_set(f, COMMAND0, 0x40 | rate << 2);
		for (unsigned int frame = 0; frame < 150; frame++, fixture_frames(f, 1)) {
			bool lit = frame % (on[rate] + off[rate]) < on[rate];

			KUNIT_ASSERT_EQ(test, fixture_render(f, 0)[0], OVERLAY_COLOR(lit ? 6 : 4));
			KUNIT_ASSERT_EQ(test, f->line[3], fixture_color(lit ? 3 : 2));
			KUNIT_ASSERT_EQ(test, f->line[20],
					lit ? CURSOR_COLOR(1) : fixture_color(20));
		}
	}
}

static void the_bt468_blinks_and_hides_an_x_crosshair(struct kunit *test)
{
	struct fixture *f = start(test, "bt468");
	unsigned int lit = 0;

	bt459_set(f, BLINK_MASK, 0x01);
	for (unsigned int frame = 0; frame < 64; frame++, fixture_frames(f, 1))
		lit += fixture_render(f, 0)[3] == fixture_color(3);
	KUNIT_EXPECT_EQ(test, lit, 16);

	bt459_set(f, CURSOR_COMMAND, 0x20);
	bt459_move(f, 20, 50);
	fixture_frames(f, 1);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[20], CURSOR_COLOR(2));
	bt459_set(f, COMMAND2, 0x02);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[20], fixture_color(20));
}

static void the_wrong_multiplexing_garbles_the_line(struct kunit *test)
{
	struct fixture *f = start(test, "bt459");

	f->timing.load_ratio = 5;
	fixture_retime(f);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[3], fixture_color(3));
	KUNIT_EXPECT_NE(test, f->line[4], fixture_color(4));
}

static u32 sign(struct fixture *f, u8 pixel, u32 seed, unsigned int frames)
{
	bt459_set(f, TEST, pixel);
	fixture_write_color(f, CONTROL, seed);
	fixture_frames(f, frames);
	bt459_address(f, SIGNATURE);
	return fixture_read_color(f, CONTROL);
}

static void signatures_follow_the_chosen_pixel(struct kunit *test)
{
	struct fixture *f = start(test, fixture_param(test));
	u32 a = sign(f, 0, 0x123456, 1), b = sign(f, 1, 0x123456, 1);

	KUNIT_EXPECT_EQ(test, f->fetches, 2 * FIXTURE_HEIGHT);
	KUNIT_EXPECT_EQ(test, sign(f, 0, 0x123456, 0), 0x123456);
	KUNIT_EXPECT_NE(test, sign(f, 0, 0x123457, 1), a);

	f->pixels[0][17]++;
	KUNIT_EXPECT_EQ(test, sign(f, 0, 0x123456, 1), a);
	KUNIT_EXPECT_NE(test, sign(f, 1, 0x123456, 1), b);

	/* Data strobe: the last load before the blanking. */
	bt459_set(f, COMMAND2, 0x01);
	bt459_address(f, SIGNATURE);
	KUNIT_EXPECT_EQ(test, fixture_read_color(f, CONTROL),
			fixture_color(FIXTURE_WIDTH - f->timing.load_ratio + 1));
	FIXTURE_EXPECT_CLEAN(f);
}

/* Seeds at one line and reads every @stride lines, until @lines have passed. */
static u32 sign_in_steps(struct fixture *f, unsigned int lines, unsigned int stride)
{
	u32 signature = 0;

	ramdac_model_advance_to(f->model, FIXTURE_WIDTH + 20, 30);
	sign(f, 2, 0xc0ffee, 0);
	for (unsigned int done = 1; done <= lines; done++) {
		ramdac_model_advance_to(f->model, FIXTURE_WIDTH + 20, (30 + done) % FIXTURE_HEIGHT);
		if (done % stride)
			continue;
		bt459_address(f, SIGNATURE);
		signature = fixture_read_color(f, CONTROL);
	}
	return signature;
}

static void one_scan_stands_for_many_frames(struct kunit *test)
{
	struct fixture *f = start(test, fixture_param(test));
	unsigned int lines = 5 * FIXTURE_HEIGHT + 83;
	u32 at_once;

	load_lopsided_cursor(f);
	bt459_set(f, CURSOR_COMMAND, 0xc0);
	bt459_move(f, 100, 35);
	fixture_frames(f, 1);

	at_once = sign_in_steps(f, lines, lines);
	KUNIT_EXPECT_EQ(test, f->fetches, FIXTURE_HEIGHT);
	KUNIT_EXPECT_EQ(test, sign_in_steps(f, lines, 1), at_once);
	KUNIT_EXPECT_EQ(test, f->last_fetched, (30 + lines) % FIXTURE_HEIGHT);
}

static bool compare(struct fixture *f, u8 test, u32 color)
{
	bt459_address(f, 0);
	fixture_write_color(f, PALETTE, color);
	bt459_set(f, TEST, test);
	fixture_frames(f, 1);
	return bt459_get(f, TEST) & 0x08;
}

static void the_comparator_sees_levels(struct kunit *test)
{
	struct ramdac_model_faults dead_red = { .dead_dacs = BIT(0) };
	struct fixture *f = start(test, fixture_param(test));

	bt459_set(f, READ_MASK, 0);
	bt459_set(f, CURSOR_COMMAND, 0xc0);
	bt459_move(f, 200, 50);

	KUNIT_EXPECT_TRUE(test, compare(f, 0xa0, 0x800040));
	KUNIT_EXPECT_FALSE(test, compare(f, 0xa0, 0x40ff80));
	KUNIT_EXPECT_TRUE(test, compare(f, 0x60, 0x008040));
	KUNIT_EXPECT_FALSE(test, compare(f, 0x60, 0xff4080));
	KUNIT_EXPECT_TRUE(test, compare(f, 0x50, 0x008000));

	/* Code 40 is 2.76 mA: 104 mV with the monitor's load, 207 mV without. */
	KUNIT_EXPECT_FALSE(test, compare(f, 0x90, 40 << 16));
	ramdac_model_connect_monitor(f->model, false);
	KUNIT_EXPECT_TRUE(test, compare(f, 0x90, 40 << 16));
	ramdac_model_set_faults(f->model, &dead_red);
	KUNIT_EXPECT_FALSE(test, compare(f, 0x90, 0xffffff));
	FIXTURE_EXPECT_CLEAN(f);
}

static void only_revision_b_has_its_register(struct kunit *test)
{
	struct ramdac_model_config config = { .revision = 'A' };
	struct fixture *f = bt459_create(test, fixture_param(test), NULL);

	KUNIT_EXPECT_EQ(test, bt459_get(f, ID), fixture_param_is(test, "bt459") ? 0x4a : 0x4f);
	KUNIT_EXPECT_EQ(test, bt459_get(f, REVISION) >> 4, 0xb);
	f = bt459_create(test, fixture_param(test), &config);
	KUNIT_EXPECT_EQ(test, bt459_get(f, REVISION), REVISION >> 8);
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
