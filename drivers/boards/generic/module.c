// SPDX-License-Identifier: GPL-2.0-only
/* The generic board's driver and its module parameters. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/security.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <ramdac/version.h>

#include "generic.h"

static char *frontend;
module_param(frontend, charp, 0444);
MODULE_PARM_DESC(frontend, "Front end: fbdev (default), drm or none");

static struct generic_setting settings[128];
static unsigned int nr_settings;
static struct platform_device *described;

/*
 * A module's arguments may be freed before its init function runs. Built in, this
 * runs before there is memory to allocate, and the command line lasts.
 */
static int note_setting(const char *value, const struct kernel_param *param)
{
	const char *dot = strchr(param->name, '.');

	if (nr_settings == ARRAY_SIZE(settings))
		return -ENOSPC;
	if (IS_MODULE(CONFIG_RAMDAC_GENERIC) && value) {
		value = kstrdup(value, GFP_KERNEL);
		if (!value)
			return -ENOMEM;
	}

	settings[nr_settings].name = dot ? dot + 1 : param->name;
	settings[nr_settings++].value = value;
	return 0;
}

/* Called for each parameter when the module goes, or fails to load. */
static void forget_settings(void *unused)
{
	while (nr_settings)
		kfree(settings[--nr_settings].value);
}

static const struct kernel_param_ops setting_ops = {
	.flags = KERNEL_PARAM_OPS_FL_NOARG,
	.set = note_setting,
	.free = forget_settings,
};

#define SETTING(name) module_param_cb(name, &setting_ops, NULL, 0)

SETTING(dac);
MODULE_PARM_DESC(dac, "The chip's ports: [io:]ADDRESS:SIZE");
SETTING(vram);
MODULE_PARM_DESC(vram, "The frame buffer: ADDRESS:SIZE");
SETTING(control);
MODULE_PARM_DESC(control, "The board's own registers: [io:]ADDRESS:SIZE");
SETTING(overlay);
MODULE_PARM_DESC(overlay, "Overlay memory: ADDRESS:SIZE");
SETTING(irq);
MODULE_PARM_DESC(irq, "The vertical blanking interrupt");

#define RAMDAC_SETTING(name, ...) RAMDAC_DECLARE(SETTING(name);)
#include <ramdac/setting-list.h>
#include "settings-list.h"

#define RAMDAC_SETTING(name, help, ...) RAMDAC_DECLARE(MODULE_PARM_DESC(name, help);)
#include <ramdac/setting-list.h>
#include "settings-list.h"

#define MODE_SEQUENCE(n) RAMDAC_DECLARE(SETTING(mode##n##_sequence); \
	MODULE_PARM_DESC(mode##n##_sequence, "Writes that select mode" #n);)
MODE_SEQUENCE(0) MODE_SEQUENCE(1) MODE_SEQUENCE(2) MODE_SEQUENCE(3)
MODE_SEQUENCE(4) MODE_SEQUENCE(5) MODE_SEQUENCE(6) MODE_SEQUENCE(7)

static int generic_platform_probe(struct platform_device *pdev)
{
	/* Through driver_override, this can be offered another's device and data. */
	struct generic_parameters *given =
		strcmp(pdev->name, GENERIC_NAME) ? NULL : dev_get_platdata(&pdev->dev);
	int ret = generic_probe(pdev, given, frontend);

	if (given)
		given->result = ret;
	return ret;
}

static const struct of_device_id generic_of_match[] = {
	{ .compatible = "brooktree,ramdac-board" },
	{ }
};
MODULE_DEVICE_TABLE(of, generic_of_match);

static struct platform_driver generic_driver = {
	.probe = generic_platform_probe,
	.driver = {
		.name = GENERIC_NAME,
		.of_match_table = generic_of_match,
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
};

static int __init generic_init(void)
{
	int ret = ramdac_check_frontend(NULL, frontend);

	/* The parameters can aim writes at any address. */
	if (!ret && nr_settings)
		ret = security_locked_down(LOCKDOWN_MODULE_PARAMETERS);
	if (!ret)
		ret = platform_driver_register(&generic_driver);
	if (ret || !nr_settings)
		return ret;

	described = generic_create(settings, nr_settings);
	if (IS_ERR(described))
		platform_driver_unregister(&generic_driver);
	return PTR_ERR_OR_ZERO(described);
}
module_init(generic_init);

static void __exit generic_exit(void)
{
	platform_device_unregister(described);
	platform_driver_unregister(&generic_driver);
}
module_exit(generic_exit);

MODULE_RAMDAC_FRONTENDS();
MODULE_DESCRIPTION("RAMDAC display board described by device tree or module parameters");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
