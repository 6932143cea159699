/* SPDX-License-Identifier: GPL-2.0-only */
/* What is shown for a check. */
#ifndef RAMDACCTL_SCENE_H
#define RAMDACCTL_SCENE_H

#include "display.h"

/* Shows a scene or a pattern. One that moves returns when a key or a signal is waiting. */
int scene_show(struct display *display, const char *name);

#endif
