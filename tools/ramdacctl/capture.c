// SPDX-License-Identifier: GPL-2.0-only
/* From samples of the pins to bus cycles, and to the intervals between their edges. */
#include "trace.h"

#define PINS_ADDRESS	(PINS_SELECT | BIT(PIN_RW))

double capture_time_unit(const char *unit)
{
	static const double scales[] = { 1e12, 1e9, 1e6, 1e3, 1, 0.001 };
	int index = parse_choice(unit, "s|ms|us|ns|ps|fs");

	return index < 0 ? 0 : scales[index];
}

void capture_take_rate(struct capture *capture, const char *words)
{
	u32 hz;

	if (!capture->period && !parse_frequency(words, &hz))
		capture->period = PS_PER_S / hz;
}

/* Where the rate is unknown, the period is no longer than the shortest step between samples. */
static s64 uncertainty(const struct capture *capture)
{
	if (capture->period)
		return capture->period + 0.5;
	return capture->exact ? 0 : capture->shortest ?: (s64)CAPTURE_MAX_TIME;
}

static void emit(struct trace *trace, const struct sample *sample, struct event *event)
{
	event->line = event->line ?: sample->line;
	event->device = "";
	event->time = sample->time;
	event->uncertainty = uncertainty(&trace->capture);
	if (!trace->text->status)
		trace->text->status = trace->handle(trace, event);
}

static void begin(struct capture *capture, enum interval interval, const struct sample *sample)
{
	/* What the first sample shows may have begun long before it. */
	if (!capture->timed || !capture->last.line)
		return;
	capture->open |= BIT(interval);
	capture->began[interval] = sample->time;
}

static void end(struct trace *trace, enum interval interval, const struct sample *sample)
{
	struct capture *capture = &trace->capture;
	const char *strobe = capture->start.high & BIT(PIN_WR) ? "RD*" : "WR*";

	if (!capture->timed || !(capture->open & BIT(interval)))
		return;
	capture->open &= ~BIT(interval);
	emit(trace, sample, &(struct event){
		.kind = EVENT_INTERVAL,
		.name = capture->pins & BIT(PIN_RW) ? "CE*" : strobe,
		.interval = interval,
		.length = sample->time - capture->began[interval],
	});
}

static bool is_read(const struct capture *capture)
{
	return capture->start.high & (capture->pins & BIT(PIN_RW) ?: BIT(PIN_WR));
}

/* The select and direction are those of the falling edge, and the data is that of @data. */
static void emit_cycle(struct trace *trace, const struct sample *data, const struct sample *now)
{
	const struct sample *start = &trace->capture.start;
	struct event fault = { .kind = EVENT_UNDRIVEN, .line = start->line };
	bool read = is_read(&trace->capture);

	if (start->unknown & PINS_ADDRESS) {
		fault.name = "the select or direction is x or z as the strobe falls";
		emit(trace, now, &fault);
		emit(trace, now, &(struct event){ .kind = EVENT_GAP });
		return;
	}
	if (!read && data->unknown & PINS_DATA) {
		fault.name = "the data is x or z at the end of a write";
		emit(trace, now, &fault);
	}
	emit(trace, now, &(struct event){
		.kind = read ? EVENT_READ : EVENT_WRITE,
		.line = start->line,
		.target = RAMDAC_MODEL_ALL,
		.select = FIELD_GET(PINS_SELECT, start->high),
		.data = FIELD_GET(PINS_DATA, data->high),
		.mask = FIELD_GET(PINS_DATA, ~data->unknown),
		.count = 1,
	});
}

static void strobe_falls(struct trace *trace, const struct sample *sample)
{
	struct capture *capture = &trace->capture;

	capture->in_cycle = true;
	capture->start = *sample;
	end(trace, INTERVAL_HIGH, sample);
	end(trace, INTERVAL_SELECT_SETUP, sample);
	begin(capture, INTERVAL_SELECT_HOLD, sample);
	begin(capture, is_read(capture) ? INTERVAL_READ : INTERVAL_LOW, sample);
}

/* The data may be gone in the first sample after the edge, so the last one before counts. */
static void strobe_rises(struct trace *trace, const struct sample *sample)
{
	struct capture *capture = &trace->capture;

	capture->in_cycle = false;
	end(trace, is_read(capture) ? INTERVAL_READ : INTERVAL_LOW, sample);
	if (!is_read(capture)) {
		end(trace, INTERVAL_DATA_SETUP, sample);
		begin(capture, INTERVAL_DATA_HOLD, sample);
	}
	emit_cycle(trace, &capture->last, sample);
	begin(capture, INTERVAL_HIGH, sample);
}

/* A change at the same moment as an edge counts as before a fall and after a rise. */
static void follow_strobes(struct trace *trace, const struct sample *sample, u32 strobes)
{
	struct capture *capture = &trace->capture;
	const struct sample *last = &capture->last;
	u32 changed = (sample->high ^ last->high) | (sample->unknown ^ last->unknown);
	u32 pair = strobes & ~BIT(PIN_CE);
	bool low = !(sample->high & strobes & BIT(PIN_CE)) && (!pair || ~sample->high & pair);

	if (low && pair && !(sample->high & pair)) {
		text_refuse(trace->text, "RD and WR are both low");
		return;
	}

	if (capture->in_cycle && (!low || changed & pair))
		strobe_rises(trace, sample);
	if (changed & PINS_DATA) {
		end(trace, INTERVAL_DATA_HOLD, sample);
		begin(capture, INTERVAL_DATA_SETUP, sample);
	}
	if (changed & PINS_ADDRESS) {
		end(trace, INTERVAL_SELECT_HOLD, sample);
		begin(capture, INTERVAL_SELECT_SETUP, sample);
	}
	if (low && !capture->in_cycle)
		strobe_falls(trace, sample);
}

/* Cycles may have gone unseen. */
static void lose_track(struct trace *trace, const struct sample *sample)
{
	struct capture *capture = &trace->capture;

	if (capture->last.line)
		emit(trace, sample, &(struct event){ .kind = EVENT_GAP });
	capture->last = (struct sample){};
	capture->in_cycle = false;
	capture->open = 0;
}

int capture_take_sample(struct trace *trace, const struct sample *sample)
{
	struct capture *capture = &trace->capture;
	u32 strobes = capture->pins & (capture->pins & BIT(PIN_RW) ? BIT(PIN_CE) : PINS_STROBE);
	s64 step = sample->time - capture->last.time;
	u32 fallen;

	if (sample->unknown & strobes) {
		lose_track(trace, sample);
		return trace->text->status;
	}
	if (step < 0)
		lose_track(trace, sample);
	if (capture->last.line && step && (!capture->shortest || step < capture->shortest))
		capture->shortest = step;

	if (strobes) {
		follow_strobes(trace, sample, strobes);
	} else {
		capture->start = *sample;
		emit_cycle(trace, sample, sample);
	}

	fallen = capture->last.high & ~sample->high & ~sample->unknown;
	if (fallen & BIT(PIN_STOP))
		emit(trace, sample, &(struct event){ .kind = EVENT_CLOCK_STOP });
	if (fallen & BIT(PIN_VSYNC))
		emit(trace, sample, &(struct event){ .kind = EVENT_VBLANK });
	capture->last = *sample;
	return trace->text->status;
}
