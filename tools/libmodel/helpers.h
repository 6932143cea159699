/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The kernel's macros and arithmetic, for the host. The includer defines u32 and u64 first. */
#ifndef LIBMODEL_HELPERS_H
#define LIBMODEL_HELPERS_H

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/param.h>

#define U8_MAX			UINT8_MAX
#define U32_MAX			UINT32_MAX
#define U64_MAX			UINT64_MAX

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

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

static inline u64 div_u64_rem(u64 dividend, u32 divisor, u32 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
}

static inline u64 div64_u64(u64 dividend, u64 divisor)
{
	return dividend / divisor;
}

#endif
