/* SPDX-License-Identifier: GPL-2.0-only */
/* A screen of true color, through whichever front end the board has. */
#ifndef SELFTEST_CANVAS_H
#define SELFTEST_CANVAS_H

#include "selftest.h"

/* Sets the listed mode of this size, at 32 bits. Under fbdev, DEPTH=16 asks for 16. */
void canvas_open(int width, int height);
bool canvas_is_kms(void);
/* Shows a new picture. Under KMS that is a flip without damage clips. */
void canvas_show(const struct picture *picture);
/* Shows a part of @picture that has changed. */
void canvas_update(const struct picture *picture, int x, int y, int width, int height);

#endif
