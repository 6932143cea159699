// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starts Linux, and answers the four calls that it makes of ARC firmware.
 * KERNEL_ENTRY and COMMAND_LINE come from the compiler's command line.
 */

#include <stddef.h>

#include "rom.h"

/* That of the second port, which Linux leaves alone. The host listens to both. */
#define SERIAL_DATA		0x1fbd9837

#define PARAMETER_BLOCK		(RAM_START + 0x1000)
#define  BLOCK_MAGIC		0
#define  BLOCK_VERSION		8
#define  BLOCK_CALLS		32

#define ARC_PAGE		4096

enum { CALL_GET_CHILD = 10, CALL_GET_MEMORY = 18, CALL_WRITE = 27, CALL_GET_VARIABLE = 30 };
enum { MEMORY_FREE = 3, MEMORY_FIRMWARE = 7 };

struct component {
	uint32_t unused[8];
	const char *name;
};

struct memory {
	uint32_t type;
	uint32_t first_page;
	uint32_t pages;
};

static const struct component *get_child(const struct component *parent)
{
	static const struct component root = { .name = "SGI-IP22" };

	return parent ? NULL : &root;
}

static const struct memory *get_memory(const struct memory *previous)
{
	static const struct memory map[] = {
		{ MEMORY_FIRMWARE, RAM_START / ARC_PAGE, FIRMWARE_SIZE / ARC_PAGE },
		{ MEMORY_FREE, (RAM_START + FIRMWARE_SIZE) / ARC_PAGE,
		  (RAM_SIZE - FIRMWARE_SIZE) / ARC_PAGE },
	};
	const struct memory *next = previous ? previous + 1 : map;

	return next < map + ARRAY_SIZE(map) ? next : NULL;
}

static long write(uint32_t file, const char *text, uint32_t length, uint32_t *written)
{
	for (*written = 0; *written < length; ++*written)
		write8(SERIAL_DATA, text[*written]);
	return 0;
}

/* With no "console" variable, the command line chooses. */
static const char *get_variable(const char *name)
{
	return NULL;
}

void boot(void)
{
	static const void * const calls[] = {
		[CALL_GET_CHILD] = get_child,
		[CALL_GET_MEMORY] = get_memory,
		[CALL_WRITE] = write,
		[CALL_GET_VARIABLE] = get_variable,
	};
	static const char * const arguments[] = { "vmlinux", COMMAND_LINE };
	static const char request[] = "LOAD\n";
	void (*kernel)(int count, const char * const *arguments) = (void *)KERNEL_ENTRY;
	uint32_t written;

	newport_start();
	write32(PARAMETER_BLOCK + BLOCK_MAGIC, 0x53435241);
	write16(PARAMETER_BLOCK + BLOCK_VERSION, 1);
	write32(PARAMETER_BLOCK + BLOCK_CALLS, (uintptr_t)calls);

	/* The host has put the kernel and its initramfs in RAM by the time this returns. */
	write(1, request, sizeof(request) - 1, &written);
	kernel(ARRAY_SIZE(arguments), arguments);
}
