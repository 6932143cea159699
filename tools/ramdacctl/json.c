// SPDX-License-Identifier: GPL-2.0-only
#include <iconv.h>

#include "json.h"

#define MAX_DEPTH	8
#define LAST_CHARACTER	0x10ffffU

static char closers[MAX_DEPTH];
static int depth;
static bool has_member;

static void put_character(u32 c)
{
	if (c == '"' || c == '\\')
		printf("\\%c", c);
	else if (c >= ' ' && c <= '~')
		putchar(c);
	else if (c <= 0xffff)
		printf("\\u%04x", c);
	else
		printf("\\u%04x\\u%04x", 0xd7c0 + (min(c, LAST_CHARACTER) >> 10),
		       0xdc00 + c % 1024);
}

/* A file's name may be any bytes. From where it stops being UTF-8, each byte is a character. */
static void quote(const char *string)
{
	static iconv_t utf8;
	size_t left = strlen(string), room = left * sizeof(wchar_t);
	wchar_t characters[left + 1];
	char *in = (char *)string, *out = (char *)characters;

	utf8 = utf8 ?: iconv_open("WCHAR_T", "UTF-8");
	iconv(utf8, &in, &left, &out, &room);
	putchar('"');
	for (const wchar_t *c = characters; c < (wchar_t *)out; c++)
		put_character(*c);
	while (*in)
		put_character((u8)*in++);
	putchar('"');
}

static void begin_value(const char *key)
{
	if (depth)
		printf("%s\n%*s", has_member ? "," : "", 2 * depth, "");
	if (key) {
		quote(key);
		fputs(": ", stdout);
	}
	has_member = true;
}

static void begin_group(const char *key, const char *brackets)
{
	begin_value(key);
	putchar(brackets[0]);
	closers[depth++] = brackets[1];
	has_member = false;
}

void json_object(const char *key)
{
	begin_group(key, "{}");
}

void json_array(const char *key)
{
	begin_group(key, "[]");
}

void json_end(void)
{
	depth--;
	if (has_member)
		printf("\n%*s", 2 * depth, "");
	printf("%c%s", closers[depth], depth ? "" : "\n");
	has_member = true;
}

void json_string(const char *key, const char *value)
{
	begin_value(key);
	if (value)
		quote(value);
	else
		fputs("null", stdout);
}

void json_number(const char *key, long long value)
{
	begin_value(key);
	printf("%lld", value);
}

void json_real(const char *key, double value)
{
	begin_value(key);
	printf("%.4f", value);
}

void json_exact(const char *key, double value)
{
	begin_value(key);
	printf("%.15g", value);
}

void json_bool(const char *key, bool value)
{
	begin_value(key);
	fputs(value ? "true" : "false", stdout);
}
