// SPDX-License-Identifier: GPL-2.0-only
/* From a picture to a cursor, by the DRM front end's own code. */
#include "formats.h"

#include "../../drivers/drm/reduce.h"

void cursor_reduce(struct cursor *cursor, unsigned int nr_colors)
{
	struct ramdac_cursor_image image = {};

	ramdac_drm_reduce_cursor(&image, nr_colors, (const u8 *)cursor->argb,
				 sizeof(cursor->argb[0]), CURSOR_SIZE, CURSOR_SIZE);
	for (int y = 0; y < CURSOR_SIZE; y++) {
		for (int x = 0; x < CURSOR_SIZE; x++) {
			unsigned int slot = ramdac_cursor_pixel(&image, x, y);
			struct ramdac_rgb rgb = image.colors[slot];

			cursor->pixels[y][x] = slot;
			if (slot)
				cursor->colors[slot - 1] =
					rgb.red << 16 | rgb.green << 8 | rgb.blue;
		}
	}
}

/* For --colors: the color that comes first in the picture becomes 3, the next 2, and the last 1. */
void cursor_number_colors(struct cursor *cursor)
{
	u8 numbers[CURSOR_COLORS + 1] = {}, next = CURSOR_COLORS;
	u32 colors[CURSOR_COLORS];

	memcpy(colors, cursor->colors, sizeof(colors));
	for (int i = 0; i < CURSOR_SIZE * CURSOR_SIZE; i++) {
		u8 *pixel = &cursor->pixels[i / CURSOR_SIZE][i % CURSOR_SIZE];

		if (*pixel && !numbers[*pixel]) {
			numbers[*pixel] = next--;
			cursor->colors[next] = colors[*pixel - 1];
		}
		*pixel = numbers[*pixel];
	}
}
