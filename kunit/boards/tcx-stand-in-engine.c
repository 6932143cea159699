// SPDX-License-Identifier: GPL-2.0-only
/* The memory of a TCX or S24, and the engine that draws in it. */

#include <linux/bitfield.h>

#include "tcx-stand-in.h"

/* The high word of a store. Its other bits are a pixel. */
#define ROP		GENMASK(31, 28)
#define  ROP_SOURCE	3
/* The low word of a store to a copy space. The length has five of its eight bits. */
#define LAST_PIXEL	GENMASK(31, 24)
#define SOURCE		GENMASK(23, 0)

#define GROUP		32
#define RED		0xff

/* Each bit is stored once, so the S24's three views cannot disagree. */
u32 tcx_get_pixel(const struct tcx_stand_in *tcx, u32 number)
{
	return tcx->si.vram[number] | (tcx->s24 ? tcx->upper[number] : 0);
}

void tcx_put_pixel(struct tcx_stand_in *tcx, u32 number, u32 value, u32 bits)
{
	u32 pixel = (tcx_get_pixel(tcx, number) & ~bits) | (value & bits);

	tcx->si.vram[number] = pixel;
	if (!tcx->s24)
		return;
	if ((pixel & TCX_PIXEL_MODE) == TCX_PIXEL_UNKNOWN)
		stand_in_complain(&tcx->si, "pixel %u was given mode 2", number);
	tcx->upper[number] = pixel & (TCX_PIXEL_MODE | TCX_PIXEL_COLOR) & ~RED;
}

static bool is_in_vram(struct tcx_stand_in *tcx, u32 first, u32 count)
{
	if (first + count <= tcx->board.vram_size)
		return true;
	stand_in_complain(&tcx->si, "the engine left VRAM, in %u pixels from %#x", count, first);
	return false;
}

static void paint(struct tcx_stand_in *tcx, u32 number, u32 pixel, u32 mask, u32 bits)
{
	if (number % GROUP)
		stand_in_complain(&tcx->si, "an unaligned stipple at pixel %u", number);
	else if (is_in_vram(tcx, number, mask ? GROUP - __ffs(mask) : 1))
		for (; mask; mask <<= 1, number++)
			if (mask & BIT(31))
				tcx_put_pixel(tcx, number, pixel, bits);
}

/* The engine reads all of its source before it writes, so the two may overlap. */
static void copy(struct tcx_stand_in *tcx, u32 to, u32 from, u32 count, u32 bits)
{
	u32 pixels[GROUP];

	if (!is_in_vram(tcx, from, count) || !is_in_vram(tcx, to, count))
		return;
	for (u32 i = 0; i < count; i++)
		pixels[i] = tcx_get_pixel(tcx, from + i);
	for (u32 i = 0; i < count; i++)
		tcx_put_pixel(tcx, to + i, pixels[i], bits);
}

void tcx_stand_in_draw(struct tcx_stand_in *tcx, enum tcx_space space, u32 number, u64 command)
{
	bool with_mode = space == TCX_SPACE_MODE_STIPPLE || space == TCX_SPACE_MODE_COPY;
	u32 bits = TCX_PIXEL_COLOR | (with_mode ? TCX_PIXEL_MODE : 0);
	u32 high = upper_32_bits(command), low = lower_32_bits(command);
	u32 count = FIELD_GET(LAST_PIXEL, low) + 1, rop = FIELD_GET(ROP, high);

	if (rop != ROP_SOURCE) {
		stand_in_complain(&tcx->si, "drawing with raster operation %u", rop);
	} else if (space == TCX_SPACE_STIPPLE || space == TCX_SPACE_MODE_STIPPLE) {
		tcx->count.stipples++;
		paint(tcx, number, high, low, bits);
	} else if (count > GROUP || count > tcx->longest_copy) {
		stand_in_complain(&tcx->si, "a copy of %u pixels", count);
	} else {
		tcx->count.copies++;
		copy(tcx, number, FIELD_GET(SOURCE, low), count, bits);
	}
}
