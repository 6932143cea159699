// SPDX-License-Identifier: GPL-2.0-only
/* The board file of Documentation/porting.rst. */

#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/sizes.h>

#include <ramdac/board.h>

#define EXAMPLE_DAC		0x000000
#define EXAMPLE_COMMAND		0x001000
#define  COMMAND_VIDEO		BIT(0)
#define  COMMAND_SYNC		BIT(1)
#define  COMMAND_INTERRUPT	BIT(2)
#define  COMMAND_CLOCK_STOP	BIT(3)
#define  COMMAND_RUN		BIT(7)
#define EXAMPLE_STATUS		0x001004
#define  STATUS_VBLANK		BIT(0)
#define EXAMPLE_MODE		0x001008
#define EXAMPLE_PITCH_LOW	0x001018
#define EXAMPLE_PITCH_HIGH	0x00101c
#define EXAMPLE_VRAM		0x800000

struct example {
	struct ramdac_board board;
	struct ramdac_io_bus io;
	struct ramdac *dac;
	void __iomem *base;
	spinlock_t lock;	/* covers command: atomic and sleeping ops both change it */
	u32 command;
};

static const struct ramdac_board_mode example_modes[] = {
	{ .timing = { .pixelclock = 27720000,
		      .hactive = 640, .hfront_porch = 40, .hsync_len = 80, .hback_porch = 120,
		      .vactive = 480, .vfront_porch = 10, .vsync_len = 2, .vback_porch = 33 } },
	{ .timing = { .pixelclock = 40000000,
		      .hactive = 800, .hfront_porch = 40, .hsync_len = 120, .hback_porch = 120,
		      .vactive = 600, .vfront_porch = 1, .vsync_len = 4, .vback_porch = 23 } },
};

static struct example *to_example(struct ramdac_board *board)
{
	return container_of(board, struct example, board);
}

static void example_command(struct example *card, u32 mask, u32 bits)
{
	unsigned long flags;

	spin_lock_irqsave(&card->lock, flags);
	card->command = (card->command & ~mask) | bits;
	writel(card->command, card->base + EXAMPLE_COMMAND);
	spin_unlock_irqrestore(&card->lock, flags);
}

static void example_set_mode(struct ramdac_board *board, const struct ramdac_setup *setup)
{
	struct example *card = to_example(board);
	u32 pitch = setup->mode.timing.hactive;

	example_command(card, COMMAND_VIDEO, COMMAND_RUN);
	writel(setup->listed + 1, card->base + EXAMPLE_MODE);
	writel(pitch & 0xff, card->base + EXAMPLE_PITCH_LOW);
	writel(pitch >> 8, card->base + EXAMPLE_PITCH_HIGH);
}

static void example_reset_pipeline(struct ramdac_board *board)
{
	struct example *card = to_example(board);

	example_command(card, 0, COMMAND_CLOCK_STOP);
	readl(card->base + EXAMPLE_STATUS);	/* the write has arrived */
	udelay(1);				/* three loads take 0.43 us at most */
	example_command(card, COMMAND_CLOCK_STOP, 0);
}

static void example_set_power(struct ramdac_board *board, enum ramdac_power power)
{
	example_command(to_example(board), COMMAND_VIDEO | COMMAND_SYNC,
			(power == RAMDAC_POWER_ON ? COMMAND_VIDEO : 0) |
			(power <= RAMDAC_POWER_BLANK ? COMMAND_SYNC : 0));
}

static void example_enable_vblank(struct ramdac_board *board, bool enable)
{
	struct example *card = to_example(board);

	writel(STATUS_VBLANK, card->base + EXAMPLE_STATUS);	/* forget an old one */
	example_command(card, COMMAND_INTERRUPT, enable ? COMMAND_INTERRUPT : 0);
}

static const struct ramdac_board_ops example_ops = {
	.set_mode = example_set_mode,
	.reset_pipeline = example_reset_pipeline,
	.set_power = example_set_power,
	.enable_vblank = example_enable_vblank,
};

static irqreturn_t example_interrupt(int irq, void *data)
{
	struct example *card = data;

	if (!(readl(card->base + EXAMPLE_STATUS) & STATUS_VBLANK))
		return IRQ_NONE;

	writel(STATUS_VBLANK, card->base + EXAMPLE_STATUS);
	ramdac_handle_vblank(card->dac);
	return IRQ_HANDLED;
}

static int example_probe(struct platform_device *pdev)
{
	static const struct ramdac_io_layout layout = { .stride = 4, .width = 1 };
	struct device *dev = &pdev->dev;
	struct resource *window;
	struct example *card;
	int irq, ret;

	card = devm_kzalloc(dev, sizeof(*card), GFP_KERNEL);
	if (!card)
		return -ENOMEM;
	spin_lock_init(&card->lock);

	irq = platform_get_irq(pdev, 0);
	if (irq < 0)
		return irq;
	card->base = devm_platform_get_and_ioremap_resource(pdev, 0, &window);
	if (IS_ERR(card->base))
		return PTR_ERR(card->base);
	ret = ramdac_io_bus_init(&card->io, card->base + EXAMPLE_DAC, &layout, 200);
	if (ret)
		return ret;

	card->board = (struct ramdac_board){
		.dev = dev,
		.name = "example card",
		.ops = &example_ops,
		.chip = &ramdac_bt459,
		.bus = &card->io.bus,
		.wiring = {
			.grade_hz = 110000000,
			.mux_ratios = RAMDAC_MUX(4),
			.sync_guns = RAMDAC_GUN_GREEN,
			.cursor_dx = -7,
			.cursor_dy = 2,
		},
		.vram_phys = window->start + EXAMPLE_VRAM,
		.vram_size = SZ_512K,
		.modes = example_modes,
		.nr_modes = ARRAY_SIZE(example_modes),
	};
	iosys_map_set_vaddr_iomem(&card->board.vram, card->base + EXAMPLE_VRAM);

	card->dac = devm_ramdac_alloc(&card->board);
	if (IS_ERR(card->dac))
		return PTR_ERR(card->dac);
	platform_set_drvdata(pdev, card->dac);

	example_enable_vblank(&card->board, false);
	ret = devm_ramdac_request_irq(card->dac, irq, example_interrupt, IRQF_SHARED, dev_name(dev),
				      card);
	if (ret)
		return ret;

	return devm_ramdac_register(card->dac);
}

static struct platform_driver example_driver = {
	.probe = example_probe,
	.driver.name = "ramdac-example",
};
module_platform_driver(example_driver);

MODULE_RAMDAC_FRONTENDS();
MODULE_DESCRIPTION("An example of a RAMDAC board");
MODULE_LICENSE("GPL");
