/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The TCX's large address spaces. sparc32 has 6 MiB of addresses for all of ioremap(), and halts
 * when they run out, so there the spaces are reached by physical address and never mapped.
 * Elsewhere, which is to say under test, they are plain I/O memory.
 */
#ifndef RAMDAC_TCX_SPACE_H
#define RAMDAC_TCX_SPACE_H

#include <linux/io.h>
#include <linux/ioport.h>

#include "sun.h"

#ifdef CONFIG_SPARC32
#include <asm/asi.h>

/*
 * The top four bits of a physical address are part of the instruction. They are 0 on a
 * SPARCstation 4 or 5, and this on the larger machines, to which QEMU also fits a TCX.
 */
#define TCX_HIGH_SBUS	0xe

struct tcx_space {
	u32 start;
	bool high;
};

static inline int tcx_space_init(struct tcx_space *space, struct sun_board *sun,
				 unsigned int entry, u32 size)
{
	u32 top = sun->slot[entry].flags & IORESOURCE_BITS;

	if (top && top != TCX_HIGH_SBUS)
		return dev_err_probe(sun->board.dev, -ENODEV, "no SBus lies in space %#x\n", top);
	*space = (struct tcx_space){ sun->slot[entry].start, top };
	return 0;
}

static __always_inline void tcx_write64(struct tcx_space space, u32 offset, u64 value)
{
	u32 at = space.start + offset;

	if (space.high)
		asm volatile("stda %0, [%1] %2"
			     : : "r" (value), "r" (at), "i" (ASI_M_BYPASS | TCX_HIGH_SBUS));
	else
		asm volatile("stda %0, [%1] %2" : : "r" (value), "r" (at), "i" (ASI_M_BYPASS));
}

static __always_inline void tcx_write32(struct tcx_space space, u32 offset, u32 value)
{
	u32 at = space.start + offset;

	if (space.high)
		asm volatile("sta %0, [%1] %2"
			     : : "r" (value), "r" (at), "i" (ASI_M_BYPASS | TCX_HIGH_SBUS));
	else
		asm volatile("sta %0, [%1] %2" : : "r" (value), "r" (at), "i" (ASI_M_BYPASS));
}

static __always_inline u32 tcx_read32(struct tcx_space space, u32 offset)
{
	u32 at = space.start + offset, value;

	if (space.high)
		asm volatile("lda [%1] %2, %0"
			     : "=r" (value) : "r" (at), "i" (ASI_M_BYPASS | TCX_HIGH_SBUS));
	else
		asm volatile("lda [%1] %2, %0" : "=r" (value) : "r" (at), "i" (ASI_M_BYPASS));
	return value;
}
#else
struct tcx_space {
	void __iomem *start;
};

static inline int tcx_space_init(struct tcx_space *space, struct sun_board *sun,
				 unsigned int entry, u32 size)
{
	space->start = ramdac_sun_map_entry(sun, entry, 0, size);
	return space->start ? 0 : -ENOMEM;
}

static __always_inline void tcx_write64(struct tcx_space space, u32 offset, u64 value)
{
	__raw_writeq((__force u64)cpu_to_be64(value), space.start + offset);
}

static __always_inline void tcx_write32(struct tcx_space space, u32 offset, u32 value)
{
	iowrite32be(value, space.start + offset);
}

static __always_inline u32 tcx_read32(struct tcx_space space, u32 offset)
{
	return ioread32be(space.start + offset);
}
#endif

#endif
