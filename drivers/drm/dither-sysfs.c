// SPDX-License-Identifier: GPL-2.0-only
/* The "dither" file, which lies beside the DAC's other controls. */
#include <linux/device.h>
#include <linux/kstrtox.h>

#include <drm/drm_atomic.h>
#include <drm/drm_drv.h>

#include "device.h"

static struct ramdac_drm *owner(struct device_attribute *attr)
{
	return container_of(attr, struct ramdac_drm, dither_attr);
}

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(owner(attr)->wants_dither));
}

/* An update that asks for nothing; its check finds that the picture must be drawn again. */
static int redraw(struct ramdac_drm *rdrm, struct drm_modeset_acquire_ctx *ctx)
{
	struct drm_atomic_commit *state = drm_atomic_commit_alloc(&rdrm->drm);
	int ret;

	if (!state)
		return -ENOMEM;
	state->acquire_ctx = ctx;
	ret = PTR_ERR_OR_ZERO(drm_atomic_get_crtc_state(state, &rdrm->crtc)) ?:
	      ramdac_drm_commit(state);
	drm_atomic_commit_put(state);
	return ret;
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ramdac_drm *rdrm = owner(attr);
	struct drm_device *drm = &rdrm->drm;
	struct drm_modeset_acquire_ctx ctx;
	bool on, was;
	int ret;

	if (kstrtobool(buf, &on))
		return -EINVAL;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	was = rdrm->wants_dither;
	WRITE_ONCE(rdrm->wants_dither, on);
	ret = on == was ? 0 : redraw(rdrm, &ctx);
	if (ret)
		WRITE_ONCE(rdrm->wants_dither, was);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);

	return ret ?: count;
}

int ramdac_drm_dither_add_file(struct ramdac_drm *rdrm)
{
	rdrm->dither_attr = (struct device_attribute)__ATTR_RW(dither);
	sysfs_attr_init(&rdrm->dither_attr.attr);
	return device_create_file(ramdac_class_device(rdrm->dac), &rdrm->dither_attr);
}

void ramdac_drm_dither_remove_file(struct ramdac_drm *rdrm)
{
	device_remove_file(ramdac_class_device(rdrm->dac), &rdrm->dither_attr);
}
