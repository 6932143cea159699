// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: fb-suspend COMMAND
 * All that was set comes back after a shell command that suspends the machine.
 */
#include <stdlib.h>

#include "lib/fb.h"

int main(int argc, char **argv)
{
	struct fb_var_screeninfo var = fb_vga(8);
	struct picture *black = picture_new(640, 480);
	long long writes;
	struct fb fb;

	if (argc != 2)
		tap_bail("usage: fb-suspend COMMAND");

	fb_open(&fb);
	fb_set_mode(&fb, var);
	console_steady_cursor();
	console_print("\033c\033[?6c\033[32mbefore the suspend");
	tap_check(!system(argv[1]), "the machine suspends and resumes");
	console_expect(&fb, 16, "the console is back, with its cursor");
	fb_close(&fb);

	fb_start(&fb);
	var.xres_virtual = 704;
	var.yres_virtual = 500;
	fb_set_mode(&fb, var);
	fb_draw_pattern(&fb);
	tap_check(!fb_pan(&fb, fb.fix.xpanstep, 11), "a program pans the view");
	try_write(attribute_path("read_mask"), "0x7f");
	for (int i = 128; i < 256; i++)
		fb.colors[i] = fb.colors[i - 128];
	writes = settled_writes();
	tap_check(!system(argv[1]), "it suspends under a program");
	tap_check(board_stat("writes") - writes >= 256, "the whole palette is written again");
	fb_expect_pattern(&fb, "mode, view, colors and read mask are back");

	try_ioctl(fb.fd, FBIOBLANK, (void *)FB_BLANK_POWERDOWN);
	tap_check(!system(argv[1]), "it suspends while blanked");
	expect_frame(black, "the screen stays black");
	try_ioctl(fb.fd, FBIOBLANK, (void *)FB_BLANK_UNBLANK);
	fb_expect_pattern(&fb, "until it is unblanked");
	return tap_done();
}
