// SPDX-License-Identifier: GPL-2.0-only
/* Drawing at each depth, against a reference that moves one bit at a time. */
#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include <ramdac/compat.h>

#include "../../drivers/fbdev/draw.h"
#include "../helpers.h"

/* Wider than two runs, so that each operation has to split a line. */
#define WIDTH	600
#define HEIGHT	5
#define ROUNDS	150

/* Where I/O accessors are plain loads and stores, RAM can stand in for I/O memory. */
#define RAM_AS_IOMEM	(IS_ENABLED(CONFIG_SPARC32) || IS_ENABLED(CONFIG_PPC) || \
			 IS_ENABLED(CONFIG_X86))

struct layout {
	u32 bpp;
	u32 padding;
	bool iomem;
};

struct canvas {
	struct ramdac_vram vram;
	struct ramdac_surface surface;
	struct rnd_state random;
	u8 *memory;
	u8 *expected;
	u8 *before;
	u8 *source;
	u32 size;
};

static const u8 depths[] = { 1, 2, 4, 8, 16, 24, 32 };
static struct layout layouts[ARRAY_SIZE(depths) * 2 * (RAM_AS_IOMEM ? 2 : 1)];

/* Each depth, with lines that start on words and lines that do not. */
static const void *next_layout(RAMDAC_KUNIT_TEST_ARG const void *prev, char *description)
{
	size_t i = prev ? (const struct layout *)prev - layouts + 1 : 0;
	struct layout *layout = &layouts[i];

	if (i == ARRAY_SIZE(layouts))
		return NULL;

	layout->bpp = depths[i % ARRAY_SIZE(depths)];
	layout->padding = i / ARRAY_SIZE(depths) % 2 ? 5 : 4;
	layout->iomem = i / ARRAY_SIZE(depths) / 2;
	snprintf(description, KUNIT_PARAM_DESC_SIZE, "%u bits, padded by %u, in %s", layout->bpp,
		 layout->padding, layout->iomem ? "I/O memory" : "RAM");
	return layout;
}

static u8 *random_bytes(struct kunit *test, struct canvas *canvas, u32 size)
{
	u8 *bytes = test_alloc(test, size);

	prandom_bytes_state(&canvas->random, bytes, size);
	return bytes;
}

static int canvas_init(struct kunit *test)
{
	struct canvas *canvas = test_alloc(test, sizeof(*canvas));
	const struct layout *layout = test->param_value;

	prandom_seed_state(&canvas->random, layout - layouts);
	canvas->surface.bpp = layout->bpp;
	canvas->surface.pitch = ALIGN(WIDTH * layout->bpp / 8, 4) + layout->padding;
	canvas->size = canvas->surface.pitch * HEIGHT;
	canvas->memory = random_bytes(test, canvas, canvas->size);
	canvas->expected = random_bytes(test, canvas, canvas->size);
	canvas->before = random_bytes(test, canvas, canvas->size);
	canvas->source = random_bytes(test, canvas, WIDTH * HEIGHT);

	canvas->surface.vram = &canvas->vram;
	if (layout->iomem)
		iosys_map_set_vaddr_iomem(&canvas->vram.map,
					  (void __force __iomem *)canvas->memory);
	else
		iosys_map_set_vaddr(&canvas->vram.map, canvas->memory);
	test->priv = canvas;
	return 0;
}

/* Which bit of memory, counted from the bottom of each byte, holds a bit of a pixel. */
static u32 locate(const struct canvas *canvas, u32 x, u32 y, u32 bit)
{
	u32 bpp = canvas->surface.bpp, line = y * canvas->surface.pitch * 8;

	if (bpp >= 8)
		return line + x * bpp + bit;
	return line + ((x * bpp + bpp - 1 - bit) ^ 7);
}

static u32 pixel_before(const struct canvas *canvas, u32 x, u32 y)
{
	u32 color = 0;

	for (u32 bit = 0; bit < canvas->surface.bpp; bit++) {
		u32 at = locate(canvas, x, y, bit);

		color |= (canvas->before[at / 8] >> (at % 8) & 1U) << bit;
	}
	return color;
}

static void expect_pixel(struct canvas *canvas, u32 x, u32 y, u32 color)
{
	for (u32 bit = 0; bit < canvas->surface.bpp; bit++) {
		u32 at = locate(canvas, x, y, bit);

		canvas->expected[at / 8] &= ~BIT(at % 8);
		canvas->expected[at / 8] |= (color >> bit & 1) << (at % 8);
	}
}

static u32 below(struct canvas *canvas, u32 limit)
{
	return prandom_u32_state(&canvas->random) % limit;
}

/* Black and a few repeated colors take paths of their own. */
static u32 any_color(struct canvas *canvas)
{
	return below(canvas, 2) ? below(canvas, 2) : prandom_u32_state(&canvas->random);
}

/* Fresh contents and an area: narrow or wide, on word boundaries or not. */
static struct ramdac_rect begin_round(struct canvas *canvas)
{
	u32 unit = below(canvas, 2) ? 4 : 1, columns = WIDTH / unit;
	struct ramdac_rect area;

	prandom_bytes_state(&canvas->random, canvas->memory, canvas->size);
	memcpy(canvas->expected, canvas->memory, canvas->size);
	memcpy(canvas->before, canvas->memory, canvas->size);

	area.width = 1 + below(canvas, below(canvas, 3) ? 12 : columns);
	area.x = below(canvas, columns - area.width + 1) * unit;
	area.width *= unit;
	area.height = 1 + below(canvas, 3);
	area.y = below(canvas, HEIGHT - area.height + 1);
	return area;
}

static void end_round(struct kunit *test, const struct ramdac_rect *area)
{
	struct canvas *canvas = test->priv;

	KUNIT_ASSERT_EQ_MSG(test, memcmp(canvas->memory, canvas->expected, canvas->size), 0,
			    "%ux%u at (%u,%u)", area->width, area->height, area->x, area->y);
}

static void fill_changes_only_its_area(struct kunit *test)
{
	struct canvas *canvas = test->priv;

	for (int round = 0; round < ROUNDS; round++) {
		struct ramdac_rect area = begin_round(canvas);
		u32 color = any_color(canvas);
		bool xor = round % 4 == 0;

		for (u32 y = area.y; y < area.y + area.height; y++)
			for (u32 x = area.x; x < area.x + area.width; x++)
				expect_pixel(canvas, x, y,
					     xor ? pixel_before(canvas, x, y) ^ color : color);
		(xor ? ramdac_draw_xor : ramdac_draw_fill)(&canvas->surface, &area, color);
		end_round(test, &area);
	}
}

static void copy_survives_overlap(struct kunit *test)
{
	struct canvas *canvas = test->priv;

	for (int round = 0; round < ROUNDS; round++) {
		struct ramdac_rect area = begin_round(canvas);
		u32 left = below(canvas, WIDTH - area.width + 1);
		u32 top = round % 2 ? area.y : below(canvas, HEIGHT - area.height + 1);

		for (u32 y = 0; y < area.height; y++)
			for (u32 x = 0; x < area.width; x++)
				expect_pixel(canvas, area.x + x, area.y + y,
					     pixel_before(canvas, left + x, top + y));
		ramdac_draw_copy(&canvas->surface, &area, left, top);
		end_round(test, &area);
	}
}

static void bitmap_starts_at_the_top_bit(struct kunit *test)
{
	struct canvas *canvas = test->priv;

	for (int round = 0; round < ROUNDS; round++) {
		struct ramdac_rect area = begin_round(canvas);
		u32 stride = DIV_ROUND_UP(area.width, 8) + below(canvas, 2);
		u32 colors[] = { any_color(canvas), any_color(canvas) };

		for (u32 y = 0; y < area.height; y++) {
			const u8 *row = canvas->source + y * stride;

			for (u32 x = 0; x < area.width; x++)
				expect_pixel(canvas, area.x + x, area.y + y,
					     colors[row[x / 8] >> (7 - x % 8) & 1]);
		}
		ramdac_draw_bitmap(&canvas->surface, &area, canvas->source, stride, colors[1],
				   colors[0]);
		end_round(test, &area);
	}
}

static u32 scramble(void *data, u32 index)
{
	return index * 0x9e3779b1;
}

static void image_goes_through_its_colors(struct kunit *test)
{
	struct canvas *canvas = test->priv;

	for (int round = 0; round < ROUNDS / 4; round++) {
		struct ramdac_rect area = begin_round(canvas);

		for (u32 y = 0; y < area.height; y++)
			for (u32 x = 0; x < area.width; x++)
				expect_pixel(canvas, area.x + x, area.y + y,
					     scramble(NULL, canvas->source[y * WIDTH + x]));
		ramdac_draw_image(&canvas->surface, &area, canvas->source, WIDTH, scramble, NULL);
		end_round(test, &area);
	}
}

static struct kunit_case draw_cases[] = {
	KUNIT_CASE_PARAM(fill_changes_only_its_area, next_layout),
	KUNIT_CASE_PARAM(copy_survives_overlap, next_layout),
	KUNIT_CASE_PARAM(bitmap_starts_at_the_top_bit, next_layout),
	KUNIT_CASE_PARAM(image_goes_through_its_colors, next_layout),
	{}
};

static struct kunit_suite draw_suite = {
	.name = "ramdac-fbdev-draw",
	.init = canvas_init,
	.test_cases = draw_cases,
};

kunit_test_suite(draw_suite);

RAMDAC_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the RAMDAC fbdev front end");
MODULE_LICENSE("GPL");
