// SPDX-License-Identifier: GPL-2.0-only
/* The module, and the board that its parameters describe. */
#include <linux/err.h>
#include <linux/module.h>
#include <linux/moduleparam.h>
#include <linux/platform_device.h>

#include <ramdac/version.h>

#include "hardware.h"

static struct emu_draft draft;
/* A kernel with this built in must not grow a display that nobody asked for. */
static bool board_wanted = IS_MODULE(CONFIG_RAMDAC_EMU);
static struct ramdac_emu *board;

static int param_set(const char *text, const struct kernel_param *param)
{
	enum emu_setting id = (uintptr_t)param->arg;

	if (id == EMU_SETTING_chip) {
		board_wanted = !text || !sysfs_streq(text, "none");
		if (!board_wanted)
			return 0;
	}

	return emu_draft_set(&draft, id, text);
}

static int param_get(char *text, const struct kernel_param *param)
{
	enum emu_setting id = (uintptr_t)param->arg;

	if (id == EMU_SETTING_chip && !board_wanted)
		return scnprintf(text, RAMDAC_VALUE_SIZE, "none\n");

	return emu_draft_show(&draft, id, text);
}

static const struct kernel_param_ops param_ops = {
	.flags = KERNEL_PARAM_OPS_FL_NOARG,
	.set = param_set,
	.get = param_get,
};

#define RAMDAC_SETTING(name, ...) \
	RAMDAC_DECLARE(module_param_cb(name, &param_ops, (void *)EMU_SETTING_##name, 0444);)
#include "settings-list.h"

#define RAMDAC_SETTING(name, help, ...) RAMDAC_DECLARE(MODULE_PARM_DESC(name, help);)
#include "settings-list.h"

static int __init emu_init(void)
{
	int err = platform_driver_register(&emu_driver);

	if (err)
		return err;

	if (board_wanted) {
		board = emu_draft_build(&draft);
		err = PTR_ERR_OR_ZERO(board);
		if (err)
			goto unregister;
	}

	err = emu_configfs_register();
	if (!err)
		return 0;

	ramdac_emu_destroy(board);
unregister:
	platform_driver_unregister(&emu_driver);

	return err;
}
module_init(emu_init);

static void __exit emu_exit(void)
{
	emu_configfs_unregister();
	ramdac_emu_destroy(board);
	platform_driver_unregister(&emu_driver);
}
module_exit(emu_exit);

MODULE_DESCRIPTION("Emulated graphics board with a Brooktree RAMDAC");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
