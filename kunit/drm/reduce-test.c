// SPDX-License-Identifier: GPL-2.0-only
/* The reduction of ARGB cursors, on images of one line. */
#include <kunit/test.h>

#include "../../drivers/drm/reduce.h"

#define BLACK	0xff000000
#define WHITE	0xffffffff
#define RED	0xffff0000
#define BLUE	0xff0000ff

#define LINE(...) ((const u32[8]) { __VA_ARGS__ })

/* @slots has a digit for each pixel. */
static void expect_slots(struct kunit *test, unsigned int nr_colors, const u32 *argb,
			 const char *slots)
{
	struct ramdac_cursor_image *image = test->priv;
	char got[9] = {};
	unsigned int x;

	ramdac_drm_reduce_cursor(image, nr_colors, (const u8 *)argb, 0, strlen(slots), 1);
	for (x = 0; slots[x]; x++)
		got[x] = '0' + ramdac_cursor_pixel(image, x, 0);
	KUNIT_EXPECT_STREQ(test, got, slots);
}

static u32 slot_color(struct kunit *test, unsigned int slot)
{
	const struct ramdac_cursor_image *image = test->priv;

	return BLACK | image->colors[slot].red << 16 | image->colors[slot].green << 8 |
	       image->colors[slot].blue;
}

/* Those of @colors that are not 0 are what the slots must hold. */
static const struct reduction {
	const char *name;
	unsigned int nr_colors;
	u32 argb[8];
	const char *slots;
	u32 colors[RAMDAC_CURSOR_SLOTS];
} reductions[] = {
	{ "few colors are exact", 3, { RED, 0, WHITE, BLUE, BLUE }, "10322",
	  { 0, RED, BLUE, WHITE } },
	{ "colors of equal luma stay apart", 2, { 0xff808080, 0xff808081 }, "23" },
	{ "many colors take the nearest", 3,
	  { BLACK, 0xff202020, 0xffe00010, RED, 0xffd0d0d0, WHITE }, "221133", { [1] = RED } },
	{ "two colors keep the outline", 2, { WHITE, BLACK, RED, 0xffffff00 }, "3223" },
	{ "a translucent image shows", 3, { 0x77777777, 0x77777777, 0 }, "220", { [2] = WHITE } },
	{ "faint edges are dropped", 3, { 0x20202020, 0x7f7f7f7f, 0x80808080, BLACK }, "0032" },
	/* The second and third pixels are from the shadows of Adwaita's text pointer and hand. */
	{ "a shadow is dropped", 3, { WHITE, 0x85000000, 0x933b3b3b, 0xbf000000, 0xc0000000 },
	  "30002" },
	{ "straight alpha saturates", 3, { 0x80ff4000 }, "2", { [2] = 0xffff8000 } },
};

KUNIT_ARRAY_PARAM_DESC(reduction, reductions, name);

static void one_image_is_reduced(struct kunit *test)
{
	const struct reduction *param = test->param_value;

	expect_slots(test, param->nr_colors, param->argb, param->slots);
	for (unsigned int slot = 1; slot < RAMDAC_CURSOR_SLOTS; slot++)
		if (param->colors[slot])
			KUNIT_EXPECT_EQ(test, slot_color(test, slot), param->colors[slot]);
}

static void clear_image_changes_no_color(struct kunit *test)
{
	expect_slots(test, 3, LINE(BLUE, WHITE), "23");
	expect_slots(test, 3, LINE(0x00ffffff, 0), "00");
	KUNIT_EXPECT_EQ(test, slot_color(test, 2), BLUE);
	KUNIT_EXPECT_EQ(test, slot_color(test, 3), WHITE);
}

static void slots_stay_put(struct kunit *test)
{
	expect_slots(test, 3, LINE(BLACK, RED, WHITE), "213");
	expect_slots(test, 3, LINE(WHITE, WHITE, RED, BLACK), "3312");
	expect_slots(test, 3, LINE(RED, WHITE), "13");
	expect_slots(test, 3, LINE(WHITE), "3");
	KUNIT_EXPECT_EQ(test, slot_color(test, 2), BLACK);

	/* Red is now the lightest, and blue takes a slot that is free. */
	expect_slots(test, 3, LINE(BLACK, BLUE, RED), "231");
	KUNIT_EXPECT_EQ(test, slot_color(test, 3), BLUE);
}

static void small_image_clears_the_rest(struct kunit *test)
{
	static const u32 argb[] = { WHITE, BLACK, RED, BLACK, WHITE, RED };
	struct ramdac_cursor_image *image = test->priv;

	memset(image->pixels, 0xff, sizeof(image->pixels));
	ramdac_drm_reduce_cursor(image, 3, (const u8 *)argb, 12, 2, 2);
	KUNIT_EXPECT_EQ(test, image->pixels[0][0], 0xe0);
	KUNIT_EXPECT_EQ(test, image->pixels[1][0], 0xb0);
	image->pixels[0][0] = 0;
	image->pixels[1][0] = 0;
	KUNIT_EXPECT_NULL(test, memchr_inv(image->pixels, 0, sizeof(image->pixels)));
}

static int reduce_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct ramdac_cursor_image), GFP_KERNEL);
	return test->priv ? 0 : -ENOMEM;
}

static struct kunit_case reduce_cases[] = {
	KUNIT_CASE_PARAM(one_image_is_reduced, reduction_gen_params),
	KUNIT_CASE(clear_image_changes_no_color),
	KUNIT_CASE(slots_stay_put),
	KUNIT_CASE(small_image_clears_the_rest),
	{}
};

static struct kunit_suite reduce_suite = {
	.name = "ramdac-drm-cursor",
	.init = reduce_init,
	.test_cases = reduce_cases,
};

kunit_test_suite(reduce_suite);
