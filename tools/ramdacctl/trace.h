/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of trace, read as one stream of events. */
#ifndef RAMDACCTL_TRACE_H
#define RAMDACCTL_TRACE_H

#include "capture.h"

#include "model.h"

#define TRACE_MAX_NAME		64
#define TRACE_MAX_DEVICES	32

enum event_kind {
	EVENT_CHIP,		/* a freshly powered chip */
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
 * struct event - one thing that happened at a chip's pins
 * @kind: what
 * @line: where the trace says so
 * @device: which board, or "" if the trace has only one
 * @name: of a sequence, or an interval's strobe; or what is undriven
 * @part: for EVENT_CHIP
 * @timing: for EVENT_MODE
 * @target: the chip of a gang that a cycle selects, or RAMDAC_MODEL_ALL
 * @select: the register select pins
 * @data: what was written, or what a read must give
 * @mask: the bits of a read that count
 * @count: how many writes
 * @step: what each adds to @data
 * @time: in a timed capture, in picoseconds
 * @uncertainty: a time between two events is out by less than this
 * @interval: for EVENT_INTERVAL
 * @length: likewise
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
	s64 time;
	s64 uncertainty;
	enum interval interval;
	s64 length;
};

enum trace_format {
	TRACE_UNKNOWN,
	TRACE_VECTORS,
	TRACE_FTRACE,
	TRACE_CSV,
	TRACE_VCD,
};

/**
 * struct csv - the state of a logic analyzer's export
 * @decimal: bus values are decimal
 * @separator: between fields; a space stands for any run of blanks
 * @channels: the names that sigrok gave in a comment
 * @meta_rate: the sample rate of a file that sigrok-cli converted
 * @header: the table's first line, unless that holds values
 * @in_groups: within SignalTap's list of buses
 * @from_fpga: the time column counts samples, and X is a level
 * @time_column: counted from 1, or 0 if the rows themselves are counted
 * @tick: picoseconds in a unit of that count, or 0 if unknown
 * @rows: so far
 */
struct csv {
	bool decimal;
	char separator;
	char channels[TEXT_MAX_LINE + 1];
	char meta_rate[16];
	char header[TEXT_MAX_LINE + 1];
	bool in_groups;
	bool from_fpga;
	unsigned int time_column;
	double tick;
	u64 rows;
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
/* "NAME [KEY=VALUE...]". Returns NULL, or the word that is wrong. */
const char *parse_part(char *words, struct part *part);
char *cut_value(char *word);

void csv_take_comment(struct trace *trace, const char *line);
bool csv_in_preamble(struct csv *csv, const char *line);
bool csv_take_header(struct trace *trace, const char *line);
int csv_take_row(struct trace *trace, char *line);

bool vcd_starts(const char *line);
/* Reads the whole file, from its first @line on. */
int vcd_read(struct trace *trace, char *line);

#endif
