// SPDX-License-Identifier: GPL-2.0-only
/* The PLL solver, against the Bt445 datasheet's table and against a search of its own. */
#include <kunit/test.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include <ramdac/pll.h>

#define MHZ	1000000U

static const struct {
	u32 ref_hz;
	u8 m, n, l;
	u32 printed_khz;
} table[] = {
#include "bt445-pll-table.h"
};

/* A common multiple of every N * L, so that each rate is a whole number of units. */
#define UNITS_PER_HZ	(360360U * 8)

static u64 units(u32 ref_hz, u32 m, u32 n, u32 l)
{
	return (u64)ref_hz * m * (UNITS_PER_HZ / (n * l));
}

static u64 miss(u32 ref_hz, const struct ramdac_pll *pll, u32 target_hz)
{
	return abs_diff(units(ref_hz, pll->m, pll->n, pll->l), (u64)target_hz * UNITS_PER_HZ);
}

static bool is_legal(u32 ref_hz, const struct ramdac_pll *pll, u32 max_hz)
{
	if (pll->m < 24 || pll->m > 63 || pll->n < 4 || pll->n > 15 ||
	    !is_power_of_2(pll->l) || pll->l > 8)
		return false;

	return units(ref_hz, pll->m, pll->n, 1) >= 75ULL * MHZ * UNITS_PER_HZ &&
	       units(ref_hz, pll->m, pll->n, 1) <= 150ULL * MHZ * UNITS_PER_HZ &&
	       units(ref_hz, pll->m, pll->n, pll->l) <= (u64)max_hz * UNITS_PER_HZ;
}

static void at_least_as_close_as_the_datasheet(struct kunit *test)
{
	unsigned int compared = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(table); i++) {
		struct ramdac_pll printed = { table[i].m, table[i].n, table[i].l }, ours;
		u32 ref_hz = table[i].ref_hz, target_hz = table[i].printed_khz * 1000;

		/* That also drops the row that prints 152 MHz as 15.2. */
		if (target_hz < 75 * MHZ || target_hz > 150 * MHZ)
			continue;

		KUNIT_ASSERT_EQ(test, ramdac_pll_solve(&ramdac_pll_bt445, ref_hz, target_hz,
						       150 * MHZ, &ours), 0);
		KUNIT_EXPECT_TRUE(test, is_legal(ref_hz, &ours, 150 * MHZ));
		KUNIT_EXPECT_LE_MSG(test, miss(ref_hz, &ours, target_hz),
				    miss(ref_hz, &printed, target_hz), "%u Hz from %u Hz",
				    target_hz, ref_hz);
		compared++;
	}

	/* The table has 297 rows, of which 16 lie above 150 MHz. */
	KUNIT_EXPECT_EQ(test, compared, 297 - 16);
}

static u64 least_miss(u32 ref_hz, u32 target_hz, u32 max_hz)
{
	u64 least = U64_MAX;

	/* Every value of the three register fields. */
	for (u32 code = 0; code < BIT(12); code++) {
		struct ramdac_pll pll = { code & 63, (code >> 6 & 15) + 1, BIT(code >> 10) };

		if (is_legal(ref_hz, &pll, max_hz))
			least = min(least, miss(ref_hz, &pll, target_hz));
	}

	return least;
}

static void equals_an_exhaustive_search(struct kunit *test)
{
	static const u32 crystals[] = { 6 * MHZ, 10 * MHZ, 14318180, 17734475, 20 * MHZ, 25 * MHZ };

	for (unsigned int i = 0; i < ARRAY_SIZE(crystals); i++) {
		for (u32 target_hz = 1; target_hz < 170 * MHZ; target_hz += 987653) {
			u32 ref_hz = crystals[i], max_hz = (target_hz & 1 ? 150 : 135) * MHZ;
			struct ramdac_pll ours;

			KUNIT_ASSERT_EQ(test, ramdac_pll_solve(&ramdac_pll_bt445, ref_hz, target_hz,
							       max_hz, &ours), 0);
			KUNIT_ASSERT_TRUE(test, is_legal(ref_hz, &ours, max_hz));
			KUNIT_ASSERT_EQ_MSG(test, miss(ref_hz, &ours, target_hz),
					    least_miss(ref_hz, target_hz, max_hz),
					    "%u Hz from %u Hz", target_hz, ref_hz);
			cond_resched();
		}
	}
}

static void refusals(struct kunit *test)
{
	const struct ramdac_pll_limits *limits = &ramdac_pll_bt445;
	struct ramdac_pll pll;

	KUNIT_EXPECT_EQ(test, ramdac_pll_solve(limits, 6 * MHZ - 1, MHZ, U32_MAX, &pll), -EINVAL);
	KUNIT_EXPECT_EQ(test, ramdac_pll_solve(limits, 25 * MHZ + 1, MHZ, U32_MAX, &pll), -EINVAL);
	/* The slowest output is 75 MHz over 8. */
	KUNIT_EXPECT_EQ(test, ramdac_pll_solve(limits, 20 * MHZ, MHZ, 9374999, &pll), -ERANGE);
	KUNIT_EXPECT_EQ(test, ramdac_pll_solve(limits, 20 * MHZ, MHZ, 9375000, &pll), 0);
}

static void rounding_and_tolerance(struct kunit *test)
{
	static const struct ramdac_pll pll = { 34, 9, 1 };

	KUNIT_EXPECT_EQ(test, ramdac_pll_rate(20 * MHZ, &pll), 75555556);
	KUNIT_EXPECT_TRUE(test, ramdac_clock_matches(100 * MHZ, 101 * MHZ));
	KUNIT_EXPECT_TRUE(test, ramdac_clock_matches(100 * MHZ, 99 * MHZ));
	KUNIT_EXPECT_FALSE(test, ramdac_clock_matches(100 * MHZ, 101 * MHZ + 1));
	KUNIT_EXPECT_FALSE(test, ramdac_clock_matches(100 * MHZ, 99 * MHZ - 1));
}

static struct kunit_case pll_cases[] = {
	KUNIT_CASE(at_least_as_close_as_the_datasheet),
	KUNIT_CASE(equals_an_exhaustive_search),
	KUNIT_CASE(refusals),
	KUNIT_CASE(rounding_and_tolerance),
	{}
};

static struct kunit_suite pll_suite = {
	.name = "ramdac-core-pll",
	.test_cases = pll_cases,
};

kunit_test_suite(pll_suite);
