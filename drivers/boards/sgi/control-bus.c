// SPDX-License-Identifier: GPL-2.0-only
/* The bus on which the REX3 reaches the VC2, the CMAPs, the XMAP9s and the Bt445. */

#include <linux/bitfield.h>
#include <linux/iopoll.h>

#include "newport.h"

#define REX3_BUS_MODE		0x238
#define  BUS_BYTES		GENMASK(1, 0)	/* 0 for four */
#define  BUS_STEP		BIT(3)		/* to the next select after each byte */
#define  BUS_SELECT		GENMASK(6, 4)
#define  BUS_SWAP		BIT(28)
#define REX3_BUS_DATA		0x240

/* A device's number, with the timing of its strobe. */
#define DEVICE(number, timing)	((number) << 7 | (timing))
#define VC2			DEVICE(0, 0x00841000)
#define CMAPS			DEVICE(1, 0x00848000)
#define CMAP(half)		DEVICE(2 + (half), 0x00848000)
#define XMAPS(timing)		DEVICE(4, timing)
#define XMAP_READ(half)		DEVICE(5 + (half), 0x01046000)
#define XMAP_WRITE(half)	DEVICE(5 + (half), 0x01040000)
#define BT445			DEVICE(7, 0x00846000)

#define VC2_SELECT_INDEX	0
#define VC2_SELECT_REGISTER	1
#define VC2_SELECT_RAM		3
#define CMAP_ADDRESS		0
#define CMAP_COLOR		2
#define CMAP_REVISION		6
#define XMAP_FREE_ENTRIES	2
#define XMAP_MODE		5
#define BT445_TABLE		1

#define BUS_TIMEOUT_US		1000
#define XMAP_POLL_US		100

static u32 user_status(struct newport *np)
{
	return rex3_read(np, REX3_USER_STATUS);
}

/* Once the bus has timed out, wait only 1 us, or a palette would keep interrupts off for long. */
static bool begin_transfer(struct newport *np, u32 device, u8 select, unsigned int bytes)
{
	u32 mode = device | FIELD_PREP(BUS_SELECT, select) | FIELD_PREP(BUS_BYTES, bytes % 4);
	u32 status;

	lockdep_assert_held(&np->bus_lock);

	np->bus_hung = readx_poll_timeout_atomic(user_status, np, status,
						 !(status & STATUS_BUS_BUSY), 1,
						 np->bus_hung ? 1 : BUS_TIMEOUT_US);
	if (np->bus_hung)
		return false;
	if (np->bus_mode != mode)
		rex3_write(np, REX3_BUS_MODE, mode);
	/* Stepping changes the select in the register. */
	np->bus_mode = mode & BUS_STEP ? 0 : mode;
	return true;
}

/* The first byte on the bus is the top one of the access, so that must be of the right size. */
static void bus_write(struct newport *np, u32 device, u8 select, unsigned int bytes, u32 value)
{
	if (!begin_transfer(np, device, select, bytes))
		return;
	if (bytes == 3)
		rex3_write(np, REX3_BUS_DATA, value << 8);
	else
		np->access->write(np->access, REX3_BUS_DATA + 4 - bytes, bytes, value);
}

static u16 bus_read(struct newport *np, u32 device, u8 select, unsigned int bytes)
{
	if (!begin_transfer(np, device, select, bytes))
		return 0;
	return np->access->read(np->access, REX3_BUS_DATA + 4 - bytes, bytes);
}

u16 newport_vc2_read(struct newport *np, u8 index)
{
	bus_write(np, VC2, VC2_SELECT_INDEX, 1, index);
	return bus_read(np, VC2 | BUS_STEP, VC2_SELECT_REGISTER, 2);
}

void newport_vc2_write(struct newport *np, u8 index, u16 value)
{
	bus_write(np, VC2 | BUS_STEP, VC2_SELECT_INDEX, 3, index << 16 | value);
}

u16 newport_vc2_read_ram(struct newport *np)
{
	return bus_read(np, VC2, VC2_SELECT_RAM, 2);
}

void newport_vc2_write_ram(struct newport *np, u16 word)
{
	bus_write(np, VC2, VC2_SELECT_RAM, 2, word);
}

u8 newport_cmap_revision(struct newport *np, unsigned int half)
{
	return bus_read(np, CMAP(half), CMAP_REVISION, 1);
}

/* The address should step by itself, but no driver has relied on that. */
void newport_cmap_write(struct newport *np, u16 entry, u32 color)
{
	bus_write(np, CMAPS | BUS_STEP | BUS_SWAP, CMAP_ADDRESS, 2, entry);
	bus_write(np, CMAPS, CMAP_COLOR, 3, color);
}

u8 newport_xmap_read(struct newport *np, unsigned int half, u8 reg)
{
	return bus_read(np, XMAP_READ(half), reg, 1);
}

void newport_xmap_write(struct newport *np, unsigned int half, u8 reg, u8 value)
{
	bus_write(np, XMAP_WRITE(half), reg, 1, value);
}

/* The mode table is written in step with the pixel clock. */
static u32 mode_timing(const struct newport *np)
{
	if (np->mode.timing.pixelclock > 119000000)
		return 0x01040000;
	return np->mode.timing.pixelclock > 59000000 ? 0x02940000 : 0x06300000;
}

/* Returns false, with nothing written, if either chip has no room for it yet. */
bool newport_xmap_write_mode(struct newport *np, u8 entry, u32 mode)
{
	u8 free;

	for (unsigned int half = 0; half < NEWPORT_HALVES; half++)
		if (read_poll_timeout_atomic(newport_xmap_read, free, free || np->bus_hung, 1,
					     XMAP_POLL_US, false, np, half, XMAP_FREE_ENTRIES))
			return false;
	bus_write(np, XMAPS(mode_timing(np)), XMAP_MODE, 4, entry << 24 | mode);
	return !np->bus_hung;
}

/* A color goes as one transfer, which is a third of the accesses and all that MAME takes. */
static void bt445_write(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select,
			u32 data)
{
	struct newport *np = container_of(bus, struct newport, bus);

	guard(spinlock_irqsave)(&np->bus_lock);

	if (select != BT445_TABLE) {
		bus_write(np, BT445, select, 1, data);
		return;
	}
	np->gamma_entry = np->gamma_entry << 8 | data;
	if (++np->gamma_bytes < 3)
		return;
	bus_write(np, BT445, select, 3, np->gamma_entry);
	np->gamma_bytes = 0;
}

static u32 bt445_read(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select)
{
	struct newport *np = container_of(bus, struct newport, bus);

	guard(spinlock_irqsave)(&np->bus_lock);

	return bus_read(np, BT445, select, 1);
}

const struct ramdac_bus_ops newport_bt445_ops = {
	.write = bt445_write,
	.read = bt445_read,
};
