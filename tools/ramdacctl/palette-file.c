// SPDX-License-Identifier: GPL-2.0-only
/* GIMP, JASC and plain palettes. The first line tells which it is, whatever the file's name. */
#include <ctype.h>

#include "formats.h"

#define MAX_TITLE_LINES	4

enum palette_format {
	FORMAT_HEX,
	FORMAT_PLAIN,
	FORMAT_GIMP,
	FORMAT_JASC,
};

/**
 * struct parser - a palette file being read
 * @text: its lines
 * @palette: the colors so far
 * @format: FORMAT_PLAIN stands for FORMAT_HEX too, since the two can be mixed
 * @titles: lines passed over before the first color
 * @headers: lines of a JASC header that are still to come
 * @promised: the count in that header
 * @guns: whose level each column has, from 0 for red to 2 for blue
 */
struct parser {
	struct text *text;
	struct palette *palette;
	enum palette_format format;
	unsigned int titles;
	unsigned int headers;
	u32 promised;
	int guns[3];
};

static int add_color(struct parser *parser, u32 color)
{
	struct palette *palette = parser->palette;

	if (palette->count == PALETTE_SIZE)
		return text_refuse(parser->text, "there are more than %d colors", PALETTE_SIZE);
	palette->colors[palette->count++] = color;
	return STATUS_OK;
}

/* Moves *@line past a word and the gap after it. Returns the cells that end in the gap. */
static unsigned int pass_word(const char **line)
{
	unsigned int cells = 0;

	*line += strcspn(*line, TEXT_SEPARATORS);
	for (; **line && strchr(TEXT_SEPARATORS, **line); ++*line)
		cells += **line == ',' || **line == ';';
	return cells;
}

/* In "1,,3,7" a level is missing, and the later cells must not move left. */
static bool has_empty_cell(const char *line)
{
	unsigned int first, second;

	line += strspn(line, TEXT_SEPARATORS);
	first = pass_word(&line);
	second = pass_word(&line);
	return *line && first != second && max(first, second) > 1;
}

/* What follows the three levels is the color's name. */
static int take_levels(struct parser *parser, char *word, char *rest)
{
	u32 color = 0, level;

	for (int column = 0; column < 3; column++, word = next_word(&rest, TEXT_SEPARATORS)) {
		if (!word)
			return text_refuse(parser->text, "a color needs red, green and blue");
		*strchrnul(word + 1, '#') = '\0';
		if (!parse_cell(word, 10, 255, &level))
			return text_refuse(parser->text, "'%s' is no level from 0 to 255", word);
		color |= level << (16 - 8 * parser->guns[column]);
	}

	/* JASC's fourth number is alpha, but here it could as well follow an index. */
	if (word && parser->format == FORMAT_PLAIN && parse_cell(word, 10, 255, &level))
		return text_refuse(parser->text, "there are four numbers, not just R, G and B");
	return add_color(parser, color);
}

/* A mistyped color must not pass for a comment, or all later colors would move up. */
static bool resembles_color(const char *word, const char *rest)
{
	size_t length = strlen(word), digits = 0;

	for (const char *c = word; *c; c++)
		digits += !!isxdigit((u8)*c);
	if (strpbrk(word, "0123456789") && digits == length && length >= 3)
		return true;
	return !rest[strspn(rest, TEXT_SEPARATORS)] && length >= 3 && length <= 8 &&
	       digits + 2 >= length && digits > length / 2;
}

/* What follows is the color's name, which must not hide more colors. */
static int take_hex(struct parser *parser, u32 color, char *rest)
{
	const char *word = next_word(&rest, TEXT_SEPARATORS);
	u32 second;

	if (word && strpbrk(word, "#0123456789") && parse_color(word, &second))
		return text_refuse(parser->text, "'%s' needs a line of its own", word);
	return add_color(parser, color);
}

static int take_jasc_header(struct parser *parser, const char *word)
{
	u32 version;

	if (--parser->headers) {
		if (!parse_number(word, 10, 100, &version) || version != 100)
			return text_refuse(parser->text, "the version is '%s', not 0100", word);
	} else if (!parse_number(word, 10, PALETTE_SIZE, &parser->promised)) {
		return text_refuse(parser->text, "'%s' is no count from 1 to 256", word);
	}
	return STATUS_OK;
}

/* Only a row of nothing but the three names may change the order. With more, it may be prose. */
static int take_title(struct parser *parser, char *rest)
{
	int guns[3], words = 0, levels = 0, named = 0;
	unsigned int seen = 0;
	char *word;
	u32 level;

	for (; (word = next_word(&rest, TEXT_SEPARATORS)); words++) {
		char name[8];
		int gun;

		squeeze(name, sizeof(name), word);
		gun = parse_choice(name, "r|g|b|red|green|blue") % 3;
		levels += parse_cell(word, 10, 255, &level);
		if (gun >= 0 && !(seen & BIT(gun))) {
			seen |= BIT(gun);
			guns[named++] = gun;
		}
	}

	if (levels >= 2)
		return text_refuse(parser->text, "this is a color with a level that is no number");
	if (named == 3 && words == 3)
		memcpy(parser->guns, guns, sizeof(guns));
	else if (named == 3 && memcmp(parser->guns, guns, sizeof(guns)))
		return text_refuse(parser->text, "the columns must be red, green, blue");
	return STATUS_OK;
}

/* A line before the first color that starts with no number. */
static int take_heading(struct parser *parser, char *line)
{
	char name[32];

	squeeze(name, sizeof(name), line);
	if (!strcmp(name, "gimppalette")) {
		parser->format = FORMAT_GIMP;
	} else if (!strcmp(name, "jascpal")) {
		parser->format = FORMAT_JASC;
		parser->headers = 2;
	} else if (parser->format == FORMAT_GIMP && strchr(line, ':')) {
		return STATUS_OK;
	} else if (!strpbrk(line, TEXT_SEPARATORS) &&
		   parse_choice(name, "bgr|grb|gbr|rbg|brg|bluegreenred") >= 0) {
		return text_refuse(parser->text, "the columns must be red, green, blue");
	} else if (++parser->titles > MAX_TITLE_LINES || parser->format != FORMAT_PLAIN) {
		return text_refuse(parser->text, "'%.40s' is not R G B or #rrggbb", line);
	} else {
		return take_title(parser, line);
	}
	return STATUS_OK;
}

static int take_line(struct parser *parser, char *line)
{
	char copy[TEXT_MAX_LINE + 1], *rest = copy, *word;
	bool plain = parser->format == FORMAT_PLAIN;
	u32 color;

	/* A line that starts with # may still be a color. */
	if (*line == ';' && is_comment(line))
		return STATUS_OK;

	memcpy(copy, line, strlen(line) + 1);
	word = next_word(&rest, TEXT_SEPARATORS);
	if (plain && parse_color(word, &color))
		return take_hex(parser, color, rest);
	if (plain && resembles_color(word + (*word == '#'), rest) &&
	    (*word == '#' || strlen(word) > 4) && !strchr(word, '.'))
		return text_refuse(parser->text, "'%s' is not #rrggbb; start a comment with '# '",
				   word);
	if (is_comment(word) || (*line == ';' && !isdigit((u8)*word)))
		return STATUS_OK;

	if (parser->headers)
		return take_jasc_header(parser, word);
	if (!parser->palette->count && !strchr("0123456789+-.$", *word))
		return take_heading(parser, line);
	if (has_empty_cell(line))
		return text_refuse(parser->text, "a cell between the levels is empty");
	return take_levels(parser, word, rest);
}

int palette_parse(struct text *text, struct palette *palette)
{
	struct parser parser = {
		.text = text, .palette = palette, .format = FORMAT_PLAIN, .guns = { 0, 1, 2 },
	};
	char *line;

	palette->count = 0;
	while ((line = text_line(text)))
		take_line(&parser, line);

	if (!palette->count)
		text_refuse(text, "there is no color in the file");
	if (parser.format == FORMAT_JASC && palette->count != parser.promised)
		text_refuse(text, "the header promises %u colors, but there are %u",
			    parser.promised, palette->count);
	return text->status;
}

int palette_print(const struct palette *palette, const char *name)
{
	int format = parse_choice(name, "hex|plain|gpl|pal");

	if (format < 0)
		return refuse("--format takes hex, plain, gpl or pal");
	if (format == FORMAT_GIMP)
		printf("GIMP Palette\nName: ramdac\nColumns: 16\n#\n");
	if (format == FORMAT_JASC)
		printf("JASC-PAL\r\n0100\r\n%u\r\n", palette->count);

	for (unsigned int i = 0; i < palette->count; i++) {
		u32 color = palette->colors[i];

		if (format == FORMAT_HEX)
			printf("#%06x\n", color);
		else
			printf("%u %u %u%s", color >> 16, color >> 8 & 0xff, color & 0xff,
			       format == FORMAT_JASC ? "\r\n" : "\n");
	}
	return STATUS_OK;
}
