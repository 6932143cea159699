// SPDX-License-Identifier: GPL-2.0-only
/* The palette that follows the picture, as a client of either front end sees it. */
#include <fcntl.h>
#include <math.h>

#include "../drm/lib/kms.h"
#include "lib/canvas.h"

#define PIXELS		(WIDTH * HEIGHT)
#define BACKGROUND	0xf6f5f4
#define TERMINAL	0x300a24
#define STRIPE		0x3584e4

static int bits;

/* Smooth, with thousands of colors, and around a hue that depends on @seed. */
static void paint_scenery(struct picture *picture, int left, int width, int seed)
{
	for (int y = 0; y < HEIGHT; y++) {
		for (int x = left; x < left + width; x++) {
			double light = 0.55 + 0.3 * sin(x / 41.0 + seed) * cos(y / 29.0);
			__u32 rgb = 0;

			for (int gun = 0; gun < 3; gun++)
				rgb = rgb << 8 |
				      (int)(light * (190 + 60 * sin(seed + 2 * gun + y / 150.0)));
			picture_set(picture, x, y, rgb);
		}
	}
}

static struct picture *desktop(int seed)
{
	struct picture *picture = picture_new(WIDTH, HEIGHT);

	paint_scenery(picture, 0, WIDTH, seed);
	picture_fill(picture, 10, 10, 120, 90, BACKGROUND + seed);
	picture_fill(picture, 150, 120, 160, 100, TERMINAL + seed);
	/* This is just 1/200 of the screen. */
	picture_fill(picture, 20, 200, 96, 4, STRIPE);
	for (int x = 0; x < 256; x++)
		picture_fill(picture, 32 + x, 104, 1, 12, x * 0x010101);
	return picture;
}

static struct picture *improved(const struct picture *picture)
{
	canvas_show(picture);
	await_improvement();
	return board_frame();
}

static int count_inexact(const struct picture *wanted, const struct picture *shown, __u32 rgb)
{
	int count = 0;

	for (int i = 0; i < PIXELS; i++)
		count += wanted->pixels[i] == rgb && shown->pixels[i] != chip_shows(rgb);
	return count;
}

static struct picture *in_fixed_palette(const struct picture *picture)
{
	struct picture *fixed = picture_copy(picture);

	for (int i = 0; i < PIXELS; i++)
		fixed->pixels[i] =
			chip_shows(dither_to_palette(picture->pixels[i], i % WIDTH, i / WIDTH));
	return fixed;
}

static double error_of(const struct picture *wanted, const struct picture *shown)
{
	double sum = 0;

	for (int i = 0; i < 3 * PIXELS; i++)
		sum += abs((int)(wanted->pixels[i / 3] >> i % 3 * 8 & 0xff) -
			   (int)(shown->pixels[i / 3] >> i % 3 * 8 & 0xff));
	return sum / (3 * PIXELS);
}

static void test_desktop(int seed)
{
	struct picture *wanted = desktop(seed), *shown = improved(wanted);
	double error = error_of(wanted, shown), fixed = error_of(wanted, in_fixed_palette(wanted));
	int tinted = 0;

	tap_check(!count_inexact(wanted, shown, BACKGROUND + seed) &&
		  !count_inexact(wanted, shown, TERMINAL + seed) &&
		  !count_inexact(wanted, shown, STRIPE), "desktop %d: flat colors are exact", seed);
	tap_check(error < fixed / (bits > 4 ? 3 : 1.5), "the error is %.1f, and was %.1f", error,
		  fixed);
	for (int i = 0; i < PIXELS; i++)
		tinted += wanted->pixels[i] == (wanted->pixels[i] & 0xff) * 0x010101 &&
			  shown->pixels[i] != (shown->pixels[i] & 0xff) * 0x010101;
	tap_check(!tinted, "no gray is tinted");
}

static void test_rest(void)
{
	long long bytes = board_stat("vram_bytes"), writes = board_stat("writes");
	struct picture *picture = desktop(2);

	usleep(700000);
	canvas_show(picture);
	await_improvement();
	tap_check(bytes == board_stat("vram_bytes") && writes == board_stat("writes"),
		  "a picture that stands still, or is drawn again, costs no write");

	picture_fill(picture, 160, 130, 8, 8, 0xffffff);
	canvas_show(picture);
	bytes = board_stat("vram_bytes") - bytes;
	tap_check(bytes <= 8 * 12, "a small change in the next frame costs %lld bytes", bytes);
}

/* A new picture is improved while a cursor blinks in it. Typing then draws only the glyphs. */
static void test_typing(void)
{
	struct picture *picture = desktop(4), *shown;
	long long palettes, bytes;

	canvas_show(picture);
	for (int blink = 0, exact = 0; exact < 6; blink++) {
		picture_fill(picture, 152, 124, 8, 16, blink % 2 ? 0xffffff : TERMINAL + 4);
		canvas_update(picture, 152, 124, 8, 16);
		usleep(150000);
		shown = board_frame();
		exact += !count_inexact(picture, shown, BACKGROUND + 4);
		free(shown);
		if (blink == 100)
			tap_bail("a blinking cursor keeps the picture from being improved");
	}
	await_improvement();

	palettes = board_value("picture", "palettes");
	bytes = board_stat("vram_bytes");
	for (int key = 0; key < 12; key++) {
		for (int i = key % 3; i < 8 * 8; i += 3)
			picture_set(picture, 160 + 8 * key + i % 8, 160 + i / 8,
				    0xa08898 + 0x101010 * (i % 4));
		canvas_update(picture, 160 + 8 * key, 160, 8, 8);
		usleep(100000);
	}
	await_improvement();
	bytes = board_stat("vram_bytes") - bytes;
	tap_check(palettes == board_value("picture", "palettes") && bytes <= 12 * 8 * 8 * 3 / 2,
		  "typing twelve glyphs loads no palette, and writes %lld bytes", bytes);
}

static void test_few_colors(void)
{
	struct picture *picture = picture_new(WIDTH, HEIGHT), *expected = picture_copy(picture);

	/* Most of them have one pixel, and no sample. */
	picture_fill(picture, 0, 0, WIDTH, HEIGHT, BACKGROUND);
	for (int i = 1; i < 63; i++)
		picture_set(picture, i * 5, i * 3, i * 0x3b5d27 & 0xffffff);
	canvas_show(picture);
	await_improvement();
	picture_set(picture, 300, 7, 0x123457);
	canvas_update(picture, 300, 7, 1, 1);
	await_improvement();

	for (int i = 0; i < PIXELS; i++)
		expected->pixels[i] = chip_shows(picture->pixels[i]);
	expect_frame(expected, "a picture of 64 colors is exact");
}

static void test_film(void)
{
	struct picture *picture = desktop(1), *before, *after;
	int frame = 0, flickered = 0;

	free(improved(picture));
	before = board_frame();
	for (; frame < 20; frame++) {
		paint_scenery(picture, 0, WIDTH / 2, 10 + frame);
		canvas_show(picture);
		usleep(60000);
		after = board_frame();
		for (int i = 0; i < PIXELS; i++)
			flickered += i % WIDTH >= WIDTH / 2 &&
				     before->pixels[i] != after->pixels[i];
		free(after);
	}
	tap_check(!flickered, "what stands beside a film stays as it is");

	for (; frame < 200 && board_value("picture", "adapted"); frame++) {
		paint_scenery(picture, 0, WIDTH, frame);
		canvas_show(picture);
		usleep(30000);
	}
	tap_check(frame < 200, "a film that fills the screen gets the fixed palette");
}

static void test_settings(void)
{
	struct picture *picture = desktop(3), *adapted = improved(picture);

	tap_check(try_write(attribute_path("adaptive_palette"), "maybe") == EINVAL,
		  "a bad value is refused");
	try_write(attribute_path("adaptive_palette"), "0");
	expect_frame(in_fixed_palette(picture), "turned off, it gives the fixed palette at once");
	await_improvement();
	tap_check(board_value("picture", "table_bytes") < 64 << 10, "and frees its tables");

	try_write(attribute_path("adaptive_palette"), "1");
	await_improvement();
	adapted = board_frame();
	tap_check(!count_inexact(picture, adapted, STRIPE), "turned on, it needs no drawing");
}

static void test_kms(void)
{
	struct picture *picture = desktop(5), *shown = improved(picture);
	long long bytes = board_stat("vram_bytes");
	__u32 lut[LUT_SIZE];
	int fd;

	for (int i = 0; i < LUT_SIZE; i++)
		lut[i] = (255 - i) * 0x010101;
	for (int i = 0; i < PIXELS; i++)
		shown->pixels[i] = chip_shows(shown->pixels[i] ^ 0xffffff);
	set_lut(lut);
	commit();
	expect_frame(shown, "GAMMA_LUT applies");
	tap_check(bytes == board_stat("vram_bytes"), "without a redraw");
	set_lut(NULL);
	commit();

	fd = open("/sys/kernel/debug/dri/0/crtc-0/crc/data", O_RDONLY);
	await_improvement();
	expect_frame(in_fixed_palette(picture), "while CRCs are read, the palette is fixed");
	close(fd);
}

int main(void)
{
	bits = atoi(text_of(attribute_path("color_bits")));
	dither_for_palette(bits);
	canvas_open(WIDTH, HEIGHT);
	tap_check(!strcmp(text_of(attribute_path("adaptive_palette")), "1"), "it is on by default");

	test_desktop(0);
	test_desktop(2);
	test_rest();
	test_typing();
	test_few_colors();
	test_film();
	test_settings();
	if (canvas_is_kms())
		test_kms();
	return tap_done();
}
