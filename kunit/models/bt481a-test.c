// SPDX-License-Identifier: GPL-2.0-only
/* The Bt481A model's rules, pixel modes and pins, driven by raw bus cycles. */

#include "script.h"

#define ARM		" 2? 2? 2? 2? "
#define COMMAND_B(b)	" 6=01 2:02=" b " 6=00 "
#define MASKS(ol, px)	" 6=01 2:01=" ol " 2:00=" px " 6=00 "
/* Palette entries 0 to 3, overlay colors 1 to 3, and open masks. */
#define COLORS		"1:00=01,02,03,11,12,13 1=21,22,23,31,32,33 " \
			"4=01 5=a1,a2,a3,b1,b2,b3 5=c1,c2,c3" MASKS("0f", "ff")

static const struct script_rule_case rule_cases[] = {
	{ "a whole set-up", NULL, COMMAND_B("6a") COLORS "3=01 1?11,12,13 7=03 5?c1,c2,c3 finish" },
	{ "the datasheet's detection", NULL,
	  "2=ff" ARM "2=01 2:02?1e 2:00=ff" ARM "2=00 finish", { .no_rs2 = true } },

	{ "no address at all", "BT481-1", "1=00" },
	{ "reading in write mode", "BT481-1", "1:00?" },
	{ "writing in read mode", "BT481-1", "3=00 1=00" },
	{ "overlay with a palette address", "BT481-1", "5:01=00" },
	{ "palette with an overlay address", "BT481-1", "7=01 1?" },

	{ "address write after green", "BT481-2", "1:00=01,02 3=00" },
	{ "trace ends in a triple", "BT481-2", "1:00=01 finish" },
	{ "address read in a triple", NULL, "1:05=01 0?05 1=02,03 0?06 finish" },
	{ "the last owner's triple", NULL, "1:00=01 forget 0=00" },
	{ "one's own triple after that", "BT481-2", "1:00=01 forget 1:00=01 0=00" },
	{ "going on with the last owner's", "BT481-2", "1:00=01 forget 1=02 0=00" },

	{ "writing with no clock", "BT481-3", "stop 1:00=01,02,03" },
	{ "reading with no clock", "BT481-3", "stop 3=00" },
	{ "the mask with no clock", NULL, "stop 2=0f 2?0f" },
	{ "299 ns at 20 MHz", "BT481-3", "1:00=01,02,03", { .bus_gap_ns = 299 } },
	{ "300 ns at 20 MHz", NULL, "1:00=01,02,03", { .bus_gap_ns = 300 } },

	{ "A3", "BT481-4", "6=08" },
	{ "B7", "BT481-4", COMMAND_B("9e") },
	{ "mode $B", "BT481-4", "6=b0" },
	{ "mode $D", "BT481-4", "6=d0" },
	{ "mode $B by TRUECOL*", "BT481-4", "6=30 check", { .truecolor = true } },
	{ "writing overlay 0", "BT481-4 (w)", "4=10 5=00" },
	{ "reading overlay 0", "BT481-4 (w)", "7=00 5?" },

	{ "writing register 3", "BT481-5", "6=01 2:03=00" },
	{ "reading register 3", "BT481-5", "6=01 2:03? 6=00" },
	{ "address from select 3", "BT481-5", "6=01 3=01 2=1e" },
	{ "arming from any address", NULL, "6=01 2:02=1e" ARM "2=00 finish" },
	{ "writing on", "BT481-5 (w)", "6=01 2:00=ff,0f" },
	{ "reading on", "BT481-5 (w)", "6=01 2:00=ff 2? 6=00" },
	{ "colors with A0 set", "BT481-5 (w)", "6=01 1:00=00" },
	{ "trace ends with A0 set", "BT481-5 (w)", "6=01 finish" },
	{ "mode dropped for A0", "BT481-5 (w)", "6=e0,01,e0" },
	{ "mode kept for A0", NULL, "6=e0,e1,e0" },
	{ "mode changed by way of A0", NULL, "6=e0,01,f0" },

	{ "picture before the pixel mask", "BT481-6", "6=01 2:01=0f 6=00 check" },
	{ "colors before the pixel mask", "BT481-6", "6=01 2:01=0f 6=00 1:00=00" },
	{ "retrace between the masks", NULL, "6=01 2:01=0f vblank 2:00=ff 6=00 finish" },

	{ "select 6 without RS2", "BT481-7", "6=00", { .no_rs2 = true } },
	{ "overlays by A2", NULL, ARM "2=04 1:01=01,02,03 2=00 finish", { .no_rs2 = true } },
	{ "five reads", "BT481-7 (w)", ARM "2? 2=00" },
	{ "a read elsewhere", "BT481-7 (w)", ARM "0? 2=00" },
	{ "flag left set", "BT481-7 (w)", ARM "finish" },
	{ "flag cleared", NULL, ARM "2? 0=00 finish" },
	{ "A2 left set", "BT481-7 (w)", "6=04 finish" },

	{ "8 bits at 110 MHz", NULL, "6=00 check", .khz = 110000 },
	{ "8 bits past 110 MHz", "BT481-8", "6=00 check", .khz = 110001 },
	{ "555 dual-edge at 66 MHz", NULL, "6=80 check", .khz = 66000 },
	{ "555 dual-edge past 66 MHz", "BT481-8", "6=80 check", .khz = 66001 },
	{ "565 dual-edge past 66 MHz", "BT481-8", "6=c0 check", .khz = 66001 },
	{ "555 single-edge past 50 MHz", "BT481-8", "6=a0 check", .khz = 50001 },
	{ "565 single-edge at 50 MHz", NULL, "6=e0 check", .khz = 50000 },
	{ "565 single-edge past 50 MHz", "BT481-8", "6=e0 check", .khz = 50001 },
	{ "24 bits at 33.333 MHz", NULL, "6=f0 check", .khz = 33333 },
	{ "24 bits past that", "BT481-8", "6=f0 check", .khz = 33334 },
	{ "32 bits at 33 MHz", NULL, "6=90 check", .khz = 33000 },
	{ "32 bits past 33 MHz", "BT481-8", "6=90 check", .khz = 33001 },

	{ "8 bits with B1 clear", "BT481-10 (w)", COMMAND_B("1c") "1:00=40" },
	{ "8 bits with the pin low", "BT481-10 (w)", "1:00=40", { .six_bit = true } },
	{ "sleep with the pin low", "BT481-10 (w)", COMMAND_B("1d"), { .six_bit = true } },

	{ "sense with sync", "BT481-11 (w)", "+1 sense" },
	{ "sense with SYNC* tied low", NULL, "+1 sense", { .no_sync = true } },
	{ "sense at once", "BT481-11 (w)", COMMAND_B("02") "sense" },
	{ "sense while waking", "BT481-11 (w)", COMMAND_B("03") COMMAND_B("02") "+999999 sense" },
	{ "sense when awake", NULL, COMMAND_B("03") COMMAND_B("02") "+1000000 sense" },

	{ "no pixel mask", "BT481-12", "6=00 check" },
	{ "no pixel mask at 32 bits", "BT481-12", "6=90 check" },
	{ "no overlay mask", "BT481-12 (w)", "2=ff finish" },
};

KUNIT_ARRAY_PARAM(rule, rule_cases, script_name_rule_case);

static void bt481a_rule(struct kunit *test)
{
	struct script_rule_case param = *(const struct script_rule_case *)test->param_value;

	/* The cases of the other rules take the masks as written earlier. */
	param.config.mid_stream = !param.rule || !strstarts(param.rule, "BT481-12");
	script_try_rule(test, "bt481a", &param);
}

static void bt481a_needs_only_the_masks_that_it_uses(struct kunit *test)
{
	struct fixture *f = script_fixture(test, "bt481a", NULL);

	script_run(f, "6=e0 check 6=00 vblank" MASKS("00", "ff") "finish");
	script_expect_log(f, NULL);
}

static void bt481a_every_rule_has_a_case(struct kunit *test)
{
	script_expect_every_rule(test, "bt481a", rule_cases, ARRAY_SIZE(rule_cases));
}

static const struct script_pixel_case pixel_cases[] = {
	{ "8-bit palette", "", { 3, 0, 2 }, 3, { 0x313233, 0x010203, 0x212223 } },
	{ "A6-A4 without A7", "6=70", { 3, 0 }, 2, { 0x313233, 0x010203 } },
	{ "pixel mask", "2=01", { 0xff, 0xfe }, 2, { 0x111213, 0x010203 } },
	{ "6-bit palette", COMMAND_B("1c") "1:00=3f,01,e0", { 0 }, 1, { 0xfc0480 } },
	{ "6 bits by the pin", "1:00=3f,01,e0", { 0 }, 1, { 0xfc0480 },
	  .config = { .six_bit = true } },
	{ "overlay", "", { 1, 1, 1 }, 3, { 0x111213, 0xa1a2a3, 0xc1c2c3 }, { 0, 1, 3 } },
	{ "overlay mask", MASKS("02", "ff"), { 1, 1 }, 2, { 0x111213, 0xb1b2b3 }, { 1, 15 } },
	{ "overlay mask waits", "6=01 2:01=00 6=00", { 1 }, 1, { 0xa1a2a3 }, { 1 } },
	{ "555 dual-edge", "6=80", { 0x00, 0xfc, 0xe0, 0x03, 0x11, 0x00 },
	  3, { 0xf80000, 0x00f800, 0x000088 } },
	{ "555 single-edge", "6=a0", { 0x43, 0x04 }, 1, { 0x081018 } },
	{ "565 dual-edge", "6=c0", { 0x00, 0xf8, 0xe0, 0x07, 0x11, 0x00 },
	  3, { 0xf80000, 0x00fc00, 0x000088 } },
	{ "565 single-edge ignores mask and BGR", "2=00 6=e2", { 0x43, 0x08 }, 1, { 0x080818 } },
	{ "565 by TRUECOL*", "6=60", { 0x43, 0x08 }, 1, { 0x080818 },
	  .config = { .truecolor = true } },
	{ "888 RGB", "6=f0", { 1, 2, 3, 4, 5, 6 }, 2, { 0x010203, 0x040506 } },
	{ "888 BGR", "6=f2", { 1, 2, 3, 4, 5, 6 }, 2, { 0x030201, 0x060504 } },
	{ "32 bits with an index", "6=90", { 4, 5, 6, 0, 4, 5, 6, 2 }, 2, { 0x040506, 0x212223 } },
	{ "32 bits BGR, index masked", "6=92 2=01", { 4, 5, 6, 2, 4, 5, 6, 3 },
	  2, { 0x060504, 0x111213 } },
	{ "no overlay in true color", "6=f0", { 4, 5, 6 }, 1, { 0x040506 }, { 1 } },
	{ "overlay in true color by B6", COMMAND_B("5e") "6=f0", { 4, 5, 6, 7, 8, 9 },
	  2, { 0xa1a2a3, 0x070809 }, { 1, 0 } },
	{ "mode by four reads", ARM "2=f0", { 4, 5, 6 }, 1, { 0x040506 } },
	{ "three reads reach the mask", "2? 2? 2? 2=01", { 3 }, 1, { 0x111213 } },
	{ "a write disarms", ARM "0=00 2=01", { 3 }, 1, { 0x111213 } },
	{ "overlay by A2", ARM "2=04 1:01=07,08,09 2=00", { 1, 1 },
	  2, { 0x070809, 0x111213 }, { 1, 0 } },
	{ "RAM kept and written in sleep", COMMAND_B("1f") "1:00=07,08,09" COMMAND_B("1e"),
	  { 0, 1 }, 2, { 0x070809, 0x111213 } },
};

KUNIT_ARRAY_PARAM_DESC(pixel, pixel_cases, name);

static void bt481a_pixels(struct kunit *test)
{
	const struct script_pixel_case *param = test->param_value;
	struct fixture *f = script_fixture(test, "bt481a", &param->config);

	script_run(f, COLORS);
	script_expect_pixels(f, param);
}

/* Without RS2, one sequence reaches command A from any state and breaks no rule. */
static void bt481a_recovery(struct kunit *test)
{
	static const char *const modes[] = { "", ARM "2=e1", ARM "2=04", ARM "2=05" };
	static const char *const leftovers[] = {
		"", "2?", "2? 2? 2?", ARM, ARM "2?", "1:07=01", "3=07 1? 1?", "0=09 2?",
	};
	const struct ramdac_model_config config = { .no_rs2 = true, .mid_stream = true };
	unsigned int mode, leftover;

	for (mode = 0; mode < ARRAY_SIZE(modes); mode++) {
		for (leftover = 0; leftover < ARRAY_SIZE(leftovers); leftover++) {
			struct fixture *f = script_fixture(test, "bt481a", &config);

			script_run(f, modes[mode]);
			script_run(f, leftovers[leftover]);
			script_run(f, "forget 0=00" ARM "2=00 2=ff 1:00=01,02,03 finish");
			script_expect_log(f, NULL);
			fixture_render(f, 0);
			KUNIT_EXPECT_EQ(test, f->line[0], 0x010203);
		}
	}
}

static void expect_pins(struct fixture *f, unsigned int sync, bool pedestal, bool asleep)
{
	struct ramdac_model_outputs pins = script_outputs(f);
	unsigned int gun;

	for (gun = 0; gun < 3; gun++) {
		KUNIT_EXPECT_EQ(f->test, pins.sync[gun], sync >> gun & 1);
		KUNIT_EXPECT_EQ(f->test, pins.pedestal[gun], pedestal);
	}
	KUNIT_EXPECT_EQ(f->test, pins.powered_down, asleep);
}

static void bt481a_sync_pedestal_and_sleep(struct kunit *test)
{
	struct fixture *f = script_fixture(test, "bt481a", NULL);

	expect_pins(f, 7, false, false);
	script_run(f, COMMAND_B("26"));
	expect_pins(f, BIT(0), true, false);
	script_run(f, COMMAND_B("0a"));
	expect_pins(f, BIT(1), false, false);
	script_run(f, COMMAND_B("12"));
	expect_pins(f, BIT(2), false, false);
	script_run(f, COMMAND_B("03"));
	expect_pins(f, 0, false, true);
}

static void bt481a_pins_override_command_b(struct kunit *test)
{
	const struct ramdac_model_config setup = { .setup = true }, six_bit = { .six_bit = true };
	struct fixture *f = script_fixture(test, "bt481a", &six_bit);

	script_run(f, COMMAND_B("23"));
	expect_pins(f, 7, false, false);
	expect_pins(script_fixture(test, "bt481a", &setup), 7, true, false);
}

/*
 * Into 37.5 ohms a DAC step is 2.6 mV: code $60 gives 249 mV, under the 310 mV that
 * must read as low, and code $b0 gives 456 mV, over the 430 mV that must read as high.
 */
static void bt481a_sense(struct kunit *test)
{
	static const char *const one_bright_gun[] = {
		"1:00=b0,00,00 +1", "1:00=00,b0,00 +1", "1:00=00,00,b0 +1",
	};
	struct fixture *f = script_fixture(test, "bt481a", NULL);
	unsigned int gun;

	script_run(f, COMMAND_B("02") "active");
	for (gun = 0; gun < 3; gun++) {
		script_run(f, one_bright_gun[gun]);
		KUNIT_EXPECT_FALSE(test, ramdac_model_sample_sense(f->model));
	}

	script_run(f, "hblank");
	KUNIT_EXPECT_TRUE(test, ramdac_model_sample_sense(f->model));
	script_run(f, "vblank");
	KUNIT_EXPECT_TRUE(test, ramdac_model_sample_sense(f->model));

	script_run(f, "active 1:00=60,60,60 +1");
	KUNIT_EXPECT_TRUE(test, ramdac_model_sample_sense(f->model));
	ramdac_model_connect_monitor(f->model, false);
	KUNIT_EXPECT_FALSE(test, ramdac_model_sample_sense(f->model));
	script_run(f, COMMAND_B("03") "+1");
	KUNIT_EXPECT_TRUE(test, ramdac_model_sample_sense(f->model));
	script_expect_log(f, NULL);
}

static void expect_name(struct fixture *f, unsigned int select, const char *name)
{
	struct ramdac_model_target target;

	ramdac_model_describe(f->model, 0, select, true, &target);
	KUNIT_EXPECT_STREQ(f->test, target.name, name);
}

static void bt481a_names_cycles(struct kunit *test)
{
	struct fixture *f = script_fixture(test, "bt481a", NULL);

	expect_name(f, 2, "pixel read mask");
	expect_name(f, 3, "palette read address");
	script_run(f, ARM);
	expect_name(f, 2, "command register A");
	script_run(f, "2=01 0=02");
	expect_name(f, 2, "command register B");
	script_run(f, "6=04");
	expect_name(f, 0, "overlay write address");
	expect_name(f, 1, "overlay color");
}

static struct kunit_case bt481a_cases[] = {
	KUNIT_CASE_PARAM(bt481a_rule, rule_gen_params),
	KUNIT_CASE(bt481a_every_rule_has_a_case),
	KUNIT_CASE(bt481a_needs_only_the_masks_that_it_uses),
	KUNIT_CASE_PARAM(bt481a_pixels, pixel_gen_params),
	KUNIT_CASE(bt481a_recovery),
	KUNIT_CASE(bt481a_sync_pedestal_and_sleep),
	KUNIT_CASE(bt481a_pins_override_command_b),
	KUNIT_CASE(bt481a_sense),
	KUNIT_CASE(bt481a_names_cycles),
	{}
};

static struct kunit_suite bt481a_suite = {
	.name = "ramdac-model-bt481a",
	.test_cases = bt481a_cases,
};

kunit_test_suite(bt481a_suite);
