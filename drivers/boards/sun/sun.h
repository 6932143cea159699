/* SPDX-License-Identifier: GPL-2.0-only */
/* What Sun's SBus frame buffers have in common. */
#ifndef RAMDAC_SUN_H
#define RAMDAC_SUN_H

#include <linux/interrupt.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include <ramdac/board.h>
#include <ramdac/compat.h>
#include <ramdac/legacy.h>

#include "../rival.h"

#define SUN_VRAM		0x800000
#define SUN_CURSOR_SIZE		32
/* The cursor slots of the background and the foreground. */
#define SUN_CURSOR_FIRST_SLOT	2
#define SUN_CURSOR_COLORS	2

/**
 * struct sun_region - a part of the slot that programs can map
 * @cookie: the mmap() offset that names it
 * @offset: where it lies in the slot, or in @entry
 * @size: its size; 0 for VRAM, or for another space that grows with VRAM
 * @registers: writing to it can change the board's state
 * @entry: which of firmware's addresses it lies at, if the board has several
 * @pixel_bytes: without @size, its bytes for each byte of VRAM; 0 for 1
 */
struct sun_region {
	u32 cookie;
	u32 offset;
	u32 size;
	bool registers;
	u8 entry;
	u8 pixel_bytes;
};

/**
 * struct sun_window - the part of a region that falls within a mapping
 * @skip: pages of the mapping that come before it
 * @pages: its length
 * @offset: where it starts, counted as &sun_region.offset is
 */
struct sun_window {
	unsigned long skip;
	unsigned long pages;
	u32 offset;
};

/**
 * struct sun_cursor - the cursor as the Sun ioctls describe it
 * @enabled: it is shown
 * @x: column of the hot spot on the screen
 * @y: its line
 * @hot_x: column of the hot spot in the shape
 * @hot_y: its row
 * @width: of the shape
 * @height: of the shape
 * @image: set bits are foreground, leftmost pixel in the top bit
 * @mask: clear bits are transparent
 * @colors: background and foreground
 */
struct sun_cursor {
	bool enabled;
	s16 x;
	s16 y;
	s16 hot_x;
	s16 hot_y;
	u16 width;
	u16 height;
	__be32 image[SUN_CURSOR_SIZE];
	__be32 mask[SUN_CURSOR_SIZE];
	struct ramdac_rgb colors[SUN_CURSOR_COLORS];
};

struct sun_board;

/**
 * struct sun_kind - what sets one kind of board apart
 * @name: for people
 * @type: its FBTYPE_ number
 * @accel: its accelerator number
 * @vram_offset: where VRAM lies, from the first of firmware's addresses
 * @true_color: its pixels have 24 bits
 * @regions: what programs can map, besides VRAM at offset 0
 * @nr_regions: how many
 * @ops: the board's operations, including the interrupt's switch
 * @interrupt: the handler, whose data is the &struct sun_board
 * @video_is_on: asks the hardware, which a program may have changed
 */
struct sun_kind {
	const char *name;
	int type;
	u32 accel;
	u32 vram_offset;
	bool true_color;
	const struct sun_region *regions;
	unsigned int nr_regions;
	const struct ramdac_board_ops *ops;
	irq_handler_t interrupt;
	bool (*video_is_on)(struct sun_board *sun);
};

/**
 * struct sun_board - one board, to be embedded in its driver's own data
 * @board: what the core sees
 * @kind: what kind it is
 * @dac: what the core made of it
 * @slot: its SBus address space, or the first in an array of them
 * @lock: covers the board's own registers; nests inside the DAC's lock
 * @io: the way to the DAC
 * @ops: those of @kind, less the interrupt if firmware gives none
 * @legacy: the in-tree driver's interface for programs
 * @id: the identification string in @legacy
 * @width: visible pixels in a line
 * @height: visible lines
 * @is_sbusfpga: it is that imitation, which has one mode, no interrupt and no way to read the DAC
 * @published: optional; the timing that firmware gave, to be replaced if it is refused
 * @cursor: guarded by the front end, which makes one ioctl at a time
 */
struct sun_board {
	struct ramdac_board board;
	const struct sun_kind *kind;
	struct ramdac *dac;
	struct resource *slot;
	spinlock_t lock;	/* see above */
	struct ramdac_io_bus io;
	struct ramdac_board_ops ops;
	struct ramdac_legacy legacy;
	char id[16];
	u32 width;
	u32 height;
	bool is_sbusfpga;
	struct videomode *published;
	struct sun_cursor cursor;
};

static inline struct sun_board *to_sun(struct ramdac_board *board)
{
	return container_of(board, struct sun_board, board);
}

/* Timings are active, front porch, sync and back porch. */
#define SUN_TIMING(hz, ha, hf, hs, hb, va, vf, vs, vb) {			\
	.pixelclock = hz,							\
	.hactive = ha, .hfront_porch = hf, .hsync_len = hs, .hback_porch = hb,	\
	.vactive = va, .vfront_porch = vf, .vsync_len = vs, .vback_porch = vb,	\
}

int ramdac_sun_init(struct sun_board *sun, struct platform_device *pdev,
		    const struct sun_kind *kind, const char *frontend);
void __iomem *ramdac_sun_map_entry(struct sun_board *sun, unsigned int entry, u32 offset, u32 size);
int ramdac_sun_map_vram(struct sun_board *sun, unsigned int frames);
void ramdac_sun_nominal_timing(const struct sun_board *sun, struct videomode *timing);
void ramdac_sun_use_firmware_mode(struct sun_board *sun, struct ramdac_board_mode *mode);
int ramdac_sun_register(struct sun_board *sun);

/* For a board whose firmware gives one address for the whole slot. */
static inline void __iomem *ramdac_sun_map(struct sun_board *sun, u32 offset, u32 size)
{
	return ramdac_sun_map_entry(sun, 0, offset, size);
}

/* Inline, so that the driver belongs to the calling module. */
static inline int sun_register_driver(struct platform_driver *driver)
{
	int err = platform_driver_register(driver);

	if (!err)
		ramdac_report_rivals(&driver->driver);
	return err;
}

int ramdac_sun_ioctl(struct ramdac_board *board, unsigned int cmd, void __user *arg, bool compat);
bool ramdac_sun_find_window(const struct sun_board *sun, const struct sun_region *region,
			    unsigned long first, unsigned long pages, struct sun_window *window);
int ramdac_sun_mmap(struct ramdac_board *board, struct vm_area_struct *vma, bool *registers);

#endif
