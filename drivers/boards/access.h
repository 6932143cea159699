/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps a board's driver apart from its bus, so that it can be tested on any machine. */
#ifndef RAMDAC_ACCESS_H
#define RAMDAC_ACCESS_H

#include <linux/types.h>

/**
 * struct ramdac_access - the way to a board's registers; any context
 * @read: read @size bytes at an offset or a port
 * @write: write them
 */
struct ramdac_access {
	u32 (*read)(struct ramdac_access *access, u32 address, unsigned int size);
	void (*write)(struct ramdac_access *access, u32 address, unsigned int size, u32 value);
};

#endif
