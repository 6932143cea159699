// SPDX-License-Identifier: GPL-2.0-only
/* What the two front ends share. */
#include <fcntl.h>
#include <unistd.h>

#include "display.h"

int display_open(struct display *display)
{
	const struct board *board = &display->board;
	int status;

	if (!*board->node)
		return fail("%s has no front end to show anything with", board->name);

	display->ops = strcmp(board->frontend, "drm") ? &display_fbdev : &display_kms;
	display->fd = open(board->node, O_RDWR);
	if (display->fd < 0)
		return fail("%s: %m", board->node);
	status = display->ops->open(display);
	if (status)
		close(display->fd);
	return status;
}

void display_close(struct display *display)
{
	if (display->ops->close)
		display->ops->close(display);
	close(display->fd);
}

int show_pattern(struct display *display, const struct pattern *pattern, const u32 *colors)
{
	u8 *pixels = calloc(display->height, display->width), *next = pixels;
	u32 own[PALETTE_SIZE];
	int status;

	if (!pixels)
		return fail("out of memory");
	for (u32 y = 0; y < display->height; y++)
		for (u32 x = 0; x < display->width; x++)
			*next++ = pattern->pixel(x, y, display->width, display->height);
	for (int i = 0; i < PALETTE_SIZE; i++)
		own[i] = pattern->color(i);

	status = display->ops->show(display, pixels, colors ?: own);
	free(pixels);
	return status;
}
