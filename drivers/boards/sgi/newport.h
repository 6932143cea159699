/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_NEWPORT_H
#define RAMDAC_NEWPORT_H

#include <linux/bits.h>
#include <linux/spinlock.h>

#include <ramdac/board.h>
#include <ramdac/compat.h>
#include <ramdac/engine.h>

#include "../access.h"

#define REX3_STATUS		0x1338	/* a read dismisses the interrupt */
#define REX3_USER_STATUS	0x133c	/* the same, without that */
#define  STATUS_DRAWING		BIT(3)
#define  STATUS_BUS_BUSY	BIT(4)
#define  STATUS_VBLANK		BIT(5)
#define  STATUS_QUEUE_LEVEL	GENMASK(12, 7)

#define VC2_TIMING_TABLE	0x00
#define VC2_CURSOR_SHAPE	0x01
#define VC2_CURSOR_X		0x02
#define VC2_CURSOR_Y		0x03
#define VC2_RAM_ADDRESS		0x07
#define VC2_CONTROL		0x10
#define  CONTROL_INTERRUPT	BIT(0)
#define  CONTROL_PICTURE	BIT(1)
#define  CONTROL_CURSOR_LOGIC	BIT(4)
#define  CONTROL_CURSOR		BIT(7)
#define  CONTROL_CROSSHAIR	BIT(8)
#define  CONTROL_BIG_CURSOR	BIT(9)

#define XMAP_CONFIG		0
#define  CONFIG_POPUP		BIT(0)
#define  CONFIG_8_PLANES	BIT(2)
#define XMAP_CURSOR_BASE	3

/* There are two XMAP9s and two CMAPs, for the even and the odd pixels. */
#define NEWPORT_HALVES		2
#define NEWPORT_MAX_WIDTH	1344
#define NEWPORT_MAX_HEIGHT	1024

/**
 * struct newport_firmware - what firmware set and newport_con relies on
 * @draw_mode: the REX3's draw mode 1
 * @control: the VC2's control register
 * @config: each XMAP9's configuration
 * @cursor_base: where each finds the cursor's colors, in units of 32 CMAP entries
 */
struct newport_firmware {
	u32 draw_mode;
	u16 control;
	u8 config[NEWPORT_HALVES];
	u8 cursor_base[NEWPORT_HALVES];
};

/**
 * struct newport - one board
 * @board: what the core sees
 * @ops: what it can do, which depends on the interrupt
 * @access: the way to the REX3
 * @dac: the core's handle
 * @mode: firmware's mode
 * @firmware: the rest of what firmware set
 * @revision: of the board
 * @true_color: it has 24 planes
 * @cursor_shape: the address of the cursor's shape in the VC2
 * @cursor_base: where the cursor's colors are, as in @firmware
 * @cursor_offset: what the VC2 calls the first column
 * @bus_lock: covers the control bus, whose devices share one mode register, and the next seven
 * @bus_mode: what that register holds, or 0 if that is not known
 * @bus_hung: the last wait for it ran out
 * @control: the VC2's control register
 * @cursor_x: its cursor position, or -1 if that is not known
 * @cursor_y: likewise
 * @gamma_entry: the bytes so far of a color for the Bt445
 * @gamma_bytes: how many
 * @bus: the way to the Bt445
 * @engine_lock: covers the drawing engine and the rest
 * @operation: what draw mode 0 holds, or 0 if that is not known
 * @room: entries known to be free in the engine's queue
 * @engine_hung: the last wait for it ran out
 * @reversed: the engine may be set to draw leftwards or upwards
 * @pixel_bytes: bytes in a pixel, as the front end has them
 */
struct newport {
	struct ramdac_board board;
	struct ramdac_board_ops ops;
	struct ramdac_access *access;
	struct ramdac *dac;
	struct ramdac_board_mode mode;
	struct newport_firmware firmware;
	u8 revision;
	bool true_color;
	u16 cursor_shape;
	u8 cursor_base;
	int cursor_offset;

	spinlock_t bus_lock;	/* see above */
	u32 bus_mode;
	bool bus_hung;
	u16 control;
	int cursor_x;
	int cursor_y;
	u32 gamma_entry;
	u8 gamma_bytes;
	struct ramdac_bus bus;

	spinlock_t engine_lock;	/* see above */
	u32 operation;
	unsigned int room;
	bool engine_hung;
	bool reversed;
	u8 pixel_bytes;
};

static inline struct newport *to_newport(struct ramdac_board *board)
{
	return container_of(board, struct newport, board);
}

static inline u32 rex3_read(struct newport *np, u32 reg)
{
	return np->access->read(np->access, reg, 4);
}

static inline void rex3_write(struct newport *np, u32 reg, u32 value)
{
	np->access->write(np->access, reg, 4, value);
}

/* newport.c */
struct newport *newport_probe(struct device *dev, struct ramdac_access *access, int irq,
			      const char *frontend, int cursor_dx);

/* control-bus.c; the bus lock is held, but for the Bt445's operations */
extern const struct ramdac_bus_ops newport_bt445_ops;
u16 newport_vc2_read(struct newport *np, u8 index);
void newport_vc2_write(struct newport *np, u8 index, u16 value);
u16 newport_vc2_read_ram(struct newport *np);
void newport_vc2_write_ram(struct newport *np, u16 word);
u8 newport_cmap_revision(struct newport *np, unsigned int half);
void newport_cmap_write(struct newport *np, u16 entry, u32 color);
u8 newport_xmap_read(struct newport *np, unsigned int half, u8 reg);
void newport_xmap_write(struct newport *np, unsigned int half, u8 reg, u8 value);
bool newport_xmap_write_mode(struct newport *np, u8 entry, u32 mode);

/* engine.c */
extern const struct ramdac_console_ops newport_console_ops;
bool newport_engine_answers(struct newport *np);
u32 newport_engine_draw_mode(struct newport *np);
void newport_engine_reset(struct newport *np, unsigned int bpp);
void newport_engine_give_back(struct newport *np);
void newport_write_vram(struct ramdac_board *board, u32 offset, const u32 *words, u32 count);

/* firmware-mode.c */
int newport_read_mode(struct newport *np, unsigned int monitor);

#endif
