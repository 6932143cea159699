// SPDX-License-Identifier: GPL-2.0-only
/* A bus in memory or I/O space. */
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/export.h>

#include <ramdac/bus.h>
#include <ramdac/io.h>

static struct ramdac_io_bus *to_io_bus(struct ramdac_bus *bus)
{
	return container_of(bus, struct ramdac_io_bus, bus);
}

static void __iomem *port(const struct ramdac_io_bus *io, enum ramdac_target target,
			  unsigned int select)
{
	const struct ramdac_io_layout *layout = &io->layout;

	if (layout->select_map)
		select = layout->select_map[select];
	return io->base + target * layout->chip_stride + select * layout->stride;
}

static unsigned int data_bits(const struct ramdac_io_layout *layout)
{
	return layout->wide ? 24 : 8;
}

static void io_write(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select,
		     u32 data)
{
	struct ramdac_io_bus *io = to_io_bus(bus);
	u32 word = io->layout.every_lane ? data * 0x01010101 : data << io->layout.shift;

	ramdac_iowrite(word, port(io, target, select), io->layout.width, io->layout.big_endian);
}

static void io_write_colors(struct ramdac_bus *bus, unsigned int select, const u32 *colors,
			    unsigned int count)
{
	void __iomem *address = port(to_io_bus(bus), RAMDAC_ALL, select);

	for (const u32 *end = colors + count; colors < end; colors++) {
		u32 color = *colors;

		iowrite8(color >> 16, address);
		iowrite8(color >> 8, address);
		iowrite8(color, address);
	}
}

static u32 io_read(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select)
{
	struct ramdac_io_bus *io = to_io_bus(bus);
	u32 word = ramdac_ioread(port(io, target, select), io->layout.width, io->layout.big_endian);

	return (word >> io->layout.shift) & (BIT(data_bits(&io->layout)) - 1);
}

static void io_write_packed(struct ramdac_bus *bus, unsigned int select, u32 data)
{
	struct ramdac_io_bus *io = to_io_bus(bus);

	ramdac_iowrite(data, port(io, RAMDAC_ALL, select), io->layout.width, io->layout.big_endian);
}

/**
 * ramdac_io_bus_init() - describe a bus in memory or I/O space
 * @io: the bus to fill in
 * @base: the ports, from ioremap() or ioport_map()
 * @layout: how they are laid out; it is copied
 * @cycle_ns: the least time from one access to the next, or 0
 *
 * Return: 0, or -EINVAL if the width is not 1, 2 or 4, a stride is no multiple
 * of it, or the data does not fit in it.
 */
int ramdac_io_bus_init(struct ramdac_io_bus *io, void __iomem *base,
		       const struct ramdac_io_layout *layout, u32 cycle_ns)
{
	if (layout->width != 1 && layout->width != 2 && layout->width != 4)
		return -EINVAL;
	if (!layout->stride || layout->stride % layout->width ||
	    layout->chip_stride % layout->width)
		return -EINVAL;
	if (layout->shift + data_bits(layout) > layout->width * 8)
		return -EINVAL;
	if (layout->packed && (layout->width != 4 || layout->wide))
		return -EINVAL;

	io->base = base;
	io->layout = *layout;
	io->ops = (struct ramdac_bus_ops){
		.write = io_write,
		.read = layout->write_only ? NULL : io_read,
		.write_packed = layout->packed ? io_write_packed : NULL,
		.write_colors = layout->width == 1 ? io_write_colors : NULL,
	};
	io->bus = (struct ramdac_bus){ .ops = &io->ops, .cycle_ns = cycle_ns };
	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_io_bus_init);
