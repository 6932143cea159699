// SPDX-License-Identifier: GPL-2.0-only
/* Each rule of the Bt445 model is flagged when broken, and not at the edge of what is allowed. */

#include "script.h"

#define RESET		" 6:01=40,41 "
#define SETTLE		" +26000" RESET
#define MUX8		" 6:09=40 6:0d=08 6:0a=00 6:0b=07 "
#define SEED		" 6:0c=12,34,56 "
#define ANALYZE		RESET "6:01=42 "
#define RED_LEVEL	" 6:00=90 +5 "

static const struct script_rule_case cases[] = {
	{ "the state after RESET*", NULL, "2:00?3a" RESET "finish" },

	{ "select 4", "BT445-1", "4=00" },
	{ "select 2 address 2", "BT445-1", "2:02?" },
	{ "overlay color 16", "BT445-1", "3:10=00" },
	{ "the gap after the red group", "BT445-1", "5:04=00" },
	{ "past the cursor group", "BT445-1", "5:28?" },
	{ "select 6 address 4", "BT445-1", "6:04=00" },
	{ "running off the cursor colors", "BT445-1", "7:03=01,02,03,04" },

	{ "address write after green", "BT445-2", "1:00=01,02 0=00" },
	{ "address read after red", "BT445-2", "7:00=01 0?" },
	{ "palette triple ends in the overlay", "BT445-2", "1:00=01,02 3=03" },
	{ "short signature", "BT445-2", ANALYZE "vblank 6:0c=01 0=00" },
	{ "trace ends in a triple", "BT445-2", "1:00=01 finish" },
	{ "read among writes", "BT445-2 (w)", "1:00=01 1? 1=03" },

	{ "command 1 bit 5", "BT445-3", "6:01=60" },
	{ "overlay plane 4", "BT445-3", "5:1a=10" },
	{ "cursor plane 2", "BT445-3", "5:23=04" },
	{ "MSB position 32", "BT445-3", "5:00=20" },
	{ "bypass position 32", "BT445-3", "6:0e=20" },
	{ "bypass mode 3", "BT445-3", "6:0a=0b" },
	{ "VIDCLK* undivided", "BT445-3", "6:03=00" },
	{ "first operand 3", "BT445-3", "6:00=d0" },
	{ "second operand 3", "BT445-3", "6:00=b0" },

	{ "ends of M, N and gain", NULL, "6:05=18,3f 6:06=03,0e 6:07=c0,c8" },
	{ "M 23", "BT445-4", "6:05=17" },
	{ "N 3", "BT445-4", "6:06=02" },
	{ "N 16", "BT445-4", "6:06=0f" },
	{ "gain 9", "BT445-4", "6:07=c9" },
	{ "26 MHz crystal", "BT445-4", RESET, { .crystal_hz = 26000000 } },

	{ "75 MHz by way of 60", NULL, "6:06=07 6:05=18,1e 6:07=c7" SETTLE },
	{ "150 MHz by way of 33", NULL, "6:06=0e 6:05=1e 6:06=03 6:07=c2" SETTLE },
	{ "VCO 74.3 MHz", "BT445-5", "6:05=1a 6:06=06" SETTLE },
	{ "VCO 164 MHz", "BT445-5", "6:05=29 6:06=44" SETTLE },
	{ "14 MHz crystal, PLL as reset", "BT445-5", "0=00 check", { .crystal_hz = 14318180 } },
	{ "136 MHz on the 135 MHz part", "BT445-5", "6:05=22 6:07=c4" SETTLE,
	  { .grade_khz = 135000 } },
	{ "outside clock past the grade", "BT445-5", "6:07=48" RESET, .khz = 150001 },
	{ "VCO 152 MHz", "BT445-5 (w)", "6:05=26 6:06=44" SETTLE },
	{ "gain 7 at 120 MHz", "BT445-5 (w)", "6:05=1e 6:07=c7" SETTLE },

	{ "rewriting the same values", NULL, "6:09=28 6:05=19 6:0a=09 6:08=14 check" },
	{ "start position", "BT445-6", "6:09=40 check" },
	{ "unpacking order", "BT445-6", "6:09=00 6:0a=88" RESET "6:0a=08,88 check" },
	{ "MPX rate", "BT445-6", "6:0b=01 6:03=01 check" },
	{ "depth", "BT445-6", "6:0a=00 6:0d=08 check" },
	{ "M", "BT445-6", "6:05=1a check" },
	{ "L", "BT445-6", "6:06=44 check" },
	{ "PLL enable", "BT445-6", "6:07=48 check" },
	{ "gain", "BT445-6", "6:07=c7 check" },
	{ "SCLK* enable", "BT445-6", "6:08=0c check" },
	{ "the bit was 1 already", "BT445-6", RESET "6:09=40 6:01=41 vblank" },
	{ "a retrace between two writes", NULL, "+2390 6:09=40 +20" RESET },
	{ "retraces while the PLL settles", NULL, "6:07=c7 +26000" RESET },
	{ "no reset while powered down", NULL, "6:01=50 6:09=40 check" },

	{ "1 us early", "BT445-7", "6:07=c7 +25999" RESET },
	{ "a second change restarts the wait", "BT445-7",
	  "6:07=c7 +20000 6:06=44 +20000" RESET },
	{ "an outside clock needs no wait", NULL, "6:07=48" RESET },

	{ "all 64 bits", NULL, MUX8 "6:03=07" RESET "check" },
	{ "depth 0", "BT445-8", "6:0d=00" },
	{ "depth 33", "BT445-8", "6:0d=21" },
	{ "1:1", "BT445-8", "6:0b=00" },
	{ "start 65", "BT445-8", "6:09=41" },
	{ "40 bits from start 39", "BT445-8", "6:09=27" RESET },
	{ "68 bits, LSB first", "BT445-8", "6:09=00 6:0a=88 6:0d=11" RESET },
	{ "LSB first with a start", "BT445-8 (w)", "6:0a=88" RESET },

	{ "red width 9", "BT445-9", "5:01=09" },
	{ "green width 0", "BT445-9", "5:09=00" },
	{ "overlay width 5", "BT445-9", "5:19=05" },
	{ "cursor width 3", "BT445-9", "5:21=03" },
	{ "bypass width 2", "BT445-9", "6:0f=02" },
	{ "blue above the pixel", "BT445-9", "5:10=0a check" },
	{ "red below the pixel", "BT445-9", "5:00=06 check" },
	{ "overlay above 8 bits", "BT445-9", "6:0d=08" RESET },
	{ "cursor enabled as reset", "BT445-9", "6:0a=28 check" },
	{ "bypass bit above the pixel", "BT445-9", "6:0e=0a 6:0a=0a check" },

	{ "4:1 on the standard part", "BT445-10", RESET, { .no_mux4 = true } },
	{ "retuning it while blanked", NULL, "blank 6:07=c7" SETTLE, { .no_mux4 = true } },
	{ "8:1 on the standard part", NULL, MUX8 "6:03=07" RESET, { .no_mux4 = true } },
	{ "command 0 bit 7", "BT445-10", "2:06=c3" },

	{ "VIDCLK* 1/4 at 8:1", "BT445-11", MUX8 RESET },
	{ "the PLL with no load clock", "BT445-11", "6:08=00" RESET },
	{ "SCLK* on a VIDCLK* board", "BT445-11", "6:08=0c" RESET,
	  { .load_clock = RAMDAC_MODEL_LOAD_VIDCLK } },
	{ "no SCLK* on an SCLK* board", "BT445-11", RESET,
	  { .load_clock = RAMDAC_MODEL_LOAD_SCLK } },
	{ "4:1 on an 8:1 board", "BT445-11", "0=00 check", .load_ratio = 8 },
	{ "SCLK* 1/8, VIDCLK* 1/4", NULL, MUX8 "6:08=0c" RESET },
	{ "SCLK* 1/8, VIDCLK* 1/3", "BT445-11", MUX8 "6:03=02 6:08=0c" RESET },
	{ "the same with extra pulses", NULL, MUX8 "6:03=02 6:08=2c" RESET },
	{ "SCLK* at 2:1", "BT445-11 (w)", "6:0b=01 6:08=0c" RESET },

	{ "4-4-4 at 55 MHz", NULL, "6:07=48 6:02=21" RESET, .khz = 55000 },
	{ "PCLK at 100 MHz", "BT445-12", "6:02=01 check" },
	{ "8-8-8 at 28 MHz", "BT445-12", "6:07=48 6:02=a0" RESET, .khz = 28000 },
	{ "syncs alone at 100 MHz", NULL, "6:02=1c check" },

	{ "CPU clock changed", "BT445-13 (w)", "6:07=c8", { .straps = 2 } },
	{ "MCLK turned off", "BT445-13 (w)", "6:07=88" },
	{ "all clocks powered down", "BT445-13 (w)", "6:01=58" },
	{ "PLL off, nothing on CLOCK", "BT445-13 (w)", "6:07=48", { .no_clock_input = true } },
	{ "VIDCLK* on but unused", "BT445-13 (w)", "6:07=48" RESET,
	  { .load_clock = RAMDAC_MODEL_LOAD_EXTERNAL } },

	{ "a signature run", NULL, ANALYZE "vblank" SEED "vblank 6:0c? 6? 6? 6:01=40 finish" },
	{ "seed in the picture", "BT445-14", ANALYZE "active" SEED },
	{ "seed 23 clocks into blanking", "BT445-14", ANALYZE "hblank" SEED },
	{ "a fourth cycle", "BT445-14", ANALYZE "vblank" SEED "6?" },
	{ "never enabled", "BT445-14", "vblank 6:0c?" },
	{ "seed while disabled", "BT445-14 (w)", RESET "vblank" SEED },
	{ "no pipeline reset", "BT445-14 (w)", "6:01=42 vblank" SEED },
	{ "left enabled", "BT445-14 (w)", ANALYZE "finish" },

	{ "two DACs", "BT445-15", "2:07=03" },
	{ "read-back of a flat line", NULL, "2:07=01 active 2?" },
	{ "read-back of a ramp", "BT445-15", "6:0a=01 2:07=01 active 2?", .ramp = 1 },
	{ "a whole comparison", NULL, RED_LEVEL "6? 6=00 finish", .fill = 0xff },
	{ "one operand", "BT445-15", "6:00=80 +5 6?", .fill = 0xff },
	{ "comparing after 4 us", "BT445-15", "6:00=90 +4 6?", .fill = 0xff },
	{ "comparing a ramp", "BT445-15", "6:0a=01" RED_LEVEL "6?", .fill = 1, .ramp = 2 },
	{ "operands left at the end", "BT445-15", "6:00=90 finish" },
	{ "operands left at a mode set", "BT445-15", "6:00=90" RESET },
	{ "P0 never high", "BT445-15 (w)", RED_LEVEL "6?" },

	{ "only the Bt458 registers", NULL, "2:04=0f,f0 2:05=01 2:06=40,4f" },
	{ "read mask over a red mask", "BT445-16 (w)", "5:02=0f 2:04=ff" },
	{ "blink mask over a blue mask", "BT445-16 (w)", "5:13=01 2:05=00" },
	{ "stale command 0", "BT445-16 (w)", "5:1a=0c 2:06=53" },
	{ "fresh command 0", NULL, "5:1a=0c 2:06=50" },

	{ "comparing as the DACs wake", "BT445-17 (w)", "6:01=48,40 +999000" RED_LEVEL "6?",
	  .fill = 0xff },
	{ "comparing a second later", NULL, "6:01=48,40 +1000000" RED_LEVEL "6?", .fill = 0xff },
	{ "late data in the picture", "BT445-17 (w)", "active 2:04=0f", { .late_data = true } },
	{ "late data in blanking", NULL, "vblank 2:04=0f", { .late_data = true } },

	{ "no front porch", "BT445-18", "0=00 nofront check" },
};

KUNIT_ARRAY_PARAM(rule, cases, script_name_rule_case);

static void bt445_rule(struct kunit *test)
{
	script_try_rule(test, "bt445", test->param_value);
}

static void bt445_every_rule_has_a_case(struct kunit *test)
{
	script_expect_every_rule(test, "bt445", cases, ARRAY_SIZE(cases));
}

static struct kunit_case bt445_rules_cases[] = {
	KUNIT_CASE_PARAM(bt445_rule, rule_gen_params),
	KUNIT_CASE(bt445_every_rule_has_a_case),
	{}
};

static struct kunit_suite bt445_rules_suite = {
	.name = "ramdac-model-bt445-rules",
	.test_cases = bt445_rules_cases,
};

kunit_test_suite(bt445_rules_suite);
