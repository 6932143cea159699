// SPDX-License-Identifier: GPL-2.0-only
/* The Mach32 on a PC's PCI bus. Its ports are fixed, and no BAR describes them. */

#include <linux/console.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/pci.h>

#include "mach32.h"
#include "pc-console.h"

#define NAME		"ramdac-mach32"

/* Claiming the first of its ports keeps out a second card, and a fourth serial port. */
#define FIRST_PORT	0x2e8
#define NR_PORTS	8

static char *frontend;
module_param(frontend, charp, 0444);
MODULE_PARM_DESC(frontend, "Front end: fbdev (default), drm or none");

static struct ramdac_monitor_limits monitor;
MODULE_RAMDAC_MONITOR(monitor);

static bool keep_delays;
module_param(keep_delays, bool, 0444);
MODULE_PARM_DESC(keep_delays, "Never touch the pixel delays at port 0x7eee, which hangs AST's boards");

static u32 port_read(struct ramdac_access *access, u32 port, unsigned int size)
{
	return size == 2 ? inw(port) : inb(port);
}

static void port_write(struct ramdac_access *access, u32 port, unsigned int size, u32 value)
{
	if (size == 2)
		outw(value, port);
	else
		outb(value, port);
}

static struct ramdac_access ports = { port_read, port_write };

static int mach32_pci_probe(struct pci_dev *pdev, const struct pci_device_id *id)
{
	struct mach32_slot slot = { .access = &ports, .address = pci_resource_start(pdev, 0) };
	const struct mach32_options options = { frontend, monitor, keep_delays };
	struct device *dev = &pdev->dev;
	void __iomem *aperture;
	struct mach32 *card;
	u32 line_bytes;
	int err;

	err = ramdac_may_take_display(dev, frontend);
	if (err)
		return err;
	if (pci_resource_len(pdev, 0) < MACH32_APERTURE_SIZE)
		return dev_err_probe(dev, -ENODEV, "it has no aperture of 4 MiB\n");
	if (!devm_request_region(dev, FIRST_PORT, NR_PORTS, NAME))
		return dev_err_probe(dev, -EBUSY, "ports from %#x are in use, perhaps by ttyS3\n",
				     FIRST_PORT);
	err = pcim_enable_device(pdev);
	if (err)
		return err;
	aperture = devm_ioremap_wc(dev, slot.address, MACH32_APERTURE_SIZE);
	if (!aperture)
		return -ENOMEM;
	iosys_map_set_vaddr_iomem(&slot.aperture, aperture);
	slot.irq = pdev->irq == IRQ_NOTCONNECTED ? 0 : pdev->irq;

	/* The console, which shares the DAC, is disturbed only for a card that is ours. */
	console_lock();
	card = mach32_find(dev, &slot, &options);
	console_unlock();
	if (IS_ERR(card))
		return PTR_ERR(card);

	pci_set_drvdata(pdev, card);
	err = devm_borrow_pc_console(pdev, &line_bytes);
	if (err)
		return dev_err_probe(dev, err, "cannot take over from the console\n");
	if (!devm_request_mem_region(dev, slot.address, MACH32_APERTURE_SIZE, NAME))
		return dev_err_probe(dev, -EBUSY, "another driver holds its aperture\n");
	return mach32_start(card, line_bytes);
}

static void mach32_pci_shutdown(struct pci_dev *pdev)
{
	mach32_shut_down(pci_get_drvdata(pdev));
}

static const struct pci_device_id mach32_ids[] = {
	{ PCI_VDEVICE(ATI, PCI_DEVICE_ID_ATI_68800) },
	{ }
};
MODULE_DEVICE_TABLE(pci, mach32_ids);

static struct pci_driver mach32_driver = {
	.name = NAME,
	.id_table = mach32_ids,
	.probe = mach32_pci_probe,
	.shutdown = mach32_pci_shutdown,
};

static int __init mach32_init(void)
{
	return ramdac_check_frontend(NULL, frontend) ?: pci_register_driver(&mach32_driver);
}
module_init(mach32_init);

static void __exit mach32_exit(void)
{
	pci_unregister_driver(&mach32_driver);
}
module_exit(mach32_exit);
