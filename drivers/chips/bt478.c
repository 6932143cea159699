// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Bt478, and the Bt471 and Bt476 that it becomes at 6 bits: a plain VGA palette.
 * Documentation/adding-a-chip.rst shows this file.
 */
#include <linux/errno.h>
#include <linux/export.h>

#include <ramdac/chip.h>

#define SELECT_WRITE_ADDRESS	0
#define SELECT_PALETTE		1
#define SELECT_MASK		2
#define SELECT_READ_ADDRESS	3

/* On many later copies, a write after four reads of the mask goes to a hidden register. */
static void write_mask(struct ramdac_hw *hw, u8 value)
{
	ramdac_write(hw, RAMDAC_ALL, SELECT_WRITE_ADDRESS, 0);
	ramdac_write(hw, RAMDAC_ALL, SELECT_MASK, value);
}

/* The mask is the same at any address, unlike what other chips have at its select. */
static u8 read_mask(struct ramdac_hw *hw)
{
	ramdac_write(hw, RAMDAC_ALL, SELECT_WRITE_ADDRESS, 1);
	return ramdac_read(hw, RAMDAC_ALL, SELECT_MASK);
}

/* There is no ID, so see whether the mask keeps two values, and then give it back its own. */
static int bt478_detect(struct ramdac_hw *hw)
{
	u8 mask = read_mask(hw);
	bool found;

	write_mask(hw, 0x5a);
	found = read_mask(hw) == 0x5a;
	write_mask(hw, 0xa5);
	found &= read_mask(hw) == 0xa5;
	write_mask(hw, mask);
	return found ? 0 : -ENODEV;
}

/* Pins decide what a later chip has a command register for. */
static const char *bt478_configure(struct ramdac_hw *hw)
{
	if (hw->wiring.six_bit)
		hw->caps.color_bits = 6;
	hw->wiring.pedestal = hw->wiring.setup_high;
	return NULL;
}

static unsigned int bt478_selects(const struct ramdac_wiring *wiring)
{
	return wiring->no_rs2 ? 4 : 8;
}

static int bt478_check(const struct ramdac_hw *hw, struct ramdac_setup *setup)
{
	if (setup->mode.format.bpp != 8 || !ramdac_is_indexed_or_ganged(hw, &setup->mode))
		return ramdac_refuse(setup, -EOPNOTSUPP, "the chip takes one 8-bit index a pixel");
	return 0;
}

static void bt478_write_masks(struct ramdac_hw *hw)
{
	write_mask(hw, hw->out.masks.read);
}

static void bt478_seek(struct ramdac_hw *hw, enum ramdac_ram ram, unsigned int entry, bool read)
{
	ramdac_write(hw, RAMDAC_ALL, read ? SELECT_READ_ADDRESS : SELECT_WRITE_ADDRESS, entry);
}

static int bt478_read_register(struct ramdac_hw *hw, enum ramdac_target chip, u16 address)
{
	return read_mask(hw);
}

static const struct ramdac_chip_ops bt478_ops = {
	.selects = bt478_selects,
	.configure = bt478_configure,
	.detect = bt478_detect,
	.check = bt478_check,
	.write[RAMDAC_GROUP_MASKS] = bt478_write_masks,
	.seek = bt478_seek,
	.read_register = bt478_read_register,
};

static const struct ramdac_register bt478_registers[] = {
	{ "read mask", SELECT_MASK },
	{}
};

/* The overlay is left out, since the chip has no mask with which the core could hide it. */
const struct ramdac_chip ramdac_bt478 = {
	.name = "bt478",
	.ops = &bt478_ops,
	.caps = { .max_clock_hz = 80000000, .color_bits = 8 },
	.ram[RAMDAC_RAM_PALETTE] = { 0, 256, SELECT_PALETTE },
	.registers = bt478_registers,
	.mux_ratios = RAMDAC_MUX(1),
	.usual_mux_ratios = RAMDAC_MUX(1),
	.selects = 8,
	.address_cycles = 1,
	.palette_wraps = true,
	.recovery_clocks = 6,
};
EXPORT_SYMBOL_GPL(ramdac_bt478);
