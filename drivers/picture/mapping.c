// SPDX-License-Identifier: GPL-2.0-only
/*
 * A pixel's entry depends only on its color, its place and these tables. So when a client draws
 * an unchanged picture again, nothing is written and nothing flickers.
 *
 * - A gray is dithered between the palette's grays, and an exact color has its own entry.
 * - Any other color is dithered to one of 32 levels a gun, which makes a cell. A cell that has
 *   been settled has two entries, which a checkerboard mixes.
 * - Settling a cell takes a search, for which a client is never kept waiting. Until then its
 *   pixels are dithered to a coarse cube, whose entries never change.
 *
 * Three lookups and two additions give a pixel's key, which has all three answers in it.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "mapping.h"

#define KEY_CELL_MASK		0xffff
#define KEY_COARSE_SHIFT	16
#define KEY_HASH_SHIFT		24

#define CELL_LEVELS		32
#define EXACT_BITS		9

/* In the table of special hashes: that of the grays, or of several exact colors. */
#define SHARED_HASH		255

/* In a cell, the entry of magenta stands for the coarse cube, which has magenta too. */
#define COARSE			185

/* How far past a cell's color its second entry is looked for, in eighths of the first's error. */
#define OVERSHOOT		4
/* A cell keeps to the coarse cube if its entries would mix to a color this far from its own. */
#define MAX_MIXED_ERROR		(9 * RAMDAC_LAB_UNIT)
/* No gun of a cell's entry is further from the cell than this. */
#define MAX_GUN_ERROR		72

/* The levels of the fixed palette's cube that the coarse one has. */
static const u8 coarse_levels[3] = {
	[BLUE] = BIT(0) | BIT(2) | BIT(3) | BIT(5),
	[GREEN] = BIT(0) | BIT(1) | BIT(2) | BIT(3) | BIT(5),
	[RED] = BIT(0) | BIT(2) | BIT(3) | BIT(5),
};

/* A gun's part of a color's hash. The three parts of a gray add up to 0. */
static u8 hash_part(unsigned int gun, u8 value)
{
	u8 blue = ramdac_hash_color(value * value, 8);
	u8 red = ramdac_hash_color(value * value * value, 8);

	if (gun == GREEN)
		return -blue - red;
	return gun == BLUE ? blue : red;
}

static unsigned int threshold_at(unsigned int place)
{
	return dither_threshold(place % RAMDAC_MAPPING_PERIOD, place / RAMDAC_MAPPING_PERIOD) >> 2;
}

/* Whether a value between two others becomes the higher one, when they are mixed in light. */
static bool rounds_up(u8 value, u8 low, u8 high, unsigned int threshold)
{
	int above = ramdac_light[value] - ramdac_light[low];
	int step = ramdac_light[high] - ramdac_light[low];

	return 2 * RAMDAC_MAPPING_PLACES * above + (2 * (int)threshold + 1) * step >=
	       2 * RAMDAC_MAPPING_PLACES * step;
}

static unsigned int coarse_level(const struct ramdac_rgb *palette, unsigned int gun, u8 value,
				 unsigned int threshold)
{
	unsigned int low = 0;

	for (unsigned int high = 1; high < DITHER_CUBE_LEVELS; high++) {
		if (!(coarse_levels[gun] & BIT(high)))
			continue;
		if (value <= palette[high].blue)
			return rounds_up(value, palette[low].blue, palette[high].blue, threshold) ?
			       high : low;
		low = high;
	}
	return low;
}

static u32 key_part(const struct ramdac_rgb *palette, unsigned int gun, u8 value,
		    unsigned int threshold)
{
	static const u8 entry_steps[3] = {
		1, DITHER_CUBE_LEVELS, DITHER_CUBE_LEVELS * DITHER_CUBE_LEVELS
	};
	/* The threshold's top bit is the checkerboard, and the others dither between cells. */
	u32 level = (value * (CELL_LEVELS - 1) * 16 + (2 * (threshold % 8) + 1) * 255) / (16 * 255);
	u32 square = gun == BLUE ? threshold / 8 : 0;

	return (u32)hash_part(gun, value) << KEY_HASH_SHIFT |
	       coarse_level(palette, gun, value, threshold) * entry_steps[gun] << KEY_COARSE_SHIFT |
	       level << (5 * gun + 1) | square;
}

static void find_steady_entries(struct ramdac_mapping *mapping, const struct ramdac_dither *fixed)
{
	bitmap_zero(mapping->steady, RAMDAC_PALETTE_SIZE);
	for (unsigned int red = 0; red < DITHER_CUBE_LEVELS; red++)
		for (unsigned int green = 0; green < DITHER_CUBE_LEVELS; green++)
			for (unsigned int blue = 0; blue < DITHER_CUBE_LEVELS; blue++)
				if (coarse_levels[RED] & BIT(red) &&
				    coarse_levels[GREEN] & BIT(green) &&
				    coarse_levels[BLUE] & BIT(blue))
					__set_bit(dither_cube_entry(red, green, blue),
						  mapping->steady);

	/* These sixteen grays keep new text clean. */
	for (unsigned int value = 0; value < 256; value += 17) {
		unsigned int place = fixed->gray[value] + BIT(DITHER_FRACTION_BITS - 1);

		__set_bit(fixed->gray_entries[place >> DITHER_FRACTION_BITS], mapping->steady);
	}
}

/**
 * ramdac_mapping_init() - make the tables that do not depend on the palette
 * @mapping: the tables, which ramdac_mapping_use() goes on to complete
 * @fixed: those of the fixed palette, with dither on
 */
void ramdac_mapping_init(struct ramdac_mapping *mapping, const struct ramdac_dither *fixed)
{
	for (unsigned int place = 0; place < RAMDAC_MAPPING_PLACES; place++)
		for (unsigned int gun = 0; gun < 3; gun++)
			for (unsigned int value = 0; value < 256; value++)
				mapping->guns[place][gun][value] =
					key_part(fixed->palette, gun, value, threshold_at(place));

	memset(mapping->cells, COARSE, sizeof(mapping->cells));
	ramdac_mapping_unsettle(mapping);
	find_steady_entries(mapping, fixed);
	mapping->color_bits = fixed->target.color_bits;
	ramdac_finder_init(&mapping->finder);
}

static void map_grays(struct ramdac_mapping *mapping, const unsigned long *usable)
{
	u8 entries[256], low = 0, high = 0;
	DECLARE_BITMAP(present, 256) = {};

	for (int entry = RAMDAC_PALETTE_SIZE - 1; entry >= 0; entry--) {
		if (test_bit(entry, usable) && ramdac_is_gray(mapping->colors[entry])) {
			entries[mapping->colors[entry].red] = entry;
			__set_bit(mapping->colors[entry].red, present);
		}
	}

	for (unsigned int value = 0; value < 256; value++) {
		if (test_bit(value, present))
			low = value;
		while (high < value || !test_bit(high, present))
			high++;
		for (unsigned int place = 0; place < RAMDAC_MAPPING_PLACES; place++) {
			bool up = rounds_up(value, low, high, threshold_at(place));

			mapping->grays[place][value] = entries[up ? high : low];
		}
	}
}

/* Returns the first of some entries that has a color, or %RAMDAC_PALETTE_SIZE. */
unsigned int ramdac_find_color(const struct ramdac_rgb *colors, const unsigned long *entries,
			       struct ramdac_rgb color)
{
	unsigned int entry = 0;

	while (entry < RAMDAC_PALETTE_SIZE &&
	       (ramdac_pack(colors[entry]) != ramdac_pack(color) || !test_bit(entry, entries)))
		entry++;
	return entry;
}

static void map_exact(struct ramdac_mapping *mapping, u32 rgb, const unsigned long *usable)
{
	struct ramdac_rgb color = ramdac_unpack(rgb);
	struct ramdac_rgb shown = ramdac_as_shown(color, mapping->color_bits);
	u32 entry = ramdac_find_color(mapping->colors, usable, shown), slot;
	u8 hash;

	if (entry == RAMDAC_PALETTE_SIZE)
		return;

	if (ramdac_is_gray(color)) {
		for (unsigned int place = 0; place < RAMDAC_MAPPING_PLACES; place++)
			mapping->grays[place][color.red] = entry;
		return;
	}

	for (slot = ramdac_hash_color(rgb, EXACT_BITS); mapping->exact[slot];)
		slot = (slot + 1) % ARRAY_SIZE(mapping->exact);
	mapping->exact[slot] = rgb << 8 | entry;

	hash = hash_part(BLUE, color.blue) + hash_part(GREEN, color.green) +
	       hash_part(RED, color.red);
	mapping->special[hash] = mapping->special[hash] || !entry ? SHARED_HASH : entry;
	mapping->owners[hash] = rgb;
}

/**
 * ramdac_mapping_use() - map pixels to some of a palette's entries from now on
 * @mapping: the tables
 * @palette: the palette. An entry that was usable before has kept its color.
 * @usable: a bit for each entry that may be used, among which are the steady ones
 */
void ramdac_mapping_use(struct ramdac_mapping *mapping, const struct ramdac_palette *palette,
			const unsigned long *usable)
{
	bool all = bitmap_full(usable, RAMDAC_PALETTE_SIZE);

	memcpy(mapping->colors, palette->colors, sizeof(mapping->colors));
	ramdac_finder_fill(&mapping->finder, mapping->colors, usable);
	map_grays(mapping, usable);

	memset(mapping->exact, 0, sizeof(mapping->exact));
	memset(mapping->special, 0, sizeof(mapping->special));
	mapping->special[0] = SHARED_HASH;
	for (unsigned int i = 0; i < palette->nr_exact; i++)
		map_exact(mapping, palette->exact[i], usable);

	for (unsigned int cell = 0; !all && cell < RAMDAC_MAPPING_CELLS; cell++) {
		u8 *pair = &mapping->cells[2 * cell];

		if (test_bit(pair[0], usable) && test_bit(pair[1], usable))
			continue;
		pair[0] = COARSE;
		pair[1] = COARSE;
		__clear_bit(cell, mapping->settled);
	}
}

/**
 * ramdac_mapping_unsettle() - have each cell's entries looked for again
 * @mapping: the tables, whose cells keep their entries until then
 */
void ramdac_mapping_unsettle(struct ramdac_mapping *mapping)
{
	bitmap_zero(mapping->settled, RAMDAC_MAPPING_CELLS);
}

static bool is_within_reach(struct ramdac_rgb a, struct ramdac_rgb b)
{
	return abs(a.red - b.red) <= MAX_GUN_ERROR && abs(a.green - b.green) <= MAX_GUN_ERROR &&
	       abs(a.blue - b.blue) <= MAX_GUN_ERROR;
}

static u8 value_of_level(unsigned int level)
{
	return DIV_ROUND_CLOSEST(level % CELL_LEVELS * 255, CELL_LEVELS - 1);
}

/* A cell gets the nearest entry, and the one that best makes up for that entry's error. */
static noinline void settle(struct ramdac_mapping *mapping, unsigned int cell)
{
	struct ramdac_rgb color = {
		value_of_level(cell >> 10), value_of_level(cell >> 5), value_of_level(cell)
	};
	struct ramdac_lab wanted = ramdac_lab_of(&mapping->finder, color), beyond, mixed;
	const struct ramdac_found *first = ramdac_find_nearest(&mapping->finder, &wanted), *second;
	bool is_close;

	for (unsigned int i = 0; i < 3; i++)
		beyond.axis[i] = wanted.axis[i] +
				 (wanted.axis[i] - first->lab.axis[i]) * OVERSHOOT / 8;
	second = ramdac_find_nearest(&mapping->finder, &beyond);
	if (!is_within_reach(color, mapping->colors[second->entry]))
		second = first;

	for (unsigned int i = 0; i < 3; i++)
		mixed.axis[i] = (first->lab.axis[i] + second->lab.axis[i]) / 2;
	is_close = is_within_reach(color, mapping->colors[first->entry]) &&
		   ramdac_lab_distance(&mixed, &wanted) <= MAX_MIXED_ERROR * MAX_MIXED_ERROR;

	/* Neighbors that have the same two entries must agree on their squares. */
	mapping->cells[2 * cell] = is_close ? min(first->entry, second->entry) : COARSE;
	mapping->cells[2 * cell + 1] = is_close ? max(first->entry, second->entry) : COARSE;
	__set_bit(cell, mapping->settled);
}

/* What the pixels of one line share. */
struct line {
	struct ramdac_mapping *mapping;
	u32 (*guns)[3][256];
	u8 (*grays)[256];
};

/* Returns whether a pixel is a gray or has an exact color, and if so sets its entry. */
static __always_inline bool map_special(const struct line *line, u32 pixel, u32 hash,
					unsigned int column, u8 *to)
{
	const struct ramdac_mapping *mapping = line->mapping;
	u32 rgb = le32_to_cpu((__force __le32)pixel) & 0xffffff, slot;

	/* Loading this again saves an instruction for each pixel that does not come here. */
	barrier();
	*to = mapping->special[hash];
	if (*to != SHARED_HASH)
		return rgb == mapping->owners[hash];
	if (!((rgb ^ rgb >> 8) & 0xffff)) {
		*to = line->grays[column][(u8)rgb];
		return true;
	}

	for (slot = ramdac_hash_color(rgb, EXACT_BITS); mapping->exact[slot] >> 8 != rgb;
	     slot = (slot + 1) % BIT(EXACT_BITS))
		if (!mapping->exact[slot])
			return false;
	*to = mapping->exact[slot];
	return true;
}

static __always_inline void map_pixel(struct line *line, u8 *to, const u32 *from,
				      unsigned int column, bool settles)
{
	struct ramdac_mapping *mapping = line->mapping;
	const u8 *pixel = (const u8 *)from;
	u32 key = line->guns[column][BLUE][pixel[BLUE]] + line->guns[column][GREEN][pixel[GREEN]] +
		  line->guns[column][RED][pixel[RED]];
	u8 entry;

	if (unlikely(mapping->special[key >> KEY_HASH_SHIFT]) &&
	    map_special(line, *from, key >> KEY_HASH_SHIFT, column, to))
		return;

	if (settles && !test_bit((key & KEY_CELL_MASK) / 2, mapping->settled))
		settle(mapping, (key & KEY_CELL_MASK) / 2);
	entry = mapping->cells[key & KEY_CELL_MASK];
	*to = entry == COARSE ? key >> KEY_COARSE_SHIFT : entry;
}

static __always_inline void map_four(struct line *line, u8 *to, const u32 *from, bool settles)
{
	map_pixel(line, to, from, 0, settles);
	map_pixel(line, to + 1, from + 1, 1, settles);
	map_pixel(line, to + 2, from + 2, 2, settles);
	map_pixel(line, to + 3, from + 3, 3, settles);
}

static __always_inline bool repeats(const u32 *from)
{
	return from[0] == from[-4] && from[1] == from[-3] && from[2] == from[-2] &&
	       from[3] == from[-1];
}

/* @settles is a constant, so that each caller gets a loop of its own. */
static __always_inline void map_line(struct ramdac_mapping *mapping, u8 *to, const u32 *from,
				     unsigned int pixels, unsigned int x, unsigned int y,
				     bool settles)
{
	unsigned int row = y % RAMDAC_MAPPING_PERIOD * RAMDAC_MAPPING_PERIOD;
	struct line line = { mapping, &mapping->guns[row], &mapping->grays[row] };
	const u32 *end = from + pixels, *last;

	/* This keeps the compiler from working out the row's address again for each pixel. */
	OPTIMIZER_HIDE_VAR(line.guns);
	for (; from < end && x % 4; x++)
		map_pixel(&line, to++, from++, x % 4, settles);

	for (last = from + round_down(end - from, 4); last - from >= 8;) {
		map_four(&line, to, from, settles);
		map_four(&line, to + 4, from + 4, settles);
		/* Most of a desktop is flat. */
		for (from += 8, to += 8; from < last && repeats(from); from += 4, to += 4)
			memcpy(to, to - 4, 4);
	}

	for (x = 0; from < end; x++)
		map_pixel(&line, to++, from++, x % 4, settles);
}

/**
 * ramdac_map_line() - turn pixels into entries
 * @mapping: the tables
 * @to: the result
 * @from: the pixels, as XRGB8888
 * @pixels: how many
 * @x: the column of the first
 * @y: their line
 * @settles: take the time to settle the cells that they fall in
 */
void ramdac_map_line(struct ramdac_mapping *mapping, u8 *to, const u32 *from, unsigned int pixels,
		     unsigned int x, unsigned int y, bool settles)
{
	if (settles)
		map_line(mapping, to, from, pixels, x, y, true);
	else
		map_line(mapping, to, from, pixels, x, y, false);
}
