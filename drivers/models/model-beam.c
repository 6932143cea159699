// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Chip models: the virtual beam and the pixel clock.
 *
 * The position counts pixel clocks from the start of a vertical retrace, so that
 * a retrace is a wrap and any stretch of time takes one division.
 */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "model-private.h"

#define NS_PER_MS	1000000
#define MAX_SPAN	8192	/* of any part of a line or frame; keeps a frame within 32 bits */
#define RESET_LOADS	3

static unsigned int htotal(const struct ramdac_model_timing *t)
{
	return t->hactive + t->hfront + t->hsync + t->hback;
}

static unsigned int vblank(const struct ramdac_model_timing *t)
{
	return t->vfront + t->vsync + t->vback;
}

static u32 frame_clocks(const struct ramdac_model_timing *t)
{
	return htotal(t) * (t->vactive + vblank(t));
}

static unsigned int lines_done(const struct model_state *state)
{
	const struct model_beam *beam = &state->beam;

	if (beam->y >= state->timing.vactive)
		return 0;
	return beam->y + (beam->x >= state->timing.hactive);
}

const struct ramdac_model_timing *model_timing(const struct model_chip *chip)
{
	return &chip->model->state.timing;
}

const struct model_beam *model_beam(const struct model_chip *chip)
{
	return &chip->model->state.beam;
}

unsigned int model_lines_after(const struct model_chip *chip, unsigned int y)
{
	const struct model_state *state = &chip->model->state;
	unsigned int height = state->timing.vactive;

	return height ? (lines_done(state) + height - 1 - y) % height : 0;
}

void model_beam_pixel(const struct model_chip *chip, unsigned int *x, unsigned int *y)
{
	const struct ramdac_model_timing *t = model_timing(chip);
	const struct model_beam *beam = model_beam(chip);

	*x = 0;
	*y = 0;
	if (!t->hactive)
		return;
	*x = beam->y < t->vactive ? min(beam->x, t->hactive - 1) : t->hactive - 1;
	*y = min(beam->y, t->vactive - 1);
}

unsigned int model_blanked_for(const struct model_chip *chip)
{
	const struct model_state *state = &chip->model->state;
	const struct ramdac_model_timing *t = &state->timing;

	if (!state->beam.timed || state->beam.blanked)
		return UINT_MAX;
	if (state->beam.y >= t->vactive)
		return state->position + htotal(t) - t->hactive + 1;
	return state->beam.x < t->hactive ? 0 : state->beam.x - t->hactive + 1;
}

bool model_inputs_dark(const struct model_chip *chip)
{
	return model_config(chip)->dark_in_blanking && model_beam(chip)->timed &&
	       model_blanked_for(chip);
}

unsigned int model_retraces_seen(const struct model_chip *chip, unsigned int loads,
				 unsigned int mux)
{
	const struct ramdac_model_timing *t = model_timing(chip);
	unsigned int hblank = htotal(t) - t->hactive;

	if (!t->hactive)
		return 1;
	if (hblank >= loads * mux)
		return t->vactive;
	return (vblank(t) >> t->interlaced) * htotal(t) + hblank >= loads * mux;
}

static bool timing_valid(const struct ramdac_model_timing *t)
{
	if (t->load_ratio > MODEL_MAX_LOAD_RATIO)
		return false;
	if (!t->hactive)
		return true;

	return t->hactive <= RAMDAC_MODEL_MAX_WIDTH && t->vactive && t->vactive <= MAX_SPAN &&
	       t->hfront <= MAX_SPAN && t->hsync <= MAX_SPAN && t->hback <= MAX_SPAN &&
	       t->vfront <= MAX_SPAN && t->vsync <= MAX_SPAN && t->vback <= MAX_SPAN;
}

static bool is_timed(const struct ramdac_model_timing *t)
{
	return t->hactive && t->pixel_khz && !t->untimed;
}

bool model_beam_valid(const struct model_state *state)
{
	const struct ramdac_model_timing *t = &state->timing;
	const struct model_beam *beam = &state->beam;

	if (!timing_valid(t) || beam->timed != is_timed(t) || state->fraction >= NS_PER_MS)
		return false;
	if (!t->hactive)
		return !t->vactive && !state->position && !beam->x && !beam->y;
	return state->position < frame_clocks(t) && beam->x < htotal(t) &&
	       beam->y <= t->vactive + vblank(t);
}

/**
 * ramdac_model_set_timing() - tell the model what the board feeds it
 * @model: the model. Its beam goes to the start of vertical blanking, though no
 *	retrace is counted.
 * @timing: the timing, or NULL if unknown
 *
 * Return: 0, or -EINVAL for a raster that is empty or too large.
 */
int ramdac_model_set_timing(struct ramdac_model *model, const struct ramdac_model_timing *timing)
{
	struct model_state *state = &model->state;
	struct ramdac_model_timing t = {};

	if (timing)
		t = *timing;
	if (!timing_valid(&t))
		return -EINVAL;
	if (!t.input_khz)
		t.input_khz = t.pixel_khz;
	if (!t.hactive)
		t.vactive = 0;

	state->timing = t;
	state->position = 0;
	state->fraction = 0;
	state->beam.x = 0;
	state->beam.y = t.vactive;
	state->beam.timed = is_timed(&t);
	model_changed(model);
	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_model_set_timing);

static void retrace(struct ramdac_model *model, u32 count)
{
	model_begin_event(model);
	if (model->type->retrace)
		for (unsigned int i = 0; i < model->num_chips; i++)
			model->type->retrace(model->chips[i], count);
	model->prepared = false;
	model_judge(model, false);
}

static void move_beam(struct ramdac_model *model, u64 clocks)
{
	struct model_state *state = &model->state;
	const struct ramdac_model_timing *t = &state->timing;
	struct model_beam *beam = &state->beam;
	unsigned int done = lines_done(state);
	u64 frames;

	if (!t->hactive)
		return;

	frames = div_u64_rem(state->position + clocks, frame_clocks(t), &state->position);
	beam->x = state->position % htotal(t);
	beam->y = (state->position / htotal(t) + t->vactive) % (t->vactive + vblank(t));
	if (!beam->blanked && !beam->clock_stopped)
		beam->lines += frames * t->vactive + lines_done(state) - done;
	if (frames)
		retrace(model, min_t(u64, frames, UINT_MAX));
}

static void advance_clocks(struct ramdac_model *model, u64 clocks)
{
	struct model_state *state = &model->state;

	if (state->timing.pixel_khz)
		state->beam.ns += div_u64(clocks * NS_PER_MS, state->timing.pixel_khz);
	move_beam(model, clocks);
}

/**
 * ramdac_model_advance() - let time pass; costs the same however much
 * @model: the model
 * @ns: nanoseconds
 */
void ramdac_model_advance(struct ramdac_model *model, u64 ns)
{
	struct model_state *state = &model->state;
	u64 khz = state->timing.pixel_khz;
	u64 clocks;
	u32 rest;

	state->beam.ns += ns;
	clocks = div_u64_rem(ns, NS_PER_MS, &rest) * khz;
	clocks += div_u64_rem(rest * khz + state->fraction, NS_PER_MS, &state->fraction);
	move_beam(model, clocks);
}
EXPORT_SYMBOL_GPL(ramdac_model_advance);

/**
 * ramdac_model_set_time() - give the time of the next cycle, so that waits are judged
 * @model: the model. Its beam does not move.
 * @ns: nanoseconds since any moment long before the first cycle
 * @uncertainty_ns: a wait is too short only if it would be with this added
 */
void ramdac_model_set_time(struct ramdac_model *model, u64 ns, u64 uncertainty_ns)
{
	model->state.beam.ns = ns;
	model->state.beam.bus_timed = true;
	model->state.beam.uncertainty_ns = uncertainty_ns;
}
EXPORT_SYMBOL_GPL(ramdac_model_set_time);

bool model_before(const struct model_chip *chip, u64 ns)
{
	const struct model_beam *beam = model_beam(chip);

	return (beam->timed || beam->bus_timed) && beam->ns + beam->uncertainty_ns < ns;
}

/**
 * ramdac_model_advance_frames() - run to the start of a later vertical retrace, in one step
 * @model: the model. Its rules allow a driver a few steps for a job, however long each is.
 * @frames: how many retraces are counted, also if the timing is unknown; at least 1
 */
void ramdac_model_advance_frames(struct ramdac_model *model, u32 frames)
{
	struct model_state *state = &model->state;

	if (state->timing.hactive)
		advance_clocks(model, (u64)frames * frame_clocks(&state->timing) - state->position);
	else
		retrace(model, frames);
}
EXPORT_SYMBOL_GPL(ramdac_model_advance_frames);

/**
 * ramdac_model_advance_to_vblank() - run to the start of the next vertical retrace
 * @model: the model. Exactly one retrace is counted, also if the timing is unknown.
 */
void ramdac_model_advance_to_vblank(struct ramdac_model *model)
{
	ramdac_model_advance_frames(model, 1);
}
EXPORT_SYMBOL_GPL(ramdac_model_advance_to_vblank);

static u32 position_of(const struct ramdac_model_timing *t, unsigned int x, unsigned int y)
{
	return (y + vblank(t)) % (t->vactive + vblank(t)) * htotal(t) + x % htotal(t);
}

void model_catch_up(struct ramdac_model *model, unsigned int x, unsigned int y)
{
	const struct model_state *state = &model->state;
	u32 target = state->timing.hactive ? position_of(&state->timing, x, y) : 0;

	if (target > state->position)
		move_beam(model, target - state->position);
}

void model_run_to_retrace(struct ramdac_model *model)
{
	const struct model_state *state = &model->state;

	if (state->timing.hactive)
		move_beam(model, frame_clocks(&state->timing) - state->position);
	else
		retrace(model, 1);
}

/**
 * ramdac_model_advance_to() - run until the beam is at a place, unless it is there
 * @model: the model; nothing happens if its raster is unknown
 * @x: pixel, from the first visible one; blanking follows the last
 * @y: line, counted likewise
 */
void ramdac_model_advance_to(struct ramdac_model *model, unsigned int x, unsigned int y)
{
	struct model_state *state = &model->state;
	const struct ramdac_model_timing *t = &state->timing;
	u32 target;

	if (!t->hactive)
		return;

	target = position_of(t, x, y);
	advance_clocks(model, (target + frame_clocks(t) - state->position) % frame_clocks(t));
}
EXPORT_SYMBOL_GPL(ramdac_model_advance_to);

/**
 * ramdac_model_in_vblank() - tell whether the beam is between two frames
 * @model: the model
 *
 * Return: true in vertical blanking, and whenever the raster is unknown.
 */
bool ramdac_model_in_vblank(const struct ramdac_model *model)
{
	return model->state.beam.y >= model->state.timing.vactive;
}
EXPORT_SYMBOL_GPL(ramdac_model_in_vblank);

/**
 * ramdac_model_force_blank() - hold BLANK* low, or let it follow the raster
 * @model: the model
 * @blank: while true the picture is black and the state is not judged
 */
void ramdac_model_force_blank(struct ramdac_model *model, bool blank)
{
	model->state.beam.blanked = blank;
}
EXPORT_SYMBOL_GPL(ramdac_model_force_blank);

void model_restart_clock(struct ramdac_model *model, unsigned int loads)
{
	model->state.beam.clock_stopped = false;
	model_begin_event(model);
	if (model->type->clock_restart)
		for (unsigned int i = 0; i < model->num_chips; i++)
			model->type->clock_restart(model->chips[i], loads);
	model_changed(model);
}

static unsigned int loads_since_stop(const struct model_state *state)
{
	const struct ramdac_model_timing *t = &state->timing;
	u64 ns = state->beam.ns - state->stopped_ns;

	if (!state->beam.timed || !t->load_ratio || ns > UINT_MAX)
		return UINT_MAX;
	return div_u64(ns * t->input_khz, NS_PER_MS * t->load_ratio);
}

/**
 * ramdac_model_stop_clock() - hold CLOCK high while LD* runs on, or restart it
 * @model: the model. If its timing is unknown, any stop counts as long enough.
 * @stop: which; asking for the present state does nothing
 */
void ramdac_model_stop_clock(struct ramdac_model *model, bool stop)
{
	struct model_state *state = &model->state;

	if (stop == state->beam.clock_stopped)
		return;

	if (stop) {
		state->beam.clock_stopped = true;
		state->stopped_ns = state->beam.ns;
	} else {
		model_restart_clock(model, loads_since_stop(state));
	}
}
EXPORT_SYMBOL_GPL(ramdac_model_stop_clock);

/**
 * ramdac_model_hold_clock() - stop the clock for a while
 * @model: the model
 * @loads: LD* cycles before it restarts
 */
void ramdac_model_hold_clock(struct ramdac_model *model, unsigned int loads)
{
	ramdac_model_stop_clock(model, true);
	advance_clocks(model, (u64)loads * model->state.timing.load_ratio);
	model_restart_clock(model, loads);
}
EXPORT_SYMBOL_GPL(ramdac_model_hold_clock);

bool model_check_hold(struct model_chip *chip, unsigned int rule, unsigned int loads)
{
	if (loads < RESET_LOADS)
		model_error(chip, rule, "the clock stood for %u LD* cycles; a reset takes %u",
			    loads, RESET_LOADS);
	return loads >= RESET_LOADS;
}

void model_check_clocks(struct model_chip *chip, unsigned int rule, unsigned int mux)
{
	const struct ramdac_model_timing *t = model_timing(chip);
	u32 grade_khz = model_config(chip)->grade_khz;

	if (t->load_ratio && t->load_ratio != mux)
		model_error(chip, rule, "the chip multiplexes %u:1 but the board loads at %u:1",
			    mux, t->load_ratio);
	if (t->input_khz > grade_khz)
		model_error(chip, rule, "a clock of %u kHz is past the grade of %u kHz",
			    t->input_khz, grade_khz);
}
