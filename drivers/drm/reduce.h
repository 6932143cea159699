/* SPDX-License-Identifier: GPL-2.0-only */
/* Reducing colors. ramdacctl builds reduce.c too, so this needs nothing of DRM. */
#ifndef RAMDAC_DRM_REDUCE_H
#define RAMDAC_DRM_REDUCE_H

#include <ramdac/ramdac.h>

/* Of a color 0xRRGGBB. */
static inline u8 ramdac_drm_luma(u32 rgb)
{
	return ramdac_luma((struct ramdac_rgb){ rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff });
}

void ramdac_drm_reduce_cursor(struct ramdac_cursor_image *image, unsigned int nr_colors,
			      const u8 *argb, u32 pitch, u32 width, u32 height);

#endif
