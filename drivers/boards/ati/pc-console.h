/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_PC_CONSOLE_H
#define RAMDAC_PC_CONSOLE_H

struct pci_dev;

int devm_borrow_pc_console(struct pci_dev *pdev, u32 *line_bytes);

#endif
