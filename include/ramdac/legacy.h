/* SPDX-License-Identifier: GPL-2.0-only */
/* Hooks through which a board gives the fbdev front end what its old driver had. */
#ifndef RAMDAC_LEGACY_H
#define RAMDAC_LEGACY_H

#include <linux/types.h>

struct ramdac_board;
struct vm_area_struct;

/**
 * struct ramdac_rect - an area of VRAM, in pixels
 * @x: left edge
 * @y: top edge
 * @width: width, not 0
 * @height: height, not 0
 */
struct ramdac_rect {
	u32 x;
	u32 y;
	u32 width;
	u32 height;
};

/**
 * struct ramdac_console_ops - a drawing engine for 8-bit pixels
 *
 * These may run beneath printk(), so they must neither sleep nor print. Each is
 * optional, and is given only areas inside the virtual screen.
 *
 * @fill: fill an area
 * @copy: copy the area at (x, y) to another, which it may overlap
 * @expand: draw a bitmap whose rows are padded to bytes, leftmost pixel in bit 7
 * @sync: wait, for a bounded time, until the CPU may touch VRAM
 */
struct ramdac_console_ops {
	void (*fill)(struct ramdac_board *board, const struct ramdac_rect *area, u8 color);
	void (*copy)(struct ramdac_board *board, const struct ramdac_rect *to, u32 x, u32 y);
	void (*expand)(struct ramdac_board *board, const struct ramdac_rect *area,
		       const u8 *bits, u8 foreground, u8 background);
	void (*sync)(struct ramdac_board *board);
};

/**
 * struct ramdac_legacy - the face that a board's older driver showed
 * @id: its identification string
 * @accel: its accelerator number
 * @memory_start: the address that it reported for the frame buffer; 0 for VRAM's
 * @memory_size: the size that it reported; 0 for VRAM's
 * @registers_start: optional; registers that it reported, and let programs map
 *	in the pages after VRAM
 * @registers_size: their size
 * @ioctl: optional; its private calls. Returns -ENOTTY for one that it does not
 *	know. It sets colors through the core, where the front end finds them.
 *	It may sleep, and no two calls run at once.
 * @mmap: optional; replaces the plain mapping of VRAM. It says through its last
 *	argument whether registers were mapped, and the front end then tells the
 *	core for how long. The area's operations and private data are the front end's.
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
};

#endif
