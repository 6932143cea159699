/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of trace, read as one stream of events. */
#ifndef RAMDACCTL_TRACE_H
#define RAMDACCTL_TRACE_H

#include "capture.h"

#define TRACE_MAX_NAME		64
#define TRACE_MAX_DEVICES	32
#define TRACE_FORMATS		"a list of cycles, a kernel trace, or a capture in VCD or CSV"

enum event_kind {
	EVENT_CHIP,		/* a freshly powered chip */
	EVENT_CAPTURE,		/* it is settled how a capture is read */
	EVENT_SEQUENCE,		/* a name for what follows */
	EVENT_WRITE,
	EVENT_READ,
	EVENT_MODE,
	EVENT_BLANK,
	EVENT_UNBLANK,
	EVENT_CLOCK_STOP,
	EVENT_VBLANK,
	EVENT_INTERVAL,		/* the time between two edges */
	EVENT_UNDRIVEN,		/* the chip latches an x or z */
	EVENT_GAP,		/* cycles may have gone unseen */
};

/**
 * struct part - a chip and its wiring
 * @name: as ramdac_model_create() takes it
 * @config: likewise
 */
struct part {
	char name[16];
	struct ramdac_model_config config;
};

/**
 * struct measurement - the time between two edges
 * @interval: which edges
 * @strobe: the name of the strobe
 * @length: in picoseconds
 * @uncertainty: @length is out by less than this
 */
struct measurement {
	enum ramdac_model_interval interval;
	const char *strobe;
	s64 length;
	s64 uncertainty;
};

/**
 * struct event - one thing that happened at a chip's pins
 * @kind: what
 * @line: where the trace says so
 * @device: which board, or "" if the trace has only one
 * @name: of a sequence, or what is undriven
 * @part: for EVENT_CHIP
 * @timing: for EVENT_MODE
 * @target: the chip of a gang that a cycle selects, or RAMDAC_MODEL_ALL
 * @select: the register select pins
 * @data: what was written, or what a read must give
 * @mask: the bits of a read that count
 * @count: how many writes
 * @step: what each adds to @data
 * @stamp: in a capture, the time at @line in the file's own unit
 * @time: in a timed capture, when it was over, in picoseconds
 * @measured: for EVENT_INTERVAL
 */
struct event {
	enum event_kind kind;
	u64 line;
	const char *device;
	const char *name;
	struct part part;
	struct ramdac_model_timing timing;
	int target;
	u32 select;
	u32 data;
	u32 mask;
	u32 count;
	u32 step;
	double stamp;
	s64 time;
	struct measurement measured;
};

enum trace_format {
	TRACE_UNKNOWN,
	TRACE_VECTORS,
	TRACE_FTRACE,
	TRACE_CSV,
	TRACE_VCD,
};

/* A table with more columns than this is no list of cycles. */
#define CSV_LIST_COLUMNS	64

/**
 * struct csv_column - what a column that carries no pin has done so far
 * @level: its last value, if that was 0 or 1
 * @not_a_wire: it has had some other value
 * @changes: how often the level changed
 * @changed_alone: it did so while the pins stood still
 */
struct csv_column {
	bool level;
	bool not_a_wire;
	u64 changes;
	bool changed_alone;
};

/**
 * struct csv - the state of a logic analyzer's export
 * @separator: between fields; a space stands for any run of blanks
 * @sigrok_names: the names that sigrok gave in a comment, or NULL
 * @meta_rate: the sample rate of a file that sigrok-cli converted
 * @header: the table's first line, or NULL if that holds values
 * @in_groups: within SignalTap's list of buses
 * @from_analyzer: the file says that it holds samples
 * @widths_follow: the next row is LiteScope's row of widths
 * @numbered: a column numbers the samples, so no clock is needed to find them
 * @time_column: counted from 1, or 0 if the rows themselves are counted
 * @clock_column: likewise, the first that is named like a clock
 * @rows: so far
 * @row_hash: of the last row, without its time
 * @spare: the columns of a table without a strobe, one of which may be the strobe after all
 */
struct csv {
	char separator;
	char *sigrok_names;
	char meta_rate[16];
	char *header;
	bool in_groups;
	bool from_analyzer;
	bool widths_follow;
	bool numbered;
	unsigned int time_column;
	unsigned int clock_column;
	u64 rows;
	u32 row_hash;
	struct csv_column spare[CSV_LIST_COLUMNS];
};

/**
 * struct trace - a trace being read
 * @text: its lines
 * @handle: called for each event; an error ends the reading
 * @format: set before the first event
 * @target: in our own format, the chip that cycles go to
 * @csv: for that format
 * @capture: for CSV and VCD
 */
struct trace {
	struct text *text;
	int (*handle)(struct trace *trace, const struct event *event);
	enum trace_format format;
	int target;
	struct csv csv;
	struct capture capture;
};

int trace_read(struct trace *trace);
/**
 * trace_free() - free all that a trace holds
 * @trace: which need not have been read
 */
void trace_free(struct trace *trace);

static inline bool trace_is_capture(const struct trace *trace)
{
	return trace->format == TRACE_CSV || trace->format == TRACE_VCD;
}

/* "NAME [KEY=VALUE...]". Returns NULL, or the word that is wrong. */
const char *parse_part(char *words, struct part *part);
char *cut_value(char *word);

void csv_take_comment(struct trace *trace, const char *line);
bool csv_in_preamble(struct csv *csv, const char *line);
bool csv_take_header(struct trace *trace, const char *line);
int csv_take_row(struct trace *trace, char *line);
/**
 * csv_end_preview() - settle the radix, and refuse a table whose strobe may have been missed
 * @trace: a CSV, with its preview
 */
void csv_end_preview(struct trace *trace);
/**
 * csv_take_cell() - put the data that waited for its radix on the pins
 * @trace: a CSV, after its preview
 * @sample: with a cell
 */
void csv_take_cell(struct trace *trace, struct sample *sample);
/**
 * csv_next_field() - cut the next field off a row
 * @rest: the rest of the row
 * @separator: between fields. A quoted field may hold it.
 *
 * Return: the field, or NULL after the last.
 */
char *csv_next_field(char **rest, char separator);
/**
 * csv_has_values() - tell a row of the table from a title
 * @trace: a CSV whose channels have been chosen
 * @line: the row, which is cut up
 *
 * Return: true if every pin's column has a value.
 */
bool csv_has_values(struct trace *trace, char *line);

bool vcd_starts(const char *line);
/* Reads the whole file, from its first @line on. */
int vcd_read(struct trace *trace, char *line);

#endif
