/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The state of the entry at the pins, which the files of its two ports share. */
#ifndef RAMDAC_MODEL_PINS_H
#define RAMDAC_MODEL_PINS_H

#include "model-private.h"

/* A Bt481A takes three loads for a 24-bit pixel, and a chip that pans takes one load more. */
#define PINS_MAX_LOADS	(3 * RAMDAC_MODEL_MAX_WIDTH + 1)

enum pins_strobe { STROBE_NONE, STROBE_WRITE, STROBE_READ };

/**
 * struct pins_mpu - the MPU port
 * @last: its levels
 * @started: they have been given at least once
 * @strobe: the cycle under way
 * @fall: the levels when it began
 * @driven: what the chip puts on the data bus
 * @open: a bit for each interval that has begun
 * @began: when each did
 * @old_data: the data before its last change
 * @old_data_ps: how long that had been steady
 */
struct pins_mpu {
	struct ramdac_model_mpu last;
	bool started;
	enum pins_strobe strobe;
	struct ramdac_model_mpu fall;
	s32 driven;
	u32 open;
	u64 began[RAMDAC_MODEL_INTERVALS];
	u32 old_data;
	u64 old_data_ps;
};

/**
 * struct pins_clock - the measurement of CLOCK and LD*
 * @since_ps: when the present run of loads began
 * @last_ps: the time of the last load
 * @edges: rising edges of LD* in the run, including the one at @since_ps
 * @clocks: rising edges of CLOCK in the run
 * @stopped_loads: loads in a row that came without a clock
 * @ratio: clocks for each load, or 0 until that is known
 * @khz: the rate of CLOCK
 */
struct pins_clock {
	u64 since_ps;
	u64 last_ps;
	unsigned int edges;
	u64 clocks;
	unsigned int stopped_loads;
	unsigned int ratio;
	u32 khz;
};

/**
 * struct pins_raster - the measurement of BLANK* and SYNC*, in loads
 * @visible: loads of the present line, or of the last one while BLANK* is low
 * @blanked: loads since BLANK* fell, or 0 while it is high
 * @front: those of them before SYNC* fell
 * @sync: those of them with SYNC* low
 * @sync_used: SYNC* has been high, so it is not tied low
 * @sync_in_line: it has been low within the present line
 * @lines: finished lines of the present frame
 * @held_lines: those after which IZE* was high
 * @hactive: visible loads of the frame's first line
 * @hfront: the front porch between the last two lines
 * @hsync: likewise the sync pulse
 * @period: loads from one line to the next, or 0 until two lines have come
 * @vactive: lines of the last frame
 * @vblank: blank lines after it, or 0 until a frame has followed another
 */
struct pins_raster {
	unsigned int visible;
	unsigned int blanked;
	unsigned int front;
	unsigned int sync;
	bool sync_used;
	bool sync_in_line;
	unsigned int lines;
	unsigned int held_lines;
	unsigned int hactive, hfront, hsync, period;
	unsigned int vactive, vblank;
};

struct ramdac_model_pins {
	struct ramdac_model *model;
	struct pins_mpu mpu;
	struct pins_clock clock;
	struct pins_raster raster;

	ramdac_model_frame_t callback;
	void *context;
	struct ramdac_model_frame frame;
	u32 *picture;
	size_t max_pixels;

	/* The loads of one line as they came, and then as &struct ramdac_model_port has them. */
	struct {
		u8 pixels[RAMDAC_MODEL_GUNS][RAMDAC_MODEL_LOAD_BYTES];
		u8 overlay[RAMDAC_MODEL_LOAD_BYTES];
	} loads[PINS_MAX_LOADS];
	u8 pixels[RAMDAC_MODEL_GUNS][MODEL_MAX_PORT_BYTES];
	u8 overlay[RAMDAC_MODEL_MAX_WIDTH + MODEL_OVERLAY_SLACK];
};

/* Brings the model's beam to where the pixel port has got, and its clock to @ps. */
void model_pins_catch_up(struct ramdac_model_pins *pins, u64 ps);

#endif /* RAMDAC_MODEL_PINS_H */
