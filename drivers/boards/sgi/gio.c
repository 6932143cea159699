// SPDX-License-Identifier: GPL-2.0-only
/* The Newport on the GIO bus of an Indy or an Indigo2. */

#include <linux/io.h>
#include <linux/module.h>
#include <linux/sizes.h>

#include <asm/gio_device.h>
#include <asm/sgi/ip22.h>

#include "../rival.h"
#include "newport.h"

#define GIO_ID_NEWPORT	0x7e
#define GIO_ID_END	0xff
#define SLOT_REX3	0xf0000
#define REX3_SIZE	SZ_64K
#define MAX_CURSOR_DX	21

static char *frontend;
module_param(frontend, charp, 0444);
MODULE_PARM_DESC(frontend, "Front end: fbdev (default), drm or none");

static int cursor_dx;
module_param(cursor_dx, int, 0444);
MODULE_PARM_DESC(cursor_dx, "Pixels to add to the cursor position, from -21 to 21");

static bool vblank_irq = true;
module_param(vblank_irq, bool, 0444);
MODULE_PARM_DESC(vblank_irq, "Use the vertical blanking interrupt (default), and not only a timer");

struct newport_slot {
	struct ramdac_access access;
	void __iomem *rex3;
};

/* Board and CPU are both big-endian, and readl() would swap. */
static u32 slot_read(struct ramdac_access *access, u32 offset, unsigned int size)
{
	void __iomem *reg = container_of(access, struct newport_slot, access)->rex3 + offset;

	if (size == 4)
		return __raw_readl(reg);
	return size == 2 ? __raw_readw(reg) : __raw_readb(reg);
}

static void slot_write(struct ramdac_access *access, u32 offset, unsigned int size, u32 value)
{
	void __iomem *reg = container_of(access, struct newport_slot, access)->rex3 + offset;

	if (size == 4)
		__raw_writel(value, reg);
	else if (size == 2)
		__raw_writew(value, reg);
	else
		__raw_writeb(value, reg);
}

static int newport_gio_probe(struct gio_device *gio, const struct gio_device_id *id)
{
	struct resource rex3 = DEFINE_RES_MEM(gio->resource.start + SLOT_REX3, REX3_SIZE);
	struct device *dev = &gio->dev;
	struct newport_slot *slot;

	slot = devm_kzalloc(dev, sizeof(*slot), GFP_KERNEL);
	if (!slot)
		return -ENOMEM;
	slot->access = (struct ramdac_access){ slot_read, slot_write };
	slot->rex3 = devm_ioremap_resource(dev, &rex3);
	if (IS_ERR(slot->rex3))
		return PTR_ERR(slot->rex3);

	/* The device's own interrupt is not the retrace's. */
	return PTR_ERR_OR_ZERO(newport_probe(dev, &slot->access, vblank_irq ? SGI_GIO_2_IRQ : 0,
					     frontend, cursor_dx));
}

static const struct gio_device_id newport_ids[] = {
	{ GIO_ID_NEWPORT },
	{ GIO_ID_END }
};
MODULE_ALIAS("gio:7e");

static struct gio_driver newport_driver = {
	.name = "ramdac-newport",
	.owner = THIS_MODULE,
	.id_table = newport_ids,
	.probe = newport_gio_probe,
};

static int __init newport_init(void)
{
	int err;

	if (cursor_dx < -MAX_CURSOR_DX || cursor_dx > MAX_CURSOR_DX) {
		pr_err("%s: cursor_dx must be from %d to %d\n", newport_driver.name,
		       -MAX_CURSOR_DX, MAX_CURSOR_DX);
		return -EINVAL;
	}
	err = ramdac_check_frontend(NULL, frontend) ?: gio_register_driver(&newport_driver);
	if (!err)
		ramdac_report_rivals(&newport_driver.driver);
	return err;
}
module_init(newport_init);

static void __exit newport_exit(void)
{
	gio_unregister_driver(&newport_driver);
}
module_exit(newport_exit);
