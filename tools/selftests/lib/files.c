// SPDX-License-Identifier: GPL-2.0-only
/* The chip under test, and small things done to its files. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "selftest.h"

bool chip_is(const char *names)
{
	char list[256], word[32];

	snprintf(list, sizeof(list), " %s ", names);
	snprintf(word, sizeof(word), " %s ", getenv("CHIP") ?: "bt459");
	return strstr(list, word);
}

/* ITU-R BT.601 in 8-bit fixed point. */
__u32 gray_of(__u32 rgb)
{
	__u32 sum = 77 * (rgb >> 16) + 150 * (rgb >> 8 & 0xff) + 29 * (rgb & 0xff);

	return (sum + 128) / 256 * 0x010101;
}

bool board_has(const char *setting)
{
	return strstr(getenv("REAL_BOARD") ?: "", setting);
}

__u32 chip_shows(__u32 rgb)
{
	static int gray = -1, four_bits, six_bits;

	if (gray < 0) {
		four_bits = chip_is("bt451");
		six_bits = board_has("six_bit");
		gray = chip_is("bt457");
	}
	if (six_bits)
		return rgb & 0xfcfcfc;
	if (four_bits)
		return (rgb & 0xf0f0f0) | (rgb & 0xf0f0f0) >> 4;
	return gray ? gray_of(rgb) : rgb;
}

int try_write(const char *path, const char *format, ...)
{
	int fd = open(path, O_WRONLY), length, error;
	char text[4096];
	va_list args;

	if (fd < 0)
		return errno;
	va_start(args, format);
	length = vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	error = write(fd, text, length) < 0 ? errno : 0;
	close(fd);
	return error;
}

const char *text_of(const char *path)
{
	static __thread char text[8192];
	int fd = open(path, O_RDONLY);
	ssize_t length = fd < 0 ? 0 : read(fd, text, sizeof(text) - 1);

	if (length > 0 && text[length - 1] == '\n')
		length--;
	text[length < 0 ? 0 : length] = '\0';
	close(fd);
	return text;
}

const char *attribute_path(const char *name)
{
	static __thread char path[PATH_MAX];
	const char *board = board_path("") + strlen("/sys/kernel/debug/");

	snprintf(path, sizeof(path), "/sys/class/%s%s", board, name);
	return path;
}
