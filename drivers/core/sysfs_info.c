// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files that describe a DAC, and its self-test and signature. */
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/ktime.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "core.h"

#define TIMED_FRAMES	16

static const struct ramdac_hw *to_hw(struct device *dev)
{
	struct ramdac *dac = dev_get_drvdata(dev);

	return &dac->hw;
}

static ssize_t chip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_hw(dev)->chip->name);
}
static DEVICE_ATTR_RO(chip);

static ssize_t chips_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_hw(dev)->wiring.gang ? 3 : 1);
}
static DEVICE_ATTR_RO(chips);

static ssize_t revision_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	char revision = READ_ONCE(to_hw(dev)->revision);

	return revision ? sysfs_emit(buf, "%c\n", revision) : sysfs_emit(buf, "unknown\n");
}
static DEVICE_ATTR_RO(revision);

static ssize_t board_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_hw(dev)->board->name);
}
static DEVICE_ATTR_RO(board);

static ssize_t frontend_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ramdac *dac = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", dac->frontend);
}
static DEVICE_ATTR_RO(frontend);

static ssize_t features_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ramdac_caps *caps = &to_hw(dev)->caps;
	const struct {
		const char *name;
		bool present;
	} features[] = {
		{ "cursor", caps->cursor_size },
		{ "two-color-cursor", caps->features & RAMDAC_HAS_TWO_COLOR_CURSOR },
		{ "crosshair", caps->features & RAMDAC_HAS_CROSSHAIR },
		{ "overlay", caps->overlay_bits },
		{ "opaque-overlay", caps->features & RAMDAC_HAS_OPAQUE_OVERLAY },
		{ "keyed-overlay", caps->features & RAMDAC_HAS_KEYED_OVERLAY },
		{ "blink", caps->features & RAMDAC_HAS_BLINK },
		{ "scanout", caps->features & RAMDAC_HAS_SCANOUT },
		{ "zoom", caps->max_zoom > 1 },
		{ "sync", caps->sync_guns },
		{ "pedestal", caps->features & RAMDAC_HAS_PEDESTAL },
		{ "pll", to_hw(dev)->wiring.ref_hz },
		{ "pll-output", caps->features & RAMDAC_HAS_PLL_OUTPUT },
		{ "sense", caps->features & RAMDAC_HAS_SENSE },
		{ "crc", caps->features & RAMDAC_HAS_CRC },
		{ "gray", caps->features & RAMDAC_IS_GRAY },
	};
	int length = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(features); i++)
		if (features[i].present)
			length += sysfs_emit_at(buf, length, "%s%s", length ? " " : "",
						features[i].name);
	return length + sysfs_emit_at(buf, length, "\n");
}
static DEVICE_ATTR_RO(features);

static ssize_t max_clock_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_hw(dev)->caps.max_clock_hz);
}
static DEVICE_ATTR_RO(max_clock_hz);

static ssize_t color_bits_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_hw(dev)->caps.color_bits);
}
static DEVICE_ATTR_RO(color_bits);

static ssize_t cursor_size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_hw(dev)->caps.cursor_size);
}
static DEVICE_ATTR_RO(cursor_size);

static ssize_t vram_size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_hw(dev)->board->vram_size);
}
static DEVICE_ATTR_RO(vram_size);

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ramdac *dac = dev_get_drvdata(dev);
	struct ramdac_setup setup;
	const struct videomode *vm = &setup.mode.timing;

	scoped_guard(spinlock_irqsave, &dac->lock)
		setup = dac->hw.setup;
	if (!vm->pixelclock)
		return sysfs_emit(buf, "none\n");

	return sysfs_emit(buf, "%ux%u %ubpp %luHz h=%u/%u/%u/%u v=%u/%u/%u/%u mux=%u%s%s\n",
			  vm->hactive, vm->vactive, setup.mode.format.bpp, vm->pixelclock,
			  vm->hactive, vm->hfront_porch, vm->hsync_len, vm->hback_porch,
			  vm->vactive, vm->vfront_porch, vm->vsync_len, vm->vback_porch, setup.mux,
			  vm->flags & DISPLAY_FLAGS_INTERLACED ? " interlaced" : "",
			  vm->flags & DISPLAY_FLAGS_DOUBLESCAN ? " doublescan" : "");
}
static DEVICE_ATTR_RO(mode);

static ssize_t wiring_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return ramdac_emit_wiring(to_hw(dev), buf);
}
static DEVICE_ATTR_RO(wiring);

static enum ramdac_power output_power(struct ramdac *dac)
{
	guard(spinlock_irqsave)(&dac->lock);

	return dac->phase == RAMDAC_RUNNING ? dac->request.power : RAMDAC_POWER_OFF;
}

static ssize_t output_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const names[] = {
		[RAMDAC_POWER_ON] = "on",
		[RAMDAC_POWER_BLANK] = "blank",
		[RAMDAC_POWER_STANDBY] = "standby",
		[RAMDAC_POWER_SUSPEND] = "suspend",
		[RAMDAC_POWER_OFF] = "off",
	};

	return sysfs_emit(buf, "%s\n", names[output_power(dev_get_drvdata(dev))]);
}
static DEVICE_ATTR_RO(output);

static ssize_t vblank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ramdac *dac = dev_get_drvdata(dev);
	unsigned int first, frames = 0;
	ktime_t start;
	s64 ns;
	int err;

	if (!ramdac_board_ops(dac)->enable_vblank)
		return sysfs_emit(buf, "timer\n");
	if (output_power(dac) != RAMDAC_POWER_ON)
		return sysfs_emit(buf, "off\n");

	ramdac_vblank_get(dac);
	/* The first may be an old one, that was pending while the interrupt was masked. */
	err = ramdac_wait_vblank(dac) ?: ramdac_wait_vblank(dac);
	first = READ_ONCE(dac->frames);
	start = ktime_get();
	while (!err && frames < TIMED_FRAMES) {
		err = ramdac_wait_vblank(dac);
		frames = READ_ONCE(dac->frames) - first;
	}
	ns = ktime_to_ns(ktime_sub(ktime_get(), start));
	ramdac_vblank_put(dac);

	if (READ_ONCE(dac->interrupt.stuck))
		return sysfs_emit(buf, "stuck\n");
	if (err || ramdac_interrupt_has_failed(dac))
		return sysfs_emit(buf, "%s\n",
				  output_power(dac) == RAMDAC_POWER_ON ? "missing" : "off");
	return sysfs_emit(buf, "interrupt %u %lld\n", frames, ns);
}
static DEVICE_ATTR_ADMIN_RO(vblank);

static ssize_t selftest_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ramdac *dac = dev_get_drvdata(dev);

	guard(mutex)(&dac->sysfs_mutex);

	if (!dac->report.text[0])
		return sysfs_emit(buf, "not run\n");
	return sysfs_emit_at(buf, 0, "%s", dac->report.text);
}

static ssize_t selftest_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct ramdac *dac = dev_get_drvdata(dev);
	bool run;
	int err;

	if (kstrtobool(buf, &run) || !run)
		return -EINVAL;

	guard(mutex)(&dac->sysfs_mutex);

	err = ramdac_selftest(dac, &dac->report);
	return err ?: count;
}
static DEVICE_ATTR_RW(selftest);

static ssize_t signature_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ramdac *dac = dev_get_drvdata(dev);
	int length = 0;

	guard(mutex)(&dac->sysfs_mutex);

	if (!dac->nr_signatures)
		return sysfs_emit(buf, "not taken\n");
	for (unsigned int i = 0; i < dac->nr_signatures; i++)
		length += sysfs_emit_at(buf, length, "%06x%c", dac->signatures[i],
					i + 1 < dac->nr_signatures ? ' ' : '\n');
	return length;
}

static ssize_t signature_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct ramdac *dac = dev_get_drvdata(dev);
	int taken;
	u32 seed;

	if (kstrtou32(buf, 16, &seed) || seed > 0xffffff)
		return -EINVAL;

	guard(mutex)(&dac->sysfs_mutex);

	taken = ramdac_signature(dac, seed, dac->signatures);
	dac->nr_signatures = max(taken, 0);
	return taken < 0 ? taken : count;
}
static DEVICE_ATTR_RW(signature);

static struct attribute *info_attrs[] = {
	&dev_attr_chip.attr,
	&dev_attr_chips.attr,
	&dev_attr_revision.attr,
	&dev_attr_board.attr,
	&dev_attr_frontend.attr,
	&dev_attr_features.attr,
	&dev_attr_max_clock_hz.attr,
	&dev_attr_color_bits.attr,
	&dev_attr_cursor_size.attr,
	&dev_attr_vram_size.attr,
	&dev_attr_mode.attr,
	&dev_attr_wiring.attr,
	&dev_attr_output.attr,
	&dev_attr_vblank.attr,
	&dev_attr_selftest.attr,
	&dev_attr_signature.attr,
	NULL
};

static umode_t info_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct ramdac *dac = dev_get_drvdata(kobj_to_dev(kobj));

	return attr != &dev_attr_signature.attr || ramdac_has_signature(dac) ? attr->mode : 0;
}

const struct attribute_group ramdac_info_group = {
	.attrs = info_attrs,
	.is_visible = info_is_visible,
};
