/* SPDX-License-Identifier: GPL-2.0-only */
/* The copy from a picture in RAM to VRAM. Nothing here needs a device. */
#ifndef RAMDAC_PICTURE_BLIT_H
#define RAMDAC_PICTURE_BLIT_H

#include "box.h"
#include "format.h"

struct ramdac_dither;
struct ramdac_mapping;
struct ramdac_mirror;
struct ramdac_tiles;
struct ramdac_vram;

/**
 * struct ramdac_source - a picture in RAM
 * @pixels: its first pixel
 * @pitch: bytes in each of its lines
 * @width: pixels in each of its lines
 */
struct ramdac_source {
	const u8 *pixels;
	u32 pitch;
	u32 width;
};

/**
 * struct ramdac_lines - room for a line on its way to VRAM
 * @wide: the line as XRGB8888
 * @packed: the line in VRAM's format, with room to start inside a word
 */
struct ramdac_lines {
	__le32 wide[RAMDAC_PICTURE_MAX_SIZE];
	u32 packed[RAMDAC_PICTURE_MAX_SIZE + 1];
};

/**
 * struct ramdac_blit - how to copy from a picture
 * @from: its format
 * @src: the picture
 * @to: the format in VRAM; the same as @from if that is indexed
 * @dst: the memory to write
 * @mirror: optional; what that memory holds already
 * @dst_pitch: bytes in each of its lines
 * @dx: what to add to a column of @src to get one of @dst
 * @dy: what to add to a line
 * @gamma: optional; a ramp to apply to RGB pixels
 * @dither: the tables for @to, if that takes dither
 * @mapping: optional; the tables for a palette that was chosen, to use in place of @dither
 * @settles: take the time to settle the cells of @mapping
 * @tiles: optional; where to mark what differs from @shown
 * @shown: with @tiles, the mirror of the frame on show, or NULL if that is not known
 * @top: with @tiles, the line of @src at which they start
 * @lines: working space
 * @keeps_cpu: the copy does not reschedule between lines
 */
struct ramdac_blit {
	const struct ramdac_pixel_format *from;
	struct ramdac_source src;
	const struct ramdac_pixel_format *to;
	struct ramdac_vram *dst;
	struct ramdac_mirror *mirror;
	u32 dst_pitch;
	int dx;
	int dy;
	const struct ramdac_rgb *gamma;
	const struct ramdac_dither *dither;
	struct ramdac_mapping *mapping;
	bool settles;
	struct ramdac_tiles *tiles;
	const struct ramdac_mirror *shown;
	int top;
	struct ramdac_lines *lines;
	bool keeps_cpu;
};

const u32 *ramdac_blit_words(const struct ramdac_blit *blit, int x, int y, unsigned int pixels);
void ramdac_blit(const struct ramdac_blit *blit, const struct ramdac_box *clip);
u32 ramdac_blit_unchanged(const struct ramdac_blit *blit, const struct ramdac_box *clip);

#endif
