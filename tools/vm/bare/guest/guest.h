/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GUEST_H
#define GUEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <linux/errno.h>
#include <linux/fcntl.h>
#include <linux/ioctl.h>

#include "sys.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

/* A command of /script. It gets the rest of its line. */
struct step {
	const char *name;
	void (*run)(char *args);
};

#define STEP(word, function) \
	static const struct step step_##function[[gnu::section("steps"), gnu::used]] = \
		{ .name = word, .run = (function) }

static inline bool is_error(long result)
{
	return result < 0 && result > -4096;
}

void *memcpy(void *to, const void *from, size_t size);
void *memset(void *to, int byte, size_t size);
int memcmp(const void *a, const void *b, size_t size);
size_t strlen(const char *text);

/* The formats know %s, %d, %u and %x, the last three with a zero-padded width. */
void print(const char *format, ...);
size_t format_to(char *buffer, const char *format, ...);
[[gnu::noreturn]] void fail(const char *format, ...);
/* Passes on a system call's result, or fails with @what if it is an error. */
long must(long result, const char *what);

/* These take the next word from *@args. */
char *next_word(char **args);
uint32_t next_number(char **args);

int open_file(const char *path, int flags);
size_t read_file(const char *path, char *buffer, size_t size);
void write_all(int fd, const void *data, size_t size);
uint32_t microseconds(void);
void sleep_ms(uint32_t ms);

#endif
