/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GUEST_SUN_H
#define GUEST_SUN_H

#include "screen.h"

/* The Sun header takes these two names for its own calls. */
#undef FBIOPUTCMAP
#undef FBIOGETCMAP
#include <asm/fbio.h>
#include <linux/mman.h>

#define PAGE_SIZE	4096

/* The compiler would otherwise read only the byte that is used. */
static inline uint32_t read_word(const uint32_t *address)
{
	return __atomic_load_n(address, __ATOMIC_RELAXED);
}

long sun_put_colors(const struct screen *screen, uint32_t first, uint32_t count,
		    const uint32_t *colors);
long sun_map(const struct screen *screen, uint32_t page, uint32_t size, int flags);
/* Returns the byte at @address, or -EFAULT where nothing is mapped. */
int peek(long address);
/* The same for the top byte of a word that is read whole, as a register must be. */
int peek_word(long address);

void seed_random(uint32_t seed);
uint32_t random_below(uint32_t limit);

#endif
