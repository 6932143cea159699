// SPDX-License-Identifier: GPL-2.0-only
/*
 * The copy from a framebuffer to VRAM, which is never read. drm_fb_memcpy()
 * would start at the wrong byte of a line in formats below 8 bits.
 */
#include <linux/kernel.h>

#include <drm/drm_rect.h>

#include "format.h"

static void apply_gamma(__le32 *to, const u8 *from, unsigned int pixels,
			const struct ramdac_rgb *gamma)
{
	for (; pixels; pixels--, from += 4)
		*to++ = cpu_to_le32(gamma[from[2]].red << 16 | gamma[from[1]].green << 8 |
				    gamma[from[0]].blue);
}

static void convert_line(const struct ramdac_drm_blit *blit, u8 *to, const u8 *from,
			 unsigned int pixels)
{
	__le32 *wide = blit->lines->wide;

	if (blit->from->unpack) {
		blit->from->unpack(wide, from, pixels);
		from = (const u8 *)wide;
	}
	if (blit->gamma) {
		apply_gamma(wide, from, pixels, blit->gamma);
		from = (const u8 *)wide;
	}
	blit->to->pack(to, from, pixels);
}

/* Copies @len bytes from @shift bits into @from, reading at most @available. */
static void shift_line(u8 *to, const u8 *from, size_t len, size_t available, unsigned int shift)
{
	size_t i;

	for (i = 0; i < len; i++)
		to[i] = from[i] << shift | (i + 1 < available ? from[i + 1] >> (8 - shift) : 0);
}

/**
 * ramdac_drm_blit() - copy part of a framebuffer, converting as needed
 * @blit: from where, to where and how
 * @clip: the pixels to copy, in the framebuffer's coordinates
 *
 * Below 8 bits a pixel, @clip grows to whole bytes of the destination; the
 * pixel that starts the first of them must lie in the framebuffer.
 */
void ramdac_drm_blit(const struct ramdac_drm_blit *blit, const struct drm_rect *clip)
{
	unsigned int from_bpp = blit->from->layout.bpp, to_bpp = blit->to->layout.bpp;
	unsigned int first = (clip->x1 + blit->dx) * to_bpp / 8;
	unsigned int from_bit = (first * 8 / to_bpp - blit->dx) * from_bpp;
	size_t len = DIV_ROUND_UP((clip->x2 + blit->dx) * to_bpp, 8) - first;
	size_t available = DIV_ROUND_UP(blit->src_width * from_bpp, 8) - from_bit / 8;
	size_t offset = (size_t)(clip->y1 + blit->dy) * blit->dst_pitch + first;
	const u8 *from = blit->src + (size_t)clip->y1 * blit->src_pitch + from_bit / 8;
	bool convert = blit->from != blit->to || blit->gamma;
	unsigned int lines = drm_rect_height(clip);
	struct iosys_map dst = blit->dst;

	if (!convert && from_bit % 8 == 0) {
		if (len == blit->src_pitch && len == blit->dst_pitch) {
			len *= lines;
			lines = 1;
		}
		for (; lines; lines--, from += blit->src_pitch, offset += blit->dst_pitch)
			iosys_map_memcpy_to(&dst, offset, from, len);
		return;
	}

	for (; lines; lines--, from += blit->src_pitch, offset += blit->dst_pitch) {
		u8 *to = dst.is_iomem ? blit->lines->packed : dst.vaddr + offset;

		if (convert)
			convert_line(blit, to, from, drm_rect_width(clip));
		else
			shift_line(to, from, len, available, from_bit % 8);
		if (dst.is_iomem)
			iosys_map_memcpy_to(&dst, offset, to, len);
	}
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_drm_blit);
