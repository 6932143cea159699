// SPDX-License-Identifier: GPL-2.0-only
/* Tests each part of a chip that can be read, and names what fails. */
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "core.h"

#define READ_BURST	16
/* Readings are retried: a late interrupt can spoil one, but a real fault spoils them all. */
#define ATTEMPTS	3

struct run {
	struct ramdac *dac;
	struct ramdac_report *report;
	size_t length;
	bool failed;
};

static const char * const gun_names[] = { "red", "green", "blue" };

static __printf(2, 3) void say(struct run *run, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	run->length += vscnprintf(run->report->text + run->length,
				  sizeof(run->report->text) - run->length, format, args);
	va_end(args);
}

static void begin_failure(struct run *run, const char *part)
{
	run->failed = true;
	say(run, "%s: FAILED: ", part);
}

/* Say which bit of which gun is the first to differ. */
static void say_difference(struct run *run, unsigned int bytes, u32 expected, u32 found)
{
	unsigned int bit = __fls(expected ^ found);

	if (bytes > 1)
		say(run, "%s ", gun_names[2 - bit / 8]);
	say(run, "bit %u reads %u (expected %0*x, found %0*x)\n", bit % 8, (found >> bit) & 1,
	    (int)bytes * 2, expected, (int)bytes * 2, found);
}

static void test_identity(struct run *run)
{
	struct ramdac *dac = run->dac;
	int err;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		err = dac->hw.ops->detect(&dac->hw);
		ramdac_forget_rams(dac);
	}
	if (!err) {
		say(run, "identity: ok\n");
		return;
	}
	begin_failure(run, "identity");
	say(run, "no %s answers\n", dac->hw.chip->name);
}

struct mismatch {
	bool seen;
	unsigned int entry;
	u32 expected;
	u32 found;
};

static void compare_ram(struct ramdac *dac, enum ramdac_ram ram, struct mismatch *first)
{
	const struct ramdac_ram_layout *layout = &dac->hw.ram[ram];
	u32 found[READ_BURST];

	for (unsigned int entry = layout->first; entry < layout->end; entry += READ_BURST) {
		unsigned int count = min_t(unsigned int, READ_BURST, layout->end - entry);

		guard(spinlock_irqsave)(&dac->lock);

		ramdac_read_entries(dac, ram, entry, count, found);
		for (unsigned int i = 0; i < count && !first->seen; i++) {
			u32 expected = ramdac_wanted_entry(dac, ram, entry + i);

			if (found[i] != expected)
				*first = (struct mismatch){ true, entry + i, expected, found[i] };
		}
	}
}

static void test_rams(struct run *run)
{
	static const char * const names[RAMDAC_NR_RAMS] = {
		[RAMDAC_RAM_PALETTE] = "palette",
		[RAMDAC_RAM_OVERLAY] = "overlay colors",
		[RAMDAC_RAM_CURSOR_COLORS] = "cursor colors",
		[RAMDAC_RAM_CURSOR] = "cursor RAM",
	};
	struct mismatch first[RAMDAC_NR_RAMS] = {};
	struct ramdac *dac = run->dac;

	for (u8 pattern = 1; pattern <= 2; pattern++) {
		ramdac_test_show(dac, &(struct ramdac_test){ .active = true, .pattern = pattern });
		for (enum ramdac_ram ram = 0; ram < RAMDAC_NR_RAMS; ram++)
			compare_ram(dac, ram, &first[ram]);
	}

	for (enum ramdac_ram ram = 0; ram < RAMDAC_NR_RAMS; ram++) {
		if (first[ram].seen) {
			begin_failure(run, names[ram]);
			say(run, "entry %u ", first[ram].entry);
			say_difference(run, ramdac_entry_bytes(dac, ram), first[ram].expected,
				       first[ram].found);
		} else if (dac->hw.ram[ram].end) {
			say(run, "%s: ok\n", names[ram]);
		}
	}
}

static bool can_probe(struct run *run, const char *part, enum ramdac_probe readout)
{
	const char *obstacle = ramdac_test_obstacle(run->dac, readout);

	if (!(run->dac->hw.probes & BIT(readout)))
		return false;
	if (obstacle)
		say(run, "%s: skipped: %s\n", part, obstacle);
	return !obstacle;
}

static bool interrupted(struct run *run, const char *part, int result)
{
	if (result < 0)
		say(run, "%s: skipped: %s\n", part,
		    result == -ETIMEDOUT ? "no vblank came" : "the output was blanked");
	return result < 0;
}

/* No nibble is 0, which is what a reading in blanking may give. */
static const struct ramdac_rgb test_colors[] = { { 0x5a, 0xc3, 0x96 }, { 0xa5, 0x3c, 0x69 } };

static void test_inputs(struct run *run)
{
	static const char part[] = "DAC inputs";
	struct ramdac *dac = run->dac;

	if (!can_probe(run, part, RAMDAC_PROBE_INPUTS))
		return;

	for (unsigned int i = 0; i < ARRAY_SIZE(test_colors); i++) {
		int expected = ramdac_encode_color(dac, test_colors[i]), found = -1;

		for (int attempt = 0; attempt < ATTEMPTS && found != expected; attempt++) {
			found = ramdac_measure(dac, RAMDAC_PROBE_INPUTS, test_colors[i]);
			if (interrupted(run, part, found))
				return;
		}
		if (found != expected) {
			begin_failure(run, part);
			say_difference(run, ramdac_entry_bytes(dac, RAMDAC_RAM_PALETTE), expected,
				       found);
			return;
		}
	}
	say(run, "%s: ok\n", part);
}

/*
 * The feedback taps are not published, so signatures are only compared with each other. If
 * they form a plain ring, all screens of one color may give the same, but two seeds never do.
 */
static bool test_signature(struct run *run)
{
	const struct ramdac_test flat = { .active = true, .color = test_colors[0] };
	static const u32 seeds[] = { 0, 0x5ac396, 0 };
	static const char part[] = "signature";
	int sums[ARRAY_SIZE(seeds)];

	if (!can_probe(run, part, RAMDAC_PROBE_SIGNATURE))
		return false;

	for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
		for (unsigned int i = 0; i < ARRAY_SIZE(sums); i++) {
			sums[i] = ramdac_take_signature(run->dac, flat, seeds[i]);
			if (interrupted(run, part, sums[i]))
				return false;
		}
		if (sums[0] == sums[2] && sums[0] != sums[1]) {
			say(run, "%s: ok\n", part);
			return true;
		}
	}
	begin_failure(run, part);
	if (sums[0] != sums[2])
		say(run, "one picture gave %06x and %06x\n", sums[0], sums[2]);
	else
		say(run, "two seeds both gave %06x\n", sums[0]);
	return false;
}

static void test_borrowed_port(struct run *run, const char *refusal)
{
	static const char part[] = "pixel port";
	struct ramdac_port_fault fault;
	struct ramdac *dac = run->dac;
	int err = 0;

	guard(mutex)(&dac->mutex);

	refusal = ramdac_test_obstacle(dac, RAMDAC_PROBE_SIGNATURE) ?: ramdac_port_obstacle(dac) ?:
		  refusal;
	if (!refusal) {
		err = ramdac_test_port(dac, &fault);
		ramdac_test_end(dac);
	}

	if (refusal || err == -EBUSY) {
		say(run, "%s: skipped: %s\n", part, refusal ?: "the picture keeps changing");
	} else if (err == -EIO) {
		begin_failure(run, part);
		say(run, "pixel %u of a load%s does not follow VRAM\n", fault.pixel, fault.gun);
	} else if (!interrupted(run, part, err)) {
		say(run, "%s: ok\n", part);
	}
}

/* A front end sets modes under the locks that it lends VRAM with, so those come first. */
static void test_port(struct run *run)
{
	struct ramdac *dac = run->dac;
	const char *refusal;

	guard(mutex)(&dac->loan_mutex);

	refusal = dac->lender ? dac->lender->lend(dac->lender_data) : NULL;
	test_borrowed_port(run, refusal);
	if (dac->lender && !refusal)
		dac->lender->reclaim(dac->lender_data);
}

/**
 * ramdac_set_vram_lender() - say how the self-test can keep a front end from drawing
 * @dac: the DAC
 * @lender: the front end's operations, or NULL
 * @data: their argument
 *
 * Context: sleeps until what the previous lender has lent is back.
 */
void ramdac_set_vram_lender(struct ramdac *dac, const struct ramdac_vram_lender *lender,
			    void *data)
{
	guard(mutex)(&dac->loan_mutex);

	dac->lender = lender;
	dac->lender_data = data;
}
EXPORT_SYMBOL_GPL(ramdac_set_vram_lender);

/* Each gun must read as lit when it alone is on, and as dark when it is off. */
static void test_comparator(struct run *run)
{
	static const struct ramdac_rgb lit[] = { { 0xff, 0, 0 }, { 0, 0xff, 0 }, { 0, 0, 0xff } };
	/* Blue may be judged against red, which has to be on for blue to be the darker. */
	static const struct ramdac_rgb dark[] = { { 0, 0, 0 }, { 0, 0, 0 }, { 0xff, 0, 0 } };
	static const char part[] = "comparator";
	const struct ramdac_hw *hw = &run->dac->hw;
	unsigned int seen = 0;
	int bad_gun = -1;

	if (!can_probe(run, part, RAMDAC_PROBE_RED))
		return;

	for (int gun = 0; gun < ARRAY_SIZE(lit); gun++) {
		/* One comparator may watch all guns at once. */
		bool own = hw->probes & BIT(RAMDAC_PROBE_RED + gun);
		enum ramdac_probe readout = own ? RAMDAC_PROBE_RED + gun : RAMDAC_PROBE_RED;
		struct ramdac_rgb color = lit[gun];
		int on, off;

		/*
		 * Blue is compared with red, so light red dimly: two dark guns would
		 * compare equal.
		 */
		if (readout == RAMDAC_PROBE_BLUE)
			color.red = 0x40;
		on = ramdac_measure(run->dac, readout, color);
		off = on < 0 ? on : ramdac_measure(run->dac, readout, dark[own ? gun : 0]);
		if (interrupted(run, part, off))
			return;
		seen |= on != off;
		if ((!on || off) && bad_gun < 0)
			bad_gun = gun;
	}

	if (bad_gun < 0) {
		say(run, "%s: ok\n", part);
	} else if (!seen && hw->chip->probe_may_stall) {
		say(run, "%s: skipped: the board never strobes it\n", part);
	} else {
		begin_failure(run, part);
		say(run, "the %s output does not follow its DAC\n", gun_names[bad_gun]);
	}
}

/**
 * ramdac_selftest() - test the chip, then put everything back
 * @dac: the DAC
 * @report: filled in with a line for each part
 *
 * The screen shows plain colors for the seconds that this takes, and the first
 * few pixels of VRAM are borrowed from the front end, which waits to draw.
 * Changes made meanwhile are kept, and show afterwards.
 *
 * Context: sleeps.
 * Return: 0, -EIO if a part failed, -EOPNOTSUPP if the chip cannot be read, or
 * -EAGAIN before the first mode set.
 */
int ramdac_selftest(struct ramdac *dac, struct ramdac_report *report)
{
	struct run run = { .dac = dac, .report = report };
	bool has_signature;

	if (!ramdac_is_readable(dac)) {
		say(&run, "all: skipped: the board cannot read the chip\n");
		return -EOPNOTSUPP;
	}

	scoped_guard(mutex, &dac->mutex) {
		if (READ_ONCE(dac->phase) != RAMDAC_RUNNING) {
			say(&run, "all: skipped: no mode is set\n");
			return -EAGAIN;
		}
		ramdac_test_show(dac, &(struct ramdac_test){ .active = true });
		if (!dac->hw.wiring.look_alike)
			test_identity(&run);
		test_rams(&run);
		test_inputs(&run);
		has_signature = test_signature(&run);
		ramdac_test_end(dac);
	}
	if (has_signature)
		test_port(&run);
	scoped_guard(mutex, &dac->mutex) {
		test_comparator(&run);
		ramdac_test_end(dac);
	}

	return run.failed ? -EIO : 0;
}
EXPORT_SYMBOL_GPL(ramdac_selftest);
