// SPDX-License-Identifier: GPL-2.0-only
/* The crosshair and blink commands. They work through sysfs, so what they set stays. */
#include "board.h"
#include "json.h"

#define MAX_CHANGES	8
#define MAX_POSITION	65535
#define CROSSHAIR_SLOT	"1"
#define WHITE		"ffffff"

/* Attribute writes that take effect all together or not at all. */
struct changes {
	const struct board *board;
	int count;
	struct change {
		const char *attribute;
		char value[64];
		char before[64];
	} list[MAX_CHANGES];
};

__printf(3, 4) static void change(struct changes *changes, const char *attribute,
				  const char *format, ...)
{
	struct change *next = &changes->list[changes->count++];
	va_list list;

	next->attribute = attribute;
	va_start(list, format);
	vsnprintf(next->value, sizeof(next->value), format, list);
	va_end(list);
}

static int apply(struct changes *changes)
{
	const struct board *board = changes->board;
	struct change *end = changes->list + changes->count, *next;
	int error = 0;

	for (next = changes->list; next < end; next++) {
		const char *before = board_read(board, next->attribute);

		if (!before)
			return fail("%s: this %s has no %s", board->name, board->chip,
				    next->attribute);
		snprintf(next->before, sizeof(next->before), "%s", before);
	}

	for (next = changes->list; next < end && !error; next++)
		error = board_write(board, next->attribute, next->value);
	if (!error)
		return STATUS_OK;

	next--;
	note("%s: cannot set %s to %s: %s", board->name, next->attribute, next->value,
	     strerror(error));
	while (next-- > changes->list)
		board_write(board, next->attribute, next->before);
	return STATUS_FAILED;
}

/* Shows those of @attributes that the board has, after making any changes. */
static int conclude(struct changes *changes, const char *const *attributes, bool json)
{
	int status = apply(changes);

	if (status || (changes->count && !json))
		return status;

	if (json)
		json_object(NULL);
	for (; *attributes; attributes++) {
		const char *value = board_read(changes->board, *attributes);

		if (value && json)
			json_string(*attributes, value);
		else if (value)
			printf("%-20s %s\n", *attributes, value);
	}
	if (json)
		json_end();
	return STATUS_OK;
}

static int find_board_with(const struct args *args, struct board *board, const char *attribute,
			   const char *function)
{
	int status = board_find(args, board);

	if (!status && !board_read(board, attribute))
		return fail("%s: the %s has no %s", board->name, board->chip, function);
	return status;
}

static int change_choice(struct changes *changes, const char *attribute, const char *option,
			 const char *word, const char *choices)
{
	int choice = word ? parse_choice(word, choices) : 0;

	if (choice < 0)
		return refuse("--%s takes %s", option, choices);
	while (choice--)
		choices = strchr(choices, '|') + 1;
	if (word)
		change(changes, attribute, "%.*s", (int)strcspn(choices, "|"), choices);
	return STATUS_OK;
}

static int change_place(struct changes *changes, const char *position, const char *window)
{
	int at[4];

	if (window && !parse_list(window, at, 4, 0, MAX_POSITION))
		return refuse("--window takes X,Y,WIDTH,HEIGHT, not '%s'", window);
	if (window)
		change(changes, "crosshair_window", "%d %d %d %d", at[0], at[1], at[2], at[3]);
	if (position && !parse_list(position, at, 2, 0, MAX_POSITION))
		return refuse("the crosshair goes at X,Y or off, not '%s'", position);
	if (position)
		change(changes, "crosshair_position", "%d %d", at[0], at[1]);
	return STATUS_OK;
}

int cmd_crosshair(const struct args *args)
{
	static const char *const attributes[] = {
		"crosshair_color", "crosshair_position", "crosshair_window", "crosshair_thickness",
		"crosshair_merge", "cursor_colors", NULL
	};
	bool off = args->words && !strcasecmp(args->word[0], "off"), on = args->words && !off;
	const char *color = args->option[OPT_COLOR];
	struct board board;
	struct changes changes = { .board = &board };
	int status = find_board_with(args, &board, "crosshair_color", "crosshair");
	u32 rgb;

	if (status)
		return status;
	if (on && !color && !strcmp(board_read(&board, "crosshair_color") ?: "", "0"))
		color = WHITE;
	if (color && !parse_color(color, &rgb))
		return refuse("--color takes RRGGBB, not '%s'", color);

	if (off)
		change(&changes, "crosshair_color", "0");
	status = change_place(&changes, on ? args->word[0] : NULL, args->option[OPT_WINDOW]) ?:
		 change_choice(&changes, "crosshair_thickness", "thickness",
			       args->option[OPT_THICKNESS], "1|3|5|7") ?:
		 change_choice(&changes, "crosshair_merge", "merge", args->option[OPT_MERGE],
			       "xor|or");
	if (color)
		change(&changes, "cursor_colors", CROSSHAIR_SLOT ":%06x", rgb);
	if (color && !off)
		change(&changes, "crosshair_color", CROSSHAIR_SLOT);
	return status ?: conclude(&changes, attributes, args->option[OPT_JSON]);
}

static int change_mask(struct changes *changes, const char *attribute, const char *word)
{
	u32 mask;

	if (word && !parse_number(word, 10, 0xff, &mask))
		return refuse("a mask is a number from 0 to 0xff, not '%s'", word);
	if (word && *word == '0' && !word[strspn(word, "0123456789")] && mask > 9)
		return refuse("the mask '%s' could be in any base: write it as in 0x80 or 128",
			      word);
	if (word)
		change(changes, attribute, "0x%02x", mask);
	return STATUS_OK;
}

int cmd_blink(const struct args *args)
{
	static const char *const attributes[] = {
		"blink_rate", "blink_mask", "overlay_blink_mask", "cursor_blink", NULL
	};
	struct board board;
	struct changes changes = { .board = &board };
	int status = find_board_with(args, &board, "blink_mask", "blinking");

	if (status)
		return status;
	if (args->words && strcasecmp(args->word[0], "off"))
		return refuse("blink takes off or options, not '%s'", args->word[0]);

	for (int i = 1; args->words && attributes[i]; i++)
		if (board_read(&board, attributes[i]))
			change(&changes, attributes[i], "0");
	return change_choice(&changes, "blink_rate", "rate", args->option[OPT_RATE],
			     "16/48|48/16|16/16|32/32|64/64") ?:
	       change_mask(&changes, "blink_mask", args->option[OPT_MASK]) ?:
	       change_mask(&changes, "overlay_blink_mask", args->option[OPT_OVERLAY_MASK]) ?:
	       change_choice(&changes, "cursor_blink", "cursor", args->option[OPT_CURSOR],
			     "on|off") ?:
	       conclude(&changes, attributes, args->option[OPT_JSON]);
}
