/* SPDX-License-Identifier: GPL-2.0-only */
/* Malformed Sun requests, for the x86 guest and for the sparc one, which has no C library. */
#ifndef SUN_REQUESTS_H
#define SUN_REQUESTS_H

#include <stdbool.h>
#include <stdint.h>

#define SUN_PAGE_SIZE	4096
#define SUN_SLOT_VRAM	0x800000
/* The byte of a mapped page that is looked at. No driver writes a register there. */
#define SUN_WITNESS	0x1f0

struct sun_device {
	bool cgsix;
	uint32_t width, height, vram_size, memory_size;
	/* The start of a page that cannot be accessed, with one that can just before it. */
	uint8_t *cliff;
	/* What the colors should be, as 0xRRGGBB. */
	uint32_t palette[256];
};

void sun_start(struct sun_device *device);
/* Makes one request, and checks its answer. Returns whether it was refused. */
bool sun_request(void);

/* The guest provides the rest. Errors are negative numbers. */
uint32_t random_below(uint32_t limit);
void sun_expect(const char *what, long expected, long actual);
long sun_call(uint32_t command, void *argument);
long sun_map_pages(uint32_t first, uint32_t count, bool shared);
void sun_unmap_pages(long address, uint32_t count);
/* The byte at @address, or -EFAULT where nothing is mapped. */
int peek(long address);
/* The byte at that offset in the board's slot. */
int sun_slot_byte(uint32_t offset);

#endif
