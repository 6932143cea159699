// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: fb-check pattern|console|tiles|grid DESCRIPTION
 *        fb-check save-tiles FILE
 * For scripts: checks the picture in whatever mode is set.
 *   pattern   the test pattern, which this draws
 *   console   the console as it stands, whose cursor must be hidden
 *   tiles     what save-tiles wrote for a viewer to show
 *   grid      what xsetroot -mod 16 16 -fg '#c04080' -bg '#20a060' draws
 */
#include <linux/kd.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "lib/fb.h"

/* Another program may take a while to start on a slow host. */
#define START_SECONDS	90

/* Each gun is off or full. */
static __u32 tile_color(int x, int y)
{
	int guns = fb_pattern(x / 13, y / 7, 3);

	return (guns & 4 ? 0xff0000 : 0) | (guns & 2 ? 0xff00 : 0) | (guns & 1 ? 0xff : 0);
}

static __u32 grid_color(int x, int y)
{
	return x % 16 && y % 16 ? 0x20a060 : 0xc04080;
}

static struct picture *paint(const struct fb *fb, __u32 (*color)(int x, int y), bool as_shown)
{
	struct picture *picture = picture_new(fb->var.xres, fb->var.yres);
	bool truecolor = fb->fix.visual == FB_VISUAL_TRUECOLOR;

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			__u32 rgb = color(x, y);

			if (as_shown)
				rgb = truecolor ? fb_truecolor(fb, rgb) : chip_shows(rgb);
			picture_set(picture, x, y, rgb);
		}
	}
	if (as_shown)
		fb_convert(fb, picture);
	return picture;
}

/* Whether the monitor comes to show @expected in the bits of @mask. */
static bool await_picture(const struct picture *expected, __u32 mask)
{
	time_t deadline = time(NULL) + START_SECONDS;

	for (; time(NULL) < deadline; sleep(1)) {
		struct picture *shown = board_frame();
		bool there = shown->width == expected->width && shown->height == expected->height;

		for (int i = 0; there && i < shown->width * shown->height; i++)
			there = !((shown->pixels[i] ^ expected->pixels[i]) & mask);
		free(shown);
		if (there)
			return true;
	}
	return false;
}

static void expect_soon(const struct picture *expected, const char *what)
{
	await_picture(expected, 0xffffff);
	expect_frame(expected, "%s", what);
}

/* At 8 bits a viewer dithers: its colors are near the tiles', and are shown exactly. */
static void expect_dithered(struct fb *fb, struct picture *tiles, const char *what)
{
	tap_check(await_picture(tiles, 0x808080), "%s", what);
	fb_read_colors(fb);
	for (int y = 0; y < tiles->height; y++) {
		const __u8 *line = fb->memory + y * fb->fix.line_length;

		for (int x = 0; x < tiles->width; x++)
			picture_set(tiles, x, y, chip_shows(fb->colors[line[x]]));
	}
	expect_frame(tiles, "each pixel has the color that the viewer gave it");
}

int main(int argc, char **argv)
{
	const char *kind = argc == 3 ? argv[1] : "";
	struct fb fb;

	others_are_drawing();
	fb_open(&fb);
	if (!strcmp(kind, "save-tiles")) {
		picture_save(paint(&fb, tile_color, false), argv[2]);
		return 0;
	}

	if (!strcmp(kind, "console")) {
		console_expect(&fb, 0, "%s", argv[2]);
	} else if (!strcmp(kind, "tiles") && fb.var.bits_per_pixel == 8) {
		expect_dithered(&fb, paint(&fb, tile_color, true), argv[2]);
	} else if (!strcmp(kind, "tiles")) {
		expect_soon(paint(&fb, tile_color, true), argv[2]);
	} else if (!strcmp(kind, "grid")) {
		expect_soon(paint(&fb, grid_color, true), argv[2]);
	} else if (!strcmp(kind, "pattern")) {
		console_mode(KD_GRAPHICS);
		fb_choose_colors(&fb, 0);
		fb_load_colors(&fb, 0, 256);
		fb_draw_pattern(&fb);
		fb_expect_pattern(&fb, "%s", argv[2]);
	} else {
		tap_bail("usage: fb-check pattern|console|tiles|grid DESCRIPTION");
	}
	return tap_done();
}
