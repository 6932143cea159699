// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>

#include "reference.h"

#define CROSSING	31

void reference_init(struct reference *ref, const struct ramdac_board *board)
{
	const struct ramdac_chip *chip = board->chip;

	*ref = (struct reference){
		.board = board,
		.color_mask = board->wiring.six_bit ? 0xfcfcfc : 0xffffff,
		.four_bit = chip == &ramdac_bt451,
		.gray = chip == &ramdac_bt457 && !board->wiring.gang,
		.pads_with_zeros = chip == &ramdac_bt481a,
		.pan_drags_overlay = chip == &ramdac_bt468,
		.cursor_on_overlay = board->cursor.size && chip != &ramdac_bt445,
		.controls = {
			.read_mask = 0xff,
			.overlay_read_mask = BIT(board->wiring.overlay_bits) - 1,
			.sync_guns = board->wiring.sync_guns,
			.pedestal = board->wiring.pedestal || board->wiring.setup_high,
			.crosshair.thickness = 1,
		},
	};
}

/* An entry as the monitor gets it. */
u32 reference_color(const struct reference *ref, enum ramdac_ram ram, unsigned int entry)
{
	u32 color = ref->colors[ram][entry];

	/* The luma of Rec. 601, in 256ths. */
	if (ref->gray)
		return (77 * (color >> 16) + 150 * (u8)(color >> 8) + 29 * (u8)color + 128) /
		       256 * 0x010101;
	if (ref->four_bit)
		return (color >> 4 & 0x0f0f0f) * 0x11;

	return color & ref->color_mask;
}

static u32 vram_pixel(const struct reference *ref, unsigned int x, unsigned int y)
{
	const struct ramdac_view *view = &ref->view;
	const u8 *line = ref->board->vram.vaddr + (view->y + y / view->zoom) * view->pitch;
	unsigned int bpp = ref->mode.format.bpp;
	unsigned int first = (view->x + x / view->zoom) * bpp;
	u32 value = 0;

	if (bpp % 8) {
		for (unsigned int bit = first; bit < first + bpp; bit++)
			value = value * 2 + ((line[bit / 8] >> (7 - bit % 8)) & 1);
	} else {
		for (unsigned int bit = 0; bit < bpp; bit += 8)
			value |= (u32)line[(first + bit) / 8] << bit;
	}

	return value;
}

static u8 field_of(u32 pixel, struct ramdac_field field)
{
	return field.width ? (pixel >> field.shift) & (BIT(field.width) - 1) : 0;
}

static u8 widen(u8 value, unsigned int width)
{
	u32 wide = 0;

	for (int shift = 16 - width; shift >= 0; shift -= width)
		wide |= value << shift;

	return wide >> 8;
}

static u8 lit_planes(const struct reference *ref)
{
	return ref->controls.read_mask & ~(ref->planes_hidden ? ref->controls.blink_mask : 0);
}

static u32 picture_color(const struct reference *ref, u32 pixel, bool underlay)
{
	const struct ramdac_format *format = &ref->mode.format;
	const struct ramdac_field fields[] = { format->blue, format->green, format->red };
	enum ramdac_lookup lookup = ref->mode.lookup;
	u8 selector = field_of(pixel, format->selector);
	u32 color = 0;

	if (lookup == RAMDAC_LOOKUP_NONE && selector & lit_planes(ref))
		return reference_color(ref, RAMDAC_RAM_PALETTE, selector & lit_planes(ref));
	if (lookup == RAMDAC_LOOKUP_RAMP && selector)
		lookup = RAMDAC_LOOKUP_NONE;

	for (unsigned int gun = 0; gun < ARRAY_SIZE(fields); gun++) {
		u8 level = field_of(pixel, fields[gun]);

		if (lookup == RAMDAC_LOOKUP_NONE && ref->pads_with_zeros)
			level <<= 8 - fields[gun].width;
		else if (lookup == RAMDAC_LOOKUP_INDEX)
			level &= lit_planes(ref);
		else
			level = widen(level, fields[gun].width) & lit_planes(ref);

		/* Each chip of a gang decides by its own byte. */
		if (underlay && !level)
			level = reference_color(ref, RAMDAC_RAM_OVERLAY, 0) >> (8 * gun);
		else if (lookup != RAMDAC_LOOKUP_NONE)
			level = reference_color(ref, RAMDAC_RAM_PALETTE, level) >> (8 * gun);
		color |= level << (8 * gun);
	}

	return color & ref->color_mask;
}

static bool inside(s64 point, s64 start, unsigned int length)
{
	return point >= start && point < start + length;
}

static bool in_window(const struct reference *ref, s64 x, s64 y)
{
	const struct ramdac_crosshair *hair = &ref->controls.crosshair;

	if (!inside(x, 0, ref->mode.timing.hactive) || !inside(y, 0, ref->mode.timing.vactive))
		return false;

	return !hair->window_width || (inside(x, hair->window_x, hair->window_width) &&
				       inside(y, hair->window_y, hair->window_height));
}

static unsigned int crosshair_slot(const struct reference *ref, unsigned int x, unsigned int y)
{
	const struct ramdac_crosshair *hair = &ref->controls.crosshair;
	s64 cross_x = ref->cursor_visible ? (s64)ref->cursor_x + CROSSING : hair->x;
	s64 cross_y = ref->cursor_visible ? (s64)ref->cursor_y + CROSSING : hair->y;

	if (!hair->slot || !in_window(ref, cross_x, cross_y) || !in_window(ref, x, y))
		return 0;
	if (inside(x, cross_x - hair->thickness / 2, hair->thickness) ||
	    inside(y, cross_y - hair->thickness / 2, hair->thickness))
		return hair->slot;

	return 0;
}

static unsigned int cursor_slot(const struct reference *ref, unsigned int x, unsigned int y)
{
	unsigned int slot = 0, hair = crosshair_slot(ref, x, y);

	if (ref->controls.cursor_blink && ref->cursor_hidden)
		return 0;

	if (ref->cursor_visible && inside(x, ref->cursor_x, RAMDAC_CURSOR_SIZE) &&
	    inside(y, ref->cursor_y, RAMDAC_CURSOR_SIZE))
		slot = ramdac_cursor_pixel(&ref->cursor, x - ref->cursor_x, y - ref->cursor_y);
	if (slot == 1 && (ref->controls.cursor_two_color || ref->cursor_on_overlay))
		slot = 0;

	return ref->controls.crosshair.merge_or ? slot | hair : slot ^ hair;
}

static u8 overlay_byte(const struct reference *ref, unsigned int x, unsigned int y)
{
	const struct ramdac_board *board = ref->board;

	/* Command register B lets the overlay into true color, and a low 6/8 pin voids it. */
	if (!board->wiring.overlay_bits ||
	    (board->wiring.six_bit && ref->mode.lookup == RAMDAC_LOOKUP_NONE))
		return 0;

	return ((const u8 *)board->overlay.vaddr)[y * board->overlay_pitch + x];
}

/* Slots 2 and 3 stand on overlay entries 1 and 3, and both planes are steadily on meanwhile. */
static bool borrowed_color(const struct reference *ref, unsigned int slot, u8 overlay, u32 *color)
{
	u8 entry = slot ? 2 * slot - 3 : overlay & (BIT(ref->board->wiring.overlay_bits) - 1);

	if (entry & 1)
		*color = reference_color(ref, RAMDAC_RAM_CURSOR_COLORS, (entry + 3) / 2);
	else
		*color = reference_color(ref, RAMDAC_RAM_OVERLAY, entry);

	return entry || ref->controls.overlay_mode == RAMDAC_OVERLAY_OPAQUE;
}

static unsigned int pixel_pan(const struct reference *ref)
{
	return ref->view.x % ref->mux * ref->view.zoom;
}

/* The underlay is panned with the picture. */
static bool has_underlay(const struct reference *ref, unsigned int x, unsigned int y)
{
	return ref->controls.overlay_mode == RAMDAC_OVERLAY_UNDERLAY &&
	       overlay_byte(ref, x + pixel_pan(ref), y) & RAMDAC_OVERLAY_ENABLE;
}

static bool overlay_color(const struct reference *ref, unsigned int x, unsigned int y, u32 *color)
{
	const struct ramdac_controls *controls = &ref->controls;
	u8 overlay = overlay_byte(ref, x + (ref->pan_drags_overlay ? pixel_pan(ref) : 0), y);
	u8 entry = overlay & controls->overlay_read_mask;

	if (ref->planes_hidden)
		entry &= ~controls->overlay_blink_mask;
	*color = reference_color(ref, RAMDAC_RAM_OVERLAY, entry);

	switch (controls->overlay_mode) {
	case RAMDAC_OVERLAY_OPAQUE:
		return true;
	case RAMDAC_OVERLAY_KEYED:
		return overlay & RAMDAC_OVERLAY_ENABLE;
	default:
		return entry;
	}
}

/* Line @y is the mode's, not the raster's. */
u32 reference_pixel(const struct reference *ref, unsigned int x, unsigned int y)
{
	unsigned int slot;
	u32 color;

	if (ref->dark)
		return 0;

	slot = cursor_slot(ref, x, y);
	if (ref->cursor_on_overlay && ref->cursor_visible) {
		if (borrowed_color(ref, slot, overlay_byte(ref, x, y), &color))
			return color;
	} else if (slot) {
		return reference_color(ref, RAMDAC_RAM_CURSOR_COLORS, slot);
	} else if (overlay_color(ref, x, y, &color)) {
		return color;
	}

	return picture_color(ref, vram_pixel(ref, x, y), has_underlay(ref, x, y));
}
