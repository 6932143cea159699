/* SPDX-License-Identifier: GPL-2.0-only */
/* What selftest programs share: TAP output, pictures, the chip and the board's files. */
#ifndef SELFTEST_H
#define SELFTEST_H

#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#define __printf(string, first) __attribute((format(printf, string, first)))
#define __noreturn __attribute((noreturn))

/* Prints "ok" or "not ok" with a description, and returns @ok. */
__printf(2, 3) bool tap_check(bool ok, const char *format, ...);
__printf(1, 2) void tap_note(const char *format, ...);
/* Fails and exits, for when the test cannot go on. "%m" names errno. */
__printf(1, 2) __noreturn void tap_bail(const char *format, ...);
/* The value for main() to return. */
int tap_done(void);

struct picture {
	int width, height;
	__u32 pixels[];		/* 0xRRGGBB, row by row */
};

/* A black picture. Release pictures with free(). */
struct picture *picture_new(int width, int height);
struct picture *picture_copy(const struct picture *picture);
/* These two clip to the picture. */
void picture_set(struct picture *picture, int x, int y, __u32 rgb);
void picture_fill(struct picture *picture, int x, int y, int width, int height, __u32 rgb);
bool picture_equal(const struct picture *a, const struct picture *b);
struct picture *picture_load(const char *path);
void picture_save(const struct picture *picture, const char *path);

/* Whether $CHIP is one of the words in @names. */
bool chip_is(const char *names);
/* Whether the board is one of lib/real-boards, and has this among its settings. */
bool board_has(const char *setting);
/* What the monitor gets from a color in the chip's RAM. */
__u32 chip_shows(__u32 rgb);
__u32 gray_of(__u32 rgb);

/* The fixed dither. Each conversion is set up by the function before it. */
void dither_for_palette(int color_bits);
__u32 dither_to_palette(__u32 rgb, int x, int y);
void dither_for_fields(int green_bits, bool with_zeros);
__u32 dither_to_fields(__u32 rgb, int x, int y);

/* Returns 0 or an errno. */
__printf(2, 3) int try_write(const char *path, const char *format, ...);
/* The file's text without its last newline, good until the next call; "" if unreadable. */
const char *text_of(const char *path);

/*
 * The path of a debugfs file of the board named by $RAMDAC_DEVICE, or else of the
 * first board. It is good until the next call.
 */
const char *board_path(const char *file);
/* As board_path(), for the board's directory in sysfs. */
const char *attribute_path(const char *name);
/* The number that follows @key in a debugfs file of the board. */
long long board_value(const char *name, const char *key);
/* A line of "stats": "writes", "reads" or "vram_bytes". */
long long board_stat(const char *name);
/* The bits a pixel that VRAM holds now. */
int vram_bpp(void);
/* Waits until the picture has been improved as far as it will be. */
void await_improvement(void);
/* What the monitor shows now. If $SCREENSHOT is set, that command leaves it in /out/screen.ppm. */
struct picture *board_frame(void);

/*
 * Checks that the next frame shows @expected. If it does not, says where they differ and saves
 * both pictures in the test's output directory.
 */
__printf(2, 3) bool expect_frame(const struct picture *expected, const char *format, ...);
/* From here on expect_frame() waits a while, for another program or the console to draw. */
void others_are_drawing(void);

#endif /* SELFTEST_H */
