// SPDX-License-Identifier: GPL-2.0-only
/* A whole scene through fbdev on the cgsix's stand-in. tools/tests/cgsix-mame records it. */

#include <linux/console.h>

#include "cgsix-scene.h"
#include "cgsix-stand-in.h"
#include "slot.h"

#define SCREEN_BYTES	(SCENE_WIDTH * SCENE_HEIGHT)

static u8 *make_bitmap(struct kunit *test, int width, int height, int (*is_set)(int x, int y))
{
	int pitch = DIV_ROUND_UP(width, 8);
	u8 *bits = test_alloc(test, pitch * height);

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			bits[y * pitch + x / 8] |= is_set(x, y) << (7 - x % 8);
	return bits;
}

static u8 *make_picture(struct kunit *test, int width, int height)
{
	u8 *pixels = test_alloc(test, width * height);

	for (int i = 0; i < width * height; i++)
		pixels[i] = scene_picture(i % width, i / width);
	return pixels;
}

static void set_palette(struct screen *screen)
{
	u32 *colors = test_alloc(screen->test, 256 * sizeof(*colors));

	for (int i = 0; i < 256; i++)
		colors[i] = scene_color(i);
	screen_put_colors(screen, 0, 256, colors);
}

static void draw(struct kunit *test, struct fb_info *info, const struct scene_step *step)
{
	int x = step->x, y = step->y, width = step->width, height = step->height;
	struct fb_fillrect fill = { x, y, width, height, step->color, ROP_COPY };
	struct fb_copyarea copy = { x, y, width, height, step->from_x, step->from_y };
	struct fb_image image = { x, y, width, height, step->color, step->background };

	switch (step->kind) {
	case SCENE_FILL:
		info->fbops->fb_fillrect(info, &fill);
		break;
	case SCENE_COPY:
		info->fbops->fb_copyarea(info, &copy);
		break;
	case SCENE_TEXT:
		image.depth = 1;
		image.data = make_bitmap(test, width, height, scene_text);
		info->fbops->fb_imageblit(info, &image);
		break;
	case SCENE_PICTURE:
		image.depth = 8;
		image.data = make_picture(test, width, height);
		info->fbops->fb_imageblit(info, &image);
		break;
	}
}

/* The hot spot is in the far corner, since a position cannot be negative. */
static void show_cursor(struct kunit *test, struct fb_info *info, int x, int y)
{
	const int size = SCENE_CURSOR_SIZE, hot = size - 1;
	struct fb_cursor cursor = {
		.set = FB_CUR_SETALL,
		.enable = true,
		.rop = ROP_COPY,
		.mask = make_bitmap(test, size, size, scene_cursor_mask),
		.hot = { hot, hot },
		.image = { x + hot, y + hot, size, size, SCENE_CURSOR_SET, SCENE_CURSOR_CLEAR, 1,
			   make_bitmap(test, size, size, scene_cursor_image) },
	};

	KUNIT_EXPECT_EQ(test, info->fbops->fb_cursor(info, &cursor), 0);
}

static void scene_is_drawn(struct kunit *test)
{
	struct screen *screen = cgsix_power_up(test);
	u8 *expected = test_alloc(test, SCREEN_BYTES);
	struct fb_info *info;

	/* MAME has no use for the accesses that an interrupt would add to the recording. */
	screen->no_interrupt = true;
	recording_start(test);
	info = screen_start(test)->info;

	/* There is no console, so the front end would hide the cursor if it had the lock. */
	console_lock();
	set_palette(screen);
	for (int i = 0; i < ARRAY_SIZE(scene_steps); i++) {
		draw(test, info, &scene_steps[i]);
		scene_paint(&scene_steps[i], expected);
	}
	for (int i = 0; i < ARRAY_SIZE(scene_cursor_at); i++) {
		int x = scene_cursor_at[i][0], y = scene_cursor_at[i][1];

		show_cursor(test, info, x, y);
		screen_settle(screen);
		recording_mark(i);
		KUNIT_EXPECT_EQ(test, screen_pixel(screen, x + 7, y + 12),
				scene_shown(expected, i, x + 7, y + 12));
	}
	console_unlock();
	recording_finish(test);

	KUNIT_EXPECT_EQ(test, memcmp(screen->si->vram, expected, SCREEN_BYTES), 0);
}

static struct kunit_case scene_cases[] = {
	KUNIT_CASE(scene_is_drawn),
	{ }
};

static struct kunit_suite scene_suite = {
	.name = "ramdac-cgsix-scene",
	.test_cases = scene_cases,
};

kunit_test_suite(scene_suite);
