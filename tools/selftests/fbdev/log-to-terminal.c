// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: log-to-terminal N
 * Chooses the virtual terminal that shows the kernel's messages; 0 is the one in front.
 */
#include <fcntl.h>
#include <linux/tiocl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "selftest.h"

int main(int argc, char **argv)
{
	char request[] = { TIOCL_SETKMSGREDIRECT, argc == 2 ? atoi(argv[1]) : 0 };
	char path[16];

	/* Opening a terminal also creates it. */
	sprintf(path, "/dev/tty%d", request[1]);
	if (ioctl(open(path, O_WRONLY | O_NOCTTY), TIOCLINUX, request) < 0)
		tap_bail("send the kernel's messages to %s: %m", path);
	return 0;
}
