// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Chip models: making, copying and powering them, faults, and the output pins. */

#include <linux/bits.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <ramdac/version.h>

#include "model-private.h"

#define DEFAULT_CRYSTAL_HZ	20000000

/* Output currents with RSET at 523 ohms. */
#define SYNC_UA			7620
#define PEDESTAL_UA		1440
#define FULL_SCALE_UA		17620
#define TERMINATION_OHMS	75

static const struct model_part parts[] = {
#define MODEL_PART(chip, count) \
	{ MODEL_NAME_##count(chip), &model_##chip, &model_##chip##_interface, count },
#include "model-list.h"
};

/**
 * ramdac_model_name() - list the names that ramdac_model_create() knows
 * @index: counts from 0
 *
 * Return: a name, or NULL past the last.
 */
const char *ramdac_model_name(unsigned int index)
{
	return index < ARRAY_SIZE(parts) ? parts[index].name : NULL;
}
EXPORT_SYMBOL_GPL(ramdac_model_name);

static struct ramdac_model *model_alloc(const struct model_part *part)
{
	struct ramdac_model *model = kvzalloc(sizeof(*model), GFP_KERNEL);

	if (!model)
		return ERR_PTR(-ENOMEM);

	model->part = part;
	model->type = part->type;
	model->num_chips = part->chips;
	for (unsigned int i = 0; i < part->chips; i++) {
		model->chips[i] = kzalloc(part->type->size, GFP_KERNEL);
		if (!model->chips[i]) {
			ramdac_model_destroy(model);
			return ERR_PTR(-ENOMEM);
		}
	}
	return model;
}

bool model_accepts(const struct model_part *part, const struct ramdac_model_config *config)
{
	if (config->bus24 && !(part->type->mono && part->chips > 1))
		return false;
	return !part->type->accepts || part->type->accepts(config);
}

static struct ramdac_model *model_create(const struct model_part *part,
					 const struct ramdac_model_config *given)
{
	struct ramdac_model_config config = {};
	struct ramdac_model *model;

	if (given)
		config = *given;
	if (!config.grade_khz)
		config.grade_khz = part->type->top_khz;
	if (!config.crystal_hz)
		config.crystal_hz = DEFAULT_CRYSTAL_HZ;
	if (!model_accepts(part, &config))
		return ERR_PTR(-EINVAL);

	model = model_alloc(part);
	if (IS_ERR(model))
		return model;

	model->state.config = config;
	model->state.random = config.seed;
	ramdac_model_power_cycle(model);
	return model;
}

/**
 * ramdac_model_create() - make a freshly powered chip, or a gang of three
 * @name: such as "bt459" or "bt457x3"
 * @config: the part and its wiring, or NULL for the usual
 *
 * Context: may sleep.
 * Return: the model. It fails with ENOENT for an unknown name, EINVAL if there is
 * no such part or wiring, or ENOMEM.
 */
struct ramdac_model *ramdac_model_create(const char *name,
					 const struct ramdac_model_config *config)
{
	for (unsigned int i = 0; name && i < ARRAY_SIZE(parts); i++)
		if (!strcmp(name, parts[i].name))
			return model_create(&parts[i], config);
	return ERR_PTR(-ENOENT);
}
EXPORT_SYMBOL_GPL(ramdac_model_create);

/**
 * ramdac_model_destroy() - free a model or a clone
 * @model: the model; the result of a failed call is ignored
 */
void ramdac_model_destroy(struct ramdac_model *model)
{
	if (!model || IS_ERR(model))
		return;

	for (unsigned int i = 0; i < model->num_chips; i++)
		kfree(model->chips[i]);
	kvfree(model);
}
EXPORT_SYMBOL_GPL(ramdac_model_destroy);

/**
 * ramdac_model_clone() - make room for snapshots of a model
 * @model: the model. Only what never changes is read, so no lock is needed.
 *
 * Context: may sleep.
 * Return: a freshly powered model of the same kind, without hooks. It fails
 * with ENOMEM.
 */
struct ramdac_model *ramdac_model_clone(const struct ramdac_model *model)
{
	struct ramdac_model *clone = model_alloc(model->part);

	if (!IS_ERR(clone))
		ramdac_model_power_cycle(clone);
	return clone;
}
EXPORT_SYMBOL_GPL(ramdac_model_clone);

/**
 * ramdac_model_snapshot() - copy a model's state, a few kilobytes for each chip
 * @clone: from ramdac_model_clone() of @model; keeps its own log and hooks
 * @model: the model
 */
void ramdac_model_snapshot(struct ramdac_model *clone, const struct ramdac_model *model)
{
	clone->state = model->state;
	for (unsigned int i = 0; i < model->num_chips; i++) {
		memcpy(clone->chips[i], model->chips[i], model->type->size);
		clone->chips[i]->model = clone;
	}
	model_changed(clone);
}
EXPORT_SYMBOL_GPL(ramdac_model_snapshot);

/* A counter through an integer hash, so that neighboring seeds give unrelated garbage. */
u32 model_garbage(struct model_chip *chip)
{
	u32 x = chip->model->state.random += 0x9e3779b9;

	x = (x ^ x >> 16) * 0x85ebca6b;
	x = (x ^ x >> 13) * 0xc2b2ae35;
	return x ^ x >> 16;
}

static void scramble_colors(struct model_chip *chip, u32 *colors, unsigned int count)
{
	while (count--) {
		u32 garbage = model_garbage(chip);

		*colors++ = chip->model->type->mono ? model_gray(garbage) : garbage >> 8;
	}
}

/**
 * ramdac_model_power_cycle() - lose all that the chips hold, and get new garbage
 * @model: the model. Its wiring, timing, faults and log stay.
 */
void ramdac_model_power_cycle(struct ramdac_model *model)
{
	for (unsigned int i = 0; i < model->num_chips; i++) {
		struct model_chip *chip = model->chips[i];

		memset(chip, 0, model->type->size);
		chip->model = model;
		chip->index = i;
		scramble_colors(chip, chip->palette, ARRAY_SIZE(chip->palette));
		scramble_colors(chip, chip->overlay, ARRAY_SIZE(chip->overlay));
		scramble_colors(chip, chip->cursor_color, ARRAY_SIZE(chip->cursor_color));
		model->type->power_up(chip);
	}
	model->state.written = false;
	model_apply_stuck_bits(model);
	model_changed(model);
}
EXPORT_SYMBOL_GPL(ramdac_model_power_cycle);

/**
 * ramdac_model_chips() - count the chips
 * @model: the model
 *
 * Return: 1, or 3 for a gang.
 */
unsigned int ramdac_model_chips(const struct ramdac_model *model)
{
	return model->num_chips;
}
EXPORT_SYMBOL_GPL(ramdac_model_chips);

/**
 * ramdac_model_set_hooks() - set the calls back to the owner
 * @model: the model
 * @hooks: copied; either hook may be NULL
 */
void ramdac_model_set_hooks(struct ramdac_model *model, const struct ramdac_model_hooks *hooks)
{
	model->hooks = *hooks;
}
EXPORT_SYMBOL_GPL(ramdac_model_set_hooks);

/* Where the bits of a color on the monitor lie in one chip's palette. */
static u32 chip_bits(const struct model_chip *chip, u32 bits)
{
	if (model_ganged(chip))
		return model_gray(model_gun(bits, chip->index));
	return chip->model->type->mono ? model_gray(bits | bits >> 8 | bits >> 16) :
					 bits & MODEL_MAX_COLOR;
}

void model_apply_stuck_bits(struct ramdac_model *model)
{
	const struct ramdac_model_faults *faults = &model->state.faults;

	for (unsigned int i = 0; i < model->num_chips; i++) {
		struct model_chip *chip = model->chips[i];

		chip->palette[faults->stuck_entry] &= ~chip_bits(chip, faults->stuck_low);
		chip->palette[faults->stuck_entry] |= chip_bits(chip, faults->stuck_high);
	}
}

/**
 * ramdac_model_set_faults() - break or mend the hardware
 * @model: the model
 * @faults: replaces the earlier faults
 */
void ramdac_model_set_faults(struct ramdac_model *model, const struct ramdac_model_faults *faults)
{
	model->state.faults = *faults;
	model_apply_stuck_bits(model);
	model->prepared = false;
}
EXPORT_SYMBOL_GPL(ramdac_model_set_faults);

/**
 * ramdac_model_connect_monitor() - plug the monitor in or pull it out
 * @model: the model
 * @connected: whether its load is on the outputs; without it their voltage doubles
 */
void ramdac_model_connect_monitor(struct ramdac_model *model, bool connected)
{
	model->state.no_monitor = !connected;
}
EXPORT_SYMBOL_GPL(ramdac_model_connect_monitor);

unsigned int model_level_mv(const struct model_chip *chip, unsigned int gun, int code, bool sync,
			    bool pedestal)
{
	const struct model_state *state = &chip->model->state;
	unsigned int ua = 0;

	if (model_ganged(chip)) {
		/* Only green goes to the monitor; the other two are grounded. */
		if (gun != MODEL_GREEN)
			return 0;
		gun = chip->index;
	}
	if (state->faults.dead_dacs & BIT(gun) || code == RAMDAC_MODEL_LEVEL_SYNC)
		return 0;

	if (sync && !state->config.no_sync)
		ua += SYNC_UA;
	if (code >= 0)
		ua += (pedestal ? PEDESTAL_UA : 0) + code * FULL_SCALE_UA / 255;
	return DIV_ROUND_CLOSEST(ua * TERMINATION_OHMS, state->no_monitor ? 1000 : 2000);
}

/**
 * ramdac_model_outputs() - look at the output pins
 * @model: the model
 * @outputs: filled in; for a gang, each gun is the one that its chip drives
 */
void ramdac_model_outputs(struct ramdac_model *model, struct ramdac_model_outputs *outputs)
{
	memset(outputs, 0, sizeof(*outputs));
	model_begin_event(model);
	model->type->outputs(model->chips[0], outputs);

	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++) {
		if (model->num_chips > 1) {
			struct ramdac_model_outputs own = {};

			model->type->outputs(model->chips[gun], &own);
			outputs->sync[gun] = own.sync[MODEL_GREEN];
			outputs->pedestal[gun] = own.pedestal[MODEL_GREEN];
		}
		if (model->state.config.no_sync)
			outputs->sync[gun] = false;
	}
}
EXPORT_SYMBOL_GPL(ramdac_model_outputs);

/**
 * ramdac_model_sample_sense() - read SENSE* as a program would, judging whether it is stable
 * @model: the model
 *
 * Return: true if the pin is high; false also on a chip that has none.
 */
bool ramdac_model_sample_sense(struct ramdac_model *model)
{
	struct ramdac_model_outputs outputs;

	ramdac_model_outputs(model, &outputs);
	if (model->type->judge_sense)
		model->type->judge_sense(model->chips[0]);
	return outputs.sense;
}
EXPORT_SYMBOL_GPL(ramdac_model_sample_sense);

/**
 * ramdac_model_level_mv() - measure an analog output
 * @model: the model
 * @gun: 0 to 2
 * @code: the DAC's input, RAMDAC_MODEL_LEVEL_BLANK or RAMDAC_MODEL_LEVEL_SYNC
 *
 * Return: millivolts, with sync and pedestal as the chip is set now.
 */
unsigned int ramdac_model_level_mv(struct ramdac_model *model, unsigned int gun, int code)
{
	bool ganged = model->num_chips > 1;
	struct ramdac_model_outputs outputs;

	ramdac_model_outputs(model, &outputs);
	if (gun >= RAMDAC_MODEL_GUNS || outputs.powered_down)
		return 0;

	return model_level_mv(model->chips[ganged ? gun : 0], ganged ? MODEL_GREEN : gun, code,
			      outputs.sync[gun], outputs.pedestal[gun]);
}
EXPORT_SYMBOL_GPL(ramdac_model_level_mv);

const struct ramdac_model_config *model_config(const struct model_chip *chip)
{
	return &chip->model->state.config;
}

const void *model_variant(const struct model_chip *chip)
{
	return chip->model->type->variant;
}

bool model_ganged(const struct model_chip *chip)
{
	return chip->model->num_chips > 1;
}

MODULE_DESCRIPTION("Software models of Brooktree RAMDACs");
MODULE_LICENSE("Dual MIT/GPL");
MODULE_VERSION(RAMDAC_VERSION);
