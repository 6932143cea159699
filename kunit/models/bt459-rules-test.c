// SPDX-License-Identifier: GPL-2.0-only
/* Each rule of the Bt459 and Bt468 models, kept and broken. Cases bear the Bt459's numbers. */

#include "bt459-fixture.h"

static const char * const gangs[] = { "bt459x3", "bt468x3" };
FIXTURE_PARAMS(singles, bt459_singles);
FIXTURE_PARAMS(gangs, gangs);

#define EXPECT_RULE(f, bt459, bt468) \
	FIXTURE_EXPECT_LOG(f, fixture_param_is(test, "bt468") ? "BT468-" bt468 : "BT459-" bt459)

static struct fixture *start(struct kunit *test)
{
	return bt459_start(test, fixture_param(test), NULL);
}

/* What the log holds while a register has @value. The register is then put back. */
static const char *log_with(struct fixture *f, u16 address, u8 value)
{
	u8 before = fixture_peek(f, RAMDAC_MODEL_REGISTER, RAMDAC_MODEL_REG(CONTROL, address));
	const char *log;

	bt459_set(f, address, value);
	log = fixture_take_log(f);
	bt459_set(f, address, before);
	ramdac_model_hold_clock(f->model, 3);
	return log;
}

static void rule_1_every_register_is_written(struct kunit *test)
{
	static const u16 registers[] = {
		COMMAND0, COMMAND1, COMMAND2, READ_MASK, BLINK_MASK, OVERLAY_READ_MASK,
		OVERLAY_BLINK_MASK, TEST, CURSOR_COMMAND, INTERLEAVE,
	};
	struct fixture *f = bt459_create(test, fixture_param(test), NULL);

	for (unsigned int i = 0; i < ARRAY_SIZE(registers); i++) {
		ramdac_model_power_cycle(f->model);
		bt459_set_up(f, registers[i]);
		ramdac_model_hold_clock(f->model, 3);
		if (registers[i] == INTERLEAVE && bt459_is_bt468(f))
			FIXTURE_EXPECT_CLEAN(f);
		else
			EXPECT_RULE(f, "1", "1");
	}
}

static void rule_1_a_shown_cursor_is_written(struct kunit *test)
{
	struct fixture *f = bt459_create(test, fixture_param(test), NULL);

	bt459_set_up(f, 0);
	ramdac_model_hold_clock(f->model, 3);
	FIXTURE_EXPECT_CLEAN(f);

	bt459_set(f, CURSOR_COMMAND, 0xc0);
	EXPECT_RULE(f, "1", "1");
	bt459_set_pair(f, CURSOR_POSITION, 0, 4031);
	FIXTURE_EXPECT_CLEAN(f);

	bt459_move(f, 50, 50);
	bt459_address(f, CURSOR_RAM);
	for (unsigned int i = 0; i < 1023; i++)
		fixture_write(f, CONTROL, 0);
	EXPECT_RULE(f, "1", "1");
	fixture_write(f, CONTROL, 0);
	FIXTURE_EXPECT_CLEAN(f);

	bt459_set(f, CURSOR_COMMAND, 0x30);
	EXPECT_RULE(f, "1", "1");
}

static void rule_2_addresses_exist(struct kunit *test)
{
	static const u16 holes[] = { 0x0ff, 0x110, 0x180, 0x184, 0x20f, 0x221, 0x30d, 0x800 };
	struct fixture *f = start(test);

	FIXTURE_EXPECT_CLEAN(f);
	for (unsigned int i = 0; i < ARRAY_SIZE(holes); i++) {
		bt459_set(f, holes[i], 0);
		EXPECT_RULE(f, "2", "2");
	}

	bt459_address(f, 0xff);
	fixture_write_color(f, PALETTE, 0);
	fixture_write(f, ADDRESS_LOW, 5);
	fixture_write_color(f, PALETTE, 0);
	EXPECT_RULE(f, "2", "2");
	KUNIT_EXPECT_EQ(test, fixture_peek(f, RAMDAC_MODEL_PALETTE, 5), fixture_color(5));
}

static void rule_3_colors_are_finished(struct kunit *test)
{
	struct fixture *f = start(test);

	bt459_address(f, 7);
	fixture_write(f, PALETTE, 0);
	KUNIT_EXPECT_NULL(test, ramdac_model_violation(f->model, 0));
	fixture_read(f, ADDRESS_HIGH);
	EXPECT_RULE(f, "3", "3");

	bt459_set(f, CURSOR_COLOR1, 0);
	fixture_write(f, ADDRESS_LOW, 0x82);
	EXPECT_RULE(f, "3", "3");

	bt459_set(f, OVERLAY_COLORS, 0);
	ramdac_model_finish(f->model);
	EXPECT_RULE(f, "3", "3");
}

static void rule_4_reserved_bits_are_zero(struct kunit *test)
{
	struct fixture *f = bt459_start(test, "bt459", NULL);

	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND0, 0x50), "BT459-4");
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND1, 0x10), "BT459-4");
	KUNIT_EXPECT_STREQ(test, log_with(f, 0x205, 0x01), "BT459-4");
	KUNIT_EXPECT_STREQ(test, log_with(f, 0x207, 0x80), "BT459-4");
	KUNIT_EXPECT_STREQ(test, log_with(f, OVERLAY_READ_MASK, 0x1f), "BT459-4(w)");
	KUNIT_EXPECT_STREQ(test, log_with(f, OVERLAY_READ_MASK, 0x0f), "");
	bt459_address(f, 0x1000);
	FIXTURE_EXPECT_LOG(f, "BT459-4(w)");

	f = bt459_start(test, "bt468", NULL);
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND0, 0x40), "BT468-4");
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND0, 0x81), "BT468-4");
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND0, 0xac), "");
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND1, 0x01), "BT468-4");
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND1, 0xe0), "");
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND2, 0x04), "BT468-4");
	KUNIT_EXPECT_STREQ(test, log_with(f, INTERLEAVE, 0x01), "BT468-4");
}

static void rule_5_codes_exist(struct kunit *test)
{
	struct fixture *f = bt459_start(test, "bt459", NULL);

	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND0, 0x00), "BT459-5 BT459-8");
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND1, 0x80), "BT459-5(w)");
	KUNIT_EXPECT_STREQ(test, log_with(f, INTERLEAVE, 0x80), "BT459-5");
	KUNIT_EXPECT_STREQ(test, log_with(f, INTERLEAVE, 0x10), "BT459-5");
	KUNIT_EXPECT_STREQ(test, log_with(f, TEST, 0x04), "BT459-5");

	bt459_set_mux(f, 5);
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND1, 0x80), "");
	KUNIT_EXPECT_STREQ(test, log_with(f, INTERLEAVE, 0x90), "");
	KUNIT_EXPECT_STREQ(test, log_with(f, TEST, 0x04), "");
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND1, 0xa0), "BT459-5");
	KUNIT_EXPECT_STREQ(test, log_with(f, INTERLEAVE, 0xa0), "BT459-5");
	KUNIT_EXPECT_STREQ(test, log_with(f, INTERLEAVE, 0x14), "BT459-5");
	KUNIT_EXPECT_STREQ(test, log_with(f, TEST, 0x05), "BT459-5");
}

static void rule_6_one_to_one_is_plain(struct kunit *test)
{
	struct fixture *f = bt459_start(test, "bt459", NULL);

	f->timing.pixel_khz = 50000;
	bt459_set_mux(f, 1);
	FIXTURE_EXPECT_CLEAN(f);
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND0, 0x81), "BT459-6");
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND1, 0x20), "BT459-6");
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND1, 0x01), "BT459-6");
	KUNIT_EXPECT_STREQ(test, log_with(f, INTERLEAVE, 0x20), "BT459-6");
	KUNIT_EXPECT_STREQ(test, log_with(f, TEST, 0x01), "BT459-6");

	f->timing.pixel_khz++;
	fixture_retime(f);
	FIXTURE_EXPECT_LOG(f, "BT459-6");
}

static void rule_7_block_mode_is_plain(struct kunit *test)
{
	struct fixture *f = bt459_start(test, "bt459", NULL);

	bt459_set(f, COMMAND0, 0x42);
	FIXTURE_EXPECT_CLEAN(f);
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND1, 0x20), "BT459-7");
	KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND1, 0x01), "BT459-7");
	KUNIT_EXPECT_STREQ(test, log_with(f, INTERLEAVE, 0x20), "BT459-7");
}

static void rule_8_the_reset_follows_set_up(struct kunit *test)
{
	struct ramdac_model_config fixed_clock = { .no_clock_stop = true };
	struct fixture *f = bt459_create(test, fixture_param(test), NULL);

	ramdac_model_hold_clock(f->model, 3);
	bt459_set_up(f, 0);
	EXPECT_RULE(f, "8", "5");
	ramdac_model_hold_clock(f->model, 2);
	EXPECT_RULE(f, "8", "5");
	ramdac_model_hold_clock(f->model, 3);
	bt459_set_up(f, 0);
	FIXTURE_EXPECT_CLEAN(f);

	f = bt459_create(test, fixture_param(test), &fixed_clock);
	bt459_set_up(f, 0);
	FIXTURE_EXPECT_CLEAN(f);
}

static void rule_8_the_reset_follows_a_multiplex_change(struct kunit *test)
{
	struct fixture *f = bt459_start(test, "bt459", NULL);

	bt459_set(f, COMMAND0, 0xc0);
	bt459_set(f, COMMAND0, 0x40);
	FIXTURE_EXPECT_LOG(f, "BT459-8");
	bt459_set_mux(f, 5);
	FIXTURE_EXPECT_CLEAN(f);
}

static void rule_9_the_latching_byte_comes_last(struct kunit *test)
{
	struct fixture *f = start(test);

	for (u16 group = CURSOR_POSITION; group <= WINDOW_SIZE; group += 4) {
		/* A retrace in the middle of an update does no harm. */
		bt459_set(f, group, 0);
		fixture_frames(f, 5);
		fixture_write_color(f, CONTROL, 0);
		fixture_frames(f, 1);
		FIXTURE_EXPECT_CLEAN(f);

		bt459_address(f, group);
		fixture_write_color(f, CONTROL, 0);
		fixture_frames(f, 1);
		bt459_set_pair(f, group, 0, 0);
		fixture_frames(f, 1);
		EXPECT_RULE(f, "9", "6");

		bt459_set(f, group, 1);
		bt459_address(f, 0);
		fixture_frames(f, 1);
		EXPECT_RULE(f, "9", "6");

		bt459_set(f, group, 2);
		ramdac_model_finish(f->model);
		EXPECT_RULE(f, "9", "6");
	}

	bt459_set(f, CURSOR_POSITION, 3);
	bt459_set(f, CURSOR_COLOR1, 0);
	ramdac_model_clear_log(f->model);
	ramdac_model_finish(f->model);
	FIXTURE_EXPECT_CLEAN(f);
}

static void rule_10_the_cursor_is_where_it_works(struct kunit *test)
{
	struct fixture *f = start(test);

	bt459_set(f, CURSOR_COMMAND, 0xf0);
	FIXTURE_EXPECT_CLEAN(f);
	bt459_set_pair(f, WINDOW_POSITION, 0, FIXTURE_V(f) + 50);
	bt459_move(f, 10, 50);
	FIXTURE_EXPECT_CLEAN(f);
	bt459_move(f, 10, 49);
	EXPECT_RULE(f, "10", "7");

	bt459_set(f, CURSOR_COMMAND, 0x00);
	f->timing.interlaced = true;
	fixture_retime(f);
	FIXTURE_EXPECT_CLEAN(f);
	bt459_set(f, CURSOR_COMMAND, 0x40);
	EXPECT_RULE(f, "10", "7");
}

/* Tries to change a byte of cursor RAM with the beam at a place. */
static bool write_lands(struct fixture *f, unsigned int x, unsigned int y)
{
	u8 value = ~fixture_peek(f, RAMDAC_MODEL_CURSOR_RAM, 0);

	ramdac_model_advance_to(f->model, x, y);
	bt459_set(f, CURSOR_RAM, value);
	return bt459_get(f, CURSOR_RAM) == value;
}

static void rule_11_lost_cursor_writes_are_retried(struct kunit *test)
{
	struct ramdac_model_config config = { .revision =
						      fixture_param_is(test, "bt459") ? 'A' : 'B' };
	struct fixture *f = bt459_start(test, fixture_param(test), &config);
	unsigned int sync = FIXTURE_WIDTH + FIXTURE_HFRONT;
	unsigned int end = sync + FIXTURE_HSYNC + 2 * f->timing.load_ratio;

	KUNIT_EXPECT_TRUE(test, write_lands(f, sync, 40));
	bt459_move(f, 100, 41);
	fixture_frames(f, 1);

	KUNIT_EXPECT_TRUE(test, write_lands(f, sync, 9));
	KUNIT_EXPECT_TRUE(test, write_lands(f, sync - 1, 10));
	KUNIT_EXPECT_FALSE(test, write_lands(f, sync, 10));
	KUNIT_EXPECT_FALSE(test, write_lands(f, end - 1, 73));
	KUNIT_EXPECT_TRUE(test, write_lands(f, end, 73));
	KUNIT_EXPECT_TRUE(test, write_lands(f, sync, 74));
	fixture_frames(f, 5);
	FIXTURE_EXPECT_CLEAN(f);

	/* The host stalls between a lost write and its retry. */
	KUNIT_EXPECT_FALSE(test, write_lands(f, sync, 40));
	ramdac_model_advance_frames(f->model, 100);
	KUNIT_EXPECT_TRUE(test, write_lands(f, end, 40));
	fixture_frames(f, 5);
	FIXTURE_EXPECT_CLEAN(f);

	KUNIT_EXPECT_FALSE(test, write_lands(f, sync, 40));
	fixture_frames(f, 3);
	KUNIT_EXPECT_NOT_NULL(test, ramdac_model_violation(f->model, 0));
	EXPECT_RULE(f, "11", "8");
}

static void rule_11_spares_revision_b(struct kunit *test)
{
	struct fixture *f = bt459_start(test, "bt459", NULL);

	bt459_move(f, 100, 41);
	fixture_frames(f, 1);
	KUNIT_EXPECT_TRUE(test, write_lands(f, FIXTURE_WIDTH + FIXTURE_HFRONT, 40));
	ramdac_model_finish(f->model);
	FIXTURE_EXPECT_CLEAN(f);
}

static void rule_12_gangs_do_not_blink(struct kunit *test)
{
	struct fixture *f = start(test);

	bt459_set(f, OVERLAY_READ_MASK, 0x0f);
	FIXTURE_EXPECT_CLEAN(f);
	bt459_set(f, CURSOR_COMMAND, 0x01);
	EXPECT_RULE(f, "12(w)", "9(w)");
	bt459_set(f, CURSOR_COMMAND, 0x00);
	bt459_set(f, BLINK_MASK, 0x01);
	EXPECT_RULE(f, "12", "9");
	bt459_set(f, BLINK_MASK, 0x00);
	bt459_set(f, OVERLAY_BLINK_MASK, 0x08);
	EXPECT_RULE(f, "12", "9");
}

static void rule_13_only_colors_are_shared(struct kunit *test)
{
	struct fixture *f = start(test);

	bt459_address(f, 9);
	KUNIT_EXPECT_EQ(test, fixture_read_color(f, PALETTE), fixture_color(9));
	FIXTURE_EXPECT_CLEAN(f);

	fixture_read(f, ADDRESS_LOW);
	EXPECT_RULE(f, "13", "10");
	bt459_address(f, CURSOR_RAM);
	fixture_write(f, CONTROL, 0);
	EXPECT_RULE(f, "13", "10");

	bt459_set(f, COMMAND2, 0x10);
	bt459_address(f, 0);
	fixture_write_color(f, PALETTE, 0);
	EXPECT_RULE(f, "13", "10");
}

static void rule_14_signatures_are_touched_in_blanking(struct kunit *test)
{
	struct fixture *f = start(test);

	ramdac_model_advance_to(f->model, 5, 5);
	bt459_set(f, SIGNATURE, 0);
	EXPECT_RULE(f, "14", "11");
	ramdac_model_advance_to(f->model, FIXTURE_WIDTH + 14, 5);
	bt459_get(f, SIGNATURE + 2);
	EXPECT_RULE(f, "14", "11");
	ramdac_model_advance_to(f->model, FIXTURE_WIDTH + 15, 5);
	bt459_get(f, SIGNATURE + 2);
	FIXTURE_EXPECT_CLEAN(f);

	f->timing.pixel_khz = 150000;
	fixture_retime(f);
	bt459_get(f, SIGNATURE);
	FIXTURE_EXPECT_LOG(f, bt459_is_bt468(f) ? "" : "BT459-14(w)");

	bt459_set(f, COMMAND2, 0x01);
	bt459_set(f, SIGNATURE, 0);
	EXPECT_RULE(f, "14", "11");
}

/* Reads the comparator a frame after the cursor's left edge went to pixel @left. */
static const char *log_of_comparison(struct fixture *f, int left)
{
	bt459_move(f, left + 31, 50);
	fixture_frames(f, 2);
	bt459_get(f, TEST);
	return fixture_take_log(f);
}

static void rule_15_comparisons_are_sound(struct kunit *test)
{
	const char *id = fixture_param_is(test, "bt468") ? "BT468-12" : "BT459-15";
	int steady = 5 * FIXTURE_KHZ / 1000;
	struct fixture *f = start(test);

	KUNIT_EXPECT_STREQ(test, log_with(f, TEST, 0xc0), id);
	KUNIT_EXPECT_STREQ(test, log_with(f, TEST, 0x30), id);
	KUNIT_EXPECT_STREQ(test, log_with(f, TEST, 0x08), id);

	bt459_set(f, TEST, 0x90);
	KUNIT_EXPECT_STREQ(test, log_of_comparison(f, steady), id);
	bt459_set(f, CURSOR_COMMAND, 0xc0);
	KUNIT_EXPECT_STREQ(test, log_of_comparison(f, FIXTURE_WIDTH), id);
	KUNIT_EXPECT_STREQ(test, log_of_comparison(f, steady - 1), id);
	KUNIT_EXPECT_STREQ(test, log_of_comparison(f, steady), "");
	f->pixels[0][1] = 0x80;
	KUNIT_EXPECT_STREQ(test, log_of_comparison(f, steady + 1), id);
	KUNIT_EXPECT_STREQ(test, log_of_comparison(f, steady + 2), "");

	bt459_set(f, TEST, 0x50);
	bt459_get(f, TEST);
	FIXTURE_EXPECT_LOG(f, id);

	fixture_frames(f, 3);
	FIXTURE_EXPECT_LOG(f, id);
	bt459_set(f, TEST, 0x00);
	ramdac_model_finish(f->model);
	FIXTURE_EXPECT_CLEAN(f);
}

static void rule_16_clocks_suit(struct kunit *test)
{
	struct ramdac_model_config config = { .grade_khz = 110000 };
	struct fixture *f = bt459_start(test, fixture_param(test), &config);

	f->timing.pixel_khz = 110000;
	fixture_retime(f);
	FIXTURE_EXPECT_CLEAN(f);
	f->timing.pixel_khz++;
	fixture_retime(f);
	EXPECT_RULE(f, "16", "13");
	f->timing.pixel_khz--;
	f->timing.load_ratio = 5;
	fixture_retime(f);
	EXPECT_RULE(f, "16", "13");
}

static void rule_17_advice_is_followed(struct kunit *test)
{
	struct fixture *f = start(test);

	bt459_set(f, COMMAND1, 0x20);
	ramdac_model_advance_to(f->model, 0, 0);
	bt459_set(f, COMMAND1, 0x20);
	FIXTURE_EXPECT_CLEAN(f);
	bt459_set(f, COMMAND1, 0x40);
	EXPECT_RULE(f, "17(w)", "14(w)");

	if (bt459_is_bt468(f)) {
		bt459_set(f, CURSOR_COMMAND, 0x10);
		KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND2, 0x02), "BT468-14(w)");
	} else {
		KUNIT_EXPECT_STREQ(test, log_with(f, OVERLAY_BLINK_MASK, 0x01), "BT459-17(w)");
		bt459_set(f, INTERLEAVE, 0x01);
		KUNIT_EXPECT_STREQ(test, log_with(f, COMMAND2, 0x04), "BT459-17(w)");
	}
	FIXTURE_EXPECT_CLEAN(f);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(rule_1_every_register_is_written, singles_gen_params),
	KUNIT_CASE_PARAM(rule_1_a_shown_cursor_is_written, singles_gen_params),
	KUNIT_CASE_PARAM(rule_2_addresses_exist, singles_gen_params),
	KUNIT_CASE_PARAM(rule_3_colors_are_finished, singles_gen_params),
	KUNIT_CASE(rule_4_reserved_bits_are_zero),
	KUNIT_CASE(rule_5_codes_exist),
	KUNIT_CASE(rule_6_one_to_one_is_plain),
	KUNIT_CASE(rule_7_block_mode_is_plain),
	KUNIT_CASE_PARAM(rule_8_the_reset_follows_set_up, singles_gen_params),
	KUNIT_CASE(rule_8_the_reset_follows_a_multiplex_change),
	KUNIT_CASE_PARAM(rule_9_the_latching_byte_comes_last, singles_gen_params),
	KUNIT_CASE_PARAM(rule_10_the_cursor_is_where_it_works, singles_gen_params),
	KUNIT_CASE_PARAM(rule_11_lost_cursor_writes_are_retried, singles_gen_params),
	KUNIT_CASE(rule_11_spares_revision_b),
	KUNIT_CASE_PARAM(rule_12_gangs_do_not_blink, gangs_gen_params),
	KUNIT_CASE_PARAM(rule_13_only_colors_are_shared, gangs_gen_params),
	KUNIT_CASE_PARAM(rule_14_signatures_are_touched_in_blanking, singles_gen_params),
	KUNIT_CASE_PARAM(rule_15_comparisons_are_sound, singles_gen_params),
	KUNIT_CASE_PARAM(rule_16_clocks_suit, singles_gen_params),
	KUNIT_CASE_PARAM(rule_17_advice_is_followed, singles_gen_params),
	{}
};

static struct kunit_suite suite = {
	.name = "ramdac-model-bt459-rules",
	.test_cases = cases,
};

kunit_test_suite(suite);
