// SPDX-License-Identifier: GPL-2.0-only
#include "pattern.h"

#define RAMP_STEPS	64
#define GRID_COLUMNS	16
#define GRID_ROWS	12
#define SWATCHES	16

/* Four bands, of red, green, blue and gray, each from black on the left. */
static u8 ramps_pixel(u32 x, u32 y, u32 width, u32 height)
{
	return y * 4 / height * RAMP_STEPS + x * RAMP_STEPS / width;
}

static u32 ramps_color(u8 entry)
{
	static const u32 guns[] = { 0x010000, 0x000100, 0x000001, 0x010101 };

	return entry % RAMP_STEPS * 255 / (RAMP_STEPS - 1) * guns[entry / RAMP_STEPS];
}

/* Entry 0 stays black, since it is also the console's background. */
static u8 bars_pixel(u32 x, u32 y, u32 width, u32 height)
{
	return 7 - x * 8 / width;
}

/* In the order of their brightness. */
static u32 bars_color(u8 entry)
{
	return (entry & 2 ? 0xff0000 : 0) | (entry & 4 ? 0x00ff00 : 0) | (entry & 1 ? 0x0000ff : 0);
}

/* Line n of @cells + 1 is at n * (size - 1) / cells, so the outer ones are the screen's edges. */
static bool on_line(u32 position, u32 size, u32 cells)
{
	u32 last = size - 1;

	return !last || DIV_ROUND_UP(position * cells, last) * last / cells == position;
}

static u8 grid_pixel(u32 x, u32 y, u32 width, u32 height)
{
	return on_line(x, width, GRID_COLUMNS) || on_line(y, height, GRID_ROWS) ? 7 : 0;
}

static u8 swatches_pixel(u32 x, u32 y, u32 width, u32 height)
{
	return y * SWATCHES / height * SWATCHES + x * SWATCHES / width;
}

static u32 gray_color(u8 entry)
{
	return 0x808080;
}

static u8 target_pixel(u32 x, u32 y, u32 width, u32 height)
{
	return x - TARGET_AT < TARGET_SIZE && y - TARGET_AT < TARGET_SIZE ? 7 : 1;
}

static const struct pattern ramps = { "ramps", ramps_pixel, ramps_color };
static const struct pattern bars = { "bars", bars_pixel, bars_color };
static const struct pattern grid = { "grid", grid_pixel, bars_color };
const struct pattern pattern_swatches = { "swatches", swatches_pixel, ramps_color };
const struct pattern pattern_gray = { "gray", swatches_pixel, gray_color };
const struct pattern pattern_target = { "target", target_pixel, bars_color };

const struct pattern *pattern_find(const char *name)
{
	static const struct pattern *const patterns[] = {
		&ramps, &bars, &grid, &pattern_swatches, &pattern_gray,
	};

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (!strcasecmp(name, patterns[i]->name))
			return patterns[i];
	return NULL;
}
