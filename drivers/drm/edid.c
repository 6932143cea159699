// SPDX-License-Identifier: GPL-2.0-only
/* The rates that an EDID allows. DRM keeps only the refresh rates, and only of some monitors. */
#include <drm/drm_edid.h>
#include <drm/drm_property.h>

#include "device.h"

/* From EDID 1.4 on, a flag for each limit adds 255 to it. */
static u32 limit(u8 value, bool has_offset)
{
	return value + (has_offset ? 255 : 0);
}

static bool read_range(const struct edid *edid, const struct detailed_timing *descriptor,
		       struct ramdac_monitor_limits *limits)
{
	const struct detailed_non_pixel *data = &descriptor->data.other_data;
	const struct detailed_data_monitor_range *range = &data->data.range;
	u8 flags = edid->revision >= 4 ? data->pad2 : 0;

	if (descriptor->pixel_clock || data->type != EDID_DETAIL_MONITOR_RANGE ||
	    !range->max_vfreq || !range->max_hfreq_khz)
		return false;

	*limits = (struct ramdac_monitor_limits){
		1000 * limit(range->min_hfreq_khz, flags & DRM_EDID_RANGE_OFFSET_MIN_HFREQ),
		1000 * limit(range->max_hfreq_khz, flags & DRM_EDID_RANGE_OFFSET_MAX_HFREQ),
		limit(range->min_vfreq, flags & DRM_EDID_RANGE_OFFSET_MIN_VFREQ),
		limit(range->max_vfreq, flags & DRM_EDID_RANGE_OFFSET_MAX_VFREQ),
	};
	return true;
}

/* The rate is rounded down for the lowest, and up for the highest. */
static void widen(u32 *lowest, u32 *highest, u64 clock_hz, u32 period)
{
	*lowest = min_not_zero(*lowest, (u32)div_u64(clock_hz, period));
	*highest = max_t(u32, *highest, DIV_ROUND_UP_ULL(clock_hz, period));
}

/**
 * ramdac_drm_edid_limits() - find what the monitor can follow
 * @connector: the connector, with its EDID and the modes of that just added
 *
 * Return: the EDID's range; or if it states none, the span of its modes; or without an EDID,
 * all zeros.
 */
struct ramdac_monitor_limits ramdac_drm_edid_limits(struct drm_connector *connector)
{
	const struct edid *edid = connector->edid_blob_ptr ? connector->edid_blob_ptr->data : NULL;
	struct ramdac_monitor_limits limits = {};
	const struct drm_display_mode *mode;

	for (unsigned int i = 0; edid && i < ARRAY_SIZE(edid->detailed_timings); i++)
		if (read_range(edid, &edid->detailed_timings[i], &limits))
			return limits;

	list_for_each_entry(mode, &connector->probed_modes, head) {
		unsigned int fields = mode->flags & DRM_MODE_FLAG_INTERLACE ? 2 : 1;

		if (!mode->htotal || !mode->vtotal)
			continue;
		widen(&limits.hfreq_min, &limits.hfreq_max, 1000ULL * mode->clock, mode->htotal);
		widen(&limits.vfreq_min, &limits.vfreq_max, 1000ULL * mode->clock * fields,
		      mode->htotal * mode->vtotal);
	}
	return limits;
}
