// SPDX-License-Identifier: GPL-2.0-only
/* The order of a mode set, which is also how the state is restored. */
#include <linux/export.h>
#include <linux/math.h>

#include "core.h"
#include "trace.h"

static u32 recovery_ns(const struct ramdac_hw *hw)
{
	u32 input_khz = hw->setup.mode.timing.pixelclock * hw->setup.clocks_per_pixel / 1000;

	return DIV_ROUND_UP(hw->chip->recovery_clocks * (u32)NSEC_PER_MSEC, input_khz);
}

static void reset_pipeline(struct ramdac *dac)
{
	struct ramdac_hw *hw = &dac->hw;

	if (hw->wiring.ref_hz)
		ramdac_sleep(hw, hw->chip->pll->settle_us);

	if (hw->ops->reset_pipeline) {
		guard(spinlock_irqsave)(&dac->lock);

		hw->ops->reset_pipeline(hw);
	}

	if (hw->chip->reset == RAMDAC_RESET_NONE || !hw->board->ops->reset_pipeline)
		return;
	hw->board->ops->reset_pipeline(hw->board);
	trace_ramdac_clock_stop(hw);

	if (hw->chip->reset == RAMDAC_RESET_BEFORE_INIT) {
		scoped_guard(spinlock_irqsave, &dac->lock)
			ramdac_forget_rams(dac);
		ramdac_write_all_groups(dac);
	}
}

/* Give board and chip the mode and the request. Updates are stopped on entry. */
static void start_output(struct ramdac *dac)
{
	struct ramdac_hw *hw = &dac->hw;
	struct ramdac_output out;

	lockdep_assert_held(&dac->mutex);

	scoped_guard(spinlock_irqsave, &dac->lock) {
		dac->phase = RAMDAC_SETTING_MODE;
		ramdac_apply_power(dac, max_t(int, dac->request.power, RAMDAC_POWER_BLANK));
	}

	if (hw->board->ops->set_mode)
		hw->board->ops->set_mode(hw->board, &hw->setup);
	trace_ramdac_mode(hw);
	ramdac_vram_forget_bank(&dac->vram);
	ramdac_vram_changed(&dac->vram);

	scoped_guard(spinlock_irqsave, &dac->lock) {
		/* The board has just started its sync. */
		if (dac->shadow.power > RAMDAC_POWER_BLANK)
			ramdac_apply_power(dac, dac->shadow.power);
		hw->recovery_ns = recovery_ns(hw);
		WRITE_ONCE(dac->frame_ns, ramdac_field_ns(&hw->setup.mode.timing));
		dac->shadow.scanout = (struct ramdac_scanout){};
		/* Who holds the colors, and in what form, may depend on the format. */
		dac->palette_on_board = dac->board_has_palette &&
					ramdac_format_is_indexed(&hw->setup.mode.format);
		dac->dirty_rams |= BIT(RAMDAC_RAM_PALETTE);
		ramdac_forget_ram(dac, RAMDAC_BOARD_CURSOR_COLORS);
		hw->out.position.parked = true;
		ramdac_compose(dac, &out);
		memcpy(&hw->out, &out, sizeof(out));
	}

	ramdac_write_all_groups(dac);
	reset_pipeline(dac);
	ramdac_flush(dac, RAMDAC_SETTING_MODE);

	scoped_guard(spinlock_irqsave, &dac->lock) {
		dac->phase = RAMDAC_RUNNING;
		ramdac_update_vblank(dac);
	}
	wake_up_all(&dac->wait);
	ramdac_request_changed(dac);
}

/**
 * ramdac_set_mode() - set a mode
 * @dac: the DAC
 * @setup: a mode that ramdac_check_mode() accepted
 * @view: the part of VRAM to show
 *
 * A board that can blank does so meanwhile. All that was recorded is written too.
 *
 * Context: sleeps.
 * Return: 0, or the error of ramdac_check_view(), before any bus cycle.
 */
int ramdac_set_mode(struct ramdac *dac, const struct ramdac_setup *setup,
		    const struct ramdac_view *view)
{
	int err = setup->refusal ? -EINVAL : ramdac_check_view(dac, setup, view);

	if (err)
		return err;

	scoped_guard(mutex, &dac->mutex) {
		ramdac_update_stop(dac);
		scoped_guard(spinlock_irqsave, &dac->lock) {
			dac->hw.setup = *setup;
			dac->request.view = *view;
		}
		dac->has_mode = true;
		if (!dac->suspended)
			start_output(dac);
	}
	ramdac_clk_claim(dac);
	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_set_mode);

static void restore(struct ramdac *dac)
{
	ramdac_update_stop(dac);
	scoped_guard(spinlock_irqsave, &dac->lock)
		ramdac_forget_rams(dac);
	if (dac->has_mode && !dac->suspended)
		start_output(dac);
}

/**
 * ramdac_restore() - write board and chip afresh, trusting nothing in them
 * @dac: the DAC
 *
 * The core keeps all that was asked for, so there is no separate save.
 *
 * Context: sleeps.
 */
void ramdac_restore(struct ramdac *dac)
{
	guard(mutex)(&dac->mutex);

	restore(dac);
}
EXPORT_SYMBOL_GPL(ramdac_restore);

/**
 * ramdac_registers_mapped() - say that user space can reach the registers
 * @dac: the DAC
 *
 * Until the matching ramdac_registers_unmapped(), colors, cursor shapes and the
 * board's cursor and blanking are written when set, even if they seem unchanged.
 *
 * Context: any.
 */
void ramdac_registers_mapped(struct ramdac *dac)
{
	guard(spinlock_irqsave)(&dac->lock);

	dac->mappings++;
}
EXPORT_SYMBOL_GPL(ramdac_registers_mapped);

/**
 * ramdac_registers_unmapped() - undo ramdac_registers_mapped()
 * @dac: the DAC
 *
 * The last call restores board and chip.
 *
 * Context: sleeps.
 */
void ramdac_registers_unmapped(struct ramdac *dac)
{
	scoped_guard(spinlock_irqsave, &dac->lock)
		if (--dac->mappings)
			return;
	ramdac_restore(dac);
}
EXPORT_SYMBOL_GPL(ramdac_registers_unmapped);

void ramdac_suspend(struct ramdac *dac)
{
	guard(mutex)(&dac->mutex);

	dac->suspended = true;
	ramdac_update_stop(dac);
}
EXPORT_SYMBOL_IF_KUNIT(ramdac_suspend);

void ramdac_resume(struct ramdac *dac)
{
	guard(mutex)(&dac->mutex);

	dac->suspended = false;
	restore(dac);
}
EXPORT_SYMBOL_IF_KUNIT(ramdac_resume);

/* Leave a plain picture for firmware or the next driver, and write nothing more. */
void ramdac_shutdown(struct ramdac *dac)
{
	guard(mutex)(&dac->mutex);

	scoped_guard(spinlock_irqsave, &dac->lock) {
		struct ramdac_view home = { .pitch = dac->request.view.pitch, .zoom = 1 };

		ramdac_reset_request(dac);
		if (!ramdac_check_view(dac, &dac->hw.setup, &home))
			dac->request.view = home;
		dac->shadow.cursor_place_unknown = true;
	}
	/* The pan may change only in blanking. Changes under ramdac_hold() are written too. */
	ramdac_sync(dac);
	ramdac_flush(dac, RAMDAC_RUNNING);

	dac->suspended = true;
	ramdac_update_stop(dac);
}
