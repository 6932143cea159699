// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: stress-probe STEP UP-FILE TEXT DOWN-FILE TEXT
 * Brings a board up, by a write to UP-FILE, with one of the kernel's allocations
 * failing: each STEPth in turn, until probe has no more.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "stress.h"

#define FAILSLAB "/sys/kernel/debug/failslab/"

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

/* Fails allocation @nth and each @step-th after it. Returns how often probe gave up. */
static int fail_in_turn(int control, char **argv, int nth, int step)
{
	size_t devices = count_devices();

	for (int refused = 0;; nth += step) {
		int fd = open(argv[2], O_WRONLY), error, left;

		dprintf(control, "%d", nth);
		error = write(fd, argv[3], strlen(argv[3])) < 0 ? errno : 0;
		left = stop_faults(control);
		close(fd);

		refused += !!error;
		if ((!error && try_write(argv[4], "%s", argv[5])) || count_devices() != devices)
			tap_bail("a device is left when allocation %d fails", nth);
		if (left) {
			tap_check(!error, "probe works when none of its %d allocations fails",
				  nth - left);
			return refused;
		}
	}
}

int main(int argc, char **argv)
{
	int control = open("/proc/thread-self/fail-nth", O_RDWR), step, first, refused = 0;

	if (argc != 6 || atoi(argv[1]) < 1 || control < 0)
		tap_bail("usage, with fault injection: stress-probe STEP FILE TEXT FILE TEXT");
	step = atoi(argv[1]);
	if (try_write(FAILSLAB "ignore-gfp-wait", "N") || try_write(FAILSLAB "verbose", "0"))
		tap_bail("set up the faults: %m");
	seed_random(0);

	/* Probe can do without most allocations, debugfs's for one, so a pass may hit no other. */
	first = below(step);
	for (int pass = 0; pass < step && !refused; pass++)
		refused = fail_in_turn(control, argv, 1 + (first + pass) % step, step);
	tap_check(refused, "it gave up cleanly %d times", refused);
	return tap_done();
}
