/* SPDX-License-Identifier: GPL-2.0-only */
/* Watching what a driver does to the stand-in that it has mapped. */
#ifndef RAMDAC_SLOT_H
#define RAMDAC_SLOT_H

#include <kunit/test.h>

/**
 * struct slot_access - one access
 * @write: it is no read
 * @vram: it is not to a register
 * @offset: where in the slot
 * @size: how many bytes
 * @bytes: what was written or read, in the order of their addresses
 */
struct slot_access {
	bool write;
	bool vram;
	u32 offset;
	int size;
	u8 bytes[8];
};

/* If set, this is told of every access, with interrupts off. */
extern void (*slot_watcher)(const struct slot_access *access);

/* These do nothing unless the kernel's command line has recording.print=1. */
void recording_start(struct kunit *test);
void recording_mark(unsigned int number);
void recording_finish(struct kunit *test);

#endif
