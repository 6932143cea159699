// SPDX-License-Identifier: GPL-2.0-only
/* Results as TAP lines. The runner numbers them, since several programs make up a test. */
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "selftest.h"

static bool failed;

__printf(2, 0) static void print_line(const char *prefix, const char *format, va_list args)
{
	int error = errno;

	flockfile(stdout);
	fputs(prefix, stdout);
	errno = error;
	vprintf(format, args);
	putchar('\n');
	fflush(stdout);
	funlockfile(stdout);
	errno = error;
}

bool tap_check(bool ok, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_line(ok ? "ok - " : "not ok - ", format, args);
	va_end(args);
	if (!ok)
		failed = true;
	return ok;
}

void tap_note(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_line("# ", format, args);
	va_end(args);
}

void tap_bail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_line("not ok - ", format, args);
	va_end(args);
	exit(EXIT_FAILURE);
}

int tap_done(void)
{
	const char *receipt = getenv("TAP_DONE");

	/* Tells the script's run() that the program got this far. */
	if (receipt)
		close(creat(receipt, 0600));
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
