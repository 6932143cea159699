// SPDX-License-Identifier: GPL-2.0-only
/* The one parser of a card's description. ramdacctl builds it too. */
#include <linux/bitmap.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include <ramdac/setting.h>

const struct ramdac_setting ramdac_settings[] = {
#define RAMDAC_SETTING(name, help, member, ...) \
	{ #name, help, RAMDAC_MEMBER(struct ramdac_description, member), __VA_ARGS__ },
#include <ramdac/setting-list.h>
	{ }
};
EXPORT_SYMBOL_GPL(ramdac_settings);

const struct ramdac_mode_word ramdac_mode_words[] = {
	{ "+hsync", DISPLAY_FLAGS_HSYNC_HIGH, DISPLAY_FLAGS_HSYNC_LOW },
	{ "-hsync", DISPLAY_FLAGS_HSYNC_LOW, DISPLAY_FLAGS_HSYNC_HIGH },
	{ "+vsync", DISPLAY_FLAGS_VSYNC_HIGH, DISPLAY_FLAGS_VSYNC_LOW },
	{ "-vsync", DISPLAY_FLAGS_VSYNC_LOW, DISPLAY_FLAGS_VSYNC_HIGH },
	{ "interlaced", DISPLAY_FLAGS_INTERLACED },
	{ "doublescan", DISPLAY_FLAGS_DOUBLESCAN },
	{ }
};

/**
 * ramdac_same_name() - compare two names or words of a description
 * @a: one
 * @b: the other
 *
 * Return: true if they differ only in case, dashes and underscores, as 8-bit and 8bit do.
 */
bool ramdac_same_name(const char *a, const char *b)
{
	for (;; a++, b++) {
		a += *a == '-' || *a == '_';
		b += *b == '-' || *b == '_';
		if (!*a || tolower(*a) != tolower(*b))
			return *a == *b;
	}
}
EXPORT_SYMBOL_GPL(ramdac_same_name);

/**
 * ramdac_setting_find() - find a row of <ramdac/setting-list.h>
 * @name: its name
 *
 * Return: the row, whose member is one of &struct ramdac_description, or NULL.
 */
const struct ramdac_setting *ramdac_setting_find(const char *name)
{
	for (const struct ramdac_setting *setting = ramdac_settings; setting->name; setting++)
		if (ramdac_same_name(setting->name, name))
			return setting;
	return NULL;
}
EXPORT_SYMBOL_GPL(ramdac_setting_find);

/* Takes 0x100, 2M and 14.31818M, but nothing that would have to be rounded. */
static bool parse_number(const struct ramdac_setting *setting, char *text, s64 *value)
{
	s32 kilo = setting->type == RAMDAC_TYPE_NUMBER ? 1024 : 1000, unit = 1, divisor = 1, rest;
	char *point, *last;

	if (!text || !*text)
		return false;

	last = text + strlen(text) - 1;
	if (strchr("kKM", *last)) {
		unit = *last == 'M' ? kilo * kilo : kilo;
		*last = '\0';
	}
	point = strchr(text, '.');
	for (char *digit = point; digit && (digit[0] = digit[1]); digit++) {
		if (!isdigit(*digit) || divisor == 1000000000)
			return false;
		divisor *= 10;
	}

	if (kstrtos64(text, point ? 10 : 0, value) || *value > 1LL << 40 || *value < -(1LL << 40))
		return false;
	*value = div_s64_rem(*value * unit, divisor, &rest);
	return !rest && *value >= setting->min && *value <= setting->max;
}

static bool parse_rates(const struct ramdac_setting *setting, char *text, u32 *rates)
{
	s64 low, high;

	if (!parse_number(setting, strsep(&text, ","), &low) ||
	    !parse_number(setting, text, &high) || (high && low > high))
		return false;
	rates[0] = low;
	rates[1] = high;
	return true;
}

static bool parse_list(const struct ramdac_setting *setting, char *text, s64 *mask)
{
	DECLARE_BITMAP(list, 65) = {};
	s64 number;

	while (text) {
		char *item = strsep(&text, ",");

		/* bitmap_parselist() knows ranges, but only decimal numbers. */
		if (!kstrtos64(item, 0, &number) && number >= 1 && number <= setting->max) {
			*mask |= BIT_ULL(number - 1);
			continue;
		}
		if (bitmap_parselist(item, list, setting->max + 1) || test_bit(0, list))
			return false;
		for (unsigned int n = 1; n <= setting->max; n++)
			*mask |= test_bit(n, list) ? BIT_ULL(n - 1) : 0;
	}
	return true;
}

static bool parse_word(const struct ramdac_setting *setting, const char *text, s64 *index)
{
	for (*index = 0; setting->words[*index]; ++*index)
		if (ramdac_same_name(text, setting->words[*index]))
			return true;
	return false;
}

static bool parse_words(const struct ramdac_setting *setting, char *text, s64 *mask)
{
	s64 index;

	if (isdigit(*text))
		return parse_number(setting, text, mask);
	while (text) {
		if (!parse_word(setting, strsep(&text, ","), &index))
			return false;
		*mask |= BIT(index);
	}
	return true;
}

static bool parse_raster(char *text, u32 *active, u32 *front, u32 *sync, u32 *back)
{
	static const struct ramdac_setting length = { RAMDAC_NUMBER(0, RAMDAC_MAX_PIXELS) };
	u32 *lengths[] = { active, front, sync, back };
	s64 value;

	for (unsigned int i = 0; i < ARRAY_SIZE(lengths); i++) {
		if (!parse_number(&length, strsep(&text, "/"), &value))
			return false;
		*lengths[i] = value;
	}
	return !text && *active && *sync;
}

static bool parse_mode_word(char *word, struct ramdac_board_mode *mode)
{
	static const struct ramdac_setting depth = { RAMDAC_NUMBER(1, 32) };
	enum display_flags *flags = &mode->timing.flags;
	char *suffix = strstr(word, "bpp");
	s64 bpp;

	if (suffix && !suffix[3]) {
		*suffix = '\0';
		if (!parse_number(&depth, word, &bpp))
			return false;
		mode->depths |= RAMDAC_DEPTH(bpp);
		return true;
	}
	for (const struct ramdac_mode_word *known = ramdac_mode_words; known->word; known++) {
		if (!strcmp(word, known->word)) {
			*flags = (*flags & ~known->opposite) | known->flag;
			return true;
		}
	}
	return false;
}

static bool parse_mode(char *text, struct ramdac_board_mode *listed)
{
	static const struct ramdac_setting clock = { RAMDAC_RATE, .min = 1 };
	struct ramdac_board_mode mode = {};
	struct videomode *vm = &mode.timing;
	s64 hz;

	if (*text) {
		if (!parse_number(&clock, strsep(&text, ","), &hz) ||
		    !parse_raster(strsep(&text, ","), &vm->hactive, &vm->hfront_porch,
				  &vm->hsync_len, &vm->hback_porch) ||
		    !parse_raster(strsep(&text, ","), &vm->vactive, &vm->vfront_porch,
				  &vm->vsync_len, &vm->vback_porch))
			return false;
		vm->pixelclock = hz;
		vm->flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW;
		while (text)
			if (!parse_mode_word(strsep(&text, ","), &mode))
				return false;
	}
	*listed = mode;
	return true;
}

/**
 * ramdac_setting_parse() - set a member from text
 * @setting: its row
 * @base: the structure that has it
 * @text: the value; NULL is the same as ""
 *
 * Context: any; it allocates nothing, so it serves for the kernel's command line.
 * Return: false for a bad value, which changes nothing.
 */
bool ramdac_setting_parse(const struct ramdac_setting *setting, void *base, const char *text)
{
	void *member = base + setting->offset;
	char copy[RAMDAC_VALUE_SIZE], *rest;
	bool valid, flag = true;
	s64 value = 0;

	if (snprintf(copy, sizeof(copy), "%s", text ?: "") >= (int)sizeof(copy))
		return false;
	rest = strim(copy);

	switch (setting->type) {
	case RAMDAC_TYPE_FLAG:
		valid = !*rest || !kstrtobool(rest, &flag);
		value = flag;
		break;
	case RAMDAC_TYPE_RATES:
		return parse_rates(setting, rest, member);
	case RAMDAC_TYPE_LIST:
		valid = parse_list(setting, rest, &value);
		break;
	case RAMDAC_TYPE_WORD:
		valid = parse_word(setting, rest, &value);
		break;
	case RAMDAC_TYPE_NAME:
		if (!parse_word(setting, rest, &value))
			return false;
		text = setting->words[value];
		*(const char **)member = strcmp(text, "default") ? text : NULL;
		return true;
	case RAMDAC_TYPE_WORDS:
		valid = parse_words(setting, rest, &value);
		break;
	case RAMDAC_TYPE_MODE:
		return parse_mode(rest, member);
	default:
		valid = parse_number(setting, rest, &value);
	}

	if (valid)
		ramdac_member_store(member, setting->size, value);
	return valid;
}
EXPORT_SYMBOL_GPL(ramdac_setting_parse);
