/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing by the CPU, in the pixel layout of <ramdac/mode.h>. */
#ifndef RAMDAC_FBDEV_DRAW_H
#define RAMDAC_FBDEV_DRAW_H

#include <linux/types.h>

#include <ramdac/engine.h>
#include <ramdac/vram.h>

/**
 * struct ramdac_surface - memory to draw in
 *
 * Colors are pixel values as &struct ramdac_format describes them. Areas must
 * lie inside the surface.
 *
 * @vram: the memory, all of which is mapped
 * @pitch: bytes from one line to the next
 * @bpp: 1, 2, 4, 8, 16, 24 or 32
 * @nibbles: for 8-bit text, the four pixels that each nibble of a bitmap becomes
 *	in the colors last used; all zeros to begin with
 */
struct ramdac_surface {
	struct ramdac_vram *vram;
	u32 pitch;
	u32 bpp;
	u32 nibbles[16];
};

void ramdac_draw_fill(const struct ramdac_surface *surface, const struct ramdac_rect *area,
		      u32 color);
void ramdac_draw_xor(const struct ramdac_surface *surface, const struct ramdac_rect *area,
		     u32 color);
void ramdac_draw_copy(const struct ramdac_surface *surface, const struct ramdac_rect *to,
		      u32 x, u32 y);
void ramdac_draw_bitmap(struct ramdac_surface *surface, const struct ramdac_rect *area,
			const u8 *bits, u32 stride, u32 foreground, u32 background);
void ramdac_draw_image(const struct ramdac_surface *surface, const struct ramdac_rect *area,
		       const u8 *indexes, u32 stride, u32 (*color)(void *data, u32 index),
		       void *data);

#endif
