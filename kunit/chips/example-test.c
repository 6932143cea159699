// SPDX-License-Identifier: GPL-2.0-only
/* The manual's example chip, with the core above it and its model below. */
#include <kunit/device.h>
#include <kunit/test.h>

#include <ramdac/board.h>

#include "../../drivers/models/model-chip.h"
#include "example.h"

struct fixture {
	struct ramdac_board board;
	struct ramdac_bus bus;
	struct ramdac_model *model;
	struct ramdac *dac;
	struct ramdac_rgb colors[256];
	u32 shown[256];
	u8 vram[256 * 100];
};

static struct ramdac_model *bus_model(struct ramdac_bus *bus)
{
	return container_of(bus, struct fixture, bus)->model;
}

static void bus_write(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select,
		      u32 data)
{
	if (bus_model(bus))
		ramdac_model_write(bus_model(bus), RAMDAC_MODEL_ALL, select, data);
}

static u32 bus_read(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select)
{
	return bus_model(bus) ? ramdac_model_read(bus_model(bus), RAMDAC_MODEL_ALL, select) : 0xff;
}

KUNIT_DEFINE_ACTION_WRAPPER(destroy_model, ramdac_model_destroy, struct ramdac_model *);

static int example_init(struct kunit *test)
{
	static const struct ramdac_bus_ops bus_ops = { .write = bus_write, .read = bus_read };
	static const struct ramdac_board_ops no_ops;
	static const struct ramdac_board_mode mode = { { 4000000, 256, 8, 24, 32, 100, 2, 6, 2 } };
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	f->model = model_create(&model_example, 1, NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, f->model);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, destroy_model, f->model), 0);

	f->bus.ops = &bus_ops;
	f->board = (struct ramdac_board){
		.dev = kunit_device_register(test, "example-chip"), .name = "example",
		.frontend = "none", .ops = &no_ops, .chip = &ramdac_example, .bus = &f->bus,
		.vram = IOSYS_MAP_INIT_VADDR(f->vram), .vram_size = sizeof(f->vram),
		.modes = &mode, .nr_modes = 1,
	};
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, f->board.dev);
	f->dac = devm_ramdac_alloc(&f->board);
	test->priv = f;
	return PTR_ERR_OR_ZERO(f->dac);
}

static const u32 *render(struct fixture *f)
{
	const struct ramdac_model_port port = { .pixels = { f->vram }, .count = 256 };

	ramdac_sync(f->dac);
	ramdac_model_render_line(f->model, 0, &port, f->shown, 256);
	return f->shown;
}

static void shows_a_palette_and_blanks(struct kunit *test)
{
	const struct ramdac_view view = { .pitch = 256, .zoom = 1 };
	struct fixture *f = test->priv;
	struct ramdac_mode mode = { f->board.modes->timing, ramdac_format_indexed(8) };
	struct ramdac_setup setup;

	for (int i = 0; i < 256; i++) {
		f->vram[i] = i;
		f->colors[i] = (struct ramdac_rgb){ i, 255 - i, i ^ 0x5a };
	}
	KUNIT_ASSERT_EQ(test, devm_ramdac_register(f->dac), 0);
	KUNIT_ASSERT_EQ(test, ramdac_check_mode(f->dac, &mode, &setup), 0);
	KUNIT_ASSERT_EQ(test, ramdac_set_mode(f->dac, &setup, &view), 0);
	KUNIT_ASSERT_EQ(test, ramdac_set_colors(f->dac, RAMDAC_RAM_PALETTE, 0, 256, f->colors), 0);

	ramdac_set_power(f->dac, RAMDAC_POWER_ON);
	render(f);
	for (int i = 0; i < 256; i++)
		KUNIT_ASSERT_EQ(test, f->shown[i], i << 16 | (255 - i) << 8 | (i ^ 0x5a));
	ramdac_set_power(f->dac, RAMDAC_POWER_BLANK);
	KUNIT_EXPECT_NULL(test, memchr_inv(render(f), 0, sizeof(f->shown)));

	ramdac_model_check(f->model);
	KUNIT_EXPECT_NULL(test, ramdac_model_violation(f->model, 0));
}

static void an_empty_socket_is_not_taken(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->model = NULL;
	KUNIT_EXPECT_EQ(test, devm_ramdac_register(f->dac), -ENODEV);
}

static struct kunit_case example_cases[] = {
	KUNIT_CASE(shows_a_palette_and_blanks),
	KUNIT_CASE(an_empty_socket_is_not_taken),
	{}
};

static struct kunit_suite example_suite = {
	.name = "ramdac-example-chip",
	.init = example_init,
	.test_cases = example_cases,
};

kunit_test_suite(example_suite);
