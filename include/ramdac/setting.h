/* SPDX-License-Identifier: GPL-2.0-only */
/* A card's description as text. ramdacctl builds this too. */
#ifndef RAMDAC_SETTING_H
#define RAMDAC_SETTING_H

#include <ramdac/member.h>
#include <ramdac/wiring.h>

/* Room for any value, with its newline. */
#define RAMDAC_VALUE_SIZE	320
#define RAMDAC_MAX_LISTED	8
#define RAMDAC_MAX_PIXELS	8192
#define RAMDAC_MODE_SYNTAX	"HZ,WIDTH/FRONT/SYNC/BACK,HEIGHT/FRONT/SYNC/BACK[,WORD...]"

/**
 * enum ramdac_setting_type - how a setting is written and kept
 * @RAMDAC_TYPE_FLAG: a bool; on if no value is given
 * @RAMDAC_TYPE_NUMBER: an integer, where k and M are powers of two
 * @RAMDAC_TYPE_RATE: a u32 in Hz, where they are powers of ten
 * @RAMDAC_TYPE_RATES: the lowest and highest rate, in the member and the one after it
 * @RAMDAC_TYPE_LIST: numbers and ranges from 1 up, as a mask whose bit 0 stands for 1
 * @RAMDAC_TYPE_WORD: one of the words, as its index
 * @RAMDAC_TYPE_NAME: one of the words, as a pointer to it; NULL for "default"
 * @RAMDAC_TYPE_WORDS: some of the words, as a mask, or that mask as a number
 * @RAMDAC_TYPE_MODE: a &struct ramdac_board_mode; all zeros if no value is given
 * @RAMDAC_NR_TYPES: how many there are
 */
enum ramdac_setting_type {
	RAMDAC_TYPE_FLAG,
	RAMDAC_TYPE_NUMBER,
	RAMDAC_TYPE_RATE,
	RAMDAC_TYPE_RATES,
	RAMDAC_TYPE_LIST,
	RAMDAC_TYPE_WORD,
	RAMDAC_TYPE_NAME,
	RAMDAC_TYPE_WORDS,
	RAMDAC_TYPE_MODE,
	RAMDAC_NR_TYPES
};

#define RAMDAC_FLAG		.type = RAMDAC_TYPE_FLAG
#define RAMDAC_NUMBER(lo, hi)	.type = RAMDAC_TYPE_NUMBER, .min = (lo), .max = (hi)
#define RAMDAC_RATE		.type = RAMDAC_TYPE_RATE, .max = U32_MAX
#define RAMDAC_RATES		.type = RAMDAC_TYPE_RATES, .max = U32_MAX
#define RAMDAC_LIST(hi)		.type = RAMDAC_TYPE_LIST, .min = 1, .max = (hi)
#define RAMDAC_WORD_LIST(...)	.words = (const char * const []){ __VA_ARGS__, NULL }
#define RAMDAC_WORD(...)	.type = RAMDAC_TYPE_WORD, RAMDAC_WORD_LIST(__VA_ARGS__)
#define RAMDAC_GUNS		.type = RAMDAC_TYPE_WORDS, .max = 7, \
				RAMDAC_WORD_LIST("red", "green", "blue")
#define RAMDAC_MODE		.type = RAMDAC_TYPE_MODE

/**
 * struct ramdac_setting - a row of a list such as <ramdac/setting-list.h>
 * @name: its name, with underscores
 * @help: a line about it
 * @offset: where its member lies
 * @size: the size of that member
 * @type: an &enum ramdac_setting_type
 * @traced: a model must know it to judge a trace, so the ramdac_wiring event has it
 * @min: the least that a number may be
 * @max: the most
 * @words: the valid words, ending with NULL
 * @chips: the chips that have this part of the wiring, parted by spaces; NULL for all
 */
struct ramdac_setting {
	const char *name;
	const char *help;
	u16 offset;
	u8 size;
	u8 type;
	bool traced;
	s32 min;
	u32 max;
	const char * const *words;
	const char *chips;
};

/**
 * struct ramdac_description - the members that <ramdac/setting-list.h> names
 * @wiring: see &struct ramdac_board. It comes first, so that its rows serve for any wiring.
 * @monitor: likewise
 * @depths: likewise
 * @pitch: likewise
 * @overlay_pitch: likewise
 * @cycle_ns: see &struct ramdac_bus
 * @write_only: see &struct ramdac_io_layout
 * @packed: likewise
 * @listed: the board's modes
 */
struct ramdac_description {
	struct ramdac_wiring wiring;
	struct ramdac_monitor_limits monitor;
	u32 depths;
	u32 pitch;
	u32 overlay_pitch;
	u32 cycle_ns;
	bool write_only;
	bool packed;
	struct ramdac_board_mode listed[RAMDAC_MAX_LISTED];
};

/**
 * struct ramdac_mode_word - a word that may follow a mode's timings
 * @word: the word
 * @flag: the display flag that it sets
 * @opposite: the one that it clears
 */
struct ramdac_mode_word {
	const char *word;
	u32 flag;
	u32 opposite;
};

/* Each ends with an empty row. */
extern const struct ramdac_setting ramdac_settings[];
extern const struct ramdac_mode_word ramdac_mode_words[];

bool ramdac_same_name(const char *a, const char *b);
const struct ramdac_setting *ramdac_setting_find(const char *name);
bool ramdac_setting_parse(const struct ramdac_setting *setting, void *base, const char *text);
int ramdac_setting_show(const struct ramdac_setting *setting, const void *base, char *text);
void ramdac_setting_explain(const struct ramdac_setting *setting, const char *value, char *text);
int ramdac_count_listed(const struct ramdac_board_mode *listed);

#endif
