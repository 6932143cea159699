// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: parse palette|cursor|png2|png3|peak FILE, or parse list LEAST COUNT LIST
 * Prints what a parser makes of its input, with no board. png2 is for a cursor of two colors.
 * peak prints by how many kilobytes a PNG raises the most memory that the program has used.
 */
#include <sys/resource.h>

#include "formats.h"

static int print_cursor(const struct cursor *cursor)
{
	for (int y = 0; y < CURSOR_SIZE; y++)
		for (int x = 0; x < CURSOR_SIZE; x++)
			if (cursor->pixels[y][x])
				printf("%d,%d=%d\n", x, y, cursor->pixels[y][x]);
	return STATUS_OK;
}

static int print_png(struct text *text, unsigned int nr_colors)
{
	struct cursor cursor = {};
	int status = cursor_parse_png(text->file, text->name, &cursor);

	if (status)
		return status;
	cursor_reduce(&cursor, nr_colors);
	for (int i = 0; i < CURSOR_COLORS; i++)
		printf("#%06x\n", cursor.colors[i]);
	return print_cursor(&cursor);
}

static int print_peak(struct text *text)
{
	struct cursor cursor;
	struct rusage before, after;
	int status;

	getrusage(RUSAGE_SELF, &before);
	status = cursor_parse_png(text->file, text->name, &cursor);
	getrusage(RUSAGE_SELF, &after);
	printf("%ld\n", after.ru_maxrss - before.ru_maxrss);
	return status;
}

static int print_list(int least, int count, const char *list)
{
	int values[4];

	if (count > (int)ARRAY_SIZE(values) || !parse_list(list, values, count, least, INT_MAX))
		return STATUS_BAD_INPUT;
	for (int i = 0; i < count; i++)
		printf("%d\n", values[i]);
	return STATUS_OK;
}

int main(int argc, char **argv)
{
	struct palette palette;
	struct cursor cursor;
	struct text text;

	if (argc == 5 && !strcmp(argv[1], "list"))
		return print_list(atoi(argv[2]), atoi(argv[3]), argv[4]);
	if (argc != 3 || text_open(&text, argv[2], TEXT_MAX_SIZE))
		return STATUS_BAD_INPUT;
	if (!strcmp(argv[1], "palette"))
		return palette_parse(&text, &palette) ?: palette_print(&palette, "hex");
	if (!strcmp(argv[1], "peak"))
		return print_peak(&text);
	if (!strncmp(argv[1], "png", 3))
		return print_png(&text, atoi(argv[1] + 3));
	return cursor_parse(&text, &cursor) ?: print_cursor(&cursor);
}
