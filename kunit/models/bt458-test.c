// SPDX-License-Identifier: GPL-2.0-only
/* The Bt451, Bt457 and Bt458 models, driven by raw bus cycles. */

#include "script.h"

enum { ADDRESS, PALETTE, CONTROL, OVERLAY };
enum { READ_MASK = 4, BLINK_MASK, COMMAND, TEST };

static const char * const singles[] = { "bt451", "bt457", "bt458" };
static const char * const three_guns[] = { "bt451", "bt458" };
FIXTURE_PARAMS(singles, singles);
FIXTURE_PARAMS(three_guns, three_guns);

static void set_on(struct fixture *f, int chip, u8 reg, u8 value)
{
	fixture_write(f, ADDRESS, reg);
	ramdac_model_write(f->model, chip, CONTROL, value);
}

static void set(struct fixture *f, u8 reg, u8 value)
{
	for (unsigned int chip = 0; chip < ramdac_model_chips(f->model); chip++)
		set_on(f, chip, reg, value);
}

/* With @channels, each Bt457 takes three cycles for a color and keeps its own. */
static void set_up(struct fixture *f, u8 command, bool channels)
{
	set(f, READ_MASK, 0xff);
	set(f, BLINK_MASK, 0x00);
	set(f, COMMAND, command);
	for (unsigned int chip = 0; chip < ramdac_model_chips(f->model); chip++)
		set_on(f, chip, TEST, channels ? BIT(chip) : 0);
}

static struct fixture *start(struct kunit *test, const char *name)
{
	struct fixture *f = fixture_create(test, name, NULL);

	if (ramdac_model_chips(f->model) > 1)
		ramdac_model_hold_clock(f->model, 3);
	set_up(f, 0x40, strstarts(name, "bt457"));

	fixture_write(f, ADDRESS, 0);
	for (unsigned int i = 0; i < 256; i++)
		fixture_write_color(f, PALETTE, fixture_color(i));
	for (unsigned int i = 0; i < 4; i++)
		fixture_write_color(f, OVERLAY, fixture_color(0x50 + 0x21 * i));
	return f;
}

/* What the part under test makes of fixture_color(@index). */
static u32 shown(struct kunit *test, u8 index)
{
	if (fixture_param_is(test, "bt451"))
		return (fixture_color(index) >> 4 & 0x0f0f0f) * 0x11;
	return fixture_param_is(test, "bt457") ? index * 0x010101 : fixture_color(index);
}

static void every_index_shows_its_color(struct kunit *test)
{
	struct fixture *f = start(test, fixture_param(test));

	for (unsigned int x = 0; x < FIXTURE_WIDTH; x++)
		f->pixels[0][x] = x;

	for (unsigned int mux = 4; mux <= 5; mux++) {
		f->timing.load_ratio = mux;
		fixture_retime(f);
		set(f, COMMAND, mux == 5 ? 0xc0 : 0x40);
		fixture_render(f, 0);
		for (unsigned int x = 0; x < FIXTURE_WIDTH; x++)
			KUNIT_ASSERT_EQ(test, f->line[x], shown(test, x));
		FIXTURE_EXPECT_CLEAN(f);
	}

	set(f, READ_MASK, 0x3c);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[0xf7], shown(test, 0x34));
}

static void overlays_cover_pixels(struct kunit *test)
{
	struct fixture *f = start(test, fixture_param(test));

	memset(f->pixels[0], 0x20, 4);
	memcpy(f->overlay, "\x00\x01\x02\x0f", 4);
	for (u8 planes = 0; planes < 4; planes++) {
		set(f, COMMAND, 0x40 | planes);
		fixture_render(f, 0);
		for (u8 x = 0; x < 4; x++) {
			u8 index = x & planes ? 0x50 + 0x21 * (x & planes) : 0x20;

			KUNIT_EXPECT_EQ(test, f->line[x], shown(test, index));
		}
	}

	set(f, COMMAND, 0x03);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[0], shown(test, 0x50));
}

static void planes_blink_at_each_rate(struct kunit *test)
{
	static const u8 on[] = { 16, 16, 32, 64 }, off[] = { 48, 16, 32, 64 };
	struct fixture *f = start(test, fixture_param(test));

	memset(f->pixels[0], 0xf0, 2);
	f->overlay[1] = 3;
	set(f, BLINK_MASK, 0x80);
	for (unsigned int rate = 0; rate < 4; rate++) {
		unsigned int lit = 0, changes = 0;
		bool was;

		set(f, COMMAND, 0x47 | rate << 4);
		was = fixture_render(f, 0)[0] == shown(test, 0xf0);
		for (unsigned int frame = 0; frame < on[rate] + off[rate]; frame++) {
			bool is;

			fixture_frames(f, 1);
			is = fixture_render(f, 0)[0] == shown(test, 0xf0);
			KUNIT_ASSERT_EQ(test, f->line[0], shown(test, is ? 0xf0 : 0x70));
			KUNIT_ASSERT_EQ(test, f->line[1], shown(test, is ? 0xb3 : 0x92));
			lit += is;
			changes += is != was;
			was = is;
		}
		KUNIT_EXPECT_EQ(test, lit, on[rate]);
		KUNIT_EXPECT_EQ(test, changes, 2);
	}
	FIXTURE_EXPECT_CLEAN(f);
}

#define MASKS	"2:04=ff 2:05=00 "
#define SET_UP	MASKS "2:06=40 2:07=01 "

static const struct script_rule_case rule_cases[] = {
	{ "a whole set-up", NULL, MASKS "2:06=40 2:07=00 finish" },
	{ "no read mask", "BT458-1", "2:05=00 2:06=40 2:07=00 check" },
	{ "no blink mask", "BT458-1", "2:04=ff 2:06=40 2:07=00 check" },
	{ "no command", "BT458-1", MASKS "2:07=00 check" },
	{ "no test register", "BT458-1", MASKS "2:06=40 check" },
	{ "the last one comes late", NULL, MASKS "2:06=40 check forget 2:07=00 check" },

	{ "register 3", "BT458-2", SET_UP "2:03=00" },
	{ "register 8", "BT458-2", SET_UP "2:08=00" },
	{ "overlay color 4", "BT458-2", SET_UP "3:04=00,00,00" },

	{ "address write after red", "BT458-3", SET_UP "1:40=00 0=00" },
	{ "trace ends in a triple", "BT458-3", SET_UP "1:40=00 finish" },
	{ "read among writes", "BT458-3 (w)", SET_UP "1:40=00 1?" },
	{ "the last owner's triple", NULL, SET_UP "1:40=00 forget 0=00 check" },

	{ "5:1 on a 4:1 board", "BT458-4", SET_UP "2:06=c0 check", .load_ratio = 4 },

	{ "a hidden overlay plane blinks", "BT458-7 (w)", SET_UP "2:06=49 check" },
	{ "shown planes blink", NULL, SET_UP "2:06=4a 2:05=10 check" },
	{ "a masked plane blinks", "BT458-7 (w)", SET_UP "2:05=10 2:04=ef check" },
};

KUNIT_ARRAY_PARAM(rule, rule_cases, script_name_rule_case);

static void each_chip_follows_the_rule(struct kunit *test)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(singles); i++)
		script_try_rule(test, singles[i], test->param_value);
}

static void rule_3_colors_are_finished(struct kunit *test)
{
	struct fixture *f = start(test, fixture_param(test));

	fixture_write(f, ADDRESS, 0x40);
	fixture_write(f, PALETTE, 0);
	fixture_write(f, PALETTE, 0);
	KUNIT_EXPECT_NULL(test, ramdac_model_violation(f->model, 0));
	KUNIT_EXPECT_EQ(test, fixture_read(f, ADDRESS), 0x40);
	FIXTURE_EXPECT_LOG(f, "BT458-3");
	KUNIT_EXPECT_EQ(test, fixture_peek(f, RAMDAC_MODEL_PALETTE, 0x40), shown(test, 0x40));
}

static void rule_4_clocks_suit(struct kunit *test)
{
	struct fixture *f = start(test, fixture_param(test));

	f->timing.pixel_khz = fixture_param_is(test, "bt457") ? 135000 : 165000;
	fixture_retime(f);
	FIXTURE_EXPECT_CLEAN(f);
	f->timing.pixel_khz++;
	fixture_retime(f);
	FIXTURE_EXPECT_LOG(f, "BT458-4");
}

static void rule_5_set_up_follows_the_reset(struct kunit *test)
{
	struct ramdac_model_config config = { .fixed_pipeline = true };
	struct fixture *f = fixture_create(test, fixture_param(test), &config);

	set_up(f, 0x40, false);
	FIXTURE_EXPECT_LOG(f, "BT458-5");
	ramdac_model_hold_clock(f->model, 2);
	set_up(f, 0x40, false);
	FIXTURE_EXPECT_LOG(f, "BT458-5");
	ramdac_model_hold_clock(f->model, 3);
	FIXTURE_EXPECT_LOG(f, "BT458-5");
	set_up(f, 0x40, false);
	FIXTURE_EXPECT_CLEAN(f);

	f->timing.load_ratio = 5;
	fixture_retime(f);
	set_up(f, 0xc0, false);
	FIXTURE_EXPECT_LOG(f, "BT458-5");
	ramdac_model_hold_clock(f->model, 3);
	set_up(f, 0xc0, false);
	FIXTURE_EXPECT_CLEAN(f);
}

static void rule_6_gangs_do_not_blink(struct kunit *test)
{
	struct fixture *f = start(test, "bt457x3");

	FIXTURE_EXPECT_CLEAN(f);
	set_on(f, 2, BLINK_MASK, 0x01);
	FIXTURE_EXPECT_LOG(f, "BT458-6");
	set_on(f, 2, BLINK_MASK, 0x00);
	set(f, COMMAND, 0x45);
	FIXTURE_EXPECT_LOG(f, "BT458-6");
}

static void rule_8_tests_read_one_steady_gun(struct kunit *test)
{
	struct fixture *f = start(test, fixture_param(test));

	memset(f->pixels[0], 0x6c, FIXTURE_WIDTH);
	for (unsigned int gun = 0; gun < 3; gun++) {
		u8 code = shown(test, 0x6c) >> (16 - 8 * gun);

		set(f, TEST, BIT(gun));
		KUNIT_EXPECT_EQ(test, fixture_read(f, CONTROL), (code & 0xf0) | BIT(gun));
		set(f, TEST, 0x08 | BIT(gun));
		KUNIT_EXPECT_EQ(test, fixture_read(f, CONTROL),
				(code & 0x0f) << 4 | 0x08 | BIT(gun));
	}
	FIXTURE_EXPECT_CLEAN(f);

	f->pixels[0][7] = 0x11;
	fixture_read(f, CONTROL);
	FIXTURE_EXPECT_LOG(f, "BT458-8");
	set(f, TEST, 0x03);
	FIXTURE_EXPECT_LOG(f, "BT458-8");
}

static void bt457_rule_1_the_channel_comes_first(struct kunit *test)
{
	struct fixture *f = fixture_create(test, "bt457", NULL);

	fixture_write(f, ADDRESS, 0);
	fixture_write_color(f, PALETTE, 0);
	set_up(f, 0x40, true);
	FIXTURE_EXPECT_LOG(f, "BT457-1");

	fixture_write(f, ADDRESS, 0);
	fixture_write_color(f, PALETTE, 0xa50000);
	set(f, TEST, 0x09);
	KUNIT_EXPECT_EQ(test, fixture_read(f, CONTROL), 0x59);
	FIXTURE_EXPECT_CLEAN(f);
	set(f, TEST, 0x08);
	FIXTURE_EXPECT_LOG(f, "BT457-1");
}

static void bt457_rule_2_only_colors_are_shared(struct kunit *test)
{
	struct fixture *f = start(test, "bt457x3");

	f->pixels[0][0] = 0x10;
	f->pixels[1][0] = 0x20;
	f->pixels[2][0] = 0x30;
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[0], 0x1061cf);
	fixture_write(f, ADDRESS, 9);
	KUNIT_EXPECT_EQ(test, fixture_read_color(f, PALETTE), fixture_color(9));
	FIXTURE_EXPECT_CLEAN(f);

	fixture_read(f, ADDRESS);
	FIXTURE_EXPECT_LOG(f, "BT457-2");
	set_on(f, RAMDAC_MODEL_ALL, READ_MASK, 0xff);
	FIXTURE_EXPECT_LOG(f, "BT457-2");
	set_on(f, 0, TEST, 0x00);
	fixture_write_color(f, PALETTE, 0);
	FIXTURE_EXPECT_LOG(f, "BT457-2");
}

static void a_wide_bus_takes_a_color_in_one_cycle(struct kunit *test)
{
	struct ramdac_model_config config = { .bus24 = true };
	struct fixture *f = fixture_create(test, "bt457x3", &config);

	ramdac_model_hold_clock(f->model, 3);
	set_up(f, 0x40, false);
	ramdac_model_write24(f->model, ADDRESS, 0xffffff);
	ramdac_model_write24(f->model, PALETTE, 0x123456);
	ramdac_model_write24(f->model, PALETTE, 0xabcdef);
	KUNIT_EXPECT_EQ(test, ramdac_model_read24(f->model, ADDRESS), 0x010101);

	f->pixels[1][0] = 0xff;
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[0], 0xab34ef);
	FIXTURE_EXPECT_CLEAN(f);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(every_index_shows_its_color, singles_gen_params),
	KUNIT_CASE_PARAM(overlays_cover_pixels, singles_gen_params),
	KUNIT_CASE_PARAM(planes_blink_at_each_rate, singles_gen_params),
	KUNIT_CASE_PARAM(each_chip_follows_the_rule, rule_gen_params),
	KUNIT_CASE_PARAM(rule_3_colors_are_finished, singles_gen_params),
	KUNIT_CASE_PARAM(rule_4_clocks_suit, singles_gen_params),
	KUNIT_CASE_PARAM(rule_5_set_up_follows_the_reset, singles_gen_params),
	KUNIT_CASE(rule_6_gangs_do_not_blink),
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
