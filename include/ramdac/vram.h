/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The way to VRAM, whether a board maps all of it, a bank at a time, or none.
 *
 * Accesses are aligned 32-bit words, which memcpy_toio() and memset_io() do not promise:
 * on SPARC they move single bytes. Only the ragged ends of a range go as bytes.
 */
#ifndef RAMDAC_VRAM_H
#define RAMDAC_VRAM_H

#include <linux/atomic.h>
#include <linux/iosys-map.h>
#include <linux/spinlock.h>
#include <linux/types.h>

struct ramdac;
struct ramdac_board;

/**
 * struct ramdac_vram - a board's VRAM, or with nothing but @map set, any mapped memory
 * @map: its first byte, aligned to a word; null unless all of it is mapped
 * @board: otherwise, the board whose operations reach it
 * @lock: covers those operations and @bank. Nothing prints under it.
 * @bank: the offset that the board's window shows, or %U32_MAX if that is unknown
 * @epoch: changes whenever someone other than the front end may have written
 * @written: bytes written so far; a statistic, kept without a lock
 */
struct ramdac_vram {
	struct iosys_map map;
	struct ramdac_board *board;
	spinlock_t lock; /* see above */
	u32 bank;
	atomic_t epoch;
	unsigned long written;
};

static inline void ramdac_vram_count(struct ramdac_vram *vram, u32 bytes)
{
	WRITE_ONCE(vram->written, READ_ONCE(vram->written) + bytes);
}

struct ramdac_vram *ramdac_vram(struct ramdac *dac);

/* These run in any context, also beneath printk() and during an oops. */
void ramdac_vram_read(struct ramdac_vram *vram, u32 offset, void *to, u32 len);
void ramdac_vram_write(struct ramdac_vram *vram, u32 offset, const void *from, u32 len);
void ramdac_vram_fill(struct ramdac_vram *vram, u32 offset, u8 value, u32 len);
bool ramdac_vram_is_readable(const struct ramdac_vram *vram);
void ramdac_vram_changed(struct ramdac_vram *vram);

#endif
