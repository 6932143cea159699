// SPDX-License-Identifier: GPL-2.0-only
/*
 * The layer's files in sysfs and debugfs. They belong to the DAC and not to a front end, so that
 * they are there when udev hears of the device.
 */
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/seq_file.h>

#include "state.h"

static struct ramdac_picture *to_picture(struct device *dev)
{
	return ramdac_picture(dev_get_drvdata(dev));
}

static int change_setting(struct ramdac_picture *picture, bool *setting, const char *text)
{
	bool on;

	if (kstrtobool(text, &on))
		return -EINVAL;
	guard(ramdac_picture)(picture);

	if (on != *setting) {
		WRITE_ONCE(*setting, on);
		ramdac_picture_apply_settings(picture);
	}
	return 0;
}

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_picture(dev)->wants_dither));
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ramdac_picture *picture = to_picture(dev);

	return change_setting(picture, &picture->wants_dither, buf) ?: count;
}
static DEVICE_ATTR_RW(dither);

static struct attribute *picture_attrs[] = {
	&dev_attr_dither.attr,
	NULL
};

const struct attribute_group ramdac_picture_group = {
	.attrs = picture_attrs,
};

static int picture_show(struct seq_file *m, void *unused)
{
	struct ramdac_picture *picture = m->private;
	u32 mirror_bytes = 0;

	guard(ramdac_picture)(picture);

	for (unsigned int i = 0; i < ARRAY_SIZE(picture->frames); i++)
		if (picture->frames[i].mirror.words)
			mirror_bytes += ramdac_mirror_size(&picture->frames[i].mirror);
	seq_printf(m, "mirror_bytes %u\n", mirror_bytes);
	seq_printf(m, "table_bytes %zu\n", picture->space ? sizeof(*picture->space) : 0);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(picture);

void ramdac_picture_debugfs_init(struct ramdac_picture *picture, struct dentry *directory)
{
	debugfs_create_file("picture", 0444, directory, picture, &picture_fops);
}
