// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The Bt481A's pixel modes and analog outputs. */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "bt481a.h"

/* Midway between the 310 mV that must read as low and the 430 mV that must read as high. */
#define SENSE_MV	370
#define SENSE_DELAY_NS	1000
#define SIX_BIT_DACS	0xfcfcfc

/**
 * struct bt481a_mode - a way of taking pixels from the 8-bit port
 * @bits: in a pixel, not counting an ignored one
 * @clocks: input clocks for each pixel
 * @max_khz: the fastest input clock
 */
struct bt481a_mode {
	u8 bits;
	u8 clocks;
	u32 max_khz;
};

static const struct bt481a_mode modes[16] = {
	[0x0] = { 8, 1, 110000 },
	[0x8] = { 15, 1, 66000 },
	[0x9] = { 32, 2, 66000 },
	[0xa] = { 15, 2, 100000 },
	[0xc] = { 16, 1, 66000 },
	[0xe] = { 16, 2, 100000 },
	[0xf] = { 24, 3, 100000 },
};

/* NULL for the two codes that the datasheet leaves out. */
const struct bt481a_mode *model_bt481a_mode(u8 command_a)
{
	unsigned int code = FIELD_GET(BT481A_A_MODE, command_a);

	if (!(command_a & BT481A_A_TRUE_COLOR))
		return &modes[0];
	return modes[code].bits ? &modes[code] : NULL;
}

static u8 strapped_command_a(const struct bt481a *bt)
{
	return bt->command_a | (model_config(&bt->chip)->truecolor ? BT481A_A_TRUE_COLOR : 0);
}

static const struct bt481a_mode *current_mode(const struct bt481a *bt)
{
	return model_bt481a_mode(strapped_command_a(bt)) ?: &modes[0];
}

void model_bt481a_judge_clock(struct bt481a *bt)
{
	const struct ramdac_model_timing *timing = model_timing(&bt->chip);
	const struct bt481a_mode *mode = current_mode(bt);
	u32 limit = min(mode->max_khz, model_config(&bt->chip)->grade_khz);
	u64 khz = max_t(u64, timing->input_khz, (u64)timing->pixel_khz * mode->clocks);

	if (!model_bt481a_mode(strapped_command_a(bt)))
		bt481a_error(bt, RESERVED, "command A acts as $%02x, which selects no pixel mode",
			     strapped_command_a(bt));
	if (khz > limit)
		bt481a_error(bt, RATE, "a %llu kHz input clock is past the %u kHz of %u-bit pixels",
			     (unsigned long long)khz, limit, mode->bits);
}

unsigned int model_bt481a_port_bytes(const struct model_chip *chip, unsigned int width)
{
	return width * DIV_ROUND_UP(current_mode(to_bt481a(chip))->bits, 8);
}

void model_bt481a_load_shape(const struct model_chip *chip, struct model_load_shape *shape)
{
	const struct bt481a_mode *mode = current_mode(to_bt481a(chip));

	shape->bytes = DIV_ROUND_UP(mode->bits, 8) / mode->clocks;
	shape->loads_per_pixel = mode->clocks;
}

/* Only an index goes through the pixel mask, and 32 bits have one in their fourth byte. */
bool model_bt481a_uses_mask(const struct bt481a *bt)
{
	return current_mode(bt)->bits == 8 || current_mode(bt)->bits == 32;
}

static void render_8(const struct bt481a *bt, const u8 *in, u32 *out, unsigned int width)
{
	const u8 mask = bt->pixel_mask;

	while (width--)
		*out++ = bt->chip.palette[*in++ & mask];
}

/* The low byte comes first, and the DAC bits below each field are zero. */
static void render_16(const u8 *in, u32 *out, unsigned int width, unsigned int green_bits)
{
	for (; width--; in += 2) {
		u32 pixel = in[0] | in[1] << 8;
		u32 red = pixel >> (5 + green_bits) & 0x1f, blue = pixel & 0x1f;
		u32 green = (pixel >> 5 << (8 - green_bits)) & 0xff;

		*out++ = red << 19 | green << 8 | blue << 3;
	}
}

/* A fourth byte that the mask leaves non-zero picks a palette color instead. */
static void render_24(const struct bt481a *bt, const u8 *in, u32 *out, unsigned int width,
		      unsigned int bytes)
{
	const unsigned int red = bt->command_a & BT481A_A_BGR ? 2 : 0;
	const u8 mask = bytes == 4 ? bt->pixel_mask : 0;

	for (; width--; in += bytes) {
		u32 direct = in[red] << 16 | in[1] << 8 | in[2 - red];
		u8 index = in[bytes - 1] & mask;

		*out++ = index ? bt->chip.palette[index] : direct;
	}
}

static void render_overlay(const struct bt481a *bt, const u8 *in, u32 *out, unsigned int width)
{
	const u8 mask = bt->overlay_mask;
	unsigned int x;

	for (x = 0; x < width; x++) {
		u32 color = bt->chip.overlay[in[x] & mask];

		out[x] = in[x] & mask ? color : out[x];
	}
}

void model_bt481a_render(const struct model_chip *chip, const struct model_line *line, u32 *out)
{
	const struct bt481a *bt = to_bt481a(chip);
	unsigned int bits = current_mode(bt)->bits, width = line->width, x;
	u8 command_b = bt481a_command_b(bt);

	if (bits == 8)
		render_8(bt, line->pixels, out, width);
	else if (bits <= 16)
		render_16(line->pixels, out, width, bits - 10);
	else
		render_24(bt, line->pixels, out, width, bits / 8);

	if (line->overlay && (bits == 8 || command_b & BT481A_B_OVERLAY))
		render_overlay(bt, line->overlay, out, width);

	if (!(command_b & BT481A_B_8BIT))
		for (x = 0; x < width; x++)
			out[x] &= SIX_BIT_DACS;
}

/* SENSE* falls when any gun rises past the reference. Nothing latches it. */
static bool sense_level(struct model_chip *chip, const struct ramdac_model_outputs *outputs)
{
	const struct model_beam *beam = model_beam(chip);
	bool blanked = beam->blanked || (beam->timed && model_blanked_for(chip));
	u32 color = blanked ? 0 : model_scan_beam(chip);
	unsigned int gun;

	for (gun = 0; gun < RAMDAC_MODEL_GUNS; gun++) {
		int code = blanked ? RAMDAC_MODEL_LEVEL_BLANK : model_gun(color, gun);

		if (model_level_mv(chip, gun, code, outputs->sync[gun],
				   outputs->pedestal[gun]) > SENSE_MV)
			return false;
	}
	return true;
}

void model_bt481a_outputs(struct model_chip *chip, struct ramdac_model_outputs *outputs)
{
	u8 command_b = bt481a_command_b(to_bt481a(chip));
	unsigned int gun;

	outputs->powered_down = command_b & BT481A_B_SLEEP;
	for (gun = 0; gun < RAMDAC_MODEL_GUNS; gun++) {
		outputs->sync[gun] = command_b & BT481A_B_SYNC_RED << gun;
		outputs->pedestal[gun] = command_b & BT481A_B_SETUP || model_config(chip)->setup;
	}
	outputs->sense = outputs->powered_down || sense_level(chip, outputs);
}

void model_bt481a_judge_sense(struct model_chip *chip)
{
	const struct model_beam *beam = model_beam(chip);
	struct bt481a *bt = to_bt481a(chip);

	if (bt481a_command_b(bt) & BT481A_B_SYNC && !model_config(chip)->no_sync)
		bt481a_warn(bt, SENSE, "SENSE* sampled while a gun carries sync");
	if (!beam->timed)
		return;
	if (beam->ns < bt->awake_ns)
		bt481a_warn(bt, SENSE, "SENSE* sampled within a second of leaving sleep");
	if (beam->ns < bt->written_ns + SENSE_DELAY_NS)
		bt481a_warn(bt, SENSE, "SENSE* sampled within 1 us of a write");
}
