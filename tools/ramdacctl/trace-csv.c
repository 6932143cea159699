// SPDX-License-Identifier: GPL-2.0-only
/* The rows of a logic analyzer's CSV: one for each sample or change, or one for each bus cycle. */
#include <ctype.h>

#include "trace.h"

#define DIGITS	"0123456789"

/**
 * struct row - a row being read
 * @sample: its pins
 * @time: its cell in the time column, or NULL
 * @hash: of its other cells
 * @spare: its first cells that carry no pin, by column
 * @wrong: the cell that is no value for its pin
 */
struct row {
	struct sample sample;
	char *time;
	u32 hash;
	const char *spare[CSV_LIST_COLUMNS];
	const char *wrong;
};

char *csv_next_field(char **rest, char separator)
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

static bool consists_of(const char *field, const char *characters)
{
	return *field && !field[strspn(field, characters)];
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

/* @radix is for a cell that shows none, in a column that states none. */
static bool parse_bus(const struct channel *channel, int radix, const char *field, u32 *value)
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
	if (length >= bits && consists_of(field, "01"))
		return parse_number(field, 2, most, value);
	return parse_cell(field, radix, most, value);
}

static bool parse_value(const struct capture *capture, const struct channel *channel,
			const char *field, struct sample *sample)
{
	struct levels value = {};

	if (consists_of(field, "xX")) {
		value.unknown = ~0U;
	} else if (channel->width == 1) {
		if (!parse_level(channel->pin, field, &value.high))
			return false;
	} else if (channel->pins == PINS_DATA && !channel->radix && !capture->radix.value &&
		   consists_of(field, DIGITS "abcdefABCDEF") && strlen(field) < CAPTURE_MAX_CELL) {
		snprintf(sample->cell, sizeof(sample->cell), "%s", field);
	} else if (!parse_bus(channel, capture->radix.value ?: 16, field, &value.high)) {
		return false;
	}
	channel_store(channel, value, &sample->pins, &sample->rival);
	return true;
}

/* Returns the first channel whose cell is missing or wrong, or NULL. */
static const struct channel *parse_row(const struct trace *trace, char *line, struct row *row)
{
	const struct channel *channel = trace->capture.channels.list;
	const struct channel *end = channel + trace->capture.channels.count;
	const struct csv *csv = &trace->csv;
	char *comment = strstr(line, " # "), *field;

	/* Only the last field may end in a comment: an earlier one may be free text. */
	if (comment && (csv->separator == ' ' || !strchr(comment, csv->separator)))
		*comment = '\0';

	for (unsigned int column = 1; (field = csv_next_field(&line, csv->separator)); column++) {
		if (column == csv->time_column) {
			row->time = field;
			continue;
		}
		for (const char *c = field; *c; c++)
			row->hash = row->hash * 31 + *c;
		if (column == csv->clock_column)
			row->sample.clocks = *field == '1';

		if (channel < end && channel->position == column) {
			row->wrong = field;
			if (!parse_value(&trace->capture, channel, field, &row->sample))
				return channel;
			channel++;
		} else if (column <= CSV_LIST_COLUMNS) {
			row->spare[column - 1] = field;
		}
	}
	row->wrong = "";
	return channel == end ? NULL : channel;
}

static void refuse_value(struct trace *trace, const struct channel *channel, const char *field)
{
	bool hex = !channel->radix && (trace->capture.radix.value ?: 16) == 16;

	text_refuse(trace->text, "'%s' in column %u is no value for %s%s", field, channel->position,
		    channel_role(channel), channel->width < 8 || channel->radix ? "" :
		    hex ? ", which is a hexadecimal byte unless you give --decimal" :
			  "; if that is hexadecimal, give --hex");
}

void csv_take_cell(struct trace *trace, struct sample *sample)
{
	const struct channel *channel = trace->capture.channels.list;
	struct levels value = {};

	while (channel->pins != PINS_DATA)
		channel++;
	if (!parse_bus(channel, trace->capture.radix.value, sample->cell, &value.high))
		refuse_value(trace, channel, sample->cell);
	channel_store(channel, value, &sample->pins, &sample->rival);
}

static bool is_radix_row(const char *line)
{
	return !strncasecmp(line + strspn(line, TEXT_SEPARATORS), "Radix", strlen("Radix")) ||
	       strstr(line, "Radix - ");
}

bool csv_has_values(struct trace *trace, char *line)
{
	return is_radix_row(line) || !parse_row(trace, line, &(struct row){});
}

/* Vivado's second row gives each column's radix. */
static int take_radixes(struct trace *trace, char *line)
{
	static const int radixes[] = { 2, 8, 10, -10, 16 };
	struct channels *channels = &trace->capture.channels;
	struct channel *channel = channels->list;
	const char *field;

	for (unsigned int column = 1; (field = csv_next_field(&line, trace->csv.separator));
	     column++) {
		int choice = parse_choice(strrchr(field, ' ') ? strrchr(field, ' ') + 1 : field,
					  "binary|octal|unsigned|signed|hex");

		if (channel == channels->list + channels->count || channel->position != column)
			continue;
		if (choice < 0)
			return text_refuse(trace->text,
					   "column %u has the radix '%s': export as HEX",
					   column, field);
		if (channel->pins & BIT(PIN_D0))
			trace->capture.radix = (struct fact){
				abs(radixes[choice]), "the file's row of radixes",
			};
		channel++->radix = radixes[choice];
	}
	return STATUS_OK;
}

/* A spreadsheet drops the leading zeros of binary numbers, so short ones may be binary too. */
static void settle_radix(struct trace *trace)
{
	struct capture *capture = &trace->capture;
	bool binary = true, decimal = true;
	size_t longest = 0;
	bool three_digits = false;

	for (unsigned int i = 0; i < capture->preview.count; i++) {
		const char *cell = capture->preview.samples[i].cell;

		binary &= !cell[strspn(cell, "01")];
		decimal &= !cell[strspn(cell, DIGITS)];
		three_digits |= strlen(cell) == 3;
		longest = max(longest, strlen(cell) == 8 ? 8 : strlen(cell + strspn(cell, "0")));
	}

	if (binary && longest > 3)
		capture->radix = (struct fact){ 2, "the file's values" };
	else if (binary && three_digits)
		text_refuse(trace->text,
			    "the data may be decimal or binary: give --decimal, or save all eight binary digits");
	else if (decimal && three_digits)
		capture->radix = (struct fact){ 10, "a value of three digits" };
	else
		capture->radix = (struct fact){ 16, "the default; --decimal changes it" };
}

static void watch_spare_columns(struct trace *trace, const struct row *row)
{
	const struct sample *last = &trace->capture.preview.last;
	bool steady = last->pins.high == row->sample.pins.high &&
		      !strcmp(last->cell, row->sample.cell);

	for (int i = 0; i < CSV_LIST_COLUMNS; i++) {
		struct csv_column *column = &trace->csv.spare[i];
		u32 level;

		if (!row->spare[i] || consists_of(row->spare[i], "xX"))
			continue;
		if (!parse_level(PIN_CE, row->spare[i], &level)) {
			column->not_a_wire = true;
			continue;
		}
		if (last->line && level != column->level) {
			column->changes++;
			column->changed_alone |= steady;
		}
		column->level = level;
	}
}

/* The column of a wire that changes between the cycles or with most of them, or 0. */
static unsigned int find_unnamed_strobe(const struct csv *csv)
{
	unsigned int found = 0;

	for (unsigned int i = CSV_LIST_COLUMNS; i; i--) {
		const struct csv_column *column = &csv->spare[i - 1];

		if (!column->not_a_wire && column->changes > 1 &&
		    (column->changed_alone || 2 * column->changes >= csv->rows))
			found = i;
	}
	return found;
}

/* Without a strobe each row is a cycle, which is right only for a list of cycles. */
static void check_for_strobe(struct trace *trace)
{
	const struct capture *capture = &trace->capture;
	struct csv *csv = &trace->csv;
	unsigned int column = find_unnamed_strobe(csv);
	char *rest = csv->sigrok_names ? NULL : csv->header;
	const char *name = NULL;

	if (!column && !csv->from_analyzer && !capture->counts_samples &&
	    capture->channels.positions <= CSV_LIST_COLUMNS)
		return;
	while (column--)
		name = csv_next_field(&rest, csv->separator);
	if (capture->preview.count)
		trace->text->line = capture->preview.samples[0].line;
	text_refuse(trace->text,
		    "no column is named as the strobe: give --columns '%s=%s', or --columns ce=none if each row is one cycle",
		    capture->channels.two_strobes ? "rd=NAME,wr" : "ce", name ?: "NAME");
}

void csv_end_preview(struct trace *trace)
{
	const struct channels *channels = &trace->capture.channels;
	struct fact *radix = &trace->capture.radix;

	if (!(channels->pins & PINS_STROBE) && !channels->no_strobe && !channels->by_position)
		check_for_strobe(trace);
	for (unsigned int i = 0; i < channels->count && !radix->value; i++)
		if (channels->list[i].width > 1)
			settle_radix(trace);
	if (!radix->value)
		*radix = (struct fact){ 2, "each column is one wire" };
}

/* A spreadsheet saves 0.00006165 as 6.17E-05. Returns what the last digit of that is worth. */
static double rounding_of(const char *field)
{
	const char *digits = field + (*field == '-'), *exponent = strchr(digits, 'E');
	char last_digit[32];

	if (!exponent || exponent != digits + strlen("0.00") || digits[1] != '.')
		return 0;
	snprintf(last_digit, sizeof(last_digit), "0.01%s", exponent);
	return strtod(last_digit, NULL);
}

static void take_time(struct trace *trace, char *field, struct sample *sample)
{
	const struct capture *capture = &trace->capture;
	bool strobed = capture->channels.pins & PINS_STROBE;
	double unit = capture->unit.value;
	char *comma = strchr(field, ','), *end;

	if (comma)
		*comma = '.';
	sample->stamp = strtod(field, &end);
	if (end == field || *end || !(sample->stamp > -1e30 && sample->stamp < 1e30)) {
		sample->stamp = capture->preview.last.stamp;
		if (unit || capture->counts_samples || (capture->period.value && strobed))
			text_refuse(trace->text, "'%s' is no time", field);
	} else if (strobed &&
		   rounding_of(field) * unit > 1.5 * max(capture->period.value, 1.0 * PS_PER_NS)) {
		text_refuse(trace->text,
			    "the time %s has only three digits, as a spreadsheet rounds it: use the analyzer's own file, or save more digits",
			    field);
	}
}

int csv_take_row(struct trace *trace, char *line)
{
	struct row row = { .sample.line = trace->text->line };
	struct capture *capture = &trace->capture;
	const struct channel *channel;
	struct csv *csv = &trace->csv;

	/* The header comes again where two exports were joined. */
	if (csv->header && !strcasecmp(line, csv->header)) {
		csv->widths_follow = strcasestr(line, LITESCOPE_CLOCK);
		return STATUS_OK;
	}
	if (csv->widths_follow) {
		csv->widths_follow = false;
		return STATUS_OK;
	}
	if (is_radix_row(line))
		return take_radixes(trace, line);

	channel = parse_row(trace, line, &row);
	if (channel)
		refuse_value(trace, channel, row.wrong);
	row.sample.stamp = csv->rows;
	if (csv->time_column)
		take_time(trace, row.time ?: "", &row.sample);

	capture->repeats_rows |= csv->rows++ && row.hash == csv->row_hash;
	csv->row_hash = row.hash;
	if (!capture->preview.done && !(capture->channels.pins & PINS_STROBE))
		watch_spare_columns(trace, &row);
	return capture_add_sample(trace, &row.sample);
}
