/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_PLL_H
#define RAMDAC_PLL_H

#include <linux/types.h>

/**
 * struct ramdac_pll - a PLL setting; the output is reference * m / (n * l)
 * @m: multiplier
 * @n: divisor
 * @l: divisor after the VCO, a power of two
 */
struct ramdac_pll {
	u8 m;
	u8 n;
	u8 l;
};

/**
 * struct ramdac_pll_limits - what a PLL can be set to; all bounds are inclusive
 * @ref_min_hz: slowest crystal
 * @ref_max_hz: fastest crystal
 * @vco_min_hz: least reference * m / n
 * @vco_max_hz: greatest reference * m / n
 * @m_min: least multiplier
 * @m_max: greatest multiplier
 * @n_min: least divisor
 * @n_max: greatest divisor
 * @l_max: greatest divisor after the VCO
 * @settle_us: how long a new rate may take to settle
 */
struct ramdac_pll_limits {
	u32 ref_min_hz;
	u32 ref_max_hz;
	u32 vco_min_hz;
	u32 vco_max_hz;
	u8 m_min;
	u8 m_max;
	u8 n_min;
	u8 n_max;
	u8 l_max;
	u32 settle_us;
};

extern const struct ramdac_pll_limits ramdac_pll_bt445;

u32 ramdac_pll_rate(u32 ref_hz, const struct ramdac_pll *pll);
int ramdac_pll_solve(const struct ramdac_pll_limits *limits, u32 ref_hz, u32 target_hz,
		     u32 max_hz, struct ramdac_pll *best);
bool ramdac_clock_matches(u32 wanted_hz, u32 actual_hz);

#endif
