// SPDX-License-Identifier: GPL-2.0-only
/* The Mach32's drawing engine, as far as a console needs it. */

#include <linux/bitops.h>
#include <linux/iopoll.h>
#include <linux/minmax.h>
#include <linux/printk.h>

#include "mach32.h"

#define ENGINE_STATUS		0x62ee
#define  STATUS_BUSY		BIT(13)
#define QUEUE_STATUS		0x9aee	/* a bit for each entry in use */
#define QUEUE_ENTRIES		16

#define ENGINE_BASE_LOW		0x6eee
#define ENGINE_BASE_HIGH	0x72ee
#define ENGINE_PITCH		0x76ee	/* in units of 8 pixels */
#define BACKGROUND		0xa2e8
#define FOREGROUND		0xa6e8
#define WRITE_MASK		0xaae8
#define BACKGROUND_MIX		0xb6ee
#define FOREGROUND_MIX		0xbaee
#define  MIX_COPY		7
#define MULTIFUNCTION		0xbee8	/* the top four bits choose a register */
#define  LINEAR_MEMORY		0x5006
#define  PLAIN_PIXEL_CONTROL	0xa000
#define OPERATION		0xceee
#define  OPERATION_FILL		0x3291
#define  OPERATION_COPY		0x7211
#define  OPERATION_EXPAND	0x3251
#define CLIP_LEFT		0xdaee
#define CLIP_TOP		0xdeee
#define CLIP_RIGHT		0xe2ee
#define CLIP_BOTTOM		0xe6ee
#define BITMAP			0xe2e8
#define COLOR_COMPARE		0xeeee

/* The ends are exclusive, and the last of these starts the operation. */
#define TO_X			0x86e8
#define TO_X_START		0xa6ee
#define TO_Y			0x82e8
#define TO_X_END		0xaaee
#define TO_Y_END		0xaeee

#define FROM_X			0x8ee8
#define FROM_X_START		0xb2ee
#define FROM_Y			0x8ae8
#define FROM_X_END		0xbeee
#define FROM_DOWNWARDS		0xc2ee

#define MAX_COORDINATE		1535
/* A copy that runs upwards to the top ends at row -1, which must fit these bits too. */
#define COORDINATE_BITS		GENMASK(10, 0)
#define BITMAP_PIXELS		16
/* Words of a bitmap that are sent with interrupts off. */
#define BURST_WORDS		128
#define ENGINE_TIMEOUT_US	200000

static unsigned int free_entries(struct mach32 *card, bool when_idle)
{
	u16 used = mach32_read(card, QUEUE_STATUS);

	if (when_idle && (used || mach32_read(card, ENGINE_STATUS) & STATUS_BUSY))
		return 0;
	return QUEUE_ENTRIES - hweight16(used);
}

/* Once the engine has timed out, wait only 1 us for it, or each character would take seconds. */
static bool wait_for_engine(struct mach32 *card, bool until_idle)
{
	card->engine_hung = read_poll_timeout_atomic(free_entries, card->room, card->room, 1,
						     card->engine_hung ? 1 : ENGINE_TIMEOUT_US,
						     false, card, until_idle);
	return !card->engine_hung;
}

/* The lock is held. */
bool mach32_wait_until_idle(struct mach32 *card)
{
	return wait_for_engine(card, true);
}

static void enqueue(struct mach32 *card, u16 port, u16 value)
{
	if (!card->room && !wait_for_engine(card, false))
		return;
	card->room--;
	mach32_write(card, port, value);
}

static void begin(struct mach32 *card, u16 operation, u16 clip_right)
{
	lockdep_assert_held(&card->lock);

	if (card->engine_pitch != card->console_pitch)
		enqueue(card, ENGINE_PITCH, card->console_pitch / 8);
	card->engine_pitch = card->console_pitch;
	if (card->clip_right != clip_right)
		enqueue(card, CLIP_RIGHT, clip_right);
	card->clip_right = clip_right;
	enqueue(card, OPERATION, operation);
}

static void draw(struct mach32 *card, int x, int y, int end_x, int end_y)
{
	enqueue(card, TO_X, x);
	enqueue(card, TO_X_START, x);
	enqueue(card, TO_Y, y);
	enqueue(card, TO_X_END, end_x);
	enqueue(card, TO_Y_END, end_y & COORDINATE_BITS);
}

static void mach32_fill(struct ramdac_board *board, const struct ramdac_rect *area, u8 color)
{
	struct mach32 *card = to_mach32(board);

	guard(spinlock_irqsave)(&card->lock);

	begin(card, OPERATION_FILL, MAX_COORDINATE);
	enqueue(card, FOREGROUND, color);
	draw(card, area->x, area->y, area->x + area->width, area->y + area->height);
}

static void mach32_copy(struct ramdac_board *board, const struct ramdac_rect *to, u32 x, u32 y)
{
	bool backwards = to->y > y || (to->y == y && to->x > x);
	int first_x = backwards ? to->width : 0, end_x = to->width - first_x;
	int first_y = backwards ? to->height - 1 : 0, end_y = backwards ? -1 : to->height;
	struct mach32 *card = to_mach32(board);

	guard(spinlock_irqsave)(&card->lock);

	begin(card, OPERATION_COPY, MAX_COORDINATE);
	enqueue(card, FROM_X, x + first_x);
	enqueue(card, FROM_X_START, x + first_x);
	enqueue(card, FROM_Y, y + first_y);
	enqueue(card, FROM_X_END, x + end_x);
	enqueue(card, FROM_DOWNWARDS, !backwards);
	draw(card, to->x + first_x, to->y + first_y, to->x + end_x, to->y + end_y);
}

/* Each row is a whole number of words, and the clip drops what that adds. */
static void mach32_expand(struct ramdac_board *board, const struct ramdac_rect *area,
			  const u8 *bits, u8 foreground, u8 background)
{
	u32 bytes = DIV_ROUND_UP(area->width, 8), words = DIV_ROUND_UP(area->width, BITMAP_PIXELS);
	u32 end_y = area->y + area->height;
	struct mach32 *card = to_mach32(board);

	for (u32 y = area->y; y < end_y;) {
		u32 burst_end = min(y + BURST_WORDS / words, end_y);

		guard(spinlock_irqsave)(&card->lock);

		begin(card, OPERATION_EXPAND, area->x + area->width - 1);
		enqueue(card, FOREGROUND, foreground);
		enqueue(card, BACKGROUND, background);
		draw(card, area->x, y, area->x + words * BITMAP_PIXELS, burst_end);
		for (; y < burst_end; y++, bits += bytes)
			for (u32 i = 0; i < bytes; i += 2)
				enqueue(card, BITMAP,
					i + 1 < bytes ? get_unaligned_le16(bits + i) : bits[i]);
	}
}

/* An oops may have struck under the lock. */
static void mach32_sync(struct ramdac_board *board)
{
	struct mach32 *card = to_mach32(board);

	if (oops_in_progress) {
		mach32_wait_until_idle(card);
		return;
	}
	guard(spinlock_irqsave)(&card->lock);

	mach32_wait_until_idle(card);
}

static void mach32_set_pitch(struct ramdac_board *board, u32 pitch)
{
	to_mach32(board)->console_pitch = pitch;
}

const struct ramdac_console_ops mach32_console_ops = {
	.fill = mach32_fill,
	.copy = mach32_copy,
	.expand = mach32_expand,
	.sync = mach32_sync,
	.set_pitch = mach32_set_pitch,
	/* A bitmap is widened by up to 15 pixels. */
	.reach = MAX_COORDINATE + 1 - BITMAP_PIXELS,
};

/* Assumes nothing about what was done to the engine before. The interrupt is off. */
void mach32_reset_engine(struct mach32 *card)
{
	guard(spinlock_irqsave)(&card->lock);

	mach32_write(card, SUBSYSTEM, SUBSYSTEM_RESET);
	mach32_write(card, SUBSYSTEM, SUBSYSTEM_RUN);
	card->room = 0;
	card->engine_pitch = 0;
	card->clip_right = MAX_COORDINATE;

	enqueue(card, MULTIFUNCTION, LINEAR_MEMORY);
	enqueue(card, MULTIFUNCTION, PLAIN_PIXEL_CONTROL);
	enqueue(card, COLOR_COMPARE, 0);
	enqueue(card, ENGINE_BASE_LOW, 0);
	enqueue(card, ENGINE_BASE_HIGH, 0);
	enqueue(card, CLIP_LEFT, 0);
	enqueue(card, CLIP_TOP, 0);
	enqueue(card, CLIP_RIGHT, MAX_COORDINATE);
	enqueue(card, CLIP_BOTTOM, MAX_COORDINATE);
	enqueue(card, WRITE_MASK, U16_MAX);
	enqueue(card, FOREGROUND_MIX, MIX_COPY);
	enqueue(card, BACKGROUND_MIX, MIX_COPY);
}
