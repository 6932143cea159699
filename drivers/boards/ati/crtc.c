// SPDX-License-Identifier: GPL-2.0-only
/* The accelerator's timing generator and scan-out. VGA's are left as they are. */

#include <linux/bitfield.h>

#include "mach32.h"

#define H_TOTAL			0x02e8
#define H_ACTIVE		0x06e8
#define H_SYNC_START		0x0ae8
#define H_SYNC_WIDTH		0x0ee8
#define V_TOTAL			0x12e8
#define V_ACTIVE		0x16e8
#define V_SYNC_START		0x1ae8
#define V_SYNC_WIDTH		0x1ee8
#define  SYNC_WIDTH		GENMASK(4, 0)
#define  SYNC_NEGATIVE		BIT(5)
#define GENERATOR		0x22e8
#define  GENERATOR_RUN		0x22
#define  GENERATOR_HOLD		0x42
#define  GENERATOR_INTERLACE	0x10
#define PITCH			0x26ee
#define BASE_LOW		0x2aee
#define BASE_HIGH		0x2eee
#define TIMING_LOCKS		0x46ee
#define  LOCK_ALL		0x3f
#define FUNCTION		0x4ae8
#define  FUNCTION_VGA		6
#define TIMING_SET		0x5aee
#define H_BORDER		0x62ee
#define  STOP_HSYNC		(BIT(13) | BIT(14))
#define  STOP_VSYNC		(BIT(13) | BIT(15))
#define V_BORDER		0x66ee

/* Those timings are read at other ports. The first has the total in its high byte. */
#define READ_H_TOTAL_ACTIVE	0xb2ee
#define READ_H_SYNC_START	0xb6ee
#define READ_H_SYNC_WIDTH	0xbaee
#define READ_V_TOTAL		0xc2ee
#define READ_V_ACTIVE		0xc6ee
#define READ_V_SYNC_START	0xcaee
#define READ_V_SYNC_WIDTH	0xd2ee

/* The generator's port cannot be read. No BIOS makes a slower frame without interlace. */
#define MIN_PROGRESSIVE_HZ	50

#define DELAYS_OTHERS		0xf0f0
#define DELAYS_BT481		0x0c00

/* Lines and pitches are counted in units of this many pixels. */
#define UNIT			8
#define MAX_TOTAL		2048

enum { SAVED_H_TOTAL, SAVED_H_ACTIVE, SAVED_V_TOTAL };

static const struct {
	u16 write, read, shift, mask;
} timing_ports[MACH32_TIMINGS] = {
	[SAVED_H_TOTAL] = { H_TOTAL, READ_H_TOTAL_ACTIVE, 8, 0xff },
	[SAVED_H_ACTIVE] = { H_ACTIVE, READ_H_TOTAL_ACTIVE, 0, 0xff },
	[SAVED_V_TOTAL] = { V_TOTAL, READ_V_TOTAL, 0, 0xfff },
	{ H_SYNC_START, READ_H_SYNC_START, 0, 0xff },
	{ H_SYNC_WIDTH, READ_H_SYNC_WIDTH, 0, 0x3f },
	{ V_ACTIVE, READ_V_ACTIVE, 0, 0xfff },
	{ V_SYNC_START, READ_V_SYNC_START, 0, 0xfff },
	{ V_SYNC_WIDTH, READ_V_SYNC_WIDTH, 0, 0x3f },
};

static u16 columns(u32 pixels)
{
	return pixels / UNIT - 1;
}

/* The 8514/A's counter, which skips a bit. */
static u16 rows(u32 lines)
{
	u32 last = lines - 1;

	return (last << 1 & 0xff8) + (last & 3) + ((last & 0x80) >> 5);
}

static bool fits_counters(const struct videomode *timing)
{
	return ramdac_htotal(timing) <= MAX_TOTAL && ramdac_vtotal(timing) <= MAX_TOTAL &&
	       FIELD_FIT(SYNC_WIDTH, timing->hsync_len / UNIT) &&
	       FIELD_FIT(SYNC_WIDTH, timing->vsync_len);
}

/* The DAC takes a byte at each clock, while the timings stay in pixels. */
int mach32_check_mode(const struct ramdac_board *board, struct ramdac_setup *setup)
{
	const struct ramdac_format *format = &setup->mode.format;
	struct videomode *timing = &setup->mode.timing;
	u32 wanted = timing->pixelclock * setup->clocks_per_pixel, rate;
	u16 setting;

	if (!fits_counters(timing)) {
		setup->refusal = "a total or a sync pulse is too long for the card";
		return -EINVAL;
	}
	rate = mach32_nearest_clock(to_mach32(board), wanted, &setting);
	if (!ramdac_clock_matches(wanted, rate)) {
		setup->refusal = "the card has no clock within 1 %";
		return -ERANGE;
	}
	timing->pixelclock = rate / setup->clocks_per_pixel;
	setup->load_bytes = UNIT * format->bpp / 8;
	return 0;
}

static void lock_timings(struct mach32 *card, u16 locks)
{
	for (u16 set = 1; set <= 2; set++) {
		mach32_write(card, TIMING_SET, set);
		mach32_write(card, TIMING_LOCKS, locks);
	}
	mach32_write(card, TIMING_SET, 0);
}

static void write_timings(struct mach32 *card, const struct videomode *timing)
{
	mach32_write(card, H_TOTAL, columns(ramdac_htotal(timing)));
	mach32_write(card, H_ACTIVE, columns(timing->hactive));
	mach32_write(card, H_SYNC_START, columns(timing->hactive + timing->hfront_porch));
	mach32_write(card, H_SYNC_WIDTH, timing->hsync_len / UNIT |
		     (timing->flags & DISPLAY_FLAGS_HSYNC_HIGH ? 0 : SYNC_NEGATIVE));

	card->lines = rows(timing->vactive);
	mach32_write(card, V_TOTAL, rows(ramdac_vtotal(timing)));
	mach32_write(card, V_ACTIVE, 0);
	mach32_write(card, V_SYNC_START, rows(timing->vactive + timing->vfront_porch));
	mach32_write(card, V_SYNC_WIDTH, timing->vsync_len |
		     (timing->flags & DISPLAY_FLAGS_VSYNC_HIGH ? 0 : SYNC_NEGATIVE));
}

/* Runs the accelerator's raster, blanked and without sync, trusting nothing in the card. */
void mach32_start_raster(struct mach32 *card, const struct videomode *timing, u16 clock, u16 format)
{
	static const u8 refill_levels[] = { [1] = 6, [2] = 9, [3] = 14 };
	u16 interlace = timing->flags & DISPLAY_FLAGS_INTERLACED ? GENERATOR_INTERLACE : 0;
	const struct mach32_firmware *firmware = &card->firmware;

	guard(spinlock_irqsave)(&card->lock);

	mach32_wait_until_idle(card);
	mach32_write(card, MEMORY_BOUNDARY, 0);
	mach32_write(card, APERTURE, (firmware->aperture & APERTURE_PAGE) | APERTURE_4M |
		     FIELD_PREP(APERTURE_MEGABYTE, card->board.vram_phys / SZ_1M));
	lock_timings(card, 0);
	mach32_write(card, GENERATOR, GENERATOR_HOLD | interlace);
	write_timings(card, timing);

	card->format = format | (firmware->format & FORMAT_OTHERS);
	card->clock = clock | CLOCK_ACCELERATOR |
		      FIELD_PREP(CLOCK_REFILL_LEVEL,
				 refill_levels[FIELD_GET(FORMAT_PIXEL_BYTES, format)]);
	mach32_write(card, CLOCK, card->clock);
	mach32_write(card, FORMAT, card->format);
	if (!card->keep_delays)
		mach32_write(card, DELAYS, (firmware->delays & DELAYS_OTHERS) | DELAYS_BT481);
	mach32_write(card, H_BORDER, STOP_HSYNC | STOP_VSYNC);
	mach32_write(card, V_BORDER, 0);
	mach32_write(card, GENERATOR, GENERATOR_RUN | interlace);
}

void mach32_set_mode(struct ramdac_board *board, const struct ramdac_setup *setup)
{
	const struct ramdac_format *format = &setup->mode.format;
	struct mach32 *card = to_mach32(board);
	u16 clock = 0;

	mach32_nearest_clock(card, setup->mode.timing.pixelclock * setup->clocks_per_pixel, &clock);
	mach32_start_raster(card, &setup->mode.timing, clock,
			    FIELD_PREP(FORMAT_PIXEL_BYTES, format->bpp / 8) |
			    FIELD_PREP(FORMAT_565, format->green.width == 6));
	/* The card passes the three bytes on as they lie, and the DAC is told their order. */
	card->red_first = format->bpp == 24 && !format->red.shift;
	mach32_reset_engine(card);
	mach32_reset_cursor(card);
	mach32_set_power(board, RAMDAC_POWER_BLANK);
}

void mach32_set_scanout(struct ramdac_board *board, const struct ramdac_scanout *scanout)
{
	struct mach32 *card = to_mach32(board);

	guard(spinlock_irqsave)(&card->lock);

	mach32_write(card, PITCH,
		     scanout->pitch / UNIT / FIELD_GET(FORMAT_PIXEL_BYTES, card->format));
	mach32_write(card, BASE_LOW, lower_16_bits(scanout->base / 4));
	mach32_write(card, BASE_HIGH, upper_16_bits(scanout->base / 4));
}

/* With no visible lines the screen is black, and vblanks still come. */
void mach32_set_power(struct ramdac_board *board, enum ramdac_power power)
{
	static const u16 stops[] = {
		[RAMDAC_POWER_STANDBY] = STOP_HSYNC,
		[RAMDAC_POWER_SUSPEND] = STOP_VSYNC,
		[RAMDAC_POWER_OFF] = STOP_HSYNC | STOP_VSYNC,
	};
	struct mach32 *card = to_mach32(board);

	guard(spinlock_irqsave)(&card->lock);

	/* Until the first mode set the picture is firmware's. */
	if (!card->lines)
		return;
	mach32_write(card, V_ACTIVE, power == RAMDAC_POWER_ON ? card->lines : 0);
	mach32_write(card, H_BORDER, stops[power]);
}

void mach32_save_firmware(struct mach32 *card)
{
	struct mach32_firmware *firmware = &card->firmware;

	firmware->aperture = mach32_read(card, APERTURE);
	firmware->boundary = mach32_read(card, MEMORY_BOUNDARY);
	firmware->clock = mach32_read(card, CLOCK);
	firmware->format = mach32_read(card, FORMAT_READ);
	if (!card->keep_delays)
		firmware->delays = mach32_read(card, DELAYS_READ);
	for (unsigned int i = 0; firmware->clock & CLOCK_ACCELERATOR && i < MACH32_TIMINGS; i++)
		firmware->timings[i] = mach32_read(card, timing_ports[i].read) >>
				       timing_ports[i].shift & timing_ports[i].mask;
}

static u32 firmware_pixel_bytes(const struct mach32_firmware *firmware)
{
	return FIELD_GET(FORMAT_PIXEL_BYTES, firmware->format) ?: 1;
}

static bool firmware_interlaces(const struct mach32 *card)
{
	const struct mach32_firmware *firmware = &card->firmware;
	u32 hz = card->clocks[FIELD_GET(CLOCK_NUMBER, firmware->clock)] >>
		 FIELD_GET(CLOCK_HALVED, firmware->clock);
	u32 last_line = firmware->timings[SAVED_V_TOTAL];
	u32 lines = (last_line >> 3 << 2 | (last_line & 3)) + 1;
	u32 pixels = (firmware->timings[SAVED_H_TOTAL] + 1) * UNIT;

	return hz && hz / firmware_pixel_bytes(firmware) / pixels / lines < MIN_PROGRESSIVE_HZ;
}

/* For a VESA mode that the BIOS made with the accelerator. The generator is held. */
static void restore_raster(struct mach32 *card)
{
	const struct mach32_firmware *firmware = &card->firmware;
	u16 interlace = firmware_interlaces(card) ? GENERATOR_INTERLACE : 0;

	for (unsigned int i = 0; i < MACH32_TIMINGS; i++)
		mach32_write(card, timing_ports[i].write, firmware->timings[i]);
	mach32_write(card, PITCH, firmware->line_bytes / firmware_pixel_bytes(firmware) / UNIT ?:
				  firmware->timings[SAVED_H_ACTIVE] + 1);
	mach32_write(card, BASE_LOW, 0);
	mach32_write(card, BASE_HIGH, 0);
	mach32_write(card, GENERATOR, GENERATOR_RUN | interlace);
}

/* Undoes all but what was done to VRAM. No sync goes out until clock and raster match again. */
void mach32_restore_firmware(struct mach32 *card)
{
	const struct mach32_firmware *firmware = &card->firmware;
	bool by_accelerator = firmware->clock & CLOCK_ACCELERATOR;

	mach32_reset_cursor(card);
	scoped_guard(spinlock_irqsave, &card->lock) {
		card->lines = 0;
		mach32_wait_until_idle(card);
		lock_timings(card, 0);
		mach32_write(card, H_BORDER, STOP_HSYNC | STOP_VSYNC);
		if (by_accelerator)
			mach32_write(card, GENERATOR, GENERATOR_HOLD);
	}
	mach32_restore_dac(card);

	guard(spinlock_irqsave)(&card->lock);

	if (!card->keep_delays)
		mach32_write(card, DELAYS, firmware->delays);
	mach32_write(card, APERTURE, firmware->aperture);
	mach32_write(card, MEMORY_BOUNDARY, firmware->boundary);
	if (by_accelerator)
		restore_raster(card);
	else
		mach32_write(card, FUNCTION, FUNCTION_VGA);
	lock_timings(card, LOCK_ALL);
	mach32_write(card, H_BORDER, 0);
}
