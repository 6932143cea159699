// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files that hold colors. */
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "core.h"

struct color_file {
	struct device_attribute attr;
	enum ramdac_ram ram;
	u8 first;
	bool single;
};

static const struct color_file *to_file(const struct attribute *attr)
{
	return container_of(attr, struct color_file, attr.attr);
}

/* One past the file's last entry; 0 where the DAC has no such colors. */
static unsigned int end_of(const struct color_file *file, const struct ramdac_caps *caps)
{
	if (file->ram == RAMDAC_RAM_PALETTE)
		return RAMDAC_PALETTE_SIZE;
	if (file->ram == RAMDAC_RAM_CURSOR_COLORS)
		return caps->cursor_size ? RAMDAC_CURSOR_SLOTS : 0;
	if (file->single)
		return caps->features & RAMDAC_HAS_KEYED_OVERLAY ? 1 : 0;
	return caps->overlay_bits ? BIT(caps->overlay_bits) : 0;
}

static ssize_t colors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct color_file *file = to_file(&attr->attr);
	struct ramdac *dac = dev_get_drvdata(dev);
	unsigned int end = end_of(file, ramdac_caps(dac));
	int length = 0;

	for (unsigned int entry = file->first; entry < end; entry++) {
		struct ramdac_rgb color;
		int err = ramdac_get_colors(dac, file->ram, entry, 1, &color);

		if (err)
			return err;
		length += sysfs_emit_at(buf, length, "%02x%02x%02x%c", color.red, color.green,
					color.blue,
					entry + 1 == end || file->ram == RAMDAC_RAM_PALETTE ?
					'\n' : ' ');
	}
	return length;
}

static int parse_color(const char *word, struct ramdac_rgb *color)
{
	u8 guns[3];

	if (*word == '#')
		word++;
	if (strlen(word) != 2 * sizeof(guns) || hex2bin(guns, word, sizeof(guns)))
		return -EINVAL;
	*color = (struct ramdac_rgb){ guns[0], guns[1], guns[2] };
	return 0;
}

/* An optional "N:" says which entry comes first. */
static int parse_first(const char **text, unsigned int *first)
{
	const char *colon = strchr(*text, ':');
	char number[4] = "";

	if (!colon)
		return 0;
	if (colon - *text >= sizeof(number))
		return -EINVAL;
	memcpy(number, *text, colon - *text);
	*text = colon + 1;
	return kstrtouint(number, 10, first);
}

static ssize_t colors_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t size)
{
	const struct color_file *file = to_file(&attr->attr);
	struct ramdac *dac = dev_get_drvdata(dev);
	unsigned int end = end_of(file, ramdac_caps(dac));
	struct ramdac_rgb colors[RAMDAC_OVERLAY_COLORS];
	unsigned int first = file->first, count = 0;
	char word[8];
	int err;

	if (parse_first(&buf, &first) || first < file->first)
		return -EINVAL;
	do {
		if (first + count >= end || !ramdac_next_word(&buf, word, sizeof(word)) ||
		    parse_color(word, &colors[count++]))
			return -EINVAL;
	} while (*skip_spaces(buf));

	err = ramdac_set_colors(dac, file->ram, first, count, colors);
	if (err)
		return err;
	ramdac_sync(dac);
	return size;
}

/* The palette belongs to the front end, so it can only be read here. */
static struct color_file palette_file = {
	.attr = __ATTR(palette, 0444, colors_show, NULL),
	.ram = RAMDAC_RAM_PALETTE,
};

static struct color_file overlay_file = {
	.attr = __ATTR(overlay_colors, 0644, colors_show, colors_store),
	.ram = RAMDAC_RAM_OVERLAY,
};

static struct color_file underlay_file = {
	.attr = __ATTR(underlay_color, 0644, colors_show, colors_store),
	.ram = RAMDAC_RAM_OVERLAY,
	.single = true,
};

static struct color_file cursor_file = {
	.attr = __ATTR(cursor_colors, 0644, colors_show, colors_store),
	.ram = RAMDAC_RAM_CURSOR_COLORS,
	.first = 1,
};

static struct attribute *color_attrs[] = {
	&palette_file.attr.attr,
	&overlay_file.attr.attr,
	&underlay_file.attr.attr,
	&cursor_file.attr.attr,
	NULL
};

static umode_t colors_are_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct ramdac *dac = dev_get_drvdata(kobj_to_dev(kobj));

	return end_of(to_file(attr), ramdac_caps(dac)) ? attr->mode : 0;
}

const struct attribute_group ramdac_colors_group = {
	.attrs = color_attrs,
	.is_visible = colors_are_visible,
};
