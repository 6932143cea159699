// SPDX-License-Identifier: GPL-2.0-only
/* From a firmware node to a registered board. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/sizes.h>

#include <ramdac/version.h>

#include "sbus.h"
#include "sun.h"

#define SUN_MAX_LINE	2048
#define SUN_MAX_FRAME	SZ_4M
/* Past any board's: the fastest of Sun's modes runs at 216 MHz. */
#define SUN_MAX_CLOCK_HZ 300000000

struct sun_mapping {
	struct resource *slot;
	void __iomem *base;
	u32 size;
};

/**
 * ramdac_sun_init() - describe a board as far as its firmware node does
 * @sun: the board, zeroed
 * @pdev: its device
 * @kind: what kind it is
 * @frontend: the name of the front end to use
 *
 * Touches no hardware.
 *
 * Return: 0, or a negative errno.
 */
int ramdac_sun_init(struct sun_board *sun, struct platform_device *pdev,
		    const struct sun_kind *kind, const char *frontend)
{
	struct device *dev = &pdev->dev;

	if (!pdev->num_resources)
		return dev_err_probe(dev, -ENODEV, "firmware gives no address\n");

	spin_lock_init(&sun->lock);
	sun->kind = kind;
	sun->slot = &pdev->resource[0];
	sun->ops = *kind->ops;
	sun->is_sbusfpga = device_property_match_string(dev, "model", "RDOL,sbusfpga") >= 0;
	if (device_property_read_u32(dev, "width", &sun->width))
		sun->width = 1152;
	if (device_property_read_u32(dev, "height", &sun->height))
		sun->height = 900;

	sun->legacy = (struct ramdac_legacy){
		.id = sun->id,
		.accel = kind->accel,
		.memory_start = sun->slot->start,
		.ioctl = ramdac_sun_ioctl,
		.mmap = ramdac_sun_mmap,
		.vram_pfn = slot_page_frame(sun->slot, kind->vram_offset),
	};
	sun->board = (struct ramdac_board){
		.dev = dev,
		.name = kind->name,
		.frontend = frontend,
		.ops = &sun->ops,
		.chip = &ramdac_bt458,
		.bus = &sun->io.bus,
		.wiring.mux_ratios = RAMDAC_MUX(4),
		.legacy = &sun->legacy,
	};
	platform_set_drvdata(pdev, sun);
	return ramdac_may_take_display(dev, frontend);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_sun_init);

static void sun_unmap(struct device *dev, void *data)
{
	struct sun_mapping *mapping = data;

	slot_iounmap(mapping->slot, mapping->base, mapping->size);
}

/**
 * ramdac_sun_map_entry() - map a part of the slot until the driver is unbound
 * @sun: the board
 * @entry: which of firmware's addresses the part lies at
 * @offset: where it starts from there
 * @size: its size
 *
 * Return: the mapping, or NULL.
 */
void __iomem *ramdac_sun_map_entry(struct sun_board *sun, unsigned int entry, u32 offset, u32 size)
{
	struct sun_mapping *mapping = devres_alloc(sun_unmap, sizeof(*mapping), GFP_KERNEL);

	if (!mapping)
		return NULL;
	mapping->slot = &sun->slot[entry];
	mapping->size = size;
	mapping->base = slot_ioremap(mapping->slot, offset, size);
	if (!mapping->base) {
		devres_free(mapping);
		return NULL;
	}
	devres_add(sun->board.dev, mapping);
	return mapping->base;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_sun_map_entry);

/**
 * ramdac_sun_map_vram() - check the geometry and map as much VRAM as it needs
 * @sun: the board, with its final width and height
 * @frames: how many frames VRAM holds
 *
 * Return: 0, or a negative errno.
 */
int ramdac_sun_map_vram(struct sun_board *sun, unsigned int frames)
{
	struct ramdac_board *board = &sun->board;
	void __iomem *vram;

	if (device_property_read_u32(board->dev, "linebytes", &board->pitch))
		board->pitch = sun->width;
	if (!sun->width || !sun->height || board->pitch < sun->width ||
	    board->pitch > SUN_MAX_LINE || sun->height > SUN_MAX_FRAME / board->pitch)
		return dev_err_probe(board->dev, -EINVAL,
				     "impossible width, height or linebytes: %u, %u, %u\n",
				     sun->width, sun->height, board->pitch);

	board->vram_size = PAGE_ALIGN(board->pitch * sun->height) * frames;
	board->vram_phys = sun->slot->start + sun->kind->vram_offset;
	vram = ramdac_sun_map(sun, sun->kind->vram_offset, board->vram_size);
	if (!vram)
		return -ENOMEM;
	iosys_map_set_vaddr_iomem(&board->vram, vram);
	return 0;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_sun_map_vram);

/**
 * ramdac_sun_nominal_timing() - describe a mode of which firmware gives only the size
 * @sun: the board
 * @timing: receives the blanking and the 66 Hz of Sun's usual mode
 *
 * The figures are reported and time the core's waits, but reach no register.
 */
void ramdac_sun_nominal_timing(const struct sun_board *sun, struct videomode *timing)
{
	*timing = (struct videomode)SUN_TIMING(0, sun->width, 40, 128, 208, sun->height, 2, 4, 31);
	timing->pixelclock = ramdac_htotal(timing) * ramdac_vtotal(timing) * 66;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_sun_nominal_timing);

/* Older boot ROMs publish no timings. */
static void read_timing(const struct sun_board *sun, struct videomode *timing)
{
	struct device *dev = sun->board.dev;
	u32 clock;

	timing->hactive = sun->width;
	timing->vactive = sun->height;
	if (device_property_read_u32(dev, "pixfreq", &clock) ||
	    device_property_read_u32(dev, "hfporch", &timing->hfront_porch) ||
	    device_property_read_u32(dev, "hsync", &timing->hsync_len) ||
	    device_property_read_u32(dev, "hbporch", &timing->hback_porch) ||
	    device_property_read_u32(dev, "vfporch", &timing->vfront_porch) ||
	    device_property_read_u32(dev, "vsync", &timing->vsync_len) ||
	    device_property_read_u32(dev, "vbporch", &timing->vback_porch) ||
	    clock > SUN_MAX_CLOCK_HZ)
		ramdac_sun_nominal_timing(sun, timing);
	else
		timing->pixelclock = clock;
}

/**
 * ramdac_sun_use_firmware_mode() - make the mode that firmware has set the board's only one
 * @sun: the board
 * @mode: room for the mode, which lasts as long
 *
 * The chip may be a faster relative of the Bt458. It is therefore not detected, and firmware's
 * clock is taken to be within its grade.
 */
void ramdac_sun_use_firmware_mode(struct sun_board *sun, struct ramdac_board_mode *mode)
{
	struct videomode nominal;

	read_timing(sun, &mode->timing);
	ramdac_sun_nominal_timing(sun, &nominal);
	sun->board.modes = mode;
	sun->board.nr_modes = 1;
	sun->board.wiring.look_alike = true;
	sun->board.wiring.grade_hz = max(nominal.pixelclock, mode->timing.pixelclock);
	sun->published = &mode->timing;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_sun_use_firmware_mode);

/**
 * ramdac_sun_register() - take the interrupt and hand the board to the core
 * @sun: the board, described in full
 *
 * Return: 0, or a negative errno.
 */
int ramdac_sun_register(struct sun_board *sun)
{
	struct device *dev = sun->board.dev;
	int irq = sun->is_sbusfpga ? 0 : platform_get_irq_optional(to_platform_device(dev), 0);
	const char *refusal;
	int err;

	if (irq <= 0)
		sun->ops.enable_vblank = NULL;
	sun->dac = devm_ramdac_alloc(&sun->board);
	if (IS_ERR(sun->dac))
		return PTR_ERR(sun->dac);

	/* The picture is running whatever the figures say, and a console is worth more. */
	if (sun->published && ramdac_check_listed(sun->dac, 0, &refusal)) {
		dev_warn(dev, "assuming 66 Hz; by firmware's timing, %s\n", refusal);
		ramdac_sun_nominal_timing(sun, sun->published);
	}

	err = ramdac_check_any_listed(sun->dac);
	if (err)
		return err;

	/* Firmware, or a program that had the registers, may have left it on. */
	sun->kind->ops->enable_vblank(&sun->board, false);
	if (irq > 0) {
		err = devm_ramdac_request_irq(sun->dac, irq, sun->kind->interrupt, IRQF_SHARED,
					      dev_driver_string(dev), sun);
		if (err)
			return err;
	}
	return devm_ramdac_register(sun->dac);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_sun_register);

MODULE_DESCRIPTION("Ioctls and mappings of Sun SBus frame buffers with Brooktree RAMDACs");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
