// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: show-pictures [--film] PICTURE SHOWN...
 * Shows each PPM file in turn at 32 bits, and saves what the monitor shows once it has been
 * improved. With --film all but the top of the picture pans instead, and is saved as it passes
 * its place.
 */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/canvas.h"

#define FILM_FRAMES	12

static void pan_to(const struct picture *picture)
{
	struct picture *frame = picture_copy(picture);
	int count = picture->width * picture->height;

	for (int left = FILM_FRAMES - 1; left >= 0; left--) {
		for (int i = count / 8; i < count; i++)
			frame->pixels[i] = picture->pixels[(i + 5 * left) % count];
		canvas_show(frame);
		usleep(left ? 60000 : 0);
	}
	free(frame);
}

int main(int argc, char **argv)
{
	bool film = argc > 1 && !strcmp(argv[1], "--film");

	if (argc - film < 3 || (argc - film) % 2 == 0)
		tap_bail("usage: show-pictures [--film] PICTURE SHOWN...");

	for (int i = 1 + film; i < argc; i += 2) {
		struct picture *picture = picture_load(argv[i]), *shown;

		if (i == 1 + film)
			canvas_open(picture->width, picture->height);
		if (film) {
			pan_to(picture);
		} else {
			canvas_show(picture);
			await_improvement();
		}
		shown = board_frame();
		picture_save(shown, argv[i + 1]);
		free(shown);
		free(picture);
	}
	return 0;
}
