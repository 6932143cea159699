/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_MODE_H
#define RAMDAC_MODE_H

#include <linux/string.h>
#include <linux/types.h>
#include <video/videomode.h>

#include <ramdac/pll.h>

/**
 * struct ramdac_field - some bits of a pixel
 * @shift: the lowest of them
 * @width: how many; 0 if there is no such field
 */
struct ramdac_field {
	u8 shift;
	u8 width;
};

/**
 * struct ramdac_format - how a pixel lies in VRAM
 *
 * Whatever the CPU, a pixel of whole bytes is little-endian. Other sizes form a
 * stream of bits with the leftmost pixel at the top of the first byte. In an
 * indexed format the three color fields are the same field.
 *
 * @bpp: bits in a pixel, 1 to 32
 * @red: the field that drives red
 * @green: the field that drives green
 * @blue: the field that drives blue
 * @selector: optional; changes the lookup pixel by pixel. With
 *	%RAMDAC_LOOKUP_RAMP it is one bit that bypasses the palette. With
 *	%RAMDAC_LOOKUP_NONE it is an index that, unless 0, shows a palette color.
 */
struct ramdac_format {
	u8 bpp;
	struct ramdac_field red;
	struct ramdac_field green;
	struct ramdac_field blue;
	struct ramdac_field selector;
};

#define RAMDAC_FORMAT_RGB(bits, rs, rw, gs, gw, bs, bw) \
	{ .bpp = (bits), .red = { rs, rw }, .green = { gs, gw }, .blue = { bs, bw } }

static inline struct ramdac_format ramdac_format_indexed(u8 bpp)
{
	return (struct ramdac_format)RAMDAC_FORMAT_RGB(bpp, 0, bpp, 0, bpp, 0, bpp);
}

#define RAMDAC_FORMAT_XRGB1555	RAMDAC_FORMAT_RGB(16, 10, 5, 5, 5, 0, 5)
#define RAMDAC_FORMAT_RGB565	RAMDAC_FORMAT_RGB(16, 11, 5, 5, 6, 0, 5)
#define RAMDAC_FORMAT_RGB888	RAMDAC_FORMAT_RGB(24, 16, 8, 8, 8, 0, 8)
#define RAMDAC_FORMAT_BGR888	RAMDAC_FORMAT_RGB(24, 0, 8, 8, 8, 16, 8)
#define RAMDAC_FORMAT_XRGB8888	RAMDAC_FORMAT_RGB(32, 16, 8, 8, 8, 0, 8)
#define RAMDAC_FORMAT_XBGR8888	RAMDAC_FORMAT_RGB(32, 0, 8, 8, 8, 16, 8)

static inline bool ramdac_format_is_indexed(const struct ramdac_format *format)
{
	return !memcmp(&format->red, &format->green, sizeof(format->red)) &&
	       !memcmp(&format->red, &format->blue, sizeof(format->red));
}

static inline bool ramdac_format_equal(const struct ramdac_format *a,
				       const struct ramdac_format *b)
{
	return !memcmp(a, b, sizeof(*a));
}

/**
 * enum ramdac_lookup - how a color field becomes a level
 * @RAMDAC_LOOKUP_INDEX: its value addresses the palette (pseudocolor, directcolor)
 * @RAMDAC_LOOKUP_RAMP: it is widened to 8 bits by repeating its top bits, and
 *	that addresses the palette, which serves as a gamma ramp
 * @RAMDAC_LOOKUP_NONE: it drives the DAC directly, with zeros below a short field
 */
enum ramdac_lookup {
	RAMDAC_LOOKUP_INDEX,
	RAMDAC_LOOKUP_RAMP,
	RAMDAC_LOOKUP_NONE,
};

/**
 * struct ramdac_mode - what a front end asks for
 * @timing: the raster. When interlaced, the vertical figures count the lines of
 *	a whole frame. On a board with a list of modes, a clock of 0 means any.
 * @format: the pixels
 * @lookup: their way through the palette
 */
struct ramdac_mode {
	struct videomode timing;
	struct ramdac_format format;
	enum ramdac_lookup lookup;
};

/**
 * struct ramdac_setup - a mode that has been checked, and how to reach it
 * @mode: the mode, with the clock and timings that the hardware will give
 * @listed: its index in the board's list of modes, or -1
 * @mux: pixel ports loaded in each LD* cycle
 * @timing_step: pixels to which the horizontal timings are rounded
 * @clocks_per_pixel: input clock periods for each pixel
 * @load_bytes: pitches and scan-out addresses are multiples of this
 * @port_bpp: bits that a pixel takes on a bit-addressed pixel port, with the
 *	board's overlay and cursor bits
 * @max_pan: the furthest that the chip shifts the picture, in output pixels
 * @max_zoom: the largest zoom, 1 if there is none
 * @has_cursor: the cursor can be shown in this mode
 * @pll: the setting of the chip's PLL, if that makes the clock
 * @refusal: after a failed check, the reason in a few words
 * @hides_overlay: the chip cannot show the overlay in this mode
 * @misjudges_retrace: the chip, which goes by the length of blanking, sees a
 *	vertical retrace on every line or none at all
 * @strobes_comparator: the pin that strobes the chip's comparator carries a bit of the
 *	picture, so a reading may be stale, or from before the outputs have settled
 */
struct ramdac_setup {
	struct ramdac_mode mode;
	int listed;
	u8 mux;
	u8 timing_step;
	u8 clocks_per_pixel;
	u16 load_bytes;
	u8 port_bpp;
	u8 max_pan;
	u8 max_zoom;
	bool has_cursor;
	struct ramdac_pll pll;
	const char *refusal;
	bool hides_overlay;
	bool misjudges_retrace;
	bool strobes_comparator;
};

/**
 * struct ramdac_view - the part of VRAM that is shown
 *
 * VRAM is taken as one tall picture. A flip is a change of @y; where two frames
 * fit, the second is best put at half of the lines that VRAM holds.
 *
 * @pitch: bytes from one line to the next
 * @x: the leftmost pixel shown
 * @y: the top line shown
 * @zoom: how many times each pixel and line is repeated, at least 1
 */
struct ramdac_view {
	u32 pitch;
	u32 x;
	u32 y;
	u32 zoom;
};

static inline u32 ramdac_htotal(const struct videomode *vm)
{
	return vm->hactive + vm->hfront_porch + vm->hsync_len + vm->hback_porch;
}

static inline u32 ramdac_vtotal(const struct videomode *vm)
{
	return vm->vactive + vm->vfront_porch + vm->vsync_len + vm->vback_porch;
}

#endif
