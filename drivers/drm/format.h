/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixel formats and the copy into VRAM. Nothing here needs a device. */
#ifndef RAMDAC_DRM_FORMAT_H
#define RAMDAC_DRM_FORMAT_H

#include <linux/types.h>

#include <ramdac/compat.h>
#include <ramdac/ramdac.h>

#include "reduce.h"

struct drm_rect;
struct ramdac_drm_dither;
struct ramdac_drm_mirror;
struct ramdac_vram;

/* The largest framebuffer, each way. */
#define RAMDAC_DRM_MAX_SIZE	4096

/*
 * From RAMDAC_DRM_XRGB8888 to RAMDAC_DRM_CUBE8 this is the order in which RGB
 * pixels fall back to a format that the hardware can scan out.
 */
enum ramdac_drm_format_id {
	RAMDAC_DRM_C1,
	RAMDAC_DRM_C2,
	RAMDAC_DRM_C4,
	RAMDAC_DRM_C8,
	RAMDAC_DRM_XRGB8888,
	RAMDAC_DRM_IRGB8888,	/* the top byte is a palette index, and must be 0 */
	RAMDAC_DRM_RGB888,
	RAMDAC_DRM_RGB565,
	RAMDAC_DRM_XRGB1555,
	RAMDAC_DRM_GRAY8,
	RAMDAC_DRM_CUBE8,	/* an index into the palette of dither-tables.c */
	RAMDAC_DRM_XBGR8888,
	RAMDAC_DRM_RGBX8888,
	RAMDAC_DRM_BGR888,
	RAMDAC_DRM_BGR565,
	RAMDAC_DRM_XBGR1555,
	RAMDAC_DRM_XRGB8888_BE,
	RAMDAC_DRM_RGB565_BE,
	RAMDAC_DRM_XRGB1555_BE,
	RAMDAC_DRM_NR_FORMATS
};

/**
 * struct ramdac_drm_format - a format of framebuffers, of VRAM, or of both
 * @fourcc: its name in KMS; 0 if it exists only in VRAM
 * @native: the format that holds the same colors in VRAM's order of fields and bytes
 * @layout: what the DAC is told
 * @unpack: makes a line into XRGB8888; NULL if it is that already, or indexed
 * @pack: makes a line from XRGB8888; NULL if that takes dither, or it is indexed
 */
struct ramdac_drm_format {
	u32 fourcc;
	enum ramdac_drm_format_id native;
	struct ramdac_format layout;
	void (*unpack)(__le32 *to, const u8 *from, unsigned int pixels);
	void (*pack)(u8 *to, const u8 *from, unsigned int pixels);
};

extern const struct ramdac_drm_format ramdac_drm_formats[RAMDAC_DRM_NR_FORMATS];

/**
 * struct ramdac_drm_lines - room for a line on its way to VRAM
 * @wide: as XRGB8888
 * @packed: in VRAM's format, with room to start inside a word
 */
struct ramdac_drm_lines {
	__le32 wide[RAMDAC_DRM_MAX_SIZE];
	u32 packed[RAMDAC_DRM_MAX_SIZE + 1];
};

/**
 * struct ramdac_drm_blit - how to copy from a framebuffer
 * @from: its format
 * @src: its first pixel
 * @src_pitch: bytes in each of its lines
 * @src_width: pixels in each of its lines
 * @to: the format in VRAM; the same as @from if that is indexed
 * @dst: the memory to write
 * @mirror: optional; what that holds already
 * @dst_pitch: bytes in each of its lines
 * @dx: what to add to a column of the framebuffer to get one of @dst
 * @dy: the same for a line
 * @gamma: optional; a ramp to apply to RGB pixels
 * @dither: the tables for @to, if that takes dither
 * @lines: working space
 */
struct ramdac_drm_blit {
	const struct ramdac_drm_format *from;
	const u8 *src;
	u32 src_pitch;
	u32 src_width;
	const struct ramdac_drm_format *to;
	struct ramdac_vram *dst;
	struct ramdac_drm_mirror *mirror;
	u32 dst_pitch;
	int dx;
	int dy;
	const struct ramdac_rgb *gamma;
	const struct ramdac_drm_dither *dither;
	struct ramdac_drm_lines *lines;
};

/* Brings a field of 2 to 8 bits to the range 0 to 255, by repeating it. */
static inline u8 ramdac_drm_widen(unsigned int value, unsigned int bits)
{
	value <<= 8 - bits;
	value |= value >> bits;
	return value | value >> 2 * bits;
}

const struct ramdac_drm_format *ramdac_drm_format_find(u32 fourcc);
void ramdac_drm_blit(const struct ramdac_drm_blit *blit, const struct drm_rect *clip);
u32 ramdac_drm_blit_unchanged(const struct ramdac_drm_blit *blit, const struct drm_rect *clip);

#endif
