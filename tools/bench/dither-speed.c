// SPDX-License-Identifier: GPL-2.0-only
/*
 * Our dither against the line converter of DRM's RGB332 helper, which 13-dither takes from the
 * kernel's source. Each copies its result once, and the helper its input too, as in the kernel.
 */
#include <time.h>

#include "picture-shim.h"

#include "../../drivers/picture/dither-tables.c"
#include "../../drivers/picture/dither.c"

#include "drm-helper.c"

#define WIDTH		1280
#define HEIGHT		1024
#define ROUNDS		200
#define AT_LEAST	0.7

static struct ramdac_dither dither;
static u32 picture[HEIGHT][WIDTH], cached[WIDTH];
static u8 converted[WIDTH];
u8 screen[HEIGHT][WIDTH];

static noinline void ours(int y)
{
	ramdac_dither_line(&dither, converted, (u8 *)picture[y], WIDTH, 0, y);
}

static noinline void theirs(int y)
{
	memcpy(cached, picture[y], sizeof(cached));
	drm_fb_xrgb8888_to_rgb332_line(converted, cached, WIDTH);
}

static double time_frame(void (*convert)(int y))
{
	struct timespec start, end;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
	for (int y = 0; y < HEIGHT; y++) {
		convert(y);
		memcpy(screen[y], converted, WIDTH);
	}
	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
	return end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9;
}

int main(void)
{
	struct ramdac_dither_target target = { RAMDAC_PIXEL_CUBE8, 8, .on = true };
	double our_best = 1e9, their_best = 1e9;

	ramdac_dither_prepare(&dither, &target);
	for (int i = 0; i < WIDTH * HEIGHT; i++)
		picture[i / WIDTH][i % WIDTH] = rand();
	for (int round = 0; round < ROUNDS; round++) {
		our_best = min(our_best, time_frame(ours));
		their_best = min(their_best, time_frame(theirs));
	}

	printf("Speed dithered to 8 bits, against DRM's RGB332 helper, on the host's own CPU\n");
	printf("  %.2f (at least %.2f)%s\n", their_best / our_best, AT_LEAST,
	       their_best / our_best < AT_LEAST ? " MISSED" : "");
	return their_best / our_best < AT_LEAST;
}
