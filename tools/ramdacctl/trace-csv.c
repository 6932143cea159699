// SPDX-License-Identifier: GPL-2.0-only
/* A logic analyzer's CSV: a row for each sample of the pins, or a row for each bus cycle. */
#include <ctype.h>

#include "trace.h"

#define MAX_NAME	32
/* What sigrok calls its time column, where it has one. */
#define SIGROK_TIMES	"time|samples|seconds|milliseconds|microseconds|nanoseconds|picoseconds"

/* Cuts the next field off *@rest, or returns NULL. A quoted field may hold the separator. */
static char *next_field(char **rest, char separator)
{
	char *field = *rest, *end;
	bool quoted = false;

	if (!field)
		return NULL;
	if (separator == ' ')
		return next_word(rest, TEXT_BLANKS "\"");

	for (end = field; *end && (quoted || *end != separator); end++)
		quoted ^= *end == '"';
	*rest = *end ? end + 1 : NULL;
	*end = '\0';
	return trim(field, TEXT_BLANKS "\"'");
}

static char find_separator(const char *line)
{
	/* A comma comes last, since it may be a decimal one. SignalTap has bars in its names. */
	const char *separator = strcasestr(line, "time unit") ? "\t;," : "\t;|,";

	for (; *separator; separator++)
		if (strchr(line, *separator))
			return *separator;
	return ' ';
}

/* sigrok gives the rate and the names in comments. */
void csv_take_comment(struct trace *trace, const char *line)
{
	char key[MAX_NAME], value[TEXT_MAX_LINE + 1], *out = value;
	const char *in = strchr(line, ':');

	if (!in)
		return;
	/* A spreadsheet takes the comment for cells, and saves it with its own separator. */
	for (in++; *in; in++)
		if (*in != '"')
			*out++ = strchr("\t;", *in) ? ',' : *in;
	*out = '\0';

	squeeze(key, sizeof(key), line);
	if (!strncmp(key, "samplerate", strlen("samplerate")))
		capture_take_rate(&trace->capture, trim(value, TEXT_SEPARATORS));
	else if (strcasestr(line, "channels ("))
		snprintf(trace->csv.channels, sizeof(trace->csv.channels), "%s",
			 trim(value, TEXT_SEPARATORS));
}

/* sigrok counts in the largest unit that is no longer than a sample, and rounds a sample down. */
static double sigrok_step(double period)
{
	double unit = PS_PER_S;

	while (unit > period + 0.5 && unit > 1)
		unit /= 1000;
	return (u64)((period + 0.5) / unit) ?: 1;
}

/* Whether the column tells the time or counts samples. */
static bool take_time_column(struct trace *trace, const char *field, unsigned int column)
{
	double period = trace->capture.period;
	struct csv *csv = &trace->csv;
	char name[MAX_NAME];

	squeeze(name, sizeof(name), field);
	if (parse_choice(name, "sample|sampleinbuffer|sampleinwindow") >= 0 ||
	    !strncmp(name, "timeunit", strlen("timeunit"))) {
		/* An FPGA's analyzer does not know its own clock, whatever unit it names. */
		csv->from_fpga = true;
		csv->tick = period;
	} else if (*csv->channels && parse_choice(name, SIGROK_TIMES) >= 0) {
		csv->tick = period / (strcmp(name, "samples") ? sigrok_step(period) : 1);
	} else if (!strncmp(name, "time", strlen("time")) && !csv->tick) {
		/* The line reader has made question marks of a micro sign. */
		csv->tick = capture_time_unit(strchr(field, '?') ? "us" : name + strlen("time"));
	} else {
		return csv->from_fpga && !strcmp(name, "trigger");
	}
	csv->time_column = column;
	return true;
}

/* Returns how many columns at the start of @header are no pins but the time or the like. */
static unsigned int map_columns(struct trace *trace, const char *header, char separator)
{
	char copy[TEXT_MAX_LINE + 1], *rest = copy, *field;
	struct capture *capture = &trace->capture;
	unsigned int leading = 0;

	snprintf(copy, sizeof(copy), "%s", header);
	capture->count = 0;
	capture->positions = 0;
	for (unsigned int column = 1; (field = next_field(&rest, separator)); column++) {
		if (take_time_column(trace, field, column) && leading == column - 1)
			leading = column;
		channels_add(trace, "", field, "", 0);
	}
	return min(leading, 3U);
}

static bool parse_level(enum pin pin, const char *field, u32 *value)
{
	int choice;

	if (parse_cell(field, 10, 1, value))
		return true;
	choice = parse_choice(field, "l|h|low|high|false|true|0,0|1,0");
	if (choice < 0 && pin == PIN_RW)
		choice = parse_choice(field, "w|r|wr|rd|write|read");
	*value = choice & 1;
	return choice >= 0;
}

static bool parse_bus(const struct csv *csv, const struct channel *channel, const char *field,
		      u32 *value)
{
	size_t length = strlen(field), bits = channel->pin < PIN_D0 ? 2 : channel->width;
	u32 most = BIT(channel->width) - 1;

	if (channel->radix < 0 && *field == '-') {
		if (!parse_number(field + 1, 10, most / 2 + 1, value))
			return false;
		*value = -*value;
		return true;
	}
	if (channel->radix)
		return parse_number(field, abs(channel->radix), most, value);
	if (length > 2 && !strncasecmp(field, "0b", 2) && tolower((u8)field[2]) != 'h')
		return parse_number(field + 2, 2, most, value);
	if (length >= bits && strspn(field, "01") == length)
		return parse_number(field, 2, most, value);
	return parse_cell(field, csv->decimal ? 10 : 16, most, value);
}

static bool parse_value(const struct csv *csv, const struct channel *channel, const char *field,
			struct sample *sample)
{
	bool unknown = csv->from_fpga && *field && !field[strspn(field, "xX")];
	u32 value = 0;

	if (!unknown && !(channel->width == 1 ? parse_level(channel->pin, field, &value) :
						parse_bus(csv, channel, field, &value)))
		return false;
	channel_store(channel, value, unknown ? ~0U : 0, sample);
	return true;
}

/* Returns the first channel whose field is missing or wrong, with that in *@wrong; or NULL. */
static const struct channel *parse_row(const struct trace *trace, char *line,
				       struct sample *sample, char **time, const char **wrong)
{
	const struct channel *channel = trace->capture.channels;
	const struct channel *end = channel + trace->capture.count;
	const struct csv *csv = &trace->csv;
	char *comment = strstr(line, " # "), *field;

	/* Only the last field may end in a comment: an earlier one may be free text. */
	if (comment && (csv->separator == ' ' || !strchr(comment, csv->separator)))
		*comment = '\0';

	for (unsigned int column = 1; (field = next_field(&line, csv->separator)); column++) {
		if (column == csv->time_column)
			*time = field;
		if (channel == end || channel->position != column)
			continue;
		*wrong = field;
		if (!parse_value(csv, channel, field, sample))
			return channel;
		channel++;
	}
	*wrong = "";
	return channel == end ? NULL : channel;
}

/* Vivado's second row gives each column's radix. */
static int take_radixes(struct trace *trace, char *line)
{
	static const int radixes[] = { 2, 8, 10, -10, 16 };
	struct capture *capture = &trace->capture;
	struct channel *channel = capture->channels;
	const char *field;

	for (unsigned int column = 1; (field = next_field(&line, trace->csv.separator)); column++) {
		int choice = parse_choice(strrchr(field, ' ') ? strrchr(field, ' ') + 1 : field,
					  "binary|octal|unsigned|signed|hex");

		if (channel == capture->channels + capture->count || channel->position != column)
			continue;
		if (choice < 0)
			return text_refuse(trace->text,
					   "column %u has the radix '%s': export as HEX",
					   column, field);
		channel++->radix = radixes[choice];
	}
	return STATUS_OK;
}

static bool is_radix_row(const char *line)
{
	return !strncasecmp(line + (*line == '"'), "Radix", strlen("Radix"));
}

/*
 * SignalTap lists the members of its buses between "Groups:" and "Data:". When sigrok-cli
 * converts a file, it gives the rate in a line of its own, and a time column goes without it.
 */
bool csv_in_preamble(struct csv *csv, const char *line)
{
	bool ends = csv->in_groups && !strncasecmp(line, "Data:", strlen("Data:"));

	if (sscanf(line, "META samplerate: %15s", csv->meta_rate) == 1)
		return true;
	csv->in_groups = !ends && (csv->in_groups || !strncasecmp(line, "Groups:", 7));
	return csv->in_groups || ends;
}

/* With names by position, the table starts at the first row that they fit. */
static bool take_first_row(struct trace *trace, const char *line)
{
	char copy[TEXT_MAX_LINE + 1], *time;
	struct sample sample = {};
	const char *wrong;

	/* The analyzer's own header still tells what its times mean. */
	map_columns(trace, line, trace->csv.separator);
	map_columns(trace, trace->capture.names, ',');
	if (channels_choose(trace, 0))
		return false;
	snprintf(copy, sizeof(copy), "%s", line);
	if (is_radix_row(line) || !parse_row(trace, copy, &sample, &time, &wrong))
		return true;
	snprintf(trace->csv.header, sizeof(trace->csv.header), "%s", line);
	return false;
}

/* sigrok's row of labels only says "logic", and may be left out. */
static unsigned int map_sigrok_columns(struct trace *trace, const char *line)
{
	char header[TEXT_MAX_LINE + 1], first[MAX_NAME];

	snprintf(first, sizeof(first), "%.*s", (int)strcspn(line, TEXT_SEPARATORS), line);
	if (parse_choice(first, SIGROK_TIMES) < 0)
		return map_columns(trace, trace->csv.channels, ',');
	snprintf(header, sizeof(header), "%s,%.*s", first, TEXT_MAX_LINE - MAX_NAME,
		 trace->csv.channels);
	return map_columns(trace, header, ',');
}

/* Whether the table starts at @line: its header, or without one its first row of values. */
bool csv_take_header(struct trace *trace, const char *line)
{
	struct capture *capture = &trace->capture;
	struct csv *csv = &trace->csv;
	bool values = isdigit(*line);
	unsigned int leading;

	csv->separator = find_separator(line);
	if (capture->names && !strchr(capture->names, '=')) {
		if (!take_first_row(trace, line))
			return false;
	} else {
		bool sigrok = *csv->channels && (values || strcasestr(line, "logic"));

		csv->time_column = 0;
		csv->tick = 0;
		leading = sigrok ? map_sigrok_columns(trace, line) :
				   map_columns(trace, line, csv->separator);
		if (capture->count < 3 && !sigrok &&
		    (!leading || capture->positions < 4 || csv->separator == ' '))
			return false;
		if (channels_choose(trace, leading))
			return false;
		if (!sigrok || !values)
			snprintf(csv->header, sizeof(csv->header), "%s", line);
	}

	if (!csv->time_column) {
		capture_take_rate(capture, csv->meta_rate);
		csv->tick = capture->period;
	}
	capture->timed = csv->tick;
	return true;
}

static void take_time(struct trace *trace, char *field, struct sample *sample)
{
	struct csv *csv = &trace->csv;
	double time = csv->rows++;
	char *end = NULL;

	if (!trace->capture.timed && !csv->from_fpga)
		return;
	if (field) {
		if (strchr(field, ','))
			*strchr(field, ',') = '.';
		time = strtod(field, &end);
	}

	time *= csv->tick ?: 1;
	if ((!csv->time_column || (end != field && !*end)) && time > -CAPTURE_MAX_TIME &&
	    time < CAPTURE_MAX_TIME) {
		sample->time = time + (time < 0 ? -0.5 : 0.5);
		return;
	}
	if (trace->capture.timed)
		note("%s:%llu: '%s' is no time within 46 days, so timing is unchecked from here",
		     trace->text->name, sample->line, field ?: "");
	trace->capture.timed = false;
}

int csv_take_row(struct trace *trace, char *line)
{
	struct sample sample = { .line = trace->text->line, .time = trace->capture.last.time };
	const struct channel *channel;
	struct csv *csv = &trace->csv;
	const char *wrong;
	char *time = NULL;

	/* The header comes again where two exports were joined. */
	if (!strcasecmp(line, csv->header))
		return STATUS_OK;
	if (is_radix_row(line))
		return take_radixes(trace, line);

	channel = parse_row(trace, line, &sample, &time, &wrong);
	if (channel)
		return text_refuse(trace->text, "'%s' in column %u is no value for %s%s", wrong,
				   channel->position, channel_name(channel),
				   channel->width == 8 && !csv->decimal && !channel->radix ?
				   ", which is a hexadecimal byte unless you give --decimal" : "");
	take_time(trace, time, &sample);
	return capture_take_sample(trace, &sample);
}
