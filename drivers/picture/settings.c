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

static ssize_t adaptive_palette_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_picture(dev)->wants_adaptive));
}

static ssize_t adaptive_palette_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct ramdac_picture *picture = to_picture(dev);

	return change_setting(picture, &picture->wants_adaptive, buf) ?: count;
}
static DEVICE_ATTR_RW(adaptive_palette);

static struct attribute *picture_attrs[] = {
	&dev_attr_adaptive_palette.attr,
	&dev_attr_dither.attr,
	NULL
};

const struct attribute_group ramdac_picture_group = {
	.attrs = picture_attrs,
};

static int picture_show(struct seq_file *m, void *unused)
{
	struct ramdac_picture *picture = m->private;
	const struct ramdac_improver *improver = &picture->improver;
	size_t mirror_bytes = 0, table_bytes = 0;

	guard(ramdac_picture)(picture);

	for (unsigned int i = 0; i < ARRAY_SIZE(picture->frames); i++)
		if (picture->frames[i].mirror.words)
			mirror_bytes += ramdac_mirror_size(&picture->frames[i].mirror);
	if (picture->space)
		table_bytes += sizeof(*picture->space);
	if (improver->adaptation)
		table_bytes += sizeof(*improver->adaptation);

	seq_printf(m, "improving %d\nadapted %d\npalettes %u\n", improver->busy, improver->adapted,
		   improver->palettes);
	seq_printf(m, "mirror_bytes %zu\ntable_bytes %zu\n", mirror_bytes, table_bytes);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(picture);

void ramdac_picture_debugfs_init(struct ramdac_picture *picture, struct dentry *directory)
{
	debugfs_create_file("picture", 0444, directory, picture, &picture_fops);
}
