// SPDX-License-Identifier: GPL-2.0-only
/* Apart from bt445.c so that ramdacctl can build it for the host. */
#include <linux/export.h>

#include <ramdac/pll.h>

const struct ramdac_pll_limits ramdac_pll_bt445 = {
	.ref_min_hz = 6000000,
	.ref_max_hz = 25000000,
	.vco_min_hz = 75000000,
	/* The VCO runs to 160 MHz, but no gain setting is given above 150. */
	.vco_max_hz = 150000000,
	.m_min = 24,
	.m_max = 63,
	.n_min = 4,
	.n_max = 15,
	.l_max = 8,
	.settle_us = 26000,
};
EXPORT_SYMBOL_GPL(ramdac_pll_bt445);
