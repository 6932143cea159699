// SPDX-License-Identifier: GPL-2.0-only
/* The color map reaches the screen, whole and in parts, and is there again after anything. */
#include <errno.h>
#include <string.h>

#include "lib/fb.h"

static void change_parts(struct fb *fb)
{
	struct fb other = *fb;

	fb_choose_colors(&other, 1);
	tap_check(fb_load_colors(&other, 250, 7) == EINVAL, "a map past the end is refused");
	tap_check(fb_load_colors(&other, 256, 1) == EINVAL, "so is one that starts there");

	memcpy(&fb->colors[13], &other.colors[13], 6 * sizeof(*fb->colors));
	fb->colors[255] = other.colors[255];
	fb_load_colors(fb, 13, 6);
	fb_load_colors(fb, 255, 1);
	fb_expect_pattern(fb, "a part of the map changes those colors and no others");
	fb_read_colors(&other);
	tap_check(!memcmp(other.colors, fb->colors, sizeof(fb->colors)), "the map reads back");
}

static void leave_and_return(struct fb *fb)
{
	struct fb_var_screeninfo gray = fb_vga(8);

	try_ioctl(fb->fd, FBIOBLANK, (void *)FB_BLANK_POWERDOWN);
	try_ioctl(fb->fd, FBIOBLANK, (void *)FB_BLANK_UNBLANK);
	fb_expect_pattern(fb, "the colors are right after power-down");

	gray.grayscale = 1;
	fb_set_mode(fb, gray);
	tap_check(fb->var.grayscale == 1, "grayscale is taken");
	fb_expect_pattern(fb, "it shows the luma of each color");

	if (chip_is("bt445 bt457x3 bt459x3 bt468x3 bt481a"))
		fb_set_mode(fb, fb_vga(32));
	fb_set_mode(fb, fb_vga(8));
	tap_check(fb->var.grayscale == chip_is("bt457"), "only a chip with one gun stays gray");
	fb_expect_pattern(fb, "the colors are right after other visuals");
}

int main(void)
{
	struct fb fb;

	fb_start(&fb);
	tap_check(!strcmp(fb.fix.id, "ramdac"), "the device is called ramdac");
	tap_check(fb.fix.visual == FB_VISUAL_PSEUDOCOLOR, "8 bits are pseudocolor");
	fb_expect_pattern(&fb, "each of 256 indexes shows its own color");
	change_parts(&fb);
	leave_and_return(&fb);
	return tap_done();
}
