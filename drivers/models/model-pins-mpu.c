// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Chip models: from the levels at the MPU port to bus cycles and the times between edges.
 *
 * A simulator may report the changes of one moment in any order. Whatever the order,
 * such a change counts as before a strobe's fall and after its rise.
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/limits.h>

#include "model-pins.h"

static bool two_strobes(const struct ramdac_model_pins *pins)
{
	return pins->model->part->interface->two_strobes;
}

static void judge(struct ramdac_model_pins *pins, enum ramdac_model_interval interval, u64 ps)
{
	const char *strobe = pins->mpu.fall.wr_n ? "RD*" : "WR*";

	ramdac_model_judge_interval(pins->model, interval, two_strobes(pins) ? strobe : "CE*", ps,
				    0);
}

static void begin(struct pins_mpu *mpu, enum ramdac_model_interval interval, u64 ps)
{
	mpu->open |= BIT(interval);
	mpu->began[interval] = ps;
}

/* U64_MAX if the interval began before the first levels were given. */
static u64 elapsed(const struct pins_mpu *mpu, enum ramdac_model_interval interval, u64 ps)
{
	return mpu->open & BIT(interval) ? ps - mpu->began[interval] : U64_MAX;
}

static void end(struct ramdac_model_pins *pins, enum ramdac_model_interval interval, u64 ps)
{
	judge(pins, interval, elapsed(&pins->mpu, interval, ps));
	pins->mpu.open &= ~BIT(interval);
}

static enum pins_strobe strobe_of(const struct ramdac_model_pins *pins,
				  const struct ramdac_model_mpu *now)
{
	if (two_strobes(pins) && now->rd_n == now->wr_n)
		return STROBE_NONE;
	if (two_strobes(pins))
		return now->wr_n ? STROBE_READ : STROBE_WRITE;
	if (now->ce_n)
		return STROBE_NONE;
	/* R/W is latched as CE* falls. */
	return pins->mpu.strobe ?: now->rw ? STROBE_READ : STROBE_WRITE;
}

static bool is_wide(const struct ramdac_model_pins *pins)
{
	return pins->model->state.config.bus24 && pins->mpu.fall.chip == RAMDAC_MODEL_ALL;
}

static void strobe_falls(struct ramdac_model_pins *pins, const struct ramdac_model_mpu *now)
{
	struct pins_mpu *mpu = &pins->mpu;

	mpu->strobe = strobe_of(pins, now);
	mpu->fall = *now;
	end(pins, RAMDAC_MODEL_RECOVERY, now->ps);
	end(pins, RAMDAC_MODEL_SELECT_SETUP, now->ps);
	begin(mpu, RAMDAC_MODEL_SELECT_HOLD, now->ps);
	if (mpu->strobe != STROBE_READ)
		return;

	model_pins_catch_up(pins, now->ps);
	mpu->driven = is_wide(pins) ? ramdac_model_read24(pins->model, now->select) :
				      ramdac_model_read(pins->model, now->chip, now->select);
}

static void end_write(struct ramdac_model_pins *pins, u64 ps)
{
	struct pins_mpu *mpu = &pins->mpu;
	u64 steady = elapsed(mpu, RAMDAC_MODEL_DATA_SETUP, ps);
	u32 data = steady ? mpu->last.data : mpu->old_data;

	judge(pins, RAMDAC_MODEL_WRITE_LOW, ps - mpu->fall.ps);
	judge(pins, RAMDAC_MODEL_DATA_SETUP, steady ?: mpu->old_data_ps);
	if (steady)
		begin(mpu, RAMDAC_MODEL_DATA_HOLD, ps);
	else
		judge(pins, RAMDAC_MODEL_DATA_HOLD, 0);

	model_pins_catch_up(pins, ps);
	if (is_wide(pins))
		ramdac_model_write24(pins->model, mpu->fall.select, data);
	else
		ramdac_model_write(pins->model, mpu->fall.chip, mpu->fall.select, data);
}

static void strobe_rises(struct ramdac_model_pins *pins, u64 ps)
{
	struct pins_mpu *mpu = &pins->mpu;

	if (mpu->strobe == STROBE_WRITE)
		end_write(pins, ps);
	else
		judge(pins, RAMDAC_MODEL_READ_LOW, ps - mpu->fall.ps);
	mpu->strobe = STROBE_NONE;
	begin(mpu, RAMDAC_MODEL_RECOVERY, ps);
}

static void data_changes(struct ramdac_model_pins *pins, u64 ps)
{
	struct pins_mpu *mpu = &pins->mpu;
	u64 steady = elapsed(mpu, RAMDAC_MODEL_DATA_SETUP, ps);

	if (steady) {
		mpu->old_data = mpu->last.data;
		mpu->old_data_ps = steady;
	}
	end(pins, RAMDAC_MODEL_DATA_HOLD, ps);
	begin(mpu, RAMDAC_MODEL_DATA_SETUP, ps);
}

static void select_changes(struct ramdac_model_pins *pins, u64 ps)
{
	struct pins_mpu *mpu = &pins->mpu;

	/* A write has had no effect yet, so it can begin again. A read has. */
	if (mpu->strobe == STROBE_WRITE && mpu->fall.ps == ps)
		mpu->strobe = STROBE_NONE;
	else
		end(pins, RAMDAC_MODEL_SELECT_HOLD, ps);
	begin(mpu, RAMDAC_MODEL_SELECT_SETUP, ps);
}

/**
 * ramdac_model_pins_mpu() - give the levels at the MPU port, at the start and after any change
 * @pins: the pins
 * @now: the levels. The first ones, and any at time 0, are where the port starts: a
 *	strobe that is low then makes no cycle.
 *
 * A read is made as its strobe falls, and a write as its strobe rises.
 *
 * Return: what the chip drives on the data bus, or RAMDAC_MODEL_FLOATING.
 */
s32 ramdac_model_pins_mpu(struct ramdac_model_pins *pins, const struct ramdac_model_mpu *now)
{
	struct pins_mpu *mpu = &pins->mpu;
	const struct ramdac_model_mpu *last = &mpu->last;
	bool may_fall = mpu->strobe || !strobe_of(pins, last);

	if (!now->ps || !mpu->started) {
		mpu->last = *now;
		mpu->started = true;
		return RAMDAC_MODEL_FLOATING;
	}

	if (two_strobes(pins) && !now->rd_n && !now->wr_n && (last->rd_n || last->wr_n))
		model_error(pins->model->chips[0], MODEL_RULE_STROBES, "RD* and WR* are both low");
	if (mpu->strobe && strobe_of(pins, now) != mpu->strobe)
		strobe_rises(pins, now->ps);
	if (now->data != last->data)
		data_changes(pins, now->ps);
	if (now->select != last->select || (now->rw != last->rw && !two_strobes(pins)))
		select_changes(pins, now->ps);
	if (may_fall && !mpu->strobe && strobe_of(pins, now))
		strobe_falls(pins, now);

	mpu->last = *now;
	return mpu->strobe == STROBE_READ ? mpu->driven : RAMDAC_MODEL_FLOATING;
}
EXPORT_SYMBOL_GPL(ramdac_model_pins_mpu);
