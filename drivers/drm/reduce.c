// SPDX-License-Identifier: GPL-2.0-only
/* From an ARGB cursor to the two or three colors that the hardware has. */
#include <linux/kernel.h>

#include <ramdac/compat.h>

#include "reduce.h"

#define MAX_COLORS	(RAMDAC_CURSOR_SLOTS - 1)

/* Where the darkest color, the lightest and the third go if the slot is free. */
static const u8 usual_slots[MAX_COLORS] = { 2, 3, 1 };

struct reduction {
	const u8 *argb;
	u32 pitch;
	u32 width;
	u32 height;
	u32 max_alpha;
	unsigned int count;
	u32 colors[MAX_COLORS];
	u8 slots[MAX_COLORS];
};

static u32 pixel_at(const struct reduction *r, unsigned int x, unsigned int y)
{
	return get_unaligned((const u32 *)(r->argb + (size_t)y * r->pitch + 4 * x));
}

/* Whether a pixel shows, and if so its color, no longer multiplied by alpha. */
static bool shown(const struct reduction *r, unsigned int x, unsigned int y, u32 *color)
{
	u32 pixel = pixel_at(r, x, y), alpha = pixel >> 24;
	unsigned int shift;
	u32 brightest = 0;

	for (shift = 0; shift < 24; shift += 8)
		brightest = max(brightest, pixel >> shift & 0xff);
	/* A shadow is black, and can be over half opaque beside the pointer's outline. */
	if (4 * alpha + 2 * min(brightest, alpha) < 3 * r->max_alpha)
		return false;
	*color = 0;
	for (shift = 0; shift < 24; shift += 8) {
		u32 level = min(pixel >> shift & 0xff, alpha);

		*color |= DIV_ROUND_CLOSEST(level * 255, alpha) << shift;
	}
	return true;
}

static u32 distance(u32 a, u32 b)
{
	unsigned int shift;
	u32 sum = 0;

	for (shift = 0; shift < 24; shift += 8) {
		int difference = (int)(a >> shift & 0xff) - (int)(b >> shift & 0xff);

		sum += difference * difference;
	}
	return sum;
}

static unsigned int nearest(const struct reduction *r, u32 color)
{
	unsigned int i, best = 0;

	for (i = 1; i < r->count; i++)
		if (distance(color, r->colors[i]) < distance(color, r->colors[best]))
			best = i;
	return best;
}

/* A fixed threshold would lose either a translucent cursor or the edge of a shadow. */
static void find_max_alpha(struct reduction *r)
{
	unsigned int x, y;

	r->max_alpha = 1;
	for (y = 0; y < r->height; y++)
		for (x = 0; x < r->width; x++)
			r->max_alpha = max(r->max_alpha, pixel_at(r, x, y) >> 24);
}

/* A pointer is a dark shape with a light outline, or the reverse. */
static void pick_extremes(struct reduction *r)
{
	u32 darkest = U32_MAX, lightest = 0, color;
	unsigned int x, y;

	for (y = 0; y < r->height; y++) {
		for (x = 0; x < r->width; x++) {
			if (!shown(r, x, y, &color))
				continue;
			color |= (u32)ramdac_luma(ramdac_unpack(color)) << 24;
			darkest = min(darkest, color);
			lightest = max(lightest, color);
		}
	}
	if (darkest <= lightest)
		r->colors[r->count++] = darkest & 0xffffff;
	if (darkest < lightest)
		r->colors[r->count++] = lightest & 0xffffff;
}

static void pick_farthest(struct reduction *r)
{
	u32 farthest = 0, best = 0, color, gap;
	unsigned int x, y;

	for (y = 0; y < r->height; y++) {
		for (x = 0; x < r->width; x++) {
			if (!shown(r, x, y, &color))
				continue;
			gap = distance(color, r->colors[nearest(r, color)]);
			if (gap > farthest) {
				farthest = gap;
				best = color;
			}
		}
	}
	if (farthest)
		r->colors[r->count++] = best;
}

static void assign_slots(struct reduction *r, struct ramdac_rgb *held, unsigned int nr_colors)
{
	unsigned int i, j, slot, taken = 0;

	for (i = 0; i < r->count; i++) {
		for (j = 0; j < nr_colors && !r->slots[i]; j++) {
			slot = usual_slots[j];
			if (r->colors[i] ==
			    (held[slot].red << 16 | held[slot].green << 8 | held[slot].blue))
				r->slots[i] = slot;
		}
		taken |= BIT(r->slots[i]);
	}

	for (i = 0; i < r->count; i++) {
		for (j = i; !r->slots[i]; j++) {
			slot = usual_slots[j % nr_colors];
			if (taken & BIT(slot))
				continue;
			taken |= BIT(slot);
			r->slots[i] = slot;
			held[slot].red = r->colors[i] >> 16;
			held[slot].green = r->colors[i] >> 8;
			held[slot].blue = r->colors[i];
		}
	}
}

/**
 * ramdac_drm_reduce_cursor() - make a hardware cursor from any ARGB image
 * @image: comes with the colors now in use, and leaves with the result
 * @nr_colors: 2 or 3
 * @argb: premultiplied pixels in the CPU's byte order
 * @pitch: bytes in a line of them
 * @width: at most %RAMDAC_CURSOR_SIZE
 * @height: likewise
 *
 * A pixel with a gun at full level shows if it is at least half as opaque as the
 * most opaque one. A darker pixel needs more, up to three quarters for black. It
 * takes the nearest of the darkest color shown, the lightest, and with three
 * colors the one farthest from both. A color that already has a slot keeps it,
 * and a slot that is not needed keeps its color.
 */
void ramdac_drm_reduce_cursor(struct ramdac_cursor_image *image, unsigned int nr_colors,
			      const u8 *argb, u32 pitch, u32 width, u32 height)
{
	struct reduction r = { .argb = argb, .pitch = pitch, .width = width, .height = height };
	unsigned int x, y;
	u32 color;

	find_max_alpha(&r);
	pick_extremes(&r);
	if (r.count == 2 && nr_colors == MAX_COLORS)
		pick_farthest(&r);
	assign_slots(&r, image->colors, nr_colors);

	memset(image->pixels, 0, sizeof(image->pixels));
	for (y = 0; y < height; y++)
		for (x = 0; x < width; x++)
			if (shown(&r, x, y, &color))
				ramdac_cursor_plot(image, x, y, r.slots[nearest(&r, color)]);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_drm_reduce_cursor);
