// SPDX-License-Identifier: GPL-2.0-only
/* Checks the rows of a sequence, condition or field against the control window. */

#include <linux/device.h>
#include <linux/stringify.h>

#include "generic.h"

#define MAX_DELAY_US		1000000
#define MAX_QUICK_DELAY_US	10

static struct generic_register *find_register(struct generic *card, u32 offset)
{
	struct generic_register *reg;

	list_for_each_entry(reg, &card->control.registers, node)
		if (reg->offset == offset)
			return reg;

	reg = devm_kzalloc(card->board.dev, sizeof(*reg), GFP_KERNEL);
	if (reg) {
		reg->offset = offset;
		list_add(&reg->node, &card->control.registers);
	}
	return reg;
}

static const char *step_fault(const struct generic *card, enum generic_type type, u32 offset,
			      const struct generic_step *step)
{
	const struct resource *window = card->windows[GENERIC_CONTROL];
	const u32 width = card->control.width;

	if ((u64)offset + width > resource_size(window))
		return "the register lies outside the control window";
	if ((window->start + offset) & (width - 1))
		return "the register is not aligned to control-width";
	if (!step->mask)
		return "the mask has no bit in the register";
	if (type == GENERIC_FIELD && step->value > 31)
		return "the shift is over 31";
	if (type != GENERIC_FIELD && (step->value & ~step->mask))
		return "the value has bits outside the mask or the register";
	if (step->delay_us > MAX_DELAY_US)
		return "the delay is over a second";
	if (type == GENERIC_QUICK_SEQUENCE && step->delay_us > MAX_QUICK_DELAY_US)
		return "the delay is over " __stringify(MAX_QUICK_DELAY_US) " us";
	return NULL;
}

/* Turns @count rows of numbers into @steps, or refuses them under the name @label. */
int generic_make_steps(struct generic *card, const char *label, enum generic_type type,
		       const u32 *row, unsigned int count, struct generic_steps *steps)
{
	const unsigned int cells = generic_row_cells(type);

	if (!card->windows[GENERIC_CONTROL])
		return generic_refuse(card, label, "needs a control window");

	steps->count = count;
	steps->may_sleep = type == GENERIC_SEQUENCE;
	steps->step = devm_kcalloc(card->board.dev, steps->count, sizeof(*steps->step), GFP_KERNEL);
	if (!steps->step)
		return -ENOMEM;

	for (unsigned int i = 0; i < steps->count; i++, row += cells) {
		struct generic_step *step = &steps->step[i];
		const char *fault;

		step->value = row[1];
		step->mask = row[2] & generic_control_mask(&card->control);
		step->delay_us = cells > 3 ? row[3] : 0;
		fault = step_fault(card, type, row[0], step);
		if (fault)
			return generic_refuse(card, label, "row %u: %s", i + 1, fault);

		step->reg = find_register(card, row[0]);
		if (!step->reg)
			return -ENOMEM;
	}
	return 0;
}
