// SPDX-License-Identifier: GPL-2.0-only
/*
 * Ordered dither by an 8x8 Bayer matrix, so that a pixel's result depends only on its color and
 * its place. The three guns share a word, and one addition of the threshold rounds them all.
 */
#include "dither.h"

#define FRACTION	GENMASK(DITHER_FRACTION_BITS - 1, 0)

static __always_inline u32 add_guns(const struct ramdac_dither *dither, const u8 *pixel)
{
	return dither->red[pixel[RED]] + dither->green[pixel[GREEN]] + dither->blue[pixel[BLUE]];
}

static __always_inline u8 to_gray(const struct ramdac_dither *dither, u8 value, u32 threshold)
{
	return dither->gray_entries[(dither->gray[value] + threshold) >> DITHER_FRACTION_BITS];
}

struct cube_line {
	const struct ramdac_dither *dither;
	const u8 *even, *odd;
	u32 thresholds;
};

static __always_inline u8 to_cube(const struct cube_line *line, const u8 *pixel, unsigned int x)
{
	u32 thresholds = line->thresholds ^ (dither_column_part(x) & FRACTION) * DITHER_EACH_GUN;
	const u8 *entries = x & 1 ? line->odd : line->even;

	if (unlikely(dither_is_gray(pixel)))
		return to_gray(line->dither, pixel[GREEN], thresholds & FRACTION);
	return entries[dither_cell(add_guns(line->dither, pixel) + thresholds)];
}

static __always_inline void four_to_cube(const struct cube_line *line, u8 *to, const u8 *from,
					 unsigned int x)
{
	to[x] = to_cube(line, from + 4 * x, x);
	to[x + 1] = to_cube(line, from + 4 * x + 4, x + 1);
	to[x + 2] = to_cube(line, from + 4 * x + 8, x + 2);
	to[x + 3] = to_cube(line, from + 4 * x + 12, x + 3);
}

static noinline void dither_cube(const struct ramdac_dither *dither, u8 *to, const u8 *from,
				 unsigned int pixels, unsigned int x, unsigned int y)
{
	const struct cube_line line = {
		.dither = dither,
		.even = dither->entries[y & 1],
		.odd = dither->entries[~y & 1],
		.thresholds = (dither_line_part(y) & FRACTION) * DITHER_EACH_GUN,
	};

	for (; pixels && x % 8; pixels--, from += 4)
		*to++ = to_cube(&line, from, x++);
	/* Here the columns, and so their thresholds, are constants. */
	for (; pixels >= 8; pixels -= 8, from += 32, to += 8) {
		four_to_cube(&line, to, from, 0);
		four_to_cube(&line, to, from, 4);
	}
	for (x = 0; x < pixels; x++)
		to[x] = to_cube(&line, from + 4 * x, x);
}

/* Without dither the palette has only the cube and grays, so it is the nearest of either. */
static u8 nearest_entry(const struct ramdac_dither *dither, const u8 *pixel)
{
	u8 gray = to_gray(dither, (pixel[RED] + pixel[GREEN] + pixel[BLUE] + 1) / 3, 0);
	u8 in_cube = dither->entries[0][dither_cell(add_guns(dither, pixel))];
	struct ramdac_rgb color = { pixel[RED], pixel[GREEN], pixel[BLUE] };

	if (ramdac_distance(dither->palette[in_cube], color) <
	    ramdac_distance(dither->palette[gray], color))
		return in_cube;
	return gray;
}

static void round_to_palette(const struct ramdac_dither *dither, u8 *to, const u8 *from,
			     unsigned int pixels)
{
	for (unsigned int i = 0; i < pixels; i++, from += 4) {
		if (i && get_unaligned_le32(from) == get_unaligned_le32(from - 4))
			to[i] = to[i - 1];
		else
			to[i] = nearest_entry(dither, from);
	}
}

static __always_inline u32 level(u32 fields, unsigned int shift, unsigned int bits)
{
	return fields >> (shift + DITHER_FRACTION_BITS) & GENMASK(bits - 1, 0);
}

static __always_inline void dither_16(const struct ramdac_dither *dither, u8 *to,
				      const u8 *from, unsigned int pixels, unsigned int x,
				      unsigned int y, unsigned int green_bits)
{
	u32 repeat = !dither->target.padded, thresholds[8];

	for (unsigned int i = 0; i < 8; i++)
		thresholds[i] = (dither_threshold(x + i, y) >> 1) * DITHER_EACH_GUN;

	for (unsigned int i = 0; i < pixels; i++, from += 4, to += 2) {
		u32 fields = add_guns(dither, from) + thresholds[i % 8];
		u32 red = level(fields, DITHER_RED_SHIFT, 5);
		u32 green = level(fields, DITHER_GREEN_SHIFT, green_bits);

		/* A gray would be tinted by green's finer steps. */
		if (green_bits == 6 && dither_is_gray(from))
			green = red << 1 | (red >> 4 & repeat);
		put_unaligned_le16((red << green_bits | green) << 5 |
				   level(fields, DITHER_BLUE_SHIFT, 5), to);
	}
}

/**
 * ramdac_dither_line() - reduce pixels to the target's format
 * @dither: tables that have been prepared
 * @to: the result
 * @from: the pixels, as XRGB8888
 * @pixels: how many
 * @x: the column of the first
 * @y: their line
 */
void ramdac_dither_line(const struct ramdac_dither *dither, u8 *to, const u8 *from,
			unsigned int pixels, unsigned int x, unsigned int y)
{
	if (dither->target.format == RAMDAC_PIXEL_RGB565)
		dither_16(dither, to, from, pixels, x, y, 6);
	else if (dither->target.format == RAMDAC_PIXEL_XRGB1555)
		dither_16(dither, to, from, pixels, x, y, 5);
	else if (dither->target.on)
		dither_cube(dither, to, from, pixels, x, y);
	else
		round_to_palette(dither, to, from, pixels);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_dither_line);
