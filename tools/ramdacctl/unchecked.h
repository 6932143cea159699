/* SPDX-License-Identifier: GPL-2.0-only */
/* What a replay has not checked, and what would let it. */
#ifndef RAMDACCTL_UNCHECKED_H
#define RAMDACCTL_UNCHECKED_H

#include "report.h"

extern const struct unchecked unchecked_gap, unchecked_reads;

/**
 * unchecked_list() - list what has gone unchecked for one chip
 * @report: which gets the list
 * @trace: what was replayed
 * @part: the chip
 * @model: its model, at the end of its cycles
 * @whole: the trace has all that the chip ever got, or claims to
 */
void unchecked_list(struct report *report, const struct trace *trace, const struct part *part,
		    const struct ramdac_model *model, bool whole);

#endif
