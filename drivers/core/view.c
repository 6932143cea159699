// SPDX-License-Identifier: GPL-2.0-only
/* Splits a place in VRAM into the board's scan-out base and the chip's pan. Pure. */
#include <linux/export.h>
#include <linux/gcd.h>
#include <linux/lcm.h>
#include <linux/math.h>

#include "core.h"

static u32 pixels_in(const struct ramdac_setup *setup, u32 bytes)
{
	return bytes * BITS_PER_BYTE / setup->mode.format.bpp;
}

static u32 bank_size(const struct ramdac *dac)
{
	return dac->hw.board->vram_size / (dac->hw.wiring.two_banks ? 2 : 1);
}

static u32 pitch_step(const struct ramdac_board *board, const struct ramdac_setup *setup)
{
	u32 bits = board->pitch_align * setup->mode.format.bpp;

	return lcm_not_zero(setup->load_bytes, DIV_ROUND_UP(bits, BITS_PER_BYTE));
}

/**
 * ramdac_pitch() - the pitch for a picture of some width
 * @dac: the DAC
 * @setup: a checked mode
 * @width: pixels in a line of VRAM, at least as many as are to be shown
 *
 * Context: any.
 * Return: the least pitch that the board can scan and that holds @width, in
 * bytes, or 0 if there is none.
 */
u32 ramdac_pitch(const struct ramdac *dac, const struct ramdac_setup *setup, u32 width)
{
	const struct ramdac_board *board = dac->hw.board;
	u32 bpp = setup->mode.format.bpp;
	u32 needed, pitch;

	if (!width || width > (board->max_width ?: U16_MAX))
		return 0;
	needed = DIV_ROUND_UP(width * bpp, BITS_PER_BYTE);

	if (board->pitch) {
		pitch = board->pitch;
	} else if (board->max_pitch) {
		pitch = roundup(needed, pitch_step(board, setup));
		if (pitch > board->max_pitch)
			return 0;
	} else {
		pitch = setup->mode.timing.hactive * bpp / BITS_PER_BYTE;
	}
	return pitch >= needed && !(pitch % setup->load_bytes) ? pitch : 0;
}
EXPORT_SYMBOL_GPL(ramdac_pitch);

struct ramdac_placement ramdac_place_view(const struct ramdac *dac,
					  const struct ramdac_setup *setup,
					  const struct ramdac_view *view)
{
	u32 load_pixels = pixels_in(setup, setup->load_bytes);
	u32 offset = view->y * view->pitch + view->x / load_pixels * setup->load_bytes;

	return (struct ramdac_placement){
		.scanout = {
			.base = offset % bank_size(dac),
			.pitch = view->pitch,
			.zoom = view->zoom,
		},
		/* The chip pans by clock periods, whatever the zoom. */
		.pan = view->x % load_pixels * view->zoom,
		.bank = offset / bank_size(dac),
	};
}

static bool pitch_is_possible(const struct ramdac *dac, const struct ramdac_setup *setup,
			      u32 pitch)
{
	const struct ramdac_board *board = dac->hw.board;

	if (board->pitch || !board->max_pitch)
		return pitch && pitch == ramdac_pitch(dac, setup, 1);
	return pitch && pitch <= board->max_pitch && !(pitch % pitch_step(board, setup)) &&
	       (!board->max_width || pixels_in(setup, pitch) <= board->max_width);
}

/**
 * ramdac_check_view() - decide whether a part of VRAM can be shown
 * @dac: the DAC
 * @setup: a checked mode
 * @view: the part. It covers the mode's size divided by the zoom, rounded up.
 *
 * Context: any.
 * Return: 0; -ENOSPC if it runs off the end of a line or of VRAM; -EINVAL for
 * a pitch, zoom or starting point that the hardware cannot do.
 */
int ramdac_check_view(const struct ramdac *dac, const struct ramdac_setup *setup,
		      const struct ramdac_view *view)
{
	const struct ramdac_board *board = dac->hw.board;
	const struct videomode *vm = &setup->mode.timing;
	struct ramdac_placement place;
	u32 width, lines;

	if (!view->zoom || view->zoom > setup->max_zoom ||
	    !pitch_is_possible(dac, setup, view->pitch))
		return -EINVAL;

	width = DIV_ROUND_UP(vm->hactive, view->zoom);
	lines = DIV_ROUND_UP(vm->vactive, view->zoom);
	if ((u64)view->x + width > pixels_in(setup, view->pitch) ||
	    (u64)view->y + lines > board->vram_size / view->pitch)
		return -ENOSPC;

	place = ramdac_place_view(dac, setup, view);
	if (place.scanout.base / view->pitch + lines > bank_size(dac) / view->pitch)
		return -ENOSPC;
	if (place.pan > setup->max_pan || (place.scanout.base && !board->ops->set_scanout) ||
	    place.scanout.base % (board->base_align ?: 1))
		return -EINVAL;
	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_check_view);

/**
 * ramdac_pan_steps() - how finely a view can be moved when it is not zoomed
 * @dac: the DAC
 * @setup: a checked mode
 * @pitch: the view's pitch
 * @x_step: set to the step across, in pixels, or to 0 if it cannot move
 * @y_step: set to the step down, likewise
 *
 * Context: any.
 */
void ramdac_pan_steps(const struct ramdac *dac, const struct ramdac_setup *setup, u32 pitch,
		      u32 *x_step, u32 *y_step)
{
	const struct ramdac_board *board = dac->hw.board;
	u32 align = lcm(board->base_align ?: 1, setup->load_bytes);

	if (!board->ops->set_scanout) {
		*x_step = 0;
		*y_step = dac->hw.wiring.two_banks ? bank_size(dac) / pitch : 0;
		return;
	}

	*x_step = pixels_in(setup, align);
	if (*x_step <= setup->max_pan + 1)
		*x_step = 1;
	*y_step = align / gcd(align, pitch);
}
EXPORT_SYMBOL_GPL(ramdac_pan_steps);

/**
 * ramdac_overlay_shift() - how far a view drags the overlay with it
 * @dac: the DAC
 * @setup: a checked mode
 * @view: a checked view
 *
 * Context: any.
 * Return: the column of overlay memory that shows at the screen's left edge.
 */
u32 ramdac_overlay_shift(const struct ramdac *dac, const struct ramdac_setup *setup,
			 const struct ramdac_view *view)
{
	return dac->hw.chip->pan_drags ? ramdac_place_view(dac, setup, view).pan : 0;
}
EXPORT_SYMBOL_GPL(ramdac_overlay_shift);
