/* SPDX-License-Identifier: GPL-2.0-only */
/* Test patterns, as 8-bit pictures with their own palettes. */
#ifndef RAMDACCTL_PATTERN_H
#define RAMDACCTL_PATTERN_H

#include "formats.h"

/**
 * struct pattern - a picture that fits any screen
 * @name: as the command line has it
 * @pixel: the palette entry at a place
 * @color: the color of an entry
 */
struct pattern {
	const char *name;
	u8 (*pixel)(u32 x, u32 y, u32 width, u32 height);
	u32 (*color)(u8 entry);
};

/* Each palette entry as a tile; and plain gray, on which any cursor shows. */
extern const struct pattern pattern_swatches, pattern_gray;

/* A white square on blue, for the smallest cursor to cover. */
#define TARGET_AT	64
#define TARGET_SIZE	32
extern const struct pattern pattern_target;

const struct pattern *pattern_find(const char *name);

#endif
