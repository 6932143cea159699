// SPDX-License-Identifier: GPL-2.0-only
/* What the monitor should show, worked out from the rules in Documentation/kms.rst. */
#include <math.h>

#include "kms.h"

static int gun(__u32 rgb, int index)
{
	return rgb >> (16 - 8 * index) & 0xff;
}

/* Keeps the top @bits of a level, and repeats them below. */
static int repeat(int level, int bits)
{
	int top = level & 0xff00 >> bits, result = 0;

	for (; top; top >>= bits)
		result |= top;
	return result;
}

/* A format's name begins with its top field. */
static __u32 to_rgb(__u32 format, __u32 pixel)
{
	bool blue_first = (format & 0xff) == 'B' || (format >> 8 & 0xff) == 'B';
	__u32 rgb = pixel & 0xffffff;

	if (format == DRM_FORMAT_RGB565 || format == DRM_FORMAT_BGR565)
		rgb = repeat(pixel >> 11 << 3, 5) << 16 | repeat(pixel >> 3 & 0xfc, 6) << 8 |
		      repeat(pixel << 3 & 0xf8, 5);
	else if (format == DRM_FORMAT_XRGB1555 || format == DRM_FORMAT_XBGR1555)
		rgb = repeat(pixel >> 7 & 0xf8, 5) << 16 | repeat(pixel >> 2 & 0xf8, 5) << 8 |
		      repeat(pixel << 3 & 0xf8, 5);
	else if (format == DRM_FORMAT_RGBX8888 || format == DRM_FORMAT_BGRX8888)
		rgb = pixel >> 8;
	return blue_first ? gun(rgb, 2) << 16 | gun(rgb, 1) << 8 | gun(rgb, 0) : (int)rgb;
}

static __u32 through(const __u32 *lut, __u32 rgb)
{
	if (!lut)
		return rgb;
	return (lut[gun(rgb, 0)] & 0xff0000) | (lut[gun(rgb, 1)] & 0xff00) |
	       (lut[gun(rgb, 2)] & 0xff);
}

static int green_bits(__u32 format)
{
	return format == DRM_FORMAT_XRGB1555 || format == DRM_FORMAT_XBGR1555 ? 5 : 6;
}

/* What the RGB pixel at (@x, @y) becomes with @bpp bits in VRAM. */
static __u32 convert(const struct buffer *buffer, const __u32 *lut, int bpp, int x, int y)
{
	__u32 rgb = to_rgb(buffer->format, buffer_get(buffer, x, y));

	if (kms.chip->gray)
		return through(lut, gray_of(rgb));
	if (bpp == 8)
		return through(lut, dither_to_palette(rgb, x, y));
	if (bpp > 16)
		return through(lut, rgb);
	if (!kms.chip->bypass)
		return through(lut, dither_to_fields(rgb, x, y));
	return dither_to_fields(through(lut, rgb), x, y) &
	       (green_bits(buffer->format) == 6 ? 0xf8fcf8 : 0xf8f8f8);
}

struct picture *render(const struct buffer *buffer, const __u32 *lut, int x, int y, int zoom)
{
	struct picture *picture = picture_new(kms.mode.hdisplay, kms.mode.vdisplay);
	__u32 *out = picture->pixels;
	int bpp = vram_bpp();

	if (buffer->bpp > 8 && bpp == 8)
		dither_for_palette(atoi(text_of(attribute_path("color_bits"))));
	if (bpp == 16)
		dither_for_fields(green_bits(buffer->format), kms.chip->bypass && buffer->bpp > 16);

	for (int row = 0; row < picture->height; row++) {
		for (int column = 0; column < picture->width; column++) {
			int from_x = x + column / zoom, from_y = y + row / zoom;
			__u32 rgb;

			if (buffer->bpp > 8)
				rgb = convert(buffer, lut, bpp, from_x, from_y);
			else if (lut)
				rgb = lut[buffer_get(buffer, from_x, from_y)];
			else
				rgb = buffer_get(buffer, from_x, from_y) * 255 /
				      ((1 << buffer->bpp) - 1) * 0x010101;
			*out++ = chip_shows(rgb);
		}
	}
	return picture;
}

bool expect_buffer(const struct buffer *buffer, const __u32 *lut, const char *what)
{
	struct picture *picture = render(buffer, lut, 0, 0, 1);
	bool ok = expect_frame(picture, "%.4s at %dx%d: %s", (char *)&buffer->format,
			       picture->width, picture->height, what);

	free(picture);
	return ok;
}

static __u32 nearest(__u32 rgb, const __u32 *colors, int count, int *distance)
{
	__u32 best = 0;

	*distance = 3 * 256 * 256;
	for (int i = 0; i < count; i++) {
		int sum = 0;

		for (int index = 0; index < 3; index++)
			sum += (gun(rgb, index) - gun(colors[i], index)) *
			       (gun(rgb, index) - gun(colors[i], index));
		if (sum < *distance) {
			*distance = sum;
			best = colors[i];
		}
	}
	return best;
}

static bool is_darker(__u32 a, __u32 b)
{
	return gray_of(a) != gray_of(b) ? gray_of(a) < gray_of(b) : a < b;
}

void render_cursor(struct picture *picture, const struct buffer *cursor, int x, int y)
{
	int size = cursor->width * cursor->height, count = 0, farthest = 0, distance;
	__u32 shown[CURSOR_SIZE * CURSOR_SIZE], colors[3] = { 0xffffff, 0, 0 }, most = 1;
	/* On a chip without cursor colors, a board's own cursor has two. */
	int nr_colors = kms.chip->cursor_colors ?: 2;
	int where[CURSOR_SIZE * CURSOR_SIZE];

	for (int i = 0; i < size; i++) {
		__u32 alpha = buffer_get(cursor, i % cursor->width, i / cursor->width) >> 24;

		most = alpha > most ? alpha : most;
	}
	for (int i = 0; i < size; i++) {
		__u32 pixel = buffer_get(cursor, i % cursor->width, i / cursor->width), rgb = 0;
		double alpha = pixel >> 24;
		double brightest = fmax(gun(pixel, 0), fmax(gun(pixel, 1), gun(pixel, 2)));

		if (alpha + fmin(brightest, alpha) / 2 < 0.75 * most)
			continue;
		for (int index = 0; index < 3; index++) {
			int level = gun(pixel, index) * 255.0 / (pixel >> 24) + 0.5;

			rgb = rgb << 8 | (level > 255 ? 255 : level);
		}
		colors[0] = is_darker(rgb, colors[0]) ? rgb : colors[0];
		colors[1] = is_darker(colors[1], rgb) ? rgb : colors[1];
		where[count] = i;
		shown[count++] = rgb;
	}

	colors[2] = colors[0];
	for (int i = 0; i < count; i++) {
		nearest(shown[i], colors, 2, &distance);
		if (distance > farthest) {
			farthest = distance;
			colors[2] = shown[i];
		}
	}
	for (int i = 0; i < count; i++)
		picture_set(picture, x + where[i] % cursor->width, y + where[i] / cursor->width,
			    chip_shows(nearest(shown[i], colors, nr_colors, &distance)));
}

void render_overlay(struct picture *picture, const struct buffer *overlay, const __u32 *colors,
		    int x, int y)
{
	int count = 1 << kms.chip->overlay_bits;

	for (int row = 0; row < overlay->height; row++) {
		for (int column = 0; column < overlay->width; column++) {
			int value = buffer_get(overlay, column, row) % count;

			if (value)
				picture_set(picture, x + column, y + row,
					    chip_shows(colors[value]));
		}
	}
}
