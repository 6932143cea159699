// SPDX-License-Identifier: GPL-2.0-only
/* With the retrace stopped, all that waits for it still returns. A hang ends in the alarm. */
#include <errno.h>
#include <unistd.h>

#include "lib/fb.h"

int main(void)
{
	struct fb_var_screeninfo var = fb_vga(8);
	__u32 crtc = 0;
	struct fb fb;
	int error = 0;

	alarm(120);
	fb_start(&fb);
	tap_check(!try_write(board_path("retrace"), "0"), "the retrace stops");

	tap_check(try_ioctl(fb.fd, FBIO_WAITFORVSYNC, &crtc) == ETIMEDOUT, "a wait times out");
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
	for (int tries = 0; tries < 20 && (!tries || error); tries++)
		error = try_ioctl(fb.fd, FBIO_WAITFORVSYNC, &crtc);
	tap_check(!error, "with the retrace back, a wait succeeds");
	fb.var.yoffset = 20;
	fb_draw_pattern(&fb);
	fb_expect_pattern(&fb, "and all of those changes show");
	return tap_done();
}
