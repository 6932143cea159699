// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: fb-random STEPS SUSPEND-COMMAND
 * Drawing, writes, flips, depths, terminal switches and suspends in a random order, all through
 * one mapping that was made at 8 bits. After each, the monitor must show what was drawn.
 */
#include <linux/kd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/fb.h"

#define WIDTH	320
#define HEIGHT	240

static struct fb fb;
static __u32 pixels[2 * HEIGHT][WIDTH];

static void put_line(int x1, int x2, int y, bool by_write)
{
	int size = fb.var.bits_per_pixel / 8;
	off_t offset = y * fb.fix.line_length + x1 * size;
	__u8 line[WIDTH * 4];

	for (int x = x1; x < x2; x++)
		memcpy(line + (x - x1) * size, &pixels[y][x], size);
	if (!by_write)
		memcpy(fb.memory + offset, line, (x2 - x1) * size);
	else if (pwrite(fb.fd, line, (x2 - x1) * size, offset) < 0)
		tap_bail("write a line: %m");
}

static void scribble(int top, bool whole, bool by_write)
{
	int x1 = whole ? 0 : rand() % WIDTH, y1 = whole ? 0 : rand() % HEIGHT, seed = rand() % 999;
	int x2 = whole ? WIDTH : x1 + 1 + rand() % (WIDTH - x1);
	int y2 = whole ? HEIGHT : y1 + 1 + rand() % (HEIGHT - y1);

	for (int y = top + y1; y < top + y2; y++) {
		/* A page that has been read must still be watched for writes. */
		if (fb.memory[y * fb.fix.line_length] != (__u8)pixels[y][0] && !whole)
			tap_bail("line %d does not read back", y);
		for (int x = x1; x < x2; x++)
			pixels[y][x] = fb_pattern(x + seed, y, fb.var.bits_per_pixel);
		put_line(x1, x2, y, by_write);
	}
}

static void change_depth(void)
{
	static const int depths[] = { 8, 15, 16, 24, 32, 32 };
	struct fb_var_screeninfo var = fb.var;

	var.bits_per_pixel = depths[rand() % ARRAY_SIZE(depths)];
	var.red.length = 0;
	var.yres_virtual = 2 * HEIGHT;
	var.yoffset = 0;
	var.activate = FB_ACTIVATE_NOW;
	fb_set_mode(&fb, var);
	fb_load_colors(&fb, 0, 256);
	for (__u32 top = 0; top < fb.var.yres_virtual; top += HEIGHT)
		scribble(top, true, false);
	fsync(fb.fd);
}

/* Nothing but the pan itself passes the new picture on. */
static void flip(void)
{
	struct fb_var_screeninfo var = fb.var;

	var.yoffset = (fb.var.yoffset + HEIGHT) % fb.var.yres_virtual;
	var.activate = FB_ACTIVATE_VBL;
	scribble(var.yoffset, true, false);
	if (try_ioctl(fb.fd, FBIOPAN_DISPLAY, &var))
		tap_bail("pan: %m");
	fb.var.yoffset = var.yoffset;
}

/* The console draws in its own mode meanwhile, so a program sets its mode and draws again. */
static void visit_the_console(void)
{
	console_mode(KD_TEXT);
	if (system("busybox chvt 2"))
		tap_bail("switch terminals");
	if (system("busybox chvt 1"))
		tap_bail("switch back");
	console_mode(KD_GRAPHICS);
	ioctl(fb.fd, FBIOGET_VSCREENINFO, &fb.var);
	change_depth();
}

static const char *take_step(int number, const char *suspend)
{
	if (number % 16 == 10) {
		if (system(suspend))
			tap_bail("suspend");
		visit_the_console();
		return "suspend";
	}

	switch (rand() % 8) {
	case 0 ... 1:
		scribble(fb.var.yoffset, false, false);
		fsync(fb.fd);
		return "drawing";
	case 2:
		scribble(fb.var.yoffset, false, true);
		return "write()";
	case 3 ... 5:
		flip();
		return "a flip";
	default:
		change_depth();
		return "a new depth";
	}
}

static struct picture *expected_picture(void)
{
	struct picture *picture = picture_new(WIDTH, HEIGHT);

	for (int i = 0; i < WIDTH * HEIGHT; i++)
		picture->pixels[i] =
			fb_pixel_color(&fb, pixels[fb.var.yoffset + i / WIDTH][i % WIDTH]);
	fb_convert(&fb, picture);
	return picture;
}

/* The part past the picture is memory like any other, as SDL needs for its surfaces. */
static void check_the_rest(void)
{
	size_t start = fb.var.yres_virtual * fb.fix.line_length, wrong = 0;
	const __u8 *first;

	tap_check(fb.fix.smem_len >= WIDTH * HEIGHT * 4, "at 8 bits there is room for 32");
	for (size_t at = start; at < fb.fix.smem_len; at += 4001)
		fb.memory[at] = at / 4001;
	for (size_t at = start; at < fb.fix.smem_len; at += 4001) {
		__u8 byte = 0;

		wrong += fb.memory[at] != (__u8)(at / 4001) || pread(fb.fd, &byte, 1, at) != 1 ||
			 byte != fb.memory[at];
	}
	tap_check(mmap(NULL, 4096, PROT_WRITE, MAP_PRIVATE, fb.fd, 0) == MAP_FAILED,
		  "a private mapping cannot be written");
	first = mmap(NULL, 4096, PROT_WRITE, MAP_SHARED, fb.fd, 0);
	tap_check(*first == fb.memory[0], "one for writing can be read, as on x86 any can");
	tap_check(!wrong, "all of the mapping keeps what is written, and read() agrees");
}

int main(int argc, char **argv)
{
	if (argc != 3)
		tap_bail("usage: fb-random STEPS SUSPEND-COMMAND");
	srand(atoi(getenv("SEED") ?: "1"));
	console_mode(KD_GRAPHICS);
	fb_open(&fb);
	fb_choose_colors(&fb, 0);
	check_the_rest();
	change_depth();

	for (int i = 1; i <= atoi(argv[1]); i++) {
		const char *what = take_step(i, argv[2]);
		struct picture *expected = expected_picture(), *found = board_frame();

		if (!picture_equal(expected, found) &&
		    !expect_frame(expected, "step %d, %s, at %u bits", i, what,
				  fb.var.bits_per_pixel))
			return tap_done();
		free(expected);
		free(found);
	}
	expect_frame(expected_picture(), "right after each of %s steps", argv[1]);
	return tap_done();
}
