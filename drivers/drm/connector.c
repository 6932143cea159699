// SPDX-License-Identifier: GPL-2.0-only
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>

#include "device.h"

static int ramdac_drm_get_modes(struct drm_connector *connector)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(connector->dev);
	int idx, count;

	if (!drm_dev_enter(connector->dev, &idx))
		return 0;

	for (count = 0; count < rdrm->board->nr_modes; count++) {
		struct drm_display_mode *mode = drm_mode_create(connector->dev);

		if (!mode)
			break;
		drm_display_mode_from_videomode(&rdrm->board->modes[count].timing, mode);
		mode->type = DRM_MODE_TYPE_DRIVER | (count ? 0 : DRM_MODE_TYPE_PREFERRED);
		drm_mode_probed_add(connector, mode);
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
	struct ramdac_drm_conversion conversion;
	struct videomode timing = {};
	int idx, ret;

	*status = MODE_ERROR;
	if (!drm_dev_enter(connector->dev, &idx))
		return 0;

	drm_display_mode_to_videomode(mode, &timing);
	ret = ramdac_drm_find_conversion(to_ramdac_drm(connector->dev), &timing,
					 &ramdac_drm_formats[RAMDAC_DRM_XRGB8888], &conversion);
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

static enum drm_connector_status sense(struct ramdac_drm *rdrm)
{
	enum ramdac_monitor monitor = ramdac_sense_monitor(rdrm->dac);

	/*
	 * An output that is off cannot be measured, and Weston lights only what
	 * is connected. So assume a monitor unless there was none last time.
	 */
	if (monitor == RAMDAC_MONITOR_UNKNOWN && !READ_ONCE(rdrm->lit))
		return rdrm->monitor == RAMDAC_MONITOR_ABSENT ? connector_status_unknown :
								connector_status_connected;

	rdrm->monitor = monitor;
	if (monitor == RAMDAC_MONITOR_UNKNOWN)
		return connector_status_unknown;
	return monitor == RAMDAC_MONITOR_PRESENT ? connector_status_connected :
						   connector_status_disconnected;
}

static enum drm_connector_status ramdac_drm_detect(struct drm_connector *connector, bool force)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(connector->dev);
	enum drm_connector_status status;
	int idx;

	if (!(rdrm->caps.features & RAMDAC_HAS_SENSE))
		return connector_status_connected;
	/* Measuring disturbs the picture. */
	if (!force)
		return connector->status;

	if (!drm_dev_enter(connector->dev, &idx))
		return connector_status_disconnected;
	status = sense(rdrm);
	drm_dev_exit(idx);
	return status;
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

	return drm_connector_attach_encoder(connector, &rdrm->encoder);
}
