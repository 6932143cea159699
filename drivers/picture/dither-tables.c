// SPDX-License-Identifier: GPL-2.0-only
/*
 * The palette for RGB pictures, and the tables that dither.c works from.
 *
 * The palette is a cube of six levels a gun. Each gun is first dithered to eleven levels: those
 * six, and the five that lie halfway between them in light. A color with a halfway level is then
 * a checkerboard of the cube's colors below and above it, unless it has one of the 40 spare
 * entries. A gray is dithered between grays, of which there are more.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "dither.h"

#define FINE_LEVELS	(2 * DITHER_CUBE_LEVELS - 1)
#define MAX_LEVELS	64

/* The light that a monitor gives for each value, out of 65535, by sRGB's curve. */
const u16 ramdac_light[256] = {
	0, 20, 40, 60, 80, 99, 119, 139, 159, 179, 199, 219,
	241, 264, 288, 313, 340, 367, 396, 427, 458, 491, 526, 562,
	599, 637, 677, 718, 761, 805, 851, 898, 947, 997, 1048, 1101,
	1156, 1212, 1270, 1330, 1391, 1453, 1517, 1583, 1651, 1720, 1790, 1863,
	1937, 2013, 2090, 2170, 2250, 2333, 2418, 2504, 2592, 2681, 2773, 2866,
	2961, 3058, 3157, 3258, 3360, 3464, 3570, 3678, 3788, 3900, 4014, 4129,
	4247, 4366, 4488, 4611, 4736, 4864, 4993, 5124, 5257, 5392, 5530, 5669,
	5810, 5953, 6099, 6246, 6395, 6547, 6700, 6856, 7014, 7174, 7335, 7500,
	7666, 7834, 8004, 8177, 8352, 8528, 8708, 8889, 9072, 9258, 9445, 9635,
	9828, 10022, 10219, 10417, 10619, 10822, 11028, 11235, 11446, 11658, 11873, 12090,
	12309, 12530, 12754, 12980, 13209, 13440, 13673, 13909, 14146, 14387, 14629, 14874,
	15122, 15371, 15623, 15878, 16135, 16394, 16656, 16920, 17187, 17456, 17727, 18001,
	18277, 18556, 18837, 19121, 19407, 19696, 19987, 20281, 20577, 20876, 21177, 21481,
	21787, 22096, 22407, 22721, 23038, 23357, 23678, 24002, 24329, 24658, 24990, 25325,
	25662, 26001, 26344, 26688, 27036, 27386, 27739, 28094, 28452, 28813, 29176, 29542,
	29911, 30282, 30656, 31033, 31412, 31794, 32179, 32567, 32957, 33350, 33745, 34143,
	34544, 34948, 35355, 35764, 36176, 36591, 37008, 37429, 37852, 38278, 38706, 39138,
	39572, 40009, 40449, 40891, 41337, 41785, 42236, 42690, 43147, 43606, 44069, 44534,
	45002, 45473, 45947, 46423, 46903, 47385, 47871, 48359, 48850, 49344, 49841, 50341,
	50844, 51349, 51858, 52369, 52884, 53401, 53921, 54445, 54971, 55500, 56032, 56567,
	57105, 57646, 58190, 58737, 59287, 59840, 60396, 60955, 61517, 62082, 62650, 63221,
	63795, 64372, 64952, 65535,
};

/* The fine levels whose checkerboards were the most noise in photographs: sky, warm, leaves. */
static const u8 tints[][3] = {
	{ 2, 3, 4 }, { 3, 4, 5 }, { 4, 5, 6 }, { 5, 6, 7 }, { 6, 7, 8 }, { 7, 8, 9 },
	{ 1, 1, 0 }, { 7, 1, 0 }, { 8, 8, 7 }, { 9, 9, 8 },
	{ 0, 1, 0 }, { 2, 3, 0 }, { 3, 4, 1 }, { 4, 5, 2 }, { 4, 7, 0 },
};

/* The values that a gun can take, in rising order, and the light of each. */
struct levels {
	unsigned int count;
	u8 values[MAX_LEVELS];
	u16 lights[MAX_LEVELS];
};

static void add_level(struct levels *levels, u8 value)
{
	if (levels->count && levels->values[levels->count - 1] == value)
		return;
	levels->values[levels->count] = value;
	levels->lights[levels->count++] = ramdac_light[value];
}

/* The level below a value and the way from there to the next, or just the nearest level. */
static u32 locate(const struct levels *levels, u8 value, bool on)
{
	unsigned int low = 0, high, fraction;

	while (low + 1 < levels->count && levels->lights[low + 1] <= ramdac_light[value])
		low++;
	high = low + 1;
	if (high == levels->count)
		fraction = 0;
	else if (on)
		fraction = DIV_ROUND_CLOSEST((ramdac_light[value] - levels->lights[low]) <<
					     DITHER_FRACTION_BITS,
					     levels->lights[high] - levels->lights[low]);
	else
		fraction = (2 * value > levels->values[low] + levels->values[high]) <<
			   DITHER_FRACTION_BITS;
	return (low << DITHER_FRACTION_BITS) + fraction;
}

static void locate_all(u32 *table, unsigned int shift, const struct levels *levels, bool on)
{
	for (unsigned int value = 0; value < 256; value++)
		table[value] = locate(levels, value, on) << shift;
}

static void prepare_field(const struct ramdac_dither_target *target, u32 *table,
			  unsigned int shift, unsigned int bits)
{
	struct levels levels = {};

	for (unsigned int i = 0; i < BIT(bits); i++)
		add_level(&levels, target->padded ? i << (8 - bits) : ramdac_widen(i, bits));
	locate_all(table, shift, &levels, target->on);
}

/* Of the values that a chip with @bits a gun can show, returns the nearest to @sum / @count. */
u8 ramdac_nearest_showable(u32 sum, u32 count, unsigned int bits)
{
	return ramdac_widen(DIV_ROUND_CLOSEST((sum << bits) - sum, 255 * count), bits);
}

static u8 showable(const struct ramdac_dither *dither, unsigned int value)
{
	return ramdac_nearest_showable(value, 1, dither->target.color_bits);
}

static u8 value_of_light(unsigned int wanted)
{
	unsigned int value = 0;

	while (value < 255 && ramdac_light[value] + ramdac_light[value + 1] < 2 * wanted)
		value++;
	return value;
}

static u8 entry_of(struct ramdac_dither *dither, u8 red, u8 green, u8 blue)
{
	struct ramdac_rgb color = { red, green, blue };

	for (unsigned int i = 0; i < dither->used; i++)
		if (!memcmp(&dither->palette[i], &color, sizeof(color)))
			return i;
	dither->palette[dither->used] = color;
	return dither->used++;
}

static unsigned int cell_of(unsigned int red, unsigned int green, unsigned int blue)
{
	return dither_cell((red << DITHER_RED_SHIFT | green << DITHER_GREEN_SHIFT |
			    blue << DITHER_BLUE_SHIFT) << DITHER_FRACTION_BITS);
}

static void make_cube(struct ramdac_dither *dither, const struct levels *fine)
{
	for (unsigned int i = 0; i < FINE_LEVELS * FINE_LEVELS * FINE_LEVELS; i++) {
		unsigned int red = i / FINE_LEVELS / FINE_LEVELS;
		unsigned int green = i / FINE_LEVELS % FINE_LEVELS, blue = i % FINE_LEVELS;

		for (unsigned int up = 0; up < 2; up++)
			dither->entries[up][cell_of(red, green, blue)] =
				dither_cube_entry((red + up) / 2, (green + up) / 2,
						  (blue + up) / 2);
		if ((red | green | blue) % 2 == 0)
			dither->palette[dither->used++] = (struct ramdac_rgb){
				fine->values[red], fine->values[green], fine->values[blue]
			};
	}
}

static void give_entry(struct ramdac_dither *dither, const struct levels *fine, u8 red,
		       u8 green, u8 blue)
{
	u8 entry = entry_of(dither, fine->values[red], fine->values[green], fine->values[blue]);

	dither->entries[0][cell_of(red, green, blue)] = entry;
	dither->entries[1][cell_of(red, green, blue)] = entry;
}

/* The grays divide each step between fine levels into @parts. */
static void make_grays(struct ramdac_dither *dither, const struct levels *fine,
		       unsigned int parts)
{
	struct levels grays = {};

	for (unsigned int i = 0; i < (FINE_LEVELS - 1) * parts; i++) {
		unsigned int low = fine->values[i / parts];
		unsigned int step = fine->values[i / parts + 1] - low;
		unsigned int value = low + DIV_ROUND_CLOSEST(step * (i % parts), parts);

		add_level(&grays, showable(dither, value));
	}
	add_level(&grays, 255);

	for (unsigned int i = 0; i < grays.count; i++)
		dither->gray_entries[i] =
			entry_of(dither, grays.values[i], grays.values[i], grays.values[i]);
	for (unsigned int value = 0; value < 256; value++)
		dither->gray[value] = locate(&grays, value, dither->target.on);
}

static void prepare_palette(struct ramdac_dither *dither)
{
	/* With four bits a gun, an entry would be too far from the halfway levels. */
	bool has_tints = dither->target.on && dither->target.color_bits > 4;
	struct levels cube = {}, fine = { .count = FINE_LEVELS };

	for (unsigned int i = 0; i < DITHER_CUBE_LEVELS; i++)
		add_level(&cube, showable(dither, i * 255 / (DITHER_CUBE_LEVELS - 1)));
	for (unsigned int i = 0; i < FINE_LEVELS; i++) {
		fine.lights[i] = (cube.lights[i / 2] + cube.lights[(i + 1) / 2]) / 2;
		fine.values[i] = showable(dither, value_of_light(fine.lights[i]));
	}

	for (unsigned int value = 0; value < 256; value++) {
		u32 place = dither->target.on ? locate(&fine, value, true) :
						2 * locate(&cube, value, false);

		dither->red[value] = place << DITHER_RED_SHIFT;
		dither->green[value] = place << DITHER_GREEN_SHIFT;
		dither->blue[value] = place << DITHER_BLUE_SHIFT;
	}

	make_cube(dither, &fine);
	make_grays(dither, &fine, has_tints ? 3 : 4);
	if (!has_tints)
		return;
	for (unsigned int i = 1; i < FINE_LEVELS; i += 2)
		give_entry(dither, &fine, i, i, i);
	for (unsigned int i = 0; i < ARRAY_SIZE(tints); i++)
		give_entry(dither, &fine, tints[i][0], tints[i][1], tints[i][2]);
}

/**
 * ramdac_dither_prepare() - make the tables for a target, unless they are for it already
 * @dither: the tables
 * @target: the target
 */
void ramdac_dither_prepare(struct ramdac_dither *dither,
			   const struct ramdac_dither_target *target)
{
	if (!memcmp(&dither->target, target, sizeof(*target)))
		return;

	memset(dither, 0, sizeof(*dither));
	dither->target = *target;
	if (target->format == RAMDAC_PIXEL_CUBE8) {
		prepare_palette(dither);
		return;
	}
	prepare_field(target, dither->red, DITHER_RED_SHIFT, 5);
	prepare_field(target, dither->green, DITHER_GREEN_SHIFT,
		      target->format == RAMDAC_PIXEL_RGB565 ? 6 : 5);
	prepare_field(target, dither->blue, DITHER_BLUE_SHIFT, 5);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_dither_prepare);
