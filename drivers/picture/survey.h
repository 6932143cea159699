/* SPDX-License-Identifier: GPL-2.0-only */
/* What is known of a picture's colors. Nothing here needs a device. */
#ifndef RAMDAC_PICTURE_SURVEY_H
#define RAMDAC_PICTURE_SURVEY_H

#include "mapping.h"

#define RAMDAC_SAMPLE_BITS	13
#define RAMDAC_SAMPLES		((int)BIT(RAMDAC_SAMPLE_BITS))
#define RAMDAC_NO_SAMPLE	U32_MAX

/* A picture with no more colors than this gets an entry for each. */
#define RAMDAC_FEW_COLORS	96
#define RAMDAC_CENSUS_BITS	8

/**
 * struct ramdac_census - all the colors of a picture, as long as they are few
 * @count: how many, or one more than %RAMDAC_FEW_COLORS if there are too many
 * @colors: the colors, as 0xRRGGBB
 * @slots: a hash table of their places in @colors, counted from 1
 */
struct ramdac_census {
	unsigned int count;
	u32 colors[RAMDAC_FEW_COLORS];
	u8 slots[1 << RAMDAC_CENSUS_BITS];
};

/**
 * struct ramdac_survey - a picture's colors
 * @samples: the color at each ramdac_sample_place(), or %RAMDAC_NO_SAMPLE
 * @per_screen: how many of those fall in an area of the screen's size; the picture may be larger
 * @census: all of the colors, if they are few
 */
struct ramdac_survey {
	u32 samples[RAMDAC_SAMPLES];
	unsigned int per_screen;
	struct ramdac_census census;
};

/* Steps of the golden ratio across the picture spread the samples evenly, and in no columns. */
static inline void ramdac_sample_place(unsigned int sample, unsigned int width,
				       unsigned int height, unsigned int *x, unsigned int *y)
{
	*x = ramdac_hash_color(sample, 16) * width >> 16;
	*y = sample * height >> RAMDAC_SAMPLE_BITS;
}

static inline bool ramdac_census_is_full(const struct ramdac_census *census)
{
	return census->count > RAMDAC_FEW_COLORS;
}

/* Adds pixels of XRGB8888 to a census, which is all zeros to begin with. */
static inline void ramdac_census_add(struct ramdac_census *census, const u32 *pixels,
				     unsigned int count)
{
	for (const u32 *end = pixels + count; pixels < end && !ramdac_census_is_full(census);) {
		u32 word = *pixels, rgb = le32_to_cpu((__force __le32)word) & 0xffffff;
		u8 slot = ramdac_hash_color(rgb, RAMDAC_CENSUS_BITS);

		while (census->slots[slot] && census->colors[census->slots[slot] - 1] != rgb)
			slot++;
		if (!census->slots[slot] && ++census->count <= RAMDAC_FEW_COLORS) {
			census->colors[census->count - 1] = rgb;
			census->slots[slot] = census->count;
		}
		while (++pixels < end && *pixels == word)
			;
	}
}

#endif
