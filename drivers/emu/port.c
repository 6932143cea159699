// SPDX-License-Identifier: GPL-2.0-only
/* The path from VRAM, overlay memory and the board's cursor to the chip's pixel port. */
#include <linux/bitops.h>
#include <linux/string.h>

#include "hardware.h"

#define PORT_BITS	64
/* In a 32-bit pixel, overlay and cursor take the place of the top byte. */
#define PIXEL32_COLOR_BITS	24

/* Some bytes of a memory. Past them the board fetches zeros. */
struct span {
	const u8 *data;
	unsigned int size;
};

static struct span span_from(const u8 *memory, u32 size, u64 offset)
{
	if (offset >= size)
		return (struct span){ memory, 0 };

	return (struct span){ memory + offset, size - offset };
}

static u8 span_byte(struct span span, unsigned int index)
{
	return index < span.size ? span.data[index] : 0;
}

/* Within each of @loads loads, move every pixel of @size bytes @skew ports along. */
static void skew_loads(u8 *bytes, unsigned int loads, unsigned int mux, unsigned int size,
		       unsigned int skew)
{
	unsigned int load_bytes = mux * size, wrapped = skew * size;
	u8 tail[EMU_LINE_SLACK * 4];

	for (; loads--; bytes += load_bytes) {
		memcpy(tail, bytes + load_bytes - wrapped, wrapped);
		memmove(bytes + wrapped, bytes, load_bytes - wrapped);
		memcpy(bytes, tail, wrapped);
	}
}

static void copy_span(u8 *to, unsigned int size, struct span from)
{
	unsigned int have = min(size, from.size);

	memcpy(to, from.data, have);
	memset(to + have, 0, size - have);
}

static void fetch_overlay(const struct ramdac_board *board, unsigned int y, u8 *out,
			  unsigned int count)
{
	u8 wired = BIT(board->wiring.overlay_bits) - 1;
	struct span row = { out, 0 };

	if (board->wiring.overlay_enable)
		wired |= RAMDAC_MODEL_OLE;
	if (y < board->overlay_lines)
		row = (struct span){ board->overlay.vaddr + y * board->overlay_pitch,
				     board->overlay_pitch };

	for (unsigned int x = 0; x < count; x++)
		out[x] = span_byte(row, x) & wired;
}

/* Put the color entry of each cursor pixel on line @y into @out, and leave the rest. */
static void draw_cursor(const struct ramdac_board_cursor *cursor,
			const struct emu_registers *regs, unsigned int y, u8 *out)
{
	s64 row = (s64)y - regs->cursor_y;

	if (!regs->cursor_visible || row < 0 || row >= cursor->size)
		return;

	for (unsigned int column = 0; column < cursor->size; column++) {
		u8 entry = cursor->entry[ramdac_cursor_pixel(&regs->cursor, column, row)];
		s64 x = (s64)regs->cursor_x + column;

		if (entry && x >= 0 && x < regs->setup.mode.timing.hactive)
			out[x] = entry;
	}
}

static u32 fetch_pixel(struct span vram, unsigned int x, unsigned int bpp)
{
	unsigned int first = x * bpp / 8, end = DIV_ROUND_UP((x + 1) * bpp, 8);
	u64 bits = 0;

	if (bpp % 8 == 0) {
		while (end > first)
			bits = bits << 8 | span_byte(vram, --end);
		return bits;
	}

	for (unsigned int i = first; i < end; i++)
		bits = bits << 8 | span_byte(vram, i);

	return (bits >> (end * 8 - (x + 1) * bpp)) & (BIT_ULL(bpp) - 1);
}

/* Drive the pins from @low up to @high, which the bank of VRAM at @vram is wired to. */
static void drive_pins(const struct ramdac_board *board, const struct ramdac_setup *setup,
		       struct span vram, unsigned int low, unsigned int high, struct emu_line *line)
{
	unsigned int bpp = setup->mode.format.bpp, size = setup->port_bpp;
	unsigned int overlay_shift = bpp == 32 ? PIXEL32_COLOR_BITS : bpp;
	unsigned int cursor_shift = overlay_shift + board->wiring.overlay_bits;
	unsigned int end = cursor_shift + (board->cursor.size ? 2 : 0);
	u64 from_vram = ~(BIT_ULL(end) - BIT_ULL(overlay_shift));
	unsigned int wired = min_t(unsigned int, setup->mux, (high - low) / size);
	u8 *out = line->pixels;

	for (unsigned int x = 0; x < setup->mode.timing.hactive; x += setup->mux) {
		u64 zeros = 0;

		for (unsigned int k = 0; k < wired; k++) {
			u64 pixel = (fetch_pixel(vram, x + k, bpp) & from_vram) |
				    (u64)line->overlay[x + k] << overlay_shift |
				    (u64)line->cursor[x + k] << cursor_shift;

			zeros |= (~pixel & (BIT_ULL(size) - 1)) <<
				 (board->wiring.lsb_first ? low + k * size : high - (k + 1) * size);
		}
		for (int shift = PORT_BITS - 8; shift >= 0; shift -= 8)
			*out++ &= ~(zeros >> shift);
	}
}

static void present_bits(const struct ramdac_board *board, const struct ramdac_setup *setup,
			 u64 offset, struct emu_line *line, struct ramdac_model_port *port)
{
	unsigned int banks = board->wiring.two_banks ? 2 : 1;
	unsigned int pins = (board->wiring.port_bits ?: PORT_BITS) / banks;
	u32 bank_size = board->vram_size / banks;

	port->pixels[0] = line->pixels;
	port->count = DIV_ROUND_UP(setup->mode.timing.hactive, setup->mux) * PORT_BITS / 8;
	/* Idle pins are pulled high, which lets P0 strobe the comparator. */
	memset(line->pixels, 0xff, port->count);

	for (unsigned int bank = 0; bank < banks; bank++)
		drive_pins(board, setup,
			   span_from(to_emu(board)->vram + bank * bank_size, bank_size, offset),
			   (banks - bank - 1) * pins, (banks - bank) * pins, line);
}

static void present_bytes(const struct ramdac_board *board, const struct ramdac_setup *setup,
			  u64 offset, unsigned int skew, struct emu_line *line,
			  struct ramdac_model_port *port)
{
	const struct ramdac_format *format = &setup->mode.format;
	const struct ramdac_field *fields[] = { &format->red, &format->green, &format->blue };
	unsigned int pixels = setup->mode.timing.hactive + EMU_LINE_SLACK;
	unsigned int pixel_bytes = DIV_ROUND_UP(format->bpp, 8);
	struct span vram = span_from(to_emu(board)->vram, board->vram_size, offset);
	const u8 *bytes = vram.data;

	if (skew || vram.size < pixels * pixel_bytes) {
		copy_span(line->pixels, pixels * pixel_bytes, vram);
		skew_loads(line->pixels, pixels / setup->mux, setup->mux, pixel_bytes, skew);
		bytes = line->pixels;
	}
	if (board->wiring.interleave_overlay)
		skew_loads(line->overlay, pixels / setup->mux, setup->mux, 1, skew);

	/* Each chip of a gang takes its own byte of a pixel; one chip takes them all in turn. */
	port->step = board->wiring.gang ? pixel_bytes : 1;
	port->count = pixels * pixel_bytes / port->step;
	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		port->pixels[gun] = bytes + (board->wiring.gang ? fields[gun]->shift / 8 : 0);
	port->overlay = line->overlay;
	port->overlay_count = pixels;
}

/* Fill in the zeroed @port for line @y of the raster; it may point into @line. */
void emu_present_line(const struct ramdac_emu *emu, const struct emu_registers *regs,
		      unsigned int y, struct emu_line *line, struct ramdac_model_port *port)
{
	const struct ramdac_board *board = &emu->board;
	const struct ramdac_scanout *scanout = &regs->scanout;
	const struct ramdac_setup *setup = &regs->setup;
	unsigned int pixels = setup->mode.timing.hactive + EMU_LINE_SLACK;
	unsigned int screen_line, vram_line;
	u64 offset;

	if (!setup->mode.timing.hactive)
		return;

	screen_line = y / emu_line_repeat(&setup->mode.timing);
	offset = scanout->base + (u64)(screen_line / scanout->zoom) * scanout->pitch;
	fetch_overlay(board, screen_line, line->overlay, pixels);

	if (emu->variant.family->bit_port) {
		memset(line->cursor, 0, pixels);
		draw_cursor(&board->cursor, regs, screen_line, line->cursor);
		present_bits(board, setup, offset, line, port);
	} else {
		vram_line = scanout->base / scanout->pitch + screen_line / scanout->zoom;
		/* IZE* keeps the chip's interleave from stepping on a repeated line. */
		port->held_lines = y - screen_line / scanout->zoom;
		draw_cursor(&board->cursor, regs, screen_line, line->overlay);
		present_bytes(board, setup, offset,
			      vram_line * board->wiring.interleave % setup->mux, line, port);
	}
}
