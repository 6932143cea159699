/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tests of all boards share: a picture, a cursor and the log. */
#ifndef RAMDAC_BOARD_FIXTURE_H
#define RAMDAC_BOARD_FIXTURE_H

#include <ramdac/board.h>

#include "stand-in.h"

/**
 * struct board_fixture - a board under test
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
struct board_fixture {
	struct kunit *test;
	struct stand_in si;
	struct ramdac *dac;
	struct ramdac_setup setup;
	struct ramdac_view view;
	u32 kept;
	bool gray;
	bool irq_enabled;
	void (*present)(struct board_fixture *fixture, unsigned int y,
			struct ramdac_model_port *port);
};

void board_fixture_set_parameter(struct kunit *test, const char *setting);
const char *board_fixture_capture_log(struct kunit *test);

void board_fixture_set_mode(struct board_fixture *fixture, unsigned int listed);
void board_fixture_settle(struct board_fixture *fixture);
u32 board_fixture_color(const struct board_fixture *fixture, u8 index);
u32 board_fixture_screen_pixel(struct board_fixture *fixture, unsigned int x, unsigned int y);
void board_fixture_expect_picture(struct board_fixture *fixture);
void board_fixture_expect_cursor(struct board_fixture *fixture, int x, int y);
void board_fixture_count_vblank(void *count);
void board_fixture_expect_vblanks(struct board_fixture *fixture);

#endif
