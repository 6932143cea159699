// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Newport's driver on its stand-in, under each front end. In every case the stand-in
 * complains of any write to the Bt445's clock or format.
 */

#include <kunit/resource.h>

#include "../../../drivers/boards/sgi/newport.h"
#include "../fixture.h"
#include "../screen.h"
#include "stand-in.h"

static const struct newport_stand_in_config xl24 = {
	.planes = 24, .revision = 6, .monitor = 6, .cursor_base = 0xe0,
};

static struct newport_stand_in *board_of(struct screen *screen)
{
	return container_of(screen->si, struct newport_stand_in, si);
}

static struct ramdac *probe(struct screen *screen, struct device *dev)
{
	struct newport *np = newport_probe(dev, &screen->access,
					   screen->no_interrupt ? 0 : screen->si->irq,
					   screen->frontend, 0);

	return IS_ERR(np) ? ERR_CAST(np) : np->dac;
}

static void render(struct screen *screen, unsigned int y, u32 *out)
{
	newport_render_line(board_of(screen), y, out);
}

static void expect_given_back(struct screen *screen)
{
	newport_expect_console_ready(board_of(screen));
}

static const struct screen_board newport = {
	.probe = probe,
	.render = render,
	.expect_given_back = expect_given_back,
	.color_bits = 0xffffff,
	.depths = { 32 },
};

/* An engine that keeps up saves seconds of waiting where a test sends whole screens. */
static struct screen *power_up(struct kunit *test, const char *frontend,
			       const struct newport_stand_in_config *config)
{
	struct newport_stand_in *np = newport_power_up(test, config);

	np->fast_engine = true;
	return screen_create(test, &newport, &np->si, frontend);
}

static struct screen *start(struct kunit *test, const struct newport_stand_in_config *config)
{
	struct screen *screen = power_up(test, "fbdev", config);

	screen_plug(screen);
	return screen;
}

static int set_depth(struct screen *screen, unsigned int depth)
{
	struct fb_var_screeninfo var = screen->info->var;

	var.bits_per_pixel = depth;
	return screen_set_var(screen, &var);
}

static const struct variant {
	const char *name;
	struct newport_stand_in_config config;
	u32 width, height, mhz;
} variants[] = {
	{ "XL8 at 76 Hz", { 8, 4, 1, .cursor_base = 0xe0 }, 1280, 1024, 140 },
	{ "an early XL8 at 72 Hz", { 8, 3, 2, .extra_pixels = 2 }, 1280, 1024, 130 },
	{ "the first XL24", { 24, 1, 9, .cursor_base = 0xf9 }, 1280, 1024, 130 },
	{ "XL8 at 60 Hz", { 8, 6, 12, .extra_pixels = 64, .cursor_base = 7 }, 1280, 1024, 108 },
	{ "an Indy's unknown monitor", { 8, 5, 15, .reset_bit_clear = true }, 1024, 768, 64 },
	{ "an Indigo2's", { 8, 7, 15, .indigo2 = true, .cursor_base = 8 }, 1280, 1024, 108 },
};

KUNIT_ARRAY_PARAM_DESC(variant, variants, name);

/* The cursor's place depends on the revision, and its colors may be in the palette's way. */
static void takes_what_firmware_set(struct kunit *test)
{
	const struct variant *variant = test->param_value;
	struct screen *screen = power_up(test, "fbdev", &variant->config);

	test->priv = screen;
	screen_shows_the_text_cursor(test);
	KUNIT_EXPECT_EQ(test, screen->width, variant->width);
	KUNIT_EXPECT_EQ(test, screen->height, variant->height);
	KUNIT_EXPECT_EQ(test, screen->info->var.pixclock,
			DIV_ROUND_CLOSEST(1000000, variant->mhz));
	KUNIT_EXPECT_EQ(test, set_depth(screen, 32), variant->config.planes == 24 ? 0 : -EINVAL);
	screen_expect_picture(screen, screen->info->var.bits_per_pixel);
	screen_unplug(screen);
	expect_given_back(screen);
}

static void a_slow_engine_is_not_overrun(struct kunit *test)
{
	struct screen *screen = start(test, &xl24);

	board_of(screen)->fast_engine = false;
	screen->info->fbops->fb_fillrect(screen->info, &(struct fb_fillrect){ 0, 0, 1024, 768 });
	screen_expect_picture(screen, 8);
	board_of(screen)->fast_engine = true;
}

static void a_mode_entry_waits_for_room_or_is_reported(struct kunit *test)
{
	const char *log = board_fixture_capture_log(test);
	struct screen *screen = start(test, &xl24);

	board_of(screen)->xmaps_full_until = ktime_add_ms(ktime_get(), 20);
	KUNIT_ASSERT_EQ(test, set_depth(screen, 32), 0);
	screen_expect_picture(screen, 32);
	KUNIT_EXPECT_NULL(test, strstr(log, "XMAP9"));

	board_of(screen)->xmaps_full_until = KTIME_MAX;
	KUNIT_ASSERT_EQ(test, set_depth(screen, 8), 0);
	board_of(screen)->xmaps_full_until = 0;
	KUNIT_EXPECT_NOT_NULL(test, strstr(log, "the XMAP9s take no mode"));
}

static void the_bt445_holds_the_gamma_ramp(struct kunit *test)
{
	struct ramdac_rgb *ramp = kunit_kcalloc(test, 256, sizeof(*ramp), GFP_KERNEL);
	struct screen *screen = start(test, &xl24);
	struct newport_stand_in *np = board_of(screen);
	unsigned int cmap_writes;

	KUNIT_ASSERT_NOT_NULL(test, ramp);
	KUNIT_ASSERT_EQ(test, set_depth(screen, 32), 0);
	screen_put_color(screen, 1, 0x204080);
	screen->info->fbops->fb_fillrect(screen->info, &(struct fb_fillrect){ 0, 0, 8, 8, 1 });

	for (unsigned int i = 0; i < 256; i++)
		ramp[i] = (struct ramdac_rgb){ 255 - i, i / 2, i ^ 1 };
	cmap_writes = np->bus_writes[NEWPORT_SI_CMAPS];
	ramdac_set_colors(screen->dac, RAMDAC_RAM_PALETTE, 0, 256, ramp);
	screen_settle(screen);
	KUNIT_EXPECT_EQ(test, screen_pixel(screen, 3, 3), 0xdf2081);
	KUNIT_EXPECT_EQ(test, np->bus_writes[NEWPORT_SI_CMAPS], cmap_writes);
}

static void expect_levels(struct screen *screen, bool sync, bool pedestal)
{
	struct ramdac_model_outputs pins;

	screen_settle(screen);
	scoped_guard(irqsave)
		ramdac_model_outputs(screen->si->model, &pins);
	KUNIT_EXPECT_EQ(screen->test, pins.sync[1], sync);
	KUNIT_EXPECT_EQ(screen->test, pins.pedestal[1], pedestal);
}

static void sync_on_green_can_be_switched(struct kunit *test)
{
	struct screen *screen = start(test, &xl24);
	struct ramdac_controls controls;

	ramdac_get_controls(screen->dac, &controls);
	expect_levels(screen, true, controls.pedestal);
	controls.sync_guns = 0;
	controls.pedestal = !controls.pedestal;
	KUNIT_ASSERT_EQ(test, ramdac_set_controls(screen->dac, &controls), 0);
	expect_levels(screen, false, controls.pedestal);
	screen_expect_picture(screen, 8);
}

static void the_self_test_and_a_restore_leave_the_picture(struct kunit *test)
{
	struct ramdac_report *report = kunit_kzalloc(test, sizeof(*report), GFP_KERNEL);
	struct screen *screen = start(test, &xl24);

	KUNIT_ASSERT_NOT_NULL(test, report);
	KUNIT_EXPECT_EQ(test, ramdac_selftest(screen->dac, report), 0);
	KUNIT_EXPECT_STREQ(test, report->text, "identity: ok\npalette: ok\n");
	screen_expect_picture(screen, 8);

	memset(board_of(screen)->cmap[1].colors, 0, sizeof(board_of(screen)->cmap[1].colors));
	ramdac_restore(screen->dac);
	screen_expect_picture(screen, 8);
}

/* Without the interrupt, whose switching would be counted too. */
static void changes_cost_the_fewest_writes(struct kunit *test)
{
	struct ramdac_cursor_image *image = kunit_kzalloc(test, sizeof(*image), GFP_KERNEL);
	struct ramdac_rgb *colors = kunit_kcalloc(test, 256, sizeof(*colors), GFP_KERNEL);
	struct screen *screen = power_up(test, "fbdev", &xl24);

	KUNIT_ASSERT_TRUE(test, image && colors);
	screen->no_interrupt = true;
	screen_plug(screen);
	ramdac_set_cursor_image(screen->dac, image);
	ramdac_set_cursor(screen->dac, 10, 10, true);
	screen_writes(screen);

	/* For each, the bus's mode and the address, and its mode and the color. */
	memset(colors, 0xff, 256 * sizeof(*colors));
	ramdac_set_colors(screen->dac, RAMDAC_RAM_PALETTE, 0, 256, colors);
	screen_expect_writes(screen, "256 new colors", 256 * 4);
	ramdac_set_colors(screen->dac, RAMDAC_RAM_PALETTE, 0, 256, colors);
	screen_expect_writes(screen, "the same palette again", 0);
	colors[100].green = 0x80;
	ramdac_set_colors(screen->dac, RAMDAC_RAM_PALETTE, 0, 256, colors);
	screen_expect_writes(screen, "one color changed, 256 sent", 4);

	/* The mode and the address, and the mode and the words. */
	ramdac_cursor_plot(image, 1, 1, 2);
	ramdac_set_cursor_image(screen->dac, image);
	screen_expect_writes(screen, "a new cursor shape", 2 + 1 + 128);
	ramdac_set_cursor(screen->dac, 20, 30, true);
	screen_expect_writes(screen, "cursor move", 2 * 2);
	ramdac_set_cursor_image(screen->dac, image);
	ramdac_set_cursor(screen->dac, 20, 30, true);
	screen_expect_writes(screen, "the same cursor again", 0);
}

static void vblanks_come_by_interrupt(struct kunit *test)
{
	screen_expect_interrupts(start(test, &xl24));
}

static void a_timer_stands_in_until_the_interrupt_comes(struct kunit *test)
{
	struct screen *screen = start(test, &xl24);

	board_of(screen)->config.irq_dead = true;
	screen_expect_timer(screen);
	board_of(screen)->config.irq_dead = false;
	screen_expect_interrupts(screen);
}

static void a_hung_board_is_waited_for_once(struct kunit *test)
{
	struct screen *screen = power_up(test, "fbdev", &xl24);

	screen->no_interrupt = true;
	screen_plug(screen);
	board_of(screen)->hung = true;
	for (int turn = 0; turn < 2; turn++) {
		screen->si->reads = 0;
		screen->info->fbops->fb_fillrect(screen->info, &(struct fb_fillrect){ 0, 0, 8, 8 });
		ramdac_set_cursor(screen->dac, turn, turn, true);
		screen_settle(screen);
	}
	KUNIT_EXPECT_LT(test, screen->si->reads, 100);
	board_of(screen)->hung = false;
	ramdac_set_cursor(screen->dac, 0, 0, false);
	screen_expect_picture(screen, 8);
}

static const struct stranger {
	const char *message;
	struct newport_stand_in_config config;
	bool no_table;
} strangers[] = {
	{ "no REX3 answers", { 24, 6, .absent = true } },
	{ "no bt445 answers", { 24, 6, .wrong_dac = true, .dac_id = 0x4a } },
	{ "no usable mode: 0x0", { 24, 6 }, true },
};

KUNIT_ARRAY_PARAM_DESC(stranger, strangers, message);

static void a_stranger_is_named_and_left_alone(struct kunit *test)
{
	const struct stranger *stranger = test->param_value;
	const char *log = board_fixture_capture_log(test);
	struct screen *screen = power_up(test, "fbdev", &stranger->config);
	struct newport_stand_in *np = board_of(screen);
	u16 control = np->vc2.control;

	if (stranger->no_table)
		memset(np->vc2.ram, 0, sizeof(np->vc2.ram));
	memset(np->bus_writes, 0, sizeof(np->bus_writes));
	for (int turn = 0; turn < 2; turn++, screen->frontend = "drm") {
		KUNIT_EXPECT_EQ(test, screen_try_plug(screen), -ENODEV);
		screen_unplug(screen);
	}
	KUNIT_EXPECT_NOT_NULL(test, strstr(log, stranger->message));
	KUNIT_EXPECT_EQ(test, np->vc2.control, control);
	for (int device = NEWPORT_SI_CMAPS; device < NEWPORT_SI_BT445; device++)
		KUNIT_EXPECT_EQ(test, np->bus_writes[device], 0);
}

static void a_late_failure_gives_the_board_back(struct kunit *test)
{
	struct screen *screen = power_up(test, "fbdev", &xl24);

	screen_expect_busy_interrupt(screen);
	expect_given_back(screen);
}

static struct kunit_case board_cases[] = {
	KUNIT_CASE_PARAM(takes_what_firmware_set, variant_gen_params),
	KUNIT_CASE(a_slow_engine_is_not_overrun),
	KUNIT_CASE(a_mode_entry_waits_for_room_or_is_reported),
	KUNIT_CASE(the_bt445_holds_the_gamma_ramp),
	KUNIT_CASE(sync_on_green_can_be_switched),
	KUNIT_CASE(the_self_test_and_a_restore_leave_the_picture),
	KUNIT_CASE(changes_cost_the_fewest_writes),
	KUNIT_CASE(vblanks_come_by_interrupt),
	KUNIT_CASE(a_timer_stands_in_until_the_interrupt_comes),
	KUNIT_CASE(a_hung_board_is_waited_for_once),
	KUNIT_CASE_PARAM(a_stranger_is_named_and_left_alone, stranger_gen_params),
	KUNIT_CASE(a_late_failure_gives_the_board_back),
	{ }
};

static struct kunit_suite board_suite = {
	.name = "ramdac-newport",
	.test_cases = board_cases,
};

static int with_fbdev(struct kunit *test)
{
	test->priv = power_up(test, "fbdev", &xl24);
	return 0;
}

static struct kunit_case fbdev_cases[] = SCREEN_FBDEV_CASES;

static struct kunit_suite fbdev_suite = {
	.name = "ramdac-newport-fbdev",
	.init = with_fbdev,
	.test_cases = fbdev_cases,
};

static int with_drm(struct kunit *test)
{
	test->priv = power_up(test, "drm", &xl24);
	return 0;
}

static struct kunit_case drm_cases[] = SCREEN_DRM_CASES;

static struct kunit_suite drm_suite = {
	.name = "ramdac-newport-drm",
	.init = with_drm,
	.test_cases = drm_cases,
};

kunit_test_suites(&board_suite, &fbdev_suite, &drm_suite);
