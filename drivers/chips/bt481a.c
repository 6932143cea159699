// SPDX-License-Identifier: GPL-2.0-only
/* The Bt481A: a VGA palette that also takes true color, a byte at a time. */
#include <linux/bitfield.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include <ramdac/chip.h>

#define SELECT_WRITE_ADDRESS	0
#define SELECT_PALETTE		1
#define SELECT_MASK		2
#define SELECT_READ_ADDRESS	3
/* With this, those four reach the overlay colors and command A instead. */
#define SELECT_RS2		4
#define SELECT_COMMAND_A	(SELECT_RS2 | SELECT_MASK)

#define A_MODE			GENMASK(7, 4)
#define A_RS2			BIT(2)
#define A_BGR			BIT(1)
#define A_INDIRECT		BIT(0)

/* The indirect registers, and a number for command A beside them. */
#define PIXEL_MASK		0
#define OVERLAY_MASK		1
#define COMMAND_B		2
#define  B_TRUE_COLOR_OVERLAY	BIT(6)
#define  B_PEDESTAL		BIT(5)
#define  B_SYNC_GUNS		GENMASK(4, 2)
#define  B_8BIT			BIT(1)
#define  B_SLEEP		BIT(0)
#define COMMAND_A		0x100

#define ARMING_READS		4
#define SINGLE_EDGE_MAX_HZ	100000000
#define DUAL_EDGE_MAX_HZ	66000000

struct true_color_mode {
	struct ramdac_format format;
	bool dual_edge;
	u8 clocks_per_pixel;
	u8 code;
	/* The chip calls it BGR when blue comes first, at the lowest address. */
	bool blue_first;
};

/* Dual-edge modes come first: they reach the higher pixel rates. */
static const struct true_color_mode true_color_modes[] = {
	{ RAMDAC_FORMAT_XRGB1555, true, 1, 0x8 },
	{ RAMDAC_FORMAT_RGB565, true, 1, 0xc },
	{ RAMDAC_FORMAT_XRGB8888, true, 2, 0x9, true },
	{ RAMDAC_FORMAT_XBGR8888, true, 2, 0x9 },
	{ RAMDAC_FORMAT_XRGB1555, false, 2, 0xa },
	{ RAMDAC_FORMAT_RGB565, false, 2, 0xe },
	{ RAMDAC_FORMAT_RGB888, false, 3, 0xf, true },
	{ RAMDAC_FORMAT_BGR888, false, 3, 0xf },
};

static const struct true_color_mode *find_true_color(const struct ramdac_hw *hw,
						     const struct ramdac_mode *mode)
{
	struct ramdac_format format = mode->format;

	/* The last byte of 32 bits may be an index. */
	if (format.selector.shift == 24 && format.selector.width == 8)
		format.selector = (struct ramdac_field){};

	for (unsigned int i = 0; i < ARRAY_SIZE(true_color_modes); i++)
		if (ramdac_format_equal(&format, &true_color_modes[i].format) &&
		    (hw->wiring.dual_edge || !true_color_modes[i].dual_edge))
			return &true_color_modes[i];
	return NULL;
}

/* True color bypasses the palette, so a screen of one color needs pseudo color. */
static u8 command_a(const struct ramdac_hw *hw)
{
	const struct true_color_mode *mode = find_true_color(hw, &hw->setup.mode);

	if (!mode || (hw->out.controls.flat && !hw->wiring.truecol_low))
		return 0;
	return FIELD_PREP(A_MODE, mode->code) | FIELD_PREP(A_BGR, mode->blue_first);
}

static u8 command_b(const struct ramdac_hw *hw)
{
	const struct ramdac_output *out = &hw->out;

	/* SENSE* watches all three guns, and sync on any of them would trip it. */
	return B_8BIT | FIELD_PREP(B_TRUE_COLOR_OVERLAY, !!hw->ram[RAMDAC_RAM_OVERLAY].end) |
	       FIELD_PREP(B_PEDESTAL, out->controls.pedestal) |
	       FIELD_PREP(B_SYNC_GUNS, out->probe ? 0 : out->controls.sync_guns) |
	       FIELD_PREP(B_SLEEP, out->controls.asleep);
}

/* This works whatever state the chip is in. */
static void set_command_a(struct ramdac_hw *hw, u8 value)
{
	if (!hw->wiring.no_rs2) {
		ramdac_write(hw, RAMDAC_ALL, SELECT_COMMAND_A, value);
		return;
	}

	/*
	 * A write to another register restarts the count of reads that unlocks command
	 * register A.
	 */
	ramdac_write(hw, RAMDAC_ALL, SELECT_WRITE_ADDRESS, 0);
	for (int i = 0; i < ARMING_READS; i++)
		ramdac_read(hw, RAMDAC_ALL, SELECT_MASK);
	ramdac_write(hw, RAMDAC_ALL, SELECT_MASK, value);
}

static void write_command_a(struct ramdac_hw *hw, u8 extra)
{
	set_command_a(hw, command_a(hw) | extra);
}

/* Whether the address advances here is not documented, so it is loaded each time. */
static void write_indirect(struct ramdac_hw *hw, u8 address, u8 value)
{
	ramdac_write(hw, RAMDAC_ALL, SELECT_WRITE_ADDRESS, address);
	ramdac_write(hw, RAMDAC_ALL, SELECT_MASK, value);
}

static u8 read_indirect(struct ramdac_hw *hw, u8 address)
{
	ramdac_write(hw, RAMDAC_ALL, SELECT_WRITE_ADDRESS, address);
	return ramdac_read(hw, RAMDAC_ALL, SELECT_MASK);
}

/* The overlay mask takes effect only with the next write of the pixel mask. */
static void write_indirect_masks(struct ramdac_hw *hw, u8 overlay, u8 pixel)
{
	write_indirect(hw, OVERLAY_MASK, overlay);
	write_indirect(hw, PIXEL_MASK, pixel);
}

static void bt481a_write_masks(struct ramdac_hw *hw)
{
	const struct ramdac_format *format = &hw->setup.mode.format;
	/* In true color the mask guards only a fourth byte, lest it be taken for an index. */
	bool indexes = format->bpp == 8 || format->selector.width;

	write_command_a(hw, A_INDIRECT);
	write_indirect_masks(hw, hw->out.masks.overlay_read, indexes ? hw->out.masks.read : 0);
	write_command_a(hw, 0);
}

static void bt481a_write_commands(struct ramdac_hw *hw)
{
	if (!hw->wiring.six_bit) {
		write_command_a(hw, A_INDIRECT);
		write_indirect(hw, COMMAND_B, command_b(hw));
	}
	write_command_a(hw, 0);
}

/* Without RS2 only a write is promised to reach command A. */
static int read_command_a(struct ramdac_hw *hw)
{
	return hw->wiring.no_rs2 ? -ENXIO : ramdac_read(hw, RAMDAC_ALL, SELECT_COMMAND_A);
}

static int bt481a_read_register(struct ramdac_hw *hw, enum ramdac_target chip, u16 address)
{
	int mode;
	u8 value;

	if (address == COMMAND_A)
		return read_command_a(hw);

	/* The way to the others is through command A, which must keep firmware's mode. */
	mode = ramdac_mode_is_set(hw) ? command_a(hw) : read_command_a(hw);
	if (mode < 0)
		return mode;
	set_command_a(hw, (mode & (A_MODE | A_BGR)) | A_INDIRECT);
	value = read_indirect(hw, address);
	set_command_a(hw, mode);
	return value;
}

static void bt481a_seek(struct ramdac_hw *hw, enum ramdac_ram ram, unsigned int entry, bool read)
{
	unsigned int select = read ? SELECT_READ_ADDRESS : SELECT_WRITE_ADDRESS;

	if (ram == RAMDAC_RAM_OVERLAY && hw->wiring.no_rs2)
		write_command_a(hw, A_RS2);
	else if (ram == RAMDAC_RAM_OVERLAY)
		select |= SELECT_RS2;
	ramdac_write(hw, RAMDAC_ALL, select, entry);
}

/* While A2 stands in for RS2, the mask's select is command A itself. */
static void bt481a_finish(struct ramdac_hw *hw, enum ramdac_ram ram)
{
	if (ram == RAMDAC_RAM_OVERLAY && hw->wiring.no_rs2)
		ramdac_write(hw, RAMDAC_ALL, SELECT_MASK, command_a(hw));
}

static u32 bt481a_read_probe(struct ramdac_hw *hw)
{
	return hw->board->ops->sense_pin(hw->board);
}

static unsigned int bt481a_selects(const struct ramdac_wiring *wiring)
{
	return wiring->no_rs2 ? SELECT_RS2 : 2 * SELECT_RS2;
}

static const char *bt481a_configure(struct ramdac_hw *hw)
{
	struct ramdac_wiring *wiring = &hw->wiring;

	if (wiring->no_rs2 && !hw->board->bus->ops->read)
		return "no_rs2: without RS2 the chip must be read, to reach its command register";
	if (wiring->no_rs2)
		hw->ram[RAMDAC_RAM_OVERLAY].select &= ~SELECT_RS2;

	/* A low 6/8 pin voids all of command B, and a high SETUP pin its pedestal bit. */
	if (wiring->six_bit) {
		hw->caps.color_bits = 6;
		hw->caps.sync_guns = 0;
	}
	if (wiring->six_bit || wiring->setup_high) {
		hw->caps.features &= ~RAMDAC_HAS_PEDESTAL;
		wiring->pedestal = wiring->setup_high;
	}
	/* SENSE* needs a flat field, and no sync on any gun. */
	if (!hw->board->ops->sense_pin || wiring->truecol_low || wiring->six_bit)
		hw->probes = 0;
	return NULL;
}

/*
 * Command B's power-up value cannot serve as an ID, since nothing resets it.
 * Look instead for separate registers behind the mask's select.
 */
static int bt481a_detect(struct ramdac_hw *hw)
{
	static const u8 overlay_pattern = 0x05, pixel_pattern = 0xca;
	int read_a = read_command_a(hw);
	u8 mode = read_a < 0 ? command_a(hw) : read_a & (A_MODE | A_BGR);
	u8 overlay, pixel;
	bool found;

	set_command_a(hw, mode | A_INDIRECT);
	overlay = read_indirect(hw, OVERLAY_MASK) & 0x0f;
	pixel = read_indirect(hw, PIXEL_MASK);
	write_indirect_masks(hw, overlay_pattern, pixel_pattern);
	found = (read_indirect(hw, OVERLAY_MASK) & 0x0f) == overlay_pattern;

	/* Plain memory would pass that, but here A0 = 0 gives the pixel mask at any address. */
	set_command_a(hw, mode);
	found &= read_indirect(hw, OVERLAY_MASK) == pixel_pattern;
	set_command_a(hw, mode | A_INDIRECT);

	if (found && hw->wiring.keep_levels && !hw->wiring.six_bit) {
		u8 levels = read_indirect(hw, COMMAND_B);

		hw->out.controls.sync_guns = FIELD_GET(B_SYNC_GUNS, levels);
		hw->out.controls.pedestal = levels & B_PEDESTAL || hw->wiring.setup_high;
	}
	write_indirect_masks(hw, overlay, pixel);
	set_command_a(hw, mode);
	return found ? 0 : -ENODEV;
}

static int bt481a_check(const struct ramdac_hw *hw, struct ramdac_setup *setup)
{
	const struct true_color_mode *mode = find_true_color(hw, &setup->mode);
	u32 input_hz;

	if (setup->mode.format.bpp == 8 && ramdac_is_indexed_or_ganged(hw, &setup->mode) &&
	    !hw->wiring.truecol_low)
		return 0;
	if (!mode || setup->mode.lookup != RAMDAC_LOOKUP_NONE)
		return ramdac_refuse(setup, -EOPNOTSUPP, "the chip, as wired, has no such mode");

	input_hz = setup->mode.timing.pixelclock * mode->clocks_per_pixel;
	if (input_hz > hw->caps.max_clock_hz ||
	    input_hz > (mode->dual_edge ? DUAL_EDGE_MAX_HZ : SINGLE_EDGE_MAX_HZ))
		return ramdac_refuse(setup, -ERANGE, "the chip cannot take the bytes that fast");

	setup->clocks_per_pixel = mode->clocks_per_pixel;
	/* Command B lets the overlay into true color, and a low 6/8 pin voids it. */
	setup->hides_overlay = hw->wiring.six_bit;
	return 0;
}

static const struct ramdac_chip_ops bt481a_ops = {
	.selects = bt481a_selects,
	.configure = bt481a_configure,
	.detect = bt481a_detect,
	.check = bt481a_check,
	.write = {
		[RAMDAC_GROUP_TEST] = bt481a_write_commands,
		[RAMDAC_GROUP_CONTROLS] = bt481a_write_commands,
		[RAMDAC_GROUP_MASKS] = bt481a_write_masks,
	},
	.seek = bt481a_seek,
	.finish = bt481a_finish,
	.read_probe = bt481a_read_probe,
	.read_register = bt481a_read_register,
};

static const struct ramdac_register bt481a_registers[] = {
	{ "command a", COMMAND_A },
	{ "command b", COMMAND_B },
	{ "read mask", PIXEL_MASK },
	{ "overlay read mask", OVERLAY_MASK },
	{}
};

const struct ramdac_chip ramdac_bt481a = {
	.name = "bt481a",
	.ops = &bt481a_ops,
	.caps = {
		.features = RAMDAC_HAS_PEDESTAL,
		.max_clock_hz = 110000000,
		.color_bits = 8,
		.overlay_bits = 4,
		.sync_guns = RAMDAC_GUN_RED | RAMDAC_GUN_GREEN | RAMDAC_GUN_BLUE,
	},
	.ram = {
		[RAMDAC_RAM_PALETTE] = { 0, 256, SELECT_PALETTE },
		[RAMDAC_RAM_OVERLAY] = { 1, 16, SELECT_RS2 | SELECT_PALETTE },
	},
	.registers = bt481a_registers,
	.mux_ratios = RAMDAC_MUX(1),
	.usual_mux_ratios = RAMDAC_MUX(1),
	.selects = 8,
	.address_cycles = 1,
	.palette_wraps = true,
	.recovery_clocks = 6,
	.probes = BIT(RAMDAC_PROBE_RED),
	.probe_is_live = true,
	.wake_ms = 1000,
	/* About 7 mA: 260 mV into a monitor and 520 mV without. */
	.sense_level = { 101, 80 },
};
EXPORT_SYMBOL_GPL(ramdac_bt481a);
