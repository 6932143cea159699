// SPDX-License-Identifier: GPL-2.0-only
/* Sun TCX (SPARCstation 4) and S24 (SPARCstation 5): probe, blanking and the interrupt. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sizes.h>

#include <ramdac/version.h>

#include "abi.h"
#include "tcx.h"

/* Bits of THC_MISC that a cgsix lacks. */
#define THC_STOP_VSYNC		BIT(25)
#define THC_STOP_HSYNC		BIT(24)
#define THC_POWER		(THC_VIDEO | THC_STOP_VSYNC | THC_STOP_HSYNC)

/* Not measured: ten clocks of a 20 MHz SBus. */
#define TCX_CYCLE_NS		500

static char *frontend = RAMDAC_DEFAULT_FRONTEND;
module_param(frontend, charp, 0444);
MODULE_PARM_DESC(frontend, "fbdev (the default, if it is built), drm or none");

/* The register is not read first, because in QEMU it always says that vertical sync is stopped. */
static void tcx_change_misc(struct tcx *tcx, u32 clear, u32 set)
{
	guard(spinlock_irqsave)(&tcx->sun.lock);

	tcx->misc = (tcx->misc & ~clear) | set;
	iowrite32be(tcx->misc, tcx->thc + THC_MISC);
}

/* As OpenBSD does, this dismisses a request with the interrupt off, and then writes again. */
static void tcx_dismiss_vblank(struct tcx *tcx)
{
	lockdep_assert_held(&tcx->sun.lock);
	iowrite32be((tcx->misc & ~THC_INTERRUPT) | THC_PENDING, tcx->thc + THC_MISC);
	iowrite32be(tcx->misc, tcx->thc + THC_MISC);
}

/* Firmware sets the mode, so this only undoes what programs did through their mappings. */
static void s24_set_mode(struct ramdac_board *board, const struct ramdac_setup *setup)
{
	s24_repair_modes(to_tcx(board));
}

static void tcx_set_power(struct ramdac_board *board, enum ramdac_power power)
{
	static const u32 bits[] = {
		[RAMDAC_POWER_ON] = THC_VIDEO,
		[RAMDAC_POWER_BLANK] = 0,
		[RAMDAC_POWER_STANDBY] = THC_STOP_HSYNC,
		[RAMDAC_POWER_SUSPEND] = THC_STOP_VSYNC,
		[RAMDAC_POWER_OFF] = THC_STOP_HSYNC | THC_STOP_VSYNC,
	};

	tcx_change_misc(to_tcx(board), THC_POWER, bits[power]);
}

static void tcx_enable_vblank(struct ramdac_board *board, bool enable)
{
	struct tcx *tcx = to_tcx(board);

	guard(spinlock_irqsave)(&tcx->sun.lock);
	tcx->misc = (tcx->misc & ~THC_INTERRUPT) | (enable ? THC_INTERRUPT : 0);
	/* An old request would fire at once, and not in blanking. */
	tcx_dismiss_vblank(tcx);
}

/*
 * Nobody knows whether the pending bit can be read. OpenBSD never looks at it, so here too any
 * interrupt is taken for the board's while that is enabled.
 */
static irqreturn_t tcx_interrupt(int irq, void *data)
{
	struct tcx *tcx = container_of(data, struct tcx, sun);

	/* This also turns off an interrupt that a program, and not we, turned on. */
	scoped_guard(spinlock_irqsave, &tcx->sun.lock) {
		if (!(ioread32be(tcx->thc + THC_MISC) & THC_INTERRUPT))
			return IRQ_NONE;
		tcx_dismiss_vblank(tcx);
	}
	ramdac_handle_vblank(tcx->sun.dac);
	return IRQ_HANDLED;
}

static bool tcx_video_is_on(struct sun_board *sun)
{
	return ioread32be(to_tcx(&sun->board)->thc + THC_MISC) & THC_VIDEO;
}

static const struct ramdac_board_ops tcx_ops = {
	.set_power = tcx_set_power,
	.enable_vblank = tcx_enable_vblank,
};

static const struct ramdac_board_ops s24_ops = {
	.set_mode = s24_set_mode,
	.set_power = tcx_set_power,
	.enable_vblank = tcx_enable_vblank,
	.load_cursor = s24_load_cursor,
	.move_cursor = s24_move_cursor,
};

/* The 8-bit board lacks the last of them. Those that reach the modes count as registers. */
#define S24_ONLY_REGIONS	4
static const struct sun_region tcx_regions[] = {
	{ TCX_UNK3, .entry = TCX_REG_STIPPLE, .pixel_bytes = TCX_ENGINE_BYTES },
	{ TCX_UNK4, .entry = TCX_REG_COPY, .pixel_bytes = TCX_ENGINE_BYTES },
	{ TCX_TEC, .entry = TCX_REG_TEC, .size = SZ_4K, .registers = true },
	{ TCX_BTREGS, .entry = TCX_REG_DAC, .size = SZ_4K, .registers = true },
	{ TCX_THC, .entry = TCX_REG_THC, .size = SZ_4K, .registers = true },
	{ TCX_DHC, .entry = TCX_REG_DHC, .size = SZ_4K, .registers = true },
	{ TCX_ALT, .entry = TCX_REG_ALT, .size = SZ_4K, .registers = true },
	{ TCX_UNK2, .entry = TCX_REG_ROM, .size = SZ_128K },

	{ TCX_RAM24BIT, .entry = TCX_REG_WORDS, .pixel_bytes = TCX_WORD_BYTES },
	{ TCX_CONTROLPLANE, .entry = TCX_REG_RAW_WORDS, .pixel_bytes = TCX_WORD_BYTES,
	  .registers = true },
	{ TCX_UNK6, .entry = TCX_REG_RAW_STIPPLE, .pixel_bytes = TCX_ENGINE_BYTES,
	  .registers = true },
	{ TCX_UNK7, .entry = TCX_REG_RAW_COPY, .pixel_bytes = TCX_ENGINE_BYTES, .registers = true },
};

static const struct sun_kind tcx_kind = {
	.name = "Sun TCX",
	.type = FBTYPE_TCXCOLOR,
	.accel = FB_ACCEL_SUN_TCX,
	.regions = tcx_regions,
	.nr_regions = ARRAY_SIZE(tcx_regions) - S24_ONLY_REGIONS,
	.ops = &tcx_ops,
	.interrupt = tcx_interrupt,
	.video_is_on = tcx_video_is_on,
};

static const struct sun_kind s24_kind = {
	.name = "Sun S24",
	.type = FBTYPE_TCXCOLOR,
	.accel = FB_ACCEL_SUN_TCX,
	.true_color = true,
	.regions = tcx_regions,
	.nr_regions = ARRAY_SIZE(tcx_regions),
	.ops = &s24_ops,
	.interrupt = tcx_interrupt,
	.video_is_on = tcx_video_is_on,
};

/* Which chip it is, is not certain, and in QEMU a read of any port steps through the palette. */
static const struct ramdac_io_layout tcx_layout = {
	.stride = 4,
	.width = 4,
	.shift = 24,
	.big_endian = true,
	.write_only = true,
};

static const struct sun_kind *tcx_find_kind(struct platform_device *pdev)
{
	if (device_property_present(&pdev->dev, "tcx-8-bit") ||
	    !tcx_has_entry(pdev->resource, TCX_REG_WORDS) ||
	    !tcx_has_entry(pdev->resource, TCX_REG_RAW_WORDS))
		return &tcx_kind;
	return &s24_kind;
}

/* The 8-bit board's firmware gives lengths that end before the registers do. */
static int tcx_map(struct tcx *tcx)
{
	struct sun_board *sun = &tcx->sun;
	void __iomem *dac = ramdac_sun_map_entry(sun, TCX_REG_DAC, 0, 4 * tcx_layout.stride);

	tcx->thc = ramdac_sun_map_entry(sun, TCX_REG_THC, 0, SZ_4K);
	if (!dac || !tcx->thc)
		return -ENOMEM;
	return ramdac_sun_map_vram(sun, 1) ?:
	       ramdac_io_bus_init(&sun->io, dac, &tcx_layout, TCX_CYCLE_NS);
}

static int tcx_probe(struct platform_device *pdev)
{
	struct tcx *tcx = devm_kzalloc(&pdev->dev, sizeof(*tcx), GFP_KERNEL);
	int err;

	if (!tcx)
		return -ENOMEM;
	if (!platform_get_resource(pdev, IORESOURCE_MEM, TCX_NR_REGS - 1))
		return dev_err_probe(&pdev->dev, -ENODEV, "firmware gives too few addresses\n");

	err = ramdac_sun_init(&tcx->sun, pdev, tcx_find_kind(pdev), frontend);
	err = err ?: tcx_map(tcx);
	err = err ?: tcx_engine_init(tcx);
	if (!err && tcx_is_s24(tcx))
		err = s24_init(tcx);
	if (err)
		return err;

	strscpy(tcx->sun.id, tcx_is_s24(tcx) ? "TCX24" : "TCX8", sizeof(tcx->sun.id));
	/* Sync is taken to be running, and the register's other settings stay as firmware's. */
	tcx->misc = ioread32be(tcx->thc + THC_MISC) &
		    ~(THC_STOP_VSYNC | THC_STOP_HSYNC | THC_INTERRUPT | THC_PENDING);
	ramdac_sun_use_firmware_mode(&tcx->sun, &tcx->mode);
	/* QEMU lists the interrupt and never raises it. */
	tcx->sun.board.vblank_may_fail = true;
	return ramdac_sun_register(&tcx->sun);
}

static void tcx_shutdown(struct platform_device *pdev)
{
	struct sun_board *sun = platform_get_drvdata(pdev);

	s24_leave_true_color(to_tcx(&sun->board));
}

static const struct of_device_id tcx_nodes[] = {
	{ .name = "SUNW,tcx" },
	{ }
};
MODULE_DEVICE_TABLE(of, tcx_nodes);

static struct platform_driver tcx_driver = {
	.driver = {
		.name = "ramdac-tcx",
		.of_match_table = tcx_nodes,
	},
	.probe = tcx_probe,
	.shutdown = tcx_shutdown,
};
module_driver(tcx_driver, sun_register_driver, platform_driver_unregister);

RAMDAC_IMPORT_NS("RAMDAC_INTERNAL");
MODULE_RAMDAC_FRONTENDS();
MODULE_DESCRIPTION("Sun TCX and S24 frame buffers");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
