// SPDX-License-Identifier: GPL-2.0-only
/* Every access to VRAM passes through here, to be aligned, banked and counted. */
#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/io.h>
#include <linux/log2.h>
#include <linux/printk.h>
#include <linux/string.h>

#include <ramdac/board.h>
#include <ramdac/compat.h>

#include "dac.h"

/* Bytes moved in one hold of the lock. */
#define BURST_BYTES	128
#define NO_BANK		U32_MAX

static void read_mapped(const struct iosys_map *map, u32 offset, u8 *to, u32 len)
{
	u8 __iomem *from;

	if (!map->is_iomem) {
		memcpy(to, map->vaddr + offset, len);
		return;
	}

	from = map->vaddr_iomem + offset;
	for (; len && !IS_ALIGNED((unsigned long)from, 4); len--)
		*to++ = __raw_readb(from++);
	if (IS_ALIGNED((unsigned long)to, 4))
		for (; len >= 4; len -= 4, from += 4, to += 4)
			*(u32 *)to = __raw_readl(from);
	for (; len >= 4; len -= 4, from += 4, to += 4)
		put_unaligned(__raw_readl(from), (u32 *)to);
	while (len--)
		*to++ = __raw_readb(from++);
}

static __always_inline void write_four(u8 __iomem *to, const u32 *words)
{
	__raw_writel(words[0], to);
	__raw_writel(words[1], to + 4);
	__raw_writel(words[2], to + 8);
	__raw_writel(words[3], to + 12);
}

static void write_mapped(const struct iosys_map *map, u32 offset, const u8 *from, u32 len)
{
	u8 __iomem *to;

	if (!map->is_iomem) {
		memcpy(map->vaddr + offset, from, len);
		return;
	}

	to = map->vaddr_iomem + offset;
	for (; len && !IS_ALIGNED((unsigned long)to, 4); len--)
		__raw_writeb(*from++, to++);
	if (IS_ALIGNED((unsigned long)from, 4))
		for (; len >= 16; len -= 16, from += 16, to += 16)
			write_four(to, (const u32 *)from);
	for (; len >= 4; len -= 4, from += 4, to += 4)
		__raw_writel(get_unaligned((const u32 *)from), to);
	while (len--)
		__raw_writeb(*from++, to++);
}

static void fill_mapped(const struct iosys_map *map, u32 offset, u8 value, u32 len)
{
	const u32 word = value * 0x01010101U, words[] = { word, word, word, word };
	u8 __iomem *to;

	if (!map->is_iomem) {
		memset(map->vaddr + offset, value, len);
		return;
	}

	to = map->vaddr_iomem + offset;
	for (; len && !IS_ALIGNED((unsigned long)to, 4); len--)
		__raw_writeb(value, to++);
	for (; len >= 32; len -= 32, to += 32) {
		write_four(to, words);
		write_four(to + 16, words);
	}
	for (; len >= 4; len -= 4, to += 4)
		__raw_writel(word, to);
	while (len--)
		__raw_writeb(value, to++);
}

static void move_banked(struct ramdac_vram *vram, u32 offset, u8 *to, const u8 *from, u32 len)
{
	struct ramdac_board *board = vram->board;
	u32 bank = round_down(offset, board->bank_size);

	if (vram->bank != bank) {
		/* Combined writes to the old bank must leave before the switch. */
		mb();
		board->ops->set_bank(board, bank);
		/* And no access to the new one may overtake it. */
		mb();
		vram->bank = bank;
	}
	if (from)
		write_mapped(&board->vram, offset - bank, from, len);
	else
		read_mapped(&board->vram, offset - bank, to, len);
}

static void move_unmapped(struct ramdac_board *board, u32 offset, u8 *to, const u8 *from, u32 len)
{
	u32 head = offset % 4, count = DIV_ROUND_UP(head + len, 4);
	u32 words[BURST_BYTES / 4] = {};

	if ((!from || !IS_ALIGNED(offset | len, 4)) && board->ops->read_vram)
		board->ops->read_vram(board, offset - head, words, count);
	if (!from) {
		memcpy(to, (u8 *)words + head, len);
		return;
	}
	memcpy((u8 *)words + head, from, len);
	board->ops->write_vram(board, offset - head, words, count);
}

/* Writes @from, or without that reads into @to, up to the end of a burst. Returns how much. */
static u32 move_locked(struct ramdac_vram *vram, u32 offset, u8 *to, const u8 *from, u32 len)
{
	/* Bursts are aligned, so none crosses into another bank. */
	len = min(len, BURST_BYTES - offset % BURST_BYTES);
	if (vram->board->ops->set_bank)
		move_banked(vram, offset, to, from, len);
	else
		move_unmapped(vram->board, offset, to, from, len);
	return len;
}

static u32 move_burst(struct ramdac_vram *vram, u32 offset, u8 *to, const u8 *from, u32 len)
{
	unsigned long flags;

	/* An oops may have struck under the lock, and must come out all the same. */
	if (unlikely(oops_in_progress)) {
		vram->bank = NO_BANK;
		return move_locked(vram, offset, to, from, len);
	}

	spin_lock_irqsave(&vram->lock, flags);
	len = move_locked(vram, offset, to, from, len);
	spin_unlock_irqrestore(&vram->lock, flags);
	return len;
}

/**
 * ramdac_vram_read() - copy bytes out of VRAM, which is slow
 * @vram: the VRAM. If the board cannot read it, it gives zeros.
 * @offset: where they start in it
 * @to: where to put them
 * @len: how many
 */
void ramdac_vram_read(struct ramdac_vram *vram, u32 offset, void *to, u32 len)
{
	if (!vram->board) {
		read_mapped(&vram->map, offset, to, len);
		return;
	}
	for (u32 done = 0; done < len;)
		done += move_burst(vram, offset + done, to + done, NULL, len - done);
}
EXPORT_SYMBOL_GPL(ramdac_vram_read);

/**
 * ramdac_vram_write() - copy bytes into VRAM
 * @vram: the VRAM. If it is not mapped, a partly written word is read first.
 * @offset: where they go in it
 * @from: the bytes
 * @len: how many. A caller that may sleep splits a long copy, and reschedules.
 */
void ramdac_vram_write(struct ramdac_vram *vram, u32 offset, const void *from, u32 len)
{
	ramdac_vram_count(vram, len);
	if (!vram->board) {
		write_mapped(&vram->map, offset, from, len);
		return;
	}
	for (u32 done = 0; done < len;)
		done += move_burst(vram, offset + done, NULL, from + done, len - done);
}
EXPORT_SYMBOL_GPL(ramdac_vram_write);

static noinline void fill_in_bursts(struct ramdac_vram *vram, u32 offset, u8 value, u32 len)
{
	u8 bytes[BURST_BYTES] __aligned(4);

	memset(bytes, value, sizeof(bytes));
	for (u32 done = 0; done < len;)
		done += move_burst(vram, offset + done, NULL, bytes, len - done);
}

/**
 * ramdac_vram_fill() - set bytes of VRAM to one value
 * @vram: as for ramdac_vram_write()
 * @offset: where they start in it
 * @value: the value
 * @len: how many
 */
void ramdac_vram_fill(struct ramdac_vram *vram, u32 offset, u8 value, u32 len)
{
	ramdac_vram_count(vram, len);
	if (vram->board)
		fill_in_bursts(vram, offset, value, len);
	else
		fill_mapped(&vram->map, offset, value, len);
}
EXPORT_SYMBOL_GPL(ramdac_vram_fill);

/**
 * ramdac_vram_is_readable() - whether ramdac_vram_read() gives what VRAM holds
 * @vram: the VRAM
 *
 * Return: false if it gives zeros. A write to part of a word then clears the rest of it.
 */
bool ramdac_vram_is_readable(const struct ramdac_vram *vram)
{
	return !vram->board || !vram->board->ops->write_vram || vram->board->ops->read_vram;
}
EXPORT_SYMBOL_GPL(ramdac_vram_is_readable);

/**
 * ramdac_vram_changed() - say that VRAM may have been written behind the front end's back
 * @vram: the VRAM
 */
void ramdac_vram_changed(struct ramdac_vram *vram)
{
	atomic_inc(&vram->epoch);
}
EXPORT_SYMBOL_GPL(ramdac_vram_changed);

/* The board's registers have been set afresh. */
void ramdac_vram_forget_bank(struct ramdac_vram *vram)
{
	guard(spinlock_irqsave)(&vram->lock);

	vram->bank = NO_BANK;
}

/* Returns what is wrong with the board's description of its VRAM, or NULL. */
const char *ramdac_vram_init(struct ramdac_vram *vram, struct ramdac_board *board)
{
	const struct ramdac_board_ops *ops = board->ops;

	spin_lock_init(&vram->lock);
	vram->bank = NO_BANK;
	if (ops->set_bank || ops->write_vram)
		vram->board = board;
	else
		vram->map = board->vram;

	if (!board->vram_size || (iosys_map_is_null(&board->vram) && !ops->write_vram))
		return "there is no VRAM";
	if (ops->set_bank && ops->write_vram)
		return "VRAM cannot be both banked and unmapped";
	if (ops->set_bank && (board->bank_size < BURST_BYTES || !is_power_of_2(board->bank_size)))
		return "the size of a bank must be a power of two, from 128 bytes";
	if (vram->board && board->vram_size % 4)
		return "vram_size must be a whole number of words";
	return NULL;
}
