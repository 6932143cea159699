// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "tiles.h"

/* Returns tiles that have all just changed, to be freed with kfree(); or NULL. */
struct ramdac_tiles *ramdac_tiles_alloc(unsigned int width, unsigned int height)
{
	unsigned int columns = DIV_ROUND_UP(width, RAMDAC_TILE_WIDTH);
	unsigned int rows = DIV_ROUND_UP(height, RAMDAC_TILE_HEIGHT);
	struct ramdac_tiles *tiles;

	tiles = kmalloc(struct_size(tiles, ages, columns * rows), GFP_KERNEL | __GFP_NOWARN);
	if (!tiles)
		return NULL;
	tiles->columns = columns;
	tiles->rows = rows;
	memset(tiles->ages, RAMDAC_TILE_CHANGED, columns * rows);
	return tiles;
}

/**
 * ramdac_tiles_note() - mark the tiles in which part of a line differs from the frame on show
 * @tiles: the tiles
 * @shown: the mirror of that frame, or NULL if it is not known
 * @x: the column at which the part starts
 * @y: its line
 * @words: its pixels, as for ramdac_mirror_write()
 * @len: how many
 */
void ramdac_tiles_note(struct ramdac_tiles *tiles, const struct ramdac_mirror *shown,
		       unsigned int x, unsigned int y, u32 *words, unsigned int len)
{
	u8 *ages = ramdac_tile_at(tiles, 0, y);
	u32 offset, head, count;
	const u32 *held;

	if (!shown) {
		memset(ages + x / RAMDAC_TILE_WIDTH, RAMDAC_TILE_CHANGED,
		       (x + len - 1) / RAMDAC_TILE_WIDTH - x / RAMDAC_TILE_WIDTH + 1);
		return;
	}

	offset = shown->extent.start + y * shown->extent.pitch + x;
	head = offset % 4;
	count = DIV_ROUND_UP(head + len, 4);
	held = shown->words + ramdac_mirror_complete_words(shown, offset, words, len);
	for (u32 i = 0; (i += ramdac_count_equal(held + i, words + i, count - i)) < count;) {
		/* Unless the pitch is a whole number of words, a word may lie in two tiles. */
		u32 first = (x + max(4 * i, head) - head) / RAMDAC_TILE_WIDTH;
		u32 last = (x + min(4 * i + 3 - head, len - 1)) / RAMDAC_TILE_WIDTH;

		ages[first] = RAMDAC_TILE_CHANGED;
		ages[last] = RAMDAC_TILE_CHANGED;
		i = clamp(((last + 1) * RAMDAC_TILE_WIDTH - x + head) / 4, i + 1, count);
	}
}

/* Makes the tiles older, and counts how many then have each age. */
void ramdac_tiles_tick(struct ramdac_tiles *tiles, unsigned int counts[RAMDAC_TILE_CHANGED])
{
	memset(counts, 0, RAMDAC_TILE_CHANGED * sizeof(*counts));
	for (u8 *age = tiles->ages; age < tiles->ages + tiles->columns * tiles->rows; age++) {
		if (*age > RAMDAC_TILE_STILL)
			--*age;
		counts[*age]++;
	}
}

/* Has every tile improved again. */
void ramdac_tiles_redo(struct ramdac_tiles *tiles)
{
	for (u8 *age = tiles->ages; age < tiles->ages + tiles->columns * tiles->rows; age++)
		*age = max_t(u8, *age, RAMDAC_TILE_STILL);
}
