// SPDX-License-Identifier: GPL-2.0-only
/* A DAC's life: description, detection, restoring, suspend and removal. */
#include <linux/device.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../../drivers/core/core.h"
#include "fixture.h"

FIXTURE_DESIGNS(bad_wirings,
		"bt458 mux_ratios=8;bt459 mux_ratios=2;bt445 mux_ratios=1;bt458 overlay_bits=3;"
	      "bt445 overlay_bits=3;bt445 two_banks=1;bt445 two_banks=1 pitch=256 lsb_first=1;"
	      "bt445 write_only=1;bt445 vidclk_ratio=4;bt445 panel_only=1;bt468 interleave=1;"
	      "bt459 keep_levels=1 write_only=1;bt481a no_rs2=1 write_only=1;")

static void expect_refused(struct fixture *t)
{
	KUNIT_EXPECT_EQ(t->test, ramdac_emu_plug(t->emu), -EINVAL);
	KUNIT_EXPECT_EQ(t->test, fixture_cycles(t), 0);
}

static void a_bad_wiring_is_refused(struct kunit *test)
{
	expect_refused(fixture_build(test, test->param_value));
}

static void a_bad_description_is_refused(struct kunit *test)
{
	struct fixture *t = fixture_build(test, "bt445");
	struct ramdac_board *board = t->board, good = *board;

	for (int fault = 0; fault < 12; fault++) {
		switch (fault) {
		case 0:
			board->frontend = "vga";
			break;
		case 1:
			board->nr_modes = 0;
			break;
		case 2:
			iosys_map_clear(&board->vram);
			break;
		case 3:
			iosys_map_clear(&board->overlay);
			break;
		case 4:
			board->wiring.gang = RAMDAC_GANG_8BIT;
			break;
		case 5:
			board->wiring.grade_hz = 1000000000;
			break;
		case 6:
			board->wiring.ref_hz = 26000000;
			break;
		case 7:
			board->wiring.port_bits = 65;
			break;
		case 8:
			board->cursor.size = 65;
			break;
		case 9:
			board->cursor.entry[3] = 4;
			break;
		case 10:
			board->chip = &ramdac_bt459;
			board->wiring.mux_ratios = 0;
			break;
		default:
			fixture_own_ops(t)->move_cursor = NULL;
		}
		expect_refused(t);
		*board = good;
	}

	fixture_plug(t);
}

static void an_absent_chip_is_not_found(struct kunit *test)
{
	struct fixture *t = fixture_build(test, test->param_value);

	for (int absent = RAMDAC_EMU_READS_ONES; absent <= RAMDAC_EMU_READS_ZEROS; absent++) {
		t->config.conditions.absent = absent;
		fixture_send_conditions(t);
		KUNIT_EXPECT_EQ(test, ramdac_emu_plug(t->emu), -ENODEV);
	}

	t->config.conditions.absent = RAMDAC_EMU_PRESENT;
	fixture_send_conditions(t);
	fixture_plug(t);
	fixture_light(t);
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(single_chips, "bt445;bt451;bt457;bt458;bt459;bt468;bt478;bt481a;")

static void the_wrong_chip_is_not_taken(struct kunit *test)
{
	const char *chip = test->param_value, *other;
	int length = strcspn(chip, ";");

	for (unsigned int i = 0; (other = ramdac_emu_chip_name(i)); i++) {
		char design[64];
		struct fixture *t;

		/* A Bt445 passes for a Bt458 by design, and a Bt481A for a Bt478. */
		if (strstr(other, "x3") || !strncmp(other, chip, length) ||
		    (!strncmp(chip, "bt458", length) && !strcmp(other, "bt445")) ||
		    (!strncmp(chip, "bt478", length) && !strcmp(other, "bt481a")))
			continue;

		snprintf(design, sizeof(design), "%.*s fitted=%s", length, chip, other);
		t = fixture_build(test, design);
		t->rules_waived = true;
		KUNIT_EXPECT_EQ_MSG(test, ramdac_emu_plug(t->emu), -ENODEV, "%s", design);
		fixture_close(t);
	}
}

/* The Bt481A's driver writes 0 to command register A, and a Bt478 takes that for its mask. */
static void a_bt478_is_no_look_alike_of_a_bt481a(struct kunit *test)
{
	const char *design = "bt481a fitted=bt478 look_alike=1 no_rs2=1 overlay_bits=0";
	struct fixture *t = fixture_build(test, design);
	struct ramdac_model *chip = ramdac_emu_model(t->emu);
	const struct ramdac_model_violation *found;

	t->rules_waived = true;
	fixture_plug(t);
	fixture_light(t);
	fixture_settle(t);
	KUNIT_EXPECT_FALSE(test, fixture_picture_matches(t));
	KUNIT_EXPECT_EQ(test, ramdac_model_peek(chip, 0, RAMDAC_MODEL_REGISTER,
						RAMDAC_MODEL_REG(2, 0)), 0);
	found = ramdac_model_violation(chip, 0);
	KUNIT_ASSERT_NOT_NULL(test, found);
	KUNIT_EXPECT_STREQ(test, found->rule->id, "BT478-7");
}

/* The first driver stands in for firmware. The second finds the chip but sets no mode. */
static void probing_leaves_the_picture_alone(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	if (t->config.depths & RAMDAC_DEPTH(16) && !t->config.wiring.no_rs2)
		fixture_set_mode(t, (struct ramdac_format)RAMDAC_FORMAT_RGB565, RAMDAC_LOOKUP_NONE);
	memset(t->board->vram.vaddr, 0, 8);
	ramdac_emu_unplug(t->emu);

	KUNIT_ASSERT_EQ(test, ramdac_emu_plug(t->emu), 0);
	t->dac = ramdac_emu_dac(t->emu);
	fixture_fill_overlay(t);
	FIXTURE_EXPECT(t);
}

static void chips_are_found_by_name(struct kunit *test)
{
	KUNIT_EXPECT_PTR_EQ(test, ramdac_chip_find("bt445"), &ramdac_bt445);
	KUNIT_EXPECT_PTR_EQ(test, ramdac_chip_find("bt481a"), &ramdac_bt481a);
	KUNIT_EXPECT_NULL(test, ramdac_chip_find("bt45"));
	KUNIT_EXPECT_EQ(test, ramdac_chip_selects(&ramdac_bt445), 8);
	KUNIT_EXPECT_EQ(test, ramdac_chip_selects(&ramdac_bt459), 4);
}

/* Everything that the chip can hold differs from its default. */
static struct fixture *open_full(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	const struct ramdac_caps *caps = ramdac_caps(t->dac);

	t->ref.controls.sync_guns = caps->sync_guns;
	t->ref.controls.pedestal = caps->features & RAMDAC_HAS_PEDESTAL;
	if (caps->features & RAMDAC_HAS_CROSSHAIR)
		t->ref.controls.crosshair =
			(struct ramdac_crosshair){ 2, 3, true, 0, 0, 8, 8, 99, 50 };
	fixture_set_view(t, t->setup.max_pan, 3, 1);
	fixture_busy_scene(t);

	return t;
}

static void expect_all_back(struct fixture *t, const struct ramdac_model_outputs *pins)
{
	struct ramdac_model_outputs now = fixture_status(t).chip;

	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_MEMEQ(t->test, now.sync, pins->sync, sizeof(now.sync));
	KUNIT_EXPECT_MEMEQ(t->test, now.pedestal, pins->pedestal, sizeof(now.pedestal));
	KUNIT_EXPECT_EQ(t->test, now.pixel_hz, pins->pixel_hz);
}

static void restore_after_a_loss_of_power(struct kunit *test)
{
	struct fixture *t = open_full(test);
	struct ramdac_model_outputs pins = fixture_status(t).chip;

	ramdac_emu_wipe(t->emu);
	KUNIT_EXPECT_FALSE(test, fixture_picture_matches(t));
	ramdac_restore(t->dac);
	expect_all_back(t, &pins);
}

static void suspend_and_resume(struct kunit *test)
{
	struct fixture *t = open_full(test);
	struct ramdac_model_outputs pins = fixture_status(t).chip;
	u64 cycles;

	ramdac_suspend(t->dac);
	ramdac_emu_wipe(t->emu);
	cycles = fixture_cycles(t);
	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 3, 9);
	fixture_set_indexed(t, 8);
	KUNIT_EXPECT_EQ(test, fixture_cycles(t), cycles);

	ramdac_resume(t->dac);
	expect_all_back(t, &pins);
}

FIXTURE_DESIGNS(mappable, "bt458;bt459;")

static void user_space_has_the_registers(struct kunit *test)
{
	struct fixture *t = open_full(test);
	struct ramdac_model_outputs pins = fixture_status(t).chip;
	struct ramdac_model *chip = ramdac_emu_model(t->emu);
	bool two_byte_address = t->board->chip == &ramdac_bt459;

	ramdac_registers_mapped(t->dac);
	ramdac_registers_mapped(t->dac);
	ramdac_model_write(chip, 0, 0, 0);
	if (two_byte_address)
		ramdac_model_write(chip, 0, 1, 0);
	for (unsigned int i = 0; i < 3 * 64; i++)
		ramdac_model_write(chip, 0, two_byte_address ? 3 : 1, i);
	KUNIT_EXPECT_FALSE(test, fixture_picture_matches(t));

	/* What is set is written, although it seems unchanged. */
	fixture_send_colors(t, RAMDAC_RAM_PALETTE, 0, 64);
	fixture_send_cursor_image(t);
	fixture_set_cursor(t, t->ref.cursor_x, t->ref.cursor_y, true);
	FIXTURE_EXPECT(t);

	ramdac_emu_wipe(t->emu);
	ramdac_registers_unmapped(t->dac);
	KUNIT_EXPECT_FALSE(test, fixture_picture_matches(t));
	ramdac_registers_unmapped(t->dac);
	expect_all_back(t, &pins);
}

static void expect_plain_picture(struct fixture *t)
{
	t->ref.dark = false;
	t->ref.cursor_visible = false;
	t->ref.view.x = 0;
	t->ref.view.y = 0;
	t->ref.controls.read_mask = 0xff;
	t->ref.controls.crosshair.slot = 0;

	KUNIT_ASSERT_EQ(t->test, ramdac_emu_step(t->emu, 1), 0);
	KUNIT_EXPECT_TRUE_MSG(t->test, fixture_picture_matches(t), "%s", t->text);
	KUNIT_EXPECT_FALSE(t->test, fixture_status(t).interrupt);
}

static void removal_leaves_a_plain_picture(struct kunit *test)
{
	struct fixture *t = open_full(test);

	ramdac_vblank_get(t->dac);
	fixture_set_power(t, RAMDAC_POWER_OFF);
	ramdac_emu_unplug(t->emu);
	expect_plain_picture(t);

	/* And the next driver copes with what it finds. */
	fixture_plug(t);
	fixture_light(t);
	FIXTURE_EXPECT(t);
}

static void so_does_shutdown(struct kunit *test)
{
	struct fixture *t = open_full(test);
	struct device *dev = fixture_class_device(t);

	ramdac_vblank_get(t->dac);
	dev->class->shutdown_pre(dev);
	expect_plain_picture(t);
}

static int is_front_end(struct device *dev, void *dac)
{
	return dev_is_platform(dev) && ramdac_from_frontend(dev) == dac;
}

static void the_front_end_gets_a_device(struct kunit *test)
{
	struct fixture *t = fixture_build(test, "bt458 frontend=fbdev vram_size=1M overlay_bits=0");

	/* The front end may be absent, or set a mode and draw a console. */
	fixture_plug(t);
	KUNIT_EXPECT_PTR_EQ(test, ramdac_board(t->dac), t->board);
	KUNIT_EXPECT_EQ(test, device_for_each_child(t->board->dev, t->dac, is_front_end), 1);
}

static struct kunit_case device_cases[] = {
	KUNIT_CASE_PARAM(a_bad_wiring_is_refused, bad_wirings_designs),
	KUNIT_CASE(a_bad_description_is_refused),
	KUNIT_CASE_PARAM(an_absent_chip_is_not_found, fixture_every_bus),
	KUNIT_CASE_PARAM(the_wrong_chip_is_not_taken, single_chips_designs),
	KUNIT_CASE(a_bt478_is_no_look_alike_of_a_bt481a),
	KUNIT_CASE_PARAM(probing_leaves_the_picture_alone, fixture_every_bus),
	KUNIT_CASE(chips_are_found_by_name),
	KUNIT_CASE_PARAM(restore_after_a_loss_of_power, fixture_every_bus),
	KUNIT_CASE_PARAM(suspend_and_resume, fixture_every_chip),
	KUNIT_CASE_PARAM(user_space_has_the_registers, mappable_designs),
	KUNIT_CASE_PARAM(removal_leaves_a_plain_picture, fixture_every_bus),
	KUNIT_CASE_PARAM(so_does_shutdown, mappable_designs),
	KUNIT_CASE(the_front_end_gets_a_device),
	{}
};

static struct kunit_suite device_suite = {
	.name = "ramdac-core-device",
	.test_cases = device_cases,
};

kunit_test_suite(device_suite);

RAMDAC_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
