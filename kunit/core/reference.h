/* SPDX-License-Identifier: GPL-2.0-only */
/* The picture that was asked for, worked out with no code from a driver or a model. */
#ifndef RAMDAC_TEST_REFERENCE_H
#define RAMDAC_TEST_REFERENCE_H

#include <ramdac/board.h>

/**
 * struct reference - all that decides the picture; colors are 0xRRGGBB
 * @board: for its memories and wiring
 * @color_mask: the bits of a color that the chip keeps
 * @four_bit: its four bits span the full range
 * @gray: there is one gun
 * @pads_with_zeros: true color is neither widened nor masked
 * @pan_drags_overlay: the pixel pan moves the overlay too
 * @cursor_on_overlay: the cursor drives the overlay inputs
 * @mode: the mode
 * @mux: pixels in a load
 * @view: the part of VRAM that shows
 * @dark: the picture is blanked
 * @colors: palette, overlay colors and cursor colors
 * @cursor: the cursor's shape
 * @cursor_x: its left edge
 * @cursor_y: its top edge
 * @cursor_visible: it shows
 * @controls: masks, modes and the crosshair
 * @planes_hidden: blinking planes are in their hidden phase
 * @cursor_hidden: a blinking cursor is
 */
struct reference {
	const struct ramdac_board *board;
	u32 color_mask;
	bool four_bit;
	bool gray;
	bool pads_with_zeros;
	bool pan_drags_overlay;
	bool cursor_on_overlay;

	struct ramdac_mode mode;
	unsigned int mux;
	struct ramdac_view view;
	bool dark;
	u32 colors[RAMDAC_RAM_CURSOR][RAMDAC_PALETTE_SIZE];
	struct ramdac_cursor_image cursor;
	int cursor_x;
	int cursor_y;
	bool cursor_visible;
	struct ramdac_controls controls;
	bool planes_hidden;
	bool cursor_hidden;
};

void reference_init(struct reference *ref, const struct ramdac_board *board);
u32 reference_color(const struct reference *ref, enum ramdac_ram ram, unsigned int entry);
u32 reference_pixel(const struct reference *ref, unsigned int x, unsigned int y);

#endif
