// SPDX-License-Identifier: GPL-2.0-only
#include "json.h"

#define MAX_DEPTH	8

static char closers[MAX_DEPTH];
static int depth;
static bool has_member;

static void quote(const char *string)
{
	putchar('"');
	for (const u8 *c = (const u8 *)string; *c; c++) {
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
