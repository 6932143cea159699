// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The Bt445's two PLLs, its clock dividers and its other output pins. */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "bt445.h"

/* The pixel PLL's rate ahead of the L divider. Reserved codes may ask for any rate. */
u32 model_bt445_vco_hz(const struct bt445 *bt)
{
	unsigned int n = FIELD_GET(BT445_RATE1_N, bt->controls[BT445_PLL_RATE1]) + 1;
	u64 product = (u64)model_config(&bt->chip)->crystal_hz * bt->controls[BT445_PLL_RATE0];

	return min_t(u64, div_u64(product, n), U32_MAX);
}

/* 0 if there is no clock, or it comes from outside at an unknown rate. */
u32 model_bt445_pixel_hz(const struct bt445 *bt)
{
	unsigned int log2_l = FIELD_GET(BT445_RATE1_L, bt->controls[BT445_PLL_RATE1]);

	if (bt->controls[BT445_PLL_CONTROL] & BT445_PLL_ENABLE)
		return model_bt445_vco_hz(bt) >> log2_l;
	if (model_config(&bt->chip)->no_clock_input)
		return 0;
	return min_t(u64, model_timing(&bt->chip)->input_khz * 1000ULL, U32_MAX);
}

/* The fixed PLL gives 50, 40, 33 or 25 MHz, and 20 and 25 MHz, from a 20 MHz crystal. */
static void system_clocks(const struct bt445 *bt, struct ramdac_model_outputs *outputs)
{
	static const u8 cpu_divisors[] = { 4, 5, 6, 8 };
	u64 master = model_config(&bt->chip)->crystal_hz * 10ULL;
	u8 control = bt->controls[BT445_PLL_CONTROL];

	if (!(control & BT445_PLL_MCLK))
		return;
	outputs->cpu_hz = div_u64(master, cpu_divisors[FIELD_GET(BT445_PLL_CPU, control)]);
	outputs->mclk20_hz = div_u64(master, 10);
	outputs->mclk25_hz = div_u64(master, 8);
}

static void panel_port(const struct bt445 *bt, struct ramdac_model_outputs *outputs)
{
	u8 digital = bt->controls[BT445_DIGITAL];

	if (digital & BT445_DIGITAL_PCLK)
		outputs->pclk_hz = outputs->pixel_hz;
	if (digital & BT445_DIGITAL_COLOR && bt445_power(bt) < BT445_POWER_RAM_OFF)
		outputs->panel_bits = digital & BT445_DIGITAL_888 ? 8 : 4;
	outputs->panel_falling = digital & BT445_DIGITAL_FALLING && !(digital & BT445_DIGITAL_888);
	outputs->panel_hvsync = digital & BT445_DIGITAL_HVSYNC;
	outputs->panel_sync = digital & BT445_DIGITAL_PSYNC;
	outputs->panel_blank = digital & BT445_DIGITAL_PBLANK;
}

void model_bt445_outputs(struct model_chip *chip, struct ramdac_model_outputs *outputs)
{
	const struct bt445 *bt = to_bt445(chip);
	u8 command1 = bt->controls[BT445_COMMAND1], load = bt->controls[BT445_LOAD];
	unsigned int gun;

	outputs->powered_down = bt445_power(bt) != BT445_POWER_ON;
	outputs->sync[MODEL_GREEN] = command1 & BT445_CR1_SYNC;
	for (gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		outputs->pedestal[gun] = command1 & BT445_CR1_PEDESTAL;
	if (bt445_power(bt) == BT445_POWER_CLOCKS_OFF)
		return;

	outputs->pixel_hz = model_bt445_pixel_hz(bt);
	if (load & BT445_LOAD_SCLK)
		outputs->sclk_hz = outputs->pixel_hz / model_bt445_mux(bt);
	if (load & BT445_LOAD_VIDCLK)
		outputs->vidclk_hz = outputs->pixel_hz / (bt->controls[BT445_VIDCLK] + 1);
	system_clocks(bt, outputs);
	panel_port(bt, outputs);
}
