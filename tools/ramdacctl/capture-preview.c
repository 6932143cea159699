// SPDX-License-Identifier: GPL-2.0-only
/* What a capture's times mean, as its header and its first samples show. */
#include <ctype.h>

#include "trace.h"

/* No bus is so fast or so slow that all of its strobes lie outside these picoseconds. */
#define SHORTEST_STROBE		1e3
#define LONGEST_STROBE		5e11
/* An FPGA's analyzer that states a period outside these has not been told its clock. */
#define SHORTEST_PERIOD		2.001e3
#define LONGEST_PERIOD		1e5
/* Steps count as even where only the rounding of their times sets them apart. */
#define EVEN_STEPS		1.05

double capture_parse_time(const char *words)
{
	static const double scales[] = { 1e12, 1e9, 1e6, 1e3, 1, 0.001 };
	char *unit = (char *)words;
	double number = isdigit((u8)*words) ? strtod(words, &unit) : 1;
	int index;

	unit += strspn(unit, TEXT_BLANKS);
	/* The line reader makes a question mark of a micro sign, the only prefix beyond ASCII. */
	if (parse_choice(unit, "?s|??s|\xc2\xb5s|\xce\xbcs") >= 0)
		unit = "us";
	index = parse_choice(unit, "s|ms|us|ns|ps|fs|sec|msec|usec|nsec|psec|fsec|seconds");
	number *= index < 0 ? 0 : scales[index % ARRAY_SIZE(scales)];
	return number < CAPTURE_MAX_TIME ? number : 0;
}

void capture_state_rate(struct capture *capture, const char *words)
{
	u32 hz;

	if (!capture->period.value && !parse_frequency(words, &hz))
		capture->period = (struct fact){ PS_PER_S / hz, "the file's header" };
}

void capture_state_unit(struct capture *capture, double unit, const char *source)
{
	if (!capture->unit_given)
		capture->unit = (struct fact){ unit, source };
}

static bool scale_is_wrong(const struct capture *capture, double shortest, double longest)
{
	double unit = capture->unit.value;

	return unit && !capture->unit_given && longest > 0 &&
	       (longest * unit < SHORTEST_STROBE || shortest * unit >= LONGEST_STROBE);
}

void capture_check_scale(struct trace *trace, double shortest, double longest)
{
	struct capture *capture = &trace->capture;

	capture->scale_checked = longest > 0;
	if (scale_is_wrong(capture, shortest, longest))
		text_refuse(trace->text,
			    "the time scale cannot be right: by %s, a strobe lasts %g s; give --time-unit 1ns or the like, or --sample-rate if the times count samples",
			    capture->unit.source, longest * capture->unit.value / PS_PER_S);
}

/* Both stay as they are if no strobe falls and rises within the preview. */
static void measure_strobes(const struct capture *capture, double *shortest, double *longest)
{
	const struct sample *samples = capture->preview.samples, *fall = NULL;

	for (unsigned int i = 1; i < capture->preview.count; i++) {
		bool low = capture_strobe_is_low(capture, &samples[i]);

		if (low == capture_strobe_is_low(capture, &samples[i - 1]))
			continue;
		if (!low && fall && samples[i].stamp > fall->stamp) {
			*shortest = min(*shortest, samples[i].stamp - fall->stamp);
			*longest = max(*longest, samples[i].stamp - fall->stamp);
		}
		fall = &samples[i];
	}
}

static bool has_even_steps(const struct preview *preview)
{
	return preview->steps && preview->coarsest <= EVEN_STEPS * preview->finest;
}

/* An analyzer that shows its own clock has two steps for each sample. */
static bool shows_clock(const struct preview *preview)
{
	for (int i = 0; i < CAPTURE_MAX_CLOCKS; i++)
		if (preview->toggles[i] > 1 && 10 * preview->toggles[i] >= 9 * preview->steps)
			return true;
	return false;
}

static void count_samples(struct capture *capture)
{
	const struct preview *preview = &capture->preview;
	bool clock = shows_clock(preview);
	double step = has_even_steps(preview) ? preview->finest : (preview->divisor ?: 1000) / 1e3;
	double stated = (1 + clock) * step * capture->unit.value;

	if (capture->period.value && !capture->unit_given) {
		capture->unit.value = capture->period.value / step / (1 + clock);
		capture->unit.source = clock ? "the sample period and the file's clock" :
					       "the sample period and the file's steps";
		capture->unit_from_steps = true;
	} else if (!capture->unit_given && (stated < SHORTEST_PERIOD || stated > LONGEST_PERIOD)) {
		capture->unit = (struct fact){ 0, "the file counts samples" };
	} else if (!capture->period.value) {
		capture->period = (struct fact){
			stated, clock ? "the file's clock" : "the file's steps",
		};
	}
}

/* Times are exact unless the user or the file says that they were sampled. */
static void settle_time(struct trace *trace)
{
	struct capture *capture = &trace->capture;
	const struct preview *preview = &capture->preview;
	double shortest = CAPTURE_MAX_TIME, longest = 0;
	bool even = has_even_steps(preview);

	measure_strobes(capture, &shortest, &longest);
	/* With a rate but no unit that can be right, the times can only be counts of samples. */
	if (capture->period.value && capture->has_stamps && longest &&
	    (even || trace->format == TRACE_VCD) &&
	    (!capture->unit.value || scale_is_wrong(capture, shortest, longest)))
		capture->counts_samples = true;

	if (capture->counts_samples || (!capture->has_stamps && capture->unit_given))
		count_samples(capture);
	else if (!capture->has_stamps && capture->period.value)
		capture->unit = (struct fact){ capture->period.value, "one row for each sample" };
	else if (!capture->period.value && even && capture->repeats_rows && longest)
		capture->period = (struct fact){
			preview->finest * capture->unit.value, "the file's steps",
		};
	capture_check_scale(trace, shortest, longest);
}

/* A refusal names the sample's line, and not the one that has been read by now. */
static void replay_sample(struct trace *trace, struct sample sample)
{
	double time = sample.stamp * trace->capture.unit.value;
	struct text *text = trace->text;
	u64 line = text->line;

	text->line = sample.line;
	if (time > -CAPTURE_MAX_TIME && time < CAPTURE_MAX_TIME)
		sample.time = time + (time < 0 ? -0.5 : 0.5);
	else
		text_refuse(text,
			    "%g is no time within 46 days; if the time scale is wrong, give --time-unit",
			    sample.stamp);
	if (*sample.cell)
		csv_take_cell(trace, &sample);
	if (!text->status)
		capture_decode(trace, &sample);
	text->line = line;
}

int capture_end_preview(struct trace *trace)
{
	struct preview *preview = &trace->capture.preview;
	struct text *text = trace->text;

	if (preview->done || text->status)
		return text->status;
	preview->done = true;
	if (trace->format == TRACE_CSV)
		csv_end_preview(trace);
	settle_time(trace);
	if (!text->status)
		text->status = trace->handle(trace, &(struct event){ .kind = EVENT_CAPTURE });
	for (unsigned int i = 0; i < preview->count && !text->status; i++)
		replay_sample(trace, preview->samples[i]);
	return text->status;
}

static void measure_step(struct preview *preview, const struct sample *sample, double step)
{
	u64 rest = min(step * 1e3 + 0.5, CAPTURE_MAX_TIME);

	preview->finest = preview->steps++ ? min(preview->finest, step) : step;
	preview->coarsest = max(preview->coarsest, step);
	while (rest) {
		u64 next = preview->divisor % rest;

		preview->divisor = rest;
		rest = next;
	}
	for (int i = 0; i < CAPTURE_MAX_CLOCKS; i++)
		preview->toggles[i] += (sample->clocks ^ preview->last.clocks) >> i & 1;
}

static bool same_levels(const struct sample *a, const struct sample *b)
{
	return !memcmp(&a->pins, &b->pins, sizeof(a->pins)) &&
	       !memcmp(&a->rival, &b->rival, sizeof(a->rival)) && !strcmp(a->cell, b->cell);
}

int capture_add_sample(struct trace *trace, const struct sample *sample)
{
	struct capture *capture = &trace->capture;
	struct preview *preview = &capture->preview;
	const struct sample *last = &preview->last;
	double step = last->line ? sample->stamp - last->stamp : 0;
	bool matters = !last->line || step < 0 || !same_levels(sample, last) ||
		       !(capture->channels.pins & PINS_STROBE);

	if (step > 0 && !preview->done)
		measure_step(preview, sample, step);
	else if (step > 0 && capture->unit_from_steps &&
		 step * EVEN_STEPS < min(preview->finest, (preview->divisor ?: U32_MAX) / 1e3))
		text_refuse(trace->text,
			    "the time steps are finer here than at the start: give --time-unit");
	preview->last = *sample;

	if (!matters || trace->text->status)
		return trace->text->status;
	preview->samples = preview->samples ?: malloc(CAPTURE_PREVIEW * sizeof(*sample));
	if (!preview->samples)
		return text_refuse(trace->text, "out of memory");
	if (preview->done)
		replay_sample(trace, *sample);
	else
		preview->samples[preview->count++] = *sample;
	return preview->count == CAPTURE_PREVIEW ? capture_end_preview(trace) : trace->text->status;
}
