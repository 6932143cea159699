// SPDX-License-Identifier: GPL-2.0-only
/*
 * The arithmetic of the TCX's drawing, at every alignment. The stand-in needs emulated I/O
 * memory, so to run on every processor this builds the engine's source again, with its stores
 * led here.
 */

#include <kunit/test.h>
#include <linux/prandom.h>

#include "../../drivers/boards/sun/sun.h"

#define PITCH		104	/* no multiple of 32, so each row is aligned in another way */
#define ROWS		5
#define PIXELS		(PITCH * ROWS)
#define MAX_WIDTH	70
#define HEIGHT		3

struct canvas {
	u8 drawn[PIXELS];
	u8 expected[PIXELS];
	unsigned int stores;
	unsigned int faults;
	u32 longest_copy;
};

/* What follows takes the place of tcx-space.h. */
#define RAMDAC_TCX_SPACE_H

struct tcx_space {
	struct canvas *canvas;
	bool copies;
};

static void take_stipple(struct canvas *canvas, u32 pixel, u8 color, u32 mask)
{
	if (pixel % 32 || !mask || pixel + 31 - __ffs(mask) >= PIXELS) {
		canvas->faults++;
		return;
	}
	for (; mask; mask <<= 1, pixel++)
		if (mask >> 31)
			canvas->drawn[pixel] = color;
}

static void take_copy(struct canvas *canvas, u32 to, u32 from, u32 length)
{
	if (length > canvas->longest_copy || max(to, from) + length > PIXELS)
		canvas->faults++;
	else
		memmove(canvas->drawn + to, canvas->drawn + from, length);
}

static void tcx_write64(struct tcx_space space, u32 offset, u64 value)
{
	u32 low = lower_32_bits(value);

	space.canvas->stores++;
	if (offset % 8 || value >> 40 != 0x300000)
		space.canvas->faults++;
	else if (space.copies)
		take_copy(space.canvas, offset / 8, low & 0xffffff, (low >> 24) + 1);
	else
		take_stipple(space.canvas, offset / 8, value >> 32, low);
}

/* The cases set up the spaces themselves. */
static int tcx_space_init(struct tcx_space *space, struct sun_board *sun, unsigned int entry,
			  u32 size)
{
	return -ENODEV;
}

/* The driver has the real names, and may be linked into the same kernel. */
#define tcx_paint	tested_tcx_paint
#define tcx_engine_init	tested_tcx_engine_init
#include "../../drivers/boards/sun/tcx-engine.c"
#include "../helpers.h"

struct rig {
	struct tcx tcx;
	struct canvas canvas;
	struct rnd_state random;
};

static int rig_init(struct kunit *test)
{
	struct rig *rig = test_alloc(test, sizeof(*rig));

	rig->tcx.sun.board.pitch = PITCH;
	rig->tcx.stipple = (struct tcx_space){ &rig->canvas, false };
	rig->tcx.copy = (struct tcx_space){ &rig->canvas, true };
	prandom_seed_state(&rig->random, 24);
	test->priv = rig;
	return 0;
}

static void scramble(struct rig *rig)
{
	prandom_bytes_state(&rig->random, rig->canvas.drawn, PIXELS);
	memcpy(rig->canvas.expected, rig->canvas.drawn, PIXELS);
	rig->canvas.stores = 0;
}

static void assert_drawn(struct kunit *test, const struct ramdac_rect *area, u32 most_stores)
{
	struct canvas *canvas = &((struct rig *)test->priv)->canvas;

	KUNIT_ASSERT_TRUE_MSG(test, !canvas->faults && canvas->stores <= most_stores &&
			      !memcmp(canvas->drawn, canvas->expected, PIXELS),
			      "%u pixels at (%u, %u): %u stores, of which %u are not allowed",
			      area->width, area->x, area->y, canvas->stores, canvas->faults);
}

/* The groups of 32 pixels that an area touches. */
static u32 groups_in(const struct ramdac_rect *area)
{
	u32 groups = 0;

	for (u32 y = area->y; y < area->y + area->height; y++)
		groups += (y * PITCH + area->x + area->width - 1) / 32 -
			  (y * PITCH + area->x) / 32 + 1;
	return groups;
}

/* Steps through every width at every column that it fits at, in the last rows. */
static bool next_area(struct ramdac_rect *area)
{
	area->y = ROWS - HEIGHT;
	area->height = HEIGHT;
	area->x++;
	if (!area->width || area->x + area->width > PITCH) {
		area->x = 0;
		area->width++;
	}
	return area->width <= MAX_WIDTH;
}

static void fill_takes_one_store_per_group(struct kunit *test)
{
	struct ramdac_rect area = {};
	struct rig *rig = test->priv;

	while (next_area(&area)) {
		scramble(rig);
		for (u32 y = area.y; y < ROWS; y++)
			memset(&rig->canvas.expected[y * PITCH + area.x], 0xa7, area.width);
		tcx_fill(&rig->tcx.sun.board, &area, 0xa7);
		assert_drawn(test, &area, groups_in(&area));
	}
}

/* The bitmap ends where its allocation does, so that KASAN would see a read past it. */
static void text_takes_two(struct kunit *test)
{
	const u32 room = HEIGHT * DIV_ROUND_UP(MAX_WIDTH, 8);
	u8 *buffer = test_alloc(test, room);
	struct ramdac_rect area = {};
	struct rig *rig = test->priv;

	while (next_area(&area)) {
		u32 length = DIV_ROUND_UP(area.width, 8);
		u8 *bits = buffer + room - HEIGHT * length;

		scramble(rig);
		prandom_bytes_state(&rig->random, buffer, room);
		for (u32 y = 0; y < HEIGHT; y++)
			for (u32 x = 0; x < area.width; x++)
				rig->canvas.expected[(area.y + y) * PITCH + area.x + x] =
					bits[y * length + x / 8] & 0x80 >> x % 8 ? 0xf1 : 0x2e;
		tcx_expand(&rig->tcx.sun.board, &area, bits, 0xf1, 0x2e);
		assert_drawn(test, &area, 2 * groups_in(&area));
	}
}

static void blank_text_takes_one(struct kunit *test)
{
	static const u8 spaces[8] = {};
	struct ramdac_rect area = { 0, 0, 64, 1 };
	struct rig *rig = test->priv;

	scramble(rig);
	memset(rig->canvas.expected, 9, area.width);
	tcx_expand(&rig->tcx.sun.board, &area, spaces, 7, 9);
	assert_drawn(test, &area, 2);
}

static void assert_copy(struct kunit *test, const struct ramdac_rect *area, u32 x, u32 y)
{
	struct rig *rig = test->priv;

	scramble(rig);
	for (u32 row = 0; row < HEIGHT; row++)
		memcpy(&rig->canvas.expected[(area->y + row) * PITCH + area->x],
		       &rig->canvas.drawn[(y + row) * PITCH + x], area->width);
	tcx_copy(&rig->tcx.sun.board, area, x, y);
	assert_drawn(test, area, HEIGHT * DIV_ROUND_UP(area->width, rig->canvas.longest_copy));
}

static void copy_may_overlap_in_any_direction(struct kunit *test)
{
	static const u32 sources[] = { 0, 1, 16, 17, 18, 33, 34 };
	struct rig *rig = test->priv;

	for (u32 longest = 16; longest <= 32; longest *= 2) {
		rig->canvas.longest_copy = longest;
		rig->tcx.longest_copy = longest;
		for (u32 width = 1; width <= MAX_WIDTH; width++)
			for (u32 i = 0; i < 3 * ARRAY_SIZE(sources); i++)
				assert_copy(test, &(struct ramdac_rect){ 17, 1, width, HEIGHT },
					    sources[i / 3], i % 3);
	}
}

static struct kunit_case tcx_engine_cases[] = {
	KUNIT_CASE(fill_takes_one_store_per_group),
	KUNIT_CASE(text_takes_two),
	KUNIT_CASE(blank_text_takes_one),
	KUNIT_CASE(copy_may_overlap_in_any_direction),
	{ }
};

static struct kunit_suite tcx_engine_suite = {
	.name = "ramdac-tcx-engine",
	.init = rig_init,
	.test_cases = tcx_engine_cases,
};

kunit_test_suite(tcx_engine_suite);

MODULE_DESCRIPTION("KUnit tests of the Sun TCX's drawing");
MODULE_LICENSE("GPL");
