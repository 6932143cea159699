// SPDX-License-Identifier: GPL-2.0-only
/* What a flat color becomes, judged by the light that an 8x8 tile of it gives. */
#include <kunit/test.h>
#include <linux/math64.h>
#include <linux/prandom.h>

#include "../../drivers/picture/dither.h"
#include "../helpers.h"

#define TILE	8
#define ONE	BIT(20)

struct subject {
	const char *name;
	struct ramdac_dither_target target;
	/* The farthest that a pixel of a gray may be from it. */
	unsigned int gray_noise;
};

static const struct subject subjects[] = {
	{ "8 bits", { RAMDAC_PIXEL_CUBE8, 8, false, true }, 11 },
	{ "8 bits, six a gun", { RAMDAC_PIXEL_CUBE8, 6, false, true }, 12 },
	{ "8 bits, four a gun", { RAMDAC_PIXEL_CUBE8, 4, false, true }, 16 },
	{ "565", { RAMDAC_PIXEL_RGB565, 8, false, true }, 8 },
	{ "565, padded", { RAMDAC_PIXEL_RGB565, 8, true, true }, 7 },
	{ "555", { RAMDAC_PIXEL_XRGB1555, 8, false, true }, 8 },
	{ "555, padded", { RAMDAC_PIXEL_XRGB1555, 8, true, true }, 7 },
};

KUNIT_ARRAY_PARAM_DESC(subject, subjects, name);

struct fixture {
	struct ramdac_dither dither;
	u32 light[256];
	u8 tile[TILE * TILE][3];
};

static u64 power(u64 base, unsigned int exponent)
{
	u64 result = ONE;

	while (exponent--)
		result = result * base / ONE;
	return result;
}

/* IEC 61966-2-1. The power 2.4 is a square times a fifth root, which is found by halving. */
static u32 srgb_light(unsigned int value)
{
	u64 square = power(div_u64((value * 1000ULL + 55 * 255) * ONE, 1055 * 255), 2), root = 0;

	if (value <= 10)
		return value * ONE * 100 / (1292 * 255);
	for (u32 bit = ONE; bit; bit /= 2)
		if (power(root + bit, 5) <= square)
			root += bit;
	return square * root / ONE;
}

static int dither_init(struct kunit *test)
{
	struct fixture *fixture = test_alloc(test, sizeof(*fixture));

	for (unsigned int i = 0; i < 256; i++)
		fixture->light[i] = srgb_light(i);
	ramdac_dither_prepare(&fixture->dither, &((struct subject *)test->param_value)->target);
	test->priv = fixture;
	return 0;
}

static u8 level_of(unsigned int field, unsigned int bits, bool padded)
{
	field = field % BIT(bits) << (8 - bits);
	return padded ? field : field | field >> bits;
}

static void decode(const struct ramdac_dither *dither, const u8 *line, unsigned int x, u8 *guns)
{
	const struct ramdac_dither_target *target = &dither->target;
	unsigned int green = target->format == RAMDAC_PIXEL_RGB565 ? 6 : 5;
	unsigned int bits = target->color_bits;
	struct ramdac_rgb color = dither->palette[line[x]];
	u16 pixel = get_unaligned_le16(line + 2 * x);

	if (target->format == RAMDAC_PIXEL_CUBE8) {
		guns[0] = level_of(color.red >> (8 - bits), bits, false);
		guns[1] = level_of(color.green >> (8 - bits), bits, false);
		guns[2] = level_of(color.blue >> (8 - bits), bits, false);
	} else {
		guns[0] = level_of(pixel >> (5 + green), 5, target->padded);
		guns[1] = level_of(pixel >> 5, green, target->padded);
		guns[2] = level_of(pixel, 5, target->padded);
	}
}

static void show(struct fixture *fixture, u32 rgb)
{
	u8 line[2 * TILE] = {};
	__le32 wide[TILE];

	for (unsigned int x = 0; x < TILE; x++)
		wide[x] = cpu_to_le32(rgb | x << 24);
	for (unsigned int y = 0; y < TILE; y++) {
		ramdac_dither_line(&fixture->dither, line, (u8 *)wide, TILE, 0, y);
		for (unsigned int x = 0; x < TILE; x++)
			decode(&fixture->dither, line, x, fixture->tile[y * TILE + x]);
	}
}

/* Whether a gun's mean light is that of a value within @slack of @value. */
static bool looks_like(const struct fixture *fixture, unsigned int gun, int value, int slack)
{
	int top = fixture->dither.target.padded ? 248 : 255;
	u32 sum = 0;

	for (unsigned int i = 0; i < TILE * TILE; i++)
		sum += fixture->light[fixture->tile[i][gun]];
	return sum >= TILE * TILE * fixture->light[clamp(value - slack, 0, top)] &&
	       sum <= TILE * TILE * fixture->light[min(value + slack, 255)];
}

static void colors_keep_their_light(struct kunit *test)
{
	struct fixture *fixture = test->priv;
	/* An entry of six bits is up to 2 from its level. */
	int slack = fixture->dither.target.color_bits == 6 ? 3 : 1;
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	for (unsigned int i = 0; i < 5000; i++) {
		u32 rgb = prandom_u32_state(&random) & 0xffffff;

		show(fixture, rgb);
		for (unsigned int gun = 0; gun < 3; gun++) {
			u8 value = rgb >> (16 - 8 * gun);

			KUNIT_ASSERT_TRUE_MSG(test, looks_like(fixture, gun, value, slack), "%06x",
					      rgb);
		}
	}
}

static void grays_are_smooth_and_untinted(struct kunit *test)
{
	const struct subject *subject = test->param_value;
	/* Five bits and six cannot be widened to the same value. */
	int tint = subject->target.format == RAMDAC_PIXEL_RGB565 && !subject->target.padded ? 2 : 0;
	struct fixture *fixture = test->priv;
	u32 last = 0;

	for (int value = 0; value < 256; value++) {
		u32 sum = 0;

		show(fixture, value * 0x010101);
		for (unsigned int i = 0; i < TILE * TILE; i++) {
			const u8 *guns = fixture->tile[i];

			KUNIT_ASSERT_EQ(test, guns[0], guns[2]);
			KUNIT_ASSERT_LE(test, abs(guns[0] - guns[1]), tint);
			KUNIT_ASSERT_LE(test, abs(guns[0] - value), subject->gray_noise);
			sum += guns[0];
		}
		KUNIT_ASSERT_TRUE_MSG(test, looks_like(fixture, 0, value, 1), "%d", value);
		if (value && value <= 248)
			KUNIT_ASSERT_GT_MSG(test, sum, last, "a band at %d", value);
		last = sum;
	}
}

static void corners_are_exact(struct kunit *test)
{
	struct fixture *fixture = test->priv;
	u8 full = fixture->dither.target.padded ? 248 : 255;

	for (unsigned int corner = 0; corner < 8; corner++) {
		show(fixture, (corner & 1) * 0xff0000 | (corner >> 1 & 1) * 0xff00 |
			      (corner >> 2) * 0xff);
		for (unsigned int i = 0; i < 3 * TILE * TILE; i++)
			KUNIT_ASSERT_EQ(test, min(fixture->tile[i / 3][i % 3], full),
					corner >> i % 3 & 1 ? full : 0);
	}
}

/* So damage leaves no seam. */
static void any_span_gives_the_same(struct kunit *test)
{
	struct fixture *fixture = test->priv;
	unsigned int size = fixture->dither.target.format == RAMDAC_PIXEL_CUBE8 ? 1 : 2;
	u8 whole[2 * 40], part[2 * 40];
	struct rnd_state random;
	__le32 wide[40];

	prandom_seed_state(&random, 2);
	for (unsigned int y = 0; y < TILE; y++) {
		prandom_bytes_state(&random, wide, sizeof(wide));
		wide[y] = cpu_to_le32(0x2e2e2e);
		ramdac_dither_line(&fixture->dither, whole, (u8 *)wide, 40, 0, y);
		for (unsigned int x = 0; x < 40; x++) {
			for (unsigned int count = 1; x + count <= 40; count++) {
				ramdac_dither_line(&fixture->dither, part, (u8 *)(wide + x),
						   count, x, y);
				KUNIT_ASSERT_EQ(test, memcmp(part, whole + x * size, count * size),
						0);
			}
		}
	}
}

static int distance(const u8 *guns, u32 rgb)
{
	int sum = 0;

	for (unsigned int gun = 0; gun < 3; gun++) {
		int difference = guns[gun] - (int)(rgb >> (16 - 8 * gun) & 0xff);

		sum += difference * difference;
	}
	return sum;
}

static void off_gives_the_nearest(struct kunit *test)
{
	struct fixture *fixture = test->priv;
	struct ramdac_dither_target target = fixture->dither.target;
	bool indexed = target.format == RAMDAC_PIXEL_CUBE8;
	struct rnd_state random;

	target.on = false;
	ramdac_dither_prepare(&fixture->dither, &target);
	prandom_seed_state(&random, 3);
	for (unsigned int i = 0; i < (indexed ? 2000 : 10); i++) {
		u32 rgb = prandom_u32_state(&random) & 0xffffff;
		int best = INT_MAX;

		show(fixture, rgb);
		for (unsigned int j = 1; j < TILE * TILE; j++)
			KUNIT_ASSERT_EQ(test, memcmp(fixture->tile[0], fixture->tile[j], 3), 0);
		for (unsigned int pixel = 0; pixel < (indexed ? 256 : 65536); pixel++) {
			u8 guns[3];

			decode(&fixture->dither, (u8 []){ pixel, pixel >> 8 }, 0, guns);
			best = min(best, distance(guns, rgb));
		}
		/* The gray is chosen for a mean that has been rounded. */
		KUNIT_ASSERT_LE_MSG(test, distance(fixture->tile[0], rgb), best + 34 * indexed,
				    "%06x", rgb);
	}
}

static struct kunit_case dither_cases[] = {
	KUNIT_CASE_PARAM(colors_keep_their_light, subject_gen_params),
	KUNIT_CASE_PARAM(grays_are_smooth_and_untinted, subject_gen_params),
	KUNIT_CASE_PARAM(corners_are_exact, subject_gen_params),
	KUNIT_CASE_PARAM(any_span_gives_the_same, subject_gen_params),
	KUNIT_CASE_PARAM(off_gives_the_nearest, subject_gen_params),
	{}
};

static struct kunit_suite dither_suite = {
	.name = "ramdac-picture-dither",
	.init = dither_init,
	.test_cases = dither_cases,
};

kunit_test_suite(dither_suite);
