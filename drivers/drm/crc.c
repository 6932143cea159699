// SPDX-License-Identifier: GPL-2.0-only
/* CRCs of the picture as the monitor gets it, on a board that can measure them. */
#include <drm/drm_drv.h>
#include <drm/drm_vblank.h>

#include "device.h"

static const char *const sources[] = { "auto" };

static bool has_crc(struct drm_crtc *crtc)
{
	return to_ramdac_drm(crtc->dev)->caps.features & RAMDAC_HAS_CRC;
}

/* Frames that pass while this runs get no entry. */
static void ramdac_drm_crc_work(struct work_struct *work)
{
	struct ramdac_drm *rdrm = container_of(work, struct ramdac_drm, crc_work);
	u32 frame, crc;
	int idx;

	if (!drm_dev_enter(&rdrm->drm, &idx))
		return;

	ramdac_sync(rdrm->dac);
	frame = drm_crtc_vblank_count(&rdrm->crtc);
	if (!ramdac_frame_crc(rdrm->dac, &crc))
		drm_crtc_add_crc_entry(&rdrm->crtc, true, frame, &crc);

	drm_dev_exit(idx);
}

void ramdac_drm_crc_init(struct ramdac_drm *rdrm)
{
	INIT_WORK(&rdrm->crc_work, ramdac_drm_crc_work);
}

void ramdac_drm_crc_vblank(struct ramdac_drm *rdrm)
{
	if (READ_ONCE(rdrm->crc_enabled))
		queue_work(system_dfl_wq, &rdrm->crc_work);
}

const char *const *ramdac_drm_crc_sources(struct drm_crtc *crtc, size_t *count)
{
	*count = has_crc(crtc) ? ARRAY_SIZE(sources) : 0;
	return sources;
}

int ramdac_drm_crc_verify(struct drm_crtc *crtc, const char *source, size_t *values)
{
	if (!has_crc(crtc) || (source && strcmp(source, sources[0])))
		return -EINVAL;
	*values = 1;
	return 0;
}

int ramdac_drm_crc_set(struct drm_crtc *crtc, const char *source)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(crtc->dev);
	bool enable = source;
	int ret;

	if (enable == rdrm->crc_enabled)
		return 0;

	if (enable) {
		ret = drm_crtc_vblank_get(crtc);
		WRITE_ONCE(rdrm->crc_enabled, !ret);
		return ret;
	}
	WRITE_ONCE(rdrm->crc_enabled, false);
	cancel_work_sync(&rdrm->crc_work);
	drm_crtc_vblank_put(crtc);
	return 0;
}
