/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's drawing engine, which the fbdev front end uses for the console. */
#ifndef RAMDAC_ENGINE_H
#define RAMDAC_ENGINE_H

#include <linux/types.h>

struct ramdac_board;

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
 * @set_pitch: take note of the bytes in a line, which change ahead of the scan-out's
 * @reach: it cannot draw at this column or line, or past them; 0 if it has no such limit
 */
struct ramdac_console_ops {
	void (*fill)(struct ramdac_board *board, const struct ramdac_rect *area, u8 color);
	void (*copy)(struct ramdac_board *board, const struct ramdac_rect *to, u32 x, u32 y);
	void (*expand)(struct ramdac_board *board, const struct ramdac_rect *area,
		       const u8 *bits, u8 foreground, u8 background);
	void (*sync)(struct ramdac_board *board);
	void (*set_pitch)(struct ramdac_board *board, u32 pitch);
	u32 reach;
};

#endif
