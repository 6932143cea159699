// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a description, property by property. It is a device tree node, or a
 * software node that settings.c made from module parameters.
 */

#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <ramdac/member.h>

#include "generic.h"

#define MAX_NUMBERS		64
#define MAX_PIXELS		8192
#define MAX_DELAY_US		1000000
#define MAX_QUICK_DELAY_US	10

#define OURS(label, kind, member) \
	.name = GENERIC_PREFIX label, .type = GENERIC_##kind, \
	RAMDAC_MEMBER(struct generic, member)
#define WIRING(label, kind, member)	OURS(label, kind, board.wiring.member)
#define OF_MODE(label, kind, member) \
	.name = label, .type = GENERIC_##kind, RAMDAC_MEMBER(struct described_mode, member)

struct described_mode {
	struct videomode timing;
	u32 depths;
	u8 hsync_active, vsync_active;
	bool interlaced, doublescan;
	struct generic_steps sequence;
};

const char * const generic_window_names[] = {
	[GENERIC_DAC] = "dac",
	[GENERIC_VRAM] = "vram",
	[GENERIC_CONTROL] = "control",
	[GENERIC_OVERLAY] = "overlay",
};

/* In the order of &enum ramdac_gang, the RAMDAC_GUN_ bits and &enum ramdac_panel. */
static const char * const gangs[] = { "8-bit", "24-bit", NULL };
static const char * const guns[] = { "red", "green", "blue", NULL };
static const char * const panels[] = { "444", "444-falling", "888", NULL };

/* They are read in this order; a property comes after those that give it meaning. */
const struct generic_property generic_properties[] = {
	{ OURS("chip", CHIP, board.chip), .required = true },

	{ WIRING("grade-hz", NUMBER, grade_hz), .min = 1, .max = U32_MAX },
	{ WIRING("mux-ratios", NUMBERS, mux_ratios), .min = 1, .max = 64 },
	{ WIRING("max-load-hz", NUMBER, max_load_hz), .min = 1, .max = U32_MAX },
	{ WIRING("gang", WORD, gang), .words = gangs },
	{ WIRING("look-alike", FLAG, look_alike) },
	{ WIRING("sync-guns", WORDS, sync_guns), .words = guns },
	{ WIRING("pedestal", FLAG, pedestal) },
	{ WIRING("keep-levels", FLAG, keep_levels) },
	{ WIRING("overlay-bits", NUMBER, overlay_bits), .min = 1, .max = 4 },
	{ WIRING("overlay-enable", FLAG, overlay_enable) },
	{ WIRING("cursor-dx", NUMBER, cursor_dx), .min = -4095, .max = 4095 },
	{ WIRING("cursor-dy", NUMBER, cursor_dy), .min = -4095, .max = 4095 },
	{ WIRING("interleave", NUMBER, interleave), .max = 4 },
	{ WIRING("interleave-overlay", FLAG, interleave_overlay) },
	{ WIRING("ref-hz", NUMBER, ref_hz), .min = 1, .max = U32_MAX },
	{ WIRING("port-bits", NUMBER, port_bits), .min = 1, .max = 64 },
	{ WIRING("lsb-first", FLAG, lsb_first) },
	{ WIRING("two-banks", FLAG, two_banks) },
	{ WIRING("sclk", FLAG, sclk) },
	{ WIRING("sclk-extra-pulse", FLAG, sclk_extra_pulse) },
	{ WIRING("vidclk-ratio", NUMBER, vidclk_ratio), .min = 1, .max = 64 },
	{ WIRING("has-mux4", FLAG, has_mux4) },
	{ WIRING("panel", WORD, panel), .words = panels },
	{ WIRING("panel-only", FLAG, panel_only) },
	{ WIRING("no-rs2", FLAG, no_rs2) },
	{ WIRING("six-bit", FLAG, six_bit) },
	{ WIRING("setup-high", FLAG, setup_high) },
	{ WIRING("truecol-low", FLAG, truecol_low) },
	{ WIRING("dual-edge", FLAG, dual_edge) },

	{ OURS("dac-width", WIDTH, layout.width), .min = 1, .max = 4 },
	{ OURS("dac-stride", NUMBER, layout.stride), .min = 1, .max = SZ_16M },
	{ OURS("dac-shift", NUMBER, layout.shift), .max = 24 },
	{ OURS("dac-big-endian", FLAG, layout.big_endian) },
	{ OURS("dac-packed", FLAG, layout.packed) },
	{ OURS("dac-write-only", FLAG, layout.write_only) },
	{ OURS("dac-chip-stride", NUMBER, layout.chip_stride), .min = 1, .max = SZ_256M },
	{ OURS("dac-select-map", SELECT_MAP, layout.select_map), .max = U8_MAX },
	{ OURS("dac-cycle-ns", NUMBER, cycle_ns), .max = 100000 },

	{ OURS("depths", NUMBERS, board.depths), .min = 1, .max = 32 },
	{ OURS("pitch", NUMBER, board.pitch), .min = 1, .max = SZ_64K },
	{ OURS("overlay-pitch", NUMBER, board.overlay_pitch), .min = 1, .max = SZ_64K },
	{ OURS("hfreq-hz", RANGE, board.monitor.hfreq_min), .min = 1, .max = U32_MAX },
	{ OURS("vfreq-hz", RANGE, board.monitor.vfreq_min), .min = 1, .max = U32_MAX },

	{ OURS("control-width", WIDTH, control.width), .min = 1, .max = 4 },
	{ OURS("control-big-endian", FLAG, control.big_endian) },
	{ OURS("control-write-only", FLAG, control.write_only) },
	{ OURS("init-sequence", SEQUENCE, init) },
	{ OURS("clock-stop-sequence", SEQUENCE, clock_stop) },
	{ OURS("blank-sequence", QUICK_SEQUENCE, blank) },
	{ OURS("unblank-sequence", QUICK_SEQUENCE, unblank) },
	{ OURS("sync-off-sequence", QUICK_SEQUENCE, sync_off) },
	{ OURS("sync-on-sequence", QUICK_SEQUENCE, sync_on) },
	{ OURS("vblank-on-sequence", QUICK_SEQUENCE, vblank_on) },
	{ OURS("vblank-off-sequence", QUICK_SEQUENCE, vblank_off) },
	{ OURS("vblank-ack-sequence", QUICK_SEQUENCE, vblank_ack) },
	{ OURS("vblank-status", CONDITION, vblank_status) },
	{ OURS("sense-low", CONDITION, sense_low) },
	{ OURS("base-field", FIELD, base_field) },
	{ OURS("pitch-field", FIELD, pitch_field) },
	{ OURS("zoom-field", FIELD, zoom_field) },
	{ }
};

static const struct generic_property mode_properties[] = {
	{ OF_MODE("clock-frequency", NUMBER, timing.pixelclock), .min = 1, .max = U32_MAX,
	  .required = true },
	{ OF_MODE("hactive", NUMBER, timing.hactive), .min = 1, .max = MAX_PIXELS,
	  .required = true },
	{ OF_MODE("hfront-porch", NUMBER, timing.hfront_porch), .max = MAX_PIXELS,
	  .required = true },
	{ OF_MODE("hsync-len", NUMBER, timing.hsync_len), .min = 1, .max = MAX_PIXELS,
	  .required = true },
	{ OF_MODE("hback-porch", NUMBER, timing.hback_porch), .max = MAX_PIXELS, .required = true },
	{ OF_MODE("vactive", NUMBER, timing.vactive), .min = 1, .max = MAX_PIXELS,
	  .required = true },
	{ OF_MODE("vfront-porch", NUMBER, timing.vfront_porch), .max = MAX_PIXELS,
	  .required = true },
	{ OF_MODE("vsync-len", NUMBER, timing.vsync_len), .min = 1, .max = MAX_PIXELS,
	  .required = true },
	{ OF_MODE("vback-porch", NUMBER, timing.vback_porch), .max = MAX_PIXELS, .required = true },
	{ OF_MODE("hsync-active", NUMBER, hsync_active), .max = 1 },
	{ OF_MODE("vsync-active", NUMBER, vsync_active), .max = 1 },
	{ OF_MODE("interlaced", FLAG, interlaced) },
	{ OF_MODE("doublescan", FLAG, doublescan) },
	{ OF_MODE(GENERIC_PREFIX "depths", NUMBERS, depths), .min = 1, .max = 32 },
	{ OF_MODE(GENERIC_PREFIX "sequence", SEQUENCE, sequence) },
	{ }
};

/**
 * struct reader - one property on its way into the driver
 * @card: the board
 * @node: the node that has it
 * @property: which it is
 * @member: where it goes
 * @label: what to call it in a message
 */
struct reader {
	struct generic *card;
	const struct fwnode_handle *node;
	const struct generic_property *property;
	void *member;
	char label[64];
};

/* A module parameter is called like its property, less the prefix. */
static const char *spelling(const struct generic *card, const char *name)
{
	if (is_software_node(dev_fwnode(card->board.dev)))
		return name + str_has_prefix(name, GENERIC_PREFIX);
	return name;
}

/* Logs what is wrong with a property, and returns -EINVAL. */
int generic_refuse(struct generic *card, const char *name, const char *format, ...)
{
	struct va_format message = { .fmt = format };
	va_list args;

	va_start(args, format);
	message.va = &args;
	dev_err(card->board.dev, "%s: %pV\n", spelling(card, name), &message);
	va_end(args);
	return -EINVAL;
}

/* Returns how many numbers there are, all of them in the property's range. */
static int read_numbers(const struct reader *r, u32 *numbers, int fewest, int most)
{
	const struct generic_property *p = r->property;
	int count = fwnode_property_count_u32(r->node, p->name);

	if (count < fewest || count > most ||
	    fwnode_property_read_u32_array(r->node, p->name, numbers, count)) {
		if (fewest == most)
			return generic_refuse(r->card, r->label, "takes %d number%s", most,
					      most == 1 ? "" : "s");
		return generic_refuse(r->card, r->label, "takes %d to %d numbers", fewest, most);
	}

	for (int i = 0; i < count; i++) {
		s64 number = p->min < 0 ? (s64)(s32)numbers[i] : numbers[i];

		if (number < p->min || number > p->max)
			return generic_refuse(r->card, r->label, "%lld is not within %d to %u",
					      number, p->min, p->max);
	}
	return count;
}

static int read_number(const struct reader *r)
{
	u32 number;

	if (read_numbers(r, &number, 1, 1) < 0)
		return -EINVAL;
	if (r->property->type == GENERIC_WIDTH && number == 3)
		return generic_refuse(r->card, r->label, "must be 1, 2 or 4");
	ramdac_member_store(r->member, r->property->size, number);
	return 0;
}

static int read_number_set(const struct reader *r)
{
	u32 numbers[MAX_NUMBERS];
	int count = read_numbers(r, numbers, 1, MAX_NUMBERS);
	u64 mask = 0;

	for (int i = 0; i < count; i++)
		mask |= BIT_ULL(numbers[i] - 1);
	ramdac_member_store(r->member, r->property->size, mask);
	return min(count, 0);
}

static int read_range(const struct reader *r)
{
	u32 *range = r->member;

	if (read_numbers(r, range, 2, 2) < 0)
		return -EINVAL;
	if (range[0] > range[1])
		return generic_refuse(r->card, r->label, "the lower limit comes first");
	return 0;
}

static int read_select_map(const struct reader *r)
{
	struct generic *card = r->card;
	u32 places[GENERIC_MAX_SELECTS];
	int count = generic_selects(card);

	if (read_numbers(r, places, count, count) < 0)
		return -EINVAL;

	for (int i = 0; i < count; i++) {
		if (memchr(card->select_map, places[i], i))
			return generic_refuse(card, r->label, "%u comes twice", places[i]);
		card->select_map[i] = places[i];
	}
	card->layout.select_map = card->select_map;
	return 0;
}

static int read_chip(const struct reader *r)
{
	const char *name = "";

	fwnode_property_read_string(r->node, r->property->name, &name);
	r->card->board.chip = ramdac_chip_find(name);
	if (!r->card->board.chip)
		return generic_refuse(r->card, r->label, "\"%s\" is none of %s", name,
				      "bt445 bt451 bt457 bt458 bt459 bt468 bt481a");
	return 0;
}

static int read_words(const struct reader *r)
{
	const struct generic_property *p = r->property;
	const int most = p->type == GENERIC_WORD ? 1 : GENERIC_MAX_WORDS;
	int count = fwnode_property_string_array_count(r->node, p->name);
	const char *given[GENERIC_MAX_WORDS];
	char valid[32] = "";
	u32 result = 0;

	for (const char * const *word = p->words; *word; word++) {
		strlcat(valid, " ", sizeof(valid));
		strlcat(valid, *word, sizeof(valid));
	}
	if (count < 1 || count > most ||
	    fwnode_property_read_string_array(r->node, p->name, given, count) != count)
		return generic_refuse(r->card, r->label, "takes %s of%s",
				      most == 1 ? "one" : "some", valid);

	for (int i = 0; i < count; i++) {
		int place = match_string(p->words, -1, given[i]);

		if (place < 0)
			return generic_refuse(r->card, r->label, "\"%s\" is none of%s", given[i],
					      valid);
		result |= most == 1 ? place + 1 : BIT(place);
	}
	ramdac_member_store(r->member, r->property->size, result);
	return 0;
}

static struct generic_register *find_register(struct generic *card, u32 offset)
{
	struct generic_register *reg;

	list_for_each_entry(reg, &card->control.registers, node)
		if (reg->offset == offset)
			return reg;

	reg = devm_kzalloc(card->board.dev, sizeof(*reg), GFP_KERNEL);
	if (reg) {
		reg->offset = offset;
		list_add(&reg->node, &card->control.registers);
	}
	return reg;
}

static const char *step_fault(const struct reader *r, u32 offset, const struct generic_step *step)
{
	const struct resource *window = r->card->windows[GENERIC_CONTROL];
	const enum generic_type type = r->property->type;
	const u32 width = r->card->control.width;

	if ((u64)offset + width > resource_size(window))
		return "the register lies outside the control window";
	if ((window->start + offset) & (width - 1))
		return "the register is not aligned to control-width";
	if (!step->mask)
		return "the mask has no bit in the register";
	if (type == GENERIC_FIELD && step->value > 31)
		return "the shift is over 31";
	if (type != GENERIC_FIELD && (step->value & ~step->mask))
		return "the value has bits outside the mask or the register";
	if (step->delay_us > MAX_DELAY_US)
		return "the delay is over a second";
	if (type == GENERIC_QUICK_SEQUENCE && step->delay_us > MAX_QUICK_DELAY_US)
		return "the delay is over " __stringify(MAX_QUICK_DELAY_US) " us";
	return NULL;
}

static int make_steps(const struct reader *r, const u32 *row, unsigned int cells)
{
	struct generic_steps *steps = r->member;
	struct generic *card = r->card;

	steps->may_sleep = r->property->type == GENERIC_SEQUENCE;
	steps->step = devm_kcalloc(card->board.dev, steps->count, sizeof(*steps->step), GFP_KERNEL);
	if (!steps->step)
		return -ENOMEM;

	for (unsigned int i = 0; i < steps->count; i++, row += cells) {
		struct generic_step *step = &steps->step[i];
		const char *fault;

		step->value = row[1];
		step->mask = row[2] & generic_control_mask(&card->control);
		step->delay_us = cells > 3 ? row[3] : 0;
		fault = step_fault(r, row[0], step);
		if (fault)
			return generic_refuse(card, r->label, "row %u: %s", i + 1, fault);

		step->reg = find_register(card, row[0]);
		if (!step->reg)
			return -ENOMEM;
	}
	return 0;
}

static int read_steps(const struct reader *r)
{
	const int cells = generic_row_cells(r->property->type);
	int count = fwnode_property_count_u32(r->node, r->property->name);
	struct generic_steps *steps = r->member;
	u32 *rows;
	int ret;

	if (!r->card->windows[GENERIC_CONTROL])
		return generic_refuse(r->card, r->label, "needs a control window");
	if (count < cells || count > GENERIC_MAX_STEPS * cells || count % cells)
		return generic_refuse(r->card, r->label, "takes 1 to %d rows of %d numbers",
				      GENERIC_MAX_STEPS, cells);

	rows = kmalloc_array(count, sizeof(*rows), GFP_KERNEL);
	if (!rows)
		return -ENOMEM;

	steps->count = count / cells;
	ret = fwnode_property_read_u32_array(r->node, r->property->name, rows, count) ?:
	      make_steps(r, rows, cells);
	kfree(rows);
	return ret;
}

static int read_property(const struct reader *r)
{
	if (!fwnode_property_present(r->node, r->property->name))
		return r->property->required ? generic_refuse(r->card, r->label, "missing") : 0;

	switch (r->property->type) {
	case GENERIC_FLAG:
		*(bool *)r->member = true;
		return 0;
	case GENERIC_NUMBER:
	case GENERIC_WIDTH:
		return read_number(r);
	case GENERIC_NUMBERS:
		return read_number_set(r);
	case GENERIC_RANGE:
		return read_range(r);
	case GENERIC_SELECT_MAP:
		return read_select_map(r);
	case GENERIC_CHIP:
		return read_chip(r);
	case GENERIC_WORD:
	case GENERIC_WORDS:
		return read_words(r);
	default:
		return read_steps(r);
	}
}

static int read_node(struct generic *card, const struct fwnode_handle *node, const char *context,
		     const struct generic_property *table, void *into)
{
	struct reader r = { .card = card, .node = node };
	int ret = 0;

	for (r.property = table; r.property->name && !ret; r.property++) {
		r.member = into + r.property->offset;
		snprintf(r.label, sizeof(r.label), "%s%s%s", context, *context ? ": " : "",
			 spelling(card, r.property->name));
		ret = read_property(&r);
	}
	return ret;
}

/* An overlay reverses the order of its nodes, so they go by name. Software nodes have none. */
static struct fwnode_handle *find_mode(struct device *dev, unsigned int index, const char *name)
{
	struct fwnode_handle *node;

	if (!is_software_node(dev_fwnode(dev)))
		return device_get_named_child_node(dev, name);

	device_for_each_child_node(dev, node)
		if (!index--)
			break;
	return node;
}

static int read_mode(struct generic *card, unsigned int index, struct ramdac_board_mode *listed)
{
	struct generic_mode *ours = &card->modes[index];
	struct device *dev = card->board.dev;
	struct described_mode mode = { };
	struct fwnode_handle *node;
	int ret;

	snprintf(ours->name, sizeof(ours->name), "mode%s%u",
		 is_software_node(dev_fwnode(dev)) ? "" : "-", index);
	node = find_mode(dev, index, ours->name);
	if (!node)
		return generic_refuse(card, ours->name, "missing");

	ret = read_node(card, node, ours->name, mode_properties, &mode);
	fwnode_handle_put(node);
	if (ret)
		return ret;

	mode.timing.flags =
		(mode.hsync_active ? DISPLAY_FLAGS_HSYNC_HIGH : DISPLAY_FLAGS_HSYNC_LOW) |
		(mode.vsync_active ? DISPLAY_FLAGS_VSYNC_HIGH : DISPLAY_FLAGS_VSYNC_LOW) |
		(mode.interlaced ? DISPLAY_FLAGS_INTERLACED : 0) |
		(mode.doublescan ? DISPLAY_FLAGS_DOUBLESCAN : 0);
	listed->timing = mode.timing;
	listed->depths = mode.depths;
	ours->sequence = mode.sequence;
	return 0;
}

static int read_modes(struct generic *card)
{
	struct device *dev = card->board.dev;
	unsigned int count = device_get_child_node_count(dev) ?: 1;
	struct ramdac_board_mode *listed;
	int ret = 0;

	listed = devm_kcalloc(dev, count, sizeof(*listed), GFP_KERNEL);
	card->modes = devm_kcalloc(dev, count, sizeof(*card->modes), GFP_KERNEL);
	if (!listed || !card->modes)
		return -ENOMEM;

	card->board.modes = listed;
	card->board.nr_modes = count;
	for (unsigned int i = 0; i < count && !ret; i++)
		ret = read_mode(card, i, &listed[i]);
	return ret;
}

/* The windows must have been found. No address is accessed. */
int generic_read_properties(struct generic *card)
{
	card->layout.width = 1;
	card->control.width = 4;
	INIT_LIST_HEAD(&card->control.registers);
	spin_lock_init(&card->control.lock);

	return read_node(card, dev_fwnode(card->board.dev), "", generic_properties, card) ?:
	       read_modes(card);
}
