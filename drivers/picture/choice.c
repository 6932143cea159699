// SPDX-License-Identifier: GPL-2.0-only
/*
 * Flat colors get entries of their own. The other samples are cut into clusters, always the one
 * with the greatest spread across its widest axis, and k-means then moves each cluster's color to
 * the middle of the samples that are nearest to it.
 *
 * Changing an entry means drawing its pixels twice, so an entry that is near enough stays, and so
 * does the whole palette unless the new one is clearly better.
 */
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "choice.h"

/* Sampling may find less of a color than there is, so this is well below the promised 1/200. */
#define FLAT_SHARE		400
#define FEWEST_FLAT_SAMPLES	4U
/* A cluster whose samples are on average this near to its middle is not cut. */
#define TIGHT_CLUSTER		(RAMDAC_LAB_UNIT / 4)
#define NEAR_ENOUGH		(RAMDAC_LAB_UNIT / 2)
/* A new palette must lower the mean error by this much, and by this share of it. */
#define LEAST_GAIN		(RAMDAC_LAB_UNIT / 8)
#define LEAST_GAIN_SHARE	16

#define TALLY_BITS		(RAMDAC_SAMPLE_BITS + 1)

struct tally {
	u16 sample;
	u16 count;
};

struct point {
	struct ramdac_lab lab;
	u16 sample;
};

struct cluster {
	u32 spread;
	u16 start;
	u16 count;
	s16 middle;
	u8 axis;
};

struct sum {
	u32 red, green, blue, count;
};

struct ramdac_chooser {
	const struct ramdac_mapping *mapping;
	const u32 *samples;
	unsigned int nr_samples;
	unsigned int room;

	/* The flat colors, the commonest first, and their samples. */
	u32 flats[RAMDAC_PALETTE_SIZE];
	u16 flat_counts[RAMDAC_PALETTE_SIZE];
	unsigned int nr_flats;
	DECLARE_BITMAP(is_flat, RAMDAC_SAMPLES);

	union {
		struct tally tallies[1 << TALLY_BITS];
		struct point points[RAMDAC_SAMPLES];
	};
	unsigned int nr_points;
	union {
		struct cluster clusters[RAMDAC_PALETTE_SIZE];
		struct sum sums[RAMDAC_PALETTE_SIZE];
	};

	/* How many samples each entry of the old palette serves. */
	u16 uses[RAMDAC_PALETTE_SIZE];
	/* The new palette, before its colors are moved to the entries that suit them best. */
	struct ramdac_rgb trial[RAMDAC_PALETTE_SIZE];
	DECLARE_BITMAP(in_trial, RAMDAC_PALETTE_SIZE);
	DECLARE_BITMAP(of_cluster, RAMDAC_PALETTE_SIZE);
	struct ramdac_finder finder;
};

size_t ramdac_chooser_size(void)
{
	return sizeof(struct ramdac_chooser);
}

static struct tally *tally_of(struct ramdac_chooser *chooser, u32 rgb)
{
	u32 slot = ramdac_hash_color(rgb, TALLY_BITS);

	while (chooser->tallies[slot].count &&
	       chooser->samples[chooser->tallies[slot].sample] != rgb)
		slot = (slot + 1) % ARRAY_SIZE(chooser->tallies);
	return &chooser->tallies[slot];
}

static void add_flat(struct ramdac_chooser *chooser, u32 rgb, u16 count)
{
	unsigned int place = chooser->nr_flats;

	for (; place && chooser->flat_counts[place - 1] < count; place--) {
		chooser->flats[place] = chooser->flats[place - 1];
		chooser->flat_counts[place] = chooser->flat_counts[place - 1];
	}
	chooser->flats[place] = rgb;
	chooser->flat_counts[place] = count;
	chooser->nr_flats = min(chooser->nr_flats + 1, chooser->room);
}

static void find_flats(struct ramdac_chooser *chooser, unsigned int samples_per_screen)
{
	unsigned int least = max(samples_per_screen / FLAT_SHARE, FEWEST_FLAT_SAMPLES);

	memset(chooser->tallies, 0, sizeof(chooser->tallies));
	for (unsigned int i = 0; i < RAMDAC_SAMPLES; i++) {
		struct tally *tally;

		if (chooser->samples[i] == RAMDAC_NO_SAMPLE)
			continue;
		tally = tally_of(chooser, chooser->samples[i]);
		tally->sample = i;
		tally->count++;
		chooser->nr_samples++;
	}

	for (const struct tally *tally = chooser->tallies;
	     tally < chooser->tallies + ARRAY_SIZE(chooser->tallies); tally++)
		if (tally->count >= least)
			add_flat(chooser, chooser->samples[tally->sample], tally->count);

	if (chooser->nr_flats == chooser->room)
		least = chooser->flat_counts[chooser->room - 1] + 1;
	for (unsigned int i = 0; i < RAMDAC_SAMPLES; i++)
		if (chooser->samples[i] == RAMDAC_NO_SAMPLE ||
		    tally_of(chooser, chooser->samples[i])->count >= least)
			__set_bit(i, chooser->is_flat);
}

static struct ramdac_rgb color_of(const struct ramdac_chooser *chooser, const struct point *point)
{
	return ramdac_unpack(chooser->samples[point->sample]);
}

/* Takes the samples that are not flat, the grays first. Returns how many of those there are. */
static unsigned int find_points(struct ramdac_chooser *chooser)
{
	struct point *points = chooser->points;
	unsigned int nr_grays = 0;

	for (unsigned int i = 0; i < RAMDAC_SAMPLES; i++) {
		struct ramdac_rgb color = ramdac_unpack(chooser->samples[i]);
		struct point *point = &points[chooser->nr_points];

		if (test_bit(i, chooser->is_flat))
			continue;
		*point = (struct point){ ramdac_lab_of(&chooser->finder, color), i };
		chooser->nr_points++;
		if (ramdac_is_gray(color)) {
			swap(*point, points[nr_grays]);
			nr_grays++;
		}
	}
	return nr_grays;
}

/* A quarter of the points is enough to judge a palette by. Returns their total error. */
static u32 judge(struct ramdac_chooser *chooser, const struct ramdac_rgb *colors,
		 const unsigned long *entries, u16 *uses)
{
	u32 error = 0;

	ramdac_finder_fill(&chooser->finder, colors, entries);
	for (const struct point *point = chooser->points;
	     point < chooser->points + chooser->nr_points; point++) {
		const struct ramdac_found *found;

		if (point->sample % 4)
			continue;
		found = ramdac_find_nearest(&chooser->finder, &point->lab);
		error += int_sqrt(ramdac_lab_distance(&found->lab, &point->lab));
		if (uses)
			uses[found->entry]++;
	}
	return 4 * error;
}

static struct cluster measure(const struct ramdac_chooser *chooser, unsigned int start,
			      unsigned int count)
{
	struct cluster cluster = { .start = start, .count = count };
	const struct point *points = chooser->points + start;
	u64 widest = 0, total = 0;

	for (unsigned int axis = 0; count && axis < 3; axis++) {
		u64 squares = 0, spread;
		int sum = 0;

		for (unsigned int i = 0; i < count; i++) {
			int value = points[i].lab.axis[axis];

			sum += value;
			squares += (u32)(value * value);
		}
		spread = squares - div_u64((s64)sum * sum, count);
		total += spread;
		if (spread > widest) {
			widest = spread;
			cluster.axis = axis;
			cluster.middle = DIV_ROUND_CLOSEST(sum, (int)count);
		}
	}
	if (total > count * TIGHT_CLUSTER * TIGHT_CLUSTER)
		cluster.spread = total / RAMDAC_LAB_UNIT;
	return cluster;
}

/* Cuts a cluster at its middle. Returns whether that left points on both sides. */
static bool cut(struct ramdac_chooser *chooser, struct cluster *cluster, struct cluster *other)
{
	struct point *points = chooser->points + cluster->start;
	unsigned int below = 0;

	for (unsigned int i = 0; i < cluster->count; i++) {
		if (points[i].lab.axis[cluster->axis] < cluster->middle) {
			swap(points[i], points[below]);
			below++;
		}
	}
	cluster->spread = 0;
	if (!below)
		return false;
	*other = measure(chooser, cluster->start + below, cluster->count - below);
	*cluster = measure(chooser, cluster->start, below);
	return true;
}

static void add_to_sum(struct sum *sum, struct ramdac_rgb color)
{
	sum->red += color.red;
	sum->green += color.green;
	sum->blue += color.blue;
	sum->count++;
}

static struct ramdac_rgb mean_of(const struct ramdac_chooser *chooser, const struct sum *sum)
{
	unsigned int bits = chooser->mapping->color_bits;

	return (struct ramdac_rgb){
		ramdac_nearest_showable(sum->red, sum->count, bits),
		ramdac_nearest_showable(sum->green, sum->count, bits),
		ramdac_nearest_showable(sum->blue, sum->count, bits),
	};
}

static void add_to_trial(struct ramdac_chooser *chooser, struct ramdac_rgb color, bool of_cluster)
{
	unsigned int entry = find_first_zero_bit(chooser->in_trial, RAMDAC_PALETTE_SIZE);

	if (ramdac_find_color(chooser->trial, chooser->in_trial, color) < RAMDAC_PALETTE_SIZE)
		return;
	chooser->trial[entry] = color;
	__set_bit(entry, chooser->in_trial);
	if (of_cluster)
		__set_bit(entry, chooser->of_cluster);
}

static void start_trial(struct ramdac_chooser *chooser, const struct ramdac_palette *palette)
{
	const struct ramdac_mapping *mapping = chooser->mapping;

	memcpy(chooser->trial, palette->colors, sizeof(chooser->trial));
	bitmap_copy(chooser->in_trial, mapping->steady, RAMDAC_PALETTE_SIZE);
	bitmap_zero(chooser->of_cluster, RAMDAC_PALETTE_SIZE);
	for (unsigned int i = 0; i < chooser->nr_flats; i++)
		add_to_trial(chooser, ramdac_as_shown(ramdac_unpack(chooser->flats[i]),
						      mapping->color_bits), false);
}

/* Grays are shown by grays alone, so they start as a cluster of their own. */
static void add_clusters(struct ramdac_chooser *chooser, unsigned int nr_grays)
{
	unsigned int room = RAMDAC_PALETTE_SIZE -
			    bitmap_weight(chooser->in_trial, RAMDAC_PALETTE_SIZE);
	struct cluster *clusters = chooser->clusters;
	unsigned int count = 2;

	clusters[0] = measure(chooser, nr_grays, chooser->nr_points - nr_grays);
	clusters[1] = measure(chooser, 0, nr_grays);
	while (count < room) {
		struct cluster *widest = clusters;

		for (unsigned int i = 1; i < count; i++)
			if (clusters[i].spread > widest->spread)
				widest = &clusters[i];
		if (!widest->spread)
			break;
		count += cut(chooser, widest, &clusters[count]);
		cond_resched();
	}

	for (const struct cluster *cluster = clusters; cluster < clusters + min(count, room);
	     cluster++) {
		struct sum sum = {};

		for (unsigned int i = 0; i < cluster->count; i++)
			add_to_sum(&sum, color_of(chooser, &chooser->points[cluster->start + i]));
		if (sum.count)
			add_to_trial(chooser, mean_of(chooser, &sum), true);
	}
}

static void center_clusters(struct ramdac_chooser *chooser, unsigned int nr_grays)
{
	ramdac_finder_fill(&chooser->finder, chooser->trial, chooser->in_trial);
	memset(chooser->sums, 0, sizeof(chooser->sums));
	for (const struct point *point = chooser->points + nr_grays;
	     point < chooser->points + chooser->nr_points; point++) {
		u8 entry = ramdac_find_nearest(&chooser->finder, &point->lab)->entry;

		add_to_sum(&chooser->sums[entry], color_of(chooser, point));
		if (point->sample % 256 == 0)
			cond_resched();
	}

	for (unsigned int entry = 0; entry < RAMDAC_PALETTE_SIZE; entry++)
		if (test_bit(entry, chooser->of_cluster) && chooser->sums[entry].count &&
		    !ramdac_is_gray(chooser->trial[entry]))
			chooser->trial[entry] = mean_of(chooser, &chooser->sums[entry]);
}

/* Returns the entry of the old palette that can stand for one of the trial's, or -1. */
static int find_match(struct ramdac_chooser *chooser, const struct ramdac_palette *palette,
		      unsigned int entry)
{
	struct ramdac_rgb color = chooser->trial[entry], old;
	struct ramdac_lab lab = ramdac_lab_of(&chooser->finder, color);
	const struct ramdac_found *found = ramdac_find_nearest(&chooser->finder, &lab);

	old = palette->colors[found->entry];
	if (ramdac_pack(old) == ramdac_pack(color))
		return found->entry;
	if (test_bit(entry, chooser->of_cluster) && ramdac_is_gray(old) == ramdac_is_gray(color) &&
	    ramdac_lab_distance(&found->lab, &lab) <= NEAR_ENOUGH * NEAR_ENOUGH)
		return found->entry;
	return -1;
}

/* Among entries that no sample uses, grays are the likeliest to be wanted by text. */
static unsigned int least_used(const struct ramdac_chooser *chooser,
			       const struct ramdac_palette *palette, const unsigned long *taken)
{
	unsigned int best = 0, least = UINT_MAX;

	for (unsigned int entry = 0; entry < RAMDAC_PALETTE_SIZE; entry++) {
		unsigned int uses = 2 * chooser->uses[entry] +
				    ramdac_is_gray(palette->colors[entry]);

		if (uses < least && !test_bit(entry, taken)) {
			least = uses;
			best = entry;
		}
	}
	return best;
}

/* Gives the trial's colors their entries. An exact color whose entry goes is exact no more. */
static void adopt_trial(struct ramdac_chooser *chooser, struct ramdac_palette *palette,
			const unsigned long *all)
{
	DECLARE_BITMAP(homeless, RAMDAC_PALETTE_SIZE) = {};
	DECLARE_BITMAP(taken, RAMDAC_PALETTE_SIZE);

	bitmap_copy(taken, chooser->mapping->steady, RAMDAC_PALETTE_SIZE);
	ramdac_finder_fill(&chooser->finder, palette->colors, all);
	for (unsigned int entry = 0; entry < RAMDAC_PALETTE_SIZE; entry++) {
		int match;

		if (!test_bit(entry, chooser->in_trial) ||
		    test_bit(entry, chooser->mapping->steady))
			continue;
		match = find_match(chooser, palette, entry);
		if (match < 0)
			__set_bit(entry, homeless);
		else
			__set_bit(match, taken);
	}

	for (unsigned int entry = 0; entry < RAMDAC_PALETTE_SIZE; entry++) {
		unsigned int home;

		if (!test_bit(entry, homeless))
			continue;
		home = least_used(chooser, palette, taken);
		palette->colors[home] = chooser->trial[entry];
		__set_bit(home, taken);
	}
}

static bool is_listed(const u32 *colors, unsigned int count, u32 rgb)
{
	while (count--)
		if (colors[count] == rgb)
			return true;
	return false;
}

/* Colors that were exact stay so while they have an entry, so that their pixels stay too. */
static void list_exact(struct ramdac_chooser *chooser, struct ramdac_palette *palette,
		       const unsigned long *all)
{
	unsigned int count = chooser->nr_flats;

	for (unsigned int i = 0; i < palette->nr_exact && count < RAMDAC_PALETTE_SIZE; i++) {
		u32 rgb = palette->exact[i];
		struct ramdac_rgb shown = ramdac_as_shown(ramdac_unpack(rgb),
							  chooser->mapping->color_bits);

		if (!is_listed(chooser->flats, count, rgb) &&
		    ramdac_find_color(palette->colors, all, shown) < RAMDAC_PALETTE_SIZE)
			chooser->flats[count++] = rgb;
	}
	memcpy(palette->exact, chooser->flats, sizeof(palette->exact));
	palette->nr_exact = count;
}

static bool lacks_flats(const struct ramdac_chooser *chooser, const struct ramdac_palette *palette)
{
	for (unsigned int i = 0; i < chooser->nr_flats; i++)
		if (!is_listed(palette->exact, palette->nr_exact, chooser->flats[i]))
			return true;
	return false;
}

/* Tries a palette of clusters. Returns whether it is worth the change. */
static bool try_clusters(struct ramdac_chooser *chooser, unsigned int nr_grays, u32 old_error)
{
	u32 least_gain = max(chooser->nr_samples * LEAST_GAIN, old_error / LEAST_GAIN_SHARE);

	if (old_error <= least_gain)
		return false;

	add_clusters(chooser, nr_grays);
	center_clusters(chooser, nr_grays);
	center_clusters(chooser, nr_grays);
	return judge(chooser, chooser->trial, chooser->in_trial, NULL) + least_gain < old_error;
}

/**
 * ramdac_choose_palette() - change a palette to suit a picture
 * @chooser: working space of ramdac_chooser_size() bytes, all zeros
 * @mapping: the tables, of which only what ramdac_mapping_init() has made is read
 * @survey: the picture's colors
 * @thorough: consider a new palette, and not just more exact colors
 * @palette: the palette in use, which is changed as the verdict says
 *
 * Context: sleeps.
 * Return: the verdict.
 */
enum ramdac_verdict ramdac_choose_palette(struct ramdac_chooser *chooser,
					  const struct ramdac_mapping *mapping,
					  const struct ramdac_survey *survey, bool thorough,
					  struct ramdac_palette *palette)
{
	bool few = !ramdac_census_is_full(&survey->census), renew = false;
	DECLARE_BITMAP(all, RAMDAC_PALETTE_SIZE);

	chooser->mapping = mapping;
	chooser->samples = survey->samples;
	chooser->room = RAMDAC_PALETTE_SIZE - bitmap_weight(mapping->steady, RAMDAC_PALETTE_SIZE);
	if (few) {
		for (unsigned int i = 0; i < survey->census.count; i++)
			add_flat(chooser, survey->census.colors[i], 1);
	} else {
		find_flats(chooser, survey->per_screen);
	}
	if ((few || !thorough) && !lacks_flats(chooser, palette))
		return RAMDAC_KEEP_PALETTE;

	bitmap_fill(all, RAMDAC_PALETTE_SIZE);
	ramdac_finder_init(&chooser->finder);
	start_trial(chooser, palette);
	if (!few) {
		unsigned int nr_grays = find_points(chooser);
		u32 old_error = judge(chooser, palette->colors, all, chooser->uses);

		renew = thorough && try_clusters(chooser, nr_grays, old_error);
	}

	if (renew) {
		palette->nr_exact = 0;
	} else {
		if (!lacks_flats(chooser, palette))
			return RAMDAC_KEEP_PALETTE;
		start_trial(chooser, palette);
	}
	adopt_trial(chooser, palette, all);
	list_exact(chooser, palette, all);
	return renew ? RAMDAC_NEW_PALETTE : RAMDAC_ADD_COLORS;
}
