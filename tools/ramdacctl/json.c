// SPDX-License-Identifier: GPL-2.0-only
#include "json.h"

#define MAX_DEPTH	8

static char closers[MAX_DEPTH];
static int depth;
static bool has_member;

/* The bytes in the character at @c, or 1 if it is not UTF-8. mblen() would need a locale. */
static int utf8_length(const u8 *c)
{
	int length = *c < 0xc2 || *c > 0xf4 ? 1 : *c < 0xe0 ? 2 : *c < 0xf0 ? 3 : 4;
	/* These leave out overlong forms, surrogates and what lies past U+10FFFF. */
	u8 least = *c == 0xe0 ? 0xa0 : *c == 0xf0 ? 0x90 : 0x80;
	u8 most = *c == 0xed ? 0x9f : *c == 0xf4 ? 0x8f : 0xbf;

	for (int i = 1; i < length; i++, least = 0x80, most = 0xbf)
		if (c[i] < least || c[i] > most)
			return 1;
	return length;
}

/* A file's name may be in any encoding. What is not UTF-8 is taken as Latin-1. */
static void quote(const char *string)
{
	putchar('"');
	for (const u8 *c = (const u8 *)string; *c; c++) {
		int length = utf8_length(c);

		if (length > 1) {
			fwrite(c, 1, length, stdout);
			c += length - 1;
			continue;
		}
		if (*c == '"' || *c == '\\')
			printf("\\%c", *c);
		else if (*c < ' ' || *c > '~')
			printf("\\u%04x", *c);
		else
			putchar(*c);
	}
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

void json_bool(const char *key, bool value)
{
	begin_value(key);
	fputs(value ? "true" : "false", stdout);
}
