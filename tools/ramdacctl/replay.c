// SPDX-License-Identifier: GPL-2.0-only
/* The replay command: a trace's events go to the same models that the kernel uses. */
#include "replay.h"
#include "unchecked.h"

#define MAX_REPEATS	10
#define MAX_LOAD_RATIO	64
#define STOP_LOADS	3
#define MAX_ADDRESS	0x1000
#define MAX_SELECTS	8
/* A row for each kind of RAM, then one for each select's registers. */
#define KNOWN_ROWS	(RAMDAC_MODEL_REGISTER + MAX_SELECTS)

/**
 * struct device - one board of the trace
 * @name: as the trace has it
 * @part: its chip
 * @model: of that chip; NULL if the slot is free
 * @written: the trace has written to it
 * @addressed: a bit for each select through which the address has been loaded
 * @known: for each chip of a gang, a bit for everything that the trace has written
 */
struct device {
	char name[TRACE_MAX_NAME];
	struct part part;
	struct ramdac_model *model;
	bool written;
	u8 addressed;
	u8 known[RAMDAC_MODEL_GUNS][KNOWN_ROWS][MAX_ADDRESS / 8];
};

/**
 * struct replay - the whole job
 * @trace: the input
 * @report: the output
 * @only: the one device to replay, or NULL
 * @part: the chip of a device that the trace does not describe; without a name if none
 * @from_power_up: a capture starts there
 * @clock_hz: the pixel clock, or 0
 * @load_ratio: pixel clocks for each load, or 0
 * @concluding: a chip's state is being judged for the last time
 * @undriven: how often the chip latched an x or z
 * @event: the event being handled
 * @last_line: where the event before it was
 * @devices: the boards so far
 */
struct replay {
	struct trace trace;
	struct report report;
	const char *only;
	struct part part;
	bool from_power_up;
	u32 clock_hz;
	u32 load_ratio;
	bool concluding;
	u64 undriven;
	struct event event;
	u64 last_line;
	struct device devices[TRACE_MAX_DEVICES];
};

static void report_broken(struct replay *replay, enum finding finding, const char *rule,
			  const char *what, u64 count)
{
	char message[sizeof_field(struct ramdac_model_violation, message) + 32];

	/* The last judgment is printed whole, so that it names every register that is not set. */
	count = replay->concluding ? 1 : count;
	snprintf(message, sizeof(message), "%s%s", what,
		 count == MAX_REPEATS ? " (the rest are only counted)" : "");
	report_finding(&replay->report, &replay->event, finding, rule,
		       count <= MAX_REPEATS ? message : NULL);
}

static void on_violation(void *context, const struct ramdac_model_violation *violation)
{
	report_broken(context, violation->warning ? FINDING_WARNING : FINDING_ERROR,
		      violation->rule->id, violation->message, violation->count);
}

static bool hides_clock_stops(const struct trace *trace)
{
	return trace_is_capture(trace) && !(trace->capture.channels.pins & BIT(PIN_STOP));
}

static void conclude(struct replay *replay, struct device *device)
{
	bool captured = trace_is_capture(&replay->trace);

	/* An analyzer stops as it starts, in the middle of whatever is going on. */
	if (device->part.config.mid_stream) {
		ramdac_model_check(device->model);
		return;
	}

	/* A model judges nothing before its first write, and an address write sets nothing up. */
	if (captured && !device->written)
		ramdac_model_write(device->model, RAMDAC_MODEL_ALL, 0, 0);
	replay->concluding = captured;
	ramdac_model_finish(device->model);
	replay->concluding = false;
}

/* With @judge, what the trace left half done is reported at @line. */
static void retire(struct replay *replay, struct device *device, u64 line, bool judge)
{
	if (!device->model)
		return;

	replay->event = (struct event){
		.line = line, .stamp = replay->event.stamp, .device = device->name,
	};
	if (judge)
		conclude(replay, device);
	report_flush(&replay->report, device->name);
	unchecked_list(&replay->report, &replay->trace, &device->part, device->model,
		       !device->part.config.mid_stream);
	ramdac_model_destroy(device->model);
	device->model = NULL;
}

static const char *chip_names(void)
{
	static char names[256];
	const char *name;
	size_t used = 0;

	for (unsigned int i = 0; (name = ramdac_model_name(i)) && used < sizeof(names); i++)
		used += snprintf(names + used, sizeof(names) - used, " %s", name);
	return names;
}

void replay_help(void)
{
	printf("\nChips:%s\n", chip_names());
	puts("FILE is " TRACE_FORMATS ".");
}

static int refuse_part(struct text *text, const struct part *part, int error)
{
	if (error == ENOMEM)
		return fail("out of memory");
	if (error != ENOENT)
		return text_refuse(text, "no %s has that revision or wiring", part->name);
	return text_refuse(text, "there is no chip '%s', only%s", part->name, chip_names());
}

static int power_up(struct replay *replay, struct device *device, const char *name,
		    const struct part *part)
{
	const struct ramdac_model_hooks hooks = { .violation = on_violation, .context = replay };
	struct ramdac_model *model;

	*device = (struct device){ .part = *part };
	device->part.config.no_clock_stop |= hides_clock_stops(&replay->trace);
	device->part.config.mid_stream = trace_is_capture(&replay->trace) && !replay->from_power_up;
	model = ramdac_model_create(part->name, &device->part.config);
	if (!model)
		return refuse_part(replay->trace.text, part, errno);

	snprintf(device->name, sizeof(device->name), "%s", name);
	device->model = model;
	ramdac_model_set_hooks(model, &hooks);
	if (replay->clock_hz || replay->load_ratio)
		ramdac_model_set_timing(model, &(struct ramdac_model_timing){
			.input_khz = replay->clock_hz / 1000,
			.load_ratio = replay->load_ratio ?:
				      ramdac_model_interface(model)->no_multiplexer,
		});
	/* Until its first mode set, the driver does not answer for the picture. */
	ramdac_model_force_blank(model, replay->trace.format == TRACE_FTRACE);
	return STATUS_OK;
}

/*
 * Records a write, and tells whether a read can be predicted. A captured chip was not
 * freshly powered, and some of its registers show pixels that no trace has.
 */
static bool track(struct device *device, const struct event *event,
		  const struct ramdac_model_target *target)
{
	bool is_register = target->space == RAMDAC_MODEL_REGISTER, known = true;
	unsigned int row = target->space + (is_register ? (target->index >> 16) % MAX_SELECTS : 0);
	unsigned int index = target->space == RAMDAC_MODEL_ADDRESS ? event->select :
								     target->index % MAX_ADDRESS;

	/* Cursor RAM may lose a write to horizontal sync, so that reading it back can differ. */
	if (target->space == RAMDAC_MODEL_INVALID || target->space == RAMDAC_MODEL_CURSOR_RAM ||
	    strstr(target->name, "test") || strstr(target->name, "signature") ||
	    strstr(target->name, "revision"))
		return false;

	for (int chip = 0; chip < RAMDAC_MODEL_GUNS; chip++) {
		u8 *bits = &device->known[chip][row][index / 8];

		if (event->target != RAMDAC_MODEL_ALL && event->target != chip)
			continue;
		if (event->kind == EVENT_WRITE)
			*bits |= BIT(index % 8);
		known &= !!(*bits & BIT(index % 8));
	}
	return known || !strncmp(target->name, "ID ", 3);
}

/* Whether a cycle goes to an address that was loaded before the capture began. */
static bool is_unplaced(struct device *device, const struct event *event,
			const struct ramdac_model_target *target)
{
	const struct ramdac_model_interface *interface = ramdac_model_interface(device->model);

	if (target->space == RAMDAC_MODEL_ADDRESS) {
		device->addressed |= event->kind == EVENT_WRITE ? BIT(event->select) : 0;
		return false;
	}
	if (!device->part.config.mid_stream ||
	    hweight8(device->addressed) >= interface->address_bytes ||
	    (interface->direct_registers && target->space == RAMDAC_MODEL_REGISTER))
		return false;

	/* The cycle may move the half of the address that was known. */
	device->addressed = 0;
	for (int chip = 0; chip < RAMDAC_MODEL_GUNS; chip++)
		device->known[chip][RAMDAC_MODEL_ADDRESS][0] = 0;
	return true;
}

static void check_read(struct replay *replay, const struct run *cycle)
{
	const struct event *event = &replay->event;
	char message[128];

	if (!event->mask)
		return;
	replay->report.reads_checked++;
	if ((cycle->data & event->mask) == event->data)
		return;

	snprintf(message, sizeof(message), "%s: the trace has 0x%02x, but the model gives 0x%02x",
		 cycle->first.name, event->data, cycle->data & event->mask);
	report_finding(&replay->report, event, FINDING_WRONG_READ, NULL, message);
}

static void run_cycle(struct replay *replay, struct device *device, u32 data)
{
	const struct event *event = &replay->event;
	bool wide = device->part.config.bus24 && event->target == RAMDAC_MODEL_ALL;
	struct ramdac_model *model = device->model;
	struct run cycle = {
		.cycles = 1, .first_line = event->line, .last_line = event->line,
		.device = device->name, .chip = device->part.name, .target = event->target,
		.write = event->kind == EVENT_WRITE, .data = data & (wide ? 0xffffff : 0xff),
	};
	bool checked;

	ramdac_model_describe(model, event->target, event->select, cycle.write, &cycle.first);
	cycle.last = cycle.first;
	cycle.unplaced = is_unplaced(device, event, &cycle.first);
	if (cycle.unplaced) {
		report_cycle(&replay->report, &cycle);
		return;
	}
	checked = track(device, event, &cycle.first) || replay->trace.format == TRACE_VECTORS;

	device->written |= cycle.write;
	if (!cycle.write && !checked)
		report_unchecked(&replay->report, &unchecked_reads);
	if (cycle.write && wide)
		ramdac_model_write24(model, event->select, data);
	else if (cycle.write)
		ramdac_model_write(model, event->target, event->select, data);
	else if (wide)
		data = ramdac_model_read24(model, event->select);
	else
		data = ramdac_model_read(model, event->target, event->select);

	if (!cycle.write && checked)
		cycle.data = data;
	report_cycle(&replay->report, &cycle);
	if (!cycle.write && checked)
		check_read(replay, &cycle);
}

static int run_cycles(struct replay *replay, struct device *device, const struct event *event)
{
	struct text *text = replay->trace.text;
	u64 period = replay->trace.capture.period.value + 0.5;
	const char *chip = device->part.name;

	if (event->select >= ramdac_model_selects(device->model))
		return text_refuse(text, "the %s has no select %u", chip, event->select);
	if (event->target >= (int)ramdac_model_chips(device->model))
		return text_refuse(text, "the %s is one chip, not three", chip);
	if ((event->data | event->step) > 0xff && !device->part.config.bus24)
		return text_refuse(text, "%x does not fit on an 8-bit bus",
				   max(event->data, event->step));

	if (replay->trace.capture.unit.value)
		ramdac_model_set_time(device->model,
				      (event->time + (s64)CAPTURE_MAX_TIME) / PS_PER_NS,
				      DIV_ROUND_UP(period, PS_PER_NS));
	for (u32 i = 0; i < event->count; i++)
		run_cycle(replay, device, event->data + i * event->step);
	return STATUS_OK;
}

static void run_pins(struct report *report, struct ramdac_model *model, const struct event *event)
{
	switch (event->kind) {
	case EVENT_MODE:
		report_event(report, event, "the pixel clock is %.3f MHz, at %u:1",
			     event->timing.pixel_khz / 1e3, event->timing.load_ratio);
		ramdac_model_set_timing(model, &event->timing);
		break;
	case EVENT_BLANK:
		report_event(report, event, "the board blanks the picture");
		ramdac_model_force_blank(model, true);
		break;
	case EVENT_UNBLANK:
		report_event(report, event, "the board shows the picture");
		ramdac_model_force_blank(model, false);
		ramdac_model_check(model);
		break;
	case EVENT_CLOCK_STOP:
		report_event(report, event, "the clock stops, which resets the pipeline");
		ramdac_model_hold_clock(model, STOP_LOADS);
		break;
	case EVENT_VBLANK:
		report_event(report, event, "vertical retrace");
		ramdac_model_advance_to_vblank(model);
		break;
	default:
		report_event(report, event, "sequence %s", event->name);
	}
}

static void skip_gap(struct replay *replay, struct device *device, const struct event *event)
{
	if (!device->model)
		return;
	report_event(&replay->report, event, "a gap in the capture: the chip's state is unknown");
	report_unchecked(&replay->report, &unchecked_gap);
	/* What the chip lacks now might come in the gap, so it cannot be judged from power-up. */
	device->part.config.mid_stream = true;
	retire(replay, device, event->line, false);
	replay->from_power_up = false;
}

/* The slot of the device with that name, or else a free one, or NULL. */
static struct device *find_device(struct replay *replay, const char *name)
{
	for (int i = 0; i < TRACE_MAX_DEVICES; i++)
		if (!replay->devices[i].model || !strcmp(replay->devices[i].name, name))
			return &replay->devices[i];
	return NULL;
}

static int handle_event(struct trace *trace, const struct event *event)
{
	struct replay *replay = container_of(trace, struct replay, trace);
	struct device *device;
	int status = STATUS_OK;

	if (event->kind == EVENT_CAPTURE) {
		report_capture(&replay->report, trace, replay->from_power_up);
		return STATUS_OK;
	}
	if (replay->only && strcmp(replay->only, event->device))
		return STATUS_OK;
	device = find_device(replay, event->device);
	if (!device)
		return text_refuse(trace->text, "the limit is %d devices", TRACE_MAX_DEVICES);

	if (event->kind == EVENT_GAP) {
		skip_gap(replay, device, event);
		return STATUS_OK;
	}

	if (event->kind == EVENT_CHIP) {
		retire(replay, device, *event->device ? event->line : replay->last_line, true);
		status = power_up(replay, device, event->device, &event->part);
	} else if (!device->model && !*replay->part.name) {
		status = text_refuse(trace->text, "nothing has named the chip yet: use --chip");
	} else if (!device->model) {
		status = power_up(replay, device, event->device, &replay->part);
		/* A trace that begins after the probe finds the picture on. */
		if (!status)
			ramdac_model_force_blank(device->model, false);
	}
	if (status)
		return status;

	replay->event = *event;
	replay->last_line = event->line;
	if (event->kind == EVENT_WRITE || event->kind == EVENT_READ)
		return run_cycles(replay, device, event);
	if (event->kind == EVENT_CHIP)
		report_event(&replay->report, event, "chip %s", event->part.name);
	else if (event->kind == EVENT_INTERVAL)
		ramdac_model_judge_interval(device->model, event->measured.interval,
					    event->measured.strobe, event->measured.length,
					    event->measured.uncertainty);
	else if (event->kind == EVENT_UNDRIVEN)
		report_broken(replay, FINDING_ERROR, "AC-LEVEL", event->name, ++replay->undriven);
	else
		run_pins(&replay->report, device->model, event);
	return STATUS_OK;
}

static int run_trace(struct replay *replay, bool strict)
{
	const u64 *findings = replay->report.findings;
	struct text *text = replay->trace.text;
	int status;

	report_begin(&replay->report);
	status = trace_read(&replay->trace);
	if (!status && trace_is_capture(&replay->trace) && !replay->only &&
	    !replay->report.cycles && !findings[FINDING_ERROR])
		status = text_refuse(text, "the capture has no bus cycle");
	if (!status && !replay->last_line)
		status = text_refuse(text, "the trace has no event%s%s",
				     replay->only ? " for " : "", replay->only ?: "");

	for (int i = 0; i < TRACE_MAX_DEVICES; i++)
		retire(replay, &replay->devices[i], replay->last_line, !status);
	report_end(&replay->report, !status);

	if (!status && (findings[FINDING_WRONG_READ] || (strict && findings[FINDING_ERROR])))
		return STATUS_FAILED;
	return status;
}

static int take_frequency(const char *option, const char *words, u32 *hz)
{
	const char *wrong = words ? parse_frequency(words, hz) : NULL;

	return wrong ? refuse("--%s '%s': %s", option, words, wrong) : STATUS_OK;
}

/* A chip that does not exist is refused later, with the line that first needs it. */
static int take_chip(struct replay *replay, const char *chip)
{
	struct channels *channels = &replay->trace.capture.channels;
	struct ramdac_model *model;
	const char *wrong;
	char words[256];

	if (!chip)
		return STATUS_OK;
	snprintf(words, sizeof(words), "%s", chip);
	wrong = parse_part(words, &replay->part);
	if (wrong)
		return refuse("--chip takes a name and wiring keys, which '%s' is not", wrong);

	model = ramdac_model_create(replay->part.name, &replay->part.config);
	if (model) {
		channels->selects = ramdac_model_selects(model);
		channels->two_strobes = ramdac_model_interface(model)->two_strobes;
		ramdac_model_destroy(model);
	}
	return STATUS_OK;
}

static int take_capture_options(struct capture *capture, const char *const *option)
{
	u32 sample_hz = 0;

	if (take_frequency("sample-rate", option[OPT_SAMPLE_RATE], &sample_hz))
		return STATUS_BAD_INPUT;
	if (sample_hz)
		capture->period = (struct fact){ PS_PER_S / sample_hz, "--sample-rate" };

	if (option[OPT_TIME_UNIT]) {
		capture->unit_given = true;
		capture->unit.value = capture_parse_time(option[OPT_TIME_UNIT]);
		capture->unit.source = "--time-unit";
		if (!capture->unit.value)
			return refuse("--time-unit takes a time such as 1ns or 100ps");
	}

	if (option[OPT_HEX] && option[OPT_DECIMAL])
		return refuse("give --hex or --decimal, not both");
	if (option[OPT_HEX])
		capture->radix = (struct fact){ 16, "--hex" };
	if (option[OPT_DECIMAL])
		capture->radix = (struct fact){ 10, "--decimal" };
	if (option[OPT_COLUMNS])
		return channels_take_columns(&capture->channels, option[OPT_COLUMNS]);
	return STATUS_OK;
}

static int take_load_ratio(const char *word, u32 *ratio)
{
	char number[8];

	if (!word)
		return STATUS_OK;
	snprintf(number, sizeof(number), "%.*s", (int)strcspn(word, ":"), word);
	if (!parse_number(number, 10, MAX_LOAD_RATIO, ratio) || !*ratio ||
	    parse_choice(word + strlen(number), "|:1") < 0)
		return refuse("--load-ratio takes a number from 1 to %d, as in 4 or 4:1",
			      MAX_LOAD_RATIO);
	return STATUS_OK;
}

int replay_text(struct text *text, const struct args *args)
{
	struct replay *replay = calloc(1, sizeof(*replay));
	int status;

	if (!replay)
		return fail("out of memory");

	replay->trace.text = text;
	replay->trace.handle = handle_event;
	replay->report.file = text->name;
	replay->report.json = args->option[OPT_JSON];
	replay->report.quiet = args->option[OPT_QUIET];
	replay->only = args->option[OPT_DEVICE];
	replay->from_power_up = args->option[OPT_POWER_UP];
	status = take_chip(replay, args->option[OPT_CHIP]) ?:
		 take_frequency("clock", args->option[OPT_CLOCK], &replay->clock_hz) ?:
		 take_load_ratio(args->option[OPT_LOAD_RATIO], &replay->load_ratio) ?:
		 take_capture_options(&replay->trace.capture, args->option) ?:
		 run_trace(replay, args->option[OPT_STRICT]);
	trace_free(&replay->trace);
	free(replay);
	return status;
}

int cmd_replay(const struct args *args)
{
	struct text text;
	int status = text_open(&text, args->word[0], 0);

	if (status)
		return status;
	status = replay_text(&text, args);
	text_close(&text);
	return status;
}
