/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * On sparc a slot's address has bits that only its resource's flags carry.
 * Elsewhere, which is to say under test, a slot is plain I/O memory.
 */
#ifndef RAMDAC_SBUS_H
#define RAMDAC_SBUS_H

#include <linux/io.h>
#include <linux/ioport.h>
#include <linux/mm.h>
#include <linux/of.h>

static inline void __iomem *slot_ioremap(struct resource *slot, u32 offset, u32 size)
{
#ifdef CONFIG_SPARC
	return of_ioremap(slot, offset, size, "ramdac");
#else
	return ioremap(slot->start + offset, size);
#endif
}

static inline void slot_iounmap(struct resource *slot, void __iomem *base, u32 size)
{
#ifdef CONFIG_SPARC
	of_iounmap(slot, base, size);
#else
	iounmap(base);
#endif
}

/* As io_remap_pfn_range() takes it. */
static inline unsigned long slot_pfn(const struct resource *slot, u32 offset)
{
	unsigned long pfn = PHYS_PFN(slot->start + offset);

#ifdef CONFIG_SPARC
	pfn = MK_IOSPACE_PFN((slot->flags & IORESOURCE_BITS), pfn);
#endif
	return pfn;
}

/* The same page as a page table has it. */
static inline unsigned long slot_page_frame(const struct resource *slot, u32 offset)
{
	u64 space = IS_ENABLED(CONFIG_SPARC) ? slot->flags & IORESOURCE_BITS : 0;

	return (space << 32 | (slot->start + offset)) >> PAGE_SHIFT;
}

#endif
