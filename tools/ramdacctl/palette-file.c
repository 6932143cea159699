// SPDX-License-Identifier: GPL-2.0-only
/* GIMP, JASC and plain palettes. The first line tells which it is, whatever the file's name. */
#include <ctype.h>

#include "formats.h"

#define MAX_TITLE_LINES	4
#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"
/* What programming languages and style sheets put around a color. */
#define PUNCTUATION	TEXT_SEPARATORS "()[]{}<>=%'`|*"

#define COLOR_NAMES	"black|white|gray|grey|silver|red|green|blue|cyan|magenta|yellow|orange|" \
			"brown|pink|purple|maroon|olive|lime|teal|aqua|navy|fuchsia|transparent"
#define OTHER_SPACES	"hsv|hsl|hsb|hls|lab|lch|cmy|yuv|ycbcr|xyz|huesaturationvalue|" \
			"huesaturationlightness|huesaturationbrightness|cyanmagentayellow"
#define OTHER_ORDERS	"bgr|grb|gbr|rbg|brg"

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
 * @doubtful_title: the number of one that is a color if the file is in hexadecimal, or 0
 * @capitalized: that line is written as titles are
 * @headers: lines of a JASC header that are still to come
 * @promised: the count in that header
 * @guns: whose level each column has, from 0 for red to 2 for blue
 * @fraction: the number of a line with a level such as 1.0, or 0
 */
struct parser {
	struct text *text;
	struct palette *palette;
	enum palette_format format;
	unsigned int titles;
	u64 doubtful_title;
	bool capitalized;
	unsigned int headers;
	u32 promised;
	int guns[3];
	u64 fraction;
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
		if (level == 1 && strchr(word, '.') && !parser->fraction)
			parser->fraction = parser->text->line;
		color |= level << (16 - 8 * parser->guns[column]);
	}

	/* JASC's fourth number is alpha, but here it could as well follow an index. */
	if (word && parser->format == FORMAT_PLAIN && parse_cell(word, 10, 255, &level))
		return text_refuse(parser->text, "there are four numbers, not just R, G and B");
	return add_color(parser, color);
}

/* English words have no digit, and do not start with a double letter. */
static bool is_no_word(const char *word)
{
	return strpbrk(word, DIGITS) || (*word && word[0] == word[1]);
}

/* A mistyped color must not pass for a comment, or all later colors would move up. */
static bool resembles_color(const char *word, const char *rest)
{
	bool marked = *word == '#';
	size_t length, digits = 0;

	word += marked;
	length = strlen(word);
	if (length < (marked ? 3 : 5) || strchr(word, '.'))
		return false;
	for (const char *c = word; *c; c++)
		digits += !!isxdigit((u8)*c);
	if (digits == length && is_no_word(word))
		return true;
	if (length > 8 || digits + 2 < length || digits <= length / 2)
		return false;
	if (!rest[strspn(rest, TEXT_SEPARATORS)])
		return true;

	/* With more on the line, it may be the first word of a sentence, such as #Bt481a. */
	if (digits == length)
		return marked && parse_choice(word, "add|added|dead|face|fade|faded|feed") < 0;
	return marked && length >= 6 && is_no_word(word) && strspn(word, HEX_DIGITS "oOlI") >= 2;
}

/* As in #fff, 0xffffff or ffffff, after any "name:". */
static bool is_hex_color(const char *word)
{
	const char *digits = strrchr(word, '#') ?: strrchr(word, ':');
	bool marked = digits && *digits == '#';
	size_t length;

	digits = digits ? digits + 1 : word;
	if (!strncasecmp(digits, "0x", 2) || *digits == '$') {
		digits += *digits == '$' ? 1 : 2;
		marked = true;
	}
	length = strspn(digits, HEX_DIGITS);
	if (digits[length])
		return false;
	return marked ? length >= 3 : length == 6 && is_no_word(digits);
}

/* What follows is the color's name, which must not hide more colors, and then any comment. */
static int take_hex(struct parser *parser, u32 color, char *rest)
{
	const char *word;

	if (parser->doubtful_title && !parser->capitalized) {
		parser->text->line = parser->doubtful_title;
		return text_refuse(parser->text,
				   "write a color as #rrggbb, and start a title with '# '");
	}
	if (parser->doubtful_title && !parser->palette->count)
		note("%s:%llu: this is taken for a title; write a color as #rrggbb",
		     parser->text->name, parser->doubtful_title);
	for (bool named = false; (word = next_word(&rest, TEXT_SEPARATORS)); named = true) {
		u32 second;
		bool repeats = named && parse_color(word, &second) && second == color;

		if (is_hex_color(word) && !repeats &&
		    (strlen(word) > 6 || is_no_word(word + (*word == '#'))))
			return text_refuse(parser->text, "'%s' needs a line of its own", word);
		if (is_comment(word))
			break;
	}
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

/* As in 255, 0.5, R255 or red:255. */
static bool resembles_level(const char *word)
{
	const char *colon = strchr(word, ':');
	double level;
	char *end;

	if (colon && isalpha((u8)*word))
		word = colon + 1;
	else if (strchr("rgbRGB", *word))
		word++;
	level = strtod(word, &end);
	return end > word && !*end && level <= 255;
}

static bool has_color_function(const char *line)
{
	static const char *const openings[] = { "rgb(", "rgba(", "hsl(", "hsla(", "hsv(" };
	const char *found;

	for (size_t i = 0; i < ARRAY_SIZE(openings); i++) {
		found = strcasestr(line, openings[i]);
		if (found && strpbrk(found, DIGITS))
			return true;
	}
	found = strcasestr(line, "rgb:");
	return found && found[4 + strspn(found + 4, HEX_DIGITS)] == '/';
}

/* For a line that is about to be passed over, and may be a color in some other notation. */
static int check_no_color(struct parser *parser, const char *line)
{
	char copy[TEXT_MAX_LINE + 1], *rest = copy, *word;
	bool found = has_color_function(line), doubt = false;
	unsigned int levels = 0, words = 0;

	memcpy(copy, line, strlen(line) + 1);
	for (; !found && (word = next_word(&rest, PUNCTUATION)); words++) {
		bool decimal = !word[strspn(word, "#" DIGITS)], hex = is_hex_color(word);
		bool alone = !words && !rest[strspn(rest, PUNCTUATION)];

		/* The names in "R: 1 G: 2 B: 3" do not part the levels. */
		if (resembles_level(word))
			levels++;
		else if (parse_choice(word, "r|g|b|r:|g:|b:|green|blue|green:|blue:") < 0)
			levels = 0;
		/* A title may have a number, such as #101 or 241225, or be "Gray". */
		found = levels == 3 || (hex && (!decimal || strlen(word) > 6));
		doubt |= hex || (alone && parse_choice(word, COLOR_NAMES) >= 0) ||
			 (alone && strspn(word, HEX_DIGITS) == 3 && !word[3] && is_no_word(word));
	}

	if (found)
		return text_refuse(parser->text,
				   "'%.40s' must start with R G B or #rrggbb, or a title with '# '",
				   line);
	if (doubt && (!parser->doubtful_title || parser->capitalized)) {
		parser->doubtful_title = parser->text->line;
		parser->capitalized = isupper((u8)line[0]) && islower((u8)line[1]);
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
		return strncasecmp(name, "name", 4) ? check_no_color(parser, line) : STATUS_OK;
	} else if (strpbrk(line, TEXT_SEPARATORS) ? parse_choice(name, OTHER_SPACES) >= 0 :
		   parse_choice(name, OTHER_ORDERS "|bluegreenred") >= 0) {
		return text_refuse(parser->text, "the columns must be red, green, blue");
	} else if (++parser->titles > MAX_TITLE_LINES || parser->format != FORMAT_PLAIN) {
		return text_refuse(parser->text, "'%.40s' is not R G B or #rrggbb", line);
	} else {
		return check_no_color(parser, line) ?: take_title(parser, line);
	}
	return STATUS_OK;
}

/* Programs write the header of a table as a comment: "# B G R". */
static int take_comment(struct parser *parser, char *line)
{
	char name[8];

	squeeze(name, sizeof(name), line);
	if (parser->format != FORMAT_PLAIN || parser->palette->count ||
	    parse_choice(name, OTHER_ORDERS) < 0)
		return STATUS_OK;
	for (int column = 0; column < 3; column++)
		parser->guns[column] = parse_choice((char[]){ name[column], 0 }, "r|g|b");
	return STATUS_OK;
}

static int take_line(struct parser *parser, char *line)
{
	char copy[TEXT_MAX_LINE + 1], *rest = copy, *word;
	bool plain = parser->format == FORMAT_PLAIN;
	u32 color;

	/* A line that starts with # may still be a color. */
	if (*line == ';' && is_comment(line))
		return take_comment(parser, line);

	memcpy(copy, line, strlen(line) + 1);
	word = next_word(&rest, TEXT_SEPARATORS);
	if (plain && parse_color(word, &color))
		return take_hex(parser, color, rest);
	if (plain && resembles_color(word, rest))
		return text_refuse(parser->text, "'%s' is not #rrggbb; start a comment with '# '",
				   word);
	if (is_comment(word))
		return take_comment(parser, line);
	/* With more semicolons it is no comment, but a row whose first cell is empty. */
	if (*line == ';' && !isdigit((u8)*word) && !strchr(line + strspn(line, ";"), ';'))
		return STATUS_OK;

	if (parser->headers)
		return take_jasc_header(parser, word);
	if (!parser->palette->count && !strchr("0123456789+-.$", *word))
		return take_heading(parser, line);
	if (has_empty_cell(line))
		return text_refuse(parser->text, "a cell between the levels is empty");
	return take_levels(parser, word, rest);
}

static bool is_all_but_black(const struct palette *palette)
{
	for (unsigned int i = 0; i < palette->count; i++)
		if (palette->colors[i] & ~0x010101)
			return false;
	return true;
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
	if (parser.fraction && is_all_but_black(palette)) {
		text->line = parser.fraction;
		text_refuse(text, "levels go from 0 to 255, not from 0.0 to 1.0");
	}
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
