// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Mach32's drawing engine, as far as a console uses it. It is slower than its ports,
 * and an operation shows in memory only once all of its time has passed.
 */

#include <linux/unaligned.h>

#include "private.h"

#define PATH_FILL	0x3291
#define PATH_COPY	0x7211
#define PATH_EXPAND	0x3251
#define MIX_COPY	7

#define PLAIN_PIXEL_CONTROL	0xa000
#define LINEAR_MEMORY		0x5006

#define COORDINATE_END	1536
#define MINUS_ONE	0x7ff
#define WORD_PIXELS	16

#define ENTRY_US	3
#define START_US	20
#define PIXELS_PER_US	1024

/* The engine's view of memory. The edges of the clip are inside it. */
struct surface {
	struct mach32_stand_in *card;
	u32 base, pitch;
	unsigned int bytes;
	u16 mask;
	int left, top, right, bottom;
};

static int to_coordinate(u16 value)
{
	return value == MINUS_ONE ? -1 : value;
}

static int coordinate(struct mach32_stand_in *card, u16 port)
{
	return to_coordinate(reg(card, port));
}

/* Both are negative for an operation that runs backwards. */
static int dest_width(struct mach32_stand_in *card)
{
	return coordinate(card, DEST_X_END) - coordinate(card, DEST_X_START);
}

static int dest_height(struct mach32_stand_in *card, u16 end)
{
	return to_coordinate(end) - coordinate(card, DEST_Y);
}

static struct surface get_surface(struct mach32_stand_in *card)
{
	unsigned int bytes = pixel_bytes(card->drawing_format);

	return (struct surface) {
		.card = card,
		.base = base_address(card, DRAW_BASE_LOW, DRAW_BASE_HIGH),
		.pitch = (reg(card, DRAW_PITCH) & 0xff) * 8 * bytes,
		.bytes = bytes,
		.mask = reg(card, WRITE_MASK),
		.left = coordinate(card, CLIP_LEFT),
		.top = coordinate(card, CLIP_TOP),
		.right = coordinate(card, CLIP_RIGHT),
		.bottom = coordinate(card, CLIP_BOTTOM),
	};
}

static u8 *locate(const struct surface *s, int x, int y)
{
	u32 address = s->base + y * s->pitch + x * s->bytes;

	if (x >= 0 && y >= 0 && address + s->bytes <= s->card->config.vram_size)
		return s->card->si.vram + address;
	stand_in_complain(&s->card->si, "pixel %d,%d is outside memory", x, y);
	return NULL;
}

static bool clipped(const struct surface *s, int x, int y)
{
	return x < s->left || x > s->right || y < s->top || y > s->bottom;
}

static u16 fetch(const struct surface *s, int x, int y)
{
	const u8 *pixel = locate(s, x, y);

	if (!pixel)
		return 0;
	return s->bytes == 2 ? get_unaligned_le16(pixel) : *pixel;
}

static void plot(const struct surface *s, int x, int y, u16 color)
{
	u8 *pixel = locate(s, x, y);
	u16 mask = s->mask;

	if (!pixel)
		return;
	for (unsigned int i = 0; i < s->bytes; i++, color >>= 8, mask >>= 8)
		pixel[i] = (pixel[i] & ~mask) | (color & mask);
}

/* Pixel by pixel, so that an overlapping copy in the wrong direction smears. */
static void fill_or_copy(struct mach32_stand_in *card, int width, int height, bool copy)
{
	const struct surface s = get_surface(card);
	int step = width < 0 ? -1 : 1, y_step = height < 0 ? -1 : 1;
	int from_step = reg(card, SOURCE_DOWNWARDS) & 1 ? 1 : -1;
	/* Going left, it is the start that lies outside the rectangle, and not the end. */
	int first = coordinate(card, DEST_X) - (width < 0);
	int shift = coordinate(card, SOURCE_X) - coordinate(card, DEST_X);
	int y = coordinate(card, DEST_Y), from_y = coordinate(card, SOURCE_Y);
	u16 color = reg(card, FOREGROUND);

	for (int rows = abs(height); rows--; y += y_step, from_y += from_step)
		for (int x = first; x != first + width; x += step)
			if (!clipped(&s, x, y))
				plot(&s, x, y, copy ? fetch(&s, x + shift, from_y) : color);
}

static void expand_word(struct mach32_stand_in *card, u16 word)
{
	const struct surface s = get_surface(card);
	unsigned int per_row = dest_width(card) / WORD_PIXELS, done = card->engine.words_done++;
	int x = coordinate(card, DEST_X) + done % per_row * WORD_PIXELS;
	int y = coordinate(card, DEST_Y) + done / per_row;
	u16 bits = swab16(word);

	for (unsigned int i = 0; i < WORD_PIXELS; i++, x++, bits <<= 1)
		if (!clipped(&s, x, y))
			plot(&s, x, y, reg(card, bits & BIT(15) ? FOREGROUND : BACKGROUND));
	if (!--card->engine.words_due)
		*reg_at(card, DEST_Y) = reg(card, DEST_Y_END);
}

static bool is_coordinate(u16 port)
{
	switch (port) {
	case CLIP_LEFT: case CLIP_TOP: case CLIP_RIGHT: case CLIP_BOTTOM:
	case SOURCE_X: case SOURCE_X_START: case SOURCE_X_END: case SOURCE_Y:
	case DEST_X: case DEST_X_START: case DEST_X_END: case DEST_Y: case DEST_Y_END:
		return true;
	}
	return false;
}

/* A copy that runs upwards to the top ends at -1, in eleven bits. */
static bool in_reach(u16 value)
{
	return to_coordinate(value) < COORDINATE_END;
}

static bool all_in_reach(struct mach32_stand_in *card)
{
	static const u16 ports[] = {
		CLIP_LEFT, CLIP_TOP, CLIP_RIGHT, CLIP_BOTTOM,
		DEST_X, DEST_X_END, DEST_Y, DEST_Y_END,
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(ports); i++)
		if (!in_reach(reg(card, ports[i])))
			return false;
	return true;
}

static const char *operation_fault(struct mach32_stand_in *card, int width, int height)
{
	unsigned int depth = FIELD_GET(FORMAT_DEPTH, card->drawing_format);

	if (depth != 1 && depth != 2)
		return "the engine draws only at 8 and 16 bits";
	if (reg(card, VGA_BOUNDARY))
		return "drawing while memory is set aside for VGA";
	if (!card->plain_pixel_control || reg(card, COLOR_COMPARE))
		return "drawing with firmware's pixel control or color compare";
	if (!card->pitch_is_linear)
		return "the pitch was not set after the linear layout";
	if (!all_in_reach(card))
		return "drawing with a clip or destination that is not set up";
	if (reg(card, FOREGROUND_MIX) != MIX_COPY)
		return "unknown foreground operation";
	if (reg(card, DEST_X) != reg(card, DEST_X_START))
		return "the destination's two starts differ";

	switch (reg(card, DATA_PATH)) {
	case PATH_FILL:
		return NULL;
	case PATH_COPY:
		if (reg(card, SOURCE_X) != reg(card, SOURCE_X_START) ||
		    coordinate(card, SOURCE_X_END) - coordinate(card, SOURCE_X) != width)
			return "the source does not match the destination";
		return NULL;
	case PATH_EXPAND:
		if (reg(card, BACKGROUND_MIX) != MIX_COPY)
			return "unknown background operation";
		if (width < 0 || height < 0 || width % WORD_PIXELS)
			return "an expansion must run forwards, in whole words";
		return NULL;
	}
	return "unknown data path";
}

static void operate(struct mach32_stand_in *card)
{
	int width = dest_width(card), height = dest_height(card, reg(card, DEST_Y_END));
	const char *fault = operation_fault(card, width, height);

	card->operations++;
	if (fault) {
		stand_in_complain(&card->si, "%s", fault);
	} else if (reg(card, DATA_PATH) == PATH_EXPAND) {
		card->engine.words_due = width / WORD_PIXELS * height;
		card->engine.words_done = 0;
	} else {
		fill_or_copy(card, width, height, reg(card, DATA_PATH) == PATH_COPY);
		*reg_at(card, DEST_Y) = reg(card, DEST_Y_END);
	}
}

static void take_entry(struct mach32_stand_in *card)
{
	u16 port = card->engine.queue[card->engine.head].port;
	u16 value = card->engine.queue[card->engine.head].value;

	card->engine.head = (card->engine.head + 1) % MACH32_STAND_IN_QUEUE;
	card->engine.used--;
	card->engine.spent_us = 0;

	if (port == PIXEL_DATA) {
		if (card->engine.words_due)
			expand_word(card, value);
		else
			stand_in_complain(&card->si, "pixel data that no expansion asked for");
		return;
	}
	if (card->engine.words_due) {
		stand_in_complain(&card->si, "an expansion was left %u words short",
				  card->engine.words_due);
		card->engine.words_due = 0;
	}
	*reg_at(card, port) = value;
	if (port == MULTIFUNCTION) {
		card->plain_pixel_control |= value == PLAIN_PIXEL_CONTROL;
		card->linear_memory |= value == LINEAR_MEMORY;
	}
	if (port == DRAW_PITCH)
		card->pitch_is_linear = card->linear_memory;
	if (port == DEST_Y_END)
		operate(card);
}

static unsigned int entry_us(struct mach32_stand_in *card)
{
	u16 port = card->engine.queue[card->engine.head].port;
	u16 value = card->engine.queue[card->engine.head].value;
	unsigned int width, height;

	if (port != DEST_Y_END || reg(card, DATA_PATH) == PATH_EXPAND)
		return ENTRY_US;
	width = min(abs(dest_width(card)), COORDINATE_END);
	height = min(abs(dest_height(card, value)), COORDINATE_END);
	return START_US + width * height / PIXELS_PER_US;
}

void mach32_si_engine_tick(struct mach32_stand_in *card)
{
	if (card->engine.used && !card->hung && ++card->engine.spent_us >= entry_us(card))
		take_entry(card);
}

/* A retrace and rendering give the engine the time to empty its queue. */
void mach32_si_engine_finish(struct mach32_stand_in *card)
{
	while (card->engine.used && !card->hung)
		take_entry(card);
}

void mach32_si_engine_write(struct mach32_stand_in *card, u16 port, u16 value)
{
	unsigned int tail = (card->engine.head + card->engine.used) % MACH32_STAND_IN_QUEUE;

	if (card->engine.in_reset) {
		stand_in_complain(&card->si, "engine port %#x written during a reset", port);
		return;
	}
	if (card->engine.used == MACH32_STAND_IN_QUEUE) {
		stand_in_complain(&card->si, "the engine's queue overflowed at port %#x", port);
		return;
	}
	if (is_coordinate(port) && !in_reach(value))
		stand_in_complain(&card->si, "coordinate %d at port %#x is out of reach",
				  (s16)value, port);
	if ((port == DRAW_PITCH && value > 0xff) || (port == DRAW_BASE_HIGH && value > 0xf))
		stand_in_complain(&card->si, "%#x does not fit port %#x", value, port);

	card->engine.queue[tail].port = port;
	card->engine.queue[tail].value = value;
	card->engine.used++;
}

/* A reset drops whatever is queued or under way, and keeps the registers. */
void mach32_si_engine_reset(struct mach32_stand_in *card, bool reset)
{
	if (reset)
		memset(&card->engine, 0, sizeof(card->engine));
	card->engine.in_reset = reset;
}

bool mach32_si_engine_busy(struct mach32_stand_in *card)
{
	return card->hung || card->engine.used || card->engine.words_due;
}

/* A driver that has given up on a hung engine has no choice but to go on. */
void mach32_si_engine_expect_idle(struct mach32_stand_in *card, const char *what)
{
	if (!card->hung && mach32_si_engine_busy(card))
		stand_in_complain(&card->si, "%s while the engine was busy", what);
}
