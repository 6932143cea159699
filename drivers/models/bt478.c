// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * A model of the Bt478, which is a Bt471 with its 6/8 pin low. It is the Bt481A of
 * that chip's datasheet without the command registers and the overlay mask.
 * Documentation/adding-a-chip.rst shows this file.
 */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/limits.h>

#include "model-chip.h"

enum { WRITE_ADDRESS, COLOR, MASK, READ_ADDRESS };

/* RS2 turns the palette's selects into the overlay's. */
#define RS2		BIT(2)
#define NO_LOAD		0xff
#define ARMING_READS	4

enum { RULE_MODE, RULE_TRIPLE, RULE_CLOCK, RULE_SELECT, RULE_SET_UP, RULE_SIX_BIT, RULE_COMMAND };

static const struct ramdac_model_rule rules[] = {
	[RULE_MODE] = { "BT478-1", "the address is loaded at the select that fits the access" },
	[RULE_TRIPLE] = { "BT478-2", "each color gets its three cycles, all in one direction" },
	[RULE_CLOCK] = { "BT478-3", "the clock runs during color access, and is within the grade",
			 RAMDAC_MODEL_NEEDS_CLOCKS },
	[RULE_SELECT] = { "BT478-4", "cycles go to selects and overlay colors that exist" },
	[RULE_SET_UP] = { "BT478-5", "the pixel read mask is written after power-up" },
	[RULE_SIX_BIT] = { "BT478-6", "with the 6*/8 pin low, a color has 6 bits" },
	[RULE_COMMAND] = { "BT478-7", "nothing is written to a later chip's command register" },
};

struct bt478 {
	struct model_chip chip;
	struct model_triple triple;
	u8 address;
	u8 mask;

	/* What the rules need to know. */
	u8 loaded_at;
	u8 mask_reads;
	bool mask_written;
};

static const struct model_field fields[] = {
	MODEL_TRIPLE_FIELDS(struct bt478),
	MODEL_FIELD(struct bt478, address, U8_MAX),
	MODEL_FIELD(struct bt478, mask, U8_MAX),
	MODEL_FIELD(struct bt478, loaded_at, U8_MAX),
	MODEL_FIELD(struct bt478, mask_reads, ARMING_READS),
	MODEL_FIELD(struct bt478, mask_written, true),
	{}
};

#define to_bt478(base)	container_of(base, struct bt478, chip)

static void bt478_power_up(struct model_chip *chip)
{
	struct bt478 *bt = to_bt478(chip);

	bt->mask = model_garbage(chip);
	bt->address = model_garbage(chip);
	bt->loaded_at = NO_LOAD;
}

static unsigned int wired(const struct model_chip *chip, unsigned int select)
{
	return model_config(chip)->no_rs2 ? select & ~RS2 : select;
}

/* The pixel clock moves a color between the RAM and the color registers. */
static void transfer(struct bt478 *bt, unsigned int select, bool store)
{
	u32 *color = select & RS2 ? &bt->chip.overlay[bt->address & RAMDAC_MODEL_OL] :
				    &bt->chip.palette[bt->address];

	if (model_beam(&bt->chip)->clock_stopped)
		model_error(&bt->chip, RULE_CLOCK, "a color was accessed with the clock stopped");
	else if (store)
		*color = bt->triple.color;
	else
		bt->triple.color = *color;
	bt->address++;
}

static u8 color_cycle(struct bt478 *bt, unsigned int select, bool write, u8 value)
{
	unsigned int fitting = (write ? WRITE_ADDRESS : READ_ADDRESS) | (select & RS2);
	unsigned int shift = model_config(&bt->chip)->six_bit ? 2 : 0;
	struct model_chip *chip = &bt->chip;

	if (bt->loaded_at != fitting)
		model_error(chip, RULE_MODE, "a color cycle needs an address loaded at select %u",
			    fitting);
	if (select & RS2 && !((bt->address - !write) & RAMDAC_MODEL_OL))
		model_warn(chip, RULE_SELECT, "overlay color 0 is reserved");
	if (value << shift > U8_MAX)
		model_warn(chip, RULE_SIX_BIT, "color byte 0x%02x has more than 6 bits", value);

	if (!write)
		value = model_gun(bt->triple.color, bt->triple.gun) >> shift;
	if (model_triple_step(chip, &bt->triple, RULE_TRIPLE, write, value << shift))
		transfer(bt, select, write);
	return value;
}

/* Returns the select that the chip sees. */
static unsigned int judge_select(struct model_chip *chip, unsigned int select)
{
	if (select != wired(chip, select))
		model_error(chip, RULE_SELECT, "select %u needs RS2, which is grounded", select);
	else if (select == (MASK | RS2))
		model_error(chip, RULE_SELECT, "select %u is reserved", select);
	return wired(chip, select);
}

static void bt478_write(struct model_chip *chip, unsigned int pins, u8 value)
{
	unsigned int select = judge_select(chip, pins);
	struct bt478 *bt = to_bt478(chip);

	if (select == MASK) {
		if (bt->mask_reads == ARMING_READS)
			model_warn(chip, RULE_COMMAND,
				   "0x%02x after four reads goes to the pixel mask: this chip has no command register",
				   value);
		bt->mask = value;
		bt->mask_written = true;
	} else if ((select & ~RS2) == COLOR) {
		color_cycle(bt, select, true, value);
	} else if ((select & ~RS2) != MASK) {
		model_triple_reset(chip, &bt->triple, RULE_TRIPLE, "an address write");
		bt->address = value;
		bt->loaded_at = select;
		if ((select & ~RS2) == READ_ADDRESS)
			transfer(bt, select, false);
	}
	bt->mask_reads = 0;
}

static int bt478_read(struct model_chip *chip, unsigned int pins)
{
	unsigned int select = judge_select(chip, pins);
	struct bt478 *bt = to_bt478(chip);

	if (select == MASK) {
		bt->mask_reads += bt->mask_reads < ARMING_READS;
		return bt->mask;
	}

	bt->mask_reads = 0;
	if ((select & ~RS2) == COLOR)
		return color_cycle(bt, select, false, 0);
	return select == (MASK | RS2) ? MODEL_UNDRIVEN : bt->address;
}

static void bt478_describe(const struct model_chip *chip, unsigned int pins, bool write,
			   struct ramdac_model_target *target)
{
	const struct bt478 *bt = to_bt478(chip);
	unsigned int select = wired(chip, pins);
	/* A read gets the entry that was fetched before the address moved on. */
	u8 entry = bt->address - !write;

	if (select == COLOR)
		model_target(target, RAMDAC_MODEL_PALETTE, "palette", entry, bt->triple.gun);
	else if (select == (COLOR | RS2))
		model_target(target, RAMDAC_MODEL_OVERLAY, "overlay color", entry & RAMDAC_MODEL_OL,
			     bt->triple.gun);
	else if (select == MASK)
		model_target(target, RAMDAC_MODEL_REGISTER, "pixel read mask",
			     RAMDAC_MODEL_REG(MASK, 0), -1);
	else if (select != (MASK | RS2))
		model_target(target, RAMDAC_MODEL_ADDRESS, "address register", 0, -1);
}

static u32 bt478_peek(const struct model_chip *chip, enum ramdac_model_space space,
		      unsigned int index)
{
	if (space == RAMDAC_MODEL_REGISTER && index == RAMDAC_MODEL_REG(MASK, 0))
		return to_bt478(chip)->mask;
	return space == RAMDAC_MODEL_ADDRESS ? to_bt478(chip)->address : 0;
}

static void bt478_check(struct model_chip *chip)
{
	if (model_check_asked(chip) && !to_bt478(chip)->mask_written &&
	    !model_config(chip)->mid_stream)
		model_error(chip, RULE_SET_UP, "the pixel read mask was never written");
	model_check_clocks(chip, RULE_CLOCK, 1);
}

static void bt478_finish(struct model_chip *chip)
{
	model_triple_reset(chip, &to_bt478(chip)->triple, RULE_TRIPLE, "the end of the trace");
}

static void bt478_log_cleared(struct model_chip *chip)
{
	to_bt478(chip)->triple.forgiven = true;
}

static unsigned int bt478_port_bytes(const struct model_chip *chip, unsigned int width)
{
	return width;
}

static void bt478_render(const struct model_chip *chip, const struct model_line *line, u32 *out)
{
	const u32 dacs = model_gray(model_config(chip)->six_bit ? 0xfc : 0xff);
	const u8 *pixels = line->pixels, *overlay = line->overlay;
	const unsigned int width = line->width;
	const u8 mask = to_bt478(chip)->mask;

	for (unsigned int x = 0; x < width; x++)
		out[x] = chip->palette[pixels[x] & mask] & dacs;
	for (unsigned int x = 0; overlay && x < width; x++) {
		u32 color = chip->overlay[overlay[x] & RAMDAC_MODEL_OL] & dacs;

		out[x] = overlay[x] & RAMDAC_MODEL_OL ? color : out[x];
	}
}

static void bt478_outputs(struct model_chip *chip, struct ramdac_model_outputs *outputs)
{
	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++) {
		outputs->sync[gun] = true;
		outputs->pedestal[gun] = model_config(chip)->setup;
	}
}

const struct model_type model_bt478 = {
	.size		= sizeof(struct bt478),
	.selects	= 8,
	.top_khz	= 80000,
	.rules		= rules,
	.num_rules	= ARRAY_SIZE(rules),
	.fields		= fields,
	.power_up	= bt478_power_up,
	.write		= bt478_write,
	.read		= bt478_read,
	.describe	= bt478_describe,
	.peek		= bt478_peek,
	.check		= bt478_check,
	.finish		= bt478_finish,
	.log_cleared	= bt478_log_cleared,
	.port_bytes	= bt478_port_bytes,
	.render		= bt478_render,
	.outputs	= bt478_outputs,
};

const struct ramdac_model_interface model_bt478_interface = {
	.least_ns		= { 50, 50, 0, 10, 10, 10, 10 },
	.recovery_clocks	= 6,
	.address_bytes		= 1,
	.two_strobes		= true,
	.direct_registers	= true,
	.no_multiplexer		= true,
};
