// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Frames as PNG files. They are not compressed, so the library needs no other, and a
 * simulation spends little time on them.
 */
#include "model-private.h"

#define ADLER_MODULUS		65521
#define BLOCK_HEADER_SIZE	5
#define CHUNK_HEADER_SIZE	8
#define MAX_HEIGHT		65536

static u8 *put32(u8 *next, u32 value)
{
	for (int shift = 24; shift >= 0; shift -= 8)
		*next++ = value >> shift;
	return next;
}

static void write_chunk(FILE *file, const char *type, const u8 *data, u32 size)
{
	u8 header[CHUNK_HEADER_SIZE], crc[4];

	memcpy(put32(header, size), type, 4);
	put32(crc, model_crc32(model_crc32(0, header + 4, 4), data, size));
	fwrite(header, 1, sizeof(header), file);
	fwrite(data, 1, size, file);
	fwrite(crc, 1, sizeof(crc), file);
}

/* A line is short enough for the two sums not to overflow before they are reduced. */
static u32 adler32(u32 adler, const u8 *bytes, size_t size)
{
	u64 low = adler & 0xffff, high = adler >> 16;

	while (size--) {
		low += *bytes++;
		high += low;
	}
	return high % ADLER_MODULUS << 16 | low % ADLER_MODULUS;
}

/* Each line is a stored block of the zlib stream, in a chunk of its own. */
static void write_lines(FILE *file, const struct ramdac_model_frame *frame)
{
	u8 block[BLOCK_HEADER_SIZE + 1 + 3 * RAMDAC_MODEL_MAX_WIDTH];
	const u32 *pixel = frame->pixels;
	u16 size = 1 + 3 * frame->width;
	u32 adler = 1;

	write_chunk(file, "IDAT", (const u8 *)"\x78\x01", 2);
	for (unsigned int y = 0; y < frame->height; y++) {
		bool last = y + 1 == frame->height;
		const u8 start[] = { last, size, size >> 8, ~size, ~size >> 8, 0 };
		u8 *next = block + sizeof(start);

		memcpy(block, start, sizeof(start));
		for (unsigned int x = 0; x < frame->width; x++, pixel++)
			for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
				*next++ = model_gun(*pixel, gun);
		adler = adler32(adler, block + BLOCK_HEADER_SIZE, size);
		write_chunk(file, "IDAT", block, BLOCK_HEADER_SIZE + size);
	}
	put32(block, adler);
	write_chunk(file, "IDAT", block, 4);
}

/**
 * ramdac_model_write_png() - save a frame as a PNG file; not in the kernel
 * @frame: the frame, of which only the pixels and the size count
 * @path: the file to make or replace
 *
 * Return: 0, -EINVAL if the frame is empty or too large, or another negative errno.
 */
int ramdac_model_write_png(const struct ramdac_model_frame *frame, const char *path)
{
	/* The size, and then 8 bits for each of red, green and blue. */
	u8 header[13] = { [8] = 8, [9] = 2 };
	FILE *file;
	int error;

	if (!frame->width || frame->width > RAMDAC_MODEL_MAX_WIDTH || !frame->height ||
	    frame->height > MAX_HEIGHT)
		return -EINVAL;
	file = fopen(path, "wb");
	if (!file)
		return -errno;

	fputs("\x89PNG\r\n\x1a\n", file);
	put32(put32(header, frame->width), frame->height);
	write_chunk(file, "IHDR", header, sizeof(header));
	write_lines(file, frame);
	write_chunk(file, "IEND", header, 0);

	error = ferror(file) ? errno : 0;
	return fclose(file) ? -errno : -error;
}
