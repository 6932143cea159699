// SPDX-License-Identifier: GPL-2.0-only
/* Which format VRAM holds for a framebuffer's format in a mode. */
#include <drm/drm_fourcc.h>

#include "device.h"

static int try_format(struct ramdac_drm *rdrm, const struct videomode *timing,
		      const struct ramdac_drm_format *format, struct ramdac_setup *setup)
{
	struct ramdac_mode mode = { .timing = *timing, .format = format->layout };

	if (ramdac_format_is_indexed(&mode.format)) {
		mode.lookup = RAMDAC_LOOKUP_INDEX;
		return ramdac_check_mode(rdrm->dac, &mode, setup);
	}

	/* With a ramp, a selector would mean something else. */
	mode.lookup = RAMDAC_LOOKUP_RAMP;
	if (!mode.format.selector.width && !ramdac_check_mode(rdrm->dac, &mode, setup))
		return 0;
	mode.lookup = RAMDAC_LOOKUP_NONE;
	return ramdac_check_mode(rdrm->dac, &mode, setup);
}

/**
 * ramdac_drm_find_conversion() - find the best way to show a format in a mode
 * @rdrm: the device
 * @mode: the mode
 * @from: the framebuffer's format
 * @conversion: the result
 *
 * That is the format's own depth, or else the next deeper one, or else the next shallower.
 *
 * Return: 0; what ramdac_check_mode() said of the least demanding way; or -EDOM if the
 * user's EDID rules the mode out.
 */
int ramdac_drm_find_conversion(struct ramdac_drm *rdrm, const struct drm_display_mode *mode,
			       const struct ramdac_drm_format *from,
			       struct ramdac_drm_conversion *conversion)
{
	bool indexed = ramdac_format_is_indexed(&from->layout);
	int first = indexed ? from->native : RAMDAC_DRM_XRGB8888;
	int last = indexed ? from->native : RAMDAC_DRM_CUBE8;
	struct videomode timing = {};
	int ret = -EINVAL;

	drm_display_mode_to_videomode(mode, &timing);
	conversion->from = from;
	for (int i = first; i <= last && ret; i++) {
		int id = i <= from->native ? from->native - (i - first) : i;

		if (id == RAMDAC_DRM_GRAY8 && !(rdrm->caps.features & RAMDAC_IS_GRAY))
			continue;
		conversion->to = &ramdac_drm_formats[id];
		ret = try_format(rdrm, &timing, conversion->to, &conversion->setup);
	}
	return ret ?: ramdac_check_monitor(&rdrm->edid_limits, &conversion->setup);
}

/* RGB can always be converted. An indexed format must be scanned out as it is, in some mode. */
bool ramdac_drm_offers(struct ramdac_drm *rdrm, const struct ramdac_drm_format *format)
{
	struct ramdac_setup setup;

	if (!format->fourcc)
		return false;
	if (format->fourcc & DRM_FORMAT_BIG_ENDIAN)
		return DRM_FORMAT_HOST_XRGB8888 != DRM_FORMAT_XRGB8888;
	if (!ramdac_format_is_indexed(&format->layout))
		return true;
	for (unsigned int i = 0; i < rdrm->board->nr_modes; i++)
		if (!try_format(rdrm, &rdrm->board->modes[i].timing, format, &setup))
			return true;
	return false;
}
