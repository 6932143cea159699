// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>
#include <linux/math64.h>

#include <ramdac/compat.h>

#include "var.h"

#define PS_PER_SECOND	1000000000000ULL

/* Picoseconds from hertz, or hertz from picoseconds; 0 from 0. */
static u64 reciprocal(u32 value)
{
	return value ? div_u64(PS_PER_SECOND + value / 2, value) : 0;
}

/**
 * ramdac_var_clock() - the frequency that a pixclock stands for
 * @picoseconds: the pixclock
 *
 * Whole picoseconds are coarse: 7407 is 135.007 MHz, past a 135 MHz part. So
 * this is the roundest frequency whose period rounds to @picoseconds.
 *
 * Return: the frequency in Hz, at most U32_MAX; 0 for a pixclock of 0.
 */
unsigned long ramdac_var_clock(u32 picoseconds)
{
	u32 hz = min_t(u64, reciprocal(picoseconds), U32_MAX), step;

	for (step = 1000000; step > 1 && hz <= U32_MAX - step; step /= 10) {
		u32 round = rounddown(hz + step / 2, step);

		if (reciprocal(round) == picoseconds)
			return round;
	}
	return hz;
}
EXPORT_SYMBOL_IF_KUNIT(ramdac_var_clock);

/**
 * ramdac_var_get_timing() - read the raster from a request
 * @var: the request
 * @timing: the raster
 */
void ramdac_var_get_timing(const struct fb_var_screeninfo *var, struct videomode *timing)
{
	*timing = (struct videomode) {
		.pixelclock = ramdac_var_clock(var->pixclock),
		.hactive = var->xres,
		.hfront_porch = var->right_margin,
		.hsync_len = var->hsync_len,
		.hback_porch = var->left_margin,
		.vactive = var->yres,
		.vfront_porch = var->lower_margin,
		.vsync_len = var->vsync_len,
		.vback_porch = var->upper_margin,
	};

	timing->flags |= var->sync & FB_SYNC_HOR_HIGH_ACT ? DISPLAY_FLAGS_HSYNC_HIGH :
							    DISPLAY_FLAGS_HSYNC_LOW;
	timing->flags |= var->sync & FB_SYNC_VERT_HIGH_ACT ? DISPLAY_FLAGS_VSYNC_HIGH :
							     DISPLAY_FLAGS_VSYNC_LOW;
	if (var->vmode & FB_VMODE_INTERLACED)
		timing->flags |= DISPLAY_FLAGS_INTERLACED;
	if (var->vmode & FB_VMODE_DOUBLE)
		timing->flags |= DISPLAY_FLAGS_DOUBLESCAN;
}
EXPORT_SYMBOL_IF_KUNIT(ramdac_var_get_timing);

/**
 * ramdac_var_set_timing() - report a raster
 * @var: the report
 * @timing: the raster
 *
 * fb_videomode_from_videomode() is absent from distribution kernels, and rounds
 * the clock to kHz, so that its result does not lead back to the same clock.
 */
void ramdac_var_set_timing(struct fb_var_screeninfo *var, const struct videomode *timing)
{
	var->pixclock = reciprocal(timing->pixelclock);
	var->xres = timing->hactive;
	var->right_margin = timing->hfront_porch;
	var->hsync_len = timing->hsync_len;
	var->left_margin = timing->hback_porch;
	var->yres = timing->vactive;
	var->lower_margin = timing->vfront_porch;
	var->vsync_len = timing->vsync_len;
	var->upper_margin = timing->vback_porch;

	var->sync = 0;
	if (timing->flags & DISPLAY_FLAGS_HSYNC_HIGH)
		var->sync |= FB_SYNC_HOR_HIGH_ACT;
	if (timing->flags & DISPLAY_FLAGS_VSYNC_HIGH)
		var->sync |= FB_SYNC_VERT_HIGH_ACT;

	var->vmode = FB_VMODE_NONINTERLACED;
	if (timing->flags & DISPLAY_FLAGS_INTERLACED)
		var->vmode |= FB_VMODE_INTERLACED;
	if (timing->flags & DISPLAY_FLAGS_DOUBLESCAN)
		var->vmode |= FB_VMODE_DOUBLE;
}
EXPORT_SYMBOL_IF_KUNIT(ramdac_var_set_timing);

/**
 * ramdac_var_usual_format() - the format that a depth means when nothing else is said
 * @depth: 1 to 32, rounded up to 1, 2, 4, 8, 15, 16, 24 or 32
 *
 * Return: the format.
 */
struct ramdac_format ramdac_var_usual_format(u32 depth)
{
	if (depth <= 8)
		return ramdac_format_indexed(roundup_pow_of_two(depth));
	if (depth <= 15)
		return (struct ramdac_format)RAMDAC_FORMAT_XRGB1555;
	if (depth <= 16)
		return (struct ramdac_format)RAMDAC_FORMAT_RGB565;
	if (depth <= 24)
		return (struct ramdac_format)RAMDAC_FORMAT_RGB888;
	return (struct ramdac_format)RAMDAC_FORMAT_XRGB8888;
}

/* Describe a format in the other byte order. That fails if a field spans two bytes. */
static bool swap_bytes(struct ramdac_format *format)
{
	struct ramdac_format swapped = *format;
	struct ramdac_field *fields[] = {
		&swapped.red, &swapped.green, &swapped.blue, &swapped.selector,
	};
	unsigned int i;

	if (format->bpp <= 8)
		return false;

	for (i = 0; i < ARRAY_SIZE(fields); i++) {
		struct ramdac_field *field = fields[i];
		u8 bit = field->shift % 8;

		if (bit + field->width > 8)
			return false;
		if (field->width)
			field->shift = format->bpp - 8 - (field->shift - bit) + bit;
	}
	*format = swapped;
	return true;
}

static bool same_fields(const struct fb_var_screeninfo *a, const struct fb_var_screeninfo *b)
{
	return !memcmp(&a->red, &b->red, sizeof(a->red)) &&
	       !memcmp(&a->green, &b->green, sizeof(a->green)) &&
	       !memcmp(&a->blue, &b->blue, sizeof(a->blue));
}

/*
 * Place the request's fields in a pixel, at their offsets or, with @pack, one
 * above the other. That fails if they overlap or do not fit.
 */
static bool place_fields(const struct fb_var_screeninfo *var, bool pack,
			 struct ramdac_format *format)
{
	const struct fb_bitfield *asked[] = { &var->blue, &var->green, &var->red, &var->transp };
	struct ramdac_format placed = { .bpp = format->bpp };
	struct ramdac_field *fields[] = {
		&placed.blue, &placed.green, &placed.red, &placed.selector,
	};
	unsigned int count = ARRAY_SIZE(fields), i;
	u32 used = 0;

	/* In plain true color the field is alpha, which programs set without meaning harm. */
	if (!var->transp.length ||
	    !(var->nonstd & (RAMDAC_NONSTD_DIRECTCOLOR | RAMDAC_NONSTD_BYPASS)))
		count--;

	for (i = 0; i < count; i++) {
		u32 shift = pack ? fls(used) : asked[i]->offset, width = asked[i]->length;

		if (!width || width > 8 || shift >= placed.bpp || shift + width > placed.bpp ||
		    used & GENMASK(shift + width - 1, shift))
			return false;
		used |= GENMASK(shift + width - 1, shift);
		*fields[i] = (struct ramdac_field) { shift, width };
	}
	*format = placed;
	return true;
}

/**
 * ramdac_var_get_format() - work out the pixels that a request asks for
 * @var: the request
 * @now: the mode in use
 * @big_endian: whether programs load pixels with the top byte first
 * @format: the pixels
 *
 * Programs read the mode, change a part and send it back. ``fbset -depth``
 * leaves the old depth's fields, and Xorg sets their lengths but not their offsets.
 *
 * Return: 0, or -EINVAL for a depth of 0 or above 32.
 */
int ramdac_var_get_format(const struct fb_var_screeninfo *var,
			  const struct fb_var_screeninfo *now, bool big_endian,
			  struct ramdac_format *format)
{
	if (!var->bits_per_pixel || var->bits_per_pixel > 32)
		return -EINVAL;

	*format = ramdac_var_usual_format(var->bits_per_pixel);
	if (var->bits_per_pixel != now->bits_per_pixel && same_fields(var, now))
		return 0;
	if (var->grayscale && format->bpp <= 8)
		return 0;

	if (!place_fields(var, false, format))
		place_fields(var, true, format);
	else if (big_endian)
		swap_bytes(format);
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(ramdac_var_get_format);

static struct fb_bitfield bitfield(struct ramdac_field field)
{
	return (struct fb_bitfield) { .offset = field.shift, .length = field.width };
}

/**
 * ramdac_var_set_format() - report a format
 * @var: the report
 * @format: the format
 * @big_endian: whether programs load pixels with the top byte first
 *
 * VRAM is little-endian. For a big-endian CPU the fields are given where it
 * finds them, if they are whole there; otherwise the report is marked.
 *
 * Return: whether the fields are those of a byte-swapped pixel.
 */
bool ramdac_var_set_format(struct fb_var_screeninfo *var, const struct ramdac_format *format,
			   bool big_endian)
{
	struct ramdac_format shown = *format;
	bool swapped = big_endian && swap_bytes(&shown);

	var->bits_per_pixel = shown.bpp;
	var->red = bitfield(shown.red);
	var->green = bitfield(shown.green);
	var->blue = bitfield(shown.blue);
	var->transp = bitfield(shown.selector);

	var->nonstd &= ~RAMDAC_NONSTD_LITTLE_ENDIAN;
	if (big_endian && !swapped && shown.bpp > 8)
		var->nonstd |= RAMDAC_NONSTD_LITTLE_ENDIAN;
	return swapped;
}
EXPORT_SYMBOL_IF_KUNIT(ramdac_var_set_format);
