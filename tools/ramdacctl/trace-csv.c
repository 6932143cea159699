// SPDX-License-Identifier: GPL-2.0-only
/* A logic analyzer's CSV: a row for each sample of the pins, or a row for each bus cycle. */
#include <ctype.h>

#include "trace.h"

#define MAX_NAME	24

/* Each signal's names once squeezed; the first is the one that messages use. */
static const char *const signal_names[CSV_SIGNALS] = {
	[CSV_CE] = "ce|cs",
	[CSV_RW] = "rw|rnw|dir|op",
	[CSV_RD] = "rd",
	[CSV_WR] = "wr",
	[CSV_VSYNC] = "vsync",
	[CSV_STOP] = "stop|clockstop",
	[CSV_SELECT] = "select|sel|c|rs|c10|c20|rs20|addr|address",
	[CSV_DATA] = "data|d|d70|data70|value",
	[CSV_C0] = "c0|rs0", "c1|rs1", "c2|rs2",
	[CSV_D0] = "d0|db0", "d1|db1", "d2|db2", "d3|db3", "d4|db4", "d5|db5", "d6|db6", "d7|db7",
};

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

/* An active-low pin may be written CE*, /CE, CE#, nCE or CE_n. */
static int find_signal(const char *field)
{
	char name[MAX_NAME];
	size_t length;

	squeeze(name, sizeof(name), field);
	length = strlen(name);
	if (length && name[length - 1] == 'n')
		name[length - 1] = '\0';

	for (int signal = 0; signal < CSV_SIGNALS; signal++)
		if (parse_choice(name + (*name == 'n'), signal_names[signal]) >= 0)
			return signal;
	return -1;
}

/* Returns how many columns of @header name a signal, or -1 if one does so twice. */
static int map_columns(const char *header, char separator, unsigned int *columns)
{
	char copy[TEXT_MAX_LINE + 1], *rest = copy, *field;
	int found = 0;

	snprintf(copy, sizeof(copy), "%s", header);
	memset(columns, 0, CSV_SIGNALS * sizeof(*columns));
	for (unsigned int column = 1; (field = next_field(&rest, separator)); column++) {
		int signal = find_signal(field);

		if (signal < 0)
			continue;
		if (columns[signal])
			return -1;
		columns[signal] = column;
		found++;
	}
	return found;
}

static char find_separator(const char *line)
{
	/* A comma comes last, since it may be a decimal one. */
	for (const char *separator = "\t;|,"; *separator; separator++)
		if (strchr(line, *separator))
			return *separator;
	return ' ';
}

static const char *missing_columns(const unsigned int *column)
{
	if (!column[CSV_RW] && !(column[CSV_WR] && column[CSV_RD]))
		return "R/W, or RD and WR";
	if (!column[CSV_SELECT] && !(column[CSV_C0] && column[CSV_C0 + 1]))
		return "C0 and C1 (or RS0 and RS1), or select";
	for (int bit = 0; bit < 8; bit++)
		if (!column[CSV_DATA] && !column[CSV_D0 + bit])
			return "D0 to D7, or data";
	return NULL;
}

static bool parse_value(const struct csv *csv, enum csv_signal signal, const char *field,
			u32 *value)
{
	size_t length = strlen(field), bits = signal == CSV_DATA ? 8 : 2;
	int choice;

	if (signal != CSV_SELECT && signal != CSV_DATA) {
		if (parse_cell(field, 10, 1, value))
			return true;
		choice = parse_choice(field, "l|h|low|high|false|true|0,0|1,0");
		if (choice < 0 && signal == CSV_RW)
			choice = parse_choice(field, "w|r|wr|rd|write|read");
		*value = choice & 1;
		return choice >= 0;
	}

	if (length > 2 && !strncasecmp(field, "0b", 2) && tolower((u8)field[2]) != 'h')
		return parse_number(field + 2, 2, 0xff, value);
	if (length >= bits && strspn(field, "01") == length)
		return parse_number(field, 2, 0xff, value);
	return parse_cell(field, csv->decimal ? 10 : 16, signal == CSV_DATA ? 0xff : 7, value);
}

/* Returns the first signal whose field is missing or wrong, with that in *@wrong; or -1. */
static int parse_row(const struct csv *csv, char *line, u32 *level, const char **wrong)
{
	const char *fields[CSV_SIGNALS] = {}, *field;
	char *comment = strstr(line, " # ");

	/* Only the last field may end in a comment: an earlier one may be free text. */
	if (comment && (csv->separator == ' ' || !strchr(comment, csv->separator)))
		*comment = '\0';

	for (unsigned int column = 1; (field = next_field(&line, csv->separator)); column++)
		for (int signal = 0; signal < CSV_SIGNALS; signal++)
			if (csv->column[signal] == column)
				fields[signal] = field;

	for (int signal = 0; signal < CSV_SIGNALS; signal++) {
		*wrong = fields[signal] ?: "";
		level[signal] = 0;
		if (csv->column[signal] && !parse_value(csv, signal, *wrong, &level[signal]))
			return signal;
	}
	return -1;
}

/* Whether the table starts at @line: its header, or with --columns its first row of values. */
bool csv_take_header(struct trace *trace, const char *line)
{
	struct csv *csv = &trace->csv;
	const char *missing, *wrong;
	char copy[TEXT_MAX_LINE + 1];
	u32 level[CSV_SIGNALS];
	int found;

	csv->separator = find_separator(line);
	found = csv->names ? map_columns(csv->names, ',', csv->column) :
			     map_columns(line, csv->separator, csv->column);
	if (found >= 0 && found < 3 && !csv->names)
		return false;

	missing = missing_columns(csv->column);
	if (found < 0)
		return !text_refuse(trace->text, "two columns name the same signal");
	if (missing)
		return !text_refuse(trace->text, "no columns for %s: name them with --columns",
				    missing);

	snprintf(copy, sizeof(copy), "%s", line);
	return !csv->names || parse_row(csv, copy, level, &wrong) < 0;
}

static u32 bus_value(const struct csv *csv, const u32 *level, enum csv_signal bus,
		     enum csv_signal first, int pins)
{
	u32 value = 0;

	if (csv->column[bus])
		return level[bus];
	while (pins--)
		value = value << 1 | level[first + pins];
	return value;
}

static int emit_pin(struct trace *trace, enum event_kind kind)
{
	const struct event event = { .kind = kind, .line = trace->text->line, .device = "" };

	return trace->handle(trace, &event);
}

/*
 * The chips latch the select and direction as the strobe falls and the data as it
 * rises. The data may be gone in the first sample after that, so the last one before counts.
 */
static int follow_strobe(struct trace *trace, const u32 *level)
{
	struct csv *csv = &trace->csv;
	bool two_strobes = !csv->column[CSV_RW];
	bool sampled = two_strobes || csv->column[CSV_CE];
	bool low = !level[CSV_CE] && !(two_strobes && level[CSV_RD] && level[CSV_WR]);

	if (two_strobes && low && !level[CSV_RD] && !level[CSV_WR])
		return text_refuse(trace->text, "RD and WR are both low");

	if (low && !csv->in_cycle) {
		csv->cycle = (struct event){
			.kind = level[two_strobes ? CSV_WR : CSV_RW] ? EVENT_READ : EVENT_WRITE,
			.line = trace->text->line,
			.device = "",
			.target = RAMDAC_MODEL_ALL,
			.select = bus_value(csv, level, CSV_SELECT, CSV_C0, 3),
			.mask = 0xff,
			.count = 1,
		};
		csv->in_cycle = true;
	}
	if (low)
		csv->cycle.data = bus_value(csv, level, CSV_DATA, CSV_D0, 8);
	if (!csv->in_cycle || (low && sampled))
		return STATUS_OK;

	csv->in_cycle = false;
	return trace->handle(trace, &csv->cycle);
}

int csv_take_row(struct trace *trace, char *line)
{
	char copy[TEXT_MAX_LINE + 1];
	struct csv *csv = &trace->csv;
	unsigned int columns[CSV_SIGNALS];
	u32 level[CSV_SIGNALS];
	const char *wrong;
	int signal, status;

	memcpy(copy, line, strlen(line) + 1);
	signal = parse_row(csv, copy, level, &wrong);
	if (signal >= 0) {
		/* The header, which comes again where two exports were joined. */
		if (map_columns(line, csv->separator, columns) > 0 &&
		    !memcmp(columns, csv->column, sizeof(columns)))
			return STATUS_OK;
		return text_refuse(trace->text, "'%s' in column %u is no value for %.*s%s", wrong,
				   csv->column[signal], (int)strcspn(signal_names[signal], "|"),
				   signal_names[signal], signal == CSV_DATA && !csv->decimal ?
				   ", which is a hexadecimal byte unless you give --decimal" : "");
	}

	status = follow_strobe(trace, level);
	if (!status && csv->level[CSV_STOP] && !level[CSV_STOP])
		status = emit_pin(trace, EVENT_CLOCK_STOP);
	if (!status && csv->level[CSV_VSYNC] && !level[CSV_VSYNC])
		status = emit_pin(trace, EVENT_VBLANK);
	memcpy(csv->level, level, sizeof(level));
	return status;
}
