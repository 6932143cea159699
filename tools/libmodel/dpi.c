// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The C half of the SystemVerilog modules. It needs no header or library of a simulator. */
#include <endian.h>

#include "dpi.h"
#include "model-private.h"

#define MAX_REPEATS	10
#define MAX_MESSAGES	32
#define MESSAGE_SIZE	512

/* The bits of @levels, as ramdac_model.sv packs them. */
enum { CE_N, RW, RD_N, WR_N, SIX_BIT, SETUP, TRUECOLOR, RESET };
enum { BLANK_N, SYNC_N, IZE_N };

/**
 * struct instance - one chip in a simulation
 * @model: its model
 * @pins: and that model's pins
 * @png: the name for its frames, or ""
 * @in_reset: RESET* is low
 * @finishing: the last judgment is being made
 * @frames: finished so far
 * @errors: rules broken so far
 * @warnings: likewise
 * @messages: a ring, which the module empties after each call
 * @posted: how many messages have gone in
 * @taken: how many have come out
 */
struct instance {
	struct ramdac_model *model;
	struct ramdac_model_pins *pins;
	char *png;
	bool in_reset;
	bool finishing;
	int frames, errors, warnings;
	char messages[MAX_MESSAGES][MESSAGE_SIZE];
	unsigned int posted, taken;
};

static __printf(2, 3) void post(struct instance *dac, const char *format, ...)
{
	va_list args;

	if (dac->posted - dac->taken == MAX_MESSAGES)
		return;
	va_start(args, format);
	vsnprintf(dac->messages[dac->posted++ % MAX_MESSAGES], MESSAGE_SIZE, format, args);
	va_end(args);
}

static void on_violation(void *context, const struct ramdac_model_violation *violation)
{
	struct instance *dac = context;
	/* The last judgment is told whole, so that it names every register that is not set. */
	unsigned int count = dac->finishing ? 1 : violation->count;

	if (violation->warning)
		dac->warnings++;
	else
		dac->errors++;
	if (count <= MAX_REPEATS)
		post(dac, "%s: %s: %s%s", violation->warning ? "warning" : "error",
		     violation->rule->id, violation->message,
		     count == MAX_REPEATS ? " (the rest are only counted)" : "");
}

static void on_frame(void *context, const struct ramdac_model_frame *frame)
{
	struct instance *dac = context;
	const char *mark = strstr(dac->png, "%d");
	char numbered[PATH_MAX];
	const char *path = mark ? numbered : dac->png;
	int error;

	dac->frames++;
	if (!*dac->png)
		return;
	if (mark)
		snprintf(numbered, sizeof(numbered), "%.*s%u%s", (int)(mark - dac->png), dac->png,
			 frame->number, mark + strlen("%d"));

	error = ramdac_model_write_png(frame, path);
	if (error) {
		dac->errors++;
		post(dac, "error: cannot write %s: %s", path, strerror(-error));
	} else {
		post(dac, "frame %u, %ux%u at %u kHz, is in %s", frame->number, frame->width,
		     frame->height, frame->pixel_khz, path);
	}
}

void *ramdac_model_dpi_create(const char *chip, const char *png, int grade_khz, int revision,
			      int crystal_hz, int no_clock_stop, int seed)
{
	const struct ramdac_model_config config = {
		.grade_khz = grade_khz, .revision = revision, .crystal_hz = crystal_hz,
		.no_clock_stop = no_clock_stop, .seed = seed,
	};
	struct instance *dac;

	if (grade_khz < 0 || crystal_hz < 0)
		return NULL;
	dac = calloc(1, sizeof(*dac));
	if (!dac)
		return NULL;
	dac->png = strdup(png);
	dac->model = ramdac_model_create(chip, &config);
	if (dac->model)
		dac->pins = ramdac_model_pins_create(dac->model, RAMDAC_MODEL_MAX_WIDTH *
						     RAMDAC_MODEL_MAX_WIDTH, on_frame, dac);
	if (!dac->png || !dac->pins) {
		ramdac_model_dpi_destroy(dac);
		return NULL;
	}

	ramdac_model_set_hooks(dac->model, &(struct ramdac_model_hooks){
		.violation = on_violation, .context = dac,
	});
	return dac;
}

void ramdac_model_dpi_destroy(void *handle)
{
	struct instance *dac = handle;

	ramdac_model_pins_destroy(dac->pins);
	ramdac_model_destroy(dac->model);
	free(dac->png);
	free(dac);
}

int ramdac_model_dpi_mpu(void *handle, long long ps, int levels, int select, int data)
{
	struct instance *dac = handle;
	struct ramdac_model_config *straps = &dac->model->state.config;

	/* In a design these are wires like any other, and may come from a register. */
	straps->six_bit = levels & BIT(SIX_BIT);
	straps->setup = levels & BIT(SETUP);
	straps->truecolor = levels & BIT(TRUECOLOR);
	if (levels & BIT(RESET) && !dac->in_reset)
		ramdac_model_power_cycle(dac->model);
	dac->in_reset = levels & BIT(RESET);

	return ramdac_model_pins_mpu(dac->pins, &(struct ramdac_model_mpu){
		.ps = ps, .ce_n = levels & BIT(CE_N), .rw = levels & BIT(RW),
		.rd_n = levels & BIT(RD_N), .wr_n = levels & BIT(WR_N),
		.select = select, .data = data,
	});
}

int ramdac_model_dpi_load(void *handle, long long ps, int clocks, int levels, long long pixels,
			  long long overlay)
{
	struct ramdac_model_pixel_load load = {
		.ps = ps, .clocks = clocks, .blank_n = levels & BIT(BLANK_N),
		.sync_n = levels & BIT(SYNC_N), .ize_n = levels & BIT(IZE_N),
	};
	u64 port = htobe64(pixels), planes = htobe64(overlay);
	struct instance *dac = handle;
	int frames = dac->frames;

	memcpy(load.pixels[0], &port, sizeof(port));
	memcpy(load.overlay, &planes, sizeof(planes));
	ramdac_model_pins_load(dac->pins, &load);
	return dac->posted != dac->taken || dac->frames != frames;
}

void ramdac_model_dpi_finish(void *handle)
{
	struct instance *dac = handle;

	dac->finishing = true;
	ramdac_model_pins_finish(dac->pins);
}

int ramdac_model_dpi_vidclk_hz(void *handle)
{
	struct instance *dac = handle;
	struct ramdac_model_outputs outputs;

	ramdac_model_outputs(dac->model, &outputs);
	return min_t(u32, outputs.vidclk_hz, INT_MAX);
}

const char *ramdac_model_dpi_message(void *handle)
{
	struct instance *dac = handle;

	return dac->taken == dac->posted ? "" : dac->messages[dac->taken++ % MAX_MESSAGES];
}

void ramdac_model_dpi_counts(void *handle, int *frames, int *errors, int *warnings)
{
	const struct instance *dac = handle;

	*frames = dac->frames;
	*errors = dac->errors;
	*warnings = dac->warnings;
}
