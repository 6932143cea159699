// SPDX-License-Identifier: GPL-2.0-only
/* When things are written, with a retrace and without. */
#include <linux/completion.h>
#include <linux/crc32.h>
#include <linux/delay.h>
#include <linux/iopoll.h>
#include <linux/timer.h>

#include "../../drivers/models/model-private.h"
#include "fixture.h"

#define PATIENCE_S	30

static u64 writes_in_picture(struct fixture *t)
{
	struct ramdac_emu_status status = fixture_status(t);

	return status.active_colors + status.active_cursor + status.active_scanout;
}

static void change_everything(struct fixture *t)
{
	ramdac_hold(t->dac);
	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	if (ramdac_caps(t->dac)->overlay_bits)
		fixture_change_colors(t, RAMDAC_RAM_OVERLAY, 1, 3);
	fixture_set_view(t, 0, FIXTURE_HEIGHT - t->ref.view.y, 1);
	if (ramdac_caps(t->dac)->cursor_size)
		fixture_draw_cursor(t, 16);
	ramdac_release(t->dac);
}

static struct fixture *open_scene(struct kunit *test, const char *design)
{
	struct fixture *t = fixture_open(test, design);

	fixture_fill_overlay(t);
	if (ramdac_caps(t->dac)->cursor_size)
		fixture_set_cursor(t, 5, 5, true);
	fixture_settle(t);

	return t;
}

static void nothing_tears(struct kunit *test)
{
	struct fixture *t = open_scene(test, test->param_value);
	u64 before = writes_in_picture(t);

	for (int i = 0; i < 3; i++) {
		change_everything(t);
		/* One blanking interval is all that it takes. */
		KUNIT_ASSERT_EQ(test, ramdac_emu_step(t->emu, 1), 0);
		KUNIT_EXPECT_TRUE_MSG(test, fixture_picture_matches(t), "%s", t->text);
	}
	KUNIT_EXPECT_EQ(test, writes_in_picture(t), before);
	KUNIT_EXPECT_FALSE(test, fixture_status(t).interrupt);
}

static void without_an_interrupt_writes_go_at_once(struct kunit *test)
{
	struct fixture *t = open_scene(test, "bt458 interrupt=0");
	struct ramdac_emu_status before = fixture_status(t), after;

	change_everything(t);
	after = fixture_status(t);
	KUNIT_EXPECT_TRUE_MSG(test, fixture_picture_matches(t), "%s", t->text);
	KUNIT_EXPECT_EQ(test, after.frames, before.frames);

	/* The cursor has borrowed two of the three overlay colors. */
	KUNIT_EXPECT_EQ(test, after.active_colors - before.active_colors, 3 * (256 + 1));
	KUNIT_EXPECT_EQ(test, after.active_cursor - before.active_cursor, 1);
	KUNIT_EXPECT_EQ(test, after.active_scanout - before.active_scanout, 1);
}

static void a_move_goes_at_once_and_shows_after_retrace(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459");
	u64 cycles;

	fixture_busy_scene(t);
	cycles = fixture_cycles(t);
	KUNIT_ASSERT_EQ(test, ramdac_set_cursor(t->dac, 70, 2, true), 0);
	KUNIT_EXPECT_GT(test, fixture_cycles(t), cycles);
	KUNIT_EXPECT_TRUE_MSG(test, fixture_picture_matches(t), "%s", t->text);

	t->ref.cursor_x = 70;
	t->ref.cursor_y = 2;
	KUNIT_EXPECT_FALSE(test, fixture_picture_matches(t));
	FIXTURE_EXPECT(t);
}

static void held_changes_wait_for_release(struct kunit *test)
{
	struct fixture *t = open_scene(test, "bt459");
	u64 cycles = fixture_cycles(t);

	ramdac_hold(t->dac);
	change_everything(t);
	KUNIT_ASSERT_EQ(test, ramdac_emu_step(t->emu, 3), 0);
	KUNIT_EXPECT_EQ(test, fixture_cycles(t), cycles);
	ramdac_release(t->dac);
	FIXTURE_EXPECT(t);
}

struct holder {
	struct timer_list timer;
	struct ramdac *dac;
};

static void let_go(struct timer_list *timer)
{
	ramdac_release(container_of(timer, struct holder, timer)->dac);
}

static void sync_outlasts_the_hold_of_another(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459");
	struct holder holder = { .dac = t->dac };
	bool matches;

	timer_setup_on_stack(&holder.timer, let_go, 0);
	ramdac_hold(t->dac);
	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	mod_timer(&holder.timer, jiffies + 1);
	ramdac_sync(t->dac);
	matches = fixture_picture_matches(t);
	timer_delete_sync(&holder.timer);
	timer_destroy_on_stack(&holder.timer);
	KUNIT_EXPECT_TRUE_MSG(test, matches, "%s", t->text);
}

/* The rule: an update starts when blanking does, and runs to its end. */
static void an_update_too_long_for_blanking(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459 cycle_ns=2000");
	u32 blanking_ns = FIXTURE_BLANK_LINES * FIXTURE_HTOTAL * (NSEC_PER_SEC / FIXTURE_CLOCK_HZ);
	struct ramdac_emu_status before = fixture_status(t);

	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	KUNIT_ASSERT_EQ(test, ramdac_emu_step(t->emu, 1), 0);
	KUNIT_EXPECT_TRUE_MSG(test, fixture_picture_matches(t), "%s", t->text);
	KUNIT_EXPECT_EQ(test, fixture_status(t).active_colors - before.active_colors,
			770 - blanking_ns / 2000);
}

static void an_oops_does_not_wait(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459");

	ramdac_hold(t->dac);
	oops_in_progress++;
	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	oops_in_progress--;
	KUNIT_EXPECT_TRUE_MSG(test, fixture_picture_matches(t), "%s", t->text);

	/* A hold that ends during the oops has ended. */
	oops_in_progress++;
	ramdac_release(t->dac);
	oops_in_progress--;
	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(stalling, "bt459;bt459 real-time;bt468 write_only=1 real-time;"
	      "bt445 real-time;")

static void a_stopped_retrace_hangs_nothing(struct kunit *test)
{
	struct fixture *t = open_scene(test, test->param_value);
	bool shown;

	t->config.conditions.retrace = false;
	fixture_send_conditions(t);
	/* The timer stands in, except on a board that polls. */
	KUNIT_EXPECT_EQ(test, ramdac_wait_vblank(t->dac), t->config.manual_clock ? -ETIMEDOUT : 0);

	/* Colors go out unasked once they have waited for two frames. */
	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	KUNIT_EXPECT_EQ(test, read_poll_timeout(fixture_picture_matches, shown, shown, 10000,
						PATIENCE_S * USEC_PER_SEC, false, t), 0);

	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	FIXTURE_EXPECT(t);
	fixture_set_indexed(t, 8);
	FIXTURE_EXPECT(t);

	t->config.conditions.retrace = true;
	fixture_send_conditions(t);
	change_everything(t);
	FIXTURE_EXPECT(t);

	t->config.conditions.retrace = false;
	fixture_send_conditions(t);
	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	ramdac_emu_unplug(t->emu);
}

/* Jiffies stand still meanwhile, so a timeout that is set then has passed at once. */
static void a_spell_without_interrupts_tears_nothing(struct kunit *test)
{
	struct fixture *t = open_scene(test, "bt459 real-time");
	u64 before = writes_in_picture(t);

	for (int i = 0; i < 4; i++) {
		unsigned long flags;

		local_irq_save(flags);
		mdelay(60);
		fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
		local_irq_restore(flags);
		FIXTURE_EXPECT(t);
	}
	KUNIT_EXPECT_EQ(test, writes_in_picture(t), before);
}

static void (*real_reset)(struct ramdac_board *board);

static void stall_and_reset(struct ramdac_board *board)
{
	msleep(30);
	board->bus->ops->read(board->bus, RAMDAC_ALL, 0);
	real_reset(board);
}

/* A board that cannot blank shows the chip half written, which is nobody's fault. */
static void a_host_may_stall_in_a_mode_set(struct kunit *test)
{
	struct fixture *t = fixture_build(test, "bt459 real-time blanking=0");

	real_reset = t->board->ops->reset_pipeline;
	fixture_own_ops(t)->reset_pipeline = stall_and_reset;
	fixture_plug(t);
	fixture_light(t);
	FIXTURE_EXPECT(t);
}

static struct ramdac_model_hooks real_hooks;
static unsigned int scans;

static void fetch_slowly(void *context, unsigned int y, struct ramdac_model_port *port)
{
	if (y == FIXTURE_HEIGHT / 2) {
		scans++;
		/* Longer than a frame, and than a jiffy. */
		mdelay(15);
	}
	real_hooks.fetch(context, y, port);
}

/* While the Bt445's signature runs, its model takes in the frames shown before each write. */
static void a_slow_scan_does_not_cause_the_next(struct kunit *test)
{
	enum { ADDRESS = 0, PALETTE = 1, CONTROL = 6, COMMAND1 = 1, SIGNATURE_ON = BIT(1) };
	struct fixture *t = fixture_open(test, "bt445 real-time interrupt=0");
	struct ramdac_model *model = ramdac_emu_model(t->emu);
	struct ramdac_bus *bus = t->board->bus;
	const unsigned int writes = 96;
	u32 command;

	FIXTURE_EXPECT(t);
	real_hooks = model->hooks;
	model->hooks.fetch = fetch_slowly;
	scans = 0;

	bus->ops->write(bus, RAMDAC_ALL, ADDRESS, COMMAND1);
	command = bus->ops->read(bus, RAMDAC_ALL, CONTROL);
	bus->ops->write(bus, RAMDAC_ALL, ADDRESS, COMMAND1);
	bus->ops->write(bus, RAMDAC_ALL, CONTROL, command | SIGNATURE_ON);
	msleep(20);

	bus->ops->write(bus, RAMDAC_ALL, ADDRESS, 0);
	for (unsigned int i = 0; i < writes; i++)
		bus->ops->write(bus, RAMDAC_ALL, PALETTE, 0);
	KUNIT_EXPECT_GE(test, scans, 1);
	/* Each stall of the host may add one. */
	KUNIT_EXPECT_LT(test, scans, writes / 2);

	bus->ops->write(bus, RAMDAC_ALL, ADDRESS, COMMAND1);
	bus->ops->write(bus, RAMDAC_ALL, CONTROL, command);
}

static void count_vblank(void *completion)
{
	complete(completion);
}

FIXTURE_DESIGNS(ticking, "bt459 real-time;bt459 real-time interrupt=0;")

/* They come from the board's interrupt, or from the timer that stands in for it. */
static void vblanks_reach_the_handler(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	DECLARE_COMPLETION_ONSTACK(vblanks);

	ramdac_set_vblank_handler(t->dac, count_vblank, &vblanks);
	ramdac_vblank_get(t->dac);
	KUNIT_EXPECT_EQ(test, fixture_status(t).interrupt, t->config.interrupt);
	for (int i = 0; i < 5; i++)
		KUNIT_EXPECT_TRUE(test, wait_for_completion_timeout(&vblanks, PATIENCE_S * HZ));
	ramdac_vblank_put(t->dac);
	ramdac_set_vblank_handler(t->dac, NULL, NULL);
	KUNIT_EXPECT_FALSE(test, fixture_status(t).interrupt);

	/* With no timer running, a picture still comes after a retrace. */
	fixture_busy_scene(t);
	fixture_set_cursor(t, 77, 7, true);
	FIXTURE_EXPECT(t);
}

static void the_crc_covers_the_picture(struct kunit *test)
{
	struct fixture *t = open_scene(test, "bt459");
	u32 expected = ~0U, crc;

	for (unsigned int i = 0; i < FIXTURE_WIDTH * FIXTURE_HEIGHT; i++) {
		u32 color = reference_pixel(&t->ref, i % FIXTURE_WIDTH, i / FIXTURE_WIDTH);
		u8 rgb[] = { color >> 16, color >> 8, color };

		expected = crc32_le(expected, rgb, sizeof(rgb));
	}
	KUNIT_EXPECT_EQ(test, ramdac_frame_crc(t->dac, &crc), 0);
	KUNIT_EXPECT_EQ(test, crc, ~expected);

	fixture_own_ops(t)->crc = NULL;
	KUNIT_EXPECT_EQ(test, ramdac_frame_crc(t->dac, &crc), -EOPNOTSUPP);
}

static struct kunit_case vblank_cases[] = {
	KUNIT_CASE_PARAM(nothing_tears, fixture_every_bus),
	KUNIT_CASE(without_an_interrupt_writes_go_at_once),
	KUNIT_CASE(a_move_goes_at_once_and_shows_after_retrace),
	KUNIT_CASE(held_changes_wait_for_release),
	KUNIT_CASE(sync_outlasts_the_hold_of_another),
	KUNIT_CASE(an_update_too_long_for_blanking),
	KUNIT_CASE(an_oops_does_not_wait),
	KUNIT_CASE_PARAM(a_stopped_retrace_hangs_nothing, stalling_designs),
	KUNIT_CASE(a_spell_without_interrupts_tears_nothing),
	KUNIT_CASE(a_host_may_stall_in_a_mode_set),
	KUNIT_CASE(a_slow_scan_does_not_cause_the_next),
	KUNIT_CASE_PARAM(vblanks_reach_the_handler, ticking_designs),
	KUNIT_CASE(the_crc_covers_the_picture),
	{}
};

static struct kunit_suite vblank_suite = {
	.name = "ramdac-core-vblank",
	.test_cases = vblank_cases,
};

kunit_test_suite(vblank_suite);
