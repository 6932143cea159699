// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: palette-cost <PICTURE.ppm
 * Does each stage of showing a picture in a function of its own, for an emulator to count.
 */
#include "picture-shim.h"

#include "../../drivers/picture/choice.c"
#include "../../drivers/picture/dither-tables.c"
#include "../../drivers/picture/dither.c"
#include "../../drivers/picture/lab.c"
#include "../../drivers/picture/mapping.c"

#define stage __attribute((noipa)) void

static struct ramdac_dither dither;
static struct ramdac_mapping mapping;
static struct ramdac_survey survey = { .per_screen = RAMDAC_SAMPLES };
static struct ramdac_chooser chooser;
static struct ramdac_palette palette;
static unsigned int width, height;
static u32 picture[1024 * 768];
static u8 screen[1024 * 768];

static void map_all(bool settles)
{
	for (unsigned int y = 0; y < height; y++)
		ramdac_map_line(&mapping, screen + y * width, picture + y * width, width, 0, y,
				settles);
}

static stage stage_fixed(void)
{
	for (unsigned int y = 0; y < height; y++)
		ramdac_dither_line(&dither, screen + y * width, (u8 *)(picture + y * width), width,
				   0, y);
}

static stage stage_adapted(void)
{
	map_all(false);
}

/* This is the most that it can take, with every tile drawn twice. */
static stage stage_improve(void)
{
	DECLARE_BITMAP(all, RAMDAC_PALETTE_SIZE);
	unsigned int x, y;

	for (unsigned int i = 0; i < RAMDAC_SAMPLES; i++) {
		ramdac_sample_place(i, width, height, &x, &y);
		survey.samples[i] = picture[y * width + x];
	}
	ramdac_census_add(&survey.census, picture, width * height);
	ramdac_mapping_init(&mapping, &dither);
	memcpy(palette.colors, dither.palette, sizeof(palette.colors));
	ramdac_choose_palette(&chooser, &mapping, &survey, true, &palette);

	ramdac_mapping_use(&mapping, &palette, mapping.steady);
	map_all(false);
	bitmap_fill(all, RAMDAC_PALETTE_SIZE);
	ramdac_mapping_use(&mapping, &palette, all);
	map_all(true);
}

int main(void)
{
	struct ramdac_dither_target target = { RAMDAC_PIXEL_CUBE8, 8, .on = true };
	struct ramdac_rgb color;

	if (scanf("P6 %u %u 255%*c", &width, &height) != 2 || width * height > sizeof(screen))
		return 1;
	for (u32 *pixel = picture; pixel < picture + width * height; pixel++) {
		if (!fread(&color, sizeof(color), 1, stdin))
			return 1;
		*pixel = ramdac_pack(color);
	}

	ramdac_dither_prepare(&dither, &target);
	stage_fixed();
	stage_improve();
	stage_adapted();
	printf("%u %zu\n", width * height,
	       (sizeof(mapping) + sizeof(survey) + sizeof(chooser) + 2 * sizeof(palette)) / 1024);
	return 0;
}
