/* SPDX-License-Identifier: GPL-2.0-only */
/* The AC characteristics of each chip's MPU port. */
#ifndef RAMDACCTL_TIMING_H
#define RAMDACCTL_TIMING_H

#include "text.h"

#define PS_PER_NS		1000
#define PS_PER_S		1e12
#define TIMING_MESSAGE_SIZE	200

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
 * struct measurement - the time between two edges
 * @interval: which edges
 * @strobe: the name of the strobe
 * @length: in picoseconds
 * @uncertainty: @length is out by less than this
 */
struct measurement {
	enum interval interval;
	const char *strobe;
	s64 length;
	s64 uncertainty;
};

enum timing_verdict {
	TIMING_MET,
	TIMING_IN_DOUBT,	/* too short as recorded, but by less than the uncertainty */
	TIMING_BROKEN,
};

/**
 * struct timing_port - the least times of one chip, the same in every speed grade
 * @chips: that have them
 * @ns: for each interval. A read must last until its data is valid, where that takes longer
 *	than the shortest strobe.
 * @recovery_clocks: if not 0, the recovery is counted in pixel clocks
 */
struct timing_port {
	const char *chips;
	u8 ns[INTERVALS];
	u8 recovery_clocks;
};

extern const char *const timing_rules[INTERVALS];

/**
 * timing_find() - look up a chip's least times
 * @chip: the name of a chip or a gang
 *
 * Return: NULL if there is no table for it.
 */
const struct timing_port *timing_find(const char *chip);

/**
 * timing_judge() - hold a time against the datasheet
 * @port: the chip's least times
 * @clock_hz: its pixel clock, or 0
 * @measured: the time
 * @message: says what is wrong, unless the time is met
 *
 * Return: the verdict.
 */
enum timing_verdict timing_judge(const struct timing_port *port, u32 clock_hz,
				 const struct measurement *measured,
				 char message[TIMING_MESSAGE_SIZE]);

#endif
