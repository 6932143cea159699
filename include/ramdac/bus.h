/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_BUS_H
#define RAMDAC_BUS_H

#include <linux/types.h>

struct ramdac_bus;

/**
 * enum ramdac_target - which chip enables a bus cycle asserts
 * @RAMDAC_ALL: the only chip, or all three of a gang
 * @RAMDAC_RED: the red chip of a gang on an 8-bit bus
 * @RAMDAC_GREEN: its green chip
 * @RAMDAC_BLUE: its blue chip
 */
enum ramdac_target {
	RAMDAC_ALL,
	RAMDAC_RED,
	RAMDAC_GREEN,
	RAMDAC_BLUE,
};

/**
 * struct ramdac_bus_ops - how cycles reach the chip's MPU port
 *
 * The data is a byte or, on a 24-bit bus, three with red in bits 23:16. All
 * but @wait run under the DAC's spinlock and must neither sleep nor print.
 *
 * @write: one write cycle
 * @read: one read cycle; NULL if the chip cannot be read
 * @write_packed: optional; one CPU access that the board turns into four write
 *	cycles, bits 31:24 first. It is used for the palette, in runs of four
 *	entries that start at a multiple of four.
 * @wait: optional; lets time pass on a bus that keeps its own clock. Any context.
 * @write_colors: optional; does what @write would for the red, green and blue bytes of
 *	one or more 0xRRGGBB, to all chips. A slow CPU needs it to fit a palette in blanking.
 */
struct ramdac_bus_ops {
	void (*write)(struct ramdac_bus *bus, enum ramdac_target target,
		      unsigned int select, u32 data);
	u32 (*read)(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select);
	void (*write_packed)(struct ramdac_bus *bus, unsigned int select, u32 data);
	void (*wait)(struct ramdac_bus *bus, u32 ns);
	void (*write_colors)(struct ramdac_bus *bus, unsigned int select, const u32 *colors,
			     unsigned int count);
};

/**
 * struct ramdac_bus - a chip's MPU port, as the board wires it
 * @ops: the accessors
 * @cycle_ns: the least time from one CPU access to the next; 0 if unknown
 */
struct ramdac_bus {
	const struct ramdac_bus_ops *ops;
	u32 cycle_ns;
};

/**
 * struct ramdac_io_layout - where the ports lie in memory or I/O space
 * @stride: bytes from one register select to the next
 * @width: bytes in each access: 1, 2 or 4
 * @shift: the bit of the accessed word that carries D0
 * @big_endian: the word is big-endian
 * @wide: the data bus has 24 bits
 * @packed: a 32-bit write to the palette port makes four cycles
 * @write_only: reads return nothing useful
 * @chip_stride: for a gang on an 8-bit bus, bytes from the ports that reach
 *	all chips to those of the red one, and on to green and blue
 * @select_map: optional; the position of each register select, in strides
 * @every_lane: a write that is not packed repeats its byte all across the word
 */
struct ramdac_io_layout {
	u32 stride;
	u8 width;
	u8 shift;
	bool big_endian;
	bool wide;
	bool packed;
	bool write_only;
	u32 chip_stride;
	const u8 *select_map;
	bool every_lane;
};

/**
 * struct ramdac_io_bus - a bus in memory or I/O space
 * @bus: what the board hands to the core
 * @base: the mapped ports
 * @layout: how they are laid out
 * @ops: private
 */
struct ramdac_io_bus {
	struct ramdac_bus bus;
	void __iomem *base;
	struct ramdac_io_layout layout;
	struct ramdac_bus_ops ops;
};

int ramdac_io_bus_init(struct ramdac_io_bus *io, void __iomem *base,
		       const struct ramdac_io_layout *layout, u32 cycle_ns);

#endif
