// SPDX-License-Identifier: GPL-2.0-only
/* As much of <linux/logic_iomem.h> as a slot needs: one region, with reads and writes. */

#include <linux/io.h>
#include <linux/logic_iomem.h>

#undef ioremap
#undef iounmap

/* No real mapping has these top bits. */
#define TAG	0xdeadUL

/* An address has the tag, the number of its mapping in bits 39:32, and an offset below that. */
static struct mapping {
	const struct logic_iomem_ops *ops;
	void *priv;
} mappings[32];

static struct resource *region;
static const struct logic_iomem_region_ops *region_ops;

int logic_iomem_add_region(struct resource *resource, const struct logic_iomem_region_ops *ops)
{
	if (region)
		return -EBUSY;
	region = resource;
	region_ops = ops;
	return request_resource(&iomem_resource, resource);
}

void __iomem *test_ioremap(phys_addr_t start, size_t size)
{
	unsigned long i = 0;
	long offset;

	if (!region || start < region->start || start > region->end)
		return ioremap(start, size);
	while (mappings[i].ops)
		if (++i == ARRAY_SIZE(mappings))
			return NULL;
	offset = region_ops->map(start - region->start, size, &mappings[i].ops, &mappings[i].priv);
	return offset < 0 ? NULL : (void __iomem *)(TAG << 48 | i << 32 | offset);
}

/* Returns NULL for an address that is the architecture's. */
static struct mapping *mapping_of(unsigned long address)
{
	return address >> 48 == TAG ? &mappings[(u8)(address >> 32)] : NULL;
}

void test_iounmap(void __iomem *address)
{
	struct mapping *mapping = mapping_of((unsigned long)address);

	if (!mapping)
		return iounmap(address);
	mapping->ops->unmap(mapping->priv);
	mapping->ops = NULL;
}

u32 test_io_read(unsigned long address, int size)
{
	const struct mapping *mapping = mapping_of(address);

	if (mapping)
		return mapping->ops->read(mapping->priv, address, size);
	return size == 1 ? in_8((u8 __iomem *)address) : in_be32((u32 __iomem *)address);
}

void test_io_write(unsigned long address, int size, u64 value)
{
	const struct mapping *mapping = mapping_of(address);

	if (mapping)
		mapping->ops->write(mapping->priv, address, size, value);
	else if (size == 1)
		out_8((u8 __iomem *)address, value);
	else if (size == 4)
		out_be32((u32 __iomem *)address, value);
	else
		out_be64((u64 __iomem *)address, value);
}
