// SPDX-License-Identifier: GPL-2.0-only
/* Keeping a picture on the screen until a key, a signal or the end of --time. */
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "display.h"

#define MAX_SECONDS	1e6

enum { SIGNALS, KEYS };

static struct pollfd sources[] = {
	[SIGNALS] = { .fd = -1, .events = POLLIN },
	[KEYS] = { .fd = -1, .events = POLLIN },
};

static struct termios saved_terminal;
static bool terminal_is_raw;
static long long duration_ms = -1, deadline_ms = LLONG_MAX;

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

int hold_begin(const struct args *args)
{
	static const int endings[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGPIPE };
	const char *time = args->option[OPT_TIME];
	sigset_t signals;

	if (time) {
		char *end;
		double seconds = strtod(time, &end);

		if (end == time || parse_choice(end, "|s") < 0 ||
		    !(seconds >= 0 && seconds <= MAX_SECONDS))
			return refuse("--time takes 0 to %.0f seconds, not '%s'", MAX_SECONDS,
				      time);
		duration_ms = seconds * 1000;
	}

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		sigaddset(&signals, endings[i]);
	sources[SIGNALS].fd = signalfd(-1, &signals, 0);
	if (sources[SIGNALS].fd < 0)
		return fail("cannot wait for signals: %m");
	sigprocmask(SIG_BLOCK, &signals, NULL);
	return STATUS_OK;
}

/* Keys come from a pipe or a terminal, which a job in the background must leave alone. */
static bool listen_to_keys(void)
{
	struct termios raw;
	struct stat stat;

	if (!fstat(STDIN_FILENO, &stat) && S_ISFIFO(stat.st_mode)) {
		sources[KEYS].fd = STDIN_FILENO;
		return true;
	}
	if (tcgetpgrp(STDIN_FILENO) != getpgrp() || tcgetattr(STDIN_FILENO, &saved_terminal))
		return false;
	raw = saved_terminal;
	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	terminal_is_raw = !tcsetattr(STDIN_FILENO, TCSAFLUSH, &raw);
	sources[KEYS].fd = STDIN_FILENO;
	return true;
}

void hold_announce(const char *what)
{
	if (duration_ms >= 0)
		deadline_ms = now_ms() + duration_ms;
	note("showing %s until %sa signal%s", what, listen_to_keys() ? "a key or " : "",
	     duration_ms >= 0 ? ", or until the time is up" : "");
}

bool hold_wait(int ms)
{
	long long left = deadline_ms - now_ms();
	bool last = ms < 0 || left <= ms;
	int timeout = !last ? ms : duration_ms < 0 ? -1 : max(left, 0LL);

	if (!poll(sources, ARRAY_SIZE(sources), timeout))
		return !last;
	if (sources[SIGNALS].revents || sources[KEYS].revents != POLLHUP)
		return false;

	/* The end of a pipe is no key. */
	sources[KEYS].fd = -1;
	return hold_wait(ms);
}

bool hold_listen_to_lines(void)
{
	if (tcgetpgrp(STDIN_FILENO) != getpgrp() || !isatty(STDERR_FILENO))
		return false;
	sources[KEYS].fd = STDIN_FILENO;
	return true;
}

bool hold_read_line(char *line, size_t size)
{
	ssize_t length;

	if (sources[KEYS].fd < 0 || poll(sources, ARRAY_SIZE(sources), -1) < 0 ||
	    sources[SIGNALS].revents)
		return false;
	length = read(STDIN_FILENO, line, size - 1);
	if (length <= 0)
		return false;
	line[length] = '\0';
	return true;
}

void hold_end(void)
{
	if (terminal_is_raw)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved_terminal);
}
