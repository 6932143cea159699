/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading text as people save and type it. Every file format goes through here. */
#ifndef RAMDACCTL_TEXT_H
#define RAMDACCTL_TEXT_H

#include "ctl.h"

#define TEXT_MAX_LINE	4096
/* For a file of any size. A row of a capture has a cell for every signal of a design. */
#define TEXT_MAX_WIDE_LINE	(4 * 1024 * 1024)
#define TEXT_MAX_SIZE	(1024 * 1024)
#define TEXT_BLANKS	" \t"
#define TEXT_SEPARATORS	" \t,;\""
#define TEXT_HEAD	8

/**
 * struct text - a file that is read a line at a time
 * @file: the stream
 * @name: for messages
 * @formats: if not NULL, what to tell the owner of a file that is no text
 * @limit: the most bytes that it may have; or 0 for any number, which allows wide lines too
 * @size: bytes read so far
 * @line: number of the last line read
 * @status: not STATUS_OK once the file has proved broken
 * @head: its first bytes
 * @head_size: how many there are
 * @after_cr: the last line ended with a carriage return
 * @buffer: the last line
 * @room: the size of @buffer
 */
struct text {
	FILE *file;
	const char *name;
	const char *formats;
	u64 limit;
	u64 size;
	u64 line;
	int status;
	u8 head[TEXT_HEAD];
	size_t head_size;
	bool after_cr;
	char *buffer;
	size_t room;
};

/* A @path of "-" is standard input. */
int text_open(struct text *text, const char *path, u64 limit);
void text_close(struct text *text);
/**
 * text_has_mark() - tell whether a file starts with certain bytes
 * @text: the file
 * @mark: the bytes
 * @size: how many, up to TEXT_HEAD
 *
 * Return: true if it does.
 */
bool text_has_mark(struct text *text, const char *mark, size_t size);
/**
 * text_line() - read the next line that is not empty
 * @text: the file
 *
 * Every format is in ASCII, so any other character arrives as a question mark.
 *
 * Return: the line, trimmed; NULL at the end, or once @text->status is set.
 */
char *text_line(struct text *text);
/* Names the file, the line and the cause, and ends the reading. */
__printf(2, 3) int text_refuse(struct text *text, const char *format, ...);

/* Whether @line starts with #, // or "; ". A spreadsheet's #DIV/0! or empty first cell is none. */
bool is_comment(const char *line);
/* Cuts the next word off *@rest, or returns NULL. */
char *next_word(char **rest, const char *separators);
char *trim(char *string, const char *unwanted);
/* Lower-case letters and digits only, so that names compare however they are written. */
void squeeze(char *out, size_t size, const char *name);

/* These print nothing. A prefix of 0x or $, or an h at the end, overrides @base. */
bool parse_number(const char *word, int base, u32 most, u32 *value);
/* Also takes a whole number as a spreadsheet may write it: 12.0, 1.2E+01 or 1E+01. */
bool parse_cell(const char *word, int base, u32 most, u32 *value);
bool parse_color(const char *word, u32 *color);
/* Exactly @count decimal numbers between @least and @most. */
bool parse_list(const char *list, int *values, int count, int least, int most);
/* The place of @word in "a|b|c", or -1. Case does not matter. */
int parse_choice(const char *word, const char *choices);
/* NULL, or what is wrong with @words. */
const char *parse_frequency(const char *words, u32 *hz);
const char *parse_clock(const char *words, u32 *hz, u32 *frame_pixels);

#endif
