// SPDX-License-Identifier: GPL-2.0-only
/* Colors that the board holds, and not the chip: a palette ahead of it, and the cursor's. */
#include "core.h"

/* An entry may take four accesses. */
#define BURST_ENTRIES	(RAMDAC_MAX_LOCKED_CYCLES / 4)

static u32 pack(struct ramdac_rgb color)
{
	return color.red << 16 | color.green << 8 | color.blue;
}

/* The chip's read mask would act on the colors that come out, so it is applied here. */
static void write_entries(struct ramdac *dac, unsigned int first)
{
	const struct ramdac_request *request = &dac->request;

	for (unsigned int entry = first; entry < first + BURST_ENTRIES; entry++) {
		u32 color = pack(request->palette[entry & request->controls.read_mask]);

		if (dac->shadow.board_palette[entry] == color)
			continue;
		dac->shadow.board_palette[entry] = color;
		ramdac_board_ops(dac)->set_color(dac->hw.board, entry, color);
	}
}

static u32 distance(struct ramdac_rgb a, struct ramdac_rgb b)
{
	int red = a.red - b.red, green = a.green - b.green, blue = a.blue - b.blue;

	return red * red + green * green + blue * blue;
}

static u8 nearest_entry(const struct ramdac_rgb *palette, struct ramdac_rgb color)
{
	u32 least = U32_MAX;
	u8 nearest = 0;

	for (unsigned int entry = 0; entry < RAMDAC_PALETTE_SIZE && least; entry++) {
		if (distance(palette[entry], color) < least) {
			least = distance(palette[entry], color);
			nearest = entry;
		}
	}
	return nearest;
}

static void color_cursor(struct ramdac *dac)
{
	const struct ramdac_board_cursor *cursor = &dac->hw.board->cursor;
	bool indexes = cursor->from_palette && ramdac_format_is_indexed(&dac->hw.setup.mode.format);

	for (int slot = RAMDAC_CURSOR_SLOTS - cursor->colors; slot < RAMDAC_CURSOR_SLOTS; slot++) {
		struct ramdac_rgb wanted = dac->request.cursor.colors[slot];
		u32 color = indexes ? nearest_entry(dac->request.palette, wanted) : pack(wanted);

		if (dac->shadow.board_cursor_colors[slot] == color)
			continue;
		dac->shadow.board_cursor_colors[slot] = color;
		ramdac_board_ops(dac)->color_cursor(dac->hw.board, slot, color);
	}
}

/* The lock is held. */
void ramdac_forget_board_colors(struct ramdac *dac)
{
	memset32(dac->shadow.board_palette, RAMDAC_UNKNOWN, RAMDAC_PALETTE_SIZE);
	memset32(dac->shadow.board_cursor_colors, RAMDAC_UNKNOWN, RAMDAC_CURSOR_SLOTS);
}

/*
 * Takes the lock for each burst. If the DAC leaves @phase, the mode set that brings it back
 * writes the rest.
 */
void ramdac_write_board_colors(struct ramdac *dac, enum ramdac_phase phase)
{
	for (unsigned int first = 0; first < RAMDAC_PALETTE_SIZE; first += BURST_ENTRIES) {
		guard(spinlock_irqsave)(&dac->lock);

		if (dac->phase != phase || !dac->palette_on_board)
			break;
		write_entries(dac, first);
	}

	guard(spinlock_irqsave)(&dac->lock);

	if (dac->phase == phase && ramdac_board_ops(dac)->color_cursor)
		color_cursor(dac);
}
