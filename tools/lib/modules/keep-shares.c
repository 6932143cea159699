// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the guest's virtio devices out of system suspend. Resume would reset
 * them, and the 9p mounts that hold all programs do not recover from that.
 */
#include <linux/module.h>
#include <linux/pci.h>

static int __init keep_shares_init(void)
{
	struct pci_dev *pdev = NULL;

	while ((pdev = pci_get_device(PCI_VENDOR_ID_REDHAT_QUMRANET, PCI_ANY_ID, pdev)))
		dev_pm_syscore_device(&pdev->dev, true);
	return 0;
}
module_init(keep_shares_init);

MODULE_DESCRIPTION("Keeps a test guest's shared directories through suspend");
MODULE_LICENSE("GPL");
