// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kd.h>

#include "../../drm/lib/kms.h"
#include "../../fbdev/lib/fb.h"
#include "canvas.h"

static struct buffer *buffers[2];
static int shown;
static struct fb fb;

bool canvas_is_kms(void)
{
	return !access("/dev/dri/card0", F_OK);
}

static void open_kms(int width, int height)
{
	drmModeConnector *connector;
	int mode = 0;

	kms_open();
	connector = drmModeGetConnector(kms.fd, kms.connector);
	while (connector->modes[mode].hdisplay != width ||
	       connector->modes[mode].vdisplay != height)
		if (++mode == connector->count_modes)
			tap_bail("no mode has %dx%d", width, height);
	for (int i = 0; i < 2; i++)
		buffers[i] = buffer_new(DRM_FORMAT_XRGB8888, width, height, 0);
	show(&connector->modes[mode], buffers[0], NULL);
}

void canvas_open(int width, int height)
{
	struct fb_var_screeninfo var;

	if (canvas_is_kms()) {
		open_kms(width, height);
		return;
	}

	console_mode(KD_GRAPHICS);
	fb_open(&fb);
	if ((int)fb.var.xres != width || (int)fb.var.yres != height)
		tap_bail("the mode is not %dx%d", width, height);
	var = fb.var;
	var.bits_per_pixel = atoi(getenv("DEPTH") ?: "32");
	fb_set_mode(&fb, var);
}

static void copy(const struct picture *picture, int x, int y, int width, int height)
{
	__u8 *to = buffers[0] ? buffers[shown]->pixels : fb.memory;
	int pitch = buffers[0] ? buffers[shown]->pitch : (int)fb.fix.line_length;

	for (int end = y + height; y < end; y++) {
		const __u32 *from = &picture->pixels[y * picture->width + x];
		__u16 *high_color = (__u16 *)(to + y * pitch) + x;

		if (fb.var.bits_per_pixel != 16)
			memcpy(to + y * pitch + 4 * x, from, 4 * width);
		for (int i = 0; fb.var.bits_per_pixel == 16 && i < width; i++)
			high_color[i] = (from[i] >> 8 & 0xf800) | (from[i] >> 5 & 0x7e0) |
					(from[i] >> 3 & 0x1f);
	}
}

void canvas_show(const struct picture *picture)
{
	shown = !shown;
	copy(picture, 0, 0, picture->width, picture->height);
	if (buffers[0]) {
		set_view(buffers[shown], 0, 0, 1);
		commit();
	} else {
		fsync(fb.fd);
	}
}

void canvas_update(const struct picture *picture, int x, int y, int width, int height)
{
	copy(picture, x, y, width, height);
	if (buffers[0])
		drmModeDirtyFB(kms.fd, buffers[shown]->id,
			       &(drmModeClip) { x, y, x + width, y + height }, 1);
	else
		fsync(fb.fd);
}
