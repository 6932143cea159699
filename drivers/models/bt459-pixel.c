// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Models of the Bt459 and Bt468: from the pixel port to the DAC inputs. */

#include <linux/minmax.h>

#include "bt459.h"

/* Marks in the prepared tables, above the color. */
#define TRANSPARENT		BIT(24)
#define SHOWS_UNDERLAY		BIT(25)

#define RETRACE_LOADS		257	/* "longer than 256" */
#define CURSOR_Y_LEAD		32
#define CURSOR_Y_NEGATIVE	0xfc0
#define COORDINATES		0x1000

/* For each multiplex ratio: how early the counters run, and what a window gains in size. */
static const struct {
	u8 cursor_lead, window_lead, extra_width, extra_height;
} offsets[] = {
	[1] = { 37, 5, 2, 2 },
	[4] = { 52, 20, 8, 2 },
	[5] = { 57, 25, 10, 2 },
	[8] = { 72, 40, 16, 16 },
};

unsigned int model_bt459_mux(const struct bt459 *bt)
{
	static const u8 ratios[] = { 4, 4, 1, 5 };

	return bt459_variant(bt)->bt468 ? 8 : ratios[FIELD_GET(CR0_MUX, bt->regs[COMMAND0])];
}

unsigned int model_bt459_retraces_seen(const struct bt459 *bt)
{
	return model_retraces_seen(&bt->chip, RETRACE_LOADS, model_bt459_mux(bt));
}

static unsigned int pan(const struct bt459 *bt)
{
	return FIELD_GET(CR1_PAN, bt->regs[COMMAND1]);
}

/* The Bt468 pans by delaying sync and blank alone, which moves overlay and cursor too. */
static unsigned int overlay_pan(const struct bt459 *bt)
{
	return bt459_variant(bt)->bt468 ? pan(bt) : 0;
}

static unsigned int zoom(const struct bt459 *bt)
{
	return FIELD_GET(CR1_ZOOM, bt459_reg(bt, COMMAND1)) + 1;
}

static unsigned int depth(const struct bt459 *bt)
{
	return 8 >> FIELD_GET(CR0_BLOCK, bt459_reg(bt, COMMAND0));
}

static unsigned int load_ratio(const struct bt459 *bt)
{
	return model_timing(&bt->chip)->load_ratio ?: model_bt459_mux(bt);
}

static bool x_overlay(const struct bt459 *bt)
{
	return bt459_reg(bt, COMMAND2) & CR2_X_OVERLAY;
}

static bool underlay(const struct bt459 *bt)
{
	return !x_overlay(bt) && bt459_reg(bt, INTERLEAVE) & CR3_UNDERLAY;
}

static int coordinate(const u8 *regs, enum bt459_register low)
{
	return regs[low + 1] << 8 | regs[low];
}

void model_bt459_locate(const struct bt459 *bt, const u8 *regs, struct bt459_place *place)
{
	const struct ramdac_model_timing *t = model_timing(&bt->chip);
	int h = t->hsync + t->hback + t->cursor_dx + overlay_pan(bt) - bt->delay_error;
	/* V starts at the second sync pulse of blanking, or on the Bt468 at the third. */
	int v = t->vfront + t->vsync + t->vback - 1 - bt459_variant(bt)->bt468 + t->cursor_dy;
	int cy = coordinate(regs, CURSOR_Y);
	unsigned int mux = model_bt459_mux(bt);

	if (cy >= CURSOR_Y_NEGATIVE)
		cy -= COORDINATES;

	place->x = coordinate(regs, CURSOR_X) - h + offsets[mux].cursor_lead;
	place->y = cy - v + CURSOR_Y_LEAD;
	place->left = coordinate(regs, WINDOW_X) - h + offsets[mux].window_lead;
	place->top = coordinate(regs, WINDOW_Y) - v;
	place->right = place->left + coordinate(regs, WINDOW_WIDTH) + offsets[mux].extra_width;
	place->bottom = place->top + coordinate(regs, WINDOW_HEIGHT) + offsets[mux].extra_height;
}

void model_bt459_prepare(struct model_chip *chip)
{
	struct bt459 *bt = to_bt459(chip);
	bool off = model_blink_off(FIELD_GET(CR0_BLINK_RATE, bt->regs[COMMAND0]), bt->frame);
	u8 planes = bt->regs[READ_MASK], overlay_planes = bt->regs[OVERLAY_READ_MASK];
	bool x_mode = x_overlay(bt), under = underlay(bt);
	bool overlay0 = bt->regs[COMMAND0] & CR0_OVERLAY0 && !x_mode && !under;

	if (off) {
		planes &= ~bt->regs[BLINK_MASK];
		overlay_planes &= ~bt->regs[OVERLAY_BLINK_MASK];
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(bt->colors); i++) {
		bt->colors[i] = overlay0 ? chip->overlay[0] : chip->palette[i & planes];
		if (under && !(i & planes))
			bt->colors[i] |= SHOWS_UNDERLAY;
	}
	for (unsigned int i = 0; i < ARRAY_SIZE(bt->overlay_colors); i++) {
		bool shown = i & (x_mode ? RAMDAC_MODEL_OLE : overlay_planes);

		bt->overlay_colors[i] = shown ? chip->overlay[i & overlay_planes] : TRANSPARENT;
	}

	bt->cursor_hidden = off && bt->regs[CURSOR_COMMAND] & CR4_BLINK;
	model_bt459_locate(bt, bt->latched, &bt->place);
}

unsigned int model_bt459_port_bytes(const struct model_chip *chip, unsigned int width)
{
	const struct bt459 *bt = to_bt459(chip);
	unsigned int pixels = DIV_ROUND_UP(width + pan(bt), zoom(bt));
	unsigned int ratio = load_ratio(bt);

	return DIV_ROUND_UP(pixels * depth(bt), 8 * ratio) * ratio;
}

void model_bt459_load_shape(const struct model_chip *chip, struct model_load_shape *shape)
{
	shape->hold = zoom(to_bt459(chip)) * 8 / depth(to_bt459(chip));
}

/* Which input of each load goes out first on this line: 0 for A. */
static unsigned int first_input(const struct bt459 *bt, const struct model_line *line)
{
	u8 interleave = bt459_reg(bt, INTERLEAVE);

	return (FIELD_GET(CR3_FIRST_PIXEL, interleave) +
		FIELD_GET(CR3_INTERLEAVE, interleave) * (line->y - line->held_lines)) %
	       model_bt459_mux(bt);
}

static void render_pixels(const struct bt459 *bt, const struct model_line *line, u32 *out)
{
	unsigned int mux = model_bt459_mux(bt), ratio = load_ratio(bt);
	int bits = depth(bt), repeat = zoom(bt), width = line->width, x = -(int)pan(bt);
	const u8 *load = line->pixels;
	const u32 *colors = bt->colors;
	unsigned int input = first_input(bt, line), used = 0;

	if (bits == 8 && repeat == 1 && !input && ratio == mux) {
		for (load -= x, x = 0; x < width; x++)
			out[x] = colors[load[x]];
		return;
	}

	while (x < width) {
		u8 byte = input < ratio ? load[input] : 0;

		for (int left = 8; left; left -= bits, byte <<= bits)
			for (int end = x + repeat; x < end; x++)
				if (x >= 0 && x < width)
					out[x] = colors[byte >> (8 - bits)];

		if (++input == mux)
			input = 0;
		if (++used == ratio) {
			used = 0;
			load += ratio;
		}
	}
}

/* The overlay inputs for clock @x of a line that starts with input @first. */
static u8 overlay_at(const u8 *overlay, unsigned int x, unsigned int first, unsigned int mux)
{
	return overlay[first ? x - x % mux + (x + first) % mux : x];
}

static void render_overlay(const struct bt459 *bt, const struct model_line *line, u32 *out)
{
	bool interleaved = bt459_reg(bt, INTERLEAVE) & CR3_OVERLAY_INTERLEAVE;
	unsigned int first = interleaved ? first_input(bt, line) : 0;
	unsigned int mux = model_bt459_mux(bt), width = line->width, skip;
	const u8 *overlay = line->overlay;

	if (underlay(bt)) {
		skip = pan(bt);
		for (unsigned int x = 0; x < width; x++) {
			if (!(out[x] & SHOWS_UNDERLAY))
				continue;
			if (overlay && overlay_at(overlay, x + skip, first, mux) & RAMDAC_MODEL_OLE)
				out[x] = bt->chip.overlay[0];
			out[x] &= ~SHOWS_UNDERLAY;
		}
	}
	if (!overlay)
		return;

	skip = overlay_pan(bt);
	for (unsigned int x = 0; x < width; x++) {
		u8 inputs = overlay_at(overlay, x + skip, first, mux);
		u32 color = bt->overlay_colors[inputs % ARRAY_SIZE(bt->overlay_colors)];

		out[x] = color & TRANSPARENT ? out[x] : color;
	}
}

/* The pixels from @from up to @to. */
struct span {
	int from, to;
};

static struct span crosshair_span(const struct bt459 *bt, int y)
{
	int half = FIELD_GET(CR4_THICKNESS, bt->regs[CURSOR_COMMAND]);
	const struct bt459_place *at = &bt->place;

	if (y < at->top || y >= at->bottom)
		return (struct span) {};
	if (y >= at->y - half && y <= at->y + half)
		return (struct span) { at->left, at->right };
	return (struct span) { max(at->x - half, at->left), min(at->x + half + 1, at->right) };
}

static void render_cursor(const struct bt459 *bt, const struct model_line *line, u32 *out)
{
	u8 command = bt->regs[CURSOR_COMMAND];
	u8 planes = FIELD_GET(CR4_CURSOR, command), cross = FIELD_GET(CR4_CROSSHAIR, command);
	bool x_mode = bt->regs[COMMAND2] & CR2_X_CURSOR;
	unsigned int row = line->y - bt->place.y + CURSOR_CENTER;
	int left = bt->place.x - CURSOR_CENTER;
	struct span hair = {}, all;

	if (cross && !(x_mode && bt459_variant(bt)->bt468))
		hair = crosshair_span(bt, line->y);

	all = hair;
	if (row >= CURSOR_SIZE)
		planes = 0;
	else if (hair.from >= hair.to)
		all = (struct span) { left, left + CURSOR_SIZE };
	else
		all = (struct span) { min(hair.from, left), max(hair.to, left + CURSOR_SIZE) };

	for (int x = max(all.from, 0); x < min_t(int, all.to, line->width); x++) {
		unsigned int column = x - left;
		u8 value = 0;

		if (planes && column < CURSOR_SIZE)
			value = bt->cursor_ram[row * CURSOR_ROW_BYTES + column / 4] >>
				(6 - column % 4 * 2) & planes;
		if (x >= hair.from && x < hair.to)
			value = command & CR4_OR ? value | cross : value ^ cross;

		/* In the X Window mode, plane 1 alone says whether the cursor shows. */
		if (value >= (x_mode ? 2 : 1))
			out[x] = bt->chip.cursor_color[value];
	}
}

void model_bt459_render(const struct model_chip *chip, const struct model_line *line, u32 *out)
{
	const struct bt459 *bt = to_bt459(chip);

	render_pixels(bt, line, out);
	render_overlay(bt, line, out);
	if (!bt->cursor_hidden)
		render_cursor(bt, line, out);
}

void model_bt459_outputs(struct model_chip *chip, struct ramdac_model_outputs *outputs)
{
	u8 command = to_bt459(chip)->regs[COMMAND2];

	outputs->sync[MODEL_GREEN] = command & CR2_SYNC;
	outputs->pll_is_blank = command & CR2_PLL_BLANK;
	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		outputs->pedestal[gun] = command & CR2_PEDESTAL;
}
