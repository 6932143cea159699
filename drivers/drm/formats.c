// SPDX-License-Identifier: GPL-2.0-only
/* The names that KMS has for the picture layer's formats, and which of them a board shows. */
#include <drm/drm_fourcc.h>

#include "device.h"

/* The formats that are left out exist only in VRAM. */
static const u32 fourccs[RAMDAC_NR_PIXEL_FORMATS] = {
	[RAMDAC_PIXEL_C1] = DRM_FORMAT_C1,
	[RAMDAC_PIXEL_C2] = DRM_FORMAT_C2,
	[RAMDAC_PIXEL_C4] = DRM_FORMAT_C4,
	[RAMDAC_PIXEL_C8] = DRM_FORMAT_C8,
	[RAMDAC_PIXEL_XRGB8888] = DRM_FORMAT_XRGB8888,
	[RAMDAC_PIXEL_RGB888] = DRM_FORMAT_RGB888,
	[RAMDAC_PIXEL_RGB565] = DRM_FORMAT_RGB565,
	[RAMDAC_PIXEL_XRGB1555] = DRM_FORMAT_XRGB1555,
	[RAMDAC_PIXEL_XBGR8888] = DRM_FORMAT_XBGR8888,
	[RAMDAC_PIXEL_RGBX8888] = DRM_FORMAT_RGBX8888,
	[RAMDAC_PIXEL_BGR888] = DRM_FORMAT_BGR888,
	[RAMDAC_PIXEL_BGR565] = DRM_FORMAT_BGR565,
	[RAMDAC_PIXEL_XBGR1555] = DRM_FORMAT_XBGR1555,
	[RAMDAC_PIXEL_XRGB8888_BE] = DRM_FORMAT_BGRX8888,
	[RAMDAC_PIXEL_RGB565_BE] = DRM_FORMAT_RGB565 | DRM_FORMAT_BIG_ENDIAN,
	[RAMDAC_PIXEL_XRGB1555_BE] = DRM_FORMAT_XRGB1555 | DRM_FORMAT_BIG_ENDIAN,
};

const struct ramdac_pixel_format *ramdac_drm_format_find(u32 fourcc)
{
	for (unsigned int id = 0; id < RAMDAC_NR_PIXEL_FORMATS; id++)
		if (fourccs[id] == fourcc)
			return &ramdac_pixel_formats[id];
	return NULL;
}

/*
 * Returns the name of a format, or 0 if it is not offered. RGB can always be converted. An
 * indexed format must be scanned out as it is, in some mode.
 */
u32 ramdac_drm_offer(struct ramdac_drm *rdrm, enum ramdac_pixel_id id)
{
	const struct ramdac_pixel_format *format = &ramdac_pixel_formats[id];
	struct ramdac_setup setup;

	if (fourccs[id] & DRM_FORMAT_BIG_ENDIAN && DRM_FORMAT_HOST_XRGB8888 == DRM_FORMAT_XRGB8888)
		return 0;
	if (!ramdac_format_is_indexed(&format->layout))
		return fourccs[id];
	for (unsigned int i = 0; i < rdrm->board->nr_modes; i++)
		if (!ramdac_check_format(rdrm->dac, &rdrm->board->modes[i].timing, format, &setup))
			return fourccs[id];
	return 0;
}

/* As ramdac_find_conversion(), but returns -EDOM if the user's EDID rules the mode out. */
int ramdac_drm_find_conversion(struct ramdac_drm *rdrm, const struct drm_display_mode *mode,
			       const struct ramdac_pixel_format *from,
			       struct ramdac_conversion *conversion)
{
	struct videomode timing = {};

	drm_display_mode_to_videomode(mode, &timing);
	return ramdac_find_conversion(rdrm->dac, &timing, from, conversion) ?:
	       ramdac_check_monitor(&rdrm->edid_limits, &conversion->setup);
}
