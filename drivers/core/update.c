// SPDX-License-Identifier: GPL-2.0-only
/* Decides when recorded changes go out, and sends them. */
#include <linux/export.h>
#include <linux/printk.h>

#include <ramdac/member.h>

#include "core.h"
#include "trace.h"

#define GROUP(...) { RAMDAC_MEMBER(struct ramdac_output, __VA_ARGS__) }

static const struct {
	u8 offset;
	u8 size;
} groups[RAMDAC_NR_GROUPS] = {
	[RAMDAC_GROUP_TEST] = GROUP(test),
	[RAMDAC_GROUP_VIEW] = GROUP(view),
	[RAMDAC_GROUP_CONTROLS] = GROUP(controls),
	[RAMDAC_GROUP_MASKS] = GROUP(masks),
	[RAMDAC_GROUP_WINDOW] = GROUP(window),
	[RAMDAC_GROUP_POSITION] = GROUP(position),
	[RAMDAC_GROUP_CURSOR] = GROUP(cursor),
};

static void move_board_cursor(struct ramdac *dac)
{
	const struct ramdac_output *out = &dac->hw.out;

	if (ramdac_has_board_cursor(dac))
		ramdac_board_ops(dac)->move_cursor(dac->hw.board, out->position.x, out->position.y,
						   out->cursor.shown && !out->position.parked);
	dac->shadow.cursor_place_unknown = false;
}

static void write_group(struct ramdac *dac, enum ramdac_group group)
{
	struct ramdac_hw *hw = &dac->hw;

	if (hw->ops->write[group])
		hw->ops->write[group](hw);
	if (group == RAMDAC_GROUP_CURSOR ||
	    (group == RAMDAC_GROUP_POSITION && hw->out.cursor.shown))
		move_board_cursor(dac);
}

static void update_group(struct ramdac *dac, const struct ramdac_output *out,
			 enum ramdac_group group)
{
	const void *wanted = (const void *)out + groups[group].offset;
	void *written = (void *)&dac->hw.out + groups[group].offset;

	if (!memcmp(written, wanted, groups[group].size))
		return;
	memcpy(written, wanted, groups[group].size);
	write_group(dac, group);
}

/* Write every register, whatever the chip is thought to hold. The caller holds dac->mutex. */
void ramdac_write_all_groups(struct ramdac *dac)
{
	for (enum ramdac_group group = 0; group < RAMDAC_NR_GROUPS; group++) {
		guard(spinlock_irqsave)(&dac->lock);

		write_group(dac, group);
	}
}

/* The chip latches these at the next retrace, so they are written ahead of it. */
static void update_latched(struct ramdac *dac, const struct ramdac_output *out)
{
	/* A crosshair must be gone before its center leaves the window. */
	if (dac->hw.out.cursor.crosshair_slot && !out->cursor.crosshair_slot) {
		dac->hw.out.cursor.crosshair_slot = 0;
		write_group(dac, RAMDAC_GROUP_CURSOR);
	}
	update_group(dac, out, RAMDAC_GROUP_WINDOW);
	update_group(dac, out, RAMDAC_GROUP_POSITION);
}

void ramdac_apply_power(struct ramdac *dac, enum ramdac_power power)
{
	lockdep_assert_held(&dac->lock);

	if (ramdac_board_ops(dac)->set_power)
		ramdac_board_ops(dac)->set_power(dac->hw.board, power);
	if (dac->shadow.power == RAMDAC_POWER_OFF)
		dac->awake_at = ktime_add_ms(ktime_get(), dac->hw.chip->wake_ms);
	dac->shadow.power = power;
	trace_ramdac_power(&dac->hw, power);
}

/**
 * ramdac_colors_lost() - have the chip's colors written again
 * @dac: the DAC
 *
 * Context: the board's &ramdac_board_ops.set_power.
 */
void ramdac_colors_lost(struct ramdac *dac)
{
	lockdep_assert_held(&dac->lock);

	for (enum ramdac_ram ram = 0; ram < RAMDAC_RAM_CURSOR; ram++)
		ramdac_forget_ram(dac, ram);
	dac->pending = true;
}
EXPORT_SYMBOL_GPL(ramdac_colors_lost);

static bool scanout_differs(const struct ramdac *dac, struct ramdac_scanout *scanout)
{
	*scanout = ramdac_place_view(dac, &dac->hw.setup, &dac->request.view).scanout;
	return memcmp(scanout, &dac->shadow.scanout, sizeof(*scanout));
}

/* The picture goes dark before the chip changes, and comes back after. */
static void flush_board_early(struct ramdac *dac)
{
	enum ramdac_power power = dac->request.power;
	struct ramdac_scanout scanout;

	if (power != RAMDAC_POWER_ON && power != dac->shadow.power)
		ramdac_apply_power(dac, power);

	if (!scanout_differs(dac, &scanout))
		return;
	dac->shadow.scanout = scanout;
	if (ramdac_board_ops(dac)->set_scanout)
		ramdac_board_ops(dac)->set_scanout(dac->hw.board, &scanout);
}

static void flush_board_late(struct ramdac *dac)
{
	if (dac->shadow.cursor_place_unknown)
		move_board_cursor(dac);
	if (dac->request.power == RAMDAC_POWER_ON && dac->shadow.power != RAMDAC_POWER_ON)
		ramdac_apply_power(dac, RAMDAC_POWER_ON);
}

/* Runs @step unless the phase has changed, in which case the tables in @rams stay dirty. */
static void flush_step(struct ramdac *dac, enum ramdac_phase phase,
		       void (*step)(struct ramdac *dac), unsigned long rams)
{
	guard(spinlock_irqsave)(&dac->lock);

	if (dac->phase == phase)
		step(dac);
	else
		dac->dirty_rams |= rams;
}

static void flush_group(struct ramdac *dac, enum ramdac_phase phase, enum ramdac_group group)
{
	struct ramdac_output out;

	guard(spinlock_irqsave)(&dac->lock);

	if (dac->phase != phase)
		return;
	ramdac_compose(dac, &out);
	if (group == RAMDAC_GROUP_WINDOW)
		update_latched(dac, &out);
	else
		update_group(dac, &out, group);
}

static void load_board_cursor(struct ramdac *dac)
{
	ramdac_board_ops(dac)->load_cursor(dac->hw.board, &dac->request.cursor);
}

/* Cursor RAM loses no write while the cursor is on lines that are never scanned. */
static void park_cursor(struct ramdac *dac)
{
	struct ramdac_output out;

	dac->cursor_parked = true;
	ramdac_compose(dac, &out);
	update_latched(dac, &out);
	queue_work(system_dfl_wq, &dac->cursor_work);
}

static void write_parked_cursor(struct work_struct *work)
{
	struct ramdac *dac = container_of(work, struct ramdac, cursor_work);

	/* Queued by a mode set, this must not start before the picture does. */
	wait_event_timeout(dac->wait, READ_ONCE(dac->phase) != RAMDAC_SETTING_MODE, HZ);

	/* The first retrace may have begun before the position was written. */
	ramdac_wait_vblank(dac);
	ramdac_wait_vblank(dac);
	ramdac_write_ram(dac, RAMDAC_RAM_CURSOR, RAMDAC_RUNNING);

	scoped_guard(spinlock_irqsave, &dac->lock)
		dac->cursor_parked = work_pending(work);
	ramdac_request_changed(dac);
}

static void flush_ram(struct ramdac *dac, enum ramdac_phase phase, enum ramdac_ram ram)
{
	bool blind = ram == RAMDAC_RAM_CURSOR && dac->hw.cursor_contended &&
		     !ramdac_is_readable(dac);

	if (ram == RAMDAC_RAM_CURSOR && ramdac_has_board_cursor(dac))
		flush_step(dac, phase, load_board_cursor, BIT(ram));
	else if (blind || !ramdac_write_ram(dac, ram, phase))
		flush_step(dac, phase, park_cursor, BIT(ram));
}

static void flush_rams(struct ramdac *dac, enum ramdac_phase phase, unsigned long rams)
{
	unsigned int ram;

	if (rams & BIT(RAMDAC_RAM_PALETTE) && READ_ONCE(dac->palette_on_board))
		ramdac_write_ram(dac, RAMDAC_BOARD_PALETTE, phase);
	/* The board may take the cursor's colors from the palette. */
	if (rams & (BIT(RAMDAC_RAM_PALETTE) | BIT(RAMDAC_RAM_CURSOR_COLORS)) &&
	    dac->cursor_home == RAMDAC_CURSOR_ON_BOARD)
		ramdac_write_ram(dac, RAMDAC_BOARD_CURSOR_COLORS, phase);
	for_each_set_bit(ram, &rams, RAMDAC_NR_RAMS)
		flush_ram(dac, phase, ram);
}

/* Ask for a vblank, and look again after a frame in case none comes. */
static void await_blanking(struct ramdac *dac)
{
	ramdac_update_vblank(dac);
	if (dac->pending && dac->phase == RAMDAC_RUNNING)
		queue_delayed_work(system_highpri_wq, &dac->flush_work,
				   ramdac_frames_to_jiffies(dac, 1));
}

/*
 * Write all that differs, now, unless the DAC is no longer in @phase. The lock
 * is taken afresh for each step, so that interrupts are never off for long.
 * What shows at the top of the screen goes first, in case blanking runs out.
 */
void ramdac_flush(struct ramdac *dac, enum ramdac_phase phase)
{
	unsigned long rams;
	bool only_tables;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		if (dac->phase != phase)
			return;
		rams = dac->dirty_rams;
		only_tables = dac->only_tables && phase == RAMDAC_RUNNING && !dac->test.active;
		dac->dirty_rams = 0;
		dac->pending = false;
		dac->only_tables = false;
		dac->overdue = false;
		dac->flushing++;
		dac->flushes_started++;
	}

	/* Just to find that the registers are right takes a slow CPU a fifth of blanking. */
	if (only_tables)
		flush_rams(dac, phase, rams);
	flush_step(dac, phase, flush_board_early, 0);
	for (enum ramdac_group group = RAMDAC_GROUP_TEST; group <= RAMDAC_GROUP_WINDOW; group++)
		flush_group(dac, phase, group);
	if (!only_tables)
		flush_rams(dac, phase, rams);
	flush_group(dac, phase, RAMDAC_GROUP_CURSOR);
	flush_step(dac, phase, flush_board_late, 0);

	scoped_guard(spinlock_irqsave, &dac->lock) {
		if (!--dac->flushing)
			dac->flushes_done = dac->flushes_started;
		await_blanking(dac);
	}
	if (wq_has_sleeper(&dac->wait))
		wake_up_all(&dac->wait);
}

static void flush_in_blanking(struct work_struct *work)
{
	struct ramdac *dac = container_of(work, struct ramdac, flush_work.work);
	unsigned int blanking;
	bool late, due;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		blanking = dac->blankings_started;
		late = blanking == dac->blankings_done;
		due = dac->pending && !atomic_read(&dac->holds);

		/* The first frame may have passed with the CPU deaf to interrupts. */
		if (due && late && !dac->overdue) {
			dac->overdue = true;
			await_blanking(dac);
			return;
		}
	}

	/* A vblank that is found by polling queues this work again. */
	if (due && late && ramdac_board_ops(dac)->wait_vblank && !ramdac_wait_vblank(dac))
		return;
	if (due)
		ramdac_flush(dac, RAMDAC_RUNNING);

	scoped_guard(spinlock_irqsave, &dac->lock)
		dac->blankings_done = blanking;
	wake_up_all(&dac->wait);
}

static bool waits_for_blanking(const struct ramdac *dac)
{
	return ramdac_board_ops(dac)->enable_vblank && !oops_in_progress &&
	       dac->request.power == RAMDAC_POWER_ON && dac->shadow.power == RAMDAC_POWER_ON;
}

/*
 * Writes a change to the request now, or schedules it for blanking. Any context, without
 * the lock.
 */
void ramdac_request_changed(struct ramdac *dac)
{
	struct ramdac_scanout scanout;
	struct ramdac_output out;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		if (dac->phase != RAMDAC_RUNNING || (atomic_read(&dac->holds) && !oops_in_progress))
			return;

		ramdac_compose(dac, &out);
		update_latched(dac, &out);
		dac->only_tables = !dac->shadow.cursor_place_unknown &&
				   dac->request.power == dac->shadow.power &&
				   !scanout_differs(dac, &scanout) &&
				   !memcmp(&out, &dac->hw.out, sizeof(out));
		if (dac->dirty_rams || !dac->only_tables)
			dac->pending = true;

		if (!dac->pending || waits_for_blanking(dac)) {
			await_blanking(dac);
			return;
		}
	}
	ramdac_flush(dac, RAMDAC_RUNNING);
}

static bool has_flushed(struct ramdac *dac, unsigned int flush)
{
	guard(spinlock_irqsave)(&dac->lock);

	return dac->phase != RAMDAC_RUNNING ||
	       ((int)(dac->flushes_done - flush) >= 0 &&
		dac->blankings_done == dac->blankings_started);
}

/**
 * ramdac_sync() - wait until the changes recorded so far are in the chip
 * @dac: the DAC, which the caller does not hold
 *
 * Context: sleeps, for a bounded time even if no vblank comes.
 * Return: true if they had to wait for a vblank.
 */
bool ramdac_sync(struct ramdac *dac)
{
	unsigned int flush;
	bool pending;

	/* Changes made inside another caller's ramdac_hold() are not pending until it ends. */
	ramdac_wait_event(dac, !atomic_read(&dac->holds));
	ramdac_request_changed(dac);

	scoped_guard(spinlock_irqsave, &dac->lock) {
		pending = dac->phase == RAMDAC_RUNNING && dac->pending;
		flush = dac->flushes_started + pending;
	}

	if (pending && ramdac_board_ops(dac)->wait_vblank)
		ramdac_wait_vblank(dac);
	if (!ramdac_wait_event(dac, has_flushed(dac, flush))) {
		scoped_guard(spinlock_irqsave, &dac->lock)
			dac->overdue = dac->pending;
		flush_delayed_work(&dac->flush_work);
	}
	flush_work(&dac->cursor_work);
	return pending;
}
EXPORT_SYMBOL_GPL(ramdac_sync);

void ramdac_update_init(struct ramdac *dac)
{
	INIT_DELAYED_WORK(&dac->flush_work, flush_in_blanking);
	INIT_WORK(&dac->cursor_work, write_parked_cursor);
}

/* Stop writing, and wait for whatever still runs in the background. */
void ramdac_update_stop(struct ramdac *dac)
{
	scoped_guard(spinlock_irqsave, &dac->lock) {
		dac->phase = RAMDAC_IDLE;
		ramdac_update_vblank(dac);
	}
	wake_up_all(&dac->wait);

	hrtimer_cancel(&dac->timer);
	cancel_delayed_work_sync(&dac->flush_work);
	flush_work(&dac->cursor_work);

	scoped_guard(spinlock_irqsave, &dac->lock)
		dac->blankings_done = dac->blankings_started;
}
