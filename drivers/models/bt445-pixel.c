// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The Bt445's pixel path: unpacking, field expansion, masks, blinking and color lookup. */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "bt445.h"

#define OPAQUE	BIT(24)

/* Pixels in each load. The reserved code for 1:1 acts as 2:1. */
unsigned int model_bt445_mux(const struct bt445 *bt)
{
	return max(bt->controls[BT445_MPX] + 1, 2);
}

unsigned int model_bt445_port_bytes(const struct model_chip *chip, unsigned int width)
{
	return DIV_ROUND_UP(width, model_bt445_mux(to_bt445(chip))) * BT445_LOAD_BYTES;
}

void model_bt445_load_shape(const struct model_chip *chip, struct model_load_shape *shape)
{
	const struct bt445 *bt = to_bt445(chip);

	shape->bytes = BT445_LOAD_BYTES;
	if (bt->controls[BT445_PLL_CONTROL] & BT445_PLL_ENABLE)
		shape->clock_hz = model_bt445_pixel_hz(bt);
}

/* Sparse expansion repeats the field from the top plane down; contiguous pads it with zeros. */
static unsigned int expand(unsigned int value, unsigned int width, unsigned int planes)
{
	unsigned int filled;

	for (filled = width; filled < planes; filled += width)
		value |= value << width;
	return value >> (filled - planes);
}

static unsigned int field_width(const struct bt445 *bt, unsigned int field)
{
	return clamp_t(unsigned int, bt->fields[field][BT445_WIDTH], 1, bt445_planes(field));
}

/* What reaches the palette's address lines when the field holds @value. */
static unsigned int field_index(const struct bt445 *bt, unsigned int field, unsigned int value)
{
	unsigned int rate = FIELD_GET(BT445_CR0_BLINK_RATE, bt->command0);
	const u8 *regs = bt->fields[field];

	if (!(bt->controls[BT445_COMMAND1] & BT445_CR1_CONTIGUOUS))
		value = expand(value, field_width(bt, field), bt445_planes(field));
	/* Code 0 is masked for the short phase, the reverse of the other chips. */
	if (model_blink_off(rate, bt->frame) != !rate)
		value &= ~regs[BT445_BLINK];
	return value & regs[BT445_SHOW];
}

static void prepare_taps(struct bt445 *bt)
{
	struct bt445_path *path = &bt->path;
	unsigned int field;

	for (field = 0; field < BT445_FIELDS; field++) {
		int width = field_width(bt, field);
		int lsb = bt->fields[field][BT445_MSB] + 1 - width;

		path->taps[field].shift = clamp(lsb, 0, BT445_MAX_DEPTH - 1);
		path->taps[field].mask = bt445_field_enabled(bt, field) ? BIT(width) - 1 : 0;
	}
	path->bypass.shift = bt->controls[BT445_BYPASS_POSITION] % BT445_MAX_DEPTH;
	path->bypass.mask = bt445_bypass(bt) == BT445_BYPASS_BY_PIXEL;
}

static void prepare_gun(struct bt445 *bt, unsigned int gun)
{
	bool always = bt445_bypass(bt) == BT445_BYPASS_ALWAYS;
	unsigned int value;

	for (value = 0; value <= bt->path.taps[gun].mask; value++) {
		unsigned int index = field_index(bt, gun, value);
		u8 level = always ? index : model_gun(bt->chip.palette[index], gun);

		bt->path.guns[0][gun][value] = model_with_gun(0, gun, level);
		bt->path.guns[1][gun][value] = model_with_gun(0, gun, index);
	}
}

static void prepare_layer(struct bt445 *bt, unsigned int field, const u32 *colors, bool use_0,
			  u32 *table)
{
	unsigned int value;

	table[0] = 0;
	if (!bt445_field_enabled(bt, field))
		return;

	for (value = 0; value <= bt->path.taps[field].mask; value++) {
		unsigned int index = field_index(bt, field, value);

		table[value] = index || use_0 ? colors[index] | OPAQUE : 0;
	}
	bt->path.layered = true;
}

void model_bt445_prepare(struct model_chip *chip)
{
	struct bt445 *bt = to_bt445(chip);
	struct bt445_path *path = &bt->path;
	unsigned int gun;

	prepare_taps(bt);
	for (gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		prepare_gun(bt, gun);

	path->layered = path->bypass.mask;
	prepare_layer(bt, BT445_OVERLAY, chip->overlay, !(bt->command0 & BT445_CR0_PALETTE),
		      path->overlay);
	prepare_layer(bt, BT445_CURSOR, chip->cursor_color,
		      bt->controls[BT445_FORMAT] & BT445_FORMAT_CURSOR_0, path->cursor);
}

static u64 load_port(const u8 *bytes)
{
	u32 high = (u32)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
	u32 low = (u32)bytes[4] << 24 | bytes[5] << 16 | bytes[6] << 8 | bytes[7];

	return (u64)high << 32 | low;
}

/* Turns loads into one word for each pixel. Bits from beyond either end of the port are 0. */
static void unpack(const struct bt445 *bt, const u8 *bytes, u32 *out, unsigned int width)
{
	unsigned int depth = clamp_t(unsigned int, bt->controls[BT445_DEPTH], 1, BT445_MAX_DEPTH);
	unsigned int start = clamp_t(unsigned int, bt->controls[BT445_START], 1, BT445_PORT_BITS);
	bool lsb_first = bt->controls[BT445_FORMAT] & BT445_FORMAT_LSB_FIRST;
	unsigned int mux = model_bt445_mux(bt), x = 0;
	u32 mask = U32_MAX >> (BT445_MAX_DEPTH - depth);

	for (; x < width; bytes += BT445_LOAD_BYTES) {
		unsigned int end = min(x + mux, width);
		u64 port = load_port(bytes);

		if (lsb_first) {
			for (; x < end; port >>= depth)
				out[x++] = port & mask;
		} else {
			for (port <<= BT445_PORT_BITS - start; x < end; port <<= depth)
				out[x++] = port >> (BT445_PORT_BITS - depth);
		}
	}
}

static inline unsigned int tap(struct bt445_tap where, u32 pixel)
{
	return pixel >> where.shift & where.mask;
}

void model_bt445_render(const struct model_chip *chip, const struct model_line *line, u32 *out)
{
	const struct bt445 *bt = to_bt445(chip);
	const struct bt445_path *path = &bt->path;
	/* Copies, so that the compiler need not reload them after each store to @out. */
	const struct bt445_tap red = path->taps[0], green = path->taps[1], blue = path->taps[2];
	const struct bt445_tap overlay = path->taps[BT445_OVERLAY];
	const struct bt445_tap cursor = path->taps[BT445_CURSOR], bypass = path->bypass;
	const unsigned int width = line->width;
	const bool layered = path->layered;
	unsigned int x;

	if (bt445_power(bt) >= BT445_POWER_RAM_OFF) {
		memset(out, 0, width * sizeof(*out));
		return;
	}

	unpack(bt, line->pixels, out, width);
	for (x = 0; x < width; x++) {
		u32 pixel = out[x], above = 0, color;
		unsigned int direct = 0;

		if (layered) {
			u32 over = path->overlay[tap(overlay, pixel)];

			above = path->cursor[tap(cursor, pixel)] ?: over;
			direct = tap(bypass, pixel);
		}
		color = path->guns[direct][0][tap(red, pixel)] |
			path->guns[direct][1][tap(green, pixel)] |
			path->guns[direct][2][tap(blue, pixel)];
		out[x] = (above ?: color) & ~OPAQUE;
	}
}
