/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDACCTL_REPLAY_H
#define RAMDACCTL_REPLAY_H

#include "text.h"

/* The replay command, on a file that is already open. */
int replay_text(struct text *text, const struct args *args);

/**
 * replay_help() - print the chips and the formats, for the end of "replay --help"
 */
void replay_help(void);

#endif
