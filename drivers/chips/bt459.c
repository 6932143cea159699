// SPDX-License-Identifier: GPL-2.0-only
/* The Bt459, and the Bt468, which is an 8:1 Bt459 with fewer modes. */
#include <linux/bitfield.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/log2.h>
#include <linux/minmax.h>

#include <ramdac/chip.h>

#include "bt459.h"

#define MAX_UNMULTIPLEXED_HZ	50000000
#define CURSOR_Y_DELAY		32

/* What depends on the multiplex ratio. Delays and extras are in pixels. */
struct mux_facts {
	u8 code;
	u8 cursor_delay;
	u8 window_delay;
	u8 extra_width;
	u8 extra_height;
};

static const struct mux_facts mux_facts[] = {
	[1] = { 2, 37, 5, 2, 2 },
	[4] = { 1, 52, 20, 8, 2 },
	[5] = { 3, 57, 25, 10, 2 },
	/* The Bt468's bit table wants code 2, though its example writes the Bt459's 1. */
	[8] = { 2, 72, 40, 16, 16 },
};

struct variant {
	u8 id;
	u8 uncounted_lines;
	bool has_block_mode;
	bool has_interleave;
	bool always_contended;
};

static const struct variant *variant(const struct ramdac_hw *hw)
{
	return hw->chip->variant;
}

/* Both bytes every time: after entry 0xff the counter has carried into the high one. */
static void load_address(struct ramdac_hw *hw, u16 address)
{
	ramdac_write(hw, RAMDAC_ALL, SELECT_ADDRESS_LOW, address);
	ramdac_write(hw, RAMDAC_ALL, SELECT_ADDRESS_HIGH, address >> 8);
}

static int bt459_read_register(struct ramdac_hw *hw, enum ramdac_target chip, u16 address)
{
	load_address(hw, address);
	return ramdac_read(hw, chip, SELECT_CONTROL);
}

static u8 command_0(const struct ramdac_hw *hw)
{
	unsigned int bpp = min_t(unsigned int, hw->setup.mode.format.bpp, 8);

	return FIELD_PREP(CR0_MUX, mux_facts[hw->setup.mux].code) |
	       FIELD_PREP(CR0_OVERLAY_0, hw->out.controls.overlay_mode == RAMDAC_OVERLAY_OPAQUE) |
	       FIELD_PREP(CR0_BLINK_RATE, hw->out.controls.blink_rate) |
	       FIELD_PREP(CR0_BLOCK_MODE, 3 - ilog2(bpp));
}

static u8 command_2(const struct ramdac_hw *hw, enum ramdac_target chip)
{
	const struct ramdac_output *out = &hw->out;
	/* Each chip of a gang drives its gun from IOG. Sync would swamp a comparison. */
	bool sync = out->controls.sync_guns & RAMDAC_GUN_GREEN &&
		    (chip == RAMDAC_ALL || chip == RAMDAC_GREEN) &&
		    out->probe != RAMDAC_PROBE_GREEN;

	return FIELD_PREP(CR2_SYNC, sync) |
	       FIELD_PREP(CR2_PEDESTAL, out->controls.pedestal) |
	       FIELD_PREP(CR2_CHANNEL, chip) |
	       FIELD_PREP(CR2_PLL_BLANK, out->controls.pll_from_blank) |
	       FIELD_PREP(CR2_X_OVERLAY, out->controls.overlay_mode == RAMDAC_OVERLAY_KEYED) |
	       FIELD_PREP(CR2_X_CURSOR, out->controls.cursor_two_color) |
	       FIELD_PREP(CR2_DATA_STROBE, out->probe == RAMDAC_PROBE_INPUTS);
}

static u8 interleave(const struct ramdac_hw *hw)
{
	return FIELD_PREP(CR3_INTERLEAVE, hw->wiring.interleave) |
	       FIELD_PREP(CR3_FIRST_PIXEL, hw->out.view.first_port) |
	       FIELD_PREP(CR3_OVERLAY_INTERLEAVE, hw->wiring.interleave_overlay) |
	       FIELD_PREP(CR3_UNDERLAY, hw->out.controls.overlay_mode == RAMDAC_OVERLAY_UNDERLAY);
}

static u8 comparison(const struct ramdac_hw *hw)
{
	if (!(BIT(hw->out.probe) & RAMDAC_PROBES_LEVELS))
		return 0;
	if (hw->wiring.gang || hw->out.probe == RAMDAC_PROBE_GREEN)
		return TEST_GREEN | TEST_REFERENCE;
	return TEST_RED | (hw->out.probe == RAMDAC_PROBE_RED ? TEST_REFERENCE : TEST_BLUE);
}

static u8 cursor_command(const struct ramdac_output *out)
{
	return (out->cursor.shown ? CR4_PLANES : 0) |
	       FIELD_PREP(CR4_CROSSHAIR, out->cursor.crosshair_slot) |
	       FIELD_PREP(CR4_OR, out->cursor.crosshair_or) |
	       FIELD_PREP(CR4_THICKNESS, out->cursor.crosshair_thickness / 2) |
	       FIELD_PREP(CR4_BLINK, out->cursor.blink);
}

static u8 register_value(const struct ramdac_hw *hw, enum ramdac_target chip, u16 address)
{
	const struct ramdac_output *out = &hw->out;

	switch (address) {
	case COMMAND_0:
		return command_0(hw);
	case COMMAND_1:
		return FIELD_PREP(CR1_PAN, out->view.pan) |
		       FIELD_PREP(CR1_ZOOM, out->view.zoom - 1);
	case COMMAND_2:
		return command_2(hw, chip);
	case READ_MASK:
		return out->masks.read;
	case BLINK_MASK:
		return out->masks.blink;
	case OVERLAY_READ_MASK:
		return out->masks.overlay_read;
	case OVERLAY_BLINK_MASK:
		return out->masks.overlay_blink;
	case INTERLEAVE:
		return interleave(hw);
	case TEST:
		return comparison(hw) | FIELD_PREP(TEST_PHASE, out->phase);
	case SIGNATURE_RED ... SIGNATURE_BLUE:
		return hw->seed >> 8 * (SIGNATURE_BLUE - address);
	case CURSOR_COMMAND:
		return cursor_command(out);
	default:
		/* The reserved registers. */
		return 0;
	}
}

static void write_registers(struct ramdac_hw *hw, u16 first, u16 last)
{
	load_address(hw, first);
	for (int chip = ramdac_first_chip(hw); chip <= ramdac_last_enable(hw); chip++)
		for (u16 address = first; address <= last; address++)
			ramdac_write(hw, chip, SELECT_CONTROL, register_value(hw, chip, address));
}

static void write_register(struct ramdac_hw *hw, u16 address)
{
	write_registers(hw, address, address);
}

/* The last byte of each pair of coordinates arms the latch, so they go in order. */
static void write_coordinates(struct ramdac_hw *hw, u16 first, const u16 *values, int count)
{
	load_address(hw, first);
	for (int chip = ramdac_first_chip(hw); chip <= ramdac_last_enable(hw); chip++) {
		for (int i = 0; i < count; i++) {
			ramdac_write(hw, chip, SELECT_CONTROL, values[i]);
			ramdac_write(hw, chip, SELECT_CONTROL, values[i] >> 8);
		}
	}
}

static void bt459_write_format(struct ramdac_hw *hw)
{
	write_registers(hw, COMMAND_0, TEST);
}

static void bt459_write_test(struct ramdac_hw *hw)
{
	write_register(hw, COMMAND_2);
	write_register(hw, TEST);
}

static void bt459_write_view(struct ramdac_hw *hw)
{
	write_register(hw, COMMAND_1);
	if (hw->wiring.interleave)
		write_register(hw, INTERLEAVE);
}

static void bt459_write_controls(struct ramdac_hw *hw)
{
	write_registers(hw, COMMAND_0, COMMAND_2);
	if (hw->caps.features & RAMDAC_HAS_KEYED_OVERLAY)
		write_register(hw, INTERLEAVE);
}

static void bt459_write_masks(struct ramdac_hw *hw)
{
	write_registers(hw, READ_MASK, OVERLAY_BLINK_MASK);
}

static void bt459_write_cursor(struct ramdac_hw *hw)
{
	write_register(hw, CURSOR_COMMAND);
}

/* The chip counts pixels from the start of sync. */
static u16 column(const struct ramdac_hw *hw, int x, int delay)
{
	const struct videomode *vm = &hw->setup.mode.timing;
	int origin = vm->hsync_len + vm->hback_porch;

	return clamp(x + origin + hw->wiring.cursor_dx - delay, 0, COORDINATE_MAX);
}

/* And lines from a sync pulse early in vertical blanking, which begins with the front porch. */
static int line(const struct ramdac_hw *hw, int y)
{
	const struct videomode *vm = &hw->setup.mode.timing;
	int origin = ramdac_vtotal(vm) - vm->vactive - variant(hw)->uncounted_lines;

	return y + origin + hw->wiring.cursor_dy;
}

static void bt459_write_position(struct ramdac_hw *hw)
{
	int y = line(hw, hw->out.position.y + RAMDAC_CURSOR_CENTER) - CURSOR_Y_DELAY;
	u16 values[] = {
		column(hw, hw->out.position.x + RAMDAC_CURSOR_CENTER,
		       mux_facts[hw->setup.mux].cursor_delay),
		clamp(y, -RAMDAC_CURSOR_SIZE, CURSOR_Y_MAX) & COORDINATE_MAX,
	};

	if (hw->out.position.parked)
		values[1] = CURSOR_Y_MAX;
	write_coordinates(hw, CURSOR_X, values, ARRAY_SIZE(values));
}

static void bt459_write_window(struct ramdac_hw *hw)
{
	const struct mux_facts *facts = &mux_facts[hw->setup.mux];
	u16 values[] = { 0, 0, COORDINATE_MAX, COORDINATE_MAX };

	if (hw->out.window.width) {
		values[0] = column(hw, hw->out.window.x, facts->window_delay);
		values[1] = clamp(line(hw, hw->out.window.y), 0, COORDINATE_MAX);
		values[2] = hw->out.window.width - facts->extra_width;
		values[3] = hw->out.window.height - facts->extra_height;
	}
	write_coordinates(hw, WINDOW_X, values, ARRAY_SIZE(values));
}

static void bt459_seek(struct ramdac_hw *hw, enum ramdac_ram ram, unsigned int entry, bool read)
{
	static const u16 bases[RAMDAC_NR_RAMS] = {
		[RAMDAC_RAM_OVERLAY] = OVERLAY_COLORS,
		[RAMDAC_RAM_CURSOR_COLORS] = CURSOR_COLORS,
		[RAMDAC_RAM_CURSOR] = CURSOR_RAM,
	};

	load_address(hw, bases[ram] + entry);
}

static void bt459_seed(struct ramdac_hw *hw)
{
	write_registers(hw, SIGNATURE_RED, SIGNATURE_BLUE);
}

static u32 read_signature(struct ramdac_hw *hw, enum ramdac_target chip)
{
	u32 value = 0;

	load_address(hw, SIGNATURE_RED);
	for (int gun = 0; gun < 3; gun++)
		value = value << 8 | ramdac_read(hw, chip, SELECT_CONTROL);
	return value;
}

static u32 bt459_read_probe(struct ramdac_hw *hw)
{
	enum ramdac_probe probe = hw->out.probe;
	u32 result = 0;

	if (BIT(probe) & RAMDAC_PROBES_LEVELS) {
		int chip = hw->wiring.gang ? RAMDAC_RED + probe - RAMDAC_PROBE_RED : RAMDAC_ALL;
		bool first_is_higher = bt459_read_register(hw, chip, TEST) & TEST_RESULT;

		return comparison(hw) & TEST_BLUE ? !first_is_higher : first_is_higher;
	}
	if (!hw->wiring.gang)
		return read_signature(hw, RAMDAC_ALL);

	for (int chip = RAMDAC_RED; chip <= RAMDAC_BLUE; chip++) {
		if (probe == RAMDAC_PROBE_INPUTS)
			result = result << 8 | bt459_read_register(hw, chip, SIGNATURE_GREEN);
		else
			result = (result * 3 + read_signature(hw, chip)) & 0xffffff;
	}
	return result;
}

static const char *bt459_configure(struct ramdac_hw *hw)
{
	if (hw->wiring.interleave > (variant(hw)->has_interleave ? 4 : 0) ||
	    (hw->wiring.interleave_overlay && !variant(hw)->has_interleave))
		return "interleave: the chip lacks that interleave";

	/* Until the revision is known to be free of it. */
	hw->cursor_contended = true;
	return NULL;
}

static int bt459_detect(struct ramdac_hw *hw)
{
	bool revision_b = true;

	for (int chip = ramdac_first_chip(hw); chip <= ramdac_last_chip(hw); chip++) {
		if (bt459_read_register(hw, chip, ID) != variant(hw)->id)
			return -ENODEV;
		/* Revision A gives the last byte on its bus, and none of those was 0xbN. */
		if (FIELD_GET(REVISION_LETTER, bt459_read_register(hw, chip, REVISION)) != 0xb)
			revision_b = false;
	}
	hw->revision = revision_b ? 'B' : 'A';
	hw->cursor_contended = !revision_b || variant(hw)->always_contended;

	if (hw->wiring.keep_levels) {
		u8 levels = bt459_read_register(hw, hw->wiring.gang ? RAMDAC_GREEN : RAMDAC_ALL,
						COMMAND_2);

		hw->out.controls.sync_guns = levels & CR2_SYNC ? RAMDAC_GUN_GREEN : 0;
		hw->out.controls.pedestal = levels & CR2_PEDESTAL;
	}
	return 0;
}

static int bt459_check(const struct ramdac_hw *hw, struct ramdac_setup *setup)
{
	unsigned int bpp = setup->mode.format.bpp;

	if (!ramdac_is_indexed_or_ganged(hw, &setup->mode))
		return ramdac_refuse(setup, -EOPNOTSUPP, "each chip takes one index a pixel");
	if (hw->wiring.interleave >= setup->mux)
		return ramdac_refuse(setup, -EINVAL, "the interleave needs a higher mux ratio");
	if (setup->mux == 1 && setup->mode.timing.pixelclock > MAX_UNMULTIPLEXED_HZ)
		return ramdac_refuse(setup, -ERANGE, "at 1:1 the clock ends at 50 MHz");

	if (bpp < 8) {
		if (!variant(hw)->has_block_mode || !is_power_of_2(bpp) || setup->mux == 1 ||
		    hw->wiring.interleave)
			return ramdac_refuse(setup, -EOPNOTSUPP, "there is no block mode for it");
		/* Each port holds a whole byte of pixels. */
		setup->load_bytes = setup->mux;
	} else if (setup->mux > 1) {
		setup->max_pan = setup->mux - 1;
		setup->max_zoom = hw->caps.max_zoom;
	}
	return 0;
}

static const struct ramdac_chip_ops bt459_ops = {
	.configure = bt459_configure,
	.detect = bt459_detect,
	.check = bt459_check,
	.write = {
		[RAMDAC_GROUP_FORMAT] = bt459_write_format,
		[RAMDAC_GROUP_TEST] = bt459_write_test,
		[RAMDAC_GROUP_VIEW] = bt459_write_view,
		[RAMDAC_GROUP_CONTROLS] = bt459_write_controls,
		[RAMDAC_GROUP_MASKS] = bt459_write_masks,
		[RAMDAC_GROUP_WINDOW] = bt459_write_window,
		[RAMDAC_GROUP_POSITION] = bt459_write_position,
		[RAMDAC_GROUP_CURSOR] = bt459_write_cursor,
	},
	.seek = bt459_seek,
	.seed = bt459_seed,
	.read_probe = bt459_read_probe,
	.read_register = bt459_read_register,
};

/*
 * The Bt468's list starts at the second entry. The test and signature registers
 * are left out: reading them means something only at the right moment.
 */
static const struct ramdac_register bt459_registers[] = {
	{ "interleave", INTERLEAVE },
	{ "id", ID },
	{ "command 0", COMMAND_0 },
	{ "command 1", COMMAND_1 },
	{ "command 2", COMMAND_2 },
	{ "read mask", READ_MASK },
	{ "blink mask", BLINK_MASK },
	{ "overlay read mask", OVERLAY_READ_MASK },
	{ "overlay blink mask", OVERLAY_BLINK_MASK },
	{ "cursor command", CURSOR_COMMAND },
	{ "cursor x low", CURSOR_X },
	{ "cursor x high", CURSOR_X + 1 },
	{ "cursor y low", CURSOR_Y },
	{ "cursor y high", CURSOR_Y + 1 },
	{ "window x low", WINDOW_X },
	{ "window x high", WINDOW_X + 1 },
	{ "window y low", WINDOW_Y },
	{ "window y high", WINDOW_Y + 1 },
	{ "window width low", WINDOW_WIDTH },
	{ "window width high", WINDOW_WIDTH + 1 },
	{ "window height low", WINDOW_HEIGHT },
	{ "window height high", WINDOW_HEIGHT + 1 },
	{}
};

/* The sense levels give about 2.8 mA: 105 mV into a monitor and 210 mV without. */
#define BT459_FAMILY(grade_mhz, zoom, more_features) \
	.ops = &bt459_ops, \
	.caps = { \
		.features = RAMDAC_HAS_BLINK | RAMDAC_HAS_CROSSHAIR | \
			    RAMDAC_HAS_TWO_COLOR_CURSOR | RAMDAC_HAS_OPAQUE_OVERLAY | \
			    RAMDAC_HAS_PEDESTAL | RAMDAC_HAS_PLL_OUTPUT | (more_features), \
		.max_clock_hz = (grade_mhz) * 1000000, \
		.color_bits = 8, \
		.cursor_size = 64, \
		.cursor_colors = 3, \
		.overlay_bits = 4, \
		.max_zoom = (zoom), \
		.sync_guns = RAMDAC_GUN_GREEN, \
	}, \
	.ram = { \
		[RAMDAC_RAM_PALETTE] = { 0, 256, SELECT_PALETTE }, \
		[RAMDAC_RAM_OVERLAY] = { 0, 16, SELECT_CONTROL }, \
		[RAMDAC_RAM_CURSOR_COLORS] = { 1, 4, SELECT_CONTROL }, \
		[RAMDAC_RAM_CURSOR] = { 0, 1024, SELECT_CONTROL }, \
	}, \
	.gangs = BIT(RAMDAC_GANG_8BIT), \
	.selects = 4, \
	.address_cycles = 2, \
	.reset = RAMDAC_RESET_AFTER_INIT, \
	.probes = RAMDAC_PROBES_ALL, \
	.probe_needs_cursor = true, \
	.signature_by_phase = true, \
	.retrace_loads = 257, \
	.sense_level = { 38, 20 }

const struct ramdac_chip ramdac_bt459 = {
	.name = "bt459",
	.variant = &(const struct variant){
		.id = 0x4a,
		.uncounted_lines = 1,
		.has_block_mode = true,
		.has_interleave = true,
	},
	.registers = bt459_registers,
	.mux_ratios = RAMDAC_MUX(1) | RAMDAC_MUX(4) | RAMDAC_MUX(5),
	.usual_mux_ratios = RAMDAC_MUX(4),
	.signature_max_hz = 135000000,
	BT459_FAMILY(150, 16, RAMDAC_HAS_KEYED_OVERLAY),
};
EXPORT_SYMBOL_GPL(ramdac_bt459);

const struct ramdac_chip ramdac_bt468 = {
	.name = "bt468",
	.variant = &(const struct variant){
		.id = 0x4f,
		.uncounted_lines = 2,
		.always_contended = true,
	},
	.registers = bt459_registers + 1,
	.mux_ratios = RAMDAC_MUX(8),
	.usual_mux_ratios = RAMDAC_MUX(8),
	.pan_drags = true,
	.signature_max_hz = 200000000,
	BT459_FAMILY(200, 1, 0),
};
EXPORT_SYMBOL_GPL(ramdac_bt468);
