/* SPDX-License-Identifier: GPL-2.0-only */
/* Palette, cursor and picture files. Colors are 0xRRGGBB. */
#ifndef RAMDACCTL_FORMATS_H
#define RAMDACCTL_FORMATS_H

#include "text.h"

#define PALETTE_SIZE	256
#define CURSOR_SIZE	64
#define CURSOR_COLORS	3

struct palette {
	unsigned int count;
	u32 colors[PALETTE_SIZE];
};

/**
 * struct cursor - an image for the hardware cursor
 * @pixels: 0 is transparent; any other value is 1 more than an index into @colors
 * @colors: a cursor with two colors has only the last two
 * @from_picture: @pixels and @colors are still to be made from @argb, by cursor_reduce()
 * @argb: the picture, premultiplied as KMS takes it
 */
struct cursor {
	u8 pixels[CURSOR_SIZE][CURSOR_SIZE];
	u32 colors[CURSOR_COLORS];
	bool from_picture;
	u32 argb[CURSOR_SIZE][CURSOR_SIZE];
};

int palette_parse(struct text *text, struct palette *palette);
int palette_print(const struct palette *palette, const char *format);
/* Leaves the colors alone. */
int cursor_parse(struct text *text, struct cursor *cursor);
int cursor_parse_png(FILE *file, const char *name, struct cursor *cursor);
/* @nr_colors is 2 or 3. A color that no pixel has is left alone. */
void cursor_reduce(struct cursor *cursor, unsigned int nr_colors);
void cursor_number_colors(struct cursor *cursor);
/* @rgb has three bytes for each pixel. */
int write_png(FILE *file, const char *name, const u8 *rgb, u32 width, u32 height);

#endif
