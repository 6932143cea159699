// SPDX-License-Identifier: GPL-2.0-only
/* A cursor drawn in text: a line for each row, and a character for each pixel. */
#include "formats.h"

#define PIXELS	".0123"

/* A row with one wrong pixel is not. */
static bool is_title(const char *line)
{
	return strcspn(line, PIXELS) >= 3;
}

int cursor_parse(struct text *text, struct cursor *cursor)
{
	unsigned int y = 0, titles = 0;
	char *line;

	memset(cursor->pixels, 0, sizeof(cursor->pixels));
	while ((line = text_line(text))) {
		unsigned int x = 0;

		if (is_comment(line))
			continue;
		*strchrnul(line, '#') = '\0';
		line = trim(line, TEXT_SEPARATORS);
		if (!*line || (!y && is_title(line) && !titles++))
			continue;
		if (y == CURSOR_SIZE)
			return text_refuse(text, "there are more than %d rows", CURSOR_SIZE);

		for (; *line; line++) {
			if (strchr(TEXT_SEPARATORS, *line))
				continue;
			if (!strchr(PIXELS, *line))
				return text_refuse(text, "'%c' is no pixel: use . 1 2 or 3", *line);
			if (x == CURSOR_SIZE)
				return text_refuse(text, "the row is over %d pixels", CURSOR_SIZE);
			cursor->pixels[y][x++] = *line == '.' ? 0 : *line - '0';
		}
		y++;
	}
	return y ? text->status : text_refuse(text, "there is no row of pixels in the file");
}
