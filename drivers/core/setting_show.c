// SPDX-License-Identifier: GPL-2.0-only
/* The one printer of a card's description, and what the core itself does with the list. */
#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/sysfs.h>

#include <ramdac/setting.h>

#include "core.h"

/* @text has room for %RAMDAC_VALUE_SIZE bytes. Returns its new length. */
static __printf(2, 3) int append(char *text, const char *format, ...)
{
	int used = strlen(text);
	va_list args;

	va_start(args, format);
	used += vscnprintf(text + used, RAMDAC_VALUE_SIZE - used, format, args);
	va_end(args);
	return used;
}

static int show_mode(const struct ramdac_board_mode *mode, char *text)
{
	const struct videomode *vm = &mode->timing;

	if (!vm->pixelclock)
		return 0;

	append(text, "%lu,%u/%u/%u/%u,%u/%u/%u/%u", vm->pixelclock, vm->hactive, vm->hfront_porch,
	       vm->hsync_len, vm->hback_porch, vm->vactive, vm->vfront_porch, vm->vsync_len,
	       vm->vback_porch);
	for (const struct ramdac_mode_word *known = ramdac_mode_words; known->word; known++)
		if (vm->flags & known->flag)
			append(text, ",%s", known->word);
	for (u32 depths = mode->depths; depths; depths &= depths - 1)
		append(text, ",%dbpp", ffs(depths));
	return strlen(text);
}

/**
 * ramdac_setting_show() - print a member as ramdac_setting_parse() takes it
 * @setting: its row
 * @base: the structure that has it
 * @text: room for %RAMDAC_VALUE_SIZE bytes, of which a newline will still fit
 *
 * Return: the length.
 */
int ramdac_setting_show(const struct ramdac_setting *setting, const void *base, char *text)
{
	const void *member = base + setting->offset;
	s64 value = setting->size > sizeof(value) ? 0 : ramdac_member_load(member, setting->size);
	DECLARE_BITMAP(list, 65) = {};

	*text = '\0';
	switch (setting->type) {
	case RAMDAC_TYPE_RATES:
		return append(text, "%lld,%u", value, ((const u32 *)member)[1]);
	case RAMDAC_TYPE_LIST:
		for (unsigned int n = 1; n <= setting->max; n++)
			__assign_bit(n, list, value & BIT_ULL(n - 1));
		return append(text, "%*pbl", 65, list);
	case RAMDAC_TYPE_WORD:
		return append(text, "%s", setting->words[value]);
	case RAMDAC_TYPE_NAME:
		return append(text, "%s", *(const char * const *)member ?: "default");
	case RAMDAC_TYPE_MODE:
		return show_mode(member, text);
	default:
		if (setting->min < 0)
			value = sign_extend64(value, setting->size * BITS_PER_BYTE - 1);
		return append(text, "%lld", value);
	}
}
EXPORT_SYMBOL_GPL(ramdac_setting_show);

/**
 * ramdac_setting_explain() - say why a value was refused
 * @setting: its row
 * @value: what ramdac_setting_parse() was given
 * @text: room for %RAMDAC_VALUE_SIZE bytes; gets words to follow the setting's name
 */
void ramdac_setting_explain(const struct ramdac_setting *setting, const char *value, char *text)
{
	value = value ?: "";
	snprintf(text, RAMDAC_VALUE_SIZE, "cannot be \"%*pE\": it must be ",
		 (int)min_t(size_t, strcspn(value, "\n"), 48), value);

	switch (setting->type) {
	case RAMDAC_TYPE_FLAG:
		append(text, "0 or 1");
		break;
	case RAMDAC_TYPE_NUMBER:
		append(text, "%d to %u", setting->min, setting->max);
		break;
	case RAMDAC_TYPE_RATE:
		append(text, "%d to %u whole Hz", setting->min, setting->max);
		break;
	case RAMDAC_TYPE_RATES:
		append(text, "LOWEST,HIGHEST in whole Hz");
		break;
	case RAMDAC_TYPE_LIST:
		append(text, "a list of 1 to %u, such as 1,4-5", setting->max);
		break;
	case RAMDAC_TYPE_MODE:
		append(text, RAMDAC_MODE_SYNTAX ", with lengths up to %d, and words such as %s",
		       RAMDAC_MAX_PIXELS, "+hsync -vsync interlaced doublescan 8bpp");
		break;
	case RAMDAC_TYPE_WORDS:
		append(text, "0 to %u, or a list with any ", setting->max);
		fallthrough;
	default:
		append(text, "one of");
		for (const char * const *word = setting->words; *word; word++)
			append(text, " %s", *word);
	}
}
EXPORT_SYMBOL_GPL(ramdac_setting_explain);

/**
 * ramdac_count_listed() - count the modes of a description
 * @listed: %RAMDAC_MAX_LISTED modes, as the settings mode0 and on leave them
 *
 * Return: how many there are, or -EINVAL after a message if one is left out.
 */
int ramdac_count_listed(const struct ramdac_board_mode *listed)
{
	int count = 0;

	for (int i = 0; i < RAMDAC_MAX_LISTED; i++) {
		if (listed[i].timing.pixelclock && i != count++) {
			pr_err("ramdac: mode%d: missing, though there is a mode%d\n", count - 1, i);
			return -EINVAL;
		}
	}
	return count;
}
EXPORT_SYMBOL_GPL(ramdac_count_listed);

static bool has_word(const char *list, const char *wanted)
{
	char word[16];

	while (ramdac_next_word(&list, word, sizeof(word)))
		if (!strcmp(word, wanted))
			return true;
	return false;
}

void ramdac_warn_of_foreign_wiring(const struct ramdac_board *board)
{
	for (const struct ramdac_setting *row = ramdac_settings; row->name; row++)
		if (row->chips && !has_word(row->chips, board->chip->name) &&
		    ramdac_member_load((const void *)&board->wiring + row->offset, row->size))
			dev_warn(board->dev, "%s (%s) means nothing to a %s, only to: %s\n",
				 row->name, row->help, board->chip->name, row->chips);
}

/* Fills a sysfs page with a line "NAME=VALUE" for each fact of the wiring that the chip has. */
int ramdac_emit_wiring(const struct ramdac_hw *hw, char *buf)
{
	char value[RAMDAC_VALUE_SIZE];
	int length = 0;

	for (const struct ramdac_setting *row = ramdac_settings; row->name; row++) {
		if (row->offset >= sizeof(hw->wiring) ||
		    (row->chips && !has_word(row->chips, hw->chip->name)))
			continue;
		ramdac_setting_show(row, &hw->wiring, value);
		length += sysfs_emit_at(buf, length, "%s=%s\n", row->name, value);
	}
	return length;
}

/* Fills @text, of %RAMDAC_VALUE_SIZE bytes, with " NAME=VALUE" for each traced row. */
void ramdac_show_traced_wiring(const struct ramdac_wiring *wiring, char *text)
{
	char value[RAMDAC_VALUE_SIZE];

	memset(text, 0, RAMDAC_VALUE_SIZE);
	for (const struct ramdac_setting *row = ramdac_settings; row->name; row++) {
		if (row->traced) {
			ramdac_setting_show(row, wiring, value);
			append(text, " %s=%s", row->name, value);
		}
	}
}
