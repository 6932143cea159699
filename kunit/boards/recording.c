// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints the accesses to the slot, for tools/tests/cgsix-mame to play into another emulator.
 * A line is "read OFFSET BYTES", "write OFFSET BYTES" or "mark NUMBER", in hexadecimal. Writes to
 * consecutive bytes of VRAM share a line.
 */

#include <kunit/resource.h>
#include <linux/moduleparam.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "../helpers.h"
#include "slot.h"

#define CAPACITY	SZ_4M
#define LINE_BYTES	256

static bool print;
module_param(print, bool, 0);

/* Printing must wait, since the driver may be holding its locks. */
static char *text;
static size_t used;
/* The bytes of VRAM in the last line, if it can take more. */
static u32 run_start, run_end;

static __printf(1, 2) void append(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	used += vscnprintf(text + used, CAPACITY - used, format, args);
	va_end(args);
}

static void record(const struct slot_access *access)
{
	bool joins = access->write && access->vram;

	if (!joins || access->offset != run_end || run_end - run_start >= LINE_BYTES) {
		append("\n%s %x ", access->write ? "write" : "read", access->offset);
		run_start = access->offset;
	}
	append("%*phN", access->size, access->bytes);
	run_end = joins ? access->offset + access->size : U32_MAX;
}

static void discard(void *unused)
{
	slot_watcher = NULL;
	text = NULL;
}

void recording_start(struct kunit *test)
{
	if (!print)
		return;
	text = test_alloc(test, CAPACITY);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, discard, NULL), 0);
	used = 0;
	run_end = U32_MAX;
	slot_watcher = record;
}

void recording_mark(unsigned int number)
{
	if (!text)
		return;

	guard(irqsave)();
	append("\nmark %x", number);
	run_end = U32_MAX;
}

void recording_finish(struct kunit *test)
{
	if (!text)
		return;
	slot_watcher = NULL;
	KUNIT_ASSERT_LT(test, used, CAPACITY - 1);
	for (char *rest = text + 1; rest;)
		pr_info("recorded: %s\n", strsep(&rest, "\n"));
}
