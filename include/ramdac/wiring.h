/* SPDX-License-Identifier: GPL-2.0-only */
/* How a board's chip is wired, and what the board lists. ramdacctl builds this too. */
#ifndef RAMDAC_WIRING_H
#define RAMDAC_WIRING_H

#include <linux/bits.h>
#include <linux/types.h>

#include <video/videomode.h>

/* Bits of a mask of multiplex ratios (1 to 64) and of pixel sizes (1 to 32). */
#define RAMDAC_MUX(ratio)	BIT_ULL((ratio) - 1)
#define RAMDAC_DEPTH(bpp)	((u32)BIT((bpp) - 1))

/**
 * enum ramdac_gang - how many chips there are
 * @RAMDAC_GANG_NONE: one
 * @RAMDAC_GANG_8BIT: one for each gun, sharing an 8-bit bus
 * @RAMDAC_GANG_24BIT: one for each gun, side by side on a 24-bit bus
 */
enum ramdac_gang {
	RAMDAC_GANG_NONE,
	RAMDAC_GANG_8BIT,
	RAMDAC_GANG_24BIT,
};

/**
 * enum ramdac_panel - what the chip's digital pixel port drives
 * @RAMDAC_PANEL_NONE: nothing
 * @RAMDAC_PANEL_444: 12 bits a pixel, on the rising edge of its clock
 * @RAMDAC_PANEL_444_FALLING: the same, on the falling edge
 * @RAMDAC_PANEL_888: 24 bits a pixel, on both edges
 */
enum ramdac_panel {
	RAMDAC_PANEL_NONE,
	RAMDAC_PANEL_444,
	RAMDAC_PANEL_444_FALLING,
	RAMDAC_PANEL_888,
};

/**
 * struct ramdac_wiring - what no chip reveals about itself
 *
 * Zero is the plain case in each member, and a chip ignores, with a warning, the
 * members that it has no pins for. Each has a row in <ramdac/setting-list.h>.
 *
 * On a bit-addressed pixel port (Bt445) the board puts its overlay bits, then
 * two cursor bits if it has a cursor, above the pixel, or from bit 24 of a
 * 32-bit pixel. The first pixel of a load lies at the top of the port, or with
 * @lsb_first at the bottom.
 *
 * @grade_hz: the speed grade, or any lower limit of the board's; 0 for the
 *	chip's top grade
 * @mux_ratios: the ratios that the board can load at, as %RAMDAC_MUX bits; 0
 *	for the chip's usual one. The lowest that suits a mode is used.
 * @max_load_hz: the fastest that the board can load; 0 for no limit of its own
 * @gang: how many chips there are
 * @look_alike: the part may be a compatible one, so do not try to detect it
 * @sync_guns: the guns that carry sync to begin with
 * @pedestal: begin with the 7.5 IRE pedestal
 * @keep_levels: take @sync_guns and @pedestal from what firmware left in the chip
 * @overlay_bits: the planes of overlay memory wired to the chip
 * @overlay_enable: overlay memory also drives the OLE pins (Bt459)
 * @cursor_dx: pixels to add to the cursor offset that the timings imply
 * @cursor_dy: lines to add to it
 * @interleave: pixels by which each line of VRAM is skewed from the last (Bt459)
 * @interleave_overlay: overlay memory is skewed likewise
 * @ref_hz: the crystal of the chip's PLL; 0 if the board makes the clock (Bt445)
 * @port_bits: pixel port pins in use; 0 for all 64 (Bt445)
 * @lsb_first: the first pixel of a load is in the low bits (Bt445)
 * @two_banks: each half of VRAM drives half of the pixel port, the first half
 *	the upper pins. Needs a fixed pitch that divides half of VRAM (Bt445).
 * @sclk: SCLK* loads the pixels, instead of VIDCLK* (Bt445)
 * @sclk_extra_pulse: the first SCLK* of a line only primes the VRAM (Bt445)
 * @vidclk_ratio: with @sclk, pixels in each period of the timing generator's
 *	clock; 0 for the multiplex ratio (Bt445)
 * @has_mux4: the part can load at 4:1, which a @grade_hz of exactly 135 MHz also
 *	says (Bt445)
 * @panel: what the digital pixel port drives (Bt445)
 * @panel_only: nothing uses the analog outputs (Bt445)
 * @no_rs2: the RS2 pin is grounded (Bt478, Bt481A)
 * @six_bit: the 6/8-bit select pin is low (Bt478, Bt481A)
 * @setup_high: the SETUP pin is high, which forces the pedestal (Bt478, Bt481A)
 * @truecol_low: the TRUECOL* pin is low, which forces true color (Bt481A)
 * @dual_edge: the board can present a byte on each clock edge (Bt481A)
 * @sync_outputs: the board uses PSYNC*, PHSYNC*, PVSYNC* or PBLANK* (Bt445)
 * @no_vidclk: the board divides the clock itself, and leaves VIDCLK* unused (Bt445)
 * @keep_format: the clock and the pixel format are firmware's, and are never written. The
 *	format is taken to be an 8-bit index, or a byte for each gun (Bt445).
 */
struct ramdac_wiring {
	u32 grade_hz;
	u64 mux_ratios;
	u32 max_load_hz;
	enum ramdac_gang gang;
	bool look_alike;

	u8 sync_guns;
	bool pedestal;
	bool keep_levels;

	u8 overlay_bits;
	bool overlay_enable;
	s16 cursor_dx;
	s16 cursor_dy;
	u8 interleave;
	bool interleave_overlay;

	u32 ref_hz;
	u8 port_bits;
	bool lsb_first;
	bool two_banks;
	bool sclk;
	bool sclk_extra_pulse;
	u8 vidclk_ratio;
	bool has_mux4;
	enum ramdac_panel panel;
	bool panel_only;

	bool no_rs2;
	bool six_bit;
	bool setup_high;
	bool truecol_low;
	bool dual_edge;

	bool sync_outputs;
	bool no_vidclk;
	bool keep_format;
};

/**
 * struct ramdac_board_mode - a mode that a board lists
 * @timing: the raster
 * @depths: its pixel sizes, as %RAMDAC_DEPTH bits; 0 for all of the board's
 */
struct ramdac_board_mode {
	struct videomode timing;
	u32 depths;
};

/**
 * struct ramdac_monitor_limits - what the monitor can follow; 0 is no limit
 * @hfreq_min: lowest line rate, in Hz
 * @hfreq_max: highest line rate
 * @vfreq_min: lowest field rate
 * @vfreq_max: highest field rate
 */
struct ramdac_monitor_limits {
	u32 hfreq_min;
	u32 hfreq_max;
	u32 vfreq_min;
	u32 vfreq_max;
};

#endif
