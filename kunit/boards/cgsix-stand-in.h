/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_CGSIX_STAND_IN_H
#define RAMDAC_CGSIX_STAND_IN_H

#include "screen.h"

/* Registers, as indexes of words. */
#define THC_TIMING	(0x800 / 4)
#define THC_MISC	(0x818 / 4)
#define  MISC_RESET	0x1000
#define  MISC_VIDEO	0x0400
#define  MISC_SYNC	0x0080
#define  MISC_INTERRUPT	0x0020
#define  MISC_PENDING	0x0010
#define  MISC_TRANSFER	0x000b	/* as this firmware leaves it */
#define THC_CURSOR	(0x8fc / 4)
#define  CURSOR_HIDDEN	0xffe0ffe0
#define THC_MASK	(0x900 / 4)
#define THC_IMAGE	(0x980 / 4)

#define MISC_RUNNING	(MISC_VIDEO | MISC_SYNC | MISC_TRANSFER)
#define FHC_REVISION(n)	(0x60000800 | (n) << 20)

/**
 * struct cgsix_stand_in - a cgsix
 * @si: the common part
 * @pitch: bytes from one line of VRAM to the next
 * @sbusfpga: it is that imitation, on which no interrupt comes
 * @poking: a program is writing, and not the driver
 * @reset_at: when the timing generator last went into reset
 * @fhc: the configuration register
 * @thc: timing, interrupt and cursor
 * @fbc: the drawing engine
 * @tec: the transform engine
 * @corners: the last two corners of a rectangle, as x and y
 * @busy: status reads for which the engine will stay busy
 * @starts: attempts to start it so far; every other one finds its queue full
 * @hung: it stays busy and full for ever
 * @mode_written: the last access wrote the mode register
 * @timing_floats: the timing words cannot be read
 * @last_on_bus: what an undriven bus gives
 * @dac_writes: writes to the DAC so far
 * @timing_writes: writes to the timing words so far
 * @overlay: the cursor's part of a line
 */
struct cgsix_stand_in {
	struct stand_in si;
	u32 pitch;
	bool sbusfpga;
	bool poking;
	ktime_t reset_at;
	u32 fhc;
	u32 thc[1024];
	u32 fbc[1024];
	u32 tec[3];
	u32 corners[2][2];
	unsigned int busy;
	unsigned int starts;
	bool hung;
	bool mode_written;
	bool timing_floats;
	u32 last_on_bus;
	unsigned int dac_writes;
	unsigned int timing_writes;
	u8 overlay[2048];
};

static inline struct cgsix_stand_in *to_cgsix(struct stand_in *si)
{
	return container_of(si, struct cgsix_stand_in, si);
}

struct screen *cgsix_power_up(struct kunit *test);
/* As a program would, through its mapping. */
void cgsix_poke(struct cgsix_stand_in *cg6, u32 offset, u32 value);

#endif
