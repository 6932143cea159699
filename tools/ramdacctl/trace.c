// SPDX-License-Identifier: GPL-2.0-only
/* Telling the kinds of trace apart; our own format; and the text of the ramdac tracepoints. */
#include <ctype.h>

#include "trace.h"

#define MAX_TITLE_LINES	32
#define MAX_FILL	65536
#define MAX_SELECT	7
#define WHOLE_BUS	0xffffff
#define TARGETS		"all|red|green|blue"
#define LEVELS		"on|blank|standby|suspend|off"

enum keyword {
	KEY_WRITE,
	KEY_READ,
	KEY_FILL,
	KEY_CHIP,
	KEY_SEQUENCE,
	KEY_TO,
	KEY_MODE,
	KEY_BLANK,
	KEY_UNBLANK,
	KEY_STOP,
	KEY_VBLANK,
};

#define KEYWORDS	"w|r|f|chip|seq|to|mode|blank|unblank|stop|vblank"

static int take_part(struct trace *trace, char *rest, struct event *event)
{
	const char *wrong = parse_part(rest, &event->part);

	event->kind = EVENT_CHIP;
	if (wrong && !*wrong)
		return text_refuse(trace->text, "the chip has no name");
	if (wrong)
		return text_refuse(trace->text, "'%s' is no wiring key, or has a bad value",
				   wrong);
	return trace->handle(trace, event);
}

/* The raster is left out: with no time for each cycle, nothing can be judged by it. */
static int take_mode(struct trace *trace, char *rest, struct event *event)
{
	u32 values[] = { 0, 0, 1, 0 };
	char *key;

	while ((key = next_word(&rest, TEXT_SEPARATORS))) {
		const char *value = cut_value(key);
		int index = parse_choice(key, "clock_hz|mux|clocks_per_pixel|interlaced|h|v");

		if (index < 0 || (index < (int)ARRAY_SIZE(values) &&
				  !parse_number(value, 10, index ? 64 : U32_MAX, &values[index])))
			return text_refuse(trace->text, "'%s' is no mode key, or has a bad value",
					   key);
	}

	event->kind = EVENT_MODE;
	event->timing = (struct ramdac_model_timing){
		.pixel_khz = values[0] / 1000,
		.load_ratio = values[1],
		.input_khz = values[0] / 1000 * values[2],
		.interlaced = values[3],
		.untimed = true,
	};
	return trace->handle(trace, event);
}

static int take_number(struct trace *trace, const char *word, const char *what, int base, u32 most,
		       u32 *value)
{
	if (!word)
		return text_refuse(trace->text, "the %s is missing", what);
	if (parse_number(word, base, most, value))
		return STATUS_OK;
	if (base == 16)
		return text_refuse(trace->text, "the %s '%s' is no hexadecimal byte", what, word);
	return text_refuse(trace->text, "the %s '%s' is not from 0 to %u", what, word, most);
}

static int take_target(struct trace *trace, const char *word, int *target)
{
	int choice = parse_choice(word ?: "", TARGETS);

	if (choice < 0)
		return text_refuse(trace->text, "the target must be all, red, green or blue");
	*target = choice ? choice - 1 : RAMDAC_MODEL_ALL;
	return STATUS_OK;
}

static int take_cycle(struct trace *trace, enum keyword keyword, char **rest, struct event *event)
{
	const char *word;

	event->kind = keyword == KEY_READ ? EVENT_READ : EVENT_WRITE;
	event->target = trace->target;
	take_number(trace, next_word(rest, TEXT_SEPARATORS), "select", 10, MAX_SELECT,
		    &event->select);
	if (keyword == KEY_FILL)
		take_number(trace, next_word(rest, TEXT_SEPARATORS), "count", 10, MAX_FILL,
			    &event->count);
	take_number(trace, next_word(rest, TEXT_SEPARATORS), "data", 16, WHOLE_BUS, &event->data);

	word = keyword == KEY_WRITE ? NULL : next_word(rest, TEXT_SEPARATORS);
	if (keyword == KEY_FILL)
		take_number(trace, word, "step", 16, WHOLE_BUS, &event->step);
	else if (word)
		take_number(trace, word, "mask", 16, WHOLE_BUS, &event->mask);
	return trace->text->status;
}

static int take_vector(struct trace *trace, char *line, struct event *event)
{
	static const enum event_kind pins[] = {
		[KEY_BLANK] = EVENT_BLANK, [KEY_UNBLANK] = EVENT_UNBLANK,
		[KEY_STOP] = EVENT_CLOCK_STOP, [KEY_VBLANK] = EVENT_VBLANK,
	};
	const char *word;
	int keyword;

	*strchrnul(line, '#') = '\0';
	word = next_word(&line, TEXT_SEPARATORS);
	if (!word)
		return STATUS_OK;

	keyword = parse_choice(word, KEYWORDS);
	switch (keyword) {
	case -1:
		return text_refuse(trace->text, "'%s' is not one of %s", word, KEYWORDS);
	case KEY_CHIP:
		trace->target = RAMDAC_MODEL_ALL;
		return take_part(trace, line, event);
	case KEY_MODE:
		return take_mode(trace, line, event);
	case KEY_SEQUENCE:
		event->kind = EVENT_SEQUENCE;
		event->name = trim(line, TEXT_SEPARATORS);
		return trace->handle(trace, event);
	case KEY_TO:
		take_target(trace, next_word(&line, TEXT_SEPARATORS), &trace->target);
		break;
	case KEY_WRITE ... KEY_FILL:
		take_cycle(trace, keyword, &line, event);
		break;
	default:
		event->kind = pins[keyword];
	}

	word = next_word(&line, TEXT_SEPARATORS);
	if (word)
		text_refuse(trace->text, "'%s' is one field too many", word);
	if (trace->text->status || keyword == KEY_TO)
		return trace->text->status;
	return trace->handle(trace, event);
}

/* The value of the next field of a tracepoint, which must be @key. */
static char *take_field(struct trace *trace, char **rest, const char *key)
{
	char *word = next_word(rest, TEXT_BLANKS);
	char *value = word ? cut_value(word) : NULL;

	if (word && !strcasecmp(word, key))
		return value;
	text_refuse(trace->text, "the event lacks its %s= field", key);
	return NULL;
}

/* Returns the "NAME: fields" of a "ramdac_NAME:" event, or NULL. */
static char *find_tracepoint(char *line)
{
	for (char *at = line; (at = strcasestr(at, "ramdac_")); at++) {
		char *name = at + strlen("ramdac_"), *end = name + strcspn(name, ": \t");

		if (*end == ':' && !strncasecmp(end + 1 + strspn(end + 1, TEXT_BLANKS), "dev=", 4))
			return name;
	}
	return NULL;
}

static int take_tracepoint(struct trace *trace, char *rest, struct event *event)
{
	const char *name = next_word(&rest, ":") ?: "";

	event->device = take_field(trace, &rest, "dev");
	if (!event->device)
		return trace->text->status;
	if (strlen(event->device) >= TRACE_MAX_NAME)
		return text_refuse(trace->text, "the device's name is too long");

	if (!strcasecmp(name, "wiring"))
		return take_part(trace, cut_value(rest), event);
	if (!strcasecmp(name, "mode"))
		return take_mode(trace, rest, event);

	if (!strcasecmp(name, "write") || !strcasecmp(name, "read")) {
		event->kind = strcasecmp(name, "read") ? EVENT_WRITE : EVENT_READ;
		take_target(trace, take_field(trace, &rest, "target"), &event->target);
		take_number(trace, take_field(trace, &rest, "select"), "select", 10, MAX_SELECT,
			    &event->select);
		take_number(trace, take_field(trace, &rest, "data"), "data", 16, WHOLE_BUS,
			    &event->data);
	} else if (!strcasecmp(name, "power")) {
		int level = parse_choice(take_field(trace, &rest, "level") ?: "", LEVELS);

		if (level < 0)
			return text_refuse(trace->text, "the level is not one of %s", LEVELS);
		event->kind = level ? EVENT_BLANK : EVENT_UNBLANK;
	} else if (!strcasecmp(name, "clock_stop")) {
		event->kind = EVENT_CLOCK_STOP;
	} else if (!strcasecmp(name, "vblank")) {
		event->kind = EVENT_VBLANK;
	} else {
		return STATUS_OK;
	}
	return trace->text->status ?: trace->handle(trace, event);
}

/* A trace with a hole in it would blame the driver for what the kernel's buffer dropped. */
static int check_for_loss(struct trace *trace, const char *line)
{
	const char *counts = strstr(line, "entries-written:");
	unsigned long long kept, written;

	if (strstr(line, "[LOST ") || strstr(line, "EVENTS DROPPED]") ||
	    (counts && sscanf(counts, "entries-written: %llu/%llu", &kept, &written) == 2 &&
	     kept < written))
		return text_refuse(trace->text, "the kernel lost events: raise buffer_size_kb");
	return STATUS_OK;
}

/* Sets the format if @line shows it. */
static void recognize(struct trace *trace, char *line)
{
	const char *start = line + strspn(line, TEXT_SEPARATORS);
	char first[16];

	snprintf(first, sizeof(first), "%.*s", (int)strcspn(start, TEXT_SEPARATORS "#"), start);
	if (!strncmp(line, "# tracer:", strlen("# tracer:")) ||
	    !strncmp(line, "cpus=", strlen("cpus=")) || find_tracepoint(line))
		trace->format = TRACE_FTRACE;
	else if (vcd_starts(line))
		trace->format = TRACE_VCD;
	else if (is_comment(line))
		csv_take_comment(trace, line);
	else if (csv_take_header(trace, line))
		trace->format = TRACE_CSV;
	else if (!trace->capture.channels.columns && parse_choice(first, KEYWORDS) >= 0)
		trace->format = TRACE_VECTORS;
}

static int take_line(struct trace *trace, char *line)
{
	struct event event = {
		.line = trace->text->line, .device = "", .mask = WHOLE_BUS, .count = 1,
	};
	char *tracepoint;

	if (trace->format != TRACE_FTRACE && is_comment(line))
		return STATUS_OK;
	if (trace->format == TRACE_CSV)
		return csv_take_row(trace, line);
	if (trace->format == TRACE_VECTORS)
		return take_vector(trace, line, &event);

	tracepoint = *line == '#' ? NULL : find_tracepoint(line);
	return tracepoint ? take_tracepoint(trace, tracepoint, &event) :
			    check_for_loss(trace, line);
}

static int refuse_packed_file(struct text *text)
{
	static const struct {
		const char *mark;
		size_t size;
		const char *what;
		const char *command;
	} formats[] = {
		{ "\x1f\x8b", 2, "packed with gzip", "zcat FILE" },
		{ "\0\0\0\0\0\0\0\1", 8, "FST", "fst2vcd FILE" },
		{ "\xfe\0\0\0", 4, "FST", "fst2vcd FILE" },
		{ "GHDLwave", 8, "GHW", "ghdl -r BENCH --vcd=-" },
		{ "PK\3\4", 4, "a ZIP archive, as sigrok's .sr is", "sigrok-cli -i FILE -O vcd" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (text_has_mark(text, formats[i].mark, formats[i].size))
			return text_refuse(text,
					   "this is %s: run '%s | ramdacctl replay --chip NAME -'%s",
					   formats[i].what, formats[i].command, text->formats);
	return STATUS_OK;
}

void trace_free(struct trace *trace)
{
	channels_free(&trace->capture.channels);
	free(trace->capture.preview.samples);
	free(trace->csv.sigrok_names);
	free(trace->csv.header);
}

int trace_read(struct trace *trace)
{
	struct text *text = trace->text;
	u64 first_title = 0, titles = 0;
	int status = STATUS_OK;
	char *line;

	trace->target = RAMDAC_MODEL_ALL;
	text->formats = "; replay reads " TRACE_FORMATS;
	refuse_packed_file(text);
	while ((line = text_line(text))) {
		if (csv_in_preamble(&trace->csv, line))
			continue;
		recognize(trace, line);
		if (trace->format)
			break;
		if (is_comment(line))
			continue;
		first_title = first_title ?: text->line;
		if (++titles > MAX_TITLE_LINES)
			break;
	}

	if (!trace->format) {
		text->line = text->status ? text->line : first_title;
		return text_refuse(text, "%s%s", !titles ? "the trace is empty" :
				   "this is no bus cycle, trace event, VCD or CSV header; for a bare table, give --columns ce,rw,c0,c1,data or the like",
				   text->formats);
	}
	if (trace->format == TRACE_VCD)
		return vcd_read(trace, line);
	if (titles && (trace->format == TRACE_VECTORS || trace->capture.channels.columns))
		note("%s:%llu: taken as a title", text->name, first_title);

	for (; line && !status; line = status ? NULL : text_line(text))
		status = take_line(trace, line);
	if (trace->format == TRACE_CSV)
		return capture_end_preview(trace);
	return text->status ?: status;
}
