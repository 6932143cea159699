// SPDX-License-Identifier: GPL-2.0-only
/* PNG files, where the build has libpng. */
#include "formats.h"

#ifdef HAVE_PNG

#include <png.h>

#define SRGB_GAMMA	2.2
#define UNUSED_CHUNKS	"zTXt\0iTXt\0tEXt\0iCCP"

static u32 premultiply(const u8 *rgba)
{
	u32 argb = rgba[3];

	for (int gun = 0; gun < 3; gun++)
		argb = argb << 8 | DIV_ROUND_CLOSEST(rgba[gun] * rgba[3], 255);
	return argb;
}

static void refuse_png(png_structp png, const char *cause)
{
	FILE *file = png_get_io_ptr(png);

	note("%s: %s", (char *)png_get_error_ptr(png),
	     file && feof(file) ? "the file is cut short" : cause);
	png_longjmp(png, 1);
}

/* They are about chunks that a cursor does without. */
static void ignore_warning(png_structp png, const char *cause)
{
}

/* Not png_image_finish_read(), which in libpng 1.6.39 jumbles an interlaced image of 16 bits. */
static int decode(png_structp png, png_infop info, u8 rgba[][CURSOR_SIZE][4])
{
	u8 *rows[CURSOR_SIZE];
	u32 width, height;

	if (setjmp(png_jmpbuf(png)))
		return STATUS_BAD_INPUT;
	/* A file that states no gamma is in sRGB, whatever its depth. */
	png_set_alpha_mode(png, PNG_ALPHA_PNG, SRGB_GAMMA);
	/* Text and color profiles are compressed, and may unpack to a thousand times their size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, (png_const_bytep)UNUSED_CHUNKS,
				    sizeof(UNUSED_CHUNKS) / sizeof("zTXt"));
	png_read_info(png, info);
	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	if (width > CURSOR_SIZE || height > CURSOR_SIZE)
		return refuse("%s: %ux%u is over %dx%d pixels", (char *)png_get_error_ptr(png),
			      width, height, CURSOR_SIZE, CURSOR_SIZE);

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
	for (int y = 0; y < CURSOR_SIZE; y++)
		rows[y] = rgba[y][0];
	png_read_image(png, rows);
	return STATUS_OK;
}

int cursor_parse_png(FILE *file, const char *name, struct cursor *cursor)
{
	u8 rgba[CURSOR_SIZE][CURSOR_SIZE][4] = {};
	static u8 bytes[TEXT_MAX_SIZE + 1];
	/* A pipe has no size to go by. */
	size_t size = fread(bytes, 1, sizeof(bytes), file);
	png_structp png;
	png_infop info;
	int status;

	if (size > TEXT_MAX_SIZE)
		return refuse("%s: the file is over the limit of %d bytes", name, TEXT_MAX_SIZE);
	file = fmemopen(bytes, size, "r");
	if (!file)
		return fail("%s: %m", name);
	png = png_create_read_struct(PNG_LIBPNG_VER_STRING, (char *)name, refuse_png,
				     ignore_warning);
	info = png_create_info_struct(png);
	png_init_io(png, file);
	status = info ? decode(png, info, rgba) : fail("out of memory");
	png_destroy_read_struct(&png, &info, NULL);
	fclose(file);
	if (status)
		return status;

	for (int y = 0; y < CURSOR_SIZE; y++)
		for (int x = 0; x < CURSOR_SIZE; x++)
			cursor->argb[y][x] = premultiply(rgba[y][x]);
	cursor->from_picture = true;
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
