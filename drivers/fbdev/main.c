// SPDX-License-Identifier: GPL-2.0-only
/* The native fbdev front end: its device, from probe to the last close. */
#include <linux/console.h>
#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include <ramdac/version.h>

#include "fbdev.h"

static char *mode_option;
module_param(mode_option, charp, 0444);
MODULE_PARM_DESC(mode_option, "Mode to start in, as <xres>x<yres>[-<bpp>][@<refresh>]");

static int ramdac_fb_open(struct fb_info *info, int user)
{
	struct ramdac_fb *fb = info->par;

	guard(mutex)(&fb->map_lock);

	fb->users += !!user;
	return 0;
}

static int ramdac_fb_release(struct fb_info *info, int user)
{
	struct ramdac_fb *fb = info->par;

	if (user) {
		guard(mutex)(&fb->map_lock);

		if (!--fb->users)
			ramdac_fb_free_spare_pages(fb);
	} else if (!fb->gone) {
		/* The console does not hide its cursor when it releases the device. */
		ramdac_fb_drop_cursor(fb);
	}
	return 0;
}

static void ramdac_fb_destroy(struct fb_info *info)
{
	struct ramdac_fb *fb = info->par;

	ramdac_fb_free_copy(fb);
	ramdac_fb_free_spare_pages(fb);
	if (fb->dummy_page)
		put_page(fb->dummy_page);
	mutex_destroy(&fb->map_lock);
	fb_destroy_modelist(&info->modelist);
	fb_dealloc_cmap(&info->cmap);
	put_device(info->device);
	framebuffer_release(info);
}

static const struct fb_ops ramdac_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = ramdac_fb_open,
	.fb_release = ramdac_fb_release,
	.fb_read = ramdac_fb_read,
	.fb_write = ramdac_fb_write,
	.fb_check_var = ramdac_fb_check_var,
	.fb_set_par = ramdac_fb_set_par,
	.fb_setcmap = ramdac_fb_setcmap,
	.fb_blank = ramdac_fb_blank,
	.fb_pan_display = ramdac_fb_pan_display,
	.fb_fillrect = ramdac_fb_fillrect,
	.fb_copyarea = ramdac_fb_copyarea,
	.fb_imageblit = ramdac_fb_imageblit,
	.fb_cursor = ramdac_fb_cursor,
	.fb_sync = ramdac_fb_sync,
	.fb_ioctl = ramdac_fb_ioctl,
#ifdef CONFIG_COMPAT
	.fb_compat_ioctl = ramdac_fb_compat_ioctl,
#endif
	.fb_mmap = ramdac_fb_mmap,
	.fb_destroy = ramdac_fb_destroy,
};

static void describe(struct ramdac_fb *fb)
{
	static const struct ramdac_legacy no_legacy;
	const struct ramdac_legacy *legacy = fb->board->legacy ?: &no_legacy;
	struct fb_info *info = fb->info;
	struct fb_fix_screeninfo *fix = &info->fix;

	strscpy(fix->id, legacy->id ?: "ramdac", sizeof(fix->id));
	fix->type = FB_TYPE_PACKED_PIXELS;
	fix->accel = legacy->accel;
	fix->mmio_start = legacy->registers_start;
	fix->mmio_len = legacy->registers_size;

	info->fbops = &ramdac_fb_ops;
	info->pseudo_palette = fb->console_colors;
	ramdac_fb_describe_memory(fb);

	info->pixmap.addr = fb->glyphs;
	info->pixmap.size = sizeof(fb->glyphs);
	info->pixmap.buf_align = 1;
	info->pixmap.scan_align = 1;
	info->pixmap.access_align = 32;
	info->pixmap.flags = FB_PIXMAP_SYSTEM;
}

static int start_display(struct ramdac_fb *fb)
{
	struct fb_info *info = fb->info;
	struct fb_fillrect everything = { .width = U32_MAX, .height = U32_MAX };
	int ret;

	ret = fb_alloc_cmap(&info->cmap, RAMDAC_PALETTE_SIZE, 0);
	if (ret)
		return ret;

	ret = ramdac_fb_init_modes(fb, mode_option);
	if (ret)
		return ret;

	ret = ramdac_fb_set_par(info);
	if (ret)
		return ret;

	ramdac_fb_fillrect(info, &everything);
	return ramdac_fb_blank(FB_BLANK_UNBLANK, info);
}

/* Registration takes the display to be off, and sysfs would say so until the next blanking. */
static void report_blanking(struct ramdac_fb *fb)
{
	console_lock();
	fb_blank(fb->info, fb->blank);
	console_unlock();
}

static void let_go(struct ramdac_fb *fb)
{
	guard(mutex)(&fb->map_lock);

	if (fb->config.from)
		ramdac_picture_detach(fb->picture);
	fb->gone = true;
}

/* Calls that were under way when the device was unregistered may still arrive. */
static void cut_off(struct ramdac_fb *fb)
{
	console_lock();
	lock_fb_info(fb->info);
	ramdac_fb_sync(fb->info);
	ramdac_fb_drop_cursor(fb);
	ramdac_set_power(fb->dac, RAMDAC_POWER_ON);

	let_go(fb);
	unlock_fb_info(fb->info);
	console_unlock();

	cancel_delayed_work_sync(&fb->cursor.watch);
	cancel_work_sync(&fb->send_work);
	cancel_work_sync(&fb->resize.undo_work);
	ramdac_fb_revoke_mappings(fb);
}

static void reclaim_vram(void *data)
{
	struct ramdac_fb *fb = data;

	ramdac_picture_unlock(fb->picture);
	mutex_unlock(&fb->map_lock);
	unlock_fb_info(fb->info);
	console_unlock();
}

/* Each of the four locks blocks one way of drawing. Nothing blocks a mapping of VRAM. */
static const char *lend_vram(void *data)
{
	struct ramdac_fb *fb = data;

	console_lock();
	lock_fb_info(fb->info);
	mutex_lock(&fb->map_lock);
	ramdac_picture_lock(fb->picture);
	if (ramdac_fb_vram_is_exposed(fb)) {
		reclaim_vram(fb);
		return "a program has the picture mapped";
	}
	ramdac_fb_sync(fb->info);
	return NULL;
}

static const struct ramdac_vram_lender vram_lender = { lend_vram, reclaim_vram };

static void ramdac_fb_remove(struct platform_device *pdev)
{
	struct fb_info *info = platform_get_drvdata(pdev);
	struct ramdac_fb *fb = info->par;

	ramdac_set_vram_lender(fb->dac, NULL, NULL);
	cut_off(fb);
	unregister_framebuffer(info);
}

RAMDAC_DEFINE_REMOVE(ramdac_fb_remove)

static int ramdac_fb_probe(struct platform_device *pdev)
{
	struct ramdac *dac = ramdac_from_frontend(&pdev->dev);
	struct ramdac_fb *fb;
	struct fb_info *info;
	int ret;

	if (!dac)
		return -ENODEV;

	/* The console finds the firmware's display by this. */
	device_set_of_node_from_dev(&pdev->dev, pdev->dev.parent);

	info = framebuffer_alloc(sizeof(*fb), &pdev->dev);
	if (!info)
		return -ENOMEM;
	get_device(info->device);
	INIT_LIST_HEAD(&info->modelist);
	platform_set_drvdata(pdev, info);

	fb = info->par;
	fb->info = info;
	fb->dac = dac;
	fb->board = ramdac_board(dac);
	fb->picture = ramdac_picture(dac);
	spin_lock_init(&fb->color_lock);
	mutex_init(&fb->map_lock);
	INIT_LIST_HEAD(&fb->mappings);
	ramdac_fb_init_cursor(fb);
	ramdac_fb_init_sending(fb);
	ramdac_fb_init_resize(fb);
	describe(fb);

	ret = ramdac_fb_init_copy(fb) ?: start_display(fb) ?: register_framebuffer(info);
	if (ret) {
		/* If only the console failed, the device is registered all the same. */
		if (refcount_read(&info->count)) {
			ramdac_fb_remove(pdev);
		} else {
			let_go(fb);
			ramdac_fb_destroy(info);
		}
		return dev_err_probe(&pdev->dev, ret, "cannot set up the frame buffer\n");
	}

	ramdac_set_vram_lender(dac, &vram_lender, fb);
	report_blanking(fb);
	fb_info(info, "%s on %s, %ux%u at %u bits\n", info->fix.id, dev_name(fb->board->dev),
		info->var.xres, info->var.yres, info->var.bits_per_pixel);
	return 0;
}

/* The core restores the board and the chip before this device resumes. */
static int set_suspended(struct device *dev, bool suspended)
{
	struct fb_info *info = dev_get_drvdata(dev);
	struct ramdac_fb *fb = info->par;

	console_lock();
	scoped_guard(mutex, &fb->map_lock) {
		fb->suspended = suspended;
		if (!suspended) {
			ramdac_fb_restore_copy(fb);
		} else if (fb->config.from) {
			guard(ramdac_picture)(fb->picture);

			ramdac_picture_stop(fb->picture);
		}
	}
	fb_set_suspend(info, suspended);
	ramdac_fb_sync(info);
	console_unlock();
	return 0;
}

static int ramdac_fb_suspend(struct device *dev)
{
	return set_suspended(dev, true);
}

static int ramdac_fb_resume(struct device *dev)
{
	return set_suspended(dev, false);
}

static DEFINE_SIMPLE_DEV_PM_OPS(ramdac_fb_pm, ramdac_fb_suspend, ramdac_fb_resume);

static struct platform_driver ramdac_fb_driver = {
	.driver = {
		.name = "ramdac-fbdev",
		.dev_groups = ramdac_fb_pointer_groups,
		.pm = pm_sleep_ptr(&ramdac_fb_pm),
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
	.probe = ramdac_fb_probe,
	.remove = RAMDAC_REMOVE(ramdac_fb_remove),
};
module_driver(ramdac_fb_driver, ramdac_register_frontend, platform_driver_unregister);

RAMDAC_IMPORT_NS("RAMDAC_INTERNAL");
MODULE_ALIAS("platform:ramdac-fbdev");
MODULE_DESCRIPTION("Native fbdev front end for Brooktree RAMDAC boards");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
