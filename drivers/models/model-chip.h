/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What the framework and the model of one chip offer each other. */
#ifndef RAMDAC_MODEL_CHIP_H
#define RAMDAC_MODEL_CHIP_H

#include <linux/compiler.h>
#include <linux/stddef.h>
#include <linux/types.h>

#include "model.h"

#define MODEL_MAX_RULES		20
#define MODEL_UNDRIVEN		(-1)
#define MODEL_GREEN		1

/**
 * struct model_chip - the first member of every chip's state
 * @model: the owner. The state holds no other pointer into itself, since a
 *	snapshot copies it as bytes.
 * @index: place in a gang, else 0
 * @palette: colors as 0xRRGGBB; the framework applies stuck bits after each write
 * @overlay: overlay colors
 * @cursor_color: cursor colors, by pixel value
 */
struct model_chip {
	struct ramdac_model *model;
	unsigned int index;
	u32 palette[256];
	u32 overlay[16];
	u32 cursor_color[4];
};

/**
 * struct model_line - one chip's share of a line, contiguous and padded with zeros
 * @y: visible line
 * @width: pixels wanted
 * @pixels: at least as many bytes as &model_type.port_bytes asked for
 * @overlay: at least @width + MODEL_OVERLAY_SLACK bytes, or NULL for zeros
 * @held_lines: as in &struct ramdac_model_port
 */
struct model_line {
	unsigned int y;
	unsigned int width;
	const u8 *pixels;
	const u8 *overlay;
	unsigned int held_lines;
};

#define MODEL_OVERLAY_SLACK	16
#define MODEL_MAX_PORT_BYTES	(RAMDAC_MODEL_MAX_WIDTH * 4 + 16)

/**
 * struct model_load_shape - how the chip takes pixels from its port, as it is set now
 * @bytes: bytes that it takes from each load, or 0 for one in each clock
 * @hold: loads for which the board presents the same bytes, as it does for zoom
 * @loads_per_pixel: more than 1 if a pixel is wider than the port
 * @clock_hz: the pixel clock if the chip makes it, and otherwise 0
 */
struct model_load_shape {
	unsigned int bytes;
	unsigned int hold;
	unsigned int loads_per_pixel;
	u32 clock_hz;
};

/**
 * struct model_field - a member of a structure that is part of the saved state
 * @offset: where it is
 * @size: of the member, or of each element of an array
 * @count: elements; 0 ends a list
 * @max: its greatest value. That decides how many bytes it is saved in, and a greater one
 *	is refused on loading. A signed member is saved as its unsigned counterpart.
 */
struct model_field {
	u16 offset;
	u16 size;
	u16 count;
	u64 max;
};

#define MODEL_MAX_COLOR		0xffffff
#define MODEL_AS_IS(...)	__VA_ARGS__

#define MODEL_FIELD(type, member, max)		MODEL_ONE(type, max, member)
#define MODEL_ARRAY(type, member, element, max)	MODEL_MANY(type, element, max, member)

#define MODEL_ONE(type, max, ...) \
	{ offsetof(type, __VA_ARGS__), sizeof_field(type, __VA_ARGS__), 1, max }
#define MODEL_MANY(type, element, max, ...) {			\
	offsetof(type, __VA_ARGS__), sizeof(element),		\
	sizeof_field(type, __VA_ARGS__) / sizeof(element), max	\
}

/* The fields of the &struct model_triple that @type has as its member "triple". */
#define MODEL_TRIPLE_FIELDS(type)						\
	MODEL_AS_IS(MODEL_FIELD(type, triple.gun, RAMDAC_MODEL_GUNS - 1),	\
		    MODEL_FIELD(type, triple.writing, true),			\
		    MODEL_FIELD(type, triple.forgiven, true),			\
		    MODEL_FIELD(type, triple.color, MODEL_MAX_COLOR))

/**
 * struct model_type - one kind of chip
 * @size: of its state
 * @selects: number of register selects
 * @top_khz: its top speed grade
 * @mono: it has one DAC, and keeps each color as a gray
 * @rules: its rules; model_error() and model_warn() take an index into these
 * @num_rules: at most MODEL_MAX_RULES
 * @variant: for the chip file's own use
 * @fields: every member of its state but &struct model_chip and what @prepare builds. A
 *	change here needs a new STATE_VERSION in model-state.c.
 * @valid: optional: whether loaded @fields hold only what the chip can hold
 * @accepts: optional: whether such a part exists
 * @power_up: set reset values and garbage. The state is zeroed, and the colors
 *	in &struct model_chip are garbage already.
 * @write: a write cycle
 * @read: a read cycle; returns the byte or MODEL_UNDRIVEN
 * @describe: what a cycle would touch. @target arrives as an invalid one with no gun.
 * @peek: the address, a register or cursor RAM, without side effects
 * @retrace: optional: @count vertical retraces have begun
 * @clock_restart: optional: the clock was held for @loads LD* cycles (UINT_MAX if unknown)
 * @check: judge the state, since the picture is relied on. Called only if the
 *	bus has been written, the board does not force blanking, and something has
 *	changed since the last call.
 * @finish: optional: flag what is left half done at the end of a trace
 * @log_cleared: optional: what is half done now is not the next owner's fault
 * @judge_sense: optional: a program samples SENSE* now
 * @prepare: optional: build tables; called before @port_bytes and @render after
 *	any bus write, retrace, clock stop or change of timing
 * @port_bytes: bytes that @width pixels take, at most MODEL_MAX_PORT_BYTES
 * @load_shape: optional: change @shape, which arrives as that of a plain multiplexer
 * @render: the pixel path, up to the DAC inputs
 * @outputs: fill in the zeroed @outputs; the framework applies a missing SYNC*
 */
struct model_type {
	size_t size;
	unsigned int selects;
	u32 top_khz;
	bool mono;
	const struct ramdac_model_rule *rules;
	unsigned int num_rules;
	const void *variant;
	const struct model_field *fields;

	bool (*valid)(const struct model_chip *chip);
	bool (*accepts)(const struct ramdac_model_config *config);
	void (*power_up)(struct model_chip *chip);
	void (*write)(struct model_chip *chip, unsigned int select, u8 value);
	int (*read)(struct model_chip *chip, unsigned int select);
	void (*describe)(const struct model_chip *chip, unsigned int select, bool write,
			 struct ramdac_model_target *target);
	u32 (*peek)(const struct model_chip *chip, enum ramdac_model_space space,
		    unsigned int index);
	void (*retrace)(struct model_chip *chip, u32 count);
	void (*clock_restart)(struct model_chip *chip, unsigned int loads);
	void (*check)(struct model_chip *chip);
	void (*finish)(struct model_chip *chip);
	void (*log_cleared)(struct model_chip *chip);
	void (*judge_sense)(struct model_chip *chip);
	void (*prepare)(struct model_chip *chip);
	unsigned int (*port_bytes)(const struct model_chip *chip, unsigned int width);
	void (*load_shape)(const struct model_chip *chip, struct model_load_shape *shape);
	void (*render)(const struct model_chip *chip, const struct model_line *line, u32 *out);
	void (*outputs)(struct model_chip *chip, struct ramdac_model_outputs *outputs);
};

/* A part that lacks either of these does not link, so none goes without its AC characteristics. */
#define MODEL_PART(chip, ...) MODEL_AS_IS(extern const struct model_type model_##chip;)
#include "model-list.h"
#define MODEL_PART(chip, ...) \
	MODEL_AS_IS(extern const struct ramdac_model_interface model_##chip##_interface;)
#include "model-list.h"

/**
 * struct model_beam - the virtual clock
 * @ns: time since creation
 * @x: pixel within the line; 0 is the first visible one, and blanking follows the last
 * @y: line within the frame, counted likewise
 * @lines: visible lines shown since creation, which excludes forced blanking
 * @timed: the raster is known and the caller reports time; else judge no timing
 * @bus_timed: the caller reports the time of each cycle, even if not the raster
 * @uncertainty_ns: how far the time between two cycles may be out
 * @blanked: the board forces BLANK*
 * @clock_stopped: the board holds the clock
 */
struct model_beam {
	u64 ns;
	unsigned int x, y;
	u64 lines;
	bool timed;
	bool bus_timed;
	u64 uncertainty_ns;
	bool blanked;
	bool clock_stopped;
};

/* The grade and the crystal are filled in; so is input_khz, where pixel_khz is known. */
const struct ramdac_model_config *model_config(const struct model_chip *chip);
const struct ramdac_model_timing *model_timing(const struct model_chip *chip);
const struct model_beam *model_beam(const struct model_chip *chip);
const void *model_variant(const struct model_chip *chip);
bool model_ganged(const struct model_chip *chip);
/* The present cycle selects all three chips on one 8-bit bus. */
bool model_cycle_shared(const struct model_chip *chip);
/* Pixel clocks since BLANK* fell: 0 in the picture, UINT_MAX if forced or not timed. */
unsigned int model_blanked_for(const struct model_chip *chip);
/* It is certain that the time @ns has not come yet. */
bool model_before(const struct model_chip *chip, u64 ns);
/* The present check was asked for. At a mere retrace the driver may be in mid sequence. */
bool model_check_asked(const struct model_chip *chip);
/* The visible pixel under the beam; in blanking, the last one before it. */
void model_beam_pixel(const struct model_chip *chip, unsigned int *x, unsigned int *y);
/* The DAC inputs may be dark now, whatever the picture. */
bool model_inputs_dark(const struct model_chip *chip);
/*
 * How many retraces a chip sees in a frame, if it takes every BLANK* pulse of @loads LD*
 * cycles or more for one. Only 1 is right.
 */
unsigned int model_retraces_seen(const struct model_chip *chip, unsigned int loads,
				 unsigned int mux);
/* Visible lines completed since line @y last was, not counting that one. */
unsigned int model_lines_after(const struct model_chip *chip, unsigned int y);

u32 model_garbage(struct model_chip *chip);
__printf(3, 4) void model_error(struct model_chip *chip, unsigned int rule, const char *fmt, ...);
__printf(3, 4) void model_warn(struct model_chip *chip, unsigned int rule, const char *fmt, ...);

/* These pull port data from the board, so call them only when a result is read. */
const u8 *model_fetch_pixels(struct model_chip *chip, unsigned int y, unsigned int width);
const u32 *model_scan_line(struct model_chip *chip, unsigned int y, unsigned int width);
/* The DAC inputs at model_beam_pixel(). */
u32 model_scan_beam(struct model_chip *chip);
/* @seed after pixels @first, @first + @step, ... of each line since &model_beam.lines was @since */
u32 model_signature(struct model_chip *chip, u32 seed, u64 since, unsigned int first,
		    unsigned int step);

/* A gun's output for a DAC code or RAMDAC_MODEL_LEVEL_*, allowing for load and dead DACs. */
unsigned int model_level_mv(const struct model_chip *chip, unsigned int gun, int code, bool sync,
			    bool pedestal);

/**
 * struct model_triple - the modulo-3 counter of a color port
 * @gun: the color that the next cycle carries
 * @writing: the triple began with a write
 * @forgiven: the log was cleared since it began, so it may be cut off
 * @color: the bytes written so far
 */
struct model_triple {
	u8 gun;
	bool writing;
	bool forgiven;
	u32 color;
};

/* Counts one color cycle, with the byte if it is a write. True if that was the blue one. */
bool model_triple_step(struct model_chip *chip, struct model_triple *triple, unsigned int rule,
		       bool write, u8 value);
/* Returns to red. @rule is broken, by @cause, if a triple was under way. */
void model_triple_reset(struct model_chip *chip, struct model_triple *triple, unsigned int rule,
			const char *cause);
/* Breaks @rule unless the board's LD* ratio is @mux and its clock within the grade. */
void model_check_clocks(struct model_chip *chip, unsigned int rule, unsigned int mux);
/* Breaks @rule and returns false if @loads LD* cycles are too few for a pipeline reset. */
bool model_check_hold(struct model_chip *chip, unsigned int rule, unsigned int loads);

static inline void model_target(struct ramdac_model_target *target, enum ramdac_model_space space,
				const char *name, unsigned int index, int gun)
{
	*target = (struct ramdac_model_target) {
		.space = space, .name = name, .index = index, .gun = gun,
	};
}

static inline u32 model_gray(u8 value)
{
	return value * 0x010101;
}

static inline unsigned int model_gun_shift(unsigned int gun)
{
	return 16 - 8 * gun;
}

static inline u8 model_gun(u32 color, unsigned int gun)
{
	return color >> model_gun_shift(gun);
}

static inline u32 model_with_gun(u32 color, unsigned int gun, u8 value)
{
	return (color & ~(0xffU << model_gun_shift(gun))) | value << model_gun_shift(gun);
}

/* Whether blinking planes are hidden in @frame, at rate code 16/48, 16/16, 32/32 or 64/64. */
static inline bool model_blink_off(unsigned int rate, u32 frame)
{
	return rate ? frame & (8 << rate) : frame % 64 >= 16;
}

#endif /* RAMDAC_MODEL_CHIP_H */
