/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An SGI Newport (XL8 or XL24) at the level of its registers. Accesses go through
 * stand_in_read() and stand_in_write(), with offsets from the REX3's base and values as
 * a big-endian CPU has them. Time is virtual: only accesses and retraces make it pass.
 */
#ifndef RAMDAC_NEWPORT_STAND_IN_H
#define RAMDAC_NEWPORT_STAND_IN_H

#include "../stand-in.h"

#define NEWPORT_SI_VRAM_WIDTH	1344
#define NEWPORT_SI_VRAM_HEIGHT	1024

/* The device numbers on the control bus. */
enum newport_si_device {
	NEWPORT_SI_VC2,
	NEWPORT_SI_CMAPS,
	NEWPORT_SI_CMAP0,
	NEWPORT_SI_CMAP1,
	NEWPORT_SI_XMAPS,
	NEWPORT_SI_XMAP0,
	NEWPORT_SI_XMAP1,
	NEWPORT_SI_BT445,
	NEWPORT_SI_DEVICES
};

/**
 * struct newport_stand_in_config - the board, and what firmware made of it
 * @planes: 8 or 24
 * @revision: the board's revision, 0 to 7; 8 planes can be told only from 2 on
 * @monitor: the monitor's ID, 0 to 15
 * @indigo2: the machine is not an Indy
 * @absent: no REX3 answers: reads give all ones and writes are lost
 * @wrong_dac: the DAC's ID register reads as a Bt459's
 * @reset_bit_clear: firmware cleared the Bt445's pipeline reset bit after using it
 * @cursor_base: the cursor's colors follow CMAP entry 32 times this
 * @extra_pixels: the timing table marks this many more as visible; even, at most 64
 */
struct newport_stand_in_config {
	unsigned int planes;
	unsigned int revision;
	unsigned int monitor;
	bool indigo2;
	bool absent;
	bool wrong_dac;
	bool reset_bit_clear;
	u8 cursor_base;
	unsigned int extra_pixels;
};

/* Entries take effect as they are written. A queue only tracks when each would be done. */
struct newport_si_queue {
	u64 done_ns[64];
	unsigned int head;
	unsigned int count;
};

/* The iterators x and y run from the start corner. Rows begin at first_x. */
struct newport_si_engine {
	u32 draw_mode1, draw_mode0;
	u32 pattern, background, color, write_mask, host_data;
	u32 move, end;
	u32 top_line, origin, clip_mode, config;
	int x, y, first_x;
	bool leftwards, upwards;
	struct newport_si_queue queue;
};

struct newport_si_vc2 {
	u16 control;
	u16 cursor_shape, cursor_x, cursor_y;
	u16 latched_x;	/* cursor_x, as it was when cursor_y was last written */
	u16 ram_address;
	u8 index, high_byte;
	u16 ram[SZ_32K];
};

/* Colors are 0xRRGGBB. */
struct newport_si_cmap {
	u32 colors[SZ_8K];
	u16 address;
	u32 partial;
	unsigned int gun;
	unsigned int queued;
};

struct newport_si_xmap {
	u8 config, cursor_base;
	u32 modes[32];
	struct newport_si_queue queue;
};

/**
 * struct newport_stand_in - the board
 * @si: the common part. Its reads and writes count every access by the CPU. Its VRAM has
 *	a native u32 for each pixel, with the index or red in bits 7:0.
 * @config: as given to newport_power_up()
 * @width: of the picture, without the extra pixels
 * @height: of the picture
 * @timing: the whole raster
 * @hung: set by a test: the engine and the control bus stay busy, and no queue drains
 * @xmaps_full_until: set by a test: until then, in real time, the XMAP9s have no room
 * @fast_engine: set by a test: the engine takes pixels as fast as the CPU sends them
 * @bus_writes: transfers written to each device number
 * @engine: the REX3's drawing registers
 * @bus_mode: its control bus mode
 * @bus_queue: control bus writes that are under way
 * @vblank: status bit 5
 * @busy_polls: successive reads of the dismissing status register that found it busy
 * @vc2: the timing and cursor chip
 * @cmap: the color maps, for even and odd pixels
 * @xmap: the XMAP9s likewise
 * @now_ns: virtual time
 * @retrace_ns: when the last retrace was reported
 * @model_ns: how far the Bt445's beam has been run
 * @cmap_slots: chances for the CMAPs to store a color that are used up since @retrace_ns
 * @port: one line of loads for the Bt445
 */
struct newport_stand_in {
	struct stand_in si;
	struct newport_stand_in_config config;
	unsigned int width, height;
	struct ramdac_model_timing timing;
	bool hung;
	ktime_t xmaps_full_until;
	bool fast_engine;
	unsigned int bus_writes[NEWPORT_SI_DEVICES];

	struct newport_si_engine engine;
	u32 bus_mode;
	struct newport_si_queue bus_queue;
	bool vblank;
	unsigned int busy_polls;
	struct newport_si_vc2 vc2;
	struct newport_si_cmap cmap[2];
	struct newport_si_xmap xmap[2];

	u64 now_ns, retrace_ns, model_ns;
	u64 cmap_slots;
	__be64 port[NEWPORT_SI_VRAM_WIDTH / 2];
};

static inline struct newport_stand_in *to_newport_stand_in(struct stand_in *si)
{
	return container_of(si, struct newport_stand_in, si);
}

static inline u32 *newport_vram_at(struct newport_stand_in *np, unsigned int x, unsigned int y)
{
	return (u32 *)np->si.vram + y * NEWPORT_SI_VRAM_WIDTH + x;
}

struct newport_stand_in *newport_power_up(struct kunit *test,
					  const struct newport_stand_in_config *config);
const char *newport_console_obstacle(struct newport_stand_in *np);

#endif
