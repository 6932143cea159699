/* SPDX-License-Identifier: GPL-2.0-only */
/* What "replay" prints: runs of cycles in the datasheet's terms, findings and a summary. */
#ifndef RAMDACCTL_REPORT_H
#define RAMDACCTL_REPORT_H

#include "trace.h"

#define REPORT_MAX_RULES	128

enum finding {
	FINDING_WRONG_READ,
	FINDING_ERROR,
	FINDING_WARNING,
	FINDINGS
};

/**
 * struct run - neighboring cycles that do one thing
 * @cycles: how many; 0 if there is no run
 * @first_line: where it starts, with the address loads that lead up to it
 * @last_line: where it ends
 * @device: on which board
 * @chip: which has this chip
 * @target: which chip of a gang
 * @write: the direction
 * @unplaced: it came before any address, so what it touches is unknown
 * @first: what its first cycle touches
 * @last: what its last cycle touches
 * @data: the last three bytes, or the last word of a 24-bit bus
 */
struct run {
	u64 cycles;
	u64 first_line, last_line;
	const char *device;
	const char *chip;
	int target;
	bool write;
	bool unplaced;
	struct ramdac_model_target first, last;
	u32 data;
};

/**
 * struct unchecked - something that a replay has not checked
 * @rule: its id
 * @summary: what it is
 * @needs: what it would take
 * @option: the option that supplies that, or NULL if there is none
 */
struct unchecked {
	const char *rule;
	const char *summary;
	const char *needs;
	const char *option;
};

/**
 * struct report - the output so far
 * @file: the trace's name
 * @json: in JSON
 * @quiet: without runs and pin events
 * @capture: the trace, if it is a capture
 * @in_events: the JSON has come to its list of events
 * @runs: those that are not yet printed, one for each device at most
 * @cycles: bus cycles
 * @reads_checked: reads that were compared
 * @findings: how many of each kind
 * @unchecked: the rules that this trace cannot show
 */
struct report {
	const char *file;
	bool json;
	bool quiet;
	const struct capture *capture;
	bool in_events;
	struct run runs[TRACE_MAX_DEVICES];
	u64 cycles;
	u64 reads_checked;
	u64 findings[FINDINGS];
	struct unchecked unchecked[REPORT_MAX_RULES];
};

void report_begin(struct report *report);
/**
 * report_capture() - say how a capture is read
 * @report: which has no event yet
 * @trace: the capture, at the end of its preview
 * @power_up: it is taken to start at power-up
 */
void report_capture(struct report *report, const struct trace *trace, bool power_up);
/* Adds a run of one cycle. Its strings must last until its device is flushed. */
void report_cycle(struct report *report, const struct run *cycle);
void report_flush(struct report *report, const char *device);
__printf(3, 4) void report_event(struct report *report, const struct event *event,
				 const char *format, ...);
/* Counts a finding, and prints it if there is a @message. @rule may be NULL. */
void report_finding(struct report *report, const struct event *event, enum finding finding,
		    const char *rule, const char *message);
void report_unchecked(struct report *report, const struct unchecked *item);
void report_end(struct report *report, bool complete);

#endif
