// SPDX-License-Identifier: GPL-2.0-only
/* The Mach32's scan-out and cursor, and what has to be right for there to be a picture. */

#include <linux/unaligned.h>

#include "private.h"

#define MAX_DAC_HZ		80000000

#define APERTURE_SIZE		GENMASK(1, 0)
#define APERTURE_1M		1
#define APERTURE_4M		2
#define APERTURE_MIB		GENMASK(15, 4)

#define DELAYS_BOTH		GENMASK(11, 8)
#define DELAYS_USUAL		0xc
#define DELAYS_16_BITS		0x1

#define H_BORDER_SYNC		GENMASK(15, 13)

#define COMMAND_A_MODE		GENMASK(7, 4)
#define COMMAND_A_TRUE_COLOR	BIT(7)

#define CURSOR_SHOWN		BIT(15)
#define CURSOR_SIZE		64
#define CURSOR_ROW_BYTES	16
#define CURSOR_CLEAR		2
#define CURSOR_INVERT		3

static u32 line_address(struct mach32_stand_in *card, unsigned int y)
{
	return base_address(card, SCAN_BASE_LOW, SCAN_BASE_HIGH) +
	       y * (reg(card, SCAN_PITCH) & 0xff) * 8 * pixel_bytes(card->display_format);
}

static unsigned int cursor_rows(struct mach32_stand_in *card)
{
	if (!(reg(card, CURSOR_BASE_HIGH) & CURSOR_SHOWN))
		return 0;
	return CURSOR_SIZE - (reg(card, CURSOR_CLIP) >> 8) % CURSOR_SIZE;
}

static u32 cursor_address(struct mach32_stand_in *card, unsigned int row)
{
	return base_address(card, CURSOR_BASE_LOW, CURSOR_BASE_HIGH) + row * CURSOR_ROW_BYTES;
}

/* The card sends one byte for each clock, so the modes that use both edges never fit. */
static bool dac_mode_fits(struct mach32_stand_in *card)
{
	u8 command = card->dac.command, mode = FIELD_GET(COMMAND_A_MODE, command);

	switch (card->mode.bits_per_pixel) {
	case 8:
		return !(command & COMMAND_A_TRUE_COLOR);
	case 15:
		return mode == 0xa;
	case 16:
		return mode == 0xe;
	case 24:
		return mode == 0xf && !(card->display_format & FORMAT_FOUR_BYTES);
	}
	return false;
}

static const char *dac_fault(struct mach32_stand_in *card)
{
	static const u8 refill_levels[] = { [1] = 6, [2] = 9, [3] = 14 };
	unsigned int bytes = pixel_bytes(card->display_format);
	u16 delays = FIELD_GET(DELAYS_BOTH, reg(card, DELAYS));

	if (card->clock_hz > MAX_DAC_HZ)
		return "the DAC's clock is above 80 MHz";
	if (reg(card, FORMAT) & (FORMAT_RS2 | FORMAT_RS3))
		return "RS2 or RS3 was left set";
	if (!dac_mode_fits(card))
		return "the DAC's mode does not match the depth";
	if (bytes > 1 && mach32_si_dac_mask(card))
		return "the read mask is not 0 in true color";
	if (FIELD_GET(CLOCK_REFILL, reg(card, CLOCK)) != refill_levels[bytes])
		return "the refill level does not match the depth";
	if (!card->config.ast && delays != DELAYS_USUAL && (bytes != 2 || delays != DELAYS_16_BITS))
		return "the pixel delay does not match the depth";
	return NULL;
}

static const char *memory_fault(struct mach32_stand_in *card)
{
	u16 aperture = FIELD_GET(APERTURE_SIZE, reg(card, APERTURE));
	u32 size = card->config.vram_size;

	if (reg(card, VGA_BOUNDARY))
		return "memory is still set aside for VGA";
	if (aperture != APERTURE_4M && (aperture != APERTURE_1M || size > SZ_1M))
		return "the aperture is off or too small";
	if (FIELD_GET(APERTURE_MIB, reg(card, APERTURE)) != MACH32_APERTURE_AT / SZ_1M)
		return "the aperture is not at BAR 0";
	if (reg(card, SCAN_PITCH) % 8)
		return "the pitch is no multiple of 64 pixels";
	if (line_address(card, card->mode.vactive - 1) +
	    card->mode.hactive * pixel_bytes(card->display_format) > size)
		return "the picture runs past the end of memory";
	if (cursor_rows(card) && cursor_address(card, cursor_rows(card)) > size)
		return "the cursor runs past the end of memory";
	return NULL;
}

/*
 * What is wrong with the picture that the accelerator is asked to show, or NULL. A driver
 * passes through such states as it sets a mode or times the clocks, so only rendering
 * complains of them.
 */
const char *mach32_si_picture_fault(struct mach32_stand_in *card)
{
	if (card->mode.vga || !card->beam.running || !card->mode.vactive)
		return NULL;
	if (!card->clock_hz)
		return "the card has no such clock";
	if (!mach32_si_raster_valid(card))
		return "the timings make no raster";
	if (reg(card, H_BORDER) & ~H_BORDER_SYNC || reg(card, V_BORDER))
		return "the picture has borders";
	return dac_fault(card) ?: memory_fault(card);
}

/* The cursor is mixed in ahead of the DAC, so its colors take the form of pixels. */
static void cursor_pixel(struct mach32_stand_in *card, unsigned int color, u8 *pixel)
{
	u16 red_green = reg(card, color ? CURSOR_RED_GREEN1 : CURSOR_RED_GREEN0);
	u8 red = red_green >> 8, green = red_green, blue = reg(card, CURSOR_COLORS) >> 8 * color;

	switch (card->mode.bits_per_pixel) {
	case 8:
		pixel[0] = blue;
		break;
	case 15:
		put_unaligned_le16(red >> 3 << 10 | green >> 3 << 5 | blue >> 3, pixel);
		break;
	case 16:
		put_unaligned_le16(red >> 3 << 11 | green >> 2 << 5 | blue >> 3, pixel);
		break;
	default:
		pixel[0] = blue;
		pixel[1] = green;
		pixel[2] = red;
	}
}

/*
 * Clipping columns skips the first ones. Clipping rows only makes the cursor shorter,
 * which is why XFree86 advances the address as well.
 */
static void mix_cursor(struct mach32_stand_in *card, unsigned int row, unsigned int bytes)
{
	const u8 *image = card->si.vram + cursor_address(card, row);
	unsigned int column = reg(card, CURSOR_CLIP) % CURSOR_SIZE, x = reg(card, CURSOR_X);

	for (; column < CURSOR_SIZE && x < card->mode.hactive; column++, x++) {
		unsigned int code = image[column / 4] >> column % 4 * 2 & 3;
		u8 *pixel = &card->line[x * bytes];

		if (code == CURSOR_INVERT)
			for (unsigned int i = 0; i < bytes; i++)
				pixel[i] = ~pixel[i];
		else if (code != CURSOR_CLEAR)
			cursor_pixel(card, code, pixel);
	}
}

/* The line is black if the picture is blanked, is VGA's, or draws a complaint. */
void mach32_si_render(struct stand_in *si, unsigned int y, u32 *out, unsigned int width)
{
	struct mach32_stand_in *card = to_mach32_stand_in(si);
	struct ramdac_model_port port = {};
	unsigned int bytes, row;

	guard(irqsave)();
	mach32_si_engine_finish(card);
	width = card->mode.hactive;
	if (card->fault)
		stand_in_complain(&card->si, "%s", card->fault);
	if (card->fault || card->mode.vga || card->mode.blanked || y >= card->mode.vactive) {
		memset(out, 0, width * sizeof(*out));
		return;
	}

	bytes = pixel_bytes(card->display_format);
	port.pixels[0] = card->si.vram + line_address(card, y);
	port.count = width * bytes;
	row = y - reg(card, CURSOR_Y);
	if (row < cursor_rows(card)) {
		memcpy(card->line, port.pixels[0], port.count);
		mix_cursor(card, row, bytes);
		port.pixels[0] = card->line;
	}
	stand_in_render(&card->si, y, &port, out, width);
}
