// SPDX-License-Identifier: GPL-2.0-only
/* Sun cgthree: a Bt458, a timing generator and 1 MiB of VRAM on SBus. */

#include <linux/bitfield.h>
#include <linux/io.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include <ramdac/chip.h>
#include <ramdac/version.h>

#include "abi.h"
#include "sun.h"

#define CG3_REGS		0x400000
#define CG3_REGS_SIZE		0x20

#define CG3_CONTROL		0x10
#define  CG3_CONTROL_INTERRUPT	BIT(7)
#define  CG3_CONTROL_VIDEO	BIT(6)
#define  CG3_CONTROL_TIMING	BIT(5)
#define  CG3_CONTROL_CLOCK	GENMASK(3, 0)	/* oscillator and divisor */
#define CG3_STATUS		0x11
#define  CG3_STATUS_PENDING	BIT(7)
#define  CG3_STATUS_SENSE	GENMASK(6, 4)
#define  CG3_STATUS_TYPE	GENMASK(3, 0)
#define  CG3_TYPE_COLOR		1
#define CG3_TIMING		0x14
#define CG3_TIMING_SIZE		12

/* Not measured: four DAC cycles behind one SBus write, with room to spare. */
#define CG3_CYCLE_NS		1000

/**
 * struct cg3_raster - a mode that this driver can load
 * @timing: what the monitor gets
 * @clock: the clock bits of the control register
 * @counts: the timing generator's registers
 */
struct cg3_raster {
	struct videomode timing;
	u8 clock;
	u8 counts[CG3_TIMING_SIZE];
};

static const struct cg3_raster cg3_66hz = {
	.timing = SUN_TIMING(92940000, 1152, 40, 128, 184, 900, 2, 4, 31),
	.clock = 0x0,
	.counts = { 0xbb, 0x2b, 0x04, 0x14, 0xae, 0x03, 0xa8, 0x24, 0x01, 0x05, 0xff, 0x01 },
};

static const struct cg3_raster cg3_76hz = {
	.timing = SUN_TIMING(105561000, 1152, 32, 96, 192, 900, 2, 8, 33),
	.clock = 0x4,
	.counts = { 0xb7, 0x27, 0x03, 0x0f, 0xae, 0x03, 0xae, 0x2a, 0x01, 0x09, 0xff, 0x01 },
};

/* The panel of RDI's laptops. Its clock is not known; this one would give 60 Hz. */
static const struct cg3_raster cg3_panel = {
	.timing = SUN_TIMING(30483000, 640, 72, 64, 128, 480, 7, 6, 69),
	.clock = 0x2,
	.counts = { 0x70, 0x20, 0x08, 0x10, 0x06, 0x02, 0x31, 0x51, 0x06, 0x0c, 0xff, 0x01 },
};

/**
 * struct cgthree - one board
 * @sun: the common part
 * @regs: the DAC's ports and the board's registers
 * @modes: the modes on offer
 * @rasters: how to load each; NULL for a mode that only firmware knows
 * @inherited: the one that firmware loaded, until another is
 * @control: the control register with video and sync on and the interrupt off
 * @power: how much of that is allowed out
 * @vblank: the interrupt is wanted
 */
struct cgthree {
	struct sun_board sun;
	void __iomem *regs;
	struct ramdac_board_mode modes[2];
	const struct cg3_raster *rasters[2];
	const struct cg3_raster *inherited;
	u8 control;
	enum ramdac_power power;
	bool vblank;
};

static char *frontend = RAMDAC_DEFAULT_FRONTEND;
module_param(frontend, charp, 0444);
MODULE_PARM_DESC(frontend, "fbdev (the default, if it is built), drm or none");

static struct ramdac_monitor_limits monitor;
MODULE_RAMDAC_MONITOR(monitor);

static struct cgthree *to_cg3(struct ramdac_board *board)
{
	return container_of(board, struct cgthree, sun.board);
}

static void cg3_write_control(struct cgthree *cg3, bool interrupt)
{
	u8 control = cg3->control;

	lockdep_assert_held(&cg3->sun.lock);
	if (cg3->power != RAMDAC_POWER_ON)
		control &= ~CG3_CONTROL_VIDEO;
	if (cg3->power == RAMDAC_POWER_OFF)
		control &= ~CG3_CONTROL_TIMING;
	if (interrupt)
		control |= CG3_CONTROL_INTERRUPT;
	iowrite8(control, cg3->regs + CG3_CONTROL);
}

/* Accounts differ on whether disabling it or writing the status dismisses it, so do both. */
static void cg3_rearm_interrupt(struct cgthree *cg3)
{
	cg3_write_control(cg3, false);
	iowrite8(0, cg3->regs + CG3_STATUS);
	if (cg3->vblank)
		cg3_write_control(cg3, true);
}

static void cg3_set_mode(struct ramdac_board *board, const struct ramdac_setup *setup)
{
	struct cgthree *cg3 = to_cg3(board);
	const struct cg3_raster *raster = cg3->rasters[setup->listed];

	guard(spinlock_irqsave)(&cg3->sun.lock);
	cg3->power = RAMDAC_POWER_BLANK;
	if (raster != cg3->inherited) {
		/* The monitor must not see a raster made of two modes. */
		iowrite8(cg3->control & CG3_CONTROL_CLOCK, cg3->regs + CG3_CONTROL);
		for (int i = 0; i < CG3_TIMING_SIZE; i++)
			iowrite8(raster->counts[i], cg3->regs + CG3_TIMING + i);
		cg3->control = CG3_CONTROL_VIDEO | CG3_CONTROL_TIMING | raster->clock;
		cg3->inherited = NULL;
	}
	cg3_write_control(cg3, cg3->vblank);
}

static void cg3_set_power(struct ramdac_board *board, enum ramdac_power power)
{
	struct cgthree *cg3 = to_cg3(board);

	guard(spinlock_irqsave)(&cg3->sun.lock);
	cg3->power = power;
	cg3_write_control(cg3, cg3->vblank);
}

static void cg3_enable_vblank(struct ramdac_board *board, bool enable)
{
	struct cgthree *cg3 = to_cg3(board);

	guard(spinlock_irqsave)(&cg3->sun.lock);
	cg3->vblank = enable;
	cg3_rearm_interrupt(cg3);
}

static irqreturn_t cg3_interrupt(int irq, void *data)
{
	struct cgthree *cg3 = container_of(data, struct cgthree, sun);

	scoped_guard(spinlock_irqsave, &cg3->sun.lock) {
		if (!cg3->vblank || !(ioread8(cg3->regs + CG3_STATUS) & CG3_STATUS_PENDING))
			return IRQ_NONE;
		cg3_rearm_interrupt(cg3);
	}
	ramdac_handle_vblank(cg3->sun.dac);
	return IRQ_HANDLED;
}

static bool cg3_video_is_on(struct sun_board *sun)
{
	return ioread8(to_cg3(&sun->board)->regs + CG3_CONTROL) & CG3_CONTROL_VIDEO;
}

static const struct ramdac_board_ops cg3_ops = {
	.set_mode = cg3_set_mode,
	.set_power = cg3_set_power,
	.enable_vblank = cg3_enable_vblank,
};

static const struct sun_region cg3_regions[] = {
	{ CG3_MMAP_OFFSET, SUN_VRAM },
};

static const struct sun_kind cg3_kind = {
	.name = "Sun cgthree",
	.type = FBTYPE_SUN3COLOR,
	.accel = FB_ACCEL_SUN_CGTHREE,
	.vram_offset = SUN_VRAM,
	.regions = cg3_regions,
	.nr_regions = ARRAY_SIZE(cg3_regions),
	.ops = &cg3_ops,
	.interrupt = cg3_interrupt,
	.video_is_on = cg3_video_is_on,
};

/*
 * How a read is split into DAC cycles is not known well enough to rely on. Sun's board takes
 * an index from the last byte of a word, and MiSTer's imitation from the first.
 */
static const struct ramdac_io_layout cg3_layout = {
	.stride = 4,
	.width = 4,
	.big_endian = true,
	.packed = true,
	.write_only = true,
	.every_lane = true,
};

/* An RDI laptop names its size in a string that begins like "640x480-". */
static void cg3_read_panel_size(struct sun_board *sun)
{
	struct device *dev = sun->board.dev;
	const char *params;
	u32 width, height;
	char dash;

	if (!device_property_read_string(dev, "params", &params) &&
	    sscanf(params, "%ux%u%c", &width, &height, &dash) == 3 && dash == '-' &&
	    width && height) {
		sun->width = width;
		sun->height = height;
	} else if (!device_property_present(dev, "width")) {
		sun->width = cg3_panel.timing.hactive;
		sun->height = cg3_panel.timing.vactive;
	}
}

static bool cg3_has_size(const struct cgthree *cg3, const struct cg3_raster *raster)
{
	return cg3->sun.width == raster->timing.hactive &&
	       cg3->sun.height == raster->timing.vactive;
}

/* Returns the raster that firmware left running, the one to load if it left none, or NULL. */
static const struct cg3_raster *cg3_first_raster(struct cgthree *cg3, bool panel, bool running)
{
	u8 status = ioread8(cg3->regs + CG3_STATUS), clock = cg3->control & CG3_CONTROL_CLOCK;
	u8 sense = FIELD_GET(CG3_STATUS_SENSE, status);

	if (panel)
		return !running && cg3_has_size(cg3, &cg3_panel) ? &cg3_panel : NULL;
	if (!cg3_has_size(cg3, &cg3_66hz) || cg3->sun.is_sbusfpga)
		return NULL;
	if (running && clock == cg3_66hz.clock)
		return &cg3_66hz;
	if (running)
		return clock == cg3_76hz.clock ? &cg3_76hz : NULL;
	if (FIELD_GET(CG3_STATUS_TYPE, status) != CG3_TYPE_COLOR)
		return ERR_PTR(dev_err_probe(cg3->sun.board.dev, -ENODEV,
					     "not a color board (status %#04x)\n", status));
	return sense == 4 || sense == 6 ? &cg3_76hz : &cg3_66hz;
}

static int cg3_list_modes(struct cgthree *cg3, bool panel)
{
	struct ramdac_board *board = &cg3->sun.board;
	u8 control = ioread8(cg3->regs + CG3_CONTROL);
	bool running = (control & CG3_CONTROL_TIMING) &&
		       device_property_present(board->dev, "width");
	const struct cg3_raster *first;

	cg3->control = CG3_CONTROL_VIDEO | (control & (CG3_CONTROL_TIMING | CG3_CONTROL_CLOCK));
	cg3->power = control & CG3_CONTROL_VIDEO ? RAMDAC_POWER_ON : RAMDAC_POWER_BLANK;
	first = cg3_first_raster(cg3, panel, running);
	if (IS_ERR(first))
		return PTR_ERR(first);

	board->modes = cg3->modes;
	board->nr_modes = 1;
	if (!first) {
		ramdac_sun_nominal_timing(&cg3->sun, &cg3->modes[0].timing);
		/* A guess at the clock must not cost the console. */
		if (cg3->modes[0].timing.pixelclock > board->chip->caps.max_clock_hz)
			board->wiring.grade_hz = cg3->modes[0].timing.pixelclock;
		return 0;
	}
	board->monitor = monitor;
	cg3->inherited = running ? first : NULL;
	cg3->rasters[0] = first;
	if (!panel)
		cg3->rasters[board->nr_modes++] = first == &cg3_66hz ? &cg3_76hz : &cg3_66hz;
	for (unsigned int i = 0; i < board->nr_modes; i++)
		cg3->modes[i].timing = cg3->rasters[i]->timing;
	return 0;
}

static int cg3_probe(struct platform_device *pdev)
{
	struct cgthree *cg3 = devm_kzalloc(&pdev->dev, sizeof(*cg3), GFP_KERNEL);
	const char *node = fwnode_get_name(dev_fwnode(&pdev->dev)) ?: "cgthree";
	struct sun_board *sun;
	bool panel;
	int err;

	if (!cg3)
		return -ENOMEM;
	sun = &cg3->sun;
	err = ramdac_sun_init(sun, pdev, &cg3_kind, frontend);
	if (err)
		return err;

	snprintf(sun->id, sizeof(sun->id), "%.*s", (int)strcspn(node, "@"), node);
	panel = !strcmp(sun->id, "cgRDI");
	if (panel)
		cg3_read_panel_size(sun);

	cg3->regs = ramdac_sun_map(sun, CG3_REGS, CG3_REGS_SIZE);
	if (!cg3->regs)
		return -ENOMEM;
	return ramdac_sun_map_vram(sun, 1) ?:
	       ramdac_io_bus_init(&sun->io, cg3->regs, &cg3_layout, CG3_CYCLE_NS) ?:
	       cg3_list_modes(cg3, panel) ?:
	       ramdac_sun_register(sun);
}

static const struct of_device_id cg3_nodes[] = {
	{ .name = "cgthree" },
	{ .name = "cgRDI" },
	{ }
};
MODULE_DEVICE_TABLE(of, cg3_nodes);

static struct platform_driver cg3_driver = {
	.driver = {
		.name = "ramdac-cgthree",
		.of_match_table = cg3_nodes,
	},
	.probe = cg3_probe,
};
module_driver(cg3_driver, sun_register_driver, platform_driver_unregister);

RAMDAC_IMPORT_NS("RAMDAC_INTERNAL");
MODULE_RAMDAC_FRONTENDS();
MODULE_DESCRIPTION("Sun cgthree frame buffer");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
