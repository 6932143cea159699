// SPDX-License-Identifier: GPL-2.0-only
/* The Bt445 model's pixel path, pins and test features, driven by raw bus cycles. */

#include <linux/prandom.h>

#include "script.h"

/* What the palette holds in these tests; each gun has a table of its own. */
#define LUT(r, g, b)	((((r) ^ 0xff) << 16) | (((g) ^ 0x55) << 8) | ((b) ^ 0x0f))
#define PAL(i)		(((i) * 0x010101) ^ LUT(0, 0, 0))
#define OVERLAY(i)	(0xa0b0c0 + (i))
#define CURSOR(i)	(0x102030 + (i))

#define BYTES		"6:09=40 6:0d=08 6:0b=07 6:0a=00 "
/* 16 bits at 4:1: index in 7-0, overlay in 11-8, cursor in 13-12, bypass in 15. */
#define LAYERS		"6:09=40 6:0d=10 5:18=0b 5:19=04 5:1a=0f 5:20=0d 6:0e=0f "
#define RGB565		"6:09=40 6:0d=10 5:00=0f 5:01=05 5:08=0a 5:09=06 5:10=04 5:11=05 "

static void write_color(struct fixture *f, unsigned int select, u8 index, u32 color)
{
	fixture_write(f, 0, index);
	fixture_write_color(f, select, color);
}

static void write_register(struct fixture *f, unsigned int select, u8 address, u8 value)
{
	fixture_write(f, 0, address);
	fixture_write(f, select, value);
}

static struct fixture *bt445_fixture(struct kunit *test, const struct ramdac_model_config *config)
{
	struct fixture *f = script_fixture(test, "bt445", config);
	unsigned int i;

	for (i = 0; i < 256; i++)
		write_color(f, 1, i, PAL(i));
	for (i = 0; i < 16; i++)
		write_color(f, 3, i, OVERLAY(i));
	for (i = 0; i < 4; i++)
		write_color(f, 7, i, CURSOR(i));
	return f;
}

static const struct script_pixel_case pixel_cases[] = {
	/* Four 10-bit pixels from P39 down: $012, $134, $256, $3ff. */
	{ "Bt458 layout after reset", "", { 0xff, 0xff, 0xff, 0x04, 0x93, 0x49, 0x5b, 0xff },
	  4, { PAL(0x12), OVERLAY(1), OVERLAY(2), OVERLAY(3) } },
	{ "MSB first", BYTES, { 1, 2, 3, 4, 5, 6, 7, 8 }, 3, { PAL(1), PAL(2), PAL(3) } },
	{ "LSB first", BYTES "6:0a=80", { 1, 2, 3, 4, 5, 6, 7, 8 }, 3, { PAL(8), PAL(7), PAL(6) } },
	{ "buffer B, then the next load", BYTES "6:0b=03", { 1, 2, 3, 4, 5, 6, 7, 8, 9 },
	  5, { PAL(1), PAL(2), PAL(3), PAL(4), PAL(9) } },
	{ "buffer A", BYTES "6:0b=03 6:09=20", { 1, 2, 3, 4, 5, 6, 7, 8, 0, 0, 0, 0, 9 },
	  5, { PAL(5), PAL(6), PAL(7), PAL(8), PAL(9) } },
	{ "1 bit, sparse",
	  BYTES "6:0d=01 6:0b=3f  5:00=00 5:01=01 5:08=00 5:09=01 5:10=00 5:11=01",
	  { 0xa0 }, 4, { PAL(0xff), PAL(0), PAL(0xff), PAL(0) } },
	{ "2 bits, contiguous",
	  BYTES "6:01=44 6:0d=02 6:0b=1f  5:00=01 5:01=02 5:08=01 5:09=02 5:10=01 5:11=02",
	  { 0x1b }, 4, { PAL(0), PAL(1), PAL(2), PAL(3) } },
	{ "3 bits, sparse",
	  BYTES "6:0d=03  5:00=02 5:01=03 5:08=02 5:09=03 5:10=02 5:11=03",
	  { 0xac }, 2, { PAL(0xb6), PAL(0x6d) } },
	{ "5-bit expansion table",
	  BYTES "6:0a=01  5:00=04 5:01=05 5:08=04 5:09=05 5:10=04 5:11=05",
	  { 0x01, 0x04, 0x0b, 0x10, 0x17, 0x1f },
	  6, { 0x080808, 0x212121, 0x5a5a5a, 0x848484, 0xbdbdbd, 0xffffff } },
	{ "565, bypassed", RGB565 "6:0a=01", { 0xf8, 0x00, 0x04, 0x00, 0x00, 0x04 },
	  3, { 0xff0000, 0x008200, 0x000021 } },
	{ "565 through the palette", RGB565 "6:0a=00", { 0xfc, 0x04 },
	  1, { LUT(0xff, 0x82, 0x21) } },
	{ "565, contiguous", RGB565 "6:0a=01 6:01=44", { 0xfc, 0x04 }, 1, { 0x1f2004 } },
	{ "32 bits at 2:1", "6:09=40 6:0d=20 6:0b=01 6:0a=01 5:00=1f 5:08=17",
	  { 0x91, 0x22, 0xee, 0x33, 0x44, 0x55, 0xee, 0x66, 0x77, 0x88, 0xee, 0x99 },
	  3, { 0x912233, 0x445566, 0x778899 } },
	{ "a mask for each gun", BYTES "5:02=f0 5:0a=3c 5:12=0f", { 0xff },
	  1, { LUT(0xf0, 0x3c, 0x0f) } },
	{ "Bt458 read mask", BYTES "2:04=0f", { 0x5a }, 1, { PAL(0x0a) } },
	{ "the mask follows expansion", RGB565 "6:0a=01 2:04=f8", { 0xff, 0xff }, 1, { 0xf8f8f8 } },
	{ "bypass by pixel", LAYERS "6:0a=02", { 0x00, 0x42, 0x80, 0x42 },
	  2, { PAL(0x42), 0x424242 } },
	{ "cursor over overlay over pixel", LAYERS "6:0a=2a",
	  { 0x00, 0x42, 0x8d, 0x42, 0x2d, 0x42, 0x90, 0x42 },
	  4, { PAL(0x42), OVERLAY(13), CURSOR(2), CURSOR(1) } },
	{ "overlay while bypassed", LAYERS "6:0a=09", { 0x00, 0x42, 0x07, 0x42 },
	  2, { 0x424242, OVERLAY(7) } },
	{ "fields disabled", LAYERS "6:0a=10", { 0x3f, 0x42, 0x00, 0x43 },
	  2, { PAL(0x42), PAL(0x43) } },
	{ "overlay and cursor masks", LAYERS "6:0a=28 5:1a=06 5:22=02",
	  { 0x19, 0x42, 0x1f, 0x42, 0x30, 0x42 }, 3, { PAL(0x42), OVERLAY(6), CURSOR(2) } },
	{ "overlay planes in command 0", LAYERS "2:06=41", { 0x0f, 0x42, 0x02, 0x42 },
	  2, { OVERLAY(13), PAL(0x42) } },
	{ "overlay color 0", LAYERS "2:06=03", { 0x00, 0x42 }, 1, { OVERLAY(0) } },
	{ "cursor color 0", LAYERS "6:0a=38", { 0x05, 0x42 }, 1, { CURSOR(0) } },
	{ "sparse overlay and cursor", LAYERS "6:0a=28 5:19=02 5:21=01", { 0x08, 0, 0x20, 0 },
	  2, { OVERLAY(10), CURSOR(3) } },
	{ "contiguous overlay and cursor", LAYERS "6:0a=28 5:19=02 5:21=01 6:01=44",
	  { 0x08, 0, 0x20, 0 }, 2, { OVERLAY(2), CURSOR(1) } },
	{ "DACs off feeds the panel", BYTES "6:01=48", { 9 }, 1, { PAL(9) } },
	{ "RAM off", BYTES "6:01=50", { 9 }, 1, { 0 } },
	{ "RAM kept and written while off", BYTES "6:01=50 1:08=01,02,03 6:01=40", { 8, 9 },
	  2, { 0x010203, PAL(9) } },
};

KUNIT_ARRAY_PARAM_DESC(pixel, pixel_cases, name);

static void bt445_pixels(struct kunit *test)
{
	script_expect_pixels(bt445_fixture(test, NULL), test->param_value);
}

static unsigned int port_bit(const u8 *load, unsigned int pin)
{
	return load[7 - pin / 8] >> (pin % 8) & 1;
}

/* The three fields that @layout describes, gathered pin by pin from the pixel at @low_pin. */
static u32 gather(const u8 *load, unsigned int low_pin, const u8 layout[3][2])
{
	unsigned int gun, plane;
	u32 color = 0;

	for (gun = 0; gun < 3; gun++)
		for (plane = 0; plane < 8; plane++)
			color = color << 1 |
				port_bit(load, low_pin + layout[gun][0] - plane % layout[gun][1]);
	return color;
}

static void expect_layout(struct fixture *f, struct rnd_state *rnd, unsigned int depth,
			  unsigned int mux, bool lsb_first)
{
	unsigned int start = depth * mux + prandom_u32_state(rnd) % (65 - depth * mux), gun, x;
	u8 layout[3][2];

	for (gun = 0; gun < 3; gun++) {
		layout[gun][0] = prandom_u32_state(rnd) % depth;
		layout[gun][1] = 1 + prandom_u32_state(rnd) % min(layout[gun][0] + 1, 8);
		write_register(f, 5, gun * 8, layout[gun][0]);
		write_register(f, 5, gun * 8 + 1, layout[gun][1]);
	}
	write_register(f, 6, 0x09, start);
	write_register(f, 6, 0x0a, lsb_first ? 0x81 : 0x01);
	write_register(f, 6, 0x0b, mux - 1);
	write_register(f, 6, 0x0d, depth);
	fixture_render(f, 0);

	for (x = 0; x < 3 * mux; x++) {
		unsigned int low_pin = lsb_first ? x % mux * depth : start - (x % mux + 1) * depth;

		KUNIT_ASSERT_EQ_MSG(f->test, f->line[x],
				    gather(f->pixels[0] + x / mux * 8, low_pin, layout),
				    "pixel %u of %u bits at %u:1, start %u, LSB first %d", x, depth,
				    mux, start, lsb_first);
	}
}

static void bt445_every_depth_and_rate(struct kunit *test)
{
	struct fixture *f = script_fixture(test, "bt445", NULL);
	unsigned int depth, mux;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 445);
	prandom_bytes_state(&rnd, f->pixels[0], sizeof(f->pixels[0]));
	for (depth = 1; depth <= 32; depth++) {
		for (mux = 2; mux * depth <= 64; mux++) {
			expect_layout(f, &rnd, depth, mux, false);
			expect_layout(f, &rnd, depth, mux, true);
		}
	}
}

/* Color, overlay and cursor planes go out together, for the stated share of 128 frames. */
static void bt445_blink(struct kunit *test)
{
	static const unsigned int want_shown[] = { 96, 64, 64, 64 };
	static const unsigned int want_changes[] = { 4, 8, 4, 2 };
	static const u8 line[] = { 0x00, 0xff, 0x03, 0x00, 0x30, 0x00 };
	struct fixture *f = bt445_fixture(test, NULL);
	unsigned int rate, frame;

	memcpy(f->pixels[0], line, sizeof(line));
	script_run(f, LAYERS "6:0a=28 5:03=80 5:13=01 5:23=02");
	for (rate = 0; rate < 4; rate++) {
		unsigned int shown = 0, changes = 0;
		bool before = false;

		write_register(f, 2, 0x06, 0x47 | rate << 4);
		for (frame = 0; frame <= 128; frame++) {
			bool on;

			script_run(f, "vblank");
			fixture_render(f, 0);
			on = f->line[0] == PAL(0xff);
			if (!on)
				KUNIT_ASSERT_EQ(test, f->line[0], LUT(0x7f, 0xff, 0xfe));
			KUNIT_ASSERT_EQ(test, f->line[1], OVERLAY(on ? 3 : 2));
			KUNIT_ASSERT_EQ(test, f->line[2], CURSOR(on ? 3 : 1));
			shown += frame && on;
			changes += frame && on != before;
			before = on;
		}
		KUNIT_EXPECT_EQ(test, shown, want_shown[rate]);
		KUNIT_EXPECT_EQ(test, changes, want_changes[rate]);
	}
}

static void bt445_pixel_clocks(struct kunit *test)
{
	struct fixture *f = script_fixture(test, "bt445", NULL);

	KUNIT_EXPECT_EQ(test, script_outputs(f).pixel_hz, 100000000);
	KUNIT_EXPECT_EQ(test, script_outputs(f).vidclk_hz, 25000000);
	KUNIT_EXPECT_EQ(test, script_outputs(f).sclk_hz, 0);

	/* 20 MHz * 27 / 5 / 4 */
	script_run(f, "6:05=1b 6:06=84 6:0b=05 6:03=02 6:08=0c");
	KUNIT_EXPECT_EQ(test, script_outputs(f).pixel_hz, 27000000);
	KUNIT_EXPECT_EQ(test, script_outputs(f).sclk_hz, 4500000);
	KUNIT_EXPECT_EQ(test, script_outputs(f).vidclk_hz, 9000000);

	script_run(f, "6:07=48 6:08=08");
	KUNIT_EXPECT_EQ(test, script_outputs(f).pixel_hz, FIXTURE_KHZ * 1000);
	KUNIT_EXPECT_EQ(test, script_outputs(f).vidclk_hz, 0);
}

static void bt445_system_clocks(struct kunit *test)
{
	static const u32 cpu_hz[] = { 50000000, 40000000, 33333333, 25000000 };
	struct ramdac_model_config config = {};
	struct fixture *f;

	for (; config.straps < 4; config.straps++) {
		f = script_fixture(test, "bt445", &config);
		KUNIT_EXPECT_EQ(test, script_outputs(f).cpu_hz, cpu_hz[config.straps]);
		KUNIT_EXPECT_EQ(test, script_outputs(f).mclk20_hz, 20000000);
		KUNIT_EXPECT_EQ(test, script_outputs(f).mclk25_hz, 25000000);
	}
	script_run(f, "6:07?f8 6=b8");
	KUNIT_EXPECT_EQ(test, script_outputs(f).cpu_hz, 0);
	KUNIT_EXPECT_EQ(test, script_outputs(f).mclk20_hz, 0);
	KUNIT_EXPECT_EQ(test, script_outputs(f).pixel_hz, 100000000);
}

static void bt445_sync_and_pedestal(struct kunit *test)
{
	struct fixture *f = script_fixture(test, "bt445", NULL);
	unsigned int gun;

	for (gun = 0; gun < 3; gun++) {
		KUNIT_EXPECT_FALSE(test, script_outputs(f).sync[gun]);
		KUNIT_EXPECT_TRUE(test, script_outputs(f).pedestal[gun]);
	}
	script_run(f, "6:01=80");
	for (gun = 0; gun < 3; gun++) {
		KUNIT_EXPECT_EQ(test, script_outputs(f).sync[gun], gun == 1);
		KUNIT_EXPECT_FALSE(test, script_outputs(f).pedestal[gun]);
	}
}

static void bt445_panel_port(struct kunit *test)
{
	struct fixture *f = script_fixture(test, "bt445", NULL);
	struct ramdac_model_outputs pins = script_outputs(f);

	KUNIT_EXPECT_FALSE(test, pins.pclk_hz || pins.panel_bits || pins.panel_sync ||
			   pins.panel_hvsync || pins.panel_blank);

	script_run(f, "6:06=84 6:02=37");
	pins = script_outputs(f);
	KUNIT_EXPECT_EQ(test, pins.pclk_hz, 25000000);
	KUNIT_EXPECT_EQ(test, pins.panel_bits, 4);
	KUNIT_EXPECT_TRUE(test, pins.panel_falling && pins.panel_hvsync && pins.panel_blank);
	KUNIT_EXPECT_FALSE(test, pins.panel_sync);

	script_run(f, "6:02=ab");
	pins = script_outputs(f);
	KUNIT_EXPECT_EQ(test, pins.panel_bits, 8);
	KUNIT_EXPECT_TRUE(test, pins.panel_sync);
	KUNIT_EXPECT_FALSE(test, pins.panel_falling || pins.panel_hvsync || pins.panel_blank);
}

/* Each step turns off more: the DACs, then the panel's pixels, then the clocks. */
static void bt445_power_down(struct kunit *test)
{
	struct fixture *f = script_fixture(test, "bt445", NULL);
	unsigned int step;

	script_run(f, "6:06=84 6:02=21");
	for (step = 0; step < 4; step++) {
		struct ramdac_model_outputs pins;

		write_register(f, 6, 0x01, step << 3);
		pins = script_outputs(f);
		KUNIT_EXPECT_EQ(test, pins.powered_down, step >= 1);
		KUNIT_EXPECT_EQ(test, pins.panel_bits, step >= 2 ? 0 : 4);
		KUNIT_EXPECT_EQ(test, pins.vidclk_hz, step == 3 ? 0 : 6250000);
		KUNIT_EXPECT_EQ(test, pins.cpu_hz, step == 3 ? 0 : 50000000);
	}
}

static void bt445_dac_read_back(struct kunit *test)
{
	struct fixture *f = script_fixture(test, "bt445", NULL);

	script_run(f, "1:00=12,34,56 active 2:07=01 2?11 2=09 2?29 2=02 2?32 2=0a 2?4a");
	script_run(f, "2=04 2?54 2=fc 2?6c");
	script_expect_log(f, NULL);
}

static u32 signature_of_a_frame(struct fixture *f, const char *seed)
{
	script_run(f, seed);
	script_run(f, "vblank 0=0c");
	return fixture_read_color(f, 6);
}

/* The polynomial is unknown, so only sameness and difference are checked. */
static void bt445_signature(struct kunit *test)
{
	struct fixture *f = bt445_fixture(test, NULL);
	const char *seed = "6:0c=12,34,56";
	unsigned int x;
	u32 first;

	script_run(f, BYTES "6:03=07 6:01=43 vblank");
	first = signature_of_a_frame(f, seed);
	KUNIT_EXPECT_NE(test, first, 0x123456);
	KUNIT_EXPECT_EQ(test, signature_of_a_frame(f, seed), first);
	KUNIT_EXPECT_NE(test, signature_of_a_frame(f, "6:0c=12,34,57"), first);

	for (x = 0; x < 8; x++) {
		f->pixels[0][x] = 1;
		KUNIT_EXPECT_NE_MSG(test, signature_of_a_frame(f, seed), first, "pixel %u", x);
		f->pixels[0][x] = 0;
	}

	/* Once disabled it holds, whatever is shown later. */
	script_run(f, "6:0c=12,34,56 vblank 6:01=41");
	KUNIT_EXPECT_EQ(test, signature_of_a_frame(f, "1:00=00,00,00"), first);
	fixture_render(f, 0);
	KUNIT_EXPECT_EQ(test, f->line[0], 0);
	script_expect_log(f, NULL);
}

/*
 * Into 37.5 ohms a DAC step is 2.6 mV, so code $28 gives 104 mV and $48 gives 187 mV,
 * on either side of the 145 mV reference. Without a monitor's load they double.
 */
static void bt445_comparator(struct kunit *test)
{
	struct fixture *f = script_fixture(test, "bt445", NULL);

	memset(f->pixels[0], 0x01, sizeof(f->pixels[0]));
	script_run(f, BYTES "6:03=07 6:01=01 1:01=28,48,38");
	script_run(f, "6:00=90 +5 6?90 6=50 +5 6?58 6=a0 +5 6?a0 6=60 +5 6?68");
	ramdac_model_connect_monitor(f->model, false);
	script_run(f, "6=90 +5 6?98");
	script_expect_log(f, NULL);

	/* With P0 low nothing is captured, and the result stays. */
	memset(f->pixels[0], 0, sizeof(f->pixels[0]));
	script_run(f, "1:00=00,00,00 6:00=90 +5 6?98");
	f->pixels[0][FIXTURE_WIDTH - 1] = 1;
	script_run(f, "6?90");
}

static void bt445_names_cycles(struct kunit *test)
{
	struct fixture *f = script_fixture(test, "bt445", NULL);
	struct ramdac_model_target target;

	script_run(f, "0=0b");
	ramdac_model_describe(f->model, 0, 5, true, &target);
	KUNIT_EXPECT_STREQ(test, target.name, "green blink enable");
	ramdac_model_describe(f->model, 0, 6, true, &target);
	KUNIT_EXPECT_STREQ(test, target.name, "MPX rate");
	KUNIT_EXPECT_EQ(test, ramdac_model_peek(f->model, 0, target.space, target.index), 3);
	ramdac_model_describe(f->model, 0, 7, true, &target);
	KUNIT_EXPECT_EQ(test, target.space, RAMDAC_MODEL_INVALID);

	script_run(f, "3=00");
	ramdac_model_describe(f->model, 0, 3, true, &target);
	KUNIT_EXPECT_EQ(test, target.space, RAMDAC_MODEL_OVERLAY);
	KUNIT_EXPECT_EQ(test, target.index, 11);
	KUNIT_EXPECT_EQ(test, target.gun, 1);
}

static struct kunit_case bt445_cases[] = {
	KUNIT_CASE_PARAM(bt445_pixels, pixel_gen_params),
	KUNIT_CASE(bt445_every_depth_and_rate),
	KUNIT_CASE(bt445_blink),
	KUNIT_CASE(bt445_pixel_clocks),
	KUNIT_CASE(bt445_system_clocks),
	KUNIT_CASE(bt445_sync_and_pedestal),
	KUNIT_CASE(bt445_panel_port),
	KUNIT_CASE(bt445_power_down),
	KUNIT_CASE(bt445_dac_read_back),
	KUNIT_CASE(bt445_signature),
	KUNIT_CASE(bt445_comparator),
	KUNIT_CASE(bt445_names_cycles),
	{}
};

static struct kunit_suite bt445_suite = {
	.name = "ramdac-model-bt445",
	.test_cases = bt445_cases,
};

kunit_test_suite(bt445_suite);
