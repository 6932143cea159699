// SPDX-License-Identifier: GPL-2.0-only
/* From samples of the pins to bus cycles, and to the intervals between their edges. */
#include "trace.h"

#define PINS_ADDRESS	(PINS_SELECT | BIT(PIN_RW))

static u32 strobes_of(const struct capture *capture)
{
	return capture->channels.pins & PINS_STROBE;
}

bool capture_strobe_is_low(const struct capture *capture, const struct sample *sample)
{
	u32 strobes = strobes_of(capture), pair = strobes & PINS_RD_WR, high = sample->pins.high;

	return strobes && !(sample->pins.unknown & strobes) && !(high & strobes & BIT(PIN_CE)) &&
	       (!pair || ~high & pair);
}

/* The event is reported where @began is, and takes effect at @now. */
static void emit_from(struct trace *trace, const struct sample *began, const struct sample *now,
		      struct event *event)
{
	event->line = began->line;
	event->stamp = began->stamp;
	event->device = "";
	event->time = now->time;
	if (!trace->text->status)
		trace->text->status = trace->handle(trace, event);
}

static void emit(struct trace *trace, const struct sample *sample, struct event *event)
{
	emit_from(trace, sample, sample, event);
}

static void begin(struct capture *capture, enum ramdac_model_interval interval,
		  const struct sample *sample)
{
	/* What the first sample shows may have begun long before it. */
	if (!capture->unit.value || !capture->last.line)
		return;
	capture->open |= BIT(interval);
	capture->began[interval] = sample->time;
}

static void end(struct trace *trace, enum ramdac_model_interval interval,
		const struct sample *sample)
{
	struct capture *capture = &trace->capture;
	const char *strobe = capture->start.pins.high & BIT(PIN_WR) ? "RD*" : "WR*";

	if (!capture->unit.value || !(capture->open & BIT(interval)))
		return;
	capture->open &= ~BIT(interval);
	emit(trace, sample, &(struct event){
		.kind = EVENT_INTERVAL,
		.measured = {
			.interval = interval,
			.strobe = capture->channels.pins & BIT(PIN_RW) ? "CE*" : strobe,
			.length = sample->time - capture->began[interval],
			.uncertainty = capture->period.value + 0.5,
		},
	});
}

static bool is_read(const struct capture *capture)
{
	return capture->start.pins.high & (capture->channels.pins & BIT(PIN_RW) ?: BIT(PIN_WR));
}

/* The select and direction are those of the falling edge, and the data is that of @data. */
static void emit_cycle(struct trace *trace, const struct sample *data, const struct sample *now)
{
	const struct sample *start = &trace->capture.start;
	struct event fault = { .kind = EVENT_UNDRIVEN };
	bool read = is_read(&trace->capture);

	if (start->pins.unknown & PINS_ADDRESS) {
		fault.name = "the select or direction is x or z as the strobe falls";
		emit_from(trace, start, now, &fault);
		emit(trace, now, &(struct event){ .kind = EVENT_GAP });
		return;
	}
	if (!read && data->pins.unknown & PINS_DATA) {
		fault.name = "the data is x or z at the end of a write";
		emit_from(trace, start, now, &fault);
	}
	emit_from(trace, start, now, &(struct event){
		.kind = read ? EVENT_READ : EVENT_WRITE,
		.target = RAMDAC_MODEL_ALL,
		.select = FIELD_GET(PINS_SELECT, start->pins.high),
		.data = FIELD_GET(PINS_DATA, data->pins.high),
		.mask = FIELD_GET(PINS_DATA, ~data->pins.unknown),
		.count = 1,
	});
}

static void strobe_falls(struct trace *trace, const struct sample *sample)
{
	struct capture *capture = &trace->capture;

	capture->in_cycle = true;
	capture->start = *sample;
	end(trace, RAMDAC_MODEL_RECOVERY, sample);
	end(trace, RAMDAC_MODEL_SELECT_SETUP, sample);
	begin(capture, RAMDAC_MODEL_SELECT_HOLD, sample);
	begin(capture, is_read(capture) ? RAMDAC_MODEL_READ_LOW : RAMDAC_MODEL_WRITE_LOW, sample);
}

/* The data may be gone in the first sample after the edge, so the last one before counts. */
static void strobe_rises(struct trace *trace, const struct sample *sample)
{
	struct capture *capture = &trace->capture;

	capture->in_cycle = false;
	if (!capture->scale_checked &&
	    capture->open & (BIT(RAMDAC_MODEL_WRITE_LOW) | BIT(RAMDAC_MODEL_READ_LOW)))
		capture_check_scale(trace, sample->stamp - capture->start.stamp,
				    sample->stamp - capture->start.stamp);
	end(trace, is_read(capture) ? RAMDAC_MODEL_READ_LOW : RAMDAC_MODEL_WRITE_LOW, sample);
	if (!is_read(capture)) {
		end(trace, RAMDAC_MODEL_DATA_SETUP, sample);
		begin(capture, RAMDAC_MODEL_DATA_HOLD, sample);
	}
	emit_cycle(trace, &capture->last, sample);
	begin(capture, RAMDAC_MODEL_RECOVERY, sample);
}

/* A change at the same moment as an edge counts as before a fall and after a rise. */
static void follow_strobes(struct trace *trace, const struct sample *sample)
{
	struct capture *capture = &trace->capture;
	const struct levels *now = &sample->pins, *last = &capture->last.pins;
	u32 changed = (now->high ^ last->high) | (now->unknown ^ last->unknown);
	u32 pair = strobes_of(capture) & PINS_RD_WR;
	bool low = capture_strobe_is_low(capture, sample);

	if (low && pair && !(now->high & pair)) {
		text_refuse(trace->text, "RD and WR are both low");
		return;
	}

	if (capture->in_cycle && (!low || changed & pair))
		strobe_rises(trace, sample);
	if (changed & PINS_DATA) {
		end(trace, RAMDAC_MODEL_DATA_HOLD, sample);
		begin(capture, RAMDAC_MODEL_DATA_SETUP, sample);
	}
	if (changed & PINS_ADDRESS) {
		end(trace, RAMDAC_MODEL_SELECT_HOLD, sample);
		begin(capture, RAMDAC_MODEL_SELECT_SETUP, sample);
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

/* Two scopes may both seem to have the pins. That matters only where they disagree. */
static void compare_scopes(struct trace *trace, const struct sample *sample)
{
	const struct capture *capture = &trace->capture;
	const struct channels *channels = &capture->channels;
	u32 differing = (sample->pins.high ^ sample->rival.high) & channels->rival_pins &
			~(sample->pins.unknown | sample->rival.unknown);

	if (!capture->in_cycle || is_read(capture))
		differing &= ~PINS_DATA;
	if (differing)
		text_refuse(trace->text,
			    "the scopes '%s' and '%s' disagree on %s: give the one that is at the chip, as in --columns 'scope=%s', and any pin that it lacks, as in ce=NAME",
			    channels->scope, channels->rival_scope, pin_names[__ffs(differing)],
			    channels->rival_scope);
}

void capture_decode(struct trace *trace, const struct sample *sample)
{
	struct capture *capture = &trace->capture;
	u32 strobes = strobes_of(capture), unknown = sample->pins.unknown, fallen;
	bool unrecorded = unknown == capture->channels.pins;

	if (unrecorded || unknown & strobes) {
		/* Before the first cycle, a simulated design may still be waiting for its reset. */
		if (!unrecorded && capture->last.line && capture->start.line)
			emit(trace, sample, &(struct event){
				.kind = EVENT_UNDRIVEN, .name = "the strobe is x",
			});
		lose_track(trace, sample);
		return;
	}
	if (sample->stamp < capture->last.stamp &&
	    (capture->unit.value || capture->counts_samples))
		lose_track(trace, sample);

	if (strobes) {
		follow_strobes(trace, sample);
	} else {
		capture->start = *sample;
		emit_cycle(trace, sample, sample);
	}
	compare_scopes(trace, sample);

	fallen = capture->last.pins.high & ~sample->pins.high & ~unknown;
	if (fallen & BIT(PIN_STOP))
		emit(trace, sample, &(struct event){ .kind = EVENT_CLOCK_STOP });
	if (fallen & BIT(PIN_VSYNC))
		emit(trace, sample, &(struct event){ .kind = EVENT_VBLANK });
	capture->last = *sample;
}
