// SPDX-License-Identifier: GPL-2.0-only
/* Pictures in memory and as binary PPM files. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "selftest.h"

static size_t pixel_bytes(const struct picture *picture)
{
	return sizeof(picture->pixels[0]) * picture->width * picture->height;
}

struct picture *picture_new(int width, int height)
{
	struct picture size = { width, height };
	struct picture *picture = calloc(1, sizeof(size) + pixel_bytes(&size));

	if (!picture)
		tap_bail("no memory for a picture of %dx%d", width, height);
	*picture = size;
	return picture;
}

struct picture *picture_copy(const struct picture *picture)
{
	struct picture *copy = picture_new(picture->width, picture->height);

	memcpy(copy->pixels, picture->pixels, pixel_bytes(picture));
	return copy;
}

void picture_set(struct picture *picture, int x, int y, __u32 rgb)
{
	if (x >= 0 && x < picture->width && y >= 0 && y < picture->height)
		picture->pixels[y * picture->width + x] = rgb;
}

void picture_fill(struct picture *picture, int x, int y, int width, int height, __u32 rgb)
{
	for (int row = y; row < y + height; row++)
		for (int column = x; column < x + width; column++)
			picture_set(picture, column, row, rgb);
}

bool picture_equal(const struct picture *a, const struct picture *b)
{
	return a->width == b->width && a->height == b->height &&
	       !memcmp(a->pixels, b->pixels, pixel_bytes(a));
}

struct picture *picture_load(const char *path)
{
	FILE *file = fopen(path, "rb");
	struct picture *picture;
	int width, height, max;
	size_t count;
	__u8 *rgb;

	if (!file)
		tap_bail("open %s: %m", path);
	if (fscanf(file, "P6 %d %d %d", &width, &height, &max) != 3 || max != 255 ||
	    fgetc(file) == EOF)
		tap_bail("%s is not a binary PPM file", path);

	picture = picture_new(width, height);
	count = (size_t)width * height;
	rgb = (__u8 *)picture->pixels;
	if (fread(rgb, 3, count, file) != count)
		tap_bail("%s is cut short", path);
	fclose(file);

	/* Widen in place, from the end. */
	while (count--) {
		const __u8 *pixel = rgb + 3 * count;

		picture->pixels[count] = pixel[0] << 16 | pixel[1] << 8 | pixel[2];
	}
	return picture;
}

void picture_save(const struct picture *picture, const char *path)
{
	static char buffer[256 * 1024];
	FILE *file = fopen(path, "wb");

	if (!file)
		tap_bail("create %s: %m", path);
	setvbuf(file, buffer, _IOFBF, sizeof(buffer));
	fprintf(file, "P6\n%d %d\n255\n", picture->width, picture->height);
	for (int i = 0; i < picture->width * picture->height; i++)
		for (int shift = 16; shift >= 0; shift -= 8)
			putc_unlocked(picture->pixels[i] >> shift, file);
	if (fclose(file))
		tap_bail("write %s: %m", path);
}
