// SPDX-License-Identifier: GPL-2.0-only
/* The commands that need the screen: palette, pattern and cursor. Input is checked first. */
#include "display.h"
#include "json.h"

#define DEFAULT_STEP_MS	50
#define MAX_STEP_MS	3600000
#define MAX_POSITION	32767
#define PNG_FIRST_BYTE	0x89

static const char arrow[] =
	"3\n33\n323\n3223\n32223\n322223\n3222223\n32222223\n322222223\n3222222223\n32222233333\n"
	"3223223\n323.3223\n33..3223\n3....3223\n.....3223\n......33\n";

static int begin_showing(struct display *display, const struct args *args)
{
	return hold_begin(args) ?: board_find(args, &display->board) ?: display_open(display);
}

/* If all went well and there is @what to announce, holds it first. Returns @status. */
static int end_showing(struct display *display, int status, const char *what)
{
	if (!status && what) {
		hold_announce(what);
		hold_wait(-1);
	}
	hold_end();
	display_close(display);
	return status;
}

int cmd_pattern(const struct args *args)
{
	const struct pattern *pattern = pattern_find(args->word[0]);
	struct display display;
	int status;

	if (!pattern)
		return refuse("there is no pattern '%s', only ramps, bars, grid, swatches and gray",
			      args->word[0]);
	status = begin_showing(&display, args);
	return status ?: end_showing(&display, show_pattern(&display, pattern, NULL),
				     pattern->name);
}

int cmd_palette_get(const struct args *args)
{
	struct palette palette;
	struct board board;
	char color[8];
	int status;

	if (args->option[OPT_JSON] && args->option[OPT_FORMAT])
		return refuse("give --json or --format, not both");
	status = board_find(args, &board) ?: board_read_palette(&board, &palette);
	if (status)
		return status;
	if (!args->option[OPT_JSON])
		return palette_print(&palette, args->option[OPT_FORMAT] ?: "hex");

	json_array(NULL);
	for (int i = 0; i < PALETTE_SIZE; i++) {
		snprintf(color, sizeof(color), "#%06x", palette.colors[i] & 0xffffff);
		json_string(NULL, color);
	}
	json_end();
	return STATUS_OK;
}

static int get_number(const char *word, const char *option, u32 most, u32 *value)
{
	if (word && !parse_number(word, 10, most, value))
		return refuse("--%s takes a number up to %u, not '%s'", option, most, word);
	return STATUS_OK;
}

/* Without a file, @palette is empty. */
static int load_palette(const struct args *args, struct palette *palette, u32 *first)
{
	int status = get_number(args->option[OPT_FIRST], "first", PALETTE_SIZE - 1, first);
	struct text text;

	palette->count = 0;
	if (args->option[OPT_FIRST] && !args->words)
		return refuse("--first places a file's colors; --range picks those to rotate");
	if (status || !args->words)
		return status;
	status = text_open(&text, args->word[0], TEXT_MAX_SIZE);
	if (status)
		return status;
	status = palette_parse(&text, palette);
	text_close(&text);

	if (!status && *first + palette->count > PALETTE_SIZE)
		return refuse("%s: %u colors do not fit from entry %u on", text.name,
			      palette->count, *first);
	return status;
}

/* Loads @file at @first, and leaves the whole result in @all. Under KMS that takes a picture. */
static int show_palette(struct display *display, const struct palette *file, u32 first,
			struct palette *all)
{
	int status = board_read_palette(&display->board, all);

	if (status)
		return status;
	memcpy(all->colors + first, file->colors, file->count * sizeof(*file->colors));
	if (display->ops->keeps_colors)
		return display->ops->set_colors(display, file->colors, first, file->count);
	return show_pattern(display, &pattern_swatches, all->colors);
}

int cmd_palette_set(const struct args *args)
{
	struct palette file, all;
	struct display display;
	u32 first = 0;
	int status = load_palette(args, &file, &first) ?: begin_showing(&display, args);

	return status ?: end_showing(&display, show_palette(&display, &file, first, &all),
				     display.ops->keeps_colors ? NULL : "the palette");
}

/* Each step moves every color up by one entry, and the last one round to the first. */
static int rotate(struct display *display, u32 *colors, const int *range, u32 ms, u32 steps)
{
	unsigned int count = range[1] - range[0] + 1;
	int status = STATUS_OK;

	colors += range[0];
	hold_announce("the cycling palette");
	while (!status && hold_wait(steps ? (int)ms : -1)) {
		u32 last = colors[count - 1];

		memmove(colors + 1, colors, (count - 1) * sizeof(*colors));
		colors[0] = last;
		status = display->ops->set_colors(display, colors, range[0], count);
		steps -= steps != U32_MAX;
	}
	return status;
}

int cmd_palette_cycle(const struct args *args)
{
	u32 first = 0, ms = DEFAULT_STEP_MS, steps = U32_MAX;
	const char *list = args->option[OPT_RANGE];
	int range[] = { 0, PALETTE_SIZE - 1 }, status;
	struct palette file, all;
	struct display display;

	if (list && (!parse_list(list, range, 2, 0, PALETTE_SIZE - 1) || range[0] >= range[1]))
		return refuse("--range takes two rising entries from 0 to 255, not '%s'", list);
	status = get_number(args->option[OPT_STEP], "step", MAX_STEP_MS, &ms) ?:
		 get_number(args->option[OPT_STEPS], "steps", INT_MAX, &steps) ?:
		 load_palette(args, &file, &first) ?: begin_showing(&display, args);
	if (status)
		return status;

	status = display.ops->keeps_colors ? display.ops->borrow_colors(&display) : STATUS_OK;
	status = status ?: show_palette(&display, &file, first, &all) ?:
		 rotate(&display, all.colors, range, ms, steps);
	return end_showing(&display, status, NULL);
}

static int load_cursor(const char *path, struct cursor *cursor)
{
	struct text text = { .name = "the arrow" };
	int status = path ? text_open(&text, path, TEXT_MAX_SIZE) : STATUS_OK;

	if (status)
		return status;
	if (!path)
		text.file = fmemopen((char *)arrow, strlen(arrow), "r");
	if (!text.file)
		return fail("out of memory");

	if (ungetc(getc(text.file), text.file) == PNG_FIRST_BYTE)
		status = cursor_parse_png(text.file, text.name, cursor);
	else
		status = cursor_parse(&text, cursor);
	text_close(&text);
	return status;
}

static int get_colors(const char *list, u32 *colors)
{
	char copy[TEXT_MAX_LINE], *rest = copy;
	bool valid;

	if (!list)
		return STATUS_OK;
	valid = snprintf(copy, sizeof(copy), "%s", list) < (int)sizeof(copy);
	for (int i = 0; i < CURSOR_COLORS; i++)
		valid &= parse_color(next_word(&rest, TEXT_SEPARATORS) ?: "", &colors[i]);
	if (!valid || next_word(&rest, TEXT_SEPARATORS))
		return refuse("--colors takes three colors as RRGGBB, not '%s'", list);
	return STATUS_OK;
}

static void fit_picture(const struct board *board, struct cursor *cursor, const char *colors)
{
	bool two_colors = !strcmp(board_read(board, "cursor_mode") ?: "", "two-color");

	cursor_reduce(cursor, two_colors ? 2 : CURSOR_COLORS);
	if (!colors)
		return;
	cursor_number_colors(cursor);
	get_colors(colors, cursor->colors);
}

static int check_fit(const struct board *board, const struct cursor *cursor)
{
	int size = atoi(board_read(board, "cursor_size") ?: "");

	if (!size)
		return fail("%s: this %s board has no hardware cursor", board->name, board->chip);
	for (int y = 0; y < CURSOR_SIZE; y++)
		for (int x = 0; x < CURSOR_SIZE; x++)
			if (cursor->pixels[y][x] && max(x, y) >= size)
				return refuse("%s: its cursor is only %dx%d", board->name,
					      size, size);
	return STATUS_OK;
}

int cmd_cursor(const struct args *args)
{
	struct cursor cursor = { .colors = { 0xff0000, 0x000000, 0xffffff } };
	const char *place = args->option[OPT_AT];
	struct display display;
	int at[2], status;

	if (place && !parse_list(place, at, 2, -MAX_POSITION, MAX_POSITION))
		return refuse("--at takes X,Y, not '%s'", place);
	status = load_cursor(args->word[0], &cursor) ?:
		 get_colors(args->option[OPT_COLORS], cursor.colors) ?:
		 begin_showing(&display, args);
	if (status)
		return status;

	if (cursor.from_picture)
		fit_picture(&display.board, &cursor, args->option[OPT_COLORS]);
	if (!place) {
		at[0] = display.width / 2;
		at[1] = display.height / 2;
	}
	status = check_fit(&display.board, &cursor) ?:
		 show_pattern(&display, &pattern_gray, NULL) ?:
		 display.ops->show_cursor(&display, &cursor, at[0], at[1]);
	return end_showing(&display, status, "the cursor");
}
