// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer's entry to each parser. $PARSER says which; the fuzz script runs them all. */
#include "formats.h"
#include "replay.h"

/* Its low bits pick the options for a capture. */
static size_t input_size;

static void fuzz_palette(struct text *text)
{
	struct palette palette;

	if (!palette_parse(text, &palette) && (!palette.count || palette.count > PALETTE_SIZE))
		abort();
}

static void fuzz_cursor(struct text *text)
{
	struct cursor cursor;

	if (cursor_parse(text, &cursor))
		return;
	for (size_t i = 0; i < sizeof(cursor.pixels); i++)
		if (((u8 *)cursor.pixels)[i] > CURSOR_COLORS)
			abort();
}

static void fuzz_png(struct text *text)
{
	struct cursor cursor;

	if (!cursor_parse_png(text->file, text->name, &cursor))
		cursor_reduce(&cursor, CURSOR_COLORS);
}

static void fuzz_words(struct text *text)
{
	u32 hz, pixels;
	int list[4];
	char *line;

	while ((line = text_line(text))) {
		parse_list(line, list, ARRAY_SIZE(list), -100, 100);
		if (!parse_clock(line, &hz, &pixels) && !hz)
			abort();
	}
}

static void fuzz_trace(struct text *text)
{
	replay_text(text, &(struct args){ .option[OPT_JSON] = "" });
}

static void fuzz_capture(struct text *text)
{
	replay_text(text, &(struct args){
		.option[OPT_CHIP] = input_size & 1 ? "bt481a" : "bt458",
		.option[OPT_SAMPLE_RATE] = input_size & 2 ? "50M" : NULL,
		.option[OPT_POWER_UP] = input_size & 4 ? "" : NULL,
		.option[OPT_COLUMNS] = input_size % 32 < 8 ? "select=c,data=d" : NULL,
	});
}

int fuzz_input(const u8 *data, size_t size) asm("LLVMFuzzerTestOneInput");

int fuzz_input(const u8 *data, size_t size)
{
	static void (*const parsers[])(struct text *text) = {
		fuzz_palette, fuzz_cursor, fuzz_png, fuzz_words, fuzz_trace, fuzz_trace,
		fuzz_capture, fuzz_capture,
	};
	const char *names = "palette|cursor|png|words|vectors|ftrace|csv|vcd";
	int index = parse_choice(getenv("PARSER") ?: "", names);
	struct text text = { .file = fmemopen((void *)data, size, "r"), .name = "input" };

	if (index < 0)
		abort();
	input_size = size;
	if (parsers[index] != fuzz_trace && parsers[index] != fuzz_capture)
		text.limit = TEXT_MAX_SIZE;
	if (text.file) {
		parsers[index](&text);
		text_close(&text);
	}
	return 0;
}
