// SPDX-License-Identifier: GPL-2.0-only
/* A value change dump (IEEE 1364), from a simulator or a logic analyzer. */
#include <ctype.h>

#include "trace.h"

#define DECLARATIONS	"$date|$version|$comment|$timescale|$scope|$var"
/* These may not know their own clock, so their times are counts of samples. */
#define FPGA_ANALYZERS	"vivado chipscope signaltap quartus reveal gowin litescope"
#define MAX_SCOPE	65536
#define MAX_CLOCK_CODE	16

/**
 * struct vcd - a dump being read
 * @trace: which it is
 * @rest: what is left of the line
 * @scope: the path of the present scope
 * @clocks: the codes of the first wires that are named like a clock
 * @nr_clocks: how many
 * @body: the words of the last declaration, or the last value
 */
struct vcd {
	struct trace *trace;
	char *rest;
	char scope[MAX_SCOPE];
	char clocks[CAPTURE_MAX_CLOCKS][MAX_CLOCK_CODE];
	unsigned int nr_clocks;
	char body[MAX_SCOPE];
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
		/* There may be no space before $end. */
		char *tail = word + max((int)strlen(word) - (int)strlen("$end"), 0);
		bool last = !strcasecmp(tail, "$end");

		if (last)
			*tail = '\0';
		if (*word && used < sizeof(vcd->body))
			used += snprintf(vcd->body + used, sizeof(vcd->body) - used, "%s%s",
					 used ? " " : "", word);
		if (last)
			return STATUS_OK;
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
	if (mentions(vcd->body, FPGA_ANALYZERS) && !mentions(vcd->body, "simulat xsim"))
		vcd->trace->capture.counts_samples = true;
}

static void take_comment(struct vcd *vcd)
{
	const char *rate = strcasestr(vcd->body, " channels at ");

	if (rate)
		capture_state_rate(&vcd->trace->capture, rate + strlen(" channels at "));
}

static void take_timescale(struct vcd *vcd)
{
	double unit = capture_parse_time(vcd->body);

	if (!unit && !vcd->trace->capture.unit_given)
		text_refuse(vcd->trace->text, "'%s' is no timescale such as 1 ns", vcd->body);
	capture_state_unit(&vcd->trace->capture, unit, "the file's $timescale");
}

static void enter_scope(struct vcd *vcd)
{
	char *name = strrchr(vcd->body, ' ');
	size_t used = strlen(vcd->scope);

	name = name ? name + 1 : vcd->body;
	if (used + strlen(name) + 2 > sizeof(vcd->scope)) {
		text_refuse(vcd->trace->text, "the scope's path is over the limit of %d bytes",
			    MAX_SCOPE - 1);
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
	*(strrchr(vcd->scope, '.') ?: vcd->scope) = '\0';
}

static void take_variable(struct vcd *vcd)
{
	struct capture *capture = &vcd->trace->capture;
	char *name = vcd->body;
	const char *type = next_word(&name, " "), *size = next_word(&name, " ");
	const char *code = next_word(&name, " ");
	u32 width;

	if (!code || !*name || !parse_number(size, 10, U32_MAX, &width)) {
		text_refuse(vcd->trace->text, "a $var needs a type, a size, a code and a name");
		return;
	}
	if (!width || parse_choice(type, "real|realtime|event|parameter|string") >= 0)
		return;

	/* LiteScope does not name itself, but adds a clock of this name. */
	if (!strcmp(name, LITESCOPE_CLOCK)) {
		capture->counts_samples = true;
		vcd->nr_clocks = 0;
	}
	if (width == 1 && vcd->nr_clocks < CAPTURE_MAX_CLOCKS && is_clock_name(name))
		snprintf(vcd->clocks[vcd->nr_clocks++], MAX_CLOCK_CODE, "%s", code);
	channels_add(&capture->channels, vcd->trace->text, vcd->scope, name, code, width);
}

/* LiteScope writes $unscope, and older versions of Migen leave out $enddefinitions. */
static int read_declarations(struct vcd *vcd)
{
	static void (*const takers[])(struct vcd *vcd) = {
		take_version, take_comment, take_timescale, enter_scope, leave_scope, leave_scope,
		take_variable,
	};
	const char *keywords = "$version|$comment|$timescale|$scope|$upscope|$unscope|$var";
	struct text *text = vcd->trace->text;
	char *word;

	while ((word = next_token(vcd))) {
		int kind = parse_choice(word, keywords);

		if (parse_choice(word, "$enddefinitions|$dumpvars") >= 0)
			return channels_choose(&vcd->trace->capture.channels, text, -1);
		if (strrchr(word, '$') != word)
			return text_refuse(text, "'%s' is no VCD declaration", word);
		if (!read_body(vcd) && kind >= 0)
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
			    channel_role(channel));
		return;
	}

	/* A short value is extended with 0, or with its leading x or z. */
	if (!strchr("01lLhH", *bits))
		unknown = ~0U;
	for (; *bits; bits++) {
		/* A strobe that nothing drives is taken to be pulled up. */
		bool one = strchr(channel_span(channel) & PINS_STROBE ? "1hHzZ" : "1hH", *bits);

		high = high << 1 | one;
		unknown = unknown << 1 | (!one && !strchr("0lL", *bits));
	}
	channel_store(channel, (struct levels){ high, unknown }, &sample->pins, &sample->rival);
}

static void take_change(struct vcd *vcd, const char *word, struct sample *sample)
{
	const struct channels *channels = &vcd->trace->capture.channels;
	const char *code = word + 1;
	size_t length = 1;

	if (strchr("bBrRsS", *word)) {
		word += tolower(*word) == 'b';
		length = strnlen(word, sizeof(vcd->body) - 1);
		code = "";
	} else if (!strchr("01xXzZuUwWlLhH-", *word)) {
		text_refuse(vcd->trace->text, "'%s' is no time or value change", word);
	}
	memcpy(vcd->body, word, length);
	vcd->body[length] = '\0';
	code = *code ? code : next_token(vcd);
	if (!code) {
		text_refuse(vcd->trace->text, "a value lacks its variable's code");
		return;
	}

	for (unsigned int i = 0; i < channels->count; i++)
		if (!strcmp(channels->list[i].code, code))
			take_value(vcd, &channels->list[i], vcd->body, sample);
	for (unsigned int i = 0; i < vcd->nr_clocks; i++)
		if (!strcmp(vcd->clocks[i], code))
			sample->clocks = (sample->clocks & ~BIT(i)) | (*vcd->body == '1') << i;
}

/* All the changes of one moment make one sample. An analyzer's times may start below 0. */
static void take_time(struct vcd *vcd, const char *digits, bool first, struct sample *sample)
{
	struct text *text = vcd->trace->text;
	char *end;
	double stamp = strtod(digits, &end);

	if (!isdigit(digits[*digits == '-']) || *end)
		text_refuse(text, "'#%s' is no time", digits);
	else if (stamp < sample->stamp && !first)
		text_refuse(text, "the time goes back to #%s", digits);
	else if (stamp > sample->stamp)
		capture_add_sample(vcd->trace, sample);
	if (stamp != sample->stamp)
		sample->line = text->line;
	sample->stamp = stamp;
}

int vcd_read(struct trace *trace, char *line)
{
	struct vcd vcd = { .trace = trace, .rest = line };
	struct capture *capture = &trace->capture;
	struct sample sample = {};
	bool first = true;
	char *word;

	capture->has_stamps = true;
	capture->radix = (struct fact){ 2, "as in every VCD" };
	capture_state_unit(capture, 0, "the file has no $timescale");
	if (read_declarations(&vcd))
		return trace->text->status;

	sample.line = trace->text->line;
	sample.pins.unknown = capture->channels.pins;
	sample.rival.unknown = capture->channels.rival_pins;
	while ((word = next_token(&vcd))) {
		if (*word == '#') {
			take_time(&vcd, word + 1, first, &sample);
			first = false;
		} else if (*word != '$') {
			take_change(&vcd, word, &sample);
		} else if (parse_choice(word, "$dumpvars|$dumpall|$dumpon|$dumpoff|$end") < 0) {
			read_body(&vcd);
		}
	}
	return capture_add_sample(trace, &sample) ?: capture_end_preview(trace);
}
