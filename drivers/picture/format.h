/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixel formats. Nothing here needs a device. */
#ifndef RAMDAC_PICTURE_FORMAT_H
#define RAMDAC_PICTURE_FORMAT_H

#include <linux/types.h>

#include <ramdac/compat.h>
#include <ramdac/ramdac.h>

/* The largest picture, each way. */
#define RAMDAC_PICTURE_MAX_SIZE	4096

/*
 * From RAMDAC_PIXEL_XRGB8888 to RAMDAC_PIXEL_CUBE8 this is the order in which RGB
 * pixels fall back to a format that the hardware can scan out.
 */
enum ramdac_pixel_id {
	RAMDAC_PIXEL_C1,
	RAMDAC_PIXEL_C2,
	RAMDAC_PIXEL_C4,
	RAMDAC_PIXEL_C8,
	RAMDAC_PIXEL_XRGB8888,
	RAMDAC_PIXEL_IRGB8888,	/* the top byte is a palette index, and must be 0 */
	RAMDAC_PIXEL_RGB888,
	RAMDAC_PIXEL_RGB565,
	RAMDAC_PIXEL_XRGB1555,
	RAMDAC_PIXEL_GRAY8,
	RAMDAC_PIXEL_CUBE8,	/* an index into the palette of dither-tables.c */
	RAMDAC_PIXEL_XBGR8888,
	RAMDAC_PIXEL_RGBX8888,
	RAMDAC_PIXEL_BGR888,
	RAMDAC_PIXEL_BGR565,
	RAMDAC_PIXEL_XBGR1555,
	RAMDAC_PIXEL_XRGB8888_BE,
	RAMDAC_PIXEL_RGB565_BE,
	RAMDAC_PIXEL_XRGB1555_BE,
	RAMDAC_NR_PIXEL_FORMATS
};

/**
 * struct ramdac_pixel_format - a format of pictures in RAM, of VRAM, or of both
 * @native: the format that holds the same colors in VRAM's order of fields and bytes
 * @layout: what the DAC is told
 * @unpack: makes a line into XRGB8888; NULL if it is that already, or indexed
 * @pack: makes a line from XRGB8888; NULL if that takes dither, or it is indexed
 */
struct ramdac_pixel_format {
	enum ramdac_pixel_id native;
	struct ramdac_format layout;
	void (*unpack)(__le32 *to, const u8 *from, unsigned int pixels);
	void (*pack)(u8 *to, const u8 *from, unsigned int pixels);
};

extern const struct ramdac_pixel_format ramdac_pixel_formats[RAMDAC_NR_PIXEL_FORMATS];

/* Brings a field of 2 to 8 bits to the range 0 to 255, by repeating it. */
static inline u8 ramdac_widen(unsigned int value, unsigned int bits)
{
	value <<= 8 - bits;
	value |= value >> bits;
	return value | value >> 2 * bits;
}

static inline struct ramdac_rgb ramdac_through_ramp(const struct ramdac_rgb *ramp,
						    struct ramdac_rgb color)
{
	return (struct ramdac_rgb){
		ramp[color.red].red, ramp[color.green].green, ramp[color.blue].blue
	};
}

#endif
