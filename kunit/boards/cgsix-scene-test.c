// SPDX-License-Identifier: GPL-2.0-only
/* A whole scene through fbdev on the cgsix's stand-in. tools/tests/cgsix-mame records it. */

#include <linux/console.h>

#include "cgsix-frontend.h"
#include "cgsix-scene.h"
#include "slot.h"

#define SCREEN_BYTES	(SCENE_WIDTH * SCENE_HEIGHT)

static void *allocate(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	return memory;
}

static u8 *make_bitmap(struct kunit *test, int width, int height, int (*is_set)(int x, int y))
{
	int pitch = DIV_ROUND_UP(width, 8);
	u8 *bits = allocate(test, pitch * height);

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			bits[y * pitch + x / 8] |= is_set(x, y) << (7 - x % 8);
	return bits;
}

static u8 *make_picture(struct kunit *test, int width, int height)
{
	u8 *pixels = allocate(test, width * height);

	for (int i = 0; i < width * height; i++)
		pixels[i] = scene_picture(i % width, i / width);
	return pixels;
}

static void set_palette(struct kunit *test, struct fb_info *info)
{
	u16 (*guns)[256] = allocate(test, 3 * sizeof(*guns));
	struct fb_cmap colors = { 0, 256, guns[0], guns[1], guns[2] };

	for (int i = 0; i < 256; i++)
		for (int gun = 0; gun < 3; gun++)
			guns[gun][i] = (u8)(scene_color(i) >> (16 - 8 * gun)) * 0x101;
	KUNIT_EXPECT_EQ(test, fb_set_cmap(&colors, info), 0);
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
	struct cgsix_fixture *cg6 = cgsix_power_up(test);
	struct board_fixture *fixture = &cg6->sb.fixture;
	u8 *screen = allocate(test, SCREEN_BYTES);
	struct fb_info *info;

	recording_start(test);
	info = cgsix_start_frontend(cg6, "ramdac_cgsix.frontend=fbdev");

	/* There is no console, so the front end would hide the cursor if it had the lock. */
	console_lock();
	set_palette(test, info);
	for (int i = 0; i < ARRAY_SIZE(scene_steps); i++) {
		draw(test, info, &scene_steps[i]);
		scene_paint(&scene_steps[i], screen);
	}
	for (int i = 0; i < ARRAY_SIZE(scene_cursor_at); i++) {
		int x = scene_cursor_at[i][0], y = scene_cursor_at[i][1];

		show_cursor(test, info, x, y);
		board_fixture_settle(fixture);
		recording_mark(i);
		KUNIT_EXPECT_EQ(test, board_fixture_screen_pixel(fixture, x + 7, y + 12),
				scene_shown(screen, i, x + 7, y + 12));
	}
	console_unlock();
	recording_finish(test);

	KUNIT_EXPECT_EQ(test, memcmp(fixture->si.vram, screen, SCREEN_BYTES), 0);
	sun_fixture_unplug(&cg6->sb);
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
