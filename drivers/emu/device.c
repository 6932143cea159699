// SPDX-License-Identifier: GPL-2.0-only
/* The board's platform device, and the driver that hands it to the core. */
#include <linux/err.h>
#include <linux/export.h>
#include <linux/idr.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "hardware.h"

/* Boards are numbered from 0, whatever other platform devices there are. */
static DEFINE_IDA(emu_ids);

static struct ramdac_emu *dev_to_emu(struct device *dev)
{
	return *(struct ramdac_emu **)dev_get_platdata(dev);
}

static void release_interrupt(void *emu)
{
	emu_beam_detach(emu);
}

/* A front end starts in a listed mode. Without one, the board's user may bring another. */
static int check_modes(const struct ramdac *dac, const struct ramdac_board *board)
{
	if (board->any_timing && board->frontend && !strcmp(board->frontend, "none"))
		return 0;

	return ramdac_check_any_listed(dac);
}

static int emu_bind(struct ramdac_emu *emu, struct device *dev)
{
	struct ramdac *dac;
	int err;

	emu->board.dev = dev;
	dac = devm_ramdac_alloc(&emu->board);
	if (IS_ERR(dac))
		return PTR_ERR(dac);
	err = check_modes(dac, &emu->board);
	if (err)
		return err;

	emu_beam_attach(emu, dac);
	err = devm_add_action_or_reset(dev, release_interrupt, emu);
	if (err)
		return err;

	err = devm_ramdac_register(dac);
	if (err)
		return err;

	emu_debugfs_init(emu, ramdac_debugfs_dir(dac));

	return 0;
}

static int emu_probe(struct platform_device *pdev)
{
	struct ramdac_emu *emu;

	/* driver_override can offer any device. */
	if (strcmp(pdev->name, EMU_NAME))
		return -ENODEV;

	emu = dev_to_emu(&pdev->dev);
	emu->probe_error = emu_bind(emu, &pdev->dev);

	return emu->probe_error;
}

static int emu_suspend(struct device *dev)
{
	struct ramdac_emu *emu = dev_to_emu(dev);

	emu_beam_suspend(emu, true);

	guard(spinlock_irqsave)(&emu->lock);
	if (emu->config.conditions.lose_state) {
		emu_board_power_up(emu);
		ramdac_model_power_cycle(emu->model);
	}

	return 0;
}

static int emu_resume(struct device *dev)
{
	emu_beam_suspend(dev_to_emu(dev), false);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(emu_pm_ops, emu_suspend, emu_resume);

struct platform_driver emu_driver = {
	.probe = emu_probe,
	.driver = {
		.name = EMU_NAME,
		.pm = pm_sleep_ptr(&emu_pm_ops),
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
};

/**
 * ramdac_emu_plug() - give a board a device, and have the driver take it
 * @emu: a board that is not plugged
 *
 * Return: 0, or the error from the probe, which leaves the board unplugged.
 */
int ramdac_emu_plug(struct ramdac_emu *emu)
{
	struct platform_device *pdev;
	int id = ida_alloc(&emu_ids, GFP_KERNEL);

	if (id < 0)
		return id;

	emu->probe_error = -ENXIO;
	pdev = platform_device_register_data(NULL, EMU_NAME, id, &emu, sizeof(emu));
	if (IS_ERR(pdev)) {
		ida_free(&emu_ids, id);
		return PTR_ERR(pdev);
	}

	emu->pdev = pdev;
	if (emu->probe_error)
		ramdac_emu_unplug(emu);

	return emu->probe_error;
}
EXPORT_SYMBOL_GPL(ramdac_emu_plug);

/**
 * ramdac_emu_unplug() - take a board's device and driver away, if it has them
 * @emu: the board
 */
void ramdac_emu_unplug(struct ramdac_emu *emu)
{
	int id;

	if (!emu->pdev)
		return;

	id = emu->pdev->id;
	platform_device_unregister(emu->pdev);
	ida_free(&emu_ids, id);
	emu->pdev = NULL;
	emu->board.dev = NULL;
}
EXPORT_SYMBOL_GPL(ramdac_emu_unplug);

/**
 * ramdac_emu_add() - create a board and plug it
 * @config: its design
 *
 * Return: the board, or an error pointer.
 */
struct ramdac_emu *ramdac_emu_add(const struct ramdac_emu_config *config)
{
	struct ramdac_emu *emu = ramdac_emu_create(config);
	int err;

	if (IS_ERR(emu))
		return emu;

	err = ramdac_emu_plug(emu);
	if (err) {
		ramdac_emu_destroy(emu);
		return ERR_PTR(err);
	}

	return emu;
}
EXPORT_SYMBOL_GPL(ramdac_emu_add);
