// SPDX-License-Identifier: GPL-2.0-only
/* The way from VRAM to the monitor. Even pixels take the first XMAP9 and CMAP, odd the second. */

#include <linux/irqflags.h>

#include "parts.h"

#define RGB_MAP0	0x1d00
#define CURSOR_SIZE	32
#define CURSOR_Y_OFFSET	31

/* The pop-up planes hold a leftover square, which shows while they are enabled. */
#define POP_UP_AT	256
#define POP_UP_SIZE	16
#define POP_UP_COLOR	0xff00ff

/* Firmware's display IDs change this often, so that each line uses every mode entry. */
#define ID_SPAN		32

static u32 mode_at(const struct newport_stand_in *np, unsigned int x, unsigned int y)
{
	unsigned int id = np->vc2.control & VC2_DISPLAY_IDS ? (x / ID_SPAN + y) % 32 : 0;

	return np->xmap[x % 2].modes[id];
}

static u32 bypass_bit(u32 mode)
{
	return mode & MODE_BYPASS ? BIT(PORT_BYPASS_BIT) : 0;
}

/* Every other pixel of one span. */
static void look_up(const u32 *colors, u32 mode, const u32 *in, u32 *out)
{
	unsigned int map = FIELD_GET(MODE_RGB_MAP, mode);
	u32 bypass = bypass_bit(mode);

	if (!map) {
		colors += 256 * FIELD_GET(MODE_PAGE, mode);
		for (unsigned int x = 0; x < ID_SPAN; x += 2)
			out[x] = colors[in[x] & 0xff] | bypass;
		return;
	}
	colors += RGB_MAP0 + 256 * (map - 1);
	for (unsigned int x = 0; x < ID_SPAN; x += 2)
		out[x] = (colors[in[x] & 0xff] & 0xff0000) | (colors[in[x] >> 8 & 0xff] & 0xff00) |
			 (colors[in[x] >> 16 & 0xff] & 0xff) | bypass;
}

static void add_pop_up(const struct newport_stand_in *np, unsigned int y, u32 *line)
{
	if (y < POP_UP_AT || y >= POP_UP_AT + POP_UP_SIZE)
		return;
	for (unsigned int x = POP_UP_AT; x < POP_UP_AT + POP_UP_SIZE; x++)
		if (np->xmap[x % 2].config & XMAP_POP_UP)
			line[x] = POP_UP_COLOR | bypass_bit(mode_at(np, x, y));
}

static unsigned int cursor_bit(const struct newport_si_vc2 *vc2, unsigned int plane,
			       unsigned int column, unsigned int row)
{
	unsigned int address = vc2->cursor_shape + 64 * plane + 2 * row + column / 16;

	return (vc2->ram[address % ARRAY_SIZE(vc2->ram)] >> (15 - column % 16) & 1) << plane;
}

static void add_cursor(const struct newport_stand_in *np, unsigned int y, u32 *line)
{
	const struct newport_si_vc2 *vc2 = &np->vc2;
	int left = vc2->latched_x - (np->config.revision < 6 ? 21 : 31);
	unsigned int row = y + CURSOR_Y_OFFSET - vc2->cursor_y;

	if (~vc2->control & (VC2_CURSOR_LOGIC | VC2_CURSOR_SHOWN) || row >= CURSOR_SIZE)
		return;
	for (int x = max(left, 0); x < min_t(int, left + CURSOR_SIZE, np->width); x++) {
		unsigned int n = cursor_bit(vc2, 0, x - left, row) |
				 cursor_bit(vc2, 1, x - left, row);

		if (n)
			line[x] = np->cmap[x % 2].colors[32 * np->xmap[x % 2].cursor_base + n] |
				  bypass_bit(mode_at(np, x, y));
	}
}

/* @out receives a whole line of the board's, whatever @width is. */
void newport_si_render(struct stand_in *si, unsigned int y, u32 *out, unsigned int width)
{
	struct newport_stand_in *np = to_newport_stand_in(si);
	struct ramdac_model_port port = {
		.pixels = { (const u8 *)np->port },
		.count = np->width / 2 * sizeof(np->port[0]),
	};
	const u32 *in;

	guard(irqsave)();
	in = newport_vram_at(np, 0, (np->engine.top_line + 1 + y) % NEWPORT_SI_VRAM_HEIGHT);
	for (unsigned int span = 0; span < np->width; span += ID_SPAN)
		for (unsigned int x = span; x < span + 2; x++)
			look_up(np->cmap[x % 2].colors, mode_at(np, x, y), in + x, out + x);
	add_pop_up(np, y, out);
	add_cursor(np, y, out);

	for (unsigned int x = 0; x < np->width; x += 2)
		np->port[x / 2] = cpu_to_be64((u64)out[x] << PORT_DEPTH | out[x + 1]);
	newport_si_run_beam(np);
	stand_in_render(&np->si, y, &port, out, np->width);
}
