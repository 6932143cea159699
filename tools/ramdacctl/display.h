/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's screen, through whichever front end it has. */
#ifndef RAMDACCTL_DISPLAY_H
#define RAMDACCTL_DISPLAY_H

#include "board.h"
#include "pattern.h"

struct display;

/**
 * struct display_ops - a front end
 * @keeps_colors: colors outlast the program, and apply to whatever is on the screen
 * @open: learn the size, and change nothing
 * @show: take the screen and show a byte for each pixel, in these 256 colors
 * @borrow_colors: with @keeps_colors, in place of @show: have @close put the colors back
 * @set_colors: change some of the colors
 * @show_cursor: after @show; @x and @y are the top left corner
 * @sleep: after @show; switch picture and sync off, or on again
 * @close: give the screen back as @show found it
 */
struct display_ops {
	bool keeps_colors;
	int (*open)(struct display *display);
	int (*show)(struct display *display, const u8 *pixels, const u32 *colors);
	int (*borrow_colors)(struct display *display);
	int (*set_colors)(struct display *display, const u32 *colors, unsigned int first,
			  unsigned int count);
	int (*show_cursor)(struct display *display, const struct cursor *cursor, int x, int y);
	int (*sleep)(struct display *display, bool asleep);
	void (*close)(struct display *display);
};

/**
 * struct display - an open screen. A process has one at most.
 * @board: whose
 * @ops: its front end
 * @fd: its device file
 * @width: in pixels
 * @height: likewise
 * @depth: set by the caller to have @ops show true color of 15, 16 or 24 bits; 0 for a palette
 */
struct display {
	struct board board;
	const struct display_ops *ops;
	int fd;
	u32 width;
	u32 height;
	u32 depth;
};

extern const struct display_ops display_fbdev, display_kms;

/* The caller has filled in @display->board. */
int display_open(struct display *display);
void display_close(struct display *display);
/* In @colors, or in its own if that is NULL. */
int show_pattern(struct display *display, const struct pattern *pattern, const u32 *colors);

/* Holding: from hold_begin() on, signals wait for hold_wait(), so that cleaning up always runs. */
int hold_begin(const struct args *args);
void hold_announce(const char *what);
/* False once a key, a signal or --time ends the hold. With @ms below 0 it waits for that. */
bool hold_wait(int ms);
/* Whether there is a terminal to ask at. If so, a whole line counts as a key from now on. */
bool hold_listen_to_lines(void);
/* Waits for a line. False after a signal or at the end of the input. */
bool hold_read_line(char *line, size_t size);
void hold_end(void);

#endif
