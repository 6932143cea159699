/* SPDX-License-Identifier: GPL-2.0-only */
/* Reducing colors. ramdacctl builds reduce.c too, so this needs nothing of DRM. */
#ifndef RAMDAC_DRM_REDUCE_H
#define RAMDAC_DRM_REDUCE_H

#include <ramdac/ramdac.h>

void ramdac_drm_reduce_cursor(struct ramdac_cursor_image *image, unsigned int nr_colors,
			      const u8 *argb, u32 pitch, u32 width, u32 height);

#endif
