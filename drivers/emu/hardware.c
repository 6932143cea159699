// SPDX-License-Identifier: GPL-2.0-only
/* Building a board, and what can be done to one from outside. */
#define pr_fmt(fmt) "ramdac-emu: " fmt

#include <linux/err.h>
#include <linux/export.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "hardware.h"
#include "model-wiring.h"

static const char *design_fault(const struct ramdac_emu_config *config, struct emu_variant *variant)
{
	const struct ramdac_wiring *wiring = &config->wiring;

	if (!emu_find_variant(config->chip, variant))
		return "chip names no chip";
	if (variant->ganged == !wiring->gang)
		return "gang must be 8bit or 24bit for the x3 names, and none for the others";
	if (config->cursor && !config->cursor_colors && !variant->family->cursor.size)
		return "cursor needs a chip that has inputs for one, and none of its own";
	if (config->cursor_colors && !config->cursor)
		return "cursor_colors needs cursor";
	if (config->board_palette && (wiring->overlay_bits || !config->blanking ||
				      (config->cursor && !config->cursor_colors)))
		return "board_palette needs blanking, no overlay, and no cursor in chip colors";
	if (config->vram_write_only && !config->vram_port)
		return "vram_write_only needs vram_port";
	if (!config->vram_size || !PAGE_ALIGNED(config->vram_size))
		return "vram_size must be a whole number of pages";
	if (wiring->overlay_bits && !(config->overlay_pitch && config->overlay_lines))
		return "overlay_bits needs overlay_pitch and overlay_lines";
	if (!config->nr_modes && !config->listed[0].timing.pixelclock)
		return "there is no mode";

	return NULL;
}

static void fetch_for_model(void *context, unsigned int y, struct ramdac_model_port *port)
{
	struct ramdac_emu *emu = context;

	emu_beam_drop_due_frames(emu);
	emu_present_line(emu, &emu->regs, y, &emu->line, port);
}

static enum ramdac_model_load_clock load_clock(const struct ramdac_wiring *wiring)
{
	if (wiring->sclk)
		return RAMDAC_MODEL_LOAD_SCLK;

	return wiring->no_vidclk ? RAMDAC_MODEL_LOAD_EXTERNAL : RAMDAC_MODEL_LOAD_VIDCLK;
}

static int fit_chip(struct ramdac_emu *emu)
{
	const struct ramdac_emu_config *config = &emu->config;
	const struct ramdac_wiring *wiring = &config->wiring;
	const char *name = config->fitted ?: config->chip;
	const struct ramdac_model_hooks hooks = { .fetch = fetch_for_model, .context = emu };
	struct ramdac_model_config part = {
		.revision = config->revision ? 'A' + config->revision - RAMDAC_EMU_REVISION_A : 0,
		.seed = config->seed,
		.no_clock_stop = !config->clock_stop,
		.fixed_pipeline = config->clock_stop,
		.no_clock_input = wiring->ref_hz,
		.load_clock = load_clock(wiring),
		.ring_signature = config->ring_signature,
		.dark_in_blanking = config->dark_in_blanking,
	};
	struct ramdac_model *model;

	emu_wire_model(wiring, &part);
	model = ramdac_model_create(name, &part);
	if (IS_ERR(model)) {
		if (PTR_ERR(model) != -ENOMEM)
			pr_err("no %s has that revision, grade_hz, ref_hz and gang\n", name);
		return PTR_ERR(model);
	}

	ramdac_model_set_hooks(model, &hooks);
	emu->model = model;

	return 0;
}

static int fit_memory(struct ramdac_emu *emu)
{
	struct ramdac_board *board = &emu->board;
	long pages = PFN_UP(board->vram_size) + PFN_UP(board->overlay_pitch * board->overlay_lines);

	/* vmalloc_user() would call the OOM killer. A quarter more is left for the front end. */
	if (pages + pages / 4 > si_mem_available()) {
		pr_err("there is not enough free memory for vram_size and the overlay\n");
		return -ENOMEM;
	}

	if (emu_vram_init(emu))
		return -ENOMEM;
	if (!board->wiring.overlay_bits)
		return 0;

	iosys_map_set_vaddr(&board->overlay,
			    vmalloc_user(board->overlay_pitch * board->overlay_lines));

	return board->overlay.vaddr ? 0 : -ENOMEM;
}

/**
 * ramdac_emu_create() - build a board and power it up, with no driver yet
 * @config: its design, which is copied
 *
 * Return: the board, or ERR_PTR(-ENOMEM), or ERR_PTR(-EINVAL) with a message in the log.
 */
struct ramdac_emu *ramdac_emu_create(const struct ramdac_emu_config *config)
{
	int err, listed = ramdac_count_listed(config->listed);
	struct emu_variant variant;
	struct ramdac_emu *emu;
	const char *fault;

	if (listed < 0)
		return ERR_PTR(listed);
	fault = design_fault(config, &variant);
	if (fault) {
		pr_err("%s\n", fault);
		return ERR_PTR(-EINVAL);
	}

	emu = kvzalloc(sizeof(*emu), GFP_KERNEL);
	if (!emu)
		return ERR_PTR(-ENOMEM);

	emu->config = *config;
	emu->variant = variant;
	if (listed) {
		emu->config.modes = emu->config.listed;
		emu->config.nr_modes = listed;
	}
	spin_lock_init(&emu->lock);
	emu_bus_init(emu);
	emu_beam_init(emu);
	emu_board_init(emu);

	err = fit_chip(emu) ?: fit_memory(emu);
	if (err) {
		ramdac_emu_destroy(emu);
		return ERR_PTR(err);
	}

	scoped_guard(spinlock_irqsave, &emu->lock)
		emu_board_power_up(emu);
	ramdac_emu_set_conditions(emu, &config->conditions);

	return emu;
}
EXPORT_SYMBOL_GPL(ramdac_emu_create);

/**
 * ramdac_emu_destroy() - unplug a board if need be, and free it
 * @emu: the board, or NULL
 */
void ramdac_emu_destroy(struct ramdac_emu *emu)
{
	if (!emu)
		return;

	ramdac_emu_unplug(emu);
	vfree(emu->board.overlay.vaddr);
	vfree(emu->vram);
	ramdac_model_destroy(emu->model);
	kvfree(emu);
}
EXPORT_SYMBOL_GPL(ramdac_emu_destroy);

/**
 * ramdac_emu_dac() - a board's DAC
 * @emu: the board
 *
 * Return: the DAC, or NULL while no driver is bound.
 */
struct ramdac *ramdac_emu_dac(struct ramdac_emu *emu)
{
	return emu->dac;
}
EXPORT_SYMBOL_GPL(ramdac_emu_dac);

/**
 * ramdac_emu_board() - a board's description
 * @emu: the board
 *
 * Return: what the core is given. A test may alter it before ramdac_emu_plug().
 */
struct ramdac_board *ramdac_emu_board(struct ramdac_emu *emu)
{
	return &emu->board;
}
EXPORT_SYMBOL_GPL(ramdac_emu_board);

/**
 * ramdac_emu_model() - a board's chip
 * @emu: a board with a manual clock, whose driver is idle
 *
 * Return: the live model.
 */
struct ramdac_model *ramdac_emu_model(struct ramdac_emu *emu)
{
	return emu->model;
}
EXPORT_SYMBOL_GPL(ramdac_emu_model);

/**
 * ramdac_emu_status() - read a board's pins and counters
 * @emu: the board
 * @status: the result
 */
void ramdac_emu_status(struct ramdac_emu *emu, struct ramdac_emu_status *status)
{
	enum ramdac_power power;

	guard(spinlock_irqsave)(&emu->lock);
	emu->beam.unwatched = false;
	emu_beam_catch_up(emu);
	emu_beam_follow_pll(emu);
	power = emu->regs.power;
	*status = (struct ramdac_emu_status){
		.blank = !emu->regs.unblanked,
		.hsync = power != RAMDAC_POWER_OFF && power != RAMDAC_POWER_STANDBY,
		.vsync = power != RAMDAC_POWER_OFF && power != RAMDAC_POWER_SUSPEND,
		.interrupt = emu->beam.interrupt,
		.pixel_hz = emu->beam.pixel_hz,
		.frames = emu->beam.frames,
		.cycles = emu->cycles,
		.active_colors = emu->active_colors,
		.active_cursor = emu->active_cursor,
		.active_scanout = emu->active_scanout,
	};
	ramdac_model_outputs(emu->model, &status->chip);
}
EXPORT_SYMBOL_GPL(ramdac_emu_status);

/**
 * ramdac_emu_violations() - list the rules that have been broken
 * @emu: the board
 * @warnings: list the advice that was ignored instead
 * @text: gets a line for each, as far as there is room
 * @size: of @text, at least 1
 *
 * Return: how many there are.
 */
unsigned int ramdac_emu_violations(struct ramdac_emu *emu, bool warnings, char *text, size_t size)
{
	const struct ramdac_model_violation *entry;
	unsigned int count = 0;
	size_t used = 0;

	guard(spinlock_irqsave)(&emu->lock);
	ramdac_model_check(emu->model);
	text[0] = '\0';
	for (unsigned int i = 0; (entry = ramdac_model_violation(emu->model, i)); i++) {
		if (entry->warning != warnings)
			continue;
		used += scnprintf(text + used, size - used, "%s: %s (count %u)\n", entry->rule->id,
				  entry->message, entry->count);
		count++;
	}

	return count;
}
EXPORT_SYMBOL_GPL(ramdac_emu_violations);

/**
 * ramdac_emu_clear_violations() - forget the violations and warnings so far
 * @emu: the board
 */
void ramdac_emu_clear_violations(struct ramdac_emu *emu)
{
	guard(spinlock_irqsave)(&emu->lock);
	ramdac_model_clear_log(emu->model);
}
EXPORT_SYMBOL_GPL(ramdac_emu_clear_violations);

/**
 * ramdac_emu_set_conditions() - plug the monitor, stop the retrace or cause a fault
 * @emu: the board
 * @conditions: all of the new conditions
 */
void ramdac_emu_set_conditions(struct ramdac_emu *emu,
			       const struct ramdac_emu_conditions *conditions)
{
	guard(spinlock_irqsave)(&emu->lock);
	emu->config.conditions = *conditions;
	ramdac_model_connect_monitor(emu->model, conditions->monitor);
	ramdac_model_set_faults(emu->model, &conditions->faults);
	emu_beam_update(emu);
}
EXPORT_SYMBOL_GPL(ramdac_emu_set_conditions);

/**
 * ramdac_emu_wipe() - cut the chip's power for a moment, unknown to the driver
 * @emu: the board, which keeps its memory and its own registers
 */
void ramdac_emu_wipe(struct ramdac_emu *emu)
{
	guard(spinlock_irqsave)(&emu->lock);
	ramdac_model_power_cycle(emu->model);
}
EXPORT_SYMBOL_GPL(ramdac_emu_wipe);
