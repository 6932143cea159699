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

FIXTURE_DESIGNS(contended, "bt459 revision=A;bt459x3 revision=A;bt468;bt468x3;"
	      "bt459 revision=A write_only=1;bt468 write_only=1;bt459 revision=A interrupt=0;"
	      "bt459 revision=A cycle_ns=1000;")

/* The model drops each write that meets horizontal sync. */
static void cursor_ram_contention(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	fixture_set_cursor(t, 50, 4, true);
	for (unsigned int i = 0; i < 4; i++) {
		fixture_draw_cursor(t, RAMDAC_CURSOR_SIZE);
		FIXTURE_EXPECT(t);
	}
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

static struct kunit_case cursor_cases[] = {
	KUNIT_CASE_PARAM(shape_and_colors, cursor_designs),
	KUNIT_CASE_PARAM(over_the_edges, cursor_designs),
	KUNIT_CASE_PARAM(cursor_ram_contention, contended_designs),
	KUNIT_CASE_PARAM(two_color_cursor, chip_cursors_designs),
	KUNIT_CASE_PARAM(crosshair, chip_cursors_designs),
	KUNIT_CASE_PARAM(crosshair_window, chip_cursors_designs),
	KUNIT_CASE_PARAM(plane_blink, blink_designs),
	KUNIT_CASE_PARAM(overlay_blink, blink_designs),
	KUNIT_CASE_PARAM(cursor_blink, blink_designs),
	{}
};

static struct kunit_suite cursor_suite = {
	.name = "ramdac-core-cursor",
	.test_cases = cursor_cases,
};

kunit_test_suite(cursor_suite);
