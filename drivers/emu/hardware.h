/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the emulated board share. */
#ifndef RAMDAC_EMU_HARDWARE_H
#define RAMDAC_EMU_HARDWARE_H

#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include <ramdac/compat.h>
#include <ramdac/engine.h>

#include "emu.h"
#include "settings.h"

#define EMU_NAME	"ramdac-emu"
#define EMU_MAX_WIDTH	RAMDAC_MODEL_MAX_WIDTH
/* Pixels past the visible width that a chip's pan may reach, or a last load hold. */
#define EMU_LINE_SLACK	64
#define EMU_LINE_PIXELS	(EMU_MAX_WIDTH + EMU_LINE_SLACK)

enum emu_sense {
	EMU_SENSE_REGISTER,	/* the chip has a comparator that the bus can read */
	EMU_SENSE_PIN,		/* it has a SENSE* pin */
	EMU_SENSE_BOARD,	/* it has neither */
};

/**
 * struct emu_family - how a board for one kind of chip is built
 * @chips: the names of the chips that it is for
 * @depths: the pixel sizes that one chip takes
 * @max_zoom: the zoom that it can follow
 * @clock_stop: it resets its pipeline when the clock stops
 * @bit_port: its pixel port is addressed by the bit, and carries overlay and cursor too
 * @sense: how a monitor is found
 * @cursor: the board's cursor
 * @wiring: the default wiring
 */
struct emu_family {
	const char *chips[3];
	u32 depths;
	u8 max_zoom;
	bool clock_stop;
	bool bit_port;
	enum emu_sense sense;
	struct ramdac_board_cursor cursor;
	struct ramdac_wiring wiring;
};

/**
 * struct emu_variant - what one of the names that chip= takes stands for
 * @name: that name, which is the model's too
 * @chip: the back end
 * @family: how the board is built
 * @ganged: there are three chips
 */
struct emu_variant {
	const char *name;
	const struct ramdac_chip *chip;
	const struct emu_family *family;
	bool ganged;
};

/**
 * struct emu_registers - what the driver has told the board; all zeros at power-up
 * @setup: the mode; its width is 0 until there is one
 * @scanout: where the picture is fetched
 * @unblanked: the picture is let through
 * @power: which syncs are sent
 * @cursor: the shape of the board's cursor
 * @cursor_x: its left edge
 * @cursor_y: its top edge
 * @cursor_visible: it shows
 * @cursor_colors: the color or index of each of its slots, if the board colors it
 * @palette: the board's own palette
 */
struct emu_registers {
	struct ramdac_setup setup;
	struct ramdac_scanout scanout;
	bool unblanked;
	enum ramdac_power power;
	struct ramdac_cursor_image cursor;
	int cursor_x;
	int cursor_y;
	bool cursor_visible;
	u32 cursor_colors[RAMDAC_CURSOR_SLOTS];
	u32 palette[RAMDAC_PALETTE_SIZE];
};

/**
 * struct emu_engine - the drawing engine, which is always one fill or copy behind
 * @ops: what the board offers
 * @lock: covers the rest; nothing is taken or printed under it
 * @pitch: bytes in a line
 * @area: where the waiting operation draws; empty if there is none
 * @copies: it is a copy, and no fill
 * @from_x: the left edge of what it copies
 * @from_y: the top edge
 * @color: what it fills with
 */
struct emu_engine {
	struct ramdac_console_ops ops;
	spinlock_t lock; /* see above */
	u32 pitch;
	struct ramdac_rect area;
	bool copies;
	u32 from_x;
	u32 from_y;
	u8 color;
};

/**
 * struct emu_line - room for a line that VRAM does not hold in port order
 * @pixels: four bytes a pixel at most, which is also eight for each load of two
 * @overlay: the overlay inputs
 * @cursor: the color entry that the board's cursor selects, or 0
 */
struct emu_line {
	u8 pixels[EMU_LINE_PIXELS * 4];
	u8 overlay[EMU_LINE_PIXELS];
	u8 cursor[EMU_LINE_PIXELS];
};

/**
 * struct emu_beam - ties the model's virtual time to real time
 * @timer: makes the ticks while the interrupt is wanted
 * @running: @timer is queued, or its callback will queue it again
 * @interrupt: the interrupt is enabled
 * @suspended: the system sleeps
 * @held: the beam waits in blanking for the driver
 * @unwatched: nobody has looked since a mode set began, so real time does not count
 * @pixel_hz: the pixel clock
 * @field_ns: virtual time from one retrace to the next; 0 without a mode
 * @last_tick: real time of the last retrace
 * @last_jiffies: when @last_tick was last compared with the clock
 * @frames: retraces so far
 * @finished: the last retrace that the beam has left behind
 * @wait: woken when @finished changes
 */
struct emu_beam {
	struct hrtimer timer;
	bool running;
	bool interrupt;
	bool suspended;
	bool held;
	bool unwatched;
	u32 pixel_hz;
	u64 field_ns;
	u64 last_tick;
	u64 last_jiffies;
	u64 frames;
	u64 finished;
	wait_queue_head_t wait;
};

/* What the debugfs files point to. */
struct emu_files {
	struct emu_memory_file {
		struct debugfs_blob_wrapper blob;
		struct ramdac_emu *emu;
	} vram, firmware_vram, overlay;
	struct emu_condition_file {
		struct ramdac_emu *emu;
		enum emu_setting id;
	} conditions[EMU_NR_SETTINGS];
};

/**
 * struct ramdac_emu - an emulated board
 * @config: its design; only the conditions change
 * @variant: the chip that it is made for
 * @board: its description, for the core
 * @vram: all of its VRAM
 * @ops: the operations that its design has
 * @bus: the way to the model
 * @bus_ops: the accessors that its design has
 * @pdev: its device, while plugged
 * @probe_error: what the last probe returned
 * @files: its part of debugfs
 * @engine: its drawing engine
 * @lock: guards what follows, and the conditions; nests inside the DAC's lock
 * @dac: the DAC, while the driver is bound
 * @model: the chip
 * @regs: the board's registers
 * @beam: its timing generator
 * @line: for lines that the live model asks for
 * @cycles: see &struct ramdac_emu_status
 * @active_colors: likewise
 * @active_cursor: likewise
 * @active_scanout: likewise
 */
struct ramdac_emu {
	struct ramdac_emu_config config;
	struct emu_variant variant;
	struct ramdac_board board;
	u8 *vram;
	struct ramdac_board_ops ops;
	struct ramdac_bus bus;
	struct ramdac_bus_ops bus_ops;
	struct platform_device *pdev;
	int probe_error;
	struct emu_files files;
	struct emu_engine engine;

	spinlock_t lock; /* see above */
	struct ramdac *dac;
	struct ramdac_model *model;
	struct emu_registers regs;
	struct emu_beam beam;
	struct emu_line line;
	u64 cycles;
	u64 active_colors;
	u64 active_cursor;
	u64 active_scanout;
};

static inline struct ramdac_emu *to_emu(const struct ramdac_board *board)
{
	return container_of(board, struct ramdac_emu, board);
}

/* How many times the raster has each line of a mode. */
static inline unsigned int emu_line_repeat(const struct videomode *vm)
{
	return vm->flags & DISPLAY_FLAGS_DOUBLESCAN ? 2 : 1;
}

/* variants.c */
bool emu_find_variant(const char *name, struct emu_variant *variant);

/* bus.c */
void emu_bus_init(struct ramdac_emu *emu);

/* board.c */
void emu_board_init(struct ramdac_emu *emu);
void emu_board_power_up(struct ramdac_emu *emu);

/* engine.c */
void emu_engine_init(struct ramdac_emu *emu);
void emu_engine_finish(struct ramdac_emu *emu);

/* vram.c */
int emu_vram_init(struct ramdac_emu *emu);
void emu_vram_power_up(struct ramdac_emu *emu);

/* beam.c; the first group needs the lock */
void emu_beam_retime(struct ramdac_emu *emu);
void emu_beam_follow_pll(struct ramdac_emu *emu);
void emu_beam_catch_up(struct ramdac_emu *emu);
void emu_beam_drop_due_frames(struct ramdac_emu *emu);
void emu_beam_update(struct ramdac_emu *emu);
bool emu_beam_in_picture(struct ramdac_emu *emu);

void emu_beam_init(struct ramdac_emu *emu);
void emu_beam_attach(struct ramdac_emu *emu, struct ramdac *dac);
void emu_beam_detach(struct ramdac_emu *emu);
void emu_beam_suspend(struct ramdac_emu *emu, bool suspended);
int emu_beam_poll_vblank(struct ramdac_board *board);
void emu_beam_await_picture(struct ramdac_emu *emu, bool next);

/* port.c */
void emu_present_line(const struct ramdac_emu *emu, const struct emu_registers *regs,
		      unsigned int y, struct emu_line *line, struct ramdac_model_port *port);

/* frame.c */
int emu_frame_crc(struct ramdac_board *board, u32 *crc);
void *emu_frame_ppm(struct ramdac_emu *emu, size_t *size);

/* debugfs.c */
void emu_debugfs_init(struct ramdac_emu *emu, struct dentry *dir);

/* device.c */
extern struct platform_driver emu_driver;

/* configfs.c */
int emu_configfs_register(void);
void emu_configfs_unregister(void);

#endif
