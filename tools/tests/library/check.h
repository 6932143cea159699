/* SPDX-License-Identifier: GPL-2.0-only */
/* What the library's test programs share. They see only its installed header. */
#ifndef LIBRARY_CHECK_H
#define LIBRARY_CHECK_H

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <ramdac-model.h>

#define WIDTH	64

static inline void check(bool good, const char *chip, const char *what)
{
	printf("%s - %s: %s\n", good ? "ok" : "not ok", chip, what);
}

static inline uint32_t next_random(uint32_t *seed)
{
	*seed = *seed * 1664525 + 1013904223;
	return *seed >> 4 ^ *seed << 28;
}

static inline void mix(uint32_t *digest, uint32_t value)
{
	*digest = (*digest ^ value) * 16777619;
}

/* Makes random cycles and steps of the beam, and returns a digest of all that the model gave. */
static inline uint32_t exercise(struct ramdac_model *model, uint32_t seed, unsigned int steps)
{
	const struct ramdac_model_violation *found;
	uint32_t line[WIDTH], digest = 0;
	uint8_t bytes[4 * WIDTH];
	const struct ramdac_model_port port = {
		.pixels = { bytes, bytes, bytes }, .count = sizeof(bytes),
		.overlay = bytes, .overlay_count = sizeof(bytes),
	};

	for (unsigned int i = 0; i < sizeof(bytes); i++)
		bytes[i] = next_random(&seed) >> 12;
	while (steps--) {
		uint32_t random = next_random(&seed);
		unsigned int select = random >> 8 & 7, kind = random >> 24 & 15;
		uint8_t value = random >> 16;

		if (kind == 0) {
			ramdac_model_render_line(model, value % 16, &port, line, WIDTH);
			for (unsigned int x = 0; x < WIDTH; x++)
				mix(&digest, line[x]);
			ramdac_model_advance(model, value * 1000);
		} else if (kind == 1) {
			ramdac_model_hold_clock(model, select);
		} else if (kind < 5) {
			mix(&digest, ramdac_model_read(model, RAMDAC_MODEL_ALL, select));
		} else if (kind < 8) {
			/* Small addresses are where the registers are. */
			ramdac_model_write(model, RAMDAC_MODEL_ALL, 0, value % 16);
			ramdac_model_write(model, RAMDAC_MODEL_ALL, 1, 2 + value / 128);
		} else {
			ramdac_model_write(model, RAMDAC_MODEL_ALL, select, value);
		}
	}

	ramdac_model_check(model);
	for (unsigned int i = 0; (found = ramdac_model_violation(model, i)); i++)
		for (const char *next = found->message; *next; next++)
			mix(&digest, *next + found->count);
	return digest;
}

/* A model with a small raster and a random past, which is the same on every host. */
static inline struct ramdac_model *used_model(const char *name, uint32_t seed)
{
	const struct ramdac_model_config config = { .seed = seed };
	const struct ramdac_model_timing timing = {
		.pixel_khz = 20000, .load_ratio = 4, .hactive = WIDTH, .hfront = 8, .hsync = 8,
		.hback = 16, .vactive = 16, .vback = 40, .cursor_dx = -3,
	};
	struct ramdac_model *model = ramdac_model_create(name, &config);

	if (!model || ramdac_model_set_timing(model, &timing))
		abort();
	exercise(model, seed, 500);
	return model;
}

/* Gives changed bytes the CRC-32 that they must end with. */
static inline void seal(uint8_t *bytes, size_t size)
{
	uint32_t crc = ~0U;

	for (size_t i = 0; i < size - 4; i++) {
		crc ^= bytes[i];
		for (int bit = 0; bit < 8; bit++)
			crc = crc & 1 ? crc >> 1 ^ 0xedb88320 : crc >> 1;
	}
	for (int i = 0; i < 4; i++)
		bytes[size - 1 - i] = ~crc >> 8 * i;
}

#endif
