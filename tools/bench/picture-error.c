// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: picture-error WANTED SHOWN
 * Prints the mean CIE76 difference of two PPM files: first with both blurred in linear light, as
 * they look from a normal distance, and then pixel by pixel.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "../selftests/lib/selftest.h"

#define RADIUS	4
#define SIGMA	1.5

struct color {
	double part[3];
};

static struct color light_at(const struct picture *picture, int x, int y)
{
	__u32 rgb = picture->pixels[y * picture->width + x];
	static double curve[256];

	for (int i = 0; !curve[255]; i++)
		curve[i] = i <= 10 ? i / 255.0 / 12.92 : pow((i / 255.0 + 0.055) / 1.055, 2.4);
	return (struct color){ { curve[rgb >> 16], curve[rgb >> 8 & 0xff], curve[rgb & 0xff] } };
}

static struct color blurred_at(const struct picture *picture, int x, int y, int radius)
{
	static double bell[RADIUS + 1];
	struct color sum = {};
	double total = 0;

	for (int i = 0; !bell[RADIUS]; i++)
		bell[i] = exp(-i * i / (2 * SIGMA * SIGMA));
	for (int dy = -radius; dy <= radius; dy++) {
		for (int dx = -radius; dx <= radius; dx++) {
			struct color light = light_at(picture, x + dx, y + dy);
			double weight = bell[abs(dx)] * bell[abs(dy)];

			for (int i = 0; i < 3; i++)
				sum.part[i] += weight * light.part[i];
			total += weight;
		}
	}
	for (int i = 0; i < 3; i++)
		sum.part[i] /= total;
	return sum;
}

/* One of X, Y and Z, relative to white, on the scale of CIELAB. */
static double compress(struct color light, double red, double green, double blue)
{
	double value = (red * light.part[0] + green * light.part[1] + blue * light.part[2]) /
		       (red + green + blue);

	return value > 0.008856 ? cbrt(value) : 7.787 * value + 16.0 / 116;
}

static struct color to_lab(struct color light)
{
	double x = compress(light, 0.4124, 0.3576, 0.1805);
	double y = compress(light, 0.2126, 0.7152, 0.0722);
	double z = compress(light, 0.0193, 0.1192, 0.9505);

	return (struct color){ { 116 * y - 16, 500 * (x - y), 200 * (y - z) } };
}

static double mean_error(const struct picture *a, const struct picture *b, int radius)
{
	double sum = 0;

	for (int y = radius; y < a->height - radius; y++) {
		for (int x = radius; x < a->width - radius; x++) {
			struct color one = to_lab(blurred_at(a, x, y, radius));
			struct color other = to_lab(blurred_at(b, x, y, radius));

			sum += hypot(hypot(one.part[0] - other.part[0],
					   one.part[1] - other.part[1]),
				     one.part[2] - other.part[2]);
		}
	}
	return sum / (a->width - 2 * radius) / (a->height - 2 * radius);
}

int main(int argc, char **argv)
{
	struct picture *wanted, *shown;

	if (argc != 3)
		tap_bail("usage: picture-error WANTED SHOWN");
	wanted = picture_load(argv[1]);
	shown = picture_load(argv[2]);
	if (wanted->width != shown->width || wanted->height != shown->height)
		tap_bail("the pictures differ in size");
	printf("%.2f %.2f\n", mean_error(wanted, shown, RADIUS), mean_error(wanted, shown, 0));
	return 0;
}
