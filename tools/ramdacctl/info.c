// SPDX-License-Identifier: GPL-2.0-only
/* The commands that report on a board: list, info, selftest and screenshot. */
#include <sys/stat.h>
#include <unistd.h>

#include "decode.h"
#include "info.h"
#include "json.h"

#define MAX_PICTURE_SIDE	16384

static const char *const text_facts[] = { "board", "chip", "revision", "frontend", "mode" };
static const char *const number_facts[] = {
	"chips", "max_clock_hz", "color_bits", "cursor_size", "vram_size",
};

static void json_facts(const struct board *board)
{
	char *features, *word;

	json_string("device", board->name);
	json_string("node", *board->node ? board->node : NULL);
	for (size_t i = 0; i < ARRAY_SIZE(text_facts); i++)
		json_string(text_facts[i], board_read(board, text_facts[i]));
	for (size_t i = 0; i < ARRAY_SIZE(number_facts); i++)
		json_number(number_facts[i], atoll(board_read(board, number_facts[i]) ?: ""));

	json_array("features");
	features = board_read(board, "features");
	while (features && (word = next_word(&features, " ")))
		json_string(NULL, word);
	json_end();
}

static void print_row(const struct board *board)
{
	char chip[sizeof(board->chip) + 2];
	const char *mode;

	snprintf(chip, sizeof(chip), "%s%s", board->chip,
		 strcmp(board_read(board, "chips") ?: "", "3") ? "" : "x3");
	printf("%-16s %-8s %-6s %-15s ", board->name, chip, board->frontend,
	       *board->node ? board->node : "-");
	mode = board_read(board, "mode") ?: "";
	printf("%-10.*s ", (int)strcspn(mode, " "), mode);
	puts(board_read(board, "board") ?: "");
}

int cmd_list(const struct args *args)
{
	struct board board;

	if (!args->option[OPT_JSON]) {
		if (!board_at(0, &board))
			note("there is no board");
		for (unsigned int i = 0; board_at(i, &board); i++)
			print_row(&board);
		return STATUS_OK;
	}

	json_array(NULL);
	for (unsigned int i = 0; board_at(i, &board); i++) {
		json_object(NULL);
		json_facts(&board);
		json_end();
	}
	json_end();
	return STATUS_OK;
}

/* @line is "name: 0xNN", with three values for a gang. The first is decoded. */
static void show_register(FILE *out, const struct board *board, char *line)
{
	char *name = next_word(&line, ":"), *word;
	char meaning[DECODE_SIZE] = "";
	bool json = !out;
	u32 value;

	if (json) {
		json_object(NULL);
		json_string("name", name);
		json_array("values");
	} else {
		fprintf(out, "  %-26s", name);
	}

	for (bool first = true; (word = next_word(&line, "\n ")); first = false) {
		bool readable = parse_number(word, 16, 0xff, &value);

		if (readable && first)
			decode_register(meaning, board->chip, name, value);
		if (!json)
			fprintf(out, " %s", word);
		else if (readable)
			json_number(NULL, value);
		else
			json_string(NULL, NULL);
	}

	if (json) {
		json_end();
		json_string("meaning", meaning);
		json_end();
	} else {
		fprintf(out, "%s%s\n", *meaning ? "  " : "", meaning);
	}
}

bool print_registers(FILE *out, const struct board *board)
{
	FILE *file = board_open_debugfs(board, "registers");
	char line[256];

	if (!file) {
		note("the registers need root and a mounted debugfs: %m");
		return false;
	}
	while (fgets(line, sizeof(line), file)) {
		if (*line != ':' && strchr(line, ':'))
			show_register(out, board, line);
		else if (out)
			fprintf(out, "  %s", line);
		else
			note("%s", trim(line, "\n"));
	}
	fclose(file);
	return true;
}

static void print_fact(FILE *out, const struct board *board, const char *name)
{
	fprintf(out, "%-13s %s\n", name, board_read(board, name) ?: "");
}

void print_facts(FILE *out, const struct board *board)
{
	fprintf(out, "%-13s %s %s\n", "device", board->name, board->node);
	for (size_t i = 0; i < ARRAY_SIZE(text_facts); i++)
		print_fact(out, board, text_facts[i]);
	for (size_t i = 0; i < ARRAY_SIZE(number_facts); i++)
		print_fact(out, board, number_facts[i]);
	print_fact(out, board, "features");
}

int cmd_info(const struct args *args)
{
	struct board board;
	int status = board_find(args, &board);

	if (status)
		return status;

	if (args->option[OPT_JSON]) {
		json_object(NULL);
		json_facts(&board);
		json_array("registers");
		print_registers(NULL, &board);
		json_end();
		json_end();
		return STATUS_OK;
	}

	print_facts(stdout, &board);
	puts("registers");
	print_registers(stdout, &board);
	return STATUS_OK;
}

/* The report has a line "part: result" or "part: result: detail" for each part. */
static void json_selftest(const struct board *board, char *report, bool passed)
{
	char *line;

	json_object(NULL);
	json_string("device", board->name);
	json_bool("passed", passed);
	json_array("parts");
	while ((line = next_word(&report, "\n"))) {
		char result[16];

		json_object(NULL);
		json_string("part", next_word(&line, ":"));
		squeeze(result, sizeof(result), next_word(&line, ":") ?: "");
		json_string("result", result);
		json_string("detail", trim(line, " "));
		json_end();
	}
	json_end();
	json_end();
}

int cmd_selftest(const struct args *args)
{
	struct board board;
	int status = board_find(args, &board), error;
	char *report;

	if (status)
		return status;

	error = board_write(&board, "selftest", "1");
	if (error && error != EIO)
		return fail("%s: cannot run the self-test: %s", board.name, strerror(error));
	report = board_read(&board, "selftest");
	if (!report)
		return fail("%s: cannot read the self-test's report: %m", board.name);

	if (args->option[OPT_JSON])
		json_selftest(&board, report, !error);
	else
		puts(report);
	return error ? STATUS_FAILED : STATUS_OK;
}

/* A file is replaced only by a whole picture. A pipe or a device is written as it is. */
static int save_picture(const char *path, const u8 *rgb, u32 width, u32 height)
{
	struct stat stat;
	bool replace = lstat(path, &stat) || S_ISREG(stat.st_mode);
	char temporary[PATH_MAX + 16];
	FILE *file;
	int status;

	if (!strcmp(path, "-") && isatty(STDOUT_FILENO))
		return refuse("a PNG is no use on a terminal: name a file");
	if (!strcmp(path, "-"))
		return write_png(stdout, "standard output", rgb, width, height);

	snprintf(temporary, sizeof(temporary), "%s.%d", path, getpid());
	file = replace ? fopen(temporary, "wx") : fopen(path, "w");
	if (!file)
		return fail("%s: %m", path);

	status = write_png(file, path, rgb, width, height);
	if (fclose(file) && !status)
		status = fail("%s: %m", path);
	if (replace && !status && rename(temporary, path))
		status = fail("%s: %m", path);
	if (replace && status)
		unlink(temporary);
	return status;
}

int cmd_screenshot(const struct args *args)
{
	struct board board;
	int status = board_find(args, &board);
	u32 width, height;
	u8 *rgb = NULL;
	FILE *frame;

	if (status)
		return status;
	frame = board_open_debugfs(&board, "frame.ppm");
	if (!frame)
		return fail("%s: a screenshot needs an emulated board, root and debugfs: %m",
			    board.name);

	if (fscanf(frame, "P6 %u %u 255", &width, &height) == 2 && getc(frame) != EOF &&
	    width && height && max(width, height) <= MAX_PICTURE_SIDE)
		rgb = calloc(height, 3 * width);
	if (rgb && fread(rgb, 3 * width, height, frame) == height)
		status = save_picture(args->word[0], rgb, width, height);
	else
		status = fail("%s: cannot read a whole frame", board.name);
	free(rgb);
	fclose(frame);
	return status;
}
