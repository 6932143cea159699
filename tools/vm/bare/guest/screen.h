/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GUEST_SCREEN_H
#define GUEST_SCREEN_H

#include <linux/fb.h>

#include "guest.h"

struct screen {
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
};

void screen_open(struct screen *screen);
void screen_close(struct screen *screen);
/* Sends 0xRRGGBB colors through FBIOPUTCMAP, and returns its result. */
long screen_put_colors(const struct screen *screen, uint32_t first, uint32_t count,
		       const uint32_t *colors);
long screen_get_colors(const struct screen *screen, uint32_t first, uint32_t count,
		       uint32_t *colors);
/* Gives a driver that writes colors in vertical blanking the time to do so. */
void screen_settle(const struct screen *screen);

#endif
