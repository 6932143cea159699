/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_MACH32_H
#define RAMDAC_MACH32_H

#include <linux/bits.h>
#include <linux/sizes.h>
#include <linux/spinlock.h>

#include <ramdac/board.h>
#include <ramdac/compat.h>
#include <ramdac/engine.h>

#include "../access.h"

/* The ports that several files use. All are 16 bits wide. */
#define MEMORY_BOUNDARY		0x42ee
#define SUBSYSTEM		0x42e8
#define  SUBSYSTEM_VBLANK	BIT(0)		/* pending; writing 1 dismisses it */
#define  SUBSYSTEM_INTERRUPT	BIT(8)
#define  SUBSYSTEM_RUN		BIT(14)
#define  SUBSYSTEM_RESET	BIT(15)
#define CLOCK			0x4aee
#define  CLOCK_ACCELERATOR	BIT(0)		/* its picture, and not VGA's */
#define  CLOCK_NUMBER		GENMASK(5, 2)
#define  CLOCK_HALVED		BIT(6)
#define  CLOCK_REFILL_LEVEL	GENMASK(11, 8)
#define APERTURE		0x5eee
#define  APERTURE_4M		2
#define  APERTURE_PAGE		GENMASK(3, 2)
#define  APERTURE_MEGABYTE	GENMASK(15, 4)
#define FORMAT			0x7aee
#define FORMAT_READ		0x8eee
#define  FORMAT_PIXEL_BYTES	GENMASK(5, 4)
#define  FORMAT_565		BIT(6)
#define  FORMAT_RS2		BIT(12)
#define  FORMAT_OTHERS		GENMASK(3, 0)
#define DELAYS			0x7eee
#define DELAYS_READ		0x92ee

#define MACH32_APERTURE_SIZE	SZ_4M
#define MACH32_CLOCKS		16
#define MACH32_TIMINGS		8
#define MACH32_MAX_DAC_HZ	80000000
#define MACH32_CURSOR_SLOT	2	/* the first of two */

/**
 * struct mach32_firmware - what the video BIOS set and its console relies on
 * @aperture: that port
 * @boundary: the memory set aside for VGA
 * @clock: that port
 * @format: that port
 * @delays: that port
 * @command: the DAC's command register
 * @mask: its read mask
 * @palette: its colors
 * @timings: the accelerator's, if that makes the picture, in the order of crtc.c's table
 * @line_bytes: the length of a line of that picture; 0 if it is as wide as the screen
 */
struct mach32_firmware {
	u16 aperture;
	u16 boundary;
	u16 clock;
	u16 format;
	u16 delays;
	u8 command;
	u8 mask;
	u8 palette[3 * RAMDAC_PALETTE_SIZE];
	u16 timings[MACH32_TIMINGS];
	u32 line_bytes;
};

/**
 * struct mach32_cursor - the cursor's ports, as they were last written
 * @address_low: of the first row that shows
 * @address_high: the rest of that, and whether it shows
 * @x: its left edge
 * @y: its top edge
 * @columns: those that are left out
 * @rows: likewise
 */
struct mach32_cursor {
	u32 address_low;
	u32 address_high;
	u32 x;
	u32 y;
	u32 columns;
	u32 rows;
};

/**
 * struct mach32 - one card
 * @board: what the core sees
 * @ops: what it can do, which depends on the interrupt
 * @access: the way to its ports
 * @bus: the way to its DAC
 * @dac: the core's handle
 * @irq: its interrupt, or 0
 * @keep_delays: see &struct mach32_options
 * @firmware: what to go back to
 * @clocks: the rate of each clock in Hz, or 0 if there is none
 * @console_pitch: bytes in a line of the console's picture
 * @lock: covers the rest, and the engine, which must be idle while the DAC's mode changes
 * @clock: what that port is to hold
 * @format: likewise
 * @red_first: a pixel has three bytes, and red is the first
 * @lines: the count of visible lines, as its port takes it
 * @vblank: the interrupt is wanted
 * @cursor: its ports
 * @room: entries known to be free in the engine's queue
 * @engine_hung: the last wait for it ran out
 * @engine_pitch: its pitch, or 0 if that is not known
 * @clip_right: the last column that it draws
 */
struct mach32 {
	struct ramdac_board board;
	struct ramdac_board_ops ops;
	struct ramdac_access *access;
	struct ramdac_bus bus;
	struct ramdac *dac;
	int irq;
	bool keep_delays;
	struct mach32_firmware firmware;
	u32 clocks[MACH32_CLOCKS];
	u32 console_pitch;

	spinlock_t lock;	/* see above */
	u16 clock;
	u16 format;
	bool red_first;
	u16 lines;
	bool vblank;
	struct mach32_cursor cursor;
	unsigned int room;
	bool engine_hung;
	u32 engine_pitch;
	u16 clip_right;
};

/**
 * struct mach32_slot - where a card is
 * @access: the way to its ports
 * @aperture: its memory, mapped
 * @address: the physical address of that
 * @irq: its interrupt, or 0
 */
struct mach32_slot {
	struct ramdac_access *access;
	struct iosys_map aperture;
	u32 address;
	int irq;
};

/**
 * struct mach32_options - what the owner has said
 * @frontend: the name of the front end, or NULL
 * @monitor: what the monitor can follow
 * @keep_delays: never touch the ports of the pixel delays, which hangs AST's boards
 */
struct mach32_options {
	const char *frontend;
	struct ramdac_monitor_limits monitor;
	bool keep_delays;
};

static inline struct mach32 *to_mach32(const struct ramdac_board *board)
{
	return container_of(board, struct mach32, board);
}

static inline u16 mach32_read(struct mach32 *card, u16 port)
{
	return card->access->read(card->access, port, 2);
}

static inline void mach32_write(struct mach32 *card, u16 port, u16 value)
{
	card->access->write(card->access, port, 2, value);
}

static inline void mach32_write_byte(struct mach32 *card, u16 port, u8 value)
{
	card->access->write(card->access, port, 1, value);
}

/* mach32.c */
struct mach32 *mach32_find(struct device *dev, const struct mach32_slot *slot,
			   const struct mach32_options *options);
int mach32_start(struct mach32 *card, u32 line_bytes);
void mach32_shut_down(struct mach32 *card);

/* clocks.c */
void mach32_assume_clocks(struct mach32 *card);
void mach32_measure_clocks(struct mach32 *card);
u32 mach32_nearest_clock(const struct mach32 *card, u32 hz, u16 *setting);

/* crtc.c */
int mach32_check_mode(const struct ramdac_board *board, struct ramdac_setup *setup);
void mach32_start_raster(struct mach32 *card, const struct videomode *timing, u16 clock,
			 u16 format);
void mach32_set_mode(struct ramdac_board *board, const struct ramdac_setup *setup);
void mach32_set_scanout(struct ramdac_board *board, const struct ramdac_scanout *scanout);
void mach32_set_power(struct ramdac_board *board, enum ramdac_power power);
void mach32_save_firmware(struct mach32 *card);
void mach32_restore_firmware(struct mach32 *card);

/* cursor.c */
void mach32_load_cursor(struct ramdac_board *board, const struct ramdac_cursor_image *image);
void mach32_move_cursor(struct ramdac_board *board, int x, int y, bool visible);
void mach32_color_cursor(struct ramdac_board *board, unsigned int slot, u32 color);
void mach32_reset_cursor(struct mach32 *card);

/* dac.c */
extern const struct ramdac_bus_ops mach32_dac_ops;
int mach32_find_dac(struct mach32 *card);
void mach32_save_dac(struct mach32 *card);
void mach32_restore_dac(struct mach32 *card);

/* engine.c */
extern const struct ramdac_console_ops mach32_console_ops;
bool mach32_wait_until_idle(struct mach32 *card);
void mach32_reset_engine(struct mach32 *card);

#endif
