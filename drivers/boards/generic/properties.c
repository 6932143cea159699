// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a description, from a device tree node or from module parameters. A property is
 * turned into the text of a parameter, so that one parser judges both.
 */

#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "generic.h"

#define GENERIC(kind)	.type = GENERIC_##kind
#define MAX_CELLS	(GENERIC_MAX_STEPS * 4)
#define MAX_WORDS	8

static const struct ramdac_setting own_settings[] = {
#define RAMDAC_SETTING(name, help, member, ...) \
	{ #name, help, RAMDAC_MEMBER(struct generic, member), __VA_ARGS__ },
#include "settings-list.h"
	{ }
};

struct mode_node {
	struct ramdac_board_mode listed;
	u8 hsync_active, vsync_active;
	bool interlaced, doublescan;
	struct generic_steps sequence;
};

#define OF_MODE(label, member, ...) { label, RAMDAC_MEMBER(struct mode_node, member), __VA_ARGS__ }
#define PIXELS(least)	RAMDAC_NUMBER(least, RAMDAC_MAX_PIXELS)

static const struct ramdac_setting required_of_mode[] = {
	OF_MODE("clock-frequency", listed.timing.pixelclock, RAMDAC_RATE, .min = 1),
	OF_MODE("hactive", listed.timing.hactive, PIXELS(1)),
	OF_MODE("hfront-porch", listed.timing.hfront_porch, PIXELS(0)),
	OF_MODE("hsync-len", listed.timing.hsync_len, PIXELS(1)),
	OF_MODE("hback-porch", listed.timing.hback_porch, PIXELS(0)),
	OF_MODE("vactive", listed.timing.vactive, PIXELS(1)),
	OF_MODE("vfront-porch", listed.timing.vfront_porch, PIXELS(0)),
	OF_MODE("vsync-len", listed.timing.vsync_len, PIXELS(1)),
	OF_MODE("vback-porch", listed.timing.vback_porch, PIXELS(0)),
	{ }
};

static const struct ramdac_setting optional_of_mode[] = {
	OF_MODE("hsync-active", hsync_active, RAMDAC_NUMBER(0, 1)),
	OF_MODE("vsync-active", vsync_active, RAMDAC_NUMBER(0, 1)),
	OF_MODE("interlaced", interlaced, RAMDAC_FLAG),
	OF_MODE("doublescan", doublescan, RAMDAC_FLAG),
	OF_MODE(GENERIC_PREFIX "depths", listed.depths, RAMDAC_LIST(32)),
	OF_MODE(GENERIC_PREFIX "sequence", sequence, GENERIC(SEQUENCE)),
	{ }
};

/**
 * struct reader - a description on its way into the driver
 * @card: the board
 * @node: the node being read, or NULL for module parameters
 * @context: what messages begin with
 * @shared: the settings that any card has
 * @name: the property being read
 * @label: what messages call it
 * @text: its value; long enough for all of @cells
 * @cells: its value as numbers
 */
struct reader {
	struct generic *card;
	const struct fwnode_handle *node;
	char context[32];
	struct ramdac_description shared;
	char name[48];
	char label[80];
	char text[MAX_CELLS * 12];
	u32 cells[MAX_CELLS];
};

/* Logs what is wrong with a property, and returns -EINVAL. A parameter has no prefix. */
int generic_refuse(struct generic *card, const char *name, const char *format, ...)
{
	struct va_format message = { .fmt = format };
	va_list args;

	if (card->given)
		name += str_has_prefix(name, GENERIC_PREFIX);
	va_start(args, format);
	message.va = &args;
	dev_err(card->board.dev, "%s: %pV\n", name, &message);
	va_end(args);
	return -EINVAL;
}

static int fetch_property(struct reader *r, const struct ramdac_setting *row)
{
	const char *words[MAX_WORDS];
	int count, used = 0;

	r->text[0] = '\0';
	if (row->type == RAMDAC_TYPE_FLAG)
		return 0;

	if (row->words || row->type == GENERIC_CHIP) {
		count = fwnode_property_read_string_array(r->node, r->name, words, MAX_WORDS);
		for (int i = 0; i < count && *words[0]; i++)
			used += scnprintf(r->text + used, sizeof(r->text) - used, "%s%s",
					  i ? "," : "", words[i]);
		if (used)
			return 0;
	}

	count = fwnode_property_count_u32(r->node, r->name);
	if (count > MAX_CELLS)
		return generic_refuse(r->card, r->label, "is too long");
	if (count < 1 || fwnode_property_read_u32_array(r->node, r->name, r->cells, count))
		return generic_refuse(r->card, r->label, "has no value that can be read");
	if (count % generic_row_cells(row->type))
		return generic_refuse(r->card, r->label, "takes rows of %u numbers",
				      generic_row_cells(row->type));
	for (int i = 0; i < count; i++)
		used += scnprintf(r->text + used, sizeof(r->text) - used, "%s%lld",
				  !i ? "" : i % generic_row_cells(row->type) ? ":" : ",",
				  row->min < 0 ? (s64)(s32)r->cells[i] : r->cells[i]);
	return 0;
}

static unsigned int most_rows(unsigned int type)
{
	return type == GENERIC_SEQUENCE ? GENERIC_MAX_STEPS : GENERIC_MAX_QUICK_STEPS;
}

/* Rows are parted by commas and their cells by colons. Returns the count of cells. */
static int parse_cells(struct reader *r, unsigned int type)
{
	static const u32 defaults[] = { 0, 0, U32_MAX, 0 };
	const unsigned int cells = generic_row_cells(type);
	char *rest = r->text, *row, *cell;
	unsigned int count = 0;

	while ((row = strsep(&rest, ","))) {
		if (count == most_rows(type) * cells)
			return -E2BIG;

		for (unsigned int i = 0; i < cells; i++, count++) {
			cell = strsep(&row, ":");
			if (!cell && i >= 2)
				r->cells[count] = defaults[i];
			else if (!cell || (kstrtou32(cell, 0, &r->cells[count]) &&
					   kstrtos32(cell, 0, (s32 *)&r->cells[count])))
				return -EINVAL;
		}
		if (row)
			return -EINVAL;
	}
	return count;
}

static int read_steps(struct reader *r, enum generic_type type, struct generic_steps *steps)
{
	const unsigned int cells = generic_row_cells(type);
	int count = parse_cells(r, type);

	if (count < 0)
		return generic_refuse(r->card, r->label, "expected %s,... (%u rows at most)",
				      cells > 3 ? "OFFSET:VALUE[:MASK[:DELAY_US]]" :
				      type == GENERIC_FIELD ? "OFFSET:SHIFT[:MASK]" :
				      "OFFSET:VALUE[:MASK]", most_rows(type));
	return generic_make_steps(r->card, r->label, type, r->cells, count / cells, steps);
}

static int read_select_map(struct reader *r)
{
	struct generic *card = r->card;
	int count = ramdac_board_selects(&card->board);
	u8 *map;

	if (parse_cells(r, GENERIC_SELECT_MAP) != count)
		return generic_refuse(card, r->label, "takes %d numbers", count);
	map = devm_kmalloc(card->board.dev, count, GFP_KERNEL);
	if (!map)
		return -ENOMEM;

	for (int i = 0; i < count; i++) {
		if (r->cells[i] > U8_MAX)
			return generic_refuse(card, r->label, "%u is over 255", r->cells[i]);
		if (memchr(map, r->cells[i], i))
			return generic_refuse(card, r->label, "%u comes twice", r->cells[i]);
		map[i] = r->cells[i];
	}
	card->layout.select_map = map;
	return 0;
}

static int read_chip(struct reader *r)
{
	static const char names[] =
#define RAMDAC_CHIP(name) " " #name
#include <ramdac/chip-list.h>
	"";
	struct ramdac_board *board = &r->card->board;
	char *suffix = strstr(r->text, "x3");

	/* The emulated board's name for a gang. */
	if (suffix && !suffix[2]) {
		*suffix = '\0';
		board->wiring.gang = board->wiring.gang ?: RAMDAC_GANG_8BIT;
	}
	board->chip = ramdac_chip_find(r->text);
	if (!board->chip)
		return generic_refuse(r->card, r->label, "\"%s\" is none of%s", r->text, names);
	return 0;
}

static int read_plain(struct reader *r, const struct ramdac_setting *row, void *base)
{
	char explanation[RAMDAC_VALUE_SIZE];

	if (!ramdac_setting_parse(row, base, r->text)) {
		ramdac_setting_explain(row, r->text, explanation);
		return generic_refuse(r->card, r->label, "%s", explanation);
	}
	if (r->card->layout.width == 3 || r->card->control.width == 3)
		return generic_refuse(r->card, r->label, "must be 1, 2 or 4");
	return 0;
}

/* Returns -ENOENT if the description lacks the row. */
static int read_row(struct reader *r, const struct ramdac_setting *row, const char *prefix,
		    void *base)
{
	const char *value = r->node ? "" : generic_parameter(r->card->given, row->name);

	snprintf(r->name, sizeof(r->name), "%s%s", prefix, row->name);
	strreplace(r->name, '_', '-');
	snprintf(r->label, sizeof(r->label), "%s%s", r->context, r->name);
	if (!value || (r->node && !fwnode_property_present(r->node, r->name)))
		return -ENOENT;
	if (strscpy(r->text, value, sizeof(r->text)) < 0)
		return generic_refuse(r->card, r->label, "is too long");
	if (r->node && fetch_property(r, row))
		return -EINVAL;

	if (row->type < GENERIC_CHIP)
		return read_plain(r, row, base);
	if (row->type == GENERIC_CHIP)
		return read_chip(r);
	if (row->type == GENERIC_SELECT_MAP)
		return read_select_map(r);
	return read_steps(r, row->type, base + row->offset);
}

static int read_rows(struct reader *r, const struct ramdac_setting *rows, const char *prefix,
		     void *base)
{
	for (const struct ramdac_setting *row = rows; row->name; row++) {
		int ret = read_row(r, row, prefix, base);

		if (ret == -ENOENT && (rows == required_of_mode || row->type == GENERIC_CHIP))
			return generic_refuse(r->card, r->label, "missing");
		if (ret && ret != -ENOENT)
			return ret;
	}
	return 0;
}

static int read_shared(struct reader *r)
{
	const struct generic_parameters *given = r->card->given;
	const struct ramdac_description *shared = &r->shared;
	struct generic *card = r->card;
	int ret = given ? 0 : read_rows(r, ramdac_settings, GENERIC_PREFIX, &r->shared);

	/* In the order given, since two parameters may set one member. */
	for (unsigned int i = 0; given && i < given->count && !ret; i++) {
		const struct ramdac_setting *row = ramdac_setting_find(given->settings[i].name);

		ret = row ? read_row(r, row, "", &r->shared) : 0;
	}

	card->board.wiring = shared->wiring;
	card->board.monitor = shared->monitor;
	card->board.depths = shared->depths;
	card->board.pitch = shared->pitch;
	card->board.overlay_pitch = shared->overlay_pitch;
	card->cycle_ns = shared->cycle_ns;
	card->layout.write_only = shared->write_only;
	card->layout.packed = shared->packed;
	return ret;
}

static int read_mode_node(struct reader *r, struct generic_mode *ours,
			  struct ramdac_board_mode *listed)
{
	struct fwnode_handle *node = device_get_named_child_node(r->card->board.dev, ours->name);
	struct mode_node mode = { };
	int ret;

	if (!node)
		return generic_refuse(r->card, ours->name, "missing");

	r->node = node;
	snprintf(r->context, sizeof(r->context), "%s: ", ours->name);
	ret = read_rows(r, required_of_mode, "", &mode) ?:
	      read_rows(r, optional_of_mode, "", &mode);
	fwnode_handle_put(node);

	mode.listed.timing.flags =
		(mode.hsync_active ? DISPLAY_FLAGS_HSYNC_HIGH : DISPLAY_FLAGS_HSYNC_LOW) |
		(mode.vsync_active ? DISPLAY_FLAGS_VSYNC_HIGH : DISPLAY_FLAGS_VSYNC_LOW) |
		(mode.interlaced ? DISPLAY_FLAGS_INTERLACED : 0) |
		(mode.doublescan ? DISPLAY_FLAGS_DOUBLESCAN : 0);
	*listed = mode.listed;
	ours->sequence = mode.sequence;
	return ret;
}

/* Returns -ENOENT if neither the mode nor its sequence is given. */
static int read_mode_parameters(struct reader *r, unsigned int index, struct generic_mode *ours,
				struct ramdac_board_mode *listed)
{
	char name[40];
	const struct ramdac_setting row = { name, GENERIC(SEQUENCE) };
	int ret;

	snprintf(name, sizeof(name), "%s_sequence", ours->name);
	ret = read_row(r, &row, "", &ours->sequence);
	*listed = r->shared.listed[index];
	if (listed->timing.pixelclock)
		return ret == -ENOENT ? 0 : ret;
	return ret == -ENOENT && index ? ret : generic_refuse(r->card, ours->name, "missing");
}

static int read_modes(struct reader *r)
{
	struct generic *card = r->card;
	struct device *dev = card->board.dev;
	unsigned int most = card->given ? RAMDAC_MAX_LISTED : device_get_child_node_count(dev) ?: 1;
	struct ramdac_board_mode *listed;

	if (ramdac_count_listed(r->shared.listed) < 0)
		return -EINVAL;
	listed = devm_kcalloc(dev, most, sizeof(*listed), GFP_KERNEL);
	card->modes = devm_kcalloc(dev, most, sizeof(*card->modes), GFP_KERNEL);
	if (!listed || !card->modes)
		return -ENOMEM;

	card->board.modes = listed;
	for (unsigned int i = 0; i < most; i++) {
		struct generic_mode *ours = &card->modes[i];
		int ret;

		/* An overlay reverses the order of its nodes, so they go by name. */
		snprintf(ours->name, sizeof(ours->name), "mode%s%u", card->given ? "" : "-", i);
		ret = card->given ? read_mode_parameters(r, i, ours, &listed[i]) :
				    read_mode_node(r, ours, &listed[i]);
		if (ret && ret != -ENOENT)
			return ret;
		card->board.nr_modes += !ret;
	}
	return 0;
}

/* The windows must have been found. No address is accessed. */
int generic_read_properties(struct generic *card)
{
	struct reader *r = kvzalloc(sizeof(*r), GFP_KERNEL);
	int ret;

	if (!r)
		return -ENOMEM;

	card->layout.width = 1;
	card->control.width = 4;
	INIT_LIST_HEAD(&card->control.registers);
	spin_lock_init(&card->control.lock);

	r->card = card;
	r->node = card->given ? NULL : dev_fwnode(card->board.dev);
	ret = read_shared(r) ?: read_rows(r, own_settings, GENERIC_PREFIX, card) ?: read_modes(r);
	kvfree(r);
	return ret;
}
