// SPDX-License-Identifier: GPL-2.0-only
/* The REX3's drawing engine, with the four operations that a console needs. */

#include "parts.h"

enum {
	DRAW_MODE1 = 0x000,
	DRAW_MODE0 = 0x004,
	PATTERN = 0x014,
	BACKGROUND = 0x018,
	SET_UP = 0x030,
	X_FIXED = 0x100,
	MOVE = 0x114,
	X_INTEGER = 0x148,
	START = 0x150,
	END = 0x154,
	WRITE_MASK = 0x220,
	COLOR = 0x224,
	HOST_DATA = 0x230,
	GO = 0x800,
	TOP_LINE = 0x1320,
	ORIGIN = 0x1324,
	CLIP_MODE = 0x1328,
	CONFIG = 0x1330,
};

/* Values of draw mode 0. Only the fill and the copy work out their own direction. */
#define SEND_PIXELS		0x00046
#define FILL			0x00326
#define COPY			0x00327
#define EXPAND_TRANSPARENT	0x09106
#define EXPAND_OPAQUE		0x19106

#define ORIGIN_BIAS		0x1000
#define QUEUE_DEPTH		32

/* Slower than the CPU, yet quick enough that no wait takes more than some hundred polls. */
#define WORD_NS			(ACCESS_NS * 3 / 2)
#define BLOCK_NS		(ACCESS_NS * 5)
#define PIXELS_PER_NS		64

static int x_of(u32 point)
{
	return (s16)(point >> 16);
}

static int y_of(u32 point)
{
	return (s16)point;
}

/* The registers that hold just what was written. */
static u32 *plain_register(struct newport_si_engine *engine, u32 offset)
{
	switch (offset) {
	case DRAW_MODE1:
		return &engine->draw_mode1;
	case DRAW_MODE0:
		return &engine->draw_mode0;
	case PATTERN:
		return &engine->pattern;
	case BACKGROUND:
		return &engine->background;
	case MOVE:
		return &engine->move;
	case END:
		return &engine->end;
	case WRITE_MASK:
		return &engine->write_mask;
	case COLOR:
		return &engine->color;
	case HOST_DATA:
		return &engine->host_data;
	case TOP_LINE:
		return &engine->top_line;
	case ORIGIN:
		return &engine->origin;
	case CLIP_MODE:
		return &engine->clip_mode;
	case CONFIG:
		return &engine->config;
	default:
		return NULL;
	}
}

static u32 *locate(struct newport_stand_in *np, int x, int y)
{
	x += x_of(np->engine.origin) - ORIGIN_BIAS;
	y += y_of(np->engine.origin) - ORIGIN_BIAS;
	if (x >= 0 && x < NEWPORT_SI_VRAM_WIDTH && y >= 0 && y < NEWPORT_SI_VRAM_HEIGHT)
		return newport_vram_at(np, x, y);
	complain(np, "drawing outside VRAM, at %d,%d", x, y);
	return NULL;
}

static bool plot(struct newport_stand_in *np, int x, int y, u32 color)
{
	u32 planes = np->engine.draw_mode1 == DRAW_MODE1_24 ? 0xffffff : 0xff;
	u32 mask = np->engine.write_mask & planes, *pixel = locate(np, x, y);

	if (pixel)
		*pixel = (*pixel & ~mask) | (color & mask);
	return pixel;
}

static void work_out_direction(struct newport_si_engine *engine)
{
	engine->leftwards = x_of(engine->end) < engine->x;
	engine->upwards = y_of(engine->end) < engine->y;
}

/* A pixel at a time from the start corner, so that a copy in the wrong order smears. */
static unsigned int draw_block(struct newport_stand_in *np, bool copy)
{
	struct newport_si_engine *engine = &np->engine;
	int dx = copy ? x_of(engine->move) : 0, dy = copy ? y_of(engine->move) : 0;
	unsigned int pixels = 0;
	int x_step, y_step;

	work_out_direction(engine);
	x_step = engine->leftwards ? -1 : 1;
	y_step = engine->upwards ? -1 : 1;
	for (; engine->y != y_of(engine->end) + y_step; engine->y += y_step) {
		for (int x = engine->x; x != x_of(engine->end) + x_step; x += x_step, pixels++) {
			const u32 *source = copy ? locate(np, x, engine->y) : &engine->color;

			if (!source || !plot(np, x + dx, engine->y + dy, *source))
				return 0;
		}
	}
	return BLOCK_NS + pixels / PIXELS_PER_NS;
}

/* Returns false at the end of a row, which discards the rest of the word. */
static bool step(struct newport_si_engine *engine)
{
	if (engine->x++ < x_of(engine->end))
		return true;
	engine->x = engine->first_x;
	engine->y++;
	return false;
}

static void send_pixels(struct newport_stand_in *np)
{
	struct newport_si_engine *engine = &np->engine;
	int shift = engine->draw_mode1 == DRAW_MODE1_24 ? 0 : 24;

	do {
		plot(np, engine->x, engine->y, engine->host_data >> shift);
		shift -= 8;
	} while (step(engine) && shift >= 0);
}

static void expand(struct newport_stand_in *np)
{
	struct newport_si_engine *engine = &np->engine;
	u32 bits = engine->pattern;

	if (x_of(engine->end) - engine->x >= 32) {
		complain(np, "a pattern row of more than 32 pixels");
		return;
	}
	do {
		if (bits & BIT(31))
			plot(np, engine->x, engine->y, engine->color);
		else if (engine->draw_mode0 == EXPAND_OPAQUE)
			plot(np, engine->x, engine->y, engine->background);
		bits <<= 1;
	} while (step(engine));
}

/* Neither operation stops at the end corner's y: each word is drawn, however many come. */
static unsigned int draw_word(struct newport_stand_in *np)
{
	struct newport_si_engine *engine = &np->engine;

	if (engine->leftwards || engine->upwards)
		complain(np, "drawing from the CPU while the direction is still backwards");
	else if (x_of(engine->end) < engine->x)
		complain(np, "the end corner is left of the start");
	else if (engine->draw_mode0 == SEND_PIXELS)
		send_pixels(np);
	else
		expand(np);
	return np->fast_engine ? ACCESS_NS : WORD_NS;
}

/* Returns how long the operation takes. */
static unsigned int go(struct newport_stand_in *np)
{
	const struct newport_si_engine *engine = &np->engine;

	if (engine->draw_mode1 != DRAW_MODE1_8 &&
	    (engine->draw_mode1 != DRAW_MODE1_24 || np->config.planes != 24)) {
		complain(np, "draw mode 1 is %#x on %u planes", engine->draw_mode1,
			 np->config.planes);
		return 0;
	}
	if (engine->clip_mode != CLIP_NONE) {
		complain(np, "drawing with clip mode %#x", engine->clip_mode);
		return 0;
	}

	switch (engine->draw_mode0) {
	case FILL:
	case COPY:
		return draw_block(np, engine->draw_mode0 == COPY);
	case SEND_PIXELS:
	case EXPAND_TRANSPARENT:
	case EXPAND_OPAQUE:
		return draw_word(np);
	default:
		complain(np, "draw mode 0 is %#x", engine->draw_mode0);
		return 0;
	}
}

static bool store(struct newport_stand_in *np, u32 offset, u32 value)
{
	struct newport_si_engine *engine = &np->engine;
	u32 *reg = plain_register(engine, offset);

	if ((offset == DRAW_MODE0 || offset == DRAW_MODE1) && value != *reg &&
	    (np->hung || newport_si_queue_level(np, &engine->queue)))
		complain(np, "a draw mode changed while the engine was busy");

	if (reg) {
		*reg = value;
	} else if (offset == START) {
		engine->x = x_of(value);
		engine->y = y_of(value);
		engine->first_x = engine->x;
	} else if (offset == X_INTEGER) {
		engine->x = (s16)value;
		engine->first_x = engine->x;
	} else if (offset == SET_UP) {
		work_out_direction(engine);
	} else {
		return false;
	}
	return true;
}

bool newport_si_engine_write(struct newport_stand_in *np, u32 offset, u32 value)
{
	/* The registers of the second page neither queue nor start anything. */
	if (offset >= 2 * GO)
		return store(np, offset, value);

	if (!store(np, offset & ~GO, value))
		return false;
	if (!newport_si_queue_add(np, &np->engine.queue, QUEUE_DEPTH + 1, offset & GO ? go(np) : 0))
		complain(np, "the drawing queue overflowed");
	return true;
}

bool newport_si_engine_read(struct newport_stand_in *np, u32 offset, u32 *value)
{
	const u32 *reg = plain_register(&np->engine, offset);

	if (offset == X_FIXED)
		*value = (np->engine.x & 0xffff) << 11;
	else if (reg && offset != HOST_DATA)
		*value = *reg;
	else
		return false;
	return true;
}
