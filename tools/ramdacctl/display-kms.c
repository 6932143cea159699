// SPDX-License-Identifier: GPL-2.0-only
/* The screen through KMS. Closing the device is all that it takes to give it back. */
#include "display.h"

#ifdef HAVE_DRM

#include <drm_fourcc.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

static struct {
	u32 crtc;
	u32 connector;
	u32 framebuffer;
	drmModeModeInfo mode;
	u16 lut[3][PALETTE_SIZE];
} kms;

/* The mode in use, or else the connector's first, which is the one that it prefers. */
static bool find_mode(int fd)
{
	drmModeCrtc *crtc = drmModeGetCrtc(fd, kms.crtc);
	drmModeConnector *connector;

	if (crtc && crtc->mode_valid)
		kms.mode = crtc->mode;
	drmModeFreeCrtc(crtc);
	if (kms.mode.clock)
		return true;

	connector = drmModeGetConnector(fd, kms.connector);
	if (connector && connector->count_modes)
		kms.mode = connector->modes[0];
	drmModeFreeConnector(connector);
	return kms.mode.clock;
}

static int kms_open(struct display *display)
{
	const char *node = display->board.node;
	drmModeRes *resources;

	if (!drmIsMaster(display->fd))
		return fail("%s: another program, such as Xorg or a compositor, has the device",
			    node);

	resources = drmModeGetResources(display->fd);
	if (resources && resources->count_crtcs && resources->count_connectors) {
		kms.crtc = resources->crtcs[0];
		kms.connector = resources->connectors[0];
	}
	drmModeFreeResources(resources);
	if (!find_mode(display->fd))
		return fail("%s: there is no mode to show a picture in", node);

	display->width = kms.mode.hdisplay;
	display->height = kms.mode.vdisplay;
	return STATUS_OK;
}

/* Makes a buffer of the size in @buffer, and fills it with packed rows. */
static bool make_buffer(int fd, struct drm_mode_create_dumb *buffer, const void *rows)
{
	size_t row_size = buffer->width * buffer->bpp / 8;
	struct drm_mode_map_dumb map = {};
	u8 *memory;

	if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, buffer))
		return false;
	map.handle = buffer->handle;
	if (drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return false;
	memory = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, map.offset);
	if (memory == MAP_FAILED)
		return false;

	for (u32 y = 0; y < buffer->height; y++)
		memcpy(memory + y * buffer->pitch, (const u8 *)rows + y * row_size, row_size);
	munmap(memory, buffer->size);
	return true;
}

static int kms_set_colors(struct display *display, const u32 *colors, unsigned int first,
			  unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		for (int gun = 0; gun < 3; gun++)
			kms.lut[gun][first + i] = (colors[i] >> (16 - 8 * gun) & 0xff) * 0x101;

	if (drmModeCrtcSetGamma(display->fd, kms.crtc, PALETTE_SIZE, kms.lut[0], kms.lut[1],
				kms.lut[2]))
		return fail("%s: cannot set the palette: %m", display->board.node);
	return STATUS_OK;
}

static int switch_on(int fd)
{
	return drmModeSetCrtc(fd, kms.crtc, kms.framebuffer, 0, 0, &kms.connector, 1, &kms.mode);
}

static int kms_sleep(struct display *display, bool asleep)
{
	if (asleep ? drmModeSetCrtc(display->fd, kms.crtc, 0, 0, 0, NULL, 0, NULL) :
		     switch_on(display->fd))
		return fail("%s: cannot switch the output: %m", display->board.node);
	return STATUS_OK;
}

static int kms_show(struct display *display, const u8 *pixels, const u32 *colors)
{
	struct drm_mode_create_dumb buffer = {
		.width = display->width, .height = display->height, .bpp = 8,
	};
	u32 handles[4] = {}, pitches[4] = {}, offsets[4] = {};
	bool made = make_buffer(display->fd, &buffer, pixels);

	handles[0] = buffer.handle;
	pitches[0] = buffer.pitch;
	if (!made ||
	    drmModeAddFB2(display->fd, buffer.width, buffer.height, DRM_FORMAT_C8, handles, pitches,
			  offsets, &kms.framebuffer, 0) ||
	    switch_on(display->fd))
		return fail("%s: cannot show an 8-bit picture: %m", display->board.node);
	return kms_set_colors(display, colors, 0, PALETTE_SIZE);
}

static int kms_show_cursor(struct display *display, const struct cursor *cursor, int x, int y)
{
	struct drm_mode_create_dumb buffer = { .bpp = 32 };
	u32 argb[CURSOR_SIZE * CURSOR_SIZE];
	uint64_t size = 0;

	drmGetCap(display->fd, DRM_CAP_CURSOR_WIDTH, &size);
	buffer.width = min_t(u64, size, CURSOR_SIZE);
	buffer.height = buffer.width;
	for (u32 i = 0; i < buffer.width * buffer.height; i++) {
		u8 pixel = cursor->pixels[i / buffer.width][i % buffer.width];

		argb[i] = pixel ? 0xff000000 | cursor->colors[pixel - 1] : 0;
	}

	if (!make_buffer(display->fd, &buffer, argb) ||
	    drmModeMoveCursor(display->fd, kms.crtc, x, y) ||
	    drmModeSetCursor(display->fd, kms.crtc, buffer.handle, buffer.width, buffer.height))
		return fail("%s: cannot show the cursor: %m", display->board.node);
	return STATUS_OK;
}

const struct display_ops display_kms = {
	.open = kms_open,
	.show = kms_show,
	.set_colors = kms_set_colors,
	.show_cursor = kms_show_cursor,
	.sleep = kms_sleep,
};

#else

static int kms_open(struct display *display)
{
	return fail("%s: this ramdacctl was built without libdrm", display->board.node);
}

const struct display_ops display_kms = { .open = kms_open };

#endif
