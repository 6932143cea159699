// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * What the Bt445 asks of its set-up. A reserved code is judged as it is written.
 * Registers that must agree with each other pass through odd states on the way, so
 * they are judged at the pipeline reset and when the picture is relied on.
 */

#include <linux/kernel.h>

#include "bt445.h"

#define MHZ		1000000

/* How long a driver may take over its next write, and over its wait for the PLL. */
#define NEXT_WRITE_NS	1000000
#define PLL_WAIT_NS	1000000000

#define RULE(name, number, needs, summary) \
	[BT445_RULE_##name] = { "BT445-" #number, summary, RAMDAC_MODEL_NEEDS_##needs }

const struct ramdac_model_rule model_bt445_rules[BT445_RULES] = {
	RULE(ADDRESS, 1, BUS, "Stay away from select 4 and reserved addresses"),
	RULE(TRIPLE, 2, BUS, "Finish each red, green, blue triple"),
	RULE(RESERVED, 3, BUS, "Write no reserved code, and leave reserved bits alone"),
	RULE(PLL_CODES, 4, BUS, "Keep M, N, the VCO gain and the crystal in range"),
	RULE(RATE, 5, BUS, "Keep the VCO in range and the pixel clock within the grade"),
	RULE(RESET, 6, BUS, "Reset the pipeline after changing the pixel port or its clocks"),
	RULE(SETTLE, 7, BEAM, "Give the PLL 26 ms to settle before the pipeline reset"),
	RULE(PORT, 8, BUS, "The pixels of one load must fit the port"),
	RULE(FIELDS, 9, BUS, "Each field in use must lie inside the pixel"),
	RULE(MUX, 10, BUS, "No 4:1 on the standard 150 MHz part; no 5:1 by command register 0"),
	RULE(LOAD, 11, CLOCKS, "The load clock must match the MPX rate"),
	RULE(PANEL, 12, BUS, "Keep the flat panel port within 55 MHz, or 27.5 MHz at 8-8-8"),
	RULE(CLOCKS, 13, BUS, "Keep the clocks that the system needs, and turn off the rest"),
	RULE(SIGNATURE, 14, BEAM, "Touch the signature only when enabled and well into blanking"),
	RULE(TEST, 15, BEAM, "Read the test registers only with steady outputs"),
	RULE(ALIAS, 16, BUS, "The Bt458 registers overwrite the extended masks"),
	RULE(DISTURB, 17, BEAM, "Let the DACs turn on; on a slow bus, write controls in blanking"),
	RULE(PORCHES, 18, CLOCKS, "Give sync a front and a back porch"),
};

static void judge_range(struct bt445 *bt, enum bt445_rule rule, const char *what,
			unsigned int value, unsigned int low, unsigned int high)
{
	if (value < low || value > high)
		model_error(&bt->chip, rule, "%s is %u, not %u to %u", what, value, low, high);
}

static void judge_pll_control(struct bt445 *bt, u8 value)
{
	u8 changed = value ^ bt->controls[BT445_PLL_CONTROL];

	judge_range(bt, BT445_RULE_PLL_CODES, "the VCO gain", value & BT445_PLL_GAIN, 0, 8);
	if (changed & (BT445_PLL_MCLK | BT445_PLL_CPU))
		bt445_warn(bt, CLOCKS, "PLL control $%02x changes the CPU or memory clocks", value);
	if (!(value & BT445_PLL_ENABLE) && model_config(&bt->chip)->no_clock_input)
		bt445_warn(bt, CLOCKS, "the pixel PLL is turned off, but nothing drives CLOCK");
}

/* @value is about to be stored in the register at select 6, @address. */
void model_bt445_judge_control(struct bt445 *bt, unsigned int address, u8 value)
{
	switch (address) {
	case BT445_TEST1:
		judge_range(bt, BT445_RULE_RESERVED, "comparator operand 1",
			    FIELD_GET(BT445_TEST1_OPERAND1, value), 0, 2);
		judge_range(bt, BT445_RULE_RESERVED, "comparator operand 2",
			    FIELD_GET(BT445_TEST1_OPERAND2, value), 0, 2);
		break;
	case BT445_COMMAND1:
		if (FIELD_GET(BT445_CR1_POWER, value) == BT445_POWER_CLOCKS_OFF &&
		    bt->controls[BT445_PLL_CONTROL] & BT445_PLL_MCLK)
			bt445_warn(bt, CLOCKS, "power-down mode 3 stops the CPU and memory clocks");
		break;
	case BT445_VIDCLK:
		judge_range(bt, BT445_RULE_RESERVED, "the VIDCLK* divisor", value + 1, 2, 64);
		break;
	case BT445_PLL_RATE0:
		judge_range(bt, BT445_RULE_PLL_CODES, "M", value, 24, 63);
		break;
	case BT445_PLL_RATE1:
		judge_range(bt, BT445_RULE_PLL_CODES, "N", (value & BT445_RATE1_N) + 1, 4, 15);
		break;
	case BT445_PLL_CONTROL:
		judge_pll_control(bt, value);
		break;
	case BT445_START:
		judge_range(bt, BT445_RULE_PORT, "the start position", value, 0, BT445_PORT_BITS);
		break;
	case BT445_FORMAT:
		judge_range(bt, BT445_RULE_RESERVED, "the palette bypass mode",
			    value & BT445_FORMAT_BYPASS, 0, BT445_BYPASS_BY_PIXEL);
		break;
	case BT445_MPX:
		judge_range(bt, BT445_RULE_PORT, "the MPX rate", value + 1, 2, 64);
		break;
	case BT445_DEPTH:
		judge_range(bt, BT445_RULE_PORT, "the pixel depth", value, 1, BT445_MAX_DEPTH);
		break;
	case BT445_BYPASS_POSITION:
		judge_range(bt, BT445_RULE_RESERVED, "the palette bypass position", value, 0,
			    BT445_MAX_DEPTH - 1);
		break;
	case BT445_BYPASS_WIDTH:
		judge_range(bt, BT445_RULE_FIELDS, "the palette bypass width", value, 1, 1);
		break;
	}
}

static void judge_rate(struct bt445 *bt)
{
	const struct ramdac_model_config *config = model_config(&bt->chip);
	u32 vco = model_bt445_vco_hz(bt), pixel = model_bt445_pixel_hz(bt);
	u8 digital = bt->controls[BT445_DIGITAL];
	u32 panel_limit = digital & BT445_DIGITAL_888 ? 27500000 : 55000000;

	if (bt->controls[BT445_PLL_CONTROL] & BT445_PLL_ENABLE) {
		judge_range(bt, BT445_RULE_PLL_CODES, "the crystal rate in Hz", config->crystal_hz,
			    6 * MHZ, 25 * MHZ);
		judge_range(bt, BT445_RULE_RATE, "the VCO rate in Hz", vco, 75 * MHZ, 160 * MHZ);
		if (vco > 150 * MHZ && vco <= 160 * MHZ)
			bt445_warn(bt, RATE, "no VCO gain is known to suit %u Hz", vco);
	}
	if (pixel > config->grade_khz * 1000ULL)
		bt445_error(bt, RATE, "a %u Hz pixel clock is past the %u kHz grade", pixel,
			    config->grade_khz);
	if (digital & (BT445_DIGITAL_COLOR | BT445_DIGITAL_PCLK) && pixel > panel_limit)
		bt445_error(bt, PANEL, "the flat panel port is on at %u Hz, past its %u Hz", pixel,
			    panel_limit);
}

static void judge_gain(struct bt445 *bt)
{
	/* The datasheet's bands leave gaps of 1 MHz. In a gap, either neighbor's gains pass. */
	static const struct {
		u8 above_mhz, below_mhz, least, most;
	} bands[] = {
		{ 74, 90, 7, 7 }, { 89, 101, 6, 7 }, { 100, 110, 5, 7 }, { 109, 120, 4, 7 },
		{ 119, 130, 3, 6 }, { 129, 141, 2, 5 }, { 139, 151, 0, 3 },
	};
	unsigned int gain = bt->controls[BT445_PLL_CONTROL] & BT445_PLL_GAIN, i;
	u32 vco = model_bt445_vco_hz(bt);

	if (vco < 75 * MHZ || vco > 150 * MHZ)
		return;
	for (i = 0; i < ARRAY_SIZE(bands); i++)
		if (vco > bands[i].above_mhz * MHZ && vco < bands[i].below_mhz * MHZ &&
		    gain >= bands[i].least && gain <= bands[i].most)
			return;
	bt445_warn(bt, RATE, "VCO gain %u is not recommended for %u Hz", gain, vco);
}

static void judge_port(struct bt445 *bt)
{
	unsigned int depth = bt->controls[BT445_DEPTH], start = bt->controls[BT445_START];
	bool lsb_first = bt->controls[BT445_FORMAT] & BT445_FORMAT_LSB_FIRST;
	unsigned int room = lsb_first ? BT445_PORT_BITS : start, mux = model_bt445_mux(bt);

	if (depth * mux > room)
		bt445_error(bt, PORT, "%u pixels of %u bits do not fit in %u port bits", mux, depth,
			    room);
	if (lsb_first && start)
		bt445_warn(bt, PORT, "the start position is %u, not 0, with LSB unpacking", start);
	if (mux == 4 && model_config(&bt->chip)->no_mux4)
		bt445_error(bt, MUX, "the standard 150 MHz part has no 4:1 mode");
}

static void judge_fields(struct bt445 *bt)
{
	static const char *const names[] = { "red", "green", "blue", "overlay", "cursor" };
	unsigned int depth = bt->controls[BT445_DEPTH], field;

	for (field = 0; field < BT445_FIELDS; field++) {
		const u8 *regs = bt->fields[field];

		if (!bt445_field_enabled(bt, field) || !regs[BT445_SHOW])
			continue;
		if (regs[BT445_MSB] >= depth || regs[BT445_WIDTH] > regs[BT445_MSB] + 1)
			bt445_error(bt, FIELDS, "%s (MSB %u, width %u) is outside a %u-bit pixel",
				    names[field], regs[BT445_MSB], regs[BT445_WIDTH], depth);
	}
	if (bt445_bypass(bt) == BT445_BYPASS_BY_PIXEL &&
	    bt->controls[BT445_BYPASS_POSITION] >= depth)
		bt445_error(bt, FIELDS, "palette bypass bit %u is outside a %u-bit pixel",
			    bt->controls[BT445_BYPASS_POSITION], depth);
}

/* Where the board does not say what drives LD, the enabled outputs tell. */
static enum ramdac_model_load_clock load_clock(const struct bt445 *bt)
{
	enum ramdac_model_load_clock wired = model_config(&bt->chip)->load_clock;

	if (wired != RAMDAC_MODEL_LOAD_UNKNOWN)
		return wired;
	if (bt->controls[BT445_LOAD] & BT445_LOAD_SCLK)
		return RAMDAC_MODEL_LOAD_SCLK;
	/* An outside divider has no access to the PLL's clock. */
	if (bt->controls[BT445_LOAD] & BT445_LOAD_VIDCLK ||
	    bt->controls[BT445_PLL_CONTROL] & BT445_PLL_ENABLE)
		return RAMDAC_MODEL_LOAD_VIDCLK;
	return RAMDAC_MODEL_LOAD_EXTERNAL;
}

static void judge_load(struct bt445 *bt)
{
	unsigned int mux = model_bt445_mux(bt), vidclk = bt->controls[BT445_VIDCLK] + 1;
	u8 load = bt->controls[BT445_LOAD];
	u8 clocks = load & (BT445_LOAD_SCLK | BT445_LOAD_VIDCLK);

	switch (load_clock(bt)) {
	case RAMDAC_MODEL_LOAD_VIDCLK:
		if (clocks != BT445_LOAD_VIDCLK)
			bt445_error(bt, LOAD, "loading by VIDCLK* needs it on and SCLK* off");
		else if (vidclk != mux)
			bt445_error(bt, LOAD, "VIDCLK* divides by %u, but a load has %u pixels",
				    vidclk, mux);
		break;
	case RAMDAC_MODEL_LOAD_SCLK:
		if (!(load & BT445_LOAD_SCLK))
			bt445_error(bt, LOAD, "SCLK* loads pixels, but it is off");
		if (mux % vidclk && vidclk % mux && !(load & BT445_LOAD_MORE_SCLKS))
			bt445_error(bt, LOAD, "%u:1 with VIDCLK* at 1/%u needs extra SCLK* pulses",
				    mux, vidclk);
		if (mux < 4)
			bt445_warn(bt, LOAD, "SCLK* is meant for 4:1 and up, not %u:1", mux);
		break;
	default:
		if (clocks)
			bt445_warn(bt, CLOCKS, "SCLK* or VIDCLK* is on, but the board uses neither");
	}
}

#define RATE_CONTROLS	(BIT(BT445_PLL_RATE0) | BIT(BT445_PLL_RATE1) | BIT(BT445_PLL_CONTROL))
#define PORT_CONTROLS	(BIT(BT445_START) | BIT(BT445_FORMAT) | BIT(BT445_MPX) | BIT(BT445_DEPTH))
#define LOAD_CONTROLS	(BIT(BT445_LOAD) | BIT(BT445_VIDCLK) | BIT(BT445_MPX))

/* In mid-stream, the values after RESET* say nothing about the registers. */
static bool known(const struct bt445 *bt, u32 controls)
{
	return !model_config(&bt->chip)->mid_stream || !(controls & ~bt->controls_written);
}

static void judge_set_up(struct bt445 *bt)
{
	if (known(bt, RATE_CONTROLS))
		judge_rate(bt);
	if (known(bt, PORT_CONTROLS))
		judge_port(bt);
	if (!model_config(&bt->chip)->mid_stream)
		judge_fields(bt);
	if (known(bt, LOAD_CONTROLS))
		judge_load(bt);
}

static void judge_comparator_idle(struct bt445 *bt)
{
	if (bt->controls[BT445_TEST1])
		bt445_error(bt, TEST, "the comparator's operands were left selected");
}

/* Command register 1 bit 0 has gone from 0 to 1. */
void model_bt445_judge_reset(struct bt445 *bt)
{
	const struct model_beam *beam = model_beam(&bt->chip);

	/* Whoever only retunes the PLL does not answer for the pixel port. */
	if (bt->clocks_only && beam->blanked)
		judge_rate(bt);
	else
		judge_set_up(bt);
	judge_comparator_idle(bt);
	if (!(bt->controls[BT445_PLL_CONTROL] & BT445_PLL_ENABLE))
		return;

	/* The gain after RESET* suits no rate, so only a rate that somebody chose is judged. */
	if (bt->pll_moved && known(bt, RATE_CONTROLS))
		judge_gain(bt);
	if (model_before(&bt->chip, bt->settled_ns))
		bt445_error(bt, SETTLE, "pipeline reset %u us before the PLL has settled",
			    DIV_ROUND_UP((u32)(bt->settled_ns - beam->ns), 1000));
}

/* A retrace can fall into a probe, between two writes, or into the wait for the PLL. */
static bool in_mid_sequence(const struct bt445 *bt)
{
	const struct model_beam *beam = model_beam(&bt->chip);

	if (!bt->configured)
		return true;
	return beam->timed && (beam->ns < bt->written_ns + NEXT_WRITE_NS ||
			       (bt->pll_moved && beam->ns < bt->settled_ns + PLL_WAIT_NS));
}

void model_bt445_check(struct model_chip *chip)
{
	struct bt445 *bt = to_bt445(chip);
	const struct ramdac_model_timing *timing = model_timing(chip);
	unsigned int ratio = timing->load_ratio;

	if (!model_check_asked(chip) && in_mid_sequence(bt))
		return;

	/* With the DACs off, only the flat panel port can show a picture. */
	if (bt445_power(bt) >= BT445_POWER_RAM_OFF ||
	    (bt445_power(bt) == BT445_POWER_DACS_OFF &&
	     !(bt->controls[BT445_DIGITAL] & BT445_DIGITAL_COLOR)))
		return;

	judge_set_up(bt);
	if (ratio && ratio != model_bt445_mux(bt))
		bt445_error(bt, LOAD, "the MPX rate is %u:1, but the board loads at %u:1",
			    model_bt445_mux(bt), ratio);
	if (timing->hactive && (!timing->hfront || !timing->hback))
		bt445_error(bt, PORCHES, "horizontal sync lacks a porch");
	if (bt->awaits_reset)
		bt445_error(bt, RESET, "no pipeline reset since %s changed",
			    model_bt445_control_name(bt->awaits_reset));
}

void model_bt445_finish(struct model_chip *chip)
{
	struct bt445 *bt = to_bt445(chip);

	model_triple_reset(chip, &bt->triple, BT445_RULE_TRIPLE, "the end");
	if (bt->controls[BT445_COMMAND1] & BT445_CR1_SIGNATURE)
		bt445_warn(bt, SIGNATURE, "signature analysis was left enabled");
	judge_comparator_idle(bt);
}
