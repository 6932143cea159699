// SPDX-License-Identifier: GPL-2.0-only
/* What dither makes of a color in a place, by the rules in Documentation/true-color.rst. */
#include <math.h>
#include <stdlib.h>

#include "selftest.h"

#define STEPS	32

/* For each value, the level below it and how many of the thresholds take it to the next. */
struct scale {
	int count;
	int values[64];
	int lights[64];
	int below[256];
	int share[256];
};

static struct scale fine, grays, fields[3];
static bool has_spares, padded;

static int light_of(int value)
{
	static int lights[256];

	for (int i = 0; !lights[255]; i++)
		lights[i] = lround(65535 * (i <= 10 ? i / 255.0 / 12.92 :
						      pow((i / 255.0 + 0.055) / 1.055, 2.4)));
	return lights[value];
}

static int widen(int level, int bits)
{
	return (level << (8 - bits) | level << 8 >> 2 * bits) & 0xff;
}

static int showable(double value, int bits)
{
	return widen(lround(floor(value + 0.5) * ((1 << bits) - 1) / 255), bits);
}

static void add(struct scale *scale, int value, int light)
{
	if (scale->count && scale->values[scale->count - 1] == value)
		return;
	scale->values[scale->count] = value;
	scale->lights[scale->count++] = light;
}

static void measure(struct scale *scale)
{
	for (int value = 0, low = 0; value < 256; value++) {
		int light = light_of(value);

		while (low + 2 < scale->count && scale->lights[low + 1] <= light)
			low++;
		scale->below[value] = low;
		scale->share[value] = lround((double)STEPS * (light - scale->lights[low]) /
					     (scale->lights[low + 1] - scale->lights[low]));
	}
}

static int choose(const struct scale *scale, int value, int threshold)
{
	return scale->below[value & 0xff] + (scale->share[value & 0xff] + threshold >= STEPS);
}

/* Each quarter of a Bayer matrix is the next smaller one, four times over and offset. */
static int bayer(int x, int y, int size)
{
	static const int quarters[2][2] = { { 0, 2 }, { 3, 1 } };

	size /= 2;
	return size ? 4 * bayer(x % size, y % size, size) + quarters[y / size][x / size] : 0;
}

static int threshold_at(int x, int y)
{
	static int matrix[64];

	for (int i = 0; !matrix[63]; i++)
		matrix[i] = bayer(i % 8, i / 8, 8);
	return matrix[y % 8 * 8 + x % 8];
}

void dither_for_palette(int bits)
{
	int parts = bits > 4 ? 3 : 4;

	has_spares = bits > 4;
	fine.count = 0;
	grays.count = 0;
	for (int i = 0; i <= 10; i++) {
		int light = (light_of(showable(i / 2 * 51, bits)) +
			     light_of(showable((i + 1) / 2 * 51, bits))) / 2;
		int value = 0;

		while (value < 255 &&
		       abs(light_of(value + 1) - light) < abs(light_of(value) - light))
			value++;
		add(&fine, showable(value, bits), light);
	}
	for (int i = 0; i <= 10 * parts; i++) {
		int low = fine.values[i / parts], high = fine.values[(i + parts - 1) / parts];
		int value = showable(low + (high - low) * (i % parts) / (double)parts, bits);

		add(&grays, value, light_of(value));
	}
	measure(&fine);
	measure(&grays);
}

static bool has_own_entry(int red, int green, int blue)
{
	static const int tints[] = {
		0x234, 0x345, 0x456, 0x567, 0x678, 0x789, 0x110, 0x710, 0x887, 0x998,
		0x010, 0x230, 0x341, 0x452, 0x470,
	};
	static bool is_tint[0x1000];

	for (size_t i = 0; !is_tint[tints[ARRAY_SIZE(tints) - 1]]; i++)
		is_tint[tints[i]] = true;
	return has_spares &&
	       (is_tint[red << 8 | green << 4 | blue] || (red == green && red == blue));
}

__u32 dither_to_palette(__u32 rgb, int x, int y)
{
	int threshold = threshold_at(x, y) % STEPS, up = threshold_at(x, y) / STEPS;
	int red = choose(&fine, rgb >> 16, threshold), green = choose(&fine, rgb >> 8, threshold);
	int blue = choose(&fine, rgb, threshold);

	if (rgb == (rgb & 0xff) * 0x010101)
		return grays.values[choose(&grays, rgb, threshold)] * 0x010101;
	if (!has_own_entry(red, green, blue)) {
		red = (red + up) & ~1;
		green = (green + up) & ~1;
		blue = (blue + up) & ~1;
	}
	return fine.values[red] << 16 | fine.values[green] << 8 | fine.values[blue];
}

void dither_for_fields(int green_bits, bool with_zeros)
{
	padded = with_zeros;
	for (int gun = 0; gun < 3; gun++) {
		int bits = gun == 1 ? green_bits : 5;

		fields[gun].count = 0;
		for (int level = 0; level < 1 << bits; level++) {
			int value = padded ? level << (8 - bits) : widen(level, bits);

			add(&fields[gun], value, light_of(value));
		}
		measure(&fields[gun]);
	}
}

__u32 dither_to_fields(__u32 rgb, int x, int y)
{
	int threshold = threshold_at(x, y) / 2, blue = choose(&fields[2], rgb, threshold);
	int green = choose(&fields[1], rgb >> 8, threshold);

	if (rgb == (rgb & 0xff) * 0x010101 && fields[1].count == 64)
		green = 2 * blue + (!padded && blue >= 16);
	return fields[0].values[choose(&fields[0], rgb >> 16, threshold)] << 16 |
	       fields[1].values[green] << 8 | fields[2].values[blue];
}
