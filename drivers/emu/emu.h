/* SPDX-License-Identifier: GPL-2.0-only */
/* The emulated board, for other kernel code such as KUnit suites. All of it may sleep. */
#ifndef RAMDAC_EMU_H
#define RAMDAC_EMU_H

#include <linux/types.h>

#include <ramdac/board.h>
#include <ramdac/setting.h>

#include "../models/model.h"

struct ramdac_emu;

enum ramdac_emu_revision {
	RAMDAC_EMU_NEWEST,
	RAMDAC_EMU_REVISION_A,
	RAMDAC_EMU_REVISION_B,
};

enum ramdac_emu_absence {
	RAMDAC_EMU_PRESENT,
	RAMDAC_EMU_READS_ONES,
	RAMDAC_EMU_READS_ZEROS,
};

enum ramdac_emu_irq_fault {
	RAMDAC_EMU_IRQ_SOUND,
	RAMDAC_EMU_IRQ_MISSING,
	RAMDAC_EMU_IRQ_STUCK,
};

enum ramdac_emu_cursor_colors {
	RAMDAC_EMU_CURSOR_BY_CHIP,
	RAMDAC_EMU_CURSOR_BY_BOARD,
	RAMDAC_EMU_CURSOR_BY_PALETTE,
};

/**
 * struct ramdac_emu_conditions - what can change while a board runs
 * @monitor: a monitor is plugged in
 * @retrace: the timing generator runs
 * @lose_state: suspend resets the chip and the board, but keeps memory
 * @absent: whether the socket is empty, and what the bus then reads
 * @faults: what is wrong with the chip
 * @interrupt_fault: the interrupt never comes, or cannot be dismissed once it has
 * @crc_delay_ms: how much longer a CRC of the picture takes
 */
struct ramdac_emu_conditions {
	bool monitor;
	bool retrace;
	bool lose_state;
	enum ramdac_emu_absence absent;
	struct ramdac_model_faults faults;
	enum ramdac_emu_irq_fault interrupt_fault;
	u32 crc_delay_ms;
};

/**
 * struct ramdac_emu_config - a board's design; start from ramdac_emu_defaults()
 * @chip: the chip that the board is made for
 * @fitted: the chip that is really in the socket; NULL for @chip
 * @frontend: see &struct ramdac_board
 * @revision: the chip's revision
 * @seed: chooses the garbage that the chip powers up with
 * @cycle_ns: the time that each bus cycle takes
 * @write_only: the chip cannot be read
 * @packed: one access can carry four palette bytes
 * @interrupt: there is a vblank interrupt
 * @clock_stop: the clock can be stopped, to reset the chip's pipeline
 * @blanking: the board can gate picture and sync
 * @scanout: the scan-out address and pitch can be set
 * @sense: SENSE* is wired, or the board senses the monitor for a chip that cannot
 * @cursor: the board has a cursor of its own, beside a chip that can color one
 * @vram_size: see &struct ramdac_board
 * @overlay_pitch: likewise
 * @overlay_lines: likewise
 * @depths: likewise
 * @pitch: likewise
 * @base_align: likewise
 * @max_zoom: likewise
 * @modes: likewise; they must outlive the board
 * @nr_modes: likewise
 * @any_timing: likewise
 * @interlace: likewise
 * @doublescan: likewise
 * @monitor: likewise
 * @wiring: likewise
 * @conditions: the conditions to begin with
 * @manual_clock: no timer runs. A frame passes at once whenever the core waits
 *	for one, and in ramdac_emu_step().
 * @listed: the settings mode0 and on, which take the place of @modes if there are any
 * @ring_signature: see &struct ramdac_model_config
 * @dark_in_blanking: likewise
 * @bank_size: see &struct ramdac_board; 0 if VRAM is not banked
 * @vram_port: VRAM cannot be mapped
 * @pitch_align: see &struct ramdac_board
 * @vblank_may_fail: likewise
 * @vram_write_only: with @vram_port, VRAM cannot be read either
 * @board_palette: the board has a palette of its own
 * @cursor_colors: who colors the board's cursor
 * @engine: the board has a drawing engine
 * @engine_reach: see &struct ramdac_console_ops
 */
struct ramdac_emu_config {
	const char *chip;
	const char *fitted;
	const char *frontend;
	enum ramdac_emu_revision revision;
	u32 seed;

	u32 cycle_ns;
	bool write_only;
	bool packed;
	bool interrupt;
	bool clock_stop;
	bool blanking;
	bool scanout;
	bool sense;
	bool cursor;

	u32 vram_size;
	u32 overlay_pitch;
	u32 overlay_lines;
	u32 depths;
	u32 pitch;
	u32 base_align;
	u8 max_zoom;

	const struct ramdac_board_mode *modes;
	unsigned int nr_modes;
	bool any_timing;
	bool interlace;
	bool doublescan;
	struct ramdac_monitor_limits monitor;

	struct ramdac_wiring wiring;
	struct ramdac_emu_conditions conditions;
	bool manual_clock;
	struct ramdac_board_mode listed[RAMDAC_MAX_LISTED];
	bool ring_signature;
	bool dark_in_blanking;
	u32 bank_size;
	bool vram_port;
	u16 pitch_align;
	bool vblank_may_fail;
	bool vram_write_only;
	bool board_palette;
	enum ramdac_emu_cursor_colors cursor_colors;
	bool engine;
	u16 engine_reach;
};

/**
 * struct ramdac_emu_frame - a picture, as the monitor gets it
 * @width: pixels in a line
 * @height: lines; a doublescan mode has each twice
 * @pixels: 0xRRGGBB, line after line
 */
struct ramdac_emu_frame {
	unsigned int width;
	unsigned int height;
	u32 pixels[];
};

/**
 * struct ramdac_emu_status - the board's output pins and counters
 * @chip: the chip's output pins
 * @blank: the board holds the picture blanked
 * @hsync: it sends horizontal sync
 * @vsync: it sends vertical sync
 * @interrupt: its vblank interrupt is enabled
 * @pixel_hz: the pixel clock; 0 before the first mode
 * @frames: vertical retraces so far
 * @cycles: accesses to the chip so far
 * @active_colors: color bytes written while the beam was in the picture
 * @active_cursor: writes of the cursor's shape, likewise
 * @active_scanout: changes of the scan-out address, pitch or zoom, likewise
 */
struct ramdac_emu_status {
	struct ramdac_model_outputs chip;
	bool blank;
	bool hsync;
	bool vsync;
	bool interrupt;
	u32 pixel_hz;
	u64 frames;
	u64 cycles;
	u64 active_colors;
	u64 active_cursor;
	u64 active_scanout;
};

const char *ramdac_emu_chip_name(unsigned int index);
int ramdac_emu_defaults(struct ramdac_emu_config *config, const char *chip);
int ramdac_emu_set(struct ramdac_emu_config *config, const char *name, const char *value);

/* The hardware keeps its state from create to destroy, whatever its driver does. */
struct ramdac_emu *ramdac_emu_create(const struct ramdac_emu_config *config);
int ramdac_emu_plug(struct ramdac_emu *emu);
void ramdac_emu_unplug(struct ramdac_emu *emu);
void ramdac_emu_destroy(struct ramdac_emu *emu);
/* Create and plug. */
struct ramdac_emu *ramdac_emu_add(const struct ramdac_emu_config *config);

struct ramdac *ramdac_emu_dac(struct ramdac_emu *emu);
/* Where mapped, its vram and overlay are plain memory. Its dev is the front end's parent. */
struct ramdac_board *ramdac_emu_board(struct ramdac_emu *emu);
struct ramdac_model *ramdac_emu_model(struct ramdac_emu *emu);

int ramdac_emu_step(struct ramdac_emu *emu, unsigned int frames);
struct ramdac_emu_frame *ramdac_emu_render(struct ramdac_emu *emu);
void ramdac_emu_status(struct ramdac_emu *emu, struct ramdac_emu_status *status);
unsigned int ramdac_emu_violations(struct ramdac_emu *emu, bool warnings, char *text, size_t size);
void ramdac_emu_clear_violations(struct ramdac_emu *emu);
void ramdac_emu_set_conditions(struct ramdac_emu *emu,
			       const struct ramdac_emu_conditions *conditions);
void ramdac_emu_wipe(struct ramdac_emu *emu);

#endif
