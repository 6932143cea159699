/* SPDX-License-Identifier: GPL-2.0-only */
/* The processor starts here, with no RAM. */

#include "rom.h"

#define MC_MEMORY_CONFIG	0xbfa000c4
/* The first bank: valid, its size less one and its address, both in units of 4 MiB. */
#define FIRST_BANK		(0x2000 | ((RAM_SIZE >> 22) - 1) << 8 | RAM_START >> 22)

/* Exceptions go to the ROM, and interrupts are off. */
#define STATUS_BOOT		0x00400000

	.section .start, "ax"
	.globl	__start

__start:
	li	$t0, STATUS_BOOT
	mtc0	$t0, $12
	mtc0	$zero, $13
	li	$t0, MC_MEMORY_CONFIG
	li	$t1, FIRST_BANK << 16
	sw	$t1, ($t0)
	li	$sp, UNCACHED + RAM_START + FIRMWARE_SIZE - 32
	jal	boot
