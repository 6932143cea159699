// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: stress-probe DIRECTORY STEP
 * Brings up the board that is drafted in a configfs directory with one of the
 * kernel's allocations failing: each STEPth in turn, until probe has no more.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "stress.h"

static size_t count_devices(void)
{
	glob_t found = {};
	size_t count;

	glob("{/sys/class/ramdac/*,/sys/kernel/debug/ramdac/*,/sys/bus/platform/devices/ramdac*}",
	     GLOB_BRACE, NULL, &found);
	count = found.gl_pathc;
	globfree(&found);
	return count;
}

/* Returns how far off the fault still was. One that probe just missed strikes these calls. */
static int stop_faults(int control)
{
	char left[16] = "";

	if (pread(control, left, sizeof(left) - 1, 0) < 0)
		return 1;
	for (int tries = 0; write(control, "0", 1) < 0; tries++)
		if (tries)
			tap_bail("stop the faults: %m");
	return atoi(left);
}

int main(int argc, char **argv)
{
	int control = open("/proc/thread-self/fail-nth", O_RDWR), step, refused = 0, nth;
	size_t devices = count_devices();
	char live[PATH_MAX];

	if (argc != 3 || atoi(argv[2]) < 1 || control < 0)
		tap_bail("usage, on a kernel with fault injection: stress-probe DIRECTORY STEP");
	snprintf(live, sizeof(live), "%s/live", argv[1]);
	step = atoi(argv[2]);
	seed_random(0);

	for (nth = 1 + below(step);; nth += step) {
		int fd = open(live, O_WRONLY), error, left;

		dprintf(control, "%d", nth);
		error = write(fd, "1", 1) < 0 ? errno : 0;
		left = stop_faults(control);
		close(fd);

		refused += !!error;
		if (try_write(live, "0") || count_devices() != devices)
			tap_bail("a device is left when allocation %d fails", nth);
		if (left) {
			tap_check(!error, "probe works when none of its %d allocations fails",
				  nth - left);
			break;
		}
	}
	tap_check(refused, "it gave up cleanly %d times", refused);
	return tap_done();
}
