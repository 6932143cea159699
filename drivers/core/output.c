// SPDX-License-Identifier: GPL-2.0-only
/*
 * Derives what the chip should hold from what was asked for. Blanking, tests
 * and software blink override the request here without changing it, so nothing
 * has to be saved for them.
 */
#include <linux/bitops.h>
#include <linux/minmax.h>

#include "core.h"

/* Every pixel shows entry 0: for a test, or to blank a board that cannot. */
static bool is_flat(const struct ramdac *dac)
{
	return (dac->test.active && !dac->test.lit_pair) ||
	       (dac->request.power != RAMDAC_POWER_ON && !ramdac_board_ops(dac)->set_power);
}

/*
 * The blink counters of a gang are not in step, so its guns would blink apart. A chip that
 * misjudges the retrace would flicker, or stand still.
 */
static bool planes_blink_in_software(const struct ramdac *dac)
{
	return dac->hw.wiring.gang || dac->hw.setup.misjudges_retrace;
}

static bool cursor_blinks_in_software(const struct ramdac *dac)
{
	return planes_blink_in_software(dac) || dac->cursor_home != RAMDAC_CURSOR_IN_CHIP;
}

bool ramdac_blinks_in_software(const struct ramdac *dac)
{
	const struct ramdac_controls *controls = &dac->request.controls;

	return (planes_blink_in_software(dac) &&
		(controls->blink_mask || controls->overlay_blink_mask)) ||
	       (cursor_blinks_in_software(dac) && controls->cursor_blink);
}

bool ramdac_blink_hidden(const struct ramdac *dac)
{
	static const struct {
		u8 shown, period;
	} frames[] = {
		[RAMDAC_BLINK_16_48] = { 16, 64 },
		[RAMDAC_BLINK_16_16] = { 16, 32 },
		[RAMDAC_BLINK_32_32] = { 32, 64 },
		[RAMDAC_BLINK_64_64] = { 64, 128 },
	};
	enum ramdac_blink_rate rate = dac->request.controls.blink_rate;

	return dac->frames % frames[rate].period >= frames[rate].shown;
}

static bool overlay_is_borrowed(const struct ramdac *dac)
{
	return dac->cursor_home == RAMDAC_CURSOR_IN_OVERLAY &&
	       (dac->request.cursor_visible || !dac->hw.caps.overlay_bits);
}

static void compose_view(const struct ramdac *dac, struct ramdac_output *out)
{
	const struct ramdac_view *view = &dac->request.view;
	const struct ramdac_hw *hw = &dac->hw;
	struct ramdac_placement place = ramdac_place_view(dac, &hw->setup, view);

	out->view.pan = place.pan;
	out->view.zoom = view->zoom;
	out->view.bank = place.bank;
	out->view.first_port = view->y * hw->wiring.interleave % hw->setup.mux;
}

static void compose_controls(const struct ramdac *dac, struct ramdac_output *out)
{
	const struct ramdac_controls *controls = &dac->request.controls;
	enum ramdac_power power = dac->request.power;

	out->controls.flat = is_flat(dac);
	out->controls.asleep = power == RAMDAC_POWER_OFF;
	out->controls.blink_rate = controls->blink_rate;
	out->controls.pedestal = controls->pedestal;
	out->controls.pll_from_blank = controls->pll_from_blank;
	out->controls.cursor_two_color = controls->cursor_two_color;
	if (power <= RAMDAC_POWER_BLANK)
		out->controls.sync_guns = controls->sync_guns;
	if (!out->controls.flat && !dac->test.active)
		out->controls.overlay_mode = controls->overlay_mode;
}

static void compose_masks(const struct ramdac *dac, struct ramdac_output *out)
{
	const struct ramdac_controls *controls = &dac->request.controls;
	const struct ramdac_board_cursor *cursor = &dac->hw.board->cursor;

	out->masks.read = dac->palette_on_board ? 0xff : controls->read_mask;
	out->masks.overlay_read = controls->overlay_read_mask;

	if (!planes_blink_in_software(dac)) {
		out->masks.blink = controls->blink_mask & controls->read_mask;
		out->masks.overlay_blink = controls->overlay_blink_mask &
					   controls->overlay_read_mask;
	} else if (ramdac_blink_hidden(dac)) {
		out->masks.read &= ~controls->blink_mask;
		out->masks.overlay_read &= ~controls->overlay_blink_mask;
	}

	if (overlay_is_borrowed(dac)) {
		u8 planes = cursor->entry[1] | cursor->entry[2] | cursor->entry[3];

		out->masks.overlay_read |= planes;
		out->masks.overlay_blink &= ~planes;
	}
}

static bool spans(int start, int length, int point)
{
	return point >= start && point < start + length;
}

static bool crosshair_may_show(const struct ramdac *dac, int x, int y)
{
	const struct ramdac_crosshair *crosshair = &dac->request.controls.crosshair;
	const struct videomode *vm = &dac->hw.setup.mode.timing;

	if (!crosshair->slot || !spans(0, vm->hactive, x) || !spans(0, vm->vactive, y))
		return false;
	return !crosshair->window_width ||
	       (spans(crosshair->window_x, crosshair->window_width, x) &&
		spans(crosshair->window_y, crosshair->window_height, y));
}

static void place_cursor(const struct ramdac *dac, struct ramdac_output *out, int x, int y)
{
	const struct videomode *vm = &dac->hw.setup.mode.timing;
	int size = dac->hw.caps.cursor_size;

	out->position.parked = dac->cursor_parked || !spans(1 - size, vm->hactive + size - 1, x) ||
			       !spans(1 - size, vm->vactive + size - 1, y);
	out->position.x = 0;
	out->position.y = 0;
	if (out->position.parked)
		return;

	out->position.x = x + (dac->hw.chip->pan_drags ? out->view.pan : 0);
	out->position.y = y;
}

static void compose_cursor(const struct ramdac *dac, struct ramdac_output *out)
{
	const struct ramdac_request *request = &dac->request;
	const struct ramdac_crosshair *crosshair = &request->controls.crosshair;
	int x = request->cursor_x, y = request->cursor_y;

	if (!request->cursor_visible) {
		if (!crosshair->slot)
			return;
		x = crosshair->x - RAMDAC_CURSOR_CENTER;
		y = crosshair->y - RAMDAC_CURSOR_CENTER;
	}
	place_cursor(dac, out, x, y);

	if (request->controls.cursor_blink) {
		if (!cursor_blinks_in_software(dac))
			out->cursor.blink = true;
		else if (ramdac_blink_hidden(dac))
			return;
	}

	out->cursor.shown = request->cursor_visible;
	if (!out->position.parked &&
	    crosshair_may_show(dac, x + RAMDAC_CURSOR_CENTER, y + RAMDAC_CURSOR_CENTER)) {
		out->cursor.crosshair_slot = crosshair->slot;
		out->cursor.crosshair_thickness = crosshair->thickness;
		out->cursor.crosshair_or = crosshair->merge_or;
	}
}

static void compose_window(const struct ramdac *dac, struct ramdac_output *out)
{
	const struct ramdac_crosshair *crosshair = &dac->request.controls.crosshair;

	if (!crosshair->window_width)
		return;
	out->window.x = crosshair->window_x + (dac->hw.chip->pan_drags ? out->view.pan : 0);
	out->window.y = crosshair->window_y;
	out->window.width = crosshair->window_width;
	out->window.height = crosshair->window_height;
}

static void compose_test(const struct ramdac *dac, struct ramdac_output *out)
{
	const struct videomode *vm = &dac->hw.setup.mode.timing;

	if (!out->controls.flat)
		out->masks.read = 0xff;
	if (BIT(out->probe) & RAMDAC_PROBES_LEVELS && dac->hw.chip->probe_needs_cursor) {
		/*
		 * The cursor strobes the comparator, so put it at the right edge, where
		 * the outputs are steady.
		 */
		place_cursor(dac, out, vm->hactive - RAMDAC_CURSOR_SIZE, 0);
		out->cursor.shown = true;
	}
}

void ramdac_compose(const struct ramdac *dac, struct ramdac_output *out)
{
	/* Groups are compared as memory, padding included. */
	memset(out, 0, sizeof(*out));

	out->probe = dac->test.readout;
	out->phase = dac->test.phase;
	compose_view(dac, out);
	compose_controls(dac, out);
	compose_window(dac, out);

	/* While cursor and crosshair are hidden, do not spend bus cycles on their position. */
	out->position.x = dac->hw.out.position.x;
	out->position.y = dac->hw.out.position.y;
	out->position.parked = dac->hw.out.position.parked;
	if (dac->cursor_parked)
		place_cursor(dac, out, 0, 0);

	if (dac->test.active) {
		compose_test(dac, out);
	} else if (!out->controls.flat) {
		compose_masks(dac, out);
		if (dac->hw.setup.has_cursor)
			compose_cursor(dac, out);
	}
}

/* The bits of a color's bus cycles that the chip keeps. */
static u32 stored_bits(const struct ramdac_caps *caps)
{
	u32 gun = caps->color_bits == 6 ? 0x3f : (0xff00 >> caps->color_bits) & 0xff;

	return caps->features & RAMDAC_IS_GRAY ? gun : gun * 0x010101;
}

/* A color as it crosses the bus: 0xRRGGBB, or one byte of luma. */
u32 ramdac_encode_color(const struct ramdac *dac, struct ramdac_rgb color)
{
	const struct ramdac_caps *caps = &dac->hw.caps;
	u32 value = ramdac_pack(color);

	if (caps->features & RAMDAC_IS_GRAY)
		value = ramdac_luma(color);
	/* Six-bit colors travel in the low bits, as on a VGA; narrower ones in the high. */
	if (caps->color_bits == 6)
		value >>= 2;
	return value & stored_bits(caps);
}

/* The slot of the board's cursor that selects an entry, or 0. */
static unsigned int board_cursor_slot(const struct ramdac *dac, unsigned int entry)
{
	const struct ramdac_board_cursor *cursor = &dac->hw.board->cursor;

	for (int slot = RAMDAC_CURSOR_SLOTS - cursor->colors; slot < RAMDAC_CURSOR_SLOTS; slot++)
		if (cursor->entry[slot] == entry)
			return slot;
	return 0;
}

static struct ramdac_rgb pair_color(unsigned int entry)
{
	u8 level = entry == RAMDAC_TEST_PIXEL || entry == (u8)~RAMDAC_TEST_PIXEL ? entry : 0;

	return (struct ramdac_rgb){ level, level, level };
}

static struct ramdac_rgb wanted_color(const struct ramdac *dac, enum ramdac_ram ram,
				      unsigned int entry)
{
	const struct ramdac_request *request = &dac->request;
	unsigned int slot;

	switch (ram) {
	case RAMDAC_RAM_PALETTE:
		if (!entry && is_flat(dac))
			return dac->test.color;
		if (dac->test.lit_pair)
			return pair_color(entry);
		if (dac->palette_on_board)
			return (struct ramdac_rgb){ entry, entry, entry };
		return request->palette[entry];
	case RAMDAC_RAM_OVERLAY:
		slot = overlay_is_borrowed(dac) ? board_cursor_slot(dac, entry) : 0;
		return slot ? request->cursor.colors[slot] : request->overlay[entry];
	default:
		if (dac->test.active)
			return dac->test.color;
		slot = ramdac_has_board_cursor(dac) ? board_cursor_slot(dac, entry) : entry;
		return request->cursor.colors[slot];
	}
}

/* Patterns 1 and 2 are complements, and differ between guns and between addresses. */
static u8 test_byte(const struct ramdac *dac, unsigned int entry, unsigned int gun)
{
	return (entry + (entry >> 8) + 0x55 * gun) ^ (dac->test.pattern == 1 ? 0x00 : 0xff);
}

static u8 nearest_entry(const struct ramdac_request *request, struct ramdac_rgb color)
{
	u32 least = U32_MAX;
	u8 nearest = 0;

	for (unsigned int entry = 0; entry < RAMDAC_PALETTE_SIZE && least; entry++) {
		u32 distance = ramdac_distance(request->palette[entry], color);

		if (distance < least && !test_bit(entry, request->unsteady)) {
			least = distance;
			nearest = entry;
		}
	}
	return nearest;
}

static u32 wanted_on_board(const struct ramdac *dac, enum ramdac_ram ram, unsigned int entry)
{
	const struct ramdac_request *request = &dac->request;

	/* The chip's read mask would act on the colors that come out, so it is applied here. */
	if (ram == RAMDAC_BOARD_PALETTE)
		return ramdac_pack(request->palette[entry & request->controls.read_mask]);
	if (dac->hw.board->cursor.from_palette &&
	    ramdac_format_is_indexed(&dac->hw.setup.mode.format))
		return nearest_entry(request, request->cursor.colors[entry]);
	return ramdac_pack(request->cursor.colors[entry]);
}

u32 ramdac_wanted_entry(const struct ramdac *dac, enum ramdac_ram ram, unsigned int entry)
{
	const struct ramdac_cursor_image *image = &dac->request.cursor;
	u32 byte;

	if (ram >= RAMDAC_BOARD_PALETTE)
		return wanted_on_board(dac, ram, entry);
	if (ram == RAMDAC_RAM_CURSOR) {
		byte = dac->test.pattern ? test_byte(dac, entry, 0) :
		       image->pixels[entry / RAMDAC_CURSOR_PITCH][entry % RAMDAC_CURSOR_PITCH];
		return dac->hw.wiring.gang ? byte * 0x010101 : byte;
	}
	if (dac->test.pattern)
		return (test_byte(dac, entry, 2) << 16 | test_byte(dac, entry, 1) << 8 |
			test_byte(dac, entry, 0)) & stored_bits(&dac->hw.caps);
	return ramdac_encode_color(dac, wanted_color(dac, ram, entry));
}
