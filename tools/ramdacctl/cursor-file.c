// SPDX-License-Identifier: GPL-2.0-only
/* A cursor drawn in text: a line for each row, and a character for each pixel. */
#include <ctype.h>

#include "formats.h"

#define PIXELS		".0123"
#define CELL_ENDS	"\t,;"

/* As in "XXX.X". A rule of dashes is none, and ? stands for any letter outside ASCII. */
static bool is_drawn_in_one_character(const char *line)
{
	for (const char *c = line; *c; c++)
		if (tolower((u8)*c) != tolower((u8)*line) && !strchr(PIXELS TEXT_SEPARATORS, *c))
			return false;
	return *line != '?' && (!strchr("-=", *line) || strpbrk(line, PIXELS));
}

/* A row with one wrong pixel or cell is not. */
static bool is_title(const char *line)
{
	const char *later = strpbrk(line, CELL_ENDS);

	if (later && !later[strspn(later, PIXELS TEXT_SEPARATORS)])
		return false;
	return strcspn(line, PIXELS) >= 3 && !is_drawn_in_one_character(line);
}

/* A # among pixels is a wrong pixel, and so is a spreadsheet's error. */
static void cut_comment(char *line)
{
	char *mark = strchr(line, '#');

	if (!mark || !is_comment(mark))
		return;
	if (mark[strspn(mark, "#\"" PIXELS CELL_ENDS)] || !strpbrk(line, PIXELS) ||
	    (mark > line && mark[-1] == ' '))
		*mark = '\0';
}

/*
 * @gaps has, for each column so far, 1 more than the separators before it. Where rows
 * disagree, a space or an empty cell stands for a pixel, and the rest would move left.
 */
static int take_row(struct text *text, bool cells, u8 *pixels, unsigned int *gaps)
{
	unsigned int x = 0, gap = 1, commas = 0;

	for (const char *c = text->buffer; *c; c++) {
		if (strchr(TEXT_SEPARATORS, *c)) {
			gap += *c != '"';
			commas += *c == ',' || *c == ';';
			continue;
		}
		if (!strchr(PIXELS, *c))
			return text_refuse(text, "'%c' is no pixel: use . 1 2 or 3", *c);
		if (x == CURSOR_SIZE)
			return text_refuse(text, "the row is over %d pixels", CURSOR_SIZE);
		if (cells && x && gaps[x - 1] == gap)
			return text_refuse(text, "a cell has more than one character");
		if (gaps[x] && gaps[x] != gap)
			return text_refuse(text, "the rows do not line up: a clear pixel is a '.'");
		if (x && commas > 1)
			return text_refuse(text, "a cell is empty: a clear pixel is a '.'");
		commas = 0;
		gaps[x] = gap;
		pixels[x++] = *c == '.' ? 0 : *c - '0';
	}
	return STATUS_OK;
}

int cursor_parse(struct text *text, struct cursor *cursor)
{
	unsigned int y = 0, titles = 0, gaps[CURSOR_SIZE] = {};
	char *line;

	memset(cursor->pixels, 0, sizeof(cursor->pixels));
	while ((line = text_line(text))) {
		if (line[strspn(line, TEXT_BLANKS "\"")] != '#' && is_comment(line))
			continue;
		cut_comment(line);
		line = trim(line, TEXT_SEPARATORS);
		if (!*line || (!y && is_title(line) && !titles++))
			continue;
		if (y == CURSOR_SIZE)
			return text_refuse(text, "there are more than %d rows", CURSOR_SIZE);
		take_row(text, strpbrk(line, CELL_ENDS), cursor->pixels[y++], gaps);
	}
	return y ? text->status : text_refuse(text, "there is no row of pixels in the file");
}
