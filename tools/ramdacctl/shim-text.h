/* SPDX-License-Identifier: GPL-2.0-only */
/* Like shim.h, for the kernel's text functions that drivers/core/setting.c calls. */
#ifndef RAMDACCTL_SHIM_TEXT_H
#define RAMDACCTL_SHIM_TEXT_H

#include <ctype.h>

/* A word of a trace has no blanks around it. */
#define strim(text)			(text)

#define DECLARE_BITMAP(name, bits)	bool name[bits]
#define test_bit(bit, map)		((map)[bit])

static inline int kstrtos64(const char *text, unsigned int base, s64 *value)
{
	char *end;

	*value = strtoll(text, &end, base);
	return end == text || *end ? -EINVAL : 0;
}

static inline int kstrtobool(const char *text, bool *value)
{
	*value = strchr("1yYtT", *text) || !strcasecmp(text, "on");
	return *value || strchr("0nNfF", *text) || !strcasecmp(text, "off") ? 0 : -EINVAL;
}

/* Takes one range, such as 4-5. */
static inline int bitmap_parselist(const char *text, bool *map, unsigned int bits)
{
	unsigned int first, last;
	char extra;

	if (sscanf(text, "%2u-%2u%c", &first, &last, &extra) != 2 || first > last || last >= bits)
		return -EINVAL;
	for (unsigned int bit = 0; bit < bits; bit++)
		map[bit] = bit >= first && bit <= last;
	return 0;
}

#endif
