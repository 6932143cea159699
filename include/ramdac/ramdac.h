/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a front end asks of a DAC.
 *
 * A front end is a platform driver named "ramdac-drm" or "ramdac-fbdev". The
 * core makes its device, as a child of the board's, and the DAC stays valid
 * until the driver's remove() returns.
 *
 * Setters record what is wanted and never sleep. The core writes the chip in
 * the next vertical blanking, or at once when there is nothing to wait for.
 */
#ifndef RAMDAC_RAMDAC_H
#define RAMDAC_RAMDAC_H

#include <linux/bits.h>
#include <linux/types.h>

#include <ramdac/mode.h>

struct dentry;
struct device;
struct ramdac;
struct ramdac_board;
struct ramdac_monitor_limits;

#define RAMDAC_PALETTE_SIZE	256
#define RAMDAC_OVERLAY_COLORS	16
#define RAMDAC_CURSOR_SIZE	64
#define RAMDAC_CURSOR_PITCH	(RAMDAC_CURSOR_SIZE / 4)
#define RAMDAC_CURSOR_SLOTS	4

/* In an overlay pixel: marks it for %RAMDAC_OVERLAY_KEYED and %RAMDAC_OVERLAY_UNDERLAY. */
#define RAMDAC_OVERLAY_ENABLE	BIT(4)

#define RAMDAC_GUN_RED		BIT(0)
#define RAMDAC_GUN_GREEN	BIT(1)
#define RAMDAC_GUN_BLUE		BIT(2)

/**
 * struct ramdac_rgb - a color, 8 bits a gun whatever the chip keeps
 * @red: red
 * @green: green
 * @blue: blue
 */
struct ramdac_rgb {
	u8 red;
	u8 green;
	u8 blue;
};

/* A color as 0xRRGGBB. */
static inline u32 ramdac_pack(struct ramdac_rgb color)
{
	return color.red << 16 | color.green << 8 | color.blue;
}

static inline struct ramdac_rgb ramdac_unpack(u32 rgb)
{
	return (struct ramdac_rgb){ rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff };
}

/* The square of the distance between two colors. */
static inline u32 ramdac_distance(struct ramdac_rgb a, struct ramdac_rgb b)
{
	int red = a.red - b.red, green = a.green - b.green, blue = a.blue - b.blue;

	return red * red + green * green + blue * blue;
}

/* The gray that stands for a color, by the weights of ITU-R BT.601. */
static inline u8 ramdac_luma(struct ramdac_rgb color)
{
	return (77 * color.red + 150 * color.green + 29 * color.blue + 128) >> 8;
}

/**
 * enum ramdac_feature - what a DAC can do on its board
 * @RAMDAC_HAS_BLINK: bit planes can blink
 * @RAMDAC_HAS_CROSSHAIR: there is a crosshair
 * @RAMDAC_HAS_TWO_COLOR_CURSOR: the cursor has an X Window mode
 * @RAMDAC_HAS_OPAQUE_OVERLAY: %RAMDAC_OVERLAY_OPAQUE works
 * @RAMDAC_HAS_KEYED_OVERLAY: %RAMDAC_OVERLAY_KEYED and %RAMDAC_OVERLAY_UNDERLAY work
 * @RAMDAC_HAS_PEDESTAL: the pedestal can be switched
 * @RAMDAC_HAS_PLL_OUTPUT: the source of the PLL output pin can be chosen
 * @RAMDAC_HAS_SENSE: ramdac_sense_monitor() has something to measure
 * @RAMDAC_HAS_SCANOUT: the view can leave the start of VRAM
 * @RAMDAC_HAS_CRC: ramdac_frame_crc() works
 * @RAMDAC_IS_GRAY: there is one gun; colors are shown as their luma
 */
enum ramdac_feature {
	RAMDAC_HAS_BLINK		= BIT(0),
	RAMDAC_HAS_CROSSHAIR		= BIT(1),
	RAMDAC_HAS_TWO_COLOR_CURSOR	= BIT(2),
	RAMDAC_HAS_OPAQUE_OVERLAY	= BIT(3),
	RAMDAC_HAS_KEYED_OVERLAY	= BIT(4),
	RAMDAC_HAS_PEDESTAL		= BIT(5),
	RAMDAC_HAS_PLL_OUTPUT		= BIT(6),
	RAMDAC_HAS_SENSE		= BIT(7),
	RAMDAC_HAS_SCANOUT		= BIT(8),
	RAMDAC_HAS_CRC			= BIT(9),
	RAMDAC_IS_GRAY			= BIT(10),
};

/**
 * struct ramdac_caps - what chip and board can do together
 *
 * Formats are not listed: ask ramdac_check_mode().
 *
 * @features: a mask of &enum ramdac_feature
 * @max_clock_hz: the speed grade
 * @color_bits: bits that the palette keeps of each gun
 * @cursor_size: the cursor's width and height; 0 if there is none
 * @cursor_colors: 2 (slots 2 and 3) or 3 (slots 1 to 3)
 * @overlay_bits: bit planes of overlay memory; 0 if there is none
 * @max_zoom: the largest zoom in any mode
 * @sync_guns: the guns whose sync can be switched
 */
struct ramdac_caps {
	u32 features;
	u32 max_clock_hz;
	u8 color_bits;
	u8 cursor_size;
	u8 cursor_colors;
	u8 overlay_bits;
	u8 max_zoom;
	u8 sync_guns;
};

/**
 * enum ramdac_power - how much of the output runs
 * @RAMDAC_POWER_ON: the picture shows
 * @RAMDAC_POWER_BLANK: black, with sync
 * @RAMDAC_POWER_STANDBY: black, without horizontal sync
 * @RAMDAC_POWER_SUSPEND: black, without vertical sync
 * @RAMDAC_POWER_OFF: no sync, and the chip sleeps if it can
 */
enum ramdac_power {
	RAMDAC_POWER_ON,
	RAMDAC_POWER_BLANK,
	RAMDAC_POWER_STANDBY,
	RAMDAC_POWER_SUSPEND,
	RAMDAC_POWER_OFF,
};

/**
 * enum ramdac_monitor - what monitor sense found
 * @RAMDAC_MONITOR_UNKNOWN: nothing could be measured, or the result is in doubt
 * @RAMDAC_MONITOR_PRESENT: the outputs are loaded
 * @RAMDAC_MONITOR_ABSENT: they are not
 */
enum ramdac_monitor {
	RAMDAC_MONITOR_UNKNOWN,
	RAMDAC_MONITOR_PRESENT,
	RAMDAC_MONITOR_ABSENT,
};

/**
 * struct ramdac_cursor_image - a cursor's shape and colors
 *
 * Slot 0 is clear. Slots 2 and 3 exist on every cursor, so the two colors that
 * matter most belong there; slot 1 is clear where there is no third color.
 *
 * @pixels: a slot for each pixel, two bits each, the leftmost at the top of its byte
 * @colors: the color of each slot; the first is unused
 */
struct ramdac_cursor_image {
	u8 pixels[RAMDAC_CURSOR_SIZE][RAMDAC_CURSOR_PITCH];
	struct ramdac_rgb colors[RAMDAC_CURSOR_SLOTS];
};

static inline unsigned int ramdac_cursor_pixel(const struct ramdac_cursor_image *image,
					       unsigned int x, unsigned int y)
{
	return (image->pixels[y][x / 4] >> (6 - 2 * (x % 4))) & 3;
}

/* The pixel must be clear beforehand. */
static inline void ramdac_cursor_plot(struct ramdac_cursor_image *image,
				      unsigned int x, unsigned int y, unsigned int slot)
{
	image->pixels[y][x / 4] |= slot << (6 - 2 * (x % 4));
}

/**
 * enum ramdac_blink_rate - frames shown, then frames hidden
 * @RAMDAC_BLINK_16_48: 16 and 48, or on the Bt445 48 and 16
 * @RAMDAC_BLINK_16_16: 16 and 16
 * @RAMDAC_BLINK_32_32: 32 and 32
 * @RAMDAC_BLINK_64_64: 64 and 64
 */
enum ramdac_blink_rate {
	RAMDAC_BLINK_16_48,
	RAMDAC_BLINK_16_16,
	RAMDAC_BLINK_32_32,
	RAMDAC_BLINK_64_64,
};

/**
 * enum ramdac_overlay_mode - what an overlay pixel means
 * @RAMDAC_OVERLAY_NORMAL: 0 is clear
 * @RAMDAC_OVERLAY_OPAQUE: 0 is a color too, so the picture is hidden
 * @RAMDAC_OVERLAY_KEYED: clear unless %RAMDAC_OVERLAY_ENABLE is set (X Window mode)
 * @RAMDAC_OVERLAY_UNDERLAY: as normal, and with %RAMDAC_OVERLAY_ENABLE color 0
 *	shows wherever the picture's pixel is 0
 */
enum ramdac_overlay_mode {
	RAMDAC_OVERLAY_NORMAL,
	RAMDAC_OVERLAY_OPAQUE,
	RAMDAC_OVERLAY_KEYED,
	RAMDAC_OVERLAY_UNDERLAY,
};

/**
 * struct ramdac_crosshair - the chip's crosshair
 *
 * It shares one position with the cursor. While a cursor shows, the lines meet
 * at its pixel (31, 31), and otherwise at (@x, @y). It is hidden while that
 * point is outside the window.
 *
 * @slot: the cursor color that it takes, 1 to 3; 0 for no crosshair
 * @thickness: 1, 3, 5 or 7 pixels
 * @merge_or: combine with the cursor by OR instead of XOR
 * @x: column of the crossing
 * @y: line of the crossing
 * @window_x: left edge of the window that confines it
 * @window_y: its top edge
 * @window_width: its width, at least 16; 0 for the whole screen
 * @window_height: its height, at least 16; 0 for the whole screen
 */
struct ramdac_crosshair {
	u8 slot;
	u8 thickness;
	bool merge_or;
	u16 x;
	u16 y;
	u16 window_x;
	u16 window_y;
	u16 window_width;
	u16 window_height;
};

/**
 * struct ramdac_controls - what neither KMS nor fbdev has a name for
 * @read_mask: the bit planes that reach the palette
 * @blink_mask: those that blink
 * @overlay_read_mask: the overlay planes that show
 * @overlay_blink_mask: those that blink
 * @blink_rate: how fast everything blinks
 * @overlay_mode: what overlay pixels mean
 * @cursor_blink: cursor and crosshair blink
 * @cursor_two_color: X Window mode: slot 1 is clear. Excludes the crosshair.
 * @sync_guns: the guns that carry sync
 * @pedestal: black lies 7.5 IRE above blanking
 * @pll_from_blank: the PLL output pin follows BLANK* instead of SYNC*
 * @crosshair: the crosshair
 */
struct ramdac_controls {
	u8 read_mask;
	u8 blink_mask;
	u8 overlay_read_mask;
	u8 overlay_blink_mask;
	enum ramdac_blink_rate blink_rate;
	enum ramdac_overlay_mode overlay_mode;
	bool cursor_blink;
	bool cursor_two_color;
	u8 sync_guns;
	bool pedestal;
	bool pll_from_blank;
	struct ramdac_crosshair crosshair;
};

/**
 * enum ramdac_ram - a chip's tables
 * @RAMDAC_RAM_PALETTE: the palette
 * @RAMDAC_RAM_OVERLAY: the overlay colors; the first is also the underlay's
 * @RAMDAC_RAM_CURSOR_COLORS: the cursor colors, by slot
 * @RAMDAC_RAM_CURSOR: the cursor's shape
 * @RAMDAC_NR_RAMS: how many there are
 */
enum ramdac_ram {
	RAMDAC_RAM_PALETTE,
	RAMDAC_RAM_OVERLAY,
	RAMDAC_RAM_CURSOR_COLORS,
	RAMDAC_RAM_CURSOR,
	RAMDAC_NR_RAMS
};

/**
 * struct ramdac_report - what a self-test found
 * @text: a line for each part: its name, a colon, then ``ok``, or ``FAILED`` or
 *	``skipped`` with the reason
 */
struct ramdac_report {
	char text[768];
};

/**
 * struct ramdac_vram_lender - how the self-test gets VRAM to itself
 * @lend: stop all drawing and panning, and return NULL; or return the reason why not
 * @reclaim: undo a @lend that returned NULL
 *
 * Both sleep, in one task, with no lock of the core held that a front end's calls take.
 */
struct ramdac_vram_lender {
	const char *(*lend)(void *data);
	void (*reclaim)(void *data);
};

#define RAMDAC_MAX_PHASES	8

/* What there is. */
struct ramdac *ramdac_from_frontend(struct device *dev);
struct ramdac_board *ramdac_board(const struct ramdac *dac);
const struct ramdac_caps *ramdac_caps(const struct ramdac *dac);
struct dentry *ramdac_debugfs_dir(const struct ramdac *dac);
void ramdac_bus_cycles(struct ramdac *dac, u64 *writes, u64 *reads);

/* Checks: pure, any context. */
int ramdac_check_mode(const struct ramdac *dac, const struct ramdac_mode *mode,
		      struct ramdac_setup *setup);
int ramdac_check_monitor(const struct ramdac_monitor_limits *limits, struct ramdac_setup *setup);
u32 ramdac_pitch(const struct ramdac *dac, const struct ramdac_setup *setup, u32 width);
int ramdac_check_view(const struct ramdac *dac, const struct ramdac_setup *setup,
		      const struct ramdac_view *view);
void ramdac_pan_steps(const struct ramdac *dac, const struct ramdac_setup *setup, u32 pitch,
		      u32 *x_step, u32 *y_step);
u32 ramdac_overlay_shift(const struct ramdac *dac, const struct ramdac_setup *setup,
			 const struct ramdac_view *view);

/* These may sleep. */
int ramdac_probe_waiting_boards(void);
#define ramdac_register_frontend(driver) \
	(platform_driver_register(driver) ?: ramdac_probe_waiting_boards())
int ramdac_set_mode(struct ramdac *dac, const struct ramdac_setup *setup,
		    const struct ramdac_view *view);
void ramdac_restore(struct ramdac *dac);
void ramdac_registers_mapped(struct ramdac *dac);
void ramdac_registers_unmapped(struct ramdac *dac);
bool ramdac_sync(struct ramdac *dac);
int ramdac_wait_vblank(struct ramdac *dac);
enum ramdac_monitor ramdac_sense_monitor(struct ramdac *dac);
int ramdac_selftest(struct ramdac *dac, struct ramdac_report *report);
int ramdac_signature(struct ramdac *dac, u32 seed, u32 signatures[RAMDAC_MAX_PHASES]);
int ramdac_frame_crc(struct ramdac *dac, u32 *crc);
void ramdac_set_vblank_handler(struct ramdac *dac, void (*handler)(void *data), void *data);
void ramdac_set_vram_lender(struct ramdac *dac, const struct ramdac_vram_lender *lender,
			    void *data);

/*
 * These run in any context, and during an oops. They take the DAC's lock, under which
 * the kernel may print, so a console must not otherwise call them beneath printk().
 */
void ramdac_hold(struct ramdac *dac);
void ramdac_release(struct ramdac *dac);
int ramdac_set_view(struct ramdac *dac, const struct ramdac_view *view);
void ramdac_set_power(struct ramdac *dac, enum ramdac_power power);
int ramdac_set_colors(struct ramdac *dac, enum ramdac_ram ram, unsigned int first,
		      unsigned int count, const struct ramdac_rgb *colors);
int ramdac_get_colors(struct ramdac *dac, enum ramdac_ram ram, unsigned int first,
		      unsigned int count, struct ramdac_rgb *colors);
int ramdac_set_cursor_image(struct ramdac *dac, const struct ramdac_cursor_image *image);
int ramdac_set_cursor(struct ramdac *dac, int x, int y, bool visible);
void ramdac_get_controls(struct ramdac *dac, struct ramdac_controls *controls);

/* These run in any context, but not during an oops. */
int ramdac_set_controls(struct ramdac *dac, const struct ramdac_controls *controls);
void ramdac_vblank_get(struct ramdac *dac);
void ramdac_vblank_put(struct ramdac *dac);

#endif
