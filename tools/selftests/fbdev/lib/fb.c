// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fb.h"

int try_ioctl(int fd, unsigned long request, void *argument)
{
	return ioctl(fd, request, argument) < 0 ? errno : 0;
}

/* Opening the picture waits for the next blanking and for what is written in it. */
static void pass_blanking(void)
{
	close(open(board_path("frame.ppm"), O_RDONLY));
}

void expect_pin(const char *name, int value)
{
	for (int tries = 0; tries < 20 && board_value("pins", name) != value; tries++)
		pass_blanking();
	tap_check(board_value("pins", name) == value, "pin %s is %d", name, value);
}

long long settled_writes(void)
{
	long long before, writes = board_stat("writes");

	do {
		before = writes;
		pass_blanking();
		pass_blanking();
		writes = board_stat("writes");
	} while (writes != before);
	return writes;
}

static bool fb_has_a_dac(void)
{
	return !access("/sys/class/ramdac", F_OK);
}

static void query(struct fb *fb)
{
	if (ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var) ||
	    ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix))
		tap_bail("ask for the mode: %m");
	fb->vram_bpp = fb->var.bits_per_pixel > 8 && fb_has_a_dac() ? vram_bpp() : 0;
	if (fb->vram_bpp == (int)fb->var.bits_per_pixel)
		fb->vram_bpp = 0;
}

void fb_open(struct fb *fb)
{
	const char *path = getenv("FRAMEBUFFER") ?: "/dev/fb0";

	fb->fd = open(path, O_RDWR);
	if (fb->fd < 0)
		tap_bail("open %s: %m", path);
	query(fb);
	fb->memory = mmap(NULL, fb->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);
	if (fb->memory == MAP_FAILED)
		tap_bail("map %s: %m", path);
}

void fb_close(struct fb *fb)
{
	munmap(fb->memory, fb->fix.smem_len);
	close(fb->fd);
}

struct fb_var_screeninfo fb_vga(int bpp)
{
	return (struct fb_var_screeninfo) {
		.xres = 640, .right_margin = 16, .hsync_len = 96, .left_margin = 48,
		.yres = 480, .lower_margin = 10, .vsync_len = 2, .upper_margin = 33,
		.pixclock = 39722, .bits_per_pixel = bpp,
	};
}

int fb_try_mode(struct fb *fb, struct fb_var_screeninfo var)
{
	int error = try_ioctl(fb->fd, FBIOPUT_VSCREENINFO, &var);

	query(fb);
	return error;
}

void fb_set_mode(struct fb *fb, struct fb_var_screeninfo var)
{
	errno = fb_try_mode(fb, var);
	if (errno)
		tap_bail("set %ux%u at %u bits: %m", var.xres, var.yres, var.bits_per_pixel);
}

int fb_load_colors(struct fb *fb, int first, int count)
{
	__u16 red[256], green[256], blue[256];
	struct fb_cmap cmap = { first, count, red, green, blue, NULL };

	for (int i = 0; i < count; i++) {
		__u32 rgb = fb->colors[(first + i) % 256];

		red[i] = (rgb >> 16) * 0x101;
		green[i] = (rgb >> 8 & 0xff) * 0x101;
		blue[i] = (rgb & 0xff) * 0x101;
	}
	return try_ioctl(fb->fd, FBIOPUTCMAP, &cmap);
}

void fb_read_colors(struct fb *fb)
{
	__u16 red[256], green[256], blue[256];
	struct fb_cmap cmap = { 0, 256, red, green, blue, NULL };

	if (ioctl(fb->fd, FBIOGETCMAP, &cmap))
		tap_bail("read the colors: %m");
	for (int i = 0; i < 256; i++)
		fb->colors[i] = red[i] >> 8 << 16 | (green[i] & 0xff00) | blue[i] >> 8;
}

void fb_choose_colors(struct fb *fb, int seed)
{
	for (int i = 0; i < 256; i++) {
		__u8 red = i * 37 + seed * 83, green = red << 4 | red >> 4, blue = red * 101 + 7;

		fb->colors[i] = red << 16 | green << 8 | blue;
	}
}

int fb_pan(struct fb *fb, int x, int y)
{
	struct fb_var_screeninfo var = { .xoffset = x, .yoffset = y };
	int error = try_ioctl(fb->fd, FBIOPAN_DISPLAY, &var);

	query(fb);
	return error;
}

__u32 fb_pattern(int x, int y, int bpp)
{
	__u32 hash = (x + y * 4099) * 0x9e3779b1;

	hash = (hash ^ hash >> 15) * 0x85ebca6b;
	return hash >> (32 - bpp);
}

void fb_draw_pattern(struct fb *fb)
{
	int bpp = fb->var.bits_per_pixel;

	for (__u32 y = 0; y < fb->var.yres_virtual; y++) {
		__u8 *to = fb->memory + y * fb->fix.line_length, byte = 0;

		for (__u32 x = 0; x < fb->var.xres_virtual; x++) {
			__u32 value = fb_pattern(x, y, bpp);

			for (int bit = 0; bit + 8 <= bpp; bit += 8)
				*to++ = value >> bit;
			byte = bpp < 8 ? byte << bpp | value : 0;
			if (bpp < 8 && (x + 1) * bpp % 8 == 0)
				*to++ = byte;
		}
	}
	/* Where programs draw in a copy, this passes it on. */
	fsync(fb->fd);
}

static __u32 field(__u32 value, struct fb_bitfield bits)
{
	return value >> bits.offset & ((1U << bits.length) - 1);
}

/* The Bt481A pads a short field with zeros; the others repeat its bits. */
static __u32 widen(const struct fb *fb, __u32 value, int length)
{
	static int pads = -1;
	__u32 level = value << (8 - length);

	if (pads < 0)
		pads = chip_is("bt481a");
	for (int done = length; (!pads || fb->vram_bpp) && done < 8; done *= 2)
		level |= level >> done;
	return level;
}

static __u32 levels(const struct fb *fb, __u32 red, __u32 green, __u32 blue)
{
	return widen(fb, red, fb->var.red.length) << 16 |
	       widen(fb, green, fb->var.green.length) << 8 | widen(fb, blue, fb->var.blue.length);
}

void fb_convert(const struct fb *fb, struct picture *picture)
{
	bool gray = chip_is("bt457"), padded = chip_is("bt481a");
	int repeat = fb->var.vmode & FB_VMODE_DOUBLE ? 2 : 1;
	__u32 *pixel = picture->pixels;

	if (fb->vram_bpp == 8)
		dither_for_palette(atoi(text_of(attribute_path("color_bits"))));
	if (fb->vram_bpp == 16)
		dither_for_fields(6, padded);

	for (int row = 0; fb->vram_bpp && row < picture->height; row++) {
		for (int column = 0; column < picture->width; column++, pixel++) {
			int x = fb->var.xoffset + column, y = fb->var.yoffset + row / repeat;

			if (gray)
				*pixel = gray_of(*pixel);
			else if (fb->vram_bpp == 8)
				*pixel = chip_shows(dither_to_palette(*pixel, x, y));
			else if (fb->vram_bpp == 16)
				*pixel = dither_to_fields(*pixel, x, y);
		}
	}
}

__u32 fb_truecolor(const struct fb *fb, __u32 rgb)
{
	const struct fb_var_screeninfo *var = &fb->var;

	return levels(fb, rgb >> 16 >> (8 - var->red.length),
		      (rgb >> 8 & 0xff) >> (8 - var->green.length),
		      (rgb & 0xff) >> (8 - var->blue.length));
}

__u32 fb_pixel_color(const struct fb *fb, __u32 value)
{
	const struct fb_var_screeninfo *var = &fb->var;
	__u32 red, green, blue, selector;

	if (fb->fix.visual == FB_VISUAL_PSEUDOCOLOR)
		return chip_shows(var->grayscale ? gray_of(fb->colors[value]) : fb->colors[value]);

	red = field(value, var->red);
	green = field(value, var->green);
	blue = field(value, var->blue);
	selector = field(value, var->transp);
	if (fb->fix.visual == FB_VISUAL_TRUECOLOR)
		return selector ? fb->colors[selector] : levels(fb, red, green, blue);
	if (selector)
		return levels(fb, red, green, blue);
	return (fb->colors[red] & 0xff0000) | (fb->colors[green] & 0xff00) |
	       (fb->colors[blue] & 0xff);
}

struct picture *fb_pattern_picture(const struct fb *fb)
{
	const struct fb_var_screeninfo *var = &fb->var;
	int repeat = var->vmode & FB_VMODE_DOUBLE ? 2 : 1;
	struct picture *picture = picture_new(var->xres, var->yres * repeat);
	__u32 *to = picture->pixels;

	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			*to++ = fb_pixel_color(fb, fb_pattern(var->xoffset + x,
							      var->yoffset + y / repeat,
							      var->bits_per_pixel));
	fb_convert(fb, picture);
	return picture;
}

bool expect_and_free(struct picture *picture, const char *format, va_list args)
{
	char what[256];
	bool ok;

	vsnprintf(what, sizeof(what), format, args);
	ok = expect_frame(picture, "%s", what);
	free(picture);
	return ok;
}

bool fb_expect_pattern(const struct fb *fb, const char *format, ...)
{
	va_list args;
	bool ok;

	va_start(args, format);
	ok = expect_and_free(fb_pattern_picture(fb), format, args);
	va_end(args);
	return ok;
}

void fb_start(struct fb *fb)
{
	console_mode(KD_GRAPHICS);
	fb_open(fb);
	fb_set_mode(fb, fb_vga(8));
	fb_choose_colors(fb, 0);
	errno = fb_load_colors(fb, 0, 256);
	if (errno)
		tap_bail("load the colors: %m");
	fb_draw_pattern(fb);
}
