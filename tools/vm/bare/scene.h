/* SPDX-License-Identifier: GPL-2.0-only */
/* What the guest draws, and so what the host expects to see. */
#ifndef SCENE_H
#define SCENE_H

#include <stdint.h>

/* 256 different colors as 0xRRGGBB, in which no gun follows another. */
static inline uint32_t scene_color(uint32_t variant, uint32_t index)
{
	uint32_t red = index % 16 * 17, green = index / 16 * 17;
	uint32_t blue = (255 - index + variant * 85) % 256;

	return red << 16 | green << 8 | blue;
}

/* A swatch of each color, inside a border in which every pixel differs from its neighbors. */
static inline uint8_t scene_pixel(uint32_t variant, uint32_t x, uint32_t y,
				  uint32_t width, uint32_t height)
{
	const uint32_t border = 32;

	if (x < border || y < border || x >= width - border || y >= height - border)
		return x + 3 * y + variant;
	return (y - border) * 16 / (height - 2 * border) * 16 +
	       (x - border) * 16 / (width - 2 * border) + variant * 8;
}

/* The same picture in true color, with a fine pattern that no palette could hold. */
static inline uint32_t scene_true_color(uint32_t variant, uint32_t x, uint32_t y,
					uint32_t width, uint32_t height)
{
	return scene_color(variant, scene_pixel(variant, x, y, width, height)) ^
	       (x % 16 << 16 | y % 16 << 8);
}

/* A gamma table with a curve of its own for each gun. */
static inline uint32_t scene_gamma(uint32_t level)
{
	return (level * level / 255) << 16 | (255 - level) << 8 | (64 + level / 2);
}

/*
 * A wedge: 0 is clear, 1 its outline and 2 its inside. GXemul takes a cursor's
 * width from its last row, so that is the widest.
 */
static inline int scene_cursor(int x, int y)
{
	if (x < 0 || y >= 60 || 3 * x > 2 * y)
		return 0;
	return x < 3 || y >= 57 || 3 * x + 10 > 2 * y ? 1 : 2;
}

#define SCENE_SMALL_CURSOR 32

/* Three colors as 0xAARRGGBB, in a frame that reaches every edge. No two sides are alike. */
static inline uint32_t scene_small_cursor(int x, int y)
{
	const int last = SCENE_SMALL_CURSOR - 1;

	if (x < 0 || y < 0 || x > last || y > last)
		return 0;
	if (x < 2 || y < 1 || x > last - 3 || y > last - 4)
		return 0xffffe010;
	if (x > y)
		return 0;
	return 2 * x > y ? 0xff2040f0 : 0xffc01060;
}

/* The same in a Sun's two colors: 0 is clear, 1 the background and 2 the foreground. */
static inline int scene_sun_cursor(int x, int y)
{
	uint32_t color = scene_small_cursor(x, y);

	return !color ? 0 : color == 0xff2040f0 ? 2 : 1;
}

/* The console is sent this many lines, enough to make it scroll. */
#define SCENE_LINES 80

/* A character, with its ANSI colors (0 to 7). */
struct scene_cell {
	uint8_t character;
	uint8_t foreground;
	uint8_t background;
};

static inline uint32_t scene_line_length(uint32_t line, uint32_t columns)
{
	return columns - 1 - line * 13 % (columns / 2);
}

static inline struct scene_cell scene_cell(uint32_t line, uint32_t column)
{
	uint32_t run = column / 19 + line;

	return (struct scene_cell){
		.character = '!' + (line * 7 + column) % 94,
		.foreground = 1 + run % 7,
		.background = run % 5 ? 0 : 1 + (run + 3) % 7,
	};
}

#endif
