/* SPDX-License-Identifier: GPL-2.0-only */
/* The AC characteristics of each chip's MPU port. */
#ifndef RAMDACCTL_TIMING_H
#define RAMDACCTL_TIMING_H

#include "trace.h"

#define TIMING_MESSAGE_SIZE	160

extern const char *const timing_rules[INTERVALS];

/* Whether an EVENT_INTERVAL is provably too short; then @message says so. @clock_hz may be 0. */
bool timing_broken(const char *chip, u32 clock_hz, const struct event *event,
		   char message[TIMING_MESSAGE_SIZE]);

#endif
