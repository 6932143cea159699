/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The harness for every board: its real driver and a real front end on a stand-in, with a
 * running beam. A board brings its stand-in and a &struct screen_board, and gets the common
 * cases from SCREEN_SUITES().
 */
#ifndef RAMDAC_SCREEN_H
#define RAMDAC_SCREEN_H

#include <linux/fb.h>
#include <linux/hrtimer.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <ramdac/board.h>

#include "../../drivers/boards/access.h"
#include "stand-in.h"

/* Every line of the screen above this one is drawn and compared. See screen_row(). */
#define SCREEN_TOP_LINES	48
#define SCREEN_POINTER_SIZE	32

struct drm_client_dev;
struct drm_framebuffer;
struct screen;

/**
 * struct screen_board - what the harness needs to know of a kind of board
 * @driver: the name of its module, and of the platform driver that maps its slot
 * @node: optional; what firmware usually tells that driver
 * @probe: instead of @driver, run a driver that is handed &screen.access
 * @plug: optional; bind @driver to a device of another kind, and set &screen.dev
 * @unplug: with @plug, undo it
 * @expect_power: optional; check the registers that gate the picture and sync
 * @expect_firmware: check that the driver has left the board as firmware's console needs it.
 *	Without this, the driver must leave its last picture showing.
 * @depths: the depths above 8 bits that reach the DAC, deepest first and ending in 0
 * @fbdev_only_depths: those depths bypass the DAC instead, which KMS does not offer
 * @has_cursor: the board or its chip has a cursor
 * @fixed_cursor_colors: the cursor's colors cannot be set, so the console must not use it
 * @always_interrupts: the board cannot switch its interrupt off
 */
struct screen_board {
	const char *driver;
	struct software_node node;
	int (*probe)(struct screen *screen, struct device *dev);
	int (*plug)(struct screen *screen);
	void (*unplug)(struct screen *screen);
	void (*expect_power)(struct screen *screen, enum ramdac_power power);
	void (*expect_firmware)(struct screen *screen);
	u8 depths[4];
	bool fbdev_only_depths;
	bool has_cursor;
	bool fixed_cursor_colors;
	bool always_interrupts;
};

/**
 * struct screen - a board under test. A case may change @frontend to @gray before it starts.
 * @test: the test
 * @board: its kind
 * @si: its stand-in
 * @frontend: the name of the front end, or NULL for a driver that offers no choice
 * @node: what firmware tells the driver
 * @no_interrupt: the driver is given none
 * @color_bits: the bits of a color that reach the monitor
 * @gray: the chip has one gun, so screen_color() gives grays
 * @access: leads to the stand-in
 * @driver: calls &screen_board.probe
 * @dev: the board's device
 * @dac: the core's handle, while the driver is bound
 * @info: the frame buffer device of either front end
 * @beam: makes the retraces
 * @vblanks: how many the core has reported, unless KMS counts them
 * @width: visible pixels
 * @height: visible lines
 * @depth: the bits in a pixel that were last asked for
 * @pointer: the pointer that should show, and its image for KMS
 * @client: shows frames through KMS
 */
struct screen {
	struct kunit *test;
	const struct screen_board *board;
	struct stand_in *si;
	const char *frontend;
	struct software_node node;
	bool no_interrupt;
	u32 color_bits;
	bool gray;

	struct ramdac_access access;
	struct platform_driver driver;
	struct device *dev;
	struct ramdac *dac;
	struct fb_info *info;
	struct hrtimer beam;
	unsigned int vblanks;
	unsigned int width;
	unsigned int height;
	unsigned int depth;
	struct {
		bool shown;
		int x, y;
		struct drm_framebuffer *image;
	} pointer;
	struct drm_client_dev *client;
};

/* The writes that each change takes. A cursor's shape is not counted if it lies in VRAM. */
struct screen_costs {
	unsigned int palette, color, cursor_shape, cursor_move;
};

static inline bool screen_has_kms(const struct screen *screen)
{
	return screen->frontend && !strcmp(screen->frontend, "drm");
}

/* screen.c: from power-up to unbinding. */
struct screen *screen_create(struct kunit *test, const struct screen_board *board,
			     struct stand_in *si);
void screen_set_parameter(struct kunit *test, const char *module, const char *name,
			  const char *value);
int screen_try_plug(struct screen *screen);
void screen_expect_refusal(struct screen *screen, int error, const char *message);
struct screen *screen_start(struct kunit *test);
void screen_unplug(struct screen *screen);
void screen_run_beam(struct screen *screen, bool run);
void screen_settle(struct screen *screen);
unsigned int screen_writes(struct screen *screen);
unsigned int screen_logged(const char *text);

/* screen-picture.c: what is drawn, and what the monitor gets. */
int screen_set_var(struct screen *screen, struct fb_var_screeninfo *var);
int screen_set_listed_mode(struct screen *screen, unsigned int index);
unsigned int screen_frame_rate(const struct screen *screen);
void screen_set_depth(struct screen *screen, unsigned int depth);
void screen_blank(struct screen *screen, int level);
u32 screen_color(const struct screen *screen, u8 index);
void screen_put_colors(struct screen *screen, u8 first, unsigned int count, const u32 *colors);
void screen_put_color(struct screen *screen, u8 index, u32 color);
u32 *screen_row(const struct screen *screen, unsigned int y);
void screen_draw(struct screen *screen, unsigned int lines);
u32 screen_pointer_color(const struct screen *screen, int x, int y);
void screen_put_pointer(struct screen *screen, int x, int y);
const u32 *screen_line(struct screen *screen, unsigned int y);
u32 screen_pixel(struct screen *screen, unsigned int x, unsigned int y);
void screen_expect(struct screen *screen);
void screen_expect_picture(struct screen *screen);

/* screen-kms.c: the same through DRM's interfaces. */
void screen_kms_flush(struct screen *screen);
void screen_kms_show_frame(struct screen *screen, u32 variant);
void screen_kms_put_pointer(struct screen *screen, int x, int y);
bool screen_kms_has_cursor(struct screen *screen);
void screen_kms_want_vblanks(struct screen *screen, bool wanted);
unsigned int screen_kms_vblanks(struct screen *screen);

/*
 * screen-picture-cases.c and screen-driver-cases.c. Each case takes the test's screen, so a
 * board's own case can run it on a variant of the board.
 */
void screen_shows_a_picture(struct kunit *test);
void screen_shows_each_mode_and_depth(struct kunit *test);
void screen_shows_frames(struct kunit *test);
void screen_follows_the_palette(struct kunit *test);
void screen_draws_the_console(struct kunit *test);
void screen_shows_the_text_cursor(struct kunit *test);
void screen_shows_the_pointer(struct kunit *test);
void screen_blanks(struct kunit *test);
void screen_counts_vblanks(struct kunit *test);
void screen_works_without_an_interrupt(struct kunit *test);
void screen_survives_a_dead_interrupt(struct kunit *test);
void screen_survives_a_stuck_interrupt(struct kunit *test);
void screen_survives_a_failed_probe(struct kunit *test);
void screen_is_given_back(struct kunit *test);
void screen_expect_given_back(struct screen *screen);
void screen_expect_costs(struct screen *screen, const struct screen_costs *costs);

/* A suite of the common cases and any others, on the screen that @power_up(test) returns. */
#define SCREEN_SUITE(id, title, power_up, front_end, ...)				\
static int id##_init(struct kunit *test)						\
{											\
	power_up(test)->frontend = front_end;						\
	return 0;									\
}											\
static struct kunit_case id##_cases[] = {						\
	KUNIT_CASE(screen_shows_a_picture),						\
	KUNIT_CASE(screen_follows_the_palette),						\
	KUNIT_CASE(screen_draws_the_console),						\
	KUNIT_CASE(screen_shows_the_pointer),						\
	KUNIT_CASE(screen_blanks),							\
	KUNIT_CASE(screen_counts_vblanks),						\
	KUNIT_CASE(screen_survives_a_dead_interrupt),					\
	KUNIT_CASE(screen_survives_a_stuck_interrupt),					\
	KUNIT_CASE(screen_survives_a_failed_probe),					\
	KUNIT_CASE(screen_is_given_back),						\
	__VA_ARGS__,									\
	{ }										\
};											\
static struct kunit_suite id##_suite = {						\
	.name = title,									\
	.init = id##_init,								\
	.test_cases = id##_cases,							\
};											\
kunit_test_suite(id##_suite)

/* A suite for each front end, on the screen that ID_power_up(test) returns. */
#define SCREEN_SUITES(id, fbdev_title, drm_title) RAMDAC_DECLARE(			\
	SCREEN_SUITE(id##_fbdev, fbdev_title, id##_power_up, "fbdev",			\
		     KUNIT_CASE(screen_works_without_an_interrupt),			\
		     KUNIT_CASE(screen_shows_each_mode_and_depth),			\
		     KUNIT_CASE(screen_shows_the_text_cursor));				\
	SCREEN_SUITE(id##_drm, drm_title, id##_power_up, "drm",				\
		     KUNIT_CASE(screen_works_without_an_interrupt),			\
		     KUNIT_CASE(screen_shows_frames)))

#endif
