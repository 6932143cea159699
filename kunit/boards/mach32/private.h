/* SPDX-License-Identifier: GPL-2.0-only */
/* The Mach32's ports, and what the parts of its stand-in ask of each other. */
#ifndef RAMDAC_MACH32_STAND_IN_PRIVATE_H
#define RAMDAC_MACH32_STAND_IN_PRIVATE_H

#include <linux/bitfield.h>
#include <linux/irqflags.h>

#include "stand-in.h"

enum {
	/* Only read. Some share their number with a port that is only written. */
	SYNC_STATUS = 0x02e8,
	STRAPS = 0x12ee,
	ENGINE_STATUS = 0x62ee,
	READ_FORMAT = 0x8eee,
	READ_DELAYS = 0x92ee,
	QUEUE_STATUS = 0x9aee,
	READ_H_TOTAL_ACTIVE = 0xb2ee,
	READ_H_SYNC_START = 0xb6ee,
	READ_H_SYNC_WIDTH = 0xbaee,
	READ_V_TOTAL = 0xc2ee,
	READ_V_ACTIVE = 0xc6ee,
	READ_V_SYNC_START = 0xcaee,
	READ_V_SYNC_WIDTH = 0xd2ee,

	DAC_MASK = 0x02ea,
	DAC_READ_ADDRESS = 0x02eb,
	DAC_WRITE_ADDRESS = 0x02ec,
	DAC_DATA = 0x02ed,

	MEMORY_OPTIONS = 0x36ee,
	CONTROL = 0x42e8,
	VGA_BOUNDARY = 0x42ee,
	PASS_THROUGH = 0x4ae8,
	SCRATCH = 0x52ee,
	APERTURE = 0x5eee,
	FORMAT = 0x7aee,
	DELAYS = 0x7eee,

	H_TOTAL = 0x02e8,
	H_ACTIVE = 0x06e8,
	H_SYNC_START = 0x0ae8,
	H_SYNC_WIDTH = 0x0ee8,
	V_TOTAL = 0x12e8,
	V_ACTIVE = 0x16e8,
	V_SYNC_START = 0x1ae8,
	V_SYNC_WIDTH = 0x1ee8,
	GENERATOR = 0x22e8,
	LOCK = 0x46ee,
	CLOCK = 0x4aee,
	LOCK_SELECT = 0x5aee,
	H_BORDER = 0x62ee,
	V_BORDER = 0x66ee,

	SCAN_PITCH = 0x26ee,
	SCAN_BASE_LOW = 0x2aee,
	SCAN_BASE_HIGH = 0x2eee,

	CURSOR_BASE_LOW = 0x0aee,
	CURSOR_BASE_HIGH = 0x0eee,
	CURSOR_X = 0x12ee,
	CURSOR_Y = 0x16ee,
	CURSOR_COLORS = 0x1aee,		/* a byte for each color */
	CURSOR_CLIP = 0x1eee,		/* a byte for columns, and one for rows */
	CURSOR_RED_GREEN0 = 0x3aee,
	CURSOR_RED_GREEN1 = 0x3eee,

	DRAW_BASE_LOW = 0x6eee,
	DRAW_BASE_HIGH = 0x72ee,
	DRAW_PITCH = 0x76ee,
	DEST_Y = 0x82e8,
	DEST_X = 0x86e8,
	SOURCE_Y = 0x8ae8,
	SOURCE_X = 0x8ee8,
	BACKGROUND = 0xa2e8,
	FOREGROUND = 0xa6e8,
	DEST_X_START = 0xa6ee,
	WRITE_MASK = 0xaae8,
	DEST_X_END = 0xaaee,
	DEST_Y_END = 0xaeee,
	SOURCE_X_START = 0xb2ee,
	BACKGROUND_MIX = 0xb6ee,
	FOREGROUND_MIX = 0xbaee,
	MULTIFUNCTION = 0xbee8,
	SOURCE_X_END = 0xbeee,
	SOURCE_DOWNWARDS = 0xc2ee,
	DATA_PATH = 0xceee,
	CLIP_LEFT = 0xdaee,
	CLIP_TOP = 0xdeee,
	PIXEL_DATA = 0xe2e8,
	CLIP_RIGHT = 0xe2ee,
	CLIP_BOTTOM = 0xe6ee,
	COLOR_COMPARE = 0xeeee,
};

#define CLOCK_ACCELERATOR	BIT(0)
#define CLOCK_NUMBER		GENMASK(5, 2)
#define CLOCK_HALVE		BIT(6)
#define CLOCK_REFILL		GENMASK(11, 8)

#define FORMAT_DEPTH		GENMASK(5, 4)
#define FORMAT_565		BIT(6)
#define FORMAT_MULTIPLEX	BIT(8)
#define FORMAT_FOUR_BYTES	BIT(9)
#define FORMAT_RED_FIRST	BIT(10)
#define FORMAT_DISPLAY_ONLY	BIT(11)
#define FORMAT_RS2		BIT(12)
#define FORMAT_RS3		BIT(13)
#define FORMAT_DRAWING_ONLY	BIT(15)
#define FORMAT_PIXEL		(FORMAT_DEPTH | FORMAT_565 | FORMAT_FOUR_BYTES | FORMAT_RED_FIRST)

#define LOCKED			0x3f

/* A port's last value. Ports differ only in bits 15:10, and in ending in e8 or ee. */
static inline u16 *reg_at(struct mach32_stand_in *card, u16 port)
{
	return &card->regs[(port >> 10) * 2 + !!(port & 2)];
}

static inline u16 reg(struct mach32_stand_in *card, u16 port)
{
	return *reg_at(card, port);
}

/* A place in memory, from a pair of ports that count in units of four bytes. */
static inline u32 base_address(struct mach32_stand_in *card, u16 low, u16 high)
{
	return ((reg(card, high) & 0xf) << 16 | reg(card, low)) * 4;
}

static inline unsigned int pixel_bytes(u16 format)
{
	return FIELD_GET(FORMAT_DEPTH, format) ?: 1;
}

void mach32_si_dac_power_up(struct mach32_stand_in *card);
u8 mach32_si_dac_read(struct mach32_stand_in *card, u16 port);
void mach32_si_dac_write(struct mach32_stand_in *card, u16 port, u8 value);
u8 mach32_si_dac_mask(struct mach32_stand_in *card);
const char *mach32_si_dac_not_as_found(struct mach32_stand_in *card);

void mach32_si_engine_write(struct mach32_stand_in *card, u16 port, u16 value);
void mach32_si_engine_tick(struct mach32_stand_in *card);
void mach32_si_engine_finish(struct mach32_stand_in *card);
void mach32_si_engine_reset(struct mach32_stand_in *card, bool reset);
bool mach32_si_engine_busy(struct mach32_stand_in *card);
void mach32_si_engine_expect_idle(struct mach32_stand_in *card, const char *what);

const char *mach32_si_picture_fault(struct mach32_stand_in *card);
void mach32_si_render(struct stand_in *si, unsigned int y, u32 *out, unsigned int width);

void mach32_si_timing_write(struct mach32_stand_in *card, u16 port, u16 value);
void mach32_si_generator_write(struct mach32_stand_in *card, u16 value);
void mach32_si_update(struct mach32_stand_in *card);
void mach32_si_expect_settled_clock(struct mach32_stand_in *card);
void mach32_si_beam_tick(struct mach32_stand_in *card);
bool mach32_si_in_vsync(struct mach32_stand_in *card);
bool mach32_si_raster_valid(struct mach32_stand_in *card);

#endif
