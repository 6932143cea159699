// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes a card from the VGA or VESA console, and gives it back. The aperture helpers only do
 * the first: they destroy firmware's device, and nothing can make it again.
 */

#include <linux/console.h>
#include <linux/pci.h>
#include <linux/platform_data/simplefb.h>
#include <linux/platform_device.h>
#include <linux/screen_info.h>
#include <linux/vgaarb.h>
#include <linux/vt.h>
#include <video/vga.h>

#include "pc-console.h"

/* The text mode's font lies in the memory that we draw in. */
static void restore_text(void *state)
{
	console_lock();
	restore_vga(state);
	if (IS_ENABLED(CONFIG_VGA_CONSOLE))
		do_take_over_console(&vga_con, 0, MAX_NR_CONSOLES - 1, 1);
	console_unlock();
}

static int borrow_text(struct pci_dev *pdev)
{
	struct vgastate *state;
	bool in_use;
	int err;

	if (!IS_ENABLED(CONFIG_VGA_CONSOLE))
		return 0;
	state = devm_kzalloc(&pdev->dev, sizeof(*state), GFP_KERNEL);
	if (!state)
		return -ENOMEM;
	state->flags = VGA_SAVE_MODE | VGA_SAVE_FONTS;

	console_lock();
	in_use = con_is_bound(&vga_con);
	err = in_use && save_vga(state) ? -ENOMEM : 0;
	console_unlock();

	if (in_use && !err)
		err = devm_add_action_or_reset(&pdev->dev, restore_text, state);
	return err ?: vga_remove_vgacon(pdev);
}

static void rebind(void *dev)
{
	/* Nothing is probed once the machine is going down. */
	if (system_state <= SYSTEM_RUNNING && device_attach(dev) <= 0)
		dev_warn(dev, "its driver did not take it back\n");
	put_device(dev);
}

static u32 line_bytes_of(struct device *dev)
{
	const void *data = dev_get_platdata(dev);

	if (!data)
		return 0;
	if (!strcmp(to_platform_device(dev)->name, "simple-framebuffer"))
		return ((const struct simplefb_platform_data *)data)->stride;
	return ((const struct screen_info *)data)->lfb_linelength;
}

static int borrow_frame_buffer(struct pci_dev *pdev, const char *name, u32 *line_bytes)
{
	struct device *dev = bus_find_device_by_name(&platform_bus_type, NULL, name);

	if (dev)
		*line_bytes = line_bytes_of(dev);
	if (!dev || !READ_ONCE(dev->driver)) {
		put_device(dev);
		return 0;
	}
	device_release_driver(dev);
	return devm_add_action_or_reset(&pdev->dev, rebind, dev);
}

/**
 * devm_borrow_pc_console() - have the console let go of a card until its driver is unbound
 * @pdev: the card. By then it must show what it shows now, but for the contents of VRAM.
 * @line_bytes: set to the length of a line of firmware's frame buffer, or to 0 without one
 *
 * Return: 0 or an errno.
 */
int devm_borrow_pc_console(struct pci_dev *pdev, u32 *line_bytes)
{
	static const char * const firmware_devices[] = {
		"vesa-framebuffer.0", "simple-framebuffer.0", "vga-framebuffer.0",
	};
	int err = 0;

	*line_bytes = 0;
	if (pdev != vga_default_device())
		return 0;
	for (unsigned int i = 0; i < ARRAY_SIZE(firmware_devices) && !err; i++)
		err = borrow_frame_buffer(pdev, firmware_devices[i], line_bytes);
	return err ?: borrow_text(pdev);
}
