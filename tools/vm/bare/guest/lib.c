// SPDX-License-Identifier: GPL-2.0-only
/* The little of a C library that the guest needs. */

#include <stdarg.h>

#include <linux/time.h>

#include "guest.h"

#define LINE_MAX 512

void *memcpy(void *to, const void *from, size_t size)
{
	for (size_t i = 0; i < size; i++)
		((char *)to)[i] = ((const char *)from)[i];
	return to;
}

void *memset(void *to, int byte, size_t size)
{
	for (size_t i = 0; i < size; i++)
		((char *)to)[i] = byte;
	return to;
}

int memcmp(const void *a, const void *b, size_t size)
{
	const unsigned char *left = a, *right = b;

	for (size_t i = 0; i < size; i++)
		if (left[i] != right[i])
			return left[i] - right[i];
	return 0;
}

size_t strlen(const char *text)
{
	size_t length = 0;

	while (text[length])
		length++;
	return length;
}

static char *put_number(char *out, uint32_t value, uint32_t base, int width)
{
	if (value >= base || width > 1)
		out = put_number(out, value / base, base, width - 1);
	*out = "0123456789abcdef"[value % base];
	return out + 1;
}

static size_t format_list(char *buffer, const char *format, va_list args)
{
	char *out = buffer;

	for (; *format; format++) {
		int width = 0, value;

		if (*format != '%') {
			*out++ = *format;
			continue;
		}
		while (*++format >= '0' && *format <= '9')
			width = width * 10 + *format - '0';
		if (*format == 's') {
			for (const char *text = va_arg(args, const char *); *text;)
				*out++ = *text++;
			continue;
		}
		value = va_arg(args, int);
		if (*format == 'd' && value < 0) {
			*out++ = '-';
			out = put_number(out, -(uint32_t)value, 10, width);
		} else {
			out = put_number(out, value, *format == 'x' ? 16 : 10, width);
		}
	}
	*out = '\0';
	return out - buffer;
}

size_t format_to(char *buffer, const char *format, ...)
{
	va_list args;
	size_t length;

	va_start(args, format);
	length = format_list(buffer, format, args);
	va_end(args);
	return length;
}

void print(const char *format, ...)
{
	char line[LINE_MAX];
	va_list args;

	va_start(args, format);
	write_all(1, line, format_list(line, format, args));
	va_end(args);
}

void fail(const char *format, ...)
{
	char line[LINE_MAX];
	va_list args;

	va_start(args, format);
	format_list(line, format, args);
	va_end(args);
	print("FAILED: %s\n", line);
	for (;;)
		sleep_ms(1000);
}

long must(long result, const char *what)
{
	if (is_error(result))
		fail("%s: error %d", what, (int)-result);
	return result;
}

char *next_word(char **args)
{
	char *word = *args, *end = word;

	while (*end && *end != ' ')
		end++;
	if (*end)
		*end++ = '\0';
	*args = end;
	return word;
}

uint32_t next_number(char **args)
{
	const char *digit = next_word(args);
	bool negative = *digit == '-';
	uint32_t value = 0;

	for (digit += negative; *digit >= '0' && *digit <= '9'; digit++)
		value = value * 10 + *digit - '0';
	return negative ? -value : value;
}

int open_file(const char *path, int flags)
{
	return must(sys(open, path, flags | O_NOCTTY), path);
}

size_t read_file(const char *path, char *buffer, size_t size)
{
	int fd = open_file(path, O_RDONLY);
	size_t length = 0;
	long got;

	while ((got = must(sys(read, fd, buffer + length, size - 1 - length), path)))
		length += got;
	sys(close, fd);
	buffer[length] = '\0';
	return length;
}

void write_all(int fd, const void *data, size_t size)
{
	for (size_t done = 0; done < size;)
		done += must(sys(write, fd, (const char *)data + done, size - done), "write");
}

uint32_t microseconds(void)
{
	struct __kernel_timespec now;

	must(sys(clock_gettime64, CLOCK_MONOTONIC, &now), "clock_gettime");
	return (uint32_t)now.tv_sec * 1000000 + (uint32_t)now.tv_nsec / 1000;
}

void sleep_ms(uint32_t ms)
{
	struct __kernel_timespec time = { ms / 1000, ms % 1000 * 1000000 };

	sys(clock_nanosleep_time64, CLOCK_MONOTONIC, 0, &time);
}
