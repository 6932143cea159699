/* SPDX-License-Identifier: GPL-2.0-only */
/* What the pure files of drivers/picture use of the kernel, beyond what ramdacctl has. */
#ifndef BENCH_PICTURE_SHIM_H
#define BENCH_PICTURE_SHIM_H

#include <endian.h>

#include "../ramdacctl/shim.h"

#define noinline			__attribute((noinline))
#define unlikely(condition)		__builtin_expect(condition, 0)
#define le32_to_cpu			le32toh
#define get_unaligned_le32(from)	le32toh(*(const u32 *)(from))
#define put_unaligned_le16(value, to)	(*(u16 *)(to) = htole16(value))
#define round_down(value, step)		((value) & -(step))
#define __force
#define barrier()			__atomic_signal_fence(__ATOMIC_SEQ_CST)
#define OPTIMIZER_HIDE_VAR(variable)	({ __asm__("" : "+r"(variable)); })
#define cond_resched()			((void)0)

#define WORD_BITS			(sizeof(long) * CHAR_BIT)
#define DECLARE_BITMAP(name, bits)	unsigned long name[(bits) / WORD_BITS]
#define bitmap_zero(map, bits)		memset(map, 0, (bits) / CHAR_BIT)
#define bitmap_fill(map, bits)		memset(map, 0xff, (bits) / CHAR_BIT)
#define bitmap_copy(to, from, bits)	memcpy(to, from, (bits) / CHAR_BIT)

static inline void swap_bytes(void *a, void *b, size_t size)
{
	char held[size];

	memcpy(held, a, size);
	memmove(a, b, size);
	memcpy(b, held, size);
}

#define swap(a, b) ({ __auto_type _a = &(a); swap_bytes(_a, &(b), sizeof(*_a)); })

static inline bool test_bit(unsigned int bit, const unsigned long *map)
{
	return map[bit / WORD_BITS] >> bit % WORD_BITS & 1;
}

static inline void __set_bit(unsigned int bit, unsigned long *map)
{
	map[bit / WORD_BITS] |= BIT(bit % WORD_BITS);
}

static inline void __clear_bit(unsigned int bit, unsigned long *map)
{
	map[bit / WORD_BITS] &= ~BIT(bit % WORD_BITS);
}

static inline unsigned int bitmap_weight(const unsigned long *map, unsigned int bits)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < bits / WORD_BITS; i++)
		count += __builtin_popcountl(map[i]);
	return count;
}

static inline bool bitmap_full(const unsigned long *map, unsigned int bits)
{
	return bitmap_weight(map, bits) == bits;
}

static inline unsigned int find_first_zero_bit(const unsigned long *map, unsigned int bits)
{
	unsigned int bit = 0;

	while (bit < bits && test_bit(bit, map))
		bit++;
	return bit;
}

/* A bit at a time, as the kernel does it. */
static inline u32 int_sqrt(u32 square)
{
	u32 root = 0;

	for (u32 bit = square ? BIT(__fls(square) / 2) : 0; bit; bit /= 2)
		if ((root + bit) * (root + bit) <= square)
			root += bit;
	return root;
}

#endif
