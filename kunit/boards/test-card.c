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

static struct card *to_card(struct stand_in *si)
{
	return container_of(si, struct card, fixture.si);
}

/* The driver's sleeps count only while the picture is blanked, so a slow host breaks no rule. */
static void pass_time(struct card *card)
{
	ktime_t now = ktime_get();
	u64 slept = card->registers[CARD_COMMAND] & CARD_VIDEO ? 0 : now - card->last_access;

	if (card->unclocked || card->in_reset)
		stand_in_complain(&card->fixture.si, "an access without a clock, or in reset");
	ramdac_model_advance(card->fixture.si.model, CYCLE_NS + min_t(u64, slept, NSEC_PER_SEC));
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
		stand_in_complain(&card->fixture.si, "a cycle came right behind a posted write");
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
	unsigned int selects = ramdac_model_selects(card->fixture.si.model);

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
	stand_in_complain(&card->fixture.si, "%d-byte access at %#x", size, offset);
	return -1;
}

static u32 dac_read(struct card *card, u32 offset, int size)
{
	const struct ramdac_io_layout *layout = &card->variant->layout;
	struct ramdac_model *model = card->fixture.si.model;
	int chip, select = decode_port(card, offset, size, &chip);
	u32 lanes = (layout->wide ? 0xffffff : 0xff) << layout->shift, data;

	expect_recovery(card, false);
	if (layout->write_only)
		stand_in_complain(&card->fixture.si, "the chip was read");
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
	struct ramdac_model *model = card->fixture.si.model;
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
	stand_in_complain(&card->fixture.si, "%d-byte access at %#x", size, offset);
	return -1;
}

static u32 card_read(struct stand_in *si, u32 offset, int size)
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
	if (reg == CARD_STATUS && card->no_interrupt && ramdac_model_sample_sense(si->model))
		value |= CARD_SENSE;
	return reorder(value, size, card->variant->control_big_endian);
}

static void write_command(struct card *card, u8 value)
{
	struct ramdac_model *model = card->fixture.si.model;
	u8 changed = value ^ card->registers[CARD_COMMAND];

	if (changed & CARD_CLOCK_STOP) {
		/* The description asks for 2 us, which is ten loads or more. */
		ramdac_model_stop_clock(model, value & CARD_CLOCK_STOP);
		card->clock_stops += !!(value & CARD_CLOCK_STOP);
	}
	ramdac_model_force_blank(model, !(value & CARD_VIDEO));
	card->fixture.irq_enabled = value & CARD_INTERRUPT;
}

static void write_mode(struct card *card, u8 value)
{
	struct stand_in *si = &card->fixture.si;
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
	card->fixture.si.irq_line = card->fixture.irq_enabled && card->registers[CARD_STATUS];
}

void card_write(struct stand_in *si, u32 offset, int size, u32 value)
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
		stand_in_complain(si, "%#x was written to control register %d", value, reg);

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

static void card_present(struct board_fixture *fixture, unsigned int y,
			 struct ramdac_model_port *port)
{
	struct card *card = to_card(&fixture->si);
	const u8 *regs = card->registers;
	u32 base = regs[CARD_BASE_LOW] << 3 | regs[CARD_BASE_MIDDLE] << 11 |
		   (regs[CARD_BASE_HIGH] & 0xf) << 19;
	u32 pitch = regs[CARD_PITCH_LOW] | regs[CARD_PITCH_HIGH] << 8;

	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		port->pixels[gun] = fixture->si.vram + base + y * pitch;
	port->count = pitch;
	if (card->variant->wiring.overlay_bits) {
		port->overlay = fixture->si.vram + CARD_VRAM_SIZE + y * CARD_OVERLAY_PITCH;
		port->overlay_count = CARD_OVERLAY_PITCH;
	}
}

struct card *card_create(struct kunit *test, const struct card_variant *variant)
{
	struct card *card = kunit_kzalloc(test, sizeof(*card), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, card);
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
	};
	stand_in_init_in_slot(test, &card->fixture.si, &card->board);
	ramdac_model_force_blank(card->fixture.si.model, true);
	card->last_access = ktime_get();
	card->fixture.test = test;
	card->fixture.present = card_present;
	card->fixture.gray = !strcmp(variant->model, "bt457");
	card->fixture.kept = strcmp(variant->model, "bt451") ? 0xffffff : 0xf0f0f0;

	board_fixture_set_parameter(test, "ramdac_generic.frontend=none");
	return card;
}

static int card_bound(struct card *card, struct platform_device *device, kunit_action_t *undo)
{
	const struct generic *driver_data = platform_get_drvdata(device);

	KUNIT_ASSERT_EQ(card->fixture.test,
			kunit_add_action_or_reset(card->fixture.test, undo, device), 0);
	if (!driver_data)
		return -ENODEV;
	card->device = device;
	card->fixture.dac = driver_data->dac;
	return 0;
}

KUNIT_DEFINE_ACTION_WRAPPER(destroy_described, platform_device_unregister,
			    struct platform_device *);

/* Binds the driver as if it were loaded with the card's interrupt and these parameters. */
int card_bind_parameters(struct card *card, const char *common, const char *parameters)
{
	struct kunit *test = card->fixture.test;
	struct generic_setting *settings = kunit_kcalloc(test, 64, sizeof(*settings), GFP_KERNEL);
	char *text = kunit_kzalloc(test, PAGE_SIZE, GFP_KERNEL);
	struct platform_device *device;
	unsigned int count = 0;
	char *name, *value;

	KUNIT_ASSERT_TRUE(test, settings && text);
	snprintf(text, PAGE_SIZE, "irq=%d %s %s", card->fixture.si.irq, common, parameters);
	if (card->no_interrupt)
		text = next_arg(text, &name, &value);
	while (*text) {
		text = next_arg(text, &name, &value);
		KUNIT_ASSERT_LT(test, count, 64);
		settings[count++] = (struct generic_setting){ name, value };
	}

	device = generic_create(settings, count);
	return IS_ERR(device) ? PTR_ERR(device) : card_bound(card, device, destroy_described);
}

void card_unbind_parameters(struct card *card)
{
	kunit_release_action(card->fixture.test, destroy_described, card->device);
}

static void destroy_of_device(void *device)
{
	of_platform_device_destroy(&((struct platform_device *)device)->dev, NULL);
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

/* Binds the driver to a node of generic_boards.dts. */
int card_bind_node(struct card *card, const char *name)
{
	static const struct irq_domain_ops ops = { .xlate = irq_domain_xlate_onecell };
	struct device_node *bus __free(device_node) = of_get_child_by_name(card_tree(), name);
	struct device_node *node __free(device_node) = of_get_child_by_name(bus, "display");
	struct stand_in *si = &card->fixture.si;
	struct kunit *test = card->fixture.test;
	struct platform_device *device;

	KUNIT_ASSERT_NOT_NULL(test, node);
	KUNIT_ASSERT_NOT_NULL(test, irq_domain_create_legacy(of_fwnode_handle(card_tree()), 1,
							     si->irq, 0, &ops, NULL));
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_domain, si), 0);

	device = of_platform_device_create(node, NULL, NULL);
	KUNIT_ASSERT_NOT_NULL(test, device);
	return card_bound(card, device, destroy_of_device);
}
