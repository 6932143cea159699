// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's cfb and sys helpers order pixels as the CPU orders bits, which
 * is wrong for this VRAM below 8 bits on a little-endian CPU and above 8 bits
 * on a big-endian one. So here a line is put together in runs in RAM, and only
 * 8-bit text and plain fills go straight to VRAM.
 */
#include <linux/io.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include <ramdac/compat.h>

#include "draw.h"

#define RUN_BYTES	256
#define EACH_BYTE	0x01010101U

/*
 * Part of a line, laid out as in VRAM. Below 8 bits it starts @skip pixels
 * into its first byte, and so may need one byte more.
 */
struct run {
	u8 bytes[RUN_BYTES + 1] __aligned(4);
	u32 offset;
	u32 skip;
	u32 count;
};

static u32 run_capacity(const struct ramdac_surface *surface)
{
	return surface->bpp > 8 ? RUN_BYTES / 4 : RUN_BYTES;
}

/* Start a run of up to @count pixels at (@x, @y), and say how many it takes. */
static u32 run_begin(const struct ramdac_surface *surface, struct run *run, u32 x, u32 y,
		     u32 count)
{
	u32 bit = x * surface->bpp;

	run->offset = y * surface->pitch + bit / 8;
	run->skip = bit % 8 ? bit % 8 / surface->bpp : 0;
	run->count = min(count, run_capacity(surface));
	return run->count;
}

static u32 run_bits(const struct ramdac_surface *surface, const struct run *run)
{
	return (run->skip + run->count) * surface->bpp;
}

static void run_load(const struct ramdac_surface *surface, struct run *run)
{
	ramdac_vram_read(surface->vram, run->offset, run->bytes,
			 DIV_ROUND_UP(run_bits(surface, run), 8));
}

/* Take the bits of @mask in one of the run's bytes from what is in VRAM. */
static void run_keep(const struct ramdac_surface *surface, struct run *run, u32 byte, u8 mask)
{
	u8 old;

	ramdac_vram_read(surface->vram, run->offset + byte, &old, 1);
	run->bytes[byte] = (run->bytes[byte] & ~mask) | (old & mask);
}

static void run_store(const struct ramdac_surface *surface, struct run *run)
{
	u32 bits = run_bits(surface, run);

	if (run->skip)
		run_keep(surface, run, 0, ~(0xff >> (run->skip * surface->bpp)));
	if (bits % 8)
		run_keep(surface, run, bits / 8, 0xff >> (bits % 8));
	ramdac_vram_write(surface->vram, run->offset, run->bytes, DIV_ROUND_UP(bits, 8));
}

static __always_inline u32 run_get(const struct run *run, u32 bpp, u32 pixel)
{
	u32 bit = (run->skip + pixel) * bpp, color = 0, byte;

	if (bpp < 8)
		return (run->bytes[bit / 8] >> (8 - bpp - bit % 8)) & (BIT(bpp) - 1);

	for (byte = bpp / 8; byte--;)
		color = color << 8 | run->bytes[bit / 8 + byte];
	return color;
}

static __always_inline void run_put(struct run *run, u32 bpp, u32 pixel, u32 color)
{
	u32 bit = (run->skip + pixel) * bpp, shift, mask;
	u8 *byte = &run->bytes[bit / 8];

	switch (bpp) {
	case 32:
		*(__le32 *)byte = cpu_to_le32(color);
		break;
	case 24:
		put_unaligned_le24(color, byte);
		break;
	case 16:
		*(__le16 *)byte = cpu_to_le16(color);
		break;
	case 8:
		*byte = color;
		break;
	default:
		shift = 8 - bpp - bit % 8;
		mask = (BIT(bpp) - 1) << shift;
		*byte = (*byte & ~mask) | ((color << shift) & mask);
	}
}

/**
 * ramdac_draw_fill() - fill an area
 * @surface: the surface
 * @area: the area
 * @color: its new color
 */
void ramdac_draw_fill(const struct ramdac_surface *surface, const struct ramdac_rect *area,
		      u32 color)
{
	u32 bpp = surface->bpp, x, y, i;
	struct run run;

	if ((bpp == 8 || !color) && IS_ALIGNED(area->x * bpp | area->width * bpp, 8)) {
		for (y = area->y; y < area->y + area->height; y++)
			ramdac_vram_fill(surface->vram, y * surface->pitch + area->x * bpp / 8,
					 color, area->width * bpp / 8);
		return;
	}

	for (x = 0; x < area->width; x += run.count) {
		run_begin(surface, &run, area->x + x, area->y, area->width - x);
		for (i = 0; i < run.count; i++)
			run_put(&run, bpp, i, color);
		for (y = 0; y < area->height; y++, run.offset += surface->pitch)
			run_store(surface, &run);
	}
}
EXPORT_SYMBOL_IF_KUNIT(ramdac_draw_fill);

/**
 * ramdac_draw_xor() - invert bits in each pixel of an area
 * @surface: the surface
 * @area: the area
 * @color: the bits
 */
void ramdac_draw_xor(const struct ramdac_surface *surface, const struct ramdac_rect *area,
		     u32 color)
{
	u32 bpp = surface->bpp, x, y, i;
	struct run run;

	for (y = 0; y < area->height; y++) {
		for (x = 0; x < area->width; x += run.count) {
			run_begin(surface, &run, area->x + x, area->y + y, area->width - x);
			run_load(surface, &run);
			for (i = 0; i < run.count; i++)
				run_put(&run, bpp, i, run_get(&run, bpp, i) ^ color);
			run_store(surface, &run);
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(ramdac_draw_xor);

/* Copy at most one run's worth of a line. */
static void copy_run(const struct ramdac_surface *surface, u32 to_x, u32 to_y, u32 x, u32 y,
		     u32 count)
{
	struct run from, to;
	u32 i;

	run_begin(surface, &from, x, y, count);
	run_begin(surface, &to, to_x, to_y, count);
	run_load(surface, &from);

	if (from.skip == to.skip) {
		from.offset = to.offset;
		run_store(surface, &from);
		return;
	}

	for (i = 0; i < count; i++)
		run_put(&to, surface->bpp, i, run_get(&from, surface->bpp, i));
	run_store(surface, &to);
}

/**
 * ramdac_draw_copy() - copy an area to another, which it may overlap
 * @surface: the surface
 * @to: the destination
 * @x: left edge of the source
 * @y: top edge of the source
 */
void ramdac_draw_copy(const struct ramdac_surface *surface, const struct ramdac_rect *to,
		      u32 x, u32 y)
{
	u32 lines, done, count;

	for (lines = 0; lines < to->height; lines++) {
		u32 line = to->y > y ? to->height - 1 - lines : lines;

		for (done = 0; done < to->width; done += count) {
			u32 column;

			count = min(to->width - done, run_capacity(surface));
			column = to->x > x ? to->width - done - count : done;
			copy_run(surface, to->x + column, to->y + line, x + column, y + line,
				 count);
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(ramdac_draw_copy);

static void prepare_nibbles(u32 nibbles[16], u8 foreground, u8 background)
{
	u32 clear = background * EACH_BYTE, change = (foreground ^ background) * EACH_BYTE;
	u32 bit, i;

	if ((u8)nibbles[15] == foreground && (u8)nibbles[0] == background)
		return;

	/* Bit 0 of a nibble is its rightmost pixel, the last byte in memory. */
	nibbles[0] = clear;
	for (bit = 0; bit < 4; bit++) {
		u32 pixel = change & (__force u32)cpu_to_be32(0xffU << (8 * bit));

		for (i = 0; i < BIT(bit); i++)
			nibbles[BIT(bit) + i] = nibbles[i] ^ pixel;
	}
}

static __always_inline void store_word(bool io, u8 __iomem *to, u32 word)
{
	if (io)
		__raw_writel(word, to);
	else
		*(u32 __force *)to = word;
}

static __always_inline void expand_byte(bool io, u8 __iomem *to, const u32 *nibbles, u32 bits)
{
	store_word(io, to, nibbles[bits >> 4]);
	store_word(io, to + 4, nibbles[bits & 15]);
}

/* 8-bit text in whole words. @io is a constant, so each caller gets a loop of its own. */
static __always_inline void expand_words(bool io, u8 __iomem *line, u32 pitch,
					 const u32 *nibbles, const struct ramdac_rect *area,
					 const u8 *bits, u32 stride)
{
	u32 width = area->width, lines;

	for (lines = area->height; lines; lines--, line += pitch, bits += stride) {
		const u8 *from = bits;
		u8 __iomem *to = line;
		u32 left;

		for (left = width; left >= 32; left -= 32, from += 4, to += 32) {
			expand_byte(io, to, nibbles, from[0]);
			expand_byte(io, to + 8, nibbles, from[1]);
			expand_byte(io, to + 16, nibbles, from[2]);
			expand_byte(io, to + 24, nibbles, from[3]);
		}
		for (; left >= 8; left -= 8, to += 8)
			expand_byte(io, to, nibbles, *from++);
		if (left)
			store_word(io, to, nibbles[*from >> 4]);
	}
}

static noinline void expand_runs(const struct ramdac_surface *surface,
				 const struct ramdac_rect *area, const u8 *bits, u32 stride,
				 u32 foreground, u32 background)
{
	u32 bpp = surface->bpp, x, y, i;
	struct run run;

	for (y = 0; y < area->height; y++, bits += stride) {
		for (x = 0; x < area->width;) {
			u32 count = run_begin(surface, &run, area->x + x, area->y + y,
					      area->width - x);

			for (i = 0; i < count; i++, x++)
				run_put(&run, bpp, i,
					bits[x / 8] & (0x80 >> (x % 8)) ? foreground : background);
			run_store(surface, &run);
		}
	}
}

/**
 * ramdac_draw_bitmap() - draw a bitmap in two colors
 * @surface: the surface
 * @area: where
 * @bits: the bitmap, with the leftmost pixel at the top of a byte
 * @stride: bytes from one of its rows to the next
 * @foreground: the color of a set bit
 * @background: the color of a clear one
 */
void ramdac_draw_bitmap(struct ramdac_surface *surface, const struct ramdac_rect *area,
			const u8 *bits, u32 stride, u32 foreground, u32 background)
{
	u32 pitch = surface->pitch, offset = area->y * pitch + area->x;
	const struct iosys_map *map = &surface->vram->map;

	if (surface->bpp != 8 || !IS_ALIGNED(pitch | area->x | area->width, 4)) {
		expand_runs(surface, area, bits, stride, foreground, background);
		return;
	}

	prepare_nibbles(surface->nibbles, foreground, background);
	ramdac_vram_count(surface->vram, area->width * area->height);
	if (map->is_iomem)
		expand_words(true, map->vaddr_iomem + offset, pitch, surface->nibbles, area, bits,
			     stride);
	else
		expand_words(false, (u8 __force __iomem *)map->vaddr + offset, pitch,
			     surface->nibbles, area, bits, stride);
}
EXPORT_SYMBOL_IF_KUNIT(ramdac_draw_bitmap);

/**
 * ramdac_draw_image() - draw a picture that has a byte for each pixel
 * @surface: the surface
 * @area: where
 * @indexes: the picture
 * @stride: bytes from one of its rows to the next
 * @color: turns one of its bytes into a color
 * @data: passed to @color
 */
void ramdac_draw_image(const struct ramdac_surface *surface, const struct ramdac_rect *area,
		       const u8 *indexes, u32 stride, u32 (*color)(void *data, u32 index),
		       void *data)
{
	struct run run;
	u32 x, y, i;

	for (y = 0; y < area->height; y++, indexes += stride) {
		for (x = 0; x < area->width; x += run.count) {
			run_begin(surface, &run, area->x + x, area->y + y, area->width - x);
			for (i = 0; i < run.count; i++)
				run_put(&run, surface->bpp, i, color(data, indexes[x + i]));
			run_store(surface, &run);
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(ramdac_draw_image);
