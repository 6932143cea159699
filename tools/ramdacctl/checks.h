/* SPDX-License-Identifier: GPL-2.0-only */
/* What an owner can check at the monitor, from checks.rst. */
#ifndef RAMDACCTL_CHECKS_H
#define RAMDACCTL_CHECKS_H

#include "board.h"

/**
 * struct check - a question, to which a sound board's answer is yes
 * @name: what the manual calls it
 * @scene: what to show for it; "" if the owner has to do something
 * @question: its lines, each indented
 * @next_line: where in the list to go on
 * @applies: the group that has @next_line is for this board
 */
struct check {
	char name[64];
	char scene[16];
	char question[512];
	size_t next_line;
	bool applies;
};

/* Moves @check, which starts as zeros, to the next one for @board. False after the last. */
bool check_next(const struct board *board, struct check *check);

#endif
