/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of "info" that a board's report has too. */
#ifndef RAMDACCTL_INFO_H
#define RAMDACCTL_INFO_H

#include "board.h"

void print_facts(FILE *out, const struct board *board);
/* As JSON if @out is NULL. False, after a message, without debugfs. */
bool print_registers(FILE *out, const struct board *board);

#endif
