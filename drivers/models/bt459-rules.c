// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Models of the Bt459 and Bt468: the rules about register values, latches and cursor RAM. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "bt459.h"

#define BT468_COMMAND0_ONES	0x80
#define PIXEL_E			4
#define MUX1_TOP_KHZ		50000
#define CONTENDED_LOADS		2
#define PARKED_Y		2048	/* below any screen, for when the raster is unknown */

/* Retraces without an access, after which a job counts as left and no longer as under way. */
#define PATIENCE		3

#define SET_UP_REGISTERS							\
	(GENMASK(READ_MASK, COMMAND0) | BIT(BLINK_MASK) | BIT(CURSOR_COMMAND) |	\
	 GENMASK(TEST, OVERLAY_READ_MASK))

#define BEAM		RAMDAC_MODEL_NEEDS_BEAM
#define CLOCKS		RAMDAC_MODEL_NEEDS_CLOCKS

static const char init[] = "whatever shapes the picture is written after power-up";
static const char address[] = "cycles go to addresses that exist";
static const char triple[] = "each color gets its three cycles, all in one direction";
static const char reserved_bits[] = "reserved bits and registers get their fixed values";
static const char pipeline[] = "a pipeline reset follows set-up and each multiplex change";
static const char latch[] = "a new position or size ends with its latching byte";
static const char cursor[] = "the crosshair stays in its window, and interlace has no cursor";
static const char contention[] = "no cursor RAM write stays lost to horizontal sync";
static const char gang_blink[] = "ganged chips leave hardware blinking off";
static const char shared_bus[] = "chips that share a bus share only colors and address writes";
static const char signature[] = "signatures are seeded and read in blanking, in signature mode";
static const char comparator[] = "a comparison is valid, steady at the cursor, and switched off";
static const char clocks[] = "multiplexing and blanking suit the board, and the clock the grade";

const struct ramdac_model_rule model_bt459_rules[NUM_RULES] = {
	{ "BT459-1", init },
	{ "BT459-2", address },
	{ "BT459-3", triple },
	{ "BT459-4", reserved_bits },
	{ "BT459-5", "no field holds a reserved code, or pixel E at 4:1" },
	{ "BT459-6", "1:1 takes plain 8-bit pixels at up to 50 MHz", CLOCKS },
	{ "BT459-7", "pixels of under 8 bits are not zoomed, panned or interleaved" },
	{ "BT459-8", pipeline },
	{ "BT459-9", latch },
	{ "BT459-10", cursor, CLOCKS },
	{ "BT459-11", contention, BEAM },
	{ "BT459-12", gang_blink },
	{ "BT459-13", shared_bus },
	{ "BT459-14", signature, BEAM },
	{ "BT459-15", comparator, BEAM },
	{ "BT459-16", clocks, CLOCKS },
	{ "BT459-17", "pan changes in the retrace, and overlay settings all take effect", BEAM },
};

const struct ramdac_model_rule model_bt468_rules[BT468_RULES] = {
	{ "BT468-1", init },
	{ "BT468-2", address },
	{ "BT468-3", triple },
	{ "BT468-4", reserved_bits },
	{ "BT468-5", "a pipeline reset follows set-up" },
	{ "BT468-6", latch },
	{ "BT468-7", cursor, CLOCKS },
	{ "BT468-8", contention, BEAM },
	{ "BT468-9", gang_blink },
	{ "BT468-10", shared_bus },
	{ "BT468-11", signature, BEAM },
	{ "BT468-12", comparator, BEAM },
	{ "BT468-13", clocks, CLOCKS },
	{ "BT468-14", "pan changes in the retrace, and an X cursor has no crosshair", BEAM },
};

static void broken(struct bt459 *bt, enum bt459_rule rule, const char *what)
{
	model_error(&bt->chip, bt459_rule(bt, rule), "%s", what);
}

static void ill_advised(struct bt459 *bt, enum bt459_rule rule, const char *what)
{
	model_warn(&bt->chip, bt459_rule(bt, rule), "%s", what);
}

static bool reserved_code(enum bt459_register reg, u8 value)
{
	switch (reg) {
	case COMMAND0:
		return !(value & CR0_MUX);
	case COMMAND1:
		return FIELD_GET(CR1_PAN, value) > PIXEL_E;
	case INTERLEAVE:
		return FIELD_GET(CR3_INTERLEAVE, value) > PIXEL_E ||
		       FIELD_GET(CR3_FIRST_PIXEL, value) > PIXEL_E;
	case TEST:
		return FIELD_GET(TEST_PIXEL, value) > PIXEL_E;
	default:
		return false;
	}
}

/* The registers that latch together with @reg, or none. */
static u32 latch_group(unsigned int reg)
{
	if (reg < CURSOR_X || reg > WINDOW_HEIGHT_HIGH)
		return 0;
	return GENMASK(LATCH_BYTES - 1, 0) << (reg - (reg - CURSOR_X) % LATCH_BYTES);
}

void model_bt459_check_write(struct bt459 *bt, enum bt459_register reg, u8 value)
{
	const struct bt459_variant *variant = bt459_variant(bt);
	const struct model_beam *beam = model_beam(&bt->chip);
	u8 ones = variant->bt468 && reg == COMMAND0 ? BT468_COMMAND0_ONES : 0;
	struct bt459_history *history = &bt->history;

	if ((value & variant->unused[reg]) != ones)
		model_error(&bt->chip, bt459_rule(bt, RULE_RESERVED_BITS),
			    "0x%02x at address 0x%04x has wrong reserved bits", value, bt->address);
	if (!variant->bt468 && reserved_code(reg, value))
		model_error(&bt->chip, RULE_CODES, "0x%02x in %s holds a reserved code", value,
			    model_bt459_register_names[reg]);

	if (reg == COMMAND1 && bt459_written(bt, reg) && (bt->regs[reg] ^ value) & CR1_PAN &&
	    beam->timed && !beam->blanked && beam->y < model_timing(&bt->chip)->vactive)
		ill_advised(bt, RULE_ADVICE, "the pan changed in the middle of a frame");

	if (latch_group(reg) && latch_group(reg) == latch_group(reg + 1)) {
		history->unlatched |= BIT(reg);
	} else {
		history->unlatched &= ~latch_group(reg);
		history->overdue &= ~latch_group(reg);
	}
}

static void report_unlatched(struct bt459 *bt, u32 regs)
{
	if (!regs)
		return;

	model_error(&bt->chip, bt459_rule(bt, RULE_LATCH), "%s was written but not %s after it",
		    model_bt459_register_names[__ffs(regs)],
		    model_bt459_register_names[__fls(latch_group(__ffs(regs)))]);
	bt->history.unlatched &= ~regs;
	bt->history.overdue &= ~regs;
}

/* After a retrace in mid update, only the rest of that update may come next. */
void model_bt459_check_overdue(struct bt459 *bt, enum bt459_register written)
{
	u32 overdue = bt->history.overdue;

	if (!(overdue & BIT(written)))
		overdue &= ~latch_group(written);
	report_unlatched(bt, overdue);
}

static bool contended(const struct bt459 *bt)
{
	const struct ramdac_model_timing *t = model_timing(&bt->chip);
	const struct model_beam *beam = model_beam(&bt->chip);
	struct bt459_place at;

	if (!beam->timed ||
	    !(bt459_variant(bt)->bt468 || model_config(&bt->chip)->revision == 'A'))
		return false;
	if (beam->x - t->hactive - t->hfront >= t->hsync + CONTENDED_LOADS * model_bt459_mux(bt))
		return false;

	model_bt459_locate(bt, bt->latched, &at);
	return beam->y < t->vactive && beam->y - at.y + CURSOR_CENTER < CURSOR_SIZE;
}

/* Returns whether the write gets through. */
bool model_bt459_check_cursor_write(struct bt459 *bt, unsigned int offset, u8 value)
{
	struct bt459_history *history = &bt->history;
	bool lost = contended(bt) && bt->cursor_ram[offset] != value;
	u8 bit = BIT(offset % 8);

	history->cursor_written[offset / 8] |= bit;
	if (lost != !!(history->cursor_lost[offset / 8] & bit)) {
		history->cursor_lost[offset / 8] ^= bit;
		history->lost_bytes += lost ? 1 : -1;
	}
	return !lost;
}

static void forget_lost(struct bt459_history *history)
{
	memset(history->cursor_lost, 0, sizeof(history->cursor_lost));
	history->lost_bytes = 0;
}

static void report_lost(struct bt459 *bt)
{
	struct bt459_history *history = &bt->history;

	if (!history->lost_bytes)
		return;

	model_error(&bt->chip, bt459_rule(bt, RULE_CONTENTION),
		    "horizontal sync kept %u byte(s) out of cursor RAM, with no retry",
		    history->lost_bytes);
	forget_lost(history);
}

static void report_comparison(struct bt459 *bt)
{
	if (bt459_written(bt, TEST) && bt->regs[TEST] & TEST_COMPARE)
		broken(bt, RULE_COMPARATOR, "the comparator was left on");
}

void model_bt459_check_retrace(struct bt459 *bt)
{
	struct bt459_history *history = &bt->history;

	for (unsigned int group = 0; group < LATCH_GROUPS; group++)
		if (bt->armed[group])
			history->unlatched &= ~latch_group(CURSOR_X + group * LATCH_BYTES);
	/* While the address points into a group, its latching byte may be on the way. */
	report_unlatched(bt, history->unlatched & ~latch_group(model_bt459_decode(bt->address)));
	history->overdue = history->unlatched;

	/* Many retraces in one step of the beam count once: that is a stalled host. */
	if (history->test_idle < PATIENCE)
		history->test_idle++;
	if (history->cursor_idle < PATIENCE && ++history->cursor_idle == PATIENCE)
		report_lost(bt);
}

static bool check_written(struct bt459 *bt, u32 regs)
{
	u32 missing = regs & ~bt->history.written;

	for (u32 left = missing; left && !model_config(&bt->chip)->mid_stream; left &= left - 1)
		model_error(&bt->chip, bt459_rule(bt, RULE_INIT), "%s was never written",
			    model_bt459_register_names[__ffs(left)]);
	return !missing;
}

static bool on_screen(const struct bt459 *bt, const struct bt459_place *at)
{
	const struct ramdac_model_timing *t = model_timing(&bt->chip);
	int left = at->x - CURSOR_CENTER, top = at->y - CURSOR_CENTER;

	if (!t->hactive)
		return top < PARKED_Y;
	return left > -CURSOR_SIZE && left < (int)t->hactive && top > -CURSOR_SIZE &&
	       top < (int)t->vactive;
}

static void check_cursor(struct bt459 *bt)
{
	bool image = bt->regs[CURSOR_COMMAND] & CR4_CURSOR;
	bool crosshair = bt->regs[CURSOR_COMMAND] & CR4_CROSSHAIR;
	struct bt459_place at;

	if (!image && !crosshair)
		return;
	if (model_timing(&bt->chip)->interlaced)
		broken(bt, RULE_CURSOR, "the cursor is enabled on an interlaced raster");
	if (!check_written(bt, GENMASK(CURSOR_Y_HIGH, CURSOR_X) |
			       (crosshair ? GENMASK(WINDOW_HEIGHT_HIGH, WINDOW_X) : 0)))
		return;

	model_bt459_locate(bt, bt->regs, &at);
	for (unsigned int i = 0; image && on_screen(bt, &at) && i < CURSOR_BYTES / 8; i++) {
		if (bt->history.cursor_written[i] != 0xff) {
			broken(bt, RULE_INIT, "the cursor shows RAM that was never written");
			break;
		}
	}

	if (crosshair && !bt->history.unlatched &&
	    (at.x < at.left || at.x >= at.right || at.y < at.top || at.y >= at.bottom))
		broken(bt, RULE_CURSOR, "the crosshair's center is outside its window");
	if (crosshair && bt459_variant(bt)->bt468 && bt->regs[COMMAND2] & CR2_X_CURSOR)
		ill_advised(bt, RULE_ADVICE, "the X Window cursor mode hides the crosshair");
}

/* The combinations that only the Bt459 can get wrong. */
static void check_modes(struct bt459 *bt)
{
	unsigned int pan = FIELD_GET(CR1_PAN, bt->regs[COMMAND1]);
	unsigned int interleave = FIELD_GET(CR3_INTERLEAVE, bt->regs[INTERLEAVE]);
	unsigned int test_pixel = FIELD_GET(TEST_PIXEL, bt->regs[TEST]);
	bool plain = !pan && !interleave && !(bt->regs[COMMAND1] & CR1_ZOOM);
	bool block = bt->regs[COMMAND0] & CR0_BLOCK;
	unsigned int mux = model_bt459_mux(bt);

	if (mux == 4 && (interleave == PIXEL_E || test_pixel == PIXEL_E ||
			 FIELD_GET(CR3_FIRST_PIXEL, bt->regs[INTERLEAVE]) == PIXEL_E))
		broken(bt, RULE_CODES, "the interleave or test register asks for pixel E at 4:1");
	if (mux == 4 && pan == PIXEL_E)
		ill_advised(bt, RULE_CODES, "the pan is a whole load at 4:1");

	if (mux == 1 && (!plain || block || test_pixel))
		broken(bt, RULE_MUX1, "1:1 has no pan, zoom, interleave, block mode or test pixel");
	if (mux == 1 && model_timing(&bt->chip)->input_khz > MUX1_TOP_KHZ)
		broken(bt, RULE_MUX1, "the clock is past the 50 MHz that 1:1 allows");
	if (block && !plain)
		broken(bt, RULE_BLOCK, "block mode is combined with pan, zoom or interleave");

	if (bt->regs[INTERLEAVE] & CR3_UNDERLAY && bt->regs[COMMAND2] & CR2_X_OVERLAY)
		ill_advised(bt, RULE_ADVICE, "X Window overlays leave no underlay");
	if (bt->regs[OVERLAY_BLINK_MASK] & ~bt->regs[OVERLAY_READ_MASK])
		ill_advised(bt, RULE_ADVICE, "an overlay plane is set to blink but is not enabled");
}

static void check_pipeline(struct bt459 *bt)
{
	static const char * const reasons[] = {
		[NEVER_RESET] = "the pipeline was never reset",
		[MUX_CHANGED] = "no reset followed the multiplex change",
		[RESET_TOO_EARLY] = "the reset came before the command registers",
	};

	if (!bt->history.was_reset) {
		if (!model_config(&bt->chip)->no_clock_stop &&
		    (bt->history.unreset != NEVER_RESET || !model_config(&bt->chip)->mid_stream))
			broken(bt, RULE_PIPELINE, reasons[bt->history.unreset]);
	} else if (model_ganged(&bt->chip)) {
		if (bt->regs[BLINK_MASK] || bt->regs[OVERLAY_BLINK_MASK])
			broken(bt, RULE_GANG_BLINK, "it blinks out of step with the other two");
		if (bt->regs[CURSOR_COMMAND] & CR4_BLINK)
			ill_advised(bt, RULE_GANG_BLINK, "its cursor may blink out of step");
	}
}

static void check_retrace_seen(struct bt459 *bt)
{
	unsigned int seen = model_bt459_retraces_seen(bt);
	u8 cursor = bt->regs[CURSOR_COMMAND];

	if (seen == 1)
		return;
	if (bt->regs[BLINK_MASK] || bt->regs[OVERLAY_BLINK_MASK] || cursor & CR4_BLINK)
		broken(bt, RULE_CLOCKS, "it blinks, but cannot tell this raster's retrace");
	if (bt459_reg(bt, INTERLEAVE) & CR3_INTERLEAVE)
		broken(bt, RULE_CLOCKS, "it interleaves, but cannot tell this raster's retrace");
	if (!seen && cursor & (CR4_CURSOR | CR4_CROSSHAIR))
		broken(bt, RULE_CLOCKS, "vertical blanking is too short to latch the cursor");
}

void model_bt459_check(struct model_chip *chip)
{
	struct bt459 *bt = to_bt459(chip);
	bool bt468 = bt459_variant(bt)->bt468;
	bool asked = model_check_asked(chip);
	bool set_up;

	/* Until command register 0 is written, the driver may only be probing. */
	if (!asked && !bt459_written(bt, COMMAND0))
		return;

	if (asked && bt->history.cursor_idle)
		report_lost(bt);
	if (asked && bt->history.test_idle == PATIENCE)
		report_comparison(bt);
	set_up = check_written(bt, SET_UP_REGISTERS & ~(bt468 ? BIT(INTERLEAVE) : 0));
	if (set_up || (model_config(chip)->mid_stream && bt459_written(bt, COMMAND0)))
		model_check_clocks(chip, bt459_rule(bt, RULE_CLOCKS), model_bt459_mux(bt));
	if (!set_up)
		return;

	check_retrace_seen(bt);
	check_pipeline(bt);
	check_cursor(bt);
	if (!bt468)
		check_modes(bt);
}

void model_bt459_finish(struct model_chip *chip)
{
	struct bt459 *bt = to_bt459(chip);

	model_triple_reset(chip, &bt->triple, bt459_rule(bt, RULE_TRIPLE), "the end of the trace");
	report_unlatched(bt, bt->history.unlatched);
	report_lost(bt);
	report_comparison(bt);
}

void model_bt459_log_cleared(struct model_chip *chip)
{
	struct bt459 *bt = to_bt459(chip);

	bt->triple.forgiven = true;
	bt->history.unlatched = 0;
	bt->history.overdue = 0;
	forget_lost(&bt->history);
}
