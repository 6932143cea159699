// SPDX-License-Identifier: GPL-2.0-only
/* The self-test, monitor sense and the register dump. Each must leave the picture as it was. */
#include "fixture.h"

#define RAMS		"identity: ok\npalette: ok\noverlay colors: ok\n"
#define CURSOR_RAMS	"cursor colors: ok\ncursor RAM: ok\n"
#define INPUTS		"DAC inputs: ok\n"
#define PROBES		INPUTS "signature: ok\npixel port: ok\ncomparator: ok\n"

/*
 * A comparator wants 5 us of steady output, and on some chips the cursor after that.
 * Most of the frame is blanking, so a single look at an unlatched one would miss.
 */
static struct fixture *open_wide(struct kunit *test, const char *design)
{
	struct fixture *t = fixture_build(test, design);

	t->timing.hactive = 2 * FIXTURE_WIDTH;
	t->timing.vactive = 16;
	fixture_plug(t);
	fixture_light(t);
	fixture_busy_scene(t);

	return t;
}

static const char *selftest(struct fixture *t, int result)
{
	struct ramdac_report *report = test_alloc(t->test, sizeof(*report));

	KUNIT_EXPECT_EQ_MSG(t->test, ramdac_selftest(t->dac, report), result, "%s", report->text);

	return report->text;
}

static void expect_line(struct kunit *test, const char *report, const char *line)
{
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(report, line), "no \"%s\" in:\n%s", line, report);
}

static const struct sound_chip {
	const char *design;
	const char *report;
} sound_chips[] = {
	{ "bt445", RAMS "cursor colors: ok\n" PROBES },
	{ "bt451", RAMS INPUTS },
	{ "bt457", RAMS INPUTS },
	{ "bt457x3", RAMS INPUTS },
	{ "bt457x3 gang=24bit", RAMS INPUTS },
	{ "bt458", RAMS INPUTS },
	{ "bt458 packed=1 cursor=0 overlay_bits=0", "identity: ok\npalette: ok\n" INPUTS },
	{ "bt458 look_alike=1", "palette: ok\noverlay colors: ok\n" },
	{ "bt459", RAMS CURSOR_RAMS PROBES },
	{ "bt459 revision=A", RAMS CURSOR_RAMS PROBES },
	{ "bt459 sync_guns=2 pedestal=1 mux_ratios=5", RAMS CURSOR_RAMS PROBES },
	{ "bt459 interrupt=0", RAMS CURSOR_RAMS INPUTS
	  "signature: skipped: the board has no vblank interrupt\ncomparator: ok\n" },
	{ "bt459 real-time", RAMS CURSOR_RAMS PROBES },
	{ "bt459x3", RAMS CURSOR_RAMS PROBES },
	{ "bt468", RAMS CURSOR_RAMS PROBES },
	{ "bt468x3", RAMS CURSOR_RAMS PROBES },
	{ "bt445 ring_signature=1 dark_in_blanking=1", RAMS "cursor colors: ok\n" PROBES },
	{ "bt459 ring_signature=1 dark_in_blanking=1", RAMS CURSOR_RAMS PROBES },
	{ "bt468x3 ring_signature=1 dark_in_blanking=1", RAMS CURSOR_RAMS PROBES },
	{ "bt459 interleave=1", RAMS CURSOR_RAMS PROBES },
	{ "bt478", "identity: ok\npalette: ok\n" },
	{ "bt481a", RAMS "comparator: ok\n" },
	{ "bt481a no_rs2=1 sync_guns=7", RAMS "comparator: ok\n" },
	{ "bt481a sense=0 six_bit=1", RAMS },
};

KUNIT_ARRAY_PARAM_DESC(sound_chips, sound_chips, design);

static void selftest_passes_and_puts_all_back(struct kunit *test)
{
	const struct sound_chip *chip = test->param_value;
	struct fixture *t = open_wide(test, chip->design);
	const char *registers = fixture_read_debugfs(t, "registers");

	KUNIT_EXPECT_STREQ(test, selftest(t, 0), chip->report);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_STREQ(test, fixture_read_debugfs(t, "registers"), registers);
}

FIXTURE_DESIGNS(true_color, "bt445;bt481a;")

static void selftest_in_true_color(struct kunit *test)
{
	struct fixture *t = open_wide(test, test->param_value);

	fixture_set_mode(t, (struct ramdac_format)RAMDAC_FORMAT_RGB565, RAMDAC_LOOKUP_NONE);
	KUNIT_EXPECT_NULL(test, strstr(selftest(t, 0), "FAILED"));
	FIXTURE_EXPECT(t);
}

static void selftest_names_a_stuck_bit(struct kunit *test)
{
	struct fixture *t = open_wide(test, test->param_value);
	struct ramdac_model_faults *faults = &t->config.conditions.faults;
	/* Six-bit colors cross the bus two bits lower. */
	int shift = t->config.wiring.six_bit ? 2 : 0;

	*faults = (struct ramdac_model_faults){ .stuck_entry = 93, .stuck_high = 0x002000 };
	fixture_send_conditions(t);
	snprintf(t->text, sizeof(t->text), "palette: FAILED: entry 93 %sbit %d reads 1",
		 t->ref.gray ? "" : "green ", 5 - shift);
	expect_line(test, selftest(t, -EIO), t->text);

	*faults = (struct ramdac_model_faults){ .stuck_entry = 255, .stuck_low = 0x000080 };
	fixture_send_conditions(t);
	snprintf(t->text, sizeof(t->text), "palette: FAILED: entry 255 %sbit %d reads 0",
		 t->ref.gray ? "" : "blue ", 7 - shift);
	expect_line(test, selftest(t, -EIO), t->text);

	*faults = (struct ramdac_model_faults){};
	fixture_send_conditions(t);
	selftest(t, 0);
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(input_probes, BLINKING_CHIPS)

/* The test color comes from entry 0, so a fault there reaches the DACs. */
static void selftest_sees_the_dac_inputs(struct kunit *test)
{
	struct fixture *t = open_wide(test, test->param_value);

	t->config.conditions.faults.stuck_high = 0xffffff;
	fixture_send_conditions(t);
	expect_line(test, selftest(t, -EIO), "DAC inputs: FAILED");
}

FIXTURE_DESIGNS(dark_inputs, "bt445;" BT458_FAMILY BT459_KINDS)

/* A reading takes up to 18 cycles, and so may always reach into blanking. */
static void selftest_reads_the_inputs_at_any_bus_speed(struct kunit *test)
{
	const char *chip = test->param_value;

	for (u32 cycle_ns = 250; cycle_ns <= 4000; cycle_ns *= 2) {
		char design[64];
		struct fixture *t;

		snprintf(design, sizeof(design), "%.*s dark_in_blanking=1 interrupt=0 cycle_ns=%u",
			 (int)strcspn(chip, ";"), chip, cycle_ns);
		t = open_wide(test, design);
		expect_line(test, selftest(t, 0), INPUTS);
		fixture_close(t);
	}
}

FIXTURE_DESIGNS(ports, "bt459;bt459 mux_ratios=5 ring_signature=1;bt468 ring_signature=1;"
	      "bt445 mux_ratios=8 cursor=0 overlay_bits=0 ring_signature=1;")

static void selftest_names_a_stuck_pixel_input(struct kunit *test)
{
	struct fixture *t = open_wide(test, test->param_value);

	/* Each pin has its turn, in another input. */
	for (u8 pixel = 0; pixel < t->setup.mux; pixel++) {
		t->config.conditions.faults.port_byte = pixel;
		t->config.conditions.faults.port_low = BIT(pixel);
		fixture_send_conditions(t);
		snprintf(t->text, sizeof(t->text), "pixel port: FAILED: pixel %u of a load", pixel);
		expect_line(test, selftest(t, -EIO), t->text);
	}
}

static void selftest_tests_the_port_gun_by_gun(struct kunit *test)
{
	struct fixture *t = open_wide(test, "bt445");

	fixture_set_mode(t, (struct ramdac_format)RAMDAC_FORMAT_XRGB8888, RAMDAC_LOOKUP_RAMP);
	expect_line(test, selftest(t, 0), "pixel port: ok");
	FIXTURE_EXPECT(t);

	/* The port's top byte comes first: X, R, G and B of one pixel, then of the other. */
	t->config.conditions.faults = (struct ramdac_model_faults){ .port_byte = 6, .port_low = 8 };
	fixture_send_conditions(t);
	expect_line(test, selftest(t, -EIO), "pixel port: FAILED: pixel 1 of a load (green)");
}

FIXTURE_DESIGNS(rings, "bt445 ring_signature=1;bt459 ring_signature=1;bt468 ring_signature=1;")

/* A plain ring turns by one place for each pixel, and takes the pixel in by XOR. */
static void signature_is_that_of_the_picture(struct kunit *test)
{
	struct fixture *t = open_wide(test, test->param_value);
	int phases = t->board->chip == &ramdac_bt445 ? 1 : t->setup.mux;
	u32 signatures[RAMDAC_MAX_PHASES];

	KUNIT_ASSERT_EQ(test, ramdac_signature(t->dac, 0x123456, signatures), phases);
	for (int phase = 0; phase < phases; phase++) {
		u32 ring = 0x123456;

		for (unsigned int y = 0; y < t->timing.vactive; y++)
			for (unsigned int x = phase; x < t->timing.hactive; x += phases)
				ring = ((ring << 1 | ring >> 23) & 0xffffff) ^
				       reference_pixel(&t->ref, x, y);
		KUNIT_EXPECT_EQ_MSG(test, signatures[phase], ring, "phase %d", phase);
	}
	FIXTURE_EXPECT(t);

	fixture_set_power(t, RAMDAC_POWER_BLANK);
	KUNIT_EXPECT_EQ(test, ramdac_signature(t->dac, 0, signatures), -EAGAIN);
	t = fixture_open(test, "bt458");
	KUNIT_EXPECT_EQ(test, ramdac_signature(t->dac, 0, signatures), -EOPNOTSUPP);
}

FIXTURE_DESIGNS(comparators, "bt445;" BT459_FAMILY "bt481a;")

static void selftest_names_a_dead_dac(struct kunit *test)
{
	static const char * const lines[] = {
		"comparator: FAILED: the red", "comparator: FAILED: the green",
		"comparator: FAILED: the blue",
	};
	struct fixture *t = open_wide(test, test->param_value);

	for (unsigned int gun = 0; gun < ARRAY_SIZE(lines); gun++) {
		t->config.conditions.faults.dead_dacs = BIT(gun);
		fixture_send_conditions(t);
		expect_line(test, selftest(t, -EIO), lines[gun]);
	}
}

/* In the first a load fills the port, in the second a bank, and the third begins at P0. */
FIXTURE_DESIGNS(pixels_on_p0, "bt445 overlay_bits=0 cursor=0 mux_ratios=8;"
	      "bt445 overlay_bits=0 cursor=0 mux_ratios=2 port_bits=32 two_banks=1 pitch=512;"
	      "bt445 lsb_first=1;")

/* Short lines of text would strobe the comparator before the outputs have settled. */
static void a_picture_never_strobes_the_comparator(struct kunit *test)
{
	struct fixture *t = open_wide(test, test->param_value);

	memset(t->board->vram.vaddr, 0, t->board->vram_size);
	memset(t->board->vram.vaddr, 0xff, 16);
	expect_line(test, selftest(t, 0), "comparator: skipped: the picture drives");
	KUNIT_EXPECT_EQ(test, ramdac_sense_monitor(t->dac), RAMDAC_MONITOR_UNKNOWN);
	FIXTURE_EXPECT(t);
}

static void selftest_misses_a_chip_that_is_gone(struct kunit *test)
{
	struct fixture *t = open_wide(test, test->param_value);

	t->config.conditions.absent = RAMDAC_EMU_READS_ONES;
	fixture_send_conditions(t);
	expect_line(test, selftest(t, -EIO), "identity: FAILED");
}

static void selftest_says_what_it_skips(struct kunit *test)
{
	struct fixture *t = fixture_build(test, "bt459");

	fixture_plug(t);
	expect_line(test, selftest(t, -EAGAIN), "skipped: no mode is set");

	fixture_light(t);
	expect_line(test, selftest(t, 0), "comparator: skipped: lines are too short");

	t->timing.flags = DISPLAY_FLAGS_INTERLACED;
	t->timing.vback_porch = 1200;
	t->timing.pixelclock = 150000000;
	fixture_set_indexed(t, 8);
	expect_line(test, selftest(t, 0), "signature: skipped: not dependable");
	expect_line(test, selftest(t, 0), "comparator: skipped: it needs the cursor");

	fixture_set_power(t, RAMDAC_POWER_OFF);
	expect_line(test, selftest(t, 0), "DAC inputs: skipped: the output is off");
	fixture_set_power(t, RAMDAC_POWER_ON);
	FIXTURE_EXPECT(t);

	t = fixture_open(test, "bt459 write_only=1");
	expect_line(test, selftest(t, -EOPNOTSUPP), "skipped: the board cannot read");
}

static void measurements_give_up_without_retrace(struct kunit *test)
{
	struct fixture *t = open_wide(test, "bt459");
	const char *report;

	t->config.conditions.retrace = false;
	fixture_send_conditions(t);
	report = selftest(t, 0);
	expect_line(test, report, "signature: skipped: no vblank came");
	expect_line(test, report, "comparator: skipped: no vblank came");
	KUNIT_EXPECT_EQ(test, ramdac_sense_monitor(t->dac), RAMDAC_MONITOR_UNKNOWN);

	t->config.conditions.retrace = true;
	fixture_send_conditions(t);
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(sensing, BLINKING_CHIPS "bt481a;bt445 pedestal=1 sync_guns=2;"
	      "bt459 pedestal=1 sync_guns=2;bt468x3 pedestal=1;bt481a pedestal=1 sync_guns=7;"
	      "bt481a setup_high=1;bt481a real-time;")

static void monitor_sense(struct kunit *test)
{
	struct fixture *t = open_wide(test, test->param_value);

	KUNIT_EXPECT_EQ(test, ramdac_sense_monitor(t->dac), RAMDAC_MONITOR_PRESENT);
	FIXTURE_EXPECT(t);

	t->config.conditions.monitor = false;
	fixture_send_conditions(t);
	KUNIT_EXPECT_EQ(test, ramdac_sense_monitor(t->dac), RAMDAC_MONITOR_ABSENT);
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(sleeping, "bt445;bt481a;")

/* The models warn of a measurement within a second of waking. */
static void monitor_sense_waits_for_a_waking_chip(struct kunit *test)
{
	struct fixture *t = open_wide(test, test->param_value);

	fixture_set_power(t, RAMDAC_POWER_OFF);
	KUNIT_EXPECT_EQ(test, ramdac_sense_monitor(t->dac), RAMDAC_MONITOR_UNKNOWN);
	fixture_set_power(t, RAMDAC_POWER_ON);
	KUNIT_EXPECT_EQ(test, ramdac_sense_monitor(t->dac), RAMDAC_MONITOR_PRESENT);
	FIXTURE_EXPECT(t);
}

/* Stands for another thread, whose color goes out just as each of the core's sleeps ends. */
struct meddler {
	struct ramdac_bus_ops ops;
	const struct ramdac_bus_ops *real;
	struct fixture *t;
	unsigned int changes;
};

static void wait_and_meddle(struct ramdac_bus *bus, u32 ns)
{
	struct meddler *meddler = container_of(bus->ops, struct meddler, ops);

	meddler->real->wait(bus, ns);
	if (irqs_disabled())
		return;
	fixture_change_colors(meddler->t, RAMDAC_RAM_PALETTE, 1, 1);
	meddler->changes++;
}

/* Without an interrupt, a change does not wait for blanking. */
FIXTURE_DESIGNS(hasty, "bt445 interrupt=0;bt459 interrupt=0;bt481a interrupt=0;")

static void a_comparator_settles_after_other_writes(struct kunit *test)
{
	struct fixture *t = open_wide(test, test->param_value);
	struct ramdac_bus *bus = t->board->bus;
	struct meddler meddler = { .ops = *bus->ops, .real = bus->ops, .t = t };

	meddler.ops.wait = wait_and_meddle;
	bus->ops = &meddler.ops;
	KUNIT_EXPECT_EQ(test, ramdac_sense_monitor(t->dac), RAMDAC_MONITOR_PRESENT);
	bus->ops = meddler.real;

	KUNIT_EXPECT_GT(test, meddler.changes, 0);
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(doubtful, "bt458 sense=0;bt478;bt481a sense=0;bt459 write_only=1;"
	      "bt445 dead_dacs=1;bt459 dead_dacs=1;bt481a dead_dacs=1;")

static void monitor_sense_in_doubt(struct kunit *test)
{
	struct fixture *t = open_wide(test, test->param_value);

	KUNIT_EXPECT_EQ(test, ramdac_sense_monitor(t->dac), RAMDAC_MONITOR_UNKNOWN);
}

/* Four reads of a Bt481A's mask in a row would divert the next write to command A. */
static void register_dump_is_harmless(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);

	for (unsigned int dumps = 1; dumps <= 8; dumps++) {
		const char *registers;

		for (unsigned int i = 0; i < dumps; i++)
			registers = fixture_read_debugfs(t, "registers");
		snprintf(t->text, sizeof(t->text),
			 t->config.wiring.gang ? "read mask: 0x%02x 0x%02x 0x%02x\n" :
						 "read mask: 0x%02x\n",
			 t->ref.controls.read_mask, t->ref.controls.read_mask,
			 t->ref.controls.read_mask);
		expect_line(test, registers, t->text);

		t->ref.controls.read_mask = 0xe0 + dumps;
		fixture_send_controls(t);
		fixture_settle(t);
	}
	FIXTURE_EXPECT(t);
}

FIXTURE_DESIGNS(firmware_565, "bt481a;bt481a no_rs2=1 look_alike=1;")

static void register_dump_keeps_the_mode_of_firmware(struct kunit *test)
{
	struct fixture *t = fixture_build(test, test->param_value);
	struct ramdac_model *chip = ramdac_emu_model(t->emu);
	bool no_rs2 = t->config.wiring.no_rs2;

	for (int i = 0; no_rs2 && i < 4; i++)
		ramdac_model_read(chip, 0, 2);
	ramdac_model_write(chip, 0, no_rs2 ? 2 : 6, 0xe0);
	fixture_plug(t);
	expect_line(test, fixture_read_debugfs(t, "registers"),
		    no_rs2 ? "command b: unreadable" : "command b: 0x1e");
	KUNIT_EXPECT_EQ(test, ramdac_model_peek(chip, 0, RAMDAC_MODEL_REGISTER,
						RAMDAC_MODEL_REG(6, 0)), 0xe0);
}

static void stats_count_every_access(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459");
	char expected[64];
	u64 writes, reads;

	ramdac_bus_cycles(t->dac, &writes, &reads);
	snprintf(expected, sizeof(expected), "writes %llu\nreads %llu\nvram_bytes 0\n", writes,
		 reads);
	KUNIT_EXPECT_STREQ(test, fixture_read_debugfs(t, "stats"), expected);
	KUNIT_EXPECT_EQ(test, writes + reads, fixture_cycles(t));
	KUNIT_EXPECT_GT(test, writes, 768);

	t = fixture_open(test, "bt459 write_only=1");
	expect_line(test, fixture_read_debugfs(t, "registers"), "cannot read");
}

static struct kunit_case diagnostics_cases[] = {
	KUNIT_CASE_PARAM(selftest_passes_and_puts_all_back, sound_chips_gen_params),
	KUNIT_CASE_PARAM(selftest_in_true_color, true_color_designs),
	KUNIT_CASE_PARAM(selftest_names_a_stuck_bit, fixture_every_bus),
	KUNIT_CASE_PARAM(selftest_sees_the_dac_inputs, input_probes_designs),
	KUNIT_CASE_PARAM(selftest_reads_the_inputs_at_any_bus_speed, dark_inputs_designs),
	KUNIT_CASE_PARAM(selftest_names_a_stuck_pixel_input, ports_designs),
	KUNIT_CASE(selftest_tests_the_port_gun_by_gun),
	KUNIT_CASE_PARAM(signature_is_that_of_the_picture, rings_designs),
	KUNIT_CASE_PARAM(selftest_names_a_dead_dac, comparators_designs),
	KUNIT_CASE_PARAM(a_picture_never_strobes_the_comparator, pixels_on_p0_designs),
	KUNIT_CASE_PARAM(selftest_misses_a_chip_that_is_gone, fixture_every_chip),
	KUNIT_CASE(selftest_says_what_it_skips),
	KUNIT_CASE(measurements_give_up_without_retrace),
	KUNIT_CASE_PARAM(monitor_sense, sensing_designs),
	KUNIT_CASE_PARAM(monitor_sense_waits_for_a_waking_chip, sleeping_designs),
	KUNIT_CASE_PARAM(a_comparator_settles_after_other_writes, hasty_designs),
	KUNIT_CASE_PARAM(monitor_sense_in_doubt, doubtful_designs),
	KUNIT_CASE_PARAM(register_dump_is_harmless, fixture_every_bus),
	KUNIT_CASE_PARAM(register_dump_keeps_the_mode_of_firmware, firmware_565_designs),
	KUNIT_CASE(stats_count_every_access),
	{}
};

static struct kunit_suite diagnostics_suite = {
	.name = "ramdac-core-diagnostics",
	.test_cases = diagnostics_cases,
};

kunit_test_suite(diagnostics_suite);
