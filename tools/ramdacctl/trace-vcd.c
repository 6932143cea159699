// SPDX-License-Identifier: GPL-2.0-only
/* A value change dump (IEEE 1364), from a simulator or a logic analyzer. */
#include <ctype.h>

#include "trace.h"

#define DECLARATIONS	"$date|$version|$comment|$timescale|$scope|$var"
#define SIMULATORS	"icarus verilator ghdl nvc modelsim questa vcs xmsim ncsim aldec"
/* These do not know their own clock, so their times are counts of samples. */
#define FPGA_ANALYZERS	"vivado chipscope signaltap quartus reveal gowin"

/**
 * struct vcd - a dump being read
 * @trace: which it is
 * @rest: what is left of the line
 * @scope: the path of the present scope
 * @hidden: levels of scope that do not fit in @scope
 * @tick: picoseconds in a unit of time, or 0
 * @counts_samples: the unit is a sample, whatever the file says
 * @body: the words of the last declaration
 */
struct vcd {
	struct trace *trace;
	char *rest;
	char scope[CAPTURE_MAX_SCOPE];
	u64 hidden;
	double tick;
	bool counts_samples;
	char body[TEXT_MAX_LINE + 1];
};

bool vcd_starts(const char *line)
{
	char first[16] = "";

	return sscanf(line, "%15s", first) == 1 && parse_choice(first, DECLARATIONS) >= 0;
}

/* It lasts until the next call. */
static char *next_token(struct vcd *vcd)
{
	char *word = NULL;

	while (vcd->rest && !(word = next_word(&vcd->rest, TEXT_BLANKS)))
		vcd->rest = text_line(vcd->trace->text);
	return vcd->trace->text->status ? NULL : word;
}

/* Reads up to $end. Only a comment can be too long to keep. */
static int read_body(struct vcd *vcd)
{
	size_t used = 0;
	char *word;

	*vcd->body = '\0';
	while ((word = next_token(vcd))) {
		if (!strcasecmp(word, "$end"))
			return STATUS_OK;
		if (used < sizeof(vcd->body))
			used += snprintf(vcd->body + used, sizeof(vcd->body) - used, "%s%s",
					 used ? " " : "", word);
	}
	return text_refuse(vcd->trace->text, "the file ends before $end");
}

static bool mentions(const char *text, const char *names)
{
	char copy[128], *rest = copy, *name;

	snprintf(copy, sizeof(copy), "%s", names);
	while ((name = next_word(&rest, " ")))
		if (strcasestr(text, name))
			return true;
	return false;
}

static void take_version(struct vcd *vcd)
{
	vcd->trace->capture.exact = mentions(vcd->body, SIMULATORS);
	vcd->counts_samples = mentions(vcd->body, FPGA_ANALYZERS);
}

static void take_comment(struct vcd *vcd)
{
	const char *rate = strcasestr(vcd->body, " channels at ");

	if (rate)
		capture_take_rate(&vcd->trace->capture, rate + strlen(" channels at "));
}

static void take_timescale(struct vcd *vcd)
{
	char *unit;
	double number = strtod(vcd->body, &unit);

	vcd->tick = number * capture_time_unit(unit + strspn(unit, " "));
	if (!(vcd->tick > 0 && vcd->tick < CAPTURE_MAX_TIME))
		text_refuse(vcd->trace->text, "'%s' is no timescale such as 1 ns", vcd->body);
}

static void enter_scope(struct vcd *vcd)
{
	char *name = strrchr(vcd->body, ' ');
	size_t used = strlen(vcd->scope);

	name = name ? name + 1 : vcd->body;
	if (vcd->hidden || used + strlen(name) + 2 > sizeof(vcd->scope)) {
		vcd->hidden++;
		return;
	}
	/* A dot parts the levels of a path. */
	for (char *dot = name; (dot = strchr(dot, '.'));)
		*dot = '_';
	if (used)
		vcd->scope[used++] = '.';
	memcpy(vcd->scope + used, name, strlen(name) + 1);
}

static void leave_scope(struct vcd *vcd)
{
	if (vcd->hidden)
		vcd->hidden--;
	else
		*(strrchr(vcd->scope, '.') ?: vcd->scope) = '\0';
}

static void take_variable(struct vcd *vcd)
{
	char *rest = vcd->body;
	const char *type = next_word(&rest, " "), *size = next_word(&rest, " ");
	const char *code = next_word(&rest, " ");
	u32 width;

	if (!code || !*rest || !parse_number(size, 10, U32_MAX, &width))
		text_refuse(vcd->trace->text, "a $var needs a type, a size, a code and a name");
	else if (width && !vcd->hidden && parse_choice(type, "real|event|parameter|string") < 0)
		channels_add(vcd->trace, vcd->scope, rest, code, width);
}

static int read_declarations(struct vcd *vcd)
{
	static void (*const takers[])(struct vcd *vcd) = {
		take_version, take_comment, take_timescale, enter_scope, leave_scope, take_variable,
	};
	struct text *text = vcd->trace->text;
	char *word;

	while ((word = next_token(vcd))) {
		int kind = parse_choice(word, "$version|$comment|$timescale|$scope|$upscope|$var");
		bool last = !strcasecmp(word, "$enddefinitions");

		if (*word != '$')
			return text_refuse(text, "'%s' is no VCD declaration", word);
		if (read_body(vcd))
			break;
		if (last)
			return channels_choose(vcd->trace, 0);
		if (kind >= 0)
			takers[kind](vcd);
	}
	return text_refuse(text, "the file ends before $enddefinitions");
}

/* VHDL adds U, W and - for unknown levels, and L and H for weak ones. */
static void take_value(struct vcd *vcd, const struct channel *channel, const char *bits,
		       struct sample *sample)
{
	size_t length = strlen(bits);
	u32 high = 0, unknown = 0;

	if (!length || length > channel->width || bits[strspn(bits, "01xXzZuUwWlLhH-")]) {
		text_refuse(vcd->trace->text, "'%s' is no value for %s", bits,
			    channel_name(channel));
		return;
	}

	/* A short value is extended with 0, or with its leading x or z. */
	if (!strchr("01lLhH", *bits))
		unknown = ~0U;
	for (; *bits; bits++) {
		/* A strobe that nothing drives is taken to be pulled up. */
		bool one = strchr(channel->pins & PINS_STROBE ? "1hHzZ" : "1hH", *bits);

		high = high << 1 | one;
		unknown = unknown << 1 | (!one && !strchr("0lL", *bits));
	}
	channel_store(channel, high, unknown, sample);
}

static void take_change(struct vcd *vcd, const char *word, struct sample *sample)
{
	const struct capture *capture = &vcd->trace->capture;
	const char *code = word + 1;

	if (strchr("bBrRsS", *word)) {
		snprintf(vcd->body, sizeof(vcd->body), "%s", word + (tolower(*word) == 'b'));
		code = next_token(vcd);
	} else if (strchr("01xXzZuUwWlLhH-", *word)) {
		sprintf(vcd->body, "%c", *word);
	} else {
		code = NULL;
		text_refuse(vcd->trace->text, "'%s' is no time or value change", word);
	}
	if (!code || !*code) {
		text_refuse(vcd->trace->text, "a value lacks its variable's code");
		return;
	}

	for (unsigned int i = 0; i < capture->count; i++)
		if (!strcmp(capture->channels[i].code, code))
			take_value(vcd, &capture->channels[i], vcd->body, sample);
}

/* All the changes of one moment make one sample. */
static void take_time(struct vcd *vcd, const char *digits, struct sample *sample)
{
	struct text *text = vcd->trace->text;
	char *end;
	double time = strtod(digits, &end) * (vcd->tick ?: 1) + 0.5;

	if (!isdigit(*digits) || *end || !(time < CAPTURE_MAX_TIME)) {
		text_refuse(text, "'#%s' is no time within 46 days", digits);
	} else if ((s64)time < sample->time) {
		text_refuse(text, "the time goes back to #%s", digits);
	} else if ((s64)time > sample->time) {
		capture_take_sample(vcd->trace, sample);
		sample->time = time;
		sample->line = text->line;
	}
}

int vcd_read(struct trace *trace, char *line)
{
	struct vcd vcd = { .trace = trace, .rest = line };
	struct capture *capture = &trace->capture;
	struct sample sample;
	char *word;

	if (read_declarations(&vcd))
		return trace->text->status;
	if (vcd.counts_samples)
		vcd.tick = capture->period;
	capture->timed = vcd.tick;

	sample = (struct sample){ .line = trace->text->line, .unknown = capture->pins };
	while ((word = next_token(&vcd))) {
		if (*word == '#')
			take_time(&vcd, word + 1, &sample);
		else if (*word != '$')
			take_change(&vcd, word, &sample);
		else if (parse_choice(word, "$dumpvars|$dumpall|$dumpon|$dumpoff|$end") < 0)
			read_body(&vcd);
	}
	return trace->text->status ?: capture_take_sample(trace, &sample);
}
