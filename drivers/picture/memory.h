/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures in RAM: getting memory for them, and sharing it with programs. */
#ifndef RAMDAC_PICTURE_MEMORY_H
#define RAMDAC_PICTURE_MEMORY_H

#include <linux/types.h>

void *ramdac_alloc_pixels(size_t size);
void ramdac_sync_cache(const void *start, size_t size);

#endif
