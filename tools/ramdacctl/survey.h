/* SPDX-License-Identifier: GPL-2.0-only */
/* The survey of a board that "ramdacctl report" writes. */
#ifndef RAMDACCTL_SURVEY_H
#define RAMDACCTL_SURVEY_H

#include "board.h"

/**
 * struct survey - a report in the making
 * @board: what it is about
 * @out: the file
 * @faults: takes a line for each fault, for the summary
 * @left_out: takes a line for each thing that could not be found out
 */
struct survey {
	struct board board;
	FILE *out;
	FILE *faults;
	FILE *left_out;
};

/* Each of these writes the body of one section. */
void survey_machine(struct survey *survey);
void survey_kernel_log(struct survey *survey);
void survey_checks(struct survey *survey);

#endif
