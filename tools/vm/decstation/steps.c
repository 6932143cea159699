// SPDX-License-Identifier: GPL-2.0-only
/* Steps that only the DECstation's tests need. */

#include <linux/termios.h>

#include "guest.h"

#define LK201_KEY_A	0xc2

/*
 * keyboard: from now on the key A ends a line on standard input. GXemul turns
 * all that the host sends into key codes, so that is how a screenshot is answered.
 */
static void keyboard(char *args)
{
	int fd = open_file("/dev/ttyS0", O_RDWR | O_NONBLOCK);
	struct termios line = {
		.c_cflag = B4800 | CS8 | CREAD | CLOCAL,
		.c_lflag = ICANON,
		.c_cc[VEOL] = LK201_KEY_A,
	};

	must(sys(ioctl, fd, TCSETS, &line), "TCSETS");
	must(sys(fcntl, fd, F_SETFL, 0), "F_SETFL");
	must(sys(dup2, fd, 0), "dup2");
}

STEP("keyboard", keyboard);
