// SPDX-License-Identifier: GPL-2.0-only
/* DEC PMAG-BA (CX): a Bt459, 1 MiB of VRAM and one fixed mode. */

#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/sizes.h>

#include <ramdac/version.h>

#include "../vblank-irq.h"
#include "tc.h"

#define PMAG_BA_VRAM		0x000000
#define PMAG_BA_DAC		0x200000
#define PMAG_BA_VBLANK_ACK	0x300000
/* All of the ROM window may reach the clock chip; this address is known to. */
#define PMAG_BA_CLOCK_RESET	0x3c0000

static char *frontend;
module_param(frontend, charp, 0444);
MODULE_PARM_DESC(frontend, "Front end: fbdev (default), drm or none");

struct pmag_ba {
	struct ramdac_tc tc;
	struct ramdac_vblank_irq irq;
	struct ramdac_board_ops ops;
};

static const struct ramdac_board_mode pmag_ba_mode = {
	.timing = {
		.pixelclock = 69194000,
		.hactive = 1024, .hfront_porch = 12, .hsync_len = 128, .hback_porch = 116,
		.vactive = 864, .vfront_porch = 0, .vsync_len = 3, .vback_porch = 34,
	},
};

static struct pmag_ba *to_pmag_ba(struct ramdac_board *board)
{
	return container_of(board, struct pmag_ba, tc.board);
}

static void pmag_ba_reset_pipeline(struct ramdac_board *board)
{
	writel(0, to_pmag_ba(board)->tc.slot + PMAG_BA_CLOCK_RESET);
}

static void pmag_ba_dismiss_vblank(struct pmag_ba *card)
{
	writel(0, card->tc.slot + PMAG_BA_VBLANK_ACK);
	/* The line must have dropped before the controller looks at it again. */
	mb();
}

static void pmag_ba_enable_vblank(struct ramdac_board *board, bool enable)
{
	struct pmag_ba *card = to_pmag_ba(board);

	/* The board may have an interrupt request latched from an earlier frame. */
	if (enable)
		pmag_ba_dismiss_vblank(card);
	ramdac_vblank_irq_switch(&card->irq, enable);
}

static irqreturn_t pmag_ba_interrupt(int irq, void *data)
{
	struct pmag_ba *card = data;

	pmag_ba_dismiss_vblank(card);
	ramdac_handle_vblank(card->tc.dac);
	return IRQ_HANDLED;
}

static int pmag_ba_probe(struct device *dev)
{
	int irq = to_tc_dev(dev)->interrupt;
	struct ramdac_board *board;
	struct pmag_ba *card;
	int ret;

	card = devm_kzalloc(dev, sizeof(*card), GFP_KERNEL);
	if (!card)
		return -ENOMEM;

	ret = ramdac_tc_claim(&card->tc, dev, PMAG_BA_DAC, frontend);
	if (ret)
		return ret;

	ramdac_tc_set_vram(&card->tc, PMAG_BA_VRAM, SZ_1M);
	card->tc.legacy.id = "PMAG-BA";
	card->ops.reset_pipeline = pmag_ba_reset_pipeline;
	if (irq >= 0)
		card->ops.enable_vblank = pmag_ba_enable_vblank;

	board = &card->tc.board;
	board->name = "DEC PMAG-BA";
	board->ops = &card->ops;
	board->pitch = 1024;
	board->modes = &pmag_ba_mode;
	board->nr_modes = 1;

	card->tc.dac = devm_ramdac_alloc(board);
	if (IS_ERR(card->tc.dac))
		return PTR_ERR(card->tc.dac);

	if (irq >= 0) {
		card->irq.number = irq;
		ret = devm_ramdac_request_irq(card->tc.dac, irq, pmag_ba_interrupt, IRQF_NO_AUTOEN,
					      dev_name(dev), card);
		if (ret)
			return ret;
	}

	return devm_ramdac_register(card->tc.dac);
}

static const struct tc_device_id pmag_ba_ids[] = {
	{ "DEC     ", "PMAG-BA " },
	{ }
};
MODULE_DEVICE_TABLE(tc, pmag_ba_ids);

struct tc_driver ramdac_pmag_ba_driver = {
	.id_table = pmag_ba_ids,
	.driver = {
		.name = "ramdac-pmag-ba",
		.owner = THIS_MODULE,
		.probe = pmag_ba_probe,
	},
};

static int __init pmag_ba_init(void)
{
	return ramdac_check_frontend(NULL, frontend) ?:
	       ramdac_tc_register_driver(&ramdac_pmag_ba_driver);
}
module_init(pmag_ba_init);

static void __exit pmag_ba_exit(void)
{
	tc_unregister_driver(&ramdac_pmag_ba_driver);
}
module_exit(pmag_ba_exit);

RAMDAC_IMPORT_NS("RAMDAC_INTERNAL");
MODULE_RAMDAC_FRONTENDS();
MODULE_DESCRIPTION("DEC PMAG-BA (CX) display board");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
