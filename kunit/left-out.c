// SPDX-License-Identifier: GPL-2.0-only
/* Shows as skipped each group of suites that Kbuild could not build for this kernel. */
#include <kunit/test.h>
#include <linux/module.h>

#define LEFT_OUT(group, options, values)						\
static void group##_suites(struct kunit *test)						\
{											\
	kunit_skip(test, "they need %s set to %s", options, values);			\
}

GROUPS

#undef LEFT_OUT
#define LEFT_OUT(group, ...) KUNIT_CASE(group##_suites),

static struct kunit_case left_out_cases[] = { GROUPS {} };

static struct kunit_suite left_out_suite = {
	.name = "ramdac-left-out",
	.test_cases = left_out_cases,
};

kunit_test_suite(left_out_suite);

MODULE_DESCRIPTION("Reports the RAMDAC KUnit suites that this kernel cannot run");
MODULE_LICENSE("GPL");
