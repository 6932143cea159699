// SPDX-License-Identifier: GPL-2.0-only
/* The Mach32's clocks, its timing generator and the beam. */

#include "private.h"

#define GENERATOR_INTERLACE	BIT(4)
#define GENERATOR_RUN		0x22
#define GENERATOR_HOLD		0x42
/* XFree86 holds it with no more than this. */
#define GENERATOR_BARE_HOLD	0x40

#define SYNC_WIDTH		GENMASK(4, 0)
#define SYNC_NEGATIVE		BIT(5)

#define BORDER_STOP_HSYNC	(BIT(13) | BIT(14))
#define BORDER_STOP_VSYNC	(BIT(13) | BIT(15))

#define VGA_KHZ			28322
#define CLOCK_SETTLE_MS		50

/* Clock 6 is an input that nothing drives. What an 18810 gives for 13 is not known. */
static const u32 clocks_khz[][16] = {
	[MACH32_STAND_IN_18811_1] = {
		100000, 126000, 92400, 36000, 50350, 56640, 0, 44900,
		135000, 32000, 110000, 80000, 39910, 44900, 75000, 65000,
	},
	[MACH32_STAND_IN_18811_0] = {
		42954, 48771, 92400, 36000, 50350, 56640, 0, 44900,
		30240, 32000, 110000, 80000, 39910, 44900, 75000, 65000,
	},
	[MACH32_STAND_IN_18810] = {
		42954, 48771, 0, 36000, 50350, 56640, 0, 44900,
		30240, 32000, 37500, 39000, 40000, 0, 75000, 65000,
	},
};

static unsigned int pixels(struct mach32_stand_in *card, u16 port)
{
	return (reg(card, port) + 1) * 8;
}

/* The count skips bit 2 of the register. */
static unsigned int lines(struct mach32_stand_in *card, u16 port)
{
	return (reg(card, port) >> 3 << 2 | (reg(card, port) & 3)) + 1;
}

/* That bit repeats bit 7 of the count. */
static bool lines_valid(struct mach32_stand_in *card, u16 port)
{
	return !(reg(card, port) & BIT(2)) == !((lines(card, port) - 1) & BIT(7));
}

static unsigned int bits_per_pixel(u16 format)
{
	unsigned int depth = FIELD_GET(FORMAT_DEPTH, format);

	if (depth == 2 && !(format & FORMAT_565))
		return 15;
	return depth ? depth * 8 : 4;
}

static void decode_mode(struct mach32_stand_in *card)
{
	bool vga = !(reg(card, CLOCK) & CLOCK_ACCELERATOR);
	bool runs = vga || (card->beam.running && card->clock_hz);
	u16 border = reg(card, H_BORDER);

	card->mode = (struct mach32_stand_in_mode) {
		.pixel_hz = card->clock_hz / pixel_bytes(card->display_format),
		.hactive = pixels(card, H_ACTIVE),
		.hsync_start = pixels(card, H_SYNC_START),
		.hsync_width = (reg(card, H_SYNC_WIDTH) & SYNC_WIDTH) * 8,
		.htotal = pixels(card, H_TOTAL),
		.vactive = reg(card, V_ACTIVE) ? lines(card, V_ACTIVE) : 0,
		.vsync_start = lines(card, V_SYNC_START),
		.vsync_width = reg(card, V_SYNC_WIDTH) & SYNC_WIDTH,
		.vtotal = lines(card, V_TOTAL),
		.hsync_negative = reg(card, H_SYNC_WIDTH) & SYNC_NEGATIVE,
		.vsync_negative = reg(card, V_SYNC_WIDTH) & SYNC_NEGATIVE,
		.interlaced = reg(card, GENERATOR) & GENERATOR_INTERLACE,
		.hsync_runs = runs && (border & BORDER_STOP_HSYNC) != BORDER_STOP_HSYNC,
		.vsync_runs = runs && (border & BORDER_STOP_VSYNC) != BORDER_STOP_VSYNC,
		.blanked = !vga && (!runs || !reg(card, V_ACTIVE)),
		.vga = vga,
		.bits_per_pixel = bits_per_pixel(card->display_format),
	};
}

bool mach32_si_raster_valid(struct mach32_stand_in *card)
{
	const struct mach32_stand_in_mode *m = &card->mode;

	return m->hsync_width && m->hactive <= m->hsync_start &&
	       m->hsync_start + m->hsync_width <= m->htotal &&
	       m->vsync_width && m->vactive && m->vactive <= m->vsync_start &&
	       m->vsync_start + m->vsync_width <= m->vtotal &&
	       lines_valid(card, V_ACTIVE) && lines_valid(card, V_SYNC_START) &&
	       lines_valid(card, V_TOTAL);
}

/*
 * The chip judges its state at each retrace unless it is blanked. A retrace may fall in
 * the middle of a mode set, so it is blanked until the card has a picture to give it.
 */
static void update_chip(struct mach32_stand_in *card)
{
	const struct mach32_stand_in_mode *m = &card->mode;
	bool shown = !m->vga && !m->blanked && !card->fault;
	struct ramdac_model_timing timing = {
		.input_khz = m->vga ? VGA_KHZ : card->clock_hz / 1000,
	};

	if (shown) {
		timing.pixel_khz = m->pixel_hz / 1000;
		timing.hactive = m->hactive;
		timing.hfront = m->hsync_start - m->hactive;
		timing.hsync = m->hsync_width;
		timing.hback = m->htotal - m->hsync_start - m->hsync_width;
		timing.vactive = m->vactive;
		timing.vfront = m->vsync_start - m->vactive;
		timing.vsync = m->vsync_width;
		timing.vback = m->vtotal - m->vsync_start - m->vsync_width;
		timing.interlaced = m->interlaced;
	}
	ramdac_model_set_timing(card->si.model, &timing);
	ramdac_model_stop_clock(card->si.model, !timing.input_khz);
	ramdac_model_force_blank(card->si.model, !shown);
}

/* Works out all that follows from the registers, so that reading and rendering are cheap. */
void mach32_si_update(struct mach32_stand_in *card)
{
	u16 clock = reg(card, CLOCK);

	card->clock_hz = clocks_khz[card->config.clock_chip][FIELD_GET(CLOCK_NUMBER, clock)] * 1000;
	if (clock & CLOCK_HALVE)
		card->clock_hz /= 2;
	decode_mode(card);
	card->beam.line_length = (u64)card->mode.htotal * pixel_bytes(card->display_format) *
				 USEC_PER_SEC;
	card->fault = mach32_si_picture_fault(card);
	update_chip(card);
}

void mach32_si_timing_write(struct mach32_stand_in *card, u16 port, u16 value)
{
	u16 old = reg(card, port);
	/* The picture is blanked, and brought back, by way of an active count of 0. */
	bool blanking = port == V_ACTIVE && (!value || !old);

	if (card->locks[0] || card->locks[1] || reg(card, LOCK_SELECT)) {
		stand_in_complain(&card->si, "timing port %#x written while locked", port);
		return;
	}
	if (value != old && !blanking) {
		if (card->beam.running)
			stand_in_complain(&card->si, "timing port %#x changed while running", port);
		mach32_si_engine_expect_idle(card, "a mode set");
	}
	*reg_at(card, port) = value;
	mach32_si_update(card);
}

void mach32_si_generator_write(struct mach32_stand_in *card, u16 value)
{
	u16 command = value & ~GENERATOR_INTERLACE;
	bool run = command == GENERATOR_RUN;

	if (!run && command != GENERATOR_HOLD && command != GENERATOR_BARE_HOLD) {
		stand_in_complain(&card->si, "%#x neither runs nor holds the generator", value);
		return;
	}
	if (run != card->beam.running) {
		mach32_si_engine_expect_idle(card, "a mode set");
		card->beam.line = 0;
		card->beam.phase = 0;
	} else if (run && value != reg(card, GENERATOR)) {
		stand_in_complain(&card->si, "interlace changed while running");
	}
	card->beam.running = run;
	*reg_at(card, GENERATOR) = value;
	mach32_si_update(card);
}

/* This one wait is in real time, since a driver sleeps through it. */
void mach32_si_expect_settled_clock(struct mach32_stand_in *card)
{
	if (!card->clock_chosen_at)
		return;
	if (ktime_ms_delta(ktime_get(), card->clock_chosen_at) < CLOCK_SETTLE_MS)
		stand_in_complain(&card->si, "sync was timed before the clock had settled");
	card->clock_chosen_at = 0;
}

/* An interlaced field has every other line, so it takes half as long as a frame. */
void mach32_si_beam_tick(struct mach32_stand_in *card)
{
	u32 hz = card->clock_hz;

	if (!card->beam.running)
		return;
	if (card->config.misread_clocks & BIT(FIELD_GET(CLOCK_NUMBER, reg(card, CLOCK))))
		hz = hz / 11 * 10;
	card->beam.phase += hz << card->mode.interlaced;
	while (card->beam.phase >= card->beam.line_length) {
		card->beam.phase -= card->beam.line_length;
		if (++card->beam.line >= card->mode.vtotal)
			card->beam.line = 0;
	}
}

/* The status bit shows the generator's pulse, whatever its polarity and whether it gets out. */
bool mach32_si_in_vsync(struct mach32_stand_in *card)
{
	const struct mach32_stand_in_mode *m = &card->mode;
	unsigned int line = card->beam.line;

	if (card->config.no_vsync || !card->beam.running || m->vsync_start > m->vtotal)
		return false;
	if (line < m->vsync_start)
		line += m->vtotal;
	return line - m->vsync_start < m->vsync_width;
}
