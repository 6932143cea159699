/* SPDX-License-Identifier: GPL-2.0-only */
/* Colors in CIELAB, where distance follows the eye, and the search for the nearest of a set. */
#ifndef RAMDAC_PICTURE_LAB_H
#define RAMDAC_PICTURE_LAB_H

#include <linux/bitmap.h>

#include "format.h"

/* A difference that the eye can just see is about two of CIELAB's units. */
#define RAMDAC_LAB_UNIT		16
#define RAMDAC_LAB_ROOTS	1024
#define RAMDAC_LAB_LIGHTNESSES	128

/**
 * struct ramdac_lab - a color, in units of 1 / %RAMDAC_LAB_UNIT
 * @axis: lightness, from 0 up; green to red; and blue to yellow
 */
struct ramdac_lab {
	s16 axis[3];
};

/**
 * struct ramdac_finder - some entries of a palette, sorted so that the nearest is quickly found
 * @roots: CIELAB's curve, which is mostly a cube root
 * @count: how many entries there are
 * @sorted: the entries, by lightness
 * @sorted.lab: the color of one
 * @sorted.entry: its number
 * @first: for each whole unit of lightness, the first of @sorted that is at least so light
 * @last: the last one that was found
 */
struct ramdac_finder {
	u16 roots[RAMDAC_LAB_ROOTS + 1];
	int count;
	struct ramdac_found {
		struct ramdac_lab lab;
		u8 entry;
	} sorted[RAMDAC_PALETTE_SIZE];
	u16 first[RAMDAC_LAB_LIGHTNESSES];
	const struct ramdac_found *last;
};

/* The square of the distance between two colors. */
static __always_inline u32 ramdac_lab_distance(const struct ramdac_lab *a,
					       const struct ramdac_lab *b)
{
	int x = a->axis[0] - b->axis[0], y = a->axis[1] - b->axis[1], z = a->axis[2] - b->axis[2];

	return x * x + y * y + z * z;
}

void ramdac_finder_init(struct ramdac_finder *finder);
struct ramdac_lab ramdac_lab_of(const struct ramdac_finder *finder, struct ramdac_rgb color);
void ramdac_finder_fill(struct ramdac_finder *finder, const struct ramdac_rgb *palette,
			const unsigned long *entries);
const struct ramdac_found *ramdac_find_nearest(struct ramdac_finder *finder,
					       const struct ramdac_lab *color);

#endif
