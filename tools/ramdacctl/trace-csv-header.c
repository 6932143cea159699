// SPDX-License-Identifier: GPL-2.0-only
/* What stands above the rows of a logic analyzer's CSV: comments, titles and the header. */
#include <ctype.h>

#include "trace.h"

#define MAX_NAME	32
/* What sigrok calls its time column, where it has one. */
#define SIGROK_TIMES	"time|samples|seconds|milliseconds|microseconds|nanoseconds|picoseconds"

static char find_separator(const char *line)
{
	/* A comma comes last, since it may be a decimal one. SignalTap has bars in its names. */
	const char *separator = strcasestr(line, "time unit") ? "\t;," : "\t;|,";

	for (; *separator; separator++)
		if (strchr(line, *separator))
			return *separator;
	return ' ';
}

static char *copy_line(struct trace *trace, const char *line)
{
	char *copy = strdup(line);

	if (!copy)
		text_refuse(trace->text, "out of memory");
	return copy;
}

/* sigrok and WaveForms give the rate in a comment, and sigrok the names too. */
void csv_take_comment(struct trace *trace, const char *line)
{
	struct capture *capture = &trace->capture;
	const char *in = strchr(line, ':');
	char key[MAX_NAME], *value, *out;

	if (strcasestr(line, "Digilent WaveForms") && !capture->radix.value)
		capture->radix = (struct fact){ 10, "as WaveForms writes it" };
	value = in ? copy_line(trace, in) : NULL;
	if (!value)
		return;
	/* A spreadsheet takes the comment for cells, and saves it with its own separator. */
	for (in++, out = value; *in; in++)
		if (*in != '"')
			*out++ = strchr("\t;", *in) ? ',' : *in;
	*out = '\0';

	squeeze(key, sizeof(key), line);
	if (!strncmp(key, "samplerate", strlen("samplerate"))) {
		/* Further cells may follow the rate. */
		out = strcasestr(value, "Hz");
		if (out)
			out[strlen("Hz")] = '\0';
		capture_state_rate(capture, trim(value, TEXT_SEPARATORS));
	} else if (strcasestr(line, "channels (")) {
		free(trace->csv.sigrok_names);
		trace->csv.sigrok_names = copy_line(trace, trim(value, TEXT_SEPARATORS));
		trace->csv.from_analyzer = true;
	}
	free(value);
}

/*
 * SignalTap lists the members of its buses between "Groups:" and "Data:". When sigrok-cli
 * converts a file, it gives the rate in a line of its own, and a time column goes without it.
 */
bool csv_in_preamble(struct csv *csv, const char *line)
{
	const char *start = line + (*line == '"');
	bool ends = csv->in_groups && !strncasecmp(start, "Data:", strlen("Data:"));

	if (sscanf(start, "META samplerate: %15[0-9]", csv->meta_rate) == 1)
		return true;
	csv->in_groups = !ends && (csv->in_groups || !strncasecmp(start, "Groups:", 7));
	return csv->in_groups || ends;
}

/* sigrok counts in the largest unit that is no longer than a sample, and rounds a sample down. */
static double sigrok_step(double period)
{
	double unit = PS_PER_S;

	while (unit > period + 0.5 && unit > 1)
		unit /= 1000;
	return (u64)((period + 0.5) / unit) ?: 1;
}

/* The last word of a heading such as "Time [s]" or "time_ns", in picoseconds; or 0. */
static double unit_of_heading(const char *field)
{
	const char *end = field + strlen(field), *start;
	char word[MAX_NAME];

	while (end > field && strchr("])> ", end[-1]))
		end--;
	for (start = end; start > field && (isalnum((u8)start[-1]) || start[-1] == '?');)
		start--;
	/* Full-width brackets have become question marks too. */
	if (end > start && end[-1] == '?' && strchr(start, '?') < end - 1) {
		start = strchr(start, '?') + 1;
		end--;
	}
	if (!strncasecmp(start, "time", strlen("time")) && end - start == strlen("timens"))
		start += strlen("time");
	snprintf(word, sizeof(word), "%.*s", (int)(end - start), start);
	return capture_parse_time(word);
}

/* Whether the column tells the time or counts samples. */
static bool take_time_column(struct trace *trace, const char *field, unsigned int column)
{
	struct capture *capture = &trace->capture;
	double period = capture->period.value, unit = unit_of_heading(field);
	struct csv *csv = &trace->csv;
	char name[MAX_NAME];

	squeeze(name, sizeof(name), field);
	if (parse_choice(name, "sample|sampleinbuffer|sampleinwindow") >= 0) {
		capture->counts_samples = true;
		csv->numbered = true;
	} else if (!strncmp(name, "timeunit", strlen("timeunit"))) {
		capture->counts_samples = true;
		capture_state_unit(capture, unit, "the time column's heading");
	} else if (csv->sigrok_names && parse_choice(name, SIGROK_TIMES) >= 0) {
		unit = period / (strcmp(name, "samples") ? sigrok_step(period) : 1);
		capture_state_unit(capture, unit,
				   period ? "the sample period" : "the file states no sample rate");
	} else if (strncmp(name, "time", strlen("time")) || !strncmp(name, "timeout", 7) ||
		   !strncmp(name, "timer", 5)) {
		return capture->counts_samples && !strcmp(name, "trigger");
	} else if (!csv->time_column || (unit && !capture->unit.value)) {
		capture_state_unit(capture, unit, unit ? "the time column's heading" :
						  "the time column's heading has no unit");
	} else {
		return true;
	}
	csv->time_column = column;
	return true;
}

static void take_clock_column(struct trace *trace, const char *field, unsigned int column)
{
	struct capture *capture = &trace->capture;
	struct csv *csv = &trace->csv;

	if (!strcasecmp(field, LITESCOPE_CLOCK)) {
		capture->counts_samples = true;
		csv->widths_follow = true;
		csv->clock_column = column;
		if (!capture->radix.value)
			capture->radix = (struct fact){ 2, "as LiteScope writes it" };
	} else if (!csv->clock_column && !csv->numbered && is_clock_name(field)) {
		csv->clock_column = column;
	}
}

static void forget_channels(struct channels *channels)
{
	channels_keep(channels, 0);
	channels->positions = 0;
}

/* Returns how many columns at the start of @names are no pins but the time or the like. */
static int map_columns(struct trace *trace, const char *names, char separator)
{
	struct channels *channels = &trace->capture.channels;
	char *copy = copy_line(trace, names), *rest = copy, *field;
	unsigned int leading = 0;

	while ((field = csv_next_field(&rest, separator))) {
		unsigned int column = channels->positions + 1;

		if (take_time_column(trace, field, column) && leading == column - 1)
			leading = column;
		take_clock_column(trace, field, column);
		channels_add(channels, trace->text, "", field, "", 0);
	}
	free(copy);
	return min(leading, 3U);
}

/* With names by position, the table starts at the first row that they fit. */
static bool take_first_row(struct trace *trace, const char *line)
{
	struct channels *channels = &trace->capture.channels;
	struct csv *csv = &trace->csv;
	char *copy;

	/* The analyzer's own header still tells what its times mean. */
	map_columns(trace, line, csv->separator);
	forget_channels(channels);
	for (unsigned int i = 0; i < channels->nr_namings; i++) {
		char name[MAX_NAME];

		take_time_column(trace, channels->namings[i].role, i + 1);
		snprintf(name, sizeof(name), "column %u", i + 1);
		channels_add(channels, trace->text, "", name, "", 0);
	}
	if (channels_choose(channels, trace->text, 0))
		return false;

	copy = copy_line(trace, line);
	if (copy && csv_has_values(trace, copy)) {
		free(copy);
		return true;
	}
	free(copy);
	free(csv->header);
	csv->header = copy_line(trace, line);
	return false;
}

/* sigrok's row of labels only says "logic", and may be left out. */
static int map_sigrok_columns(struct trace *trace, const char *line)
{
	char first[MAX_NAME];
	int leading = 0;

	line += *line == '"';
	snprintf(first, sizeof(first), "%.*s", (int)strcspn(line, TEXT_SEPARATORS), line);
	if (parse_choice(first, SIGROK_TIMES) >= 0)
		leading = map_columns(trace, first, ',');
	map_columns(trace, trace->csv.sigrok_names, ',');
	return leading;
}

static bool take_names(struct trace *trace, const char *line)
{
	struct capture *capture = &trace->capture;
	struct channels *channels = &capture->channels;
	struct csv *csv = &trace->csv;
	bool values = isdigit(line[*line == '"']), timed;
	bool sigrok = csv->sigrok_names && (values || strcasestr(line, "logic"));
	int leading;

	/* An earlier line was only a title, whatever it seemed to name. */
	csv->time_column = 0;
	csv->clock_column = 0;
	csv->numbered = false;
	capture->counts_samples = false;
	capture_state_unit(capture, 0, NULL);

	leading = sigrok ? map_sigrok_columns(trace, line) :
			   map_columns(trace, line, csv->separator);
	timed = leading && csv->separator != ' ' &&
		channels->positions >= (capture->unit.value && !capture->unit_given ? 2 : 4);
	if ((channels->count < 3 && !sigrok && !timed && !csv->widths_follow) ||
	    channels_choose(channels, trace->text, leading))
		return false;
	if (!sigrok || !values)
		csv->header = copy_line(trace, line);
	return true;
}

/* Whether the table starts at @line: its header, or without one its first row of values. */
bool csv_take_header(struct trace *trace, const char *line)
{
	struct capture *capture = &trace->capture;
	struct csv *csv = &trace->csv;

	csv->separator = find_separator(line);
	forget_channels(&capture->channels);
	if (!(capture->channels.by_position ? take_first_row : take_names)(trace, line))
		return false;

	capture->has_stamps = csv->time_column;
	if (!csv->time_column) {
		capture_state_rate(capture, csv->meta_rate);
		capture_state_unit(capture, 0, "the file has no time column");
	} else if (csv->numbered) {
		capture_state_unit(capture, 0, "the file counts samples");
	}
	return true;
}
