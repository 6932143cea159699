// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: expect-rectangles WIDTH HEIGHT DESCRIPTION
 * Paints the lines "X Y WIDTH HEIGHT RRGGBB" of its input on black, and expects that picture.
 */
#include <stdio.h>
#include <stdlib.h>

#include "selftest.h"

int main(int argc, char **argv)
{
	struct picture *picture;
	int x, y, width, height;
	unsigned int color;

	if (argc != 4)
		tap_bail("expect-rectangles needs a width, a height and a description");

	others_are_drawing();
	picture = picture_new(atoi(argv[1]), atoi(argv[2]));
	while (scanf("%d %d %d %d %x", &x, &y, &width, &height, &color) == 5)
		picture_fill(picture, x, y, width, height, color);
	expect_frame(picture, "%s", argv[3]);
	free(picture);
	return tap_done();
}
