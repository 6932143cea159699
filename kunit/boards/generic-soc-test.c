// SPDX-License-Identifier: GPL-2.0-only
/* The generic board in a system on a chip, which has clocks, resets and a boot loader. */

#include <kunit/resource.h>
#include <linux/aperture.h>
#include <linux/clk.h>
#include <linux/clk-provider.h>
#include <linux/of.h>
#include <linux/reset-controller.h>

#include "test-card.h"

struct fabric {
	struct card *card;
	struct of_changeset changes;
	struct device_node *node;
	struct clk_hw clock;
	struct reset_controller_dev resets;
};

static int start_clock(struct clk_hw *clock)
{
	container_of(clock, struct fabric, clock)->card->unclocked = false;
	return 0;
}

static void stop_clock(struct clk_hw *clock)
{
	container_of(clock, struct fabric, clock)->card->unclocked = true;
}

static int release_reset(struct reset_controller_dev *resets, unsigned long id)
{
	struct card *card = container_of(resets, struct fabric, resets)->card;

	card->in_reset = card->unclocked;
	return 0;
}

static void remove_fabric(void *data)
{
	struct fabric *fabric = data;

	reset_controller_unregister(&fabric->resets);
	of_clk_del_provider(fabric->node);
	clk_hw_unregister(&fabric->clock);
	of_changeset_revert(&fabric->changes);
	of_changeset_destroy(&fabric->changes);
}

/* A phandle leads only to the live tree, so the nodes that the board names get a twin there. */
static void add_live_nodes(struct kunit *test, struct fabric *fabric)
{
	struct device_node *tree = card_tree();
	struct device_node *clocks __free(device_node) = of_get_child_by_name(tree, "fabric");
	struct device_node *memory __free(device_node) = of_get_child_by_name(tree, "memory");
	static const u32 vram[] = { 0x50800000, SZ_1M };
	struct of_changeset *changes = &fabric->changes;
	struct device_node *bus, *frames;

	of_changeset_init(changes);
	bus = of_changeset_create_node(changes, of_root, "soc");
	KUNIT_ASSERT_NOT_NULL(test, bus);
	of_changeset_add_prop_u32(changes, bus, "#address-cells", 1);
	of_changeset_add_prop_u32(changes, bus, "#size-cells", 1);
	of_changeset_add_prop_bool(changes, bus, "ranges");

	fabric->node = of_changeset_create_node(changes, bus, "fabric");
	KUNIT_ASSERT_NOT_NULL(test, fabric->node);
	of_changeset_add_prop_u32(changes, fabric->node, "#clock-cells", 0);
	of_changeset_add_prop_u32(changes, fabric->node, "#reset-cells", 1);

	frames = of_changeset_create_node(changes, bus, "frames");
	KUNIT_ASSERT_NOT_NULL(test, frames);
	of_changeset_add_prop_u32_array(changes, frames, "reg", vram, ARRAY_SIZE(vram));
	of_changeset_add_prop_bool(changes, frames, "no-map");

	KUNIT_ASSERT_EQ(test, of_changeset_apply(changes), 0);
	fabric->node->phandle = clocks->phandle;
	frames->phandle = memory->child->phandle;
	of_node_put(frames);
	of_node_put(fabric->node);
	of_node_put(bus);
}

static struct screen *card_in_fabric(struct kunit *test)
{
	static const struct clk_ops clock_ops = { .enable = start_clock, .disable = stop_clock };
	static const struct reset_control_ops reset_ops = { .deassert = release_reset };
	static const struct clk_init_data clock = { .name = "fabric", .ops = &clock_ops };
	static const struct card_variant variant = {
		.model = "bt445", .mux = 8, .layout = { .stride = 1, .width = 1 },
	};
	struct fabric *fabric = test_alloc(test, sizeof(*fabric));
	struct screen *screen = card_power_up(test, &variant);

	fabric->card = to_card(screen->si);
	fabric->card->unclocked = true;
	fabric->card->in_reset = true;
	add_live_nodes(test, fabric);
	fabric->clock.init = &clock;
	fabric->resets.ops = &reset_ops;
	fabric->resets.of_node = fabric->node;
	fabric->resets.nr_resets = 1;

	KUNIT_ASSERT_EQ(test, clk_hw_register(NULL, &fabric->clock), 0);
	KUNIT_ASSERT_EQ(test, reset_controller_register(&fabric->resets), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_fabric, fabric), 0);
	KUNIT_ASSERT_EQ(test, of_clk_add_hw_provider(fabric->node, of_clk_hw_simple_get,
						     &fabric->clock), 0);
	return screen;
}

static void clock_reset_and_memory_are_taken(struct kunit *test)
{
	struct screen *screen = card_in_fabric(test);
	struct of_phandle_args pixel_clock = { };
	struct clk *clk;

	card_use_node(screen, "bt445-soc");
	KUNIT_ASSERT_EQ(test, screen_set_listed_mode(screen_start(test), 1), 0);
	screen_shows_a_picture(test);

	pixel_clock.np = screen->dev->of_node;
	clk = of_clk_get_from_provider(&pixel_clock);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, clk);
	KUNIT_EXPECT_EQ(test, clk_get_rate(clk), 40000000);
	clk_put(clk);

	screen_unplug(screen);
	KUNIT_EXPECT_TRUE(test, to_card(screen->si)->unclocked);
}

/* It holds VRAM as simplefb does. */
static int boot_display_probe(struct platform_device *pdev)
{
	if (!devm_request_mem_region(&pdev->dev, 0x50800000, SZ_512K, "boot"))
		return -EBUSY;
	return devm_aperture_acquire_for_platform_device(pdev, 0x50800000, SZ_512K);
}

static struct platform_driver boot_display = {
	.driver.name = "ramdac-boot-display",
	.probe = boot_display_probe,
};

static void remove_boot_display(void *data)
{
	struct platform_device *pdev = data;

	if (device_is_registered(&pdev->dev))
		platform_device_unregister(pdev);
	platform_device_put(pdev);
	platform_driver_unregister(&boot_display);
}

static void boot_display_goes_only_for_a_good_description(struct kunit *test)
{
	struct screen *screen = card_in_fabric(test);
	struct platform_device *boot;

	boot = platform_device_register_simple(boot_display.driver.name, 0, NULL, 0);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, boot);
	get_device(&boot->dev);
	KUNIT_ASSERT_EQ(test, platform_driver_register(&boot_display), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_boot_display, boot), 0);

	card_use_parameters(screen, CARD_PARAMETERS, "chip=bt445 grade_hz=20M");
	KUNIT_EXPECT_EQ(test, screen_try_plug(screen), -EINVAL);
	KUNIT_EXPECT_NOT_NULL(test, boot->dev.driver);
	card_use_node(screen, "bt445-soc");
	screen_start(test);
	KUNIT_EXPECT_FALSE(test, device_is_registered(&boot->dev));
}

static struct kunit_case soc_cases[] = {
	KUNIT_CASE(clock_reset_and_memory_are_taken),
	KUNIT_CASE(boot_display_goes_only_for_a_good_description),
	{ }
};

static struct kunit_suite soc_suite = {
	.name = "ramdac-generic-soc",
	.test_cases = soc_cases,
};

kunit_test_suite(soc_suite);
