// SPDX-License-Identifier: GPL-2.0-only
/*
 * Line converters. The kernel's own cannot apply a gamma ramp, start from
 * anything but little-endian XRGB8888, or do without an allocation.
 *
 * A picture's offset and pitch may be odd, so no access assumes alignment.
 */
#include "format.h"

static __always_inline __le32 widen16(u16 pixel, unsigned int green_bits)
{
	return cpu_to_le32(ramdac_widen(pixel >> (5 + green_bits) & 0x1f, 5) << 16 |
			   ramdac_widen(pixel >> 5 & (BIT(green_bits) - 1), green_bits) << 8 |
			   ramdac_widen(pixel & 0x1f, 5));
}

static __always_inline __le32 exchange_red_blue(__le32 pixel)
{
	return cpu_to_le32(swab32(le32_to_cpu(pixel)) >> 8);
}

#define DEFINE_UNPACK(name, bytes, pixel)					\
static void unpack_##name(__le32 *to, const u8 *from, unsigned int pixels)	\
{										\
	for (; pixels; pixels--, from += (bytes))				\
		*to++ = (pixel);						\
}

DEFINE_UNPACK(xrgb1555, 2, widen16(get_unaligned_le16(from), 5))
DEFINE_UNPACK(xrgb1555_be, 2, widen16(get_unaligned_be16(from), 5))
DEFINE_UNPACK(rgb565, 2, widen16(get_unaligned_le16(from), 6))
DEFINE_UNPACK(rgb565_be, 2, widen16(get_unaligned_be16(from), 6))
DEFINE_UNPACK(rgb888, 3, cpu_to_le32(get_unaligned_le24(from)))
DEFINE_UNPACK(xrgb8888_be, 4, cpu_to_le32(get_unaligned_be32(from)))
DEFINE_UNPACK(xbgr1555, 2, exchange_red_blue(widen16(get_unaligned_le16(from), 5)))
DEFINE_UNPACK(bgr565, 2, exchange_red_blue(widen16(get_unaligned_le16(from), 6)))
DEFINE_UNPACK(bgr888, 3, cpu_to_le32(get_unaligned_be24(from)))
DEFINE_UNPACK(xbgr8888, 4, cpu_to_le32(get_unaligned_be24(from)))
DEFINE_UNPACK(rgbx8888, 4, cpu_to_le32(get_unaligned_le32(from) >> 8))

static void pack_xrgb8888(u8 *to, const u8 *from, unsigned int pixels)
{
	for (; pixels; pixels--, from += 4, to += 4)
		put_unaligned_le32(get_unaligned_le32(from) & 0xffffff, to);
}

static void pack_rgb888(u8 *to, const u8 *from, unsigned int pixels)
{
	/* The next pixel overwrites the byte too many. */
	for (; pixels > 4; pixels -= 4, from += 16, to += 12) {
		memcpy(to, from, 4);
		memcpy(to + 3, from + 4, 4);
		memcpy(to + 6, from + 8, 4);
		memcpy(to + 9, from + 12, 4);
	}
	for (; pixels; pixels--, from += 4, to += 3)
		memcpy(to, from, 3);
}

static void pack_gray8(u8 *to, const u8 *from, unsigned int pixels)
{
	for (; pixels; pixels--, from += 4)
		*to++ = ramdac_luma(ramdac_unpack(get_unaligned_le32(from)));
}

#define INDEXED(...) \
	RAMDAC_FORMAT_RGB(__VA_ARGS__, 0, __VA_ARGS__, 0, __VA_ARGS__, 0, __VA_ARGS__)
#define IRGB8888	{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 }, { 24, 8 } }

const struct ramdac_pixel_format ramdac_pixel_formats[RAMDAC_NR_PIXEL_FORMATS] = {
	[RAMDAC_PIXEL_C1] = { RAMDAC_PIXEL_C1, INDEXED(1) },
	[RAMDAC_PIXEL_C2] = { RAMDAC_PIXEL_C2, INDEXED(2) },
	[RAMDAC_PIXEL_C4] = { RAMDAC_PIXEL_C4, INDEXED(4) },
	[RAMDAC_PIXEL_C8] = { RAMDAC_PIXEL_C8, INDEXED(8) },
	[RAMDAC_PIXEL_XRGB8888] = {
		RAMDAC_PIXEL_XRGB8888, RAMDAC_FORMAT_XRGB8888, NULL, pack_xrgb8888
	},
	[RAMDAC_PIXEL_IRGB8888] = { RAMDAC_PIXEL_IRGB8888, IRGB8888, NULL, pack_xrgb8888 },
	[RAMDAC_PIXEL_RGB888] = {
		RAMDAC_PIXEL_RGB888, RAMDAC_FORMAT_RGB888, unpack_rgb888, pack_rgb888
	},
	[RAMDAC_PIXEL_RGB565] = { RAMDAC_PIXEL_RGB565, RAMDAC_FORMAT_RGB565, unpack_rgb565 },
	[RAMDAC_PIXEL_XRGB1555] = {
		RAMDAC_PIXEL_XRGB1555, RAMDAC_FORMAT_XRGB1555, unpack_xrgb1555
	},
	[RAMDAC_PIXEL_GRAY8] = { RAMDAC_PIXEL_GRAY8, INDEXED(8), NULL, pack_gray8 },
	[RAMDAC_PIXEL_CUBE8] = { RAMDAC_PIXEL_CUBE8, INDEXED(8) },
	[RAMDAC_PIXEL_XBGR8888] = {
		RAMDAC_PIXEL_XRGB8888, RAMDAC_FORMAT_XRGB8888, unpack_xbgr8888
	},
	[RAMDAC_PIXEL_RGBX8888] = {
		RAMDAC_PIXEL_XRGB8888, RAMDAC_FORMAT_XRGB8888, unpack_rgbx8888
	},
	[RAMDAC_PIXEL_BGR888] = { RAMDAC_PIXEL_RGB888, RAMDAC_FORMAT_RGB888, unpack_bgr888 },
	[RAMDAC_PIXEL_BGR565] = { RAMDAC_PIXEL_RGB565, RAMDAC_FORMAT_RGB565, unpack_bgr565 },
	[RAMDAC_PIXEL_XBGR1555] = {
		RAMDAC_PIXEL_XRGB1555, RAMDAC_FORMAT_XRGB1555, unpack_xbgr1555
	},
	[RAMDAC_PIXEL_XRGB8888_BE] = {
		RAMDAC_PIXEL_XRGB8888, RAMDAC_FORMAT_XRGB8888, unpack_xrgb8888_be
	},
	[RAMDAC_PIXEL_RGB565_BE] = { RAMDAC_PIXEL_RGB565, RAMDAC_FORMAT_RGB565, unpack_rgb565_be },
	[RAMDAC_PIXEL_XRGB1555_BE] = {
		RAMDAC_PIXEL_XRGB1555, RAMDAC_FORMAT_XRGB1555, unpack_xrgb1555_be
	},
};
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_pixel_formats);
