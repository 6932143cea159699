// SPDX-License-Identifier: GPL-2.0-only
/* The board that each chip gets unless it is asked for another. */
#include <linux/export.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "hardware.h"

#define TRUE_COLOR_DEPTHS	(RAMDAC_DEPTH(24) | RAMDAC_DEPTH(32))

/* A chip that is not named here gets the last: 8 bits a pixel, and nothing else. */
static const struct emu_family families[] = {
	{
		.chips = { "bt445" },
		.depths = U32_MAX,
		.bit_port = true,
		.cursor = { .size = 64, .colors = 3, .entry = { 0, 1, 2, 3 } },
		.wiring = { .mux_ratios = ~RAMDAC_MUX(1), .overlay_bits = 4, .ref_hz = 20000000 },
	}, {
		.chips = { "bt451", "bt457", "bt458" },
		.depths = RAMDAC_DEPTH(8),
		.clock_stop = true,
		.sense = EMU_SENSE_BOARD,
		.cursor = { .size = 64, .colors = 2, .entry = { 0, 0, 1, 3 } },
		.wiring = { .mux_ratios = RAMDAC_MUX(4), .overlay_bits = 2 },
	}, {
		.chips = { "bt459" },
		.depths = RAMDAC_DEPTH(1) | RAMDAC_DEPTH(2) | RAMDAC_DEPTH(4) | RAMDAC_DEPTH(8),
		.max_zoom = 16,
		.clock_stop = true,
		.wiring = { .mux_ratios = RAMDAC_MUX(4), .overlay_bits = 4,
			    .overlay_enable = true },
	}, {
		.chips = { "bt468" },
		.depths = RAMDAC_DEPTH(8),
		.clock_stop = true,
		.wiring = { .mux_ratios = RAMDAC_MUX(8), .overlay_bits = 4 },
	}, {
		.chips = { "bt481a" },
		.depths = RAMDAC_DEPTH(8) | RAMDAC_DEPTH(16) | TRUE_COLOR_DEPTHS,
		.sense = EMU_SENSE_PIN,
		.wiring = { .overlay_bits = 4, .dual_edge = true },
	}, {
		.depths = RAMDAC_DEPTH(8),
	},
};

#define SYNC_LOW	(DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW)
#define SYNC_HIGH	(DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH)

/* The clock; then across and down: active, front porch, back porch, sync. */
static const struct ramdac_board_mode default_modes[] = {
	{ { 65000000, 1024, 24, 160, 136, 768, 3, 29, 6, SYNC_LOW } },		/* 60 Hz */
	{ { 25175000, 640, 16, 48, 96, 480, 10, 33, 2, SYNC_LOW } },		/* 60 Hz */
	{ { 40000000, 800, 40, 88, 128, 600, 1, 23, 4, SYNC_HIGH } },		/* 60 Hz */
	{ { 78750000, 1024, 16, 176, 96, 768, 1, 28, 3, SYNC_HIGH } },		/* 75 Hz */
	{ { 94500000, 1152, 40, 208, 128, 900, 2, 31, 4, SYNC_LOW } },		/* 66 Hz */
	{ { 108000000, 1280, 48, 248, 112, 1024, 1, 38, 3, SYNC_HIGH } },	/* 60 Hz */
	{ { 135000000, 1280, 16, 248, 144, 1024, 1, 38, 3, SYNC_HIGH } },	/* 75 Hz */
	{ { 162000000, 1600, 64, 304, 192, 1200, 1, 46, 3, SYNC_HIGH } },	/* 60 Hz */
};

/**
 * ramdac_emu_chip_name() - list the chips that a board can be made for
 * @index: counts from 0
 *
 * Return: a name, or NULL past the last.
 */
const char *ramdac_emu_chip_name(unsigned int index)
{
	return ramdac_model_name(index);
}
EXPORT_SYMBOL_GPL(ramdac_emu_chip_name);

static const struct emu_family *find_family(const char *chip)
{
	const struct emu_family *family = families;

	while (*family->chips && match_string(family->chips, ARRAY_SIZE(family->chips), chip) < 0)
		family++;

	return family;
}

bool emu_find_variant(const char *name, struct emu_variant *variant)
{
	unsigned int index = 0;
	char chip[32];

	do {
		variant->name = ramdac_model_name(index++);
		if (!name || !variant->name)
			return false;
	} while (strcmp(name, variant->name));

	variant->ganged = strstr(name, "x3");
	strscpy(chip, name, sizeof(chip));
	chip[strlen(chip) - (variant->ganged ? strlen("x3") : 0)] = '\0';
	variant->chip = ramdac_chip_find(chip);
	variant->family = find_family(chip);

	return variant->chip;
}

/**
 * ramdac_emu_defaults() - design a board with all that a chip can use
 * @config: the result
 * @chip: one of the names from ramdac_emu_chip_name()
 *
 * Return: 0, or -EINVAL for an unknown name.
 */
int ramdac_emu_defaults(struct ramdac_emu_config *config, const char *chip)
{
	const struct emu_family *family;
	struct emu_variant variant;

	if (!emu_find_variant(chip, &variant))
		return -EINVAL;

	family = variant.family;
	*config = (struct ramdac_emu_config){
		.chip = variant.name,
		.seed = 1,
		.cycle_ns = 200,
		.interrupt = true,
		.clock_stop = family->clock_stop,
		.blanking = true,
		.scanout = true,
		.sense = true,
		.cursor = family->cursor.size,
		/* Two frames of 1600x1280. The Bt481A is too slow for true color that large. */
		.vram_size = variant.ganged || family->bit_port ? SZ_16M : SZ_4M,
		.overlay_pitch = 2048,
		.overlay_lines = 1280,
		.depths = family->depths,
		.max_zoom = family->max_zoom,
		.modes = default_modes,
		.nr_modes = ARRAY_SIZE(default_modes),
		.any_timing = true,
		.interlace = true,
		.doublescan = true,
		.wiring = family->wiring,
		.conditions = { .monitor = true, .retrace = true },
	};
	if (variant.ganged) {
		config->wiring.gang = RAMDAC_GANG_8BIT;
		config->depths |= TRUE_COLOR_DEPTHS;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_emu_defaults);
