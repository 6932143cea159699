// SPDX-License-Identifier: GPL-2.0-only
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_edid.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>

#include "device.h"

static int check_mode(struct ramdac_drm *rdrm, const struct drm_display_mode *mode,
		      struct ramdac_conversion *conversion)
{
	return ramdac_drm_find_conversion(rdrm, mode, &ramdac_pixel_formats[RAMDAC_PIXEL_XRGB8888],
					  conversion);
}

/* Clients time their frames by the list, so it has what the hardware makes of each mode. */
static int fit_modes(struct ramdac_drm *rdrm)
{
	const u32 polarities = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NHSYNC |
			       DRM_MODE_FLAG_PVSYNC | DRM_MODE_FLAG_NVSYNC;
	struct ramdac_conversion conversion;
	struct drm_display_mode *mode;
	int count = 0;

	list_for_each_entry(mode, &rdrm->connector.probed_modes, head) {
		if (check_mode(rdrm, mode, &conversion))
			continue;
		mode->flags &= ~polarities;
		drm_display_mode_from_videomode(&conversion.setup.mode.timing, mode);
		count++;
	}
	return count;
}

static void add_board_modes(struct ramdac_drm *rdrm)
{
	for (unsigned int i = 0; i < rdrm->board->nr_modes; i++) {
		struct drm_display_mode *mode = drm_mode_create(&rdrm->drm);

		if (!mode)
			break;
		drm_display_mode_from_videomode(&rdrm->board->modes[i].timing, mode);
		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		drm_mode_probed_add(&rdrm->connector, mode);
	}
}

/* No board has DDC, so an EDID is one that the user gave. */
static int ramdac_drm_get_modes(struct drm_connector *connector)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(connector->dev);
	struct ramdac_monitor_limits limits;
	bool new_limits;
	int idx, count;

	if (!drm_dev_enter(connector->dev, &idx))
		return 0;

	if (!drm_edid_override_connector_update(connector))
		drm_connector_update_edid_property(connector, NULL);
	limits = ramdac_drm_edid_limits(connector);
	new_limits = limits.hfreq_max && memcmp(&limits, &rdrm->edid_limits, sizeof(limits));
	rdrm->edid_limits = limits;

	count = fit_modes(rdrm);
	if (!count) {
		add_board_modes(rdrm);
		count = fit_modes(rdrm);
		if (new_limits)
			drm_warn(connector->dev,
				 "the board can make no mode of the EDID, and has %d within the monitor's range (lines %u-%u Hz, fields %u-%u Hz)\n",
				 count, limits.hfreq_min, limits.hfreq_max, limits.vfreq_min,
				 limits.vfreq_max);
		count = rdrm->board->nr_modes;
	}

	drm_dev_exit(idx);
	return count;
}

/* Lists what works with XRGB8888. A mode that needs fewer bits can still be set. */
static int ramdac_drm_connector_mode_valid(struct drm_connector *connector,
					   RAMDAC_DRM_MODE_CONST struct drm_display_mode *mode,
					   struct drm_modeset_acquire_ctx *ctx,
					   enum drm_mode_status *status)
{
	struct ramdac_conversion conversion;
	int idx, ret;

	*status = MODE_ERROR;
	if (!drm_dev_enter(connector->dev, &idx))
		return 0;

	ret = check_mode(to_ramdac_drm(connector->dev), mode, &conversion);
	if (ret)
		drm_dbg_kms(connector->dev, "mode %s: %s\n", mode->name, conversion.setup.refusal);
	drm_dev_exit(idx);

	switch (ret) {
	case 0:
		*status = MODE_OK;
		break;
	case -ERANGE:
		*status = MODE_CLOCK_RANGE;
		break;
	case -ENOSPC:
		*status = MODE_MEM;
		break;
	case -EDOM:
		*status = MODE_HSYNC;
		break;
	default:
		*status = MODE_BAD;
	}
	return 0;
}

/*
 * A chip measures by filling the screen with test colors, which no client may be made to see.
 * A probe that is forced while there is no master comes from sysfs, and so from the user.
 */
static bool may_measure(struct ramdac_drm *rdrm, bool force)
{
	return rdrm->connector.polled ||
	       (force && READ_ONCE(rdrm->lit) && !READ_ONCE(rdrm->drm.master));
}

static enum drm_connector_status ramdac_drm_detect(struct drm_connector *connector, bool force)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(connector->dev);
	int idx;

	if (!(rdrm->caps.features & RAMDAC_HAS_SENSE))
		return connector_status_connected;

	if (may_measure(rdrm, force) && drm_dev_enter(connector->dev, &idx)) {
		rdrm->monitor = ramdac_sense_monitor(rdrm->dac);
		drm_dev_exit(idx);
	}

	/* Weston lights only what is connected, and an output that is off cannot be measured. */
	switch (rdrm->monitor) {
	case RAMDAC_MONITOR_PRESENT:
		return connector_status_connected;
	case RAMDAC_MONITOR_ABSENT:
		return connector->polled || READ_ONCE(rdrm->lit) ? connector_status_disconnected :
								   connector_status_unknown;
	default:
		return READ_ONCE(rdrm->lit) ? connector_status_unknown : connector_status_connected;
	}
}

static const struct drm_connector_helper_funcs ramdac_drm_connector_helpers = {
	.get_modes = ramdac_drm_get_modes,
	.mode_valid_ctx = ramdac_drm_connector_mode_valid,
};

static const struct drm_connector_funcs ramdac_drm_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.detect = ramdac_drm_detect,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_encoder_funcs ramdac_drm_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

int ramdac_drm_connector_init(struct ramdac_drm *rdrm)
{
	struct drm_connector *connector = &rdrm->connector;
	int ret;

	ret = drm_encoder_init(&rdrm->drm, &rdrm->encoder, &ramdac_drm_encoder_funcs,
			       DRM_MODE_ENCODER_DAC, NULL);
	if (ret)
		return ret;
	rdrm->encoder.possible_crtcs = drm_crtc_mask(&rdrm->crtc);

	ret = drm_connector_init(&rdrm->drm, connector, &ramdac_drm_connector_funcs,
				 DRM_MODE_CONNECTOR_VGA);
	if (ret)
		return ret;
	drm_connector_helper_add(connector, &ramdac_drm_connector_helpers);
	/* The core is the judge of these. */
	connector->interlace_allowed = true;
	connector->doublescan_allowed = true;
	rdrm->monitor = RAMDAC_MONITOR_PRESENT;
	if (rdrm->board->ops->sense_monitor)
		connector->polled = DRM_CONNECTOR_POLL_CONNECT | DRM_CONNECTOR_POLL_DISCONNECT;

	return drm_connector_attach_encoder(connector, &rdrm->encoder);
}
