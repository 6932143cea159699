/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_CGSIX_FRONTEND_H
#define RAMDAC_CGSIX_FRONTEND_H

#include <linux/fb.h>

#include "cgsix-stand-in.h"

/* Binds the driver with this setting of its parameter, and takes the screen as the console does. */
struct fb_info *cgsix_start_frontend(struct cgsix_fixture *cg6, const char *parameter);

#endif
