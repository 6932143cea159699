/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_TCX_H
#define RAMDAC_TCX_H

#include <linux/mutex.h>

#include <ramdac/engine.h>
#include <ramdac/true-color.h>

#include "tcx-space.h"
#include "thc.h"

/* The entries of firmware's "reg". The raw ones also reach the mode of each of an S24's pixels. */
enum tcx_entry {
	TCX_REG_BYTES,
	TCX_REG_WORDS,
	TCX_REG_STIPPLE,
	TCX_REG_COPY,
	TCX_REG_RAW_WORDS,
	TCX_REG_RAW_STIPPLE,
	TCX_REG_RAW_COPY,
	TCX_REG_TEC,
	TCX_REG_DAC,
	TCX_REG_THC,
	TCX_REG_ROM,
	TCX_REG_DHC,
	TCX_REG_ALT,
	TCX_NR_REGS
};

/* The bytes that a pixel takes in the spaces of words, and in those of the engine. */
#define TCX_WORD_BYTES		4
#define TCX_ENGINE_BYTES	8

/* In a raw word, and in the color of a raw stipple. */
#define TCX_MODE		GENMASK(25, 24)
#define  TCX_MODE_INDEXED	0
#define  TCX_MODE_TRUE_COLOR	3

/**
 * struct tcx - one board
 * @sun: the common part
 * @thc: video switch, interrupt and cursor
 * @mode: the firmware's mode
 * @misc: what the THC's miscellaneous register should hold, under &sun_board.lock
 * @console: the operations that firmware says the engine has
 * @stipple: the engine's space for painting; on an S24, the raw one
 * @copy: its space for copying, likewise
 * @longest_copy: the most pixels that one store copies
 * @shape: an S24's cursor. This and the next two are under the DAC's lock.
 * @cut_left: the columns of @shape that the board was not given, being off the screen
 * @cut_top: the rows likewise
 * @true_color: an S24's words
 * @raw_words: the same with their modes
 * @modes_lock: covers @pixel_mode, and the writing of every pixel's mode
 * @pixel_mode: the mode that all pixels should have
 */
struct tcx {
	struct sun_board sun;
	void __iomem *thc;
	struct ramdac_board_mode mode;
	u32 misc;

	struct ramdac_console_ops console;
	struct tcx_space stipple;
	struct tcx_space copy;
	u32 longest_copy;

	struct thc_row shape[SUN_CURSOR_SIZE];
	unsigned int cut_left;
	unsigned int cut_top;

	struct ramdac_true_color true_color;
	struct tcx_space raw_words;
	struct mutex modes_lock;	/* see above */
	u32 pixel_mode;
};

static inline struct tcx *to_tcx(struct ramdac_board *board)
{
	return container_of(board, struct tcx, sun.board);
}

static inline bool tcx_is_s24(const struct tcx *tcx)
{
	return tcx->sun.kind->true_color;
}

/* Firmware gives a space that the board lacks a length of 0 or 1. */
static inline bool tcx_has_entry(const struct resource *entries, enum tcx_entry entry)
{
	return resource_size(&entries[entry]) > 1;
}

/* tcx-engine.c */
int tcx_engine_init(struct tcx *tcx);
void tcx_paint(struct tcx *tcx, const struct ramdac_rect *area, u32 color);

/* tcx-s24.c */
int s24_init(struct tcx *tcx);
void s24_load_cursor(struct ramdac_board *board, const struct ramdac_cursor_image *image);
void s24_move_cursor(struct ramdac_board *board, int x, int y, bool visible);
void s24_repair_modes(struct tcx *tcx);
void s24_leave_true_color(struct tcx *tcx);

#endif
