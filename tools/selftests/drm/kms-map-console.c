// SPDX-License-Identifier: GPL-2.0-only
/* Touches the console's frame buffer through a mapping, as an image viewer does. */
#include <fcntl.h>
#include <sys/mman.h>

#include "lib/kms.h"

#define SIZE	(256 * 1024)

int main(void)
{
	int fd = open("/dev/fb0", O_RDWR);
	void *pixels = mmap(NULL, SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	if (pixels == MAP_FAILED)
		tap_bail("map /dev/fb0: %m");
	memset(pixels, 7, SIZE);
	return fsync(fd);
}
