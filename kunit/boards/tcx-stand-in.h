/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A stand-in for Sun's 8-bit TCX and for the S24. Its device has firmware's 13 memory resources,
 * in the order of &enum tcx_space, and then the interrupt. All spaces can be given to ioremap(),
 * and are big-endian, so an engine store is __raw_writeq() of cpu_to_be64(high << 32 | low).
 *
 * It is strict where QEMU forgives, and complains of:
 *
 * - an engine access that is not a single, aligned 64-bit store;
 * - a stipple whose pixel number is not a multiple of 32;
 * - any raster operation but 3, the only one that both boards have;
 * - a copy that is too long, a fill by way of a copy space, and any drawing that leaves VRAM;
 * - pixel mode 2, and showing a pixel of mode 1;
 * - an access to a space that the board lacks, or to the TEC, ROM, DHC or ALT;
 * - a register access that is not a word, or that no known driver makes;
 * - a change to a bit of the THC's miscellaneous register that belongs to firmware;
 * - a negative cursor position other than TCX_CURSOR_HIDDEN;
 * - a write to the S24's overlay port.
 *
 * A pending interrupt is dismissed only as OpenBSD does it, by a write that has TCX_MISC_PENDING
 * set and TCX_MISC_INTERRUPT clear.
 */
#ifndef RAMDAC_TCX_STAND_IN_H
#define RAMDAC_TCX_STAND_IN_H

#include "screen.h"

enum tcx_space {
	TCX_SPACE_BYTES,
	TCX_SPACE_WORDS,
	TCX_SPACE_STIPPLE,
	TCX_SPACE_COPY,
	TCX_SPACE_MODE_WORDS,
	TCX_SPACE_MODE_STIPPLE,
	TCX_SPACE_MODE_COPY,
	TCX_SPACE_TEC,
	TCX_SPACE_DAC,
	TCX_SPACE_THC,
	TCX_SPACE_ROM,
	TCX_SPACE_DHC,
	TCX_SPACE_ALT,
	TCX_SPACES
};

/* The THC's registers, as indexes of words. */
#define TCX_THC_CONFIG		0
#define TCX_THC_MISC		(0x818 / 4)
#define  TCX_MISC_NO_VSYNC	0x02000000
#define  TCX_MISC_NO_HSYNC	0x01000000
#define  TCX_MISC_VIDEO		0x00000400
#define  TCX_MISC_INTERRUPT	0x00000020
#define  TCX_MISC_PENDING	0x00000010
#define  TCX_MISC_FIRMWARE	0x280000cb	/* the other bits, as this firmware leaves them */
#define TCX_THC_CURSOR		(0x8fc / 4)
#define  TCX_CURSOR_HIDDEN	0xffe0ffe0
#define TCX_THC_MASK		(0x900 / 4)
#define TCX_THC_IMAGE		(0x980 / 4)
#define TCX_THC_END		(0xa00 / 4)

/* An S24's pixel has red in bits 7:0, green in 15:8, blue in 23:16, and one of these modes. */
#define TCX_PIXEL_COLOR		0x00ffffff
#define TCX_PIXEL_MODE		0x03000000
#define  TCX_PIXEL_INDEXED	0x00000000
#define  TCX_PIXEL_GAMMA	0x01000000
#define  TCX_PIXEL_UNKNOWN	0x02000000
#define  TCX_PIXEL_DIRECT	0x03000000

/**
 * struct tcx_counts - bus accesses so far. A case may clear them.
 * @dac_reads: reads of the DAC
 * @pixels: reads and writes of any of the three views of VRAM, whatever their width
 * @stipples: stores to either stipple space
 * @copies: stores to either copy space
 *
 * &stand_in.reads and &stand_in.writes count everything outside TCX_SPACE_BYTES.
 */
struct tcx_counts {
	unsigned int dac_reads, pixels, stipples, copies;
};

/**
 * struct tcx_stand_in - a TCX or S24. A case may change @pitch to @spaces before it starts.
 * @si: the common part; its VRAM is the 8-bit plane, which is also the S24's red
 * @s24: it is an S24, and so its cursor reaches the monitor
 * @pitch: pixels from one line to the next; change it along with the node's width
 * @longest_copy: the most pixels that one store may copy, 32 at first
 * @hides_pending: TCX_MISC_PENDING always reads 0, since no known driver relies on it
 * @reads_like_qemu: the miscellaneous register reads as last written, with bit 25 always set
 * @spaces: the resources. The lengths are OpenBIOS's: 1 for an absent space, and on the 8-bit
 *	board 4 for the DAC and 0x81c for the THC. They do not limit what the board decodes.
 * @count: bus accesses
 * @thc: the THC's registers
 * @misc_written: the last value written to the miscellaneous register
 * @upper: on the S24, bits 25:8 of each pixel, in place; use tcx_get_pixel()
 * @board: what @si points to
 * @overlay: the cursor's part of a line
 */
struct tcx_stand_in {
	struct stand_in si;
	bool s24;
	u32 pitch;
	unsigned int longest_copy;
	bool hides_pending;
	bool reads_like_qemu;
	struct stand_in_space spaces[TCX_SPACES];
	struct tcx_counts count;
	u32 thc[TCX_THC_END];
	u32 misc_written;
	u32 *upper;
	struct stand_in_board board;
	u8 overlay[2048];
};

static inline struct tcx_stand_in *to_tcx_stand_in(struct stand_in *si)
{
	return container_of(si, struct tcx_stand_in, si);
}

/**
 * tcx_power_up() - make an 8-bit TCX with 1 MiB, at 1152x900, for the driver "ramdac-tcx"
 * @test: the test
 *
 * Its node, "SUNW,tcx", has width, height, vram, stipple-align = 5, blit-width = 5, stip-rop and
 * tcx-8-bit. Video is on, VRAM holds garbage, and the DAC's control registers are unset.
 * Every level of blanking must clear TCX_MISC_VIDEO; standby also stops the horizontal sync,
 * suspend the vertical one, and power-down both.
 *
 * Return: the test's screen, with no driver bound yet.
 */
struct screen *tcx_power_up(struct kunit *test);

/**
 * tcx_2mib_power_up() - as tcx_power_up(), with the memory module and at 1280x1024
 * @test: the test
 *
 * Return: the test's screen.
 */
struct screen *tcx_2mib_power_up(struct kunit *test);

/**
 * s24_power_up() - as tcx_power_up(), but an S24, which also has the depth 32
 * @test: the test
 *
 * Its node has hw-cursor, and lacks stip-rop and tcx-8-bit. All pixels are indexed, and a cursor
 * is on the screen. Firmware has set the cursor's colors to screen_color() of 2 (mask only) and 3
 * (mask and image), so that the common cases pass without a write to the overlay port.
 * The driver must give the board back lit, without its cursor, and with 1152x900 indexed pixels.
 *
 * Return: the test's screen.
 */
struct screen *s24_power_up(struct kunit *test);

/**
 * tcx_get_pixel() - look at VRAM without a bus access
 * @tcx: the board
 * @number: y * pitch + x
 *
 * Return: the pixel's 8 bits, or on the S24 its 26.
 */
u32 tcx_get_pixel(const struct tcx_stand_in *tcx, u32 number);

/**
 * tcx_put_pixel() - change VRAM without a bus access
 * @tcx: the board
 * @number: y * pitch + x
 * @value: the new pixel
 * @bits: which of its bits to change, such as TCX_PIXEL_MODE
 */
void tcx_put_pixel(struct tcx_stand_in *tcx, u32 number, u32 value, u32 bits);

/**
 * tcx_poke() - write a word as a program would, through its mapping
 * @tcx: the board
 * @space: the DAC, the THC, or one of the S24's two views that have a word for each pixel
 * @offset: in bytes from the start of @space
 * @value: the word
 */
void tcx_poke(struct tcx_stand_in *tcx, enum tcx_space space, u32 offset, u32 value);

/* The stand-in's own way into tcx-stand-in-engine.c. */
void tcx_stand_in_draw(struct tcx_stand_in *tcx, enum tcx_space space, u32 number, u64 command);

#endif
