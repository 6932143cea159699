// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Models of the Bt459 and Bt468: signature, data strobe and comparator.
 *
 * A result is worked out when it is read, from the picture as it is then.
 */

#include <linux/minmax.h>

#include "bt459.h"

#define SIGNATURE_SETTLE_CLOCKS	15
#define SIGNATURE_TOP_KHZ	135000	/* the Bt459's fastest grade that guarantees it */
#define REFERENCE_MV		145
#define STEADY_US		5
#define RED			0
#define BLUE			2

static unsigned int test_pixel(const struct bt459 *bt)
{
	return FIELD_GET(TEST_PIXEL, bt->regs[TEST]) % model_bt459_mux(bt);
}

static void check_blanked(struct bt459 *bt)
{
	if (model_blanked_for(&bt->chip) <= SIGNATURE_SETTLE_CLOCKS)
		model_error(&bt->chip, bt459_rule(bt, RULE_SIGNATURE),
			    "the signature was touched while pixels ran through it");
}

void model_bt459_write_signature(struct bt459 *bt, unsigned int gun, u8 value)
{
	if (bt->regs[COMMAND2] & CR2_STROBE) {
		model_error(&bt->chip, bt459_rule(bt, RULE_SIGNATURE),
			    "a seed was written in data strobe mode, which ignores it");
		return;
	}

	check_blanked(bt);
	bt->signature = model_with_gun(bt->signature, gun, value);
	bt->signature_since = model_beam(&bt->chip)->lines;
	bt->seeded = true;
}

static u32 strobed_pixel(struct bt459 *bt)
{
	unsigned int x, y;

	if (model_inputs_dark(&bt->chip))
		return 0;
	model_beam_pixel(&bt->chip, &x, &y);
	x += test_pixel(bt) - x % model_bt459_mux(bt);
	x = min_t(unsigned int, x, RAMDAC_MODEL_MAX_WIDTH - 1);
	return model_scan_line(&bt->chip, y, x + 1)[x];
}

u8 model_bt459_read_signature(struct bt459 *bt, unsigned int gun)
{
	struct model_chip *chip = &bt->chip;

	if (bt->regs[COMMAND2] & CR2_STROBE) {
		bt->seeded = false;
		bt->signature = strobed_pixel(bt);
		return model_gun(bt->signature, gun);
	}

	check_blanked(bt);
	/* Without a seed the value means nothing, so no frame is scanned for it. */
	if (bt->seeded) {
		if (!bt459_variant(bt)->bt468 && model_timing(chip)->input_khz > SIGNATURE_TOP_KHZ)
			model_warn(chip, bt459_rule(bt, RULE_SIGNATURE),
				   "signatures are not guaranteed at this clock rate");
		bt->signature = model_signature(chip, bt->signature, bt->signature_since,
						test_pixel(bt), model_bt459_mux(bt));
		bt->signature_since = model_beam(chip)->lines;
	}
	return model_gun(bt->signature, gun);
}

/* Red or green, against blue or the reference. */
static bool is_comparison(u8 test)
{
	return !(test & TEST_RED) != !(test & TEST_GREEN) &&
	       !(test & TEST_BLUE) != !(test & TEST_REFERENCE);
}

void model_bt459_write_test(struct bt459 *bt, u8 value)
{
	if (value & TEST_RESULT || (value & TEST_COMPARE && !is_comparison(value)))
		model_error(&bt->chip, bt459_rule(bt, RULE_COMPARATOR),
			    "0x%02x in the test register is no valid comparison", value);

	if ((bt->regs[TEST] ^ value) & TEST_COMPARE)
		bt->comparison_since = model_beam(&bt->chip)->lines;
	bt->history.test_idle = 0;
}

static unsigned int level_mv(const struct bt459 *bt, u32 color, unsigned int gun)
{
	u8 command = bt->regs[COMMAND2];

	return model_level_mv(&bt->chip, gun, model_gun(color, gun),
			      gun == MODEL_GREEN && command & CR2_SYNC, command & CR2_PEDESTAL);
}

/* Compares the outputs just left of pixel @edge of line @y. */
static void compare(struct bt459 *bt, unsigned int edge, unsigned int y)
{
	struct model_chip *chip = &bt->chip;
	unsigned int steady = DIV_ROUND_UP(model_timing(chip)->pixel_khz * STEADY_US, 1000);
	unsigned int gun = bt->regs[TEST] & TEST_RED ? RED : MODEL_GREEN;
	bool with_blue = bt->regs[TEST] & TEST_BLUE;
	u32 compared = model_with_gun(with_blue ? 0xff : 0, gun, 0xff);
	unsigned int x = edge ? edge - 1 : 0;
	const u32 *line = model_scan_line(chip, y, x + 1);
	u32 color = line[x];

	bt->comparison = level_mv(bt, color, gun) >
			 (with_blue ? level_mv(bt, color, BLUE) : REFERENCE_MV);

	while (x && !((line[x - 1] ^ color) & compared))
		x--;
	if (model_beam(chip)->timed && edge - x < steady)
		model_error(chip, bt459_rule(bt, RULE_COMPARATOR),
			    "the outputs were steady for %u pixels before the cursor, not %u",
			    edge - x, steady);
}

/* The result is captured at the cursor's left edge on each of its lines. Returns what is amiss. */
static const char *capture(struct bt459 *bt)
{
	const struct ramdac_model_timing *t = model_timing(&bt->chip);
	const struct model_beam *beam = model_beam(&bt->chip);
	int left, top, bottom, y;
	struct bt459_place at;

	if (!(bt->regs[CURSOR_COMMAND] & CR4_CURSOR))
		return "the cursor is not enabled";
	if (!beam->timed) {
		compare(bt, 0, 0);
		return NULL;
	}

	model_bt459_locate(bt, bt->latched, &at);
	left = at.x - CURSOR_CENTER;
	top = max(at.y - CURSOR_CENTER, 0);
	bottom = min_t(int, at.y - CURSOR_CENTER + CURSOR_SIZE, t->vactive);
	if (left < 0 || left >= (int)t->hactive || top >= bottom)
		return "the cursor's left edge is off the screen";

	y = model_lines_after(&bt->chip, 0);
	if (y < top || y >= bottom)
		y = bottom - 1;
	if (beam->lines - bt->comparison_since <= model_lines_after(&bt->chip, y))
		return "the beam has not passed the cursor";

	compare(bt, left, y);
	return NULL;
}

u8 model_bt459_read_test(struct bt459 *bt)
{
	const char *amiss;

	bt->history.test_idle = 0;
	if (!is_comparison(bt->regs[TEST]) || !bt459_written(bt, TEST))
		return bt->regs[TEST];

	amiss = capture(bt);
	if (amiss && !model_config(&bt->chip)->mid_stream)
		model_error(&bt->chip, bt459_rule(bt, RULE_COMPARATOR),
			    "the comparator was read but %s", amiss);
	return bt->regs[TEST] | (bt->comparison ? TEST_RESULT : 0);
}
