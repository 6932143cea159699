/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tests of all boards share: a picture, a cursor and the log. */
#ifndef RAMDAC_BENCH_H
#define RAMDAC_BENCH_H

#include <ramdac/board.h>

#include "stand-in.h"

/**
 * struct bench - a board under test
 * @test: the test
 * @si: its stand-in
 * @dac: the core's handle, once the driver has bound
 * @setup: the mode that was set
 * @view: the part of VRAM that was asked for
 * @kept: the bits of a color that the chip shows
 * @gray: the chip has one gun, so the palette holds grays
 * @irq_enabled: the stand-in lets its interrupt out
 * @present: fills in what the stand-in presents to the chip for a line
 */
struct bench {
	struct kunit *test;
	struct stand_in si;
	struct ramdac *dac;
	struct ramdac_setup setup;
	struct ramdac_view view;
	u32 kept;
	bool gray;
	bool irq_enabled;
	void (*present)(struct bench *bench, unsigned int y, struct ramdac_model_port *port);
};

void bench_set_parameter(struct kunit *test, const char *setting);
const char *bench_capture_log(struct kunit *test);

void bench_set_mode(struct bench *bench, unsigned int listed);
void bench_settle(struct bench *bench);
u32 bench_color(const struct bench *bench, u8 index);
u32 bench_screen_pixel(struct bench *bench, unsigned int x, unsigned int y);
void bench_expect_picture(struct bench *bench);
void bench_expect_cursor(struct bench *bench, int x, int y);
void bench_count_vblank(void *count);
void bench_expect_vblanks(struct bench *bench);

#endif
