// SPDX-License-Identifier: GPL-2.0-only
/* How requests are read and reported, for CPUs of both byte orders. */
#include <kunit/test.h>

#include "../../drivers/fbdev/var.h"

/* Each is a length and then an offset, as fbset writes them. */
#define FIELDS(bits, rl, ro, gl, go, bl, bo) \
	.bits_per_pixel = (bits), .red = { ro, rl }, .green = { go, gl }, .blue = { bo, bl }
#define INDEXED_8	FIELDS(8, 8, 0, 8, 0, 8, 0)
#define RGB565		FIELDS(16, 5, 11, 6, 5, 5, 0)

static const struct format_case {
	const char *name;
	struct fb_var_screeninfo now;
	struct fb_var_screeninfo request;
	bool big_endian;
	struct ramdac_format format;
} format_cases[] = {
	{ "no fields", { INDEXED_8 }, { .bits_per_pixel = 24 }, false, RAMDAC_FORMAT_RGB888 },
	{ "depth 15", { RGB565 }, { FIELDS(15, 5, 11, 6, 5, 5, 0) }, false,
	  RAMDAC_FORMAT_XRGB1555 },
	{ "depth 3 rounds up", { INDEXED_8 }, { FIELDS(3, 8, 0, 8, 0, 8, 0) }, false,
	  RAMDAC_FORMAT_RGB(4, 0, 4, 0, 4, 0, 4) },
	{ "the last depth's fields are dropped", { RGB565 }, { FIELDS(32, 5, 11, 6, 5, 5, 0) },
	  false, RAMDAC_FORMAT_XRGB8888 },
	{ "lengths alone", { INDEXED_8 }, { FIELDS(16, 4, 0, 4, 0, 4, 0) }, false,
	  RAMDAC_FORMAT_RGB(16, 8, 4, 4, 4, 0, 4) },
	{ "new lengths at old offsets", { RGB565 }, { FIELDS(32, 8, 11, 8, 5, 8, 0) }, false,
	  RAMDAC_FORMAT_XRGB8888 },
	{ "blue first", { INDEXED_8 }, { FIELDS(24, 8, 0, 8, 8, 8, 16) }, false,
	  RAMDAC_FORMAT_BGR888 },
	{ "an offset that would wrap", { INDEXED_8 }, { FIELDS(32, 8, U32_MAX - 3, 8, 8, 8, 0) },
	  false, RAMDAC_FORMAT_XRGB8888 },
	{ "alpha is no selector", { INDEXED_8 },
	  { FIELDS(32, 8, 16, 8, 8, 8, 0), .transp = { 24, 8 } }, false, RAMDAC_FORMAT_XRGB8888 },
	{ "a selector", { INDEXED_8 },
	  { FIELDS(16, 5, 10, 5, 5, 5, 0), .transp = { 15, 1 },
	    .nonstd = RAMDAC_NONSTD_DIRECTCOLOR },
	  false, { 16, { 10, 5 }, { 5, 5 }, { 0, 5 }, { 15, 1 } } },
	{ "big-endian XRGB", { INDEXED_8 }, { FIELDS(32, 8, 16, 8, 8, 8, 0) }, true,
	  RAMDAC_FORMAT_RGB(32, 8, 8, 16, 8, 24, 8) },
	{ "big-endian 444", { INDEXED_8 }, { FIELDS(16, 4, 8, 4, 4, 4, 0) }, true,
	  RAMDAC_FORMAT_RGB(16, 0, 4, 12, 4, 8, 4) },
	{ "big-endian 565", { INDEXED_8 }, { RGB565 }, true, RAMDAC_FORMAT_RGB565 },
};

KUNIT_ARRAY_PARAM_DESC(format, format_cases, name);

static void request_gives_its_format_and_so_does_the_report(struct kunit *test)
{
	const struct format_case *param = test->param_value;
	struct fb_var_screeninfo report = param->request;
	struct ramdac_format format;

	KUNIT_ASSERT_EQ(test, ramdac_var_get_format(&param->request, &param->now,
						    param->big_endian, &format), 0);
	KUNIT_EXPECT_TRUE(test, ramdac_format_equal(&format, &param->format));

	ramdac_var_set_format(&report, &format, param->big_endian);
	KUNIT_ASSERT_EQ(test, ramdac_var_get_format(&report, &report, param->big_endian, &format),
			0);
	KUNIT_EXPECT_TRUE(test, ramdac_format_equal(&format, &param->format));
}

static void silly_depths_are_refused(struct kunit *test)
{
	static const u32 depths[] = { 0, 33, 256 + 8, U32_MAX };
	struct fb_var_screeninfo now = { INDEXED_8 }, request = now;
	struct ramdac_format format;

	for (int i = 0; i < ARRAY_SIZE(depths); i++) {
		request.bits_per_pixel = depths[i];
		KUNIT_EXPECT_EQ(test, ramdac_var_get_format(&request, &now, false, &format),
				-EINVAL);
	}
}

static void big_endian_cpu_is_told_where_it_finds_the_fields(struct kunit *test)
{
	static const struct ramdac_format xrgb = RAMDAC_FORMAT_XRGB8888;
	static const struct ramdac_format rgb565 = RAMDAC_FORMAT_RGB565;
	static const u8 blue_green_red[] __aligned(4) = { 0x33, 0x22, 0x11, 0 };
	u32 word = be32_to_cpup((const __be32 *)blue_green_red);
	struct fb_var_screeninfo var = {};

	KUNIT_EXPECT_FALSE(test, ramdac_var_set_format(&var, &rgb565, true));
	KUNIT_EXPECT_EQ(test, var.red.offset, 11);
	KUNIT_EXPECT_EQ(test, var.nonstd, RAMDAC_NONSTD_LITTLE_ENDIAN);

	KUNIT_EXPECT_TRUE(test, ramdac_var_set_format(&var, &xrgb, true));
	KUNIT_EXPECT_EQ(test, word >> var.red.offset & 0xff, 0x11);
	KUNIT_EXPECT_EQ(test, word >> var.green.offset & 0xff, 0x22);
	KUNIT_EXPECT_EQ(test, word >> var.blue.offset & 0xff, 0x33);
	KUNIT_EXPECT_EQ(test, var.nonstd, 0);
}

static void pixclock_means_the_roundest_clock(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, ramdac_var_clock(39722), 25175000);
	KUNIT_EXPECT_EQ(test, ramdac_var_clock(15385), 65000000);
	KUNIT_EXPECT_EQ(test, ramdac_var_clock(7407), 135000000);
	KUNIT_EXPECT_EQ(test, ramdac_var_clock(0), 0);
	KUNIT_EXPECT_EQ(test, ramdac_var_clock(1), U32_MAX);
	KUNIT_EXPECT_EQ(test, ramdac_var_clock(U32_MAX), 233);
}

/* Otherwise each console switch would move the mode a little. */
static void timing_comes_back_as_it_went(struct kunit *test)
{
	struct fb_var_screeninfo request = {
		.xres = 1, .right_margin = 2, .hsync_len = 3, .left_margin = 4,
		.yres = 5, .lower_margin = 6, .vsync_len = 7, .upper_margin = 8,
	};
	struct fb_var_screeninfo report = {};
	struct videomode timing;

	for (u32 ps = 4000; ps < 200000; ps += 37) {
		request.pixclock = ps;
		request.sync = ps % 4;
		request.vmode = ps / 4 % 4;
		ramdac_var_get_timing(&request, &timing);
		ramdac_var_set_timing(&report, &timing);
		KUNIT_ASSERT_EQ_MSG(test, memcmp(&report, &request, sizeof(report)), 0, "%u", ps);
	}
	KUNIT_EXPECT_EQ(test, timing.hfront_porch, 2);
	KUNIT_EXPECT_EQ(test, timing.vback_porch, 8);
}

static struct kunit_case var_cases[] = {
	KUNIT_CASE_PARAM(request_gives_its_format_and_so_does_the_report, format_gen_params),
	KUNIT_CASE(silly_depths_are_refused),
	KUNIT_CASE(big_endian_cpu_is_told_where_it_finds_the_fields),
	KUNIT_CASE(pixclock_means_the_roundest_clock),
	KUNIT_CASE(timing_comes_back_as_it_went),
	{}
};

static struct kunit_suite var_suite = {
	.name = "ramdac-fbdev-var",
	.test_cases = var_cases,
};

kunit_test_suite(var_suite);
