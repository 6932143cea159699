// SPDX-License-Identifier: GPL-2.0-only
/* How every board's driver must treat power, the interrupt, and its own coming and going. */

#include <linux/interrupt.h>

#include "screen.h"

static void expect_power(struct screen *screen, enum ramdac_power power)
{
	if (screen->board->expect_power)
		screen->board->expect_power(screen, power);
}

static void expect_lit(struct screen *screen)
{
	expect_power(screen, RAMDAC_POWER_ON);
	/* A chip's outputs take up to a second to rise after it has slept. */
	scoped_guard(irqsave)
		ramdac_model_advance(screen->si->model, NSEC_PER_SEC);
	screen_expect(screen);
}

/* KMS knows only on and off. */
void screen_blanks(struct kunit *test)
{
	static const enum ramdac_power powers[] = {
		[FB_BLANK_NORMAL] = RAMDAC_POWER_BLANK,
		[FB_BLANK_VSYNC_SUSPEND] = RAMDAC_POWER_SUSPEND,
		[FB_BLANK_HSYNC_SUSPEND] = RAMDAC_POWER_STANDBY,
		[FB_BLANK_POWERDOWN] = RAMDAC_POWER_OFF,
	};
	struct screen *screen = screen_start(test);

	screen_expect_picture(screen);
	expect_power(screen, RAMDAC_POWER_ON);
	for (int level = FB_BLANK_NORMAL; level <= FB_BLANK_POWERDOWN; level++) {
		screen_blank(screen, level);
		expect_power(screen, screen_has_kms(screen) ? RAMDAC_POWER_OFF : powers[level]);
		for (unsigned int y = 0; y < 2; y++)
			KUNIT_EXPECT_NULL(test, memchr_inv(screen_line(screen, y), 0,
							   screen->width * sizeof(u32)));
		screen_blank(screen, FB_BLANK_UNBLANK);
		expect_lit(screen);
	}
}

static void want_vblanks(struct screen *screen, bool wanted)
{
	if (screen_has_kms(screen))
		screen_kms_want_vblanks(screen, wanted);
	else if (wanted)
		ramdac_vblank_get(screen->dac);
	else
		ramdac_vblank_put(screen->dac);
}

static unsigned int vblanks(struct screen *screen)
{
	return screen_has_kms(screen) ? screen_kms_vblanks(screen) : READ_ONCE(screen->vblanks);
}

/* Each retrace is reported once while vblanks are wanted, and none interrupts afterwards. */
void screen_counts_vblanks(struct kunit *test)
{
	struct screen *screen = screen_start(test);
	struct stand_in *si = screen->si;

	screen_settle(screen);
	screen_run_beam(screen, false);
	for (int turn = 0; turn < 2; turn++) {
		unsigned int reported;
		bool old_request;

		scoped_guard(irqsave) {
			want_vblanks(screen, true);
			old_request = si->irq_line;
			si->interrupts = 0;
			reported = vblanks(screen);
			for (int frame = 0; frame < 3; frame++)
				stand_in_retrace(si);
			reported = vblanks(screen) - reported;
			want_vblanks(screen, false);
			stand_in_retrace(si);
			stand_in_retrace(si);
		}
		KUNIT_EXPECT_FALSE(test, old_request);
		KUNIT_EXPECT_EQ(test, reported, 3);
		KUNIT_EXPECT_EQ(test, si->interrupts, 3);
	}
	screen_run_beam(screen, true);
}

/* Vblanks reach the front end all the same, and at the mode's rate rather than the beam's. */
static void expect_timer(struct screen *screen)
{
	ktime_t start = ktime_get();
	unsigned int before;

	want_vblanks(screen, true);
	before = vblanks(screen);
	for (int frame = 0; frame < 5; frame++)
		KUNIT_EXPECT_EQ(screen->test, ramdac_wait_vblank(screen->dac), 0);
	KUNIT_EXPECT_GE(screen->test, vblanks(screen) - before, 5);
	KUNIT_EXPECT_GE(screen->test, ktime_ms_delta(ktime_get(), start), 30);
	screen_expect_picture(screen);
	want_vblanks(screen, false);
}

static void expect_no_interrupt(struct screen *screen)
{
	stand_in_retrace(screen->si);
	KUNIT_EXPECT_TRUE(screen->test, screen->si->irq_masked);
	KUNIT_EXPECT_EQ(screen->test, screen->si->irq_line, screen->board->always_interrupts);
}

void screen_works_without_an_interrupt(struct kunit *test)
{
	struct screen *screen = test->priv;

	screen->no_interrupt = true;
	expect_timer(screen_start(test));
	want_vblanks(screen, true);
	expect_no_interrupt(screen);
	want_vblanks(screen, false);
	KUNIT_EXPECT_EQ(test, screen_logged("a timer stands in"), 0);
}

/* The timer gives way again when the interrupt does come. */
void screen_survives_a_dead_interrupt(struct kunit *test)
{
	struct screen *screen = test->priv;

	screen->si->irq_dead = true;
	expect_timer(screen_start(test));
	screen->si->irq_dead = false;
	screen_counts_vblanks(test);
	KUNIT_EXPECT_EQ(test, screen_logged("interrupt does not come"), 1);
	KUNIT_EXPECT_EQ(test, screen_logged("a timer stands in"), 1);
}

/* First the board shows a retrace at each call of the handler, and then it shows none. */
void screen_survives_a_stuck_interrupt(struct kunit *test)
{
	for (int turn = 0; turn < 2; turn++) {
		struct screen *screen = screen_start(test);
		unsigned int before = screen_logged("a timer stands in");

		want_vblanks(screen, true);
		screen_settle(screen);
		KUNIT_EXPECT_LE(test, stand_in_storm(screen->si, !turn), turn ? 60000 : 10000);
		expect_timer(screen);
		want_vblanks(screen, false);
		KUNIT_EXPECT_FALSE(test, irq_has_action(screen->si->irq));
		KUNIT_EXPECT_EQ(test, screen_logged("interrupt never stops"), turn + 1);
		KUNIT_EXPECT_EQ(test, screen_logged("a timer stands in"), before + 1);
		screen_unplug(screen);
	}
}

/* The probe fails late: someone else has the interrupt, and does not share it. */
void screen_survives_a_failed_probe(struct kunit *test)
{
	struct screen *screen = test->priv;
	int err;

	KUNIT_ASSERT_EQ(test, request_irq(screen->si->irq, no_action, 0, "rival", screen), 0);
	err = screen_try_plug(screen);
	free_irq(screen->si->irq, screen);
	KUNIT_ASSERT_EQ(test, err, -EBUSY);
	if (screen->board->expect_firmware)
		screen->board->expect_firmware(screen);
	screen_expect_picture(screen_start(test));
}

/* Unbinds the driver, which must leave a display that works, without cursor or interrupt. */
void screen_expect_given_back(struct screen *screen)
{
	screen_unplug(screen);
	expect_no_interrupt(screen);
	if (screen->board->expect_firmware)
		screen->board->expect_firmware(screen);
	else
		expect_lit(screen);
}

/* From the state that is furthest from firmware's, and then once more from the plainest. */
void screen_is_given_back(struct kunit *test)
{
	struct screen *screen = screen_start(test);

	if (!screen_has_kms(screen) && screen->board->depths[0])
		screen_set_depth(screen, screen->board->depths[0]);
	screen_expect_picture(screen);
	if (screen->board->has_cursor)
		screen_put_pointer(screen, 10, 10);
	ramdac_vblank_get(screen->dac);
	screen_settle(screen);
	screen_blank(screen, FB_BLANK_POWERDOWN);
	screen_expect_given_back(screen);

	screen_expect_picture(screen_start(test));
	screen_expect_given_back(screen);
}

/* "make bench" takes its rows from the log. */
static void expect_writes(struct screen *screen, const char *what, unsigned int expected)
{
	unsigned int writes = screen_writes(screen);

	kunit_info(screen->test, "%s, %s: %u writes\n", ramdac_board(screen->dac)->name, what,
		   writes);
	KUNIT_EXPECT_EQ_MSG(screen->test, writes, expected, "%s", what);
}

/* Starts the screen without the interrupt, whose switching and dismissing would be counted too. */
void screen_expect_costs(struct screen *screen, const struct screen_costs *costs)
{
	struct ramdac_cursor_image *image = test_alloc(screen->test, sizeof(*image));
	struct ramdac_rgb *colors = test_alloc(screen->test, 256 * sizeof(*colors));
	struct ramdac *dac;

	screen->no_interrupt = true;
	dac = screen_start(screen->test)->dac;
	/* Where the cursor's colors come from the palette, its black stays nearest to entry 0. */
	screen_put_color(screen, 0, 0);
	ramdac_set_cursor_image(dac, image);
	ramdac_set_cursor(dac, 10, 10, true);
	screen_writes(screen);

	memset(colors, 0xff, 256 * sizeof(*colors));
	ramdac_set_colors(dac, RAMDAC_RAM_PALETTE, 0, 256, colors);
	expect_writes(screen, "256 new colors", costs->palette);
	ramdac_set_colors(dac, RAMDAC_RAM_PALETTE, 0, 256, colors);
	expect_writes(screen, "the same palette again", 0);
	colors[0].green = 0x80;
	ramdac_set_colors(dac, RAMDAC_RAM_PALETTE, 0, 256, colors);
	expect_writes(screen, "one color changed, 256 sent", costs->color);

	if (costs->cursor_shape) {
		ramdac_cursor_plot(image, 1, 1, 2);
		ramdac_set_cursor_image(dac, image);
		expect_writes(screen, "a new cursor shape", costs->cursor_shape);
	}
	ramdac_set_cursor(dac, 20, 30, true);
	expect_writes(screen, "cursor move", costs->cursor_move);
	ramdac_set_cursor_image(dac, image);
	ramdac_set_cursor(dac, 20, 30, true);
	expect_writes(screen, "the same cursor again", 0);
}
