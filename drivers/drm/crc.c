// SPDX-License-Identifier: GPL-2.0-only
/* CRCs of the picture as the monitor gets it, on a board that can measure them. */
#include <linux/delay.h>
#include <linux/module.h>

#include <drm/drm_drv.h>
#include <drm/drm_vblank.h>

#include "device.h"

/* DRM holds 127 entries, and the reader may be behind already. */
#define MAX_BURST	16
#define WAKE_PERIOD	(HZ / 20)

static const char *const sources[] = { "auto" };

/* let_go() may drop the last hold on the module, whose exit then waits for it here. */
static struct workqueue_struct *release_wq;

static bool has_crc(struct drm_crtc *crtc)
{
	return to_ramdac_drm(crtc->dev)->caps.features & RAMDAC_HAS_CRC;
}

/* A CRC may take longer than a frame. It also stands for those that passed with no update. */
static void add_entries(struct work_struct *work)
{
	struct ramdac_drm *rdrm = container_of(work, struct ramdac_drm, crc.work);
	struct ramdac_drm_crc *crc = &rdrm->crc;
	int updates = atomic_read(&crc->updates);
	u32 frame, now;
	int idx;

	if (!READ_ONCE(crc->enabled) || !drm_dev_enter(&rdrm->drm, &idx))
		return;

	ramdac_sync(rdrm->dac);
	frame = drm_crtc_vblank_count(&rdrm->crtc);
	if (frame != crc->frame && !ramdac_frame_crc(rdrm->dac, &crc->value)) {
		now = drm_crtc_vblank_count(&rdrm->crtc);
		if (atomic_read(&crc->updates) == updates)
			frame = now;
		if (frame - crc->frame > MAX_BURST)
			crc->frame = frame - MAX_BURST;
		while (crc->frame != frame)
			drm_crtc_add_crc_entry(&rdrm->crtc, true, ++crc->frame, &crc->value);
	}

	drm_dev_exit(idx);
}

/* The reader gets the last CRC again, with no frame number. */
static void wake_reader(struct work_struct *work)
{
	struct ramdac_drm *rdrm = container_of(work, struct ramdac_drm, crc.wake_work.work);

	drm_crtc_add_crc_entry(&rdrm->crtc, false, 0, &rdrm->crc.value);
	schedule_delayed_work(&rdrm->crc.wake_work, WAKE_PERIOD);
}

static bool is_closing(struct drm_crtc_crc *file)
{
	guard(spinlock_irq)(&file->lock);

	return file->entries && !file->opened;
}

/* The file of CRCs may outlive the board, but holds neither the device nor the module. */
static void let_go(struct work_struct *work)
{
	struct ramdac_drm *rdrm = container_of(work, struct ramdac_drm, crc.release_work);

	while (is_closing(&rdrm->crtc.crc))
		fsleep(USEC_PER_MSEC);
	drm_dev_put(&rdrm->drm);
	module_put(THIS_MODULE);
}

int __init ramdac_drm_crc_module_init(void)
{
	release_wq = alloc_workqueue("ramdac-drm-crc", WQ_UNBOUND, 0);
	return release_wq ? 0 : -ENOMEM;
}

void ramdac_drm_crc_module_exit(void)
{
	destroy_workqueue(release_wq);
}

void ramdac_drm_crc_init(struct ramdac_drm *rdrm)
{
	INIT_WORK(&rdrm->crc.work, add_entries);
	INIT_DELAYED_WORK(&rdrm->crc.wake_work, wake_reader);
	INIT_WORK(&rdrm->crc.release_work, let_go);
}

void ramdac_drm_crc_vblank(struct ramdac_drm *rdrm)
{
	if (READ_ONCE(rdrm->crc.enabled))
		queue_work(system_dfl_wq, &rdrm->crc.work);
}

/* Before an update: the frames so far get their entries while their picture still shows. */
void ramdac_drm_crc_catch_up(struct ramdac_drm *rdrm)
{
	flush_work(&rdrm->crc.work);
}

/* After an update: a CRC that is being computed holds for no later frame. */
void ramdac_drm_crc_outdate(struct ramdac_drm *rdrm)
{
	atomic_inc(&rdrm->crc.updates);
}

/* Removing the file waits for its reader, who waits for an entry. So those must keep coming. */
void ramdac_drm_crc_begin_removal(struct ramdac_drm *rdrm)
{
	if (IS_ENABLED(CONFIG_DEBUG_FS) && has_crc(&rdrm->crtc))
		schedule_delayed_work(&rdrm->crc.wake_work, WAKE_PERIOD);
}

void ramdac_drm_crc_end_removal(struct ramdac_drm *rdrm)
{
	cancel_delayed_work_sync(&rdrm->crc.wake_work);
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

/* Equal pictures must give equal CRCs, which a palette with a past would not. */
static void keep_palette_fixed(struct ramdac_drm *rdrm, bool fixed)
{
	int idx;

	if (!drm_dev_enter(&rdrm->drm, &idx))
		return;
	ramdac_picture_keep_fixed(rdrm->picture, fixed);
	drm_dev_exit(idx);
}

int ramdac_drm_crc_set(struct drm_crtc *crtc, const char *source)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(crtc->dev);
	struct ramdac_drm_crc *crc = &rdrm->crc;
	bool enable = source;
	int ret;

	if (enable == crc->enabled)
		return 0;

	if (!enable) {
		WRITE_ONCE(crc->enabled, false);
		cancel_work_sync(&crc->work);
		drm_crtc_vblank_put(crtc);
		keep_palette_fixed(rdrm, false);
		queue_work(release_wq, &crc->release_work);
		return 0;
	}

	ret = drm_crtc_vblank_get(crtc);
	if (ret)
		return ret;
	keep_palette_fixed(rdrm, true);
	flush_work(&crc->release_work);
	drm_dev_get(crtc->dev);
	__module_get(THIS_MODULE);
	crc->frame = drm_crtc_vblank_count(crtc);
	WRITE_ONCE(crc->enabled, true);
	return 0;
}
