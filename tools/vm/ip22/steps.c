// SPDX-License-Identifier: GPL-2.0-only
/* Steps that only the Indigo2's tests need. */

#include <asm/ioctls.h>

#include "guest.h"

static long skew_loops;

/* drain [MS]: waits until all output has left the serial port, and then for that long. */
static void drain(char *args)
{
	must(sys(ioctl, 1, TCSBRK, 1), "TCSBRK");
	sleep_ms(next_number(&args));
	for (long i = 0; i < skew_loops; i++)
		asm volatile("nop");
}

STEP("drain", drain);

/*
 * skew LOOPS: a drain ends on a tick of the timer. From here on the next step starts this much
 * later, so that interrupts strike it in other places.
 */
static void skew(char *args)
{
	skew_loops = next_number(&args);
}

STEP("skew", skew);
