// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <glob.h>
#include <unistd.h>

#include "board.h"

#define CLASS	"/sys/class/ramdac"
#define DEBUGFS	"/sys/kernel/debug/ramdac"

static int open_attribute(const struct board *board, const char *attribute, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), CLASS "/%s/%s", board->name, attribute);
	return open(path, flags);
}

char *board_read(const struct board *board, const char *attribute)
{
	static char text[BOARD_TEXT_SIZE + 1];
	int fd = open_attribute(board, attribute, O_RDONLY);
	ssize_t length;

	if (fd < 0)
		return NULL;
	length = read(fd, text, BOARD_TEXT_SIZE);
	close(fd);
	if (length < 0)
		return NULL;
	text[length] = '\0';
	return trim(text, "\n");
}

int board_write(const struct board *board, const char *attribute, const char *value)
{
	int fd = open_attribute(board, attribute, O_WRONLY);
	int error = fd < 0 || write(fd, value, strlen(value)) < 0 ? errno : 0;

	if (fd >= 0)
		close(fd);
	return error;
}

int board_read_palette(const struct board *board, struct palette *palette)
{
	char *rest = board_read(board, "palette"), *word;

	if (!rest)
		return fail("%s: cannot read the palette: %m", board->name);
	for (palette->count = 0; palette->count < PALETTE_SIZE; palette->count++) {
		word = next_word(&rest, "\n");
		if (!word || !parse_color(word, &palette->colors[palette->count]))
			return fail("%s: the driver's palette file is malformed", board->name);
	}
	return STATUS_OK;
}

FILE *board_open_debugfs(const struct board *board, const char *file)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), DEBUGFS "/%s/%s", board->name, file);
	return fopen(path, "r");
}

static void find_node(struct board *board)
{
	bool kms = !strcmp(board->frontend, "drm");
	char pattern[PATH_MAX];
	glob_t found;
	int length;

	length = snprintf(pattern, sizeof(pattern), CLASS "/%s/", board->name);
	snprintf(pattern + length, sizeof(pattern) - length, "device/ramdac-*/%s",
		 kms ? "drm/card*" : "graphics/fb*");
	if (glob(pattern, 0, NULL, &found))
		return;

	snprintf(board->node, sizeof(board->node), "/dev/%s%s", kms ? "dri/" : "",
		 basename(found.gl_pathv[0]));
	*strrchr(found.gl_pathv[0], '/') = '\0';
	*strrchr(found.gl_pathv[0], '/') = '\0';
	snprintf(board->frontend_dir, sizeof(board->frontend_dir), "%s",
		 found.gl_pathv[0] + length);
	globfree(&found);
}

bool board_at(unsigned int index, struct board *board)
{
	glob_t found;

	*board = (struct board){};
	if (glob(CLASS "/*", 0, NULL, &found))
		return false;
	if (index < found.gl_pathc)
		snprintf(board->name, sizeof(board->name), "%s", basename(found.gl_pathv[index]));
	globfree(&found);
	if (!*board->name)
		return false;

	snprintf(board->chip, sizeof(board->chip), "%s", board_read(board, "chip") ?: "");
	snprintf(board->frontend, sizeof(board->frontend), "%s",
		 board_read(board, "frontend") ?: "none");
	find_node(board);
	return true;
}

int board_find(const struct args *args, struct board *board)
{
	const char *wanted = args->option[OPT_DEVICE];
	struct board second;

	if (!board_at(0, board))
		return fail("there is no board: is a board's module, or ramdac-emu, loaded?");
	if (!wanted && board_at(1, &second))
		return refuse("there are several boards: pick one from 'list' with --device");
	if (!wanted)
		return STATUS_OK;

	for (unsigned int i = 0; board_at(i, board); i++)
		if (!strcmp(wanted, board->name) ||
		    (*board->node && !strcmp(basename(wanted), basename(board->node))))
			return STATUS_OK;
	return refuse("there is no board '%s': see 'ramdacctl list'", wanted);
}
