/* SPDX-License-Identifier: GPL-2.0-only */
/* Hooks through which a board gives the fbdev front end what its old driver had. */
#ifndef RAMDAC_LEGACY_H
#define RAMDAC_LEGACY_H

#include <linux/types.h>

struct ramdac_board;
struct vm_area_struct;

/**
 * struct ramdac_legacy - the interface that a board's older driver gave programs
 * @id: its identification string
 * @accel: its accelerator number
 * @memory_start: the address that it reported for the frame buffer; 0 for VRAM's
 * @memory_size: the size that it reported; 0 for VRAM's
 * @registers_start: optional; registers that it reported, and let programs map
 *	in the pages after the device's memory
 * @registers_size: their size
 * @ioctl: optional; its private calls. Returns -ENOTTY for one that it does not
 *	know. It sets colors through the core, where the front end finds them.
 *	It may sleep, and no two calls run at once.
 * @mmap: optional; replaces the plain mapping of VRAM. It says through its last
 *	argument whether registers were mapped, and the front end then tells the
 *	core for how long. The area's operations and private data are the front end's.
 * @vram_pfn: with @mmap, optional; the page frame at which VRAM starts. The front end then
 *	makes the mappings that lie within the device's memory, as converted depths need.
 */
struct ramdac_legacy {
	const char *id;
	u32 accel;
	unsigned long memory_start;
	u32 memory_size;
	unsigned long registers_start;
	u32 registers_size;
	int (*ioctl)(struct ramdac_board *board, unsigned int cmd, void __user *arg, bool compat);
	int (*mmap)(struct ramdac_board *board, struct vm_area_struct *vma, bool *registers);
	unsigned long vram_pfn;
};

#endif
