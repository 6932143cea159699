// SPDX-License-Identifier: GPL-2.0-only
/* What the chips put on their other pins: sync, pedestal, power, clocks and the panel port. */
#include <linux/clk.h>

#include "fixture.h"

static unsigned int sync_guns(struct fixture *t)
{
	struct ramdac_model_outputs pins = fixture_status(t).chip;

	return pins.sync[0] | pins.sync[1] << 1 | pins.sync[2] << 2;
}

static void expect_pedestal(struct fixture *t, bool pedestal)
{
	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		KUNIT_EXPECT_EQ(t->test, fixture_status(t).chip.pedestal[gun], pedestal);
}

FIXTURE_DESIGNS(level, "bt445;" BT459_FAMILY "bt481a;bt481a no_rs2=1;")

static void sync_and_pedestal(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	unsigned int wired = t->board->chip == &ramdac_bt481a ? 7 : RAMDAC_GUN_GREEN;

	for (unsigned int guns = 0; guns <= 7; guns++) {
		t->ref.controls.sync_guns = guns & wired;
		t->ref.controls.pedestal = guns & 1;
		fixture_send_controls(t);
		FIXTURE_EXPECT(t);
		KUNIT_EXPECT_EQ(test, sync_guns(t), guns & wired);
		expect_pedestal(t, guns & 1);
	}
}

static void levels_from_the_wiring_and_from_firmware(struct kunit *test)
{
	struct fixture *t = fixture_build(test, test->param_value);

	t->board->wiring.sync_guns = RAMDAC_GUN_GREEN;
	t->board->wiring.pedestal = true;
	for (int run = 0; run < 2; run++) {
		fixture_plug(t);
		fixture_light(t);
		KUNIT_EXPECT_EQ(test, sync_guns(t), RAMDAC_GUN_GREEN);
		expect_pedestal(t, true);
		ramdac_emu_unplug(t->emu);

		/* The first run stands in for firmware. */
		t->board->wiring.sync_guns = 0;
		t->board->wiring.pedestal = false;
		t->board->wiring.keep_levels = true;
	}
}

static void bt481a_setup_pin(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt481a setup_high=1");

	expect_pedestal(t, true);
	ramdac_get_controls(t->dac, &t->ref.controls);
	KUNIT_EXPECT_TRUE(test, t->ref.controls.pedestal);
	t->ref.controls.pedestal = false;
	KUNIT_EXPECT_EQ(test, ramdac_set_controls(t->dac, &t->ref.controls), -EOPNOTSUPP);
}

FIXTURE_DESIGNS(pll_output, BT459_FAMILY)

static void pll_output_select(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	KUNIT_EXPECT_FALSE(test, fixture_status(t).chip.pll_is_blank);
	t->ref.controls.pll_from_blank = true;
	fixture_send_controls(t);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_TRUE(test, fixture_status(t).chip.pll_is_blank);
}

static void power_levels(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	bool can_sleep = t->board->chip == &ramdac_bt445 || t->board->chip == &ramdac_bt481a;
	u32 cpu_hz = fixture_status(t).chip.cpu_hz;

	fixture_busy_scene(t);
	for (int power = RAMDAC_POWER_BLANK; power <= RAMDAC_POWER_OFF; power++) {
		struct ramdac_emu_status status;

		fixture_set_power(t, power);
		FIXTURE_EXPECT(t);
		status = fixture_status(t);
		KUNIT_EXPECT_EQ(test, status.hsync,
				power == RAMDAC_POWER_BLANK || power == RAMDAC_POWER_SUSPEND);
		KUNIT_EXPECT_EQ(test, status.vsync,
				power == RAMDAC_POWER_BLANK || power == RAMDAC_POWER_STANDBY);
		KUNIT_EXPECT_EQ(test, status.chip.powered_down,
				can_sleep && power == RAMDAC_POWER_OFF);
		KUNIT_EXPECT_EQ(test, status.chip.cpu_hz, cpu_hz);

		/* Colors and modes that are set in the dark are there on waking. */
		fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 16);
		fixture_set_indexed(t, 8);
		FIXTURE_EXPECT(t);
		KUNIT_EXPECT_EQ(test, fixture_status(t).hsync, status.hsync);
		KUNIT_EXPECT_EQ(test, fixture_status(t).vsync, status.vsync);
		fixture_set_power(t, RAMDAC_POWER_ON);
		FIXTURE_EXPECT(t);
		KUNIT_EXPECT_FALSE(test, fixture_status(t).chip.powered_down);
	}
}

FIXTURE_DESIGNS(no_blanking, "bt445 blanking=0 ref_hz=0;bt458 blanking=0;"
	      "bt457x3 blanking=0;bt459 blanking=0;bt468 blanking=0;bt481a blanking=0;")

static void blanking_by_the_chip(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	if (t->config.depths & RAMDAC_DEPTH(16))
		fixture_set_mode(t, (struct ramdac_format)RAMDAC_FORMAT_RGB565, RAMDAC_LOOKUP_NONE);
	fixture_busy_scene(t);
	fixture_set_power(t, RAMDAC_POWER_BLANK);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_FALSE(test, fixture_status(t).blank);
	fixture_set_power(t, RAMDAC_POWER_ON);
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(crystals, "bt445 ref_hz=20M;bt445 ref_hz=14318180;bt445 ref_hz=25M;")

/* The model judges M, N, the VCO's range and gain, and the time left for settling. */
static void bt445_pll(struct kunit *test)
{
	static const u32 rates_khz[] = {
		9500, 18750, 25175, 40000, 65000, 78750, 94500, 108000, 120000, 135000, 149000,
	};
	struct fixture *t = fixture_build(test, test->param_value);
	struct ramdac_model_outputs before = fixture_status(t).chip, after;

	fixture_plug(t);
	fixture_light(t);
	t->timing.vback_porch = 600;
	for (unsigned int i = 0; i < ARRAY_SIZE(rates_khz); i++) {
		u32 wanted_hz = rates_khz[i] * 1000, reported_hz;

		t->timing.pixelclock = wanted_hz;
		fixture_set_indexed(t, 8);
		FIXTURE_EXPECT(t);

		after = fixture_status(t).chip;
		KUNIT_EXPECT_LE(test, abs_diff(after.pixel_hz, wanted_hz), wanted_hz / 100);
		reported_hz = t->setup.mode.timing.pixelclock;
		KUNIT_EXPECT_LE(test, abs_diff(after.pixel_hz, reported_hz), 1);
	}

	KUNIT_EXPECT_NE(test, before.cpu_hz, 0);
	KUNIT_EXPECT_EQ(test, after.cpu_hz, before.cpu_hz);
	KUNIT_EXPECT_EQ(test, after.mclk20_hz, before.mclk20_hz);
	KUNIT_EXPECT_EQ(test, after.mclk25_hz, before.mclk25_hz);
}

/* Firmware may have chosen any CPU clock, and turned off the memory clocks. */
static void bt445_keeps_system_clocks(struct kunit *test)
{
	struct fixture *t = fixture_build(test, "bt445");
	struct ramdac_model *chip = ramdac_emu_model(t->emu);
	u32 at_reset = fixture_status(t).chip.cpu_hz;
	struct ramdac_model_outputs before;

	/* The PLL control register: pixel PLL on, memory clocks off, CPU clock code 2, gain 8. */
	ramdac_model_write(chip, 0, 0, 0x07);
	ramdac_model_write(chip, 0, 6, 0xa8);
	ramdac_emu_clear_violations(t->emu);
	before = fixture_status(t).chip;
	KUNIT_ASSERT_NE(test, before.cpu_hz, at_reset);

	fixture_plug(t);
	fixture_light(t);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_EQ(test, fixture_status(t).chip.cpu_hz, before.cpu_hz);
	KUNIT_EXPECT_EQ(test, fixture_status(t).chip.mclk20_hz, before.mclk20_hz);
}

static void bt445_outside_clock(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt445 ref_hz=0");

	/* No crystal reaches a rate this low. */
	t->timing.pixelclock = 5123000;
	fixture_set_indexed(t, 8);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_EQ(test, fixture_status(t).chip.pixel_hz, 5123000);
}

static const struct loading {
	const char *design;
	u32 sclk_hz;
	u32 vidclk_hz;
} loadings[] = {
	{ "bt445 mux_ratios=2", 0, FIXTURE_CLOCK_HZ / 2 },
	{ "bt445 max_load_hz=4M cursor=0", 0, FIXTURE_CLOCK_HZ / 5 },
	{ "bt445 ref_hz=0 no_vidclk=1", 0, 0 },
	{ "bt445 sclk=1 has_mux4=1 grade_hz=110M", FIXTURE_CLOCK_HZ / 4, FIXTURE_CLOCK_HZ / 4 },
	{ "bt445 sclk=1 has_mux4=1", FIXTURE_CLOCK_HZ / 4, FIXTURE_CLOCK_HZ / 4 },
	{ "bt445 sclk=1 has_mux4=1 vidclk_ratio=8", FIXTURE_CLOCK_HZ / 4, FIXTURE_CLOCK_HZ / 8 },
	{ "bt445 sclk=1 cursor=0 vidclk_ratio=8 sclk_extra_pulse=1", FIXTURE_CLOCK_HZ / 5,
	  FIXTURE_CLOCK_HZ / 8 },
};

KUNIT_ARRAY_PARAM_DESC(loadings, loadings, design);

static void bt445_load_clocks(struct kunit *test)
{
	const struct loading *loading = test->param_value;
	struct fixture *t = fixture_open(test, loading->design);

	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_EQ(test, fixture_status(t).chip.sclk_hz, loading->sclk_hz);
	KUNIT_EXPECT_EQ(test, fixture_status(t).chip.vidclk_hz, loading->vidclk_hz);
}

FIXTURE_DESIGNS(panels, "bt445;bt445 panel=444;bt445 panel=444 panel_only=1;"
	      "bt445 panel=444-falling panel_only=1;bt445 panel=888 panel_only=1;"
	      "bt445 panel=888 panel_only=1 dead_dacs=7;")

static void bt445_panel_port(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	const struct ramdac_wiring *wiring = &t->config.wiring;
	unsigned int bits = wiring->panel == RAMDAC_PANEL_888 ? 8 : wiring->panel ? 4 : 0;
	struct ramdac_model_outputs pins = fixture_status(t).chip;
	struct ramdac_mode mode = t->ref.mode;

	KUNIT_EXPECT_EQ(test, pins.panel_bits, bits);
	KUNIT_EXPECT_EQ(test, pins.pclk_hz, bits ? FIXTURE_CLOCK_HZ : 0);
	KUNIT_EXPECT_EQ(test, pins.panel_falling, wiring->panel == RAMDAC_PANEL_444_FALLING);
	KUNIT_EXPECT_EQ(test, pins.panel_hvsync && pins.panel_sync && pins.panel_blank, !!bits);
	KUNIT_EXPECT_EQ(test, pins.powered_down, wiring->panel_only);

	if (wiring->panel_only && bits == 4)
		t->ref.color_mask = 0xf0f0f0;
	FIXTURE_EXPECT(t);

	mode.timing.vback_porch = 600;
	mode.timing.pixelclock = bits == 8 ? 28000000 : 56000000;
	KUNIT_EXPECT_EQ(test, ramdac_check_mode(t->dac, &mode, &t->setup), bits ? -ERANGE : 0);
}

static void bt445_sync_outputs(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt445 sync_outputs=1");
	struct ramdac_model_outputs pins;

	t->timing.vback_porch = 600;
	t->timing.pixelclock = 135000000;
	fixture_set_indexed(t, 8);
	FIXTURE_EXPECT(t);
	pins = fixture_status(t).chip;
	KUNIT_EXPECT_TRUE(test, pins.panel_hvsync && pins.panel_sync && pins.panel_blank);
	KUNIT_EXPECT_FALSE(test, pins.panel_bits || pins.pclk_hz);

	/* On a board that says nothing, firmware has turned on PSYNC* alone. */
	t = fixture_build(test, "bt445");
	ramdac_model_write(ramdac_emu_model(t->emu), 0, 0, 0x02);
	ramdac_model_write(ramdac_emu_model(t->emu), 0, 6, 0x08);
	fixture_plug(t);
	fixture_light(t);
	pins = fixture_status(t).chip;
	KUNIT_EXPECT_TRUE(test, pins.panel_sync && !pins.panel_hvsync && !pins.panel_blank);
}

#ifdef CONFIG_COMMON_CLK
static void put_clock(void *clk)
{
	clk_put(clk);
}

static void bt445_clock_provider(struct kunit *test)
{
	struct fixture *t = fixture_build(test, "bt445");
	struct clk *clk;

	fixture_plug(t);
	clk = clk_get(t->board->dev, "pixel");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, clk);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, put_clock, clk), 0);

	/* At reset M is 25 and N is 5. */
	KUNIT_EXPECT_EQ(test, clk_get_rate(clk), 100000000);
	KUNIT_EXPECT_EQ(test, clk_round_rate(clk, 108100000), 108000000);
	KUNIT_EXPECT_EQ(test, clk_round_rate(clk, 400000000), 150000000);
	KUNIT_EXPECT_EQ(test, clk_set_rate(clk, 65000000), 0);
	KUNIT_EXPECT_EQ(test, clk_get_rate(clk), 65000000);
	KUNIT_EXPECT_EQ(test, fixture_status(t).chip.pixel_hz, 65000000);
	/* Bit 0 of command register 1 resets the pipeline; the model objects if that is early. */
	KUNIT_EXPECT_TRUE(test, ramdac_model_peek(ramdac_emu_model(t->emu), 0,
						  RAMDAC_MODEL_REGISTER,
						  RAMDAC_MODEL_REG(6, 0x01)) & 1);

	/* Once there is a picture, the rate is the display's. */
	fixture_light(t);
	KUNIT_EXPECT_EQ(test, clk_get_rate(clk), FIXTURE_CLOCK_HZ);
	KUNIT_EXPECT_EQ(test, clk_set_rate(clk, 65000000), -EBUSY);
	KUNIT_EXPECT_EQ(test, fixture_status(t).chip.pixel_hz, FIXTURE_CLOCK_HZ);
	FIXTURE_EXPECT(t);
}
#endif

static struct kunit_case pins_cases[] = {
	KUNIT_CASE_PARAM(sync_and_pedestal, level_designs),
	KUNIT_CASE_PARAM(levels_from_the_wiring_and_from_firmware, level_designs),
	KUNIT_CASE(bt481a_setup_pin),
	KUNIT_CASE_PARAM(pll_output_select, pll_output_designs),
	KUNIT_CASE_PARAM(power_levels, fixture_every_chip),
	KUNIT_CASE_PARAM(blanking_by_the_chip, no_blanking_designs),
	KUNIT_CASE_PARAM(bt445_pll, crystals_designs),
	KUNIT_CASE(bt445_keeps_system_clocks),
	KUNIT_CASE(bt445_outside_clock),
	KUNIT_CASE_PARAM(bt445_load_clocks, loadings_gen_params),
	KUNIT_CASE_PARAM(bt445_panel_port, panels_designs),
	KUNIT_CASE(bt445_sync_outputs),
#ifdef CONFIG_COMMON_CLK
	KUNIT_CASE(bt445_clock_provider),
#endif
	{}
};

static struct kunit_suite pins_suite = {
	.name = "ramdac-core-pins",
	.test_cases = pins_cases,
};

kunit_test_suite(pins_suite);
