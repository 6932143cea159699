// SPDX-License-Identifier: GPL-2.0-only
#define pr_fmt(fmt) "ramdac-emu: " fmt

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "hardware.h"

#define DEFAULT_CHIP	"bt459"

static const char * const emu_parts[] = {
	"default",
#define MODEL_PART(chip, count) (MODEL_NAME_##count(chip)),
#include "../models/model-list.h"
	NULL
};

static const struct ramdac_setting settings[] = {
#define RAMDAC_SETTING(name, help, member, ...) \
	{ #name, help, RAMDAC_MEMBER(struct ramdac_emu_config, member), __VA_ARGS__ },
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

/* A bad value is explained in the log, and leaves @config as it was. */
int emu_setting_parse(enum emu_setting id, struct ramdac_emu_config *config, const char *text)
{
	char explanation[RAMDAC_VALUE_SIZE];

	if (ramdac_setting_parse(&settings[id], config, text))
		return 0;

	ramdac_setting_explain(&settings[id], text, explanation);
	pr_err("%s %s\n", settings[id].name, explanation);

	return -EINVAL;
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
		if (ramdac_same_name(name, settings[id].name))
			return emu_setting_parse(id, config, value);

	return -ENOENT;
}
EXPORT_SYMBOL_GPL(ramdac_emu_set);

/* @text has room for %RAMDAC_VALUE_SIZE bytes. Returns the length. */
int emu_setting_show(enum emu_setting id, const struct ramdac_emu_config *config, char *text)
{
	int length = ramdac_setting_show(&settings[id], config, text);

	return length + scnprintf(text + length, RAMDAC_VALUE_SIZE - length, "\n");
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
	/* Like the generic board, one that is given modes makes no others. */
	config->any_timing = !draft->values.listed[0].timing.pixelclock;
	for_each_set_bit(id, draft->given, EMU_NR_SETTINGS) {
		const struct ramdac_setting *setting = &settings[id];

		memcpy((void *)config + setting->offset,
		       (const void *)&draft->values + setting->offset,
		       setting->size * (setting->type == RAMDAC_TYPE_RATES ? 2 : 1));
	}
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
	struct emu_variant gang;
	char name[32];

	resolve(draft, &config);
	/* The generic board's way to say it. */
	snprintf(name, sizeof(name), "%sx3", config.chip);
	if (config.wiring.gang && emu_find_variant(name, &gang))
		config.chip = gang.name;

	return ramdac_emu_add(&config);
}
