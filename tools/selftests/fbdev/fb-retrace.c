// SPDX-License-Identifier: GPL-2.0-only
/* With the retrace stopped, all that waits for it still returns. A hang ends in the alarm. */
#include <unistd.h>

#include "lib/fb.h"

int main(void)
{
	struct fb_var_screeninfo var = fb_vga(8);
	__u32 crtc = 0;
	struct fb fb;

	alarm(120);
	fb_start(&fb);
	tap_check(!try_write(board_path("retrace"), "0"), "the retrace stops");

	tap_check(!try_ioctl(fb.fd, FBIO_WAITFORVSYNC, &crtc), "a wait follows the timer");
	fb_choose_colors(&fb, 1);
	tap_check(!fb_load_colors(&fb, 0, 256), "a palette load returns");

	var.pixclock = 31747;
	var.yres_virtual = 500;
	tap_check(!fb_try_mode(&fb, var), "a mode set returns");
	var.yoffset = 20;
	var.activate = FB_ACTIVATE_VBL;
	tap_check(!try_ioctl(fb.fd, FBIOPAN_DISPLAY, &var), "a pan that waits returns");
	tap_check(!try_write(attribute_path("read_mask"), "0xff"), "a write to sysfs returns");

	try_write(board_path("retrace"), "1");
	tap_check(!try_ioctl(fb.fd, FBIO_WAITFORVSYNC, &crtc), "and then the retrace again");
	fb.var.yoffset = 20;
	fb_draw_pattern(&fb);
	fb_expect_pattern(&fb, "and all of those changes show");
	return tap_done();
}
