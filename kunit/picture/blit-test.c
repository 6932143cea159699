// SPDX-License-Identifier: GPL-2.0-only
/* The copy into VRAM. Pixels are given as bytes, so the cases hold in either byte order. */
#include <kunit/test.h>
#include <linux/module.h>

#include <ramdac/vram.h>

#include "../../drivers/picture/blit.h"
#include "../../drivers/picture/dither.h"
#include "../helpers.h"

#define UNTOUCHED	0xa5
#define PITCH		64
#define LINES		4
#define PIXELS		7

/* The nearest to red, green, blue, white, black, 0x123456 and 0xc86432; X is set. */
static const u8 pixels[RAMDAC_NR_PIXEL_FORMATS][PIXELS * 4] = {
	[RAMDAC_PIXEL_XRGB8888] = {
		0x00, 0x00, 0xff, 0x11, 0x00, 0xff, 0x00, 0x22, 0xff, 0x00, 0x00, 0x33, 0xff, 0xff,
		0xff, 0x44, 0x00, 0x00, 0x00, 0xff, 0x56, 0x34, 0x12, 0x66, 0x32, 0x64, 0xc8, 0x77,
	},
	[RAMDAC_PIXEL_XRGB8888_BE] = {
		0x11, 0xff, 0x00, 0x00, 0x22, 0x00, 0xff, 0x00, 0x33, 0x00, 0x00, 0xff, 0x44, 0xff,
		0xff, 0xff, 0xff, 0x00, 0x00, 0x00, 0x66, 0x12, 0x34, 0x56, 0x77, 0xc8, 0x64, 0x32,
	},
	[RAMDAC_PIXEL_IRGB8888] = {
		0x00, 0x00, 0xff, 0x00, 0x00, 0xff, 0x00, 0x00, 0xff, 0x00, 0x00, 0x00, 0xff, 0xff,
		0xff, 0x00, 0x00, 0x00, 0x00, 0x00, 0x56, 0x34, 0x12, 0x00, 0x32, 0x64, 0xc8, 0x00,
	},
	[RAMDAC_PIXEL_RGB888] = {
		0x00, 0x00, 0xff, 0x00, 0xff, 0x00, 0xff, 0x00, 0x00, 0xff, 0xff, 0xff,
		0x00, 0x00, 0x00, 0x56, 0x34, 0x12, 0x32, 0x64, 0xc8,
	},
	[RAMDAC_PIXEL_RGB565] = {
		0x00, 0xf8, 0xe0, 0x07, 0x1f, 0x00, 0xff, 0xff, 0x00, 0x00, 0xaa, 0x11, 0x26, 0xc3,
	},
	[RAMDAC_PIXEL_RGB565_BE] = {
		0xf8, 0x00, 0x07, 0xe0, 0x00, 0x1f, 0xff, 0xff, 0x00, 0x00, 0x11, 0xaa, 0xc3, 0x26,
	},
	[RAMDAC_PIXEL_XRGB1555] = {
		0x00, 0x7c, 0xe0, 0x03, 0x1f, 0x00, 0xff, 0x7f, 0x00, 0x00, 0xca, 0x08, 0x86, 0x61,
	},
	[RAMDAC_PIXEL_XRGB1555_BE] = {
		0xfc, 0x00, 0x83, 0xe0, 0x80, 0x1f, 0xff, 0xff, 0x80, 0x00, 0x88, 0xca, 0xe1, 0x86,
	},
	[RAMDAC_PIXEL_GRAY8] = { 77, 149, 29, 255, 0, 46, 124 },
};

struct route {
	const char *name;
	enum ramdac_pixel_id from;
	enum ramdac_pixel_id to;
};

#define ROUTE(from, to) { #from " to " #to, RAMDAC_PIXEL_##from, RAMDAC_PIXEL_##to }

static const struct route routes[] = {
	ROUTE(XRGB8888, XRGB8888), ROUTE(XRGB8888, IRGB8888), ROUTE(XRGB8888, RGB888),
	ROUTE(XRGB8888, RGB565), ROUTE(XRGB8888, XRGB1555), ROUTE(XRGB8888, GRAY8),
	ROUTE(RGB888, RGB888), ROUTE(RGB888, RGB565), ROUTE(RGB565, RGB565),
	ROUTE(XRGB8888_BE, IRGB8888), ROUTE(XRGB8888_BE, RGB888), ROUTE(XRGB8888_BE, RGB565),
	ROUTE(RGB565_BE, RGB565), ROUTE(XRGB1555_BE, XRGB1555),
};

static const struct route packed_routes[] = {
	ROUTE(C1, C1), ROUTE(C2, C2), ROUTE(C4, C4), ROUTE(C8, C8),
};

KUNIT_ARRAY_PARAM_DESC(route, routes, name);
KUNIT_ARRAY_PARAM_DESC(packed, packed_routes, name);

struct copy {
	struct ramdac_blit blit;
	struct ramdac_lines lines;
	struct ramdac_dither dither;
	struct ramdac_vram memory;
	u8 vram[LINES * PITCH];
	u8 expected[LINES * PITCH];
};

static struct copy *make_copy(struct kunit *test, const struct route *route)
{
	struct copy *copy = test_alloc(test, sizeof(*copy));

	copy->blit.from = &ramdac_pixel_formats[route->from];
	copy->blit.to = &ramdac_pixel_formats[route->to];
	copy->blit.dst_pitch = PITCH;
	copy->blit.lines = &copy->lines;
	copy->blit.dst = &copy->memory;
	iosys_map_set_vaddr(&copy->memory.map, copy->vram);
	if (copy->blit.to->layout.bpp == 16) {
		ramdac_dither_prepare(&copy->dither,
				      &(struct ramdac_dither_target){ route->to, 8 });
		copy->blit.dither = &copy->dither;
	}
	memset(copy->expected, UNTOUCHED, sizeof(copy->expected));
	return copy;
}

static void expect_blit(struct kunit *test, struct copy *copy, const struct ramdac_box *clip)
{
	memset(copy->vram, UNTOUCHED, sizeof(copy->vram));
	ramdac_blit(&copy->blit, clip);
	KUNIT_ASSERT_EQ_MSG(test, memcmp(copy->vram, copy->expected, sizeof(copy->vram)), 0,
			    "columns %d to %d, moved by %d: %*ph", clip->x1, clip->x2,
			    copy->blit.dx, PITCH,
			    copy->vram + (clip->y1 + copy->blit.dy) * PITCH);
	memset(copy->expected, UNTOUCHED, sizeof(copy->expected));
}

/* Every span of a line, from an odd address and pitch, and not a byte beside it. */
static void converts_every_span(struct kunit *test)
{
	const struct route *route = test->param_value;
	struct copy *copy = make_copy(test, route);
	unsigned int from = copy->blit.from->layout.bpp / 8, to = copy->blit.to->layout.bpp / 8;
	unsigned int pitch = PIXELS * from + 1;
	u8 *src = test_alloc(test, 3 * pitch);
	struct ramdac_box clip = { .y1 = 1, .y2 = 3 };
	int y;

	for (y = 1; y < 3; y++)
		memcpy(src + 1 + y * pitch, pixels[route->from], PIXELS * from);
	copy->blit.src.pixels = src + 1;
	copy->blit.src.pitch = pitch;
	copy->blit.src.width = PIXELS;
	copy->blit.dx = 3;
	copy->blit.dy = 1;

	for (clip.x1 = 0; clip.x1 < PIXELS; clip.x1++) {
		for (clip.x2 = clip.x1 + 1; clip.x2 <= PIXELS; clip.x2++) {
			for (y = 2; y < 4; y++)
				memcpy(copy->expected + y * PITCH + (clip.x1 + 3) * to,
				       pixels[route->to] + clip.x1 * to,
				       ramdac_box_width(&clip) * to);
			expect_blit(test, copy, &clip);
		}
	}
}

static unsigned int bit_at(const u8 *bytes, unsigned int size, unsigned int bit)
{
	return bit / 8 < size ? bytes[bit / 8] >> (7 - bit % 8) & 1 : 0;
}

/* Damage grows to whole bytes of VRAM, wherever in a byte the window starts. */
static void copies_indexed_spans(struct kunit *test)
{
	static const u8 line[] = { 0x1b, 0xe4, 0x97, 0x5c, 0xd2 };
	struct copy *copy = make_copy(test, test->param_value);
	int bpp = copy->blit.from->layout.bpp, width = sizeof(line) * 8 / bpp, left, bit;
	u8 *src = test_alloc(test, sizeof(line));
	struct ramdac_box clip = { .y2 = 1 };

	copy->blit.src.pixels = memcpy(src, line, sizeof(line));
	copy->blit.src.pitch = sizeof(line);
	copy->blit.src.width = width;

	for (left = 0; left < min(width, 9); left++) {
		copy->blit.dx = -left;
		for (clip.x1 = left; clip.x1 < width; clip.x1++) {
			for (clip.x2 = clip.x1 + 1; clip.x2 <= width; clip.x2++) {
				for (bit = round_down((clip.x1 - left) * bpp, 8);
				     bit < round_up((clip.x2 - left) * bpp, 8); bit++)
					copy->expected[bit / 8] = copy->expected[bit / 8] << 1 |
						bit_at(line, sizeof(line), bit + left * bpp);
				expect_blit(test, copy, &clip);
			}
		}
	}
}

static struct ramdac_rgb *make_ramp(struct kunit *test)
{
	struct ramdac_rgb *ramp = test_alloc(test, 256 * sizeof(*ramp));
	unsigned int i;

	for (i = 0; i < 256; i++)
		ramp[i] = (struct ramdac_rgb){ i * i / 255, 255 - i, i / 2 };
	return ramp;
}

static void applies_gamma(struct kunit *test)
{
	static const struct route same16 = ROUTE(RGB565, RGB565), deep = ROUTE(XRGB8888, RGB888);
	struct ramdac_box clip = { 6, 0, 7, 1 };
	struct copy *copy = make_copy(test, &deep);

	/* (200, 100, 50) becomes (156, 155, 25). */
	copy->blit.gamma = make_ramp(test);
	copy->blit.src.pixels = pixels[RAMDAC_PIXEL_XRGB8888];
	copy->blit.src.width = PIXELS;
	memcpy(copy->expected + 18, "\x19\x9b\x9c", 3);
	expect_blit(test, copy, &clip);

	/* (24, 25, 6) widens to (198, 101, 49), becomes (153, 154, 24), and then (19, 38, 3). */
	copy = make_copy(test, &same16);
	copy->blit.gamma = make_ramp(test);
	copy->blit.src.pixels = pixels[RAMDAC_PIXEL_RGB565];
	copy->blit.src.width = PIXELS;
	memcpy(copy->expected + 12, "\xc3\x9c", 2);
	expect_blit(test, copy, &clip);
}

static struct kunit_case blit_cases[] = {
	KUNIT_CASE_PARAM(converts_every_span, route_gen_params),
	KUNIT_CASE_PARAM(copies_indexed_spans, packed_gen_params),
	KUNIT_CASE(applies_gamma),
	{}
};

static struct kunit_suite blit_suite = {
	.name = "ramdac-picture-blit",
	.test_cases = blit_cases,
};

kunit_test_suite(blit_suite);

RAMDAC_IMPORT_NS("RAMDAC_INTERNAL");
MODULE_DESCRIPTION("Tests of the RAMDAC picture layer");
MODULE_LICENSE("GPL");
