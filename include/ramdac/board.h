/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a board tells the core. A board driver fills in a struct ramdac_board,
 * and calls devm_ramdac_alloc(), devm_ramdac_request_irq() and
 * devm_ramdac_register(). The core sees to suspend, resume and shutdown.
 */
#ifndef RAMDAC_BOARD_H
#define RAMDAC_BOARD_H

#include <linux/interrupt.h>
#include <linux/iosys-map.h>
#include <linux/types.h>

#include <ramdac/bus.h>
#include <ramdac/member.h>
#include <ramdac/ramdac.h>
#include <ramdac/wiring.h>

/* What a board gets that names no front end. */
#define RAMDAC_DEFAULT_FRONTEND (IS_ENABLED(CONFIG_RAMDAC_FBDEV) ? "fbdev" : "drm")

/*
 * For the module of a real board. The default front end is loaded ahead of it, and the tools that
 * make an initramfs take both front ends along.
 */
#if IS_ENABLED(CONFIG_RAMDAC_FBDEV)
#define MODULE_RAMDAC_FRONTENDS() \
	RAMDAC_DECLARE(MODULE_SOFTDEP("pre: ramdac-fbdev"); MODULE_INFO(weakdep, "ramdac-drm"))
#else
#define MODULE_RAMDAC_FRONTENDS() MODULE_SOFTDEP("pre: ramdac-drm")
#endif

/* For the module of a board with several modes: the parameters hfreq_hz and vfreq_hz. */
#define MODULE_RAMDAC_MONITOR(...) RAMDAC_DECLARE(					\
	module_param_cb(hfreq_hz, &ramdac_rates_ops, &(__VA_ARGS__).hfreq_min, 0444);	\
	MODULE_PARM_DESC(hfreq_hz, "The monitor's line rates: LOWEST,HIGHEST");		\
	module_param_cb(vfreq_hz, &ramdac_rates_ops, &(__VA_ARGS__).vfreq_min, 0444);	\
	MODULE_PARM_DESC(vfreq_hz, "The monitor's field rates: LOWEST,HIGHEST"))

extern const struct kernel_param_ops ramdac_rates_ops;

struct ramdac_chip;
struct ramdac_console_ops;
struct ramdac_legacy;
struct ramdac_true_color;

/**
 * struct ramdac_board_cursor - a cursor whose shape the board holds
 *
 * Its colors are the chip's cursor colors, or failing those overlay colors,
 * which it borrows while it shows; or, with &ramdac_board_ops.color_cursor, the board's.
 *
 * @size: width and height, at most %RAMDAC_CURSOR_SIZE; 0 if there is none
 * @colors: 2 (slots 2 and 3) or 3
 * @entry: the chip's color entry that each slot selects
 * @from_palette: in an indexed mode the board takes indexes for its colors
 * @fixed_colors: the overlay colors that it selects are firmware's, and are never written. They
 *	are not known, so the console draws a cursor of its own.
 */
struct ramdac_board_cursor {
	u8 size;
	u8 colors;
	u8 entry[RAMDAC_CURSOR_SLOTS];
	bool from_palette;
	bool fixed_colors;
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
 * @check_mode: pure; refuse a mode with an errno, or round its clock and widen
 *	&ramdac_setup.load_bytes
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
 * @set_bank: for banked VRAM: make &ramdac_board.vram show it from an offset, which is a
 *	multiple of &ramdac_board.bank_size. This and the next two must neither sleep nor
 *	print, and run under a spinlock of their own, so beside any other operation.
 * @write_vram: for VRAM that cannot be mapped: write up to 32 words, which hold its bytes as
 *	memory would, at an offset that is aligned to a word. They never cross a multiple of 128
 *	bytes, so they stay within one line if the pitch is such a multiple.
 * @read_vram: with @write_vram, read such words. Without it the pixel port is not tested, and
 *	the pitch must be a whole number of words.
 * @set_color: atomic; write 0xRRGGBB to an entry of a palette of the board's own, ahead of the
 *	chip. That is then the palette of indexed modes, in which the chip holds a straight ramp.
 * @color_cursor: atomic; give a slot of the board's cursor its color, as 0xRRGGBB or, with
 *	&ramdac_board_cursor.from_palette, as the index of the nearest in the palette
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
	void (*set_bank)(struct ramdac_board *board, u32 offset);
	void (*write_vram)(struct ramdac_board *board, u32 offset, const u32 *words, u32 count);
	void (*read_vram)(struct ramdac_board *board, u32 offset, u32 *words, u32 count);
	void (*set_color)(struct ramdac_board *board, unsigned int entry, u32 color);
	void (*color_cursor)(struct ramdac_board *board, unsigned int slot, u32 color);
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
 *	memory must come from vmalloc_user(). For banked VRAM this is the window, and
 *	it stays null if @ops has a write_vram().
 * @vram_phys: its physical address, if it is I/O memory
 * @vram_size: the size of VRAM in bytes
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
 * @console: optional; its drawing engine (see <ramdac/engine.h>)
 * @legacy: optional; what the users of an older driver rely on (see <ramdac/legacy.h>)
 * @bank_size: for banked VRAM, the size of the window: a power of two
 * @max_width: with @max_pitch, the most pixels in a line; 0 for as many as that holds
 * @timing_step: with @any_timing, it counts pixels in units of this many; 0 for any
 * @vblank_may_fail: the interrupt may not be wired, so its absence is logged without a warning
 * @pitch_align: with @max_pitch, a line holds a multiple of this many pixels; 0 for any
 * @emulated: it is no hardware, so it has no console to lose and ignores ``nomodeset``
 * @true_color: optional; true color that needs nothing of the chip (see <ramdac/true-color.h>)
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
	u32 bank_size;
	u32 max_width;
	u8 timing_step;
	bool vblank_may_fail;
	u16 pitch_align;
	bool emulated;
	const struct ramdac_true_color *true_color;
};

#define RAMDAC_CHIP(name) RAMDAC_DECLARE(extern const struct ramdac_chip ramdac_##name;)
#include <ramdac/chip-list.h>

const struct ramdac_chip *ramdac_chip_find(const char *name);
unsigned int ramdac_chip_selects(const struct ramdac_chip *chip);
unsigned int ramdac_board_selects(const struct ramdac_board *board);
int ramdac_check_frontend(struct device *dev, const char *name);
int ramdac_may_take_display(struct device *dev, const char *frontend);

struct ramdac *devm_ramdac_alloc(struct ramdac_board *board);
int ramdac_check_listed(const struct ramdac *dac, unsigned int index, const char **refusal);
int ramdac_check_any_listed(const struct ramdac *dac);
int ramdac_detect(struct ramdac *dac);
int devm_ramdac_request_irq(struct ramdac *dac, unsigned int irq, irq_handler_t handler,
			    unsigned long flags, const char *name, void *data);
int devm_ramdac_register(struct ramdac *dac);
void ramdac_handle_vblank(struct ramdac *dac);
void ramdac_colors_lost(struct ramdac *dac);
bool ramdac_vblank_busy(struct ramdac *dac);

#endif
