// SPDX-License-Identifier: GPL-2.0-only
/* The PMAG-BA and PMAGB-B drivers, against stand-ins for their registers. */

#include <kunit/resource.h>
#include <linux/device.h>

#include "../../drivers/boards/dec/tc.h"
#include "../../drivers/boards/rival.h"
#include "screen.h"

#define BUS_HZ		25000000
#define BT459_COMMAND0	RAMDAC_MODEL_REG(2, 0x201)
#define BT459_CURSOR	RAMDAC_MODEL_REG(2, 0x300)

/* The SFB ASIC's registers, as indexes of words. */
enum {
	PLANE_MASK = 0x28 / 4,
	PIXEL_MASK = 0x2c / 4,
	MODE = 0x30 / 4,
	ROP = 0x34 / 4,
	ACKNOWLEDGE = 0x58 / 4,
	HORIZONTAL = 0x64 / 4,
	VERTICAL = 0x68 / 4,
	BASE = 0x6c / 4,
	VIDEO_VALID = 0x70 / 4,
	INTERRUPT_ENABLE = 0x74 / 4,
	BUS_COUNT = 0x78 / 4,
	VIDEO_COUNT = 0x7c / 4,
	NR_REGISTERS
};

struct dec {
	struct stand_in si;
	struct tc_bus bus;
	struct tc_dev *device;
	struct device_driver driver;
	unsigned int resets;

	u32 sfb[NR_REGISTERS];
	u32 oscillators[2];
	unsigned int selected, selections;
	bool counters_stuck;
};

static struct dec *to_dec(struct stand_in *si)
{
	return container_of(si, struct dec, si);
}

/* The Bt459 has the low byte of each of four words. */
static bool is_dac(struct stand_in *si, u32 offset, u32 dac)
{
	if (offset < dac || offset >= dac + 16)
		return false;
	if (offset % 4)
		stand_in_complain(si, "the wrong byte lane, at %#x", offset);
	ramdac_model_advance(si->model, 400);
	return true;
}

static void reset_pipeline(struct dec *dec)
{
	dec->resets++;
	ramdac_model_hold_clock(dec->si.model, 4);
}

static u64 cx_read(struct stand_in *si, u32 offset, int size)
{
	if (is_dac(si, offset, 0x200000))
		return 0xdeadbe00 | ramdac_model_read(si->model, 0, offset / 4 % 4);
	stand_in_complain(si, "read at %#x", offset);
	return 0;
}

static void cx_write(struct stand_in *si, u32 offset, int size, u64 value)
{
	if (is_dac(si, offset, 0x200000))
		ramdac_model_write(si->model, 0, offset / 4 % 4, value);
	else if (offset == 0x300000)
		si->irq_line = false;
	else if (offset == 0x3c0000)
		reset_pipeline(to_dec(si));
	else
		stand_in_complain(si, "write at %#x", offset);
}

static void cx_retrace(struct stand_in *si)
{
	si->irq_line = true;
}

static void dec_render(struct stand_in *si, unsigned int y, u32 *out, unsigned int width)
{
	u32 pitch = si->board->timing.hactive;
	struct ramdac_model_port port = {
		.pixels = { si->vram + to_dec(si)->sfb[BASE] * 4096 + y * pitch }, .count = pitch,
	};

	stand_in_render(si, y, &port, out, width);
}

/* NetBSD and Mach add 220 and 35 to the cursor's corner: 128 + 116 - 21 - 3, and 3 + 34 - 2. */
static const struct stand_in_board cx_stand_in = {
	.chip = "bt459",
	.timing = {
		.pixel_khz = 69194, .load_ratio = 4, .cursor_dx = -3,
		.hactive = 1024, .hfront = 12, .hsync = 128, .hback = 116,
		.vactive = 864, .vfront = 0, .vsync = 3, .vback = 34,
	},
	.vram_size = SZ_1M,
	.read = cx_read,
	.write = cx_write,
	.retrace = cx_retrace,
	.render = dec_render,
};

static int sfb_register(u32 offset, int size)
{
	return size == 4 && offset >= 0x100000 && offset < 0x100080 ? offset / 4 % 32 : -1;
}

static u64 hx_read(struct stand_in *si, u32 offset, int size)
{
	int reg = sfb_register(offset, size);
	struct dec *dec = to_dec(si);

	if (is_dac(si, offset, 0x1c0000))
		return 0xdeadbe00 | ramdac_model_read(si->model, 0, offset / 4 % 4);

	/* The video count is right only once the bus count has run down. */
	if (reg == BUS_COUNT && dec->sfb[reg] && !dec->counters_stuck && !--dec->sfb[reg])
		dec->sfb[VIDEO_COUNT] = 64ULL * dec->oscillators[dec->selected] / BUS_HZ;
	if (reg == HORIZONTAL || reg == VERTICAL || reg == BASE || reg >= BUS_COUNT)
		return dec->sfb[reg];
	stand_in_complain(si, "%d-byte read at %#x", size, offset);
	return 0;
}

static void hx_write(struct stand_in *si, u32 offset, int size, u64 value)
{
	int reg = sfb_register(offset, size);
	struct dec *dec = to_dec(si);

	if (is_dac(si, offset, 0x1c0000)) {
		ramdac_model_write(si->model, 0, offset / 4 % 4, value);
	} else if (offset == 0x140000 && value <= 1) {
		dec->selected = value;
		dec->selections++;
	} else if (offset == 0x180000 && !value) {
		reset_pipeline(dec);
	} else if (reg == BUS_COUNT) {
		dec->sfb[BUS_COUNT] = 3;
		dec->sfb[VIDEO_COUNT] = 1;
	} else if (reg == ACKNOWLEDGE) {
		si->irq_line = false;
	} else if (reg >= PLANE_MASK) {
		dec->sfb[reg] = value;
	} else {
		stand_in_complain(si, "%d-byte write at %#x", size, offset);
	}
	ramdac_model_force_blank(si->model, !dec->sfb[VIDEO_VALID]);
}

static bool hx_vram_write(struct stand_in *si)
{
	const u32 *sfb = to_dec(si)->sfb;

	if (!sfb[MODE] && sfb[ROP] == 3 && sfb[PLANE_MASK] == ~0U && sfb[PIXEL_MASK] == ~0U)
		return false;
	stand_in_complain(si, "a write to VRAM was taken for a drawing command");
	return true;
}

static void hx_retrace(struct stand_in *si)
{
	si->irq_line |= to_dec(si)->sfb[INTERRUPT_ENABLE];
}

static const struct stand_in_board hx_stand_in = {
	.chip = "bt459",
	.timing = {
		.pixel_khz = 119843, .load_ratio = 4, .cursor_dx = -3,
		.hactive = 1280, .hfront = 32, .hsync = 160, .hback = 232,
		.vactive = 1024, .vfront = 3, .vsync = 3, .vback = 33,
	},
	.vram_offset = SZ_2M,
	.vram_size = SZ_2M,
	.read = hx_read,
	.write = hx_write,
	.vram_write = hx_vram_write,
	.retrace = hx_retrace,
	.render = dec_render,
};

/* Set only while a test looks for rivals; otherwise nothing binds unless a test says so. */
static bool everything_matches;

static int test_bus_match(struct device *dev, const struct device_driver *driver)
{
	return everything_matches;
}

/* This kernel has no TURBOchannel. */
static const struct bus_type test_bus = { .name = "test-tc", .match = test_bus_match };

static void release_device(struct device *dev)
{
	kfree(to_tc_dev(dev));
}

KUNIT_DEFINE_ACTION_WRAPPER(unregister_device, device_unregister, struct device *);
KUNIT_DEFINE_ACTION_WRAPPER(unregister_driver, driver_unregister, struct device_driver *);

static void unregister_bus(void *unused)
{
	bus_unregister(&test_bus);
}

static int dec_plug(struct screen *screen)
{
	struct dec *dec = to_dec(screen->si);

	dec->device->interrupt = screen->no_interrupt ? -1 : dec->si.irq;
	screen->dev = &dec->device->dev;
	return device_driver_attach(&dec->driver, screen->dev);
}

static void dec_unplug(struct screen *screen)
{
	device_release_driver(screen->dev);
}

static const struct screen_board cx = {
	.driver = "ramdac-pmag-ba",
	.plug = dec_plug,
	.unplug = dec_unplug,
	.has_cursor = true,
	.always_interrupts = true,
};

static const struct screen_board hx = {
	.driver = "ramdac-pmagb-b",
	.plug = dec_plug,
	.unplug = dec_unplug,
	.has_cursor = true,
};

static struct dec *dec_create(struct kunit *test, const struct stand_in_board *board,
			      const struct tc_driver *driver)
{
	struct dec *dec = test_alloc(test, sizeof(*dec));

	stand_in_init_in_slot(test, &dec->si, board);
	/* A board that was the firmware's console has a request pending. */
	dec->si.irq_line = true;

	dec->bus.info.clk_period = NSEC_PER_SEC / BUS_HZ;
	KUNIT_ASSERT_EQ(test, bus_register(&test_bus), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, unregister_bus, NULL), 0);

	dec->driver.name = driver->driver.name;
	dec->driver.probe = driver->driver.probe;
	dec->driver.bus = &test_bus;
	KUNIT_ASSERT_EQ(test, driver_register(&dec->driver), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, unregister_driver, &dec->driver), 0);

	dec->device = kzalloc(sizeof(*dec->device), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, dec->device);
	dec->device->bus = &dec->bus;
	dec->device->resource = DEFINE_RES_MEM(dec->si.start, SZ_4M);
	dec->device->dev.init_name = "tc0";
	dec->device->dev.bus = &test_bus;
	dec->device->dev.release = release_device;
	KUNIT_ASSERT_EQ(test, device_register(&dec->device->dev), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, unregister_device,
							&dec->device->dev), 0);
	return dec;
}

static struct screen *cx_power_up(struct kunit *test)
{
	struct dec *dec = dec_create(test, &cx_stand_in, &ramdac_pmag_ba_driver);

	return screen_create(test, &cx, &dec->si);
}

/* Firmware has left the second oscillator running, and the ASIC drawing text. */
static struct screen *hx_power_up(struct kunit *test)
{
	struct dec *dec = dec_create(test, &hx_stand_in, &ramdac_pmagb_b_driver);

	dec->sfb[HORIZONTAL] = 1280 / 4 | 32 / 4 << 9 | 160 / 4 << 14 | 232 / 4 << 21;
	dec->sfb[VERTICAL] = 1024 | 3 << 11 | 3 << 16 | 33 << 22;
	dec->sfb[BASE] = 1;
	dec->sfb[MODE] = 5;
	dec->sfb[ROP] = 6;
	dec->sfb[VIDEO_VALID] = 1;
	dec->sfb[INTERRUPT_ENABLE] = 1;
	dec->oscillators[0] = 130808000;
	dec->oscillators[1] = 119843000;
	dec->selected = 1;
	return screen_create(test, &hx, &dec->si);
}

SCREEN_SUITES(cx, "ramdac-dec-pmag-ba-fbdev", "ramdac-dec-pmag-ba-drm");
SCREEN_SUITES(hx, "ramdac-dec-pmagb-b-fbdev", "ramdac-dec-pmagb-b-drm");

static const struct dec_case {
	const char *id;
	struct screen *(*power_up)(struct kunit *test);
	const struct tc_driver *driver;
	const char *rom_name;
	u32 cursor_x, cursor_y;
} dec_cases[] = {
	{ "PMAG-BA", cx_power_up, &ramdac_pmag_ba_driver, "PMAG-BA ", 220, 35 },
	{ "PMAGB-BA", hx_power_up, &ramdac_pmagb_b_driver, "PMAGB-BA", 368, 37 },
};

KUNIT_ARRAY_PARAM_DESC(dec, dec_cases, id);

static u32 peek(struct screen *screen, unsigned int reg)
{
	return ramdac_model_peek(screen->si->model, 0, RAMDAC_MODEL_REGISTER, reg);
}

static void dec_test_names_and_wiring(struct kunit *test)
{
	const struct dec_case *expected = test->param_value;
	struct screen *screen = expected->power_up(test);
	struct ramdac_model_outputs pins;

	KUNIT_EXPECT_STREQ(test, expected->driver->id_table->vendor, "DEC     ");
	KUNIT_EXPECT_STREQ(test, expected->driver->id_table->name, expected->rom_name);
	KUNIT_EXPECT_STREQ(test, screen_start(test)->info->fix.id, expected->id);

	KUNIT_EXPECT_EQ(test, to_dec(screen->si)->resets, 1);
	KUNIT_EXPECT_EQ(test, peek(screen, BT459_COMMAND0) & 0xc3, 0x40);
	ramdac_model_outputs(screen->si->model, &pins);
	KUNIT_EXPECT_TRUE(test, pins.sync[1]);
	KUNIT_EXPECT_TRUE(test, pins.pedestal[1]);

	screen_put_pointer(screen, 301, 500);
	screen_settle(screen);
	KUNIT_EXPECT_EQ(test, peek(screen, BT459_CURSOR + 1) | peek(screen, BT459_CURSOR + 2) << 8,
			301 + expected->cursor_x);
	KUNIT_EXPECT_EQ(test, peek(screen, BT459_CURSOR + 3) | peek(screen, BT459_CURSOR + 4) << 8,
			500 + expected->cursor_y);
	screen_unplug(screen);
	KUNIT_EXPECT_EQ(test, peek(screen, BT459_CURSOR) & 0xf0, 0);
}

static int rival_probe(struct device *dev)
{
	return 0;
}

static void dec_test_unusable_slot(struct kunit *test)
{
	static struct device_driver rival = {
		.name = "in-tree", .bus = &test_bus, .probe = rival_probe,
	};
	struct screen *screen = ((const struct dec_case *)test->param_value)->power_up(test);
	struct stand_in *si = screen->si;
	struct dec *dec = to_dec(si);

	KUNIT_ASSERT_EQ(test, driver_register(&rival), 0);
	KUNIT_EXPECT_EQ(test, device_driver_attach(&rival, &dec->device->dev), 0);
	everything_matches = true;
	ramdac_report_rivals(&dec->driver);
	everything_matches = false;
	KUNIT_EXPECT_EQ(test, screen_logged("tc0 is held by the in-tree driver"), 1);
	driver_unregister(&rival);

	/* A driver of some other device, such as the generic board, may hold the addresses. */
	KUNIT_ASSERT_NOT_NULL(test, request_mem_region(si->start + SZ_2M, 16, "rival"));
	screen_expect_refusal(screen, -EBUSY, "another driver holds");
	release_mem_region(si->start + SZ_2M, 16);

	dec->device->resource = DEFINE_RES_MEM(si->start, SZ_2M);
	screen_expect_refusal(screen, -ENODEV, "is too small");
	KUNIT_EXPECT_EQ(test, si->reads + si->writes, 0);
}

static void hx_test_firmware_mode(struct kunit *test)
{
	struct dec *dec = to_dec(hx_power_up(test)->si);
	const struct ramdac_board *board = ramdac_board(screen_start(test)->dac);
	const struct videomode expected = {
		.pixelclock = 119843000,
		.hactive = 1280, .hfront_porch = 32, .hsync_len = 160, .hback_porch = 232,
		.vactive = 1024, .vfront_porch = 3, .vsync_len = 3, .vback_porch = 33,
	};

	KUNIT_EXPECT_MEMEQ(test, &board->modes->timing, &expected, sizeof(expected));
	KUNIT_EXPECT_EQ(test, board->vram_phys, dec->si.start + 0x201000);
	KUNIT_EXPECT_EQ(test, board->vram_size, SZ_2M - 2 * 4096);
	KUNIT_EXPECT_EQ(test, dec->selections, 0);
}

static void hx_test_clocks(struct kunit *test)
{
	/* The counter steps by 25 MHz / 64, and 65 and 66 MHz are the nearest neighbors. */
	static const u32 clocks[] = { 130808000, 65000000, 66000000, 25175000, 112500000 };
	struct screen *screen = hx_power_up(test);
	struct dec *dec = to_dec(screen->si);

	screen->frontend = "none";
	for (unsigned int i = 0; i < ARRAY_SIZE(clocks); i++) {
		dec->oscillators[1] = clocks[i];
		KUNIT_ASSERT_EQ(test, screen_try_plug(screen), 0);
		KUNIT_EXPECT_EQ(test, ramdac_board(screen->dac)->modes->timing.pixelclock,
				clocks[i]);
		screen_unplug(screen);
	}

	dec->counters_stuck = true;
	screen->frontend = "fbdev";
	screen_start(test);
	KUNIT_EXPECT_EQ(test, ramdac_board(screen->dac)->modes->timing.pixelclock,
			72 * 1704 * 1063);
	KUNIT_EXPECT_EQ(test, dec->selections, 0);
}

static void hx_test_no_mode(struct kunit *test)
{
	struct screen *screen = hx_power_up(test);
	struct dec *dec = to_dec(screen->si);

	dec->sfb[BASE] = 0x100;
	screen_expect_refusal(screen, -ENODEV, "firmware left no usable mode");
	dec->sfb[BASE] = 0;
	dec->sfb[VERTICAL] = 0;
	screen_expect_refusal(screen, -ENODEV, "firmware left no usable mode");
	KUNIT_EXPECT_EQ(test, dec->si.writes, 0);
}

static void hx_test_scribbled_registers(struct kunit *test)
{
	struct dec *dec = to_dec(hx_power_up(test)->si);
	struct screen *screen = screen_start(test);
	u32 before[BUS_COUNT];

	memcpy(before, dec->sfb, sizeof(before));
	ramdac_registers_mapped(screen->dac);
	dec->selected = 0;
	dec->sfb[PLANE_MASK] = 0x0f0f0f0f;
	dec->sfb[MODE] = 7;
	dec->sfb[HORIZONTAL] = 0x123;
	dec->sfb[VERTICAL] = 0x456;
	dec->sfb[BASE] = 9;
	dec->sfb[VIDEO_VALID] = 0;
	hx_write(&dec->si, 0x100074, 4, 1);
	ramdac_registers_unmapped(screen->dac);
	screen_expect_picture(screen);

	KUNIT_EXPECT_MEMEQ(test, dec->sfb, before, sizeof(before));
	KUNIT_EXPECT_EQ(test, dec->selected, 1);
}

/* Only a clock that is measured and found wrong is changed, and then to the right one. */
static void hx_test_first_oscillator(struct kunit *test)
{
	struct screen *screen = hx_power_up(test);
	struct dec *dec = to_dec(screen->si);

	dec->selected = 0;
	screen_start(test);
	dec->counters_stuck = true;
	ramdac_restore(screen->dac);
	KUNIT_EXPECT_EQ(test, dec->selections, 0);

	dec->counters_stuck = false;
	dec->selected = 1;
	ramdac_restore(screen->dac);
	KUNIT_EXPECT_EQ(test, dec->selected, 0);
}

static struct kunit_case dec_test_cases[] = {
	KUNIT_CASE_PARAM(dec_test_names_and_wiring, dec_gen_params),
	KUNIT_CASE_PARAM(dec_test_unusable_slot, dec_gen_params),
	KUNIT_CASE(hx_test_firmware_mode),
	KUNIT_CASE(hx_test_clocks),
	KUNIT_CASE(hx_test_no_mode),
	KUNIT_CASE(hx_test_scribbled_registers),
	KUNIT_CASE(hx_test_first_oscillator),
	{ }
};

static struct kunit_suite dec_suite = {
	.name = "ramdac-dec",
	.test_cases = dec_test_cases,
};

kunit_test_suite(dec_suite);
