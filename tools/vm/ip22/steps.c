// SPDX-License-Identifier: GPL-2.0-only
/* Steps that only the Indigo2's tests need. */

#include <asm/ioctls.h>

#include "guest.h"

/* drain [MS]: waits until all output has left the serial port, and then for that long. */
static void drain(char *args)
{
	must(sys(ioctl, 1, TCSBRK, 1), "TCSBRK");
	sleep_ms(next_number(&args));
}

STEP("drain", drain);
