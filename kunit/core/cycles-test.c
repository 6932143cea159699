// SPDX-License-Identifier: GPL-2.0-only
/* What each update costs on the bus, as the emulated board counts it. */
#include <linux/sched.h>

#include <ramdac/chip.h>

#include "fixture.h"

/* The cycles since the last call, once all has gone out. None of them may be a read. */
struct meter {
	struct fixture *t;
	u64 cycles;
	u64 reads;
};

static u64 meter_read(struct meter *meter)
{
	struct meter last = *meter;
	u64 writes;

	fixture_settle(meter->t);
	meter->cycles = fixture_cycles(meter->t);
	ramdac_bus_cycles(meter->t->dac, &writes, &meter->reads);
	if (last.cycles)
		KUNIT_EXPECT_EQ(meter->t->test, meter->reads, last.reads);

	return meter->cycles - last.cycles;
}

static struct meter meter_start(struct fixture *t)
{
	struct meter meter = { t };

	meter_read(&meter);

	return meter;
}

static void bt459_palette(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459");
	u32 *palette = t->ref.colors[RAMDAC_RAM_PALETTE];
	struct meter meter = meter_start(t);
	u32 first;

	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	KUNIT_EXPECT_EQ(test, meter_read(&meter), 770);

	fixture_change_color(t, RAMDAC_RAM_PALETTE, 77);
	fixture_send_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	KUNIT_EXPECT_EQ(test, meter_read(&meter), 5);

	fixture_send_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	KUNIT_EXPECT_EQ(test, meter_read(&meter), 0);

	first = palette[40];
	memmove(&palette[40], &palette[41], 15 * sizeof(*palette));
	palette[55] = first;
	fixture_send_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	KUNIT_EXPECT_EQ(test, meter_read(&meter), 50);
	FIXTURE_EXPECT(t);
}

static void bt459_cursor(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459 revision=B");
	struct meter meter;

	fixture_draw_cursor(t, 16);
	fixture_set_cursor(t, 10, 10, true);
	meter = meter_start(t);

	fixture_set_cursor(t, 100, 31, true);
	KUNIT_EXPECT_EQ(test, meter_read(&meter), 6);
	fixture_set_cursor(t, 100, 31, true);
	KUNIT_EXPECT_EQ(test, meter_read(&meter), 0);

	/* Sixteen rows of four bytes, each with its address. */
	memset(t->ref.cursor.pixels, 0, sizeof(t->ref.cursor.pixels));
	for (int image = 0; image < 2; image++) {
		for (unsigned int y = 0; y < 16; y++)
			memset(t->ref.cursor.pixels[y], image ? 0x6c : 0x93, 4);
		fixture_send_cursor_image(t);
		KUNIT_EXPECT_LE(test, meter_read(&meter), 16 * (2 + 4));
	}
	FIXTURE_EXPECT(t);
}

static void a_flip_is_free(struct kunit *test)
{
	struct fixture *t = fixture_open(test, test->param_value);
	struct meter meter;

	fixture_busy_scene(t);
	meter = meter_start(t);
	ramdac_hold(t->dac);
	fixture_set_view(t, 0, FIXTURE_HEIGHT, 1);
	fixture_send_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	fixture_send_controls(t);
	ramdac_release(t->dac);
	KUNIT_EXPECT_EQ(test, meter_read(&meter), 0);
	FIXTURE_EXPECT(t);
}

/* Accesses to load an address and to write a unit of entries, and the whole palette's cost. */
static const struct tariff {
	const char *design;
	unsigned int address, per_unit, unit;
	bool wraps;
	unsigned int whole;
} tariffs[] = {
	{ "bt445", 1, 3, 1, true, 769 },
	{ "bt451", 1, 3, 1, true, 769 },
	{ "bt457", 1, 1, 1, true, 257 },
	{ "bt457x3", 1, 3, 1, true, 769 },
	{ "bt457x3 gang=24bit", 1, 1, 1, true, 257 },
	{ "bt458", 1, 3, 1, true, 769 },
	{ "bt458 packed=1", 1, 3, 4, true, 193 },
	{ "bt459", 2, 3, 1, false, 770 },
	{ "bt459x3", 2, 3, 1, false, 770 },
	{ "bt468", 2, 3, 1, false, 770 },
	{ "bt468x3", 2, 3, 1, false, 770 },
	{ "bt478", 1, 3, 1, true, 769 },
	{ "bt481a", 1, 3, 1, true, 769 },
	{ "bt481a no_rs2=1", 1, 3, 1, true, 769 },
};

KUNIT_ARRAY_PARAM_DESC(tariffs, tariffs, design);

/* From each possible first unit: get to each changed one by addressing or by writing through. */
static unsigned int optimum(const struct tariff *tariff, const unsigned long *changed)
{
	unsigned int units = RAMDAC_PALETTE_SIZE / tariff->unit, best = UINT_MAX;

	for (unsigned int start = 0; start < (tariff->wraps ? units : 1); start++) {
		unsigned int cost = 0, through = tariff->address;

		for (unsigned int i = 0; i < units; i++) {
			if (test_bit((start + i) % units, changed)) {
				cost += min(through, tariff->address) + tariff->per_unit;
				through = 0;
			} else {
				through += tariff->per_unit;
			}
		}
		best = min(best, cost);
	}

	return best;
}

static void random_palette_changes_cost_the_optimum(struct kunit *test)
{
	const struct tariff *tariff = test->param_value;
	struct fixture *t = fixture_open(test, tariff->design);
	struct meter meter = meter_start(t);

	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	KUNIT_EXPECT_EQ(test, meter_read(&meter), tariff->whole);

	for (unsigned int round = 0; round < 48; round++) {
		DECLARE_BITMAP(changed, RAMDAC_PALETTE_SIZE) = {};
		/* From scattered entries to nearly all. */
		unsigned int odds = 2 + round * round / 9;

		for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++) {
			if (fixture_random(t, 256) >= odds)
				continue;
			fixture_change_color(t, RAMDAC_RAM_PALETTE, i);
			__set_bit(i / tariff->unit, changed);
		}
		fixture_send_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
		KUNIT_ASSERT_EQ_MSG(test, meter_read(&meter), optimum(tariff, changed),
				    "units %*pbl", RAMDAC_PALETTE_SIZE, changed);
	}
	FIXTURE_EXPECT(t);
}

/* Sits between the core and the board's bus. */
struct spy {
	struct ramdac_bus bus;
	struct ramdac_bus_ops ops;
	struct ramdac_bus *real;
	struct task_struct *task;
	unsigned int enable_event;
	unsigned int run;
	unsigned int longest;
	u64 waited_ns;
	u64 shortest_wait_ns;
};

static struct ramdac_bus *spy_on(struct ramdac_bus *bus)
{
	struct spy *spy = container_of(bus, struct spy, bus);

	spy->shortest_wait_ns = min(spy->shortest_wait_ns, spy->waited_ns);
	spy->waited_ns = 0;

#ifdef CONFIG_TRACE_IRQFLAGS
	/* Counts the cycles between two times that lockdep saw interrupts come on. */
	if (spy->task != current || spy->enable_event != current->irqtrace.hardirq_enable_event)
		spy->run = 0;
	spy->task = current;
	spy->enable_event = current->irqtrace.hardirq_enable_event;
	spy->longest = max(spy->longest, ++spy->run);
#endif

	return spy->real;
}

static void spy_write(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select,
		      u32 data)
{
	bus = spy_on(bus);
	bus->ops->write(bus, target, select, data);
}

static u32 spy_read(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select)
{
	bus = spy_on(bus);

	return bus->ops->read(bus, target, select);
}

static void spy_wait(struct ramdac_bus *bus, u32 ns)
{
	struct spy *spy = container_of(bus, struct spy, bus);

	spy->waited_ns += ns;
	spy->real->ops->wait(spy->real, ns);
}

static struct spy *plant_spy(struct fixture *t)
{
	struct spy *spy = test_alloc(t->test, sizeof(*spy));

	spy->ops = (struct ramdac_bus_ops){ spy_write, spy_read, .wait = spy_wait };
	spy->bus = (struct ramdac_bus){ &spy->ops, t->config.cycle_ns };
	spy->real = t->board->bus;
	t->board->bus = &spy->bus;

	return spy;
}

FIXTURE_DESIGNS(bt481a, "bt478;bt481a;bt481a no_rs2=1;")

/* Six input clocks must pass between two cycles, however fast the bus is. */
static void bt481a_recovers_between_cycles(struct kunit *test)
{
	const u64 six_clocks_ns = DIV_ROUND_UP_ULL(6ULL * NSEC_PER_SEC, FIXTURE_CLOCK_HZ);
	struct fixture *t = fixture_build(test, test->param_value);
	struct spy *spy = plant_spy(t);

	fixture_plug(t);
	spy->shortest_wait_ns = U64_MAX;
	fixture_light(t);
	fixture_busy_scene(t);
	fixture_read_debugfs(t, "registers");
	FIXTURE_EXPECT(t);
	ramdac_emu_unplug(t->emu);

	KUNIT_EXPECT_EQ(test, spy->shortest_wait_ns, six_clocks_ns);
}

#ifdef CONFIG_TRACE_IRQFLAGS
static void interrupts_are_never_off_for_long(struct kunit *test)
{
	struct fixture *t = fixture_build(test, test->param_value);
	struct spy *spy = plant_spy(t);
	struct ramdac_report report;

	t->timing.hactive = 2 * FIXTURE_WIDTH;
	fixture_plug(t);
	fixture_light(t);
	fixture_busy_scene(t);
	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, 256);
	fixture_set_power(t, RAMDAC_POWER_OFF);
	fixture_set_power(t, RAMDAC_POWER_ON);
	ramdac_restore(t->dac);
	fixture_read_debugfs(t, "registers");
	if (ramdac_caps(t->dac)->features & RAMDAC_HAS_CROSSHAIR) {
		t->ref.controls.crosshair =
			(struct ramdac_crosshair){ 1, 3, false, 9, 9, 1, 1, 99, 50 };
		fixture_send_controls(t);
		fixture_settle(t);
		t->ref.controls.crosshair.window_x = 70;
		ramdac_hold(t->dac);
		fixture_send_controls(t);
		fixture_set_cursor(t, 0, 0, true);
		ramdac_release(t->dac);
	}
	fixture_settle(t);
	ramdac_selftest(t->dac, &report);
	ramdac_emu_unplug(t->emu);

	KUNIT_EXPECT_GT(test, spy->longest, 8);
	KUNIT_EXPECT_LE(test, spy->longest, RAMDAC_MAX_LOCKED_CYCLES);
}
#endif

static struct kunit_case cycles_cases[] = {
	KUNIT_CASE(bt459_palette),
	KUNIT_CASE(bt459_cursor),
	KUNIT_CASE_PARAM(a_flip_is_free, fixture_every_chip),
	KUNIT_CASE_PARAM(random_palette_changes_cost_the_optimum, tariffs_gen_params),
	KUNIT_CASE_PARAM(bt481a_recovers_between_cycles, bt481a_designs),
#ifdef CONFIG_TRACE_IRQFLAGS
	KUNIT_CASE_PARAM(interrupts_are_never_off_for_long, fixture_every_bus),
#endif
	{}
};

static struct kunit_suite cycles_suite = {
	.name = "ramdac-core-cycles",
	.test_cases = cycles_cases,
};

kunit_test_suite(cycles_suite);
