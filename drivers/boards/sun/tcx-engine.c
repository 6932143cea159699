// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TCX's drawing engine. One 64-bit store works on up to 32 pixels of a row, and its address
 * names the first of them. The engine keeps no state, so there is no lock and nothing to wait for.
 */

#include <linux/property.h>

#include "tcx.h"

/* The high word of a store. The 8-bit board obeys the raster operation, and the S24 only copies. */
#define ENGINE_ROP_COPY		(3U << 28)
/* The low word of a copy has the number of its source pixel below this field. */
#define COPY_LENGTH_SHIFT	24

#define ENGINE_PIXELS_LOG2	5
#define ENGINE_PIXELS		32
#define SHORTEST_COPY_LOG2	4

static __always_inline void engine_store(struct tcx_space space, u32 pixel, u32 high, u32 low)
{
	tcx_write64(space, pixel * TCX_ENGINE_BYTES, (u64)high << 32 | low);
}

/* @group is the number of a pixel, and a multiple of 32. Clear bits of @mask are left alone. */
static __always_inline void stipple(struct tcx_space space, u32 group, u32 color, u32 mask)
{
	if (mask)
		engine_store(space, group, ENGINE_ROP_COPY | color, mask);
}

/* The mask of a group in which a row has @left pixels to go, counted from the group's start. */
static __always_inline u32 up_to(int left)
{
	return left < ENGINE_PIXELS ? ~(U32_MAX >> left) : U32_MAX;
}

/**
 * tcx_paint() - fill an area
 * @tcx: a board that has the stipple
 * @area: the area
 * @color: an index, or on an S24 a raw word
 *
 * Context: any.
 */
void tcx_paint(struct tcx *tcx, const struct ramdac_rect *area, u32 color)
{
	u32 pitch = tcx->sun.board.pitch, first = area->y * pitch + area->x;
	struct tcx_space space = tcx->stipple;

	for (u32 rows = area->height; rows; rows--, first += pitch) {
		u32 skip = first % ENGINE_PIXELS, group = first - skip, mask = U32_MAX >> skip;

		for (int left = skip + area->width; left > 0; left -= ENGINE_PIXELS) {
			stipple(space, group, color, mask & up_to(left));
			group += ENGINE_PIXELS;
			mask = U32_MAX;
		}
	}
}

static void tcx_fill(struct ramdac_board *board, const struct ramdac_rect *area, u8 color)
{
	tcx_paint(to_tcx(board), area, color);
}

/* Returns the 32 bits at @at in a row of a bitmap, with zeros for those past its @length bytes. */
static __always_inline u32 bitmap_word(const u8 *row, u32 at, u32 length)
{
	u32 word = 0;

	if (at + 4 <= length)
		return get_unaligned_be32(row + at);
	for (u32 shift = 24; at < length; shift -= 8)
		word |= (u32)row[at++] << shift;
	return word;
}

/* The stipple is never opaque, so each group takes a store for each color that it has. */
static void tcx_expand(struct ramdac_board *board, const struct ramdac_rect *area,
		       const u8 *bits, u8 foreground, u8 background)
{
	u32 pitch = board->pitch, first = area->y * pitch + area->x;
	u32 width = area->width, length = DIV_ROUND_UP(width, 8);
	struct tcx_space space = to_tcx(board)->stipple;

	for (u32 rows = area->height; rows; rows--, first += pitch, bits += length) {
		u32 skip = first % ENGINE_PIXELS, group = first - skip, mask = U32_MAX >> skip;
		u32 carried = 0, at = 0;

		for (int left = skip + width; left > 0; left -= ENGINE_PIXELS, at += 4) {
			u32 word = bitmap_word(bits, at, length), set = carried | word >> skip;

			mask &= up_to(left);
			stipple(space, group, foreground, mask & set);
			stipple(space, group, background, mask & ~set);
			/* This takes two steps because a shift by 32 is not defined. */
			carried = word << 1 << (ENGINE_PIXELS - 1 - skip);
			group += ENGINE_PIXELS;
			mask = U32_MAX;
		}
	}
}

static __always_inline void copy_piece(struct tcx_space space, u32 to, u32 from, u32 length)
{
	engine_store(space, to, ENGINE_ROP_COPY, (length - 1) << COPY_LENGTH_SHIFT | from);
}

/* Rows and pieces go in the order of memmove(). The engine reads a piece before it writes it. */
static void tcx_copy(struct ramdac_board *board, const struct ramdac_rect *area, u32 x, u32 y)
{
	u32 pitch = board->pitch, width = area->width, longest = to_tcx(board)->longest_copy;
	u32 to = area->y * pitch + area->x, from = y * pitch + x;
	struct tcx_space space = to_tcx(board)->copy;

	if (to <= from) {
		for (u32 rows = area->height; rows; rows--, to += pitch, from += pitch)
			for (u32 done = 0; done < width; done += longest)
				copy_piece(space, to + done, from + done,
					   min(width - done, longest));
		return;
	}

	for (u32 row = area->height; row--;) {
		for (u32 left = width; left;) {
			u32 length = min(left, longest);

			left -= length;
			copy_piece(space, to + row * pitch + left, from + row * pitch + left,
				   length);
		}
	}
}

/**
 * tcx_engine_init() - give the console the operations that firmware says the engine has
 * @tcx: the board, with its VRAM mapped
 *
 * An S24 draws through the raw spaces, so its text shows whatever modes the pixels had.
 *
 * Return: 0, or a negative errno.
 */
int tcx_engine_init(struct tcx *tcx)
{
	enum tcx_entry stipple_entry = tcx_is_s24(tcx) ? TCX_REG_RAW_STIPPLE : TCX_REG_STIPPLE;
	enum tcx_entry copy_entry = tcx_is_s24(tcx) ? TCX_REG_RAW_COPY : TCX_REG_COPY;
	u32 align_log2 = ENGINE_PIXELS_LOG2, copy_log2 = ENGINE_PIXELS_LOG2;
	struct sun_board *sun = &tcx->sun;
	u32 size = TCX_ENGINE_BYTES * sun->board.vram_size;
	int err;

	device_property_read_u32(sun->board.dev, "stipple-align", &align_log2);
	device_property_read_u32(sun->board.dev, "blit-width", &copy_log2);

	if (align_log2 == ENGINE_PIXELS_LOG2 && tcx_has_entry(sun->slot, stipple_entry)) {
		err = tcx_space_init(&tcx->stipple, sun, stipple_entry, size);
		if (err)
			return err;
		tcx->console.fill = tcx_fill;
		tcx->console.expand = tcx_expand;
		sun->board.console = &tcx->console;
	}
	if (copy_log2 >= SHORTEST_COPY_LOG2 && tcx_has_entry(sun->slot, copy_entry)) {
		err = tcx_space_init(&tcx->copy, sun, copy_entry, size);
		if (err)
			return err;
		tcx->longest_copy = BIT(min_t(u32, copy_log2, ENGINE_PIXELS_LOG2));
		tcx->console.copy = tcx_copy;
		sun->board.console = &tcx->console;
	}
	return 0;
}
