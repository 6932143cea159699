/* SPDX-License-Identifier: GPL-2.0-only */
/* A board whose driver is handed its accessors, under a real front end, with a running beam. */
#ifndef RAMDAC_SCREEN_H
#define RAMDAC_SCREEN_H

#include <linux/fb.h>
#include <linux/hrtimer.h>
#include <linux/platform_device.h>

#include <ramdac/board.h>

#include "../../drivers/boards/access.h"
#include "stand-in.h"

struct screen;

/**
 * struct screen_board - what the tests need to know of a kind of board
 * @probe: run its driver, and return the DAC or an errno
 * @render: take a line as the monitor gets it
 * @expect_given_back: check the board after its driver has gone
 * @color_bits: the bits of a color that reach the monitor
 * @depths: those to try, ending in 0
 */
struct screen_board {
	struct ramdac *(*probe)(struct screen *screen, struct device *dev);
	void (*render)(struct screen *screen, unsigned int y, u32 *out);
	void (*expect_given_back)(struct screen *screen);
	u32 color_bits;
	u8 depths[5];
};

/**
 * struct screen - a board under test
 * @test: the test
 * @board: its kind
 * @si: its stand-in
 * @access: leads to that
 * @frontend: the name of the front end
 * @no_interrupt: the driver is given none
 * @driver: what binds to @pdev
 * @pdev: its device
 * @dac: the core's handle, or the error of the probe
 * @info: the frame buffer device of either front end
 * @beam: makes the retraces
 * @width: visible pixels
 * @height: visible lines
 * @line: the last line that was rendered
 */
struct screen {
	struct kunit *test;
	const struct screen_board *board;
	struct stand_in *si;
	struct ramdac_access access;
	const char *frontend;
	bool no_interrupt;
	struct platform_driver driver;
	struct platform_device *pdev;
	struct ramdac *dac;
	struct fb_info *info;
	struct hrtimer beam;
	unsigned int width;
	unsigned int height;
	u32 line[RAMDAC_MODEL_MAX_WIDTH];
};

/* The color that a pixel should have. */
typedef u32 (*screen_painter)(const void *scene, unsigned int x, unsigned int y);

/* screen.c */
struct screen *screen_create(struct kunit *test, const struct screen_board *board,
			     struct stand_in *si, const char *frontend);
int screen_try_plug(struct screen *screen);
void screen_plug(struct screen *screen);
void screen_unplug(struct screen *screen);
void screen_close(struct screen *screen);
void screen_stop_beam(struct screen *screen);
void screen_settle(struct screen *screen);
u32 screen_pixel(struct screen *screen, unsigned int x, unsigned int y);
void screen_expect(struct screen *screen, unsigned int first, unsigned int end,
		   screen_painter paint, const void *scene, u32 bits);
u32 screen_color(u8 index);
void screen_put_color(struct screen *screen, u8 index, u32 color);
int screen_set_var(struct screen *screen, struct fb_var_screeninfo *var);
unsigned int screen_writes(struct screen *screen);
void screen_expect_writes(struct screen *screen, const char *what, unsigned int expected);

/* screen-cases.c and screen-kms-cases.c. The suite's init() leaves a screen in test->priv. */
void screen_shows_each_depth(struct kunit *test);
void screen_follows_the_palette(struct kunit *test);
void screen_draws_the_console(struct kunit *test);
void screen_shows_the_text_cursor(struct kunit *test);
void screen_blanks(struct kunit *test);
void screen_is_given_back(struct kunit *test);
void screen_survives_a_stuck_interrupt(struct kunit *test);
void screen_shows_frames(struct kunit *test);
void screen_shows_the_pointer(struct kunit *test);
void screen_expect_picture(struct screen *screen, unsigned int depth);
void screen_expect_interrupts(struct screen *screen);
void screen_expect_timer(struct screen *screen);
void screen_expect_busy_interrupt(struct screen *screen);

#define SCREEN_FBDEV_CASES {				\
	KUNIT_CASE(screen_shows_each_depth),		\
	KUNIT_CASE(screen_follows_the_palette),		\
	KUNIT_CASE(screen_draws_the_console),		\
	KUNIT_CASE(screen_shows_the_text_cursor),	\
	KUNIT_CASE(screen_survives_a_stuck_interrupt),	\
	KUNIT_CASE(screen_blanks),			\
	KUNIT_CASE(screen_is_given_back),		\
	{ }						\
}

#define SCREEN_DRM_CASES {				\
	KUNIT_CASE(screen_shows_frames),		\
	KUNIT_CASE(screen_follows_the_palette),		\
	KUNIT_CASE(screen_draws_the_console),		\
	KUNIT_CASE(screen_shows_the_pointer),		\
	KUNIT_CASE(screen_blanks),			\
	KUNIT_CASE(screen_is_given_back),		\
	{ }						\
}

#endif
