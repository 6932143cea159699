// SPDX-License-Identifier: GPL-2.0-only
#include <sys/mman.h>

#include "kms.h"

static int format_bpp(__u32 format)
{
	switch (format) {
	case DRM_FORMAT_RGB565:
	case DRM_FORMAT_BGR565:
	case DRM_FORMAT_XRGB1555:
	case DRM_FORMAT_XBGR1555:
		return 16;
	case DRM_FORMAT_RGB888:
	case DRM_FORMAT_BGR888:
		return 24;
	case DRM_FORMAT_XRGB8888:
	case DRM_FORMAT_XBGR8888:
	case DRM_FORMAT_RGBX8888:
	case DRM_FORMAT_BGRX8888:
	case DRM_FORMAT_ARGB8888:
		return 32;
	default:
		/* "C1  " to "C8  " */
		return (format >> 8 & 0xff) - '0';
	}
}

static struct buffer *map_buffer(struct buffer buffer, size_t offset)
{
	struct drm_mode_map_dumb where = { .handle = buffer.handle };

	buffer.bpp = format_bpp(buffer.format);
	buffer.size = offset + (size_t)buffer.pitch * buffer.height;
	if (drmIoctl(kms.fd, DRM_IOCTL_MODE_MAP_DUMB, &where))
		tap_bail("find a buffer's offset: %m");
	buffer.map = mmap(NULL, buffer.size, PROT_READ | PROT_WRITE, MAP_SHARED, kms.fd,
			  where.offset);
	if (buffer.map == MAP_FAILED)
		tap_bail("map a buffer: %m");
	buffer.pixels = buffer.map + offset;
	return memcpy(malloc(sizeof(buffer)), &buffer, sizeof(buffer));
}

struct buffer *buffer_new(__u32 format, int width, int height, int slack)
{
	__u32 pitches[4] = { (width * format_bpp(format) + 7) / 8 + slack };
	struct drm_mode_create_dumb dumb = { .width = pitches[0], .height = height + 1, .bpp = 8 };
	struct buffer buffer = { .format = format, .width = width, .height = height };
	__u32 handles[4] = {}, offsets[4] = { slack };

	if (drmIoctl(kms.fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		tap_bail("make a buffer of %dx%d: %m", width, height);
	handles[0] = dumb.handle;
	if (drmModeAddFB2(kms.fd, width, height, format, handles, pitches, offsets, &buffer.id, 0))
		tap_bail("add a %.4s framebuffer of %dx%d: %m", (char *)&format, width, height);
	buffer.handle = dumb.handle;
	buffer.pitch = pitches[0];
	return map_buffer(buffer, slack);
}

/* Another program's framebuffer. */
struct buffer *buffer_import(__u32 id)
{
	drmModeFB2 *fb = drmModeGetFB2(kms.fd, id);
	struct buffer *buffer;

	if (!fb)
		return NULL;
	buffer = map_buffer((struct buffer){
		.format = fb->pixel_format, .handle = fb->handles[0], .width = fb->width,
		.height = fb->height, .pitch = fb->pitches[0],
	}, fb->offsets[0]);
	drmModeFreeFB2(fb);
	return buffer;
}

void buffer_free(struct buffer *buffer)
{
	if (buffer->id)
		drmModeRmFB(kms.fd, buffer->id);
	munmap(buffer->map, buffer->size);
	drmCloseBufferHandle(kms.fd, buffer->handle);
	free(buffer);
}

__u32 buffer_get(const struct buffer *buffer, int x, int y)
{
	const __u8 *byte = buffer->pixels + y * buffer->pitch + x * buffer->bpp / 8;
	__u32 value = 0;

	if (buffer->bpp < 8)
		return *byte >> (8 - buffer->bpp - x * buffer->bpp % 8) & ((1 << buffer->bpp) - 1);
	for (int i = 0; i < buffer->bpp / 8; i++)
		value |= (__u32)byte[i] << 8 * i;
	return value;
}

void buffer_put(struct buffer *buffer, int x, int y, __u32 value)
{
	__u8 *byte = buffer->pixels + y * buffer->pitch + x * buffer->bpp / 8;

	if (buffer->bpp < 8)
		*byte ^= (buffer_get(buffer, x, y) ^ value) <<
			 (8 - buffer->bpp - x * buffer->bpp % 8);
	for (int i = 0; i < buffer->bpp / 8; i++)
		byte[i] = value >> 8 * i;
}

static __u32 next_random(__u32 *state)
{
	*state = *state * 1664525 + 1013904223;
	return *state >> 8;
}

/* Fills the padding and the unused bits of pixels too. */
void buffer_noise(struct buffer *buffer, __u32 seed)
{
	for (size_t i = 0; i < buffer->size; i++)
		buffer->map[i] = next_random(&seed) >> 16;
}

struct buffer *noise(__u32 format, int width, int height, __u32 seed)
{
	struct buffer *buffer = buffer_new(format, width, height, 0);

	buffer_noise(buffer, seed);
	return buffer;
}

void make_palette(__u32 *lut, __u32 seed)
{
	/* An odd factor gives each index a red of its own, and another for the next seed. */
	for (int i = 0, first = seed; i < LUT_SIZE; i++)
		lut[i] = ((i * 77 + first * 53) & 0xff) << 16 | next_random(&seed) >> 8;
}
