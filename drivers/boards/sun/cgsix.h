/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_CGSIX_H
#define RAMDAC_CGSIX_H

#include <ramdac/engine.h>

#include "sun.h"

#define CG6_TIMING_WORDS	6

/**
 * struct cgsix - one board
 * @sun: the common part
 * @fhc: the configuration register
 * @thc: timing, interrupt and cursor
 * @fbc: the drawing engine
 * @tec: the transform engine, which is kept off
 * @mode: the firmware's mode
 * @config: what @fhc should hold
 * @misc: firmware's bits of the THC's miscellaneous register
 * @timing: firmware's timing words
 * @timing_known: those words could be read
 * @vblank: the interrupt is wanted
 * @engine_mode: the fields of the drawing engine's mode that are the same for every operation
 * @engine_source: the word that last chose the others, or 0
 */
struct cgsix {
	struct sun_board sun;
	void __iomem *fhc;
	void __iomem *thc;
	void __iomem *fbc;
	void __iomem *tec;
	struct ramdac_board_mode mode;
	u32 config;
	u32 misc;
	u32 timing[CG6_TIMING_WORDS];
	bool timing_known;
	bool vblank;
	u32 engine_mode;
	u32 engine_source;
};

static inline struct cgsix *to_cg6(struct ramdac_board *board)
{
	return container_of(board, struct cgsix, sun.board);
}

extern const struct ramdac_console_ops cg6_console_ops;

void cg6_engine_read_firmware(struct cgsix *cg6);
void cg6_engine_reset(struct cgsix *cg6);

#endif
