// SPDX-License-Identifier: GPL-2.0-only
/* The CPU's way to VRAM: a mapping of all of it, a window, or a port. */
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "hardware.h"

/* The window moves over the memory, which comes to the same as the reverse. */
static void emu_set_bank(struct ramdac_board *board, u32 offset)
{
	offset = round_down(offset, board->bank_size);
	iosys_map_set_vaddr(&board->vram, to_emu(board)->vram + offset);
}

/* The port has no lines for the low bits of an address. */
static void emu_write_vram(struct ramdac_board *board, u32 offset, const u32 *words, u32 count)
{
	memcpy(to_emu(board)->vram + round_down(offset, 4), words, 4 * count);
}

static void emu_read_vram(struct ramdac_board *board, u32 offset, u32 *words, u32 count)
{
	memcpy(words, to_emu(board)->vram + round_down(offset, 4), 4 * count);
}

void emu_vram_power_up(struct ramdac_emu *emu)
{
	if (emu->config.bank_size)
		emu_set_bank(&emu->board, 0);
}

int emu_vram_init(struct ramdac_emu *emu)
{
	emu->vram = vmalloc_user(emu->config.vram_size);
	if (!emu->vram)
		return -ENOMEM;

	if (emu->config.vram_port) {
		emu->ops.write_vram = emu_write_vram;
		emu->ops.read_vram = emu->config.vram_write_only ? NULL : emu_read_vram;
	} else {
		iosys_map_set_vaddr(&emu->board.vram, emu->vram);
	}
	if (emu->config.bank_size) {
		emu->ops.set_bank = emu_set_bank;
		emu->board.bank_size = emu->config.bank_size;
	}

	return 0;
}
