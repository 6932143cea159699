/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A stand-in for a board. The driver under test takes its interrupt as it would a real one,
 * and either maps it, in emulated I/O memory, or is handed its accessors.
 */
#ifndef RAMDAC_STAND_IN_H
#define RAMDAC_STAND_IN_H

#include <linux/sizes.h>

#include "../../drivers/models/model.h"
#include "../helpers.h"

#define STAND_IN_SLOT_SIZE	SZ_16M
#define STAND_IN_MAX_SPACES	16

struct stand_in;

/**
 * struct stand_in_space - one memory resource of a board that has several
 * @offset: where it lies in the slot, below 256 MiB. No mapping may cross a multiple of 16 MiB.
 * @size: the length that firmware gives for it
 */
struct stand_in_space {
	u32 offset;
	u32 size;
};

/**
 * struct stand_in_board - what kind of board it is
 * @chip: the name of its chip's model
 * @config: how that is wired
 * @timing: what the board feeds the chip from power-up, as far as that is fixed
 * @big_endian: the byte order of the values that @read and @write deal in
 * @takes_64_bits: they get accesses of 8 bytes too, which otherwise draw a complaint
 * @vram_offset: where VRAM lies in the slot
 * @vram_size: its size; it starts out full of garbage
 * @spaces: optional; its resources, instead of a single one of STAND_IN_SLOT_SIZE
 * @num_spaces: how many, at most STAND_IN_MAX_SPACES
 * @read: a read of @size bytes outside VRAM
 * @write: a write likewise
 * @vram_read: optional; told of each read from VRAM
 * @vram_write: optional; sees each write to VRAM, and returns true to keep it
 *	from being stored
 * @retrace: vertical blanking has begun
 * @render: find the @width colors that the monitor gets in a line, by stand_in_render()
 *
 * The hooks other than @vram_write and @render run with interrupts off.
 */
struct stand_in_board {
	const char *chip;
	struct ramdac_model_config config;
	struct ramdac_model_timing timing;
	bool big_endian;
	bool takes_64_bits;
	u32 vram_offset;
	u32 vram_size;
	const struct stand_in_space *spaces;
	unsigned int num_spaces;
	u64 (*read)(struct stand_in *si, u32 offset, int size);
	void (*write)(struct stand_in *si, u32 offset, int size, u64 value);
	void (*vram_read)(struct stand_in *si);
	bool (*vram_write)(struct stand_in *si);
	void (*retrace)(struct stand_in *si);
	void (*render)(struct stand_in *si, unsigned int y, u32 *out, unsigned int width);
};

/**
 * struct stand_in - one board, to be embedded in the state of its registers
 * @test: the test, which fails at its end if there is a complaint or a broken rule
 * @board: what kind it is
 * @model: its chip
 * @start: the physical address of its slot
 * @irq: its interrupt
 * @irq_line: set by the hooks while the board asks for the interrupt
 * @irq_masked: the interrupt controller is ignoring @irq_line
 * @irq_dead: set by a test: @irq_line leads nowhere
 * @interrupts: retraces that have interrupted the CPU and left the line unmasked
 * @vram: its memory
 * @mappings: how many mappings of the slot exist
 * @reads: reads outside VRAM so far
 * @writes: writes outside VRAM so far
 * @complaint: the first thing that was wrong, or empty
 */
struct stand_in {
	struct kunit *test;
	const struct stand_in_board *board;
	struct ramdac_model *model;
	phys_addr_t start;
	int irq;
	bool irq_line;
	bool irq_masked;
	bool irq_dead;
	unsigned int interrupts;
	u8 *vram;
	unsigned int mappings;
	unsigned int reads;
	unsigned int writes;
	char complaint[96];
};

void stand_in_init(struct kunit *test, struct stand_in *si, const struct stand_in_board *board);
void stand_in_init_in_slot(struct kunit *test, struct stand_in *si,
			   const struct stand_in_board *board);
__printf(2, 3) void stand_in_complain(struct stand_in *si, const char *format, ...);
u64 stand_in_read(struct stand_in *si, u32 offset, int size);
void stand_in_write(struct stand_in *si, u32 offset, int size, u64 value);
void stand_in_retrace(struct stand_in *si);
unsigned int stand_in_storm(struct stand_in *si, bool pending);
void stand_in_render(struct stand_in *si, unsigned int y, const struct ramdac_model_port *port,
		     u32 *out, unsigned int width);

#endif
