// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cgthree driver against a stand-in, for what QEMU's cgthree lacks: timing,
 * blanking, the interrupt and the DAC's registers.
 */

#include "sun-fixture.h"

#define REGS		0x400000
#define CONTROL		0x10
#define  INTERRUPT	0x80
#define  VIDEO		0x40
#define  TIMING		0x20
#define STATUS		0x11
#define  PENDING	0x80
#define COUNTS		0x14

#define COLOR_BOARD(sense)	((sense) << 4 | 1)

/* Where the accounts of the board leave room, and its imitations. The driver must suit all. */
struct reading {
	const char *name;
	bool splits_every_word;
	bool status_dismisses;
	u8 byte_shift;
};

static const struct reading readings[] = {
	{ "four cycles on every port, dismissed through the status", true, true },
	{ "four cycles on the palette port only, dismissed by disabling", false, false },
	{ "MiSTer, which takes the first byte of a word", false, false, 24 },
};

KUNIT_ARRAY_PARAM_DESC(reading, readings, name);

struct cgthree_fixture {
	struct sun_fixture sb;
	const struct reading *reading;
	u8 regs[0x20];
	unsigned int count_writes;
};

static struct cgthree_fixture *to_cg3(struct stand_in *si)
{
	return container_of(si, struct cgthree_fixture, sb.fixture.si);
}

static void update_pins(struct cgthree_fixture *cg3)
{
	struct board_fixture *fixture = &cg3->sb.fixture;

	fixture->irq_enabled = cg3->regs[CONTROL] & INTERRUPT;
	fixture->si.irq_line = cg3->regs[STATUS] & PENDING;
	ramdac_model_force_blank(fixture->si.model, !(cg3->regs[CONTROL] & VIDEO));
}

static u32 cg3_read(struct stand_in *si, u32 offset, int size)
{
	if (size == 1 && (offset == REGS + CONTROL || offset == REGS + STATUS))
		return to_cg3(si)->regs[offset - REGS];
	stand_in_complain(si, "%d-byte read at %#x", size, offset);
	return 0;
}

static void write_dac(struct cgthree_fixture *cg3, unsigned int select, u32 word)
{
	bool split = select == 1 || cg3->reading->splits_every_word;

	if (!split)
		word >>= cg3->reading->byte_shift;
	for (int shift = split ? 24 : 0; shift >= 0; shift -= 8)
		ramdac_model_write(cg3->sb.fixture.si.model, RAMDAC_MODEL_ALL, select,
				   word >> shift);
}

static void cg3_write(struct stand_in *si, u32 offset, int size, u32 value)
{
	struct cgthree_fixture *cg3 = to_cg3(si);
	u32 reg = offset - REGS;

	if (reg < CONTROL && size == 4) {
		write_dac(cg3, reg / 4, value);
	} else if (reg == CONTROL && size == 1) {
		cg3->regs[CONTROL] = value;
		if (!cg3->reading->status_dismisses && !(value & INTERRUPT))
			cg3->regs[STATUS] &= ~PENDING;
	} else if (reg == STATUS && size == 1) {
		if (cg3->reading->status_dismisses)
			cg3->regs[STATUS] &= ~PENDING;
	} else if (reg >= COUNTS && reg < sizeof(cg3->regs) && size == 1) {
		if (cg3->regs[CONTROL] & (VIDEO | TIMING))
			stand_in_complain(si, "a count was changed in a running raster");
		cg3->regs[reg] = value;
		cg3->count_writes++;
	} else {
		stand_in_complain(si, "%d-byte write at %#x", size, offset);
	}
	update_pins(cg3);
}

static void cg3_retrace(struct stand_in *si)
{
	struct cgthree_fixture *cg3 = to_cg3(si);

	if ((cg3->regs[CONTROL] & (INTERRUPT | TIMING)) == (INTERRUPT | TIMING))
		cg3->regs[STATUS] |= PENDING;
	update_pins(cg3);
}

static const struct stand_in_board cgthree = {
	.chip = "bt458",
	.config = { .seed = 3, .no_clock_stop = true },
	.big_endian = true,
	.vram_offset = SUN_VRAM_AT,
	.vram_size = SZ_2M,
	.read = cg3_read,
	.write = cg3_write,
	.retrace = cg3_retrace,
};

static const struct property_entry bare_node[] = { { } };

static struct cgthree_fixture *power_up(struct kunit *test, u8 control, u8 status)
{
	struct cgthree_fixture *cg3 = kunit_kzalloc(test, sizeof(*cg3), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, cg3);
	cg3->reading = &readings[0];
	cg3->regs[CONTROL] = control;
	cg3->regs[STATUS] = status;
	cg3->sb.pitch = 1152;
	sun_fixture_init(test, &cg3->sb, &cgthree);
	return cg3;
}

static void start(struct cgthree_fixture *cg3, const char *node,
		  const struct property_entry *properties)
{
	sun_fixture_plug(&cg3->sb, "ramdac-cgthree", node, properties, true);
	KUNIT_ASSERT_NOT_NULL(cg3->sb.fixture.test, cg3->sb.sun);
	board_fixture_set_mode(&cg3->sb.fixture, 0);
}

static struct cgthree_fixture *start_usual(struct kunit *test)
{
	struct cgthree_fixture *cg3 = power_up(test, VIDEO | TIMING, COLOR_BOARD(3));

	start(cg3, "cgthree@3,0", sun_usual_node);
	return cg3;
}

static unsigned int refresh_hz(const struct videomode *vm)
{
	return DIV_ROUND_CLOSEST(vm->pixelclock, ramdac_htotal(vm) * ramdac_vtotal(vm));
}

/* Each count is one less than a distance from the end of the picture, in lines or 8 pixels. */
static void expect_raster(struct cgthree_fixture *cg3, unsigned int hz, u8 clock)
{
	const struct videomode *vm = &cg3->sb.fixture.setup.mode.timing;
	struct kunit *test = cg3->sb.fixture.test;
	const u8 *count = &cg3->regs[COUNTS];

	KUNIT_EXPECT_EQ(test, refresh_hz(vm), hz);
	KUNIT_EXPECT_EQ(test, cg3->regs[CONTROL], VIDEO | TIMING | clock);
	KUNIT_EXPECT_EQ(test, (count[0] + 1) * 8, ramdac_htotal(vm));
	KUNIT_EXPECT_EQ(test, (count[1] + 1) * 8, ramdac_htotal(vm) - vm->hactive);
	KUNIT_EXPECT_EQ(test, (count[2] + 1) * 8, vm->hfront_porch);
	KUNIT_EXPECT_EQ(test, (count[3] + 1) * 8, vm->hfront_porch + vm->hsync_len);
	KUNIT_EXPECT_EQ(test, (count[5] << 8 | count[6]) + 1, ramdac_vtotal(vm));
	KUNIT_EXPECT_EQ(test, count[7] + 1, ramdac_vtotal(vm) - vm->vactive);
	KUNIT_EXPECT_EQ(test, count[8] + 1, vm->vfront_porch);
	KUNIT_EXPECT_EQ(test, count[9] + 1, vm->vfront_porch + vm->vsync_len);
	board_fixture_expect_picture(&cg3->sb.fixture);
}

static void firmware_mode_is_kept(struct kunit *test)
{
	/* Firmware was told to use 76 Hz, though the monitor asks for 66. */
	struct cgthree_fixture *cg3 = power_up(test, VIDEO | TIMING | 4, COLOR_BOARD(3));

	cg3->reading = test->param_value;
	start(cg3, "cgthree@3,0", sun_usual_node);
	KUNIT_EXPECT_EQ(test, cg3->count_writes, 0);
	KUNIT_EXPECT_EQ(test, cg3->regs[CONTROL], VIDEO | TIMING | 4);
	KUNIT_EXPECT_EQ(test, refresh_hz(&cg3->sb.fixture.setup.mode.timing), 76);
	KUNIT_EXPECT_STREQ(test, cg3->sb.sun->legacy.id, "cgthree");
	board_fixture_expect_picture(&cg3->sb.fixture);
	sun_fixture_unplug(&cg3->sb);
}

static void part_of_the_palette_lands_in_its_place(struct kunit *test)
{
	static const struct ramdac_rgb color = { 0x12, 0x34, 0x56 };
	struct cgthree_fixture *cg3 = start_usual(test);
	struct board_fixture *fixture = &cg3->sb.fixture;

	cg3->reading = test->param_value;
	KUNIT_ASSERT_EQ(test, ramdac_set_colors(fixture->dac, RAMDAC_RAM_PALETTE, 77, 1, &color),
			0);
	board_fixture_settle(fixture);
	KUNIT_EXPECT_EQ(test, ramdac_model_peek(fixture->si.model, 0, RAMDAC_MODEL_PALETTE, 77),
			0x123456);
	sun_fixture_unplug(&cg3->sb);
}

/* At this size the nominal clock is past the Bt458's grade. The stand-in's retrace never comes. */
static void sbusfpga_runs_at_its_largest_size(struct kunit *test)
{
	static const struct property_entry node[] = {
		PROPERTY_ENTRY_STRING("model", "RDOL,sbusfpga"),
		PROPERTY_ENTRY_U32("width", 1920), PROPERTY_ENTRY_U32("height", 1080), { }
	};
	struct cgthree_fixture *cg3 = power_up(test, VIDEO | TIMING, 0);

	cg3->sb.pitch = 1920;
	start(cg3, "cgthree", node);
	board_fixture_expect_picture(&cg3->sb.fixture);
	KUNIT_EXPECT_EQ(test, ramdac_wait_vblank(cg3->sb.fixture.dac), 0);
	sun_fixture_unplug(&cg3->sb);
}

static void modes_switch_and_switch_back(struct kunit *test)
{
	struct cgthree_fixture *cg3 = start_usual(test);

	board_fixture_set_mode(&cg3->sb.fixture, 1);
	expect_raster(cg3, 76, 4);
	board_fixture_set_mode(&cg3->sb.fixture, 0);
	expect_raster(cg3, 66, 0);
	sun_fixture_unplug(&cg3->sb);
}

static void unknown_mode_is_the_only_one(struct kunit *test)
{
	struct cgthree_fixture *cg3 = power_up(test, VIDEO | TIMING | 9, COLOR_BOARD(3));

	start(cg3, "cgthree", sun_usual_node);
	KUNIT_EXPECT_EQ(test, cg3->sb.sun->board.nr_modes, 1);
	KUNIT_EXPECT_EQ(test, cg3->count_writes, 0);
	KUNIT_EXPECT_EQ(test, cg3->regs[CONTROL], VIDEO | TIMING | 9);
	board_fixture_expect_picture(&cg3->sb.fixture);
	sun_fixture_unplug(&cg3->sb);
}

static const u8 senses[] = { 3, 4, 6, 7 };

static void sense_name(const u8 *sense, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "sense %u", *sense);
}

KUNIT_ARRAY_PARAM(sense, senses, sense_name);

static void idle_board_follows_the_monitor(struct kunit *test)
{
	u8 sense = *(const u8 *)test->param_value;
	struct cgthree_fixture *cg3 = power_up(test, 0, COLOR_BOARD(sense));
	bool fast = sense == 4 || sense == 6;

	start(cg3, "cgthree", bare_node);
	expect_raster(cg3, fast ? 76 : 66, fast ? 4 : 0);
	sun_fixture_unplug(&cg3->sb);
}

static void laptop_gets_its_panel_mode(struct kunit *test)
{
	static const struct property_entry node[] = {
		PROPERTY_ENTRY_STRING("params", "640x480-8"), { }
	};
	struct cgthree_fixture *cg3 = power_up(test, 0, 0);

	cg3->sb.pitch = 640;
	start(cg3, "cgRDI@2,0", node);
	KUNIT_EXPECT_STREQ(test, cg3->sb.sun->legacy.id, "cgRDI");
	KUNIT_EXPECT_EQ(test, cg3->sb.sun->board.nr_modes, 1);
	expect_raster(cg3, 60, 2);
	sun_fixture_unplug(&cg3->sb);
}

static void expect_refusal(struct cgthree_fixture *cg3, const struct property_entry *node,
			   const char *message)
{
	struct kunit *test = cg3->sb.fixture.test;
	const char *log = board_fixture_capture_log(test);

	sun_fixture_plug(&cg3->sb, "ramdac-cgthree", "cgthree", node, true);
	KUNIT_EXPECT_NULL(test, cg3->sb.sun);
	KUNIT_EXPECT_NOT_NULL(test, strstr(log, message));
	KUNIT_EXPECT_EQ(test, cg3->sb.fixture.si.writes, 0);
	KUNIT_EXPECT_EQ(test, cg3->sb.fixture.si.mappings, 0);
}

static void monochrome_board_is_refused(struct kunit *test)
{
	expect_refusal(power_up(test, 0, 0x32), bare_node, "not a color board");
}

static void impossible_size_is_refused(struct kunit *test)
{
	static const struct property_entry node[] = { PROPERTY_ENTRY_U32("height", SZ_4M), { } };

	expect_refusal(power_up(test, TIMING, COLOR_BOARD(3)), node, "impossible width, height");
}

static void unknown_front_end_is_refused(struct kunit *test)
{
	struct cgthree_fixture *cg3 = power_up(test, TIMING, COLOR_BOARD(3));

	board_fixture_set_parameter(test, "ramdac_cgthree.frontend=vga");
	expect_refusal(cg3, sun_usual_node, "drm fbdev");
}

static void vblanks_interrupt(struct kunit *test)
{
	struct cgthree_fixture *cg3 = power_up(test, INTERRUPT | VIDEO | TIMING,
					       PENDING | COLOR_BOARD(3));

	cg3->reading = test->param_value;
	start(cg3, "cgthree", sun_usual_node);
	board_fixture_expect_vblanks(&cg3->sb.fixture);
	KUNIT_EXPECT_EQ(test, cg3->regs[CONTROL], VIDEO | TIMING);
	sun_fixture_unplug(&cg3->sb);
}

static void timer_stands_in_for_a_missing_interrupt(struct kunit *test)
{
	struct cgthree_fixture *cg3 = power_up(test, VIDEO | TIMING, COLOR_BOARD(3));

	sun_fixture_plug(&cg3->sb, "ramdac-cgthree", "cgthree", sun_usual_node, false);
	KUNIT_ASSERT_NOT_NULL(test, cg3->sb.sun);
	board_fixture_set_mode(&cg3->sb.fixture, 0);
	ramdac_vblank_get(cg3->sb.fixture.dac);
	KUNIT_EXPECT_EQ(test, ramdac_wait_vblank(cg3->sb.fixture.dac), 0);
	KUNIT_EXPECT_EQ(test, cg3->regs[CONTROL], VIDEO | TIMING);
	ramdac_vblank_put(cg3->sb.fixture.dac);
	sun_fixture_unplug(&cg3->sb);
}

static void blanking_keeps_sync_until_power_off(struct kunit *test)
{
	struct cgthree_fixture *cg3 = start_usual(test);
	struct board_fixture *fixture = &cg3->sb.fixture;

	for (enum ramdac_power power = RAMDAC_POWER_BLANK; power <= RAMDAC_POWER_OFF; power++) {
		ramdac_set_power(fixture->dac, power);
		KUNIT_EXPECT_EQ(test, cg3->regs[CONTROL], power == RAMDAC_POWER_OFF ? 0 : TIMING);
	}
	ramdac_set_power(fixture->dac, RAMDAC_POWER_ON);
	board_fixture_settle(fixture);
	KUNIT_EXPECT_EQ(test, cg3->regs[CONTROL], VIDEO | TIMING);
	board_fixture_expect_picture(fixture);
	sun_fixture_unplug(&cg3->sb);
}

static void unbind_leaves_video_on_and_interrupt_off(struct kunit *test)
{
	struct cgthree_fixture *cg3 = start_usual(test);

	ramdac_vblank_get(cg3->sb.fixture.dac);
	ramdac_set_power(cg3->sb.fixture.dac, RAMDAC_POWER_OFF);
	sun_fixture_unplug(&cg3->sb);
	KUNIT_EXPECT_EQ(test, cg3->regs[CONTROL], VIDEO | TIMING);
	board_fixture_expect_picture(&cg3->sb.fixture);
}

static struct kunit_case cgthree_cases[] = {
	KUNIT_CASE_PARAM(firmware_mode_is_kept, reading_gen_params),
	KUNIT_CASE_PARAM(part_of_the_palette_lands_in_its_place, reading_gen_params),
	KUNIT_CASE(sbusfpga_runs_at_its_largest_size),
	KUNIT_CASE(modes_switch_and_switch_back),
	KUNIT_CASE(unknown_mode_is_the_only_one),
	KUNIT_CASE_PARAM(idle_board_follows_the_monitor, sense_gen_params),
	KUNIT_CASE(laptop_gets_its_panel_mode),
	KUNIT_CASE(monochrome_board_is_refused),
	KUNIT_CASE(impossible_size_is_refused),
	KUNIT_CASE(unknown_front_end_is_refused),
	KUNIT_CASE_PARAM(vblanks_interrupt, reading_gen_params),
	KUNIT_CASE(timer_stands_in_for_a_missing_interrupt),
	KUNIT_CASE(blanking_keeps_sync_until_power_off),
	KUNIT_CASE(unbind_leaves_video_on_and_interrupt_off),
	{ }
};

static struct kunit_suite cgthree_suite = {
	.name = "ramdac-cgthree",
	.test_cases = cgthree_cases,
};

kunit_test_suite(cgthree_suite);
