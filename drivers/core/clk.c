// SPDX-License-Identifier: GPL-2.0-only
/* A chip's pixel PLL as a clock provider. */
#include <linux/clk.h>
#include <linux/clk-provider.h>
#include <linux/clkdev.h>
#include <linux/device.h>

#include "core.h"

struct pixel_clock {
	struct clk_hw clk_hw;
	struct ramdac *dac;
};

static struct ramdac *to_dac(struct clk_hw *clk_hw)
{
	return container_of(clk_hw, struct pixel_clock, clk_hw)->dac;
}

static int solve(const struct ramdac_hw *hw, unsigned long rate, struct ramdac_pll *pll)
{
	u32 max_hz = hw->caps.max_clock_hz;

	return ramdac_pll_solve(hw->chip->pll, hw->wiring.ref_hz,
				min_t(unsigned long, rate, max_hz), max_hz, pll);
}

static unsigned long pixel_clock_recalc_rate(struct clk_hw *clk_hw, unsigned long parent_rate)
{
	struct ramdac *dac = to_dac(clk_hw);

	guard(spinlock_irqsave)(&dac->lock);

	return dac->hw.setup.pll.n ? ramdac_pll_rate(dac->hw.wiring.ref_hz, &dac->hw.setup.pll) : 0;
}

static int pixel_clock_determine_rate(struct clk_hw *clk_hw, struct clk_rate_request *request)
{
	const struct ramdac_hw *hw = &to_dac(clk_hw)->hw;
	struct ramdac_pll pll;
	int err = solve(hw, request->rate, &pll);

	if (!err)
		request->rate = ramdac_pll_rate(hw->wiring.ref_hz, &pll);
	return err;
}

static int pixel_clock_set_rate(struct clk_hw *clk_hw, unsigned long rate,
				unsigned long parent_rate)
{
	struct ramdac *dac = to_dac(clk_hw);
	struct ramdac_pll pll;
	int err = solve(&dac->hw, rate, &pll);

	if (err)
		return err;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		/* A first mode set may have begun, and not yet have claimed the clock. */
		if (ramdac_mode_is_set(&dac->hw))
			return -EBUSY;
		dac->hw.setup.pll = pll;
		dac->hw.ops->set_pll(&dac->hw);
	}
	ramdac_sleep(&dac->hw, dac->hw.chip->pll->settle_us);

	guard(spinlock_irqsave)(&dac->lock);

	if (!ramdac_mode_is_set(&dac->hw) && dac->hw.ops->reset_pipeline)
		dac->hw.ops->reset_pipeline(&dac->hw);
	return 0;
}

static const struct clk_ops pixel_clock_ops = {
	.recalc_rate = pixel_clock_recalc_rate,
	.determine_rate = pixel_clock_determine_rate,
	.set_rate = pixel_clock_set_rate,
};

/* From the first mode set on the rate belongs to the display, and others can only read it. */
void ramdac_clk_claim(struct ramdac *dac)
{
	if (!dac->clk)
		return;
	if (!test_and_set_bit(0, &dac->clk_claimed))
		clk_rate_exclusive_get(dac->clk);
	/* Brings the framework's idea of the rate up to date. */
	clk_get_rate(dac->clk);
}

static void release_clock(void *data)
{
	struct ramdac *dac = data;

	if (dac->clk_claimed)
		clk_rate_exclusive_put(dac->clk);
	dac->clk = NULL;
}

int ramdac_clk_register(struct ramdac *dac)
{
	struct clk_init_data init = { .ops = &pixel_clock_ops, .flags = CLK_GET_RATE_NOCACHE };
	struct device *dev = dac->hw.board->dev;
	struct pixel_clock *clock;
	int err;

	if (!dac->hw.wiring.ref_hz)
		return 0;

	clock = devm_kzalloc(dev, sizeof(*clock), GFP_KERNEL);
	init.name = devm_kasprintf(dev, GFP_KERNEL, "%s-pixel", dev_name(dev));
	if (!clock || !init.name)
		return -ENOMEM;
	clock->dac = dac;
	clock->clk_hw.init = &init;

	err = devm_clk_hw_register(dev, &clock->clk_hw);
	if (!err && dev->of_node)
		err = devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &clock->clk_hw);
	if (err)
		return err;

	/* The lookup table takes only short device names, and is a convenience. */
	if (!dev->of_node && strlen(dev_name(dev)) < 20) {
		err = devm_clk_hw_register_clkdev(dev, &clock->clk_hw, "pixel", dev_name(dev));
		if (err)
			return err;
	}

	/* A handle from clk_hw_get_clk() would keep the board's own module loaded. */
	dac->clk = clock->clk_hw.clk;
	return devm_add_action_or_reset(dev, release_clock, dac);
}
