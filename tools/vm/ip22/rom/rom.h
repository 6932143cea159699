/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ROM_H
#define ROM_H

#define UNCACHED	0xa0000000
#define RAM_START	0x08000000
#define RAM_SIZE	0x04000000
/* The exception vectors, the parameter block and our stack. The kernel comes next. */
#define FIRMWARE_SIZE	0x2000

#ifndef __ASSEMBLER__

#include <stdint.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

static inline void write8(uint32_t address, uint8_t value)
{
	asm volatile("sb %0, (%1)" : : "r"(value), "r"(UNCACHED + address) : "memory");
}

static inline void write16(uint32_t address, uint16_t value)
{
	asm volatile("sh %0, (%1)" : : "r"(value), "r"(UNCACHED + address) : "memory");
}

static inline void write32(uint32_t address, uint32_t value)
{
	asm volatile("sw %0, (%1)" : : "r"(value), "r"(UNCACHED + address) : "memory");
}

void boot(void);
void newport_start(void);

#endif
#endif
