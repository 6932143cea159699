/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GUEST_SUN_H
#define GUEST_SUN_H

#include "screen.h"

/* The Sun header takes these two names for its own calls. */
#undef FBIOPUTCMAP
#undef FBIOGETCMAP
#include <asm/fbio.h>
#include <linux/mman.h>

#define CGTHREE_VRAM	0x04000000
#define PAGE_SIZE	4096

long sun_put_colors(const struct screen *screen, uint32_t first, uint32_t count,
		    const uint32_t *colors);
long sun_map(const struct screen *screen, uint32_t page, uint32_t size, int flags);
/* Returns the byte at @address, or -EFAULT where nothing is mapped. */
int peek(long address);

void seed_random(uint32_t seed);
uint32_t random_below(uint32_t limit);

#endif
