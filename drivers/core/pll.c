// SPDX-License-Identifier: GPL-2.0-only
/* The PLL solver. It is pure arithmetic, and ramdacctl builds it for the host too. */
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/math64.h>

#include <ramdac/pll.h>

#define CLOCK_TOLERANCE_PERCENT 1

static u64 distance(u64 a, u64 b)
{
	return a > b ? a - b : b - a;
}

/**
 * ramdac_pll_rate() - the output of a PLL
 * @ref_hz: its crystal
 * @pll: its setting
 *
 * Return: the rate, to the nearest hertz.
 */
u32 ramdac_pll_rate(u32 ref_hz, const struct ramdac_pll *pll)
{
	u32 divisor = pll->n * pll->l;

	return div_u64((u64)ref_hz * pll->m + divisor / 2, divisor);
}
EXPORT_SYMBOL_GPL(ramdac_pll_rate);

/**
 * ramdac_pll_solve() - find the setting that comes closest to a rate
 * @limits: what the PLL can do
 * @ref_hz: its crystal
 * @target_hz: the rate wanted
 * @max_hz: a rate that the result must not pass, such as the speed grade
 * @best: the result
 *
 * Errors are compared exactly, as fractions. Of equally good settings the one
 * with the least L wins, then the least N, then the least M. The result may be
 * far from @target_hz: see ramdac_clock_matches().
 *
 * Return: 0, -EINVAL for a crystal out of range, or -ERANGE if every setting
 * passes @max_hz.
 */
int ramdac_pll_solve(const struct ramdac_pll_limits *limits, u32 ref_hz, u32 target_hz,
		     u32 max_hz, struct ramdac_pll *best)
{
	u32 best_divisor = 0;
	u64 best_error = 0;

	if (ref_hz < limits->ref_min_hz || ref_hz > limits->ref_max_hz)
		return -EINVAL;

	for (u32 l = 1; l <= limits->l_max; l *= 2) {
		for (u32 n = limits->n_min; n <= limits->n_max; n++) {
			for (u32 m = limits->m_min; m <= limits->m_max; m++) {
				u64 product = (u64)ref_hz * m;
				u32 divisor = n * l;
				u64 error = distance(product, (u64)target_hz * divisor);

				if (product < (u64)limits->vco_min_hz * n ||
				    product > (u64)limits->vco_max_hz * n ||
				    product > (u64)max_hz * divisor)
					continue;
				if (best_divisor && error * best_divisor >= best_error * divisor)
					continue;

				best_error = error;
				best_divisor = divisor;
				*best = (struct ramdac_pll){ .m = m, .n = n, .l = l };
			}
		}
	}

	return best_divisor ? 0 : -ERANGE;
}
EXPORT_SYMBOL_GPL(ramdac_pll_solve);

/**
 * ramdac_clock_matches() - whether a clock is close enough for a mode
 * @wanted_hz: the mode's clock
 * @actual_hz: what the hardware gives
 *
 * Half a percent, which VESA asks for, would refuse 640x480 at 60 Hz on a
 * 20 MHz crystal.
 *
 * Return: true if they differ by 1 % at most.
 */
bool ramdac_clock_matches(u32 wanted_hz, u32 actual_hz)
{
	return distance(wanted_hz, actual_hz) * 100 <= (u64)wanted_hz * CLOCK_TOLERANCE_PERCENT;
}
EXPORT_SYMBOL_GPL(ramdac_clock_matches);
