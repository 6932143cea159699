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

#define DELAYS_OTHERS		0xf0f0
#define DELAYS_BT481		0x0c00

/* Lines and pitches are counted in units of this many pixels. */
#define UNIT			8
#define MAX_TOTAL		2048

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
			    FIELD_PREP(FORMAT_565, format->green.width == 6) |
			    FIELD_PREP(FORMAT_BLUE_FIRST, format->bpp == 24 && format->red.shift));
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

	/* Until the first mode set the picture is VGA's. */
	if (!(card->clock & CLOCK_ACCELERATOR))
		return;
	mach32_write(card, V_ACTIVE, power == RAMDAC_POWER_ON ? card->lines : 0);
	mach32_write(card, H_BORDER, stops[power]);
}

/* Undoes all but what was done to VRAM. */
void mach32_show_vga(struct mach32 *card)
{
	const struct mach32_firmware *firmware = &card->firmware;

	mach32_reset_cursor(card);
	mach32_restore_dac(card);

	guard(spinlock_irqsave)(&card->lock);

	mach32_write(card, H_BORDER, 0);
	mach32_write(card, DELAYS, firmware->delays);
	mach32_write(card, APERTURE, firmware->aperture);
	mach32_write(card, MEMORY_BOUNDARY, firmware->boundary);
	lock_timings(card, LOCK_ALL);
	mach32_write(card, FUNCTION, FUNCTION_VGA);
	card->clock &= ~CLOCK_ACCELERATOR;
}
