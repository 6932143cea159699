// SPDX-License-Identifier: GPL-2.0-only
/* Random operations. After each, the chip's tables, pins and picture are the reference's. */
#include <linux/moduleparam.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "fixture.h"

static unsigned int operations = 4000;
module_param(operations, uint, 0444);
MODULE_PARM_DESC(operations, "Random operations, shared among all the designs");

static unsigned int seed = 1;
module_param(seed, uint, 0444);
MODULE_PARM_DESC(seed, "Chooses the random operations and the chips' power-up garbage");

#define DESIGNS	EVERY_BUS "bt459 mux_ratios=5;bt445 lsb_first=1 ref_hz=0;" \
		"bt458 mux_ratios=5 overlay_bits=0 interrupt=0;" \
		"bt459 interleave=1 interleave_overlay=1;bt468 write_only=1;bt481a blanking=0;"

/* The picture is tiny, since it is compared after every operation. */
#define WIDTH	40
#define HEIGHT	3

FIXTURE_DESIGNS(varied, DESIGNS)

static bool one_in(struct fixture *t, unsigned int n)
{
	return !fixture_random(t, n);
}

static bool has(struct fixture *t, u32 feature)
{
	return ramdac_caps(t->dac)->features & feature;
}

static void change_palette(struct fixture *t)
{
	unsigned int count = 1 + fixture_random(t, one_in(t, 16) ? 256 : 8);

	fixture_change_colors(t, RAMDAC_RAM_PALETTE, fixture_random(t, 257 - count), count);
}

static void change_other_color(struct fixture *t)
{
	const struct ramdac_caps *caps = ramdac_caps(t->dac);

	if (caps->cursor_size && (one_in(t, 2) || !caps->overlay_bits))
		fixture_change_colors(t, RAMDAC_RAM_CURSOR_COLORS, 1 + fixture_random(t, 3), 1);
	else if (caps->overlay_bits)
		fixture_change_colors(t, RAMDAC_RAM_OVERLAY,
				      fixture_random(t, BIT(caps->overlay_bits)), 1);
}

static void change_cursor_image(struct fixture *t)
{
	if (!ramdac_caps(t->dac)->cursor_size) {
		change_palette(t);
		return;
	}

	for (unsigned int bytes = 1 + fixture_random(t, one_in(t, 32) ? 1024 : 8); bytes; bytes--)
		t->ref.cursor.pixels[fixture_random(t, 64)][fixture_random(t, 16)] =
			fixture_random(t, 256);
	fixture_send_cursor_image(t);
}

static void move_cursor(struct fixture *t)
{
	fixture_set_cursor(t, (int)fixture_random(t, WIDTH + 80) - 72,
			   (int)fixture_random(t, HEIGHT + 72) - 68,
			   ramdac_caps(t->dac)->cursor_size && !one_in(t, 4));
}

static void choose_crosshair(struct fixture *t, struct ramdac_crosshair *hair)
{
	hair->slot = fixture_random(t, 4);
	hair->thickness = 1 + 2 * fixture_random(t, 4);
	hair->merge_or = one_in(t, 2);
	hair->x = fixture_random(t, WIDTH + 4);
	hair->y = fixture_random(t, HEIGHT + 1);
	if (one_in(t, 2))
		return;

	hair->window_x = fixture_random(t, WIDTH / 2);
	hair->window_y = fixture_random(t, 2);
	hair->window_width = 16 + fixture_random(t, WIDTH);
	hair->window_height = 16;
}

static void change_controls(struct fixture *t)
{
	const struct ramdac_caps *caps = ramdac_caps(t->dac);
	struct ramdac_controls *controls = &t->ref.controls;
	unsigned int planes = BIT(caps->overlay_bits);
	unsigned int overlay_modes = has(t, RAMDAC_HAS_KEYED_OVERLAY) ? 4 :
				     has(t, RAMDAC_HAS_OPAQUE_OVERLAY) ? 2 : 1;

	*controls = (struct ramdac_controls){ .crosshair.thickness = 1 };
	controls->read_mask = one_in(t, 2) ? 0xff : fixture_random(t, 256);
	controls->overlay_read_mask = fixture_random(t, planes);
	controls->overlay_mode = one_in(t, 2) ? 0 : fixture_random(t, overlay_modes);
	controls->sync_guns = fixture_random(t, 8) & caps->sync_guns;
	controls->pedestal = has(t, RAMDAC_HAS_PEDESTAL) && one_in(t, 2);
	controls->pll_from_blank = has(t, RAMDAC_HAS_PLL_OUTPUT) && one_in(t, 2);
	controls->cursor_two_color = has(t, RAMDAC_HAS_TWO_COLOR_CURSOR) && one_in(t, 4);
	if (has(t, RAMDAC_HAS_CROSSHAIR) && !controls->cursor_two_color)
		choose_crosshair(t, &controls->crosshair);
	if (has(t, RAMDAC_HAS_BLINK) && one_in(t, 4)) {
		controls->blink_mask = fixture_random(t, 256);
		controls->overlay_blink_mask = fixture_random(t, planes);
		controls->blink_rate = fixture_random(t, 4);
		controls->cursor_blink = caps->cursor_size && one_in(t, 2);
	}
	fixture_send_controls(t);
}

/* Many of these are impossible, and must change nothing. */
static void change_view(struct fixture *t)
{
	struct ramdac_view view = t->ref.view;

	view.x = fixture_random(t, one_in(t, 2) ? 48 : 2);
	view.y = fixture_random(t, 100);
	view.zoom = one_in(t, 3) ? fixture_random(t, 18) : 1;
	if (!ramdac_set_view(t->dac, &view))
		t->ref.view = view;
}

static void change_power(struct fixture *t)
{
	fixture_set_power(t, one_in(t, 4) ? fixture_random(t, 5) : RAMDAC_POWER_ON);
}

static void change_mode(struct fixture *t)
{
	static const struct ramdac_format formats[] = {
		RAMDAC_FORMAT_XRGB1555, RAMDAC_FORMAT_RGB565, RAMDAC_FORMAT_RGB888,
		RAMDAC_FORMAT_BGR888, RAMDAC_FORMAT_XRGB8888, RAMDAC_FORMAT_XBGR8888,
	};
	struct ramdac_setup setup;
	struct ramdac_mode mode;

	t->timing.hactive = one_in(t, 2) ? WIDTH : 32;
	t->timing.hback_porch = 80 + fixture_random(t, 40);
	t->timing.pixelclock = 10000000 + fixture_random(t, 2000000);
	if (one_in(t, 2))
		mode = fixture_mode(t, ramdac_format_indexed(BIT(fixture_random(t, 4))), 0);
	else
		mode = fixture_mode(t, formats[fixture_random(t, ARRAY_SIZE(formats))], 0);
	if (!ramdac_format_is_indexed(&mode.format))
		mode.lookup = fixture_random(t, 3);

	if (!ramdac_check_mode(t->dac, &mode, &setup))
		fixture_set_mode(t, mode.format, mode.lookup);
}

static void lose_power(struct fixture *t)
{
	ramdac_emu_wipe(t->emu);
	ramdac_restore(t->dac);
}

/* These lines are too short for a comparator, and two chips would try theirs if they were lit. */
static void run_selftest(struct fixture *t)
{
	struct ramdac_report report;

	if (t->board->chip == &ramdac_bt445 || t->board->chip == &ramdac_bt481a)
		fixture_set_power(t, RAMDAC_POWER_BLANK);
	KUNIT_ASSERT_NE_MSG(t->test, ramdac_selftest(t->dac, &report), -EIO, "%s", report.text);
	fixture_set_power(t, RAMDAC_POWER_ON);
}

static void change_several(struct fixture *t)
{
	ramdac_hold(t->dac);
	change_palette(t);
	change_view(t);
	move_cursor(t);
	change_controls(t);
	ramdac_release(t->dac);
}

static const struct operation {
	const char *name;
	void (*run)(struct fixture *t);
	unsigned int per_mille;
} repertoire[] = {
	{ "palette", change_palette, 200 },
	{ "overlay or cursor color", change_other_color, 100 },
	{ "cursor image", change_cursor_image, 100 },
	{ "cursor move", move_cursor, 200 },
	{ "controls", change_controls, 140 },
	{ "view", change_view, 120 },
	{ "power", change_power, 60 },
	{ "several at once", change_several, 50 },
	{ "mode", change_mode, 26 },
	{ "loss of power", lose_power, 3 },
	{ "self-test", run_selftest, 1 },
};

static const struct operation *choose_operation(struct fixture *t)
{
	const struct operation *operation = repertoire;

	for (unsigned int lot = fixture_random(t, 1000); lot >= operation->per_mille; operation++)
		lot -= operation->per_mille;

	return operation;
}

/* The picture uses too few entries to vouch for the palette and the cursor's shape. */
static bool tables_match(struct fixture *t)
{
	const struct ramdac_model *chip = ramdac_emu_model(t->emu);
	const u8 *shape = (const u8 *)t->ref.cursor.pixels;
	bool chip_cursor = ramdac_caps(t->dac)->cursor_size && !t->config.cursor;

	/* Where the chip has to blank, entry 0 is black meanwhile. */
	for (unsigned int i = t->ref.dark; i < RAMDAC_PALETTE_SIZE; i++) {
		if (ramdac_model_peek(chip, RAMDAC_MODEL_ALL, RAMDAC_MODEL_PALETTE, i) !=
		    reference_color(&t->ref, RAMDAC_RAM_PALETTE, i)) {
			snprintf(t->text, sizeof(t->text), "palette entry %u is wrong", i);
			return false;
		}
	}
	for (unsigned int i = 0; chip_cursor && i < sizeof(t->ref.cursor.pixels); i++) {
		if (ramdac_model_peek(chip, i % ramdac_model_chips(chip), RAMDAC_MODEL_CURSOR_RAM,
				      i) != shape[i]) {
			snprintf(t->text, sizeof(t->text), "cursor byte %u is wrong", i);
			return false;
		}
	}

	return true;
}

static bool pins_match(struct fixture *t)
{
	const struct ramdac_controls *controls = &t->ref.controls;
	struct ramdac_model_outputs pins = fixture_status(t).chip;
	unsigned int sync = pins.sync[0] | pins.sync[1] << 1 | pins.sync[2] << 2;

	strscpy(t->text, "sync, pedestal or the PLL output is wrong", sizeof(t->text));

	return (t->ref.dark || (sync & ramdac_caps(t->dac)->sync_guns) == controls->sync_guns) &&
	       (!has(t, RAMDAC_HAS_PEDESTAL) || pins.pedestal[1] == controls->pedestal) &&
	       (!has(t, RAMDAC_HAS_PLL_OUTPUT) || pins.pll_is_blank == controls->pll_from_blank);
}

/* Blinking may be in any phase. The last one seen is the likeliest. */
static bool picture_matches(struct fixture *t)
{
	struct ramdac_emu_frame *frame = ramdac_emu_render(t->emu);
	bool matches = false;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(t->test, frame);
	for (unsigned int tries = 0; tries <= 4 && !matches; tries++) {
		if (tries % 2)
			t->ref.planes_hidden = !t->ref.planes_hidden;
		else if (tries)
			t->ref.cursor_hidden = !t->ref.cursor_hidden;
		matches = fixture_frame_matches(t, frame);
	}
	kvfree(frame);

	return matches;
}

static void random_operations(struct kunit *test)
{
	const char *design = test->param_value;
	unsigned int nr_designs = 0, share;
	char seeded[KUNIT_PARAM_DESC_SIZE];
	struct fixture *t;

	for (const char *bar = DESIGNS; (bar = strchr(bar, ';')); bar++)
		nr_designs++;
	share = DIV_ROUND_UP(operations, nr_designs);
	snprintf(seeded, sizeof(seeded), "%.*s seed=%u", (int)strcspn(design, ";"), design, seed);
	kunit_info(test, "%u operations on %s\n", share, seeded);

	t = fixture_build(test, seeded);
	t->timing.pixelclock = 10000000;
	t->timing.hactive = WIDTH;
	t->timing.vactive = HEIGHT;
	fixture_plug(t);
	fixture_light(t);
	fixture_busy_scene(t);

	for (unsigned int i = 0; i < share; i++) {
		const struct operation *operation = choose_operation(t);

		operation->run(t);
		fixture_settle(t);
		if (!tables_match(t) || !pins_match(t) || !picture_matches(t) ||
		    !fixture_keeps_rules(t))
			KUNIT_FAIL_AND_ABORT(test, "seed %u, operation %u (%s): %s", seed, i,
					     operation->name, t->text);
	}
}

static struct kunit_case random_cases[] = {
	KUNIT_CASE_PARAM(random_operations, varied_designs),
	{}
};

static struct kunit_suite random_suite = {
	.name = "ramdac-core-random",
	.test_cases = random_cases,
};

kunit_test_suite(random_suite);
