/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
#ifndef RAMDAC_VERSION_H
#define RAMDAC_VERSION_H

/* The modules, ramdacctl and the packages all take their version from this line. */
#define RAMDAC_VERSION "1.1"

#endif
