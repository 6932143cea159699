/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Leads the accesses that a Sun board gets to io.c, which tells a stand-in's slot from other
 * addresses. An accessor that is not listed here oopses on a slot's address.
 */
#ifndef RAMDAC_KUNIT_ASM_IO_H
#define RAMDAC_KUNIT_ASM_IO_H

#include_next <asm/io.h>

void __iomem *test_ioremap(phys_addr_t start, size_t size);
void test_iounmap(void __iomem *address);
/* These keep the CPU's byte order. */
u32 test_io_read(unsigned long address, int size);
void test_io_write(unsigned long address, int size, u64 value);

#undef ioremap
#undef iounmap
#undef __raw_readb
#undef __raw_readl
#undef __raw_writeb
#undef __raw_writel
#undef __raw_writeq
#undef readb
#undef writeb
#undef ioread8
#undef iowrite8
#undef ioread32be
#undef iowrite32be

#define ioremap			test_ioremap
#define iounmap			test_iounmap
#define __raw_readb(at)		test_io_read((unsigned long)(at), 1)
#define __raw_readl(at)		test_io_read((unsigned long)(at), 4)
#define __raw_writeb(value, at)	test_io_write((unsigned long)(at), 1, (u8)(value))
#define __raw_writel(value, at)	test_io_write((unsigned long)(at), 4, (u32)(value))
#define __raw_writeq(value, at)	test_io_write((unsigned long)(at), 8, value)
#define readb			__raw_readb
#define writeb			__raw_writeb
#define ioread8			__raw_readb
#define iowrite8		__raw_writeb
#define ioread32be		__raw_readl
#define iowrite32be		__raw_writel

#endif
