// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The Bt445's test features: DAC read-back, signature analysis and the analog comparator. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "bt445.h"

#define READ_CYCLE_NS		80
#define COMPARATOR_NS		5000
#define REFERENCE_MV		145
#define PIPELINE_CLOCKS		24

enum {
	OPERAND1_GREEN = 1,
	OPERAND2_BLUE = 2,
};

static unsigned int pixels_in(const struct bt445 *bt, unsigned int ns)
{
	return DIV_ROUND_UP(model_timing(&bt->chip)->pixel_khz / 1000 * ns, 1000);
}

static bool steady(const u32 *pixels, unsigned int count, u32 guns)
{
	while (count-- > 1)
		if ((pixels[count] ^ pixels[0]) & guns)
			return false;
	return true;
}

static void judge_read_back(struct bt445 *bt, unsigned int gun)
{
	const struct model_beam *beam = model_beam(&bt->chip);
	unsigned int width = model_timing(&bt->chip)->hactive;

	if (model_blanked_for(&bt->chip))
		return;
	if (!steady(model_scan_line(&bt->chip, beam->y, width) + beam->x,
		    min(pixels_in(bt, READ_CYCLE_NS), width - beam->x),
		    model_with_gun(0, gun, 0xff)))
		bt445_error(bt, TEST, "test register 0 read while the pixels at %u,%u change",
			    beam->x, beam->y);
}

u8 model_bt445_read_test0(struct bt445 *bt)
{
	unsigned int dacs = bt->test0 & BT445_TEST0_DACS, gun;
	u8 level;

	if (!dacs)
		return bt->test0 | (model_garbage(&bt->chip) & 0xf0);

	gun = ffs(dacs) - 1;
	judge_read_back(bt, gun);
	level = model_gun(model_scan_beam(&bt->chip), gun);
	return bt->test0 | (bt->test0 & BT445_TEST0_LOW_NIBBLE ? level << 4 : level & 0xf0);
}

/* Finds the latest load with P0 high, in the frame's worth of whole lines behind the beam. */
static bool find_capture(struct bt445 *bt, unsigned int *x, unsigned int *y)
{
	const struct ramdac_model_timing *timing = model_timing(&bt->chip);
	unsigned int mux = model_bt445_mux(bt), lines, load;

	*y = min(model_beam(&bt->chip)->y, timing->vactive);
	for (lines = timing->vactive; lines; lines--) {
		const u8 *port;

		*y = (*y ?: timing->vactive) - 1;
		port = model_fetch_pixels(&bt->chip, *y, timing->hactive);
		for (load = DIV_ROUND_UP(timing->hactive, mux); load; load--) {
			if (port[load * BT445_LOAD_BYTES - 1] & 1) {
				*x = (load - 1) * mux;
				return true;
			}
		}
	}
	return false;
}

static unsigned int output_mv(struct bt445 *bt, unsigned int gun, u32 color)
{
	struct ramdac_model_outputs outputs = {};
	int code = model_gun(color, gun);

	model_bt445_outputs(&bt->chip, &outputs);
	if (outputs.powered_down)
		return 0;
	if (model_beam(&bt->chip)->blanked)
		code = RAMDAC_MODEL_LEVEL_BLANK;
	return model_level_mv(&bt->chip, gun, code, outputs.sync[gun], outputs.pedestal[gun]);
}

static void compare(struct bt445 *bt, unsigned int gun, bool with_blue)
{
	const struct model_beam *beam = model_beam(&bt->chip);
	u32 guns = model_with_gun(with_blue ? 0x0000ff : 0, gun, 0xff);
	unsigned int lead = pixels_in(bt, COMPARATOR_NS), x, y;
	const u32 *pixels;
	u32 color;

	if (!find_capture(bt, &x, &y)) {
		bt445_warn(bt, TEST, "P0 is never high, so the comparator kept its last result");
		return;
	}

	pixels = model_scan_line(&bt->chip, y, model_timing(&bt->chip)->hactive);
	color = pixels[x];
	if (!beam->blanked && (x < lead || !steady(pixels + x - lead, lead + 1, guns)))
		bt445_error(bt, TEST, "outputs change in the 5 us before pixel %u,%u", x, y);
	bt->comparison = output_mv(bt, gun, color) >
			 (with_blue ? output_mv(bt, 2, color) : REFERENCE_MV);
}

u8 model_bt445_read_test1(struct bt445 *bt)
{
	const struct model_beam *beam = model_beam(&bt->chip);
	u8 test1 = bt->controls[BT445_TEST1];
	unsigned int first = FIELD_GET(BT445_TEST1_OPERAND1, test1);
	unsigned int second = FIELD_GET(BT445_TEST1_OPERAND2, test1);

	if (!first != !second) {
		bt445_error(bt, TEST, "the comparator was read with one operand selected");
	} else if (first && (model_timing(&bt->chip)->hactive || beam->bus_timed)) {
		if (model_before(&bt->chip, bt->written_ns + COMPARATOR_NS))
			bt445_error(bt, TEST, "the comparator was read within 5 us of a write");
		if (model_before(&bt->chip, bt->dacs_ready_ns))
			bt445_warn(bt, DISTURB, "the comparator was read while the DACs turn on");
		if (model_timing(&bt->chip)->hactive)
			compare(bt, first == OPERAND1_GREEN ? MODEL_GREEN : 0,
				second == OPERAND2_BLUE);
	}
	return test1 | (bt->comparison ? BT445_TEST1_RESULT : 0);
}

/* Takes in every pixel of the lines shown since the last call. */
void model_bt445_update_signature(struct bt445 *bt)
{
	u64 lines = model_beam(&bt->chip)->lines;

	if (bt->controls[BT445_COMMAND1] & BT445_CR1_SIGNATURE && lines != bt->signature_line &&
	    bt445_power(bt) < BT445_POWER_RAM_OFF)
		bt->signature = model_signature(&bt->chip, bt->signature, bt->signature_line, 0, 1);
	bt->signature_line = lines;
}

void model_bt445_judge_signature_cycle(struct bt445 *bt, bool write)
{
	bool enabled = bt->controls[BT445_COMMAND1] & BT445_CR1_SIGNATURE;

	if (model_blanked_for(&bt->chip) < PIPELINE_CLOCKS)
		bt445_error(bt, SIGNATURE, "signature accessed before 24 clocks of blanking");
	if (bt->signature_spent)
		bt445_error(bt, SIGNATURE, "more than three signature cycles for one address load");
	if (!write) {
		if (!bt->signature_ran)
			bt445_error(bt, SIGNATURE, "signature read, but analysis never ran");
		return;
	}

	bt->signature_ran = enabled;
	if (!enabled)
		bt445_warn(bt, SIGNATURE, "seed written while the signature clock is off");
	if (!bt->was_reset || bt->awaits_reset)
		bt445_warn(bt, SIGNATURE, "seed written without a pipeline reset before it");
}
