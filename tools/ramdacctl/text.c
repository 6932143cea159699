// SPDX-License-Identifier: GPL-2.0-only
/* Lines, words and numbers; and messages. */
#include <ctype.h>
#include <sys/stat.h>

#include "text.h"

#define BYTE_ORDER_MARK	0xfeff
#define NO_BREAK_SPACE	0xa0
#define DOS_END_OF_FILE	0x1a

void note(const char *format, ...)
{
	int error = errno;
	va_list list;

	fflush(stdout);
	fputs("ramdacctl: ", stderr);
	errno = error;
	va_start(list, format);
	vfprintf(stderr, format, list);
	va_end(list);
	fputc('\n', stderr);
}

int text_refuse(struct text *text, const char *format, ...)
{
	char cause[256];
	va_list list;

	va_start(list, format);
	vsnprintf(cause, sizeof(cause), format, list);
	va_end(list);

	if (!text->status)
		note("%s:%llu: %s", text->name, max(text->line, 1ULL), cause);
	text->status = STATUS_BAD_INPUT;
	return text->status;
}

int text_open(struct text *text, const char *path, u64 limit)
{
	bool piped = !strcmp(path, "-");
	struct stat stat;

	*text = (struct text){
		.file = piped ? stdin : fopen(path, "r"),
		.name = piped ? "standard input" : path,
		.limit = limit,
	};
	if (!text->file)
		return refuse("%s: %m", path);
	if (limit && !fstat(fileno(text->file), &stat) && (u64)stat.st_size > limit) {
		text_close(text);
		return refuse("%s: the file is over the limit of %llu bytes", text->name, limit);
	}
	return STATUS_OK;
}

void text_close(struct text *text)
{
	if (text->file != stdin)
		fclose(text->file);
}

static int next_byte(struct text *text)
{
	text->size++;
	return getc_unlocked(text->file);
}

/* Consumes the next byte only if it is @wanted. */
static bool followed_by(struct text *text, int wanted)
{
	int byte = next_byte(text);

	if (byte == wanted)
		return true;
	ungetc(byte, text->file);
	text->size--;
	return false;
}

/* All that matters is ASCII, so only the characters that hide in it are decoded. */
static int next_character(struct text *text)
{
	int c = next_byte(text), second;

	if (c == EOF || (c < 0x80 && text->encoding == TEXT_BYTES))
		return c;

	if (text->encoding != TEXT_BYTES) {
		second = next_byte(text);
		if (second == EOF)
			return EOF;
		return text->encoding == TEXT_UTF16_LE ? second << 8 | c : c << 8 | second;
	}

	if (text->size == 1 && c >= 0xfe && followed_by(text, c ^ 1)) {
		text->encoding = c == 0xff ? TEXT_UTF16_LE : TEXT_UTF16_BE;
		return BYTE_ORDER_MARK;
	}
	if (c == 0xef && followed_by(text, 0xbb) && followed_by(text, 0xbf))
		return BYTE_ORDER_MARK;
	return c == 0xc2 && followed_by(text, NO_BREAK_SPACE) ? NO_BREAK_SPACE : c;
}

/* Fills the buffer. Returns false if there is no line to be had. */
static bool read_line(struct text *text)
{
	size_t length = 0;
	int c;

	text->line++;
	while ((c = next_character(text)) != EOF) {
		bool second_half = c == '\n' && text->after_cr;

		text->after_cr = c == '\r';
		if (text->limit && text->size > text->limit)
			return !text_refuse(text, "the file is over the limit of %llu bytes",
					    text->limit);
		if (second_half || c == BYTE_ORDER_MARK || c == DOS_END_OF_FILE)
			continue;
		if (c == '\n' || c == '\r')
			break;
		if (!c)
			return !text_refuse(text, "there is a zero byte: this is not a text file");
		if (length == TEXT_MAX_LINE)
			return !text_refuse(text, "the line is over the limit of %d bytes",
					    TEXT_MAX_LINE);
		if (c == NO_BREAK_SPACE)
			c = ' ';
		/* Messages and reports quote the file, which must not get to drive the terminal. */
		text->buffer[length++] = c == '\t' || (c >= ' ' && c <= '~') ? c : '?';
	}

	text->buffer[length] = '\0';
	if (ferror(text->file))
		return !text_refuse(text, "%m");
	if (c == EOF && !length)
		text->line--;
	return c != EOF || length;
}

char *text_line(struct text *text)
{
	/* A spreadsheet saves an empty row as a row of separators. */
	while (!text->status && read_line(text))
		if (text->buffer[strspn(text->buffer, TEXT_SEPARATORS)])
			return trim(text->buffer, " ");
	return NULL;
}

bool is_comment(const char *line)
{
	static const char *const errors[] = {
		"#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!",
	};

	line += strspn(line, TEXT_BLANKS "\"");
	if (*line == ';')
		return line[strspn(line, ";")] == ' ';
	for (size_t i = 0; i < ARRAY_SIZE(errors); i++)
		if (!strncmp(line, errors[i], strlen(errors[i])))
			return false;
	return *line == '#' || !strncmp(line, "//", 2);
}

char *trim(char *string, const char *unwanted)
{
	char *end;

	string += strspn(string, unwanted);
	for (end = string + strlen(string); end > string && strchr(unwanted, end[-1]); end--)
		end[-1] = '\0';
	return string;
}

char *next_word(char **rest, const char *separators)
{
	return strtok_r(*rest, separators, rest);
}

void squeeze(char *out, size_t size, const char *name)
{
	for (; *name && size > 1; name++) {
		if (isalnum((u8)*name)) {
			*out++ = tolower((u8)*name);
			size--;
		}
	}
	*out = '\0';
}

bool parse_number(const char *word, int base, u32 most, u32 *value)
{
	size_t length = strlen(word);
	u64 number = 0;

	if (!strncasecmp(word, "0x", 2) || *word == '$') {
		word += *word == '$' ? 1 : 2;
		length = strlen(word);
		base = 16;
	} else if (length && tolower((u8)word[length - 1]) == 'h') {
		length--;
		base = 16;
	}

	for (size_t i = 0; i < length; i++) {
		int c = tolower((u8)word[i]), digit = isdigit(c) ? c - '0' : c - 'a' + 10;

		number = number * base + digit;
		if (!isxdigit(c) || digit >= base || number > most)
			return false;
	}
	*value = number;
	return length;
}

bool parse_cell(const char *word, int base, u32 most, u32 *value)
{
	double number;
	char *end;

	if (!strpbrk(word, ".+"))
		return parse_number(word, base, most, value);

	/* Past 9 there is no telling what a hexadecimal number was before it got its point. */
	number = strtod(word, &end);
	if (*end || !(number >= 0 && number <= (base == 10 ? most : min(most, 9U))))
		return false;
	*value = number;
	return *value == number;
}

bool parse_color(const char *word, u32 *color)
{
	if (*word == '#')
		word++;
	else if (!strncasecmp(word, "0x", 2))
		word += 2;
	return strspn(word, "0123456789abcdefABCDEF") == 6 && !word[6] &&
	       parse_number(word, 16, 0xffffff, color);
}

bool parse_list(const char *list, int *values, int count, int least, int most)
{
	for (int i = 0; i < count; i++) {
		char *end;
		long value = strtol(list, &end, 10);

		if (end == list || value < least || value > most)
			return false;
		values[i] = value;
		list = end + strspn(end, TEXT_BLANKS);
		if (i + 1 < count && *list && strchr(",;x-", *list))
			list++;
	}
	return !*list;
}

int parse_choice(const char *word, const char *choices)
{
	size_t wanted = strlen(word);

	for (int index = 0; ; index++) {
		size_t length = strcspn(choices, "|");

		if (length == wanted && !strncasecmp(word, choices, length))
			return index;
		if (!choices[length])
			return -1;
		choices += length + 1;
	}
}
