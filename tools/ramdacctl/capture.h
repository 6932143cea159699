/* SPDX-License-Identifier: GPL-2.0-only */
/* What CSV and VCD share: samples of the pins, what their times mean, and the cycles in them. */
#ifndef RAMDACCTL_CAPTURE_H
#define RAMDACCTL_CAPTURE_H

#include "channels.h"

#include "model.h"

#define PS_PER_NS		1000
#define PS_PER_S		1e12
/* Times are in picoseconds. Twice this still fits in 64 bits. */
#define CAPTURE_MAX_TIME	4e18
#define CAPTURE_MAX_CLOCKS	8
/* The changes of the pins that are looked at before the first of them is replayed. */
#define CAPTURE_PREVIEW		16384
#define CAPTURE_MAX_CELL	12

/**
 * struct sample - the pins at one moment
 * @line: where the file has it
 * @stamp: when, in the file's own unit
 * @time: when, if the capture is timed
 * @pins: their levels
 * @rival: their levels in the rival scope
 * @cell: a CSV's data as it is written, while its radix is not known
 * @clocks: the levels of the channels that are named like a clock
 */
struct sample {
	u64 line;
	double stamp;
	s64 time;
	struct levels pins;
	struct levels rival;
	char cell[CAPTURE_MAX_CELL];
	u8 clocks;
};

/**
 * struct fact - something that decides how a capture is read
 * @value: picoseconds or a radix; 0 if unknown
 * @source: where it came from, or why it is unknown
 */
struct fact {
	double value;
	const char *source;
};

/**
 * struct preview - the start of a capture, which shows how to read it
 * @done: it has been replayed
 * @samples: up to CAPTURE_PREVIEW in which something has changed; NULL before the first
 * @count: how many
 * @last: the last sample, changed or not
 * @steps: how often the time has advanced
 * @finest: the shortest of those steps
 * @coarsest: the longest
 * @divisor: their greatest common divisor, in thousandths of the file's unit
 * @toggles: in how many of them each clock changed
 */
struct preview {
	bool done;
	struct sample *samples;
	unsigned int count;
	struct sample last;
	u64 steps;
	double finest;
	double coarsest;
	u64 divisor;
	u64 toggles[CAPTURE_MAX_CLOCKS];
};

/**
 * struct capture - the state of a logic analyzer's or simulator's file
 * @channels: which of its channels carry the pins
 * @radix: of a CSV's buses, where a column does not state its own
 * @unit: of the file's times
 * @period: between samples; unknown if the times are exact
 * @unit_given: the user has stated @unit
 * @has_stamps: the file has times of some kind, and not only rows
 * @counts_samples: it is from an FPGA's analyzer, which may not know its own clock
 * @repeats_rows: it has a row for a moment at which nothing changed
 * @unit_from_steps: @unit rests on the steps that the preview showed
 * @scale_checked: a strobe has shown that @unit can be right
 * @preview: its start
 * @last: the previous sample; its line is 0 if there is none
 * @in_cycle: a strobe is low
 * @start: the sample in which it fell
 * @open: a bit for each interval that has begun
 * @began: when each did
 */
struct capture {
	struct channels channels;
	struct fact radix;
	struct fact unit;
	struct fact period;
	bool unit_given;
	bool has_stamps;
	bool counts_samples;
	bool repeats_rows;
	bool unit_from_steps;
	bool scale_checked;
	struct preview preview;
	struct sample last;
	bool in_cycle;
	struct sample start;
	u32 open;
	s64 began[RAMDAC_MODEL_INTERVALS];
};

struct trace;

/**
 * capture_parse_time() - read a length of time
 * @words: such as "10 ns" or "us"
 *
 * Return: picoseconds, or 0 if @words is no such length.
 */
double capture_parse_time(const char *words);

/**
 * capture_state_rate() - take the sample rate that a file states, unless one is known
 * @capture: the file
 * @words: the rate
 */
void capture_state_rate(struct capture *capture, const char *words);

/**
 * capture_state_unit() - take the unit of time that a file states, unless the user gave one
 * @capture: the file
 * @unit: in picoseconds, or 0 if the file lacks it
 * @source: where the file has it, or what the file lacks
 */
void capture_state_unit(struct capture *capture, double unit, const char *source);

/**
 * capture_add_sample() - take the file's next sample
 * @trace: the file
 * @sample: with all but its @time. The first ones are held back as the preview.
 *
 * Return: the file's status.
 */
int capture_add_sample(struct trace *trace, const struct sample *sample);

/**
 * capture_end_preview() - settle how to read a capture, and replay what was held back
 * @trace: the file, whose preview is full or which has ended
 *
 * Return: the file's status.
 */
int capture_end_preview(struct trace *trace);

/**
 * capture_decode() - turn a sample into events
 * @trace: the file
 * @sample: with its @time and all of its pins
 */
void capture_decode(struct trace *trace, const struct sample *sample);

/**
 * capture_strobe_is_low() - tell whether a cycle is under way
 * @capture: the file
 * @sample: the moment
 *
 * Return: false also if there is no strobe, or it is unknown.
 */
bool capture_strobe_is_low(const struct capture *capture, const struct sample *sample);

/**
 * capture_check_scale() - refuse a capture whose strobes show that its unit cannot be right
 * @trace: the file
 * @shortest: of the strobes so far, in the file's unit
 * @longest: likewise
 */
void capture_check_scale(struct trace *trace, double shortest, double longest);

#endif
