// SPDX-License-Identifier: GPL-2.0-only
/* Takes QEMU's VGA from the console as the Mach32's driver takes its card, and spoils its VRAM. */
#include <linux/io.h>
#include <linux/module.h>
#include <linux/sizes.h>

#include "../../../drivers/boards/ati/pc-console.c"

static int borrow_probe(struct pci_dev *pdev, const struct pci_device_id *id)
{
	u32 line_bytes;
	int err = devm_borrow_pc_console(pdev, &line_bytes);
	void __iomem *vram;

	pci_info(pdev, "lines of %u bytes\n", line_bytes);
	if (err)
		return err;
	vram = devm_ioremap_resource(&pdev->dev, &pdev->resource[0]);
	if (IS_ERR(vram))
		return PTR_ERR(vram);
	memset_io(vram, 0x5a, SZ_1M);
	return 0;
}

static const struct pci_device_id borrow_ids[] = {
	{ PCI_DEVICE(0x1234, 0x1111) },
	{ }
};

static struct pci_driver borrow_driver = {
	.name = "borrow-console",
	.id_table = borrow_ids,
	.probe = borrow_probe,
};
module_pci_driver(borrow_driver);

MODULE_DESCRIPTION("Borrows QEMU's VGA from the console");
MODULE_LICENSE("GPL");
