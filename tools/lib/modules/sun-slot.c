// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SBus slot of plain memory, with a 640x480 board in it, so that the Sun drivers
 * can run under x86's checkers. Its debugfs file is the slot.
 */
#include <linux/debugfs.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sizes.h>

static char *driver = "ramdac-cgthree";
module_param(driver, charp, 0444);
MODULE_PARM_DESC(driver, "ramdac-cgthree or ramdac-cgsix");

/* tools/vm/run keeps this from the debug kernel. */
static const struct resource slot = DEFINE_RES_MEM(SZ_512M, SZ_16M);

static const struct property_entry properties[] = {
	PROPERTY_ENTRY_U32("width", 640),
	PROPERTY_ENTRY_U32("height", 480),
	{ }
};

static struct debugfs_blob_wrapper contents;
static struct platform_device *pdev;
static struct dentry *file;
static void __iomem *base;

static int __init sun_slot_init(void)
{
	base = ioremap(slot.start, resource_size(&slot));
	if (!base)
		return -ENOMEM;
	memset_io(base, 0, resource_size(&slot));

	pdev = platform_device_register_full(&(struct platform_device_info){
		.name = driver,
		.id = PLATFORM_DEVID_NONE,
		.res = &slot,
		.num_res = 1,
		.properties = properties,
	});
	if (IS_ERR(pdev)) {
		iounmap(base);
		return PTR_ERR(pdev);
	}

	contents.data = (void __force *)base;
	contents.size = resource_size(&slot);
	file = debugfs_create_blob("sun-slot", 0600, NULL, &contents);
	return 0;
}
module_init(sun_slot_init);

static void __exit sun_slot_exit(void)
{
	debugfs_remove(file);
	platform_device_unregister(pdev);
	iounmap(base);
}
module_exit(sun_slot_exit);

MODULE_DESCRIPTION("A Sun frame buffer of plain memory, for tests");
MODULE_LICENSE("GPL");
