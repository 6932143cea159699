// SPDX-License-Identifier: GPL-2.0-only
/* Panning, blanking, waiting for the retrace, read(), write() and mmap(). */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/fb.h"

static void check_pan(struct fb *fb, int bpp)
{
	struct fb_var_screeninfo var = fb_vga(bpp);
	int step;

	var.xres_virtual = 768;
	var.yres_virtual = 600;
	fb_set_mode(fb, var);
	fb_draw_pattern(fb);

	step = fb->fix.xpanstep;
	if (bpp == 8 && chip_is("bt459 bt459x3 bt468 bt468x3"))
		tap_check(step == 1, "the chip pans by single pixels");
	tap_check(step && fb->fix.ypanstep == 1 && !fb_pan(fb, 3 * step, 37),
		  "at %d bits the view pans in steps of %d", bpp, step);
	fb_expect_pattern(fb, "the picture starts at (%d,37)", 3 * step);

	tap_check(!fb_pan(fb, 128, 120), "it pans to the far corner");
	tap_check(fb_pan(fb, 128 + step, 0) == EINVAL && fb_pan(fb, 0, 121) == EINVAL &&
		  fb_pan(fb, 0, -1) == EINVAL, "and no further");
	fb_expect_pattern(fb, "the picture is that of the corner");
}

static void check_blanking(struct fb *fb)
{
	static const struct {
		long level;
		int hsync, vsync;
	} levels[] = {
		{ FB_BLANK_NORMAL, 1, 1 },
		{ FB_BLANK_VSYNC_SUSPEND, 1, 0 },
		{ FB_BLANK_HSYNC_SUSPEND, 0, 1 },
		{ FB_BLANK_POWERDOWN, 0, 0 },
	};
	struct picture *black = picture_new(640, 480);

	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		try_ioctl(fb->fd, FBIOBLANK, (void *)levels[i].level);
		expect_frame(black, "blanking level %ld is black", levels[i].level);
		expect_pin("hsync", levels[i].hsync);
		expect_pin("vsync", levels[i].vsync);
	}
	if (chip_is("bt445 bt481a"))
		expect_pin("powered_down", 1);

	fb_choose_colors(fb, 1);
	fb_load_colors(fb, 0, 256);
	fb_set_mode(fb, fb_vga(8));
	expect_frame(black, "a mode set does not unblank");
	try_ioctl(fb->fd, FBIOBLANK, (void *)FB_BLANK_UNBLANK);
	fb_draw_pattern(fb);
	fb_expect_pattern(fb, "the picture returns, in colors that were loaded meanwhile");
	free(black);
}

static void check_vsync(struct fb *fb)
{
	long long frames = atoll(text_of(board_path("frames")));
	int waits = 0;
	__u32 crtc = 0;

	for (int i = 0; i < 10; i++)
		waits += !try_ioctl(fb->fd, FBIO_WAITFORVSYNC, &crtc);
	frames = atoll(text_of(board_path("frames"))) - frames;
	tap_check(waits == 10 && frames >= 10, "10 waits for the retrace take 10 frames or more");

	crtc = 1;
	tap_check(try_ioctl(fb->fd, FBIO_WAITFORVSYNC, &crtc) == ENODEV, "there is one CRTC");
	tap_check(try_ioctl(fb->fd, _IO('F', 0x7f), NULL) == ENOTTY, "other ioctls are unknown");
}

static void check_read_write(struct fb *fb)
{
	ssize_t size = 640 * 480, end = fb->fix.smem_len;
	__u8 *copy = malloc(size);

	tap_check(pread(fb->fd, copy, size, 0) == size && !memcmp(copy, fb->memory, size),
		  "read() gives what is mapped");
	memset(fb->memory, 0, size);
	tap_check(pwrite(fb->fd, copy, 4099, 0) == 4099 &&
		  pwrite(fb->fd, copy + 4099, size - 4099, 4099) == size - 4099, "write() works");
	fb_expect_pattern(fb, "what was written shows");

	tap_check(pread(fb->fd, copy, 9, end - 5) == 5 && !pread(fb->fd, copy, 9, end),
		  "read() stops at the end of VRAM");
	tap_check(pwrite(fb->fd, copy, 9, end - 5) == 5 && pwrite(fb->fd, copy, 9, end) < 0 &&
		  errno == ENOSPC, "so does write()");
	free(copy);
}

static void check_mmap(struct fb *fb)
{
	size_t page = getpagesize(), size = fb->fix.smem_len;
	__u8 *part = mmap(NULL, page, PROT_READ, MAP_SHARED, fb->fd, 3 * page);

	tap_check(part != MAP_FAILED && !memcmp(part, fb->memory + 3 * page, page),
		  "a mapping starts at its offset");
	tap_check(!mprotect(part, page, PROT_READ | PROT_WRITE) &&
		  !memcmp(part, fb->memory + 3 * page, page), "it outlasts a change of protection");
	tap_check(mmap(NULL, size + page, PROT_READ, MAP_SHARED, fb->fd, 0) == MAP_FAILED &&
		  mmap(NULL, page, PROT_READ, MAP_SHARED, fb->fd, size) == MAP_FAILED,
		  "nothing past VRAM can be mapped");
}

int main(void)
{
	struct fb fb;

	fb_start(&fb);
	if (chip_is("bt445 bt459"))
		check_pan(&fb, 2);
	if (chip_is("bt445 bt457x3 bt459x3 bt468x3 bt481a"))
		check_pan(&fb, 24);
	check_pan(&fb, 8);
	check_blanking(&fb);
	check_vsync(&fb);
	check_read_write(&fb);
	check_mmap(&fb);
	return tap_done();
}
