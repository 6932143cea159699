/* SPDX-License-Identifier: GPL-2.0-only */
/* The choice of a palette for a picture. Nothing here needs a device. */
#ifndef RAMDAC_PICTURE_CHOICE_H
#define RAMDAC_PICTURE_CHOICE_H

#include "survey.h"

/**
 * enum ramdac_verdict - what a picture needs
 * @RAMDAC_KEEP_PALETTE: nothing
 * @RAMDAC_ADD_COLORS: some more exact colors, in entries that it hardly uses
 * @RAMDAC_NEW_PALETTE: another palette
 */
enum ramdac_verdict {
	RAMDAC_KEEP_PALETTE,
	RAMDAC_ADD_COLORS,
	RAMDAC_NEW_PALETTE,
};

struct ramdac_chooser;

size_t ramdac_chooser_size(void);
enum ramdac_verdict ramdac_choose_palette(struct ramdac_chooser *chooser,
					  const struct ramdac_mapping *mapping,
					  const struct ramdac_survey *survey, bool thorough,
					  struct ramdac_palette *palette);

#endif
