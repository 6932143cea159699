// SPDX-License-Identifier: GPL-2.0-only
/* The Mach32's driver on its stand-in, under each front end. */

#include "../../../drivers/fbdev/var.h"
#include "../../../drivers/boards/ati/mach32.h"
#include "../screen.h"
#include "stand-in.h"

static struct mach32_stand_in *card_of(struct screen *screen)
{
	return to_mach32_stand_in(screen->si);
}

static struct mach32_options options;
static u32 firmware_line_bytes;

static void expect_firmware(struct screen *screen)
{
	KUNIT_EXPECT_STREQ(screen->test, mach32_not_as_found(card_of(screen)), "");
}

static int probe(struct screen *screen, struct device *dev)
{
	struct mach32_slot slot = {
		.access = &screen->access,
		.aperture = IOSYS_MAP_INIT_VADDR(screen->si->vram),
		.address = MACH32_APERTURE_AT,
		.irq = screen->no_interrupt ? 0 : screen->si->irq,
	};
	struct mach32 *card;

	options.frontend = screen->frontend;
	card = mach32_find(dev, &slot, &options);
	/* The console still has the card at this point. */
	expect_firmware(screen);
	return IS_ERR(card) ? PTR_ERR(card) : mach32_start(card, firmware_line_bytes);
}

static void expect_power(struct screen *screen, enum ramdac_power power)
{
	struct mach32_stand_in_mode mode = card_of(screen)->mode;

	KUNIT_EXPECT_EQ(screen->test, mode.blanked, power != RAMDAC_POWER_ON);
	KUNIT_EXPECT_EQ(screen->test, mode.hsync_runs,
			power != RAMDAC_POWER_STANDBY && power != RAMDAC_POWER_OFF);
	KUNIT_EXPECT_EQ(screen->test, mode.vsync_runs, power < RAMDAC_POWER_SUSPEND);
}

static const struct screen_board mach32 = {
	.probe = probe,
	.expect_power = expect_power,
	.expect_firmware = expect_firmware,
	.depths = { 24, 16, 15 },
	.has_cursor = true,
};

static struct screen *power_up(struct kunit *test, struct mach32_stand_in_config config)
{
	struct screen *screen = screen_create(test, &mach32, &mach32_power_up(test, &config)->si);

	options = (struct mach32_options){};
	firmware_line_bytes = 0;
	screen->color_bits = 0xfcfcfc;
	return screen;
}

static struct screen *start(struct kunit *test, struct mach32_stand_in_config config)
{
	power_up(test, config);
	return screen_start(test);
}

#define USUAL_CARD ((struct mach32_stand_in_config){})

static struct screen *usual_power_up(struct kunit *test)
{
	return power_up(test, USUAL_CARD);
}

SCREEN_SUITES(usual, "ramdac-mach32-fbdev", "ramdac-mach32-drm");

/* A mode as a modeline gives it, and the clock that the card should come to, or 0 for none. */
static const struct request {
	const char *name;
	enum mach32_stand_in_clock_chip chip;
	u32 khz, h[4], v[4], depth, sync, vmode;
	u32 made_khz;
} requests[] = {
	{ "640x480-24", 0, 25175, { 640, 656, 752, 800 }, { 480, 490, 492, 525 }, 24, 0, 0, 25000 },
	{ "640x400-16", 0, 25175, { 640, 656, 752, 800 }, { 400, 412, 414, 449 }, 16,
	  FB_SYNC_VERT_HIGH_ACT, 0, 25175 },
	{ "800x600-16", 0, 40000, { 800, 840, 968, 1056 }, { 600, 601, 605, 628 }, 16,
	  FB_SYNC_HOR_HIGH_ACT | FB_SYNC_VERT_HIGH_ACT, 0, 40000 },
	{ "800x600-16 on an 18810", MACH32_STAND_IN_18810,
	  40000, { 800, 840, 968, 1056 }, { 600, 601, 605, 628 }, 16 },
	{ "37.5 MHz at 16 bits on an 18810", MACH32_STAND_IN_18810,
	  37500, { 800, 824, 896, 1024 }, { 600, 601, 603, 625 }, 16, 0, 0, 37500 },
	{ "39 MHz on an 18810", MACH32_STAND_IN_18810,
	  39000, { 800, 824, 896, 1024 }, { 600, 601, 603, 625 }, 8, 0, 0, 39000 },
	{ "half of 126 MHz", 0, 63000, { 1024, 1048, 1184, 1344 }, { 768, 771, 777, 806 }, 8,
	  0, 0, 63000 },
	{ "63 MHz on an 18811-0", MACH32_STAND_IN_18811_0,
	  63000, { 1024, 1048, 1184, 1344 }, { 768, 771, 777, 806 }, 8 },
	{ "48.8 MHz on an 18811-0", MACH32_STAND_IN_18811_0,
	  48771, { 800, 816, 896, 1056 }, { 600, 601, 604, 625 }, 8, 0, 0, 48771 },
	{ "1024x768 interlaced", 0, 44900, { 1024, 1032, 1208, 1264 }, { 768, 768, 776, 817 }, 8,
	  0, FB_VMODE_INTERLACED, 44900 },
	{ "1280x1024 interlaced", 0, 80000, { 1280, 1296, 1512, 1568 }, { 1024, 1025, 1037, 1165 },
	  8, 0, FB_VMODE_INTERLACED, 80000 },
	{ "past the DAC", 0, 110000, { 1280, 1328, 1440, 1688 }, { 1024, 1025, 1028, 1066 }, 8 },
	{ "3 x 36 MHz", 0, 36000, { 800, 824, 896, 1024 }, { 600, 601, 603, 625 }, 24 },
	{ "no such clock", 0, 60000, { 800, 824, 896, 1024 }, { 600, 601, 603, 625 }, 8 },
	{ "an odd width", 0, 36000, { 804, 824, 896, 1024 }, { 600, 601, 603, 625 }, 8 },
	{ "a long sync pulse", 0, 36000, { 640, 656, 912, 1024 }, { 600, 601, 603, 625 }, 8 },
	{ "a long line", 0, 65000, { 1024, 1048, 1184, 2056 }, { 768, 771, 777, 806 }, 8 },
	{ "double scan", 0, 25175, { 640, 656, 752, 800 }, { 240, 245, 246, 262 }, 8,
	  0, FB_VMODE_DOUBLE },
};

KUNIT_ARRAY_PARAM_DESC(request, requests, name);

static int ask_for(struct screen *screen, const struct request *r)
{
	struct fb_var_screeninfo var = {
		.pixclock = KHZ2PICOS(r->khz), .bits_per_pixel = r->depth,
		.xres = r->h[0], .right_margin = r->h[1] - r->h[0],
		.hsync_len = r->h[2] - r->h[1], .left_margin = r->h[3] - r->h[2],
		.yres = r->v[0], .lower_margin = r->v[1] - r->v[0],
		.vsync_len = r->v[2] - r->v[1], .upper_margin = r->v[3] - r->v[2],
		.sync = r->sync, .vmode = r->vmode,
		/* This rules out a converted picture. */
		.nonstd = RAMDAC_NONSTD_BYPASS,
	};

	return screen_set_var(screen, &var);
}

static void expect_axis(struct kunit *test, const u32 *asked, u32 active, u32 sync_start,
			u32 sync_width, u32 total)
{
	const u32 made[] = { active, sync_start, sync_start + sync_width, total };

	KUNIT_EXPECT_MEMEQ(test, made, asked, sizeof(made));
}

static void modes_reach_the_monitor(struct kunit *test)
{
	const struct request *r = test->param_value;
	const struct mach32_stand_in_config config = { .clock_chip = r->chip };
	struct screen *screen = start(test, config);
	struct mach32_stand_in_mode mode;

	screen_writes(screen);
	KUNIT_ASSERT_EQ(test, ask_for(screen, r), r->made_khz ? 0 : -EINVAL);
	if (!r->made_khz) {
		KUNIT_EXPECT_EQ(test, screen_writes(screen), 0);
		return;
	}

	screen_expect_picture(screen);
	mode = card_of(screen)->mode;
	KUNIT_EXPECT_EQ(test, mode.bits_per_pixel, r->depth);
	KUNIT_EXPECT_EQ(test, mode.pixel_hz / 1000, r->made_khz);
	expect_axis(test, r->h, mode.hactive, mode.hsync_start, mode.hsync_width, mode.htotal);
	expect_axis(test, r->v, mode.vactive, mode.vsync_start, mode.vsync_width, mode.vtotal);
	KUNIT_EXPECT_EQ(test, mode.hsync_negative, !(r->sync & FB_SYNC_HOR_HIGH_ACT));
	KUNIT_EXPECT_EQ(test, mode.vsync_negative, !(r->sync & FB_SYNC_VERT_HIGH_ACT));
	KUNIT_EXPECT_EQ(test, mode.interlaced, r->vmode == FB_VMODE_INTERLACED);
}

static void listed_modes_need_no_measuring(struct kunit *test)
{
	struct screen *screen = start(test, (struct mach32_stand_in_config){ .no_vsync = true });
	const char *refusal;

	KUNIT_EXPECT_EQ(test, screen_logged("cannot time the clocks"), 1);
	for (unsigned int i = 0; i < ramdac_board(screen->dac)->nr_modes; i++)
		KUNIT_EXPECT_EQ(test, ramdac_check_listed(screen->dac, i, &refusal), 0);
	screen_expect_picture(screen);
}

static void a_small_card_keeps_room_for_its_cursor(struct kunit *test)
{
	struct screen *screen = start(test, (struct mach32_stand_in_config){ SZ_512K });
	struct request tallest = requests[1];

	/* The cursor has a page of the CPU's, which is 64 KiB on some. */
	tallest.v[0] = (SZ_512K - PAGE_SIZE) / (640 * 2) + 1;
	KUNIT_EXPECT_EQ(test, ask_for(screen, &tallest), -EINVAL);
	tallest.v[0]--;
	KUNIT_ASSERT_EQ(test, ask_for(screen, &tallest), 0);
	KUNIT_EXPECT_EQ(test, ramdac_set_cursor(screen->dac, 0, 0, true), 0);
	screen_expect_picture(screen);
}

/* The console draws at once in a new pitch, and the engine does not reach all of the screen. */
static void pans_over_a_screen_past_the_engine(struct kunit *test)
{
	static const struct fb_fillrect boxes[] = {
		{ 8, 4, 24, 4, 1 }, { 1400, 1600, 24, 4, 2 }, { 1520, 8, 24, 4, 3 },
		{ 1496, 1516, 24, 4, 4 },
	};
	struct screen *screen = start(test, (struct mach32_stand_in_config){ SZ_4M });
	struct fb_var_screeninfo var = screen->info->var;
	unsigned int operations = card_of(screen)->operations;

	var.xres_virtual = 1992;
	KUNIT_ASSERT_EQ(test, screen_set_var(screen, &var), 0);
	KUNIT_EXPECT_EQ(test, var.xres_virtual, 640);
	var.xres_virtual = 1984;
	var.yres_virtual = 2040;
	KUNIT_ASSERT_EQ(test, screen_set_var(screen, &var), 0);
	memset(screen->si->vram, 0, 1984 * 2040);
	for (unsigned int i = 0; i < ARRAY_SIZE(boxes); i++)
		screen->info->fbops->fb_fillrect(screen->info, &boxes[i]);

	for (unsigned int i = 0; i < ARRAY_SIZE(boxes); i++) {
		u32 box = screen_color(screen, i + 1), around = screen_color(screen, 0), x, y;

		var.xoffset = min(boxes[i].dx - 8, 1984U - 640);
		var.yoffset = min(boxes[i].dy - 1, 2040U - 480);
		KUNIT_ASSERT_EQ(test, screen_set_var(screen, &var), 0);
		screen_settle(screen);
		x = boxes[i].dx - var.xoffset;
		y = boxes[i].dy - var.yoffset;
		KUNIT_EXPECT_EQ(test, screen_pixel(screen, x, y), box & 0xfcfcfc);
		KUNIT_EXPECT_EQ(test, screen_pixel(screen, x - 1, y), around & 0xfcfcfc);
		KUNIT_EXPECT_EQ(test, screen_pixel(screen, x, y - 1), around & 0xfcfcfc);
	}
	KUNIT_EXPECT_EQ(test, card_of(screen)->operations - operations, 2);
}

static void show_dot(struct screen *screen, struct ramdac_rgb color)
{
	struct ramdac_cursor_image *image = test_alloc(screen->test, sizeof(*image));

	image->colors[3] = color;
	ramdac_cursor_plot(image, 0, 0, 3);
	ramdac_set_cursor_image(screen->dac, image);
	ramdac_set_cursor(screen->dac, 10, 10, true);
	screen_settle(screen);
}

static void the_cursor_finds_its_color_in_the_palette(struct kunit *test)
{
	struct screen *screen = start(test, USUAL_CARD);

	screen_put_color(screen, 77, 0x405060);
	show_dot(screen, (struct ramdac_rgb){ 0x41, 0x51, 0x62 });
	KUNIT_EXPECT_EQ(test, screen_pixel(screen, 10, 10), 0x405060);
	screen_put_color(screen, 99, 0x405064);
	screen_put_color(screen, 77, 0);
	KUNIT_EXPECT_EQ(test, screen_pixel(screen, 10, 10), 0x405064);
}

static void changes_cost_the_fewest_writes(struct kunit *test)
{
	static const struct screen_costs costs = {
		.palette = 1 + 3 * 256, .color = 1 + 3, .cursor_move = 2,
	};

	screen_expect_costs(usual_power_up(test), &costs);
}

static void a_dac_with_its_width_pin_high_works_too(struct kunit *test)
{
	struct screen *screen = start(test,
				      (struct mach32_stand_in_config){ .eight_bit_dac = true });

	screen_expect_picture(screen);
	screen_expect_given_back(screen);
}

static void a_hung_engine_is_waited_for_once(struct kunit *test)
{
	struct screen *screen = start(test, USUAL_CARD);

	card_of(screen)->hung = true;
	for (int turn = 0; turn < 2; turn++) {
		screen->si->reads = 0;
		screen->info->fbops->fb_sync(screen->info);
		screen->info->fbops->fb_fillrect(screen->info, &(struct fb_fillrect){ 0, 0, 8, 8 });
	}
	KUNIT_EXPECT_LT(test, screen->si->reads, 100);
	card_of(screen)->hung = false;
}

static void a_misread_clock_is_not_used_and_the_shared_ones_stay(struct kunit *test)
{
	/* A tenth slower, clock 10 looks like the 100 MHz that clock 0 has. */
	const struct mach32_stand_in_config config = { .misread_clocks = (u16)~BIT(3) };
	struct screen *screen = start(test, config);
	const char *refusal;

	for (unsigned int i = 0; i < ramdac_board(screen->dac)->nr_modes; i++)
		KUNIT_EXPECT_EQ(test, ramdac_check_listed(screen->dac, i, &refusal), 0);
	KUNIT_EXPECT_EQ(test, to_mach32(ramdac_board(screen->dac))->clocks[10], 0);
}

static void a_board_of_ast_is_spared_its_delays(struct kunit *test)
{
	power_up(test, (struct mach32_stand_in_config){ .ast = true });
	options.keep_delays = true;
	screen_shows_a_picture(test);
}

static const struct vesa_start {
	const char *name;
	enum mach32_stand_in_vesa_mode mode;
	u32 line_bytes;
} vesa_starts[] = {
	{ "800x600 in longer lines", MACH32_STAND_IN_800X600, 1024 },
	{ "1024x768 interlaced", MACH32_STAND_IN_1024X768_INTERLACED },
};

KUNIT_ARRAY_PARAM_DESC(vesa_start, vesa_starts, name);

static void a_vesa_mode_of_the_accelerator_is_given_back(struct kunit *test)
{
	const struct vesa_start *vesa = test->param_value;

	power_up(test, (struct mach32_stand_in_config){ .vesa_mode = vesa->mode });
	firmware_line_bytes = vesa->line_bytes;
	screen_shows_a_picture(test);
	screen_expect_given_back(test->priv);
}

static void a_shutdown_gives_the_card_back(struct kunit *test)
{
	struct screen *screen = start(test, USUAL_CARD);

	mach32_shut_down(to_mach32(ramdac_board(screen->dac)));
	expect_firmware(screen);
}

static void the_monitor_limits_choose_the_first_mode(struct kunit *test)
{
	struct screen *screen = usual_power_up(test);

	/* No listed mode has 90 kHz, and 1024x768 at 70 Hz has 56.5. */
	options.monitor.hfreq_min = 90000;
	screen_expect_refusal(screen, -EINVAL, "the monitor cannot follow");
	options.monitor.hfreq_min = 56000;
	screen_start(test);
	KUNIT_EXPECT_EQ(test, screen->info->var.pixclock, 13333);
	KUNIT_EXPECT_EQ(test, ask_for(screen, &requests[1]), -EINVAL);
}

static void the_cursor_has_its_colors_with_either_byte_first(struct kunit *test)
{
	struct screen *screen = start(test, USUAL_CARD);
	struct fb_var_screeninfo var = screen->info->var;

	for (int red = 0; red <= 16; red += 16) {
		var.bits_per_pixel = 24;
		var.red = (struct fb_bitfield){ red, 8 };
		var.green = (struct fb_bitfield){ 8, 8 };
		var.blue = (struct fb_bitfield){ 16 - red, 8 };
		KUNIT_ASSERT_EQ(test, screen_set_var(screen, &var), 0);
		KUNIT_EXPECT_EQ(test, var.red.offset, red);
		screen_expect_picture(screen);
		show_dot(screen, (struct ramdac_rgb){ 0xf0, 0x80, 0x10 });
		KUNIT_EXPECT_EQ(test, screen_pixel(screen, 10, 10), 0xf08010);
	}
}

static const struct stranger {
	const char *message;
	struct mach32_stand_in_config config;
} strangers[] = {
	{ "no PCI Mach32 answers", { .absent = true } },
	{ "type 2 (ATI 68875 or TLC34075)", { .dac_type = 2 } },
	{ "type 5 (ATI 68860)", { .dac_type = 5 } },
	{ "Sierra part and no Bt481", { .other_dac = true } },
};

KUNIT_ARRAY_PARAM_DESC(stranger, strangers, message);

static void a_stranger_is_named_and_left_alone(struct kunit *test)
{
	const struct stranger *stranger = test->param_value;
	struct screen *screen = power_up(test, stranger->config);

	screen_expect_refusal(screen, -ENODEV, stranger->message);
	KUNIT_EXPECT_TRUE(test, mach32_vga_memory_intact(card_of(screen)));
}

static struct kunit_case card_cases[] = {
	KUNIT_CASE_PARAM(modes_reach_the_monitor, request_gen_params),
	KUNIT_CASE(listed_modes_need_no_measuring),
	KUNIT_CASE(a_small_card_keeps_room_for_its_cursor),
	KUNIT_CASE(pans_over_a_screen_past_the_engine),
	KUNIT_CASE(the_cursor_finds_its_color_in_the_palette),
	KUNIT_CASE(changes_cost_the_fewest_writes),
	KUNIT_CASE(a_dac_with_its_width_pin_high_works_too),
	KUNIT_CASE(a_hung_engine_is_waited_for_once),
	KUNIT_CASE(a_misread_clock_is_not_used_and_the_shared_ones_stay),
	KUNIT_CASE(a_board_of_ast_is_spared_its_delays),
	KUNIT_CASE_PARAM(a_vesa_mode_of_the_accelerator_is_given_back, vesa_start_gen_params),
	KUNIT_CASE(a_shutdown_gives_the_card_back),
	KUNIT_CASE(the_monitor_limits_choose_the_first_mode),
	KUNIT_CASE(the_cursor_has_its_colors_with_either_byte_first),
	KUNIT_CASE_PARAM(a_stranger_is_named_and_left_alone, stranger_gen_params),
	{ }
};

static struct kunit_suite card_suite = {
	.name = "ramdac-mach32",
	.test_cases = card_cases,
};

kunit_test_suite(card_suite);
