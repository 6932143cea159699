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
 * ramdac_drm_find_conversion() - find the deepest way to show a format in a mode
 * @rdrm: the device
 * @timing: the mode
 * @from: the framebuffer's format
 * @conversion: the result
 *
 * Return: 0, or what ramdac_check_mode() said of the least demanding way.
 */
int ramdac_drm_find_conversion(struct ramdac_drm *rdrm, const struct videomode *timing,
			       const struct ramdac_drm_format *from,
			       struct ramdac_drm_conversion *conversion)
{
	enum ramdac_drm_format_id id, last = RAMDAC_DRM_RGB332;
	bool gray = rdrm->caps.features & RAMDAC_IS_GRAY;
	int ret = -EINVAL;

	if (ramdac_format_is_indexed(&from->layout))
		last = from->native;

	conversion->from = from;
	for (id = from->native; id <= last && ret; id++) {
		if (id == RAMDAC_DRM_GRAY8 && !gray)
			continue;
		conversion->to = &ramdac_drm_formats[id];
		ret = try_format(rdrm, timing, conversion->to, &conversion->setup);
	}
	return ret;
}

/*
 * XRGB8888 is always offered, since most programs know nothing else. Any other
 * format is offered if the hardware can scan it out in one of the board's modes.
 */
bool ramdac_drm_offers(struct ramdac_drm *rdrm, const struct ramdac_drm_format *format)
{
	const struct ramdac_drm_format *native = &ramdac_drm_formats[format->native];
	bool big_endian = DRM_FORMAT_HOST_XRGB8888 != DRM_FORMAT_XRGB8888;
	struct ramdac_setup setup;
	unsigned int i;

	if (!format->fourcc || (format != native && !big_endian))
		return false;
	if (format->native == RAMDAC_DRM_XRGB8888)
		return true;
	for (i = 0; i < rdrm->board->nr_modes; i++)
		if (!try_format(rdrm, &rdrm->board->modes[i].timing, native, &setup))
			return true;
	return false;
}
