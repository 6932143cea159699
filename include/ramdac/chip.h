/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a chip back end gives the core. The core decides what the chip should be
 * doing and when to tell it; the back end knows the registers.
 */
#ifndef RAMDAC_CHIP_H
#define RAMDAC_CHIP_H

#include <ramdac/board.h>

/* The most bus cycles for which the core keeps interrupts off. */
#define RAMDAC_MAX_LOCKED_CYCLES	64

/* The pixel of the cursor where the crosshair meets it, in both directions. */
#define RAMDAC_CURSOR_CENTER		31

/**
 * enum ramdac_group - settings that are written together, in this order
 * @RAMDAC_GROUP_FORMAT: all that only a mode set changes
 * @RAMDAC_GROUP_TEST: &ramdac_output.probe and &ramdac_output.phase
 * @RAMDAC_GROUP_VIEW: &ramdac_output.view
 * @RAMDAC_GROUP_CONTROLS: &ramdac_output.controls
 * @RAMDAC_GROUP_MASKS: &ramdac_output.masks
 * @RAMDAC_GROUP_WINDOW: &ramdac_output.window, which the chip latches at retrace
 * @RAMDAC_GROUP_POSITION: &ramdac_output.position, likewise
 * @RAMDAC_GROUP_CURSOR: &ramdac_output.cursor
 * @RAMDAC_NR_GROUPS: how many there are
 */
enum ramdac_group {
	RAMDAC_GROUP_FORMAT,
	RAMDAC_GROUP_TEST,
	RAMDAC_GROUP_VIEW,
	RAMDAC_GROUP_CONTROLS,
	RAMDAC_GROUP_MASKS,
	RAMDAC_GROUP_WINDOW,
	RAMDAC_GROUP_POSITION,
	RAMDAC_GROUP_CURSOR,
	RAMDAC_NR_GROUPS
};

/**
 * enum ramdac_probe - a readout: something that a chip's test logic can report
 * @RAMDAC_PROBE_NONE: nothing; normal operation
 * @RAMDAC_PROBE_INPUTS: the color at the DACs' inputs, as 0xRRGGBB
 * @RAMDAC_PROBE_SIGNATURE: a digest of the pixels since the seed
 * @RAMDAC_PROBE_RED: whether the red output is above a reference
 * @RAMDAC_PROBE_GREEN: the same for green
 * @RAMDAC_PROBE_BLUE: whether blue is above that reference, or above red
 */
enum ramdac_probe {
	RAMDAC_PROBE_NONE,
	RAMDAC_PROBE_INPUTS,
	RAMDAC_PROBE_SIGNATURE,
	RAMDAC_PROBE_RED,
	RAMDAC_PROBE_GREEN,
	RAMDAC_PROBE_BLUE,
};

#define RAMDAC_PROBES_LEVELS \
	(BIT(RAMDAC_PROBE_RED) | BIT(RAMDAC_PROBE_GREEN) | BIT(RAMDAC_PROBE_BLUE))
#define RAMDAC_PROBES_ALL \
	(BIT(RAMDAC_PROBE_INPUTS) | BIT(RAMDAC_PROBE_SIGNATURE) | RAMDAC_PROBES_LEVELS)

/**
 * struct ramdac_output - what the chip is to do, with blanking, tests and
 *	software blink already worked in
 * @test: the next two
 * @probe: an &enum ramdac_probe
 * @phase: with &ramdac_chip.signature_by_phase, the pixel of each load to take
 * @view: where the picture starts
 * @view.pan: output pixels to skip
 * @view.zoom: how often to repeat each pixel
 * @view.bank: the half of the pixel port to show
 * @view.first_port: the port that holds the top line's first pixel
 * @controls: as in &struct ramdac_controls
 * @controls.flat: every pixel is to show palette entry 0, even in true color
 * @controls.asleep: power down
 * @masks: as in &struct ramdac_controls
 * @window: the crosshair's window on the screen; all of it if the width is 0
 * @position: the cursor's top left corner on the screen
 * @position.parked: put it on lines that are never scanned
 * @cursor: what shows at that position
 */
struct ramdac_output {
	union {
		struct {
			u8 probe;
			u8 phase;
		};
		u8 test[2];
	};
	struct {
		u8 pan;
		u8 zoom;
		u8 bank;
		u8 first_port;
	} view;
	struct {
		u8 blink_rate;
		u8 overlay_mode;
		u8 sync_guns;
		bool pedestal;
		bool pll_from_blank;
		bool cursor_two_color;
		bool flat;
		bool asleep;
	} controls;
	struct {
		u8 read;
		u8 blink;
		u8 overlay_read;
		u8 overlay_blink;
	} masks;
	struct {
		u16 x;
		u16 y;
		u16 width;
		u16 height;
	} window;
	struct {
		s16 x;
		s16 y;
		bool parked;
	} position;
	struct {
		bool shown;
		bool blink;
		u8 crosshair_slot;
		u8 crosshair_thickness;
		bool crosshair_or;
	} cursor;
};

/**
 * struct ramdac_ram_layout - one of a chip's tables
 * @first: its first entry
 * @end: one past its last; 0 if the chip has no such table
 * @select: the register select that carries its data
 */
struct ramdac_ram_layout {
	u16 first;
	u16 end;
	u8 select;
};

/**
 * struct ramdac_hw - a chip on its board, as its back end sees it
 * @name: the device's name
 * @chip: the kind of chip
 * @ops: the chip's operations, unless &ramdac_chip_ops.configure has chosen others
 * @board: the board
 * @wiring: the board's, with the defaults filled in
 * @caps: what chip and board can do
 * @ram: the chip's tables
 * @probes: the readouts that work, as bits
 * @setup: the mode
 * @out: what has been, or is being, written
 * @revision: the revision letter, or 0 if it is not known
 * @cursor_contended: cursor RAM loses writes that meet horizontal sync
 * @recovery_ns: the pause that the chip needs after each bus cycle
 * @writes: CPU write accesses so far
 * @reads: CPU read accesses so far
 * @seed: what &ramdac_chip_ops.seed is to load, as 0xRRGGBB
 */
struct ramdac_hw {
	const char *name;
	const struct ramdac_chip *chip;
	const struct ramdac_chip_ops *ops;
	struct ramdac_board *board;
	struct ramdac_wiring wiring;
	struct ramdac_caps caps;
	struct ramdac_ram_layout ram[RAMDAC_NR_RAMS];
	u8 probes;

	struct ramdac_setup setup;
	struct ramdac_output out;
	char revision;
	bool cursor_contended;
	u32 recovery_ns;

	u64 writes;
	u64 reads;
	u32 seed;
};

/**
 * struct ramdac_register - a register that is safe to read at any time
 * @name: its name
 * @address: what &ramdac_chip_ops.read_register knows it by
 */
struct ramdac_register {
	const char *name;
	u16 address;
};

typedef void (*ramdac_write_group_t)(struct ramdac_hw *hw);

/**
 * struct ramdac_chip_ops - a family of chips
 *
 * @selects, @configure and @check make no bus cycle. The rest run under the
 * DAC's spinlock, make at most %RAMDAC_MAX_LOCKED_CYCLES, and leave no sequence open.
 *
 * @selects: optional; how many of &ramdac_chip.selects the wiring leaves
 * @configure: optional; fit the capabilities to the wiring. Returns NULL, or
 *	what is wrong with the wiring.
 * @detect: find the chip, on a bus that can be read. It leaves firmware's
 *	picture as it was, as far as that can be read. Returns 0 or -ENODEV.
 * @check: accept a mode at the multiplex ratio in the setup, and fill in the
 *	rest of the setup; or return ramdac_refuse()
 * @write: for each group that the chip has, write it from &ramdac_hw.out
 * @reset_pipeline: optional; reset the pipeline through a register
 * @set_pll: with a PLL, start it at the setting in &ramdac_hw.setup
 * @seek: load the address of an entry, for reading or writing
 * @finish: optional; undo whatever else @seek had to do
 * @seed: with a signature readout, load &ramdac_hw.seed
 * @read_probe: read the result of &ramdac_output.probe
 * @read_register: read one of &ramdac_chip.registers; negative if it cannot
 */
struct ramdac_chip_ops {
	unsigned int (*selects)(const struct ramdac_wiring *wiring);
	const char *(*configure)(struct ramdac_hw *hw);
	int (*detect)(struct ramdac_hw *hw);
	int (*check)(const struct ramdac_hw *hw, struct ramdac_setup *setup);
	ramdac_write_group_t write[RAMDAC_NR_GROUPS];
	void (*reset_pipeline)(struct ramdac_hw *hw);
	void (*set_pll)(struct ramdac_hw *hw);
	void (*seek)(struct ramdac_hw *hw, enum ramdac_ram ram, unsigned int entry, bool read);
	void (*finish)(struct ramdac_hw *hw, enum ramdac_ram ram);
	void (*seed)(struct ramdac_hw *hw);
	u32 (*read_probe)(struct ramdac_hw *hw);
	int (*read_register)(struct ramdac_hw *hw, enum ramdac_target target, u16 address);
};

/**
 * enum ramdac_reset - how a chip's pipeline is brought to a known depth
 * @RAMDAC_RESET_NONE: it needs nothing from the board
 * @RAMDAC_RESET_AFTER_INIT: by stopping the clock, once the registers are written
 * @RAMDAC_RESET_BEFORE_INIT: likewise, and everything is then written again
 */
enum ramdac_reset {
	RAMDAC_RESET_NONE,
	RAMDAC_RESET_AFTER_INIT,
	RAMDAC_RESET_BEFORE_INIT,
};

/**
 * struct ramdac_chip - a kind of chip
 * @name: its name, in lower case
 * @ops: its family's code
 * @variant: for @ops to tell the family's members apart
 * @caps: what its top grade can do on a board that uses all of it
 * @ram: its tables
 * @registers: those for the register dump, ending in an empty one
 * @pll: its pixel PLL, if it has one
 * @mux_ratios: the ratios that it can load at
 * @usual_mux_ratios: those assumed for a board that names none
 * @gangs: the kinds of &enum ramdac_gang that it can form, as bits
 * @selects: how many register selects it decodes
 * @address_cycles: writes that load an address
 * @palette_wraps: entry 0 follows entry 255
 * @recovery_clocks: input clock periods that it needs between bus cycles
 * @reset: what it needs of the board in a mode set
 * @pan_drags: its pixel pan moves overlay and cursor too
 * @probes: the readouts that it has, as bits
 * @probe_needs_cursor: its comparator is strobed by the cursor's left edge
 * @probe_may_stall: its comparator holds its last result unless the board
 *	holds a certain pin high
 * @probe_is_live: its comparator is not latched, and so reads dark in blanking
 * @wake_ms: how long its outputs take to rise after power-down
 * @signature_max_hz: the fastest clock at which its signature is dependable
 * @sense_level: a red level that passes the comparator's reference only with
 *	no monitor, without and with the pedestal
 * @signature_by_phase: its signature takes in one pixel of each load
 * @retrace_loads: it takes a BLANK* pulse of this many loads or more for the
 *	vertical retrace; 0 if it goes by something else
 * @needs_porches: horizontal sync must have a front and a back porch
 * @blinks_48_16: %RAMDAC_BLINK_16_48 shows for 48 frames and hides for 16
 */
struct ramdac_chip {
	const char *name;
	const struct ramdac_chip_ops *ops;
	const void *variant;
	struct ramdac_caps caps;
	struct ramdac_ram_layout ram[RAMDAC_NR_RAMS];
	const struct ramdac_register *registers;
	const struct ramdac_pll_limits *pll;
	u64 mux_ratios;
	u64 usual_mux_ratios;
	u8 gangs;
	u8 selects;
	u8 address_cycles;
	bool palette_wraps;
	u8 recovery_clocks;
	enum ramdac_reset reset;
	bool pan_drags;
	u8 probes;
	bool probe_needs_cursor;
	bool probe_may_stall;
	bool probe_is_live;
	u16 wake_ms;
	u32 signature_max_hz;
	u8 sense_level[2];
	bool signature_by_phase;
	u16 retrace_loads;
	bool needs_porches;
	bool blinks_48_16;
};

void ramdac_write(struct ramdac_hw *hw, enum ramdac_target target, unsigned int select, u8 data);
u8 ramdac_read(struct ramdac_hw *hw, enum ramdac_target target, unsigned int select);
bool ramdac_is_indexed_or_ganged(const struct ramdac_hw *hw, const struct ramdac_mode *mode);

static inline int ramdac_refuse(struct ramdac_setup *setup, int error, const char *reason)
{
	setup->refusal = reason;
	return error;
}

/* Until then the chip holds firmware's mode. */
static inline bool ramdac_mode_is_set(const struct ramdac_hw *hw)
{
	return hw->setup.mode.timing.pixelclock;
}

/* The chips that must be read one by one are first to last, inclusive. */
static inline enum ramdac_target ramdac_first_chip(const struct ramdac_hw *hw)
{
	return hw->wiring.gang ? RAMDAC_RED : RAMDAC_ALL;
}

static inline enum ramdac_target ramdac_last_chip(const struct ramdac_hw *hw)
{
	return hw->wiring.gang ? RAMDAC_BLUE : RAMDAC_ALL;
}

/* Control registers are written one by one too, except on a 24-bit bus. */
static inline enum ramdac_target ramdac_last_enable(const struct ramdac_hw *hw)
{
	return hw->wiring.gang == RAMDAC_GANG_8BIT ? RAMDAC_BLUE : ramdac_first_chip(hw);
}

#endif
