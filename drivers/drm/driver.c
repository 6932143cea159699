// SPDX-License-Identifier: GPL-2.0-only
/* The DRM/KMS front end. Documentation/kms.rst says what it offers. */
#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include <ramdac/version.h>

#include "device.h"

DEFINE_DRM_GEM_FOPS(ramdac_drm_fops);

static void ramdac_drm_master_set(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	WRITE_ONCE(to_ramdac_drm(drm)->has_master, true);
}

static void ramdac_drm_master_drop(struct drm_device *drm, struct drm_file *file)
{
	WRITE_ONCE(to_ramdac_drm(drm)->has_master, false);
}

static const struct drm_driver ramdac_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.name = "ramdac",
	.desc = "Brooktree RAMDAC",
	.major = 1,
	.fops = &ramdac_drm_fops,
	.master_set = ramdac_drm_master_set,
	.master_drop = ramdac_drm_master_drop,
	.gem_create_object = ramdac_drm_create_object,
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
	RAMDAC_DRM_DRIVER_DATE
};

/* drm_mode_config_reset() cannot say that it ran out of memory. */
static int reset_state(struct ramdac_drm *rdrm)
{
	struct drm_plane *plane;

	drm_mode_config_reset(&rdrm->drm);
	drm_for_each_plane(plane, &rdrm->drm)
		if (!plane->state)
			return -ENOMEM;
	return rdrm->crtc.state && rdrm->connector.state ? 0 : -ENOMEM;
}

static const char *lend_vram(void *picture)
{
	ramdac_picture_lock(picture);
	return NULL;
}

static void reclaim_vram(void *picture)
{
	ramdac_picture_unlock(picture);
}

static const struct ramdac_vram_lender vram_lender = { lend_vram, reclaim_vram };

static int ramdac_drm_probe(struct platform_device *pdev)
{
	struct ramdac *dac = ramdac_from_frontend(&pdev->dev);
	struct ramdac_drm *rdrm;
	int ret;

	if (!dac)
		return -ENODEV;

	rdrm = devm_drm_dev_alloc(&pdev->dev, &ramdac_drm_driver, struct ramdac_drm, drm);
	if (IS_ERR(rdrm))
		return PTR_ERR(rdrm);
	platform_set_drvdata(pdev, rdrm);

	rdrm->dac = dac;
	rdrm->board = ramdac_board(rdrm->dac);
	rdrm->vram = ramdac_vram(dac);
	rdrm->overlay_memory.map = rdrm->board->overlay;
	rdrm->picture = ramdac_picture(dac);
	rdrm->caps = *ramdac_caps(rdrm->dac);
	for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++)
		rdrm->console.colors[i] = (struct ramdac_rgb){ i, i, i };

	ret = ramdac_drm_mode_config_init(rdrm) ?:
	      ramdac_drm_primary_init(rdrm) ?:
	      ramdac_drm_overlay_init(rdrm) ?:
	      ramdac_drm_cursor_init(rdrm) ?:
	      ramdac_drm_crtc_init(rdrm) ?:
	      ramdac_drm_connector_init(rdrm) ?:
	      reset_state(rdrm) ?:
	      ramdac_picture_attach(rdrm->picture, &ramdac_drm_reader, rdrm);
	if (ret)
		return ret;

	ramdac_set_vblank_handler(rdrm->dac, ramdac_drm_vblank, rdrm);
	ret = drm_dev_register(&rdrm->drm, 0);
	if (ret) {
		/* A late failure leaves this set, and the cleanup then warns of each object. */
		rdrm->drm.registered = false;
		ramdac_set_vblank_handler(rdrm->dac, NULL, NULL);
		ramdac_picture_detach(rdrm->picture);
		return ret;
	}

	ramdac_set_vram_lender(dac, &vram_lender, rdrm->picture);
	if (rdrm->connector.polled)
		drm_kms_helper_poll_init(&rdrm->drm);
	drm_client_setup_with_color_mode(&rdrm->drm,
					 ramdac_drm_offer(rdrm, RAMDAC_PIXEL_C8) ? 8 : 32);

	drm_modeset_lock(&rdrm->crtc.mutex, NULL);
	ramdac_drm_console_adopt(rdrm);
	drm_modeset_unlock(&rdrm->crtc.mutex);
	return 0;
}

/* Unplugged first, the shutdown stops vblanks and leaves the picture as it is. */
static void ramdac_drm_remove(struct platform_device *pdev)
{
	struct ramdac_drm *rdrm = platform_get_drvdata(pdev);

	ramdac_set_vram_lender(rdrm->dac, NULL, NULL);
	drm_kms_helper_poll_fini(&rdrm->drm);
	ramdac_drm_crc_begin_removal(rdrm);
	drm_dev_unplug(&rdrm->drm);
	ramdac_drm_crc_end_removal(rdrm);
	ramdac_picture_detach(rdrm->picture);
	ramdac_drm_primary_show(rdrm, NULL);
	drm_atomic_helper_shutdown(&rdrm->drm);
	/* In case the shutdown found no memory. */
	drm_crtc_vblank_off(&rdrm->crtc);

	ramdac_set_vblank_handler(rdrm->dac, NULL, NULL);
	cancel_work_sync(&rdrm->crc.work);
	ramdac_drm_cursor_hide(rdrm);
	ramdac_drm_overlay_reset(rdrm, true);
	ramdac_set_power(rdrm->dac, RAMDAC_POWER_ON);
}

RAMDAC_DEFINE_REMOVE(ramdac_drm_remove)

static int ramdac_drm_suspend(struct device *dev)
{
	struct ramdac_drm *rdrm = dev_get_drvdata(dev);

	return drm_mode_config_helper_suspend(&rdrm->drm);
}

static int ramdac_drm_resume(struct device *dev)
{
	struct ramdac_drm *rdrm = dev_get_drvdata(dev);

	return drm_mode_config_helper_resume(&rdrm->drm);
}

static DEFINE_SIMPLE_DEV_PM_OPS(ramdac_drm_pm_ops, ramdac_drm_suspend, ramdac_drm_resume);

static struct platform_driver ramdac_drm_platform_driver = {
	.driver = {
		.name = "ramdac-drm",
		.pm = pm_sleep_ptr(&ramdac_drm_pm_ops),
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
	.probe = ramdac_drm_probe,
	.remove = RAMDAC_REMOVE(ramdac_drm_remove),
};

static int __init ramdac_drm_init(void)
{
	int ret = ramdac_drm_crc_module_init();

	if (ret)
		return ret;
	ret = ramdac_register_frontend(&ramdac_drm_platform_driver);
	if (ret)
		ramdac_drm_crc_module_exit();
	return ret;
}
module_init(ramdac_drm_init);

static void __exit ramdac_drm_exit(void)
{
	platform_driver_unregister(&ramdac_drm_platform_driver);
	ramdac_drm_crc_module_exit();
}
module_exit(ramdac_drm_exit);

RAMDAC_IMPORT_NS("RAMDAC_INTERNAL");
MODULE_ALIAS("platform:ramdac-drm");
MODULE_DESCRIPTION("DRM/KMS front end for Brooktree RAMDACs");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
