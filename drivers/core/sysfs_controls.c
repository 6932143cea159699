// SPDX-License-Identifier: GPL-2.0-only
/* A sysfs file for each member of struct ramdac_controls. */
#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include <ramdac/member.h>

#include "core.h"

#define MAX_VALUES 4

/*
 * @count values of @size bytes each, from @offset in the controls. They are
 * words from @names, or numbers; or with @bit, one flag within a byte.
 */
struct control {
	struct device_attribute attr;
	u8 offset;
	u8 size;
	u8 count;
	u8 bit;
	bool hex;
	bool flag;
	const char * const *names;
	u32 features;
	bool needs_overlay;
	bool needs_cursor;
};

static const char * const blink_rates[] = { "16/48", "16/16", "32/32", "64/64", NULL };
static const char * const rates_48_16[] = { "48/16", "16/16", "32/32", "64/64", NULL };

/* The names that are true of this chip. The usual ones can be written on any. */
static const char * const *own_names(const struct ramdac *dac, const struct control *control)
{
	return control->names == blink_rates && dac->hw.chip->blinks_48_16 ? rates_48_16 :
									     control->names;
}

static const struct control *to_control(const struct attribute *attr)
{
	return container_of(attr, struct control, attr.attr);
}

static u32 get_value(const struct control *control, const struct ramdac_controls *controls, int i)
{
	const void *member = (const void *)controls + control->offset + i * control->size;
	u32 value = ramdac_member_load(member, control->size);

	return control->bit ? !!(value & control->bit) : value;
}

static void set_value(const struct control *control, struct ramdac_controls *controls, int i,
		      u32 value)
{
	void *member = (void *)controls + control->offset + i * control->size;

	if (control->bit)
		value = (ramdac_member_load(member, control->size) & ~control->bit) |
			(value ? control->bit : 0);
	ramdac_member_store(member, control->size, value);
}

static ssize_t control_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct control *control = to_control(&attr->attr);
	struct ramdac *dac = dev_get_drvdata(dev);
	const char * const *names = own_names(dac, control);
	struct ramdac_controls controls;
	int length = 0;

	ramdac_get_controls(dac, &controls);
	if (names)
		return sysfs_emit(buf, "%s\n", names[get_value(control, &controls, 0)]);

	for (int i = 0; i < control->count; i++)
		length += sysfs_emit_at(buf, length, control->hex ? "0x%02x%c" : "%u%c",
					get_value(control, &controls, i),
					i + 1 < control->count ? ' ' : '\n');
	return length;
}

/* Copy the next word of *text to word, and move past it. Returns false if it does not fit. */
bool ramdac_next_word(const char **text, char *word, size_t size)
{
	size_t length = 0;

	*text = skip_spaces(*text);
	while (**text && !isspace(**text)) {
		if (length + 1 == size)
			return false;
		word[length++] = *(*text)++;
	}
	word[length] = '\0';
	return length;
}

static int parse_value(const struct ramdac *dac, const struct control *control, const char *word,
		       u32 *value)
{
	bool flag;
	int index;

	if (control->names) {
		index = max(match_string(control->names, -1, word),
			    match_string(own_names(dac, control), -1, word));
		*value = index;
		return index < 0 ? index : 0;
	}
	if (control->flag) {
		if (kstrtobool(word, &flag))
			return -EINVAL;
		*value = flag;
		return 0;
	}
	if (kstrtou32(word, control->hex ? 0 : 10, value))
		return -EINVAL;
	return *value >> (8 * control->size) ? -EINVAL : 0;
}

static ssize_t control_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	const struct control *control = to_control(&attr->attr);
	struct ramdac *dac = dev_get_drvdata(dev);
	struct ramdac_controls controls;
	u32 values[MAX_VALUES];
	char word[16];
	int err;

	for (int i = 0; i < control->count; i++)
		if (!ramdac_next_word(&buf, word, sizeof(word)) ||
		    parse_value(dac, control, word, &values[i]))
			return -EINVAL;
	if (*skip_spaces(buf))
		return -EINVAL;

	guard(mutex)(&dac->sysfs_mutex);

	ramdac_get_controls(dac, &controls);
	for (int i = 0; i < control->count; i++)
		set_value(control, &controls, i, values[i]);
	err = ramdac_set_controls(dac, &controls);
	if (err)
		return err;
	ramdac_sync(dac);
	return count;
}

#define MEMBER(...) RAMDAC_MEMBER(struct ramdac_controls, __VA_ARGS__)

#define CONTROL(name, values, ...) \
	(&((struct control){ \
		.attr = __ATTR(name, 0644, control_show, control_store), \
		.count = (values), __VA_ARGS__ \
	}).attr.attr)

static const char * const overlay_modes[] = { "normal", "opaque", "keyed", "underlay", NULL };
static const char * const cursor_modes[] = { "three-color", "two-color", NULL };
static const char * const merges[] = { "xor", "or", NULL };
static const char * const pll_outputs[] = { "sync", "blank", NULL };

static struct attribute *control_attrs[] = {
	CONTROL(read_mask, 1, MEMBER(read_mask), .hex = true),
	CONTROL(blink_mask, 1, MEMBER(blink_mask), .hex = true, .features = RAMDAC_HAS_BLINK),
	CONTROL(blink_rate, 1, MEMBER(blink_rate), .names = blink_rates,
		.features = RAMDAC_HAS_BLINK),
	CONTROL(overlay_read_mask, 1, MEMBER(overlay_read_mask), .hex = true,
		.needs_overlay = true),
	CONTROL(overlay_blink_mask, 1, MEMBER(overlay_blink_mask), .hex = true,
		.needs_overlay = true, .features = RAMDAC_HAS_BLINK),
	CONTROL(overlay_mode, 1, MEMBER(overlay_mode), .names = overlay_modes,
		.features = RAMDAC_HAS_OPAQUE_OVERLAY),
	CONTROL(cursor_blink, 1, MEMBER(cursor_blink), .flag = true, .needs_cursor = true,
		.features = RAMDAC_HAS_BLINK),
	CONTROL(cursor_mode, 1, MEMBER(cursor_two_color), .names = cursor_modes,
		.features = RAMDAC_HAS_TWO_COLOR_CURSOR),
	CONTROL(crosshair_color, 1, MEMBER(crosshair.slot), .features = RAMDAC_HAS_CROSSHAIR),
	CONTROL(crosshair_thickness, 1, MEMBER(crosshair.thickness),
		.features = RAMDAC_HAS_CROSSHAIR),
	CONTROL(crosshair_merge, 1, MEMBER(crosshair.merge_or), .names = merges,
		.features = RAMDAC_HAS_CROSSHAIR),
	CONTROL(crosshair_position, 2, MEMBER(crosshair.x), .features = RAMDAC_HAS_CROSSHAIR),
	CONTROL(crosshair_window, 4, MEMBER(crosshair.window_x),
		.features = RAMDAC_HAS_CROSSHAIR),
	CONTROL(sync_on_red, 1, MEMBER(sync_guns), .flag = true, .bit = RAMDAC_GUN_RED),
	CONTROL(sync_on_green, 1, MEMBER(sync_guns), .flag = true, .bit = RAMDAC_GUN_GREEN),
	CONTROL(sync_on_blue, 1, MEMBER(sync_guns), .flag = true, .bit = RAMDAC_GUN_BLUE),
	CONTROL(pedestal, 1, MEMBER(pedestal), .flag = true, .features = RAMDAC_HAS_PEDESTAL),
	CONTROL(pll_output, 1, MEMBER(pll_from_blank), .names = pll_outputs,
		.features = RAMDAC_HAS_PLL_OUTPUT),
	NULL
};

static umode_t control_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct ramdac_caps *caps = ramdac_caps(dev_get_drvdata(kobj_to_dev(kobj)));
	const struct control *control = to_control(attr);

	if (control->features & ~caps->features || control->bit & ~caps->sync_guns ||
	    (control->needs_overlay && !caps->overlay_bits) ||
	    (control->needs_cursor && !caps->cursor_size))
		return 0;
	return attr->mode;
}

const struct attribute_group ramdac_controls_group = {
	.attrs = control_attrs,
	.is_visible = control_is_visible,
};
