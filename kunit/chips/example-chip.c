// SPDX-License-Identifier: GPL-2.0-only
/* The driver of Documentation/adding-a-chip.rst: a plain palette DAC, with a VGA's four ports. */
#include <linux/errno.h>

#include <ramdac/chip.h>

#include "example.h"

#define SELECT_WRITE_ADDRESS	0
#define SELECT_PALETTE		1
#define SELECT_MASK		2
#define SELECT_READ_ADDRESS	3

/* There is no ID, so see whether the mask keeps a value, and then give it back its own. */
static int example_detect(struct ramdac_hw *hw)
{
	u8 mask = ramdac_read(hw, RAMDAC_ALL, SELECT_MASK), other = ~mask;
	bool found;

	ramdac_write(hw, RAMDAC_ALL, SELECT_MASK, other);
	found = ramdac_read(hw, RAMDAC_ALL, SELECT_MASK) == other;
	ramdac_write(hw, RAMDAC_ALL, SELECT_MASK, mask);
	return found ? 0 : -ENODEV;
}

static int example_check(const struct ramdac_hw *hw, struct ramdac_setup *setup)
{
	if (setup->mode.format.bpp != 8 || !ramdac_is_indexed_or_ganged(hw, &setup->mode))
		return ramdac_refuse(setup, -EOPNOTSUPP, "the chip takes one 8-bit index a pixel");
	return 0;
}

static void example_write_masks(struct ramdac_hw *hw)
{
	ramdac_write(hw, RAMDAC_ALL, SELECT_MASK, hw->out.masks.read);
}

static void example_seek(struct ramdac_hw *hw, enum ramdac_ram ram, unsigned int entry, bool read)
{
	ramdac_write(hw, RAMDAC_ALL, read ? SELECT_READ_ADDRESS : SELECT_WRITE_ADDRESS, entry);
}

static int example_read_register(struct ramdac_hw *hw, enum ramdac_target target, u16 address)
{
	return ramdac_read(hw, target, address);
}

static const struct ramdac_chip_ops example_ops = {
	.detect = example_detect,
	.check = example_check,
	.write[RAMDAC_GROUP_MASKS] = example_write_masks,
	.seek = example_seek,
	.read_register = example_read_register,
};

static const struct ramdac_register example_registers[] = {
	{ "pixel mask", SELECT_MASK },
	{}
};

const struct ramdac_chip ramdac_example = {
	.name = "example",
	.ops = &example_ops,
	.caps = { .max_clock_hz = 80000000, .color_bits = 8 },
	.ram[RAMDAC_RAM_PALETTE] = { 0, 256, SELECT_PALETTE },
	.registers = example_registers,
	.mux_ratios = RAMDAC_MUX(1),
	.usual_mux_ratios = RAMDAC_MUX(1),
	.selects = 4,
	.address_cycles = 1,
	.palette_wraps = true,
};
EXPORT_SYMBOL_GPL(ramdac_example);
