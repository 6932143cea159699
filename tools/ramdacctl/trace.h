/* SPDX-License-Identifier: GPL-2.0-only */
/* The three kinds of trace, read as one stream of events. */
#ifndef RAMDACCTL_TRACE_H
#define RAMDACCTL_TRACE_H

#include "text.h"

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
 * @name: of a sequence
 * @part: for EVENT_CHIP
 * @timing: for EVENT_MODE
 * @target: the chip of a gang that a cycle selects, or RAMDAC_MODEL_ALL
 * @select: the register select pins
 * @data: what was written, or what a read must give
 * @mask: the bits of a read that count
 * @count: how many writes
 * @step: what each adds to @data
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
};

enum trace_format {
	TRACE_UNKNOWN,
	TRACE_VECTORS,
	TRACE_FTRACE,
	TRACE_CSV,
};

enum csv_signal {
	CSV_CE,
	CSV_RW,
	CSV_RD,
	CSV_WR,
	CSV_VSYNC,
	CSV_STOP,
	CSV_SELECT,
	CSV_DATA,
	CSV_C0,
	CSV_D0 = CSV_C0 + 3,
	CSV_SIGNALS = CSV_D0 + 8
};

/**
 * struct csv - the state of a logic analyzer's export
 * @names: the columns' names from the command line, or NULL to use the header
 * @decimal: bus values are decimal
 * @separator: between fields; a space stands for any run of blanks
 * @column: where each signal is, counted from 1, or 0 if absent
 * @level: each signal in the previous row
 * @cycle: the cycle whose strobe is low now
 * @in_cycle: whether there is one
 */
struct csv {
	const char *names;
	bool decimal;
	char separator;
	unsigned int column[CSV_SIGNALS];
	u32 level[CSV_SIGNALS];
	struct event cycle;
	bool in_cycle;
};

/**
 * struct trace - a trace being read
 * @text: its lines
 * @handle: called for each event; an error ends the reading
 * @format: set before the first event
 * @target: in our own format, the chip that cycles go to
 * @csv: for that format
 */
struct trace {
	struct text *text;
	int (*handle)(struct trace *trace, const struct event *event);
	enum trace_format format;
	int target;
	struct csv csv;
};

int trace_read(struct trace *trace);
/* "NAME [KEY=VALUE...]". Returns NULL, or the word that is wrong. */
const char *parse_part(char *words, struct part *part);
char *cut_value(char *word);

bool csv_take_header(struct trace *trace, const char *line);
int csv_take_row(struct trace *trace, char *line);

#endif
