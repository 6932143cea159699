// SPDX-License-Identifier: GPL-2.0-only
/* The Bt458, the Bt451 with its 4-bit DACs, and the Bt457 with its one. */
#include <linux/bitfield.h>
#include <linux/errno.h>
#include <linux/export.h>

#include <ramdac/chip.h>

#define SELECT_ADDRESS		0
#define SELECT_PALETTE		1
#define SELECT_CONTROL		2
#define SELECT_OVERLAY		3

#define READ_MASK		0x04
#define BLINK_MASK		0x05
#define COMMAND			0x06
#define  COMMAND_MUX_5		BIT(7)
#define  COMMAND_RAM_ENABLE	BIT(6)
#define  COMMAND_BLINK_RATE	GENMASK(5, 4)
#define  COMMAND_OVERLAY_BLINK	GENMASK(3, 2)
#define  COMMAND_OVERLAY_SHOW	GENMASK(1, 0)
#define TEST			0x07
#define  TEST_DAC_INPUT		GENMASK(7, 4)
#define  TEST_LOW_NIBBLE	BIT(3)

static bool is_single_dac(const struct ramdac_hw *hw)
{
	return hw->chip->caps.features & RAMDAC_IS_GRAY;
}

static void write_control(struct ramdac_hw *hw, enum ramdac_target chip, u8 address, u8 value)
{
	ramdac_write(hw, chip, SELECT_ADDRESS, address);
	ramdac_write(hw, chip, SELECT_CONTROL, value);
}

static void write_control_everywhere(struct ramdac_hw *hw, u8 address, u8 value)
{
	ramdac_write(hw, RAMDAC_ALL, SELECT_ADDRESS, address);
	for (int chip = ramdac_first_chip(hw); chip <= ramdac_last_enable(hw); chip++)
		ramdac_write(hw, chip, SELECT_CONTROL, value);
}

static int bt458_read_register(struct ramdac_hw *hw, enum ramdac_target chip, u16 address)
{
	ramdac_write(hw, chip, SELECT_ADDRESS, address);
	return ramdac_read(hw, chip, SELECT_CONTROL);
}

/* A Bt457 that shares an 8-bit bus keeps the color cycle that it answers to here. */
static u8 channel(const struct ramdac_hw *hw, enum ramdac_target chip)
{
	return hw->wiring.gang == RAMDAC_GANG_8BIT ? BIT(chip - RAMDAC_RED) : 0;
}

static void bt458_write_format(struct ramdac_hw *hw)
{
	for (int chip = ramdac_first_chip(hw); chip <= ramdac_last_enable(hw); chip++)
		write_control(hw, chip, TEST, channel(hw, chip));
}

static void bt458_write_command(struct ramdac_hw *hw)
{
	const struct ramdac_output *out = &hw->out;
	u8 command = FIELD_PREP(COMMAND_BLINK_RATE, out->controls.blink_rate) |
		     FIELD_PREP(COMMAND_OVERLAY_BLINK, out->masks.overlay_blink) |
		     FIELD_PREP(COMMAND_OVERLAY_SHOW, out->masks.overlay_read);

	if (hw->setup.mux == 5)
		command |= COMMAND_MUX_5;
	if (out->controls.overlay_mode != RAMDAC_OVERLAY_OPAQUE)
		command |= COMMAND_RAM_ENABLE;
	write_control_everywhere(hw, COMMAND, command);
}

static void bt458_write_masks(struct ramdac_hw *hw)
{
	write_control_everywhere(hw, READ_MASK, hw->out.masks.read);
	write_control_everywhere(hw, BLINK_MASK, hw->out.masks.blink);
	bt458_write_command(hw);
}

static void bt458_seek(struct ramdac_hw *hw, enum ramdac_ram ram, unsigned int entry, bool read)
{
	ramdac_write(hw, RAMDAC_ALL, SELECT_ADDRESS, entry);
}

/* The read mask must take a value, and the blink mask beside it must not follow. */
static bool masks_are_registers(struct ramdac_hw *hw, enum ramdac_target chip)
{
	u8 blink = bt458_read_register(hw, chip, BLINK_MASK);
	u8 mask = bt458_read_register(hw, chip, READ_MASK);
	u8 pattern = ~blink;
	bool found;

	ramdac_write(hw, chip, SELECT_CONTROL, pattern);
	found = ramdac_read(hw, chip, SELECT_CONTROL) == pattern &&
		bt458_read_register(hw, chip, BLINK_MASK) == blink;
	write_control(hw, chip, READ_MASK, mask);
	return found;
}

static void write_first_cycles(struct ramdac_hw *hw, const u8 bytes[3])
{
	bt458_seek(hw, RAMDAC_RAM_PALETTE, 0, false);
	for (int cycle = 0; cycle < 3; cycle++)
		ramdac_write(hw, RAMDAC_ALL, SELECT_PALETTE, bytes[cycle]);
}

static void read_first_cycles(struct ramdac_hw *hw, u8 bytes[3])
{
	enum ramdac_target reader = hw->wiring.gang == RAMDAC_GANG_24BIT ? RAMDAC_RED : RAMDAC_ALL;

	bt458_seek(hw, RAMDAC_RAM_PALETTE, 0, true);
	for (int cycle = 0; cycle < 3; cycle++)
		bytes[cycle] = ramdac_read(hw, reader, SELECT_PALETTE);
}

/* Without an ID, the three differ in how far three cycles go and in the bits they keep. */
static bool palette_fits_chip(struct ramdac_hw *hw)
{
	static const u8 low_bits[3] = { 0x0f, 0x0f, 0x0f };
	bool one_cycle = is_single_dac(hw) && hw->wiring.gang != RAMDAC_GANG_8BIT;
	u8 saved[3], kept[3], address;

	read_first_cycles(hw, saved);
	/* Only the red lane was saved, so on a 24-bit bus the reads have to tell. */
	if (hw->wiring.gang == RAMDAC_GANG_24BIT)
		return ramdac_read(hw, RAMDAC_RED, SELECT_ADDRESS) == 3;

	write_first_cycles(hw, low_bits);
	address = ramdac_read(hw, ramdac_first_chip(hw), SELECT_ADDRESS);
	read_first_cycles(hw, kept);
	write_first_cycles(hw, saved);

	return address == (one_cycle ? 3 : 1) &&
	       !((kept[0] | kept[1] | kept[2]) & 0x0f) == (hw->caps.color_bits == 4);
}

static int bt458_detect(struct ramdac_hw *hw)
{
	for (int chip = ramdac_first_chip(hw); chip <= ramdac_last_chip(hw); chip++)
		if (!masks_are_registers(hw, chip))
			return -ENODEV;

	bt458_write_format(hw);
	return palette_fits_chip(hw) ? 0 : -ENODEV;
}

static int bt458_check(const struct ramdac_hw *hw, struct ramdac_setup *setup)
{
	if (setup->mode.format.bpp < 8 || !ramdac_is_indexed_or_ganged(hw, &setup->mode))
		return ramdac_refuse(setup, -EOPNOTSUPP, "each chip takes one 8-bit index a pixel");
	return 0;
}

static u8 read_nibble(struct ramdac_hw *hw, enum ramdac_target chip, u8 test)
{
	write_control(hw, chip, TEST, test);
	return FIELD_GET(TEST_DAC_INPUT, ramdac_read(hw, chip, SELECT_CONTROL));
}

static u32 bt458_read_probe(struct ramdac_hw *hw)
{
	int guns = hw->caps.features & RAMDAC_IS_GRAY ? 1 : 3;
	u32 color = 0;

	for (int gun = 0; gun < guns; gun++) {
		enum ramdac_target chip = hw->wiring.gang ? RAMDAC_RED + gun : RAMDAC_ALL;
		u8 test = is_single_dac(hw) ? channel(hw, chip) : BIT(gun);

		color = color << 8 | read_nibble(hw, chip, test) << 4;
		if (hw->caps.color_bits > 4)
			color |= read_nibble(hw, chip, test | TEST_LOW_NIBBLE);
	}
	bt458_write_format(hw);
	return color;
}

static const struct ramdac_chip_ops bt458_ops = {
	.detect = bt458_detect,
	.check = bt458_check,
	.write = {
		[RAMDAC_GROUP_FORMAT] = bt458_write_format,
		[RAMDAC_GROUP_CONTROLS] = bt458_write_command,
		[RAMDAC_GROUP_MASKS] = bt458_write_masks,
	},
	.seek = bt458_seek,
	.read_probe = bt458_read_probe,
	.read_register = bt458_read_register,
};

/* Reading the test register samples the picture, so it is left out. */
static const struct ramdac_register bt458_registers[] = {
	{ "read mask", READ_MASK },
	{ "blink mask", BLINK_MASK },
	{ "command", COMMAND },
	{}
};

#define BT458_FAMILY(grade_mhz, bits, more_features) \
	.ops = &bt458_ops, \
	.caps = { \
		.features = RAMDAC_HAS_BLINK | RAMDAC_HAS_OPAQUE_OVERLAY | (more_features), \
		.max_clock_hz = (grade_mhz) * 1000000, \
		.color_bits = (bits), \
		.overlay_bits = 2, \
	}, \
	.ram = { \
		[RAMDAC_RAM_PALETTE] = { 0, 256, SELECT_PALETTE }, \
		[RAMDAC_RAM_OVERLAY] = { 0, 4, SELECT_OVERLAY }, \
	}, \
	.registers = bt458_registers, \
	.mux_ratios = RAMDAC_MUX(4) | RAMDAC_MUX(5), \
	.usual_mux_ratios = RAMDAC_MUX(4), \
	.selects = 4, \
	.address_cycles = 1, \
	.palette_wraps = true, \
	.reset = RAMDAC_RESET_BEFORE_INIT, \
	.retrace_loads = 256, \
	.probes = BIT(RAMDAC_PROBE_INPUTS)

/* No grade is documented for the Bt451, so it is given the Bt458's. */
const struct ramdac_chip ramdac_bt451 = {
	.name = "bt451",
	BT458_FAMILY(165, 4, 0),
};
EXPORT_SYMBOL_GPL(ramdac_bt451);

const struct ramdac_chip ramdac_bt457 = {
	.name = "bt457",
	.gangs = BIT(RAMDAC_GANG_8BIT) | BIT(RAMDAC_GANG_24BIT),
	BT458_FAMILY(135, 8, RAMDAC_IS_GRAY),
};
EXPORT_SYMBOL_GPL(ramdac_bt457);

const struct ramdac_chip ramdac_bt458 = {
	.name = "bt458",
	BT458_FAMILY(165, 8, 0),
};
EXPORT_SYMBOL_GPL(ramdac_bt458);
