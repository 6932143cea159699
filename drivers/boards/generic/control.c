// SPDX-License-Identifier: GPL-2.0-only
/* Access to the control registers of a described board. */

#include <linux/cleanup.h>
#include <linux/delay.h>

#include <ramdac/io.h>

#include "generic.h"

static u32 control_read(const struct generic_control *control, const struct generic_register *reg)
{
	return ramdac_ioread(control->base + reg->offset, control->width, control->big_endian);
}

static void control_write(const struct generic_control *control, struct generic_register *reg,
			  u32 value)
{
	reg->written = value;
	ramdac_iowrite(value, control->base + reg->offset, control->width, control->big_endian);
}

static u32 control_held(const struct generic_control *control, const struct generic_register *reg)
{
	return control->write_only ? reg->written : control_read(control, reg);
}

static void update_locked(struct generic_control *control, const struct generic_step *step,
			  u32 value)
{
	u32 kept = 0;

	if (step->mask != generic_control_mask(control))
		kept = control_held(control, step->reg);
	control_write(control, step->reg, (kept & ~step->mask) | (value & step->mask));
}

static void control_update(struct generic_control *control, const struct generic_step *step,
			   u32 value)
{
	guard(spinlock_irqsave)(&control->lock);

	update_locked(control, step, value);
}

void generic_run(struct generic_control *control, const struct generic_steps *sequence)
{
	for (unsigned int i = 0; i < sequence->count; i++) {
		const struct generic_step *step = &sequence->step[i];

		control_update(control, step, step->value);
		if (!step->delay_us)
			continue;

		/* A delay counts from when the write arrives, and a bridge may hold that back. */
		if (!control->write_only)
			control_read(control, step->reg);
		if (sequence->may_sleep)
			fsleep(step->delay_us);
		else
			udelay(step->delay_us);
	}
}

bool generic_holds(struct generic_control *control, const struct generic_steps *condition)
{
	for (unsigned int i = 0; i < condition->count; i++) {
		const struct generic_step *step = &condition->step[i];

		if ((control_read(control, step->reg) & step->mask) != step->value)
			return false;
	}
	return true;
}

/* The index registers are put back, since this may come in the middle of a sequence. */
void generic_set_indexed_field(struct generic_control *control, const struct generic_steps *index,
			       const struct generic_steps *field, u32 number)
{
	u32 saved[GENERIC_MAX_INDEX_STEPS];
	const struct generic_step *step;
	unsigned int i;

	guard(spinlock_irqsave)(&control->lock);

	for (i = 0; i < index->count; i++) {
		saved[i] = control_held(control, index->step[i].reg);
		update_locked(control, &index->step[i], index->step[i].value);
	}
	for (step = field->step; step < field->step + field->count; step++)
		update_locked(control, step, number >> step->value << __ffs(step->mask));
	while (i--)
		control_write(control, index->step[i].reg, saved[i]);
}

void generic_set_field(struct generic_control *control, const struct generic_steps *field,
		       u32 number)
{
	generic_set_indexed_field(control, &(struct generic_steps){}, field, number);
}

/* The bits of a number that reach the board through a field. */
u32 generic_field_bits(const struct generic_steps *field)
{
	u32 bits = 0;

	for (unsigned int i = 0; i < field->count; i++)
		bits |= field->step[i].mask >> __ffs(field->step[i].mask) << field->step[i].value;
	return bits;
}
