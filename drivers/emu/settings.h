/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's design as text, for module parameters, configfs and debugfs alike. */
#ifndef RAMDAC_EMU_SETTINGS_H
#define RAMDAC_EMU_SETTINGS_H

#include <linux/types.h>

#include "emu.h"

enum emu_setting {
#define RAMDAC_SETTING(name, ...) EMU_SETTING_##name,
#include "settings-list.h"
	EMU_NR_SETTINGS
};

/**
 * struct emu_draft - a design in the making; all zeros is the default board
 * @values: the settings that were given
 * @given: which those are. The others follow the chip, so order does not matter.
 */
struct emu_draft {
	struct ramdac_emu_config values;
	DECLARE_BITMAP(given, EMU_NR_SETTINGS);
};

const char *emu_setting_name(enum emu_setting id);
bool emu_setting_is_condition(enum emu_setting id);
int emu_setting_parse(enum emu_setting id, struct ramdac_emu_config *config, const char *text);
int emu_setting_show(enum emu_setting id, const struct ramdac_emu_config *config, char *text);

int emu_draft_set(struct emu_draft *draft, enum emu_setting id, const char *text);
int emu_draft_show(const struct emu_draft *draft, enum emu_setting id, char *text);
struct ramdac_emu *emu_draft_build(const struct emu_draft *draft);

#endif
