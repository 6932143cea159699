// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cgthree driver against a stand-in, for what QEMU's cgthree lacks: timing,
 * blanking, the interrupt and the DAC's registers.
 */

#include "screen.h"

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

struct cgthree_stand_in {
	struct stand_in si;
	u32 pitch;
	const struct reading *reading;
	u8 regs[0x20];
	unsigned int count_writes;
};

static struct cgthree_stand_in *to_cg3(struct stand_in *si)
{
	return container_of(si, struct cgthree_stand_in, si);
}

static void update_pins(struct cgthree_stand_in *cg3)
{
	cg3->si.irq_line = cg3->regs[STATUS] & PENDING;
	ramdac_model_force_blank(cg3->si.model, !(cg3->regs[CONTROL] & VIDEO));
}

static u64 cg3_read(struct stand_in *si, u32 offset, int size)
{
	if (size == 1 && (offset == REGS + CONTROL || offset == REGS + STATUS))
		return to_cg3(si)->regs[offset - REGS];
	stand_in_complain(si, "%d-byte read at %#x", size, offset);
	return 0;
}

static void write_dac(struct cgthree_stand_in *cg3, unsigned int select, u32 word)
{
	bool split = select == 1 || cg3->reading->splits_every_word;

	if (!split)
		word >>= cg3->reading->byte_shift;
	for (int shift = split ? 24 : 0; shift >= 0; shift -= 8)
		ramdac_model_write(cg3->si.model, RAMDAC_MODEL_ALL, select, word >> shift);
}

static void cg3_write(struct stand_in *si, u32 offset, int size, u64 value)
{
	struct cgthree_stand_in *cg3 = to_cg3(si);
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
	struct cgthree_stand_in *cg3 = to_cg3(si);

	if ((cg3->regs[CONTROL] & (INTERRUPT | TIMING)) == (INTERRUPT | TIMING))
		cg3->regs[STATUS] |= PENDING;
	update_pins(cg3);
}

static void cg3_render(struct stand_in *si, unsigned int y, u32 *out, unsigned int width)
{
	u32 pitch = to_cg3(si)->pitch;
	struct ramdac_model_port port = { .pixels = { si->vram + y * pitch }, .count = pitch };

	stand_in_render(si, y, &port, out, width);
}

static const struct stand_in_board cgthree_stand_in = {
	.chip = "bt458",
	.config = { .seed = 3, .no_clock_stop = true },
	.timing.load_ratio = 4,
	.big_endian = true,
	.vram_offset = 0x800000,
	.vram_size = SZ_2M,
	.read = cg3_read,
	.write = cg3_write,
	.retrace = cg3_retrace,
	.render = cg3_render,
};

static void expect_power(struct screen *screen, enum ramdac_power power)
{
	KUNIT_EXPECT_EQ(screen->test, to_cg3(screen->si)->regs[CONTROL] & ~INTERRUPT,
			(power == RAMDAC_POWER_ON ? VIDEO : 0) |
			(power == RAMDAC_POWER_OFF ? 0 : TIMING));
}

static const struct property_entry usual_node[] = {
	PROPERTY_ENTRY_U32("width", 1152), PROPERTY_ENTRY_U32("height", 900), { }
};

static const struct property_entry sbusfpga_node[] = {
	PROPERTY_ENTRY_STRING("model", "RDOL,sbusfpga"), PROPERTY_ENTRY_U32("width", 1920),
	PROPERTY_ENTRY_U32("height", 1080), { }
};

static const struct property_entry laptop_node[] = {
	PROPERTY_ENTRY_STRING("params", "640x480-8"), { }
};

static const struct property_entry impossible_node[] = { PROPERTY_ENTRY_U32("height", SZ_4M), { } };

static const struct screen_board cgthree = {
	.driver = "ramdac-cgthree",
	.node = { .name = "cgthree@3,0", .properties = usual_node },
	.expect_power = expect_power,
};

static struct screen *power_up(struct kunit *test, u8 control, u8 status)
{
	struct cgthree_stand_in *cg3 = test_alloc(test, sizeof(*cg3));

	cg3->reading = &readings[0];
	cg3->regs[CONTROL] = control;
	cg3->regs[STATUS] = status;
	cg3->pitch = 1152;
	stand_in_init_in_slot(test, &cg3->si, &cgthree_stand_in);
	return screen_create(test, &cgthree, &cg3->si);
}

static struct screen *usual_power_up(struct kunit *test)
{
	return power_up(test, VIDEO | TIMING, COLOR_BOARD(3));
}

SCREEN_SUITES(usual, "ramdac-cgthree-fbdev", "ramdac-cgthree-drm");

static void expect_rate(struct screen *screen, unsigned int hz, u8 clock)
{
	screen_expect_picture(screen);
	KUNIT_EXPECT_EQ(screen->test, screen_frame_rate(screen), hz);
	KUNIT_EXPECT_EQ(screen->test, to_cg3(screen->si)->regs[CONTROL], VIDEO | TIMING | clock);
}

/* Each count is one less than a distance from the end of the picture, in lines or 8 pixels. */
static void expect_raster(struct screen *screen, unsigned int hz, u8 clock)
{
	const struct fb_var_screeninfo *var = &screen->info->var;
	u32 hblank = var->right_margin + var->hsync_len + var->left_margin;
	u32 vblank = var->lower_margin + var->vsync_len + var->upper_margin;
	const u8 *count = &to_cg3(screen->si)->regs[COUNTS];
	struct kunit *test = screen->test;

	expect_rate(screen, hz, clock);
	KUNIT_EXPECT_EQ(test, (count[0] + 1) * 8, var->xres + hblank);
	KUNIT_EXPECT_EQ(test, (count[1] + 1) * 8, hblank);
	KUNIT_EXPECT_EQ(test, (count[2] + 1) * 8, var->right_margin);
	KUNIT_EXPECT_EQ(test, (count[3] + 1) * 8, var->right_margin + var->hsync_len);
	KUNIT_EXPECT_EQ(test, (count[5] << 8 | count[6]) + 1, var->yres + vblank);
	KUNIT_EXPECT_EQ(test, count[7] + 1, vblank);
	KUNIT_EXPECT_EQ(test, count[8] + 1, var->lower_margin);
	KUNIT_EXPECT_EQ(test, count[9] + 1, var->lower_margin + var->vsync_len);
}

/* Firmware was told to use 76 Hz, though the monitor asks for 66, and left a request pending. */
static void firmware_mode_is_kept_on_every_reading(struct kunit *test)
{
	struct screen *screen = power_up(test, INTERRUPT | VIDEO | TIMING | 4,
					 PENDING | COLOR_BOARD(3));

	to_cg3(screen->si)->reading = test->param_value;
	screen_counts_vblanks(test);
	expect_rate(screen, 76, 4);
	screen_follows_the_palette(test);
	KUNIT_EXPECT_EQ(test, to_cg3(screen->si)->count_writes, 0);
	KUNIT_EXPECT_STREQ(test, screen->info->fix.id, "cgthree");
}

/* At this size the nominal clock is past the Bt458's grade. The imitation has no interrupt. */
static void sbusfpga_runs_at_its_largest_size(struct kunit *test)
{
	struct screen *screen = power_up(test, VIDEO | TIMING, 0);

	screen->node.properties = sbusfpga_node;
	to_cg3(screen->si)->pitch = 1920;
	screen_shows_a_picture(test);
	KUNIT_EXPECT_EQ(test, screen->width, 1920);
	KUNIT_EXPECT_TRUE(test, screen->si->irq_masked);
	KUNIT_EXPECT_EQ(test, ramdac_wait_vblank(screen->dac), 0);
}

static void modes_switch_and_switch_back(struct kunit *test)
{
	struct screen *screen = usual_power_up(test);

	KUNIT_ASSERT_EQ(test, screen_set_listed_mode(screen_start(test), 1), 0);
	expect_raster(screen, 76, 4);
	KUNIT_ASSERT_EQ(test, screen_set_listed_mode(screen, 0), 0);
	expect_raster(screen, 66, 0);
}

static void unknown_mode_is_the_only_one(struct kunit *test)
{
	struct screen *screen = power_up(test, VIDEO | TIMING | 9, COLOR_BOARD(3));

	expect_rate(screen_start(test), 66, 9);
	KUNIT_EXPECT_EQ(test, ramdac_board(screen->dac)->nr_modes, 1);
	KUNIT_EXPECT_EQ(test, to_cg3(screen->si)->count_writes, 0);
}

static const struct monitor {
	const char *name;
	u8 sense, hz, clock;
} monitors[] = {
	{ "sense 3", 3, 66, 0 }, { "sense 4", 4, 76, 4 },
	{ "sense 6", 6, 76, 4 }, { "sense 7", 7, 66, 0 },
};

KUNIT_ARRAY_PARAM_DESC(monitor, monitors, name);

static void idle_board_follows_the_monitor(struct kunit *test)
{
	const struct monitor *monitor = test->param_value;

	power_up(test, 0, COLOR_BOARD(monitor->sense))->node.properties = NULL;
	expect_raster(screen_start(test), monitor->hz, monitor->clock);
}

static void laptop_gets_its_panel_mode(struct kunit *test)
{
	struct screen *screen = power_up(test, 0, 0);

	screen->node.name = "cgRDI@2,0";
	screen->node.properties = laptop_node;
	to_cg3(screen->si)->pitch = 640;
	expect_raster(screen_start(test), 60, 2);
	KUNIT_EXPECT_STREQ(test, screen->info->fix.id, "cgRDI");
	KUNIT_EXPECT_EQ(test, ramdac_board(screen->dac)->nr_modes, 1);
}

static void unfit_board_is_refused_untouched(struct kunit *test)
{
	/* The status is that of a monochrome board. */
	struct screen *screen = power_up(test, 0, 0x32);

	screen->node.properties = NULL;
	screen_expect_refusal(screen, -ENODEV, "not a color board");
	to_cg3(screen->si)->regs[STATUS] = COLOR_BOARD(3);
	screen->node.properties = impossible_node;
	screen_expect_refusal(screen, -EINVAL, "impossible width, height");

	screen->node.properties = usual_node;
	screen->frontend = "vga";
	KUNIT_EXPECT_EQ(test, screen_try_plug(screen), -EINVAL);
	KUNIT_EXPECT_EQ(test, screen_logged("drm fbdev"), 1);
	KUNIT_EXPECT_EQ(test, screen->si->writes, 0);
}

static void limit_field_rates(struct kunit *test, const char *rates)
{
	screen_set_parameter(test, cgthree.driver, "vfreq_hz", rates);
}

static void lift_limits(struct kunit *test)
{
	limit_field_rates(test, "0,0");
}

/* Firmware runs at 66 Hz, which the driver lists first. */
static void monitor_limits_rule_out_one_mode(struct kunit *test)
{
	struct screen *screen = usual_power_up(test);

	limit_field_rates(test, "70,80");
	expect_raster(screen_start(test), 76, 4);
	screen_writes(screen);
	KUNIT_EXPECT_EQ(test, screen_set_listed_mode(screen, 0), -EINVAL);
	KUNIT_EXPECT_EQ(test, screen_writes(screen), 0);
	expect_raster(screen, 76, 4);
}

static void monitor_limits_rule_out_both_modes(struct kunit *test)
{
	struct screen *screen = usual_power_up(test);

	limit_field_rates(test, "50,60");
	screen_expect_refusal(screen, -EINVAL, "mode1 (1152x900): the monitor cannot follow");
	KUNIT_EXPECT_EQ(test, screen->si->writes, 0);
	KUNIT_EXPECT_NULL(test, memchr_inv(screen->si->vram, 0xa5, SZ_2M));
}

static struct kunit_case cgthree_cases[] = {
	KUNIT_CASE_PARAM(firmware_mode_is_kept_on_every_reading, reading_gen_params),
	KUNIT_CASE(sbusfpga_runs_at_its_largest_size),
	KUNIT_CASE(modes_switch_and_switch_back),
	KUNIT_CASE(unknown_mode_is_the_only_one),
	KUNIT_CASE_PARAM(idle_board_follows_the_monitor, monitor_gen_params),
	KUNIT_CASE(laptop_gets_its_panel_mode),
	KUNIT_CASE(unfit_board_is_refused_untouched),
	KUNIT_CASE(monitor_limits_rule_out_one_mode),
	KUNIT_CASE(monitor_limits_rule_out_both_modes),
	{ }
};

static struct kunit_suite cgthree_suite = {
	.name = "ramdac-cgthree",
	.exit = lift_limits,
	.test_cases = cgthree_cases,
};

kunit_test_suite(cgthree_suite);
