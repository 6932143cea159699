// SPDX-License-Identifier: GPL-2.0-only
/* Puts a stand-in behind emulated I/O memory, User-Mode Linux's or ../io's, for a driver to map. */

#include <kunit/resource.h>
#include <linux/logic_iomem.h>
#include <linux/swab.h>

#include "slot.h"
#include "stand-in.h"

#define SLOT_START	0x50000000
#define SLOT_SPAN	SZ_256M
/* The kernel keeps only 24 bits of an offset in an emulated mapping. */
#define WINDOW_SIZE	SZ_16M

struct window {
	struct stand_in *si;
	u32 base;
};

static struct resource slot_range = DEFINE_RES_MEM_NAMED(SLOT_START, SLOT_SPAN, "board stand-in");
static struct window windows[SLOT_SPAN / WINDOW_SIZE];
static struct stand_in *occupant;

void (*slot_watcher)(const struct slot_access *access);

/* Converts either way between the board's byte order and the CPU's. */
static u64 reorder(const struct stand_in *si, u64 value, int size)
{
	if (si->board->big_endian == IS_ENABLED(CONFIG_CPU_BIG_ENDIAN))
		return value;
	return swab64(value) >> (64 - 8 * size);
}

/* The bytes of @value that an access of @size moves. */
static void *low_bytes(unsigned long *value, int size)
{
	return (u8 *)value + (IS_ENABLED(CONFIG_CPU_BIG_ENDIAN) ? sizeof(*value) - size : 0);
}

static bool in_vram(const struct stand_in *si, u32 offset, int size)
{
	return offset >= si->board->vram_offset &&
	       offset + size <= si->board->vram_offset + si->board->vram_size;
}

static void report(const struct stand_in *si, bool write, u32 offset, int size, unsigned long value)
{
	struct slot_access access = { write, in_vram(si, offset, size), offset, size };

	guard(irqsave)();
	memcpy(access.bytes, low_bytes(&value, size), size);
	slot_watcher(&access);
}

static unsigned long slot_read(void *priv, unsigned int offset, int size)
{
	const struct window *window = priv;
	struct stand_in *si = window->si;
	const struct stand_in_board *board = si->board;
	unsigned long value = 0;

	offset += window->base;
	guard(irqsave)();
	if (in_vram(si, offset, size)) {
		if (board->vram_read)
			board->vram_read(si);
		memcpy(low_bytes(&value, size), si->vram + offset - board->vram_offset, size);
	} else {
		value = reorder(si, stand_in_read(si, offset, size), size);
	}
	if (slot_watcher)
		report(si, false, offset, size, value);
	return value;
}

static void slot_write(void *priv, unsigned int offset, int size, unsigned long value)
{
	const struct window *window = priv;
	struct stand_in *si = window->si;
	const struct stand_in_board *board = si->board;

	offset += window->base;
	if (slot_watcher)
		report(si, true, offset, size, value);
	/* Turning interrupts off for each word of a frame would take most of a test's time. */
	if (!in_vram(si, offset, size))
		stand_in_write(si, offset, size, reorder(si, value, size));
	else if (!board->vram_write || !board->vram_write(si))
		memcpy(si->vram + offset - board->vram_offset, low_bytes(&value, size), size);
}

static void slot_unmap(void *priv)
{
	const struct window *window = priv;

	window->si->mappings--;
}

static const struct logic_iomem_ops slot_ops = {
	.read = slot_read,
	.write = slot_write,
	.unmap = slot_unmap,
};

static long slot_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
		     void **priv)
{
	struct window *window = &windows[offset / WINDOW_SIZE];

	if (!occupant || offset % WINDOW_SIZE + size > WINDOW_SIZE)
		return -ENODEV;
	if (offset >= STAND_IN_SLOT_SIZE && !occupant->board->spaces)
		return -ENODEV;
	*window = (struct window){ occupant, round_down(offset, WINDOW_SIZE) };
	occupant->mappings++;
	*ops = &slot_ops;
	*priv = window;
	return offset - window->base;
}

static const struct logic_iomem_region_ops slot_range_ops = {
	.map = slot_map,
};

static void leave_slot(void *unused)
{
	occupant = NULL;
}

/**
 * stand_in_init_in_slot() - as stand_in_init(), and give the board a physical address
 * @test: the test
 * @si: zeroed memory that lasts as long, from test_alloc()
 * @board: what kind of board
 */
void stand_in_init_in_slot(struct kunit *test, struct stand_in *si,
			   const struct stand_in_board *board)
{
	if (!slot_range.parent)
		KUNIT_ASSERT_EQ(test, logic_iomem_add_region(&slot_range, &slot_range_ops), 0);
	KUNIT_ASSERT_NULL(test, occupant);

	occupant = si;
	si->start = SLOT_START;
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, leave_slot, NULL), 0);
	stand_in_init(test, si, board);
}
