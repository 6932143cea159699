// SPDX-License-Identifier: GPL-2.0-only
/* A chip and its wiring, as a trace or --chip gives them. */
#include <ctype.h>

#include "trace.h"

#include <ramdac/setting.h>

#include "../../drivers/emu/model-wiring.h"

#define FLAG_VALUES	"|0|1|n|y|no|yes|f|t|false|true|off|on"

/* Splits "KEY=VALUE". A word without a value gets an empty one. */
char *cut_value(char *word)
{
	char *value = strchrnul(word, '=');

	if (*value)
		*value++ = '\0';
	return value;
}

/* The keys that no board driver takes: the trace event's own, and what only a person knows. */
static bool set_own_key(struct part *part, struct ramdac_wiring *wiring, const char *key,
			const char *value)
{
	struct ramdac_model_config *config = &part->config;
	u32 number;

	if (!strcasecmp(key, "revision") && strlen(value) == 1) {
		config->revision = toupper((u8)*value);
		return true;
	}
	if (!parse_number(value, 10, U32_MAX, &number))
		return false;

	if (!strcasecmp(key, "clock_stop")) {
		config->no_clock_stop = !number;
		config->fixed_pipeline = number;
	} else if (!strcasecmp(key, "chips") && (number == 1 || number == 3)) {
		wiring->gang = number == 3 ? wiring->gang ?: RAMDAC_GANG_8BIT : wiring->gang;
	} else if (!strcasecmp(key, "bus_bits") && (number == 8 || number == 24)) {
		wiring->gang = number == 24 ? RAMDAC_GANG_24BIT : wiring->gang;
	} else if (!strcasecmp(key, "straps") && number <= 3) {
		config->straps = number;
	} else {
		/* A trace may come from a slower bus than a description can give. */
		return !strcasecmp(key, "cycle_ns");
	}
	return true;
}

/* Commas part the words of a trace, and also the items of a list. Returns the word after it. */
static char *gather_value(const struct ramdac_setting *setting, char *value, char **words)
{
	bool is_list = setting->type == RAMDAC_TYPE_LIST || setting->type == RAMDAC_TYPE_RATES ||
		       setting->type == RAMDAC_TYPE_WORDS || setting->type == RAMDAC_TYPE_MODE;
	char *next;
	u32 number;

	/* In a trace a number may be $1F or 1Fh, a leading 0 is not octal, and 2 is true. */
	if (!is_list && !setting->words && parse_number(value, 10, U32_MAX, &number))
		sprintf(value, "%u", setting->type == RAMDAC_TYPE_FLAG ? !!number : number);

	while ((next = next_word(words, TEXT_SEPARATORS))) {
		size_t used = strlen(value);

		if (!is_list || strchr(next, '=') || ramdac_setting_find(next))
			break;
		snprintf(value + used, RAMDAC_VALUE_SIZE + 1 - used, ",%s", next);
	}
	return next;
}

const char *parse_part(char *words, struct part *part)
{
	/* Unless a trace says otherwise, its chip can load as the trace does. */
	struct ramdac_description card = { .wiring.has_mux4 = true };
	char *key = next_word(&words, TEXT_SEPARATORS), *next;
	size_t length;

	*part = (struct part){};
	if (!key)
		return "";
	squeeze(part->name, sizeof(part->name), key);

	for (key = next_word(&words, TEXT_SEPARATORS); key; key = next) {
		/* One longer than the parser takes, so that it refuses what was cut short. */
		char value[RAMDAC_VALUE_SIZE + 1];
		const struct ramdac_setting *setting;

		snprintf(value, sizeof(value), "%s", cut_value(key));
		if (set_own_key(part, &card.wiring, key, value)) {
			next = next_word(&words, TEXT_SEPARATORS);
			continue;
		}
		setting = ramdac_setting_find(key);
		if (!setting)
			return key;
		next = gather_value(setting, value, &words);
		/* The kernel goes by the first letter, and would take "ten" or "five". */
		if (setting->type == RAMDAC_TYPE_FLAG && parse_choice(value, FLAG_VALUES) < 0)
			return key;
		if (!ramdac_setting_parse(setting, &card, value))
			return key;
	}

	emu_wire_model(&card.wiring, &part->config);
	length = strlen(part->name);
	if (card.wiring.gang && !strstr(part->name, "x3"))
		snprintf(part->name + length, sizeof(part->name) - length, "x3");
	return NULL;
}
