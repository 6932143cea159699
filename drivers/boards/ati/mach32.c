// SPDX-License-Identifier: GPL-2.0-only
/* ATI Mach32 with a Bt481: finding the card, and its interrupt. */

#include <linux/bitfield.h>
#include <linux/device.h>
#include <linux/interrupt.h>
#include <linux/module.h>

#include <ramdac/version.h>

#include "mach32.h"

#define STRAPS			0x12ee
#define  STRAPS_BUS		GENMASK(3, 1)
#define   BUS_PCI		7
#define  STRAPS_DAC		GENMASK(11, 9)
#define   DAC_BT481		4
#define OPTIONS			0x36ee
#define  OPTIONS_MEMORY		GENMASK(3, 2)
#define SCRATCH			0x52ee

/* svgalib found that a card with VRAM needs this. The pitch ends at 2040 pixels. */
#define PITCH_ALIGN		64
#define MAX_WIDTH		round_down(2040, PITCH_ALIGN)
/* An estimate for an I/O cycle that goes on to the DAC. */
#define DAC_CYCLE_NS		500

#define POSITIVE		(DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH)
#define NEGATIVE		(DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW)

#define MODE(khz, width, hfront, hsync, hback, height, vfront, vsync, vback, how) { {	\
	.pixelclock = (khz) * 1000, .flags = (how),					\
	.hactive = (width), .hfront_porch = (hfront),					\
	.hsync_len = (hsync), .hback_porch = (hback),					\
	.vactive = (height), .vfront_porch = (vfront),					\
	.vsync_len = (vsync), .vback_porch = (vback),					\
} }

/* The standard modes that every clock chip can make, the one that any monitor takes first. */
static const struct ramdac_board_mode mach32_modes[] = {
	MODE(25175, 640, 16, 96, 48, 480, 10, 2, 33, NEGATIVE),
	MODE(32000, 640, 24, 40, 144, 480, 9, 3, 28, NEGATIVE),
	MODE(36000, 800, 24, 72, 128, 600, 1, 2, 22, POSITIVE),
	MODE(40000, 800, 40, 128, 88, 600, 1, 4, 23, POSITIVE),
	MODE(50000, 800, 56, 120, 64, 600, 37, 6, 23, POSITIVE),
	MODE(65000, 1024, 24, 136, 160, 768, 3, 6, 29, NEGATIVE),
	MODE(75000, 1024, 24, 136, 144, 768, 3, 6, 29, NEGATIVE),
};

static void mach32_enable_vblank(struct ramdac_board *board, bool enable)
{
	struct mach32 *card = to_mach32(board);

	guard(spinlock_irqsave)(&card->lock);

	/* An old request would fire at once, and not in blanking. */
	card->vblank = enable;
	mach32_write(card, SUBSYSTEM, SUBSYSTEM_VBLANK | (enable ? SUBSYSTEM_INTERRUPT : 0));
}

static irqreturn_t mach32_interrupt(int irq, void *data)
{
	struct mach32 *card = data;

	scoped_guard(spinlock_irqsave, &card->lock) {
		if (!card->vblank || !(mach32_read(card, SUBSYSTEM) & SUBSYSTEM_VBLANK))
			return IRQ_NONE;
		mach32_write(card, SUBSYSTEM, SUBSYSTEM_VBLANK | SUBSYSTEM_INTERRUPT);
	}
	ramdac_handle_vblank(card->dac);
	return IRQ_HANDLED;
}

static const struct ramdac_board_ops mach32_ops = {
	.check_mode = mach32_check_mode,
	.set_mode = mach32_set_mode,
	.set_scanout = mach32_set_scanout,
	.set_power = mach32_set_power,
	.enable_vblank = mach32_enable_vblank,
	.load_cursor = mach32_load_cursor,
	.move_cursor = mach32_move_cursor,
	.color_cursor = mach32_color_cursor,
};

static bool scratch_holds(struct mach32 *card, u16 value)
{
	mach32_write(card, SCRATCH, value);
	/* Something else must cross the bus, which would otherwise echo the value. */
	mach32_read(card, STRAPS);
	return mach32_read(card, SCRATCH) == value;
}

static int identify(struct mach32 *card)
{
	static const char * const dacs[] = {
		"ATI 68830", "Sierra SC1148x", "ATI 68875 or TLC34075", "Bt476 or IMS G176",
		"Bt481", "ATI 68860", "unknown", "unknown",
	};
	u16 scratch = mach32_read(card, SCRATCH), straps = mach32_read(card, STRAPS);
	bool answers = scratch_holds(card, 0x5555) && scratch_holds(card, 0xaaaa);
	unsigned int dac = FIELD_GET(STRAPS_DAC, straps);
	struct device *dev = card->board.dev;

	mach32_write(card, SCRATCH, scratch);
	if (!answers || FIELD_GET(STRAPS_BUS, straps) != BUS_PCI)
		return dev_err_probe(dev, -ENODEV,
				     "no PCI Mach32 answers at its ports; has its BIOS run?\n");
	if (dac != DAC_BT481)
		return dev_err_probe(dev, -ENODEV, "its DAC is of type %u (%s), not a Bt481\n",
				     dac, dacs[dac]);
	return 0;
}

static void describe(struct mach32 *card, const struct mach32_slot *slot)
{
	struct ramdac_board *board = &card->board;

	card->ops = mach32_ops;
	if (!slot->irq)
		card->ops.enable_vblank = NULL;
	card->bus = (struct ramdac_bus){ &mach32_dac_ops, DAC_CYCLE_NS };

	board->name = "ATI Mach32";
	board->ops = &card->ops;
	board->chip = &ramdac_bt481a;
	board->bus = &card->bus;
	board->wiring.grade_hz = MACH32_MAX_DAC_HZ;
	/* No driver has found out whether the 6/8 pin can be raised. */
	board->wiring.six_bit = true;

	board->vram = slot->aperture;
	board->vram_phys = slot->address;
	/* The cursor has the last page, which no mapping then reaches. */
	board->vram_size = (SZ_512K << FIELD_GET(OPTIONS_MEMORY, mach32_read(card, OPTIONS))) -
			   PAGE_SIZE;
	board->depths = RAMDAC_DEPTH(8) | RAMDAC_DEPTH(16) | RAMDAC_DEPTH(24);
	board->max_width = MAX_WIDTH;
	board->max_pitch = 3 * MAX_WIDTH;
	board->pitch_align = PITCH_ALIGN;

	board->modes = mach32_modes;
	board->nr_modes = ARRAY_SIZE(mach32_modes);
	board->any_timing = true;
	board->interlace = true;
	board->timing_step = 8;

	board->cursor.size = RAMDAC_CURSOR_SIZE;
	board->cursor.colors = RAMDAC_CURSOR_SLOTS - MACH32_CURSOR_SLOT;
	board->cursor.from_palette = true;
	board->console = &mach32_console_ops;
	/* Many cards have a jumper in the line. */
	board->vblank_may_fail = true;
}

/**
 * mach32_find() - see whether a card is ours, and leave it as it was
 * @dev: its device
 * @slot: where it is
 * @options: what the owner has said
 *
 * Context: nothing else may be using the card's DAC.
 * Return: the card, or an errno that has been logged.
 */
struct mach32 *mach32_find(struct device *dev, const struct mach32_slot *slot,
			   const struct mach32_options *options)
{
	struct mach32 *card = devm_kzalloc(dev, sizeof(*card), GFP_KERNEL);
	int err;

	if (!card)
		return ERR_PTR(-ENOMEM);
	spin_lock_init(&card->lock);
	card->access = slot->access;
	card->irq = slot->irq;
	card->board.dev = dev;
	card->board.frontend = options->frontend;
	card->board.monitor = options->monitor;
	card->keep_delays = options->keep_delays;

	err = identify(card);
	if (err)
		return ERR_PTR(err);
	describe(card, slot);
	card->dac = devm_ramdac_alloc(&card->board);
	if (IS_ERR(card->dac))
		return ERR_CAST(card->dac);

	mach32_assume_clocks(card);
	err = ramdac_check_any_listed(card->dac);
	if (err)
		return ERR_PTR(err);

	mach32_save_firmware(card);
	err = mach32_find_dac(card);
	if (err)
		return ERR_PTR(dev_err_probe(dev, err, "its DAC is of type %u, but %s\n", DAC_BT481,
					     "an AT&T, Inmos, MUSIC or Sierra part and no Bt481"));

	/* mach32_shut_down() releases all that is taken from here on. */
	return devres_open_group(dev, card, GFP_KERNEL) ? card : ERR_PTR(-ENOMEM);
}

static void give_back(void *card)
{
	mach32_restore_firmware(card);
}

/**
 * mach32_start() - take a card over until its driver is unbound
 * @card: from mach32_find(). The console has let go of it.
 * @line_bytes: the length of a line of that console's frame buffer, or 0 if it is not known
 *
 * Return: 0, or an errno that has been logged.
 */
int mach32_start(struct mach32 *card, u32 line_bytes)
{
	struct device *dev = card->board.dev;
	int err;

	card->firmware.line_bytes = line_bytes;
	mach32_enable_vblank(&card->board, false);
	mach32_save_dac(card);
	mach32_measure_clocks(card);
	mach32_restore_firmware(card);

	err = devm_add_action_or_reset(dev, give_back, card);
	if (err)
		return err;

	if (card->irq) {
		err = devm_ramdac_request_irq(card->dac, card->irq, mach32_interrupt, IRQF_SHARED,
					      "ramdac-mach32", card);
		if (err)
			return err;
	}
	return devm_ramdac_register(card->dac);
}

/**
 * mach32_shut_down() - give a card back to firmware's console, although its driver stays bound
 * @card: from mach32_find()
 *
 * A kernel that kexec starts expects the display that the first one found. The front end goes
 * too, or the last messages would be drawn over VGA's font.
 */
void mach32_shut_down(struct mach32 *card)
{
	devres_release_group(card->board.dev, card);
}

MODULE_RAMDAC_FRONTENDS();
MODULE_DESCRIPTION("ATI Mach32 with a Bt481");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
