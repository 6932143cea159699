// SPDX-License-Identifier: GPL-2.0-only
/*
 * The hardware cursor for programs. FBIO_CURSOR never reaches a driver, so this is
 * in sysfs. The console lock keeps it apart from the console's use of the cursor.
 */
#include <linux/console.h>
#include <linux/device.h>
#include <linux/fb.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "fbdev.h"

static struct ramdac_fb *to_fb(struct device *dev)
{
	struct fb_info *info = dev_get_drvdata(dev);

	return info->par;
}

static int load_image(struct ramdac_fb *fb, struct ramdac_cursor_image *image)
{
	int ret;

	console_lock();
	WRITE_ONCE(fb->cursor.loaded, false);
	fb->unsent &= ~RAMDAC_FB_SHAPE;
	ret = ramdac_get_colors(fb->dac, RAMDAC_RAM_CURSOR_COLORS, 1, RAMDAC_CURSOR_SLOTS - 1,
				image->colors + 1) ?: ramdac_set_cursor_image(fb->dac, image);
	console_unlock();
	ramdac_sync(fb->dac);
	return ret;
}

static ssize_t cursor_image_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct ramdac_cursor_image *image;
	size_t digits = 2 * sizeof(image->pixels);
	int ret;

	if (count < digits || *skip_spaces(buf + digits))
		return -EINVAL;

	image = kzalloc(sizeof(*image), GFP_KERNEL);
	if (!image)
		return -ENOMEM;
	ret = hex2bin((u8 *)image->pixels, buf, sizeof(image->pixels)) ?:
	      load_image(to_fb(dev), image);
	kfree(image);
	return ret ?: count;
}
static DEVICE_ATTR_WO(cursor_image);

static ssize_t cursor_position_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	bool visible = !sysfs_streq(buf, "off");
	struct ramdac_fb *fb = to_fb(dev);
	int x = 0, y = 0, ret = -EOPNOTSUPP;
	char extra;

	/* The widths keep the numbers from overflowing; a longer one leaves something extra. */
	if (visible && (strcspn(buf, " ") > 6 || sscanf(buf, "%6d %6d %c", &x, &y, &extra) != 2))
		return -EINVAL;

	console_lock();
	if (!visible || fb->config.setup.has_cursor) {
		fb->cursor.x = fb->config.view.x + x;
		fb->cursor.y = fb->config.view.y + y;
		fb->cursor.visible = visible;
		WRITE_ONCE(fb->cursor.watched, false);
		ramdac_fb_send(fb, RAMDAC_FB_PLACE);
		ret = 0;
	}
	console_unlock();
	ramdac_sync(fb->dac);
	return ret ?: count;
}
static DEVICE_ATTR_WO(cursor_position);

static struct attribute *pointer_attrs[] = {
	&dev_attr_cursor_image.attr,
	&dev_attr_cursor_position.attr,
	NULL
};

static umode_t pointer_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	return ramdac_caps(to_fb(kobj_to_dev(kobj))->dac)->cursor_size ? attr->mode : 0;
}

static const struct attribute_group pointer_group = {
	.attrs = pointer_attrs,
	.is_visible = pointer_is_visible,
};

const struct attribute_group *ramdac_fb_pointer_groups[] = { &pointer_group, NULL };
