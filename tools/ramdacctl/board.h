/* SPDX-License-Identifier: GPL-2.0-only */
/* Boards, as sysfs and debugfs show them. */
#ifndef RAMDACCTL_BOARD_H
#define RAMDACCTL_BOARD_H

#include "formats.h"

#define BOARD_TEXT_SIZE	4096

/**
 * struct board - a board that the driver has
 * @name: its directory in /sys/class/ramdac
 * @chip: its chip
 * @frontend: "drm", "fbdev" or "none"
 * @node: the front end's file in /dev, or ""
 * @frontend_dir: the front end's directory, relative to the board's
 */
struct board {
	char name[NAME_MAX + 1];
	char chip[16];
	char frontend[16];
	char node[64];
	char frontend_dir[64];
};

/* Fills in the board at @index, counted from 0; false past the last. */
bool board_at(unsigned int index, struct board *board);
/* The one that --device names, or else the only one. */
int board_find(const struct args *args, struct board *board);

/* An attribute without its last newline, or NULL. It is good until the next call. */
char *board_read(const struct board *board, const char *attribute);
/* Prints nothing, and returns 0 or an errno. */
int board_write(const struct board *board, const char *attribute, const char *value);
int board_read_palette(const struct board *board, struct palette *palette);
/* NULL with errno set if it cannot be read. */
FILE *board_open_debugfs(const struct board *board, const char *file);

#endif
