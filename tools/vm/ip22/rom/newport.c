// SPDX-License-Identifier: GPL-2.0-only
/*
 * Leaves the Newport as firmware would: 1280x1024 in 1680x1065, with 8-bit indexed pixels.
 * MAME's queues are never full, so nothing here waits.
 */

#include "rom.h"

#define REX3			0x1f0f0000
#define DRAW_MODE_1		(REX3 + 0x0000)
#define WRITE_MASK		(REX3 + 0x0220)
#define BUS_MODE		(REX3 + 0x0238)
#define BUS_DATA		(REX3 + 0x0240)
#define TOP_LINE		(REX3 + 0x1320)
#define WINDOW			(REX3 + 0x1324)
#define CLIP_MODE		(REX3 + 0x1328)

/* Devices on the control bus, with their timing. Both CMAPs and both XMAP9s are written at once. */
#define DEVICE(number, timing)	((number) << 7 | (timing))
#define VC2			DEVICE(0, 0x00841000)
#define CMAP			DEVICE(1, 0x00848000)
#define XMAP9			DEVICE(4, 0x02940000)
#define BT445			DEVICE(7, 0x00846000)
#define BUS_STEP		0x00000008
#define BUS_SWAP		0x10000000

enum {
	VC2_TIMING = 0x00,
	VC2_CURSOR = 0x01,
	VC2_DISPLAY_IDS = 0x05,
	VC2_LINE_LENGTH = 0x06,
	VC2_ADDRESS = 0x07,
	VC2_CONTROL = 0x10,
};

/* Picture, timing, display IDs and cursor logic. */
#define CONTROL_RUNNING		0x1e

/* Places in the VC2's RAM. */
#define BLANK_LINE		0x0000
#define VISIBLE_LINE		0x0040
#define FRAME			0x0400
#define CURSOR_SHAPE		0x0500
#define ID_LINE			0x0600
#define ID_FRAME		0x0800

#define WIDTH			1280
#define HEIGHT			1024
#define LINES_ABOVE		38
#define LINES_BELOW		3
/*
 * MAME gives each run the length of the next. So that it finds the same width as the drivers do,
 * the visible runs and the one after them are equally long.
 */
#define RUN_PIXELS		160
#define PIXELS_BEFORE		240

#define RUN_LAST		0x8000
#define SIGNALS_IDLE		0x7f
#define A_VISIBLE_LOW		0x01
#define C_VISIBLE		0x40

/* Indexed, 8 bits, past the gamma table. */
#define XMAP9_MODE		0x000404
#define CURSOR_COLORS		0x1ce0

static void send(uint32_t device, uint32_t select, uint32_t bytes, uint32_t value)
{
	write32(BUS_MODE, device | select << 4 | bytes % 4);
	if (bytes == 1)
		write8(BUS_DATA + 3, value);
	else if (bytes == 2)
		write16(BUS_DATA + 2, value);
	else
		write32(BUS_DATA, value << (32 - 8 * bytes));
}

static void vc2_set(uint8_t index, uint16_t value)
{
	send(VC2 | BUS_STEP, 0, 3, index << 16 | value);
}

static void vc2_append(uint16_t word)
{
	send(VC2, 3, 2, word);
}

/* The drivers go by signal A0, and MAME by C6. */
static void append_run(uint32_t pixels, int visible, uint16_t last)
{
	vc2_append(last | pixels / 2 << 8 | (SIGNALS_IDLE ^ (visible ? A_VISIBLE_LOW : 0)));
	vc2_append(last | SIGNALS_IDLE << 8 | (SIGNALS_IDLE ^ (visible ? 0 : C_VISIBLE)));
}

static void load_line(uint16_t address, int visible)
{
	vc2_set(VC2_ADDRESS, address);
	append_run(PIXELS_BEFORE, 0, 0);
	for (int x = 0; x < WIDTH; x += RUN_PIXELS)
		append_run(RUN_PIXELS, visible, 0);
	append_run(RUN_PIXELS, 0, RUN_LAST);
	vc2_append(address);
}

static void load_timing(void)
{
	static const uint16_t frame[] = {
		BLANK_LINE, LINES_ABOVE, VISIBLE_LINE, HEIGHT, BLANK_LINE, LINES_BELOW, 0, 0,
	};

	load_line(BLANK_LINE, 0);
	load_line(VISIBLE_LINE, 1);
	vc2_set(VC2_ADDRESS, FRAME);
	for (uint32_t i = 0; i < ARRAY_SIZE(frame); i++)
		vc2_append(frame[i]);
	vc2_set(VC2_TIMING, FRAME);
	vc2_set(VC2_LINE_LENGTH, WIDTH << 5);
}

/* An entry is an x and the ID from there on. The halves differ, so a driver must set both modes. */
static void load_display_ids(void)
{
	vc2_set(VC2_ADDRESS, ID_LINE);
	vc2_append(0);
	vc2_append(WIDTH / 2 << 5 | 31);
	vc2_append(0x7ff << 5);
	vc2_set(VC2_ADDRESS, ID_FRAME);
	for (int y = 0; y < HEIGHT; y++)
		vc2_append(ID_LINE);
	vc2_set(VC2_DISPLAY_IDS, ID_FRAME);
}

static void load_colors(void)
{
	for (uint32_t entry = 0; entry < 32; entry++)
		send(XMAP9, 5, 4, entry << 24 | XMAP9_MODE);
	send(XMAP9, 3, 1, CURSOR_COLORS / 32);
	for (uint32_t color = 1; color <= 3; color++) {
		send(CMAP | BUS_STEP | BUS_SWAP, 0, 2, CURSOR_COLORS + color);
		send(CMAP, 2, 3, 0xff0000);
	}
	send(BT445, 0, 1, 0);
	for (uint32_t level = 0; level < 256; level++)
		send(BT445, 1, 3, level * 0x010101);
}

void newport_start(void)
{
	load_timing();
	load_display_ids();
	load_colors();
	vc2_set(VC2_CURSOR, CURSOR_SHAPE);
	vc2_set(VC2_CONTROL, CONTROL_RUNNING);

	write32(DRAW_MODE_1, 0x30007189);
	write32(WRITE_MASK, 0xffffff);
	write32(TOP_LINE, 0x3ff);
	write32(WINDOW, 0x10001000);
	write32(CLIP_MODE, 0x1e00);
}
