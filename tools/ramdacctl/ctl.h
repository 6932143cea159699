/* SPDX-License-Identifier: GPL-2.0-only */
/* What all of ramdacctl shares: exit statuses, messages, the command line and the commands. */
#ifndef RAMDACCTL_CTL_H
#define RAMDACCTL_CTL_H

#include "shim.h"

/* Unless a comment says otherwise, an int result is one of these, and its message is out. */
enum status {
	STATUS_OK,
	STATUS_FAILED,		/* the board, the trace or the PLL did not do what was asked */
	STATUS_BAD_INPUT,	/* the command line or a file is wrong */
};

__printf(1, 2) void note(const char *format, ...);
#define fail(...)	(note(__VA_ARGS__), STATUS_FAILED)
#define refuse(...)	(note(__VA_ARGS__), STATUS_BAD_INPUT)

enum option {
	OPT_AT,
	OPT_CHIP,
	OPT_CLOCK,
	OPT_COLOR,
	OPT_COLORS,
	OPT_COLUMNS,
	OPT_CURSOR,
	OPT_DECIMAL,
	OPT_DEVICE,
	OPT_FIRST,
	OPT_FORMAT,
	OPT_HEX,
	OPT_JSON,
	OPT_LOAD_RATIO,
	OPT_MASK,
	OPT_MAX,
	OPT_MERGE,
	OPT_MODES,
	OPT_OVERLAY_MASK,
	OPT_POWER_UP,
	OPT_QUIET,
	OPT_RANGE,
	OPT_RATE,
	OPT_REF,
	OPT_SAMPLE_RATE,
	OPT_STEP,
	OPT_STEPS,
	OPT_STRICT,
	OPT_THICKNESS,
	OPT_TIME,
	OPT_TIME_UNIT,
	OPT_VERSION,
	OPT_WINDOW,
	OPTIONS
};

/**
 * struct args - a command's share of the command line
 * @option: each option's value: "" for a flag that was given, NULL if absent
 * @word: the other arguments, then NULL
 * @words: how many
 */
struct args {
	const char *option[OPTIONS];
	char **word;
	int words;
};

int cmd_blink(const struct args *args);
int cmd_crosshair(const struct args *args);
int cmd_cursor(const struct args *args);
int cmd_info(const struct args *args);
int cmd_list(const struct args *args);
int cmd_palette_cycle(const struct args *args);
int cmd_palette_get(const struct args *args);
int cmd_palette_set(const struct args *args);
int cmd_pattern(const struct args *args);
int cmd_pll(const struct args *args);
int cmd_replay(const struct args *args);
int cmd_report(const struct args *args);
int cmd_screenshot(const struct args *args);
int cmd_selftest(const struct args *args);

#endif
