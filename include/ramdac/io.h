/* SPDX-License-Identifier: GPL-2.0-only */
/* Accesses of 1, 2 or 4 bytes, for a board whose width and byte order are data. */
#ifndef RAMDAC_IO_H
#define RAMDAC_IO_H

#include <linux/io.h>
#include <linux/types.h>

static inline u32 ramdac_ioread(void __iomem *address, unsigned int width, bool big_endian)
{
	if (width == 1)
		return ioread8(address);
	if (width == 2)
		return big_endian ? ioread16be(address) : ioread16(address);
	return big_endian ? ioread32be(address) : ioread32(address);
}

static inline void ramdac_iowrite(u32 value, void __iomem *address, unsigned int width,
				  bool big_endian)
{
	if (width == 1)
		iowrite8(value, address);
	else if (width == 2 && big_endian)
		iowrite16be(value, address);
	else if (width == 2)
		iowrite16(value, address);
	else if (big_endian)
		iowrite32be(value, address);
	else
		iowrite32(value, address);
}

#endif
