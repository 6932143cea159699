// SPDX-License-Identifier: GPL-2.0-only
/* The Bt451, Bt457 and Bt458 models, driven by raw bus cycles. */

#include "rig.h"

enum { ADDRESS, PALETTE, CONTROL, OVERLAY };
enum { READ_MASK = 4, BLINK_MASK, COMMAND, TEST };

static const char * const singles[] = { "bt451", "bt457", "bt458" };
static const char * const three_guns[] = { "bt451", "bt458" };
RIG_PARAMS(singles, singles);
RIG_PARAMS(three_guns, three_guns);

static void set_on(struct rig *rig, int chip, u8 reg, u8 value)
{
	rig_write(rig, ADDRESS, reg);
	ramdac_model_write(rig->model, chip, CONTROL, value);
}

static void set(struct rig *rig, u8 reg, u8 value)
{
	for (unsigned int chip = 0; chip < ramdac_model_chips(rig->model); chip++)
		set_on(rig, chip, reg, value);
}

/* With @channels, each Bt457 takes three cycles for a color and keeps its own. */
static void set_up(struct rig *rig, u8 command, bool channels)
{
	set(rig, READ_MASK, 0xff);
	set(rig, BLINK_MASK, 0x00);
	set(rig, COMMAND, command);
	for (unsigned int chip = 0; chip < ramdac_model_chips(rig->model); chip++)
		set_on(rig, chip, TEST, channels ? BIT(chip) : 0);
}

static struct rig *start(struct kunit *test, const char *name)
{
	struct rig *rig = rig_create(test, name, NULL);

	if (ramdac_model_chips(rig->model) > 1)
		ramdac_model_hold_clock(rig->model, 3);
	set_up(rig, 0x40, strstarts(name, "bt457"));

	rig_write(rig, ADDRESS, 0);
	for (unsigned int i = 0; i < 256; i++)
		rig_write_color(rig, PALETTE, rig_color(i));
	for (unsigned int i = 0; i < 4; i++)
		rig_write_color(rig, OVERLAY, rig_color(0x50 + 0x21 * i));
	return rig;
}

/* What the part under test makes of rig_color(@index). */
static u32 shown(struct kunit *test, u8 index)
{
	if (rig_param_is(test, "bt451"))
		return (rig_color(index) >> 4 & 0x0f0f0f) * 0x11;
	return rig_param_is(test, "bt457") ? index * 0x010101 : rig_color(index);
}

static void every_index_shows_its_color(struct kunit *test)
{
	struct rig *rig = start(test, rig_param(test));

	for (unsigned int x = 0; x < RIG_WIDTH; x++)
		rig->pixels[0][x] = x;

	for (unsigned int mux = 4; mux <= 5; mux++) {
		rig->timing.load_ratio = mux;
		rig_retime(rig);
		set(rig, COMMAND, mux == 5 ? 0xc0 : 0x40);
		rig_render(rig, 0);
		for (unsigned int x = 0; x < RIG_WIDTH; x++)
			KUNIT_ASSERT_EQ(test, rig->line[x], shown(test, x));
		RIG_EXPECT_CLEAN(rig);
	}

	set(rig, READ_MASK, 0x3c);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[0xf7], shown(test, 0x34));
}

static void overlays_cover_pixels(struct kunit *test)
{
	struct rig *rig = start(test, rig_param(test));

	memset(rig->pixels[0], 0x20, 4);
	memcpy(rig->overlay, "\x00\x01\x02\x0f", 4);
	for (u8 planes = 0; planes < 4; planes++) {
		set(rig, COMMAND, 0x40 | planes);
		rig_render(rig, 0);
		for (u8 x = 0; x < 4; x++) {
			u8 index = x & planes ? 0x50 + 0x21 * (x & planes) : 0x20;

			KUNIT_EXPECT_EQ(test, rig->line[x], shown(test, index));
		}
	}

	set(rig, COMMAND, 0x03);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[0], shown(test, 0x50));
}

static void planes_blink_at_each_rate(struct kunit *test)
{
	static const u8 on[] = { 16, 16, 32, 64 }, off[] = { 48, 16, 32, 64 };
	struct rig *rig = start(test, rig_param(test));

	memset(rig->pixels[0], 0xf0, 2);
	rig->overlay[1] = 3;
	set(rig, BLINK_MASK, 0x80);
	for (unsigned int rate = 0; rate < 4; rate++) {
		unsigned int lit = 0, changes = 0;
		bool was;

		set(rig, COMMAND, 0x47 | rate << 4);
		was = rig_render(rig, 0)[0] == shown(test, 0xf0);
		for (unsigned int frame = 0; frame < on[rate] + off[rate]; frame++) {
			bool is;

			rig_frames(rig, 1);
			is = rig_render(rig, 0)[0] == shown(test, 0xf0);
			KUNIT_ASSERT_EQ(test, rig->line[0], shown(test, is ? 0xf0 : 0x70));
			KUNIT_ASSERT_EQ(test, rig->line[1], shown(test, is ? 0xb3 : 0x92));
			lit += is;
			changes += is != was;
			was = is;
		}
		KUNIT_EXPECT_EQ(test, lit, on[rate]);
		KUNIT_EXPECT_EQ(test, changes, 2);
	}
	RIG_EXPECT_CLEAN(rig);
}

static void rule_1_every_register_is_written(struct kunit *test)
{
	static const u8 values[] = { [READ_MASK] = 0xff, [COMMAND] = 0x40, [TEST] = 0 };

	for (u8 skipped = READ_MASK; skipped <= TEST; skipped++) {
		struct rig *rig = rig_create(test, rig_param(test), NULL);

		for (u8 reg = READ_MASK; reg <= TEST; reg++)
			if (reg != skipped)
				set(rig, reg, values[reg]);
		RIG_EXPECT_LOG(rig, "BT458-1");
		set(rig, skipped, values[skipped]);
		RIG_EXPECT_CLEAN(rig);
	}
}

static void rule_2_addresses_exist(struct kunit *test)
{
	struct rig *rig = start(test, rig_param(test));

	RIG_EXPECT_CLEAN(rig);
	set(rig, 3, 0);
	RIG_EXPECT_LOG(rig, "BT458-2");
	set(rig, 8, 0);
	RIG_EXPECT_LOG(rig, "BT458-2");
	rig_write(rig, ADDRESS, 4);
	rig_write_color(rig, OVERLAY, 0);
	RIG_EXPECT_LOG(rig, "BT458-2");
}

static void rule_3_colors_are_finished(struct kunit *test)
{
	struct rig *rig = start(test, rig_param(test));

	rig_write(rig, ADDRESS, 0x40);
	rig_write(rig, PALETTE, 0);
	rig_write(rig, PALETTE, 0);
	KUNIT_EXPECT_NULL(test, ramdac_model_violation(rig->model, 0));
	KUNIT_EXPECT_EQ(test, rig_read(rig, ADDRESS), 0x40);
	RIG_EXPECT_LOG(rig, "BT458-3");
	KUNIT_EXPECT_EQ(test, rig_peek(rig, RAMDAC_MODEL_PALETTE, 0x40), shown(test, 0x40));

	rig_write(rig, PALETTE, 0);
	rig_write(rig, ADDRESS, 0);
	RIG_EXPECT_LOG(rig, "BT458-3");

	rig_write(rig, PALETTE, 0);
	rig_read(rig, PALETTE);
	ramdac_model_finish(rig->model);
	RIG_EXPECT_LOG(rig, "BT458-3(w) BT458-3");

	/* What was begun before the log was cleared is no fault of whoever comes next. */
	rig_write(rig, PALETTE, 0);
	ramdac_model_clear_log(rig->model);
	rig_write(rig, ADDRESS, 0);
	RIG_EXPECT_CLEAN(rig);
}

static void rule_4_clocks_suit(struct kunit *test)
{
	struct rig *rig = start(test, rig_param(test));

	set(rig, COMMAND, 0xc0);
	RIG_EXPECT_LOG(rig, "BT458-4");
	set(rig, COMMAND, 0x40);

	rig->timing.pixel_khz = rig_param_is(test, "bt457") ? 135000 : 165000;
	rig_retime(rig);
	RIG_EXPECT_CLEAN(rig);
	rig->timing.pixel_khz++;
	rig_retime(rig);
	RIG_EXPECT_LOG(rig, "BT458-4");
}

static void rule_5_set_up_follows_the_reset(struct kunit *test)
{
	struct ramdac_model_config config = { .fixed_pipeline = true };
	struct rig *rig = rig_create(test, rig_param(test), &config);

	set_up(rig, 0x40, false);
	RIG_EXPECT_LOG(rig, "BT458-5");
	ramdac_model_hold_clock(rig->model, 2);
	set_up(rig, 0x40, false);
	RIG_EXPECT_LOG(rig, "BT458-5");
	ramdac_model_hold_clock(rig->model, 3);
	RIG_EXPECT_LOG(rig, "BT458-5");
	set_up(rig, 0x40, false);
	RIG_EXPECT_CLEAN(rig);

	rig->timing.load_ratio = 5;
	rig_retime(rig);
	set_up(rig, 0xc0, false);
	RIG_EXPECT_LOG(rig, "BT458-5");
	ramdac_model_hold_clock(rig->model, 3);
	set_up(rig, 0xc0, false);
	RIG_EXPECT_CLEAN(rig);
}

static void rule_6_gangs_do_not_blink(struct kunit *test)
{
	struct rig *rig = start(test, "bt457x3");

	RIG_EXPECT_CLEAN(rig);
	set_on(rig, 2, BLINK_MASK, 0x01);
	RIG_EXPECT_LOG(rig, "BT458-6");
	set_on(rig, 2, BLINK_MASK, 0x00);
	set(rig, COMMAND, 0x45);
	RIG_EXPECT_LOG(rig, "BT458-6");
}

static void rule_7_blinking_planes_are_enabled(struct kunit *test)
{
	struct rig *rig = start(test, rig_param(test));

	set(rig, COMMAND, 0x49);
	RIG_EXPECT_LOG(rig, "BT458-7(w)");
	set(rig, COMMAND, 0x4a);
	set(rig, BLINK_MASK, 0x10);
	RIG_EXPECT_CLEAN(rig);
	set(rig, READ_MASK, 0xef);
	RIG_EXPECT_LOG(rig, "BT458-7(w)");
}

static void rule_8_tests_read_one_steady_gun(struct kunit *test)
{
	struct rig *rig = start(test, rig_param(test));

	memset(rig->pixels[0], 0x6c, RIG_WIDTH);
	for (unsigned int gun = 0; gun < 3; gun++) {
		u8 code = shown(test, 0x6c) >> (16 - 8 * gun);

		set(rig, TEST, BIT(gun));
		KUNIT_EXPECT_EQ(test, rig_read(rig, CONTROL), (code & 0xf0) | BIT(gun));
		set(rig, TEST, 0x08 | BIT(gun));
		KUNIT_EXPECT_EQ(test, rig_read(rig, CONTROL), (code & 0x0f) << 4 | 0x08 | BIT(gun));
	}
	RIG_EXPECT_CLEAN(rig);

	rig->pixels[0][7] = 0x11;
	rig_read(rig, CONTROL);
	RIG_EXPECT_LOG(rig, "BT458-8");
	set(rig, TEST, 0x03);
	RIG_EXPECT_LOG(rig, "BT458-8");
}

static void bt457_rule_1_the_channel_comes_first(struct kunit *test)
{
	struct rig *rig = rig_create(test, "bt457", NULL);

	rig_write(rig, ADDRESS, 0);
	rig_write_color(rig, PALETTE, 0);
	set_up(rig, 0x40, true);
	RIG_EXPECT_LOG(rig, "BT457-1");

	rig_write(rig, ADDRESS, 0);
	rig_write_color(rig, PALETTE, 0xa50000);
	set(rig, TEST, 0x09);
	KUNIT_EXPECT_EQ(test, rig_read(rig, CONTROL), 0x59);
	RIG_EXPECT_CLEAN(rig);
	set(rig, TEST, 0x08);
	RIG_EXPECT_LOG(rig, "BT457-1");
}

static void bt457_rule_2_only_colors_are_shared(struct kunit *test)
{
	struct rig *rig = start(test, "bt457x3");

	rig->pixels[0][0] = 0x10;
	rig->pixels[1][0] = 0x20;
	rig->pixels[2][0] = 0x30;
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[0], 0x1061cf);
	rig_write(rig, ADDRESS, 9);
	KUNIT_EXPECT_EQ(test, rig_read_color(rig, PALETTE), rig_color(9));
	RIG_EXPECT_CLEAN(rig);

	rig_read(rig, ADDRESS);
	RIG_EXPECT_LOG(rig, "BT457-2");
	set_on(rig, RAMDAC_MODEL_ALL, READ_MASK, 0xff);
	RIG_EXPECT_LOG(rig, "BT457-2");
	set_on(rig, 0, TEST, 0x00);
	rig_write_color(rig, PALETTE, 0);
	RIG_EXPECT_LOG(rig, "BT457-2");
}

static void a_wide_bus_takes_a_color_in_one_cycle(struct kunit *test)
{
	struct ramdac_model_config config = { .bus24 = true };
	struct rig *rig = rig_create(test, "bt457x3", &config);

	ramdac_model_hold_clock(rig->model, 3);
	set_up(rig, 0x40, false);
	ramdac_model_write24(rig->model, ADDRESS, 0xffffff);
	ramdac_model_write24(rig->model, PALETTE, 0x123456);
	ramdac_model_write24(rig->model, PALETTE, 0xabcdef);
	KUNIT_EXPECT_EQ(test, ramdac_model_read24(rig->model, ADDRESS), 0x010101);

	rig->pixels[1][0] = 0xff;
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[0], 0xab34ef);
	RIG_EXPECT_CLEAN(rig);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(every_index_shows_its_color, singles_gen_params),
	KUNIT_CASE_PARAM(overlays_cover_pixels, singles_gen_params),
	KUNIT_CASE_PARAM(planes_blink_at_each_rate, singles_gen_params),
	KUNIT_CASE_PARAM(rule_1_every_register_is_written, singles_gen_params),
	KUNIT_CASE_PARAM(rule_2_addresses_exist, singles_gen_params),
	KUNIT_CASE_PARAM(rule_3_colors_are_finished, singles_gen_params),
	KUNIT_CASE_PARAM(rule_4_clocks_suit, singles_gen_params),
	KUNIT_CASE_PARAM(rule_5_set_up_follows_the_reset, singles_gen_params),
	KUNIT_CASE(rule_6_gangs_do_not_blink),
	KUNIT_CASE_PARAM(rule_7_blinking_planes_are_enabled, singles_gen_params),
	KUNIT_CASE_PARAM(rule_8_tests_read_one_steady_gun, three_guns_gen_params),
	KUNIT_CASE(bt457_rule_1_the_channel_comes_first),
	KUNIT_CASE(bt457_rule_2_only_colors_are_shared),
	KUNIT_CASE(a_wide_bus_takes_a_color_in_one_cycle),
	{}
};

static struct kunit_suite suite = {
	.name = "ramdac-model-bt458",
	.test_cases = cases,
};

kunit_test_suite(suite);
