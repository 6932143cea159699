/* SPDX-License-Identifier: GPL-2.0-only */
/* What CSV and VCD share: channels that carry pins, and samples that make bus cycles. */
#ifndef RAMDACCTL_CAPTURE_H
#define RAMDACCTL_CAPTURE_H

#include "text.h"

#define CAPTURE_MAX_CHANNELS	1024
#define CAPTURE_MAX_SCOPE	256
#define CAPTURE_MAX_CODE	16
/* Times are in picoseconds. Twice this still fits in 64 bits. */
#define CAPTURE_MAX_TIME	4e18
#define PS_PER_NS		1000
#define PS_PER_S		1e12

enum pin {
	PIN_CE,
	PIN_RW,
	PIN_RD,
	PIN_WR,
	PIN_VSYNC,
	PIN_STOP,
	PIN_C0,
	PIN_D0 = PIN_C0 + 3,
	PINS = PIN_D0 + 8
};

#define PINS_STROBE	(BIT(PIN_CE) | BIT(PIN_RD) | BIT(PIN_WR))
#define PINS_SELECT	GENMASK(PIN_D0 - 1, PIN_C0)
#define PINS_DATA	GENMASK(PINS - 1, PIN_D0)

/**
 * struct channel - a column or variable that bears the name of a pin or a bus
 * @scope: of a VCD's variable
 * @code: which stands for that variable
 * @position: among all columns or variables, from 1
 * @pin: its lowest pin
 * @width: how many pins
 * @ascending: its leftmost bit is the lowest pin
 * @rank: of two channels for one pin, the one of higher rank counts
 * @radix: of a CSV's values, negative if they are signed, or 0 if the file does not say
 * @pins: the pins for which it counts
 */
struct channel {
	char scope[CAPTURE_MAX_SCOPE];
	char code[CAPTURE_MAX_CODE];
	unsigned int position;
	enum pin pin;
	unsigned int width;
	bool ascending;
	int rank;
	int radix;
	u32 pins;
};

/**
 * struct sample - the pins at one moment
 * @line: where the file has it
 * @time: when, if the capture is timed
 * @high: the pins that are high
 * @unknown: those that are x or z
 */
struct sample {
	u64 line;
	s64 time;
	u32 high;
	u32 unknown;
};

enum interval {
	INTERVAL_LOW,
	INTERVAL_READ,
	INTERVAL_HIGH,
	INTERVAL_SELECT_SETUP,
	INTERVAL_SELECT_HOLD,
	INTERVAL_DATA_SETUP,
	INTERVAL_DATA_HOLD,
	INTERVALS
};

/**
 * struct capture - the state of a logic analyzer's or simulator's file
 * @names: the value of --columns, or NULL
 * @two_strobes: the chip has RD* and WR*, for the advice in messages
 * @channels: those that bear a pin's name; after channels_choose(), those that count
 * @count: how many
 * @positions: how many channels the file has, of any name
 * @pins: the pins that the capture has
 * @timed: its samples have times
 * @exact: and they come from a simulator
 * @period: between samples, or 0 if unknown
 * @shortest: the least time between two samples so far, or 0
 * @last: the previous sample; its line is 0 if there is none
 * @in_cycle: a strobe is low
 * @start: the sample in which it fell
 * @open: a bit for each interval that has begun
 * @began: when each did
 */
struct capture {
	const char *names;
	bool two_strobes;
	struct channel channels[CAPTURE_MAX_CHANNELS];
	unsigned int count;
	unsigned int positions;
	u32 pins;
	bool timed;
	bool exact;
	double period;
	s64 shortest;
	struct sample last;
	bool in_cycle;
	struct sample start;
	u32 open;
	s64 began[INTERVALS];
};

struct trace;

/* Offers the file's next channel. @width is 0 where the file does not tell. */
int channels_add(struct trace *trace, const char *scope, const char *name, const char *code,
		 unsigned int width);
/* Settles which channel carries each pin. The first @leading ones count time or samples. */
int channels_choose(struct trace *trace, unsigned int leading);
void channel_store(const struct channel *channel, u32 high, u32 unknown, struct sample *sample);
const char *channel_name(const struct channel *channel);

/* Picoseconds in a unit such as "ns", or 0. */
double capture_time_unit(const char *unit);
/* Takes the rate that a file states, unless the command line gave one. */
void capture_take_rate(struct capture *capture, const char *words);
int capture_take_sample(struct trace *trace, const struct sample *sample);

#endif
