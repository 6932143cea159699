// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Newport's driver on its stand-in, under each front end. In every case the stand-in
 * complains of any write to the Bt445's clock or format.
 */

#include "../../../drivers/boards/sgi/newport.h"
#include "../screen.h"
#include "stand-in.h"

static const struct newport_stand_in_config xl24 = {
	.planes = 24, .revision = 6, .monitor = 6, .cursor_base = 0xe0,
};

static struct newport_stand_in *board_of(struct screen *screen)
{
	return to_newport_stand_in(screen->si);
}

static int probe(struct screen *screen, struct device *dev)
{
	int irq = screen->no_interrupt ? 0 : screen->si->irq;

	return PTR_ERR_OR_ZERO(newport_probe(dev, &screen->access, irq, screen->frontend, 0));
}

static void expect_firmware(struct screen *screen)
{
	const char *obstacle = newport_console_obstacle(board_of(screen));

	KUNIT_EXPECT_NULL_MSG(screen->test, obstacle, "newport_con cannot go on: %s", obstacle);
}

static const struct screen_board newport = {
	.probe = probe,
	.expect_firmware = expect_firmware,
	.depths = { 32 },
	.has_cursor = true,
};

/* An engine that keeps up saves seconds of waiting where a test sends whole screens. */
static struct screen *power_up(struct kunit *test, const struct newport_stand_in_config *config)
{
	struct newport_stand_in *np = newport_power_up(test, config);

	np->fast_engine = true;
	return screen_create(test, &newport, &np->si);
}

static struct screen *xl24_power_up(struct kunit *test)
{
	return power_up(test, &xl24);
}

SCREEN_SUITES(xl24, "ramdac-newport-fbdev", "ramdac-newport-drm");

static struct screen *start(struct kunit *test)
{
	xl24_power_up(test);
	return screen_start(test);
}

static const struct variant {
	const char *name;
	struct newport_stand_in_config config;
	u32 width, height, mhz, hz;
} variants[] = {
	{ "XL8 at 76 Hz", { 8, 4, 1, .cursor_base = 0xe0 }, 1280, 1024, 140, 76 },
	{ "an early XL8 at 72 Hz", { 8, 3, 2, .extra_pixels = 2 }, 1280, 1024, 130, 72 },
	{ "the first XL24", { 24, 1, 9, .cursor_base = 0xf9 }, 1280, 1024, 130, 72 },
	{ "XL8 at 60 Hz", { 8, 6, 12, .extra_pixels = 64, .cursor_base = 7 }, 1280, 1024, 108, 60 },
	{ "XL8 at 70 Hz", { 8, 4, 6, .extra_pixels = 6 }, 1024, 768, 75, 70 },
	{ "an Indy's unknown monitor", { 8, 5, 15, .reset_bit_clear = true }, 1024, 768, 64, 60 },
	{ "an Indigo2's", { 8, 7, 15, .indigo2 = true, .cursor_base = 8 }, 1280, 1024, 108, 60 },
};

KUNIT_ARRAY_PARAM_DESC(variant, variants, name);

/* The cursor's place depends on the revision, and its colors may be in the palette's way. */
static void takes_what_firmware_set(struct kunit *test)
{
	const struct variant *variant = test->param_value;
	struct screen *screen = power_up(test, &variant->config);
	bool true_color = variant->config.planes == 24;
	struct ramdac_model_outputs pins;

	screen_shows_the_text_cursor(test);
	KUNIT_EXPECT_EQ(test, screen->width, variant->width);
	KUNIT_EXPECT_EQ(test, screen->height, variant->height);
	KUNIT_EXPECT_EQ(test, screen->info->var.pixclock,
			DIV_ROUND_CLOSEST(1000000, variant->mhz));
	KUNIT_EXPECT_EQ(test, screen_frame_rate(screen), variant->hz);
	scoped_guard(irqsave)
		ramdac_model_outputs(screen->si->model, &pins);
	KUNIT_EXPECT_EQ(test, pins.pixel_hz, variant->mhz * 1000000);
	KUNIT_EXPECT_EQ(test, ramdac_board(screen->dac)->depths,
			RAMDAC_DEPTH(8) | (true_color ? RAMDAC_DEPTH(32) : 0));
	screen_set_depth(screen, true_color ? 32 : 8);
	screen_expect_picture(screen);
	screen_expect_given_back(screen);
}

static void a_slow_engine_is_not_overrun(struct kunit *test)
{
	struct screen *screen = start(test);

	board_of(screen)->fast_engine = false;
	screen->info->fbops->fb_fillrect(screen->info, &(struct fb_fillrect){ 0, 0, 1024, 768 });
	screen_expect_picture(screen);
	board_of(screen)->fast_engine = true;
}

static void a_mode_entry_waits_for_room_or_is_reported(struct kunit *test)
{
	struct screen *screen = start(test);

	board_of(screen)->xmaps_full_until = ktime_add_ms(ktime_get(), 20);
	screen_set_depth(screen, 32);
	screen_expect_picture(screen);
	KUNIT_EXPECT_EQ(test, screen_logged("XMAP9"), 0);

	board_of(screen)->xmaps_full_until = KTIME_MAX;
	screen_set_depth(screen, 8);
	board_of(screen)->xmaps_full_until = 0;
	KUNIT_EXPECT_EQ(test, screen_logged("the XMAP9s take no mode"), 1);
}

static void the_bt445_holds_the_gamma_ramp(struct kunit *test)
{
	struct ramdac_rgb *ramp = test_alloc(test, 256 * sizeof(*ramp));
	struct screen *screen = start(test);
	struct newport_stand_in *np = board_of(screen);
	unsigned int cmap_writes;

	screen_set_depth(screen, 32);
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
	struct screen *screen = start(test);
	struct ramdac_controls controls;

	ramdac_get_controls(screen->dac, &controls);
	expect_levels(screen, true, controls.pedestal);
	controls.sync_guns = 0;
	controls.pedestal = !controls.pedestal;
	KUNIT_ASSERT_EQ(test, ramdac_set_controls(screen->dac, &controls), 0);
	expect_levels(screen, false, controls.pedestal);
	screen_expect_picture(screen);
}

static void the_self_test_and_a_restore_leave_the_picture(struct kunit *test)
{
	struct ramdac_report *report = test_alloc(test, sizeof(*report));
	struct screen *screen = start(test);

	KUNIT_EXPECT_EQ(test, ramdac_selftest(screen->dac, report), 0);
	KUNIT_EXPECT_STREQ(test, report->text, "identity: ok\npalette: ok\n");
	screen_expect_picture(screen);

	memset(board_of(screen)->cmap[1].colors, 0, sizeof(board_of(screen)->cmap[1].colors));
	ramdac_restore(screen->dac);
	screen_expect_picture(screen);
}

static void changes_cost_the_fewest_writes(struct kunit *test)
{
	static const struct screen_costs costs = {
		/* For each color, the bus's mode and the address, and its mode and the color. */
		.palette = 256 * 4, .color = 4,
		/* The mode and the address, and the mode and the words. */
		.cursor_shape = 2 + 1 + 128, .cursor_move = 2 * 2,
	};

	screen_expect_costs(xl24_power_up(test), &costs);
}

static void a_hung_board_is_waited_for_once(struct kunit *test)
{
	struct screen *screen = xl24_power_up(test);

	screen->no_interrupt = true;
	screen_start(test);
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
	screen_expect_picture(screen);
}

static const struct stranger {
	const char *message;
	struct newport_stand_in_config config;
	bool no_table;
} strangers[] = {
	{ "no REX3 answers", { 24, 6, .absent = true } },
	{ "no bt445 answers", { 24, 6, .wrong_dac = true } },
	{ "no usable mode: 0x0", { 24, 6 }, true },
};

KUNIT_ARRAY_PARAM_DESC(stranger, strangers, message);

static void a_stranger_is_named_and_left_alone(struct kunit *test)
{
	const struct stranger *stranger = test->param_value;
	struct screen *screen = power_up(test, &stranger->config);
	struct newport_stand_in *np = board_of(screen);
	u16 control = np->vc2.control;

	if (stranger->no_table)
		memset(np->vc2.ram, 0, sizeof(np->vc2.ram));
	memset(np->bus_writes, 0, sizeof(np->bus_writes));
	screen_expect_refusal(screen, -ENODEV, stranger->message);
	KUNIT_EXPECT_EQ(test, np->vc2.control, control);
	for (int device = NEWPORT_SI_CMAPS; device < NEWPORT_SI_BT445; device++)
		KUNIT_EXPECT_EQ(test, np->bus_writes[device], 0);
}

static struct kunit_case board_cases[] = {
	KUNIT_CASE_PARAM(takes_what_firmware_set, variant_gen_params),
	KUNIT_CASE(a_slow_engine_is_not_overrun),
	KUNIT_CASE(a_mode_entry_waits_for_room_or_is_reported),
	KUNIT_CASE(the_bt445_holds_the_gamma_ramp),
	KUNIT_CASE(sync_on_green_can_be_switched),
	KUNIT_CASE(the_self_test_and_a_restore_leave_the_picture),
	KUNIT_CASE(changes_cost_the_fewest_writes),
	KUNIT_CASE(a_hung_board_is_waited_for_once),
	KUNIT_CASE_PARAM(a_stranger_is_named_and_left_alone, stranger_gen_params),
	{ }
};

static struct kunit_suite board_suite = {
	.name = "ramdac-newport",
	.test_cases = board_cases,
};

kunit_test_suite(board_suite);
