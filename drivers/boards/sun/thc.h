/* SPDX-License-Identifier: GPL-2.0-only */
/* The THC, which has the video switch, the interrupt and the cursor of a cgsix and of a TCX. */
#ifndef RAMDAC_THC_H
#define RAMDAC_THC_H

#include <linux/bitfield.h>
#include <linux/io.h>

#include "sun.h"

#define THC_MISC		0x818
#define  THC_RESET		BIT(12)
#define  THC_VIDEO		BIT(10)
#define  THC_SYNC		BIT(7)
#define  THC_INTERRUPT		BIT(5)
#define  THC_PENDING		BIT(4)		/* writing 1 dismisses it */
#define THC_CURSOR_POSITION	0x8fc
#define  THC_CURSOR_X		GENMASK(31, 16)
#define  THC_CURSOR_Y		GENMASK(15, 0)
#define THC_CURSOR_MASK		0x900
#define THC_CURSOR_IMAGE	0x980

/**
 * struct thc_row - a row of the cursor, with the leftmost pixel in the top bit
 * @mask: clear bits are transparent
 * @image: set bits are foreground
 */
struct thc_row {
	u32 mask;
	u32 image;
};

static inline struct thc_row thc_pack_row(const struct ramdac_cursor_image *image, unsigned int y)
{
	struct thc_row row = {};

	for (unsigned int x = 0; x < SUN_CURSOR_SIZE; x++) {
		unsigned int slot = ramdac_cursor_pixel(image, x, y);

		row.mask = row.mask << 1 | (slot >= SUN_CURSOR_FIRST_SLOT);
		row.image = row.image << 1 | (slot > SUN_CURSOR_FIRST_SLOT);
	}
	return row;
}

static inline void thc_write_row(void __iomem *thc, unsigned int y, struct thc_row row)
{
	iowrite32be(row.mask, thc + THC_CURSOR_MASK + 4 * y);
	iowrite32be(row.image, thc + THC_CURSOR_IMAGE + 4 * y);
}

/* Far outside the screen, a coordinate would wrap back onto it, so such a cursor is hidden. */
static inline bool thc_cursor_is_on_screen(const struct sun_board *sun, int x, int y)
{
	return x > -SUN_CURSOR_SIZE && x < (int)sun->width &&
	       y > -SUN_CURSOR_SIZE && y < (int)sun->height;
}

static inline void thc_place_cursor(void __iomem *thc, int x, int y)
{
	iowrite32be(FIELD_PREP(THC_CURSOR_X, (u16)x) | FIELD_PREP(THC_CURSOR_Y, (u16)y),
		    thc + THC_CURSOR_POSITION);
}

static inline void thc_hide_cursor(void __iomem *thc)
{
	thc_place_cursor(thc, -SUN_CURSOR_SIZE, -SUN_CURSOR_SIZE);
}

#endif
