// SPDX-License-Identifier: GPL-2.0-only
/*
 * Compares an emulator's screenshot, pixel for pixel, with what the guest drew.
 *
 *   compare SHOT.ppm picture VARIANT [X Y]   (with the cursor's corner at X, Y)
 *   compare SHOT.ppm sun-cursor VARIANT X Y  (the picture, with the cursor of QEMU's S24)
 *   compare SHOT.ppm true-color VARIANT
 *   compare SHOT.ppm gamma VARIANT           (true color, through the scene's gamma table)
 *   compare SHOT.ppm console LOG [COLUMN]    (with a block cursor in the last row)
 *   compare SHOT.ppm black
 *
 * LOG has the output of the guest's "font" step. Cursors are as GXemul draws them.
 * With --newport first, the cursor is the small one, cursors have their true colors, and the
 * last column is left out, since MAME does not draw it.
 */

#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scene.h"

static bool newport;
static unsigned int width, height;
static unsigned int variant;
static unsigned int font_width, font_height;
static uint8_t glyphs[128][32 * 4];
static int cursor_x = -100, cursor_y = -100;
/* The pixel that is being compared. */
static uint32_t color;

/* GXemul shows one of the cursor's colors as some gray, and the other as its complement. */
static uint32_t cursor_pixel(int part)
{
	static int outline = -1;

	if (outline < 0)
		outline = (color & 0xff) * 0x010101;
	return part == 1 ? outline : outline ^ 0xffffff;
}

static uint32_t black_pixel(unsigned int x, unsigned int y)
{
	return 0;
}

static uint32_t picture_pixel(unsigned int x, unsigned int y)
{
	uint32_t small = scene_small_cursor((int)x - cursor_x, (int)y - cursor_y);
	int part = scene_cursor((int)x - cursor_x, (int)y - cursor_y);

	if (newport && small)
		return small & 0xffffff;
	if (!newport && part)
		return cursor_pixel(part);
	return scene_color(variant, scene_pixel(variant, x, y, width, height));
}

/* QEMU starts with a white background and a black foreground. */
static uint32_t sun_cursor_pixel(unsigned int x, unsigned int y)
{
	int part = scene_sun_cursor((int)x - cursor_x, (int)y - cursor_y);

	if (part)
		return part == 1 ? 0xffffff : 0;
	return scene_color(variant, scene_pixel(variant, x, y, width, height));
}

static uint32_t true_color_pixel(unsigned int x, unsigned int y)
{
	return scene_true_color(variant, x, y, width, height);
}

static uint32_t gamma_pixel(unsigned int x, unsigned int y)
{
	uint32_t in = true_color_pixel(x, y), out = 0;

	for (int shift = 0; shift < 24; shift += 8)
		out |= scene_gamma(in >> shift & 0xff) & 0xff << shift;
	return out;
}

static uint32_t console_pixel(unsigned int x, unsigned int y)
{
	static const uint32_t ansi[8] = {
		0x000000, 0xaa0000, 0x00aa00, 0xaa5500, 0x0000aa, 0xaa00aa, 0x00aaaa, 0xaaaaaa,
	};
	unsigned int row = y / font_height, column = x / font_width;
	/* The last row holds the cursor, and no text. */
	unsigned int line = SCENE_LINES - (height / font_height - 1) + row;
	struct scene_cell cell = scene_cell(line, column);
	const uint8_t *bits = glyphs[cell.character] + y % font_height * ((font_width + 7) / 8);

	/* In GXemul, only a cursor drawn in VRAM would be gray. */
	if (line == SCENE_LINES && (int)column == cursor_x)
		return newport ? ansi[7] : 0xffffff;
	if (line >= SCENE_LINES || column >= scene_line_length(line, width / font_width))
		return ansi[0];
	x %= font_width;
	return ansi[bits[x / 8] & (0x80 >> x % 8) ? cell.foreground : cell.background];
}

static FILE *open_or_exit(const char *path)
{
	FILE *file = fopen(path, "rb");

	if (!file)
		err(2, "%s", path);
	return file;
}

static void read_font(const char *path)
{
	FILE *log = open_or_exit(path);
	char line[512], hex[257];
	unsigned int character;

	while (fgets(line, sizeof(line), log)) {
		if (sscanf(line, "glyph %u %ux%u %256s", &character, &font_width, &font_height,
			   hex) != 4 || character >= 128)
			continue;
		for (size_t i = 0; i < strlen(hex) / 2; i++)
			if (sscanf(hex + 2 * i, "%2hhx", &glyphs[character][i]) != 1)
				errx(2, "%s: glyph %u is garbled", path, character);
	}
	fclose(log);
	if (!font_width || !font_height || font_width > 32 || font_height > 32)
		errx(2, "%s has no font", path);
}

int main(int argc, char **argv)
{
	uint32_t (*expected)(unsigned int x, unsigned int y);
	unsigned int wrong = 0;
	FILE *shot;

	newport = argc > 1 && !strcmp(argv[1], "--newport");
	argc -= newport;
	argv += newport;
	cursor_x = argc > 4 ? atoi(argv[4]) : cursor_x;
	cursor_y = argc > 5 ? atoi(argv[5]) : cursor_y;
	if (argc == 3 && !strcmp(argv[2], "black")) {
		expected = black_pixel;
	} else if ((argc == 4 || argc == 6) && !strcmp(argv[2], "picture")) {
		expected = picture_pixel;
		variant = atoi(argv[3]);
	} else if (argc == 6 && !strcmp(argv[2], "sun-cursor")) {
		expected = sun_cursor_pixel;
		variant = atoi(argv[3]);
	} else if (argc == 4 && !strcmp(argv[2], "true-color")) {
		expected = true_color_pixel;
		variant = atoi(argv[3]);
	} else if (argc == 4 && !strcmp(argv[2], "gamma")) {
		expected = gamma_pixel;
		variant = atoi(argv[3]);
	} else if ((argc == 4 || argc == 5) && !strcmp(argv[2], "console")) {
		expected = console_pixel;
		read_font(argv[3]);
	} else {
		errx(2, "usage: compare [--newport] SHOT.ppm %s | %s",
		     "picture VARIANT [X Y] | true-color VARIANT | gamma VARIANT",
		     "sun-cursor VARIANT X Y | console LOG [COLUMN] | black");
	}

	shot = open_or_exit(argv[1]);
	if (fscanf(shot, "P6 %u %u 255", &width, &height) != 2 || fgetc(shot) == EOF ||
	    width < 640 || height < 480)
		errx(2, "%s is not a PPM file of a whole screen", argv[1]);

	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++) {
			uint8_t rgb[3];

			if (fread(rgb, sizeof(rgb), 1, shot) != 1)
				errx(2, "%s ends early", argv[1]);
			if (newport && x == width - 1)
				continue;
			color = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
			if (color != expected(x, y) && !wrong++)
				warnx("pixel (%u, %u) is %06x, not %06x", x, y, color,
				      expected(x, y));
		}
	}
	if (wrong)
		errx(1, "%s: %u of %u pixels are wrong", argv[1], wrong, width * height);
	return 0;
}
