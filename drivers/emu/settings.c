// SPDX-License-Identifier: GPL-2.0-only
#define pr_fmt(fmt) "ramdac-emu: " fmt

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include <ramdac/member.h>

#include "hardware.h"

#define DEFAULT_CHIP	"bt459"
/* The word for a name that is NULL. */
#define UNNAMED		"default"

enum setting_type {
	TYPE_FLAG,
	TYPE_NUMBER,	/* 0 to the limit */
	TYPE_SIGNED,	/* an s16, within the limit either way */
	TYPE_LIST,	/* a mask, whose bit 0 stands for 1 */
	TYPE_ENUM,	/* the index of a word */
	TYPE_NAME,	/* a pointer to a word */
};

struct setting {
	const char *name;
	u16 offset;
	u16 size;
	enum setting_type type;
	u32 limit;
	const char *(*word)(unsigned int index);
};

static const char *fitted_word(unsigned int index)
{
	return index ? ramdac_emu_chip_name(index - 1) : UNNAMED;
}

/* Each list ends with NULL, and nothing asks for a word past that. */
static const char *frontend_word(unsigned int index)
{
	static const char * const words[] = { "drm", "fbdev", "none", UNNAMED, NULL };

	return words[index];
}

static const char *revision_word(unsigned int index)
{
	static const char * const words[] = { "newest", "A", "B", NULL };

	return words[index];
}

static const char *gang_word(unsigned int index)
{
	static const char * const words[] = { "none", "8bit", "24bit", NULL };

	return words[index];
}

static const char *panel_word(unsigned int index)
{
	static const char * const words[] = { "none", "444", "444-falling", "888", NULL };

	return words[index];
}

static const char *absent_word(unsigned int index)
{
	static const char * const words[] = { "no", "ones", "zeros", NULL };

	return words[index];
}

#define EMU_FLAG		.type = TYPE_FLAG
#define EMU_UP_TO(most)		.type = TYPE_NUMBER, .limit = (most)
#define EMU_WITHIN(most)	.type = TYPE_SIGNED, .limit = (most)
#define EMU_LIST_TO(most)	.type = TYPE_LIST, .limit = (most)
#define EMU_ENUM_OF(words)	.type = TYPE_ENUM, .word = (words)
#define EMU_NAME_OF(words)	.type = TYPE_NAME, .word = (words)

static const struct setting settings[] = {
#define EMU_SETTING(name, type, ...) \
	{ #name, RAMDAC_MEMBER(struct ramdac_emu_config, __VA_ARGS__), type },
#include "settings-list.h"
};

const char *emu_setting_name(enum emu_setting id)
{
	return settings[id].name;
}

/* Whether it may change while the board runs. */
bool emu_setting_is_condition(enum emu_setting id)
{
	return settings[id].offset >= offsetof(struct ramdac_emu_config, conditions) &&
	       settings[id].offset < offsetofend(struct ramdac_emu_config, conditions);
}

/* Sizes count K and M in powers of two, and rates in powers of ten. */
static bool parse_number(const struct setting *setting, char *text, u64 *value)
{
	u32 kilo = strstr(setting->name, "_hz") || strstr(setting->name, "freq") ? 1000 : SZ_1K;
	char *last = text + max_t(size_t, strlen(text), 1) - 1;
	u32 number, unit = 1;

	if (*last == 'k' || *last == 'K' || *last == 'M') {
		unit = *last == 'M' ? kilo * kilo : kilo;
		*last = '\0';
	}
	if (kstrtou32(text, 0, &number))
		return false;

	*value = (u64)number * unit;

	return *value <= setting->limit;
}

static bool parse_list(const struct setting *setting, const char *text, u64 *value)
{
	DECLARE_BITMAP(list, 65) = {};

	if (bitmap_parselist(text, list, setting->limit + 1) || test_bit(0, list))
		return false;

	*value = 0;
	for (unsigned int n = 1; n <= setting->limit; n++)
		*value |= test_bit(n, list) ? BIT_ULL(n - 1) : 0;

	return true;
}

static bool parse(const struct setting *setting, char *text, u64 *value)
{
	bool flag;
	s16 number;

	switch (setting->type) {
	case TYPE_FLAG:
		if (kstrtobool(text, &flag))
			return false;
		*value = flag;
		return true;
	case TYPE_NUMBER:
		return parse_number(setting, text, value);
	case TYPE_SIGNED:
		if (kstrtos16(text, 0, &number))
			return false;
		*value = number;
		return abs((int)number) <= setting->limit;
	case TYPE_LIST:
		return parse_list(setting, text, value);
	default:
		for (*value = 0; setting->word(*value); ++*value)
			if (!strcmp(text, setting->word(*value)))
				return true;
		return false;
	}
}

static void explain(const struct setting *setting, const char *text)
{
	char valid[EMU_VALUE_SIZE];
	int used;

	switch (setting->type) {
	case TYPE_FLAG:
		strscpy(valid, "0 or 1", sizeof(valid));
		break;
	case TYPE_NUMBER:
		scnprintf(valid, sizeof(valid), "0 to %u", setting->limit);
		break;
	case TYPE_SIGNED:
		scnprintf(valid, sizeof(valid), "-%u to %u", setting->limit, setting->limit);
		break;
	case TYPE_LIST:
		scnprintf(valid, sizeof(valid), "a list of 1 to %u, such as 1,4-5", setting->limit);
		break;
	default:
		used = scnprintf(valid, sizeof(valid), "one of");
		for (unsigned int i = 0; setting->word(i); i++)
			used += scnprintf(valid + used, sizeof(valid) - used, " %s",
					  setting->word(i));
	}

	pr_err("%s cannot be \"%*pE\": it must be %s\n", setting->name,
	       (int)min_t(size_t, strcspn(text, "\n"), 32), text, valid);
}

/* A bad value is explained in the log, and leaves @config as it was. */
int emu_setting_parse(enum emu_setting id, struct ramdac_emu_config *config, const char *text)
{
	const struct setting *setting = &settings[id];
	void *member = (void *)config + setting->offset;
	char copy[EMU_VALUE_SIZE];
	const char *word;
	u64 value;

	if (strscpy(copy, text, sizeof(copy)) < 0 || !parse(setting, strim(copy), &value)) {
		explain(setting, text);
		return -EINVAL;
	}

	if (setting->type == TYPE_NAME) {
		word = setting->word(value);
		*(const char **)member = strcmp(word, UNNAMED) ? word : NULL;
	} else {
		ramdac_member_store(member, setting->size, value);
	}

	return 0;
}

/**
 * ramdac_emu_set() - change a design as a module parameter would
 * @config: the design; nothing else in it follows a change of chip
 * @name: the setting
 * @value: its new value
 *
 * Return: 0, -ENOENT for an unknown name, or -EINVAL with a message in the log.
 */
int ramdac_emu_set(struct ramdac_emu_config *config, const char *name, const char *value)
{
	for (enum emu_setting id = 0; id < EMU_NR_SETTINGS; id++)
		if (!strcmp(name, settings[id].name))
			return emu_setting_parse(id, config, value);

	return -ENOENT;
}
EXPORT_SYMBOL_GPL(ramdac_emu_set);

/* @text has room for %EMU_VALUE_SIZE bytes. Returns the length. */
int emu_setting_show(enum emu_setting id, const struct ramdac_emu_config *config, char *text)
{
	const struct setting *setting = &settings[id];
	const void *member = (const void *)config + setting->offset;
	u64 value = ramdac_member_load(member, setting->size);
	DECLARE_BITMAP(list, 65) = {};

	switch (setting->type) {
	case TYPE_SIGNED:
		return scnprintf(text, EMU_VALUE_SIZE, "%d\n", (s16)value);
	case TYPE_LIST:
		for (unsigned int n = 1; n <= setting->limit; n++)
			__assign_bit(n, list, value & BIT_ULL(n - 1));
		return scnprintf(text, EMU_VALUE_SIZE, "%*pbl\n", 65, list);
	case TYPE_ENUM:
		return scnprintf(text, EMU_VALUE_SIZE, "%s\n", setting->word(value));
	case TYPE_NAME:
		return scnprintf(text, EMU_VALUE_SIZE, "%s\n",
				 *(const char * const *)member ?: UNNAMED);
	default:
		return scnprintf(text, EMU_VALUE_SIZE, "%llu\n", value);
	}
}

int emu_draft_set(struct emu_draft *draft, enum emu_setting id, const char *text)
{
	int err = emu_setting_parse(id, &draft->values, text);

	if (!err)
		__set_bit(id, draft->given);

	return err;
}

static void resolve(const struct emu_draft *draft, struct ramdac_emu_config *config)
{
	unsigned int id;

	ramdac_emu_defaults(config, draft->values.chip ?: DEFAULT_CHIP);
	for_each_set_bit(id, draft->given, EMU_NR_SETTINGS)
		memcpy((void *)config + settings[id].offset,
		       (const void *)&draft->values + settings[id].offset, settings[id].size);
}

int emu_draft_show(const struct emu_draft *draft, enum emu_setting id, char *text)
{
	struct ramdac_emu_config config;

	resolve(draft, &config);

	return emu_setting_show(id, &config, text);
}

struct ramdac_emu *emu_draft_build(const struct emu_draft *draft)
{
	struct ramdac_emu_config config;

	resolve(draft, &config);

	return ramdac_emu_add(&config);
}
