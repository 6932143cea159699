// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Chip models: bus cycles to one chip or to a gang, and looking without touching. */

#include <linux/export.h>
#include <linux/kernel.h>

#include "model-private.h"

/* What the board's pull-ups give when no chip drives the bus. */
#define FLOATING_BUS	0xff

/**
 * ramdac_model_selects() - count the register selects
 * @model: the model
 *
 * Return: 4 or 8. Higher bits of a select reach no pin and are ignored.
 */
unsigned int ramdac_model_selects(const struct ramdac_model *model)
{
	return model->type->selects;
}
EXPORT_SYMBOL_GPL(ramdac_model_selects);

bool model_cycle_shared(const struct model_chip *chip)
{
	return chip->model->shared_cycle;
}

static bool selected(int chip, unsigned int index)
{
	return chip == RAMDAC_MODEL_ALL || chip == (int)index;
}

static void begin_cycle(struct ramdac_model *model, int chip)
{
	model_begin_event(model);
	model->shared_cycle = chip == RAMDAC_MODEL_ALL && model->num_chips > 1 &&
			      !model->state.config.bus24;
}

/* Each chip takes the byte of @lanes that stands where its gun does in a color. */
static void write_cycle(struct ramdac_model *model, int chip, unsigned int select, u32 lanes)
{
	begin_cycle(model, chip);
	for (unsigned int i = 0; i < model->num_chips; i++)
		if (selected(chip, i))
			model->type->write(model->chips[i], select & (model->type->selects - 1),
					   model_gun(lanes, i));

	model->state.written = true;
	model_apply_stuck_bits(model);
	model_changed(model);
}

static u32 read_cycle(struct ramdac_model *model, int chip, unsigned int select)
{
	u32 lanes = model_gray(FLOATING_BUS);

	begin_cycle(model, chip);
	for (unsigned int i = 0; i < model->num_chips; i++) {
		int value;

		if (!selected(chip, i))
			continue;
		value = model->type->read(model->chips[i], select & (model->type->selects - 1));
		if (value != MODEL_UNDRIVEN)
			lanes = model_with_gun(lanes, i, value);
	}
	return lanes;
}

/**
 * ramdac_model_write() - make one write cycle
 * @model: the model
 * @chip: whose CE* is asserted: a chip number or RAMDAC_MODEL_ALL
 * @select: the register select pins
 * @value: the data bus
 */
void ramdac_model_write(struct ramdac_model *model, int chip, unsigned int select, u8 value)
{
	write_cycle(model, chip, select, model_gray(value));
}
EXPORT_SYMBOL_GPL(ramdac_model_write);

/**
 * ramdac_model_read() - make one read cycle
 * @model: the model
 * @chip: whose CE* is asserted: a chip number or RAMDAC_MODEL_ALL
 * @select: the register select pins
 *
 * Return: the data bus: 0xff if no chip drives it; where several do, zeros win.
 */
u8 ramdac_model_read(struct ramdac_model *model, int chip, unsigned int select)
{
	u32 lanes = read_cycle(model, chip, select);

	return lanes & (lanes >> 8) & (lanes >> 16);
}
EXPORT_SYMBOL_GPL(ramdac_model_read);

/**
 * ramdac_model_write24() - write to three chips side by side
 * @model: a gang made with &ramdac_model_config.bus24
 * @select: the register select pins
 * @value: a byte for each chip, red in bits 23:16
 */
void ramdac_model_write24(struct ramdac_model *model, unsigned int select, u32 value)
{
	write_cycle(model, RAMDAC_MODEL_ALL, select, value);
}
EXPORT_SYMBOL_GPL(ramdac_model_write24);

/**
 * ramdac_model_read24() - read from three chips side by side
 * @model: a gang made with &ramdac_model_config.bus24
 * @select: the register select pins
 *
 * Return: a byte from each chip, red in bits 23:16.
 */
u32 ramdac_model_read24(struct ramdac_model *model, unsigned int select)
{
	return read_cycle(model, RAMDAC_MODEL_ALL, select);
}
EXPORT_SYMBOL_GPL(ramdac_model_read24);

static const struct model_chip *one_chip(const struct ramdac_model *model, int chip)
{
	return model->chips[(unsigned int)chip < model->num_chips ? chip : 0];
}

/**
 * ramdac_model_describe() - tell what a cycle would touch, without making it
 * @model: the model
 * @chip: a chip number; RAMDAC_MODEL_ALL describes the first
 * @select: the register select pins
 * @write: the direction
 * @target: filled in
 */
void ramdac_model_describe(const struct ramdac_model *model, int chip, unsigned int select,
			   bool write, struct ramdac_model_target *target)
{
	*target = (struct ramdac_model_target) {
		.space = RAMDAC_MODEL_INVALID,
		.name = "invalid address",
		.gun = -1,
	};
	model->type->describe(one_chip(model, chip), select & (model->type->selects - 1), write,
			      target);
}
EXPORT_SYMBOL_GPL(ramdac_model_describe);

static u32 peek_color(const struct model_chip *chip, enum ramdac_model_space space,
		      unsigned int index)
{
	if (space == RAMDAC_MODEL_PALETTE)
		return chip->palette[index % ARRAY_SIZE(chip->palette)];
	if (space == RAMDAC_MODEL_OVERLAY)
		return chip->overlay[index % ARRAY_SIZE(chip->overlay)];
	return chip->cursor_color[index % ARRAY_SIZE(chip->cursor_color)];
}

/**
 * ramdac_model_peek() - look inside a chip, without a bus cycle
 * @model: the model
 * @chip: a chip number, or RAMDAC_MODEL_ALL for a gang's combined color and
 *	otherwise the first chip
 * @space: which kind of storage
 * @index: the entry
 *
 * Return: a color as the DACs would get it, the address, or a byte.
 */
u32 ramdac_model_peek(const struct ramdac_model *model, int chip, enum ramdac_model_space space,
		      unsigned int index)
{
	u32 color = 0;

	if (space != RAMDAC_MODEL_PALETTE && space != RAMDAC_MODEL_OVERLAY &&
	    space != RAMDAC_MODEL_CURSOR_COLOR)
		return model->type->peek(one_chip(model, chip), space, index);
	if (chip != RAMDAC_MODEL_ALL || model->num_chips == 1)
		return peek_color(one_chip(model, chip), space, index);

	for (unsigned int i = 0; i < model->num_chips; i++)
		color = color << 8 |
			model_gun(peek_color(model->chips[i], space, index), MODEL_GREEN);
	return color;
}
EXPORT_SYMBOL_GPL(ramdac_model_peek);

bool model_triple_step(struct model_chip *chip, struct model_triple *triple, unsigned int rule,
		       bool write, u8 value)
{
	if (!triple->gun) {
		triple->writing = write;
		triple->forgiven = false;
	} else if (triple->writing != write) {
		model_warn(chip, rule, "reads and writes are mixed within one color");
	}

	if (write)
		triple->color = model_with_gun(triple->color, triple->gun, value);
	triple->gun = (triple->gun + 1) % RAMDAC_MODEL_GUNS;
	return !triple->gun;
}

void model_triple_reset(struct model_chip *chip, struct model_triple *triple, unsigned int rule,
			const char *cause)
{
	if (triple->gun && !triple->forgiven)
		model_error(chip, rule, "%s cut off a color after %u of its 3 cycles", cause,
			    triple->gun);
	triple->gun = 0;
}
