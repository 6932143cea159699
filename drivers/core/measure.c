// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measurements through a chip's test logic. With the read mask at 0 every pixel
 * shows palette entry 0, which gives the steady input that the logic needs
 * without touching VRAM.
 */
#include <linux/export.h>
#include <linux/math.h>

#include "core.h"

/* How long the outputs must be steady before a comparator is believed. */
#define COMPARATOR_SETTLE_US	5
/* How far into blanking the last pixel has left the longest pipeline. */
#define PIPELINE_CLOCKS		24
#define LIVE_SAMPLES		32

void ramdac_test_show(struct ramdac *dac, const struct ramdac_test *test)
{
	lockdep_assert_held(&dac->mutex);

	scoped_guard(spinlock_irqsave, &dac->lock) {
		bool patterns = dac->test.pattern || test->pattern;

		dac->test = *test;
		dac->dirty_rams |= patterns ? RAMDAC_ALL_RAMS :
				   BIT(RAMDAC_RAM_PALETTE) | BIT(RAMDAC_RAM_CURSOR_COLORS);
	}
	ramdac_flush(dac, RAMDAC_RUNNING);
	/* A flush from elsewhere may have taken part of the work. */
	ramdac_sync(dac);
}

void ramdac_test_end(struct ramdac *dac)
{
	ramdac_test_show(dac, &(struct ramdac_test){});
}

/* Returns the reason why a readout would be meaningless now, or NULL. */
const char *ramdac_test_obstacle(struct ramdac *dac, enum ramdac_probe readout)
{
	const struct ramdac_hw *hw = &dac->hw;
	const struct videomode *vm = &hw->setup.mode.timing;

	if (READ_ONCE(dac->phase) != RAMDAC_RUNNING ||
	    READ_ONCE(dac->request.power) != RAMDAC_POWER_ON)
		return "the output is off";

	if (readout == RAMDAC_PROBE_SIGNATURE) {
		if (!ramdac_board_ops(dac)->enable_vblank)
			return "the board has no vblank interrupt";
		if (vm->pixelclock > hw->chip->signature_max_hz)
			return "not dependable at this clock";
	} else if (BIT(readout) & RAMDAC_PROBES_LEVELS && hw->setup.strobes_comparator) {
		return "the picture drives the pin that strobes it";
	} else if (BIT(readout) & RAMDAC_PROBES_LEVELS && hw->chip->probe_needs_cursor) {
		u32 settling = DIV_ROUND_UP(vm->pixelclock, USEC_PER_SEC / COMPARATOR_SETTLE_US);

		if (!hw->setup.has_cursor)
			return "it needs the cursor, which this mode lacks";
		if (vm->hactive < settling + RAMDAC_CURSOR_SIZE)
			return "lines are too short for the outputs to settle";
	}
	return NULL;
}

/* Runs in the interrupt: a worker might come after blanking has ended. */
static void step_signature(struct ramdac *dac)
{
	struct ramdac_hw *hw = &dac->hw;
	u32 clock_khz;

	if (!dac->test.signature_steps)
		return;

	clock_khz = hw->setup.mode.timing.pixelclock / 1000;
	ramdac_delay(hw, DIV_ROUND_UP(PIPELINE_CLOCKS * (u32)NSEC_PER_MSEC, clock_khz));
	if (--dac->test.signature_steps)
		hw->ops->seed(hw);
	else
		dac->test.signature = hw->ops->read_probe(hw);
}

static int wait_frames(struct ramdac *dac, unsigned int frames)
{
	int err = 0;

	while (frames-- && !err)
		err = ramdac_wait_vblank(dac);
	/* The timer's ticks do not show that there is a raster to measure. */
	return ramdac_interrupt_has_failed(dac) ? -ETIMEDOUT : err;
}

unsigned int ramdac_phases(const struct ramdac *dac)
{
	return dac->hw.chip->signature_by_phase ? dac->hw.setup.mux : 1;
}

/* The signature of one frame of @test, which the caller ends. Fails as ramdac_measure() does. */
int ramdac_take_signature(struct ramdac *dac, struct ramdac_test test, u32 seed)
{
	int err;

	test.readout = RAMDAC_PROBE_SIGNATURE;
	test.at_vblank = step_signature;
	ramdac_test_show(dac, &test);

	ramdac_vblank_get(dac);
	scoped_guard(spinlock_irqsave, &dac->lock) {
		dac->hw.seed = seed;
		dac->test.signature_steps = 2;
	}
	err = wait_frames(dac, 2);
	ramdac_vblank_put(dac);

	guard(spinlock_irqsave)(&dac->lock);

	/* The timer may have stood in for one of the two interrupts. */
	if (dac->test.signature_steps)
		err = -ETIMEDOUT;
	dac->test.signature_steps = 0;
	if (dac->request.power != RAMDAC_POWER_ON)
		return -EAGAIN;
	return err ?: dac->test.signature & 0xffffff;
}

/**
 * ramdac_signature() - take the chip's signature of the picture on show
 * @dac: the DAC
 * @seed: what the signature starts from, as 0xRRGGBB
 * @signatures: filled in. A chip that takes in one pixel of each load gives one for
 *	each place in the load, each of a frame of its own.
 *
 * Context: sleeps.
 * Return: how many signatures there are; -EOPNOTSUPP if chip or board cannot take
 * one; -EAGAIN if the output is off or its clock too fast; or -ETIMEDOUT.
 */
int ramdac_signature(struct ramdac *dac, u32 seed, u32 signatures[RAMDAC_MAX_PHASES])
{
	int result = 0;
	u8 phase;

	if (!ramdac_has_signature(dac))
		return -EOPNOTSUPP;

	guard(mutex)(&dac->mutex);

	if (ramdac_test_obstacle(dac, RAMDAC_PROBE_SIGNATURE))
		return -EAGAIN;
	for (phase = 0; phase < ramdac_phases(dac) && result >= 0; phase++) {
		result = ramdac_take_signature(dac, (struct ramdac_test){ .phase = phase }, seed);
		signatures[phase] = result;
	}
	ramdac_test_end(dac);
	return result < 0 ? result : phase;
}
EXPORT_SYMBOL_GPL(ramdac_signature);

static void wait_until_awake(struct ramdac *dac)
{
	s64 left_us = 0;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		/* Real time says nothing about a bus that keeps its own clock. */
		if (dac->awake_at && dac->hw.board->bus->ops->wait)
			left_us = dac->hw.chip->wake_ms * USEC_PER_MSEC;
		else
			left_us = ktime_us_delta(dac->awake_at, ktime_get());
		dac->awake_at = 0;
	}
	if (left_us > 0)
		ramdac_sleep(&dac->hw, left_us);
}

static int sample(struct ramdac *dac)
{
	guard(spinlock_irqsave)(&dac->lock);

	if (dac->request.power != RAMDAC_POWER_ON)
		return 0;
	/* Other changes still go out during a test, and any write may disturb the outputs. */
	ramdac_delay(&dac->hw, COMPARATOR_SETTLE_US * NSEC_PER_USEC);
	return dac->hw.ops->read_probe(&dac->hw);
}

/*
 * For a readout that may be dark in blanking: gather the bits that are ever lit, all through
 * a frame in steps that drift across the line, until they include those @expected.
 */
static int sample_live(struct ramdac *dac, int expected)
{
	int lit = sample(dac);

	for (int i = 1; i < LIVE_SAMPLES && expected & ~lit; i++) {
		ramdac_sleep(&dac->hw, dac->frame_ns / NSEC_PER_USEC / LIVE_SAMPLES + i);
		lit |= sample(dac);
	}
	return lit;
}

/*
 * Fill the screen with @color and read @readout. The caller ends the test.
 * Returns the result, or -ETIMEDOUT if the raster has stopped, or -EAGAIN if
 * the output was blanked meanwhile.
 */
int ramdac_measure(struct ramdac *dac, enum ramdac_probe readout, struct ramdac_rgb color)
{
	struct ramdac_test test = { .active = true, .readout = readout, .color = color };
	bool first = !dac->test.active || dac->test.readout != readout;
	bool live = readout == RAMDAC_PROBE_INPUTS || dac->hw.chip->probe_is_live;
	int result;

	ramdac_test_show(dac, &test);
	if (BIT(readout) & RAMDAC_PROBES_LEVELS)
		wait_until_awake(dac);

	/*
	 * One retrace latches the cursor; the next frame's middle is in the picture. A live
	 * readout is watched through a frame anyway, and needs only to know that there is one.
	 */
	result = wait_frames(dac, live ? first : 1 + (first && dac->hw.chip->probe_needs_cursor));
	if (result)
		return result;
	if (!live)
		ramdac_sleep(&dac->hw, dac->frame_ns / NSEC_PER_USEC / 2);

	if (readout == RAMDAC_PROBE_INPUTS)
		result = sample_live(dac, ramdac_encode_color(dac, color));
	else
		result = live ? sample_live(dac, 1) : sample(dac);
	return READ_ONCE(dac->request.power) == RAMDAC_POWER_ON ? result : -EAGAIN;
}

static int red_passes_reference(struct ramdac *dac, u8 level)
{
	return ramdac_measure(dac, RAMDAC_PROBE_RED, (struct ramdac_rgb){ .red = level });
}

/**
 * ramdac_sense_monitor() - find out whether a monitor loads the outputs
 * @dac: the DAC
 *
 * Without a monitor's termination a current gives twice the voltage. The
 * answer is believed only if the comparator also tells black from full red.
 * The screen is one color for the four frames or so that this takes.
 *
 * Context: sleeps.
 * Return: what was found; unknown while the output is off.
 */
enum ramdac_monitor ramdac_sense_monitor(struct ramdac *dac)
{
	struct ramdac_hw *hw = &dac->hw;
	int unloaded = -1;

	guard(mutex)(&dac->mutex);

	if (hw->board->ops->sense_monitor)
		return hw->board->ops->sense_monitor(hw->board);
	if (!(hw->probes & BIT(RAMDAC_PROBE_RED)) || ramdac_test_obstacle(dac, RAMDAC_PROBE_RED))
		return RAMDAC_MONITOR_UNKNOWN;

	if (red_passes_reference(dac, 0xff) == 1 && red_passes_reference(dac, 0) == 0) {
		bool pedestal = READ_ONCE(dac->request.controls.pedestal);

		unloaded = red_passes_reference(dac, hw->chip->sense_level[pedestal]);
	}
	ramdac_test_end(dac);

	if (unloaded < 0)
		return RAMDAC_MONITOR_UNKNOWN;
	return unloaded ? RAMDAC_MONITOR_ABSENT : RAMDAC_MONITOR_PRESENT;
}
EXPORT_SYMBOL_GPL(ramdac_sense_monitor);
