/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The little of the kernel that the chip models, the PLL solver, the parser of settings and the
 * cursor's reduction use. The Makefile points their includes here, so they build unchanged.
 */
#ifndef RAMDACCTL_SHIM_H
#define RAMDACCTL_SHIM_H

#include <errno.h>
#include <limits.h>
#include <linux/types.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/param.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s16 s16;
typedef __s32 s32;
typedef __s64 s64;

#define U32_MAX			UINT_MAX

#define __printf(string, first)	__attribute((format(printf, string, first)))

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define sizeof_field(type, ...)	sizeof(((type *)0)->__VA_ARGS__)
#define container_of(ptr, type, member) ((type *)((char *)(ptr) - offsetof(type, member)))

#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK(high, low)	((2UL << (high)) - BIT(low))
#define __ffs			__builtin_ctzl
#define __fls(word)		(sizeof(long) * CHAR_BIT - 1 - __builtin_clzl(word))
#define hweight8		__builtin_popcount

static inline unsigned long FIELD_GET(unsigned long mask, unsigned long word)
{
	return (word & mask) >> __ffs(mask);
}

static inline unsigned long FIELD_PREP(unsigned long mask, unsigned long value)
{
	return value << __ffs(mask) & mask;
}

#define FIELD_MAX(mask)		FIELD_GET(mask, ~0UL)

#define min(a, b)		({ __auto_type _p = (a); __auto_type _q = (b); MIN(_p, _q); })
#define max(a, b)		({ __auto_type _r = (a); __auto_type _s = (b); MAX(_r, _s); })
#define clamp(value, low, high)	min(max(value, low), high)
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp_t(type, value, low, high) min_t(type, max_t(type, value, low), high)

#define DIV_ROUND_UP(n, d)	howmany(n, d)
#define DIV_ROUND_CLOSEST(n, d)	({ __auto_type _d = (d); ((n) + _d / 2) / _d; })

/* The kernel's takes any type, but only this one is needed. */
static inline u32 get_unaligned(const u32 *word)
{
	u32 value;

	memcpy(&value, (const void *)word, sizeof(value));
	return value;
}

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

static inline u64 div_u64_rem(u64 dividend, u32 divisor, u32 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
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

static inline void *kzalloc(size_t size, int flags)
{
	return calloc(1, size);
}

#define GFP_KERNEL		0
#define kvzalloc		kzalloc
#define kfree			free
#define kvfree			free

#define MAX_ERRNO		4095
#define ERR_PTR(error)		((void *)(long)(error))
#define PTR_ERR(ptr)		((long)(ptr))
#define IS_ERR(ptr)		((unsigned long)(ptr) >= (unsigned long)-MAX_ERRNO)

#endif
