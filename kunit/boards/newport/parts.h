/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the Newport's stand-in share. A driver's tests have no need of it. */
#ifndef RAMDAC_NEWPORT_PARTS_H
#define RAMDAC_NEWPORT_PARTS_H

#include <linux/bitfield.h>
#include <linux/bits.h>

#include "stand-in.h"

#define complain(np, ...)	stand_in_complain(&(np)->si, __VA_ARGS__)

#define ACCESS_NS		100

#define DRAW_MODE1_8		0x30007189
#define DRAW_MODE1_24		0x3000f399
#define CLIP_NONE		0x1e00

#define VC2_INTERRUPT		BIT(0)
#define VC2_PICTURE		BIT(1)
#define VC2_TIMING		BIT(2)
#define VC2_DISPLAY_IDS		BIT(3)
#define VC2_CURSOR_LOGIC	BIT(4)
#define VC2_CURSOR_SHOWN	BIT(7)

/* Where firmware puts things in the VC2's RAM. Each part reaches up to the next. */
#define RAM_LINES		0x000
#define RAM_FRAME		0x400
#define RAM_CURSOR		0x500
#define RAM_DISPLAY_IDS		0x580
#define RAM_FREE		0xa00

#define XMAP_POP_UP		BIT(0)
#define XMAP_8_PLANES		BIT(2)

#define MODE_BYPASS		BIT(2)
#define MODE_PAGE		GENMASK(7, 3)
#define MODE_RGB_MAP		GENMASK(9, 8)
#define MODE_DEPTH		GENMASK(11, 10)
#define MODE_DEPTH_8		0x400
#define MODE_DEPTH_24		0xc00

enum dac_select {
	DAC_ADDRESS,
	DAC_PALETTE,
	DAC_BT458,
	DAC_FIELDS = 5,
	DAC_CONTROLS,
};

/* The Bt445's registers at DAC_CONTROLS. */
enum dac_control {
	DAC_COMMAND1 = 1,
	DAC_VIDCLK = 3,
	DAC_PLL_RATE0 = 5,
	DAC_PLL_RATE1,
	DAC_PLL_CONTROL,
	DAC_LOAD,
	DAC_START,
	DAC_FORMAT,
	DAC_MPX,
	DAC_SIGNATURE,
	DAC_DEPTH,
	DAC_BYPASS_POSITION,
	DAC_BYPASS_WIDTH,
};

#define COMMAND1_RESET		BIT(0)
#define COMMAND1_POWER		GENMASK(4, 3)

/* A pixel at the Bt445's port is 0xRRGGBB, with the bypass bit above it. */
#define PORT_BYPASS_BIT		24
#define PORT_DEPTH		25

/**
 * struct newport_si_cycle - one byte of a transfer on the control bus
 * @write: the direction
 * @select: the register select
 * @length: bytes in the transfer
 * @position: which of them this is
 * @stepping: the select steps after each
 * @bytes: all of them, in the order of the bus
 */
struct newport_si_cycle {
	bool write;
	unsigned int select;
	unsigned int length;
	unsigned int position;
	bool stepping;
	u8 bytes[4];
};

static inline unsigned int line_clocks(const struct ramdac_model_timing *t)
{
	return t->hactive + t->hfront + t->hsync + t->hback;
}

static inline unsigned int blank_lines(const struct ramdac_model_timing *t)
{
	return t->vfront + t->vsync + t->vback;
}

static inline u8 peek_dac(struct newport_stand_in *np, unsigned int select, unsigned int address)
{
	return ramdac_model_peek(np->si.model, 0, RAMDAC_MODEL_REGISTER,
				 RAMDAC_MODEL_REG(select, address));
}

/* stand-in.c */
unsigned int newport_si_queue_level(struct newport_stand_in *np, struct newport_si_queue *queue);
bool newport_si_queue_add(struct newport_stand_in *np, struct newport_si_queue *queue,
			  unsigned int depth, unsigned int ns);
u64 newport_si_clocks(struct newport_stand_in *np);
void newport_si_run_beam(struct newport_stand_in *np);

/* engine.c; these return false if there is no such register. */
bool newport_si_engine_read(struct newport_stand_in *np, u32 offset, u32 *value);
bool newport_si_engine_write(struct newport_stand_in *np, u32 offset, u32 value);

/* control-bus.c */
void newport_si_bus_set_mode(struct newport_stand_in *np, u32 mode);
u32 newport_si_bus_read(struct newport_stand_in *np, u32 lane, int size);
void newport_si_bus_write(struct newport_stand_in *np, u32 lane, int size, u32 value);

/* devices.c */
void newport_si_device_cycle(struct newport_stand_in *np, enum newport_si_device device,
			     struct newport_si_cycle *cycle);

/* picture.c */
void newport_si_render(struct stand_in *si, unsigned int y, u32 *out, unsigned int width);

/* firmware.c */
void newport_si_run_firmware(struct newport_stand_in *np);

#endif
