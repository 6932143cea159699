// SPDX-License-Identifier: GPL-2.0-only
/* The console: odd fonts, scrolling, editing, and a cursor that comes and goes. */
#include <linux/kd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/fb.h"

#define HIDE_CURSOR	"\033[?25l"
#define SHOW_CURSOR	"\033[?25h"
#define UNDERLINE	"\033[?2c"
#define BLOCK		"\033[?6c"

static void print_lines(int count)
{
	for (int i = 0; i < count; i++)
		console_print("\033[3%d;4%dm%*d The quick brown fox\033[m jumps\n", i % 8,
			      i / 2 % 8, i % 23, i);
}

/* Scroll both ways, in a region too, and shift the rest of a line both ways. */
static void check_text(struct fb *fb, int bpp, int width, int height)
{
	fb_set_mode(fb, fb_vga(bpp));
	console_set_font(width, height);
	console_print("\033c" HIDE_CURSOR);
	print_lines(480 / height + 3);
	console_print("\033[3;5H\033[3@\033[4;2H\033[5P\033[6H\033[2L\033[9H\033[M");
	console_print("\033[H\033M\033[11;9H\033[44m\033[3X\033[12;14H\033[K\033[m");
	console_expect(fb, 0, "text at %d bits in a %dx%d font", bpp, width, height);
}

static void check_cursor(struct fb *fb)
{
	size_t size = fb->fix.line_length * fb->var.yres;
	bool hardware = !chip_is("bt478 bt481a");
	__u8 *without = malloc(size);

	console_print("\033[5;21H");
	memcpy(without, fb->memory, size);
	console_print(SHOW_CURSOR BLOCK);
	console_expect(fb, 16, "a block cursor inverts its character");
	tap_check(!memcmp(without, fb->memory, size) == hardware, "it is drawn by %s",
		  hardware ? "the hardware, and not in VRAM" : "the console, in VRAM");
	free(without);

	console_print(UNDERLINE "\033[30;80H");
	console_expect(fb, 2, "an underline cursor moves to the last cell");
	console_print(BLOCK "\033[H");
	console_expect(fb, 16, "and a block to the first");
	console_print(HIDE_CURSOR);
	console_expect(fb, 0, "the cursor hides");
	console_print(SHOW_CURSOR "\033[7;9H");
}

static void check_interlace(struct fb *fb)
{
	struct fb_var_screeninfo var = fb_vga(8);

	var.vmode = FB_VMODE_INTERLACED;
	fb_set_mode(fb, var);
	console_print("\033[7;9H");
	console_expect(fb, 16, "an interlaced mode has one cursor, in the right place");
	fb_set_mode(fb, fb_vga(8));
}

static void check_program_cursor(struct fb *fb)
{
	char square[2 * 64 * 64 / 4 + 1] = "";
	struct picture *picture;

	memset(square, 'f', sizeof(square) - 1);
	try_write("/sys/class/graphics/fb0/device/cursor_image", "%s", square);
	try_write(attribute_path("cursor_colors"), "3:ff8844");
	try_write("/sys/class/graphics/fb0/device/cursor_position", "30 20");
	fb_choose_colors(fb, 1);
	fb_load_colors(fb, 0, 256);

	picture = fb_pattern_picture(fb);
	picture_fill(picture, 30, 20, 64, 64, chip_shows(0xff8844));
	expect_frame(picture, "a program's own cursor stays through a change of colors");
	free(picture);
}

static void check_no_leftover(struct fb *fb)
{
	const char *bind = strstr(text_of("/sys/class/vtconsole/vtcon0/name"), "frame buffer") ?
			   "/sys/class/vtconsole/vtcon0/bind" : "/sys/class/vtconsole/vtcon1/bind";
	struct picture *black = picture_new(640, 480);

	console_mode(KD_GRAPHICS);
	fb_choose_colors(fb, 0);
	fb_load_colors(fb, 0, 256);
	fb_draw_pattern(fb);
	fb_expect_pattern(fb, "graphics mode has no cursor");
	if (!chip_is("bt478 bt481a"))
		check_program_cursor(fb);
	console_mode(KD_TEXT);
	console_expect(fb, 16, "text mode brings back text, colors and cursor");

	tap_check(!try_write(bind, "0"), "the console unbinds");
	memset(fb->memory, 0, fb->fix.smem_len);
	expect_frame(black, "it leaves no cursor behind");
	try_write(bind, "1");
	free(black);
}

static void check_panning(struct fb *fb)
{
	struct fb_var_screeninfo var = fb_vga(8);

	var.yres_virtual = 3 * 480 + 7;
	fb_set_mode(fb, var);
	console_print("\033c" BLOCK);
	for (int round = 0; round < 3; round++) {
		print_lines(41);
		ioctl(fb->fd, FBIOGET_VSCREENINFO, &var);
		tap_check(var.yoffset, "the console has panned, to line %u", var.yoffset);
		console_expect(fb, 16, "text and cursor are right there");
	}
}

int main(int argc, char **argv)
{
	struct fb fb;

	others_are_drawing();
	fb_open(&fb);
	console_steady_cursor();
	if (argc > 1 && !strcmp(argv[1], "pan")) {
		check_panning(&fb);
		return tap_done();
	}

	for (int bpp = 1; bpp <= 4 && chip_is("bt445 bt459 bt459x3"); bpp *= 2)
		check_text(&fb, bpp, 7, 9);
	if (chip_is("bt445 bt457x3 bt459x3 bt468x3 bt481a"))
		check_text(&fb, 24, 7, 9);
	check_text(&fb, 8, 6, 10);
	check_text(&fb, 8, 12, 22);
	check_text(&fb, 8, 8, 16);
	check_cursor(&fb);
	check_interlace(&fb);
	check_no_leftover(&fb);
	return tap_done();
}
