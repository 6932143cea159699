/* SPDX-License-Identifier: GPL-2.0-only */
/* True color that a board makes without its chip, which the fbdev front end offers at 32 bits. */
#ifndef RAMDAC_TRUE_COLOR_H
#define RAMDAC_TRUE_COLOR_H

#include <linux/iosys-map.h>
#include <linux/types.h>

#include <ramdac/mode.h>

struct ramdac_board;

/**
 * struct ramdac_true_color - a second view of the pixels, in which they bypass the palette
 *
 * It has a 32-bit word for each byte of VRAM, in the same order. The core and the chip stay in
 * the 8-bit indexed mode while it shows.
 *
 * @map: the words, in I/O memory
 * @pfn: the page frame at which they start. They lie as far into it as VRAM does into its own.
 * @format: the fields of a word
 * @show: clear the screen, and from then on show these words or, if told false, VRAM again. It
 *	may sleep. The board keeps to the choice in &ramdac_board_ops.set_mode, and goes back
 *	to VRAM by itself when it is unbound.
 */
struct ramdac_true_color {
	struct iosys_map map;
	unsigned long pfn;
	struct ramdac_format format;
	void (*show)(struct ramdac_board *board, bool true_color);
};

#endif
