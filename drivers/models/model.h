/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Software models of the Brooktree RAMDACs, as seen from the bus and the pins.
 *
 * Only the calls that make or destroy an object allocate or sleep. Nothing takes
 * a lock: the caller serializes every call on one model. Colors are 0xRRGGBB
 * throughout.
 *
 * A call that makes an object fails with NULL and errno in the library, and with
 * an error pointer in the kernel. The library installs this file as
 * <ramdac-model.h>, so it is standard C and also valid C++.
 */
#ifndef RAMDAC_MODEL_H
#define RAMDAC_MODEL_H

#ifdef __KERNEL__
#include <linux/types.h>
#else
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

struct ramdac_model;

#define RAMDAC_MODEL_MAX_WIDTH	4096
#define RAMDAC_MODEL_GUNS	3	/* 0 red, 1 green, 2 blue; also a gang's chips */
#define RAMDAC_MODEL_ALL	(-1)	/* in place of a chip number: every chip at once */

/* What drives a Bt445's LD pin. */
enum ramdac_model_load_clock {
	RAMDAC_MODEL_LOAD_UNKNOWN,	/* whichever output the driver enables */
	RAMDAC_MODEL_LOAD_VIDCLK,
	RAMDAC_MODEL_LOAD_SCLK,
	RAMDAC_MODEL_LOAD_EXTERNAL,
};

/**
 * struct ramdac_model_config - the part and how it is wired; all zeros is the usual case
 * @grade_khz: speed grade, or 0 for the top one
 * @revision: 'A' or 'B' on a Bt459 or Bt468, or 0 for the newest
 * @seed: chooses the garbage in whatever has no reset value
 * @bus24: three Bt457s sit side by side on a 24-bit bus
 * @no_clock_stop: the board cannot stop the clock, so no pipeline reset is
 *	demanded, and its cursor offsets are taken to allow for the delay
 * @fixed_pipeline: the board relies on the pipeline delay of a Bt451, Bt457 or
 *	Bt458, so a reset is demanded; always so for a gang
 * @no_sync: SYNC* is tied low, so no gun carries sync
 * @no_rs2: Bt478, Bt481A: RS2 is tied low
 * @six_bit: Bt478, Bt481A: the 6/8 pin is low
 * @setup: Bt478, Bt481A: SETUP is high
 * @truecolor: Bt481A: TRUECOL* is low
 * @bus_gap_ns: Bt481A: the shortest time between two bus cycles, or 0 if unknown
 * @crystal_hz: Bt445: PLL reference, or 0 for 20 MHz
 * @straps: Bt445: pins S1 and S0 in bits 1 and 0
 * @no_mux4: Bt445: the standard 150 MHz part, which lacks 4:1
 * @no_clock_input: Bt445: nothing drives CLOCK, so only the PLL can clock pixels
 * @late_data: Bt445: write data is not valid for all of CE*
 * @load_clock: Bt445: what drives LD
 * @ring_signature: the signature's only feedback is from its top bit to its bottom one
 * @dark_in_blanking: the DAC inputs read 0 in blanking, and not the last pixel
 * @mid_stream: the chip was set up before the first cycle, so no rule is judged by
 *	what has not been written since
 */
struct ramdac_model_config {
	uint32_t grade_khz;
	char revision;
	uint32_t seed;
	bool bus24;
	bool no_clock_stop;
	bool fixed_pipeline;
	bool no_sync;
	bool no_rs2;
	bool six_bit;
	bool setup;
	bool truecolor;
	uint32_t bus_gap_ns;
	uint32_t crystal_hz;
	uint8_t straps;
	bool no_mux4;
	bool no_clock_input;
	bool late_data;
	enum ramdac_model_load_clock load_clock;
	bool ring_signature;
	bool dark_in_blanking;
	bool mid_stream;
};

const char *ramdac_model_name(unsigned int index);
struct ramdac_model *ramdac_model_create(const char *name,
					 const struct ramdac_model_config *config);
void ramdac_model_destroy(struct ramdac_model *model);
struct ramdac_model *ramdac_model_clone(const struct ramdac_model *model);
void ramdac_model_snapshot(struct ramdac_model *clone, const struct ramdac_model *model);
void ramdac_model_power_cycle(struct ramdac_model *model);
unsigned int ramdac_model_chips(const struct ramdac_model *model);
unsigned int ramdac_model_selects(const struct ramdac_model *model);

/*
 * All that a snapshot copies, as bytes that any host can load. The log, the hooks
 * and a &struct ramdac_model_pins are not part of it.
 */
size_t ramdac_model_save(const struct ramdac_model *model, void *bytes, size_t size);
struct ramdac_model *ramdac_model_load(const void *bytes, size_t size);

/* The bus. @chip is RAMDAC_MODEL_ALL or a chip number; on a single chip, ALL and 0 are alike. */

void ramdac_model_write(struct ramdac_model *model, int chip, unsigned int select, uint8_t value);
uint8_t ramdac_model_read(struct ramdac_model *model, int chip, unsigned int select);
/* One cycle on a 24-bit bus, with the red chip in bits 23:16. */
void ramdac_model_write24(struct ramdac_model *model, unsigned int select, uint32_t value);
uint32_t ramdac_model_read24(struct ramdac_model *model, unsigned int select);

enum ramdac_model_space {
	RAMDAC_MODEL_ADDRESS,
	RAMDAC_MODEL_PALETTE,
	RAMDAC_MODEL_OVERLAY,
	RAMDAC_MODEL_CURSOR_COLOR,	/* indexed by the cursor's pixel value */
	RAMDAC_MODEL_CURSOR_RAM,	/* indexed from 0 */
	RAMDAC_MODEL_REGISTER,		/* indexed by RAMDAC_MODEL_REG() */
	RAMDAC_MODEL_INVALID,
};

#define RAMDAC_MODEL_REG(select, address)	((select) << 16 | (address))

/**
 * struct ramdac_model_target - what a bus cycle touches
 * @space: which kind of storage
 * @name: what the datasheet calls it, such as "command register 0" or "palette"
 * @index: the entry within @space, as ramdac_model_peek() takes it
 * @gun: the color that the cycle carries, or -1
 */
struct ramdac_model_target {
	enum ramdac_model_space space;
	const char *name;
	unsigned int index;
	int gun;
};

void ramdac_model_describe(const struct ramdac_model *model, int chip, unsigned int select,
			   bool write, struct ramdac_model_target *target);
/* With RAMDAC_MODEL_ALL, a color is the one that the monitor would get, from a gang too. */
uint32_t ramdac_model_peek(const struct ramdac_model *model, int chip,
			   enum ramdac_model_space space, unsigned int index);

/**
 * struct ramdac_model_timing - what the board feeds to the clock, sync and blank pins
 * @pixel_khz: rate of the pixels on the screen, or 0 if unknown
 * @input_khz: rate at the clock pin, or 0 if it is @pixel_khz
 * @load_ratio: clocks for each LD* cycle, or 0 if unknown
 * @hactive: visible pixels, or 0 if the raster is unknown
 * @hfront: front porch in pixels
 * @hsync: sync width in pixels
 * @hback: back porch in pixels
 * @vactive: visible lines
 * @vfront: front porch in lines
 * @vsync: sync width in lines
 * @vback: back porch in lines
 * @cursor_dx: the cursor's H is @hsync + @hback + this
 * @cursor_dy: lines to add to the cursor's V
 * @interlaced: the raster is interlaced
 * @untimed: the caller reports retraces but not the passing of time, as when
 *	replaying a trace, so rules about the beam go unchecked
 */
struct ramdac_model_timing {
	uint32_t pixel_khz;
	uint32_t input_khz;
	unsigned int load_ratio;
	unsigned int hactive, hfront, hsync, hback;
	unsigned int vactive, vfront, vsync, vback;
	int cursor_dx, cursor_dy;
	bool interlaced;
	bool untimed;
};

/*
 * The beam. A new model has unknown timing (as after passing NULL), a running
 * clock and BLANK* not forced. Only these calls move the beam; bus cycles take
 * no time. A retrace begins with the line after the last visible one.
 */
int ramdac_model_set_timing(struct ramdac_model *model, const struct ramdac_model_timing *timing);
void ramdac_model_advance(struct ramdac_model *model, uint64_t ns);
void ramdac_model_set_time(struct ramdac_model *model, uint64_t ns, uint64_t uncertainty_ns);
void ramdac_model_advance_frames(struct ramdac_model *model, uint32_t frames);
void ramdac_model_advance_to_vblank(struct ramdac_model *model);
void ramdac_model_advance_to(struct ramdac_model *model, unsigned int x, unsigned int y);
bool ramdac_model_in_vblank(const struct ramdac_model *model);
void ramdac_model_force_blank(struct ramdac_model *model, bool blank);
/* CLOCK is held high while LD* runs on: advance the beam between stop and restart. */
void ramdac_model_stop_clock(struct ramdac_model *model, bool stop);
/* Stop, wait for @loads LD* cycles and restart, all in one. */
void ramdac_model_hold_clock(struct ramdac_model *model, unsigned int loads);

#define RAMDAC_MODEL_OL		0x0f
#define RAMDAC_MODEL_OLE	0x10

/**
 * struct ramdac_model_port - one line of what the board presents at the pixel port
 * @pixels: for each chip, its bytes in port order (A, B, ...), with any
 *	interleave skew applied. The Bt445 takes eight bytes for each load,
 *	P63-P56 first; the Bt481A takes one for each clock edge that it uses.
 * @step: distance between one chip's bytes, or 0 for 1; lets a gang read packed pixels
 * @count: bytes for each chip. Panning reads past the visible width; past @count is 0.
 * @overlay: a byte for each pixel (RAMDAC_MODEL_OL, RAMDAC_MODEL_OLE), or NULL for zeros
 * @overlay_count: bytes in @overlay; past that is 0
 * @held_lines: Bt459: lines of this frame so far before which IZE* was high, so
 *	that the interleave did not step; 0 if the pin is grounded
 */
struct ramdac_model_port {
	const uint8_t *pixels[RAMDAC_MODEL_GUNS];
	unsigned int step;
	unsigned int count;
	const uint8_t *overlay;
	unsigned int overlay_count;
	unsigned int held_lines;
};

/*
 * Writes @width DAC inputs to @out. Tables are rebuilt on the first line after a
 * change. Rendering judges no rule, so that it can run on a snapshot: call
 * ramdac_model_check() on the live model first.
 */
void ramdac_model_render_line(struct ramdac_model *model, unsigned int y,
			      const struct ramdac_model_port *port, uint32_t *out,
			      unsigned int width);

/**
 * struct ramdac_model_outputs - the output pins, apart from the picture
 * @sync: the gun carries sync
 * @pedestal: the gun's black lies 7.5 IRE above blanking
 * @powered_down: the DACs are off
 * @pll_is_blank: the PLL pin follows BLANK* and not SYNC*
 * @sense: Bt481A: SENSE* is high, for the pixel under the beam
 * @pixel_hz: Bt445: the pixel clock, from the PLL or from outside
 * @sclk_hz: Bt445: SCLK*, or 0 if off
 * @vidclk_hz: Bt445: VIDCLK*, or 0 if off
 * @pclk_hz: Bt445: the flat panel clock, or 0 if off
 * @panel_bits: Bt445: bits for each gun on the flat panel port, or 0 if off
 * @panel_falling: Bt445: that port changes on the falling edge of its clock
 * @panel_hvsync: Bt445: PHSYNC* and PVSYNC* are driven
 * @panel_sync: Bt445: PSYNC* is driven
 * @panel_blank: Bt445: PBLANK* is driven
 * @cpu_hz: Bt445: CPUCLK, or 0 if off
 * @mclk20_hz: Bt445: MCLK20, or 0 if off
 * @mclk25_hz: Bt445: MCLK25, or 0 if off
 */
struct ramdac_model_outputs {
	bool sync[RAMDAC_MODEL_GUNS];
	bool pedestal[RAMDAC_MODEL_GUNS];
	bool powered_down;
	bool pll_is_blank;
	bool sense;
	uint32_t pixel_hz;
	uint32_t sclk_hz;
	uint32_t vidclk_hz;
	uint32_t pclk_hz;
	unsigned int panel_bits;
	bool panel_falling;
	bool panel_hvsync;
	bool panel_sync;
	bool panel_blank;
	uint32_t cpu_hz;
	uint32_t mclk20_hz;
	uint32_t mclk25_hz;
};

/* In place of a DAC code. */
#define RAMDAC_MODEL_LEVEL_BLANK	(-1)
#define RAMDAC_MODEL_LEVEL_SYNC		(-2)

void ramdac_model_outputs(struct ramdac_model *model, struct ramdac_model_outputs *outputs);
bool ramdac_model_sample_sense(struct ramdac_model *model);
unsigned int ramdac_model_level_mv(struct ramdac_model *model, unsigned int gun, int code);

/**
 * struct ramdac_model_faults - what is wrong with the hardware; all zeros is nothing
 * @stuck_entry: the palette entry that has stuck bits
 * @stuck_low: bits of that color that stay 0
 * @stuck_high: bits of that color that stay 1
 * @dead_dacs: bit n set: gun n gives no current
 * @port_byte: the byte of each load that has stuck pins, counted in port order
 * @port_low: the pins of that byte that stay 0
 */
struct ramdac_model_faults {
	uint8_t stuck_entry;
	uint32_t stuck_low;
	uint32_t stuck_high;
	uint8_t dead_dacs;
	uint8_t port_byte;
	uint8_t port_low;
};

void ramdac_model_set_faults(struct ramdac_model *model, const struct ramdac_model_faults *faults);
void ramdac_model_connect_monitor(struct ramdac_model *model, bool connected);

/* The least that a model must be told in order to check a rule. */
enum ramdac_model_needs {
	RAMDAC_MODEL_NEEDS_BUS,		/* bus cycles and clock stops */
	RAMDAC_MODEL_NEEDS_CLOCKS,	/* also the clock rate and LD* ratio */
	RAMDAC_MODEL_NEEDS_BEAM,	/* also the raster and the time of each cycle */
	RAMDAC_MODEL_UNSEEN,		/* depends on what the programmer meant */
};

/**
 * struct ramdac_model_rule - something that a driver can get wrong
 * @id: such as "BT459-8"
 * @summary: the rule in one line
 * @needs: what it takes to check all of it; parts may show with less
 */
struct ramdac_model_rule {
	const char *id;
	const char *summary;
	enum ramdac_model_needs needs;
};

/**
 * struct ramdac_model_violation - a rule that was broken
 * @rule: which
 * @warning: only advice was ignored, or the datasheet does not settle the point
 * @count: how often
 * @message: what happened: the first time in the log, this time in the hook
 */
struct ramdac_model_violation {
	const struct ramdac_model_rule *rule;
	bool warning;
	unsigned int count;
	char message[160];
};

/* Both lists end with NULL. The log has an entry for each rule and severity, oldest first. */
const struct ramdac_model_rule *ramdac_model_rule(const struct ramdac_model *model,
						  unsigned int index);
const struct ramdac_model_violation *ramdac_model_violation(const struct ramdac_model *model,
							    unsigned int index);
bool ramdac_model_rule_checked(const struct ramdac_model *model,
			       const struct ramdac_model_rule *rule);
void ramdac_model_clear_log(struct ramdac_model *model);
/* The picture is relied on now. Each retrace does the same. */
void ramdac_model_check(struct ramdac_model *model);
/* The trace is over: as ramdac_model_check(), and nothing may be left half done. */
void ramdac_model_finish(struct ramdac_model *model);

/**
 * struct ramdac_model_hooks - calls back to the owner, made inside its own calls
 * @fetch: fill in the zeroed @port for visible line @y. Called only when a test,
 *	signature or comparator result or SENSE* is read. The data must last until
 *	the next call. Without this hook the port is all zeros.
 * @violation: a rule has just been broken
 * @context: passed to both
 */
struct ramdac_model_hooks {
	void (*fetch)(void *context, unsigned int y, struct ramdac_model_port *port);
	void (*violation)(void *context, const struct ramdac_model_violation *violation);
	void *context;
};

void ramdac_model_set_hooks(struct ramdac_model *model, const struct ramdac_model_hooks *hooks);

/* The times between edges at the MPU port for which a datasheet gives a minimum. */
enum ramdac_model_interval {
	RAMDAC_MODEL_WRITE_LOW,
	RAMDAC_MODEL_READ_LOW,
	RAMDAC_MODEL_RECOVERY,
	RAMDAC_MODEL_SELECT_SETUP,
	RAMDAC_MODEL_SELECT_HOLD,
	RAMDAC_MODEL_DATA_SETUP,
	RAMDAC_MODEL_DATA_HOLD,
	RAMDAC_MODEL_INTERVALS
};

/**
 * struct ramdac_model_interface - how a chip is connected, in every speed grade
 * @least_ns: the AC characteristics of the MPU port, by &enum ramdac_model_interval. A read
 *	must last until its data is valid, where that takes longer than the shortest strobe.
 * @recovery_clocks: if not 0, the recovery time is this many periods of CLOCK
 * @address_bytes: how many selects it takes to load the address
 * @two_strobes: the chip has RD* and WR*, and not CE* and R/W
 * @direct_registers: its registers can be reached without loading the address
 * @no_multiplexer: it has no LD* pin, and loads on every clock
 */
struct ramdac_model_interface {
	uint8_t least_ns[RAMDAC_MODEL_INTERVALS];
	uint8_t recovery_clocks;
	uint8_t address_bytes;
	bool two_strobes;
	bool direct_registers;
	bool no_multiplexer;
};

const struct ramdac_model_interface *ramdac_model_interface(const struct ramdac_model *model);
void ramdac_model_judge_interval(struct ramdac_model *model, enum ramdac_model_interval interval,
				 const char *strobe, uint64_t ps, uint64_t uncertainty_ps);

/*
 * The entry at the pins. It measures the clock and the raster and moves the beam, so
 * its owner sets no timing. Times are in picoseconds and never decrease. A member
 * whose name ends in _n is the level of an active-low pin.
 */
struct ramdac_model_pins;

/**
 * struct ramdac_model_mpu - the levels at the MPU port
 * @ps: when they took effect
 * @ce_n: CE*; ignored by a chip with two strobes
 * @rw: R/W, which is high for a read; likewise
 * @rd_n: RD*; ignored by a chip with one strobe
 * @wr_n: WR*; likewise
 * @chip: in a gang, which chip the strobe reaches, or RAMDAC_MODEL_ALL; otherwise 0
 * @select: C2-C0 or RS2-RS0
 * @data: D7-D0, or all 24 bits with &ramdac_model_config.bus24
 */
struct ramdac_model_mpu {
	uint64_t ps;
	bool ce_n;
	bool rw;
	bool rd_n;
	bool wr_n;
	int chip;
	unsigned int select;
	uint32_t data;
};

#define RAMDAC_MODEL_LOAD_BYTES	8
#define RAMDAC_MODEL_FLOATING	(-1)

/**
 * struct ramdac_model_pixel_load - the pixel port at a rising edge of LD*, or of CLOCK on
 *	a chip that has no LD*
 * @ps: the time of the edge
 * @clocks: rising edges of CLOCK since the last load. 0 means that the clock stands, which
 *	resets the pipeline. A Bt445 ignores this while its PLL is on.
 * @blank_n: BLANK*
 * @sync_n: SYNC*
 * @ize_n: the Bt459's IZE*
 * @pixels: for each chip, ports A, B and so on. The Bt445 has P63-P56 first. The Bt481A's
 *	second byte is that of the falling edge that follows.
 * @overlay: the overlay inputs of each port (RAMDAC_MODEL_OL, RAMDAC_MODEL_OLE)
 */
struct ramdac_model_pixel_load {
	uint64_t ps;
	unsigned int clocks;
	bool blank_n;
	bool sync_n;
	bool ize_n;
	uint8_t pixels[RAMDAC_MODEL_GUNS][RAMDAC_MODEL_LOAD_BYTES];
	uint8_t overlay[RAMDAC_MODEL_LOAD_BYTES];
};

/**
 * struct ramdac_model_frame - a finished frame, or one field of an interlaced one
 * @pixels: its DAC inputs, line after line; valid until the callback returns
 * @width: pixels in a line
 * @height: lines
 * @number: counts from 1
 * @pixel_khz: the pixel rate that was measured
 */
struct ramdac_model_frame {
	const uint32_t *pixels;
	unsigned int width;
	unsigned int height;
	unsigned int number;
	uint32_t pixel_khz;
};

typedef void (*ramdac_model_frame_t)(void *context, const struct ramdac_model_frame *frame);

struct ramdac_model_pins *ramdac_model_pins_create(struct ramdac_model *model, size_t max_pixels,
						   ramdac_model_frame_t callback, void *context);
void ramdac_model_pins_destroy(struct ramdac_model_pins *pins);
int32_t ramdac_model_pins_mpu(struct ramdac_model_pins *pins, const struct ramdac_model_mpu *now);
void ramdac_model_pins_load(struct ramdac_model_pins *pins,
			    const struct ramdac_model_pixel_load *load);
void ramdac_model_pins_finish(struct ramdac_model_pins *pins);

#ifndef __KERNEL__
int ramdac_model_write_png(const struct ramdac_model_frame *frame, const char *path);
#endif

#ifdef __cplusplus
}
#endif

#endif /* RAMDAC_MODEL_H */
