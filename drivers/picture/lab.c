// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>

#include "dither.h"
#include "lab.h"

/* Light runs up to 65536, and its root up to 4096. */
#define LIGHT_STEP	(65536 / RAMDAC_LAB_ROOTS)
#define ROOT_ONE	4096
/* Below this much light the curve is the straight line 7.787 t + 16 / 116. */
#define LINEAR_LIGHT	580
#define ROOT_OF_BLACK	565

void ramdac_finder_init(struct ramdac_finder *finder)
{
	u32 root = 0;

	for (u32 i = 0; i <= RAMDAC_LAB_ROOTS; i++) {
		u32 light = i * LIGHT_STEP;

		while ((root * root >> 8) * root >> 12 < light)
			root++;
		finder->roots[i] = light > LINEAR_LIGHT ? root :
							  ROOT_OF_BLACK + light * 1993 / 4096;
	}
}

static __always_inline int root_of(const struct ramdac_finder *finder, u32 light)
{
	const u16 *root = &finder->roots[light / LIGHT_STEP];

	return root[0] + (root[1] - root[0]) * (light % LIGHT_STEP) / LIGHT_STEP;
}

/* The weights are those of sRGB, and each row of them adds up to 1 << 12, so that white is 1. */
struct ramdac_lab ramdac_lab_of(const struct ramdac_finder *finder, struct ramdac_rgb color)
{
	u32 red = ramdac_light[color.red], green = ramdac_light[color.green];
	u32 blue = ramdac_light[color.blue];
	int x = root_of(finder, (1777 * red + 1541 * green + 778 * blue) >> 12);
	int y = root_of(finder, (871 * red + 2929 * green + 296 * blue) >> 12);
	int z = root_of(finder, (73 * red + 448 * green + 3575 * blue) >> 12);

	return (struct ramdac_lab){ {
		(y - ROOT_OF_BLACK) * 116 * RAMDAC_LAB_UNIT / ROOT_ONE,
		(x - y) * 500 * RAMDAC_LAB_UNIT / ROOT_ONE,
		(y - z) * 200 * RAMDAC_LAB_UNIT / ROOT_ONE,
	} };
}

/* Takes those of a palette's entries whose bits are set; there is at least one. */
void ramdac_finder_fill(struct ramdac_finder *finder, const struct ramdac_rgb *palette,
			const unsigned long *entries)
{
	int place;

	finder->count = 0;
	finder->last = finder->sorted;
	for (unsigned int entry = 0; entry < RAMDAC_PALETTE_SIZE; entry++) {
		struct ramdac_lab lab;

		if (!test_bit(entry, entries))
			continue;
		lab = ramdac_lab_of(finder, palette[entry]);
		for (place = finder->count++;
		     place && finder->sorted[place - 1].lab.axis[0] > lab.axis[0]; place--)
			finder->sorted[place] = finder->sorted[place - 1];
		finder->sorted[place] = (struct ramdac_found){ lab, entry };
	}

	place = 0;
	for (int lightness = 0; lightness < RAMDAC_LAB_LIGHTNESSES; lightness++) {
		while (place < finder->count - 1 &&
		       finder->sorted[place].lab.axis[0] < lightness * RAMDAC_LAB_UNIT)
			place++;
		finder->first[lightness] = place;
	}
}

struct search {
	int lightness, redness, yellowness;
	const struct ramdac_found *best;
	u32 least;
};

/* Walks away from the color's lightness, until that alone rules out the rest. */
static __always_inline void walk(struct search *search, const struct ramdac_found *found,
				 const struct ramdac_found *end, int step)
{
	for (; found != end; found += step) {
		int lighter = found->lab.axis[0] - search->lightness, redder, yellower;
		u32 distance = lighter * lighter;

		if (distance >= search->least)
			return;
		redder = found->lab.axis[1] - search->redness;
		distance += redder * redder;
		if (distance >= search->least)
			continue;
		yellower = found->lab.axis[2] - search->yellowness;
		distance += yellower * yellower;
		if (distance < search->least) {
			search->least = distance;
			search->best = found;
		}
	}
}

/* The last answer is tried first. It is often near, and then cuts the search short. */
const struct ramdac_found *ramdac_find_nearest(struct ramdac_finder *finder,
					       const struct ramdac_lab *color)
{
	int lightness = clamp(color->axis[0] / RAMDAC_LAB_UNIT, 0, RAMDAC_LAB_LIGHTNESSES - 1);
	const struct ramdac_found *end = finder->sorted + finder->count;
	const struct ramdac_found *middle = finder->sorted + finder->first[lightness];
	struct search search = {
		color->axis[0], color->axis[1], color->axis[2], finder->last,
		ramdac_lab_distance(&finder->last->lab, color)
	};

	while (middle < end && middle->lab.axis[0] < search.lightness)
		middle++;
	walk(&search, middle, end, 1);
	walk(&search, middle - 1, finder->sorted - 1, -1);
	finder->last = search.best;
	return search.best;
}
