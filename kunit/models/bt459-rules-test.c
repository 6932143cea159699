// SPDX-License-Identifier: GPL-2.0-only
/* Each rule of the Bt459 and Bt468 models, kept and broken. Cases bear the Bt459's numbers. */

#include "bt459-rig.h"

static const char * const gangs[] = { "bt459x3", "bt468x3" };
RIG_PARAMS(singles, rig459_singles);
RIG_PARAMS(gangs, gangs);

#define EXPECT_RULE(rig, bt459, bt468) \
	RIG_EXPECT_LOG(rig, rig_param_is(test, "bt468") ? "BT468-" bt468 : "BT459-" bt459)

static struct rig *start(struct kunit *test)
{
	return rig459_start(test, rig_param(test), NULL);
}

/* What the log holds while a register has @value. The register is then put back. */
static const char *log_with(struct rig *rig, u16 address, u8 value)
{
	u8 before = rig_peek(rig, RAMDAC_MODEL_REGISTER, RAMDAC_MODEL_REG(CONTROL, address));
	const char *log;

	rig459_set(rig, address, value);
	log = rig_take_log(rig);
	rig459_set(rig, address, before);
	ramdac_model_hold_clock(rig->model, 3);
	return log;
}

static void rule_1_every_register_is_written(struct kunit *test)
{
	static const u16 registers[] = {
		COMMAND0, COMMAND1, COMMAND2, READ_MASK, BLINK_MASK, OVERLAY_READ_MASK,
		OVERLAY_BLINK_MASK, TEST, CURSOR_COMMAND, INTERLEAVE,
	};
	struct rig *rig = rig459_create(test, rig_param(test), NULL);

	for (unsigned int i = 0; i < ARRAY_SIZE(registers); i++) {
		ramdac_model_power_cycle(rig->model);
		rig459_set_up(rig, registers[i]);
		ramdac_model_hold_clock(rig->model, 3);
		if (registers[i] == INTERLEAVE && rig459_is_bt468(rig))
			RIG_EXPECT_CLEAN(rig);
		else
			EXPECT_RULE(rig, "1", "1");
	}
}

static void rule_1_a_shown_cursor_is_written(struct kunit *test)
{
	struct rig *rig = rig459_create(test, rig_param(test), NULL);

	rig459_set_up(rig, 0);
	ramdac_model_hold_clock(rig->model, 3);
	RIG_EXPECT_CLEAN(rig);

	rig459_set(rig, CURSOR_COMMAND, 0xc0);
	EXPECT_RULE(rig, "1", "1");
	rig459_set_pair(rig, CURSOR_POSITION, 0, 4031);
	RIG_EXPECT_CLEAN(rig);

	rig459_move(rig, 50, 50);
	rig459_address(rig, CURSOR_RAM);
	for (unsigned int i = 0; i < 1023; i++)
		rig_write(rig, CONTROL, 0);
	EXPECT_RULE(rig, "1", "1");
	rig_write(rig, CONTROL, 0);
	RIG_EXPECT_CLEAN(rig);

	rig459_set(rig, CURSOR_COMMAND, 0x30);
	EXPECT_RULE(rig, "1", "1");
}

static void rule_2_addresses_exist(struct kunit *test)
{
	static const u16 holes[] = { 0x0ff, 0x110, 0x180, 0x184, 0x20f, 0x221, 0x30d, 0x800 };
	struct rig *rig = start(test);

	RIG_EXPECT_CLEAN(rig);
	for (unsigned int i = 0; i < ARRAY_SIZE(holes); i++) {
		rig459_set(rig, holes[i], 0);
		EXPECT_RULE(rig, "2", "2");
	}

	rig459_address(rig, 0xff);
	rig_write_color(rig, PALETTE, 0);
	rig_write(rig, ADDRESS_LOW, 5);
	rig_write_color(rig, PALETTE, 0);
	EXPECT_RULE(rig, "2", "2");
	KUNIT_EXPECT_EQ(test, rig_peek(rig, RAMDAC_MODEL_PALETTE, 5), rig_color(5));
}

static void rule_3_colors_are_finished(struct kunit *test)
{
	struct rig *rig = start(test);

	rig459_address(rig, 7);
	rig_write(rig, PALETTE, 0);
	KUNIT_EXPECT_NULL(test, ramdac_model_violation(rig->model, 0));
	rig_read(rig, ADDRESS_HIGH);
	EXPECT_RULE(rig, "3", "3");

	rig459_set(rig, CURSOR_COLOR1, 0);
	rig_write(rig, ADDRESS_LOW, 0x82);
	EXPECT_RULE(rig, "3", "3");

	rig459_set(rig, OVERLAY_COLORS, 0);
	ramdac_model_finish(rig->model);
	EXPECT_RULE(rig, "3", "3");
}

static void rule_4_reserved_bits_are_zero(struct kunit *test)
{
	struct rig *rig = rig459_start(test, "bt459", NULL);

	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND0, 0x50), "BT459-4");
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND1, 0x10), "BT459-4");
	KUNIT_EXPECT_STREQ(test, log_with(rig, 0x205, 0x01), "BT459-4");
	KUNIT_EXPECT_STREQ(test, log_with(rig, 0x207, 0x80), "BT459-4");
	KUNIT_EXPECT_STREQ(test, log_with(rig, OVERLAY_READ_MASK, 0x1f), "BT459-4(w)");
	KUNIT_EXPECT_STREQ(test, log_with(rig, OVERLAY_READ_MASK, 0x0f), "");
	rig459_address(rig, 0x1000);
	RIG_EXPECT_LOG(rig, "BT459-4(w)");

	rig = rig459_start(test, "bt468", NULL);
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND0, 0x40), "BT468-4");
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND0, 0x81), "BT468-4");
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND0, 0xac), "");
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND1, 0x01), "BT468-4");
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND1, 0xe0), "");
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND2, 0x04), "BT468-4");
	KUNIT_EXPECT_STREQ(test, log_with(rig, INTERLEAVE, 0x01), "BT468-4");
}

static void rule_5_codes_exist(struct kunit *test)
{
	struct rig *rig = rig459_start(test, "bt459", NULL);

	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND0, 0x00), "BT459-5 BT459-8");
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND1, 0x80), "BT459-5(w)");
	KUNIT_EXPECT_STREQ(test, log_with(rig, INTERLEAVE, 0x80), "BT459-5");
	KUNIT_EXPECT_STREQ(test, log_with(rig, INTERLEAVE, 0x10), "BT459-5");
	KUNIT_EXPECT_STREQ(test, log_with(rig, TEST, 0x04), "BT459-5");

	rig459_set_mux(rig, 5);
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND1, 0x80), "");
	KUNIT_EXPECT_STREQ(test, log_with(rig, INTERLEAVE, 0x90), "");
	KUNIT_EXPECT_STREQ(test, log_with(rig, TEST, 0x04), "");
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND1, 0xa0), "BT459-5");
	KUNIT_EXPECT_STREQ(test, log_with(rig, INTERLEAVE, 0xa0), "BT459-5");
	KUNIT_EXPECT_STREQ(test, log_with(rig, INTERLEAVE, 0x14), "BT459-5");
	KUNIT_EXPECT_STREQ(test, log_with(rig, TEST, 0x05), "BT459-5");
}

static void rule_6_one_to_one_is_plain(struct kunit *test)
{
	struct rig *rig = rig459_start(test, "bt459", NULL);

	rig->timing.pixel_khz = 50000;
	rig459_set_mux(rig, 1);
	RIG_EXPECT_CLEAN(rig);
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND0, 0x81), "BT459-6");
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND1, 0x20), "BT459-6");
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND1, 0x01), "BT459-6");
	KUNIT_EXPECT_STREQ(test, log_with(rig, INTERLEAVE, 0x20), "BT459-6");
	KUNIT_EXPECT_STREQ(test, log_with(rig, TEST, 0x01), "BT459-6");

	rig->timing.pixel_khz++;
	rig_retime(rig);
	RIG_EXPECT_LOG(rig, "BT459-6");
}

static void rule_7_block_mode_is_plain(struct kunit *test)
{
	struct rig *rig = rig459_start(test, "bt459", NULL);

	rig459_set(rig, COMMAND0, 0x42);
	RIG_EXPECT_CLEAN(rig);
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND1, 0x20), "BT459-7");
	KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND1, 0x01), "BT459-7");
	KUNIT_EXPECT_STREQ(test, log_with(rig, INTERLEAVE, 0x20), "BT459-7");
}

static void rule_8_the_reset_follows_set_up(struct kunit *test)
{
	struct ramdac_model_config fixed_clock = { .no_clock_stop = true };
	struct rig *rig = rig459_create(test, rig_param(test), NULL);

	ramdac_model_hold_clock(rig->model, 3);
	rig459_set_up(rig, 0);
	EXPECT_RULE(rig, "8", "5");
	ramdac_model_hold_clock(rig->model, 2);
	EXPECT_RULE(rig, "8", "5");
	ramdac_model_hold_clock(rig->model, 3);
	rig459_set_up(rig, 0);
	RIG_EXPECT_CLEAN(rig);

	rig = rig459_create(test, rig_param(test), &fixed_clock);
	rig459_set_up(rig, 0);
	RIG_EXPECT_CLEAN(rig);
}

static void rule_8_the_reset_follows_a_multiplex_change(struct kunit *test)
{
	struct rig *rig = rig459_start(test, "bt459", NULL);

	rig459_set(rig, COMMAND0, 0xc0);
	rig459_set(rig, COMMAND0, 0x40);
	RIG_EXPECT_LOG(rig, "BT459-8");
	rig459_set_mux(rig, 5);
	RIG_EXPECT_CLEAN(rig);
}

static void rule_9_the_latching_byte_comes_last(struct kunit *test)
{
	struct rig *rig = start(test);

	for (u16 group = CURSOR_POSITION; group <= WINDOW_SIZE; group += 4) {
		/* A retrace in the middle of an update does no harm. */
		rig459_set(rig, group, 0);
		rig_frames(rig, 5);
		rig_write_color(rig, CONTROL, 0);
		rig_frames(rig, 1);
		RIG_EXPECT_CLEAN(rig);

		rig459_address(rig, group);
		rig_write_color(rig, CONTROL, 0);
		rig_frames(rig, 1);
		rig459_set_pair(rig, group, 0, 0);
		rig_frames(rig, 1);
		EXPECT_RULE(rig, "9", "6");

		rig459_set(rig, group, 1);
		rig459_address(rig, 0);
		rig_frames(rig, 1);
		EXPECT_RULE(rig, "9", "6");

		rig459_set(rig, group, 2);
		ramdac_model_finish(rig->model);
		EXPECT_RULE(rig, "9", "6");
	}

	rig459_set(rig, CURSOR_POSITION, 3);
	rig459_set(rig, CURSOR_COLOR1, 0);
	ramdac_model_clear_log(rig->model);
	ramdac_model_finish(rig->model);
	RIG_EXPECT_CLEAN(rig);
}

static void rule_10_the_cursor_is_where_it_works(struct kunit *test)
{
	struct rig *rig = start(test);

	rig459_set(rig, CURSOR_COMMAND, 0xf0);
	RIG_EXPECT_CLEAN(rig);
	rig459_set_pair(rig, WINDOW_POSITION, 0, RIG_V + 50);
	rig459_move(rig, 10, 50);
	RIG_EXPECT_CLEAN(rig);
	rig459_move(rig, 10, 49);
	EXPECT_RULE(rig, "10", "7");

	rig459_set(rig, CURSOR_COMMAND, 0x00);
	rig->timing.interlaced = true;
	rig_retime(rig);
	RIG_EXPECT_CLEAN(rig);
	rig459_set(rig, CURSOR_COMMAND, 0x40);
	EXPECT_RULE(rig, "10", "7");
}

/* Tries to change a byte of cursor RAM with the beam at a place. */
static bool write_lands(struct rig *rig, unsigned int x, unsigned int y)
{
	u8 value = ~rig_peek(rig, RAMDAC_MODEL_CURSOR_RAM, 0);

	ramdac_model_advance_to(rig->model, x, y);
	rig459_set(rig, CURSOR_RAM, value);
	return rig459_get(rig, CURSOR_RAM) == value;
}

static void rule_11_lost_cursor_writes_are_retried(struct kunit *test)
{
	struct ramdac_model_config config = { .revision = rig_param_is(test, "bt459") ? 'A' : 'B' };
	struct rig *rig = rig459_start(test, rig_param(test), &config);
	unsigned int sync = RIG_WIDTH + RIG_HFRONT;
	unsigned int end = sync + RIG_HSYNC + 2 * rig->timing.load_ratio;

	KUNIT_EXPECT_TRUE(test, write_lands(rig, sync, 40));
	rig459_move(rig, 100, 41);
	rig_frames(rig, 1);

	KUNIT_EXPECT_TRUE(test, write_lands(rig, sync, 9));
	KUNIT_EXPECT_TRUE(test, write_lands(rig, sync - 1, 10));
	KUNIT_EXPECT_FALSE(test, write_lands(rig, sync, 10));
	KUNIT_EXPECT_FALSE(test, write_lands(rig, end - 1, 73));
	KUNIT_EXPECT_TRUE(test, write_lands(rig, end, 73));
	KUNIT_EXPECT_TRUE(test, write_lands(rig, sync, 74));
	rig_frames(rig, 5);
	RIG_EXPECT_CLEAN(rig);

	KUNIT_EXPECT_FALSE(test, write_lands(rig, sync, 40));
	rig_frames(rig, 3);
	KUNIT_EXPECT_NOT_NULL(test, ramdac_model_violation(rig->model, 0));
	EXPECT_RULE(rig, "11", "8");
}

static void rule_11_spares_revision_b(struct kunit *test)
{
	struct rig *rig = rig459_start(test, "bt459", NULL);

	rig459_move(rig, 100, 41);
	rig_frames(rig, 1);
	KUNIT_EXPECT_TRUE(test, write_lands(rig, RIG_WIDTH + RIG_HFRONT, 40));
	ramdac_model_finish(rig->model);
	RIG_EXPECT_CLEAN(rig);
}

static void rule_12_gangs_do_not_blink(struct kunit *test)
{
	struct rig *rig = start(test);

	rig459_set(rig, OVERLAY_READ_MASK, 0x0f);
	RIG_EXPECT_CLEAN(rig);
	rig459_set(rig, CURSOR_COMMAND, 0x01);
	EXPECT_RULE(rig, "12(w)", "9(w)");
	rig459_set(rig, CURSOR_COMMAND, 0x00);
	rig459_set(rig, BLINK_MASK, 0x01);
	EXPECT_RULE(rig, "12", "9");
	rig459_set(rig, BLINK_MASK, 0x00);
	rig459_set(rig, OVERLAY_BLINK_MASK, 0x08);
	EXPECT_RULE(rig, "12", "9");
}

static void rule_13_only_colors_are_shared(struct kunit *test)
{
	struct rig *rig = start(test);

	rig459_address(rig, 9);
	KUNIT_EXPECT_EQ(test, rig_read_color(rig, PALETTE), rig_color(9));
	RIG_EXPECT_CLEAN(rig);

	rig_read(rig, ADDRESS_LOW);
	EXPECT_RULE(rig, "13", "10");
	rig459_address(rig, CURSOR_RAM);
	rig_write(rig, CONTROL, 0);
	EXPECT_RULE(rig, "13", "10");

	rig459_set(rig, COMMAND2, 0x10);
	rig459_address(rig, 0);
	rig_write_color(rig, PALETTE, 0);
	EXPECT_RULE(rig, "13", "10");
}

static void rule_14_signatures_are_touched_in_blanking(struct kunit *test)
{
	struct rig *rig = start(test);

	ramdac_model_advance_to(rig->model, 5, 5);
	rig459_set(rig, SIGNATURE, 0);
	EXPECT_RULE(rig, "14", "11");
	ramdac_model_advance_to(rig->model, RIG_WIDTH + 14, 5);
	rig459_get(rig, SIGNATURE + 2);
	EXPECT_RULE(rig, "14", "11");
	ramdac_model_advance_to(rig->model, RIG_WIDTH + 15, 5);
	rig459_get(rig, SIGNATURE + 2);
	RIG_EXPECT_CLEAN(rig);

	rig->timing.pixel_khz = 150000;
	rig_retime(rig);
	rig459_get(rig, SIGNATURE);
	RIG_EXPECT_LOG(rig, rig459_is_bt468(rig) ? "" : "BT459-14(w)");

	rig459_set(rig, COMMAND2, 0x01);
	rig459_set(rig, SIGNATURE, 0);
	EXPECT_RULE(rig, "14", "11");
}

/* Reads the comparator a frame after the cursor's left edge went to pixel @left. */
static const char *log_of_comparison(struct rig *rig, int left)
{
	rig459_move(rig, left + 31, 50);
	rig_frames(rig, 2);
	rig459_get(rig, TEST);
	return rig_take_log(rig);
}

static void rule_15_comparisons_are_sound(struct kunit *test)
{
	const char *id = rig_param_is(test, "bt468") ? "BT468-12" : "BT459-15";
	int steady = 5 * RIG_KHZ / 1000;
	struct rig *rig = start(test);

	KUNIT_EXPECT_STREQ(test, log_with(rig, TEST, 0xc0), id);
	KUNIT_EXPECT_STREQ(test, log_with(rig, TEST, 0x30), id);
	KUNIT_EXPECT_STREQ(test, log_with(rig, TEST, 0x08), id);

	rig459_set(rig, TEST, 0x90);
	KUNIT_EXPECT_STREQ(test, log_of_comparison(rig, steady), id);
	rig459_set(rig, CURSOR_COMMAND, 0xc0);
	KUNIT_EXPECT_STREQ(test, log_of_comparison(rig, RIG_WIDTH), id);
	KUNIT_EXPECT_STREQ(test, log_of_comparison(rig, steady - 1), id);
	KUNIT_EXPECT_STREQ(test, log_of_comparison(rig, steady), "");
	rig->pixels[0][1] = 0x80;
	KUNIT_EXPECT_STREQ(test, log_of_comparison(rig, steady + 1), id);
	KUNIT_EXPECT_STREQ(test, log_of_comparison(rig, steady + 2), "");

	rig459_set(rig, TEST, 0x50);
	rig459_get(rig, TEST);
	RIG_EXPECT_LOG(rig, id);

	rig_frames(rig, 3);
	RIG_EXPECT_LOG(rig, id);
	rig459_set(rig, TEST, 0x00);
	ramdac_model_finish(rig->model);
	RIG_EXPECT_CLEAN(rig);
}

static void rule_16_clocks_suit(struct kunit *test)
{
	struct ramdac_model_config config = { .grade_khz = 110000 };
	struct rig *rig = rig459_start(test, rig_param(test), &config);

	rig->timing.pixel_khz = 110000;
	rig_retime(rig);
	RIG_EXPECT_CLEAN(rig);
	rig->timing.pixel_khz++;
	rig_retime(rig);
	EXPECT_RULE(rig, "16", "13");
	rig->timing.pixel_khz--;
	rig->timing.load_ratio = 5;
	rig_retime(rig);
	EXPECT_RULE(rig, "16", "13");
}

static void rule_17_advice_is_followed(struct kunit *test)
{
	struct rig *rig = start(test);

	rig459_set(rig, COMMAND1, 0x20);
	ramdac_model_advance_to(rig->model, 0, 0);
	rig459_set(rig, COMMAND1, 0x20);
	RIG_EXPECT_CLEAN(rig);
	rig459_set(rig, COMMAND1, 0x40);
	EXPECT_RULE(rig, "17(w)", "14(w)");

	if (rig459_is_bt468(rig)) {
		rig459_set(rig, CURSOR_COMMAND, 0x10);
		KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND2, 0x02), "BT468-14(w)");
	} else {
		KUNIT_EXPECT_STREQ(test, log_with(rig, OVERLAY_BLINK_MASK, 0x01), "BT459-17(w)");
		rig459_set(rig, INTERLEAVE, 0x01);
		KUNIT_EXPECT_STREQ(test, log_with(rig, COMMAND2, 0x04), "BT459-17(w)");
	}
	RIG_EXPECT_CLEAN(rig);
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
