// SPDX-License-Identifier: GPL-2.0-only
/* The bus writes that FBIOPUTCMAP costs on a Bt459. Each result is a row of the table. */
#include <stdio.h>
#include <string.h>

#include "lib/fb.h"

/* Two address writes start a run, and each color takes three more. */
#define RUN(colors)	(2 + 3 * (colors))

static void measure(struct fb *fb, const char *what, int first, int count, long long floor)
{
	long long writes = settled_writes(), reads = board_stat("reads");

	fb_load_colors(fb, first, count);
	writes = settled_writes() - writes;
	reads = board_stat("reads") - reads;
	tap_check(writes == floor && !reads, "%s: %lld writes, %lld reads", what, writes, reads);
	fb_expect_pattern(fb, "the picture has those colors");
}

int main(void)
{
	struct fb_var_screeninfo two_frames = fb_vga(8);
	long long writes;
	struct fb fb;
	__u32 first;

	fb_start(&fb);
	fb_choose_colors(&fb, 1);
	measure(&fb, "256 new colors", 0, 256, RUN(256));

	fb.colors[77] ^= 0x808080;
	measure(&fb, "one color changed, with all 256 sent", 0, 256, RUN(1));
	fb.colors[200] ^= 0x000100;
	measure(&fb, "one color changed, and sent alone", 200, 1, RUN(1));
	measure(&fb, "the same palette again", 0, 256, 0);

	first = fb.colors[32];
	memmove(&fb.colors[32], &fb.colors[33], 15 * sizeof(first));
	fb.colors[47] = first;
	measure(&fb, "16 neighboring colors cycled", 0, 256, RUN(16));

	two_frames.yres_virtual = 960;
	fb_set_mode(&fb, two_frames);
	fb_draw_pattern(&fb);
	writes = settled_writes();
	tap_check(!fb_pan(&fb, 0, 480), "the view pans to the second page");
	writes = settled_writes() - writes;
	tap_check(!writes, "a page flip: %lld writes", writes);
	fb_expect_pattern(&fb, "the picture is the second page");
	return tap_done();
}
