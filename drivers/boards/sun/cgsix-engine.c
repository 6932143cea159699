// SPDX-License-Identifier: GPL-2.0-only
/* The cgsix's drawing engine, as far as a console needs it. */

#include <linux/bits.h>
#include <linux/io.h>
#include <linux/iopoll.h>

#include "cgsix.h"

#define FBC_MODE		0x004
#define  FBC_MODE_FIELDS	0x37ff80
#define  FBC_MODE_BUFFER_0	0x00b280	/* render to, read and show the first buffer */
#define  FBC_MODE_PIXELS	0x220000	/* 8-bit data, with a source */
#define  FBC_MODE_BITMAP	0x140000	/* 1-bit data, without */
#define FBC_CLIP_CHECK		0x008
#define FBC_STATUS		0x010
#define  FBC_STATUS_BUSY	BIT(28)
#define FBC_DRAW		0x014
#define FBC_BLIT		0x018
#define  FBC_QUEUE_FULL		(BIT(31) | BIT(29))
#define FBC_FONT		0x01c
#define FBC_FOREGROUND		0x100
#define FBC_BACKGROUND		0x104
#define FBC_ALU			0x108
#define  FBC_ALU_FILL		0xa980ff00	/* takes in the far edges */
#define  FBC_ALU_COPY		0xe880cccc
#define  FBC_ALU_EXPAND		0xe880fc30
#define FBC_PLANE_MASK		0x10c
#define FBC_PIXEL_MASK		0x110

/* Pairs of x and y. */
#define FBC_POINT(n)		(0x080 + 0x10 * (n))
#define FBC_ORIGIN		0x0c0
#define FBC_INCREMENT		0x0d0
#define FBC_CLIP_MIN		0x0e0
#define FBC_CLIP_MAX		0x0f0
#define FBC_CORNER		0x900
#define FBC_Y			4

#define TEC_MATRIX		0x0
#define TEC_CLIP		0x4
#define TEC_VDC			0x8

#define FBC_FONT_PIXELS		32
#define FBC_TIMEOUT_US		100000

static void fbc_write(struct cgsix *cg6, u32 reg, u32 value)
{
	iowrite32be(value, cg6->fbc + reg);
}

/* The engine takes a corner when x arrives. */
static void fbc_write_pair(struct cgsix *cg6, u32 reg, u32 x, u32 y)
{
	fbc_write(cg6, reg + FBC_Y, y);
	fbc_write(cg6, reg, x);
}

static void fbc_wait_idle(struct cgsix *cg6)
{
	u32 status;

	readx_poll_timeout_atomic(ioread32be, cg6->fbc + FBC_STATUS, status,
				  !(status & FBC_STATUS_BUSY), 1, FBC_TIMEOUT_US);
}

/* A read starts the operation, unless it reports a full queue. */
static void fbc_start(struct cgsix *cg6, u32 reg)
{
	u32 status;

	readx_poll_timeout_atomic(ioread32be, cg6->fbc + reg, status,
				  (status & FBC_QUEUE_FULL) != FBC_QUEUE_FULL, 1, FBC_TIMEOUT_US);
}

/* The other fields, written as 0, keep their values. SBusFPGA knows only these exact words. */
static void fbc_select(struct cgsix *cg6, u32 source)
{
	lockdep_assert_held(&cg6->sun.lock);
	if (cg6->engine_source == source)
		return;
	cg6->engine_source = source;
	fbc_write(cg6, FBC_MODE, source);
}

static void fbc_prepare(struct cgsix *cg6, u32 source, u32 alu, u8 foreground, u8 background)
{
	fbc_wait_idle(cg6);

	guard(spinlock_irqsave)(&cg6->sun.lock);
	fbc_select(cg6, source);
	fbc_write(cg6, FBC_FOREGROUND, foreground);
	fbc_write(cg6, FBC_BACKGROUND, background);
	fbc_write(cg6, FBC_ALU, alu);
	fbc_write(cg6, FBC_STATUS, 0);
	fbc_write(cg6, FBC_CLIP_CHECK, 0);
	fbc_write(cg6, FBC_PLANE_MASK, ~0U);
	fbc_write(cg6, FBC_PIXEL_MASK, ~0U);
}

static void cg6_fill(struct ramdac_board *board, const struct ramdac_rect *area, u8 color)
{
	struct cgsix *cg6 = to_cg6(board);

	fbc_prepare(cg6, FBC_MODE_PIXELS, FBC_ALU_FILL, color, 0);
	fbc_write_pair(cg6, FBC_CORNER, area->x, area->y);
	fbc_write_pair(cg6, FBC_CORNER, area->x + area->width - 1, area->y + area->height - 1);
	fbc_start(cg6, FBC_DRAW);
}

static void cg6_copy(struct ramdac_board *board, const struct ramdac_rect *to, u32 x, u32 y)
{
	u32 right = to->width - 1, bottom = to->height - 1;
	struct cgsix *cg6 = to_cg6(board);

	fbc_prepare(cg6, FBC_MODE_PIXELS, FBC_ALU_COPY, 0xff, 0);
	fbc_write_pair(cg6, FBC_POINT(0), x, y);
	fbc_write_pair(cg6, FBC_POINT(1), x + right, y + bottom);
	fbc_write_pair(cg6, FBC_POINT(2), to->x, to->y);
	fbc_write_pair(cg6, FBC_POINT(3), to->x + right, to->y + bottom);
	fbc_start(cg6, FBC_BLIT);
}

static void cg6_expand_run(struct cgsix *cg6, u32 x, u32 y, u32 pixels, const u8 *bits)
{
	__be32 word = 0;

	memcpy(&word, bits, DIV_ROUND_UP(pixels, 8));

	/* Only cg6_engine_reset() can change the engine's state between two operations. */
	guard(spinlock_irqsave)(&cg6->sun.lock);
	fbc_select(cg6, FBC_MODE_BITMAP);
	fbc_write_pair(cg6, FBC_POINT(0), x, y);
	fbc_write(cg6, FBC_POINT(1), x + pixels - 1);
	fbc_write(cg6, FBC_FONT, be32_to_cpu(word));
}

static void cg6_expand(struct ramdac_board *board, const struct ramdac_rect *area,
		       const u8 *bits, u8 foreground, u8 background)
{
	struct cgsix *cg6 = to_cg6(board);

	fbc_prepare(cg6, FBC_MODE_BITMAP, FBC_ALU_EXPAND, foreground, background);
	fbc_write_pair(cg6, FBC_INCREMENT, FBC_FONT_PIXELS, 0);
	for (u32 y = 0; y < area->height; y++, bits += DIV_ROUND_UP(area->width, 8))
		for (u32 x = 0; x < area->width; x += FBC_FONT_PIXELS)
			cg6_expand_run(cg6, area->x + x, area->y + y,
				       min_t(u32, area->width - x, FBC_FONT_PIXELS), bits + x / 8);
}

static void cg6_sync(struct ramdac_board *board)
{
	fbc_wait_idle(to_cg6(board));
}

const struct ramdac_console_ops cg6_console_ops = {
	.fill = cg6_fill,
	.copy = cg6_copy,
	.expand = cg6_expand,
	.sync = cg6_sync,
};

/* The mode register is read this once, since a read soon after a write goes wrong. */
void cg6_engine_read_firmware(struct cgsix *cg6)
{
	cg6->engine_mode = (ioread32be(cg6->fbc + FBC_MODE) & ~FBC_MODE_FIELDS) | FBC_MODE_BUFFER_0;
}

/* Assumes nothing about what was done to the engine before. */
void cg6_engine_reset(struct cgsix *cg6)
{
	fbc_wait_idle(cg6);

	guard(spinlock_irqsave)(&cg6->sun.lock);
	iowrite32be(0, cg6->tec + TEC_MATRIX);
	iowrite32be(0, cg6->tec + TEC_CLIP);
	iowrite32be(0, cg6->tec + TEC_VDC);

	fbc_write(cg6, FBC_MODE, cg6->engine_mode | FBC_MODE_PIXELS);
	cg6->engine_source = 0;
	fbc_write(cg6, FBC_CLIP_CHECK, 0);
	fbc_write(cg6, FBC_PLANE_MASK, ~0U);
	fbc_write(cg6, FBC_PIXEL_MASK, ~0U);
	fbc_write_pair(cg6, FBC_ORIGIN, 0, 0);
	fbc_write_pair(cg6, FBC_CLIP_MIN, 0, 0);
	fbc_write_pair(cg6, FBC_CLIP_MAX, cg6->sun.width - 1, cg6->sun.height - 1);
}
