// SPDX-License-Identifier: GPL-2.0-only
/* Decides whether a real board may be taken from firmware's console, and when. */
#include <linux/async.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/kmod.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#if defined(CONFIG_DRM_NOMODESET)
#include <drm/drm_drv.h>
#define video_firmware_drivers_only drm_firmware_drivers_only
#elif defined(CONFIG_VIDEO) || defined(CONFIG_VIDEO_NOMODESET)
#include <video/nomodeset.h>
#else
#define video_firmware_drivers_only() false
#endif

#include "core.h"

struct waiting_board {
	struct list_head node;
	struct device *dev;
};

/* The driver core retries a deferred probe when a device binds, but not when a driver comes. */
static LIST_HEAD(waiting_boards);
static DEFINE_MUTEX(waiting_lock);

static bool has_driver(const char *frontend)
{
	char name[16];

	snprintf(name, sizeof(name), "ramdac-%s", frontend);
	return driver_find(name, &platform_bus_type);
}

/* Loaded here, the display is up when the board's modprobe returns, without udev. */
bool ramdac_load_frontend(const char *frontend)
{
	if (!has_driver(frontend) && !current_is_async())
		request_module("platform:ramdac-%s", frontend);
	return has_driver(frontend);
}

static int wait_for_frontend(struct device *dev, const char *frontend)
{
	struct waiting_board *board;

	guard(mutex)(&waiting_lock);

	if (has_driver(frontend))
		return 0;
	list_for_each_entry(board, &waiting_boards, node)
		if (board->dev == dev)
			return -EPROBE_DEFER;

	board = kmalloc(sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;
	board->dev = get_device(dev);
	list_add_tail(&board->node, &waiting_boards);
	dev_warn(dev, "left to firmware until the ramdac-%s module is loaded\n", frontend);
	return -EPROBE_DEFER;
}

/**
 * ramdac_may_take_display() - find out whether a real board may be touched
 * @dev: its device
 * @frontend: as in &struct ramdac_board
 *
 * devm_ramdac_alloc() does this too. It is for a board that has to use the hardware before that.
 *
 * Context: the board's probe().
 * Return: 0; -ENODEV under ``nomodeset``; -EPROBE_DEFER while the front end is missing, since
 * nothing would replace firmware's console; or another errno. Each has been logged.
 */
int ramdac_may_take_display(struct device *dev, const char *frontend)
{
	int err = ramdac_check_frontend(dev, frontend);

	if (err)
		return err;
	if (video_firmware_drivers_only()) {
		dev_notice(dev, "left to firmware because of nomodeset\n");
		return -ENODEV;
	}
	frontend = ramdac_frontend_name(frontend);
	if (!strcmp(frontend, "none") || ramdac_load_frontend(frontend))
		return 0;
	return wait_for_frontend(dev, frontend);
}
EXPORT_SYMBOL_GPL(ramdac_may_take_display);

static void drop_waiting_boards(bool probe)
{
	struct waiting_board *board, *next;
	LIST_HEAD(boards);

	scoped_guard(mutex, &waiting_lock)
		list_splice_init(&waiting_boards, &boards);
	list_for_each_entry_safe(board, next, &boards, node) {
		if (probe && device_attach(board->dev) < 0)
			dev_dbg(board->dev, "still has no driver\n");
		put_device(board->dev);
		kfree(board);
	}
}

static void probe_waiting_boards(struct work_struct *work)
{
	drop_waiting_boards(true);
}

/* This is a work item because a board that loads the front end holds its own device's lock. */
static DECLARE_WORK(probe_work, probe_waiting_boards);

/**
 * ramdac_probe_waiting_boards() - probe the boards that have waited for a front end
 *
 * A front end registers its driver with ramdac_register_frontend(), which calls this.
 *
 * Return: 0.
 */
int ramdac_probe_waiting_boards(void)
{
	queue_work(system_long_wq, &probe_work);
	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_probe_waiting_boards);

void ramdac_forget_waiting_boards(void)
{
	flush_work(&probe_work);
	drop_waiting_boards(false);
}
