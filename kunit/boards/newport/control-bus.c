// SPDX-License-Identifier: GPL-2.0-only
/* The REX3's control bus: byte lanes, timing, and the queue in front of it. */

#include "parts.h"

#define BUS_LENGTH	GENMASK(1, 0)
#define BUS_STEP	BIT(3)
#define BUS_SELECT	GENMASK(6, 4)
#define BUS_DEVICE	GENMASK(10, 7)
#define BUS_ACKNOWLEDGE	BIT(12)
#define BUS_STROBE	GENMASK(17, 13)
#define BUS_HOLD	GENMASK(22, 18)
#define BUS_SET_UP	GENMASK(27, 23)
#define BUS_SWAP	BIT(28)
#define BUS_UNKNOWN	(GENMASK(31, 29) | BIT(11) | BIT(2))

#define XMAP_MODE_TABLE	5

/* Writes of mode and data alike. Linux's newport_con makes up to 10 without waiting. */
#define QUEUE_DEPTH	16
#define TRANSFER_NS	(ACCESS_NS * 4)
#define CYCLE_NS	30

static bool is_xmap(unsigned int device)
{
	return device >= NEWPORT_SI_XMAPS && device <= NEWPORT_SI_XMAP1;
}

static u32 fastest_timing(struct newport_stand_in *np, unsigned int device,
			  const struct newport_si_cycle *cycle)
{
	if (device == NEWPORT_SI_VC2)
		return 0x00841000;
	if (device == NEWPORT_SI_BT445)
		return 0x00846000;
	if (!is_xmap(device))
		return 0x00848000;
	if (!cycle->write)
		return 0x01046000;
	if (cycle->select != XMAP_MODE_TABLE || np->timing.pixel_khz > 119000)
		return 0x01040000;
	return np->timing.pixel_khz > 59000 ? 0x02940000 : 0x06300000;
}

/* Slower is always safe, but only the VC2 acknowledges, and it must be waited for. */
static bool timing_suits(u32 mode, u32 fastest)
{
	return !((mode ^ fastest) & BUS_ACKNOWLEDGE) &&
	       (mode & BUS_STROBE) >= (fastest & BUS_STROBE) &&
	       (mode & BUS_HOLD) >= (fastest & BUS_HOLD) &&
	       (mode & BUS_SET_UP) >= (fastest & BUS_SET_UP);
}

static unsigned int transfer_length(u32 mode)
{
	return FIELD_GET(BUS_LENGTH, mode) ?: 4;
}

static unsigned int transfer_ns(u32 mode)
{
	unsigned int cycles = FIELD_GET(BUS_SET_UP, mode) + FIELD_GET(BUS_STROBE, mode) +
			      FIELD_GET(BUS_HOLD, mode);

	return TRANSFER_NS + transfer_length(mode) * cycles * CYCLE_NS;
}

static bool may_transfer(struct newport_stand_in *np, const struct newport_si_cycle *cycle,
			 u32 lane, int size)
{
	u32 mode = np->bus_mode;
	unsigned int device = FIELD_GET(BUS_DEVICE, mode);

	if (lane + size != 4 || (size != 4 && size != cycle->length) || size == 3)
		complain(np, "wrong byte lanes: %d bytes at +%u for a transfer of %u", size, lane,
			 cycle->length);
	else if (mode & BUS_UNKNOWN || (mode & BUS_SWAP && cycle->length == 3))
		complain(np, "unknown control bus mode %#x", mode);
	else if (device >= NEWPORT_SI_DEVICES)
		complain(np, "there is no device %u", device);
	else if (!cycle->write && (device == NEWPORT_SI_CMAPS || device == NEWPORT_SI_XMAPS))
		complain(np, "device %u is write-only", device);
	else if (!timing_suits(mode, fastest_timing(np, device, cycle)))
		complain(np, "wrong timing for device %u: mode %#x, needs %#x", device, mode,
			 fastest_timing(np, device, cycle));
	else
		return true;
	return false;
}

/* Where byte @position of the transfer lies in an access of @size bytes. */
static unsigned int lane_shift(u32 mode, int size, unsigned int position)
{
	if (mode & BUS_SWAP)
		position = transfer_length(mode) - 1 - position;
	return 8 * (size - 1 - position);
}

static struct newport_si_cycle first_cycle(u32 mode, bool write)
{
	return (struct newport_si_cycle) {
		.write = write,
		.select = FIELD_GET(BUS_SELECT, mode),
		.length = transfer_length(mode),
		.stepping = mode & BUS_STEP,
	};
}

/* A select that has stepped stays so until the mode is written again. */
static void transfer(struct newport_stand_in *np, struct newport_si_cycle *cycle)
{
	for (; cycle->position < cycle->length; cycle->position++) {
		newport_si_device_cycle(np, FIELD_GET(BUS_DEVICE, np->bus_mode), cycle);
		cycle->select = (cycle->select + cycle->stepping) % 8;
	}
	np->bus_mode = u32_replace_bits(np->bus_mode, cycle->select, BUS_SELECT);
}

static void enqueue(struct newport_stand_in *np, unsigned int ns)
{
	if (!newport_si_queue_add(np, &np->bus_queue, QUEUE_DEPTH, ns))
		complain(np, "too many writes while the control bus was busy");
}

void newport_si_bus_set_mode(struct newport_stand_in *np, u32 mode)
{
	enqueue(np, 0);
	np->bus_mode = mode;
}

void newport_si_bus_write(struct newport_stand_in *np, u32 lane, int size, u32 value)
{
	struct newport_si_cycle cycle = first_cycle(np->bus_mode, true);

	if (!may_transfer(np, &cycle, lane, size))
		return;
	if (size > cycle.length && value << 8 * cycle.length) {
		complain(np, "wrong byte lanes: only the top %u bytes of %#010x are sent",
			 cycle.length, value);
		return;
	}

	for (unsigned int i = 0; i < cycle.length; i++)
		cycle.bytes[i] = value >> lane_shift(np->bus_mode, size, i);
	np->bus_writes[FIELD_GET(BUS_DEVICE, np->bus_mode)]++;
	enqueue(np, transfer_ns(np->bus_mode));
	transfer(np, &cycle);
}

/* The CPU stalls until the writes before it and the read itself are done. */
u32 newport_si_bus_read(struct newport_stand_in *np, u32 lane, int size)
{
	struct newport_si_cycle cycle = first_cycle(np->bus_mode, false);
	u32 value;

	if (!may_transfer(np, &cycle, lane, size))
		return 0;
	while (!np->hung && newport_si_queue_level(np, &np->bus_queue))
		np->now_ns += ACCESS_NS;
	np->now_ns += transfer_ns(np->bus_mode);
	transfer(np, &cycle);

	/* The lanes that carry nothing hold garbage. */
	value = size > cycle.length ? 0xc3c3c3c3 >> 8 * cycle.length : 0;
	for (unsigned int i = 0; i < cycle.length; i++)
		value |= (u32)cycle.bytes[i] << lane_shift(np->bus_mode, size, i);
	return value;
}
