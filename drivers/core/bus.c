// SPDX-License-Identifier: GPL-2.0-only
/* Every bus cycle passes through here, to be counted, traced and spaced. */
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/io.h>

#include "core.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define ALL_LANES 0x010101

/* Busy-wait; for the few microseconds that can be spent under the lock. */
void ramdac_delay(struct ramdac_hw *hw, u32 ns)
{
	struct ramdac_bus *bus = hw->board->bus;

	if (bus->ops->wait)
		bus->ops->wait(bus, ns);
	else
		ndelay(ns);
	trace_ramdac_wait(hw, ns);
}

void ramdac_sleep(struct ramdac_hw *hw, u32 us)
{
	struct ramdac_bus *bus = hw->board->bus;

	might_sleep();
	if (bus->ops->wait)
		bus->ops->wait(bus, us * NSEC_PER_USEC);
	else
		fsleep(us);
	trace_ramdac_wait(hw, us * NSEC_PER_USEC);
}

static void recover(struct ramdac_hw *hw)
{
	if (hw->recovery_ns)
		ramdac_delay(hw, hw->recovery_ns);
}

/*
 * The pause counts from when a write arrives, and a bridge may hold it back. A read pushes
 * it through, but one of the chip would itself come too soon, so it is one of VRAM.
 */
static void recover_from_write(struct ramdac_hw *hw)
{
	if (hw->recovery_ns && hw->board->vram.is_iomem) {
		/* VRAM may be mapped for write combining, which lets a read overtake. */
		mb();
		readb(hw->board->vram.vaddr_iomem);
	}
	recover(hw);
}

void ramdac_write_raw(struct ramdac_hw *hw, enum ramdac_target target, unsigned int select,
		      u32 data)
{
	struct ramdac_bus *bus = hw->board->bus;

	bus->ops->write(bus, target, select, data);
	hw->writes++;
	trace_ramdac_write(hw, target, select, data);
	recover_from_write(hw);
}

u32 ramdac_read_raw(struct ramdac_hw *hw, enum ramdac_target target, unsigned int select)
{
	struct ramdac_bus *bus = hw->board->bus;
	u32 data = bus->ops->read(bus, target, select);

	hw->reads++;
	trace_ramdac_read(hw, target, select, data);
	recover(hw);
	return data;
}

void ramdac_write_packed(struct ramdac_hw *hw, unsigned int select, u32 data)
{
	struct ramdac_bus *bus = hw->board->bus;

	bus->ops->write_packed(bus, select, data);
	hw->writes++;
	for (int shift = 24; shift >= 0; shift -= 8)
		trace_ramdac_write(hw, RAMDAC_ALL, select, (u8)(data >> shift));
	recover_from_write(hw);
}

/* Three cycles for each color, on an 8-bit bus. */
void ramdac_write_colors(struct ramdac_hw *hw, unsigned int select, const u32 *colors,
			 unsigned int count)
{
	struct ramdac_bus *bus = hw->board->bus;

	if (bus->ops->write_colors && !hw->recovery_ns && !trace_ramdac_write_enabled()) {
		bus->ops->write_colors(bus, select, colors, count);
		hw->writes += 3 * count;
		return;
	}
	for (; count; count--, colors++)
		for (int shift = 16; shift >= 0; shift -= 8)
			ramdac_write_raw(hw, RAMDAC_ALL, select, (u8)(*colors >> shift));
}

/**
 * ramdac_write() - make a write cycle
 * @hw: the chip
 * @target: which of a gang; on a 24-bit bus all three get the byte
 * @select: the register select
 * @data: the byte
 *
 * Context: a chip op, which runs under the DAC's lock.
 */
void ramdac_write(struct ramdac_hw *hw, enum ramdac_target target, unsigned int select, u8 data)
{
	if (hw->wiring.gang == RAMDAC_GANG_24BIT)
		ramdac_write_raw(hw, RAMDAC_ALL, select, data * ALL_LANES);
	else
		ramdac_write_raw(hw, target, select, data);
}
EXPORT_SYMBOL_GPL(ramdac_write);

/**
 * ramdac_read() - make a read cycle
 * @hw: the chip, on a bus that can be read
 * @target: which of a gang; on a 24-bit bus all three see the cycle
 * @select: the register select
 *
 * Context: a chip op, which runs under the DAC's lock.
 * Return: the byte.
 */
u8 ramdac_read(struct ramdac_hw *hw, enum ramdac_target target, unsigned int select)
{
	if (hw->wiring.gang == RAMDAC_GANG_24BIT)
		return ramdac_read_raw(hw, RAMDAC_ALL, select) >> (8 * (RAMDAC_BLUE - target));
	return ramdac_read_raw(hw, target, select);
}
EXPORT_SYMBOL_GPL(ramdac_read);

/**
 * ramdac_bus_cycles() - count the CPU's accesses to the chip so far
 * @dac: the DAC
 * @writes: set to the writes
 * @reads: set to the reads
 *
 * Context: any.
 */
void ramdac_bus_cycles(struct ramdac *dac, u64 *writes, u64 *reads)
{
	guard(spinlock_irqsave)(&dac->lock);

	*writes = dac->hw.writes;
	*reads = dac->hw.reads;
}
EXPORT_SYMBOL_GPL(ramdac_bus_cycles);
