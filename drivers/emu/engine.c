// SPDX-License-Identifier: GPL-2.0-only
/*
 * A drawing engine. A fill or a copy reaches VRAM only when the next operation comes, the driver
 * waits for it, or someone looks at the picture. So a driver that forgets to wait is found out.
 */
#include <linux/string.h>

#include "hardware.h"

/* Returns NULL for a row that the engine cannot draw, which then shows as a wrong picture. */
static u8 *find_row(struct ramdac_emu *emu, u32 x, u32 y, u32 width)
{
	u64 offset = (u64)y * emu->engine.pitch + x;
	u32 reach = emu->engine.ops.reach ?: U32_MAX;

	if (x + width > reach || y >= reach || offset + width > emu->config.vram_size)
		return NULL;

	return emu->vram + offset;
}

static void finish_locked(struct ramdac_emu *emu)
{
	struct emu_engine *engine = &emu->engine;
	const struct ramdac_rect *area = &engine->area;

	for (u32 done = 0; done < area->height; done++) {
		u32 row = area->y > engine->from_y ? area->height - 1 - done : done;
		u8 *to = find_row(emu, area->x, area->y + row, area->width);
		u8 *from = find_row(emu, engine->from_x, engine->from_y + row, area->width);

		if (to && !engine->copies)
			memset(to, engine->color, area->width);
		else if (to && from)
			memmove(to, from, area->width);
	}
	engine->area.height = 0;
}

void emu_engine_finish(struct ramdac_emu *emu)
{
	guard(spinlock_irqsave)(&emu->engine.lock);
	finish_locked(emu);
}

static void emu_fill(struct ramdac_board *board, const struct ramdac_rect *area, u8 color)
{
	struct emu_engine *engine = &to_emu(board)->engine;

	guard(spinlock_irqsave)(&engine->lock);
	finish_locked(to_emu(board));
	engine->area = *area;
	engine->copies = false;
	engine->color = color;
}

static void emu_copy(struct ramdac_board *board, const struct ramdac_rect *to, u32 x, u32 y)
{
	struct emu_engine *engine = &to_emu(board)->engine;

	guard(spinlock_irqsave)(&engine->lock);
	finish_locked(to_emu(board));
	engine->area = *to;
	engine->copies = true;
	engine->from_x = x;
	engine->from_y = y;
}

static void emu_expand(struct ramdac_board *board, const struct ramdac_rect *area, const u8 *bits,
		       u8 foreground, u8 background)
{
	struct ramdac_emu *emu = to_emu(board);

	guard(spinlock_irqsave)(&emu->engine.lock);
	finish_locked(emu);
	for (u32 row = 0; row < area->height; row++, bits += DIV_ROUND_UP(area->width, 8)) {
		u8 *to = find_row(emu, area->x, area->y + row, area->width);

		for (u32 x = 0; to && x < area->width; x++)
			to[x] = bits[x / 8] & 0x80 >> x % 8 ? foreground : background;
	}
}

/* An oops may have struck under the lock. */
static void emu_sync(struct ramdac_board *board)
{
	if (oops_in_progress)
		finish_locked(to_emu(board));
	else
		emu_engine_finish(to_emu(board));
}

static void emu_set_pitch(struct ramdac_board *board, u32 pitch)
{
	emu_sync(board);
	WRITE_ONCE(to_emu(board)->engine.pitch, pitch);
}

void emu_engine_init(struct ramdac_emu *emu)
{
	spin_lock_init(&emu->engine.lock);
	emu->engine.ops = (struct ramdac_console_ops){
		emu_fill, emu_copy, emu_expand, emu_sync, emu_set_pitch, emu->config.engine_reach
	};
	if (emu->config.engine)
		emu->board.console = &emu->engine.ops;
}
