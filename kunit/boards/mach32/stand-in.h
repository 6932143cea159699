/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A PCI ATI Mach32 at the level of its I/O ports, with a Bt481A behind it.
 *
 * Time is virtual. Each port access takes a microsecond, in which the beam and the
 * engine move on. stand_in_retrace() leaves that beam alone, so that it cannot spoil a
 * measurement, and it alone makes the vertical blanking interrupt pending.
 */
#ifndef RAMDAC_MACH32_STAND_IN_H
#define RAMDAC_MACH32_STAND_IN_H

#include "../stand-in.h"

/* BAR 0. All of it is at si.vram, however little memory the card has. */
#define MACH32_APERTURE_AT		0xfa400000
#define MACH32_STAND_IN_APERTURE	SZ_4M

#define MACH32_STAND_IN_QUEUE		16
#define MACH32_STAND_IN_MAX_WIDTH	2048

enum mach32_stand_in_clock_chip {
	MACH32_STAND_IN_18811_1,
	MACH32_STAND_IN_18811_0,
	MACH32_STAND_IN_18810,
};

enum mach32_stand_in_vesa_mode {
	MACH32_STAND_IN_VGA,
	MACH32_STAND_IN_800X600,	/* in lines of 1024 bytes */
	MACH32_STAND_IN_1024X768_INTERLACED,
};

/**
 * struct mach32_stand_in_config - which card it is; all zeros is the usual one
 * @vram_size: 0.5, 1, 2 or 4 MiB in bytes, or 0 for 2 MiB
 * @dac_type: what the card reports, or 0 for 4. Any other type implies @other_dac.
 * @other_dac: the DAC has a command register but no indirect ones, like an AT&T 20C490
 * @eight_bit_dac: the DAC's 6/8 pin is tied high and not low, so the video BIOS has
 *	cleared bit 1 of command B, which then does not read 0x1e
 * @clock_chip: which clocks there are
 * @absent: nothing answers at the ports
 * @no_vsync: the status bit for vertical sync never changes
 * @misread_clocks: a bit for each clock at which the beam seems to run a tenth too slowly
 * @ast: any access to the ports of the delays would hang the machine
 * @vesa_mode: the video BIOS has left a picture that the accelerator makes
 */
struct mach32_stand_in_config {
	u32 vram_size;
	u8 dac_type;
	bool other_dac;
	bool eight_bit_dac;
	enum mach32_stand_in_clock_chip clock_chip;
	bool absent;
	bool no_vsync;
	u16 misread_clocks;
	bool ast;
	enum mach32_stand_in_vesa_mode vesa_mode;
};

/**
 * struct mach32_stand_in_mode - what the monitor gets
 * @pixel_hz: the clock divided by the bytes in a pixel, or 0 if there is no clock
 * @hactive: visible pixels
 * @hsync_start: pixels from the first visible one to sync
 * @hsync_width: pixels of sync
 * @htotal: pixels in a line
 * @vactive: visible lines, or 0 if that register holds 0
 * @vsync_start: lines from the first visible one to sync
 * @vsync_width: lines of sync
 * @vtotal: lines in a frame
 * @hsync_negative: the polarity of horizontal sync
 * @vsync_negative: the polarity of vertical sync
 * @interlaced: a frame has two fields
 * @hsync_runs: there are horizontal pulses
 * @vsync_runs: there are vertical pulses
 * @blanked: the generator is held, or has no clock or no visible lines
 * @vga: the picture is VGA's, and the other members describe a raster that is not shown
 * @bits_per_pixel: 4, 8, 15 (for 5:5:5), 16 or 24
 */
struct mach32_stand_in_mode {
	u32 pixel_hz;
	unsigned int hactive, hsync_start, hsync_width, htotal;
	unsigned int vactive, vsync_start, vsync_width, vtotal;
	bool hsync_negative, vsync_negative;
	bool interlaced;
	bool hsync_runs, vsync_runs;
	bool blanked;
	bool vga;
	unsigned int bits_per_pixel;
};

/**
 * struct mach32_stand_in - one card
 * @si: the board; si.reads and si.writes count all port accesses
 * @config: which card, with the defaults filled in
 * @hung: set by a test to have the engine stand still, and read as busy and full
 * @operations: how many fills, copies and expansions the engine has begun
 * @irq_enabled: the vertical blanking interrupt is enabled
 * @irq_pending: it has not been acknowledged
 * @now_us: the card's time
 * @mode: what the monitor gets, worked out at each change of a register
 */
struct mach32_stand_in {
	struct stand_in si;
	struct mach32_stand_in_config config;
	bool hung;
	unsigned int operations;
	bool irq_enabled;
	bool irq_pending;
	u64 now_us;
	struct mach32_stand_in_mode mode;

	/* private: */
	struct stand_in_board board;
	u16 regs[128];
	u16 locks[2];
	u16 display_format, drawing_format;
	bool plain_pixel_control, linear_memory, pitch_is_linear;

	/* These follow from the registers, and are worked out at each change. */
	u32 clock_hz;
	ktime_t clock_chosen_at;
	const char *fault;

	struct {
		bool running;
		unsigned int line;
		/* In millionths of a clock, of which a microsecond has clock_hz. */
		u64 phase, line_length;
	} beam;

	struct {
		struct {
			u16 port, value;
		} queue[MACH32_STAND_IN_QUEUE];
		unsigned int head, used;
		unsigned int spent_us;
		unsigned int words_due, words_done;
		bool in_reset;
	} engine;

	struct {
		u8 command;
		u64 synced_us;
	} dac;

	u8 line[MACH32_STAND_IN_MAX_WIDTH * 3];
};

static inline struct mach32_stand_in *to_mach32_stand_in(struct stand_in *si)
{
	return container_of(si, struct mach32_stand_in, si);
}

struct mach32_stand_in *mach32_power_up(struct kunit *test,
					const struct mach32_stand_in_config *config);
const char *mach32_not_as_found(struct mach32_stand_in *card);
bool mach32_vga_memory_intact(struct mach32_stand_in *card);

#endif
