// SPDX-License-Identifier: GPL-2.0-only
/* Where a picture goes in VRAM. */
#include <linux/lcm.h>

#include <ramdac/board.h>

#include "picture.h"

/* Whether a frame can be held and shown from @line of VRAM. */
static bool fits(const struct ramdac *dac, const struct ramdac_setup *setup,
		 const struct ramdac_place *place, u32 line)
{
	struct ramdac_view view = place->view;

	view.y += line;
	return line + ramdac_box_height(&place->window) <=
	       round_down(ramdac_board(dac)->vram_size, 4) / view.pitch &&
	       !ramdac_check_view(dac, setup, &view);
}

static bool try_window(const struct ramdac *dac, const struct ramdac_setup *setup,
		       struct ramdac_place *place, const struct ramdac_box *window,
		       const struct ramdac_box *shown)
{
	u32 width = max_t(u32, ramdac_box_width(window), setup->mode.timing.hactive);

	place->window = *window;
	place->view.pitch = ramdac_pitch(dac, setup, width);
	place->view.x = shown->x1 - window->x1;
	place->view.y = shown->y1 - window->y1;
	return place->view.pitch && fits(dac, setup, place, 0);
}

static u32 find_second_line(const struct ramdac *dac, const struct ramdac_setup *setup,
			    const struct ramdac_place *place)
{
	u32 line = ramdac_board(dac)->vram_size / place->view.pitch / 2, x_step, y_step;

	ramdac_pan_steps(dac, setup, place->view.pitch, &x_step, &y_step);
	if (!y_step)
		return 0;

	/* The two frames share no word. */
	if (place->view.pitch % 4)
		y_step = lcm(y_step, 4);
	line = rounddown(line, y_step);
	if (line < ramdac_box_height(&place->window) || !fits(dac, setup, place, line))
		return 0;
	return line;
}

/**
 * ramdac_find_place() - find room for a picture in VRAM
 * @dac: the DAC
 * @setup: the mode
 * @whole: all of the picture
 * @shown: the part of it that is to fill the screen
 * @zoom: how many times each pixel of that part is repeated
 * @place: the result
 *
 * VRAM holds the whole picture if it can, so that pan and zoom only change the view. Otherwise
 * it holds the part that shows. If there is room, its upper half holds a second frame.
 *
 * Return: 0, or -EINVAL if the board cannot scan that part out.
 */
int ramdac_find_place(const struct ramdac *dac, const struct ramdac_setup *setup,
		      const struct ramdac_box *whole, const struct ramdac_box *shown, u32 zoom,
		      struct ramdac_place *place)
{
	place->view.zoom = zoom;
	if (!try_window(dac, setup, place, whole, shown) &&
	    !try_window(dac, setup, place, shown, shown))
		return -EINVAL;
	place->second_line = find_second_line(dac, setup, place);
	return 0;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_find_place);
