// SPDX-License-Identifier: GPL-2.0-only
/* Sun cgsix (GX, GX+, TurboGX, TurboGX+): a Bt458 or Bt467, a cursor and a drawing engine. */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/io.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sizes.h>

#include <ramdac/version.h>

#include "abi.h"
#include "cgsix.h"
#include "thc.h"

#define SLOT_ROM		0x000000
#define SLOT_DAC		0x200000
#define SLOT_DHC		0x240000
#define SLOT_FHC		0x300000
#define SLOT_THC		0x301000
#define SLOT_FBC		0x700000
#define SLOT_TEC		0x701000

#define FHC_IDENTITY		GENMASK(31, 20)	/* read-only */
#define FHC_REVISION		GENMASK(23, 20)
#define  FHC_FIRST_TURBO	11
#define FHC_NO_DESTINATION_CACHE BIT(16)
#define FHC_RESET		BIT(15)
#define FHC_WIDTH		GENMASK(12, 11)
#define FHC_CPU			GENMASK(10, 9)
#define FHC_EARLY_SETTINGS	0x3bb

#define THC_TIMING		0x800
/* In THC_MISC: cursor resolution and transfer timing. */
#define THC_FIRMWARE		(BIT(6) | GENMASK(3, 0))
#define THC_RESET_US		500

/* Not measured: ten clocks of a 20 MHz SBus. */
#define CG6_CYCLE_NS		500

static char *frontend = RAMDAC_DEFAULT_FRONTEND;
module_param(frontend, charp, 0444);
MODULE_PARM_DESC(frontend, "fbdev (the default, if it is built), drm or none");

/* Reads first, because Xorg blanks through its own mapping of this register. */
static void cg6_change_misc(struct cgsix *cg6, u32 clear, u32 set)
{
	u32 misc = ioread32be(cg6->thc + THC_MISC);

	lockdep_assert_held(&cg6->sun.lock);
	misc &= ~(clear | THC_RESET | THC_PENDING | THC_INTERRUPT);
	iowrite32be(misc | set | (cg6->vblank ? THC_INTERRUPT : 0), cg6->thc + THC_MISC);
}

/* Sun's driver turns the interrupt off in the write that dismisses it, and then on again. */
static void cg6_dismiss_vblank(struct cgsix *cg6, bool enable)
{
	cg6->vblank = false;
	cg6_change_misc(cg6, 0, THC_PENDING);
	cg6->vblank = enable;
	if (enable)
		cg6_change_misc(cg6, 0, 0);
}

/* It also changes sync only with the timing generator in reset, and then reloads the colors. */
static void cg6_switch_sync(struct cgsix *cg6, u32 sync)
{
	cg6_change_misc(cg6, THC_VIDEO, THC_RESET);
	/* The time counts from when the write arrives. */
	ioread32be(cg6->thc + THC_MISC);
	udelay(THC_RESET_US);
	cg6_change_misc(cg6, THC_SYNC, THC_RESET | sync);
	cg6_change_misc(cg6, 0, 0);
	if (sync)
		ramdac_colors_lost(cg6->sun.dac);
}

static void cg6_move_cursor(struct ramdac_board *board, int x, int y, bool visible)
{
	struct cgsix *cg6 = to_cg6(board);

	if (visible && thc_cursor_is_on_screen(&cg6->sun, x, y))
		thc_place_cursor(cg6->thc, x, y);
	else
		thc_hide_cursor(cg6->thc);
}

static void cg6_load_cursor(struct ramdac_board *board, const struct ramdac_cursor_image *image)
{
	for (unsigned int y = 0; y < SUN_CURSOR_SIZE; y++)
		thc_write_row(to_cg6(board)->thc, y, thc_pack_row(image, y));
}

static void cg6_put_back(void __iomem *reg, u32 value)
{
	if (ioread32be(reg) != value)
		iowrite32be(value, reg);
}

/* Firmware sets the mode, so this only undoes what programs did through their mappings. */
static void cg6_set_mode(struct ramdac_board *board, const struct ramdac_setup *setup)
{
	struct cgsix *cg6 = to_cg6(board);

	scoped_guard(spinlock_irqsave, &cg6->sun.lock)
		cg6_change_misc(cg6, THC_VIDEO | THC_FIRMWARE, cg6->misc);
	cg6_put_back(cg6->fhc, cg6->config);
	for (int i = 0; cg6->timing_known && i < CG6_TIMING_WORDS; i++)
		cg6_put_back(cg6->thc + THC_TIMING + 4 * i, cg6->timing[i]);
	cg6_move_cursor(board, 0, 0, false);
	cg6_engine_reset(cg6);
}

static void cg6_set_power(struct ramdac_board *board, enum ramdac_power power)
{
	struct cgsix *cg6 = to_cg6(board);
	u32 sync = power == RAMDAC_POWER_OFF ? 0 : THC_SYNC;

	guard(spinlock_irqsave)(&cg6->sun.lock);
	if ((ioread32be(cg6->thc + THC_MISC) & THC_SYNC) != sync)
		cg6_switch_sync(cg6, sync);
	cg6_change_misc(cg6, THC_VIDEO, power == RAMDAC_POWER_ON ? THC_VIDEO : 0);
}

static void cg6_enable_vblank(struct ramdac_board *board, bool enable)
{
	struct cgsix *cg6 = to_cg6(board);

	guard(spinlock_irqsave)(&cg6->sun.lock);
	/* An old request would fire at once, and not in blanking. */
	cg6_dismiss_vblank(cg6, enable);
}

static irqreturn_t cg6_interrupt(int irq, void *data)
{
	struct cgsix *cg6 = container_of(data, struct cgsix, sun);
	const u32 raised = THC_INTERRUPT | THC_PENDING;

	/* This also turns off an interrupt that a program, and not we, turned on. */
	scoped_guard(spinlock_irqsave, &cg6->sun.lock) {
		if ((ioread32be(cg6->thc + THC_MISC) & raised) != raised)
			return IRQ_NONE;
		cg6_dismiss_vblank(cg6, cg6->vblank);
	}
	ramdac_handle_vblank(cg6->sun.dac);
	return IRQ_HANDLED;
}

static bool cg6_video_is_on(struct sun_board *sun)
{
	u32 misc = ioread32be(to_cg6(&sun->board)->thc + THC_MISC);

	return (misc & THC_VIDEO) && (misc & THC_SYNC);
}

static const struct ramdac_board_ops cg6_ops = {
	.set_mode = cg6_set_mode,
	.set_power = cg6_set_power,
	.enable_vblank = cg6_enable_vblank,
	.load_cursor = cg6_load_cursor,
	.move_cursor = cg6_move_cursor,
};

static const struct sun_region cg6_regions[] = {
	{ CG6_FBC, SLOT_FBC, SZ_4K, .registers = true },
	{ CG6_TEC, SLOT_TEC, SZ_4K, .registers = true },
	{ CG6_BTREGS, SLOT_DAC, SZ_4K, .registers = true },
	{ CG6_FHC, SLOT_FHC, SZ_4K, .registers = true },
	{ CG6_THC, SLOT_THC, SZ_4K, .registers = true },
	{ CG6_ROM, SLOT_ROM, SZ_64K },
	{ CG6_RAM, SUN_VRAM },
	{ CG6_DHC, SLOT_DHC, SZ_256K, .registers = true },
};

static const struct sun_kind cg6_kind = {
	.name = "Sun cgsix",
	.type = FBTYPE_SUNFAST_COLOR,
	.accel = FB_ACCEL_SUN_CGSIX,
	.vram_offset = SUN_VRAM,
	.regions = cg6_regions,
	.nr_regions = ARRAY_SIZE(cg6_regions),
	.ops = &cg6_ops,
	.interrupt = cg6_interrupt,
	.video_is_on = cg6_video_is_on,
};

static const struct ramdac_io_layout cg6_layout = {
	.stride = 4,
	.width = 4,
	.shift = 24,
	.big_endian = true,
};

/* Returns the configuration register, with the settings that early revisions need. */
static u32 cg6_read_config(struct cgsix *cg6)
{
	u32 config = ioread32be(cg6->fhc) & ~FHC_RESET;
	u32 revision = FIELD_GET(FHC_REVISION, config);

	if (revision >= 5)
		return config;
	return (config & (FHC_IDENTITY | FHC_WIDTH)) | FHC_EARLY_SETTINGS |
	       (revision < 2 ? FHC_NO_DESTINATION_CACHE : 0);
}

/*
 * No source says that the timing words can be read. They are taken for real if
 * they differ from each other and read the same forwards and backwards, which
 * an undriven bus would not give.
 */
static bool cg6_read_timing(struct cgsix *cg6)
{
	bool varied = false;

	for (int i = 0; i < CG6_TIMING_WORDS; i++)
		cg6->timing[i] = ioread32be(cg6->thc + THC_TIMING + 4 * i);
	for (int i = CG6_TIMING_WORDS - 1; i >= 0; i--) {
		if (ioread32be(cg6->thc + THC_TIMING + 4 * i) != cg6->timing[i])
			return false;
		varied |= cg6->timing[i] != cg6->timing[0];
	}
	return varied;
}

static void cg6_read_firmware(struct cgsix *cg6)
{
	static const char * const cpus[] = { "sparc", "68020", "i386", "i386" };
	struct sun_board *sun = &cg6->sun;

	ramdac_sun_use_firmware_mode(sun, &cg6->mode);
	cg6->config = cg6_read_config(cg6);
	cg6->misc = ioread32be(cg6->thc + THC_MISC) & THC_FIRMWARE;
	cg6->timing_known = cg6_read_timing(cg6);
	cg6_engine_read_firmware(cg6);

	snprintf(sun->id, sizeof(sun->id), "%sGX%s %s",
		 FIELD_GET(FHC_REVISION, cg6->config) >= FHC_FIRST_TURBO ? "T" : "",
		 sun->board.vram_size > SZ_1M ? "+" : "", cpus[FIELD_GET(FHC_CPU, cg6->config)]);
}

static int cg6_map(struct cgsix *cg6)
{
	struct sun_board *sun = &cg6->sun;
	void __iomem *dac = ramdac_sun_map(sun, SLOT_DAC, 4 * cg6_layout.stride);
	struct ramdac_io_layout layout = cg6_layout;
	u32 double_buffered = 0;

	cg6->fhc = ramdac_sun_map(sun, SLOT_FHC, SZ_4K);
	cg6->thc = ramdac_sun_map(sun, SLOT_THC, SZ_4K);
	cg6->fbc = ramdac_sun_map(sun, SLOT_FBC, SZ_4K);
	cg6->tec = ramdac_sun_map(sun, SLOT_TEC, SZ_4K);
	if (!dac || !cg6->fhc || !cg6->thc || !cg6->fbc || !cg6->tec)
		return -ENOMEM;

	device_property_read_u32(sun->board.dev, "dblbuf", &double_buffered);
	layout.write_only = sun->is_sbusfpga;
	return ramdac_sun_map_vram(sun, double_buffered ? 4 : 1) ?:
	       ramdac_io_bus_init(&sun->io, dac, &layout, CG6_CYCLE_NS);
}

static int cg6_probe(struct platform_device *pdev)
{
	struct cgsix *cg6 = devm_kzalloc(&pdev->dev, sizeof(*cg6), GFP_KERNEL);
	struct ramdac_board *board;
	int err;

	if (!cg6)
		return -ENOMEM;
	err = ramdac_sun_init(&cg6->sun, pdev, &cg6_kind, frontend) ?: cg6_map(cg6);
	if (err)
		return err;
	cg6_read_firmware(cg6);

	board = &cg6->sun.board;
	board->console = &cg6_console_ops;
	board->cursor = (struct ramdac_board_cursor){
		.size = SUN_CURSOR_SIZE,
		.colors = SUN_CURSOR_COLORS,
		.entry = { [SUN_CURSOR_FIRST_SLOT] = 1, 3 },
	};
	return ramdac_sun_register(&cg6->sun);
}

static const struct of_device_id cg6_nodes[] = {
	{ .name = "cgsix" },
	{ .name = "cgthree+" },
	{ }
};
MODULE_DEVICE_TABLE(of, cg6_nodes);

static struct platform_driver cg6_driver = {
	.driver = {
		.name = "ramdac-cgsix",
		.of_match_table = cg6_nodes,
	},
	.probe = cg6_probe,
};
module_driver(cg6_driver, sun_register_driver, platform_driver_unregister);

RAMDAC_IMPORT_NS("RAMDAC_INTERNAL");
MODULE_RAMDAC_FRONTENDS();
MODULE_DESCRIPTION("Sun cgsix frame buffer");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
