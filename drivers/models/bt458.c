// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Models of the Bt458, the Bt451 with its 4-bit DACs, and the single-channel Bt457. */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "model-chip.h"

enum { SELECT_ADDRESS, SELECT_PALETTE, SELECT_CONTROL, SELECT_OVERLAY };
enum { READ_MASK = 4, BLINK_MASK, COMMAND, TEST, END_OF_REGISTERS };

#define RETRACE_LOADS		256

#define OVERLAYS		4
#define ALL_REGISTERS		GENMASK(TEST, READ_MASK)

#define CR_MUX5			BIT(7)
#define CR_RAM_ENABLE		BIT(6)
#define CR_BLINK_RATE		GENMASK(5, 4)
#define CR_OVERLAY_BLINK	GENMASK(3, 2)
#define CR_OVERLAY_ENABLE	GENMASK(1, 0)

#define TEST_WRITABLE		GENMASK(3, 0)
#define TEST_LOW_NIBBLE		BIT(3)
#define TEST_GUNS		GENMASK(2, 0)

enum {
	RULE_INIT, RULE_ADDRESS, RULE_TRIPLE, RULE_CLOCKS, RULE_PIPELINE, RULE_GANG_BLINK,
	RULE_BLINK, RULE_TEST, RULE_CHANNEL, RULE_SHARED_BUS,
};

static const struct ramdac_model_rule rules[] = {
	[RULE_INIT] = { "BT458-1", "all four control registers are written after power-up" },
	[RULE_ADDRESS] = { "BT458-2", "control and overlay cycles go to addresses that exist" },
	[RULE_TRIPLE] = { "BT458-3", "each color gets its three cycles, all in one direction" },
	[RULE_CLOCKS] = { "BT458-4", "multiplexing suits the board, and the clock the grade",
			  RAMDAC_MODEL_NEEDS_CLOCKS },
	[RULE_PIPELINE] = { "BT458-5",
			    "a reset follows a multiplex change, and set-up follows the reset" },
	[RULE_GANG_BLINK] = { "BT458-6", "ganged chips leave hardware blinking off" },
	[RULE_BLINK] = { "BT458-7", "a blinking plane is an enabled one" },
	[RULE_TEST] = { "BT458-8", "the test register picks one gun, and reads steady pixels",
			RAMDAC_MODEL_NEEDS_BEAM },
	[RULE_CHANNEL] = { "BT457-1", "the channel is set before any color, and tests keep it" },
	[RULE_SHARED_BUS] = { "BT457-2",
			      "chips that share a bus share only colors and address writes" },
};

static const char * const register_names[] = {
	[READ_MASK] = "read mask register",
	[BLINK_MASK] = "blink mask register",
	[COMMAND] = "command register",
	[TEST] = "test register",
};

enum part { BT451, BT457, BT458 };

struct bt458 {
	struct model_chip chip;
	struct model_triple triple;
	u8 address;
	u8 regs[END_OF_REGISTERS];
	u32 frame;

	/* What the rules need to know. The masks have a bit for each register. */
	bool addressed;
	u8 written;
	u8 written_since_reset;
	bool was_reset;
	bool mux_changed;

	/* Prepared for rendering. */
	u32 colors[256];
	u8 overlay_planes;
};

static const struct model_field fields[] = {
	MODEL_TRIPLE_FIELDS(struct bt458),
	MODEL_FIELD(struct bt458, address, U8_MAX),
	MODEL_ARRAY(struct bt458, regs, u8, U8_MAX),
	MODEL_FIELD(struct bt458, frame, U32_MAX),
	MODEL_FIELD(struct bt458, addressed, true),
	MODEL_FIELD(struct bt458, written, U8_MAX),
	MODEL_FIELD(struct bt458, written_since_reset, U8_MAX),
	MODEL_FIELD(struct bt458, was_reset, true),
	MODEL_FIELD(struct bt458, mux_changed, true),
	{}
};

#define to_bt458(c)	container_of(c, struct bt458, chip)

static bool is_part(const struct bt458 *bt, enum part part)
{
	return *(const enum part *)model_variant(&bt->chip) == part;
}

static bool is_register(unsigned int address)
{
	return address >= READ_MASK && address <= TEST;
}

/* A Bt457 with no channel takes a color in one cycle. */
static bool one_cycle(const struct bt458 *bt)
{
	return is_part(bt, BT457) && !(bt->regs[TEST] & TEST_GUNS);
}

static unsigned int test_gun(const struct bt458 *bt)
{
	return bt->regs[TEST] & BIT(0) ? 0 : bt->regs[TEST] & BIT(1) ? 1 : 2;
}

static u32 four_bits(u32 color)
{
	color &= model_gray(0xf0);
	return color | color >> 4;
}

static void bt458_power_up(struct model_chip *chip)
{
	struct bt458 *bt = to_bt458(chip);

	bt->address = model_garbage(chip);
	bt->frame = model_garbage(chip);
	for (unsigned int i = READ_MASK; i <= TEST; i++)
		bt->regs[i] = model_garbage(chip);
	bt->regs[TEST] &= TEST_WRITABLE;
	if (model_config(chip)->mid_stream)
		bt->regs[TEST] = model_ganged(chip) && !model_config(chip)->bus24 ?
				 BIT(chip->index) : 0;

	if (!is_part(bt, BT451))
		return;
	for (unsigned int i = 0; i < ARRAY_SIZE(chip->palette); i++)
		chip->palette[i] = four_bits(chip->palette[i]);
	for (unsigned int i = 0; i < OVERLAYS; i++)
		chip->overlay[i] = four_bits(chip->overlay[i]);
}

static bool check_address(struct bt458 *bt, unsigned int select)
{
	bool valid = select == SELECT_PALETTE ||
		     (select == SELECT_CONTROL ? is_register(bt->address) : bt->address < OVERLAYS);

	if (!bt->addressed)
		model_error(&bt->chip, RULE_ADDRESS, "the address register was never loaded");
	else if (!valid)
		model_error(&bt->chip, RULE_ADDRESS, "select %u has nothing at address 0x%02x",
			    select, bt->address);
	return valid;
}

static void check_channel(struct bt458 *bt)
{
	struct model_chip *chip = &bt->chip;

	if (!(bt->written & BIT(TEST)) && !model_config(chip)->mid_stream)
		model_error(chip, RULE_CHANNEL, "a color cycle came before the channel was set");
	else if (model_cycle_shared(chip) && (bt->regs[TEST] & TEST_GUNS) != BIT(chip->index))
		model_error(chip, RULE_SHARED_BUS, "test register 0x%02x is not its own channel",
			    bt->regs[TEST]);
}

static int color_cycle(struct bt458 *bt, unsigned int select, bool write, u8 value)
{
	struct model_chip *chip = &bt->chip;
	unsigned int gun = bt->triple.gun;
	u32 nowhere = 0, *entry = &nowhere;
	u32 color = model_gray(value);
	int result;

	if (check_address(bt, select))
		entry = (select == SELECT_PALETTE ? chip->palette : chip->overlay) + bt->address;
	if (is_part(bt, BT457))
		check_channel(bt);

	result = model_gun(*entry, gun) & (is_part(bt, BT451) ? 0xf0 : 0xff);
	if (!one_cycle(bt)) {
		if (is_part(bt, BT457) && !(bt->regs[TEST] & BIT(gun)))
			result = MODEL_UNDRIVEN;
		if (!model_triple_step(chip, &bt->triple, RULE_TRIPLE, write, value))
			return result;

		color = bt->triple.color;
		if (is_part(bt, BT457))
			color = model_gray(model_gun(color, test_gun(bt)));
	}

	if (write)
		*entry = is_part(bt, BT451) ? four_bits(color) : color;
	bt->address++;
	return result;
}

static void check_alone(struct bt458 *bt, const char *cycle)
{
	if (model_cycle_shared(&bt->chip))
		model_error(&bt->chip, RULE_SHARED_BUS, "%s selected all three chips", cycle);
}

static void check_test_write(struct bt458 *bt, u8 value)
{
	if (hweight8(value & TEST_GUNS) > 1)
		model_error(&bt->chip, RULE_TEST, "test register 0x%02x picks several guns", value);

	if (is_part(bt, BT457) && bt->written & BIT(TEST) && (bt->regs[TEST] ^ value) & TEST_GUNS &&
	    (value & TEST_LOW_NIBBLE || bt->triple.gun))
		model_error(&bt->chip, RULE_CHANNEL, "the channel changed during a test or color");
}

static void write_register(struct bt458 *bt, u8 value)
{
	unsigned int reg = bt->address;

	if (reg == TEST) {
		check_test_write(bt, value);
		value &= TEST_WRITABLE;
	}
	/* The first write is no change: the datasheet's own order is reset, then set-up. */
	if (reg == COMMAND && bt->written & BIT(COMMAND) && (bt->regs[reg] ^ value) & CR_MUX5)
		bt->mux_changed = true;

	bt->regs[reg] = value;
	bt->written |= BIT(reg);
	bt->written_since_reset |= BIT(reg);
}

static void bt458_write(struct model_chip *chip, unsigned int select, u8 value)
{
	struct bt458 *bt = to_bt458(chip);

	if (select == SELECT_ADDRESS) {
		model_triple_reset(chip, &bt->triple, RULE_TRIPLE, "an address write");
		bt->address = value;
		bt->addressed = true;
	} else if (select == SELECT_CONTROL) {
		check_alone(bt, "a control write");
		if (check_address(bt, select))
			write_register(bt, value);
	} else {
		color_cycle(bt, select, true, value);
	}
}

static u8 dac_nibble(const struct bt458 *bt, u32 color)
{
	u8 code = model_gun(color, test_gun(bt));

	return bt->regs[TEST] & TEST_LOW_NIBBLE ? code << 4 : code & 0xf0;
}

/*
 * Software cannot aim at a pixel, so the whole line must be steady. A Bt457
 * always shows a nibble, and nothing tells whether the reader wants it.
 */
static u8 read_test(struct bt458 *bt)
{
	struct model_chip *chip = &bt->chip;
	unsigned int width = max(model_timing(chip)->hactive, 1U);
	const u32 *line;
	unsigned int x, y;
	u8 nibble;

	if (!is_part(bt, BT457) && !(bt->regs[TEST] & TEST_GUNS))
		return bt->regs[TEST];

	model_beam_pixel(chip, &x, &y);
	line = model_scan_line(chip, y, width);
	nibble = dac_nibble(bt, line[x]);

	if (!is_part(bt, BT457) && bt->written & BIT(TEST) && model_beam(chip)->timed) {
		for (x = 0; x < width && dac_nibble(bt, line[x]) == nibble; x++)
			;
		if (x < width)
			model_error(chip, RULE_TEST, "the DAC input was read while it changed");
	}
	return (model_inputs_dark(chip) ? 0 : nibble) | bt->regs[TEST];
}

static int bt458_read(struct model_chip *chip, unsigned int select)
{
	struct bt458 *bt = to_bt458(chip);

	if (select == SELECT_ADDRESS) {
		check_alone(bt, "an address read");
		model_triple_reset(chip, &bt->triple, RULE_TRIPLE, "an address read");
		return bt->address;
	}
	if (select != SELECT_CONTROL)
		return color_cycle(bt, select, false, 0);

	check_alone(bt, "a control read");
	if (!check_address(bt, select))
		return (u8)model_garbage(chip);
	return bt->address == TEST ? read_test(bt) : bt->regs[bt->address];
}

static void bt458_describe(const struct model_chip *chip, unsigned int select, bool write,
			   struct ramdac_model_target *target)
{
	const struct bt458 *bt = to_bt458(chip);

	target->index = bt->address;
	if (select == SELECT_ADDRESS) {
		target->space = RAMDAC_MODEL_ADDRESS;
		target->name = "address register";
		target->index = 0;
	} else if (select == SELECT_CONTROL) {
		if (!is_register(bt->address))
			return;
		target->space = RAMDAC_MODEL_REGISTER;
		target->name = register_names[bt->address];
		target->index = RAMDAC_MODEL_REG(select, bt->address);
	} else if (select == SELECT_PALETTE || bt->address < OVERLAYS) {
		bool palette = select == SELECT_PALETTE;

		target->space = palette ? RAMDAC_MODEL_PALETTE : RAMDAC_MODEL_OVERLAY;
		target->name = palette ? "palette" : "overlay color";
		if (!one_cycle(bt))
			target->gun = bt->triple.gun;
	}
}

static u32 bt458_peek(const struct model_chip *chip, enum ramdac_model_space space,
		      unsigned int index)
{
	const struct bt458 *bt = to_bt458(chip);
	unsigned int reg = index - RAMDAC_MODEL_REG(SELECT_CONTROL, 0);

	if (space == RAMDAC_MODEL_ADDRESS)
		return bt->address;
	return space == RAMDAC_MODEL_REGISTER && is_register(reg) ? bt->regs[reg] : 0;
}

static unsigned int retraces_seen(const struct bt458 *bt)
{
	return model_retraces_seen(&bt->chip, RETRACE_LOADS, bt->regs[COMMAND] & CR_MUX5 ? 5 : 4);
}

static void bt458_retrace(struct model_chip *chip, u32 count)
{
	struct bt458 *bt = to_bt458(chip);

	bt->frame += count * retraces_seen(bt);
}

static void bt458_clock_restart(struct model_chip *chip, unsigned int loads)
{
	struct bt458 *bt = to_bt458(chip);

	if (!model_check_hold(chip, RULE_PIPELINE, loads))
		return;
	bt->was_reset = true;
	bt->mux_changed = false;
	bt->written_since_reset = 0;
}

static void check_pipeline(struct bt458 *bt)
{
	struct model_chip *chip = &bt->chip;
	const struct ramdac_model_config *config = model_config(chip);
	unsigned long missing = ALL_REGISTERS & ~bt->written_since_reset;

	if (!bt->was_reset) {
		if ((config->fixed_pipeline || model_ganged(chip)) && !config->no_clock_stop &&
		    !config->mid_stream)
			model_error(chip, RULE_PIPELINE, "the pipeline was never reset");
	} else if (bt->mux_changed) {
		model_error(chip, RULE_PIPELINE, "no pipeline reset followed the multiplex change");
	} else if (missing) {
		model_error(chip, RULE_PIPELINE, "the %s was not written after the pipeline reset",
			    register_names[__ffs(missing)]);
	}
}

static void bt458_check(struct model_chip *chip)
{
	struct bt458 *bt = to_bt458(chip);
	unsigned long missing = ALL_REGISTERS & ~bt->written;
	u8 command = bt->regs[COMMAND];
	u8 overlay_blink = FIELD_GET(CR_OVERLAY_BLINK, command);

	if (model_config(chip)->mid_stream ? bt->written & BIT(COMMAND) : !missing)
		model_check_clocks(chip, RULE_CLOCKS, command & CR_MUX5 ? 5 : 4);
	if (missing) {
		/* Until the command register is written, the driver may only be probing. */
		if (model_config(chip)->mid_stream ||
		    !(model_check_asked(chip) || bt->written & BIT(COMMAND)))
			return;
		for (; missing; missing &= missing - 1)
			model_error(chip, RULE_INIT, "the %s was never written",
				    register_names[__ffs(missing)]);
		return;
	}

	check_pipeline(bt);
	if (model_ganged(chip) && bt->was_reset && (bt->regs[BLINK_MASK] || overlay_blink))
		model_error(chip, RULE_GANG_BLINK, "it blinks out of step with the other two");
	if (retraces_seen(bt) != 1 && (bt->regs[BLINK_MASK] || overlay_blink))
		model_error(chip, RULE_CLOCKS, "it blinks, but cannot tell this raster's retrace");
	if (bt->regs[BLINK_MASK] & ~bt->regs[READ_MASK] || overlay_blink & ~command)
		model_warn(chip, RULE_BLINK, "a plane is set to blink but is not enabled");
}

static void bt458_finish(struct model_chip *chip)
{
	model_triple_reset(chip, &to_bt458(chip)->triple, RULE_TRIPLE, "the end of the trace");
}

static void bt458_log_cleared(struct model_chip *chip)
{
	to_bt458(chip)->triple.forgiven = true;
}

static void bt458_prepare(struct model_chip *chip)
{
	struct bt458 *bt = to_bt458(chip);
	u8 command = bt->regs[COMMAND];
	u8 planes = bt->regs[READ_MASK];

	bt->overlay_planes = FIELD_GET(CR_OVERLAY_ENABLE, command);
	if (model_blink_off(FIELD_GET(CR_BLINK_RATE, command), bt->frame)) {
		planes &= ~bt->regs[BLINK_MASK];
		bt->overlay_planes &= ~FIELD_GET(CR_OVERLAY_BLINK, command);
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(bt->colors); i++)
		bt->colors[i] = command & CR_RAM_ENABLE ? chip->palette[i & planes] :
							  chip->overlay[0];
}

static unsigned int bt458_port_bytes(const struct model_chip *chip, unsigned int width)
{
	return width + model_timing(chip)->load_ratio;
}

static void bt458_render(const struct model_chip *chip, const struct model_line *line, u32 *out)
{
	const struct bt458 *bt = to_bt458(chip);
	const u8 *pixels = line->pixels, *overlay = line->overlay;
	unsigned int mux = bt->regs[COMMAND] & CR_MUX5 ? 5 : 4;
	unsigned int ratio = model_timing(chip)->load_ratio;
	unsigned int width = line->width;

	if (!ratio || ratio == mux) {
		for (unsigned int x = 0; x < width; x++)
			out[x] = bt->colors[pixels[x]];
	} else {
		/* The multiplexer runs out of step with the loads. */
		for (unsigned int x = 0; x < width; x++)
			out[x] = bt->colors[x % mux < ratio ? pixels[x - x % ratio + x % mux] : 0];
	}

	if (!overlay || !bt->overlay_planes)
		return;
	for (unsigned int x = 0; x < width; x++) {
		u8 value = overlay[x] & bt->overlay_planes;

		out[x] = value ? chip->overlay[value] : out[x];
	}
}

static void bt458_outputs(struct model_chip *chip, struct ramdac_model_outputs *outputs)
{
	bool mono = is_part(to_bt458(chip), BT457);

	/* A lone Bt457 feeds all guns; in a gang, only the green one has SYNC* wired. */
	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++) {
		outputs->sync[gun] = model_ganged(chip) ? chip->index == MODEL_GREEN :
							  mono || gun == MODEL_GREEN;
		outputs->pedestal[gun] = true;
	}
	outputs->pll_is_blank = mono;
}

#define BT458_FAMILY(part)				\
	.size = sizeof(struct bt458),			\
	.selects = 4,					\
	.rules = rules,					\
	.variant = &parts[part],			\
	.fields = fields,				\
	.power_up = bt458_power_up,			\
	.write = bt458_write,				\
	.read = bt458_read,				\
	.describe = bt458_describe,			\
	.peek = bt458_peek,				\
	.retrace = bt458_retrace,			\
	.clock_restart = bt458_clock_restart,		\
	.check = bt458_check,				\
	.finish = bt458_finish,				\
	.log_cleared = bt458_log_cleared,		\
	.prepare = bt458_prepare,			\
	.port_bytes = bt458_port_bytes,			\
	.render = bt458_render,				\
	.outputs = bt458_outputs

static const enum part parts[] = { BT451, BT457, BT458 };

const struct model_type model_bt451 = {
	BT458_FAMILY(BT451),
	.top_khz = 165000,
	.num_rules = RULE_TEST + 1,
};

const struct model_type model_bt457 = {
	BT458_FAMILY(BT457),
	.top_khz = 135000,
	.mono = true,
	.num_rules = ARRAY_SIZE(rules),
};

const struct model_type model_bt458 = {
	BT458_FAMILY(BT458),
	.top_khz = 165000,
	.num_rules = RULE_TEST + 1,
};

#define BT458_INTERFACE	{ .least_ns = { 50, 75, 25, 0, 15, 35, 3 }, .address_bytes = 1 }

const struct ramdac_model_interface model_bt451_interface = BT458_INTERFACE;
const struct ramdac_model_interface model_bt457_interface = BT458_INTERFACE;
const struct ramdac_model_interface model_bt458_interface = BT458_INTERFACE;
