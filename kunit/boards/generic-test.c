// SPDX-License-Identifier: GPL-2.0-only
/* The generic board, from both kinds of description, with each chip's model behind it. */

#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/swab.h>

#include "../../drivers/boards/generic/generic.h"
#include "test-card.h"

#define BARE_CARD "dac=0x50000000:32 vram=0x50800000:1M mode0=27720000,640/40/80/120,480/10/2/33 "

static const u8 vga_ports[] = { 2, 3, 0, 1 };

static const struct card_variant variants[] = {
	{
		"bt445", "bt445",
		"chip=bt445 ref_hz=20000000 mux_ratios=8 dac_width=4 dac_shift=24 dac_big_endian",
		.mux = 8,
		.layout = { .stride = 4, .width = 4, .shift = 24, .big_endian = true },
		.wiring = { .ref_hz = 20000000, .mux_ratios = RAMDAC_MUX(8) },
	}, {
		"bt451", "bt451", "chip=bt451 dac_stride=8 dac_write_only control_width=1",
		.mux = 4,
		.layout = { .stride = 8, .width = 1, .write_only = true },
		.control_width = 1,
	}, {
		"bt457", "bt457",
		"chip=bt457 dac-width=2 dac-shift=8 control-width=2 control-big-endian=y",
		.mux = 4,
		.layout = { .stride = 2, .width = 2, .shift = 8 },
		.control_width = 2, .control_big_endian = true,
	}, {
		"bt457x3", "bt457x3", "chip=bt457 gang=24-bit dac_width=4 dac_shift=8",
		.config = { .bus24 = true }, .mux = 4,
		.layout = { .stride = 4, .width = 4, .shift = 8, .wide = true },
		.wiring = { .gang = RAMDAC_GANG_24BIT },
	}, {
		"bt458", "bt458",
		CARD_OVERLAY
		"chip=bt458 mux_ratios=5 overlay_bits=2 dac_width=4 dac_big_endian dac_packed dac_write_only control_big_endian",
		.mux = 5,
		.layout = { .stride = 4, .width = 4, .big_endian = true, .packed = true,
			    .write_only = true },
		.wiring = { .mux_ratios = RAMDAC_MUX(5), .overlay_bits = 2 },
		.control_big_endian = true,
	}, {
		"bt459", "bt459",
		CARD_OVERLAY
		"chip=bt459 grade_hz=110000000 sync_guns=green pedestal overlay_bits=4 cursor_dx=-7 cursor_dy=2 dac_stride=4 dac_cycle_ns=200 control_write_only",
		.config = { .grade_khz = 110000 }, .mux = 4,
		.layout = { .stride = 4, .width = 1 },
		.wiring = { .grade_hz = 110000000, .sync_guns = RAMDAC_GUN_GREEN, .pedestal = true,
			    .overlay_bits = 4, .cursor_dx = -7, .cursor_dy = 2 },
		.control_write_only = true,
	}, {
		"bt459x3", "bt459x3", "chip=bt459 gang=8-bit dac_chip_stride=0x100 pedestal=0",
		.mux = 4,
		.layout = { .stride = 1, .width = 1, .chip_stride = 0x100 },
		.wiring = { .gang = RAMDAC_GANG_8BIT },
	}, {
		"bt468", "bt468", "chip=bt468 dac_width=2 dac_stride=16 dac_big_endian",
		.mux = 8,
		.layout = { .stride = 16, .width = 2, .big_endian = true },
	}, {
		"bt468x3", "bt468x3", "chip=bt468 gang=8-bit dac_stride=4 dac_chip_stride=0x10",
		.mux = 8,
		.layout = { .stride = 4, .width = 1, .chip_stride = 0x10 },
		.wiring = { .gang = RAMDAC_GANG_8BIT },
	}, {
		"bt481a", "bt481a", "chip=bt481a no_rs2 dac_select_map=2,3,0,1 sense_low=4:0:2",
		.config = { .no_rs2 = true }, .mux = 1,
		.layout = { .stride = 1, .width = 1, .select_map = vga_ports },
		.wiring = { .no_rs2 = true },
	},
};

/* The rest of the wiring, whose effects are the chips' business. */
static const struct card_variant strapped_variants[] = {
	{
		"bt445-straps", "bt445",
		"chip=bt445 max_load_hz=50000000 look_alike port_bits=32 lsb_first sclk sclk_extra_pulse vidclk_ratio=4 has_mux4 panel=444-falling panel_only no_vidclk sync_outputs",
		.layout = { .stride = 1, .width = 1 },
		.wiring = { .max_load_hz = 50000000, .look_alike = true, .port_bits = 32,
			    .lsb_first = true, .sclk = true, .sclk_extra_pulse = true,
			    .vidclk_ratio = 4, .has_mux4 = true, .panel = RAMDAC_PANEL_444_FALLING,
			    .panel_only = true, .no_vidclk = true, .sync_outputs = true },
	}, {
		"bt459-straps", "bt459",
		CARD_OVERLAY
		"chip=bt459 mux_ratios=4,5 keep_levels overlay_bits=1 overlay_enable interleave=2 interleave_overlay depths=1,2,4,8 hfreq_hz=30000,64000 vfreq_hz=50,90",
		.layout = { .stride = 1, .width = 1 },
		.wiring = { .mux_ratios = RAMDAC_MUX(4) | RAMDAC_MUX(5), .keep_levels = true,
			    .overlay_bits = 1, .overlay_enable = true, .interleave = 2,
			    .interleave_overlay = true },
	}, {
		"bt481a-straps", "bt481a",
		"chip=bt481a sync_guns=red,blue six_bit setup_high truecol_low dual_edge depths=8,16",
		.config = { .six_bit = true, .setup = true, .truecolor = true },
		.layout = { .stride = 1, .width = 1 },
		.wiring = { .sync_guns = RAMDAC_GUN_RED | RAMDAC_GUN_BLUE, .six_bit = true,
			    .setup_high = true, .truecol_low = true, .dual_edge = true },
	},
};

KUNIT_ARRAY_PARAM_DESC(variant, variants, name);
KUNIT_ARRAY_PARAM_DESC(strapped, strapped_variants, name);

static const struct card_variant *const bt459 = &variants[5];
static const struct card_variant *const bt481a = &variants[9];

static struct screen *bt459_power_up(struct kunit *test)
{
	return card_power_up(test, bt459);
}

SCREEN_SUITES(bt459, "ramdac-generic-fbdev", "ramdac-generic-drm");

/* The porting guide's board file drives the same card, with no overlay memory fitted. */
static struct screen *example_power_up(struct kunit *test)
{
	static const struct card_variant variant = {
		.model = "bt459", .mux = 4, .layout = { .stride = 4, .width = 1 },
		.wiring = { .cursor_dx = -7, .cursor_dy = 2 }, .control_write_only = true,
	};
	static const struct screen_board example = {
		.driver = "ramdac-example",
		.expect_power = card_expect_power,
		.has_cursor = true,
	};
	struct screen *screen = card_power_up(test, &variant);

	screen->board = &example;
	return screen;
}

/* That file leaves the front end to the default, and insists on an interrupt. */
SCREEN_SUITE(example, "ramdac-generic-example", example_power_up, NULL,
	     KUNIT_CASE(screen_shows_each_mode_and_depth),
	     KUNIT_CASE(screen_shows_the_text_cursor));

static struct screen *from_device_tree(struct kunit *test, const struct card_variant *variant)
{
	struct screen *screen = card_power_up(test, variant);

	card_use_node(screen, variant->name);
	return screen;
}

/* Binds the driver without a front end, for a description that shows no picture on this card. */
static const struct ramdac_board *describe(struct screen *screen)
{
	screen->frontend = "none";
	KUNIT_ASSERT_EQ(screen->test, screen_try_plug(screen), 0);
	return ramdac_board(screen->dac);
}

static void expect_description(struct screen *screen, const struct ramdac_board *board)
{
	struct card *card = to_card(screen->si);
	struct kunit *test = screen->test;

	KUNIT_EXPECT_MEMEQ(test, &board->wiring, &card->variant->wiring, sizeof(board->wiring));
	KUNIT_ASSERT_EQ(test, board->nr_modes, 2);
	KUNIT_EXPECT_EQ(test, board->modes[0].timing.flags,
			DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW);
	KUNIT_EXPECT_EQ(test, board->modes[1].timing.flags,
			DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH);
	KUNIT_EXPECT_EQ(test, board->modes[1].depths, RAMDAC_DEPTH(8) | RAMDAC_DEPTH(16));

	if (card->variant == bt459)
		KUNIT_EXPECT_EQ(test, board->bus->cycle_ns, 200);
	if (card->variant->wiring.interleave) {
		const struct ramdac_monitor_limits limits = { 30000, 64000, 50, 90 };

		KUNIT_EXPECT_MEMEQ(test, &board->monitor, &limits, sizeof(limits));
		KUNIT_EXPECT_EQ(test, board->depths, 0x8b);
	}
}

/* The address has bits in each of the three registers that hold it. */
static void expect_panning(struct screen *screen)
{
	struct fb_var_screeninfo home = screen->info->var, var = home;

	var.xres_virtual = 720;
	var.yres_virtual = 1400;
	var.xoffset = 40;
	var.yoffset = 901;
	KUNIT_ASSERT_EQ(screen->test, screen_set_var(screen, &var), 0);
	KUNIT_EXPECT_EQ(screen->test, var.yoffset * screen->info->fix.line_length + var.xoffset,
			901 * 720 + 40);
	screen_expect_picture(screen);
	KUNIT_ASSERT_EQ(screen->test, screen_set_var(screen, &home), 0);
}

static void expect_working(struct screen *screen)
{
	struct card *card = to_card(screen->si);
	struct kunit *test = screen->test;

	expect_description(screen, ramdac_board(screen_start(test)->dac));
	for (int mode = 1; mode >= 0; mode--) {
		KUNIT_ASSERT_EQ(test, screen_set_listed_mode(screen, mode), 0);
		KUNIT_EXPECT_EQ(test, card->registers[CARD_MODE], mode + 1);
		screen_shows_a_picture(test);
	}
	if (card->variant->wiring.ref_hz) {
		struct ramdac_model_outputs pins;

		ramdac_model_outputs(card->si.model, &pins);
		KUNIT_EXPECT_LE(test, abs((int)pins.pixel_hz - 27720000), 277200);
	}
	screen_counts_vblanks(test);
	expect_panning(screen);
	screen_blanks(test);
	if (screen->board->has_cursor) {
		/* The probe set a mode too. */
		KUNIT_EXPECT_EQ(test, card->clock_stops, 3);
		screen_put_pointer(screen, 333, 10);
		screen_expect(screen);
	}
	screen_expect_given_back(screen);
}

static void generic_test_parameters(struct kunit *test)
{
	expect_working(card_power_up(test, test->param_value));
}

static void generic_test_device_tree(struct kunit *test)
{
	expect_working(from_device_tree(test, test->param_value));
}

static void generic_test_strap_parameters(struct kunit *test)
{
	struct screen *screen = card_power_up(test, test->param_value);

	expect_description(screen, describe(screen));
}

static void generic_test_strap_device_tree(struct kunit *test)
{
	struct screen *screen = from_device_tree(test, test->param_value);

	expect_description(screen, describe(screen));
}

static void generic_test_overlay(struct kunit *test)
{
	const struct ramdac_rgb color = { 0x12, 0x34, 0x56 };
	struct screen *screen = bt459_power_up(test);
	struct ramdac *dac = screen_start(test)->dac;

	iosys_map_wr(&ramdac_board(dac)->overlay, 7 * CARD_OVERLAY_PITCH + 5, u8, 9);
	KUNIT_ASSERT_EQ(test, ramdac_set_colors(dac, RAMDAC_RAM_OVERLAY, 9, 1, &color), 0);
	screen_settle(screen);
	KUNIT_EXPECT_EQ(test, screen_pixel(screen, 5, 7), 0x123456);
}

static void generic_test_zoom(struct kunit *test)
{
	const struct ramdac_view view = { .pitch = 640, .y = 1000, .zoom = 16 };
	struct screen *screen = bt459_power_up(test);

	KUNIT_ASSERT_EQ(test, ramdac_set_view(screen_start(test)->dac, &view), 0);
	screen_settle(screen);
	KUNIT_EXPECT_EQ(test, to_card(screen->si)->registers[CARD_BASE_HIGH],
			15 << 4 | 640000 >> 19);
}

/* SENSE* follows the pixel under the beam, so the beam stands in the picture and a timer ticks. */
static void generic_test_sense_pin(struct kunit *test)
{
	const char *rest = BARE_CARD
		"control=0x50001000:32 init_sequence=0:0x80 mode0_sequence=8:1,0:0x83";
	struct screen *screen = card_power_up(test, bt481a);
	struct ramdac_model *model = screen->si->model;

	screen->no_interrupt = true;
	to_card(screen->si)->shows_sense = true;
	card_use_parameters(screen, bt481a->parameters, rest);
	screen_run_beam(screen_start(test), false);
	ramdac_model_advance_to(model, 100, 100);
	KUNIT_EXPECT_EQ(test, ramdac_sense_monitor(screen->dac), RAMDAC_MONITOR_PRESENT);
	ramdac_model_connect_monitor(model, false);
	ramdac_model_advance_to(model, 100, 100);
	KUNIT_EXPECT_EQ(test, ramdac_sense_monitor(screen->dac), RAMDAC_MONITOR_ABSENT);
}

static void count_format_write(struct stand_in *si, u32 offset, int size, u64 value)
{
	struct card *card = to_card(si);
	u8 address = ramdac_model_peek(si->model, 0, RAMDAC_MODEL_ADDRESS, 0);
	u32 select = offset / card->variant->layout.stride;

	/* The fields; all from the digital outputs on; and in command 1, expansion and reset. */
	if (select == 5 || (select == 6 && address > 1) ||
	    (select == 6 && address == 1 &&
	     (swab32(value) >> 24 ^ ramdac_model_peek(si->model, 0, RAMDAC_MODEL_REGISTER,
						      RAMDAC_MODEL_REG(6, 1))) & 0x05))
		card->format_writes++;
	card_write(si, offset, size, value);
}

/* A first driver that knows the crystal plays firmware's part, and shows that writes are seen. */
static void generic_test_kept_format(struct kunit *test)
{
	const char *kept =
		"chip=bt445 keep_format mux_ratios=8 dac_width=4 dac_shift=24 dac_big_endian";
	struct screen *screen = card_power_up(test, &variants[0]);
	struct card *card = to_card(screen->si);
	struct ramdac_controls controls;

	card->board.write = count_format_write;
	screen_unplug(screen_start(test));
	KUNIT_EXPECT_GT(test, card->format_writes, 10);

	card->format_writes = 0;
	card_use_parameters(screen, CARD_PARAMETERS, kept);
	ramdac_get_controls(screen_start(test)->dac, &controls);
	controls.sync_guns = RAMDAC_GUN_GREEN;
	KUNIT_EXPECT_EQ(test, ramdac_set_controls(screen->dac, &controls), 0);
	screen_blanks(test);
	ramdac_restore(screen->dac);
	screen_unplug(screen);
	KUNIT_EXPECT_EQ(test, card->format_writes, 0);
}

static irqreturn_t neighbor_interrupt(int irq, void *count)
{
	++*(unsigned int *)count;
	return IRQ_HANDLED;
}

/* With a status bit the line can be shared, and another's interrupt is no vblank. */
static void generic_test_shared_interrupt(struct kunit *test)
{
	struct screen *screen = bt459_power_up(test);
	struct stand_in *si = screen->si;
	unsigned int count = 0;

	screen_run_beam(screen_start(test), false);
	KUNIT_ASSERT_EQ(test, request_irq(si->irq, neighbor_interrupt, IRQF_SHARED, "neighbor",
					  &count), 0);
	to_card(si)->registers[CARD_STATUS] = 0;
	si->writes = 0;
	generic_handle_irq_safe(si->irq);
	free_irq(si->irq, &count);
	KUNIT_EXPECT_EQ(test, count, 1);
	KUNIT_EXPECT_EQ(test, si->writes, 0);
}

/* The card's interrupt is left enabled, so the driver has to mask it. */
static void generic_test_unswitched_interrupt(struct kunit *test)
{
	const char *rest = BARE_CARD
		"control=0x50001000:8 vblank_ack_sequence=4:1 init_sequence=0:0x84";
	struct screen *screen = card_power_up(test, &variants[1]);

	card_use_parameters(screen, variants[1].parameters, rest);
	screen_counts_vblanks(test);
	KUNIT_EXPECT_TRUE(test, to_card(screen->si)->registers[CARD_COMMAND] & CARD_INTERRUPT);

	/* On an edge-triggered line the first interrupt may be an old one, replayed. */
	screen_run_beam(screen, false);
	irq_clear_status_flags(screen->si->irq, IRQ_LEVEL);
	screen->vblanks = 0;
	ramdac_vblank_get(screen->dac);
	generic_handle_irq_safe(screen->si->irq);
	KUNIT_EXPECT_EQ(test, screen->vblanks, 0);
	stand_in_retrace(screen->si);
	KUNIT_EXPECT_EQ(test, screen->vblanks, 1);
	ramdac_vblank_put(screen->dac);
}

static void generic_test_two_banks(struct kunit *test)
{
	struct screen *screen = card_power_up(test, &variants[0]);

	card_use_parameters(screen, BARE_CARD, "chip=bt445 look_alike two_banks pitch=1024");
	KUNIT_EXPECT_TRUE(test, describe(screen)->wiring.two_banks);
	KUNIT_EXPECT_EQ(test, ramdac_board(screen->dac)->pitch, 1024);
}

static void generic_test_dac_inside_control(struct kunit *test)
{
	struct screen *screen = bt459_power_up(test);

	screen->no_interrupt = true;
	screen->frontend = "none";
	card_use_parameters(screen, BARE_CARD,
			    "chip=bt459 look_alike dac=0x50000006:4 control=0x50000000:32");
	KUNIT_EXPECT_EQ(test, screen_try_plug(screen), 0);
}

static int bind_with_rows(struct screen *screen, unsigned int rows)
{
	char *text = test_alloc(screen->test, SZ_2K);

	strscpy(text, "chip=bt459 look_alike init_sequence=28:1", SZ_2K);
	while (--rows)
		strlcat(text, ",28:1", SZ_2K);
	card_use_parameters(screen, BARE_CARD "control=0x50001000:32", text);
	return screen_try_plug(screen);
}

static void generic_test_long_sequence(struct kunit *test)
{
	struct screen *screen = bt459_power_up(test);

	screen->frontend = "none";
	KUNIT_EXPECT_EQ(test, bind_with_rows(screen, 257), -EINVAL);
	KUNIT_EXPECT_EQ(test, bind_with_rows(screen, 256), 0);
	KUNIT_EXPECT_EQ(test, screen->si->writes, 256);
}

#define PASTED_DESIGN \
	"chip=bt459x3 gang=8bit sync_guns=2 grade_hz=110M mux_ratios=4-5 cycle_ns=150 " \
	"write_only=1 dac_write_only=0 hfreq_hz=30k,64k hfreq_max=50k pitch=0 panel=none " \
	"dac_chip_stride=0x100"

/* The emulated board's spellings, with the last of two for one fact counting. */
static void generic_test_pasted_design(struct kunit *test)
{
	const struct ramdac_monitor_limits limits = { 30000, 50000 };
	struct screen *screen = card_power_up(test, &variants[6]);
	const struct ramdac_board *board;

	card_use_parameters(screen, CARD_PARAMETERS, PASTED_DESIGN);
	board = describe(screen);
	KUNIT_EXPECT_PTR_EQ(test, board->chip, &ramdac_bt459);
	KUNIT_EXPECT_EQ(test, board->wiring.gang, RAMDAC_GANG_8BIT);
	KUNIT_EXPECT_EQ(test, board->wiring.sync_guns, RAMDAC_GUN_GREEN);
	KUNIT_EXPECT_EQ(test, board->wiring.grade_hz, 110000000);
	KUNIT_EXPECT_EQ(test, board->wiring.mux_ratios, RAMDAC_MUX(4) | RAMDAC_MUX(5));
	KUNIT_EXPECT_EQ(test, board->bus->cycle_ns, 150);
	KUNIT_EXPECT_TRUE(test, board->bus->ops->read);
	KUNIT_EXPECT_MEMEQ(test, &board->monitor, &limits, sizeof(limits));
}

static void generic_test_foreign_strap(struct kunit *test)
{
	struct screen *screen = card_power_up(test, &variants[7]);

	card_use_parameters(screen, CARD_PARAMETERS " no_rs2 cursor_dx=1", variants[7].parameters);
	describe(screen);
	KUNIT_EXPECT_EQ(test, screen_logged("no_rs2 (RS2 is grounded) means nothing to a"), 1);
	KUNIT_EXPECT_EQ(test, screen_logged("cursor_dx"), 0);
}

static void generic_test_wrong_chip(struct kunit *test)
{
	struct screen *screen = bt459_power_up(test);

	card_use_parameters(screen, CARD_PARAMETERS, "chip=bt468 dac_stride=4 control_write_only");
	screen_expect_refusal(screen, -ENODEV, "no bt468 answers");
}

KUNIT_DEFINE_ACTION_WRAPPER(unregister, platform_device_unregister, struct platform_device *);

/* driver_override can offer the driver any device. */
static void generic_test_foreign_device(struct kunit *test)
{
	const int data = 1234;
	struct platform_device *device =
		platform_device_register_data(NULL, "foreign", 0, &data, sizeof(data));

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, device);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, unregister, device), 0);
	KUNIT_EXPECT_EQ(test, device_driver_attach(driver_find(GENERIC_NAME, &platform_bus_type),
						   &device->dev), -EINVAL);
	KUNIT_EXPECT_EQ(test, *(int *)dev_get_platdata(&device->dev), data);
}

struct bad_description {
	const char *text;
	const char *message;
	bool alone;
};

/* Unless it stands alone, each comes after a good description and so overrides part of it. */
static const struct bad_description bad_parameters[] = {
	{ "vram=0x50800000:1M", "dac: missing", true },
	{ "dac=0x50000000:4", "vram: missing", true },
	{ "dac=0x50000000:4 vram=0x50800000:1M", "chip: missing", true },
	{ "dac=0x50000000:4 vram=0x50800000:1M chip=bt459", "mode0: missing", true },
	{ "dac=0x50000000:4 vram=0x50800000:1M chip=bt459 init_sequence=0:1",
	  "init-sequence: needs a control window", true },
	{ "chip=bt999", "chip: \"bt999\" is none of bt445" },
	{ "chip=bt459,bt468", "chip: \"bt459,bt468\" is none of" },
	{ "dac=0x50000000", "dac: expected [io:]ADDRESS:SIZE" },
	{ "dac=0x50000000:0", "dac: expected [io:]ADDRESS:SIZE" },
	{ "dac=0x50000000:16x", "dac: expected [io:]ADDRESS:SIZE" },
	{ "dac=0xffffffffffffffff:16", "dac: expected addresses" },
	{ "dac=0x50000000:12 dac_stride=4", "dac: [mem 0x50000000-0x5000000b] is too small" },
	{ "dac=0x50000002:16 dac_width=4", "dac: must be aligned" },
	{ "dac=0x50000ffe:4", "dac: must lie wholly inside control" },
	{ "chip=bt445 ref_hz=20M no_vidclk", "no_vidclk: " },
	{ "chip=bt445 ref_hz=20M keep_format", "keep_format: " },
	{ "vram=io:0x300:16", "vram: must be in memory" },
	{ "vram=0x50800002:1M", "vram: must be aligned" },
	{ "vram=0x50000000:1M", "vram: overlaps dac" },
	{ "irq=0", "irq: expected" },
	{ "dac_width=3", "dac-width: must be 1, 2 or 4" },
	{ "dac_width=8", "dac-width: cannot be \"8\": it must be 1 to 4" },
	{ "dac_width=1,2", "dac-width: cannot be \"1,2\"" },
	{ "dac_width", "dac-width: cannot be \"\"" },
	{ "dac_stride=0x100000000", "dac-stride: cannot be \"0x100000000\"" },
	{ "dac_width=4 dac_stride=6", "dac-stride: must be a multiple of 4" },
	{ "dac_shift=8", "dac-shift: puts data outside" },
	{ "dac_packed", "dac-packed: needs dac-width" },
	{ "dac_packed dac_width=4", "dac-packed: needs dac-write-only" },
	{ "dac_select_map=0,1,2", "dac-select-map: takes 4 numbers" },
	{ "dac_select_map=0,1,2,1", "dac-select-map: 1 comes twice" },
	{ "gang=16-bit", "gang: cannot be \"16-bit\": it must be one of none 8bit 24bit" },
	{ "gang=8-bit", "gang: needs dac-chip-stride" },
	{ "gang=8-bit dac_chip_stride=2", "dac-chip-stride: puts two ports" },
	{ "gang=24-bit dac_width=4", "gang: the chip cannot" },
	{ "mux_ratios=8", "mux_ratios: the chip lacks" },
	{ "mux_ratios=0", "mux-ratios: cannot be \"0\": it must be a list of 1 to 64" },
	{ "grade_hz=4000000000", "grade_hz: " },
	{ "chip=bt445 ref_hz=1000", "ref_hz: " },
	{ "chip=bt445 two_banks", "two_banks: " },
	{ "keep_levels dac_write_only", "keep_levels: " },
	{ "sync_guns=green,cyan", "any one of red green blue" },
	{ "pedestal=maybe", "pedestal: cannot be \"maybe\": it must be 0 or 1" },
	{ "cursor_dx=-5000", "cursor-dx: cannot be \"-5000\": it must be -4095 to 4095" },
	{ "overlay_bits=2", "overlay-bits: needs an overlay window" },
	{ CARD_OVERLAY, "overlay: needs overlay-bits" },
	{ CARD_OVERLAY "chip=bt458 overlay_bits=4", "overlay_bits: " },
	{ "hfreq_hz=64000,30000", "it must be LOWEST,HIGHEST" },
	{ "vfreq_hz=70,90", "mode0: the monitor cannot follow" },
	{ "vfreq_min=70", "mode1: the monitor cannot follow" },
	{ "blank_sequence=0", "blank-sequence: expected OFFSET:VALUE" },
	{ "blank_sequence=0:0:1:0:0", "blank-sequence: expected OFFSET:VALUE" },
	{ "blank_sequence=0:0:1,32:0", "blank-sequence: row 2: the register lies outside" },
	{ "blank_sequence=0xfffffffc:0", "blank-sequence: row 1: the register lies outside" },
	{ "blank_sequence=2:0", "blank-sequence: row 1: the register is not aligned" },
	{ "blank_sequence=0:3:1", "blank-sequence: row 1: the value has bits outside" },
	{ "blank_sequence=0:0:0", "blank-sequence: row 1: the mask" },
	{ "blank_sequence=0:0:1:11", "blank-sequence: row 1: the delay" },
	{ "init_sequence=0:0:1:1000001", "init-sequence: row 1: the delay" },
	{ "base_field=0xc:32:0xff", "base-field: row 1: the shift" },
	{ "base_field=0xc:3:0xff", "base-field: reaches only" },
	{ "base_field=0xc:3:0xff,0x10:12:0xff", "base-field: leaves out" },
	{ "pitch=1024", "pitch-field: needs" },
	{ "pitch_field=0x18:6:0xff", "mode0: pitch-field is coarser" },
	{ "mode1=40000000,800/40/120,600/1/4/23", "mode1: cannot be" },
	{ "mode1=40000000,800/40/120/120", "mode1: cannot be" },
	{ "mode1=40000000,800/40/120/120,600/1/4/23,fast", "words such as +hsync" },
	{ "mode1=40000000,0/40/120/120,600/1/4/23", "mode1: cannot be" },
	{ "mode1=40000000,802/40/120/120,600/1/4/23", "mode1: the width is no multiple" },
	{ "mode1=400000000,800/40/120/120,600/1/4/23", "mode1: the clock" },
	{ "mode1=108000000,1280/48/112/248,1024/1/3/38", "mode1: it does not fit in VRAM" },
	{ "mode1=40000000,800/40/120/120,600/1/4/23,16bpp", "mode1: the board cannot fetch" },
	{ "mode2_sequence=8:1", "mode2: missing" },
	{ "mode3=40000000,800/40/120/120,600/1/4/23", "mode2: missing" },
};

static const struct bad_description bad_nodes[] = {
	{ "bad-no-chip", "brooktree,chip: missing" },
	{ "bad-stride-text", "brooktree,dac-stride: " },
	{ "bad-short-row", "brooktree,sense-low: takes rows of 3 numbers" },
	{ "bad-gang-number", "brooktree,gang: " },
	{ "bad-clock-cells", "#clock-cells: needs ref-hz" },
	{ "bad-planes", "brooktree,overlay-bits: cannot be \"5\": it must be 0 to 4" },
};

KUNIT_ARRAY_PARAM_DESC(bad_parameter, bad_parameters, message);
KUNIT_ARRAY_PARAM_DESC(bad_node, bad_nodes, text);

static void generic_test_bad_parameter(struct kunit *test)
{
	const struct bad_description *bad = test->param_value;
	struct screen *screen = bt459_power_up(test);

	card_use_parameters(screen, bad->alone ? "" : CARD_PARAMETERS " chip=bt459", bad->text);
	screen_expect_refusal(screen, -EINVAL, bad->message);
	KUNIT_EXPECT_EQ(test, screen->si->reads + screen->si->writes, 0);
}

static void generic_test_bad_node(struct kunit *test)
{
	const struct bad_description *bad = test->param_value;
	struct screen *screen = bt459_power_up(test);

	card_use_node(screen, bad->text);
	screen_expect_refusal(screen, -ENODEV, bad->message);
	KUNIT_EXPECT_EQ(test, screen->si->reads + screen->si->writes, 0);
}

static struct kunit_case generic_test_cases[] = {
	KUNIT_CASE_PARAM(generic_test_parameters, variant_gen_params),
	KUNIT_CASE_PARAM(generic_test_device_tree, variant_gen_params),
	KUNIT_CASE_PARAM(generic_test_strap_parameters, strapped_gen_params),
	KUNIT_CASE_PARAM(generic_test_strap_device_tree, strapped_gen_params),
	KUNIT_CASE(generic_test_overlay),
	KUNIT_CASE(generic_test_zoom),
	KUNIT_CASE(generic_test_sense_pin),
	KUNIT_CASE(generic_test_kept_format),
	KUNIT_CASE(generic_test_shared_interrupt),
	KUNIT_CASE(generic_test_unswitched_interrupt),
	KUNIT_CASE(generic_test_two_banks),
	KUNIT_CASE(generic_test_dac_inside_control),
	KUNIT_CASE(generic_test_long_sequence),
	KUNIT_CASE(generic_test_pasted_design),
	KUNIT_CASE(generic_test_foreign_strap),
	KUNIT_CASE(generic_test_wrong_chip),
	KUNIT_CASE(generic_test_foreign_device),
	KUNIT_CASE_PARAM(generic_test_bad_parameter, bad_parameter_gen_params),
	KUNIT_CASE_PARAM(generic_test_bad_node, bad_node_gen_params),
	{ }
};

static struct kunit_suite generic_suite = {
	.name = "ramdac-generic",
	.test_cases = generic_test_cases,
};

kunit_test_suite(generic_suite);
