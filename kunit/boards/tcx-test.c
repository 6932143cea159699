// SPDX-License-Identifier: GPL-2.0-only
/* The driver of the TCX and the S24 against a stand-in. */

#include "tcx-stand-in.h"

SCREEN_SUITES(tcx, "ramdac-tcx-fbdev", "ramdac-tcx-drm");
SCREEN_SUITES(s24, "ramdac-tcx-s24-fbdev", "ramdac-tcx-s24-drm");

#define NUMBER		PROPERTY_ENTRY_U32
#define EIGHT_BIT	PROPERTY_ENTRY_BOOL("tcx-8-bit")

static struct tcx_stand_in *board_of(struct screen *screen)
{
	return to_tcx_stand_in(screen->si);
}

static struct screen *start_s24(struct kunit *test)
{
	s24_power_up(test);
	return screen_start(test);
}

static void expect_modes(struct screen *screen, u32 mode)
{
	struct tcx_stand_in *tcx = board_of(screen);
	u32 others = 0;

	for (u32 number = 0; number < tcx->pitch * screen->height; number++)
		others += (tcx_get_pixel(tcx, number) & TCX_PIXEL_MODE) != mode;
	KUNIT_EXPECT_EQ(screen->test, others, 0);
}

static void set_modes(struct tcx_stand_in *tcx, u32 mode)
{
	for (u32 number = 0; number < SZ_1M; number++)
		tcx_put_pixel(tcx, number, mode, TCX_PIXEL_MODE);
}

static const struct property_entry tcx_1000_node[] = {
	EIGHT_BIT, NUMBER("width", 1000), NUMBER("height", 750), { }
};

static const struct property_entry s24_744_node[] = {
	NUMBER("width", 744), NUMBER("height", 576), { }
};

static const struct property_entry short_copy_node[] = { EIGHT_BIT, NUMBER("blit-width", 4), { } };
static const struct property_entry no_copy_node[] = { EIGHT_BIT, NUMBER("blit-width", 3), { } };
static const struct property_entry other_stipple_node[] = { NUMBER("stipple-align", 6), { } };

static const struct variant {
	const char *name;
	struct screen *(*power_up)(struct kunit *test);
	const struct property_entry *node;
	u32 pitch;
	u32 longest_copy;
	bool stipples;
} variants[] = {
	{ "TCX", tcx_power_up, NULL, 1152, 32, true },
	{ "TCX with 2 MiB", tcx_2mib_power_up, NULL, 1280, 32, true },
	{ "TCX, 1000 wide", tcx_power_up, tcx_1000_node, 1000, 32, true },
	{ "TCX with short copies", tcx_power_up, short_copy_node, 1152, 16, true },
	{ "TCX without copies", tcx_power_up, no_copy_node, 1152, 0, true },
	{ "S24", s24_power_up, NULL, 1152, 32, true },
	{ "S24, 744 wide", s24_power_up, s24_744_node, 744, 32, true },
	{ "S24 with another stipple", s24_power_up, other_stipple_node, 1152, 32, false },
};

KUNIT_ARRAY_PARAM_DESC(variant, variants, name);

static void variant_draws_as_firmware_allows(struct kunit *test)
{
	const struct variant *variant = test->param_value;
	struct screen *screen = variant->power_up(test);
	struct tcx_stand_in *tcx = board_of(screen);

	screen->node.properties = variant->node ?: screen->node.properties;
	tcx->pitch = variant->pitch;
	tcx->longest_copy = variant->longest_copy;
	screen_draws_the_console(test);
	screen_shows_each_mode_and_depth(test);

	KUNIT_EXPECT_STREQ(test, screen->info->fix.id, tcx->s24 ? "TCX24" : "TCX8");
	KUNIT_EXPECT_EQ(test, screen->info->fix.accel, 25);
	KUNIT_EXPECT_EQ(test, screen->width, variant->pitch);
	KUNIT_EXPECT_EQ(test, !!tcx->count.stipples, variant->stipples);
	KUNIT_EXPECT_EQ(test, !!tcx->count.copies, !!variant->longest_copy);
	KUNIT_EXPECT_EQ(test, tcx->count.dac_reads, 0);
}

static void board_without_words_has_8_bits_whatever_its_node_says(struct kunit *test)
{
	struct screen *screen = tcx_power_up(test);

	screen->node.properties = NULL;
	screen_shows_a_picture(test);
	KUNIT_EXPECT_STREQ(test, screen->info->fix.id, "TCX8");
}

static void s24_refuses_more_pixels_than_it_has(struct kunit *test)
{
	static const struct property_entry node[] = {
		NUMBER("width", 1280), NUMBER("height", 1024), { }
	};
	struct screen *screen = s24_power_up(test);

	screen->node.properties = node;
	screen_expect_refusal(screen, -EINVAL, "cannot hold 1024 lines of 1280");
}

static void firmware_mode_may_pass_the_bt458s_grade(struct kunit *test)
{
	static const struct property_entry node[] = {
		EIGHT_BIT, NUMBER("width", 1600), NUMBER("height", 1280),
		NUMBER("pixfreq", 216000000), NUMBER("hfporch", 24), NUMBER("hsync", 216),
		NUMBER("hbporch", 280), NUMBER("vfporch", 2), NUMBER("vsync", 8),
		NUMBER("vbporch", 50), { }
	};
	struct screen *screen = tcx_2mib_power_up(test);

	screen->node.properties = node;
	board_of(screen)->pitch = 1600;
	screen_shows_a_picture(test);
	KUNIT_EXPECT_EQ(test, ramdac_board(screen->dac)->modes->timing.pixelclock, 216000000);
}

static void changes_take_the_fewest_writes(struct kunit *test)
{
	screen_expect_costs(s24_power_up(test), &(struct screen_costs){
		.palette = 1 + 3 * 256, .color = 1 + 3, .cursor_shape = 2 * 32, .cursor_move = 1,
	});
}

static void scroll_leaves_the_pixels_to_the_engine(struct kunit *test)
{
	struct screen *screen = start_s24(test);
	struct fb_copyarea lines = { 0, 0, 1152, 880, 0, 16 };
	struct tcx_stand_in *tcx = board_of(screen);

	tcx->count = (struct tcx_counts){};
	screen->info->fbops->fb_copyarea(screen->info, &lines);
	KUNIT_EXPECT_EQ(test, tcx->count.copies, 1152 / 32 * 880);
	KUNIT_EXPECT_EQ(test, tcx->count.pixels, 0);
}

static void interrupt_needs_no_pending_bit(struct kunit *test)
{
	board_of(tcx_power_up(test))->hides_pending = true;
	screen_counts_vblanks(test);
}

static void sync_runs_although_it_reads_as_stopped(struct kunit *test)
{
	board_of(tcx_power_up(test))->reads_like_qemu = true;
	screen_blanks(test);
	screen_counts_vblanks(test);
}

static void interrupt_that_a_program_enabled_is_stopped(struct kunit *test)
{
	struct screen *screen = start_s24(test);
	struct tcx_stand_in *tcx = board_of(screen);

	tcx_poke(tcx, TCX_SPACE_THC, 4 * TCX_THC_MISC,
		 TCX_MISC_FIRMWARE | TCX_MISC_VIDEO | TCX_MISC_INTERRUPT);
	stand_in_retrace(screen->si);
	KUNIT_EXPECT_EQ(test, tcx->thc[TCX_THC_MISC] & ~TCX_MISC_PENDING,
			TCX_MISC_FIRMWARE | TCX_MISC_VIDEO);
}

static void true_color_bypasses_the_palette(struct kunit *test)
{
	struct screen *screen = start_s24(test);
	const struct fb_var_screeninfo *var = &screen->info->var;
	struct tcx_stand_in *tcx = board_of(screen);

	tcx->count = (struct tcx_counts){};
	screen_set_depth(screen, 32);
	KUNIT_EXPECT_EQ(test, tcx->count.stipples, 1152 * 900 / 32);
	KUNIT_EXPECT_EQ(test, tcx->count.pixels, 0);
	KUNIT_EXPECT_EQ(test, screen->info->fix.visual, FB_VISUAL_TRUECOLOR);
	KUNIT_EXPECT_EQ(test, screen->info->fix.line_length, 4 * 1152);
	expect_modes(screen, TCX_PIXEL_DIRECT);

	/* A program stores a word, with the fields where it was told that they are. */
	__raw_writel(0x12 << var->red.offset | 0x34 << var->green.offset | 0x56 << var->blue.offset,
		     screen->info->screen_base + 4 * (1152 * 899 + 1151));
	screen_settle(screen);
	KUNIT_EXPECT_EQ(test, screen_pixel(screen, 1151, 899), 0x123456);
	KUNIT_EXPECT_EQ(test, screen_pixel(screen, 1150, 899), 0);
}

static void true_color_has_the_console_and_the_pointer(struct kunit *test)
{
	screen_set_depth(start_s24(test), 32);
	screen_draws_the_console(test);
	screen_shows_the_pointer(test);
}

static void converted_depth_has_indexed_pixels(struct kunit *test)
{
	struct screen *screen = start_s24(test);

	screen_set_depth(screen, 32);
	screen_set_depth(screen, 16);
	expect_modes(screen, TCX_PIXEL_INDEXED);
}

static void modes_that_were_left_behind_are_put_right(struct kunit *test)
{
	struct screen *screen = s24_power_up(test);

	set_modes(board_of(screen), TCX_PIXEL_DIRECT);
	expect_modes(screen_start(test), TCX_PIXEL_INDEXED);
}

static void picture_outlasts_a_program_that_changed_the_modes(struct kunit *test)
{
	struct screen *screen = start_s24(test);

	for (unsigned int depth = 8; depth <= 32; depth += 24) {
		screen_set_depth(screen, depth);
		screen_draw(screen, screen->height);
		ramdac_registers_mapped(screen->dac);
		set_modes(board_of(screen), TCX_PIXEL_GAMMA);
		tcx_poke(board_of(screen), TCX_SPACE_THC, 4 * TCX_THC_CURSOR, 0);
		tcx_poke(board_of(screen), TCX_SPACE_THC, 4 * TCX_THC_MASK, U32_MAX);
		ramdac_registers_unmapped(screen->dac);
		expect_modes(screen, depth == 8 ? TCX_PIXEL_INDEXED : TCX_PIXEL_DIRECT);
		screen_expect(screen);
	}
}

static void shutdown_leaves_indexed_pixels(struct kunit *test)
{
	struct screen *screen = start_s24(test);

	screen_set_depth(screen, 32);
	screen->dev->bus->shutdown(screen->dev);
	expect_modes(screen, TCX_PIXEL_INDEXED);
}

static struct kunit_case tcx_cases[] = {
	KUNIT_CASE_PARAM(variant_draws_as_firmware_allows, variant_gen_params),
	KUNIT_CASE(board_without_words_has_8_bits_whatever_its_node_says),
	KUNIT_CASE(s24_refuses_more_pixels_than_it_has),
	KUNIT_CASE(firmware_mode_may_pass_the_bt458s_grade),
	KUNIT_CASE(changes_take_the_fewest_writes),
	KUNIT_CASE(scroll_leaves_the_pixels_to_the_engine),
	KUNIT_CASE(interrupt_needs_no_pending_bit),
	KUNIT_CASE(sync_runs_although_it_reads_as_stopped),
	KUNIT_CASE(interrupt_that_a_program_enabled_is_stopped),
	KUNIT_CASE(true_color_bypasses_the_palette),
	KUNIT_CASE(true_color_has_the_console_and_the_pointer),
	KUNIT_CASE(converted_depth_has_indexed_pixels),
	KUNIT_CASE(modes_that_were_left_behind_are_put_right),
	KUNIT_CASE(picture_outlasts_a_program_that_changed_the_modes),
	KUNIT_CASE(shutdown_leaves_indexed_pixels),
	{ }
};

static struct kunit_suite tcx_suite = {
	.name = "ramdac-tcx",
	.test_cases = tcx_cases,
};

kunit_test_suite(tcx_suite);
