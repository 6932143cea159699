// SPDX-License-Identifier: GPL-2.0-only
/* PNG files, where the build has libpng. */
#include "formats.h"

#ifdef HAVE_PNG

#include <png.h>

/* Returns the pixel value for @color, or 0 if all are taken. Every cursor has the last two. */
static u8 find_slot(struct cursor *cursor, unsigned int *used, u32 color)
{
	unsigned int i = 0;

	while (i < *used && cursor->colors[CURSOR_COLORS - 1 - i] != color)
		i++;
	if (i == CURSOR_COLORS)
		return 0;

	*used = max(*used, i + 1);
	cursor->colors[CURSOR_COLORS - 1 - i] = color;
	return CURSOR_COLORS - i;
}

int cursor_parse_png(FILE *file, const char *name, struct cursor *cursor)
{
	u8 rgba[CURSOR_SIZE][CURSOR_SIZE][4] = {};
	png_image image = { .version = PNG_IMAGE_VERSION };
	static u8 bytes[TEXT_MAX_SIZE + 1];
	/* A pipe has no size to go by. */
	size_t size = fread(bytes, 1, sizeof(bytes), file);
	unsigned int used = 0;

	if (size > TEXT_MAX_SIZE)
		return refuse("%s: the file is over the limit of %d bytes", name, TEXT_MAX_SIZE);
	if (!png_image_begin_read_from_memory(&image, bytes, size))
		return refuse("%s: %s", name, image.message);
	if (image.width > CURSOR_SIZE || image.height > CURSOR_SIZE) {
		png_image_free(&image);
		return refuse("%s: %ux%u is over %dx%d pixels", name, image.width, image.height,
			      CURSOR_SIZE, CURSOR_SIZE);
	}
	image.format = PNG_FORMAT_RGBA;
	if (!png_image_finish_read(&image, NULL, rgba, sizeof(rgba[0]), NULL))
		return refuse("%s: %s", name, image.message);

	for (int y = 0; y < CURSOR_SIZE; y++) {
		for (int x = 0; x < CURSOR_SIZE; x++) {
			const u8 *pixel = rgba[y][x];
			u32 color = pixel[0] << 16 | pixel[1] << 8 | pixel[2];
			bool shows = pixel[3] >= 0x80;

			cursor->pixels[y][x] = shows ? find_slot(cursor, &used, color) : 0;
			if (shows && !cursor->pixels[y][x])
				return refuse("%s: pixel %d,%d has a fourth color", name, x, y);
		}
	}
	return STATUS_OK;
}

int write_png(FILE *file, const char *name, const u8 *rgb, u32 width, u32 height)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION, .width = width, .height = height,
		.format = PNG_FORMAT_RGB,
	};

	if (!png_image_write_to_stdio(&image, file, false, rgb, 0, NULL))
		return fail("%s: %s", name, image.message);
	return STATUS_OK;
}

#else

int cursor_parse_png(FILE *file, const char *name, struct cursor *cursor)
{
	return fail("%s: this ramdacctl was built without libpng", name);
}

int write_png(FILE *file, const char *name, const u8 *rgb, u32 width, u32 height)
{
	return fail("%s: this ramdacctl was built without libpng", name);
}

#endif
