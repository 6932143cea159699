// SPDX-License-Identifier: GPL-2.0-only
/* What flips without damage clips write to VRAM, and the dither switch. */
#include "lib/kms.h"

#define SQUARE	32

static struct buffer *buffers[2];
static int shown;

/* Flips to a copy of the picture on show, with a square in it if @color is not 0. */
static long long flip(__u32 color)
{
	long long before = board_stat("vram_bytes");
	struct buffer *next = buffers[!shown];

	memcpy(next->map, buffers[shown]->map, next->size);
	for (int i = 0; color && i < SQUARE * SQUARE; i++)
		buffer_put(next, 101 + i % SQUARE, 77 + i / SQUARE, color);
	set_view(next, 0, 0, 1);
	commit();
	shown = !shown;
	return board_stat("vram_bytes") - before;
}

static void test_flips(void)
{
	static const __u32 colors[] = { 0xff0000, 0x00ff00, 0x123456 };
	long long pixel = vram_bpp() / 8, bytes = flip(0);

	tap_check(!bytes, "the first picture again costs %lld bytes", bytes);
	for (size_t i = 0; i < ARRAY_SIZE(colors); i++) {
		bytes = flip(colors[i]);
		/* Each line may touch one word more than it fills. */
		tap_check(bytes >= SQUARE * SQUARE * pixel * 9 / 10 &&
			  bytes <= SQUARE * (SQUARE * pixel + 4), "a square costs %lld", bytes);
		bytes = flip(0) + flip(0);
		tap_check(!bytes, "the same frame again costs %lld", bytes);
		expect_buffer(buffers[shown], NULL, "the square shows");
	}
}

static void test_forgetting(void)
{
	struct picture *expected = render(buffers[shown], NULL, 0, 0, 1);

	board_write("vram", "someone else has written here");
	flip(0);
	flip(0xffffff);
	flip(0x123456);
	expect_frame(expected, "what someone else wrote is repaired");
	free(expected);
}

static void test_switch(void)
{
	struct picture *plain;
	int different = 0;

	for (int i = 0; i < WIDTH * HEIGHT; i++)
		buffer_put(buffers[shown], i % WIDTH, i / WIDTH, 0x3060c0);
	drmModeDirtyFB(kms.fd, buffers[shown]->id, NULL, 0);

	tap_check(!strcmp(text_of(attribute_path("dither")), "1"), "dither is on by default");
	tap_check(try_write(attribute_path("dither"), "maybe") == EINVAL, "a bad value is refused");
	tap_check(!try_write(attribute_path("dither"), "0") &&
		  !strcmp(text_of(attribute_path("dither")), "0"), "it can be turned off");
	plain = board_frame();
	for (int i = 0; i < WIDTH * HEIGHT; i++)
		different += plain->pixels[i] != plain->pixels[0];
	tap_check(!different && (vram_bpp() != 8 || kms.chip->gray || plain->pixels[0] == 0x3366cc),
		  "a flat color is then flat at once, as %06x", plain->pixels[0]);
	free(plain);

	try_write(attribute_path("dither"), "1");
	expect_buffer(buffers[shown], NULL, "dither is back");
}

int main(void)
{
	kms_open();
	for (int i = 0; i < 2; i++)
		buffers[i] = noise(DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, 1);
	show(&small_mode, buffers[0], NULL);

	test_flips();
	test_forgetting();
	test_switch();
	return tap_done();
}
