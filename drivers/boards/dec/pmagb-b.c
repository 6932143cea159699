// SPDX-License-Identifier: GPL-2.0-only
/* DEC PMAGB-B (HX): a Bt459 and 2 MiB of VRAM behind the SFB ASIC, in the firmware's mode. */

#include <linux/bitfield.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/iopoll.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/sizes.h>

#include <ramdac/version.h>

#include "tc.h"

#define PMAGB_B_SFB		0x100000
#define PMAGB_B_OSCILLATOR	0x140000
#define PMAGB_B_CLOCK_RESET	0x180000
#define PMAGB_B_DAC		0x1c0000
#define PMAGB_B_VRAM		0x200000
#define PMAGB_B_VRAM_SIZE	SZ_2M

#define SFB_PLANE_MASK		0x28
#define SFB_PIXEL_MASK		0x2c
#define SFB_MODE		0x30
#define  SFB_MODE_PLAIN		0
#define SFB_ROP			0x34
#define  SFB_ROP_COPY		3
#define SFB_VBLANK_ACK		0x58
#define SFB_HORIZONTAL		0x64
#define  SFB_H_ACTIVE		GENMASK(8, 0)
#define  SFB_H_FRONT		GENMASK(13, 9)
#define  SFB_H_SYNC		GENMASK(20, 14)
#define  SFB_H_BACK		GENMASK(27, 21)
#define  SFB_H_UNIT		4
#define SFB_VERTICAL		0x68
#define  SFB_V_ACTIVE		GENMASK(10, 0)
#define  SFB_V_FRONT		GENMASK(15, 11)
#define  SFB_V_SYNC		GENMASK(21, 16)
#define  SFB_V_BACK		GENMASK(27, 22)
#define SFB_BASE		0x6c
#define  SFB_BASE_ROW		GENMASK(8, 0)
#define  SFB_BASE_UNIT		SZ_4K
#define SFB_VIDEO_VALID		0x70
#define SFB_VBLANK_ENABLE	0x74
#define SFB_BUS_COUNT		0x78
#define SFB_VIDEO_COUNT		0x7c

/* A run lasts 256 bus clocks, 20.5 us at most, and counts every fourth pixel clock. */
#define SFB_COUNT_PER_BUS_CLOCK	(256 / 4)
#define SFB_COUNT_TIMEOUT_US	100
#define SFB_COUNT_RUNS		16

#define PMAGB_B_USUAL_REFRESH	72

static char *frontend;
module_param(frontend, charp, 0444);
MODULE_PARM_DESC(frontend, "Front end: fbdev (default), drm or none");

struct pmagb_b {
	struct ramdac_tc tc;
	struct ramdac_board_mode mode;
	struct ramdac_board_ops ops;

	/* As firmware left them; the clock is 0 if it could not be measured. */
	u32 horizontal, vertical, base, clock_hz;
};

/* The oscillators that DEC fitted, in kHz. */
static const u32 pmagb_b_oscillators[] = {
	25175, 32000, 36000, 50350, 65000, 66000, 69197, 72800, 74370, 92980, 104000,
	119843, 130808,
};

static struct pmagb_b *to_pmagb_b(struct ramdac_board *board)
{
	return container_of(board, struct pmagb_b, tc.board);
}

static u32 sfb_read(struct pmagb_b *card, u32 reg)
{
	return readl(card->tc.slot + PMAGB_B_SFB + reg);
}

static void sfb_write(struct pmagb_b *card, u32 reg, u32 value)
{
	writel(value, card->tc.slot + PMAGB_B_SFB + reg);
}

/* In any other state the ASIC takes a write to VRAM for a drawing command. */
static void pmagb_b_plain_vram(struct pmagb_b *card)
{
	sfb_write(card, SFB_MODE, SFB_MODE_PLAIN);
	sfb_write(card, SFB_ROP, SFB_ROP_COPY);
	sfb_write(card, SFB_PLANE_MASK, U32_MAX);
	sfb_write(card, SFB_PIXEL_MASK, U32_MAX);
}

static void pmagb_b_set_power(struct ramdac_board *board, enum ramdac_power power)
{
	sfb_write(to_pmagb_b(board), SFB_VIDEO_VALID, power == RAMDAC_POWER_ON);
}

static void pmagb_b_reset_pipeline(struct ramdac_board *board)
{
	writel(0, to_pmagb_b(board)->tc.slot + PMAGB_B_CLOCK_RESET);
}

static void pmagb_b_dismiss_vblank(struct pmagb_b *card)
{
	sfb_write(card, SFB_VBLANK_ACK, 0);
	/* The line must have dropped before the controller looks at it again. */
	mb();
}

static void pmagb_b_enable_vblank(struct ramdac_board *board, bool enable)
{
	struct pmagb_b *card = to_pmagb_b(board);

	/* Whether or not the enable bit gates a pending request, none is left over. */
	if (enable)
		pmagb_b_dismiss_vblank(card);
	sfb_write(card, SFB_VBLANK_ENABLE, enable);
	if (!enable)
		pmagb_b_dismiss_vblank(card);
}

static irqreturn_t pmagb_b_interrupt(int irq, void *data)
{
	struct pmagb_b *card = data;

	pmagb_b_dismiss_vblank(card);
	ramdac_handle_vblank(card->tc.dac);
	return IRQ_HANDLED;
}

/* Measures the oscillator that is selected. Returns 0 if the counters do not run. */
static u32 pmagb_b_measure_clock(struct pmagb_b *card)
{
	unsigned long bus_hz = tc_get_speed(to_tc_dev(card->tc.board.dev)->bus);
	u32 count = 0, left;

	for (unsigned int run = 0; run < SFB_COUNT_RUNS; run++) {
		sfb_write(card, SFB_BUS_COUNT, 0);
		if (read_poll_timeout_atomic(sfb_read, left, !left, 1, SFB_COUNT_TIMEOUT_US, true,
					     card, SFB_BUS_COUNT))
			return 0;
		count += sfb_read(card, SFB_VIDEO_COUNT);
	}
	return div_u64((u64)bus_hz * count, SFB_COUNT_RUNS * SFB_COUNT_PER_BUS_CLOCK);
}

/* The bus clock is known to about 1 %, so prefer the nearest oscillator within 1/64. */
static u32 pmagb_b_name_clock(u32 measured_hz)
{
	u32 hz = measured_hz, least = measured_hz / 64;

	for (unsigned int i = 0; i < ARRAY_SIZE(pmagb_b_oscillators); i++) {
		u32 known = pmagb_b_oscillators[i] * 1000;
		u32 error = abs_diff(known, measured_hz);

		if (error <= least) {
			least = error;
			hz = known;
		}
	}
	return hz;
}

/* The selection cannot be read back, so it is left alone unless the clock is plainly wrong. */
static void pmagb_b_restore_clock(struct pmagb_b *card)
{
	void __iomem *selection = card->tc.slot + PMAGB_B_OSCILLATOR;
	u32 hz = card->clock_hz ? pmagb_b_measure_clock(card) : 0;
	u32 errors[2];

	if (!hz || abs_diff(hz, card->clock_hz) <= card->clock_hz / 64)
		return;

	for (u32 oscillator = 0; oscillator < 2; oscillator++) {
		writel(oscillator, selection);
		errors[oscillator] = abs_diff(pmagb_b_measure_clock(card), card->clock_hz);
	}
	writel(errors[1] < errors[0], selection);
}

static void pmagb_b_restore(struct pmagb_b *card, u32 reg, u32 value)
{
	if (sfb_read(card, reg) != value)
		sfb_write(card, reg, value);
}

/* There is one mode, but a program that mapped the registers may have spoiled it. */
static void pmagb_b_set_mode(struct ramdac_board *board, const struct ramdac_setup *setup)
{
	struct pmagb_b *card = to_pmagb_b(board);

	pmagb_b_set_power(board, RAMDAC_POWER_BLANK);
	pmagb_b_enable_vblank(board, false);
	pmagb_b_plain_vram(card);
	pmagb_b_restore(card, SFB_HORIZONTAL, card->horizontal);
	pmagb_b_restore(card, SFB_VERTICAL, card->vertical);
	pmagb_b_restore(card, SFB_BASE, card->base);
	pmagb_b_restore_clock(card);
}

static int pmagb_b_read_mode(struct pmagb_b *card)
{
	struct device *dev = card->tc.board.dev;
	struct videomode *vm = &card->mode.timing;
	u32 base;

	card->horizontal = sfb_read(card, SFB_HORIZONTAL);
	card->vertical = sfb_read(card, SFB_VERTICAL);
	card->base = sfb_read(card, SFB_BASE);

	base = FIELD_GET(SFB_BASE_ROW, card->base) * SFB_BASE_UNIT;
	vm->hactive = FIELD_GET(SFB_H_ACTIVE, card->horizontal) * SFB_H_UNIT;
	vm->hfront_porch = FIELD_GET(SFB_H_FRONT, card->horizontal) * SFB_H_UNIT;
	vm->hsync_len = FIELD_GET(SFB_H_SYNC, card->horizontal) * SFB_H_UNIT;
	vm->hback_porch = FIELD_GET(SFB_H_BACK, card->horizontal) * SFB_H_UNIT;
	vm->vactive = FIELD_GET(SFB_V_ACTIVE, card->vertical);
	vm->vfront_porch = FIELD_GET(SFB_V_FRONT, card->vertical);
	vm->vsync_len = FIELD_GET(SFB_V_SYNC, card->vertical);
	vm->vback_porch = FIELD_GET(SFB_V_BACK, card->vertical);

	/* The kernel's own driver leaves as much unused at the end of VRAM as at the start. */
	if (!vm->hactive || !vm->vactive ||
	    2 * base + vm->hactive * vm->vactive > PMAGB_B_VRAM_SIZE)
		return dev_err_probe(dev, -ENODEV, "firmware left no usable mode (%ux%u at %#x)\n",
				     vm->hactive, vm->vactive, base);
	ramdac_tc_set_vram(&card->tc, PMAGB_B_VRAM + base, PMAGB_B_VRAM_SIZE - 2 * base);

	card->clock_hz = pmagb_b_measure_clock(card);
	if (card->clock_hz) {
		vm->pixelclock = pmagb_b_name_clock(card->clock_hz);
	} else {
		dev_warn(dev, "cannot measure the clock; assuming %u frames a second\n",
			 PMAGB_B_USUAL_REFRESH);
		vm->pixelclock = PMAGB_B_USUAL_REFRESH * ramdac_htotal(vm) * ramdac_vtotal(vm);
	}
	return 0;
}

static int pmagb_b_probe(struct device *dev)
{
	int irq = to_tc_dev(dev)->interrupt;
	struct ramdac_board *board;
	struct pmagb_b *card;
	int ret;

	card = devm_kzalloc(dev, sizeof(*card), GFP_KERNEL);
	if (!card)
		return -ENOMEM;

	ret = ramdac_tc_claim(&card->tc, dev, PMAGB_B_DAC, frontend) ?: pmagb_b_read_mode(card);
	if (ret)
		return ret;

	card->tc.legacy.id = "PMAGB-BA";
	card->ops.set_mode = pmagb_b_set_mode;
	card->ops.set_power = pmagb_b_set_power;
	card->ops.reset_pipeline = pmagb_b_reset_pipeline;
	if (irq >= 0)
		card->ops.enable_vblank = pmagb_b_enable_vblank;

	board = &card->tc.board;
	board->name = "DEC PMAGB-B";
	board->ops = &card->ops;
	board->pitch = card->mode.timing.hactive;
	board->modes = &card->mode;
	board->nr_modes = 1;

	card->tc.dac = devm_ramdac_alloc(board);
	if (IS_ERR(card->tc.dac))
		return PTR_ERR(card->tc.dac);

	pmagb_b_plain_vram(card);
	pmagb_b_enable_vblank(board, false);
	if (irq >= 0) {
		ret = devm_ramdac_request_irq(card->tc.dac, irq, pmagb_b_interrupt, 0,
					      dev_name(dev), card);
		if (ret)
			return ret;
	}

	return devm_ramdac_register(card->tc.dac);
}

static const struct tc_device_id pmagb_b_ids[] = {
	{ "DEC     ", "PMAGB-BA" },
	{ }
};
MODULE_DEVICE_TABLE(tc, pmagb_b_ids);

struct tc_driver ramdac_pmagb_b_driver = {
	.id_table = pmagb_b_ids,
	.driver = {
		.name = "ramdac-pmagb-b",
		.owner = THIS_MODULE,
		.probe = pmagb_b_probe,
	},
};

static int __init pmagb_b_init(void)
{
	return ramdac_check_frontend(NULL, frontend) ?:
	       ramdac_tc_register_driver(&ramdac_pmagb_b_driver);
}
module_init(pmagb_b_init);

static void __exit pmagb_b_exit(void)
{
	tc_unregister_driver(&ramdac_pmagb_b_driver);
}
module_exit(pmagb_b_exit);

RAMDAC_IMPORT_NS("RAMDAC_INTERNAL");
MODULE_RAMDAC_FRONTENDS();
MODULE_DESCRIPTION("DEC PMAGB-B (HX) display board");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
