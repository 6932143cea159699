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
