// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: plain-colors truncate|cube PICTURE RESULT
 * The two plain ways to 8 bits: dropping the low bits for RGB332, and a 6x6x6 cube with an 8x8
 * ordered dither in linear light.
 */
#include <math.h>
#include <string.h>

#include "../selftests/lib/selftest.h"

static double light_of(int value)
{
	return value <= 10 ? value / 255.0 / 12.92 : pow((value / 255.0 + 0.055) / 1.055, 2.4);
}

static int truncated(int value, int bits)
{
	return lround((value >> (8 - bits)) * 255.0 / ((1 << bits) - 1));
}

static int in_cube(int value, int x, int y)
{
	int low = value / 51 * 51, threshold = 0;

	for (int bit = 0; bit < 3; bit++)
		threshold = threshold << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return low + 51 * (light_of(value) - light_of(low) >
			   (63.5 - threshold) / 64 * (light_of(low + 51) - light_of(low)));
}

int main(int argc, char **argv)
{
	struct picture *picture;

	if (argc != 4)
		tap_bail("usage: plain-colors truncate|cube PICTURE RESULT");
	picture = picture_load(argv[2]);
	for (int i = 0; i < picture->width * picture->height; i++) {
		__u32 rgb = 0;

		for (int shift = 16; shift >= 0; shift -= 8) {
			int value = picture->pixels[i] >> shift & 0xff;

			if (strcmp(argv[1], "cube"))
				value = truncated(value, shift ? 3 : 2);
			else
				value = in_cube(value, i % picture->width, i / picture->width);
			rgb |= value << shift;
		}
		picture->pixels[i] = rgb;
	}
	picture_save(picture, argv[3]);
	return 0;
}
