// SPDX-License-Identifier: GPL-2.0-only
/* What cannot be done is refused with the right error, before any bus cycle. */
#include "fixture.h"

#define INDEXED_3	RAMDAC_FORMAT_RGB(3, 0, 3, 0, 3, 0, 3)
#define INDEXED_4	RAMDAC_FORMAT_RGB(4, 0, 4, 0, 4, 0, 4)
#define INTERLACED	DISPLAY_FLAGS_INTERLACED
#define DOUBLESCAN	DISPLAY_FLAGS_DOUBLESCAN

/* Members that are 0 are as in the fixture's 8-bit mode. */
static const struct bad_mode {
	const char *why;
	const char *design;
	int error;
	struct ramdac_format format;
	enum ramdac_lookup lookup;
	u32 clock, width, height, flags;
} bad_modes[] = {
	{ "a clock past the grade", "bt458 grade_hz=80M", -ERANGE, .clock = 80000001 },
	{ "a clock below the PLL's reach", "bt445", -ERANGE, .clock = 9000000 },
	{ "a load rate past the board's", "bt458 max_load_hz=5M", -ERANGE, .clock = 20000004 },
	{ "a refresh rate below 20 Hz", "bt459", -ERANGE, .clock = 1000000, .width = 400 },
	{ "a clock below 1 MHz", "bt459", -ERANGE, .clock = 999999 },
	{ "a refresh rate above 1000 Hz", "bt459", -ERANGE, .clock = 43000000 },
	{ "a width that 4:1 cannot load", "bt458", -EINVAL, .width = 162 },
	{ "a width that 5:1 cannot load", "bt459 mux_ratios=5", -EINVAL, .width = 164 },
	{ "a width that 8:1 cannot load", "bt468", -EINVAL, .width = 164 },
	{ "a width past the counters", "bt459", -EINVAL, .width = 4096 },
	{ "a height that overflows", "bt459", -EINVAL, .height = U32_MAX },
	{ "a width past a fixed pitch", "bt459 pitch=256", -EINVAL, .width = 260 },
	{ "too little VRAM", "bt459 vram_size=64K pitch=640", -ENOSPC, .height = 103 },
	{ "too little overlay memory", "bt459", -ENOSPC, .height = 129 },
	{ "a line rate above the monitor's", "bt459 hfreq_max=62500", -EDOM, .clock = 20300000 },
	{ "a line rate below the monitor's", "bt459 hfreq_min=62500", -EDOM, .clock = 19700000 },
	{ "a refresh above the monitor's", "bt459 vfreq_max=474", -EDOM, .height = 68 },
	{ "a refresh below the monitor's", "bt459 vfreq_min=473", -EDOM, .height = 76 },
	{ "interlace", "bt459 interlace=0", -EOPNOTSUPP, .flags = INTERLACED },
	{ "doublescan", "bt459 doublescan=0", -EOPNOTSUPP, .flags = DOUBLESCAN },
	{ "both", "bt459", -EOPNOTSUPP, .flags = INTERLACED | DOUBLESCAN },
	{ "a depth that the board lacks", "bt459 depths=8", -EOPNOTSUPP, INDEXED_4 },
	{ "a field outside the pixel", "bt445", -EOPNOTSUPP,
	  RAMDAC_FORMAT_RGB(16, 12, 5, 5, 5, 0, 5) },
	{ "33 bits", "bt445", -EOPNOTSUPP, RAMDAC_FORMAT_RGB(33, 16, 8, 8, 8, 0, 8) },
	{ "4 bits on a Bt458", "bt458 depths=4,8", -EOPNOTSUPP, INDEXED_4 },
	{ "4 bits on a Bt468", "bt468 depths=4,8", -EOPNOTSUPP, INDEXED_4 },
	{ "3 bits on a Bt459", "bt459 depths=3,8", -EOPNOTSUPP, INDEXED_3 },
	{ "4 bits at 1:1", "bt459 mux_ratios=1", -EOPNOTSUPP, INDEXED_4 },
	{ "4 bits with interleave", "bt459 interleave=1", -EOPNOTSUPP, INDEXED_4 },
	{ "true color on one Bt459", "bt459 depths=8,24", -EOPNOTSUPP, RAMDAC_FORMAT_RGB888 },
	{ "bypass on a gang", "bt457x3", -EOPNOTSUPP, RAMDAC_FORMAT_RGB888, RAMDAC_LOOKUP_NONE },
	{ "a load wider than the Bt445's port", "bt445 port_bits=32", -EOPNOTSUPP,
	  RAMDAC_FORMAT_RGB888 },
	{ "color where the overlay is wired", "bt445", -EOPNOTSUPP,
	  RAMDAC_FORMAT_RGB(32, 24, 8, 16, 8, 8, 8) },
	{ "an index byte on a Bt445", "bt445", -EOPNOTSUPP,
	  { 32, { 16, 8 }, { 8, 8 }, { 0, 8 }, { 24, 8 } }, RAMDAC_LOOKUP_NONE },
	{ "a gamma ramp on a Bt481A", "bt481a", -EOPNOTSUPP, RAMDAC_FORMAT_RGB565,
	  RAMDAC_LOOKUP_RAMP },
	{ "32 bits on one clock edge", "bt481a dual_edge=0", -EOPNOTSUPP, RAMDAC_FORMAT_XRGB8888,
	  RAMDAC_LOOKUP_NONE },
	{ "32 bits past 33 MHz", "bt481a", -ERANGE, RAMDAC_FORMAT_XRGB8888, RAMDAC_LOOKUP_NONE,
	  33000001 },
	{ "24 bits past 33.3 MHz", "bt481a", -ERANGE, RAMDAC_FORMAT_RGB888, RAMDAC_LOOKUP_NONE,
	  33333334 },
	{ "pseudo color with TRUECOL* low", "bt481a truecol_low=1", -EOPNOTSUPP },
};

KUNIT_ARRAY_PARAM_DESC(bad_modes, bad_modes, why);

static void modes(struct kunit *test)
{
	const struct bad_mode *bad = test->param_value;
	struct fixture *t = fixture_open(test, bad->design);
	struct ramdac_format format = bad->format.bpp ? bad->format : ramdac_format_indexed(8);
	struct ramdac_mode mode = fixture_mode(t, format, bad->lookup);
	u64 cycles = fixture_cycles(t);
	struct ramdac_setup setup;

	mode.timing.pixelclock = bad->clock ?: FIXTURE_CLOCK_HZ;
	mode.timing.hactive = bad->width ?: FIXTURE_WIDTH;
	mode.timing.vactive = bad->height ?: FIXTURE_HEIGHT;
	mode.timing.flags = bad->flags;

	KUNIT_EXPECT_EQ(test, ramdac_check_mode(t->dac, &mode, &setup), bad->error);
	KUNIT_EXPECT_NOT_NULL(test, setup.refusal);
	KUNIT_EXPECT_EQ(test, ramdac_set_mode(t->dac, &setup, &t->ref.view), -EINVAL);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_EQ(test, fixture_cycles(t), cycles);
}

FIXTURE_DESIGNS(unloadable, "bt445 mux_ratios=4;bt445 sclk=1 mux_ratios=2;"
	      "bt445 mux_ratios=4 grade_hz=110M;"
	      "bt459 mux_ratios=4 interleave=4;")

static void wirings_that_suit_no_mode(struct kunit *test)
{
	struct fixture *t = fixture_build(test, test->param_value);
	struct ramdac_mode mode = fixture_mode(t, ramdac_format_indexed(8), RAMDAC_LOOKUP_INDEX);

	fixture_plug(t);
	KUNIT_EXPECT_LT(test, ramdac_check_mode(t->dac, &mode, &t->setup), 0);
	KUNIT_EXPECT_NOT_NULL(test, t->setup.refusal);
}

/* The fixture's pitch is 200, and its VRAM holds 1310 such lines. */
static const struct bad_view {
	const char *why;
	const char *design;
	int error;
	struct ramdac_view view;
} bad_views[] = {
	{ "zoom on a Bt468", "bt468 max_zoom=16", -EINVAL, { 200, 0, 0, 2 } },
	{ "zoom on a Bt458", "bt458 max_zoom=16", -EINVAL, { 200, 0, 0, 2 } },
	{ "zoom at 1:1", "bt459 mux_ratios=1", -EINVAL, { 200, 0, 0, 2 } },
	{ "zoom past the board's", "bt459 max_zoom=2", -EINVAL, { 200, 0, 0, 3 } },
	{ "zoom of 0", "bt459", -EINVAL, { 200, 0, 0, 0 } },
	{ "zoom of 17", "bt459", -EINVAL, { 200, 0, 0, 17 } },
	{ "a zoomed pan past a load", "bt459", -EINVAL, { 200, 1, 0, 4 } },
	{ "a pixel pan on a Bt458", "bt458", -EINVAL, { 200, 1, 0, 1 } },
	{ "a pitch of 0", "bt459", -EINVAL, { 0, 0, 0, 1 } },
	{ "a pitch that splits a load", "bt459", -EINVAL, { 202, 0, 0, 1 } },
	{ "a pitch other than the fixed one", "bt459 pitch=256", -EINVAL, { 200, 0, 0, 1 } },
	{ "a flip without a scan-out address", "bt459 scanout=0", -EINVAL, { 160, 0, 72, 1 } },
	{ "an address off the board's grid", "bt459 base_align=64", -EINVAL, { 200, 0, 1, 1 } },
	{ "past the end of the line", "bt459", -ENOSPC, { 200, 41, 0, 1 } },
	{ "past the end of VRAM", "bt459", -ENOSPC, { 200, 0, 1310 - 71, 1 } },
	{ "a start that overflows", "bt459", -ENOSPC, { 200, U32_MAX, U32_MAX, 1 } },
	{ "across two banks", "bt445 two_banks=1 pitch=256", -ENOSPC, { 256, 0, 500, 1 } },
};

KUNIT_ARRAY_PARAM_DESC(bad_views, bad_views, why);

static void views(struct kunit *test)
{
	const struct bad_view *bad = test->param_value;
	struct fixture *t = fixture_open(test, bad->design);
	u64 cycles = fixture_cycles(t);

	KUNIT_EXPECT_EQ(test, ramdac_set_view(t->dac, &bad->view), bad->error);
	KUNIT_EXPECT_EQ(test, ramdac_set_mode(t->dac, &t->setup, &bad->view), bad->error);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_EQ(test, fixture_cycles(t), cycles);
}

static const struct bad_controls {
	const char *why;
	const char *design;
	int error;
	struct ramdac_controls controls;
} bad_controls[] = {
	{ "blink on a Bt481A", "bt481a", -EOPNOTSUPP, { .blink_mask = 1 } },
	{ "blink without a cursor", "bt458 cursor=0", -EOPNOTSUPP, { .cursor_blink = true } },
	{ "a crosshair on a Bt445", "bt445", -EOPNOTSUPP, { .crosshair.slot = 1 } },
	{ "an X cursor on a Bt458", "bt458", -EOPNOTSUPP, { .cursor_two_color = true } },
	{ "underlay on a Bt468", "bt468", -EOPNOTSUPP,
	  { .overlay_mode = RAMDAC_OVERLAY_UNDERLAY } },
	{ "keying without OLE", "bt459 overlay_enable=0", -EOPNOTSUPP,
	  { .overlay_mode = RAMDAC_OVERLAY_KEYED } },
	{ "a pedestal on a Bt458", "bt458", -EOPNOTSUPP, { .pedestal = true } },
	{ "sync on red", "bt459", -EOPNOTSUPP, { .sync_guns = RAMDAC_GUN_RED } },
	{ "a PLL output on a Bt445", "bt445", -EOPNOTSUPP, { .pll_from_blank = true } },
	{ "a third overlay plane", "bt458", -EINVAL, { .overlay_read_mask = 4 } },
	{ "a fifth blink rate", "bt459", -EINVAL, { .blink_rate = 4 } },
	{ "a fourth crosshair color", "bt459", -EINVAL, { .crosshair.slot = 4 } },
	{ "an even thickness", "bt459", -EINVAL, { .crosshair.thickness = 2 } },
	{ "a narrow window", "bt459", -EINVAL,
	  { .crosshair = { .window_width = 15, .window_height = 16 } } },
	{ "a crosshair beside an X cursor", "bt459", -EINVAL,
	  { .cursor_two_color = true, .crosshair.slot = 1 } },
};

KUNIT_ARRAY_PARAM_DESC(bad_controls, bad_controls, why);

static void controls(struct kunit *test)
{
	const struct bad_controls *bad = test->param_value;
	struct fixture *t = fixture_open(test, bad->design);
	struct ramdac_controls wanted = bad->controls;
	u64 cycles = fixture_cycles(t);

	wanted.crosshair.thickness = wanted.crosshair.thickness ?: 1;
	KUNIT_EXPECT_EQ(test, ramdac_set_controls(t->dac, &wanted), bad->error);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_EQ(test, fixture_cycles(t), cycles);
}

static void colors_and_cursor(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt481a overlay_bits=0");
	struct ramdac *dac = t->dac;
	struct ramdac_rgb two[2] = {};
	u64 cycles = fixture_cycles(t);

	KUNIT_EXPECT_EQ(test, ramdac_set_colors(dac, RAMDAC_RAM_PALETTE, 255, 2, two), -EINVAL);
	KUNIT_EXPECT_EQ(test, ramdac_set_colors(dac, RAMDAC_RAM_PALETTE, ~0U, 2, two), -EINVAL);
	KUNIT_EXPECT_EQ(test, ramdac_get_colors(dac, RAMDAC_RAM_PALETTE, 1, ~0U, two), -EINVAL);
	for (enum ramdac_ram ram = RAMDAC_RAM_OVERLAY; ram <= RAMDAC_NR_RAMS; ram++)
		KUNIT_EXPECT_EQ(test, ramdac_set_colors(dac, ram, 1, 1, two), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, ramdac_set_cursor_image(dac, &t->ref.cursor), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, ramdac_set_cursor(dac, 0, 0, true), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, ramdac_pitch(dac, &t->setup, 0), 0);
	KUNIT_EXPECT_EQ(test, ramdac_pitch(dac, &t->setup, 40000), 0);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_EQ(test, fixture_cycles(t), cycles);
}

static void porches_are_rounded(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt468");
	const struct videomode *vm = &t->setup.mode.timing;

	/* The edges lie at 203, 205 and 317. */
	t->timing.hfront_porch = 43;
	t->timing.hsync_len = 2;
	t->timing.hback_porch = 112;
	fixture_set_indexed(t, 8);
	KUNIT_EXPECT_EQ(test, vm->hfront_porch, 200 - 160);
	KUNIT_EXPECT_EQ(test, vm->hsync_len, 208 - 200);
	KUNIT_EXPECT_EQ(test, vm->hback_porch, 320 - 208);
	fixture_busy_scene(t);
	FIXTURE_EXPECT(t);
}

static void the_bt445_keeps_its_porches(struct kunit *test)
{
	struct fixture *t = fixture_build(test, "bt445 mux_ratios=64 cursor=0 overlay_bits=0");
	const struct videomode *vm = &t->setup.mode.timing;
	struct ramdac_mode mode;

	fixture_plug(t);
	t->timing.hactive = 128;
	t->timing.hfront_porch = 24;
	t->timing.hsync_len = 136;
	t->timing.hback_porch = 20;
	fixture_set_indexed(t, 1);
	KUNIT_EXPECT_EQ(test, vm->hfront_porch, 64);
	KUNIT_EXPECT_EQ(test, vm->hsync_len, 128);
	KUNIT_EXPECT_EQ(test, vm->hback_porch, 64);

	mode = t->ref.mode;
	mode.timing.hfront_porch = 0;
	KUNIT_EXPECT_EQ(test, ramdac_check_mode(t->dac, &mode, &t->setup), -EINVAL);
	mode.timing.hfront_porch = 64;
	mode.timing.hback_porch = 0;
	KUNIT_EXPECT_EQ(test, ramdac_check_mode(t->dac, &mode, &t->setup), -EINVAL);
}

/* The interleave starts anew at whatever the chip takes for the retrace. */
static void interleave_needs_the_retrace(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459 interleave=1");
	struct ramdac_mode mode = t->ref.mode;

	mode.timing.hfront_porch = 256 * 4 - 120;
	KUNIT_EXPECT_EQ(test, ramdac_check_mode(t->dac, &mode, &t->setup), 0);
	mode.timing.hfront_porch += 4;
	KUNIT_EXPECT_EQ(test, ramdac_check_mode(t->dac, &mode, &t->setup), -EINVAL);
}

static int refuse_the_second(const struct ramdac_board *board, struct ramdac_setup *setup)
{
	return setup->listed == 1 ? -ERANGE : 0;
}

static void listed_modes(struct kunit *test)
{
	static const struct ramdac_board_mode list[] = {
		{ { 20000000, 160, 40, 80, 40, 72, 4, 52, 4 }, RAMDAC_DEPTH(8) },
		{ { 30000000, 160, 40, 80, 40, 72, 4, 52, 4 } },
		{ { 20100000, 160, 16, 96, 48, 72, 4, 52, 4 } },
	};
	static const struct { u32 clock, bpp; int result; } asks[] = {
		{ 0, 8, 0 }, { 0, 4, -ERANGE }, { 20040000, 8, 0 }, { 20060000, 8, 2 },
		{ 20000000, 4, 2 }, { 25000000, 8, -EINVAL },
	};
	struct fixture *t = fixture_build(test, "bt459 any_timing=0");

	t->board->modes = list;
	t->board->nr_modes = ARRAY_SIZE(list);
	fixture_own_ops(t)->check_mode = refuse_the_second;
	fixture_plug(t);

	for (unsigned int i = 0; i < ARRAY_SIZE(asks); i++) {
		struct ramdac_mode mode = fixture_mode(t, ramdac_format_indexed(asks[i].bpp), 0);
		int err;

		mode.timing.pixelclock = asks[i].clock;
		err = ramdac_check_mode(t->dac, &mode, &t->setup);
		KUNIT_EXPECT_EQ_MSG(test, err ?: t->setup.listed, asks[i].result, "request %u", i);
	}

	/* The cursor is right only if the chip was given the listed porches. */
	t->timing.pixelclock = 20100000;
	fixture_light(t);
	KUNIT_EXPECT_EQ(test, t->setup.mode.timing.hback_porch, 96);
	fixture_busy_scene(t);
	FIXTURE_EXPECT(t);
}

static struct kunit_case refusal_cases[] = {
	KUNIT_CASE_PARAM(modes, bad_modes_gen_params),
	KUNIT_CASE_PARAM(wirings_that_suit_no_mode, unloadable_designs),
	KUNIT_CASE_PARAM(views, bad_views_gen_params),
	KUNIT_CASE_PARAM(controls, bad_controls_gen_params),
	KUNIT_CASE(colors_and_cursor),
	KUNIT_CASE(porches_are_rounded),
	KUNIT_CASE(the_bt445_keeps_its_porches),
	KUNIT_CASE(interleave_needs_the_retrace),
	KUNIT_CASE(listed_modes),
	{}
};

static struct kunit_suite refusal_suite = {
	.name = "ramdac-core-refusal",
	.test_cases = refusal_cases,
};

kunit_test_suite(refusal_suite);
