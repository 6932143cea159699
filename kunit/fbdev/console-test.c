// SPDX-License-Identifier: GPL-2.0-only
/* The front end as the console calls it: beneath printk(), in an oops, and beside a crosshair. */
#include <kunit/test.h>
#include <linux/console.h>
#include <linux/fb.h>
#include <linux/iopoll.h>

#include "../emu-board.h"

#define WIDTH		640
#define ORANGE		0xff8010
#define GRAY		0xaaaaaa	/* the console's color 7 */

static struct fixture {
	struct ramdac_emu *emu;
	struct ramdac *dac;
	struct fb_info *info;
	struct ramdac_bus_ops bus_ops;
	const struct ramdac_bus_ops *real_bus_ops;
	void (*under_the_lock)(void);
} fixture;

static void write_and_call(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select,
			   u32 data)
{
	void (*call)(void) = fixture.under_the_lock;

	fixture.real_bus_ops->write(bus, target, select, data);
	fixture.under_the_lock = NULL;
	if (call)
		call();
}

static int start_board(struct kunit *test)
{
	const char *settings = "frontend=fbdev interrupt=0 vram_size=512k sync_guns=green"
			       EMU_640X480;
	struct ramdac_emu *emu = emu_create(test, "bt459", settings);
	struct ramdac_board *board = ramdac_emu_board(emu);

	fixture = (struct fixture){ .emu = emu, .info = emu_plug_frontend(test, emu) };
	fixture.dac = ramdac_emu_dac(emu);
	fixture.real_bus_ops = board->bus->ops;
	fixture.bus_ops = *board->bus->ops;
	fixture.bus_ops.write = write_and_call;
	board->bus->ops = &fixture.bus_ops;

	/* Or a console, if there is one, would draw too. */
	console_lock();
	fb_set_suspend(fixture.info, 1);
	console_unlock();
	return 0;
}

/* One line of 8 pixels at (96, 200): four of color 7, then four of color 0. */
static void draw_cursor(void)
{
	struct fb_cursor cursor = {
		.set = FB_CUR_SETALL, .enable = 1, .rop = ROP_COPY, .mask = "\xff",
		.image = { 96, 200, 8, 1, .fg_color = 7, .depth = 1, .data = "\xf0" },
	};

	fixture.info->fbops->fb_cursor(fixture.info, &cursor);
}

static u32 shown(struct kunit *test, unsigned int x, unsigned int y)
{
	KUNIT_ASSERT_EQ(test, ramdac_emu_step(fixture.emu, 1), 0);
	return emu_pixel(test, fixture.emu, x, y);
}

static void call_under_the_lock(struct kunit *test, void (*call)(void))
{
	static const struct ramdac_rgb color = { 1, 2, 3 };

	console_lock();
	fixture.under_the_lock = call;
	KUNIT_EXPECT_EQ(test, ramdac_set_colors(fixture.dac, RAMDAC_RAM_PALETTE, 99, 1, &color), 0);
	console_unlock();
	KUNIT_EXPECT_NULL(test, fixture.under_the_lock);
}

static void scroll_as_for_a_message(void)
{
	struct fb_var_screeninfo var = { .yoffset = 16 };

	fixture.info->fbops->fb_pan_display(&var, fixture.info);
}

static void a_message_may_come_from_under_the_lock(struct kunit *test)
{
	u8 *vram = ramdac_emu_board(fixture.emu)->vram.vaddr;
	u32 color;

	vram[16 * WIDTH + 300] = 7;
	call_under_the_lock(test, scroll_as_for_a_message);
	KUNIT_EXPECT_EQ(test, read_poll_timeout(shown, color, color == GRAY, 1000,
						30 * USEC_PER_SEC, false, test, 300, 0), 0);
}

static void unblank_as_for_an_oops(void)
{
	struct fb_info *info = fixture.info;

	oops_in_progress++;
	info->fbops->fb_set_par(info);
	info->fbops->fb_blank(FB_BLANK_UNBLANK, info);
	info->fbops->fb_setcmap(&info->cmap, info);
	scroll_as_for_a_message();
	draw_cursor();
	oops_in_progress--;
}

static void an_oops_may_strike_under_the_lock(struct kunit *test)
{
	call_under_the_lock(test, unblank_as_for_an_oops);
}

static void the_crosshair_keeps_its_color(struct kunit *test)
{
	static const struct ramdac_rgb orange = { 0xff, 0x80, 0x10 };
	struct ramdac_controls controls;

	ramdac_get_controls(fixture.dac, &controls);
	for (u8 slot = 1; slot < RAMDAC_CURSOR_SLOTS; slot++) {
		controls.crosshair.slot = slot;
		KUNIT_ASSERT_EQ(test, ramdac_set_controls(fixture.dac, &controls), 0);
		ramdac_set_colors(fixture.dac, RAMDAC_RAM_CURSOR_COLORS, slot, 1, &orange);

		console_lock();
		draw_cursor();
		KUNIT_EXPECT_EQ(test, shown(test, 500, 200 + 31), ORANGE);
		KUNIT_EXPECT_EQ(test, shown(test, 99, 200), GRAY);
		KUNIT_EXPECT_EQ(test, shown(test, 100, 200), 0);
		console_unlock();
	}
}

/* Xorg compares what it asked for with what comes back. */
static void sync_on_green_is_not_added_to_a_request(struct kunit *test)
{
	struct fb_var_screeninfo var = fixture.info->var;

	KUNIT_EXPECT_EQ(test, var.sync, FB_SYNC_ON_GREEN);
	var.sync = 0;
	KUNIT_EXPECT_EQ(test, fixture.info->fbops->fb_check_var(&var, fixture.info), 0);
	KUNIT_EXPECT_EQ(test, var.sync, 0);
}

static struct kunit_case console_cases[] = {
	KUNIT_CASE(a_message_may_come_from_under_the_lock),
	KUNIT_CASE(an_oops_may_strike_under_the_lock),
	KUNIT_CASE(the_crosshair_keeps_its_color),
	KUNIT_CASE(sync_on_green_is_not_added_to_a_request),
	{}
};

static struct kunit_suite console_suite = {
	.name = "ramdac-fbdev-console",
	.init = start_board,
	.test_cases = console_cases,
};

kunit_test_suite(console_suite);
