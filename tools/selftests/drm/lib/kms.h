/* SPDX-License-Identifier: GPL-2.0-only */
/* The KMS device under test, buffers for it, and the pictures that they should give. */
#ifndef KMS_H
#define KMS_H

#include <drm_fourcc.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "selftest.h"

#define LUT_SIZE	256
#define CURSOR_SIZE	64
/* A small picture within the timings of 640x480, which keeps rendering cheap. */
#define WIDTH		320
#define HEIGHT		240

/* What the default emulated board with $CHIP has, by its datasheet. */
struct chip {
	const char *name;
	/* Those below 8 bits. */
	const char *formats;
	int cursor_colors;
	int overlay_bits;
	int max_zoom;
	/* The steps in which the hardware pans across, at 8 bits a pixel. */
	int pan_step;
	bool gray;
	/* True color bypasses the palette, and short fields are padded with zeros. */
	bool bypass;
};

struct kms {
	int fd;
	__u32 crtc, connector, primary, overlay, cursor;
	drmModeModeInfo mode;
	const struct chip *chip;
};

struct buffer {
	__u32 format, handle, id;
	int width, height, bpp, pitch;
	size_t size;
	__u8 *map, *pixels;
};

extern struct kms kms;
extern const drmModeModeInfo small_mode;

/* device.c */
void kms_open(void);
__u64 get_property(__u32 object, const char *name);
__u32 property_id(__u32 object, const char *name);
/* These six add to the next commit. */
void set_property(__u32 object, const char *name, __u64 value);
void set_blob(__u32 object, const char *name, const void *data, size_t size);
void set_mode(const drmModeModeInfo *mode);
void set_lut(const __u32 *lut);
void set_plane(__u32 plane, const struct buffer *buffer, int x, int y);
/* The primary plane, showing from (x, y) of the buffer. */
void set_view(const struct buffer *buffer, int x, int y, int zoom);
/* Returns 0 or a negative errno. */
int try_commit(__u32 flags);
void commit(void);
/* Commits a mode, a primary plane and a table, which may be NULL. */
void show(const drmModeModeInfo *mode, const struct buffer *buffer, const __u32 *lut);
/* Counts the flip events that arrive within @ms, and stops at the first batch. */
int read_flips(int ms, unsigned int *sequence);
void board_write(const char *file, const char *text);
void write_file(const char *path, const char *text);

/* buffer.c */
/* @slack bytes pad each line, and lie before the first. */
struct buffer *buffer_new(__u32 format, int width, int height, int slack);
struct buffer *buffer_import(__u32 id);
void buffer_free(struct buffer *buffer);
__u32 buffer_get(const struct buffer *buffer, int x, int y);
void buffer_put(struct buffer *buffer, int x, int y, __u32 value);
void buffer_noise(struct buffer *buffer, __u32 seed);
struct buffer *noise(__u32 format, int width, int height, __u32 seed);
/* Distinct colors, with no order to them. */
void make_palette(__u32 *lut, __u32 seed);

/* reference.c */
struct picture *render(const struct buffer *buffer, const __u32 *lut, int x, int y, int zoom);
void render_cursor(struct picture *picture, const struct buffer *cursor, int x, int y);
void render_overlay(struct picture *picture, const struct buffer *overlay, const __u32 *colors,
		    int x, int y);
/* expect_frame() of a buffer that fills the screen. */
bool expect_buffer(const struct buffer *buffer, const __u32 *lut, const char *what);

#endif
