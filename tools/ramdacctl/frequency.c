// SPDX-License-Identifier: GPL-2.0-only
/* Frequencies and X modelines, as people type them. */
#include <ctype.h>

#include "text.h"

#define MAX_TIMING	65535
/* Those that leave the refresh rate alone. */
#define NEUTRAL_FLAGS	"hsync|vsync|csync|composite|bcast|custom|preferred"

/* Whether the separators in the whole part of @number stand between groups of three digits. */
static bool is_grouped(const char *number)
{
	size_t digits = strspn(number, "0123456789");

	if (!digits || digits > 3)
		return false;
	for (number += digits; *number && strchr(",_' ", *number); number += 4)
		if (strspn(number + 1, "0123456789") != 3)
			return false;
	return !strpbrk(number, ",_' ");
}

/* Leaves digits and at most a decimal point. A comma in megahertz can only be that point. */
static bool drop_separators(char *number, bool megahertz)
{
	char *comma = strchr(number, ','), *out = number;

	if (comma && !strchr(comma + 1, ',') && (megahertz || !is_grouped(number)))
		*comma = '.';
	if (strpbrk(number, ",_' ") && !is_grouped(number))
		return false;
	for (; *number; number++)
		if (!strchr(",_' ", *number))
			*out++ = *number;
	*out = '\0';
	return true;
}

const char *parse_frequency(const char *words, u32 *hz)
{
	static const double scales[] = { 0, 1, 1e3, 1e3, 1e6, 1e6, 1e9, 1e9 };
	char copy[64], *number, *end;
	double value;
	size_t length;
	int unit;

	if (snprintf(copy, sizeof(copy), "%s", words) >= (int)sizeof(copy))
		return "it is too long";
	number = trim(copy, TEXT_BLANKS);
	length = strspn(number, "0123456789.,_' \teE+");
	unit = parse_choice(number + length, "|hz|k|khz|m|mhz|g|ghz");
	number[length] = '\0';
	number = trim(number, TEXT_BLANKS);
	if (unit < 0 || !*number || !drop_separators(number, !unit || scales[unit] >= 1e6))
		return "write it as in 108M, 25.175 MHz or 14318180";

	value = strtod(number, &end);
	if (*end)
		return "write it as in 108M, 25.175 MHz or 14318180";
	if (!unit && value >= 1e3 && value < 1e6)
		return "it could be Hz or kHz, so add the unit";
	value *= unit ? scales[unit] : value < 1e3 ? 1e6 : 1;
	if (value < 1 || value > 4e9)
		return "it must be from 1 Hz to 4 GHz";

	*hz = value + 0.5;
	return NULL;
}

/* What follows the timings. A comment ends it, as does the "(64.0 kHz e)" of Xorg's log. */
static const char *parse_flags(char *rest, u64 pixels, u32 *frame_pixels)
{
	bool interlaced = false, doubled = false;
	u32 scans = 1, skew;
	char *word;

	while ((word = next_word(&rest, TEXT_BLANKS "\",;")) && *word != '(' && !is_comment(word)) {
		u32 *number = !strcasecmp(word, "vscan") ? &scans :
			      !strcasecmp(word, "hskew") ? &skew : NULL;

		if (number) {
			if (!parse_number(next_word(&rest, TEXT_BLANKS) ?: "", 10, MAX_TIMING,
					  number))
				return "VScan and HSkew need a number";
		} else if (parse_choice(word, "interlace|interlaced") >= 0) {
			interlaced = true;
		} else if (parse_choice(word, "doublescan|dblscan") >= 0) {
			doubled = true;
		} else if (parse_choice(word + !!strchr("+-", *word), NEUTRAL_FLAGS) < 0) {
			return "after eight timings come only flags, such as -HSync or Interlace";
		}
	}

	pixels = pixels * max(scans, 1U) << doubled >> interlaced;
	if (!pixels || pixels > U32_MAX)
		return "a frame must take from 1 to 4294967295 clocks";
	*frame_pixels = pixels;
	return NULL;
}

static const char *parse_modeline(char *rest, u32 *hz, u32 *frame_pixels)
{
	char *word = next_word(&rest, TEXT_BLANKS);
	u32 timing[8];

	if (!word || parse_frequency(word, hz))
		return "a modeline's clock, in MHz, comes after its name";
	for (int i = 0; i < 8; i++) {
		word = next_word(&rest, TEXT_BLANKS);
		if (!word || !parse_number(word, 10, MAX_TIMING, &timing[i]))
			return "a modeline has eight timings after its clock";
		if (!timing[i] || (i % 4 && timing[i] < timing[i - 1]))
			return "a modeline's timings go: visible, sync start, sync end, total";
	}

	return parse_flags(rest, timing[3] * timing[7], frame_pixels);
}

/*
 * The shell has taken the quotes off the name, if there is a name at all. The name may have
 * spaces and numbers, so the clock is the first word from which the rest is a whole modeline.
 */
static const char *parse_unquoted(const char *words, u32 *hz, u32 *frame_pixels)
{
	const char *first_fault = NULL;
	char copy[TEXT_MAX_LINE + 1];

	for (; *words && !is_comment(words); words += strspn(words, TEXT_BLANKS)) {
		if (isblank((u8)words[strspn(words, "0123456789.,")])) {
			const char *fault;

			snprintf(copy, sizeof(copy), "%s", words);
			fault = parse_modeline(copy, hz, frame_pixels);
			if (!fault)
				return NULL;
			first_fault = first_fault ?: fault;
		}
		words += strcspn(words, TEXT_BLANKS);
	}
	return first_fault ?: "a modeline's clock, in MHz, comes after its name";
}

static int count_words(const char *string)
{
	int count = 0;

	while (*(string += strspn(string, TEXT_BLANKS))) {
		string += strcspn(string, TEXT_BLANKS);
		count++;
	}
	return count;
}

/* A frequency or a modeline. *@frame_pixels is the clocks in a refresh, or 0 if unknown. */
const char *parse_clock(const char *words, u32 *hz, u32 *frame_pixels)
{
	char copy[TEXT_MAX_LINE + 1], *rest;
	bool keyword;

	*frame_pixels = 0;
	if (snprintf(copy, sizeof(copy), "%s", words) >= (int)sizeof(copy))
		return "it is too long";
	rest = trim(copy, TEXT_BLANKS);
	keyword = !strncasecmp(rest, "modeline", strlen("modeline"));
	if (!keyword && *rest != '"' && count_words(rest) < 5)
		return parse_frequency(rest, hz);

	if (keyword)
		rest = trim(rest + strlen("modeline"), TEXT_BLANKS);
	if (*rest == '"' && strchr(rest + 1, '"')) {
		rest = strchr(rest + 1, '"') + 1;
		/* Xorg's log adds the refresh rate, as in "1024x768"x60.0. */
		if (*rest == 'x')
			rest += strcspn(rest, TEXT_BLANKS);
		return parse_modeline(rest, hz, frame_pixels);
	}

	return parse_unquoted(rest, hz, frame_pixels);
}
