// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Chip models: taking lines from the pixel port through the chips, and signatures. */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "model-private.h"

/*
 * A stand-in: no datasheet at hand gives the real feedback taps. This is
 * x^24 + x^23 + x^22 + x^17 + 1, which has the longest possible period.
 */
#define SIGNATURE_POLYNOMIAL	0x1c20001
#define SIGNATURE_BITS		24
/* The least that the datasheets' text allows: x^24 + 1. */
#define RING_POLYNOMIAL		0x1000001

/* Returns @needed contiguous bytes: the board's own if they will do, else a padded copy. */
static const u8 *gather(u8 *copy, unsigned int needed, const u8 *bytes, unsigned int count,
			unsigned int step)
{
	count = bytes ? min(count, needed) : 0;
	if (step <= 1 && count == needed)
		return bytes;

	if (step > 1)
		for (unsigned int i = 0; i < count; i++, bytes += step)
			copy[i] = *bytes;
	else if (count)
		memcpy(copy, bytes, count);
	memset(copy + count, 0, needed - count);
	return copy;
}

static const u8 *port_pixels(struct model_chip *chip, const struct ramdac_model_port *port,
			     unsigned int width)
{
	struct ramdac_model *model = chip->model;
	const struct ramdac_model_faults *faults = &model->state.faults;
	unsigned int needed, load;
	const u8 *pixels;

	if (!model->prepared && model->type->prepare) {
		for (unsigned int i = 0; i < model->num_chips; i++)
			model->type->prepare(model->chips[i]);
		model->prepared = true;
	}

	needed = model->type->port_bytes(chip, width);
	pixels = gather(model->pixels, needed, port->pixels[chip->index], port->count, port->step);
	if (!faults->port_low)
		return pixels;

	memmove(model->pixels, pixels, needed);
	load = model->type->port_bytes(chip, 1);
	for (unsigned int i = faults->port_byte; i < needed; i += load)
		model->pixels[i] &= ~faults->port_low;
	return model->pixels;
}

static void render_chip(struct model_chip *chip, unsigned int y,
			const struct ramdac_model_port *port, u32 *out, unsigned int width)
{
	struct ramdac_model *model = chip->model;
	struct model_line line = { .y = y, .width = width, .held_lines = port->held_lines };

	line.pixels = port_pixels(chip, port, width);
	if (port->overlay)
		line.overlay = gather(model->overlay, width + MODEL_OVERLAY_SLACK, port->overlay,
				      port->overlay_count, 1);
	model->type->render(chip, &line, out);
}

static void render_gang(struct ramdac_model *model, unsigned int y,
			const struct ramdac_model_port *port, u32 *out, unsigned int width)
{
	const u32 *colors = model->colors;

	memset(out, 0, width * sizeof(*out));
	for (unsigned int i = 0; i < model->num_chips; i++) {
		render_chip(model->chips[i], y, port, model->colors, width);
		for (unsigned int x = 0; x < width; x++)
			out[x] = out[x] << 8 | model_gun(colors[x], MODEL_GREEN);
	}
}

/**
 * ramdac_model_render_line() - take one line through the pixel path
 * @model: the model or a snapshot of it
 * @y: the visible line
 * @port: what the board presents
 * @out: gets each pixel's DAC inputs as 0xRRGGBB: black while BLANK* is forced
 *	or the clock stands, and 0 for a dead DAC
 * @width: pixels, of which at most RAMDAC_MODEL_MAX_WIDTH are written
 */
void ramdac_model_render_line(struct ramdac_model *model, unsigned int y,
			      const struct ramdac_model_port *port, u32 *out, unsigned int width)
{
	const struct model_state *state = &model->state;

	width = min_t(unsigned int, width, RAMDAC_MODEL_MAX_WIDTH);
	if (!width)
		return;

	if (state->beam.blanked || state->beam.clock_stopped)
		memset(out, 0, width * sizeof(*out));
	else if (model->num_chips > 1)
		render_gang(model, y, port, out, width);
	else
		render_chip(model->chips[0], y, port, out, width);

	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		if (state->faults.dead_dacs & BIT(gun))
			for (unsigned int x = 0; x < width; x++)
				out[x] = model_with_gun(out[x], gun, 0);
}
EXPORT_SYMBOL_GPL(ramdac_model_render_line);

static struct ramdac_model_port fetch_port(struct ramdac_model *model, unsigned int y)
{
	struct ramdac_model_port port = {};

	if (model->hooks.fetch && y < model->state.timing.vactive)
		model->hooks.fetch(model->hooks.context, y, &port);
	return port;
}

const u8 *model_fetch_pixels(struct model_chip *chip, unsigned int y, unsigned int width)
{
	struct ramdac_model_port port = fetch_port(chip->model, y);

	return port_pixels(chip, &port, min_t(unsigned int, width, RAMDAC_MODEL_MAX_WIDTH));
}

const u32 *model_scan_line(struct model_chip *chip, unsigned int y, unsigned int width)
{
	struct ramdac_model *model = chip->model;
	struct ramdac_model_port port = fetch_port(model, y);

	render_chip(chip, y, &port, model->colors,
		    min_t(unsigned int, width, RAMDAC_MODEL_MAX_WIDTH));
	return model->colors;
}

u32 model_scan_beam(struct model_chip *chip)
{
	unsigned int x, y;

	if (model_inputs_dark(chip))
		return 0;
	model_beam_pixel(chip, &x, &y);
	return model_scan_line(chip, y, x + 1)[x];
}

static u32 shift_signature(u32 taps, u32 value)
{
	return value << 1 ^ (value >> (SIGNATURE_BITS - 1)) * taps;
}

static u32 multiply(u32 taps, u32 a, u32 b)
{
	u32 product = 0;

	for (; b; b >>= 1, a = shift_signature(taps, a))
		if (b & 1)
			product ^= a;
	return product;
}

/*
 * The register is linear, so any run of pixels turns a seed into
 * seed * factor + sum, as polynomials. That lets one scan of the frame stand for
 * however many frames have passed.
 */
struct pixel_run {
	u32 factor;
	u32 sum;
};

static u32 repeat_run(u32 taps, u32 seed, struct pixel_run run, u64 times)
{
	for (; times; times >>= 1) {
		if (times & 1)
			seed = multiply(taps, seed, run.factor) ^ run.sum;
		run.sum ^= multiply(taps, run.sum, run.factor);
		run.factor = multiply(taps, run.factor, run.factor);
	}
	return seed;
}

u32 model_signature(struct model_chip *chip, u32 seed, u64 since, unsigned int first,
		    unsigned int step)
{
	const struct ramdac_model_timing *t = model_timing(chip);
	u32 taps = model_config(chip)->ring_signature ? RING_POLYNOMIAL : SIGNATURE_POLYNOMIAL;
	struct pixel_run run = { .factor = 1 }, tail = run;
	unsigned int y, lines;
	u32 line_factor = 1;
	u64 frames;
	u32 rest;

	if (!t->hactive)
		return seed;

	frames = div_u64_rem(model_beam(chip)->lines - since, t->vactive, &rest);
	lines = frames ? t->vactive : rest;
	y = model_lines_after(chip, 0) + 1 + t->vactive - rest;
	for (unsigned int x = first; x < t->hactive; x += step)
		line_factor = shift_signature(taps, line_factor);

	for (unsigned int done = 1; done <= lines; done++, y++) {
		const u32 *colors = model_scan_line(chip, y % t->vactive, t->hactive);

		for (unsigned int x = first; x < t->hactive; x += step)
			run.sum = shift_signature(taps, run.sum) ^ colors[x];
		run.factor = multiply(taps, run.factor, line_factor);
		if (done == rest)
			tail = run;
	}
	return repeat_run(taps, repeat_run(taps, seed, run, frames), tail, 1);
}
