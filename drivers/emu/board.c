// SPDX-License-Identifier: GPL-2.0-only
/* The board's registers, and its description for the core. */
#include <linux/sizes.h>

#include "hardware.h"

#define MAX_PITCH	SZ_32K

/* These are the Newport's and the Mach32's. They do not drive the chip's inputs. */
static const struct ramdac_board_cursor colored_cursors[] = {
	[RAMDAC_EMU_CURSOR_BY_BOARD] = { .size = 32, .colors = 3 },
	[RAMDAC_EMU_CURSOR_BY_PALETTE] = { .size = 64, .colors = 2, .from_palette = true },
};

static void unblank(struct ramdac_emu *emu, bool unblanked)
{
	emu->regs.unblanked = unblanked;
	ramdac_model_force_blank(emu->model, !unblanked);
}

static void emu_set_mode(struct ramdac_board *board, const struct ramdac_setup *setup)
{
	struct ramdac_emu *emu = to_emu(board);
	u32 line_bytes = DIV_ROUND_UP(setup->mode.timing.hactive * setup->mode.format.bpp, 8);

	guard(spinlock_irqsave)(&emu->lock);
	emu->regs.setup = *setup;
	emu->regs.scanout = (struct ramdac_scanout){ 0, board->pitch ?: line_bytes, 1 };
	emu->regs.power = RAMDAC_POWER_ON;
	unblank(emu, !emu->config.blanking);
	emu->beam.unwatched = !emu->config.blanking;
	emu_beam_retime(emu);
}

static void emu_reset_pipeline(struct ramdac_board *board)
{
	struct ramdac_emu *emu = to_emu(board);

	guard(spinlock_irqsave)(&emu->lock);
	ramdac_model_hold_clock(emu->model, 3);
}

static void emu_set_scanout(struct ramdac_board *board, const struct ramdac_scanout *scanout)
{
	struct ramdac_emu *emu = to_emu(board);

	guard(spinlock_irqsave)(&emu->lock);
	emu->active_scanout += emu_beam_in_picture(emu);
	emu->regs.scanout = *scanout;
}

static void emu_set_power(struct ramdac_board *board, enum ramdac_power power)
{
	struct ramdac_emu *emu = to_emu(board);

	guard(spinlock_irqsave)(&emu->lock);
	emu_beam_catch_up(emu);
	emu_beam_follow_pll(emu);
	emu->regs.power = power;
	unblank(emu, power == RAMDAC_POWER_ON && emu->beam.field_ns);
}

static void emu_enable_vblank(struct ramdac_board *board, bool enable)
{
	struct ramdac_emu *emu = to_emu(board);

	guard(spinlock_irqsave)(&emu->lock);
	emu->beam.interrupt = enable;
	if (enable)
		emu->beam.unwatched = false;
	emu_beam_update(emu);
}

static void emu_load_cursor(struct ramdac_board *board, const struct ramdac_cursor_image *image)
{
	struct ramdac_emu *emu = to_emu(board);

	guard(spinlock_irqsave)(&emu->lock);
	emu->active_cursor += emu_beam_in_picture(emu);
	emu->regs.cursor = *image;
}

static void emu_move_cursor(struct ramdac_board *board, int x, int y, bool visible)
{
	struct ramdac_emu *emu = to_emu(board);

	guard(spinlock_irqsave)(&emu->lock);
	emu->regs.cursor_x = x;
	emu->regs.cursor_y = y;
	emu->regs.cursor_visible = visible;
}

static void emu_color_cursor(struct ramdac_board *board, unsigned int slot, u32 color)
{
	struct ramdac_emu *emu = to_emu(board);

	guard(spinlock_irqsave)(&emu->lock);
	emu->regs.cursor_colors[slot] = color;
}

static void emu_set_color(struct ramdac_board *board, unsigned int entry, u32 color)
{
	struct ramdac_emu *emu = to_emu(board);

	guard(spinlock_irqsave)(&emu->lock);
	emu->active_colors += 3 * emu_beam_in_picture(emu);
	emu->regs.palette[entry] = color;
}

static bool emu_sense_pin(struct ramdac_board *board)
{
	struct ramdac_emu *emu = to_emu(board);

	guard(spinlock_irqsave)(&emu->lock);

	return !ramdac_model_sample_sense(emu->model);
}

static enum ramdac_monitor emu_sense_monitor(struct ramdac_board *board)
{
	struct ramdac_emu *emu = to_emu(board);

	guard(spinlock_irqsave)(&emu->lock);

	return emu->config.conditions.monitor ? RAMDAC_MONITOR_PRESENT : RAMDAC_MONITOR_ABSENT;
}

/* The caller holds the lock. */
void emu_board_power_up(struct ramdac_emu *emu)
{
	emu->regs = (struct emu_registers){ .power = RAMDAC_POWER_OFF };
	unblank(emu, false);
	emu_vram_power_up(emu);
	emu_beam_retime(emu);
}

static void choose_ops(struct ramdac_emu *emu)
{
	const struct ramdac_emu_config *config = &emu->config;
	enum emu_sense sense = config->sense ? emu->variant.family->sense : EMU_SENSE_REGISTER;

	emu->ops = (struct ramdac_board_ops){
		.set_mode = emu_set_mode,
		.reset_pipeline = config->clock_stop ? emu_reset_pipeline : NULL,
		.set_scanout = config->scanout ? emu_set_scanout : NULL,
		.set_power = config->blanking ? emu_set_power : NULL,
		.enable_vblank = config->interrupt ? emu_enable_vblank : NULL,
		.wait_vblank = config->manual_clock ? emu_beam_poll_vblank : NULL,
		.load_cursor = config->cursor ? emu_load_cursor : NULL,
		.move_cursor = config->cursor ? emu_move_cursor : NULL,
		.sense_pin = sense == EMU_SENSE_PIN ? emu_sense_pin : NULL,
		.sense_monitor = sense == EMU_SENSE_BOARD ? emu_sense_monitor : NULL,
		.crc = emu_frame_crc,
		.set_color = config->board_palette ? emu_set_color : NULL,
		.color_cursor = config->cursor_colors ? emu_color_cursor : NULL,
	};
}

/* All of the description but the device and the memory. */
void emu_board_init(struct ramdac_emu *emu)
{
	const struct ramdac_emu_config *config = &emu->config;

	choose_ops(emu);
	emu->board = (struct ramdac_board){
		.name = "emulated",
		.frontend = config->frontend,
		.ops = &emu->ops,
		.chip = emu->variant.chip,
		.bus = &emu->bus,
		.wiring = config->wiring,
		.vram_size = config->vram_size,
		.depths = config->depths,
		.pitch = config->pitch,
		.max_pitch = config->scanout && !config->pitch ? MAX_PITCH : 0,
		.base_align = config->base_align,
		.max_zoom = config->scanout ? config->max_zoom : 0,
		.modes = config->modes,
		.nr_modes = config->nr_modes,
		.any_timing = config->any_timing,
		.interlace = config->interlace,
		.doublescan = config->doublescan,
		.monitor = config->monitor,
		.pitch_align = config->pitch_align,
		.vblank_may_fail = config->vblank_may_fail,
		.emulated = true,
	};
	if (config->wiring.overlay_bits) {
		emu->board.overlay_pitch = config->overlay_pitch;
		emu->board.overlay_lines = config->overlay_lines;
	}
	if (config->cursor)
		emu->board.cursor = config->cursor_colors ? colored_cursors[config->cursor_colors] :
							    emu->variant.family->cursor;
	emu_engine_init(emu);
}
