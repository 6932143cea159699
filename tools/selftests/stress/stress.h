/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded random numbers for the stress programs. Each thread has its own sequence. */
#ifndef SELFTEST_STRESS_H
#define SELFTEST_STRESS_H

#include <stdint.h>
#include <stdlib.h>

#include "../fbdev/lib/fb.h"

static __thread unsigned int random_state;

/* Starts sequence @stream of the seed in $SEED. */
static inline void seed_random(int stream)
{
	random_state = strtoul(getenv("SEED") ?: "1", NULL, 0) * 2654435761U + stream;
}

static inline __u32 below(__u32 limit)
{
	return ((__u32)rand_r(&random_state) << 1 ^ rand_r(&random_state)) % limit;
}

#endif
