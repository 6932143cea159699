// SPDX-License-Identifier: GPL-2.0-only
/* The registers of the chips on the control bus: VC2, CMAPs, XMAP9s and the way to the Bt445. */

#include <linux/math64.h>

#include "parts.h"

enum { VC2_INDEX, VC2_HIGH, VC2_LOW, VC2_RAM };
enum { CMAP_LOW, CMAP_HIGH, CMAP_COLOR, CMAP_REVISION = 6 };
enum { XMAP_CONFIG, XMAP_FREE = 2, XMAP_CURSOR, XMAP_MODE = 5 };

enum { TIMING_TABLE, CURSOR_SHAPE, CURSOR_X, CURSOR_Y, RAM_ADDRESS = 7, CONTROL = 0x10 };

#define CONTROL_KNOWN		(GENMASK(4, 0) | VC2_CURSOR_SHOWN)
#define CMAP_QUEUE_DEPTH	64
#define CMAP_CLOCKS_PER_COLOR	8
#define XMAP_QUEUE_DEPTH	3

static void bad_select(struct newport_stand_in *np, const char *chip,
		       const struct newport_si_cycle *cycle)
{
	complain(np, "%s of %s select %u", cycle->write ? "write" : "read", chip, cycle->select);
}

/* The CMAPs store queued colors in any blanking, of which there is none without timing. */
static void drain_cmaps(struct newport_stand_in *np)
{
	const struct ramdac_model_timing *t = &np->timing;
	u32 line = line_clocks(t), vblank = blank_lines(t) * line, hblank = line - t->hactive;
	u64 frames, blank, slots, passed;
	u32 position;

	frames = div_u64_rem(newport_si_clocks(np), vblank + t->vactive * line, &position);
	blank = frames * (vblank + t->vactive * hblank) + min(position, vblank);
	if (position > vblank) {
		position -= vblank;
		blank += position / line * hblank + max(position % line, t->hactive) - t->hactive;
	}
	slots = div_u64(blank, CMAP_CLOCKS_PER_COLOR);
	passed = np->vc2.control & VC2_TIMING ? slots - np->cmap_slots : 0;
	np->cmap_slots = slots;
	for (unsigned int i = 0; i < 2; i++)
		np->cmap[i].queued -= min_t(u64, np->cmap[i].queued, passed);
}

static u16 *vc2_variable(struct newport_si_vc2 *vc2)
{
	switch (vc2->index) {
	case CURSOR_SHAPE:
		return &vc2->cursor_shape;
	case CURSOR_X:
		return &vc2->cursor_x;
	case CURSOR_Y:
		return &vc2->cursor_y;
	case RAM_ADDRESS:
		return &vc2->ram_address;
	case CONTROL:
		return &vc2->control;
	default:
		return NULL;
	}
}

static u16 vc2_get(struct newport_stand_in *np)
{
	const u16 *variable = vc2_variable(&np->vc2);

	if (variable)
		return *variable;
	if (np->vc2.index != TIMING_TABLE)
		complain(np, "no register %#x of the VC2 is modeled", np->vc2.index);
	return RAM_FRAME;
}

static void vc2_set(struct newport_stand_in *np, u16 value)
{
	u16 *variable = vc2_variable(&np->vc2);

	if (!variable) {
		if (value != vc2_get(np))
			complain(np, "VC2 register %#x, part of the mode, changed", np->vc2.index);
		return;
	}
	if (np->vc2.index == CONTROL) {
		if (value & ~CONTROL_KNOWN)
			complain(np, "VC2 control %#x asks for another mode or cursor", value);
		drain_cmaps(np);
		newport_si_run_beam(np);
		ramdac_model_force_blank(np->si.model, ~value & (VC2_PICTURE | VC2_TIMING));
	}
	if (np->vc2.index == CURSOR_Y)
		np->vc2.latched_x = np->vc2.cursor_x;
	*variable = value;
}

static void vc2_ram_cycle(struct newport_stand_in *np, struct newport_si_cycle *cycle)
{
	struct newport_si_vc2 *vc2 = &np->vc2;
	unsigned int address = vc2->ram_address % ARRAY_SIZE(vc2->ram), i = cycle->position;
	bool low = i % 2;

	if (cycle->length % 2 || cycle->stepping) {
		complain(np, "the VC2's RAM takes whole words, without stepping");
		return;
	}
	vc2->ram_address += low;
	if (!cycle->write)
		cycle->bytes[i] = vc2->ram[address] >> (low ? 0 : 8);
	else if (address < RAM_CURSOR || (address >= RAM_DISPLAY_IDS && address < RAM_FREE))
		complain(np, "firmware's VC2 tables were overwritten at %#x", address);
	else if (low)
		vc2->ram[address] = cycle->bytes[i - 1] << 8 | cycle->bytes[i];
}

static void vc2_cycle(struct newport_stand_in *np, struct newport_si_cycle *cycle)
{
	u8 *byte = &cycle->bytes[cycle->position];

	if (cycle->select == VC2_RAM)
		vc2_ram_cycle(np, cycle);
	else if (cycle->select > VC2_RAM || (cycle->select == VC2_INDEX && !cycle->write))
		bad_select(np, "VC2", cycle);
	else if (!cycle->write)
		*byte = vc2_get(np) >> (cycle->select == VC2_HIGH ? 8 : 0);
	else if (cycle->select == VC2_INDEX)
		np->vc2.index = *byte;
	else if (cycle->select == VC2_HIGH)
		np->vc2.high_byte = *byte;
	else
		vc2_set(np, np->vc2.high_byte << 8 | *byte);
}

/* A color would be stored before the next line is shown, so the queue is only a count. */
static void cmap_color_cycle(struct newport_stand_in *np, struct newport_si_cmap *cmap,
			     bool write, u8 *byte)
{
	u32 *color = &cmap->colors[cmap->address % ARRAY_SIZE(cmap->colors)];

	if (!write)
		*byte = *color >> (16 - 8 * cmap->gun);
	cmap->partial = cmap->partial << 8 | *byte;
	if (++cmap->gun < 3)
		return;
	cmap->gun = 0;
	cmap->address++;
	if (!write)
		return;

	drain_cmaps(np);
	if (cmap->queued == CMAP_QUEUE_DEPTH) {
		complain(np, "the CMAP queue overflowed");
		return;
	}
	cmap->queued++;
	*color = cmap->partial & 0xffffff;
}

static u8 cmap_revision(const struct newport_stand_in_config *config, unsigned int chip)
{
	/* Bit 7 means nothing on the first two revisions, so there it misleads. */
	bool bit7 = config->revision > 1 ? config->planes == 8 : config->planes == 24;

	return (chip ? config->monitor << 4 : bit7 << 7 | config->revision << 4) | 2;
}

static void cmap_cycle(struct newport_stand_in *np, unsigned int chip,
		       struct newport_si_cycle *cycle)
{
	struct newport_si_cmap *cmap = &np->cmap[chip];
	unsigned int shift = cycle->select == CMAP_HIGH ? 8 : 0;
	u8 *byte = &cycle->bytes[cycle->position];

	if (cycle->select == CMAP_COLOR) {
		cmap_color_cycle(np, cmap, cycle->write, byte);
	} else if (cycle->select <= CMAP_HIGH && cycle->write) {
		if (cmap->gun)
			complain(np, "a CMAP color was cut short");
		if (*byte << shift >= ARRAY_SIZE(cmap->colors))
			complain(np, "CMAP address %#x is past the end", *byte << shift);
		cmap->gun = 0;
		cmap->address = (cmap->address & 0xff00 >> shift) | *byte << shift;
	} else if (cycle->select == CMAP_REVISION && !cycle->write) {
		*byte = cmap_revision(&np->config, chip);
	} else {
		bad_select(np, "CMAP", cycle);
	}
}

static bool mode_is_known(struct newport_stand_in *np, u32 mode)
{
	if (mode & ~(MODE_BYPASS | MODE_PAGE | MODE_RGB_MAP | MODE_DEPTH))
		return false;
	if (mode & MODE_RGB_MAP)
		return (mode & MODE_DEPTH) == MODE_DEPTH_24 && np->config.planes == 24;
	return (mode & MODE_DEPTH) == MODE_DEPTH_8;
}

static void xmap_set_mode(struct newport_stand_in *np, unsigned int chip,
			  const struct newport_si_cycle *cycle)
{
	u32 entry = cycle->bytes[0];
	u32 mode = cycle->bytes[1] << 16 | cycle->bytes[2] << 8 | cycle->bytes[3];
	struct newport_si_xmap *xmap = &np->xmap[chip];
	/* Both are slower than the bus, and they differ, so that each must be asked. */
	unsigned int ns = ACCESS_NS * (chip ? 80 : 50);

	if (cycle->length != 4 || cycle->stepping)
		complain(np, "an XMAP9 mode takes one four-byte write");
	else if (cycle->position < 3)
		return;
	else if (entry >= ARRAY_SIZE(xmap->modes) || !mode_is_known(np, mode))
		complain(np, "XMAP9 mode %#x for entry %u on %u planes", mode, entry,
			 np->config.planes);
	else if (!newport_si_queue_add(np, &xmap->queue, XMAP_QUEUE_DEPTH, ns))
		complain(np, "XMAP9 %u had no free queue entry", chip);
	else
		xmap->modes[entry] = mode;
}

static void xmap_write(struct newport_stand_in *np, unsigned int chip,
		       const struct newport_si_cycle *cycle)
{
	struct newport_si_xmap *xmap = &np->xmap[chip];
	u8 value = cycle->bytes[cycle->position];

	switch (cycle->select) {
	case XMAP_CONFIG:
		if ((value ^ xmap->config) & XMAP_8_PLANES)
			complain(np, "the 8-plane bit of XMAP9 %u does not match the board", chip);
		else if ((value ^ xmap->config) & ~XMAP_POP_UP)
			complain(np, "other bits of XMAP9 %u's configuration changed: %#x to %#x",
				 chip, xmap->config, value);
		else
			xmap->config = value;
		break;
	case XMAP_CURSOR:
		xmap->cursor_base = value;
		break;
	case XMAP_MODE:
		xmap_set_mode(np, chip, cycle);
		break;
	default:
		bad_select(np, "XMAP9", cycle);
	}
}

/* How the mode table is read back is not known, so that is refused. */
static u8 xmap_read(struct newport_stand_in *np, struct newport_si_xmap *xmap,
		    const struct newport_si_cycle *cycle)
{
	unsigned int room;

	switch (cycle->select) {
	case XMAP_CONFIG:
		return xmap->config;
	case XMAP_FREE:
		if (ktime_before(ktime_get(), np->xmaps_full_until))
			return 0;
		/* A Gray code, as Linux's <video/newport.h> has it. */
		room = XMAP_QUEUE_DEPTH - newport_si_queue_level(np, &xmap->queue);
		return room ^ room >> 1;
	case XMAP_CURSOR:
		return xmap->cursor_base;
	default:
		bad_select(np, "XMAP9", cycle);
		return 0;
	}
}

static void xmap_cycle(struct newport_stand_in *np, unsigned int chip,
		       struct newport_si_cycle *cycle)
{
	if (cycle->write)
		xmap_write(np, chip, cycle);
	else
		cycle->bytes[cycle->position] = xmap_read(np, &np->xmap[chip], cycle);
}

/* The Bt445's PLL clocks the whole board, and only firmware knows how its port is wired. */
static bool dac_write_allowed(struct newport_stand_in *np, unsigned int select, u8 address,
			      u8 value)
{
	bool control = select == DAC_CONTROLS, command1 = control && address == DAC_COMMAND1;

	if (select == DAC_FIELDS || (control && address >= DAC_VIDCLK && address != DAC_SIGNATURE))
		complain(np, "Bt445 register %u:%02x belongs to firmware", select, address);
	else if (command1 && value & ~peek_dac(np, select, address) & COMMAND1_RESET)
		complain(np, "the Bt445's pipeline was reset");
	else if (command1 && (value & COMMAND1_POWER) == COMMAND1_POWER)
		complain(np, "the Bt445's clocks were stopped");
	else
		return true;
	return false;
}

static void dac_cycle(struct newport_stand_in *np, struct newport_si_cycle *cycle)
{
	struct ramdac_model *model = np->si.model;
	u8 address = ramdac_model_peek(model, 0, RAMDAC_MODEL_ADDRESS, 0);
	u8 *byte = &cycle->bytes[cycle->position];

	newport_si_run_beam(np);
	if (cycle->write) {
		if (dac_write_allowed(np, cycle->select, address, *byte))
			ramdac_model_write(model, 0, cycle->select, *byte);
	} else if (np->config.wrong_dac && cycle->select == DAC_BT458 && !address) {
		*byte = 0x4a;
	} else {
		*byte = ramdac_model_read(model, 0, cycle->select);
	}
}

void newport_si_device_cycle(struct newport_stand_in *np, enum newport_si_device device,
			     struct newport_si_cycle *cycle)
{
	if (device == NEWPORT_SI_VC2)
		vc2_cycle(np, cycle);
	if (device == NEWPORT_SI_BT445)
		dac_cycle(np, cycle);
	for (unsigned int chip = 0; chip < 2; chip++) {
		if (device == NEWPORT_SI_CMAPS || device == NEWPORT_SI_CMAP0 + chip)
			cmap_cycle(np, chip, cycle);
		if (device == NEWPORT_SI_XMAPS || device == NEWPORT_SI_XMAP0 + chip)
			xmap_cycle(np, chip, cycle);
	}
}
