// SPDX-License-Identifier: GPL-2.0-only
/*
 * The only process of a guest. It runs the steps in /script, one a line, and
 * ends with the line "DONE" or "FAILED: reason". The host stops the machine.
 */

#include "guest.h"

extern const struct step __start_steps[], __stop_steps[];

/* Returns the kernel's answer to "NAME [PARAMETER...]", and cuts @args down to the name. */
static long load_module(char *args)
{
	char path[96];
	long result;
	int fd;

	format_to(path, "/modules/%s.ko", next_word(&args));
	fd = open_file(path, O_RDONLY);
	result = sys(finit_module, fd, args, 0);
	sys(close, fd);
	return result;
}

/* insmod NAME [PARAMETER...] */
static void insmod(char *args)
{
	must(load_module(args), args);
}

STEP("insmod", insmod);

/* try-insmod NAME [PARAMETER...]: prints the result instead of failing. */
static void try_insmod(char *args)
{
	print("insmod: %d\n", (int)load_module(args));
}

STEP("try-insmod", try_insmod);

/* rmmod NAME, with underscores */
static void rmmod(char *args)
{
	must(sys(delete_module, args, O_NONBLOCK), args);
}

STEP("rmmod", rmmod);

static void echo(char *args)
{
	print("%s\n", args);
}

STEP("echo", echo);

static void cat(char *args)
{
	static char text[16384];

	write_all(1, text, read_file(args, text, sizeof(text)));
}

STEP("cat", cat);

/* put PATH TEXT */
static void put(char *args)
{
	int fd = open_file(next_word(&args), O_WRONLY);

	write_all(fd, args, strlen(args));
	sys(close, fd);
}

STEP("put", put);

/* shot NAME: asks the host for a screenshot, and waits for a line in answer. */
static void shot(char *args)
{
	char answer[16];

	print("SHOT %s\n", args);
	must(sys(read, 0, answer, sizeof(answer)), "console");
}

STEP("shot", shot);

static void mount(const char *type, const char *path)
{
	sys(mkdir, path, 0755);
	must(sys(mount, type, path, type, 0, NULL), path);
}

static void run(char *line)
{
	const char *name = next_word(&line);

	for (const struct step *step = __start_steps; step < __stop_steps; step++) {
		if (!memcmp(step->name, name, strlen(name) + 1)) {
			step->run(line);
			return;
		}
	}
	fail("no step is called '%s'", name);
}

int main(void)
{
	static char script[16384];
	char *line = script;

	mount("devtmpfs", "/dev");
	mount("proc", "/proc");
	mount("sysfs", "/sys");
	mount("debugfs", "/sys/kernel/debug");

	read_file("/script", script, sizeof(script));
	for (char *end = script; *end; end++) {
		if (*end != '\n')
			continue;
		*end = '\0';
		if (*line)
			run(line);
		line = end + 1;
	}
	print("DONE\n");
	for (;;)
		sleep_ms(1000);
}
