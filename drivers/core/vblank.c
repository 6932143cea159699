// SPDX-License-Identifier: GPL-2.0-only
/* Vertical blanking, from the board's interrupt or from a timer that stands in for it. */
#include <linux/device.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/rcupdate.h>

#include "core.h"
#include "trace.h"

#define TIMEOUT_FRAMES		3
#define TIMEOUT_SLACK_MS	100
/* After a spell with interrupts off, the timer may be served ahead of an interrupt that works. */
#define TIMES_LATE_WHEN_MISSING	2

/* Never less than asked for, however much of the current jiffy has passed. */
unsigned long ramdac_frames_to_jiffies(const struct ramdac *dac, unsigned int frames)
{
	return usecs_to_jiffies(READ_ONCE(dac->frame_ns) / NSEC_PER_USEC * frames) + 1;
}

unsigned long ramdac_half_timeout(const struct ramdac *dac)
{
	return DIV_ROUND_UP(ramdac_frames_to_jiffies(dac, TIMEOUT_FRAMES) +
			    msecs_to_jiffies(TIMEOUT_SLACK_MS), 2);
}

/* Ticks stay one frame apart. Those that were missed are skipped. */
static void arm_timer(struct ramdac *dac)
{
	ktime_t now = ktime_get();

	if (!ktime_after(dac->next_tick, now))
		dac->next_tick = ktime_add_ns(dac->next_tick, dac->frame_ns);
	if (!ktime_after(dac->next_tick, now))
		dac->next_tick = ktime_add_ns(now, dac->frame_ns);
	hrtimer_start(&dac->timer, dac->next_tick, HRTIMER_MODE_ABS);
}

static bool timer_makes_ticks(const struct ramdac *dac)
{
	return !ramdac_board_ops(dac)->enable_vblank || ramdac_interrupt_has_failed(dac);
}

/* Has the timer look half a frame after the interrupt is due. A board that polls needs none. */
static void expect_interrupt(struct ramdac *dac)
{
	if (ramdac_board_ops(dac)->wait_vblank)
		return;
	dac->next_tick = ktime_add_ns(ktime_get(), dac->frame_ns + dac->frame_ns / 2);
	hrtimer_start(&dac->timer, dac->next_tick, HRTIMER_MODE_ABS);
}

/*
 * The timer cannot be canceled under the lock, which its handler takes. It is not rearmed
 * instead.
 */
void ramdac_update_vblank(struct ramdac *dac)
{
	bool blinking = ramdac_blinks_in_software(dac) && dac->request.power == RAMDAC_POWER_ON;
	bool on = dac->phase == RAMDAC_RUNNING && (dac->vblank_users || dac->pending || blinking);

	lockdep_assert_held(&dac->lock);

	if (on == dac->vblank_on)
		return;
	dac->vblank_on = on;

	if (ramdac_board_ops(dac)->enable_vblank && !dac->interrupt.stuck)
		ramdac_board_ops(dac)->enable_vblank(dac->hw.board, on);
	if (on && timer_makes_ticks(dac))
		arm_timer(dac);
	else if (on)
		expect_interrupt(dac);
}

/* Turns the interrupt off for good, and has the timer take over. The lock is held. */
void ramdac_give_up_interrupt(struct ramdac *dac)
{
	WRITE_ONCE(dac->interrupt.stuck, true);
	if (ramdac_board_ops(dac)->enable_vblank)
		ramdac_board_ops(dac)->enable_vblank(dac->hw.board, false);
	if (dac->vblank_on)
		arm_timer(dac);
}

static void count_frame(struct ramdac *dac)
{
	bool was_hidden = ramdac_blink_hidden(dac);

	WRITE_ONCE(dac->frames, dac->frames + 1);
	if (ramdac_blinks_in_software(dac) && ramdac_blink_hidden(dac) != was_hidden) {
		dac->pending = true;
		dac->only_tables = false;
	}

	if (dac->pending && !atomic_read(&dac->holds)) {
		dac->blankings_started++;
		mod_delayed_work(system_highpri_wq, &dac->flush_work, 0);
	}
}

/* The interrupt may have come, or been turned off, since the timer was set to watch for it. */
static bool timer_is_stale(const struct ramdac *dac)
{
	return ramdac_board_ops(dac)->enable_vblank &&
	       (!dac->vblank_on || ktime_before(ktime_get(), dac->next_tick));
}

static void interrupt_came(struct ramdac *dac)
{
	WRITE_ONCE(dac->interrupt.silent, false);
	dac->interrupt.times_late = 0;
	if (dac->vblank_on)
		expect_interrupt(dac);
	trace_ramdac_vblank(&dac->hw);
	if (dac->test.at_vblank)
		dac->test.at_vblank(dac);
}

/* Returns whether the interrupt, which is late, has been waited for long enough. */
static bool interrupt_is_missing(struct ramdac *dac)
{
	/* Many boards have no retrace while their sync is stopped, which is no fault. */
	if (dac->shadow.power > RAMDAC_POWER_BLANK)
		return true;
	/* An emulated beam stands still until the last vblank's writes are done. */
	if (dac->blankings_started != dac->blankings_done ||
	    ++dac->interrupt.times_late < TIMES_LATE_WHEN_MISSING)
		return false;
	WRITE_ONCE(dac->interrupt.silent, true);
	return true;
}

/* Returns whether the timer stands in for a vblank this time, and sets it again. */
static bool timer_stands_in(struct ramdac *dac)
{
	bool stands_in;

	if (timer_is_stale(dac))
		return false;
	stands_in = timer_makes_ticks(dac) || interrupt_is_missing(dac);
	if (!timer_makes_ticks(dac))
		expect_interrupt(dac);
	else if (dac->vblank_on)
		arm_timer(dac);
	return stands_in;
}

static void log_missing_interrupt(struct ramdac *dac)
{
	static const char text[] = "the vblank interrupt does not come; a timer stands in";
	const struct ramdac_board *board = dac->hw.board;

	if (board->vblank_may_fail)
		dev_info(board->dev, "%s\n", text);
	else
		dev_warn(board->dev, "%s\n", text);
}

static void tick(struct ramdac *dac, bool by_interrupt)
{
	void (*handler)(void *data);
	bool newly_missing;
	void *data;

	guard(rcu)();

	scoped_guard(spinlock_irqsave, &dac->lock) {
		if (dac->phase != RAMDAC_RUNNING ||
		    (by_interrupt ? dac->interrupt.stuck : !timer_stands_in(dac)))
			return;
		if (by_interrupt)
			interrupt_came(dac);
		newly_missing = dac->interrupt.silent && !dac->interrupt.missing_logged;
		dac->interrupt.missing_logged |= newly_missing;
		count_frame(dac);
		handler = dac->handler;
		data = dac->handler_data;
	}

	if (handler)
		handler(data);
	wake_up_all(&dac->wait);
	if (newly_missing)
		log_missing_interrupt(dac);
}

static enum hrtimer_restart timer_tick(struct hrtimer *timer)
{
	tick(container_of(timer, struct ramdac, timer), false);
	return HRTIMER_NORESTART;
}

void ramdac_vblank_init(struct ramdac *dac)
{
	hrtimer_setup(&dac->timer, timer_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}

/**
 * ramdac_handle_vblank() - tell the core that vertical blanking has begun
 * @dac: the DAC
 *
 * Context: the board's interrupt handler, with no lock held that its ops take.
 */
void ramdac_handle_vblank(struct ramdac *dac)
{
	/* A board that has requested the line itself is watched here. */
	if (!dac->interrupt.handler && !ramdac_board_ops(dac)->wait_vblank)
		ramdac_count_interrupt(dac, true);
	tick(dac, true);
}
EXPORT_SYMBOL_GPL(ramdac_handle_vblank);

/**
 * ramdac_vblank_busy() - whether the writes that a vblank started are still going
 * @dac: the DAC
 *
 * An emulated beam waits on this, so that a slow host does not look like a
 * driver that overran blanking.
 *
 * Context: any, but not a bus or board op.
 * Return: true until they are done.
 */
bool ramdac_vblank_busy(struct ramdac *dac)
{
	guard(spinlock_irqsave)(&dac->lock);

	return dac->blankings_started != dac->blankings_done;
}
EXPORT_SYMBOL_GPL(ramdac_vblank_busy);

/**
 * ramdac_vblank_get() - keep vblanks coming until ramdac_vblank_put()
 * @dac: the DAC
 *
 * Context: any.
 */
void ramdac_vblank_get(struct ramdac *dac)
{
	guard(spinlock_irqsave)(&dac->lock);

	dac->vblank_users++;
	ramdac_update_vblank(dac);
}
EXPORT_SYMBOL_GPL(ramdac_vblank_get);

/**
 * ramdac_vblank_put() - undo ramdac_vblank_get()
 * @dac: the DAC
 *
 * Context: any.
 */
void ramdac_vblank_put(struct ramdac *dac)
{
	guard(spinlock_irqsave)(&dac->lock);

	dac->vblank_users--;
	ramdac_update_vblank(dac);
}
EXPORT_SYMBOL_GPL(ramdac_vblank_put);

/**
 * ramdac_set_vblank_handler() - be told of each vblank
 * @dac: the DAC
 * @handler: called in the interrupt, with no lock of the core held; or NULL
 * @data: its argument
 *
 * Context: sleeps until the previous handler has returned.
 */
void ramdac_set_vblank_handler(struct ramdac *dac, void (*handler)(void *data), void *data)
{
	bool had_handler;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		had_handler = dac->handler;
		dac->handler = handler;
		dac->handler_data = data;
	}
	if (had_handler)
		synchronize_rcu();
}
EXPORT_SYMBOL_GPL(ramdac_set_vblank_handler);

/**
 * ramdac_wait_vblank() - wait for the next vertical blanking to begin
 * @dac: the DAC
 *
 * Where the interrupt has failed, this follows the timer that stands in for it.
 *
 * Context: sleeps, for three frames and 100 ms at most.
 * Return: 0, or -ETIMEDOUT if none came.
 */
int ramdac_wait_vblank(struct ramdac *dac)
{
	unsigned int frame = READ_ONCE(dac->frames);

	might_sleep();
	ramdac_vblank_get(dac);
	if (ramdac_board_ops(dac)->wait_vblank && READ_ONCE(dac->phase) == RAMDAC_RUNNING)
		ramdac_board_ops(dac)->wait_vblank(dac->hw.board);
	else
		ramdac_wait_event(dac, READ_ONCE(dac->frames) != frame ||
				  READ_ONCE(dac->phase) == RAMDAC_IDLE);
	ramdac_vblank_put(dac);

	return READ_ONCE(dac->frames) != frame ? 0 : -ETIMEDOUT;
}
EXPORT_SYMBOL_GPL(ramdac_wait_vblank);

/**
 * ramdac_frame_crc() - a checksum of the picture that the monitor gets
 * @dac: the DAC
 * @crc: set to the checksum
 *
 * Context: sleeps.
 * Return: 0, -EOPNOTSUPP without %RAMDAC_HAS_CRC, or the board's error.
 */
int ramdac_frame_crc(struct ramdac *dac, u32 *crc)
{
	if (!ramdac_board_ops(dac)->crc)
		return -EOPNOTSUPP;
	return ramdac_board_ops(dac)->crc(dac->hw.board, crc);
}
EXPORT_SYMBOL_GPL(ramdac_frame_crc);
