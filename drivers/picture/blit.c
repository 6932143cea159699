// SPDX-License-Identifier: GPL-2.0-only
/* The copy from a picture in RAM to VRAM, a line at a time. */
#include <linux/kernel.h>
#include <linux/sched.h>

#include "blit.h"
#include "mapping.h"
#include "tiles.h"

static void apply_gamma(__le32 *to, const u8 *from, unsigned int pixels,
			const struct ramdac_rgb *gamma)
{
	for (; pixels; pixels--, from += 4)
		*to++ = cpu_to_le32(gamma[from[2]].red << 16 | gamma[from[1]].green << 8 |
				    gamma[from[0]].blue);
}

/* Returns pixels of an RGB picture as aligned words of XRGB8888, without the gamma ramp. */
const u32 *ramdac_blit_words(const struct ramdac_blit *blit, int x, int y, unsigned int pixels)
{
	const u8 *from = blit->src.pixels + (size_t)y * blit->src.pitch +
			 x * blit->from->layout.bpp / 8;

	if (!blit->from->unpack && IS_ALIGNED((unsigned long)from, 4))
		return (const u32 *)from;

	if (blit->from->unpack)
		blit->from->unpack(blit->lines->wide, from, pixels);
	else
		memcpy(blit->lines->wide, from, 4 * pixels);
	return (const u32 __force *)blit->lines->wide;
}

static void convert_line(const struct ramdac_blit *blit, u8 *to, const u8 *from,
			 const struct ramdac_box *clip, int y)
{
	unsigned int pixels = ramdac_box_width(clip);
	__le32 *wide = blit->lines->wide;

	if (blit->mapping) {
		ramdac_map_line(blit->mapping, to, ramdac_blit_words(blit, clip->x1, y, pixels),
				pixels, clip->x1, y, blit->settles);
		return;
	}

	if (blit->from->unpack) {
		blit->from->unpack(wide, from, pixels);
		from = (const u8 *)wide;
	}
	if (blit->gamma) {
		apply_gamma(wide, from, pixels, blit->gamma);
		from = (const u8 *)wide;
	}
	if (blit->to->pack)
		blit->to->pack(to, from, pixels);
	else
		ramdac_dither_line(blit->dither, to, from, pixels, clip->x1, y);
}

/* Copies @len bytes from @shift bits into @from, reading at most @available. */
static void shift_line(u8 *to, const u8 *from, size_t len, size_t available, unsigned int shift)
{
	size_t i;

	for (i = 0; i < len; i++)
		to[i] = from[i] << shift | (i + 1 < available ? from[i + 1] >> (8 - shift) : 0);
}

/*
 * Puts line @y of @clip into the working space, as VRAM is to hold it and aligned as it will be
 * there. Returns its length, and sets its @offset in VRAM.
 */
static u32 prepare_line(const struct ramdac_blit *blit, const struct ramdac_box *clip, int y,
			u32 *offset)
{
	unsigned int from_bpp = blit->from->layout.bpp, to_bpp = blit->to->layout.bpp;
	unsigned int first = (clip->x1 + blit->dx) * to_bpp / 8;
	unsigned int from_bit = (first * 8 / to_bpp - blit->dx) * from_bpp;
	u32 len = DIV_ROUND_UP((clip->x2 + blit->dx) * to_bpp, 8) - first;
	size_t available = DIV_ROUND_UP(blit->src.width * from_bpp, 8) - from_bit / 8;
	const u8 *from = blit->src.pixels + (size_t)y * blit->src.pitch + from_bit / 8;
	u8 *to;

	*offset = (y + blit->dy) * blit->dst_pitch + first;
	to = (u8 *)blit->lines->packed + *offset % 4;
	if (blit->from != blit->to || blit->gamma)
		convert_line(blit, to, from, clip, y);
	else if (from_bit % 8)
		shift_line(to, from, len, available, from_bit % 8);
	else
		memcpy(to, from, len);
	return len;
}

/**
 * ramdac_blit() - copy part of a picture, converting as needed
 * @blit: from where, to where and how
 * @clip: the pixels to copy, in the picture's coordinates
 *
 * Below 8 bits a pixel, @clip grows to whole bytes of the destination; the
 * pixel that starts the first of them must lie in the picture.
 *
 * Context: sleeps, unless &ramdac_blit.keeps_cpu is set.
 */
void ramdac_blit(const struct ramdac_blit *blit, const struct ramdac_box *clip)
{
	u32 *words = blit->lines->packed;

	for (int y = clip->y1; y < clip->y2; y++) {
		u32 offset, len = prepare_line(blit, clip, y, &offset);

		if (blit->tiles)
			ramdac_tiles_note(blit->tiles, blit->shown, clip->x1 + blit->dx,
					  y - blit->top, words, len);
		if (blit->mirror)
			ramdac_mirror_write(blit->mirror, blit->dst, offset, words, len);
		else
			ramdac_vram_write(blit->dst, offset, (u8 *)words + offset % 4, len);
		if (!blit->keeps_cpu)
			cond_resched();
	}
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_blit);

/**
 * ramdac_blit_unchanged() - count the lines, from the top, that a copy would not change
 * @blit: the copy, which has a mirror that is known
 * @clip: as for ramdac_blit()
 *
 * Context: sleeps.
 * Return: how many.
 */
u32 ramdac_blit_unchanged(const struct ramdac_blit *blit, const struct ramdac_box *clip)
{
	int y;

	for (y = clip->y1; y < clip->y2; y++) {
		u32 offset, len = prepare_line(blit, clip, y, &offset);

		if (!ramdac_mirror_holds(blit->mirror, offset, blit->lines->packed, len))
			break;
		cond_resched();
	}
	return y - clip->y1;
}
