// SPDX-License-Identifier: GPL-2.0-only
/* The REX3's drawing engine, which is also the only way into VRAM. */

#include <linux/bitfield.h>
#include <linux/iopoll.h>
#include <linux/minmax.h>
#include <linux/printk.h>

#include "newport.h"

#define REX3_DRAW_MODE		0x000
#define  DRAW_8_BITS		0x30007189
#define  DRAW_24_BITS		0x3000f399
#define REX3_OPERATION		0x004
#define  OPERATION_SEND		0x00046
#define  OPERATION_FILL		0x00326
#define  OPERATION_COPY		0x00327
#define  OPERATION_EXPAND	0x19106
#define REX3_PATTERN		0x014
#define REX3_BACKGROUND		0x018
#define REX3_FIND_DIRECTION	0x030
#define REX3_START_X_FIXED	0x100
#define  FIXED_POINT_BITS	11
#define REX3_DISPLACEMENT	0x114
#define REX3_START_X		0x148
#define REX3_START		0x150
#define REX3_END		0x154
#define REX3_WRITE_MASK		0x220
#define REX3_COLOR		0x224
#define REX3_PIXELS		0x230
/* Added to any of those, starts the operation. */
#define GO			0x800

#define REX3_TOP_LINE		0x1320
#define  TOP_LINE_0		0x3ff
#define REX3_ORIGIN		0x1324
#define  ORIGIN_0		0x10001000
#define REX3_CLIP_MODE		0x1328
#define  CLIP_NONE		0x1e00

#define QUEUE_ENTRIES		30
#define PATTERN_PIXELS		32
/* Several times what a copy of the whole screen takes. */
#define ENGINE_TIMEOUT_US	200000

static u32 point(int x, int y)
{
	return (u32)x << 16 | (u16)y;
}

static u32 user_status(struct newport *np)
{
	return rex3_read(np, REX3_USER_STATUS);
}

/* Waits for room in the queue and the end of all that is @busy. A hung engine gets a glance. */
static bool wait_for_engine(struct newport *np, u32 busy)
{
	u32 status;

	np->engine_hung =
		readx_poll_timeout_atomic(user_status, np, status, !(status & busy) &&
					  FIELD_GET(STATUS_QUEUE_LEVEL, status) < QUEUE_ENTRIES,
					  1, np->engine_hung ? 1 : ENGINE_TIMEOUT_US);
	np->room = np->engine_hung ? 0 : QUEUE_ENTRIES - FIELD_GET(STATUS_QUEUE_LEVEL, status);
	return !np->engine_hung;
}

static bool wait_until_idle(struct newport *np)
{
	return wait_for_engine(np, STATUS_DRAWING | STATUS_QUEUE_LEVEL);
}

static void enqueue(struct newport *np, u32 reg, u32 value)
{
	if (!np->room && !wait_for_engine(np, 0))
		return;
	np->room--;
	rex3_write(np, reg, value);
}

static bool choose_operation(struct newport *np, u32 operation)
{
	if (np->operation == operation && !np->engine_hung)
		return true;
	if (!wait_until_idle(np))
		return false;
	enqueue(np, REX3_OPERATION, operation);
	np->operation = operation;
	return true;
}

/* Pixels from the CPU go in whichever direction the engine last worked out. */
static void set_destination(struct newport *np, u32 x, u32 y, u32 width, u32 height)
{
	enqueue(np, REX3_START, point(x, y));
	enqueue(np, REX3_END, point(x + width - 1, y + height - 1));
	if (np->reversed)
		enqueue(np, REX3_FIND_DIRECTION, 0);
	np->reversed = false;
}

static void fill(struct newport *np, const struct ramdac_rect *area, u32 color)
{
	if (!choose_operation(np, OPERATION_FILL))
		return;
	enqueue(np, REX3_COLOR, color);
	enqueue(np, REX3_START, point(area->x, area->y));
	enqueue(np, REX3_END + GO, point(area->x + area->width - 1, area->y + area->height - 1));
}

static void newport_fill(struct ramdac_board *board, const struct ramdac_rect *area, u8 color)
{
	struct newport *np = to_newport(board);

	guard(spinlock_irqsave)(&np->engine_lock);

	fill(np, area, color);
}

static void newport_copy(struct ramdac_board *board, const struct ramdac_rect *to, u32 x, u32 y)
{
	u32 last_x = x + to->width - 1, last_y = y + to->height - 1;
	int dx = to->x - x, dy = to->y - y;
	struct newport *np = to_newport(board);

	if (dx > 0)
		swap(x, last_x);
	if (dy > 0)
		swap(y, last_y);

	guard(spinlock_irqsave)(&np->engine_lock);

	if (!choose_operation(np, OPERATION_COPY))
		return;
	enqueue(np, REX3_START, point(x, y));
	enqueue(np, REX3_END, point(last_x, last_y));
	enqueue(np, REX3_DISPLACEMENT + GO, point(dx, dy));
	np->reversed = true;
}

static void newport_expand(struct ramdac_board *board, const struct ramdac_rect *area,
			   const u8 *bits, u8 foreground, u8 background)
{
	u32 stride = DIV_ROUND_UP(area->width, 8);
	struct newport *np = to_newport(board);

	for (u32 x = 0; x < area->width; x += PATTERN_PIXELS) {
		u32 width = min_t(u32, area->width - x, PATTERN_PIXELS);

		guard(spinlock_irqsave)(&np->engine_lock);

		if (!choose_operation(np, OPERATION_EXPAND))
			return;
		/* Only the console sets colors, so they last from one strip to the next. */
		if (!x) {
			enqueue(np, REX3_COLOR, foreground);
			enqueue(np, REX3_BACKGROUND, background);
		}
		set_destination(np, area->x + x, area->y, width, area->height);
		for (u32 y = 0; y < area->height; y++) {
			__be32 row = 0;

			memcpy(&row, bits + y * stride + x / 8, DIV_ROUND_UP(width, 8));
			enqueue(np, REX3_PATTERN + GO, be32_to_cpu(row));
		}
	}
}

/* The CPU's pixels pass through the same queue, so there is nothing to wait for. */
const struct ramdac_console_ops newport_console_ops = {
	.fill = newport_fill,
	.copy = newport_copy,
	.expand = newport_expand,
};

static void send_pixels(struct newport *np, u32 offset, const __be32 *words, u32 count)
{
	const struct videomode *timing = &np->mode.timing;
	u32 pixel = offset / np->pixel_bytes, y = pixel / timing->hactive;
	/* Memory has blue first and a spare byte last; the engine wants red lowest. */
	unsigned int shift = np->pixel_bytes == 1 ? 0 : 8;

	if (y >= timing->vactive || !choose_operation(np, OPERATION_SEND))
		return;
	set_destination(np, pixel % timing->hactive, y, 4 * count / np->pixel_bytes, 1);
	for (u32 i = 0; i < count; i++)
		enqueue(np, REX3_PIXELS + GO, be32_to_cpu(words[i]) >> shift);
}

/* A line is a whole number of the core's bursts, so none crosses into the next. */
void newport_write_vram(struct ramdac_board *board, u32 offset, const u32 *words, u32 count)
{
	struct newport *np = to_newport(board);
	unsigned long flags;

	/* An oops may have struck under the lock, and must come out all the same. */
	if (unlikely(oops_in_progress)) {
		np->room = 0;
		np->reversed = true;
		send_pixels(np, offset, (__force const __be32 *)words, count);
		return;
	}

	spin_lock_irqsave(&np->engine_lock, flags);
	send_pixels(np, offset, (__force const __be32 *)words, count);
	spin_unlock_irqrestore(&np->engine_lock, flags);
}

/* An empty slot may echo the bus, but cannot convert a number. */
bool newport_engine_answers(struct newport *np)
{
	static const u16 x = 0x1234;

	guard(spinlock_irqsave)(&np->engine_lock);

	enqueue(np, REX3_START_X, x);
	return wait_until_idle(np) && rex3_read(np, REX3_START_X_FIXED) == x << FIXED_POINT_BITS;
}

u32 newport_engine_draw_mode(struct newport *np)
{
	return rex3_read(np, REX3_DRAW_MODE);
}

/* Assumes nothing about what was done to the engine before. */
void newport_engine_reset(struct newport *np, unsigned int bpp)
{
	guard(spinlock_irqsave)(&np->engine_lock);

	np->pixel_bytes = bpp / 8;
	np->operation = 0;
	np->reversed = true;
	if (!wait_until_idle(np))
		return;
	enqueue(np, REX3_DRAW_MODE, bpp == 8 ? DRAW_8_BITS : DRAW_24_BITS);
	enqueue(np, REX3_WRITE_MASK, GENMASK(23, 0));
	enqueue(np, REX3_TOP_LINE, TOP_LINE_0);
	enqueue(np, REX3_ORIGIN, ORIGIN_0);
	enqueue(np, REX3_CLIP_MODE, CLIP_NONE);
}

/* A true-color picture would be noise when taken for indexes, so it is cleared. */
void newport_engine_give_back(struct newport *np)
{
	const struct videomode *timing = &np->mode.timing;

	guard(spinlock_irqsave)(&np->engine_lock);

	if (np->pixel_bytes > 1)
		fill(np, &(struct ramdac_rect){ 0, 0, timing->hactive, timing->vactive }, 0);
	if (wait_until_idle(np))
		enqueue(np, REX3_DRAW_MODE, np->firmware.draw_mode);
	wait_until_idle(np);
}
