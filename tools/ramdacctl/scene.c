// SPDX-License-Identifier: GPL-2.0-only
#include "scene.h"

#define STEP_MS		50
#define FLASH_MS	500
#define SLEEP_MS	8000
/* Not a multiple of four, where the cgthree's runs of colors start. */
#define FLASHING_ENTRY	102

static int show_cycle(struct display *display)
{
	int status = show_pattern(display, &pattern_swatches, NULL);
	u32 colors[PALETTE_SIZE];

	for (u8 step = 1; !status && hold_wait(STEP_MS); step++) {
		for (int i = 0; i < PALETTE_SIZE; i++)
			colors[i] = pattern_swatches.color(i - step);
		status = display->ops->set_colors(display, colors, 0, PALETTE_SIZE);
	}
	return status;
}

static int show_entry(struct display *display)
{
	int status = show_pattern(display, &pattern_swatches, NULL);

	for (u32 color = 0xffffff; !status && hold_wait(FLASH_MS); color ^= 0xffffff)
		status = display->ops->set_colors(display, &color, FLASHING_ENTRY, 1);
	return status;
}

static int place_square_cursor(struct display *display, int x, int y)
{
	struct cursor cursor = { .colors = { 0xff0000, 0x000000, 0xffffff } };

	for (int row = 0; row < TARGET_SIZE; row++)
		memset(cursor.pixels[row], 2, TARGET_SIZE);
	return display->ops->show_cursor(display, &cursor, x, y);
}

static int show_square_cursor(struct display *display, const struct pattern *behind, int at)
{
	return show_pattern(display, behind, NULL) ?: place_square_cursor(display, at, at);
}

static int show_target(struct display *display)
{
	return show_square_cursor(display, &pattern_target, TARGET_AT);
}

static int show_corner(struct display *display)
{
	return show_square_cursor(display, &pattern_gray, -TARGET_SIZE / 2);
}

/* The cursor steps a pixel at a time, between the square's left edge and three pixels past it. */
static int show_steps(struct display *display)
{
	int status = show_target(display);

	for (int step = 1; !status && hold_wait(FLASH_MS); step++)
		status = place_square_cursor(display, TARGET_AT + step % 4, TARGET_AT);
	return status;
}

/* A check of the DAC's true color shows nothing unless the pixels reach it in that depth. */
static int show_true_color(struct display *display, u32 depth)
{
	u32 bits = 0;
	int status;

	if (display->ops != &display_fbdev)
		return fail("this picture needs the fbdev front end");
	display->depth = depth;
	status = show_pattern(display, pattern_find("bars"), NULL);
	if (status)
		return status;
	if (sscanf(board_read(&display->board, "mode") ?: "", "%*s %u", &bits) != 1 ||
	    bits != DIV_ROUND_UP(depth, 8) * 8)
		return fail("the board does not have %u bits in this mode: try 640x480", depth);
	return STATUS_OK;
}

static int show_sleep(struct display *display)
{
	int status = show_pattern(display, pattern_find("bars"), NULL) ?:
		     display->ops->sleep(display, true);

	if (status)
		return status;
	hold_wait(SLEEP_MS);
	return display->ops->sleep(display, false);
}

int scene_show(struct display *display, const char *name)
{
	static const struct {
		const char *name;
		int (*show)(struct display *display);
	} scenes[] = {
		{ "cycle", show_cycle },
		{ "entry", show_entry },
		{ "target", show_target },
		{ "corner", show_corner },
		{ "steps", show_steps },
		{ "sleep", show_sleep },
	};
	const struct pattern *pattern = pattern_find(name);
	u32 depth;

	if (sscanf(name, "depth%u", &depth) == 1)
		return show_true_color(display, depth);
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++)
		if (!strcmp(name, scenes[i].name))
			return scenes[i].show(display);
	return pattern ? show_pattern(display, pattern, NULL) : fail("there is no scene %s", name);
}
