// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Chip models: from the loads at the pixel port to a measured raster and finished frames.
 *
 * A line is rendered as it ends, from the chip's state at that moment. A frame ends
 * once BLANK* has been low for longer than a whole line.
 */

#include <linux/err.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "model-pins.h"

#define PS_PER_NS	1000
#define PS_PER_MS	1000000000ULL
#define MEASURED_LOADS	64
#define MAX_PIXELS	(RAMDAC_MODEL_MAX_WIDTH * RAMDAC_MODEL_MAX_WIDTH)
/* Two rates that differ by less than one part in this many are the same, but for rounding. */
#define RATE_TOLERANCE	1000

/**
 * ramdac_model_pins_create() - put pins on a model
 * @model: the model, which must outlive the pins. Its violation hook reports for them too.
 * @max_pixels: the largest frame to expect, up to 4096 by 4096
 * @callback: called with each finished frame; may be NULL
 * @context: passed to @callback
 *
 * Context: may sleep.
 * Return: the pins. It fails with EINVAL for a bad @max_pixels, or ENOMEM.
 */
struct ramdac_model_pins *ramdac_model_pins_create(struct ramdac_model *model, size_t max_pixels,
						   ramdac_model_frame_t callback, void *context)
{
	struct ramdac_model_pins *pins;

	if (!max_pixels || max_pixels > MAX_PIXELS)
		return ERR_PTR(-EINVAL);
	pins = kvzalloc(sizeof(*pins), GFP_KERNEL);
	if (!pins)
		return ERR_PTR(-ENOMEM);
	pins->picture = kvcalloc(max_pixels, sizeof(*pins->picture), GFP_KERNEL);
	if (!pins->picture) {
		kvfree(pins);
		return ERR_PTR(-ENOMEM);
	}

	pins->model = model;
	pins->max_pixels = max_pixels;
	pins->callback = callback;
	pins->context = context;
	pins->frame.pixels = pins->picture;
	pins->raster.blanked = UINT_MAX;
	return pins;
}
EXPORT_SYMBOL_GPL(ramdac_model_pins_create);

/**
 * ramdac_model_pins_destroy() - free the pins, but not their model
 * @pins: the pins; the result of a failed call is ignored
 */
void ramdac_model_pins_destroy(struct ramdac_model_pins *pins)
{
	if (!pins || IS_ERR(pins))
		return;

	kvfree(pins->picture);
	kvfree(pins);
}
EXPORT_SYMBOL_GPL(ramdac_model_pins_destroy);

static struct model_load_shape load_shape(const struct ramdac_model *model)
{
	struct model_load_shape shape = { .hold = 1, .loads_per_pixel = 1 };

	if (model->type->load_shape)
		model->type->load_shape(model->chips[0], &shape);
	return shape;
}

static unsigned int pixels_in(const struct ramdac_model_pins *pins, unsigned int loads)
{
	u32 clocks = min_t(u64, (u64)loads * pins->clock.ratio, INT_MAX);

	return clocks / load_shape(pins->model).loads_per_pixel;
}

/* Tells the model what has been measured so far, if that is news to it. */
static void retime(struct ramdac_model_pins *pins)
{
	const struct pins_raster *raster = &pins->raster;
	const struct ramdac_model_timing *old = &pins->model->state.timing;
	struct ramdac_model_timing t = {
		.pixel_khz = pins->clock.khz / load_shape(pins->model).loads_per_pixel,
		.input_khz = pins->clock.khz,
		.load_ratio = pins->clock.ratio,
	};

	if (raster->vblank && raster->period > raster->hactive) {
		t.hactive = pixels_in(pins, raster->hactive);
		t.hfront = pixels_in(pins, raster->hfront);
		t.hsync = pixels_in(pins, raster->hsync);
		t.hback = pixels_in(pins, raster->period) - t.hactive - t.hfront - t.hsync;
		t.vactive = raster->vactive;
		/* A chip goes by the length of vertical blanking, and not by its parts. */
		t.vback = raster->vblank;
	}
	if (!memcmp(&t, old, offsetof(struct ramdac_model_timing, interlaced)))
		return;

	/* The blanking of a mode set is too long for a raster. The next frame mends that. */
	if (ramdac_model_set_timing(pins->model, &t)) {
		t.hactive = 0;
		ramdac_model_set_timing(pins->model, &t);
	}
}

static void measure_clock(struct ramdac_model_pins *pins)
{
	u32 own_khz = load_shape(pins->model).clock_hz / 1000;
	u32 grade_khz = pins->model->state.config.grade_khz;
	struct pins_clock *clock = &pins->clock;
	u64 ps = clock->last_ps - clock->since_ps, clocks = clock->clocks;
	unsigned int loads = clock->edges - 1, ratio;
	u32 khz;

	if (clock->edges < 2 || !ps)
		return;
	if (own_khz)
		clocks = div_u64(ps * own_khz, PS_PER_MS);
	ratio = clamp_t(u64, div_u64(clocks + loads / 2, loads), 1, MODEL_MAX_LOAD_RATIO);
	khz = own_khz ?: min_t(u64, div64_u64(ratio * loads * PS_PER_MS + ps - 1, ps), INT_MAX);
	/* The datasheets round too: 110 MHz is a cycle of 9.09 ns. */
	if (khz > grade_khz && khz - grade_khz <= grade_khz / RATE_TOLERANCE)
		khz = grade_khz;

	if (ratio == clock->ratio && max(khz, clock->khz) - min(khz, clock->khz) <=
	    khz / RATE_TOLERANCE)
		return;
	clock->ratio = ratio;
	clock->khz = khz;
	retime(pins);
}

static void follow_clock(struct ramdac_model_pins *pins, const struct ramdac_model_pixel_load *load)
{
	struct pins_clock *clock = &pins->clock;
	bool stopped = clock->edges && !load->clocks && !load_shape(pins->model).clock_hz;
	bool disturbed = stopped || clock->stopped_loads;

	if (stopped) {
		clock->stopped_loads++;
		ramdac_model_stop_clock(pins->model, true);
	} else if (clock->stopped_loads) {
		/* LD* rose at both ends of each of those periods. */
		model_restart_clock(pins->model, clock->stopped_loads + 1);
		clock->stopped_loads = 0;
	}

	clock->last_ps = load->ps;
	clock->clocks += load->clocks;
	if (clock->edges++ && !disturbed) {
		if (clock->edges <= MEASURED_LOADS)
			return;
		measure_clock(pins);
	}
	clock->since_ps = load->ps;
	clock->edges = 1;
	clock->clocks = 0;
}

void model_pins_catch_up(struct ramdac_model_pins *pins, u64 ps)
{
	const struct ramdac_model_timing *t = &pins->model->state.timing;
	const struct pins_raster *raster = &pins->raster;
	unsigned int loads = raster->visible + raster->blanked - 1, x, y;

	if (t->hactive && raster->period && raster->blanked != UINT_MAX) {
		x = pixels_in(pins, loads % raster->period);
		y = loads / raster->period;
		if (raster->blanked && !raster->lines)
			y = t->vactive + min(y - 1, t->vback - 1);
		else
			y = min(raster->lines - !!raster->blanked, t->vactive - 1);
		model_catch_up(pins->model, x, y);
	}
	ramdac_model_set_time(pins->model, div_u64(ps, PS_PER_NS), 0);
}

/* Appends the first @count bytes of a load. Ports that the chip lacks give zeros. */
static unsigned int append(u8 *line, unsigned int used, unsigned int size, const u8 *load,
			   unsigned int count)
{
	for (unsigned int i = 0; i < count && used < size; i++)
		line[used++] = i < RAMDAC_MODEL_LOAD_BYTES ? load[i] : 0;
	return used;
}

/* The first load of blanking is part of the line, since a chip that pans shows some of it. */
static void gather_line(struct ramdac_model_pins *pins, struct ramdac_model_port *port)
{
	unsigned int loads = min_t(unsigned int, pins->raster.visible + 1, PINS_MAX_LOADS);
	struct model_load_shape shape = load_shape(pins->model);
	unsigned int ratio = pins->clock.ratio;

	for (unsigned int chip = 0; chip < pins->model->num_chips; chip++) {
		port->pixels[chip] = pins->pixels[chip];
		port->count = 0;
		for (unsigned int i = 0; i < loads; i += shape.hold)
			port->count = append(pins->pixels[chip], port->count, MODEL_MAX_PORT_BYTES,
					     pins->loads[i].pixels[chip], shape.bytes ?: ratio);
	}

	port->overlay = pins->overlay;
	for (unsigned int i = 0; i < loads; i += shape.loads_per_pixel)
		port->overlay_count = append(pins->overlay, port->overlay_count,
					     sizeof(pins->overlay), pins->loads[i].overlay, ratio);
}

static void draw_line(struct ramdac_model_pins *pins)
{
	struct ramdac_model_port port = { .held_lines = pins->raster.held_lines };
	struct ramdac_model_frame *frame = &pins->frame;
	struct model_chip *chip = pins->model->chips[0];
	unsigned int y = pins->raster.lines, width = pixels_in(pins, pins->raster.visible);
	size_t used;

	if (!y)
		frame->width = min_t(unsigned int, width, RAMDAC_MODEL_MAX_WIDTH);
	if (width != frame->width)
		model_warn(chip, MODEL_RULE_RASTER, "line %u has %u pixels, and the frame %u", y,
			   width, frame->width);
	if (pins->raster.sync_in_line)
		model_warn(chip, MODEL_RULE_RASTER, "SYNC* is low within line %u", y);

	used = (size_t)frame->height * frame->width;
	if (used + frame->width > pins->max_pixels) {
		if (y == frame->height)
			model_warn(chip, MODEL_RULE_RASTER,
				   "the frame is cut off after %u lines; is there vertical blanking?",
				   y);
		return;
	}
	gather_line(pins, &port);
	ramdac_model_render_line(pins->model, y, &port, pins->picture + used, frame->width);
	frame->height++;
}

static void begin_line(struct ramdac_model_pins *pins)
{
	struct pins_raster *raster = &pins->raster;

	if (raster->lines) {
		raster->period = raster->visible + raster->blanked;
		raster->hfront = raster->sync ? raster->front : 0;
		raster->hsync = raster->sync;
	} else if (raster->period) {
		raster->vblank = raster->blanked / raster->period;
		retime(pins);
	}
	raster->visible = 0;
	raster->blanked = 0;
	raster->front = 0;
	raster->sync = 0;
	raster->sync_in_line = false;
}

static void end_line(struct ramdac_model_pins *pins, const struct ramdac_model_pixel_load *load)
{
	struct pins_raster *raster = &pins->raster;

	if (!pins->clock.ratio)
		measure_clock(pins);
	if (!raster->lines)
		raster->hactive = raster->visible;
	draw_line(pins);
	raster->lines++;
	raster->held_lines += load->ize_n;
}

static void end_frame(struct ramdac_model_pins *pins, u64 ps)
{
	struct ramdac_model_frame *frame = &pins->frame;
	struct pins_raster *raster = &pins->raster;

	ramdac_model_set_time(pins->model, div_u64(ps, PS_PER_NS), 0);
	model_run_to_retrace(pins->model);
	raster->vactive = raster->lines;
	/* After a change of mode, the blanking of one line may outlast a whole line of the last. */
	if (raster->lines == 1)
		raster->period = 0;
	raster->lines = 0;
	raster->held_lines = 0;

	if (frame->width && frame->height) {
		frame->number++;
		frame->pixel_khz = pins->clock.khz / load_shape(pins->model).loads_per_pixel;
		if (pins->callback)
			pins->callback(pins->context, frame);
	}
	frame->height = 0;
}

static void keep_load(struct ramdac_model_pins *pins, const struct ramdac_model_pixel_load *load)
{
	unsigned int i = pins->raster.visible;

	if (i >= PINS_MAX_LOADS)
		return;
	memcpy(pins->loads[i].pixels, load->pixels, sizeof(load->pixels));
	memcpy(pins->loads[i].overlay, load->overlay, sizeof(load->overlay));
}

/**
 * ramdac_model_pins_load() - give the levels at the pixel port, at every load
 * @pins: the pins
 * @load: the levels, also in blanking
 *
 * The raster is known once a second frame has begun. Until then a chip's own cursor
 * is out of place, and no rule about the beam is judged.
 */
void ramdac_model_pins_load(struct ramdac_model_pins *pins,
			    const struct ramdac_model_pixel_load *load)
{
	struct pins_raster *raster = &pins->raster;

	follow_clock(pins, load);
	raster->sync_used |= load->sync_n;

	if (load->blank_n) {
		if (raster->blanked)
			begin_line(pins);
		keep_load(pins, load);
		raster->visible++;
		raster->sync_in_line |= raster->sync_used && !load->sync_n;
		return;
	}

	if (!raster->blanked) {
		keep_load(pins, load);
		end_line(pins, load);
	}
	if (raster->blanked < UINT_MAX)
		raster->blanked++;
	if (!load->sync_n)
		raster->sync++;
	else if (!raster->sync)
		raster->front++;
	if (raster->lines && raster->period && raster->blanked > raster->period)
		end_frame(pins, load->ps);
}
EXPORT_SYMBOL_GPL(ramdac_model_pins_load);

/**
 * ramdac_model_pins_finish() - end a simulation that began at power-up
 * @pins: the pins
 *
 * As ramdac_model_finish(), but a chip that was never written is judged too.
 */
void ramdac_model_pins_finish(struct ramdac_model_pins *pins)
{
	pins->model->state.written = true;
	ramdac_model_finish(pins->model);
}
EXPORT_SYMBOL_GPL(ramdac_model_pins_finish);
