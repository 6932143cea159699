/* SPDX-License-Identifier: GPL-2.0-only */
/* What DEC's TURBOchannel boards have in common. */
#ifndef RAMDAC_TC_H
#define RAMDAC_TC_H

#include <linux/tc.h>

#include <ramdac/board.h>
#include <ramdac/compat.h>
#include <ramdac/legacy.h>

/**
 * struct ramdac_tc - a TURBOchannel board with a Bt459
 * @board: what the core sees
 * @io: the way to the Bt459
 * @legacy: what the kernel's own driver called the board
 * @slot: the board's whole address space
 * @dac: the core's handle
 */
struct ramdac_tc {
	struct ramdac_board board;
	struct ramdac_io_bus io;
	struct ramdac_legacy legacy;
	void __iomem *slot;
	struct ramdac *dac;
};

int ramdac_tc_claim(struct ramdac_tc *tc, struct device *dev, u32 dac_offset, const char *frontend);
void ramdac_tc_set_vram(struct ramdac_tc *tc, u32 offset, u32 size);
int ramdac_tc_register_driver(struct tc_driver *driver);

/* Not static, so that tests can bind them on a kernel that has no TURBOchannel. */
extern struct tc_driver ramdac_pmag_ba_driver;
extern struct tc_driver ramdac_pmagb_b_driver;

#endif
