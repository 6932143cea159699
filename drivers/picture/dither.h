/* SPDX-License-Identifier: GPL-2.0-only */
/* From XRGB8888 to the formats that have fewer colors. Nothing here needs a device. */
#ifndef RAMDAC_PICTURE_DITHER_H
#define RAMDAC_PICTURE_DITHER_H

#include "format.h"

/**
 * struct ramdac_dither_target - what the colors are reduced to
 * @format: %RAMDAC_PIXEL_CUBE8, %RAMDAC_PIXEL_RGB565 or %RAMDAC_PIXEL_XRGB1555
 * @color_bits: bits that the palette keeps of each gun
 * @padded: a short field is shown with zeros below it, and not by repeating it
 * @on: dither, or else take the nearest color
 */
struct ramdac_dither_target {
	u8 format;
	u8 color_bits;
	bool padded;
	bool on;
};

/**
 * struct ramdac_dither - the tables for one target; all zeros to begin with
 * @target: what they were made for
 * @red: for each value of the gun, its place among the levels, in that gun's field of a word
 * @green: likewise
 * @blue: likewise
 * @gray: for each gray, its place among the palette's
 * @gray_entries: the entries of those
 * @entries: for each square of a checkerboard, the entry that a dither_cell() gets
 * @palette: the colors of those entries
 * @used: how many there are
 */
struct ramdac_dither {
	struct ramdac_dither_target target;
	u32 red[256];
	u32 green[256];
	u32 blue[256];
	u16 gray[256];
	u8 gray_entries[64];
	u8 entries[2][11 * 16 * 16];
	struct ramdac_rgb palette[RAMDAC_PALETTE_SIZE];
	unsigned int used;
};

/* A field holds a level, and below that how far the value lies towards the next. */
#define DITHER_FRACTION_BITS	5
#define DITHER_BLUE_SHIFT	0
#define DITHER_RED_SHIFT	10
#define DITHER_GREEN_SHIFT	20
#define DITHER_EACH_GUN \
	((u32)(BIT(DITHER_BLUE_SHIFT) | BIT(DITHER_RED_SHIFT) | BIT(DITHER_GREEN_SHIFT)))

/* Gathers three levels of four bits. The product has them at its top, and no carries. */
static __always_inline u32 dither_cell(u32 fields)
{
	u32 levels = fields >> DITHER_FRACTION_BITS & 15 * DITHER_EACH_GUN;

	return levels * (1U << 28 | 1U << 14 | 1U) >> 20;
}

/* The bytes of a pixel. Small CPUs load them faster than they take a word apart. */
enum { BLUE, GREEN, RED };

/* A threshold of the matrix, 0 to 63, is these two XORed. Its top bit is a checkerboard. */
static __always_inline u32 dither_column_part(unsigned int x)
{
	return (x & 1) << 5 | (x & 2) << 2 | (x & 4) >> 1;
}

static __always_inline u32 dither_line_part(unsigned int y)
{
	return dither_column_part(y) | dither_column_part(y) >> 1;
}

static __always_inline u32 dither_threshold(unsigned int x, unsigned int y)
{
	return dither_column_part(x) ^ dither_line_part(y);
}

static __always_inline bool dither_is_gray(const u8 *pixel)
{
	return pixel[RED] == pixel[GREEN] && pixel[GREEN] == pixel[BLUE];
}

/* The palette starts with a cube of this many levels a gun. */
#define DITHER_CUBE_LEVELS	6

static inline u8 dither_cube_entry(unsigned int red, unsigned int green, unsigned int blue)
{
	return (red * DITHER_CUBE_LEVELS + green) * DITHER_CUBE_LEVELS + blue;
}

extern const u16 ramdac_light[256];

u8 ramdac_nearest_showable(u32 sum, u32 count, unsigned int bits);
void ramdac_dither_prepare(struct ramdac_dither *dither,
			   const struct ramdac_dither_target *target);
void ramdac_dither_line(const struct ramdac_dither *dither, u8 *to, const u8 *from,
			unsigned int pixels, unsigned int x, unsigned int y);

#endif
