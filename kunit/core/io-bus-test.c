// SPDX-License-Identifier: GPL-2.0-only
/* Which bytes each layout of the I/O bus touches, with plain memory for the ports. */
#include <kunit/test.h>
#include <linux/io.h>
#include <linux/logic_iomem.h>

#include <ramdac/bus.h>

#define PORTS_SIZE	256
#define UNTOUCHED	0xee

static const u8 crossed_selects[] = { 0, 2, 1, 3 };

/* A cycle at select 2, with 0x5a or on a wide bus 0x1b2c3d, is these bytes at this offset. */
static const struct placing {
	const char *name;
	struct ramdac_io_layout layout;
	enum ramdac_target target;
	unsigned int offset;
	u8 bytes[4];
} placings[] = {
	{ "bytes", { 1, 1 }, RAMDAC_ALL, 2, { 0x5a } },
	{ "spaced bytes", { 16, 1 }, RAMDAC_ALL, 32, { 0x5a } },
	{ "16 bits, high lane", { 2, 2, 8 }, RAMDAC_ALL, 4, { 0, 0x5a } },
	{ "16 bits, big-endian", { 4, 2, .big_endian = true }, RAMDAC_ALL, 8, { 0, 0x5a } },
	{ "32 bits, third lane", { 4, 4, 16 }, RAMDAC_ALL, 8, { 0, 0, 0x5a, 0 } },
	{ "32 bits, big-endian, top lane", { 4, 4, 24, true }, RAMDAC_ALL, 8, { 0x5a } },
	{ "across two lanes", { 4, 4, 4 }, RAMDAC_ALL, 8, { 0xa0, 0x05 } },
	{ "24-bit bus", { 4, 4, .wide = true }, RAMDAC_ALL, 8, { 0x3d, 0x2c, 0x1b } },
	{ "24-bit bus, big-endian", { 4, 4, 8, true, true }, RAMDAC_ALL, 8, { 0x1b, 0x2c, 0x3d } },
	{ "a gang's green chip", { 4, 1, .chip_stride = 64 }, RAMDAC_GREEN, 136, { 0x5a } },
	{ "crossed selects", { 4, 1, .select_map = crossed_selects }, RAMDAC_ALL, 4, { 0x5a } },
};

KUNIT_ARRAY_PARAM_DESC(placings, placings, name);

static u8 ports[PORTS_SIZE] __aligned(4);

#ifdef CONFIG_INDIRECT_IOMEM
/* User-Mode Linux sends every access to I/O memory through handlers. */
static unsigned long ports_read(void *priv, unsigned int offset, int size)
{
	unsigned long value = 0;

	memcpy(&value, ports + offset, size);

	return value;
}

static void ports_write(void *priv, unsigned int offset, int size, unsigned long value)
{
	memcpy(ports + offset, &value, size);
}

static long ports_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
		      void **priv)
{
	static const struct logic_iomem_ops ports_ops = { ports_read, ports_write };

	*ops = &ports_ops;

	return offset;
}

static void unmap_ports(void *base)
{
	iounmap((void __iomem __force *)base);
}

static void __iomem *map_ports(struct kunit *test)
{
	static struct resource range = DEFINE_RES_MEM_NAMED(0x4f000000, PORTS_SIZE, "ports");
	static const struct logic_iomem_region_ops range_ops = { ports_map };
	void __iomem *base;

	if (!range.parent)
		KUNIT_ASSERT_EQ(test, logic_iomem_add_region(&range, &range_ops), 0);
	base = ioremap(range.start, PORTS_SIZE);
	KUNIT_ASSERT_TRUE(test, !!base);
	KUNIT_ASSERT_EQ(test, kunit_add_action(test, unmap_ports, (void __force *)base), 0);

	return base;
}
#else
static void __iomem *map_ports(struct kunit *test)
{
	return (void __iomem __force *)ports;
}
#endif

static void make_bus(struct kunit *test, struct ramdac_io_bus *io,
		     const struct ramdac_io_layout *layout)
{
	memset(ports, UNTOUCHED, PORTS_SIZE);
	KUNIT_ASSERT_EQ(test, ramdac_io_bus_init(io, map_ports(test), layout, 0), 0);
}

static void layouts(struct kunit *test)
{
	const struct placing *placing = test->param_value;
	u32 data = placing->layout.wide ? 0x1b2c3d : 0x5a;
	struct ramdac_io_bus io;
	u8 expected[PORTS_SIZE];

	make_bus(test, &io, &placing->layout);
	memset(expected, UNTOUCHED, sizeof(expected));
	memcpy(expected + placing->offset, placing->bytes, placing->layout.width);
	io.bus.ops->write(&io.bus, placing->target, 2, data);
	KUNIT_EXPECT_MEMEQ(test, ports, expected, sizeof(expected));

	/* The lanes that the chip does not drive float. */
	for (unsigned int i = 0; i < placing->layout.width; i++)
		ports[placing->offset + i] = placing->bytes[i] ?: 0xff;
	KUNIT_EXPECT_EQ(test, io.bus.ops->read(&io.bus, placing->target, 2), data);
	KUNIT_EXPECT_NULL(test, io.bus.ops->write_packed);
}

static void packed_and_write_only(struct kunit *test)
{
	static const struct ramdac_io_layout layout = {
		4, 4, 24, .big_endian = true, .packed = true, .write_only = true,
	};
	static const u8 expected[] = { UNTOUCHED, 1, 2, 3, 4, UNTOUCHED };
	struct ramdac_io_bus io;

	make_bus(test, &io, &layout);
	io.bus.ops->write_packed(&io.bus, 1, 0x01020304);
	KUNIT_EXPECT_MEMEQ(test, ports + 3, expected, sizeof(expected));
	KUNIT_EXPECT_NULL(test, io.bus.ops->read);
}

static void impossible_layouts(struct kunit *test)
{
	static const struct ramdac_io_layout bad[] = {
		{ 4, 0 }, { 3, 3 }, { 0, 1 }, { 2, 4 }, { 4, 4, .chip_stride = 18 }, { 1, 1, 1 },
		{ 4, 4, 25 }, { 2, 2, .wide = true }, { 4, 4, 9, .wide = true },
		{ 2, 2, .packed = true }, { 4, 4, .wide = true, .packed = true },
	};
	struct ramdac_io_bus io;

	for (unsigned int i = 0; i < ARRAY_SIZE(bad); i++)
		KUNIT_EXPECT_EQ_MSG(test, ramdac_io_bus_init(&io, NULL, &bad[i], 0), -EINVAL,
				    "layout %u", i);
}

static struct kunit_case io_bus_cases[] = {
	KUNIT_CASE_PARAM(layouts, placings_gen_params),
	KUNIT_CASE(packed_and_write_only),
	KUNIT_CASE(impossible_layouts),
	{}
};

static struct kunit_suite io_bus_suite = {
	.name = "ramdac-core-io-bus",
	.test_cases = io_bus_cases,
};

kunit_test_suite(io_bus_suite);
