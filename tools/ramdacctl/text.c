// SPDX-License-Identifier: GPL-2.0-only
/* Lines, words and numbers; and messages. */
#include <ctype.h>
#include <sys/stat.h>

#include "text.h"

#define BYTE_ORDER_MARK		0xfeff
#define BYTE_ORDER_MARK_UTF8	0xefbbbf
#define NO_BREAK_SPACE		0xa0
#define NO_BREAK_SPACE_UTF8	0xc2a0
#define DOS_END_OF_FILE		0x1a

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
	char cause[1024];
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
	free(text->buffer);
	if (text->file != stdin)
		fclose(text->file);
}

bool text_has_mark(struct text *text, const char *mark, size_t size)
{
	if (!text->head_size)
		text->head_size = fread(text->head, 1, TEXT_HEAD, text->file);
	return text->head_size >= size && !memcmp(text->head, mark, size);
}

static int next_byte(struct text *text)
{
	int byte = text->size < text->head_size ? text->head[text->size] :
						  getc_unlocked(text->file);

	text->size += byte != EOF;
	return byte;
}

/* Returns a byte, or a 16-bit unit of UTF-16. Neither is decoded, so neither can be invalid. */
static int next_unit(struct text *text, bool little_endian, bool big_endian)
{
	int first = next_byte(text), second;

	if (first == EOF || (!little_endian && !big_endian))
		return first;
	second = next_byte(text);
	if (second == EOF)
		return first;
	return big_endian ? first << 8 | second : second << 8 | first;
}

static bool make_room(struct text *text, size_t length)
{
	size_t most = text->limit ? TEXT_MAX_LINE : TEXT_MAX_WIDE_LINE;
	char *buffer;

	if (text->room > most)
		return !text_refuse(text, "the line is over the limit of %zu bytes", most);
	text->room = min(max(2 * length, (size_t)TEXT_MAX_LINE), most) + 1;
	buffer = realloc(text->buffer, text->room);
	text->buffer = buffer ?: text->buffer;
	return buffer || !text_refuse(text, "out of memory");
}

/* Fills the buffer. Returns false if there is no line to be had. */
static bool read_line(struct text *text)
{
	bool little_endian = text_has_mark(text, "\xff\xfe", 2);
	bool big_endian = text_has_mark(text, "\xfe\xff", 2);
	size_t length = 0;
	u32 foreign = 0;
	int c;

	text->line++;
	if (!text->buffer && !make_room(text, 0))
		return false;
	while ((c = next_unit(text, little_endian, big_endian)) != EOF) {
		bool second_half = c == '\n' && text->after_cr;
		/* The later bytes of a character in UTF-8 share its question mark. */
		bool continues = foreign >= 0xc0 && c >> 6 == 2 && !little_endian && !big_endian;

		text->after_cr = c == '\r';
		foreign = continues ? foreign << 8 | c : c > 0x7f ? (u32)c : 0;
		if (text->limit && text->size > text->limit)
			return !text_refuse(text, "the file is over the limit of %llu bytes",
					    text->limit);
		if (second_half || c == DOS_END_OF_FILE)
			continue;
		if (c == '\n' || c == '\r')
			break;
		if (!c)
			return !text_refuse(text, "there is a zero byte: this is not a text file%s",
					    text->formats ?: "");

		length -= continues;
		if (foreign == BYTE_ORDER_MARK || foreign == BYTE_ORDER_MARK_UTF8) {
			foreign = 0;
			continue;
		}
		if (foreign == NO_BREAK_SPACE || foreign == NO_BREAK_SPACE_UTF8) {
			foreign = 0;
			c = ' ';
		}
		if (length + 1 == text->room && !make_room(text, length))
			return false;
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

/* X's geometry, 640x480+10+20, has another order, and 0x10,0x20 is two numbers and not four. */
static bool has_misleading_x(const char *list)
{
	for (const char *x = list; (x = strstr(x, "0x")); x++)
		if ((x == list || !isdigit((u8)x[-1])) && (x[2] != '0' || isdigit((u8)x[3])))
			return true;
	return strchr(list, 'x') && strpbrk(list, "+-");
}

bool parse_list(const char *list, int *values, int count, int least, int most)
{
	if (count > 2 && has_misleading_x(list))
		return false;

	for (int i = 0; i < count; i++) {
		char *end;
		long value = strtol(list, &end, 10);
		bool is_sign;

		if (end == list || value < least || value > most)
			return false;
		values[i] = value;
		list = end + strspn(end, TEXT_BLANKS);
		/* A dash parts 16-31, but is a sign in "10 -20", and may be one in "10-20". */
		is_sign = *list == '-' && isdigit((u8)list[1]) && (list > end || least < 0);
		if (is_sign && list == end)
			return false;
		if (i + 1 < count && *list && strchr(",;x-", *list) && !is_sign)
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
