// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The Bt481A as its MPU port sees it: color RAM, masks and the ways to its command registers. */

#include <linux/kernel.h>
#include <linux/limits.h>

#include "bt481a.h"

enum bt481a_select {
	SELECT_WRITE_ADDRESS,
	SELECT_COLOR,
	SELECT_MASK,
	SELECT_READ_ADDRESS,
	SELECT_COMMAND_A = 6,
};

/* RS2 turns the palette's selects into the overlay's. */
#define RS2			BIT(2)
#define NO_LOAD			0xff

/* What select 2 reaches while command A bit 0 is set, by address. */
enum bt481a_indirect {
	PIXEL_MASK,
	OVERLAY_MASK,
	COMMAND_B,
	INDIRECT_REGISTERS
};

#define ARMING_READS		4
#define CLOCKS_BETWEEN_CYCLES	6
#define WAKE_NS			1000000000

#define RULE(name, number, needs, summary) \
	[BT481A_RULE_##name] = { "BT481-" #number, summary, RAMDAC_MODEL_##needs }

static const struct ramdac_model_rule bt481a_rules[BT481A_RULES] = {
	RULE(MODE, 1, NEEDS_BUS, "Load the address through the select that fits the access"),
	RULE(TRIPLE, 2, NEEDS_BUS, "Finish each red, green, blue triple"),
	RULE(CLOCK, 3, NEEDS_CLOCKS, "Color access needs a running clock, and 6 clocks of rest"),
	RULE(RESERVED, 4, NEEDS_BUS, "Use no reserved bit, mode code or overlay color"),
	RULE(INDIRECT, 5, NEEDS_BUS, "Load address 0 to 2 at select 0 for each indirect access"),
	RULE(OVERLAY_MASK, 6, NEEDS_BUS, "Follow an overlay mask write with a pixel mask write"),
	RULE(NO_RS2, 7, NEEDS_BUS, "Without RS2, reach command A by exactly four mask reads"),
	RULE(RATE, 8, NEEDS_CLOCKS, "Keep the input clock within the limit of the mode"),
	RULE(INDEX_BYTE, 9, UNSEEN, "At 32 bits, clear or mask the fourth byte unless it is meant"),
	RULE(SIX_BIT, 10, NEEDS_BUS, "8-bit color needs command B bit 1 and the 6*/8 pin"),
	RULE(SENSE, 11, NEEDS_BEAM, "Sample SENSE* without sync, once the outputs have settled"),
	RULE(SET_UP, 12, NEEDS_BUS, "Write both masks after power-up"),
};

static void bt481a_power_up(struct model_chip *chip)
{
	struct bt481a *bt = to_bt481a(chip);

	bt->command_b = BT481A_B_SYNC | BT481A_B_8BIT;
	bt->loaded_at = NO_LOAD;
	bt->address = model_garbage(chip);
	bt->triple.color = model_garbage(chip) & 0xffffff;
	bt->pixel_mask = model_garbage(chip);
	bt->overlay_mask = model_garbage(chip) & RAMDAC_MODEL_OL;
	bt->next_overlay_mask = bt->overlay_mask;
}

/* The select that the chip acts on, after the board's wiring and the two ways round it. */
static unsigned int effective_select(const struct bt481a *bt, unsigned int select, bool write)
{
	if (model_config(&bt->chip)->no_rs2)
		select &= ~RS2;
	if (bt->command_a & BT481A_A_RS2)
		select |= RS2;
	if (write && select == SELECT_MASK && bt->mask_reads >= ARMING_READS)
		return SELECT_COMMAND_A;
	return select;
}

static unsigned int indirect_register(const struct bt481a *bt)
{
	return bt->command_a & BT481A_A_EXTENDED ? bt->address : PIXEL_MASK;
}

static void bt481a_describe(const struct model_chip *chip, unsigned int select, bool write,
			    struct ramdac_model_target *target)
{
	static const char *const names[INDIRECT_REGISTERS] = {
		"pixel read mask", "overlay mask", "command register B",
	};
	static const char *const loads[] = {
		"palette write address", "palette read address",
		"overlay write address", "overlay read address",
	};
	const struct bt481a *bt = to_bt481a(chip);
	unsigned int reg = indirect_register(bt);
	/* A read gets the entry that was fetched before the address moved on. */
	u8 entry = bt->address - !write;

	select = effective_select(bt, select, write);
	switch (select) {
	case SELECT_COLOR:
		model_target(target, RAMDAC_MODEL_PALETTE, "palette", entry, bt->triple.gun);
		break;
	case SELECT_COLOR | RS2:
		model_target(target, RAMDAC_MODEL_OVERLAY, "overlay color", entry & RAMDAC_MODEL_OL,
			     bt->triple.gun);
		break;
	case SELECT_MASK:
		if (reg < INDIRECT_REGISTERS)
			model_target(target, RAMDAC_MODEL_REGISTER, names[reg],
				     RAMDAC_MODEL_REG(SELECT_MASK, reg), -1);
		break;
	case SELECT_COMMAND_A:
		model_target(target, RAMDAC_MODEL_REGISTER, "command register A",
			     RAMDAC_MODEL_REG(SELECT_COMMAND_A, 0), -1);
		break;
	default:
		model_target(target, RAMDAC_MODEL_ADDRESS,
			     write ? loads[select / 2] : "address register", 0, -1);
	}
}

static u32 bt481a_peek(const struct model_chip *chip, enum ramdac_model_space space,
		       unsigned int index)
{
	const struct bt481a *bt = to_bt481a(chip);

	if (space == RAMDAC_MODEL_ADDRESS)
		return bt->address;
	if (space != RAMDAC_MODEL_REGISTER)
		return 0;

	switch (index) {
	case RAMDAC_MODEL_REG(SELECT_MASK, PIXEL_MASK):
		return bt->pixel_mask;
	case RAMDAC_MODEL_REG(SELECT_MASK, OVERLAY_MASK):
		return bt->next_overlay_mask;
	case RAMDAC_MODEL_REG(SELECT_MASK, COMMAND_B):
		return bt->command_b;
	case RAMDAC_MODEL_REG(SELECT_COMMAND_A, 0):
		return bt->command_a;
	}
	return 0;
}

static u32 *addressed_color(struct bt481a *bt, unsigned int select)
{
	if (select & RS2)
		return &bt->chip.overlay[bt->address & RAMDAC_MODEL_OL];
	return &bt->chip.palette[bt->address];
}

/* The pixel clock moves colors between the RAM and the color registers. */
static void transfer(struct bt481a *bt, unsigned int select, bool store)
{
	u32 khz = model_timing(&bt->chip)->input_khz, gap_ns = model_config(&bt->chip)->bus_gap_ns;
	u32 *color = addressed_color(bt, select);

	if (khz && gap_ns && (u64)khz * gap_ns < CLOCKS_BETWEEN_CYCLES * 1000000)
		bt481a_error(bt, CLOCK, "%u ns between cycles is under 6 clocks at %u kHz", gap_ns,
			     khz);

	if (model_beam(&bt->chip)->clock_stopped)
		bt481a_error(bt, CLOCK, "color $%02x accessed with the clock stopped", bt->address);
	else if (store)
		*color = bt->triple.color;
	else
		bt->triple.color = *color;
	bt->address++;
}

static void load_address(struct bt481a *bt, unsigned int select, u8 value)
{
	model_triple_reset(&bt->chip, &bt->triple, BT481A_RULE_TRIPLE, "an address write");
	bt->address = value;
	bt->loaded_at = select;
	bt->address_moved = false;
	if ((select & ~RS2) == SELECT_READ_ADDRESS)
		transfer(bt, select, false);
}

static void judge_overlay_mask(struct bt481a *bt)
{
	if (bt->overlay_mask_pending)
		bt481a_error(bt, OVERLAY_MASK, "overlay mask $%x still awaits a pixel mask write",
			     bt->next_overlay_mask);
}

static void judge_color_cycle(struct bt481a *bt, unsigned int select, bool write)
{
	u8 fitting = (write ? SELECT_WRITE_ADDRESS : SELECT_READ_ADDRESS) | (select & RS2);

	if (bt->loaded_at != fitting)
		bt481a_error(bt, MODE, "%s %s without an address loaded at select %u",
			     select & RS2 ? "overlay" : "palette", write ? "write" : "read",
			     fitting);
	if (select & RS2 && !((bt->address - !write) & RAMDAC_MODEL_OL))
		bt481a_warn(bt, RESERVED, "overlay color 0 is reserved");
	if (bt->command_a & BT481A_A_EXTENDED)
		bt481a_warn(bt, INDIRECT, "command A bit 0 was left set");
	judge_overlay_mask(bt);
}

/* Returns the byte that a read gets. In 6-bit mode the bus carries the top six bits. */
static u8 color_cycle(struct bt481a *bt, unsigned int select, bool write, u8 value)
{
	unsigned int shift = bt481a_command_b(bt) & BT481A_B_8BIT ? 0 : 2;

	judge_color_cycle(bt, select, write);
	if (!write)
		value = model_gun(bt->triple.color, bt->triple.gun) >> shift;
	else if (value << shift > 0xff)
		bt481a_warn(bt, SIX_BIT, "color byte $%02x written in 6-bit mode", value);

	/* Whoever goes on with the last owner's triple has to finish it. */
	bt->triple.forgiven = false;
	bt->address_moved = true;
	if (model_triple_step(&bt->chip, &bt->triple, BT481A_RULE_TRIPLE, write, value << shift))
		transfer(bt, select, write);
	return value;
}

static enum bt481a_fault indirect_fault(const struct bt481a *bt)
{
	if (!(bt->command_a & BT481A_A_EXTENDED))
		return BT481A_FAULT_NONE;
	if (bt->loaded_at != SELECT_WRITE_ADDRESS)
		return BT481A_FAULT_SELECT;
	if (bt->address >= INDIRECT_REGISTERS)
		return BT481A_FAULT_RANGE;
	return bt->address_moved ? BT481A_FAULT_STALE : BT481A_FAULT_NONE;
}

static void report_indirect(struct bt481a *bt, enum bt481a_fault fault)
{
	if (fault == BT481A_FAULT_SELECT)
		bt481a_error(bt, INDIRECT, "indirect access without an address loaded at select 0");
	else if (fault == BT481A_FAULT_RANGE)
		bt481a_error(bt, INDIRECT, "there is no indirect register $%02x", bt->address);
	else if (fault == BT481A_FAULT_STALE)
		bt481a_warn(bt, INDIRECT, "indirect access without loading the address again");
}

/*
 * A select 2 read may be for its value or only to arm the flag, and then any
 * address will do. Which it was shows when the run of reads ends.
 */
static void end_mask_reads(struct bt481a *bt)
{
	report_indirect(bt, bt->read_fault);
	bt->read_fault = BT481A_FAULT_NONE;
	bt->mask_reads = 0;
	bt->flag_in_doubt = false;
}

static int read_mask(struct bt481a *bt)
{
	unsigned int reg = indirect_register(bt);

	if (bt->mask_reads < ARMING_READS)
		bt->mask_reads++;
	else
		bt->flag_in_doubt = true;
	bt->read_fault = indirect_fault(bt);

	if (reg >= INDIRECT_REGISTERS)
		return model_garbage(&bt->chip) & 0xff;
	return bt481a_peek(&bt->chip, RAMDAC_MODEL_REGISTER, RAMDAC_MODEL_REG(SELECT_MASK, reg));
}

static void write_command_b(struct bt481a *bt, u8 value)
{
	u8 before = bt481a_command_b(bt);

	if (value & BT481A_B_RESERVED)
		bt481a_error(bt, RESERVED, "command B $%02x sets reserved bit 7", value);
	if (model_config(&bt->chip)->six_bit && (value & ~BT481A_B_8BIT) != before)
		bt481a_warn(bt, SIX_BIT, "command B $%02x has no effect with 6*/8 low", value);

	bt->command_b = value;
	if (before & ~bt481a_command_b(bt) & BT481A_B_SLEEP)
		bt->awake_ns = model_beam(&bt->chip)->ns + WAKE_NS;
}

static void write_mask(struct bt481a *bt, u8 value)
{
	report_indirect(bt, indirect_fault(bt));

	switch (indirect_register(bt)) {
	case PIXEL_MASK:
		bt->pixel_mask = value;
		bt->pixel_mask_written = true;
		bt->overlay_mask = bt->next_overlay_mask;
		bt->overlay_mask_pending = false;
		break;
	case OVERLAY_MASK:
		bt->next_overlay_mask = value & RAMDAC_MODEL_OL;
		bt->overlay_mask_pending = true;
		bt->overlay_mask_written = true;
		break;
	case COMMAND_B:
		write_command_b(bt, value);
		break;
	}

	if (bt->command_a & BT481A_A_EXTENDED) {
		bt->address++;
		bt->address_moved = true;
	}
}

static void write_command_a(struct bt481a *bt, u8 value)
{
	u8 changed = bt->command_a ^ value;

	if (value & BT481A_A_RESERVED)
		bt481a_error(bt, RESERVED, "command A $%02x sets reserved bit 3", value);
	if (!model_bt481a_mode(value))
		bt481a_error(bt, RESERVED, "command A $%02x selects no pixel mode", value);

	/* A mode change may pass through A0. Only a mode that comes back was dropped by mistake. */
	if (changed & value & BT481A_A_EXTENDED) {
		bt->mode_before = bt->command_a & BT481A_A_MODE;
	} else if (changed & BT481A_A_EXTENDED && changed & BT481A_A_MODE &&
		   (value & BT481A_A_MODE) == bt->mode_before && !bt->inherited_a0 &&
		   !model_beam(&bt->chip)->blanked) {
		bt481a_warn(bt, INDIRECT, "the pixel mode was lost while command A bit 0 was set");
	}
	if (changed & BT481A_A_EXTENDED)
		bt->inherited_a0 = false;
	bt->command_a = value;
}

static void judge_select(struct bt481a *bt, unsigned int select)
{
	if (select & RS2 && model_config(&bt->chip)->no_rs2)
		bt481a_error(bt, NO_RS2, "select %u used on a board that grounds RS2", select);
}

static void bt481a_write(struct model_chip *chip, unsigned int pins, u8 value)
{
	struct bt481a *bt = to_bt481a(chip);
	unsigned int select = effective_select(bt, pins, true);

	judge_select(bt, pins);
	if (select != effective_select(bt, pins, false)) {
		if (bt->flag_in_doubt)
			bt481a_warn(bt, NO_RS2, "more reads came between the four and this write");
		bt->read_fault = BT481A_FAULT_NONE;
	}
	end_mask_reads(bt);

	if (select == SELECT_COMMAND_A) {
		write_command_a(bt, value);
	} else if (select == SELECT_MASK) {
		write_mask(bt, value);
	} else if ((select & ~RS2) == SELECT_COLOR) {
		color_cycle(bt, select, true, value);
	} else {
		load_address(bt, select, value);
		return;
	}
	bt->written_ns = model_beam(chip)->ns;
}

static int bt481a_read(struct model_chip *chip, unsigned int pins)
{
	struct bt481a *bt = to_bt481a(chip);
	unsigned int select = effective_select(bt, pins, false);

	judge_select(bt, pins);
	if (select == SELECT_MASK)
		return read_mask(bt);

	/* Only a write is said to clear the flag. */
	if (bt->mask_reads < ARMING_READS)
		end_mask_reads(bt);
	else
		bt->flag_in_doubt = true;

	if (select == SELECT_COMMAND_A)
		return bt->command_a;
	if ((select & ~RS2) == SELECT_COLOR)
		return color_cycle(bt, select, false, 0);
	return bt->address;
}

static void bt481a_check(struct model_chip *chip)
{
	struct bt481a *bt = to_bt481a(chip);

	/* At a retrace, or while A0 is set, the pixel mask write may be the very next cycle. */
	if (model_check_asked(chip) && !(bt->command_a & BT481A_A_EXTENDED))
		judge_overlay_mask(bt);
	if (model_check_asked(chip) && !model_config(chip)->mid_stream &&
	    !bt->pixel_mask_written && model_bt481a_uses_mask(bt))
		bt481a_error(bt, SET_UP, "the pixel read mask was never written");
	model_bt481a_judge_clock(bt);
}

static void bt481a_finish(struct model_chip *chip)
{
	struct bt481a *bt = to_bt481a(chip);

	model_triple_reset(chip, &bt->triple, BT481A_RULE_TRIPLE, "the end");
	report_indirect(bt, bt->read_fault);
	judge_overlay_mask(bt);
	if (bt->command_a & BT481A_A_EXTENDED)
		bt481a_warn(bt, INDIRECT, "command A bit 0 was left set");
	if (bt->command_a & BT481A_A_RS2)
		bt481a_warn(bt, NO_RS2, "command A bit 2 was left set");
	if (bt->mask_reads >= ARMING_READS)
		bt481a_warn(bt, NO_RS2, "four mask reads left the command A flag set");
	if (!bt->overlay_mask_written && !model_config(chip)->mid_stream &&
	    !model_beam(chip)->blanked)
		bt481a_warn(bt, SET_UP,
			    "the overlay mask was never written, which matters if OL0-OL3 are used");
}

/* With no reset pin, a new owner can only abandon what the last one left half done. */
static void bt481a_log_cleared(struct model_chip *chip)
{
	struct bt481a *bt = to_bt481a(chip);

	bt->triple.forgiven = true;
	bt->inherited_a0 = true;
	bt->read_fault = BT481A_FAULT_NONE;
	bt->overlay_mask_pending = false;
}

static const struct model_field fields[] = {
	MODEL_TRIPLE_FIELDS(struct bt481a),
	MODEL_FIELD(struct bt481a, address, U8_MAX),
	MODEL_FIELD(struct bt481a, loaded_at, U8_MAX),
	MODEL_FIELD(struct bt481a, address_moved, true),
	MODEL_FIELD(struct bt481a, command_a, U8_MAX),
	MODEL_FIELD(struct bt481a, command_b, U8_MAX),
	MODEL_FIELD(struct bt481a, mode_before, U8_MAX),
	MODEL_FIELD(struct bt481a, inherited_a0, true),
	MODEL_FIELD(struct bt481a, pixel_mask, U8_MAX),
	MODEL_FIELD(struct bt481a, overlay_mask, RAMDAC_MODEL_OL),
	MODEL_FIELD(struct bt481a, next_overlay_mask, RAMDAC_MODEL_OL),
	MODEL_FIELD(struct bt481a, overlay_mask_pending, true),
	MODEL_FIELD(struct bt481a, pixel_mask_written, true),
	MODEL_FIELD(struct bt481a, overlay_mask_written, true),
	MODEL_FIELD(struct bt481a, mask_reads, ARMING_READS),
	MODEL_FIELD(struct bt481a, flag_in_doubt, true),
	MODEL_FIELD(struct bt481a, read_fault, BT481A_FAULT_STALE),
	MODEL_FIELD(struct bt481a, written_ns, U64_MAX),
	MODEL_FIELD(struct bt481a, awake_ns, U64_MAX),
	{}
};

const struct model_type model_bt481a = {
	.size		= sizeof(struct bt481a),
	.selects	= 8,
	.top_khz	= 110000,
	.rules		= bt481a_rules,
	.num_rules	= BT481A_RULES,
	.fields		= fields,
	.power_up	= bt481a_power_up,
	.write		= bt481a_write,
	.read		= bt481a_read,
	.describe	= bt481a_describe,
	.peek		= bt481a_peek,
	.check		= bt481a_check,
	.finish		= bt481a_finish,
	.log_cleared	= bt481a_log_cleared,
	.port_bytes	= model_bt481a_port_bytes,
	.load_shape	= model_bt481a_load_shape,
	.render		= model_bt481a_render,
	.outputs	= model_bt481a_outputs,
	.judge_sense	= model_bt481a_judge_sense,
};

const struct ramdac_model_interface model_bt481a_interface = {
	.least_ns		= { 50, 50, 0, 10, 10, 10, 10 },
	.recovery_clocks	= CLOCKS_BETWEEN_CYCLES,
	.address_bytes		= 1,
	.two_strobes		= true,
	.direct_registers	= true,
	.no_multiplexer		= true,
};
