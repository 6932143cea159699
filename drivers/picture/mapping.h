/* SPDX-License-Identifier: GPL-2.0-only */
/* From XRGB8888 to a palette that was chosen for a picture. Nothing here needs a device. */
#ifndef RAMDAC_PICTURE_MAPPING_H
#define RAMDAC_PICTURE_MAPPING_H

#include "dither.h"
#include "lab.h"

/* The dither matrix has this many places each way. */
#define RAMDAC_MAPPING_PERIOD	4
#define RAMDAC_MAPPING_PLACES	(RAMDAC_MAPPING_PERIOD * RAMDAC_MAPPING_PERIOD)
#define RAMDAC_MAPPING_CELLS	(32 * 32 * 32)

/**
 * struct ramdac_palette - a palette, and the colors that it is to show without dither
 * @colors: its entries, as the chip shows them
 * @exact: those colors, as 0xRRGGBB. Each has an entry, as far as the chip's bits go.
 * @nr_exact: how many there are
 */
struct ramdac_palette {
	struct ramdac_rgb colors[RAMDAC_PALETTE_SIZE];
	u32 exact[RAMDAC_PALETTE_SIZE];
	unsigned int nr_exact;
};

/**
 * struct ramdac_mapping - the tables that give each pixel its entry
 * @guns: for each place of the matrix, what each byte of a pixel adds to its key
 * @cells: for each cell of color space, the entries for the two squares of a checkerboard
 * @special: for each hash of a key, 0 unless a gray or an exact color has it; if just one exact
 *	color does, its entry
 * @owners: for such a hash, that color
 * @grays: for each place of the matrix, the entry of each gray
 * @exact: a hash table of the other exact colors, each shifted up and with its entry below
 * @settled: the cells whose entries have been looked for in this palette
 * @steady: the entries that never change, and that the fixed palette has too
 * @color_bits: bits that the chip keeps of each gun
 * @colors: the palette
 * @finder: those of its entries that may be used
 */
struct ramdac_mapping {
	u32 guns[RAMDAC_MAPPING_PLACES][3][256];
	u8 cells[RAMDAC_MAPPING_CELLS * 2];
	u8 special[256];
	u32 owners[256];
	u8 grays[RAMDAC_MAPPING_PLACES][256];
	u32 exact[2 * RAMDAC_PALETTE_SIZE];
	DECLARE_BITMAP(settled, RAMDAC_MAPPING_CELLS);
	DECLARE_BITMAP(steady, RAMDAC_PALETTE_SIZE);
	unsigned int color_bits;
	struct ramdac_rgb colors[RAMDAC_PALETTE_SIZE];
	struct ramdac_finder finder;
};

/* What a chip that keeps the top @bits of each gun shows for a color. */
static inline struct ramdac_rgb ramdac_as_shown(struct ramdac_rgb color, unsigned int bits)
{
	return (struct ramdac_rgb){
		ramdac_widen(color.red >> (8 - bits), bits),
		ramdac_widen(color.green >> (8 - bits), bits),
		ramdac_widen(color.blue >> (8 - bits), bits),
	};
}

static inline bool ramdac_is_gray(struct ramdac_rgb color)
{
	return color.red == color.green && color.green == color.blue;
}

/* Spreads colors over the numbers below 1 << @bits. */
static __always_inline u32 ramdac_hash_color(u32 rgb, unsigned int bits)
{
	return rgb * 0x9e3779b1U >> (32 - bits);
}

unsigned int ramdac_find_color(const struct ramdac_rgb *colors, const unsigned long *entries,
			       struct ramdac_rgb color);
void ramdac_mapping_init(struct ramdac_mapping *mapping, const struct ramdac_dither *fixed);
void ramdac_mapping_use(struct ramdac_mapping *mapping, const struct ramdac_palette *palette,
			const unsigned long *usable);
void ramdac_mapping_unsettle(struct ramdac_mapping *mapping);
void ramdac_map_line(struct ramdac_mapping *mapping, u8 *to, const u32 *from, unsigned int pixels,
		     unsigned int x, unsigned int y, bool settles);

#endif
