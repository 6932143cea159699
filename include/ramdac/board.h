/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a board tells the core. A board driver fills in a struct ramdac_board,
 * calls devm_ramdac_alloc(), requests its interrupt, and calls
 * devm_ramdac_register(). The core sees to suspend, resume and shutdown.
 */
#ifndef RAMDAC_BOARD_H
#define RAMDAC_BOARD_H

#include <linux/iosys-map.h>
#include <linux/types.h>

#include <ramdac/bus.h>
#include <ramdac/ramdac.h>

struct ramdac_chip;
struct ramdac_console_ops;
struct ramdac_legacy;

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
 * Zero is the plain case in each member, and a chip ignores the members that it
 * has no pins for.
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
 * @look_alike: the part may be a compatible one, so do not probe it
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
 * @has_mux4: the 150 MHz part is the PS044504, which can load at 4:1 (Bt445)
 * @panel: what the digital pixel port drives (Bt445)
 * @panel_only: nothing uses the analog outputs (Bt445)
 * @no_rs2: the RS2 pin is grounded (Bt481A)
 * @six_bit: the 6/8-bit select pin is low (Bt481A)
 * @setup_high: the SETUP pin is high, which forces the pedestal (Bt481A)
 * @truecol_low: the TRUECOL* pin is low, which forces true color (Bt481A)
 * @dual_edge: the board can present a byte on each clock edge (Bt481A)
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

/**
 * struct ramdac_board_cursor - a cursor whose shape the board holds
 *
 * Its colors are the chip's cursor colors, or failing those overlay colors,
 * which it borrows while it shows.
 *
 * @size: width and height, at most %RAMDAC_CURSOR_SIZE; 0 if there is none
 * @colors: 2 (slots 2 and 3) or 3
 * @entry: the chip's color entry that each slot selects
 */
struct ramdac_board_cursor {
	u8 size;
	u8 colors;
	u8 entry[RAMDAC_CURSOR_SLOTS];
};

/**
 * struct ramdac_scanout - where the board fetches the picture
 * @base: offset of the first load in VRAM, or in each bank of two
 * @pitch: bytes from one line to the next
 * @zoom: how many times to present each load and each line
 */
struct ramdac_scanout {
	u32 base;
	u32 pitch;
	u32 zoom;
};

/**
 * struct ramdac_board_ops - what the board does; each is optional
 *
 * Those marked atomic run under the DAC's spinlock, perhaps beneath printk(),
 * and must neither sleep nor print. The others may sleep, and never run at the
 * same time as each other, but for @check_mode, @wait_vblank and @crc.
 *
 * @check_mode: pure; refuse a mode with an errno, or round its clock
 * @set_mode: start the timing generator and clock, with the picture blanked.
 *	Also called to put the board right after resume and after user space has
 *	had its registers.
 * @reset_pipeline: hold the chip's CLOCK high for three LD* cycles or more
 * @set_scanout: atomic; called in vertical blanking, for the frame that follows
 * @set_power: atomic; gate picture and sync. Without it the chip blanks.
 * @enable_vblank: atomic; switch the interrupt that calls ramdac_handle_vblank().
 *	Without it a timer stands in.
 * @wait_vblank: poll, for a bounded time, until the next blanking starts, and
 *	call ramdac_handle_vblank(). The core then sleeps for no interrupt.
 * @load_cursor: atomic; load the shape of the board's cursor
 * @move_cursor: atomic; place its top left corner, or hide it
 * @sense_pin: atomic; whether the chip's SENSE* pin is low
 * @sense_monitor: the board's own idea of the monitor, instead of the chip's
 * @crc: a checksum of the picture as the monitor gets it
 */
struct ramdac_board_ops {
	int (*check_mode)(const struct ramdac_board *board, struct ramdac_setup *setup);
	void (*set_mode)(struct ramdac_board *board, const struct ramdac_setup *setup);
	void (*reset_pipeline)(struct ramdac_board *board);
	void (*set_scanout)(struct ramdac_board *board, const struct ramdac_scanout *scanout);
	void (*set_power)(struct ramdac_board *board, enum ramdac_power power);
	void (*enable_vblank)(struct ramdac_board *board, bool enable);
	int (*wait_vblank)(struct ramdac_board *board);
	void (*load_cursor)(struct ramdac_board *board, const struct ramdac_cursor_image *image);
	void (*move_cursor)(struct ramdac_board *board, int x, int y, bool visible);
	bool (*sense_pin)(struct ramdac_board *board);
	enum ramdac_monitor (*sense_monitor)(struct ramdac_board *board);
	int (*crc)(struct ramdac_board *board, u32 *crc);
};

/**
 * struct ramdac_board - a board, to be embedded in its driver's own data
 * @dev: its device, which names the DAC in sysfs and debugfs
 * @name: what kind of board it is, for people
 * @frontend: "drm", "fbdev" or "none"; NULL for fbdev, or drm in a build without it
 * @ops: what it does
 * @chip: its DAC
 * @bus: the way to the DAC
 * @wiring: how the DAC is wired
 * @vram: the frame buffer, from the first pixel that can be shown. System
 *	memory must come from vmalloc_user().
 * @vram_phys: its physical address, if it is I/O memory
 * @vram_size: its size in bytes
 * @overlay: with &ramdac_wiring.overlay_bits, the overlay memory: a byte for
 *	each pixel of the screen, always scanned, neither panned nor zoomed
 * @overlay_pitch: bytes in a line of it
 * @overlay_lines: lines in it
 * @depths: the pixel sizes that it can fetch, as %RAMDAC_DEPTH bits; 0 for 8 only
 * @pitch: bytes in a line of VRAM, if fixed
 * @max_pitch: the longest line, if @ops can set the pitch. With neither this nor
 *	@pitch, a line is as long as the screen is wide.
 * @base_align: scan-out addresses are multiples of this; 0 for any whole load
 * @max_zoom: how often it can repeat loads and lines; 0 if it cannot
 * @modes: its modes, the one to start in first
 * @nr_modes: how many, at least one
 * @any_timing: @modes are only suggestions: it can make other timings too
 * @interlace: with @any_timing, it can interlace
 * @doublescan: with @any_timing, it can scan each line twice
 * @monitor: what its monitor can follow
 * @cursor: its own cursor
 * @console: optional; its drawing engine (see <ramdac/legacy.h>)
 * @legacy: optional; what the users of an older driver rely on (likewise)
 */
struct ramdac_board {
	struct device *dev;
	const char *name;
	const char *frontend;
	const struct ramdac_board_ops *ops;

	const struct ramdac_chip *chip;
	struct ramdac_bus *bus;
	struct ramdac_wiring wiring;

	struct iosys_map vram;
	phys_addr_t vram_phys;
	u32 vram_size;
	struct iosys_map overlay;
	u32 overlay_pitch;
	u32 overlay_lines;

	u32 depths;
	u32 pitch;
	u32 max_pitch;
	u32 base_align;
	u8 max_zoom;

	const struct ramdac_board_mode *modes;
	unsigned int nr_modes;
	bool any_timing;
	bool interlace;
	bool doublescan;
	struct ramdac_monitor_limits monitor;

	struct ramdac_board_cursor cursor;
	const struct ramdac_console_ops *console;
	const struct ramdac_legacy *legacy;
};

extern const struct ramdac_chip ramdac_bt445;
extern const struct ramdac_chip ramdac_bt451;
extern const struct ramdac_chip ramdac_bt457;
extern const struct ramdac_chip ramdac_bt458;
extern const struct ramdac_chip ramdac_bt459;
extern const struct ramdac_chip ramdac_bt468;
extern const struct ramdac_chip ramdac_bt481a;

const struct ramdac_chip *ramdac_chip_find(const char *name);
unsigned int ramdac_chip_selects(const struct ramdac_chip *chip);
int ramdac_check_frontend(struct device *dev, const char *name);

struct ramdac *devm_ramdac_alloc(struct ramdac_board *board);
int devm_ramdac_register(struct ramdac *dac);
void ramdac_handle_vblank(struct ramdac *dac);
bool ramdac_vblank_busy(struct ramdac *dac);

#endif
