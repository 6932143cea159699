// SPDX-License-Identifier: GPL-2.0-only
/* Usage: parse palette|cursor FILE. Prints what a parser makes of a file, with no board. */
#include "formats.h"

static int print_cursor(const struct cursor *cursor)
{
	for (int y = 0; y < CURSOR_SIZE; y++)
		for (int x = 0; x < CURSOR_SIZE; x++)
			if (cursor->pixels[y][x])
				printf("%d,%d=%d\n", x, y, cursor->pixels[y][x]);
	return STATUS_OK;
}

int main(int argc, char **argv)
{
	struct palette palette;
	struct cursor cursor;
	struct text text;

	if (argc != 3 || text_open(&text, argv[2], TEXT_MAX_SIZE))
		return STATUS_BAD_INPUT;
	if (!strcmp(argv[1], "palette"))
		return palette_parse(&text, &palette) ?: palette_print(&palette, "hex");
	return cursor_parse(&text, &cursor) ?: print_cursor(&cursor);
}
