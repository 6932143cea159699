// SPDX-License-Identifier: GPL-2.0-only
/* Cursor, crosshair and blinking, judged pixel by pixel. */
#include <linux/slab.h>

#include "fixture.h"

FIXTURE_DESIGNS(cursor, BLINKING_CHIPS
	      "bt458 overlay_bits=0;bt445 overlay_bits=0;bt459 mux_ratios=1;bt459 mux_ratios=5;"
	      "bt459 cursor_dx=-9 cursor_dy=3;bt468 cursor_dx=16 cursor_dy=-2;")

static void shape_and_colors(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	fixture_fill_overlay(t);
	fixture_draw_cursor(t, RAMDAC_CURSOR_SIZE);
	FIXTURE_EXPECT(t);
	fixture_set_cursor(t, 33, 5, true);
	FIXTURE_EXPECT(t);
	fixture_change_colors(t, RAMDAC_RAM_CURSOR_COLORS, 1, 3);
	FIXTURE_EXPECT(t);
	fixture_draw_cursor(t, 16);
	FIXTURE_EXPECT(t);
	fixture_set_cursor(t, 33, 5, false);
	FIXTURE_EXPECT(t);
}

static void over_the_edges(struct kunit *test)
{
	static const int places[][2] = {
		{ -32, 4 }, { -63, 4 }, { -64, 4 }, { 4, -32 }, { 4, -63 }, { 4, -64 },
		{ FIXTURE_WIDTH - 1, 4 }, { FIXTURE_WIDTH, 4 }, { 4, FIXTURE_HEIGHT - 1 },
		{ 4, FIXTURE_HEIGHT }, { -1000, -1000 }, { 4096, 4096 }, { 65536, 65536 },
		{ INT_MIN, INT_MIN }, { INT_MAX, INT_MAX }, { 0, 0 },
	};
	struct fixture *t = fixture_open(test, test->param_value);

	fixture_draw_cursor(t, RAMDAC_CURSOR_SIZE);
	for (unsigned int i = 0; i < ARRAY_SIZE(places); i++) {
		fixture_set_cursor(t, places[i][0], places[i][1], true);
		FIXTURE_EXPECT(t);
	}
}

static u32 peek_pair(struct fixture *t, u16 address)
{
	struct ramdac_model *model = ramdac_emu_model(t->emu);
	u32 reg = RAMDAC_MODEL_REG(2, address);

	return ramdac_model_peek(model, 0, RAMDAC_MODEL_REGISTER, reg) |
	       ramdac_model_peek(model, 0, RAMDAC_MODEL_REGISTER, reg + 1) << 8;
}

FIXTURE_DESIGNS(counting, "bt459;bt468;")

/* With the 10, 2 and 33 lines of 640x480, V is 44; Cy is y + 31 + V - 32, and Wy is y + V. */
static void lines_count_from_the_start_of_blanking(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	unsigned int v = t->board->chip == &ramdac_bt468 ? 43 : 44;

	t->timing.vactive = 128;
	t->timing.vfront_porch = 10;
	t->timing.vsync_len = 2;
	t->timing.vback_porch = 33;
	fixture_set_indexed(t, 8);
	t->ref.controls.crosshair.window_y = 20;
	t->ref.controls.crosshair.window_width = 16;
	t->ref.controls.crosshair.window_height = 16;
	fixture_send_controls(t);
	fixture_draw_cursor(t, 16);
	fixture_set_cursor(t, 0, 100, true);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_EQ(test, peek_pair(t, 0x303), 100 + 31 + v - 32);
	KUNIT_EXPECT_EQ(test, peek_pair(t, 0x307), 20 + v);
}

static void expect_new_shapes(struct fixture *t)
{
	fixture_set_cursor(t, 50, 4, true);
	for (unsigned int i = 0; i < 4; i++) {
		fixture_draw_cursor(t, RAMDAC_CURSOR_SIZE);
		FIXTURE_EXPECT(t);
	}
}

FIXTURE_DESIGNS(contended, "bt459 revision=A;bt459x3 revision=A;bt468;bt468x3;"
	      "bt459 revision=A write_only=1;bt468 write_only=1;bt459 revision=A interrupt=0;"
	      "bt459 revision=A cycle_ns=1000;")

/* The model drops each write that meets horizontal sync. */
static void cursor_ram_contention(struct kunit *test)
{
	expect_new_shapes(fixture_open(test, test->param_value));
}

/* A line of 1024x768 takes 20.7 us, which is six cycles of 3450 ns, or one retry. */
static void retries_at_any_bus_speed(struct kunit *test)
{
	static const u32 cycles_ns[] = { 690, 1725, 2300, 2585, 3450, 4136, 5170, 6900, 20677 };

	for (unsigned int i = 0; i < ARRAY_SIZE(cycles_ns); i++) {
		char design[32];
		struct fixture *t;

		snprintf(design, sizeof(design), "bt468 cycle_ns=%u", cycles_ns[i]);
		t = fixture_build(test, design);
		t->timing.pixelclock = 65000000;
		t->timing.hfront_porch = 1344 - FIXTURE_WIDTH - 136 - 160;
		t->timing.hsync_len = 136;
		t->timing.hback_porch = 160;
		fixture_plug(t);
		fixture_light(t);
		expect_new_shapes(t);
		fixture_close(t);
	}
}

/* Here most writes meet sync, so some bursts never get through until the cursor is parked. */
static void retries_on_a_line_that_is_mostly_sync(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459 revision=A cycle_ns=7000");

	t->timing.hsync_len = 700;
	fixture_set_indexed(t, 8);
	expect_new_shapes(t);
}

FIXTURE_DESIGNS(chip_cursors, BT459_FAMILY "bt459 mux_ratios=1;bt459 mux_ratios=5;")

static void two_color_cursor(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	fixture_busy_scene(t);
	t->ref.controls.cursor_two_color = true;
	fixture_send_controls(t);
	FIXTURE_EXPECT(t);
}

static void crosshair(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	struct ramdac_crosshair *hair = &t->ref.controls.crosshair;

	for (unsigned int i = 0; i < 4; i++) {
		*hair = (struct ramdac_crosshair){
			.slot = 1 + i % 3, .thickness = 1 + 2 * i, .x = 53 * i, .y = 71 - 23 * i,
		};
		fixture_send_controls(t);
		FIXTURE_EXPECT(t);
	}

	fixture_busy_scene(t);
	FIXTURE_EXPECT(t);
	hair->merge_or = true;
	fixture_send_controls(t);
	FIXTURE_EXPECT(t);
}

static void crosshair_window(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	struct ramdac_crosshair *hair = &t->ref.controls.crosshair;

	*hair = (struct ramdac_crosshair){
		.slot = 2, .thickness = 3, .x = 70, .y = 30,
		.window_x = 41, .window_y = 11, .window_width = 77, .window_height = 45,
	};
	fixture_send_controls(t);
	FIXTURE_EXPECT(t);

	fixture_set_view(t, t->setup.mux - 1, 0, 1);
	FIXTURE_EXPECT(t);

	/* Outside its window the crosshair is hidden. */
	hair->x = 40;
	fixture_send_controls(t);
	FIXTURE_EXPECT(t);

	hair->window_x = 30;
	hair->window_y = 20;
	hair->window_width = 16;
	hair->window_height = 16;
	fixture_send_controls(t);
	FIXTURE_EXPECT(t);
}

/* Whether the next frame shows the hidden phase. It must show one of the two. */
static bool next_frame_is_hidden(struct fixture *t)
{
	struct ramdac_emu_frame *frame;
	bool shown, hidden;

	KUNIT_ASSERT_EQ(t->test, ramdac_emu_step(t->emu, 1), 0);
	frame = ramdac_emu_render(t->emu);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(t->test, frame);

	t->ref.planes_hidden = false;
	t->ref.cursor_hidden = false;
	shown = fixture_frame_matches(t, frame);
	t->ref.planes_hidden = true;
	t->ref.cursor_hidden = true;
	hidden = fixture_frame_matches(t, frame);
	kvfree(frame);
	KUNIT_ASSERT_NE_MSG(t->test, shown, hidden, "%s", t->text);

	return hidden;
}

/* Frames of one phase, of which one has been seen; the first of the other is seen too. */
static unsigned int phase_length(struct fixture *t, bool hidden)
{
	unsigned int frames = 1;

	while (frames <= 64 && next_frame_is_hidden(t) == hidden)
		frames++;

	return frames;
}

static void expect_blinking(struct fixture *t, unsigned int shown, unsigned int hidden)
{
	bool phase;

	/* The Bt445's datasheet gives the short phase to the mask. */
	if (t->board->chip == &ramdac_bt445)
		swap(shown, hidden);

	fixture_send_controls(t);
	fixture_settle(t);
	phase = next_frame_is_hidden(t);
	phase_length(t, phase);
	KUNIT_EXPECT_EQ(t->test, phase_length(t, !phase), phase ? shown : hidden);
	KUNIT_EXPECT_EQ(t->test, phase_length(t, phase), phase ? hidden : shown);
}

static struct fixture *open_shallow(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	t->timing.vactive = 3;
	fixture_set_indexed(t, 8);
	fixture_fill_overlay(t);

	return t;
}

FIXTURE_DESIGNS(blink, BLINKING_CHIPS "bt457x3 gang=24bit;")

/* The models object to a gang that blinks by itself, so there this proves software blink. */
static void plane_blink(struct kunit *test)
{
	static const unsigned int frames[][2] = { { 16, 48 }, { 16, 16 }, { 32, 32 }, { 64, 64 } };
	struct fixture *t = open_shallow(test);

	t->ref.controls.blink_mask = 0x91;
	for (unsigned int rate = 0; rate < ARRAY_SIZE(frames); rate++) {
		t->ref.controls.blink_rate = rate;
		expect_blinking(t, frames[rate][0], frames[rate][1]);
	}
	KUNIT_EXPECT_EQ(test, fixture_status(t).interrupt, !!t->config.wiring.gang);

	t->ref.controls.blink_mask = 0;
	fixture_send_controls(t);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_FALSE(test, fixture_status(t).interrupt);
}

static void overlay_blink(struct kunit *test)
{
	struct fixture *t = open_shallow(test);

	t->ref.controls.overlay_blink_mask = 0x02;
	expect_blinking(t, 16, 48);
}

static void cursor_blink(struct kunit *test)
{
	struct fixture *t = open_shallow(test);

	fixture_draw_cursor(t, RAMDAC_CURSOR_SIZE);
	fixture_set_cursor(t, 10, -7, true);
	t->ref.controls.cursor_blink = true;
	expect_blinking(t, 16, 48);
}

FIXTURE_DESIGNS(retrace_by_length, "bt458;bt459 mux_ratios=1;bt459;bt468;")

/* The Bt458 takes 256 loads of blanking for the retrace, and the others 257. */
static void blink_with_long_line_blanking(struct kunit *test)
{
	struct fixture *t = open_shallow(test);
	unsigned int loads = t->board->chip == &ramdac_bt458 ? 256 : 257;

	t->ref.controls.blink_mask = 0x91;
	for (unsigned int too_long = 0; too_long <= 1; too_long++) {
		t->timing.hfront_porch = (loads - 1 + too_long) * t->setup.mux - 120;
		fixture_set_indexed(t, 8);
		expect_blinking(t, 16, 48);
		KUNIT_EXPECT_EQ(test, fixture_status(t).interrupt, too_long);
	}
}

FIXTURE_DESIGNS(short_retrace, "bt458;bt459;bt468;")

/* One line of 320 pixels and the 160 before it make 120 loads at 4:1. */
static void blink_with_short_frame_blanking(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	t->timing.vfront_porch = 0;
	t->timing.vsync_len = 1;
	t->timing.vback_porch = 0;
	fixture_set_indexed(t, 8);
	t->ref.controls.blink_mask = 0x91;
	t->ref.controls.blink_rate = RAMDAC_BLINK_16_16;
	expect_blinking(t, 16, 16);
	KUNIT_EXPECT_EQ(test, ramdac_set_cursor(t->dac, 0, 0, true),
			t->board->cursor.size ? 0 : -EOPNOTSUPP);
}

static struct kunit_case cursor_cases[] = {
	KUNIT_CASE_PARAM(shape_and_colors, cursor_designs),
	KUNIT_CASE_PARAM(over_the_edges, cursor_designs),
	KUNIT_CASE_PARAM(lines_count_from_the_start_of_blanking, counting_designs),
	KUNIT_CASE_PARAM(cursor_ram_contention, contended_designs),
	KUNIT_CASE(retries_at_any_bus_speed),
	KUNIT_CASE(retries_on_a_line_that_is_mostly_sync),
	KUNIT_CASE_PARAM(two_color_cursor, chip_cursors_designs),
	KUNIT_CASE_PARAM(crosshair, chip_cursors_designs),
	KUNIT_CASE_PARAM(crosshair_window, chip_cursors_designs),
	KUNIT_CASE_PARAM(plane_blink, blink_designs),
	KUNIT_CASE_PARAM(overlay_blink, blink_designs),
	KUNIT_CASE_PARAM(cursor_blink, blink_designs),
	KUNIT_CASE_PARAM(blink_with_long_line_blanking, retrace_by_length_designs),
	KUNIT_CASE_PARAM(blink_with_short_frame_blanking, short_retrace_designs),
	{}
};

static struct kunit_suite cursor_suite = {
	.name = "ramdac-core-cursor",
	.test_cases = cursor_cases,
};

kunit_test_suite(cursor_suite);
