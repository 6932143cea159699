// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: fb-wait HZ
 * Waits for some retraces, which must all come, and no faster than the mode has them.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <time.h>

#include "lib/fb.h"

#define WAITS	20

int main(int argc, char **argv)
{
	int fd = open("/dev/fb0", O_RDWR), failures = 0;
	struct timespec start, end;
	__u32 crtc = 0;
	double seconds;

	clock_gettime(CLOCK_MONOTONIC, &start);
	for (int i = 0; i < WAITS; i++)
		failures += !!try_ioctl(fd, FBIO_WAITFORVSYNC, &crtc);
	clock_gettime(CLOCK_MONOTONIC, &end);
	seconds = end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9;

	tap_check(!failures, "every wait for a retrace succeeds");
	/* The first may end at once, and the second be a late one. */
	tap_check(argc == 2 && seconds * atoi(argv[1]) >= WAITS - 2, "and takes a frame");
	return tap_done();
}
