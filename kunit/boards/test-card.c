// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/resource.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/of.h>
#include <linux/of_fdt.h>
#include <linux/of_platform.h>
#include <linux/swab.h>

#include "../../drivers/boards/generic/generic.h"
#include "test-card.h"

#define CYCLE_NS 200

static const struct ramdac_model_timing card_modes[] = {
	[1] = { .pixel_khz = 27720, .hactive = 640, .hfront = 40, .hsync = 80, .hback = 120,
		.vactive = 480, .vfront = 10, .vsync = 2, .vback = 33 },
	[2] = { .pixel_khz = 40000, .hactive = 800, .hfront = 40, .hsync = 120, .hback = 120,
		.vactive = 600, .vfront = 1, .vsync = 4, .vback = 23 },
};

/* The driver's sleeps count only while the picture is blanked, so a slow host breaks no rule. */
static void pass_time(struct card *card)
{
	ktime_t now = ktime_get();
	u64 slept = card->registers[CARD_COMMAND] & CARD_VIDEO ? 0 : now - card->last_access;

	if (card->unclocked || card->in_reset)
		stand_in_complain(&card->si, "an access without a clock, or in reset");
	ramdac_model_advance(card->si.model, CYCLE_NS + min_t(u64, slept, NSEC_PER_SEC));
	card->last_access = now;
}

static u32 reorder(u32 value, int size, bool big_endian)
{
	return big_endian ? swab32(value) >> (32 - 8 * size) : value;
}

/* A bridge holds a write back until the next access, so the Bt481A would get two at once. */
static void expect_recovery(struct card *card, bool write)
{
	if (card->write_posted)
		stand_in_complain(&card->si, "a cycle came right behind a posted write");
	card->write_posted = write && !strcmp(card->variant->model, "bt481a");
}

static void push_posted_write(struct stand_in *si)
{
	to_card(si)->write_posted = false;
}

/* Returns the register select that an access reaches, or -1. */
static int decode_port(struct card *card, u32 offset, int size, int *chip)
{
	const struct ramdac_io_layout *layout = &card->variant->layout;
	unsigned int selects = ramdac_model_selects(card->si.model);

	*chip = RAMDAC_MODEL_ALL;
	if (layout->chip_stride) {
		*chip += offset / layout->chip_stride;
		offset %= layout->chip_stride;
	}
	if (card->variant->config.no_rs2)
		selects = 4;

	for (unsigned int select = 0; select < selects; select++) {
		u32 place = layout->select_map ? layout->select_map[select] : select;

		if (offset == place * layout->stride && size == layout->width && *chip < 3)
			return select;
	}
	stand_in_complain(&card->si, "%d-byte access at %#x", size, offset);
	return -1;
}

static u32 dac_read(struct card *card, u32 offset, int size)
{
	const struct ramdac_io_layout *layout = &card->variant->layout;
	struct ramdac_model *model = card->si.model;
	int chip, select = decode_port(card, offset, size, &chip);
	u32 lanes = (layout->wide ? 0xffffff : 0xff) << layout->shift, data;

	expect_recovery(card, false);
	if (layout->write_only)
		stand_in_complain(&card->si, "the chip was read");
	if (select < 0)
		return 0;
	data = layout->wide ? ramdac_model_read24(model, select) :
			      ramdac_model_read(model, chip, select);
	return reorder(data << layout->shift | (0x6b6b6b6b >> (32 - 8 * size) & ~lanes), size,
		       layout->big_endian);
}

static void dac_write(struct card *card, u32 offset, int size, u32 value)
{
	const struct ramdac_io_layout *layout = &card->variant->layout;
	struct ramdac_model *model = card->si.model;
	int chip, select = decode_port(card, offset, size, &chip);

	expect_recovery(card, true);
	value = reorder(value, size, layout->big_endian);
	if (select < 0)
		return;
	if (layout->wide)
		ramdac_model_write24(model, select, value >> layout->shift);
	else if (layout->packed && select == 1)
		for (int shift = 24; shift >= 0; shift -= 8)
			ramdac_model_write(model, chip, select, value >> shift);
	else
		ramdac_model_write(model, chip, select, value >> layout->shift);
}

static int decode_control(struct card *card, u32 offset, int size)
{
	u32 reg = (offset - CARD_CONTROL) / 4;

	if (offset % 4 == 0 && reg < CARD_NR_REGISTERS &&
	    size == (card->variant->control_width ?: 4))
		return reg;
	stand_in_complain(&card->si, "%d-byte access at %#x", size, offset);
	return -1;
}

static u64 card_read(struct stand_in *si, u32 offset, int size)
{
	struct card *card = to_card(si);
	u8 value;
	int reg;

	pass_time(card);
	if (offset < CARD_CONTROL)
		return dac_read(card, offset, size);

	reg = decode_control(card, offset, size);
	if (reg < 0)
		return 0;
	if (reg != CARD_STATUS && card->variant->control_write_only)
		stand_in_complain(si, "control register %d was read", reg);

	value = card->registers[reg];
	if (reg == CARD_STATUS && card->shows_sense && ramdac_model_sample_sense(si->model))
		value |= CARD_SENSE;
	return reorder(value, size, card->variant->control_big_endian);
}

static void write_command(struct card *card, u8 value)
{
	struct ramdac_model *model = card->si.model;
	u8 changed = value ^ card->registers[CARD_COMMAND];

	if (changed & CARD_CLOCK_STOP) {
		/* The description asks for 2 us, which is ten loads or more. */
		ramdac_model_stop_clock(model, value & CARD_CLOCK_STOP);
		card->clock_stops += !!(value & CARD_CLOCK_STOP);
	}
	ramdac_model_force_blank(model, !(value & CARD_VIDEO));
}

static void write_mode(struct card *card, u8 value)
{
	struct stand_in *si = &card->si;
	struct ramdac_model_timing timing;

	if ((card->registers[CARD_COMMAND] & (CARD_VIDEO | CARD_RUN)) != CARD_RUN ||
	    !value || value >= ARRAY_SIZE(card_modes)) {
		stand_in_complain(si, "mode %u was selected at the wrong time", value);
		return;
	}
	timing = card_modes[value];
	timing.load_ratio = card->variant->mux;
	timing.cursor_dx = card->variant->wiring.cursor_dx;
	timing.cursor_dy = card->variant->wiring.cursor_dy;
	if (ramdac_model_set_timing(si->model, &timing))
		stand_in_complain(si, "the model refused mode %u", value);
}

static void update_line(struct card *card)
{
	card->si.irq_line = (card->registers[CARD_COMMAND] & CARD_INTERRUPT) &&
			    card->registers[CARD_STATUS];
}

void card_write(struct stand_in *si, u32 offset, int size, u64 value)
{
	struct card *card = to_card(si);
	int reg;

	pass_time(card);
	if (offset < CARD_CONTROL)
		return dac_write(card, offset, size, value);

	reg = decode_control(card, offset, size);
	value = reorder(value, size, card->variant->control_big_endian);
	if (reg < 0)
		return;
	if (value > 0xff)
		stand_in_complain(si, "%#llx was written to control register %d", value, reg);

	if (reg == CARD_COMMAND)
		write_command(card, value);
	else if (reg == CARD_MODE)
		write_mode(card, value);
	else if (reg == CARD_STATUS)
		value = card->registers[reg] & ~value;
	card->registers[reg] = value;
	update_line(card);
}

static void card_retrace(struct stand_in *si)
{
	to_card(si)->registers[CARD_STATUS] |= CARD_PENDING;
	update_line(to_card(si));
}

static void card_render(struct stand_in *si, unsigned int y, u32 *out, unsigned int width)
{
	struct card *card = to_card(si);
	const u8 *regs = card->registers;
	u32 base = regs[CARD_BASE_LOW] << 3 | regs[CARD_BASE_MIDDLE] << 11 |
		   (regs[CARD_BASE_HIGH] & 0xf) << 19;
	u32 pitch = regs[CARD_PITCH_LOW] | regs[CARD_PITCH_HIGH] << 8;
	struct ramdac_model_port port = { .count = pitch };

	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		port.pixels[gun] = si->vram + base + y * pitch;
	if (card->variant->wiring.overlay_bits) {
		port.overlay = si->vram + CARD_VRAM_SIZE + y * CARD_OVERLAY_PITCH;
		port.overlay_count = CARD_OVERLAY_PITCH;
	}
	stand_in_render(si, y, &port, out, width);
}

/* Disposing of the mapping frees the interrupt too. */
static void remove_domain(void *data)
{
	struct stand_in *si = data;
	struct irq_domain *domain = irq_get_irq_data(si->irq)->domain;

	irq_dispose_mapping(si->irq);
	irq_domain_remove(domain);
	si->irq = 0;
}

/* Applying an overlay of this size takes seconds. This tree is made once, and kept. */
struct device_node *card_tree(void)
{
	static struct device_node *root;

	if (!root)
		of_fdt_unflatten_tree(__dtb_generic_boards_begin, NULL, &root);
	return root;
}

/* Has the driver bind to a node of generic_boards.dts. */
void card_use_node(struct screen *screen, const char *name)
{
	static const struct irq_domain_ops ops = { .xlate = irq_domain_xlate_onecell };
	struct stand_in *si = screen->si;

	to_card(si)->node = name;
	KUNIT_ASSERT_NOT_NULL(si->test, irq_domain_create_legacy(of_fwnode_handle(card_tree()), 1,
								 si->irq, 0, &ops, NULL));
	KUNIT_ASSERT_EQ(si->test, kunit_add_action_or_reset(si->test, remove_domain, si), 0);
}

/* Has the driver bind as if it were loaded with the card's interrupt and these parameters. */
void card_use_parameters(struct screen *screen, const char *common, const char *parameters)
{
	to_card(screen->si)->parameters[0] = common;
	to_card(screen->si)->parameters[1] = parameters;
}

/* The platform bus keeps the probe's errno to itself. */
static int plug_node(struct screen *screen, const char *name)
{
	struct device_node *bus __free(device_node) = of_get_child_by_name(card_tree(), name);
	struct device_node *node __free(device_node) = of_get_child_by_name(bus, "display");
	struct platform_device *device;

	KUNIT_ASSERT_NOT_NULL(screen->test, node);
	device = of_platform_device_create(node, NULL, NULL);
	KUNIT_ASSERT_NOT_NULL(screen->test, device);
	screen->dev = &device->dev;
	return screen->dev->driver ? 0 : -ENODEV;
}

static int plug_parameters(struct screen *screen, const char * const *parameters)
{
	struct kunit *test = screen->test;
	struct generic_setting *settings = test_alloc(test, 64 * sizeof(*settings));
	char *text = test_alloc(test, PAGE_SIZE);
	struct platform_device *device;
	unsigned int count = 0;
	char *name, *value;

	snprintf(text, PAGE_SIZE, "irq=%d %s %s", screen->si->irq, parameters[0], parameters[1]);
	while (*text) {
		text = next_arg(text, &name, &value);
		/* The driver refuses to hear of an interrupt's registers if it has no interrupt. */
		if (screen->no_interrupt && (!strcmp(name, "irq") || strstarts(name, "vblank_")))
			continue;
		KUNIT_ASSERT_LT(test, count, 64);
		settings[count++] = (struct generic_setting){ name, value };
	}

	device = generic_create(settings, count);
	screen->dev = IS_ERR(device) ? NULL : &device->dev;
	return PTR_ERR_OR_ZERO(device);
}

static int card_plug(struct screen *screen)
{
	struct card *card = to_card(screen->si);

	if (card->node)
		return plug_node(screen, card->node);
	return plug_parameters(screen, card->parameters);
}

static void card_unplug(struct screen *screen)
{
	if (screen->dev->of_node)
		of_platform_device_destroy(screen->dev, NULL);
	else
		platform_device_unregister(to_platform_device(screen->dev));
}

void card_expect_power(struct screen *screen, enum ramdac_power power)
{
	KUNIT_EXPECT_EQ(screen->test,
			to_card(screen->si)->registers[CARD_COMMAND] & ~CARD_INTERRUPT,
			CARD_RUN | (power == RAMDAC_POWER_ON ? CARD_VIDEO : 0) |
			(power <= RAMDAC_POWER_BLANK ? CARD_SYNC : 0));
}

/* Unless the test says otherwise, the card is described by its variant's parameters. */
struct screen *card_power_up(struct kunit *test, const struct card_variant *variant)
{
	struct card *card = test_alloc(test, sizeof(*card));
	struct screen *screen;

	card->variant = variant;
	card->board = (struct stand_in_board){
		.chip = variant->model,
		.config = variant->config,
		.vram_offset = CARD_VRAM,
		.vram_size = CARD_VRAM_SIZE + CARD_OVERLAY_SIZE,
		.read = card_read,
		.write = card_write,
		.vram_read = push_posted_write,
		.retrace = card_retrace,
		.render = card_render,
	};
	stand_in_init_in_slot(test, &card->si, &card->board);
	ramdac_model_force_blank(card->si.model, true);
	card->last_access = ktime_get();

	card->description = (struct screen_board){
		.driver = GENERIC_NAME,
		.plug = card_plug,
		.unplug = card_unplug,
		.expect_power = card_expect_power,
		.has_cursor = strstarts(variant->model, "bt459") ||
			      strstarts(variant->model, "bt468"),
	};
	screen = screen_create(test, &card->description, &card->si);
	screen->gray = !strcmp(variant->model, "bt457");
	if (!strcmp(variant->model, "bt451"))
		screen->color_bits = 0xf0f0f0;
	card_use_parameters(screen, CARD_PARAMETERS, variant->parameters);
	return screen;
}
