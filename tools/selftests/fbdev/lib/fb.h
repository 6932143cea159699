/* SPDX-License-Identifier: GPL-2.0-only */
/* A frame buffer device, and the picture that it should give, for selftests. */
#ifndef SELFTEST_FB_H
#define SELFTEST_FB_H

#include <linux/fb.h>
#include <stdarg.h>
#include <sys/ioctl.h>

#include "selftest.h"

#define NONSTD_DIRECTCOLOR	4
#define NONSTD_BYPASS		8

struct fb {
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	__u8 *memory;
	__u32 colors[256];	/* as last loaded, 0xRRGGBB */
	int vram_bpp;		/* in a converted mode, the depth in VRAM; otherwise 0 */
};

/* Returns 0 or an errno. */
int try_ioctl(int fd, unsigned long request, void *argument);
/* Checks a line of the board's "pins", waiting a while for it. */
void expect_pin(const char *name, int value);
/* The bus writes so far, once nothing is waiting for a blanking. */
long long settled_writes(void);

/* Puts the console in KD_TEXT or KD_GRAPHICS. */
void console_mode(int mode);

/* Opens and maps $FRAMEBUFFER, or else /dev/fb0. */
void fb_open(struct fb *fb);
void fb_close(struct fb *fb);
/* 640x480 at 60 Hz, which is cheap to render and which every chip has at every depth. */
struct fb_var_screeninfo fb_vga(int bpp);
/* Returns 0 or an errno. Either way @fb then has what the device reports. */
int fb_try_mode(struct fb *fb, struct fb_var_screeninfo var);
void fb_set_mode(struct fb *fb, struct fb_var_screeninfo var);
/* Loads entries of @fb->colors; returns 0 or an errno. */
int fb_load_colors(struct fb *fb, int first, int count);
/* Fills @fb->colors from the device. */
void fb_read_colors(struct fb *fb);
/* Gives @fb->colors 256 values that differ even at four bits a gun, without loading them. */
void fb_choose_colors(struct fb *fb, int seed);
int fb_pan(struct fb *fb, int x, int y);

/* The test pattern has every value of a byte, and repeats in no direction. */
__u32 fb_pattern(int x, int y, int bpp);
void fb_draw_pattern(struct fb *fb);
/* What the pattern should look like in the present mode and view. */
struct picture *fb_pattern_picture(const struct fb *fb);
__printf(2, 3) bool fb_expect_pattern(const struct fb *fb, const char *format, ...);
/* Graphics mode, with the pattern in 256 colors at 640x480. */
void fb_start(struct fb *fb);

/* The console on /dev/tty1. */
__printf(1, 2) void console_print(const char *format, ...);
/* Lets the kernel's messages reach it, which by default they do not. */
void console_show_messages(void);
/* Loads a font whose glyphs are noise, so that no wrong bit goes unseen. */
void console_set_font(int width, int height);
/* Checks that its characters show in the mode of @fb, with a cursor of so many lines. */
__printf(3, 4) bool console_expect(const struct fb *fb, int cursor_lines, const char *format, ...);
/* Stops the cursor's blinking, so that it stays as it was last drawn. */
void console_steady_cursor(void);

__printf(2, 0) bool expect_and_free(struct picture *picture, const char *format, va_list args);
/* What these two give is what the monitor gets, once fb_convert() has had the whole picture. */
__u32 fb_truecolor(const struct fb *fb, __u32 rgb);
__u32 fb_pixel_color(const struct fb *fb, __u32 value);
void fb_convert(const struct fb *fb, struct picture *picture);

#endif
