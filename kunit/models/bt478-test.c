// SPDX-License-Identifier: GPL-2.0-only
/* The Bt478 model's rules and pixels, driven by raw bus cycles. */

#include "script.h"

#define ARM	" 2? 2? 2? 2? "
/* Palette entries 0 to 2, overlay colors 1 and 2, and an open mask. */
#define COLORS	"1:00=01,02,03,11,12,13 1=21,22,23 4=01 5=31,32,33,3a,3b,3c 2=ff "

static const struct script_rule_case rule_cases[] = {
	{ "a whole set-up", NULL, COLORS "3=01 0?02 1?11,12,13 7=02 5?3a,3b,3c 2?ff finish" },
	{ "6 bits read back", NULL, COLORS "3=02 1?21,22,23 finish", { .six_bit = true } },

	{ "no address at all", "BT478-1", "1=00" },
	{ "reading in write mode", "BT478-1", "1:00?" },
	{ "overlay with a palette address", "BT478-1", "5:01=00" },

	{ "address write after green", "BT478-2", "1:00=01,02 3=00" },
	{ "trace ends in a triple", "BT478-2", "2=ff 1:00=01 finish" },
	{ "address read in a triple", NULL, "2=ff 1:05=01 0?05 1=02,03 0?06 finish" },
	{ "the last owner's triple", NULL, "1:00=01 forget 0=00" },

	{ "writing with no clock", "BT478-3", "stop 1:00=01,02,03" },
	{ "80 MHz", NULL, "2=ff check", .khz = 80000 },
	{ "past 80 MHz", "BT478-3", "2=ff check", .khz = 80001 },

	{ "select 6", "BT478-4", "6=00" },
	{ "select 4 without RS2", "BT478-4", "4=01", { .no_rs2 = true } },
	{ "overlay 0", "BT478-4 (w)", "4=10 5=00" },

	{ "no mask", "BT478-5", "0=00 check" },
	{ "no mask in mid-stream", NULL, "0=00 check", { .mid_stream = true } },

	{ "8 bits with the pin low", "BT478-6 (w)", "1:00=40", { .six_bit = true } },

	{ "a write after four reads", "BT478-7 (w)", ARM "2=00 2?00" },
	{ "a write after three", NULL, "2? 2? 2? 2=00" },
	{ "an address write between", NULL, ARM "0=00 2=00" },
};

KUNIT_ARRAY_PARAM(rule, rule_cases, script_name_rule_case);

static void bt478_rule(struct kunit *test)
{
	script_try_rule(test, "bt478", test->param_value);
}

static void bt478_every_rule_has_a_case(struct kunit *test)
{
	script_expect_every_rule(test, "bt478", rule_cases, ARRAY_SIZE(rule_cases));
}

static const struct script_pixel_case pixel_cases[] = {
	{ "palette", COLORS, { 2, 0, 1 }, 3, { 0x212223, 0x010203, 0x111213 } },
	{ "mask", COLORS "2=01", { 0xff, 0xfe }, 2, { 0x111213, 0x010203 } },
	{ "overlay", COLORS, { 1, 1, 1 }, 3, { 0x111213, 0x313233, 0x3a3b3c }, { 0, 1, 2 } },
	{ "6 bits", COLORS, { 1, 1 }, 2, { 0x44484c, 0xc4c8cc }, { 0, 1 }, { .six_bit = true } },
	{ "a command lands in the mask", COLORS ARM "2=00", { 1, 2 }, 2, { 0x010203, 0x010203 } },
};

KUNIT_ARRAY_PARAM_DESC(pixel, pixel_cases, name);

static void bt478_pixels(struct kunit *test)
{
	const struct script_pixel_case *param = test->param_value;

	script_expect_pixels(script_fixture(test, "bt478", &param->config), param);
}

static struct kunit_case bt478_cases[] = {
	KUNIT_CASE_PARAM(bt478_rule, rule_gen_params),
	KUNIT_CASE(bt478_every_rule_has_a_case),
	KUNIT_CASE_PARAM(bt478_pixels, pixel_gen_params),
	{}
};

static struct kunit_suite bt478_suite = {
	.name = "ramdac-model-bt478",
	.test_cases = bt478_cases,
};

kunit_test_suite(bt478_suite);
