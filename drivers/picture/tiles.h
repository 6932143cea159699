/* SPDX-License-Identifier: GPL-2.0-only */
/* Which parts of a picture are changing, and which have yet to be improved. */
#ifndef RAMDAC_PICTURE_TILES_H
#define RAMDAC_PICTURE_TILES_H

#include "mirror.h"

#define RAMDAC_TILE_WIDTH	32
#define RAMDAC_TILE_HEIGHT	16

/* A tile that changes starts at the last of these, and goes down by one at each tick. */
enum ramdac_tile_age {
	RAMDAC_TILE_DONE,
	RAMDAC_TILE_STILL,	/* it stays here until it has been improved */
	RAMDAC_TILE_SLOWING,
	RAMDAC_TILE_MOVING,
	RAMDAC_TILE_CHANGED,
};

/**
 * struct ramdac_tiles - the tiles of a frame of 8-bit pixels
 * @columns: how many there are across
 * @rows: how many there are down
 * @ages: an &enum ramdac_tile_age for each, row by row
 */
struct ramdac_tiles {
	unsigned int columns;
	unsigned int rows;
	u8 ages[];
};

static inline u8 *ramdac_tile_at(struct ramdac_tiles *tiles, unsigned int x, unsigned int y)
{
	return &tiles->ages[y / RAMDAC_TILE_HEIGHT * tiles->columns + x / RAMDAC_TILE_WIDTH];
}

struct ramdac_tiles *ramdac_tiles_alloc(unsigned int width, unsigned int height);
void ramdac_tiles_note(struct ramdac_tiles *tiles, const struct ramdac_mirror *shown,
		       unsigned int x, unsigned int y, u32 *words, unsigned int len);
void ramdac_tiles_tick(struct ramdac_tiles *tiles, unsigned int counts[RAMDAC_TILE_CHANGED]);
void ramdac_tiles_redo(struct ramdac_tiles *tiles);

#endif
