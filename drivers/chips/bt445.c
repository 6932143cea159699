// SPDX-License-Identifier: GPL-2.0-only
/* The Bt445: a PLL, and a pixel port that unpacks any format. */
#include <linux/bitfield.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/log2.h>
#include <linux/minmax.h>

#include <ramdac/chip.h>

#include "bt445.h"

#define PORT_BITS		64
#define MAX_DEPTH		32
#define CURSOR_BITS		2
/* Where a board's overlay and cursor bits replace the unused byte of a 32-bit pixel. */
#define SIDE_BITS_IN_32		24
/* Only this grade and one special part have 4:1. Any other rate may be a board's own limit. */
#define SLOWER_GRADE_HZ		135000000
/* SCLK* is low for two pixels, which leaves it no high time at lower ratios. */
#define MIN_SCLK_MUX		4
#define PANEL_444_MAX_HZ	55000000
#define PANEL_888_MAX_HZ	27500000

static unsigned int load_address(struct ramdac_hw *hw, u16 reg)
{
	ramdac_write(hw, RAMDAC_ALL, SELECT_ADDRESS, FIELD_GET(REG_ADDRESS, reg));
	return FIELD_GET(REG_SELECT, reg);
}

static void write_register(struct ramdac_hw *hw, u16 reg, u8 value)
{
	ramdac_write(hw, RAMDAC_ALL, load_address(hw, reg), value);
}

static u8 read_register(struct ramdac_hw *hw, u16 reg)
{
	return ramdac_read(hw, RAMDAC_ALL, load_address(hw, reg));
}

/* Reserved bits are to be kept as read, and some others clock the CPU and memory. */
static void update_register(struct ramdac_hw *hw, u16 reg, u8 mask, u8 value)
{
	u8 old = read_register(hw, reg);

	ramdac_write(hw, RAMDAC_ALL, FIELD_GET(REG_SELECT, reg), (old & ~mask) | (value & mask));
}

static int bt445_read_register(struct ramdac_hw *hw, enum ramdac_target chip, u16 address)
{
	return read_register(hw, address);
}

static bool has_cursor_field(const struct ramdac_hw *hw)
{
	return hw->ram[RAMDAC_RAM_CURSOR_COLORS].end;
}

static unsigned int side_bits(const struct ramdac_hw *hw)
{
	return hw->caps.overlay_bits + (has_cursor_field(hw) ? CURSOR_BITS : 0);
}

static unsigned int side_shift(const struct ramdac_format *format)
{
	return format->bpp == MAX_DEPTH ? SIDE_BITS_IN_32 : format->bpp;
}

static unsigned int bank_bits(const struct ramdac_hw *hw)
{
	return hw->wiring.port_bits / (hw->wiring.two_banks ? 2 : 1);
}

/* Of the gains advised for each band of VCO rates, one that also suits its neighbor. */
static u8 vco_gain(u32 vco_hz)
{
	if (vco_hz <= 100000000)
		return 7;
	if (vco_hz < 120000000)
		return 6;
	return vco_hz < 140000000 ? 4 : 2;
}

static void bt445_set_pll(struct ramdac_hw *hw)
{
	const struct ramdac_pll *pll = &hw->setup.pll;
	u32 vco_hz = ramdac_pll_rate(hw->wiring.ref_hz, pll) * pll->l;

	update_register(hw, PLL_RATE_0, PLL_M, FIELD_PREP(PLL_M, pll->m));
	update_register(hw, PLL_RATE_1, PLL_L | PLL_N,
			FIELD_PREP(PLL_L, ilog2(pll->l)) | FIELD_PREP(PLL_N, pll->n - 1));
	update_register(hw, PLL_CONTROL, PLL_ENABLE | PLL_GAIN,
			PLL_ENABLE | FIELD_PREP(PLL_GAIN, vco_gain(vco_hz)));
}

static void write_clocks(struct ramdac_hw *hw)
{
	const struct ramdac_setup *setup = &hw->setup;
	u8 load = hw->wiring.no_vidclk ? 0 : LOAD_VIDCLK;

	if (hw->wiring.ref_hz)
		bt445_set_pll(hw);
	else
		update_register(hw, PLL_CONTROL, PLL_ENABLE, 0);

	if (hw->wiring.sclk) {
		load |= LOAD_SCLK | FIELD_PREP(LOAD_EXTRA_PULSE, hw->wiring.sclk_extra_pulse);
		if (setup->mux % setup->timing_step && setup->timing_step % setup->mux)
			load |= LOAD_MORE_SCLKS;
	}
	update_register(hw, PIXEL_LOAD, LOAD_BITS, load);
	update_register(hw, VIDCLK_CYCLE, VIDCLK_RATIO, setup->timing_step - 1);
	update_register(hw, MPX_RATE, MPX_RATIO, setup->mux - 1);
}

static void write_field(struct ramdac_hw *hw, u16 base, struct ramdac_field field)
{
	if (!field.width)
		return;
	write_register(hw, base + MSB_POSITION, field.shift + field.width - 1);
	write_register(hw, base + WIDTH, field.width);
}

static u8 start_position(const struct ramdac_hw *hw)
{
	return hw->wiring.lsb_first ? 0 : hw->wiring.port_bits - hw->out.view.bank * bank_bits(hw);
}

static void bt445_write_format(struct ramdac_hw *hw)
{
	const struct ramdac_format *format = &hw->setup.mode.format;
	u8 syncs = hw->wiring.sync_outputs || hw->wiring.panel ? DIGITAL_SYNCS : 0;
	u8 shift = side_shift(format);

	/*
	 * The panel port must not run while the clock may be too fast for it. The sync
	 * outputs have no such limit, and those that firmware turned on may feed the monitor.
	 */
	update_register(hw, DIGITAL_OUTPUT, DIGITAL_PANEL | syncs, syncs);
	write_clocks(hw);

	write_register(hw, PIXEL_DEPTH, hw->setup.port_bpp);
	write_register(hw, START_POSITION, start_position(hw));
	write_field(hw, FIELD_RED, format->red);
	write_field(hw, FIELD_GREEN, format->green);
	write_field(hw, FIELD_BLUE, format->blue);
	write_field(hw, FIELD_OVERLAY, (struct ramdac_field){ shift, hw->caps.overlay_bits });
	if (has_cursor_field(hw))
		write_field(hw, FIELD_CURSOR,
			    (struct ramdac_field){ shift + hw->caps.overlay_bits, CURSOR_BITS });
	write_register(hw, BYPASS_POSITION, format->selector.shift);
	write_register(hw, BYPASS_WIDTH, 1);
}

/* Whether the bit clears itself is not documented, so clear it explicitly. */
static void pulse_reset(struct ramdac_hw *hw)
{
	update_register(hw, COMMAND_1, CR1_RESET_PIPELINE, 0);
	update_register(hw, COMMAND_1, CR1_RESET_PIPELINE, CR1_RESET_PIPELINE);
}

static void bt445_reset_pipeline(struct ramdac_hw *hw)
{
	pulse_reset(hw);

	if (hw->wiring.panel && ramdac_mode_is_set(hw))
		update_register(hw, DIGITAL_OUTPUT, DIGITAL_PANEL,
				DIGITAL_COLOR | DIGITAL_CLOCK |
				FIELD_PREP(DIGITAL_888, hw->wiring.panel == RAMDAC_PANEL_888) |
				FIELD_PREP(DIGITAL_FALLING_EDGE,
					   hw->wiring.panel == RAMDAC_PANEL_444_FALLING));
}

static void bt445_write_view(struct ramdac_hw *hw)
{
	/* In a mode set it is already right, and the PLL has yet to settle for a reset. */
	if (!hw->wiring.two_banks || read_register(hw, START_POSITION) == start_position(hw))
		return;
	write_register(hw, START_POSITION, start_position(hw));
	pulse_reset(hw);
}

/* @also names the bits to write besides those of the levels, the power and the signature. */
static void write_command_1(struct ramdac_hw *hw, u8 also)
{
	const struct ramdac_output *out = &hw->out;
	/* Sync would swamp a comparison of green. */
	bool sync = out->controls.sync_guns & RAMDAC_GUN_GREEN && out->probe != RAMDAC_PROBE_GREEN;
	u8 power_down = hw->wiring.panel_only ? POWER_DACS_OFF : 0;
	u8 ours = CR1_SYNC | CR1_PEDESTAL | CR1_POWER_DOWN | CR1_SIGNATURE | also;

	/*
	 * The deepest power-down level is never used: it stops clocks that the board may
	 * depend on.
	 */
	if (out->controls.asleep)
		power_down = POWER_DACS_RAM_OFF;

	update_register(hw, COMMAND_1, ours,
			FIELD_PREP(CR1_SYNC, sync) |
			FIELD_PREP(CR1_PEDESTAL, out->controls.pedestal) |
			FIELD_PREP(CR1_POWER_DOWN, power_down) |
			FIELD_PREP(CR1_CONTIGUOUS, hw->setup.mode.lookup == RAMDAC_LOOKUP_INDEX) |
			FIELD_PREP(CR1_SIGNATURE, out->probe == RAMDAC_PROBE_SIGNATURE));
}

static u8 bypass(const struct ramdac_hw *hw)
{
	if (hw->out.controls.flat)
		return 0;
	if (hw->setup.mode.lookup == RAMDAC_LOOKUP_NONE)
		return BYPASS_ALWAYS;
	return hw->setup.mode.format.selector.width ? BYPASS_BY_PIXEL : 0;
}

static void write_command_0(struct ramdac_hw *hw)
{
	const struct ramdac_output *out = &hw->out;

	update_register(hw, COMMAND_0, CR0_PALETTE_RAM | CR0_BLINK_RATE,
			FIELD_PREP(CR0_PALETTE_RAM,
				   out->controls.overlay_mode != RAMDAC_OVERLAY_OPAQUE) |
			FIELD_PREP(CR0_BLINK_RATE, out->controls.blink_rate));
}

static void bt445_write_controls(struct ramdac_hw *hw)
{
	write_command_0(hw);
	update_register(hw, PIXEL_FORMAT, FORMAT_BITS,
			FIELD_PREP(FORMAT_LSB_FIRST, hw->wiring.lsb_first) |
			FIELD_PREP(FORMAT_CURSOR, has_cursor_field(hw)) |
			FIELD_PREP(FORMAT_OVERLAY, !!hw->caps.overlay_bits) |
			FIELD_PREP(FORMAT_BYPASS, bypass(hw)));
	write_command_1(hw, CR1_CONTIGUOUS);
}

static void write_pixel_masks(struct ramdac_hw *hw)
{
	write_register(hw, READ_ENABLE, hw->out.masks.read);
	write_register(hw, BLINK_ENABLE, hw->out.masks.blink);
}

/*
 * Sparse expansion repeats a narrow overlay field across the four planes. The
 * mask then keeps the last copy, which is the field itself.
 */
static void bt445_write_masks(struct ramdac_hw *hw)
{
	const struct ramdac_output *out = &hw->out;

	write_pixel_masks(hw);
	update_register(hw, FIELD_OVERLAY + DISPLAY_ENABLE, OVERLAY_PLANES,
			out->masks.overlay_read);
	update_register(hw, FIELD_OVERLAY + BLINK, OVERLAY_PLANES, out->masks.overlay_blink);
}

static void bt445_write_cursor(struct ramdac_hw *hw)
{
	if (!has_cursor_field(hw))
		return;
	update_register(hw, FIELD_CURSOR + DISPLAY_ENABLE, CURSOR_PLANES, CURSOR_PLANES);
	update_register(hw, FIELD_CURSOR + BLINK, CURSOR_PLANES,
			hw->out.cursor.blink ? CURSOR_PLANES : 0);
}

static void write_test_registers(struct ramdac_hw *hw)
{
	static const u8 operands[] = {
		[RAMDAC_PROBE_RED] = TEST1_RED | TEST1_REFERENCE,
		[RAMDAC_PROBE_GREEN] = TEST1_GREEN | TEST1_REFERENCE,
		[RAMDAC_PROBE_BLUE] = TEST1_RED | TEST1_BLUE,
	};

	write_register(hw, TEST_0, 0);
	/* Its reserved bits reset to 0, and a read would sample the comparator. */
	write_register(hw, TEST_1, operands[hw->out.probe]);
}

static void bt445_write_test(struct ramdac_hw *hw)
{
	write_test_registers(hw);
	write_command_1(hw, CR1_CONTIGUOUS);
}

static void bt445_seek(struct ramdac_hw *hw, enum ramdac_ram ram, unsigned int entry, bool read)
{
	ramdac_write(hw, RAMDAC_ALL, SELECT_ADDRESS, entry);
}

static void bt445_seed(struct ramdac_hw *hw)
{
	unsigned int select = load_address(hw, SIGNATURE);

	for (int shift = 16; shift >= 0; shift -= 8)
		ramdac_write(hw, RAMDAC_ALL, select, hw->seed >> shift);
}

static u8 read_nibble(struct ramdac_hw *hw, u8 test)
{
	write_register(hw, TEST_0, test);
	return FIELD_GET(TEST0_DAC_INPUT, read_register(hw, TEST_0));
}

static u32 bt445_read_probe(struct ramdac_hw *hw)
{
	unsigned int select;
	u32 result = 0;

	switch (hw->out.probe) {
	case RAMDAC_PROBE_INPUTS:
		for (int gun = 0; gun < 3; gun++) {
			result = result << 4 | read_nibble(hw, BIT(gun));
			result = result << 4 | read_nibble(hw, BIT(gun) | TEST0_LOW_NIBBLE);
		}
		write_register(hw, TEST_0, 0);
		return result;
	case RAMDAC_PROBE_SIGNATURE:
		select = load_address(hw, SIGNATURE);
		for (int gun = 0; gun < 3; gun++)
			result = result << 8 | ramdac_read(hw, RAMDAC_ALL, select);
		return result;
	default:
		result = FIELD_GET(TEST1_RESULT, read_register(hw, TEST_1));
		return hw->out.probe == RAMDAC_PROBE_BLUE ? !result : result;
	}
}

static int bt445_detect(struct ramdac_hw *hw)
{
	u8 letter, rate_1, levels;

	if (read_register(hw, ID) != ID_BT445)
		return -ENODEV;
	letter = FIELD_GET(REVISION_LETTER, read_register(hw, REVISION));
	hw->revision = letter >= 0xa ? 'A' + letter - 0xa : 0;

	/* The clock provider reports firmware's rate until there is another. */
	if (!hw->setup.pll.n) {
		rate_1 = read_register(hw, PLL_RATE_1);
		hw->setup.pll.m = FIELD_GET(PLL_M, read_register(hw, PLL_RATE_0));
		hw->setup.pll.n = FIELD_GET(PLL_N, rate_1) + 1;
		hw->setup.pll.l = BIT(FIELD_GET(PLL_L, rate_1));
	}

	if (hw->wiring.keep_levels) {
		levels = read_register(hw, COMMAND_1);
		hw->out.controls.sync_guns = levels & CR1_SYNC ? RAMDAC_GUN_GREEN : 0;
		hw->out.controls.pedestal = levels & CR1_PEDESTAL;
	}
	return 0;
}

/* Narrower fields would depend on how firmware has them address the palette. */
static int kept_check(const struct ramdac_hw *hw, struct ramdac_setup *setup)
{
	static const struct ramdac_format formats[] = {
		RAMDAC_FORMAT_RGB(8, 0, 8, 0, 8, 0, 8),
		RAMDAC_FORMAT_RGB888,
		RAMDAC_FORMAT_XRGB8888,
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(formats); i++)
		if (ramdac_format_equal(&setup->mode.format, &formats[i]) &&
		    setup->mode.lookup != RAMDAC_LOOKUP_NONE)
			return 0;
	return ramdac_refuse(setup, -EOPNOTSUPP, "the pixel format is firmware's");
}

static void kept_write_test(struct ramdac_hw *hw)
{
	write_test_registers(hw);
	write_command_1(hw, 0);
}

static void kept_write_controls(struct ramdac_hw *hw)
{
	write_command_0(hw);
	write_command_1(hw, 0);
}

/* For a chip whose clock and pixel format are firmware's, and are never written. */
static const struct ramdac_chip_ops kept_format_ops = {
	.detect = bt445_detect,
	.check = kept_check,
	.write = {
		[RAMDAC_GROUP_TEST] = kept_write_test,
		[RAMDAC_GROUP_CONTROLS] = kept_write_controls,
		[RAMDAC_GROUP_MASKS] = write_pixel_masks,
	},
	.seek = bt445_seek,
	.read_register = bt445_read_register,
};

static const char *configure_kept(struct ramdac_hw *hw)
{
	const struct ramdac_wiring *wiring = &hw->wiring;

	if (wiring->ref_hz || wiring->overlay_bits || wiring->two_banks || wiring->panel ||
	    wiring->sync_outputs)
		return "keep_format: it rules out ref_hz, overlay, banks, panel and sync outputs";

	/* Firmware's format may take pixels past the palette, and so past a test's colors. */
	hw->probes = 0;
	hw->ops = &kept_format_ops;
	return NULL;
}

static const char *bt445_configure(struct ramdac_hw *hw)
{
	struct ramdac_wiring *wiring = &hw->wiring;

	if (!wiring->port_bits)
		wiring->port_bits = PORT_BITS;

	if (!hw->board->bus->ops->read)
		return "write_only: the chip must be read, to keep its CPU clock running";
	if (wiring->port_bits > PORT_BITS)
		return "port_bits: the pixel port has 64 pins";
	if (wiring->two_banks && (wiring->lsb_first || wiring->port_bits % 2))
		return "two_banks: two banks need an even port that is unpacked from the top";
	if (wiring->overlay_bits == 3)
		return "overlay_bits: three overlay planes cannot be told apart in true color";
	if (wiring->vidclk_ratio && (!wiring->sclk || wiring->vidclk_ratio < 2 ||
				     wiring->vidclk_ratio > FIELD_MAX(VIDCLK_RATIO) + 1))
		return "vidclk_ratio: a VIDCLK ratio is 2 to 64, and needs SCLK loading";
	if (wiring->no_vidclk && wiring->ref_hz)
		return "no_vidclk: a board cannot divide the PLL's clock by itself";
	if (wiring->panel > RAMDAC_PANEL_888 || (wiring->panel_only && !wiring->panel))
		return "panel: there is no such panel";
	if (wiring->keep_format)
		return configure_kept(hw);

	if (wiring->panel)
		hw->caps.max_clock_hz = min_t(u32, hw->caps.max_clock_hz,
					      wiring->panel == RAMDAC_PANEL_888 ?
					      PANEL_888_MAX_HZ : PANEL_444_MAX_HZ);
	if (wiring->panel_only)
		hw->probes &= ~RAMDAC_PROBES_LEVELS;
	return NULL;
}

static bool overlaps(struct ramdac_field field, unsigned int shift, unsigned int width)
{
	return field.width && width && field.shift < shift + width &&
	       shift < field.shift + field.width;
}

static int check_format(const struct ramdac_hw *hw, struct ramdac_setup *setup)
{
	const struct ramdac_format *format = &setup->mode.format;
	unsigned int shift = side_shift(format), bits = side_bits(hw);

	if (format->selector.width &&
	    (format->selector.width > 1 || setup->mode.lookup != RAMDAC_LOOKUP_RAMP))
		return ramdac_refuse(setup, -EOPNOTSUPP, "only one bit can bypass a gamma ramp");
	if (shift + bits > MAX_DEPTH || overlaps(format->red, shift, bits) ||
	    overlaps(format->green, shift, bits) || overlaps(format->blue, shift, bits) ||
	    overlaps(format->selector, shift, bits))
		return ramdac_refuse(setup, -EOPNOTSUPP, "no room is left for overlay and cursor");

	setup->port_bpp = max_t(unsigned int, format->bpp, shift + bits);
	return 0;
}

static int bt445_check(const struct ramdac_hw *hw, struct ramdac_setup *setup)
{
	const struct ramdac_wiring *wiring = &hw->wiring;
	int err;

	err = check_format(hw, setup);
	if (err)
		return err;
	if (setup->port_bpp * setup->mux > bank_bits(hw))
		return ramdac_refuse(setup, -EOPNOTSUPP, "a load is wider than the pixel port");
	if (setup->mux == 4 && wiring->grade_hz != SLOWER_GRADE_HZ && !wiring->has_mux4)
		return ramdac_refuse(setup, -EOPNOTSUPP, "4:1 needs the 135 MHz grade or has_mux4");
	if (wiring->sclk && setup->mux < MIN_SCLK_MUX)
		return ramdac_refuse(setup, -EOPNOTSUPP, "SCLK loading needs 4:1 or more");

	setup->timing_step = wiring->vidclk_ratio ?: setup->mux;
	/* P0 strobes the comparator. It comes first in a load, or else last in the port. */
	setup->strobes_comparator = wiring->lsb_first ||
				    setup->port_bpp * setup->mux == bank_bits(hw);
	return 0;
}

static const struct ramdac_chip_ops bt445_ops = {
	.configure = bt445_configure,
	.detect = bt445_detect,
	.check = bt445_check,
	.write = {
		[RAMDAC_GROUP_FORMAT] = bt445_write_format,
		[RAMDAC_GROUP_TEST] = bt445_write_test,
		[RAMDAC_GROUP_VIEW] = bt445_write_view,
		[RAMDAC_GROUP_CONTROLS] = bt445_write_controls,
		[RAMDAC_GROUP_MASKS] = bt445_write_masks,
		[RAMDAC_GROUP_CURSOR] = bt445_write_cursor,
	},
	.reset_pipeline = bt445_reset_pipeline,
	.set_pll = bt445_set_pll,
	.seek = bt445_seek,
	.seed = bt445_seed,
	.read_probe = bt445_read_probe,
	.read_register = bt445_read_register,
};

/* The test and signature registers mean something only at the right moment. */
static const struct ramdac_register bt445_registers[] = {
	{ "id", ID },
	{ "revision", REVISION },
	{ "command 0", COMMAND_0 },
	{ "command 1", COMMAND_1 },
	{ "read mask", READ_ENABLE },
	{ "blink mask", BLINK_ENABLE },
	{ "red msb", FIELD_RED + MSB_POSITION },
	{ "red width", FIELD_RED + WIDTH },
	{ "green msb", FIELD_GREEN + MSB_POSITION },
	{ "green width", FIELD_GREEN + WIDTH },
	{ "blue msb", FIELD_BLUE + MSB_POSITION },
	{ "blue width", FIELD_BLUE + WIDTH },
	{ "overlay msb", FIELD_OVERLAY + MSB_POSITION },
	{ "overlay width", FIELD_OVERLAY + WIDTH },
	{ "overlay read mask", FIELD_OVERLAY + DISPLAY_ENABLE },
	{ "overlay blink mask", FIELD_OVERLAY + BLINK },
	{ "cursor msb", FIELD_CURSOR + MSB_POSITION },
	{ "cursor width", FIELD_CURSOR + WIDTH },
	{ "cursor read mask", FIELD_CURSOR + DISPLAY_ENABLE },
	{ "cursor blink mask", FIELD_CURSOR + BLINK },
	{ "bypass position", BYPASS_POSITION },
	{ "digital output", DIGITAL_OUTPUT },
	{ "vidclk cycle", VIDCLK_CYCLE },
	{ "pll rate 0", PLL_RATE_0 },
	{ "pll rate 1", PLL_RATE_1 },
	{ "pll control", PLL_CONTROL },
	{ "pixel load", PIXEL_LOAD },
	{ "start position", START_POSITION },
	{ "pixel format", PIXEL_FORMAT },
	{ "mpx rate", MPX_RATE },
	{ "pixel depth", PIXEL_DEPTH },
	{}
};

const struct ramdac_chip ramdac_bt445 = {
	.name = "bt445",
	.ops = &bt445_ops,
	.caps = {
		.features = RAMDAC_HAS_BLINK | RAMDAC_HAS_OPAQUE_OVERLAY | RAMDAC_HAS_PEDESTAL,
		.max_clock_hz = 150000000,
		.color_bits = 8,
		.overlay_bits = 4,
		.sync_guns = RAMDAC_GUN_GREEN,
	},
	.ram = {
		[RAMDAC_RAM_PALETTE] = { 0, 256, SELECT_PALETTE },
		[RAMDAC_RAM_OVERLAY] = { 0, 16, SELECT_OVERLAY },
		[RAMDAC_RAM_CURSOR_COLORS] = { 0, 4, SELECT_CURSOR_COLORS },
	},
	.registers = bt445_registers,
	.pll = &ramdac_pll_bt445,
	.mux_ratios = ~RAMDAC_MUX(1),
	.usual_mux_ratios = ~RAMDAC_MUX(1),
	.selects = 8,
	.address_cycles = 1,
	.palette_wraps = true,
	.probes = RAMDAC_PROBES_ALL,
	.probe_may_stall = true,
	.needs_porches = true,
	.blinks_48_16 = true,
	.wake_ms = 1000,
	.signature_max_hz = 150000000,
	/* About 2.8 mA: 105 mV into a monitor and 210 mV without. */
	.sense_level = { 38, 20 },
};
EXPORT_SYMBOL_GPL(ramdac_bt445);
