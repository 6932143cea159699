/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDACCTL_DECODE_H
#define RAMDACCTL_DECODE_H

#include "ctl.h"

#define DECODE_SIZE	320

/* Puts what @value means in a chip's register into @out, or "" if it is only a number. */
void decode_register(char out[DECODE_SIZE], const char *chip, const char *name, u8 value);

#endif
