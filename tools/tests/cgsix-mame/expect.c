// SPDX-License-Identifier: GPL-2.0-only
/* Usage: expect PICTURE. Writes what MAME should show of the cgsix's scene, as a PPM file. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "../../../kunit/boards/cgsix-scene.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

int main(int argc, char **argv)
{
	static unsigned char screen[SCENE_WIDTH * SCENE_HEIGHT];
	unsigned int picture = argc == 2 ? atoi(argv[1]) : -1;

	if (picture >= ARRAY_SIZE(scene_cursor_at))
		errx(2, "usage: expect PICTURE");

	for (size_t i = 0; i < ARRAY_SIZE(scene_steps); i++) {
		struct scene_step step = scene_steps[i];

		/* MAME leaves out a copy's last row and column. */
		step.width -= step.kind == SCENE_COPY;
		step.height -= step.kind == SCENE_COPY;
		scene_paint(&step, screen);
	}

	printf("P6 %d %d 255\n", SCENE_WIDTH, SCENE_HEIGHT);
	for (int y = 0; y < SCENE_HEIGHT; y++)
		for (int x = 0; x < SCENE_WIDTH; x++)
			for (int shift = 16; shift >= 0; shift -= 8)
				putchar(scene_shown(screen, picture, x, y) >> shift & 0xff);
	return 0;
}
