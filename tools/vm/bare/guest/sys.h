/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Raw system calls. Debian's C libraries are built for later processors than
 * these machines have, and the kernel's nolibc knows neither.
 */
#ifndef GUEST_SYS_H
#define GUEST_SYS_H

#include <asm/unistd.h>

/* Returns the result, or the error as a negative number. */
long raw_syscall(long number, long a, long b, long c, long d, long e, long f);

#define sys6(number, a, b, c, d, e, f, ...) \
	raw_syscall(number, (long)(a), (long)(b), (long)(c), (long)(d), (long)(e), (long)(f))
#define sys(name, ...) sys6(__NR_##name, __VA_ARGS__, 0, 0, 0, 0, 0, 0)

#endif
