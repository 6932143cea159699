// SPDX-License-Identifier: GPL-2.0-only
/* Boards made through configfs: a directory each, with a file for every setting. */
#include <linux/configfs.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "hardware.h"

struct emu_item {
	struct config_item item;
	struct mutex lock; /* guards what follows */
	struct emu_draft draft;
	struct ramdac_emu *emu;
};

static struct emu_item *to_emu_item(struct config_item *item)
{
	return container_of(item, struct emu_item, item);
}

static ssize_t setting_show(struct config_item *item, enum emu_setting id, char *page)
{
	struct emu_item *board = to_emu_item(item);

	guard(mutex)(&board->lock);

	return emu_draft_show(&board->draft, id, page);
}

static ssize_t setting_store(struct config_item *item, enum emu_setting id, const char *page,
			     size_t size)
{
	struct emu_item *board = to_emu_item(item);
	int err;

	guard(mutex)(&board->lock);
	err = board->emu ? -EBUSY : emu_draft_set(&board->draft, id, page);

	return err ? err : size;
}

/* configfs does not tell a handler which attribute it serves, so each needs its own. */
#define RAMDAC_SETTING(name, ...)							\
static ssize_t emu_##name##_show(struct config_item *item, char *page)			\
{											\
	return setting_show(item, EMU_SETTING_##name, page);				\
}											\
static ssize_t emu_##name##_store(struct config_item *item, const char *page, size_t size) \
{											\
	return setting_store(item, EMU_SETTING_##name, page, size);			\
}

#include "settings-list.h"

static struct configfs_attribute setting_attrs[] = {
#define RAMDAC_SETTING(name, ...)					\
	{ .ca_name = #name, .ca_mode = 0644, .ca_owner = THIS_MODULE,	\
	  .show = emu_##name##_show, .store = emu_##name##_store },
#include "settings-list.h"
};

static int set_live(struct emu_item *board, bool live)
{
	struct ramdac_emu *emu;

	guard(mutex)(&board->lock);
	if (!live) {
		ramdac_emu_destroy(board->emu);
		board->emu = NULL;
	} else if (!board->emu) {
		emu = emu_draft_build(&board->draft);
		if (IS_ERR(emu))
			return PTR_ERR(emu);
		board->emu = emu;
	}

	return 0;
}

static ssize_t emu_live_show(struct config_item *item, char *page)
{
	struct emu_item *board = to_emu_item(item);

	guard(mutex)(&board->lock);

	return scnprintf(page, PAGE_SIZE, "%d\n", !!board->emu);
}

static ssize_t emu_live_store(struct config_item *item, const char *page, size_t size)
{
	bool live;
	int err = kstrtobool(page, &live) ?: set_live(to_emu_item(item), live);

	return err ? err : size;
}

CONFIGFS_ATTR(emu_, live);

static ssize_t emu_device_show(struct config_item *item, char *page)
{
	struct emu_item *board = to_emu_item(item);

	guard(mutex)(&board->lock);

	return scnprintf(page, PAGE_SIZE, "%s\n",
			 board->emu ? dev_name(&board->emu->pdev->dev) : "none");
}

CONFIGFS_ATTR_RO(emu_, device);

static struct configfs_attribute *board_attrs[] = {
#define RAMDAC_SETTING(name, ...) \
	[EMU_SETTING_##name] = &setting_attrs[EMU_SETTING_##name],
#include "settings-list.h"
	&emu_attr_live,
	&emu_attr_device,
	NULL
};

static void board_release(struct config_item *item)
{
	struct emu_item *board = to_emu_item(item);

	mutex_destroy(&board->lock);
	kfree(board);
}

static struct configfs_item_operations board_ops = {
	.release = board_release,
};

static const struct config_item_type board_type = {
	.ct_item_ops = &board_ops,
	.ct_attrs = board_attrs,
	.ct_owner = THIS_MODULE,
};

static struct config_item *make_board(struct config_group *group, const char *name)
{
	struct emu_item *board = kzalloc(sizeof(*board), GFP_KERNEL);

	if (!board)
		return ERR_PTR(-ENOMEM);

	mutex_init(&board->lock);
	config_item_init_type_name(&board->item, name, &board_type);

	return &board->item;
}

static void drop_board(struct config_group *group, struct config_item *item)
{
	set_live(to_emu_item(item), false);
	config_item_put(item);
}

static struct configfs_group_operations root_ops = {
	.make_item = make_board,
	.drop_item = drop_board,
};

static const struct config_item_type root_type = {
	.ct_group_ops = &root_ops,
	.ct_owner = THIS_MODULE,
};

static struct configfs_subsystem subsystem = {
	.su_group.cg_item = { .ci_namebuf = EMU_NAME, .ci_type = &root_type },
	.su_mutex = __MUTEX_INITIALIZER(subsystem.su_mutex),
};

int emu_configfs_register(void)
{
	config_group_init(&subsystem.su_group);

	return configfs_register_subsystem(&subsystem);
}

void emu_configfs_unregister(void)
{
	configfs_unregister_subsystem(&subsystem);
}
