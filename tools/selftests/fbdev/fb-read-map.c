// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: fb-read-map [UNBIND-FILE DEVICE]
 * Reads a few pages of /dev/fb0 through a mapping. With arguments, it unbinds the board first,
 * and prints whether the page that it then finds is cached, as the cache-mode module tells.
 */
#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/fb.h"

#define CACHE_MODE	"/sys/module/cache_mode/parameters/address"

int main(int argc, char **argv)
{
	size_t size = 8 * getpagesize();
	const char *pixels = mmap(NULL, size, PROT_READ, MAP_SHARED, open("/dev/fb0", O_RDONLY), 0);
	char address[32];

	if (pixels == MAP_FAILED || (argc == 3 && try_write(argv[1], argv[2])))
		return 1;
	for (size_t offset = 0; offset < size; offset++)
		__atomic_load_n(&pixels[offset], __ATOMIC_RELAXED);
	if (argc != 3)
		return 0;

	snprintf(address, sizeof(address), "%p", pixels);
	return try_write(CACHE_MODE, address) ?: execlp("cat", "cat", CACHE_MODE, NULL);
}
