/* SPDX-License-Identifier: GPL-2.0-only */
/* What suites of every kind need. */
#ifndef RAMDAC_TEST_HELPERS_H
#define RAMDAC_TEST_HELPERS_H

#include <kunit/resource.h>
#include <kunit/test.h>
#include <linux/slab.h>

static inline void test_free(void *memory)
{
	kvfree(memory);
}

/* Zeroed memory of any size, which lasts until the test ends. Without it the test is aborted. */
static inline void *test_alloc(struct kunit *test, size_t size)
{
	void *memory = kvzalloc(size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, test_free, memory), 0);
	return memory;
}

#endif
