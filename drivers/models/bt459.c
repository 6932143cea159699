// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Models of the Bt459 and Bt468: the bus side, the position latches and the pipeline. */

#include <linux/limits.h>
#include <linux/string.h>

#include "bt459.h"

enum { SELECT_ADDRESS_LOW, SELECT_ADDRESS_HIGH, SELECT_CONTROL, SELECT_PALETTE };

#define ADDRESS_MASK		0xfff
#define OVERLAY_BASE		0x100
#define CURSOR_COLOR_BASE	0x180
#define CONTROL_BASE		0x200
#define REVISION_ADDRESS	0x220
#define CURSOR_CONTROL_BASE	0x300
#define CURSOR_RAM_BASE		0x400

#define REVISION_B		0xb0
#define SHORTEST_DELAY		6
#define RESET_DELAY		8

#define FOUR_BIT_REGISTERS							\
	(BIT(OVERLAY_READ_MASK) | BIT(OVERLAY_BLINK_MASK) | BIT(CURSOR_X_HIGH) |	\
	 BIT(CURSOR_Y_HIGH) | BIT(WINDOW_X_HIGH) | BIT(WINDOW_Y_HIGH) |		\
	 BIT(WINDOW_WIDTH_HIGH) | BIT(WINDOW_HEIGHT_HIGH))

const char * const model_bt459_register_names[NUM_REGISTERS] = {
	[ID] = "ID register",
	[COMMAND0] = "command register 0",
	[COMMAND1] = "command register 1",
	[COMMAND2] = "command register 2",
	[READ_MASK] = "pixel read mask",
	[RESERVED5] = "reserved register 0x205",
	[BLINK_MASK] = "pixel blink mask",
	[RESERVED7] = "reserved register 0x207",
	[OVERLAY_READ_MASK] = "overlay read mask",
	[OVERLAY_BLINK_MASK] = "overlay blink mask",
	[INTERLEAVE] = "interleave register",
	[TEST] = "test register",
	[SIGNATURE_RED] = "red signature",
	[SIGNATURE_GREEN] = "green signature",
	[SIGNATURE_BLUE] = "blue signature",
	[CURSOR_COMMAND] = "cursor command register",
	[CURSOR_X] = "cursor x low",
	[CURSOR_X_HIGH] = "cursor x high",
	[CURSOR_Y] = "cursor y low",
	[CURSOR_Y_HIGH] = "cursor y high",
	[WINDOW_X] = "window x low",
	[WINDOW_X_HIGH] = "window x high",
	[WINDOW_Y] = "window y low",
	[WINDOW_Y_HIGH] = "window y high",
	[WINDOW_WIDTH] = "window width low",
	[WINDOW_WIDTH_HIGH] = "window width high",
	[WINDOW_HEIGHT] = "window height low",
	[WINDOW_HEIGHT_HIGH] = "window height high",
	[REVISION] = "revision register",
};

/* Returns NUM_REGISTERS where there is no register. */
enum bt459_register model_bt459_decode(unsigned int address)
{
	if (address - CONTROL_BASE < CURSOR_COMMAND)
		return address - CONTROL_BASE;
	if (address - CURSOR_CONTROL_BASE < REVISION - CURSOR_COMMAND)
		return address - CURSOR_CONTROL_BASE + CURSOR_COMMAND;
	return address == REVISION_ADDRESS ? REVISION : NUM_REGISTERS;
}

static void bt459_describe(const struct model_chip *chip, unsigned int select, bool write,
			   struct ramdac_model_target *target)
{
	static const struct {
		u16 select, base, first, count;
		enum ramdac_model_space space;
		const char *name;
	} memories[] = {
		{ SELECT_PALETTE, 0, 0, 256, RAMDAC_MODEL_PALETTE, "palette" },
		{ SELECT_CONTROL, OVERLAY_BASE, 0, 16, RAMDAC_MODEL_OVERLAY, "overlay color" },
		{ SELECT_CONTROL, CURSOR_COLOR_BASE, 1, 4, RAMDAC_MODEL_CURSOR_COLOR,
		  "cursor color" },
		{ SELECT_CONTROL, CURSOR_RAM_BASE, 0, CURSOR_BYTES, RAMDAC_MODEL_CURSOR_RAM,
		  "cursor RAM" },
	};
	const struct bt459 *bt = to_bt459(chip);
	enum bt459_register reg = model_bt459_decode(bt->address);

	if (select < SELECT_CONTROL) {
		target->space = RAMDAC_MODEL_ADDRESS;
		target->name = select ? "address register high" : "address register low";
		return;
	}
	if (select == SELECT_CONTROL && reg != NUM_REGISTERS) {
		target->space = RAMDAC_MODEL_REGISTER;
		target->name = model_bt459_register_names[reg];
		if (reg == INTERLEAVE && bt459_variant(bt)->bt468)
			target->name = "reserved register 0x20a";
		target->index = RAMDAC_MODEL_REG(select, bt->address);
		return;
	}

	target->index = bt->address;
	for (unsigned int i = 0; i < ARRAY_SIZE(memories); i++) {
		unsigned int index = bt->address - memories[i].base;

		if (select != memories[i].select || index < memories[i].first ||
		    index >= memories[i].count)
			continue;
		target->space = memories[i].space;
		target->name = memories[i].name;
		target->index = index;
		if (target->space != RAMDAC_MODEL_CURSOR_RAM)
			target->gun = bt->triple.gun;
	}
}

static u32 bt459_peek(const struct model_chip *chip, enum ramdac_model_space space,
		      unsigned int index)
{
	enum bt459_register reg = model_bt459_decode(index - RAMDAC_MODEL_REG(SELECT_CONTROL, 0));
	const struct bt459 *bt = to_bt459(chip);

	if (space == RAMDAC_MODEL_ADDRESS)
		return bt->address;
	if (space == RAMDAC_MODEL_CURSOR_RAM)
		return bt->cursor_ram[index % CURSOR_BYTES];
	return space == RAMDAC_MODEL_REGISTER && reg != NUM_REGISTERS ? bt->regs[reg] : 0;
}

/* Never the delay of a reset pipeline, so that a missing reset always shows. */
static void upset_pipeline(struct bt459 *bt)
{
	unsigned int choices = bt459_variant(bt)->longest_delay - SHORTEST_DELAY;
	int error = model_garbage(&bt->chip) % choices + SHORTEST_DELAY - RESET_DELAY;

	if (!model_config(&bt->chip)->no_clock_stop)
		bt->delay_error = error < 0 ? error : error + 1;
}

static u8 register_bits(enum bt459_register reg)
{
	return FOUR_BIT_REGISTERS & BIT(reg) ? 0x0f : 0xff;
}

static bool bt459_accepts(const struct ramdac_model_config *config)
{
	return !config->revision || config->revision == 'A' || config->revision == 'B';
}

static void bt459_power_up(struct model_chip *chip)
{
	struct bt459 *bt = to_bt459(chip);

	for (unsigned int reg = 0; reg < NUM_REGISTERS; reg++)
		bt->regs[reg] = model_garbage(chip) & register_bits(reg);
	memcpy(bt->latched, bt->regs, sizeof(bt->latched));
	bt->regs[ID] = bt459_variant(bt)->id;
	bt->regs[REVISION] = REVISION_B | (bt->regs[REVISION] & 0x0f);
	bt->regs[TEST] &= ~TEST_RESULT;
	if (model_config(chip)->mid_stream) {
		bt->regs[COMMAND2] = FIELD_PREP(CR2_CHANNEL,
						model_ganged(chip) ? chip->index + 1 : 0);
		memset(bt->history.cursor_written, 0xff, sizeof(bt->history.cursor_written));
	}

	for (unsigned int i = 0; i < CURSOR_BYTES; i++)
		bt->cursor_ram[i] = model_garbage(chip);
	bt->address = model_garbage(chip) & ADDRESS_MASK;
	bt->signature = model_garbage(chip) >> 8;
	bt->frame = model_garbage(chip);
	upset_pipeline(bt);
}

static void write_register(struct bt459 *bt, enum bt459_register reg, u8 value)
{
	model_bt459_check_write(bt, reg, value);
	if (value & ~register_bits(reg) && !bt459_variant(bt)->bt468)
		model_warn(&bt->chip, bt459_rule(bt, RULE_RESERVED_BITS),
			   "0x%02x does not fit the 4 bits of %s", value,
			   model_bt459_register_names[reg]);

	switch (reg) {
	case ID:
	case REVISION:
		return;
	case SIGNATURE_RED:
	case SIGNATURE_GREEN:
	case SIGNATURE_BLUE:
		model_bt459_write_signature(bt, reg - SIGNATURE_RED, value);
		return;
	case TEST:
		model_bt459_write_test(bt, value);
		value &= ~TEST_RESULT;
		break;
	case COMMAND0:
		if (bt459_variant(bt)->bt468)
			break;
		bt->frame = 0;
		if ((bt->regs[reg] ^ value) & CR0_MUX && bt->history.was_reset) {
			bt->history.was_reset = false;
			bt->history.unreset = MUX_CHANGED;
			upset_pipeline(bt);
		}
		break;
	case CURSOR_Y_HIGH:
	case WINDOW_Y_HIGH:
	case WINDOW_HEIGHT_HIGH:
		bt->armed[(reg - CURSOR_X) / LATCH_BYTES] = true;
		break;
	default:
		break;
	}
	bt->regs[reg] = value & register_bits(reg);
	bt->history.written |= BIT(reg);
}

static u8 read_register(struct bt459 *bt, enum bt459_register reg)
{
	if (reg >= SIGNATURE_RED && reg <= SIGNATURE_BLUE)
		return model_bt459_read_signature(bt, reg - SIGNATURE_RED);
	if (reg == TEST)
		return model_bt459_read_test(bt);
	if (reg == REVISION && model_config(&bt->chip)->revision == 'A')
		return bt->last_data;
	return bt->regs[reg];
}

static void step_address(struct bt459 *bt)
{
	bt->address = (bt->address + 1) & ADDRESS_MASK;
}

/* With a channel set, the chip takes one cycle of the three, into its green RAM. */
static int color_cycle(struct bt459 *bt, u32 *entry, bool write, u8 value)
{
	unsigned int channel = FIELD_GET(CR2_CHANNEL, bt->regs[COMMAND2]);
	struct model_chip *chip = &bt->chip;
	unsigned int gun = bt->triple.gun;
	int result = model_gun(*entry, channel ? MODEL_GREEN : gun);

	if (channel && gun != channel - 1)
		result = MODEL_UNDRIVEN;
	if (model_cycle_shared(chip) && channel != chip->index + 1)
		model_error(chip, bt459_rule(bt, RULE_SHARED_BUS),
			    "command register 2 (0x%02x) does not give it its own channel",
			    bt->regs[COMMAND2]);

	if (!model_triple_step(chip, &bt->triple, bt459_rule(bt, RULE_TRIPLE), write, value))
		return result;

	if (write && channel)
		*entry = model_with_gun(*entry, MODEL_GREEN,
					model_gun(bt->triple.color, channel - 1));
	else if (write)
		*entry = bt->triple.color;
	step_address(bt);
	return result;
}

static void check_alone(struct bt459 *bt, const char *name)
{
	if (model_cycle_shared(&bt->chip))
		model_error(&bt->chip, bt459_rule(bt, RULE_SHARED_BUS),
			    "all three chips were selected for %s", name);
}

static int byte_cycle(struct bt459 *bt, const struct ramdac_model_target *target, bool write,
		      u8 value)
{
	check_alone(bt, target->name);
	if (target->space == RAMDAC_MODEL_CURSOR_RAM) {
		bt->history.cursor_idle = 0;
		if (write && model_bt459_check_cursor_write(bt, target->index, value))
			bt->cursor_ram[target->index] = value;
		value = bt->cursor_ram[target->index];
	} else if (target->space == RAMDAC_MODEL_INVALID) {
		value = model_garbage(&bt->chip);
	} else if (write) {
		write_register(bt, model_bt459_decode(bt->address), value);
	} else {
		value = read_register(bt, model_bt459_decode(bt->address));
	}
	step_address(bt);
	return value;
}

static int data_cycle(struct bt459 *bt, unsigned int select, bool write, u8 value)
{
	struct ramdac_model_target target = { .space = RAMDAC_MODEL_INVALID, .name = "nothing" };
	struct model_chip *chip = &bt->chip;
	u32 nowhere = 0;

	bt459_describe(chip, select, write, &target);
	if (bt->history.address_bytes != (BIT(SELECT_ADDRESS_LOW) | BIT(SELECT_ADDRESS_HIGH)))
		model_error(chip, bt459_rule(bt, RULE_ADDRESS), "an address byte was never loaded");
	else if (target.space == RAMDAC_MODEL_INVALID)
		model_error(chip, bt459_rule(bt, RULE_ADDRESS),
			    "select %u has nothing at address 0x%04x", select, bt->address);
	model_bt459_check_overdue(bt, write && target.space == RAMDAC_MODEL_REGISTER ?
				  model_bt459_decode(bt->address) : NUM_REGISTERS);

	if (target.space == RAMDAC_MODEL_PALETTE)
		return color_cycle(bt, &chip->palette[target.index], write, value);
	if (target.space == RAMDAC_MODEL_OVERLAY)
		return color_cycle(bt, &chip->overlay[target.index], write, value);
	if (target.space == RAMDAC_MODEL_CURSOR_COLOR)
		return color_cycle(bt, &chip->cursor_color[target.index], write, value);
	if (select == SELECT_PALETTE)
		return color_cycle(bt, &nowhere, write, value);
	return byte_cycle(bt, &target, write, value);
}

static void bt459_write(struct model_chip *chip, unsigned int select, u8 value)
{
	struct bt459 *bt = to_bt459(chip);

	bt->last_data = value;
	if (select >= SELECT_CONTROL) {
		data_cycle(bt, select, true, value);
		return;
	}

	model_triple_reset(chip, &bt->triple, bt459_rule(bt, RULE_TRIPLE), "an address write");
	bt->history.address_bytes |= BIT(select);
	if (select == SELECT_ADDRESS_LOW) {
		bt->address = (bt->address & 0xff00) | value;
		return;
	}

	if (value << 8 & ~ADDRESS_MASK && !bt459_variant(bt)->bt468)
		model_warn(chip, bt459_rule(bt, RULE_RESERVED_BITS),
			   "0x%02x does not fit the 4 bits of the high address", value);
	bt->address = (value << 8 | (bt->address & 0xff)) & ADDRESS_MASK;
}

static int bt459_read(struct model_chip *chip, unsigned int select)
{
	struct bt459 *bt = to_bt459(chip);
	int value;

	if (select >= SELECT_CONTROL) {
		value = data_cycle(bt, select, false, 0);
	} else {
		check_alone(bt, "an address read");
		model_triple_reset(chip, &bt->triple, bt459_rule(bt, RULE_TRIPLE),
				   "an address read");
		value = select == SELECT_ADDRESS_LOW ? bt->address & 0xff : bt->address >> 8;
	}
	if (value != MODEL_UNDRIVEN)
		bt->last_data = value;
	return value;
}

static void bt459_retrace(struct model_chip *chip, u32 count)
{
	struct bt459 *bt = to_bt459(chip);
	unsigned int seen = model_bt459_retraces_seen(bt);

	bt->frame += count * seen;
	model_bt459_check_retrace(bt);
	for (unsigned int group = 0; seen && group < LATCH_GROUPS; group++) {
		unsigned int first = CURSOR_X + group * LATCH_BYTES;

		if (bt->armed[group])
			memcpy(&bt->latched[first], &bt->regs[first], LATCH_BYTES);
		bt->armed[group] = false;
	}
}

static void bt459_clock_restart(struct model_chip *chip, unsigned int loads)
{
	struct bt459 *bt = to_bt459(chip);

	if (!model_check_hold(chip, bt459_rule(bt, RULE_PIPELINE), loads))
		return;

	if (GENMASK(COMMAND2, COMMAND0) & ~bt->history.written &&
	    !model_config(chip)->mid_stream) {
		bt->history.unreset = RESET_TOO_EARLY;
		return;
	}
	bt->history.was_reset = true;
	bt->delay_error = 0;
}

static const struct model_field fields[] = {
	MODEL_TRIPLE_FIELDS(struct bt459),
	MODEL_FIELD(struct bt459, address, ADDRESS_MASK),
	MODEL_FIELD(struct bt459, last_data, U8_MAX),
	MODEL_ARRAY(struct bt459, regs, u8, U8_MAX),
	MODEL_ARRAY(struct bt459, latched, u8, U8_MAX),
	MODEL_ARRAY(struct bt459, armed, bool, true),
	MODEL_ARRAY(struct bt459, cursor_ram, u8, U8_MAX),
	MODEL_FIELD(struct bt459, frame, U32_MAX),
	MODEL_FIELD(struct bt459, delay_error, U32_MAX),
	MODEL_FIELD(struct bt459, signature, MODEL_MAX_COLOR),
	MODEL_FIELD(struct bt459, seeded, true),
	MODEL_FIELD(struct bt459, signature_since, U64_MAX),
	MODEL_FIELD(struct bt459, comparison, true),
	MODEL_FIELD(struct bt459, comparison_since, U64_MAX),
	MODEL_FIELD(struct bt459, history.address_bytes, U8_MAX),
	MODEL_FIELD(struct bt459, history.written, U32_MAX),
	MODEL_FIELD(struct bt459, history.unlatched, U32_MAX),
	MODEL_FIELD(struct bt459, history.overdue, U32_MAX),
	MODEL_FIELD(struct bt459, history.was_reset, true),
	MODEL_FIELD(struct bt459, history.unreset, RESET_TOO_EARLY),
	MODEL_ARRAY(struct bt459, history.cursor_written, u8, U8_MAX),
	MODEL_ARRAY(struct bt459, history.cursor_lost, u8, U8_MAX),
	MODEL_FIELD(struct bt459, history.lost_bytes, U32_MAX),
	MODEL_FIELD(struct bt459, history.cursor_idle, U8_MAX),
	MODEL_FIELD(struct bt459, history.test_idle, U8_MAX),
	{}
};

static bool bt459_valid(const struct model_chip *chip)
{
	const struct bt459 *bt = to_bt459(chip);

	for (unsigned int reg = 0; reg < NUM_REGISTERS; reg++)
		if ((bt->regs[reg] | bt->latched[reg]) & ~register_bits(reg))
			return false;
	return !((bt->history.unlatched | bt->history.overdue) &
		 ~GENMASK(WINDOW_HEIGHT_HIGH, CURSOR_X));
}

static const struct bt459_variant bt459 = {
	.id = 0x4a,
	.longest_delay = 10,
	.rules = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16 },
	.unused = { [COMMAND0] = 0x10, [COMMAND1] = 0x10, [RESERVED5] = 0xff, [RESERVED7] = 0xff },
};

static const struct bt459_variant bt468 = {
	.bt468 = true,
	.id = 0x4f,
	.longest_delay = 13,
	.rules = {
		[RULE_INIT] = 0, [RULE_ADDRESS] = 1, [RULE_TRIPLE] = 2, [RULE_RESERVED_BITS] = 3,
		[RULE_PIPELINE] = 4, [RULE_LATCH] = 5, [RULE_CURSOR] = 6, [RULE_CONTENTION] = 7,
		[RULE_GANG_BLINK] = 8, [RULE_SHARED_BUS] = 9, [RULE_SIGNATURE] = 10,
		[RULE_COMPARATOR] = 11, [RULE_CLOCKS] = 12, [RULE_ADVICE] = 13,
	},
	.unused = {
		[COMMAND0] = 0xd3, [COMMAND1] = 0x1f, [COMMAND2] = 0x04,
		[RESERVED5] = 0xff, [RESERVED7] = 0xff, [INTERLEAVE] = 0xff,
	},
};

#define BT459_FAMILY(part, khz) {			\
	.size = sizeof(struct bt459),			\
	.selects = 4,					\
	.top_khz = khz,					\
	.rules = model_##part##_rules,			\
	.num_rules = ARRAY_SIZE(model_##part##_rules),	\
	.variant = &(part),				\
	.fields = fields,				\
	.valid = bt459_valid,				\
	.accepts = bt459_accepts,			\
	.power_up = bt459_power_up,			\
	.write = bt459_write,				\
	.read = bt459_read,				\
	.describe = bt459_describe,			\
	.peek = bt459_peek,				\
	.retrace = bt459_retrace,			\
	.clock_restart = bt459_clock_restart,		\
	.check = model_bt459_check,			\
	.finish = model_bt459_finish,			\
	.log_cleared = model_bt459_log_cleared,		\
	.prepare = model_bt459_prepare,			\
	.port_bytes = model_bt459_port_bytes,		\
	.load_shape = model_bt459_load_shape,		\
	.render = model_bt459_render,			\
	.outputs = model_bt459_outputs,			\
}

const struct model_type model_bt459 = BT459_FAMILY(bt459, 150000);
const struct model_type model_bt468 = BT459_FAMILY(bt468, 200000);

const struct ramdac_model_interface model_bt459_interface = {
	.least_ns = { 40, 75, 20, 0, 10, 15, 2 },
	.address_bytes = 2,
};

const struct ramdac_model_interface model_bt468_interface = {
	.least_ns = { 45, 45, 25, 0, 10, 20, 0 },
	.address_bytes = 2,
};
