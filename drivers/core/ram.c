// SPDX-License-Identifier: GPL-2.0-only
/* Brings the tables of a chip, and those of its board, up to date in the fewest bus cycles. */
#include <linux/minmax.h>

#include "core.h"

/*
 * Entries written in one hold of the lock. One of the board's may take four accesses. Those that
 * are read back cost twice the cycles.
 */
#define BURST_ENTRIES		16
#define VERIFIED_BURST_ENTRIES	8
/* With no address to load, there is time for more. */
#define CONTINUED_BURST_ENTRIES	20
/* Unchanged entries skipped in one hold of the lock. */
#define SCAN_ENTRIES		64
/* A write that met sync is tried again, later each time so as not to keep step with the line. */
#define MAX_RETRIES		8
#define RETRY_DRIFT_NS		1300
#define PACKED_ENTRIES		4

/*
 * One pass over a table. Positions count from @origin and wrap. The lock is
 * dropped between bursts, and the chip's address counter is trusted to be at
 * @address only if no cycle has been made since.
 */
struct pass {
	enum ramdac_ram ram;
	unsigned int first;
	unsigned int origin;
	unsigned int count;
	unsigned int unit;
	bool verify;
	bool three_cycles;	/* a unit is one color, a byte at a time */

	const u32 *encoded;	/* the wanted entries, if nothing stands in for them */
	unsigned int position;
	unsigned int address;
	u64 cycles;
	bool addressed;
	unsigned int retries;
	bool lost;
};

u32 *ramdac_shadow(struct ramdac *dac, enum ramdac_ram ram)
{
	if (ram == RAMDAC_BOARD_PALETTE)
		return dac->shadow.board_palette;
	if (ram == RAMDAC_BOARD_CURSOR_COLORS)
		return dac->shadow.board_cursor_colors;

	switch (ram) {
	case RAMDAC_RAM_PALETTE:
		return dac->shadow.palette;
	case RAMDAC_RAM_OVERLAY:
		return dac->shadow.overlay;
	case RAMDAC_RAM_CURSOR_COLORS:
		return dac->shadow.cursor_colors;
	default:
		return dac->shadow.cursor;
	}
}

static struct ramdac_ram_layout layout_of(const struct ramdac *dac, enum ramdac_ram ram)
{
	if (ram == RAMDAC_BOARD_PALETTE)
		return (struct ramdac_ram_layout){ .end = RAMDAC_PALETTE_SIZE };
	if (ram == RAMDAC_BOARD_CURSOR_COLORS)
		return (struct ramdac_ram_layout){
			.first = RAMDAC_CURSOR_SLOTS - dac->hw.caps.cursor_colors,
			.end = RAMDAC_CURSOR_SLOTS,
		};
	return dac->hw.ram[ram];
}

void ramdac_forget_ram(struct ramdac *dac, enum ramdac_ram ram)
{
	memset32(ramdac_shadow(dac, ram), RAMDAC_UNKNOWN, layout_of(dac, ram).end);
	dac->dirty_rams |= BIT(ram);
}

void ramdac_forget_rams(struct ramdac *dac)
{
	for (enum ramdac_ram ram = 0; ram <= RAMDAC_BOARD_CURSOR_COLORS; ram++)
		ramdac_forget_ram(dac, ram);
}

unsigned int ramdac_entry_bytes(const struct ramdac *dac, enum ramdac_ram ram)
{
	if (ram == RAMDAC_RAM_CURSOR)
		return dac->hw.wiring.gang ? 3 : 1;
	return dac->hw.caps.features & RAMDAC_IS_GRAY ? 1 : 3;
}

static bool is_wide(const struct ramdac *dac)
{
	return dac->hw.wiring.gang == RAMDAC_GANG_24BIT;
}

/* Each chip of a gang picks its own color cycle, but has a cursor of its own. */
static enum ramdac_target byte_target(const struct ramdac *dac, enum ramdac_ram ram,
				      unsigned int byte)
{
	return ram == RAMDAC_RAM_CURSOR && dac->hw.wiring.gang ? RAMDAC_RED + byte : RAMDAC_ALL;
}

void ramdac_read_entries(struct ramdac *dac, enum ramdac_ram ram, unsigned int first,
			 unsigned int count, u32 *values)
{
	unsigned int cycles = is_wide(dac) ? 1 : ramdac_entry_bytes(dac, ram);
	struct ramdac_hw *hw = &dac->hw;

	hw->ops->seek(hw, ram, first, true);
	for (unsigned int i = 0; i < count; i++) {
		values[i] = 0;
		for (unsigned int byte = 0; byte < cycles; byte++)
			values[i] = values[i] << 8 |
				    ramdac_read_raw(hw, byte_target(dac, ram, byte),
						    hw->ram[ram].select);
	}
	if (hw->ops->finish)
		hw->ops->finish(hw, ram);
}

static __always_inline unsigned int entry_at(const struct pass *pass, unsigned int position)
{
	unsigned int index = pass->origin + position;

	return pass->first + (index < pass->count ? index : index - pass->count);
}

static u32 wanted_entry(const struct ramdac *dac, const struct pass *pass, unsigned int entry)
{
	return pass->encoded ? pass->encoded[entry] : ramdac_wanted_entry(dac, pass->ram, entry);
}

/* To be done in each hold of the lock, since a test may have begun. */
static void look_at_request(const struct ramdac *dac, struct pass *pass)
{
	bool own_palette = pass->ram == RAMDAC_RAM_PALETTE && ramdac_shows_own_palette(dac);

	pass->encoded = own_palette ? dac->request.encoded_palette : NULL;
}

static bool unit_differs(struct ramdac *dac, const struct pass *pass, unsigned int position)
{
	unsigned int entry = entry_at(pass, position);
	const u32 *shadow = ramdac_shadow(dac, pass->ram);

	for (unsigned int i = entry; i < entry + pass->unit; i++)
		if (shadow[i] != wanted_entry(dac, pass, i))
			return true;
	return false;
}

static unsigned int unit_cycles(const struct ramdac *dac, const struct pass *pass)
{
	/* Four packed colors take three accesses, as one plain color does. */
	return is_wide(dac) ? 1 : ramdac_entry_bytes(dac, pass->ram);
}

static void write_unit(struct ramdac *dac, const struct pass *pass, unsigned int position)
{
	unsigned int entry = entry_at(pass, position);
	unsigned int select = dac->hw.ram[pass->ram].select;
	unsigned int cycles = unit_cycles(dac, pass);
	u32 *value = ramdac_shadow(dac, pass->ram) + entry;
	struct ramdac_hw *hw = &dac->hw;

	for (unsigned int i = 0; i < pass->unit; i++)
		value[i] = wanted_entry(dac, pass, entry + i);

	if (pass->unit == PACKED_ENTRIES) {
		ramdac_write_packed(hw, select, value[0] << 8 | value[1] >> 16);
		ramdac_write_packed(hw, select, value[1] << 16 | value[2] >> 8);
		ramdac_write_packed(hw, select, value[2] << 24 | value[3]);
	} else if (is_wide(dac)) {
		ramdac_write_raw(hw, RAMDAC_ALL, select, *value);
	} else {
		for (unsigned int byte = 0; byte < cycles; byte++)
			ramdac_write(hw, byte_target(dac, pass->ram, byte), select,
				     *value >> (8 * (cycles - 1 - byte)));
	}
}

/* The usual case, in few instructions: writes colors up to one that is right already. */
static __always_inline unsigned int write_color_run(struct ramdac *dac, const struct pass *pass,
						    unsigned int limit)
{
	unsigned int entry = entry_at(pass, pass->position);
	const u32 *wanted = dac->request.encoded_palette + entry;
	u32 *first = dac->shadow.palette + entry, *held = first;
	const u32 *end = first + min(limit - pass->position, RAMDAC_PALETTE_SIZE - entry);

	for (; held + 4 <= end; held += 4, wanted += 4) {
		u32 a = wanted[0], b = wanted[1], c = wanted[2], d = wanted[3];

		if (held[0] == a || held[1] == b || held[2] == c || held[3] == d)
			break;
		held[0] = a;
		held[1] = b;
		held[2] = c;
		held[3] = d;
	}
	while (held < end && *held != *wanted)
		*held++ = *wanted++;

	if (held != first)
		ramdac_write_colors(&dac->hw, dac->hw.ram[RAMDAC_RAM_PALETTE].select, first,
				    held - first);
	return held - first;
}

/* Goes straight on from the last burst, if nothing has come between. Returns whether it did. */
static __always_inline bool continue_colors(struct ramdac *dac, struct pass *pass)
{
	struct ramdac_hw *hw = &dac->hw;
	unsigned int count;

	if (!pass->three_cycles || !pass->addressed || pass->address != pass->position ||
	    pass->cycles != hw->writes + hw->reads || hw->ops->finish ||
	    !ramdac_shows_own_palette(dac))
		return false;

	count = write_color_run(dac, pass,
				min(pass->position + CONTINUED_BURST_ENTRIES, pass->count));
	pass->position += count;
	pass->address += count;
	pass->cycles += 3 * count;
	return count;
}

/* Get the chip's address to the pass's position: by writing up to it, if that is cheaper. */
static void reach_position(struct ramdac *dac, struct pass *pass)
{
	struct ramdac_hw *hw = &dac->hw;

	if (pass->addressed && pass->cycles == hw->writes + hw->reads &&
	    (pass->position - pass->address) / pass->unit * unit_cycles(dac, pass) <
	    hw->chip->address_cycles) {
		for (; pass->address < pass->position; pass->address += pass->unit)
			write_unit(dac, pass, pass->address);
	} else {
		hw->ops->seek(hw, pass->ram, entry_at(pass, pass->position), false);
	}
}

/* Read a burst back. If some of it was lost, the shadow says so and the pass returns to it. */
static void verify_burst(struct ramdac *dac, struct pass *pass, unsigned int start)
{
	unsigned int first = entry_at(pass, start), count = pass->position - start;
	u32 *shadow = ramdac_shadow(dac, pass->ram) + first;
	u32 found[VERIFIED_BURST_ENTRIES];

	ramdac_read_entries(dac, pass->ram, first, count, found);
	if (!memcmp(found, shadow, count * sizeof(*found))) {
		pass->retries = 0;
		return;
	}

	memcpy(shadow, found, count * sizeof(*found));
	if (pass->retries == MAX_RETRIES) {
		pass->retries = 0;
		pass->lost = true;
		return;
	}
	pass->position = start;
	ramdac_delay(&dac->hw, ++pass->retries * RETRY_DRIFT_NS);
}

static void write_burst(struct ramdac *dac, struct pass *pass)
{
	unsigned int limit = min(pass->position + SCAN_ENTRIES, pass->count);
	struct ramdac_hw *hw = &dac->hw;
	unsigned int start;

	look_at_request(dac, pass);
	while (!unit_differs(dac, pass, pass->position)) {
		pass->position += pass->unit;
		if (pass->position >= limit)
			return;
	}

	start = pass->position;
	limit = min(start + (pass->verify ? VERIFIED_BURST_ENTRIES : BURST_ENTRIES), pass->count);
	reach_position(dac, pass);
	do {
		if (pass->encoded && pass->three_cycles) {
			pass->position += write_color_run(dac, pass, limit);
		} else {
			write_unit(dac, pass, pass->position);
			pass->position += pass->unit;
		}
	} while (pass->position < limit && unit_differs(dac, pass, pass->position));

	pass->addressed = true;
	pass->address = pass->position;
	pass->cycles = hw->writes + hw->reads;

	if (hw->ops->finish)
		hw->ops->finish(hw, pass->ram);
	if (pass->verify)
		verify_burst(dac, pass, start);
}

/* The board's entries are addressed one by one. */
static void write_board_burst(struct ramdac *dac, struct pass *pass)
{
	unsigned int limit = min(pass->position + BURST_ENTRIES, pass->count);
	const struct ramdac_board_ops *ops = ramdac_board_ops(dac);
	u32 *shadow = ramdac_shadow(dac, pass->ram);

	for (; pass->position < limit; pass->position++) {
		unsigned int entry = entry_at(pass, pass->position);
		u32 wanted = wanted_entry(dac, pass, entry);

		if (shadow[entry] == wanted)
			continue;
		shadow[entry] = wanted;
		if (pass->ram == RAMDAC_BOARD_PALETTE)
			ops->set_color(dac->hw.board, entry, wanted);
		else
			ops->color_cursor(dac->hw.board, entry, wanted);
	}
}

/* If the address wraps, a run at the end of the table and one at its start are written as one. */
static unsigned int find_origin(struct ramdac *dac, struct pass *pass)
{
	unsigned int origin = pass->count;

	guard(spinlock_irqsave)(&dac->lock);

	look_at_request(dac, pass);
	if (pass->ram != RAMDAC_RAM_PALETTE || !dac->hw.chip->palette_wraps ||
	    !unit_differs(dac, pass, 0))
		return 0;
	while (origin && unit_differs(dac, pass, origin - pass->unit))
		origin -= pass->unit;
	return origin % pass->count;
}

/*
 * Takes the lock for each burst, and leaves the table dirty if the DAC leaves @phase.
 * Returns false if it gave up on a burst that did not read back.
 */
bool ramdac_write_ram(struct ramdac *dac, enum ramdac_ram ram, enum ramdac_phase phase)
{
	const struct ramdac_hw *hw = &dac->hw;
	bool bytewise = ram == RAMDAC_RAM_PALETTE && ramdac_entry_bytes(dac, ram) == 3 &&
			!is_wide(dac);
	bool packed = bytewise && hw->board->bus->ops->write_packed;
	struct ramdac_ram_layout layout = layout_of(dac, ram);
	struct pass pass = {
		.ram = ram,
		.first = layout.first,
		.count = layout.end - layout.first,
		.unit = packed ? PACKED_ENTRIES : 1,
		.verify = ram == RAMDAC_RAM_CURSOR && hw->cursor_contended &&
			  ramdac_is_readable(dac),
		.three_cycles = bytewise && !packed,
	};

	pass.origin = find_origin(dac, &pass);
	while (pass.position < pass.count) {
		guard(spinlock_irqsave)(&dac->lock);

		if (dac->phase != phase) {
			dac->dirty_rams |= BIT(ram);
			break;
		}
		if (ram >= RAMDAC_BOARD_PALETTE)
			write_board_burst(dac, &pass);
		else if (!continue_colors(dac, &pass))
			write_burst(dac, &pass);
	}
	return !pass.lost;
}
