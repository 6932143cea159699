// SPDX-License-Identifier: GPL-2.0-only
/* The cursor. Its shape lies in VRAM, just past the part that the front end has. */

#include <linux/bitfield.h>
#include <linux/minmax.h>
#include <linux/swab.h>

#include "mach32.h"

#define CURSOR_ADDRESS_LOW	0x0aee	/* in words of four bytes */
#define CURSOR_ADDRESS_HIGH	0x0eee
#define  CURSOR_SHOWN		BIT(15)
#define CURSOR_X		0x12ee
#define CURSOR_Y		0x16ee
#define CURSOR_BLUE(color)	(0x1aee + (color))	/* a byte; at 8 bits an index */
#define CURSOR_RED_GREEN(color)	(0x3aee + 0x400 * (color))
#define CURSOR_COLUMNS		0x1eee	/* a byte */
#define CURSOR_ROWS		0x1eef	/* a byte */

#define PIXEL_CLEAR		2

void mach32_load_cursor(struct ramdac_board *board, const struct ramdac_cursor_image *image)
{
	for (unsigned int y = 0; y < RAMDAC_CURSOR_SIZE; y++) {
		u8 row[RAMDAC_CURSOR_PITCH] = {};

		for (unsigned int x = 0; x < RAMDAC_CURSOR_SIZE; x++) {
			int color = ramdac_cursor_pixel(image, x, y) - MACH32_CURSOR_SLOT;

			row[x / 4] |= (color < 0 ? PIXEL_CLEAR : color) << 2 * (x % 4);
		}
		iosys_map_memcpy_to(&board->vram, board->vram_size + y * sizeof(row), row,
				    sizeof(row));
	}
}

static void update(struct mach32 *card, u16 port, unsigned int size, u32 *held, u32 value)
{
	if (*held != value)
		card->access->write(card->access, port, size, value);
	*held = value;
}

/* Leaving out rows only shortens the cursor, so the address must skip them too. */
void mach32_move_cursor(struct ramdac_board *board, int x, int y, bool visible)
{
	u32 address = (board->vram_size + max(-y, 0) * RAMDAC_CURSOR_PITCH) / 4;
	struct mach32 *card = to_mach32(board);
	struct mach32_cursor *held = &card->cursor;

	guard(spinlock_irqsave)(&card->lock);

	if (visible) {
		update(card, CURSOR_X, 2, &held->x, max(x, 0));
		update(card, CURSOR_Y, 2, &held->y, max(y, 0));
		update(card, CURSOR_COLUMNS, 1, &held->columns, max(-x, 0));
		update(card, CURSOR_ROWS, 1, &held->rows, max(-y, 0));
		update(card, CURSOR_ADDRESS_LOW, 2, &held->address_low, lower_16_bits(address));
	}
	update(card, CURSOR_ADDRESS_HIGH, 2, &held->address_high,
	       visible ? upper_16_bits(address) | CURSOR_SHOWN : 0);
}

void mach32_color_cursor(struct ramdac_board *board, unsigned int slot, u32 color)
{
	struct mach32 *card = to_mach32(board);

	guard(spinlock_irqsave)(&card->lock);

	/* The card sends the cursor's blue first, whatever the DAC takes first. */
	if (card->red_first)
		color = swab32(color) >> 8;
	mach32_write_byte(card, CURSOR_BLUE(slot - MACH32_CURSOR_SLOT), color);
	if ((card->format & FORMAT_PIXEL_BYTES) != FIELD_PREP(FORMAT_PIXEL_BYTES, 1))
		mach32_write(card, CURSOR_RED_GREEN(slot - MACH32_CURSOR_SLOT), color >> 8);
}

/* Hides it, and forgets what its ports hold. */
void mach32_reset_cursor(struct mach32 *card)
{
	scoped_guard(spinlock_irqsave, &card->lock)
		memset(&card->cursor, 0xff, sizeof(card->cursor));
	mach32_move_cursor(&card->board, 0, 0, false);
}
