// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock chip cannot be identified. So, as XFree86 does, time a frame on each clock that
 * differs between the chips, and compare it with one on a clock that all of them share.
 */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/irqflags.h>
#include <linux/math64.h>

#include "mach32.h"

#define DISPLAY_STATUS		0x02e8
#define  STATUS_VSYNC		BIT(1)

#define REFERENCE_CLOCK		3
#define SETTLE_MS		50
#define ATTEMPTS		5
/* More than a frame holds on the fastest bus. */
#define MAX_READS		40000

static const u32 common_clocks[MACH32_CLOCKS] = {
	[3] = 36000000, [4] = 50350000, [5] = 56640000, [7] = 44900000, [9] = 32000000,
	[12] = 39910000, [14] = 75000000, [15] = 65000000,
};

/* What the 18810, the 18811-0 and the 18811-1 have at each other place. */
static const u32 differing_clocks[MACH32_CLOCKS][2] = {
	[0] = { 42954000, 100000000 },
	[1] = { 48771000, 126000000 },
	[2] = { 92400000 },
	[8] = { 30240000, 135000000 },
	[10] = { 37500000, 110000000 },
	[11] = { 39000000, 80000000 },
};

/* A frame of 3 ms at half the reference, since interrupts are off for two. */
static const struct videomode short_frame = {
	.hactive = 640, .hfront_porch = 16, .hsync_len = 96, .hback_porch = 48,
	.vactive = 40, .vfront_porch = 8, .vsync_len = 8, .vback_porch = 8,
};

/* Returns how many reads it takes for the next sync pulse to begin, or 0 if not in @limit. */
static u32 reads_until_sync(struct mach32 *card, u32 limit)
{
	bool before = true;

	for (u32 reads = 1; reads < limit; reads++) {
		bool now = mach32_read(card, DISPLAY_STATUS) & STATUS_VSYNC;

		if (now && !before)
			return reads;
		before = now;
	}
	return 0;
}

static u32 reads_in_frame(struct mach32 *card, u32 limit)
{
	guard(irqsave)();

	return reads_until_sync(card, limit) ? reads_until_sync(card, limit) : 0;
}

/* Firmware may steal time even so, but not the same twice. Returns 0 for a dead clock. */
static u32 time_clock(struct mach32 *card, unsigned int number, u32 limit)
{
	u32 last = 0;

	/* Halved, none is too fast for the DAC. The monitor gets no sync meanwhile. */
	mach32_start_raster(card, &short_frame,
			    FIELD_PREP(CLOCK_NUMBER, number) | CLOCK_HALVED,
			    FIELD_PREP(FORMAT_PIXEL_BYTES, 1));
	msleep(SETTLE_MS);
	for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
		u32 reads = reads_in_frame(card, limit);

		if (abs_diff(reads, last) <= reads / 256 + 1)
			return reads;
		last = reads;
	}
	return 0;
}

/* A reading that no chip has at that place is a bad one, and the clock is then not used. */
static u32 known_rate(unsigned int number, u32 hz)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(differing_clocks[number]); i++)
		if (differing_clocks[number][i] &&
		    ramdac_clock_matches(differing_clocks[number][i], hz))
			return differing_clocks[number][i];
	return 0;
}

void mach32_assume_clocks(struct mach32 *card)
{
	memcpy(card->clocks, common_clocks, sizeof(card->clocks));
}

void mach32_measure_clocks(struct mach32 *card)
{
	u32 reference = time_clock(card, REFERENCE_CLOCK, MAX_READS);
	u64 product = (u64)common_clocks[REFERENCE_CLOCK] * reference;

	if (!reference) {
		dev_warn(card->board.dev, "cannot time the clocks; using those that all cards have\n");
		return;
	}

	for (unsigned int number = 0; number < MACH32_CLOCKS; number++) {
		u32 reads;

		if (!differing_clocks[number][0])
			continue;
		reads = time_clock(card, number, 2 * reference);
		card->clocks[number] = reads ? known_rate(number, div_u64(product, reads)) : 0;
		dev_dbg(card->board.dev, "clock %u: %u Hz\n", number, card->clocks[number]);
	}
}

/* Returns the rate nearest to @hz that the DAC can take, and sets the bits that select it. */
u32 mach32_nearest_clock(const struct mach32 *card, u32 hz, u16 *setting)
{
	u32 nearest = 0;

	for (unsigned int halved = 0; halved < 2; halved++) {
		for (unsigned int number = 0; number < MACH32_CLOCKS; number++) {
			u32 rate = card->clocks[number] >> halved;

			if (rate > MACH32_MAX_DAC_HZ || abs_diff(rate, hz) >= abs_diff(nearest, hz))
				continue;
			nearest = rate;
			*setting = FIELD_PREP(CLOCK_NUMBER, number) |
				   FIELD_PREP(CLOCK_HALVED, halved);
		}
	}
	return nearest;
}
