// SPDX-License-Identifier: GPL-2.0-only
/* The way from VRAM to the monitor, judged pixel by pixel. */
#include "fixture.h"

static const struct ramdac_format xrgb1555 = RAMDAC_FORMAT_XRGB1555;
static const struct ramdac_format rgb565 = RAMDAC_FORMAT_RGB565;
static const struct ramdac_format rgb888 = RAMDAC_FORMAT_RGB888;
static const struct ramdac_format bgr888 = RAMDAC_FORMAT_BGR888;
static const struct ramdac_format xrgb8888 = RAMDAC_FORMAT_XRGB8888;
static const struct ramdac_format xbgr8888 = RAMDAC_FORMAT_XBGR8888;

FIXTURE_DESIGNS(any_wiring, EVERY_BUS
	      "bt458 write_only=1;bt459 write_only=1;bt481a write_only=1;"
	      "bt458 look_alike=1 clock_stop=0 scanout=0 cursor=0 overlay_bits=0;"
	      "bt459 clock_stop=0;bt459 seed=2;bt459 seed=3;bt445 seed=2;bt481a seed=2;")

static void palette(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	u8 *vram = t->board->vram.vaddr;

	for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++)
		vram[i / 16 * t->ref.view.pitch + i % 16] = i;
	FIXTURE_EXPECT(t);

	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	FIXTURE_EXPECT(t);
	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 255, 1);
	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 1);
	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 101, 7);
	FIXTURE_EXPECT(t);
}

static void read_mask(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	for (unsigned int mask = 0x5a; mask; mask = (mask << 1) & 0xff) {
		t->ref.controls.read_mask = mask;
		fixture_send_controls(t);
		FIXTURE_EXPECT(t);
	}
}

FIXTURE_DESIGNS(mux_ratios,
		"bt451 mux_ratios=5;bt457 mux_ratios=5;bt457x3 mux_ratios=5;bt458 mux_ratios=5;"
	      "bt459 mux_ratios=1;bt459 mux_ratios=5;bt459x3 mux_ratios=1;bt459x3 mux_ratios=5;"
	      "bt458 mux_ratios=4;bt459 mux_ratios=4;bt468 mux_ratios=8;"
	      "bt445 mux_ratios=2;bt445 mux_ratios=4 has_mux4=1;bt445 mux_ratios=4 grade_hz=135M;"
	      "bt445 mux_ratios=5 cursor=0;bt445 mux_ratios=8 cursor=0 overlay_bits=0;"
	      "bt445 lsb_first=1;bt445 port_bits=32;bt445 port_bits=40 lsb_first=1;")

/* The model objects unless the chip's ratio is the board's; the cursor's offset hangs on it. */
static void multiplexing(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	KUNIT_EXPECT_TRUE(test, t->config.wiring.mux_ratios & RAMDAC_MUX(t->setup.mux));
	fixture_busy_scene(t);
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(low_depth, BT459_KINDS "bt459 mux_ratios=5;bt445;bt445 lsb_first=1;"
	      "bt445 mux_ratios=8 cursor=0 overlay_bits=0;")

static void low_depths(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	fixture_busy_scene(t);
	for (unsigned int bpp = 1; bpp <= 8; bpp *= 2) {
		fixture_set_indexed(t, bpp);
		FIXTURE_EXPECT(t);
	}
}

FIXTURE_DESIGNS(gangs, "bt457x3;bt457x3 gang=24bit;bt457x3 mux_ratios=5;bt459x3;bt468x3;")

static void ganged_true_color(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	fixture_set_mode(t, rgb888, RAMDAC_LOOKUP_INDEX);
	FIXTURE_EXPECT(t);
	fixture_busy_scene(t);
	fixture_set_mode(t, xrgb8888, RAMDAC_LOOKUP_RAMP);
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(bt445_ports, "bt445;bt445 lsb_first=1;bt445 cursor=0 overlay_bits=0;")

static void bt445_true_color(struct kunit *test)
{
	const struct ramdac_format formats[] = {
		xrgb1555, rgb565, rgb888, bgr888, xrgb8888, xbgr8888,
		RAMDAC_FORMAT_RGB(8, 5, 3, 2, 3, 0, 2),
		RAMDAC_FORMAT_RGB(12, 0, 4, 8, 4, 4, 4),
	};
	struct fixture *t = fixture_open(test, test->param_value);

	fixture_busy_scene(t);
	for (unsigned int i = 0; i < ARRAY_SIZE(formats); i++) {
		/* Contiguous expansion, sparse expansion, and palette bypass. */
		for (int lookup = RAMDAC_LOOKUP_INDEX; lookup <= RAMDAC_LOOKUP_NONE; lookup++) {
			fixture_set_mode(t, formats[i], lookup);
			FIXTURE_EXPECT(t);
		}
	}
}

static struct ramdac_field random_field(struct fixture *t, unsigned int bpp)
{
	unsigned int width = 1 + fixture_random(t, min(bpp, 8U));

	return (struct ramdac_field){ fixture_random(t, bpp - width + 1), width };
}

static void bt445_every_depth(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt445 cursor=0 overlay_bits=0");

	t->timing.vactive = 8;
	for (unsigned int bpp = 1; bpp <= 32; bpp++) {
		struct ramdac_format format = { .bpp = bpp };

		format.red = random_field(t, bpp);
		format.green = random_field(t, bpp);
		format.blue = random_field(t, bpp);
		fixture_set_mode(t, format, bpp % 3);
		FIXTURE_EXPECT(t);
	}
}

static void bt445_every_mux_ratio(struct kunit *test)
{
	for (unsigned int mux = 2; mux <= 64; mux++) {
		struct fixture *t = fixture_build(test, "bt445 cursor=0 overlay_bits=0 has_mux4=1");

		t->board->wiring.mux_ratios = RAMDAC_MUX(mux);
		t->timing.hactive = roundup(FIXTURE_WIDTH, 8 * mux);
		t->timing.vactive = 4;
		fixture_plug(t);
		prandom_bytes_state(&t->random, t->board->vram.vaddr, 4096);
		fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
		fixture_set_indexed(t, min(64 / mux, 8U));
		KUNIT_EXPECT_EQ(test, t->setup.mux, mux);
		FIXTURE_EXPECT(t);
		fixture_close(t);
	}
}

static void bt445_bypass_per_pixel(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	struct ramdac_format format = xrgb1555;

	fixture_busy_scene(t);
	format.selector = (struct ramdac_field){ 15, 1 };
	fixture_set_mode(t, format, RAMDAC_LOOKUP_RAMP);
	FIXTURE_EXPECT(t);

	format = xrgb8888;
	format.selector = (struct ramdac_field){ 31, 1 };
	fixture_set_mode(t, format, RAMDAC_LOOKUP_RAMP);
	FIXTURE_EXPECT(t);
}

/* The board has no scan-out address, so only the start position can do this. */
static void bt445_buffer_switch(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt445 two_banks=1 pitch=256 scanout=0");
	u32 x_step, y_step;

	fixture_busy_scene(t);
	ramdac_pan_steps(t->dac, &t->setup, 256, &x_step, &y_step);
	KUNIT_EXPECT_EQ(test, x_step, 0);
	KUNIT_EXPECT_EQ(test, y_step, t->board->vram_size / 2 / 256);

	fixture_set_view(t, 0, y_step, 1);
	FIXTURE_EXPECT(t);
	fixture_set_view(t, 0, 0, 1);
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(bt481a_wirings, "bt481a;bt481a dual_edge=0;bt481a no_rs2=1;bt481a six_bit=1;"
	      "bt481a truecol_low=1;")

static void bt481a_true_color(struct kunit *test)
{
	const struct ramdac_format formats[] = {
		xrgb1555, rgb565, rgb888, bgr888, xrgb8888, xbgr8888,
	};
	struct fixture *t = fixture_open(test, test->param_value);
	bool dual_edge = t->config.wiring.dual_edge;

	fixture_busy_scene(t);
	/* 32 bits exist only with both edges, and 24 only with one. */
	for (unsigned int i = 0; i < ARRAY_SIZE(formats) - (dual_edge ? 0 : 2); i++) {
		unsigned int bytes = formats[i].bpp / 8;

		fixture_set_mode(t, formats[i], RAMDAC_LOOKUP_NONE);
		KUNIT_EXPECT_EQ(test, t->setup.clocks_per_pixel,
				dual_edge && bytes != 3 ? bytes / 2 : bytes);
		FIXTURE_EXPECT(t);
	}
}

static void bt481a_index_byte(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt481a");
	struct ramdac_format format = xrgb8888;

	format.selector = (struct ramdac_field){ 24, 8 };
	fixture_set_mode(t, format, RAMDAC_LOOKUP_NONE);
	FIXTURE_EXPECT(t);

	/* A quarter of the pixels are left without an index. */
	t->ref.controls.read_mask = 0x81;
	fixture_send_controls(t);
	FIXTURE_EXPECT(t);
}

static void overlay(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	unsigned int entries = BIT(t->config.wiring.overlay_bits);

	if (entries == 1) {
		KUNIT_EXPECT_EQ(test, ramdac_set_colors(t->dac, RAMDAC_RAM_OVERLAY, 1, 1,
							&(struct ramdac_rgb){}), -EOPNOTSUPP);
		return;
	}
	fixture_fill_overlay(t);
	FIXTURE_EXPECT(t);
	fixture_change_colors(t, RAMDAC_RAM_OVERLAY, 1, entries - 1);
	FIXTURE_EXPECT(t);

	for (unsigned int plane = 1; plane < entries; plane *= 2) {
		t->ref.controls.overlay_read_mask = (entries - 1) & ~plane;
		fixture_send_controls(t);
		FIXTURE_EXPECT(t);
	}
}

FIXTURE_DESIGNS(opaque, BLINKING_CHIPS)

static void opaque_overlay(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	fixture_fill_overlay(t);
	t->ref.controls.overlay_mode = RAMDAC_OVERLAY_OPAQUE;
	fixture_send_controls(t);
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(keyed, BT459_KINDS "bt459 mux_ratios=5 interleave=2 interleave_overlay=1;")

static void keyed_overlay_and_underlay(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	fixture_busy_scene(t);
	t->ref.controls.overlay_mode = RAMDAC_OVERLAY_KEYED;
	fixture_send_controls(t);
	FIXTURE_EXPECT(t);

	/* The underlay shows only through pixels that are 0. */
	t->ref.controls.overlay_mode = RAMDAC_OVERLAY_UNDERLAY;
	t->ref.controls.read_mask = 0x01;
	fixture_send_controls(t);
	FIXTURE_EXPECT(t);
	fixture_set_view(t, 3, 1, 1);
	FIXTURE_EXPECT(t);
}

static void flip(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	fixture_busy_scene(t);
	fixture_set_view(t, 0, FIXTURE_HEIGHT, 1);
	FIXTURE_EXPECT(t);
	fixture_set_view(t, 2 * t->setup.mux, 5, 1);
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(pan, BT459_FAMILY "bt459 mux_ratios=5;bt459 interleave=1;"
	      "bt459 interleave=3 interleave_overlay=1;bt459 mux_ratios=5 interleave=4;"
	      "bt459x3 interleave=2;")

/* The cursor stays put on every chip; the overlay moves on the Bt468 alone. */
static void pan(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	u32 x_step, y_step;

	ramdac_pan_steps(t->dac, &t->setup, t->ref.view.pitch, &x_step, &y_step);
	KUNIT_EXPECT_EQ(test, x_step, 1);
	KUNIT_EXPECT_EQ(test, y_step, 1);

	fixture_busy_scene(t);
	for (unsigned int x = 0; x <= t->setup.mux + 1; x++) {
		fixture_set_view(t, x, x, 1);
		KUNIT_EXPECT_EQ(test, ramdac_overlay_shift(t->dac, &t->setup, &t->ref.view),
				t->ref.pan_drags_overlay ? x % 8 : 0);
		FIXTURE_EXPECT(t);
	}
}

FIXTURE_DESIGNS(zoom, BT459_KINDS "bt459 mux_ratios=5;")

static void zoom(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	fixture_busy_scene(t);
	for (unsigned int factor = 2; factor <= 16; factor++) {
		/* The chip can skip three clocks at least. */
		fixture_set_view(t, t->setup.mux + (factor <= 3), factor, factor);
		FIXTURE_EXPECT(t);
	}
}

static void interlace_and_doublescan(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	bool board_cursor = t->config.cursor;

	fixture_busy_scene(t);
	t->ref.cursor_visible = board_cursor;

	t->timing.flags = DISPLAY_FLAGS_INTERLACED;
	fixture_set_indexed(t, 8);
	KUNIT_EXPECT_EQ(test, t->setup.has_cursor, board_cursor);
	FIXTURE_EXPECT(t);

	t->timing.flags = DISPLAY_FLAGS_DOUBLESCAN;
	fixture_set_indexed(t, 8);
	FIXTURE_EXPECT(t);
}

static const struct fast_chip {
	const char *design;
	u32 top_hz;
} fast_chips[] = {
	{ "bt445", 150000000 },
	{ "bt445 grade_hz=135M", 135000000 },
	{ "bt457", 135000000 },
	{ "bt458", 165000000 },
	{ "bt458 grade_hz=80M", 80000000 },
	{ "bt459", 150000000 },
	{ "bt459 mux_ratios=1", 50000000 },
	{ "bt468", 200000000 },
	{ "bt468x3 grade_hz=170M", 170000000 },
	{ "bt478", 80000000 },
	{ "bt481a", 110000000 },
};

KUNIT_ARRAY_PARAM_DESC(fast_chips, fast_chips, design);

static void top_speed(struct kunit *test)
{
	const struct fast_chip *chip = test->param_value;
	struct fixture *t = fixture_open(test, chip->design);
	struct ramdac_mode mode;

	t->timing.vback_porch = 600;
	t->timing.pixelclock = chip->top_hz;
	fixture_set_indexed(t, 8);
	fixture_busy_scene(t);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_EQ(test, fixture_status(t).pixel_hz, chip->top_hz);

	mode = t->ref.mode;
	mode.timing.pixelclock++;
	KUNIT_EXPECT_EQ(test, ramdac_check_mode(t->dac, &mode, &t->setup), -ERANGE);
}

static struct kunit_case picture_cases[] = {
	KUNIT_CASE_PARAM(palette, any_wiring_designs),
	KUNIT_CASE_PARAM(read_mask, fixture_every_bus),
	KUNIT_CASE_PARAM(multiplexing, mux_ratios_designs),
	KUNIT_CASE_PARAM(low_depths, low_depth_designs),
	KUNIT_CASE_PARAM(ganged_true_color, gangs_designs),
	KUNIT_CASE_PARAM(bt445_true_color, bt445_ports_designs),
	KUNIT_CASE(bt445_every_depth),
	KUNIT_CASE(bt445_every_mux_ratio),
	KUNIT_CASE_PARAM(bt445_bypass_per_pixel, bt445_ports_designs),
	KUNIT_CASE(bt445_buffer_switch),
	KUNIT_CASE_PARAM(bt481a_true_color, bt481a_wirings_designs),
	KUNIT_CASE(bt481a_index_byte),
	KUNIT_CASE_PARAM(overlay, fixture_every_bus),
	KUNIT_CASE_PARAM(opaque_overlay, opaque_designs),
	KUNIT_CASE_PARAM(keyed_overlay_and_underlay, keyed_designs),
	KUNIT_CASE_PARAM(flip, fixture_every_chip),
	KUNIT_CASE_PARAM(pan, pan_designs),
	KUNIT_CASE_PARAM(zoom, zoom_designs),
	KUNIT_CASE_PARAM(interlace_and_doublescan, fixture_every_chip),
	KUNIT_CASE_PARAM(top_speed, fast_chips_gen_params),
	{}
};

static struct kunit_suite picture_suite = {
	.name = "ramdac-core-picture",
	.test_cases = picture_cases,
};

kunit_test_suite(picture_suite);
