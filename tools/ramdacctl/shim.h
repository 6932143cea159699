/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The little of the kernel that the PLL solver, the parser of settings and the cursor's
 * reduction use. The Makefile points their includes here, so they build unchanged.
 */
#ifndef RAMDACCTL_SHIM_H
#define RAMDACCTL_SHIM_H

#include <linux/types.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s16 s16;
typedef __s32 s32;
typedef __s64 s64;

#include "../libmodel/helpers.h"

/* The kernel's takes any type, but only this one is needed. */
static inline u32 get_unaligned(const u32 *word)
{
	u32 value;

	memcpy(&value, (const void *)word, sizeof(value));
	return value;
}

static inline s64 div_s64_rem(s64 dividend, s32 divisor, s32 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
}

enum display_flags {
	DISPLAY_FLAGS_HSYNC_LOW = 1,
	DISPLAY_FLAGS_HSYNC_HIGH = 2,
	DISPLAY_FLAGS_VSYNC_LOW = 4,
	DISPLAY_FLAGS_VSYNC_HIGH = 8,
	DISPLAY_FLAGS_INTERLACED = 16,
	DISPLAY_FLAGS_DOUBLESCAN = 32,
};

struct videomode {
	unsigned long pixelclock;
	u32 hactive, hfront_porch, hback_porch, hsync_len;
	u32 vactive, vfront_porch, vback_porch, vsync_len;
	enum display_flags flags;
};

#endif
