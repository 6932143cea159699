// SPDX-License-Identifier: GPL-2.0-only
/* What DEC's TURBOchannel boards have in common. */

#include <linux/io.h>
#include <linux/module.h>
#include <linux/sizes.h>

#include <ramdac/version.h>

#include "../rival.h"
#include "tc.h"

#define TC_BOARD_SIZE		SZ_4M

/* An estimate: ten clocks of the fastest bus, for a write and the barrier after it. */
#define TC_DAC_CYCLE_NS		400

static const struct ramdac_io_layout tc_dac_layout = {
	.stride = 4,
	.width = 1,
};

static const struct ramdac_wiring tc_dac_wiring = {
	.mux_ratios = RAMDAC_MUX(4),
	.sync_guns = RAMDAC_GUN_GREEN,
	.pedestal = true,
	/* Every driver that shows a cursor on these boards agrees, to a pixel. */
	.cursor_dx = -3,
};

#ifdef CONFIG_CPU_HAS_WB
/*
 * A palette must fit in 17,000 instructions. As in writeb(), the write buffer is drained before
 * each byte, or it would merge them; but the routine that does so is looked up once.
 */
static void tc_write_colors(struct ramdac_bus *bus, unsigned int select, const u32 *colors,
			    unsigned int count)
{
	const struct ramdac_io_bus *io = container_of(bus, struct ramdac_io_bus, bus);
	u8 *port = (u8 __force *)io->base + select * tc_dac_layout.stride;
	void (*drain)(void) = __wbflush;
	const u8 *bytes = (const u8 *)colors, *end = bytes + 4 * count;

	/* These machines are little-endian. */
	do {
		u8 red = bytes[2], green = bytes[1], blue = bytes[0];

		__sync();
		drain();
		WRITE_ONCE(*port, red);
		__sync();
		drain();
		WRITE_ONCE(*port, green);
		__sync();
		drain();
		WRITE_ONCE(*port, blue);
		bytes += 4;
	} while (bytes != end);
}
#endif

/**
 * ramdac_tc_claim() - reserve and map a board, and describe its Bt459
 * @tc: zeroed
 * @dev: the device of a &struct tc_dev
 * @dac_offset: where the Bt459 lies in the slot
 * @frontend: the name of the front end, or NULL
 *
 * The board is not accessed.
 *
 * Return: 0, or an errno that has been logged.
 */
int ramdac_tc_claim(struct ramdac_tc *tc, struct device *dev, u32 dac_offset, const char *frontend)
{
	const struct resource *slot = &to_tc_dev(dev)->resource;
	int ret = ramdac_may_take_display(dev, frontend);

	if (ret)
		return ret;
	if (resource_size(slot) < TC_BOARD_SIZE)
		return dev_err_probe(dev, -ENODEV, "the slot %pR is too small\n", slot);
	if (!devm_request_mem_region(dev, slot->start, TC_BOARD_SIZE, dev_name(dev)))
		return dev_err_probe(dev, -EBUSY, "another driver holds %pR; left alone\n", slot);

	tc->slot = devm_ioremap(dev, slot->start, TC_BOARD_SIZE);
	if (!tc->slot)
		return dev_err_probe(dev, -ENOMEM, "cannot map %pR\n", slot);

	dev_set_drvdata(dev, tc);
	tc->board.dev = dev;
	tc->board.frontend = frontend;
	tc->board.chip = &ramdac_bt459;
	tc->board.bus = &tc->io.bus;
	tc->board.wiring = tc_dac_wiring;
	tc->board.legacy = &tc->legacy;
	/* What the kernel's own drivers let a program map as registers. */
	tc->legacy.registers_start = slot->start;
	tc->legacy.registers_size = SZ_2M;

	ret = ramdac_io_bus_init(&tc->io, tc->slot + dac_offset, &tc_dac_layout, TC_DAC_CYCLE_NS);
#ifdef CONFIG_CPU_HAS_WB
	tc->io.ops.write_colors = tc_write_colors;
#endif
	return ret;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_tc_claim);

/**
 * ramdac_tc_set_vram() - say where a board's frame buffer is
 * @tc: a board that has been claimed
 * @offset: where the first visible pixel lies in the slot
 * @size: how many bytes may be used from there
 */
void ramdac_tc_set_vram(struct ramdac_tc *tc, u32 offset, u32 size)
{
	iosys_map_set_vaddr_iomem(&tc->board.vram, tc->slot + offset);
	tc->board.vram_phys = to_tc_dev(tc->board.dev)->resource.start + offset;
	tc->board.vram_size = size;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_tc_set_vram);

/**
 * ramdac_tc_register_driver() - register a driver, and log the boards that it cannot have
 * @driver: the driver; undo this with tc_unregister_driver()
 *
 * Return: 0 or an errno.
 */
int ramdac_tc_register_driver(struct tc_driver *driver)
{
	int ret;

#ifdef CONFIG_TC
	driver->driver.bus = &tc_bus_type;
#endif
	ret = tc_register_driver(driver);
	if (!ret && driver->driver.bus)
		ramdac_report_rivals(&driver->driver);
	return ret;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_tc_register_driver);

MODULE_DESCRIPTION("Common code of the TURBOchannel RAMDAC boards");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
