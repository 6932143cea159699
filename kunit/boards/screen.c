// SPDX-License-Identifier: GPL-2.0-only

#include <drm/drm_fb_helper.h>
#include <kunit/resource.h>
#include <linux/console.h>

#include <ramdac/compat.h>

#include "../find-fb.h"
#include "screen.h"

#define NAME		"ramdac-screen"
/* Faster than any mode, so that the core's timer has no cause to step in. */
#define FRAME_MS	4

static u32 screen_read(struct ramdac_access *access, u32 address, unsigned int size)
{
	struct stand_in *si = container_of(access, struct screen, access)->si;

	guard(irqsave)();
	return si->board->read(si, address, size);
}

static void screen_write(struct ramdac_access *access, u32 address, unsigned int size, u32 value)
{
	struct stand_in *si = container_of(access, struct screen, access)->si;

	guard(irqsave)();
	si->board->write(si, address, size, value & GENMASK(8 * size - 1, 0));
}

static enum hrtimer_restart retrace(struct hrtimer *beam)
{
	stand_in_retrace(container_of(beam, struct screen, beam)->si);
	hrtimer_forward_now(beam, ms_to_ktime(FRAME_MS));
	return HRTIMER_RESTART;
}

static int screen_probe(struct platform_device *pdev)
{
	struct screen *screen = container_of(pdev->dev.driver, struct screen, driver.driver);

	screen->dac = screen->board->probe(screen, &pdev->dev);
	return PTR_ERR_OR_ZERO(screen->dac);
}

void screen_stop_beam(struct screen *screen)
{
	hrtimer_cancel(&screen->beam);
}

void screen_unplug(struct screen *screen)
{
	platform_device_unregister(screen->pdev);
	screen->pdev = NULL;
}

static void screen_destroy(void *data)
{
	struct screen *screen = data;

	screen_unplug(screen);
	platform_driver_unregister(&screen->driver);
	screen_stop_beam(screen);
}

/* For a case that goes through several boards. */
void screen_close(struct screen *screen)
{
	kunit_release_action(screen->test, screen_destroy, screen);
}

struct screen *screen_create(struct kunit *test, const struct screen_board *board,
			     struct stand_in *si, const char *frontend)
{
	struct screen *screen = kunit_kzalloc(test, sizeof(*screen), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, screen);
	screen->test = test;
	screen->board = board;
	screen->si = si;
	screen->access = (struct ramdac_access){ screen_read, screen_write };
	screen->frontend = frontend;
	screen->driver.driver.name = NAME;
	screen->driver.probe = screen_probe;
	hrtimer_setup(&screen->beam, retrace, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	KUNIT_ASSERT_EQ(test, platform_driver_register(&screen->driver), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, screen_destroy, screen), 0);
	hrtimer_start(&screen->beam, ms_to_ktime(FRAME_MS), HRTIMER_MODE_REL);
	return screen;
}

/* Returns what the driver's probe did. */
int screen_try_plug(struct screen *screen)
{
	struct platform_device *pdev = platform_device_register_simple(NAME, PLATFORM_DEVID_NONE,
								       NULL, 0);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(screen->test, pdev);
	screen->pdev = pdev;
	KUNIT_ASSERT_NOT_NULL(screen->test, screen->dac);
	return PTR_ERR_OR_ZERO(screen->dac);
}

/* As FBIOPUT_VSCREENINFO does. */
int screen_set_var(struct screen *screen, struct fb_var_screeninfo *var)
{
	int err;

	var->activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	console_lock();
	lock_fb_info(screen->info);
	err = fb_set_var(screen->info, var);
	unlock_fb_info(screen->info);
	console_unlock();
	screen->width = screen->info->var.xres;
	screen->height = screen->info->var.yres;
	return err;
}

/* No two are alike, even in six bits, and no gun follows another. */
u32 screen_color(u8 index)
{
	return (index ^ 0x5a) << 16 | (u8)(index * 37) << 8 | (u8)(~index << 2);
}

static void put_colors(struct screen *screen, u8 first, unsigned int count, const u32 *colors)
{
	u16 *guns = kunit_kcalloc(screen->test, 3 * count, sizeof(*guns), GFP_KERNEL);
	struct fb_cmap cmap = { first, count, guns, guns + count, guns + 2 * count };

	KUNIT_ASSERT_NOT_NULL(screen->test, guns);
	for (unsigned int i = 0; i < count; i++) {
		u32 color = colors ? colors[i] : screen_color(first + i);

		cmap.red[i] = (color >> 16 & 0xff) * 0x101;
		cmap.green[i] = (color >> 8 & 0xff) * 0x101;
		cmap.blue[i] = (color & 0xff) * 0x101;
	}
	KUNIT_ASSERT_EQ(screen->test, fb_set_cmap(&cmap, screen->info), 0);
}

void screen_put_color(struct screen *screen, u8 index, u32 color)
{
	put_colors(screen, index, 1, &color);
	screen_settle(screen);
}

/* Binds the driver, and takes the screen as the console would, with screen_color()'s palette. */
void screen_plug(struct screen *screen)
{
	struct fb_var_screeninfo var;

	KUNIT_ASSERT_EQ(screen->test, screen_try_plug(screen), 0);
	screen->info = find_fb_info(screen->test, &screen->pdev->dev);
	var = screen->info->var;
	KUNIT_ASSERT_EQ(screen->test, screen_set_var(screen, &var), 0);
	put_colors(screen, 0, RAMDAC_PALETTE_SIZE, NULL);
	screen_settle(screen);
}

/* Lets all that was asked for reach the screen. */
void screen_settle(struct screen *screen)
{
	if (!strcmp(screen->frontend, "drm"))
		flush_work(&((struct drm_fb_helper *)screen->info->par)->damage_work);
	ramdac_sync(screen->dac);
	stand_in_retrace(screen->si);
}

u32 screen_pixel(struct screen *screen, unsigned int x, unsigned int y)
{
	screen->board->render(screen, y, screen->line);
	return screen->line[x];
}

/* Compares these @bits of every pixel in the lines from @first up to @end. */
void screen_expect(struct screen *screen, unsigned int first, unsigned int end,
		   screen_painter paint, const void *scene, u32 bits)
{
	KUNIT_ASSERT_LT(screen->test, first, end);
	screen_settle(screen);
	bits &= screen->board->color_bits;
	for (unsigned int y = first; y < end; y++) {
		screen->board->render(screen, y, screen->line);
		for (unsigned int x = 0; x < screen->width; x++)
			if ((screen->line[x] ^ paint(scene, x, y)) & bits)
				KUNIT_FAIL_AND_ABORT(screen->test,
						     "pixel (%u, %u) is %06x, not %06x; %s", x, y,
						     screen->line[x], paint(scene, x, y),
						     screen->si->complaint);
	}
}

/* Returns the CPU's writes to the board since the last call, with all that was asked for done. */
unsigned int screen_writes(struct screen *screen)
{
	screen_settle(screen);
	return xchg(&screen->si->writes, 0);
}

/* "make bench" takes its rows from the log. */
void screen_expect_writes(struct screen *screen, const char *what, unsigned int expected)
{
	unsigned int writes = screen_writes(screen);

	kunit_info(screen->test, "%s, %s: %u writes\n", ramdac_board(screen->dac)->name, what,
		   writes);
	KUNIT_EXPECT_EQ_MSG(screen->test, writes, expected, "%s", what);
}
