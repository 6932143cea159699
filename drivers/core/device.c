// SPDX-License-Identifier: GPL-2.0-only
/* A DAC's life: from a board's description to a front end's device, and back. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <ramdac/version.h>

#include "core.h"
#include "trace.h"

/* Until a mode is set the clock is unknown, so allow for a slow one. */
#define SLOWEST_CLOCK_NS 100

static const char * const frontends[] = { "drm", "fbdev", "none" };

static const struct attribute_group *ramdac_groups[] = {
	&ramdac_info_group,
	&ramdac_controls_group,
	&ramdac_colors_group,
	&ramdac_picture_group,
	NULL
};

/*
 * The class device is made after the board's and before the front end's, so it
 * suspends, resumes and shuts down between them.
 */
static int class_suspend(struct device *dev)
{
	ramdac_suspend(dev_get_drvdata(dev));
	return 0;
}

static int class_resume(struct device *dev)
{
	ramdac_resume(dev_get_drvdata(dev));
	return 0;
}

static int class_shutdown(struct device *dev)
{
	ramdac_shutdown(dev_get_drvdata(dev));
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(class_pm_ops, class_suspend, class_resume);

static struct class ramdac_class = {
	.name = "ramdac",
	.dev_groups = ramdac_groups,
	.shutdown_pre = class_shutdown,
	.pm = pm_sleep_ptr(&class_pm_ops),
};

/**
 * ramdac_check_frontend() - check the name of a front end
 * @dev: the device to blame, or NULL
 * @name: the name, or NULL for the default
 *
 * Return: 0, or -EINVAL after a message that lists the valid names.
 */
int ramdac_check_frontend(struct device *dev, const char *name)
{
	if (!name || sysfs_match_string(frontends, name) >= 0)
		return 0;

	pr_err("%s: unknown frontend \"%s\"; valid ones: drm fbdev none\n",
	       dev ? dev_name(dev) : "ramdac", name);
	return -EINVAL;
}
EXPORT_SYMBOL_GPL(ramdac_check_frontend);

/* The name as it is spelled here, without the newline that a parameter may have. */
const char *ramdac_frontend_name(const char *checked)
{
	int index = sysfs_match_string(frontends, checked ?: RAMDAC_DEFAULT_FRONTEND);

	return frontends[index];
}

/* Detection runs before any mode set, so it assumes the simplest mode: 8-bit indexed. */
static void init_state(struct ramdac *dac)
{
	struct ramdac_hw *hw = &dac->hw;
	struct ramdac_request *request = &dac->request;

	guard(spinlock_irqsave)(&dac->lock);

	hw->setup.mode.format = ramdac_format_indexed(8);
	hw->setup.mux = __ffs64(hw->wiring.mux_ratios) + 1;
	hw->setup.has_cursor = hw->caps.cursor_size;
	hw->recovery_ns = hw->chip->recovery_clocks * SLOWEST_CLOCK_NS;
	hw->out.masks.read = 0xff;
	hw->out.controls.sync_guns = hw->wiring.sync_guns;
	hw->out.controls.pedestal = hw->wiring.pedestal;

	ramdac_reset_request(dac);
	for (int i = 0; i < RAMDAC_PALETTE_SIZE; i++)
		request->palette[i] = (struct ramdac_rgb){ i, i, i };
	ramdac_encode_palette(dac, 0, RAMDAC_PALETTE_SIZE);
	/* Overlay and crosshair are to be seen before anyone has chosen their colors. */
	for (int i = 1; i < RAMDAC_OVERLAY_COLORS; i++) {
		u8 level = i & 8 ? 0x80 : 0xff;

		request->overlay[i] = (struct ramdac_rgb){
			i & 1 ? level : 0, i & 2 ? level : 0, i & 4 ? level : 0
		};
	}
	request->cursor.colors[1] = (struct ramdac_rgb){ 0xff, 0, 0 };
	request->cursor.colors[3] = (struct ramdac_rgb){ 0xff, 0xff, 0xff };
	ramdac_forget_rams(dac);
}

/**
 * devm_ramdac_alloc() - make a DAC for a board, without touching hardware
 * @board: the board's description, which must last as long as its driver is bound
 *
 * Context: the board's probe().
 * Return: the DAC; -EINVAL after a message about the description; -ENOMEM; or for a real
 * board the error of ramdac_may_take_display().
 */
struct ramdac *devm_ramdac_alloc(struct ramdac_board *board)
{
	struct ramdac *dac;
	int err;

	err = board->emulated ? ramdac_check_frontend(board->dev, board->frontend) :
				ramdac_may_take_display(board->dev, board->frontend);
	if (err)
		return ERR_PTR(err);

	dac = devm_kzalloc(board->dev, sizeof(*dac), GFP_KERNEL);
	if (!dac)
		return ERR_PTR(-ENOMEM);

	mutex_init(&dac->mutex);
	mutex_init(&dac->sysfs_mutex);
	mutex_init(&dac->loan_mutex);
	spin_lock_init(&dac->lock);
	init_waitqueue_head(&dac->wait);
	ramdac_update_init(dac);
	ramdac_vblank_init(dac);

	dac->hw.name = dev_name(board->dev);
	dac->hw.board = board;
	dac->hw.chip = board->chip;
	dac->hw.ops = board->chip->ops;
	dac->frontend = ramdac_frontend_name(board->frontend);

	err = ramdac_init_caps(dac);
	if (err)
		return ERR_PTR(err);
	init_state(dac);
	return dac;
}
EXPORT_SYMBOL_GPL(devm_ramdac_alloc);

static int detect(struct ramdac *dac)
{
	struct ramdac_hw *hw = &dac->hw;
	int err = 0;

	guard(spinlock_irqsave)(&dac->lock);

	if (ramdac_is_readable(dac) && !hw->wiring.look_alike)
		err = hw->ops->detect(hw);

	/* Detection leaves firmware's levels here if they are to be kept. */
	dac->request.controls.sync_guns = hw->out.controls.sync_guns;
	dac->request.controls.pedestal = hw->out.controls.pedestal;
	hw->wiring.keep_levels = false;
	return err;
}

/**
 * ramdac_detect() - find the chip ahead of devm_ramdac_register()
 * @dac: from devm_ramdac_alloc()
 *
 * For a board that must know before it takes the display from someone else. Firmware's
 * picture stays as it was.
 *
 * Context: the board's probe().
 * Return: 0, or -ENODEV after a message.
 */
int ramdac_detect(struct ramdac *dac)
{
	struct ramdac_hw *hw = &dac->hw;

	guard(mutex)(&dac->mutex);

	if (dac->detected)
		return 0;
	trace_ramdac_wiring(hw);
	dac->detected = !detect(dac);
	if (dac->detected)
		return 0;
	dev_err(hw->board->dev, "no %s answers on the bus\n", hw->chip->name);
	return -ENODEV;
}
EXPORT_SYMBOL_GPL(ramdac_detect);

static void shut_down(void *dac)
{
	ramdac_shutdown(dac);
}

static void remove_class_device(void *dev)
{
	device_unregister(dev);
}

static int add_class_device(struct ramdac *dac)
{
	struct device *parent = dac->hw.board->dev;
	struct device *dev = device_create(&ramdac_class, parent, 0, dac, "%s", dac->hw.name);

	if (IS_ERR(dev))
		return PTR_ERR(dev);
	return devm_add_action_or_reset(parent, remove_class_device, dev);
}

static void remove_frontend(void *pdev)
{
	platform_device_unregister(pdev);
}

/*
 * udev makes /dev/dri/by-path and the seat's ID from the name of this device. So it is named after
 * the board, and not numbered in the order of probing. The driver still matches by @name alone.
 */
static struct platform_device *add_frontend_device(struct ramdac *dac, const char *name)
{
	char *full_name __free(kfree) = kasprintf(GFP_KERNEL, "%s.%s", name, dac->hw.name);
	struct platform_device *pdev;
	int err;

	pdev = full_name ? platform_device_alloc(name, PLATFORM_DEVID_NONE) : NULL;
	if (!pdev)
		return ERR_PTR(-ENOMEM);
	pdev->dev.parent = dac->hw.board->dev;
	pdev->dev.init_name = full_name;

	err = platform_device_add_data(pdev, &dac, sizeof(dac)) ?: platform_device_add(pdev);
	if (err) {
		platform_device_put(pdev);
		return ERR_PTR(err);
	}
	return pdev;
}

static int add_frontend(struct ramdac *dac)
{
	struct device *parent = dac->hw.board->dev;
	struct platform_device *pdev;
	char name[16];
	int err;

	if (!strcmp(dac->frontend, "none"))
		return 0;
	snprintf(name, sizeof(name), "ramdac-%s", dac->frontend);

	if (!ramdac_load_frontend(dac->frontend))
		dev_info(parent, "waiting for the %s driver\n", name);

	pdev = add_frontend_device(dac, name);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);
	err = devm_add_action_or_reset(parent, remove_frontend, pdev);
	if (err || pdev->dev.driver || dac->hw.board->emulated)
		return err;

	/* The board's driver then gives the display back to whoever had it. */
	return dev_err_probe(parent, -ENODEV, "the %s driver did not take the board\n", name);
}

/**
 * devm_ramdac_register() - find the chip, and hand the DAC to its front end
 * @dac: from devm_ramdac_alloc()
 *
 * The board's ops may be called from here on. When its driver is unbound the
 * front end goes first, and the picture is left on, without cursor or interrupt.
 *
 * Context: the board's probe().
 * Return: 0, -ENODEV after a message if the chip does not answer, or another errno.
 */
int devm_ramdac_register(struct ramdac *dac)
{
	struct ramdac_hw *hw = &dac->hw;
	struct ramdac_board *board = hw->board;
	int err;

	err = ramdac_detect(dac);
	if (err)
		return err;

	if (hw->caps.overlay_bits)
		ramdac_vram_fill(&(struct ramdac_vram){ .map = board->overlay }, 0, 0,
				 board->overlay_pitch * board->overlay_lines);

	dac->picture = devm_ramdac_picture_alloc(dac);
	if (!dac->picture)
		return -ENOMEM;

	err = devm_add_action_or_reset(board->dev, shut_down, dac);
	err = err ?: ramdac_clk_register(dac);
	err = err ?: add_class_device(dac);
	err = err ?: ramdac_debugfs_register(dac);
	return err ?: add_frontend(dac);
}
EXPORT_SYMBOL_GPL(devm_ramdac_register);

/**
 * ramdac_from_frontend() - the DAC behind a front end's device
 * @dev: the platform device that the front end is probing
 *
 * Return: the DAC, or NULL if the core did not make that device.
 */
struct ramdac *ramdac_from_frontend(struct device *dev)
{
	const char *name = to_platform_device(dev)->name;
	size_t prefix = str_has_prefix(name, "ramdac-");
	struct ramdac **dac = dev_get_platdata(dev);

	/* Through driver_override a front end can be offered any platform device. */
	return dac && prefix && sysfs_match_string(frontends, name + prefix) >= 0 ? *dac : NULL;
}
EXPORT_SYMBOL_GPL(ramdac_from_frontend);

static int __init ramdac_core_init(void)
{
	int err = class_register(&ramdac_class);

	if (!err)
		ramdac_debugfs_init();
	return err;
}
subsys_initcall(ramdac_core_init);

static void __exit ramdac_core_exit(void)
{
	ramdac_forget_waiting_boards();
	ramdac_debugfs_exit();
	class_unregister(&ramdac_class);
}
module_exit(ramdac_core_exit);

MODULE_DESCRIPTION("Brooktree RAMDAC core");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
