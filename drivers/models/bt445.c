// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The Bt445 as its MPU port sees it: address decoding, registers and color RAM. */

#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "bt445.h"

enum bt445_select {
	SELECT_ADDRESS,
	SELECT_PALETTE,
	SELECT_BT458,
	SELECT_OVERLAY,
	SELECT_FIELD = 5,
	SELECT_CONTROL,
	SELECT_CURSOR,
};

/* The registers at select 2, by address. */
enum bt445_bt458_register {
	REG_ID,
	REG_REVISION,
	REG_READ_ENABLE = 4,
	REG_BLINK_ENABLE,
	REG_COMMAND0,
	REG_TEST0,
};

#define BT445_ID		0x3a
#define BT445_REVISION_D	0xd0
#define FIELD_STRIDE		8
#define ALIASED_PLANES		GENMASK(1, 0)
#define PLL_SETTLE_NS		26000000
#define DAC_SWITCH_NS		1000000000

/**
 * struct bt445_register - a register at select 6
 * @name: what the datasheet calls it
 * @reset: its value after RESET*
 * @reserved: bits that read as zero and must be written so
 * @pipeline: bits whose change calls for a pipeline reset
 * @pll: bits whose change unlocks the pixel PLL
 */
struct bt445_register {
	const char *name;
	u8 reset;
	u8 reserved;
	u8 pipeline;
	u8 pll;
};

static const struct bt445_register controls[BT445_CONTROLS] = {
	[BT445_TEST1]		= { "test register 1", 0x00, 0x07 },
	[BT445_COMMAND1]	= { "command register 1", 0x40, 0x20 },
	[BT445_DIGITAL]		= { "digital output control", 0x00, 0x40 },
	[BT445_VIDCLK]		= { "VIDCLK* cycle control", 0x03, 0xc0 },
	[BT445_PLL_RATE0]	= { "pixel PLL rate 0", 0x19, 0xc0, 0xff, 0xff },
	[BT445_PLL_RATE1]	= { "pixel PLL rate 1", 0x04, 0x30, 0xff, 0xff },
	[BT445_PLL_CONTROL]	= { "PLL control", 0xc8, 0x00, 0x8f, 0x8f },
	[BT445_LOAD]		= { "pixel load control", 0x04, 0xc3, BT445_LOAD_SCLK },
	[BT445_START]		= { "pixel port start position", 0x28, 0x00, 0xff },
	[BT445_FORMAT]		= { "pixel format control", 0x08, 0x44, BT445_FORMAT_LSB_FIRST },
	[BT445_MPX]		= { "MPX rate", 0x03, 0xc0, 0xff },
	[BT445_SIGNATURE]	= { "signature" },
	[BT445_DEPTH]		= { "pixel depth control", 0x0a, 0x00, 0xff },
	[BT445_BYPASS_POSITION]	= { "palette bypass position", 0x00 },
	[BT445_BYPASS_WIDTH]	= { "palette bypass width", 0x01 },
};

static const char *const bt458_names[] = {
	[REG_ID]		= "ID register",
	[REG_REVISION]		= "revision register",
	[REG_READ_ENABLE]	= "read enable register",
	[REG_BLINK_ENABLE]	= "blink enable register",
	[REG_COMMAND0]		= "command register 0",
	[REG_TEST0]		= "test register 0",
};

static const char *const field_names[BT445_FIELDS][BT445_FIELD_REGISTERS] = {
	{ "red MSB position", "red width",
	  "red display enable", "red blink enable" },
	{ "green MSB position", "green width",
	  "green display enable", "green blink enable" },
	{ "blue MSB position", "blue width",
	  "blue display enable", "blue blink enable" },
	{ "overlay MSB position", "overlay width",
	  "overlay display enable", "overlay blink enable" },
	{ "cursor MSB position", "cursor width",
	  "cursor display enable", "cursor blink enable" },
};

static const u8 field_resets[BT445_FIELDS][BT445_FIELD_REGISTERS] = {
	{ 7, 8, 0xff }, { 7, 8, 0xff }, { 7, 8, 0xff }, { 9, 2, 0x03 }, { 0, 2, 0x03 },
};

static void bt445_power_up(struct model_chip *chip)
{
	struct bt445 *bt = to_bt445(chip);
	unsigned int i;

	for (i = 0; i < BT445_CONTROLS; i++)
		bt->controls[i] = controls[i].reset;
	bt->controls[BT445_PLL_CONTROL] |= FIELD_PREP(BT445_PLL_CPU, model_config(chip)->straps);
	memcpy(bt->fields, field_resets, sizeof(bt->fields));
	bt->command0 = BT445_CR0_PALETTE;

	bt->address = model_garbage(chip);
	bt->revision = BT445_REVISION_D | (model_garbage(chip) & 0x0f);
	bt->signature = model_garbage(chip) & 0xffffff;
	bt->comparison = model_garbage(chip) & 1;
}

const char *model_bt445_control_name(unsigned int address)
{
	return controls[address].name;
}

/* NULL for a reserved address. */
static const char *register_name(unsigned int select, unsigned int address)
{
	unsigned int field = address / FIELD_STRIDE, reg = address % FIELD_STRIDE;

	if (select == SELECT_BT458 && address < ARRAY_SIZE(bt458_names))
		return bt458_names[address];
	if (select == SELECT_FIELD && field < BT445_FIELDS && reg < BT445_FIELD_REGISTERS)
		return field_names[field][reg];
	if (select == SELECT_CONTROL && address < BT445_CONTROLS)
		return controls[address].name;
	return NULL;
}

static void bt445_describe(const struct model_chip *chip, unsigned int select, bool write,
			   struct ramdac_model_target *target)
{
	const struct bt445 *bt = to_bt445(chip);
	unsigned int address = bt->address;
	int gun = bt->triple.gun;
	const char *name = register_name(select, address);

	if (select == SELECT_ADDRESS)
		model_target(target, RAMDAC_MODEL_ADDRESS, "address register", 0, -1);
	else if (select == SELECT_PALETTE)
		model_target(target, RAMDAC_MODEL_PALETTE, "palette", address, gun);
	else if (select == SELECT_OVERLAY && address < ARRAY_SIZE(chip->overlay))
		model_target(target, RAMDAC_MODEL_OVERLAY, "overlay color", address, gun);
	else if (select == SELECT_CURSOR && address < ARRAY_SIZE(chip->cursor_color))
		model_target(target, RAMDAC_MODEL_CURSOR_COLOR, "cursor color", address, gun);
	else if (name)
		model_target(target, RAMDAC_MODEL_REGISTER, name, RAMDAC_MODEL_REG(select, address),
			     select == SELECT_CONTROL && address == BT445_SIGNATURE ? gun : -1);
}

static u8 peek_bt458(const struct bt445 *bt, unsigned int address)
{
	const u8 *overlay = bt->fields[BT445_OVERLAY];

	switch (address) {
	case REG_ID:
		return BT445_ID;
	case REG_REVISION:
		return bt->revision;
	case REG_READ_ENABLE:
		return bt->fields[MODEL_GREEN][BT445_SHOW];
	case REG_BLINK_ENABLE:
		return bt->fields[MODEL_GREEN][BT445_BLINK];
	case REG_COMMAND0:
		return bt->command0 |
		       FIELD_PREP(BT445_CR0_OVERLAY_BLINK, overlay[BT445_BLINK] & ALIASED_PLANES) |
		       FIELD_PREP(BT445_CR0_OVERLAY_SHOW, overlay[BT445_SHOW] & ALIASED_PLANES);
	default:
		return bt->test0;
	}
}

static u32 bt445_peek(const struct model_chip *chip, enum ramdac_model_space space,
		      unsigned int index)
{
	const struct bt445 *bt = to_bt445(chip);
	unsigned int select = index >> 16, address = index & 0xffff;

	if (space == RAMDAC_MODEL_ADDRESS)
		return bt->address;
	if (space != RAMDAC_MODEL_REGISTER || !register_name(select, address))
		return 0;
	if (select == SELECT_BT458)
		return peek_bt458(bt, address);
	if (select == SELECT_FIELD)
		return bt->fields[address / FIELD_STRIDE][address % FIELD_STRIDE];
	return address == BT445_SIGNATURE ? bt->signature : bt->controls[address];
}

static void touch_address(struct bt445 *bt)
{
	model_triple_reset(&bt->chip, &bt->triple, BT445_RULE_TRIPLE, "an address access");
	bt->signature_spent = false;
}

static u32 *triple_storage(struct bt445 *bt, unsigned int select)
{
	switch (select) {
	case SELECT_PALETTE:
		return &bt->chip.palette[bt->address];
	case SELECT_OVERLAY:
		return &bt->chip.overlay[bt->address];
	case SELECT_CURSOR:
		return &bt->chip.cursor_color[bt->address];
	default:
		return &bt->signature;
	}
}

/* One cycle of a color or of the signature. Returns the byte that a read gets. */
static u8 triple_cycle(struct bt445 *bt, unsigned int select, bool write, u8 value)
{
	u32 *storage = triple_storage(bt, select);
	unsigned int gun = bt->triple.gun;

	if (select == SELECT_CONTROL) {
		model_bt445_update_signature(bt);
		model_bt445_judge_signature_cycle(bt, write);
	}

	if (!gun)
		bt->triple_select = select;
	else if (select != bt->triple_select)
		bt445_error(bt, TRIPLE, "a triple begun at select %u goes on at select %u",
			    bt->triple_select, select);

	if (!write)
		value = model_gun(*storage, gun);
	if (!model_triple_step(&bt->chip, &bt->triple, BT445_RULE_TRIPLE, write, value))
		return value;

	if (write)
		*storage = bt->triple.color;
	if (select == SELECT_CONTROL)
		bt->signature_spent = true;
	else
		bt->address++;
	return value;
}

static u8 strip_reserved(struct bt445 *bt, const char *name, u8 value, u8 reserved)
{
	if (value & reserved)
		bt445_error(bt, RESERVED, "$%02x sets reserved bits of %s", value, name);
	return value & ~reserved;
}

static void write_all_guns(struct bt445 *bt, enum bt445_field_register reg, u8 value)
{
	unsigned int gun;

	if (bt->fields[0][reg] != bt->fields[1][reg] || bt->fields[1][reg] != bt->fields[2][reg])
		bt445_warn(bt, ALIAS, "the %s overwrites three masks that differed",
			   bt458_names[bt->address]);
	for (gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		bt->fields[gun][reg] = value;
}

static void write_command0(struct bt445 *bt, u8 value)
{
	u8 aliases = BT445_CR0_OVERLAY_BLINK | BT445_CR0_OVERLAY_SHOW;
	u8 *overlay = bt->fields[BT445_OVERLAY];

	if (value & BT445_CR0_MUX5)
		bt445_error(bt, MUX, "command register 0 bit 7 is set, but cannot select 5:1");
	if ((value ^ peek_bt458(bt, REG_COMMAND0)) & aliases) {
		if (bt->overlay_extended)
			bt445_warn(bt, ALIAS, "command register 0 overwrites the overlay masks");
		bt->overlay_extended = false;
	}

	bt->command0 = value & (BT445_CR0_PALETTE | BT445_CR0_BLINK_RATE);
	overlay[BT445_BLINK] = (overlay[BT445_BLINK] & ~ALIASED_PLANES) |
			       FIELD_GET(BT445_CR0_OVERLAY_BLINK, value);
	overlay[BT445_SHOW] = (overlay[BT445_SHOW] & ~ALIASED_PLANES) |
			      FIELD_GET(BT445_CR0_OVERLAY_SHOW, value);
}

static void write_bt458(struct bt445 *bt, u8 value)
{
	u8 dacs = value & BT445_TEST0_DACS;

	switch (bt->address) {
	case REG_READ_ENABLE:
		write_all_guns(bt, BT445_SHOW, value);
		break;
	case REG_BLINK_ENABLE:
		write_all_guns(bt, BT445_BLINK, value);
		break;
	case REG_COMMAND0:
		write_command0(bt, value);
		break;
	case REG_TEST0:
		if (dacs & (dacs - 1))
			bt445_error(bt, TEST, "test register 0 $%02x selects several DACs", value);
		bt->test0 = value & (BT445_TEST0_LOW_NIBBLE | BT445_TEST0_DACS);
		break;
	}
}

static void write_field(struct bt445 *bt, const char *name, u8 value)
{
	unsigned int field = bt->address / FIELD_STRIDE, reg = bt->address % FIELD_STRIDE;
	unsigned int planes = bt445_planes(field);

	if (reg == BT445_MSB && value >= BT445_MAX_DEPTH)
		bt445_error(bt, RESERVED, "%s %u is a reserved code", name, value);
	if (reg == BT445_WIDTH && (!value || value > planes))
		bt445_error(bt, FIELDS, "%s is %u, not 1 to %u", name, value, planes);
	if (reg == BT445_SHOW || reg == BT445_BLINK) {
		value = strip_reserved(bt, name, value, 0xff << planes);
		bt->overlay_extended |= field == BT445_OVERLAY;
	}
	bt->fields[field][reg] = value;
}

static void command1_written(struct bt445 *bt, u8 old)
{
	u8 risen = bt->controls[BT445_COMMAND1] & ~old;

	if (old & BT445_CR1_POWER && bt445_power(bt) == BT445_POWER_ON)
		bt->dacs_ready_ns = model_beam(&bt->chip)->ns + DAC_SWITCH_NS;
	if (risen & BT445_CR1_RESET) {
		model_bt445_judge_reset(bt);
		bt->awaits_reset = 0;
		bt->pll_moved = false;
		bt->was_reset = true;
	}
	if (risen & BT445_CR1_SIGNATURE)
		bt->signature_ran = true;
}

static void write_control(struct bt445 *bt, u8 value)
{
	const struct bt445_register *reg = &controls[bt->address];
	u8 old = bt->controls[bt->address];

	value = strip_reserved(bt, reg->name, value, reg->reserved);
	if (bt->address == BT445_TEST1)
		value &= ~BT445_TEST1_RESULT;
	model_bt445_judge_control(bt, bt->address, value);
	/* In mid-stream, a first write may only repeat what the register held. */
	if (model_config(&bt->chip)->mid_stream && !(bt->controls_written & BIT(bt->address)) &&
	    bt->address != BT445_COMMAND1)
		old = value;
	bt->controls_written |= BIT(bt->address);
	bt->controls[bt->address] = value;
	bt->clocks_only = (bt->clocks_only || !bt->configured) &&
			  (reg->pll || bt->address == BT445_COMMAND1);
	bt->configured = true;

	if ((value ^ old) & reg->pipeline)
		bt->awaits_reset = bt->address;
	if ((value ^ old) & reg->pll) {
		bt->pll_moved = true;
		bt->settled_ns = model_beam(&bt->chip)->ns + PLL_SETTLE_NS;
	}
	if (bt->address == BT445_COMMAND1)
		command1_written(bt, old);
}

static bool decode(struct bt445 *bt, unsigned int select, struct ramdac_model_target *target)
{
	model_target(target, RAMDAC_MODEL_INVALID, NULL, 0, -1);
	bt445_describe(&bt->chip, select, false, target);
	if (target->space != RAMDAC_MODEL_INVALID)
		return true;

	bt445_error(bt, ADDRESS, "select %u at address $%02x is reserved", select, bt->address);
	return false;
}

static void bt445_write(struct model_chip *chip, unsigned int select, u8 value)
{
	struct bt445 *bt = to_bt445(chip);
	struct ramdac_model_target target;

	if (!decode(bt, select, &target))
		return;
	if (select == SELECT_ADDRESS) {
		touch_address(bt);
		bt->address = value;
		return;
	}

	/* The lines shown so far went through the pixel path as it was before this write. */
	model_bt445_update_signature(bt);
	bt->written_ns = model_beam(chip)->ns;
	if (target.gun >= 0) {
		triple_cycle(bt, select, true, value);
		return;
	}

	if (model_config(chip)->late_data && !model_blanked_for(chip))
		bt445_warn(bt, DISTURB, "%s written outside blanking", target.name);
	if (select == SELECT_BT458)
		write_bt458(bt, value);
	else if (select == SELECT_FIELD)
		write_field(bt, target.name, value);
	else
		write_control(bt, value);
}

static int bt445_read(struct model_chip *chip, unsigned int select)
{
	struct bt445 *bt = to_bt445(chip);
	struct ramdac_model_target target;

	if (!decode(bt, select, &target))
		return model_garbage(chip) & 0xff;
	if (target.gun >= 0)
		return triple_cycle(bt, select, false, 0);
	if (select == SELECT_ADDRESS)
		touch_address(bt);
	else if (select == SELECT_BT458 && bt->address == REG_TEST0)
		return model_bt445_read_test0(bt);
	else if (select == SELECT_CONTROL && bt->address == BT445_TEST1)
		return model_bt445_read_test1(bt);
	return bt445_peek(chip, target.space, target.index);
}

static void bt445_retrace(struct model_chip *chip, u32 count)
{
	to_bt445(chip)->frame += count;
}

static bool bt445_accepts(const struct ramdac_model_config *config)
{
	return config->straps <= FIELD_MAX(BT445_PLL_CPU) &&
	       config->load_clock <= RAMDAC_MODEL_LOAD_EXTERNAL;
}

static const struct model_field saved_fields[] = {
	MODEL_TRIPLE_FIELDS(struct bt445),
	MODEL_FIELD(struct bt445, address, U8_MAX),
	MODEL_FIELD(struct bt445, triple_select, SELECT_CURSOR),
	MODEL_FIELD(struct bt445, revision, U8_MAX),
	MODEL_FIELD(struct bt445, command0, U8_MAX),
	MODEL_FIELD(struct bt445, test0, U8_MAX),
	MODEL_ARRAY(struct bt445, fields, u8, U8_MAX),
	MODEL_ARRAY(struct bt445, controls, u8, U8_MAX),
	MODEL_FIELD(struct bt445, overlay_extended, true),
	MODEL_FIELD(struct bt445, awaits_reset, BT445_BYPASS_WIDTH),
	MODEL_FIELD(struct bt445, was_reset, true),
	MODEL_FIELD(struct bt445, configured, true),
	MODEL_FIELD(struct bt445, clocks_only, true),
	MODEL_FIELD(struct bt445, pll_moved, true),
	MODEL_FIELD(struct bt445, controls_written, U32_MAX),
	MODEL_FIELD(struct bt445, settled_ns, U64_MAX),
	MODEL_FIELD(struct bt445, dacs_ready_ns, U64_MAX),
	MODEL_FIELD(struct bt445, written_ns, U64_MAX),
	MODEL_FIELD(struct bt445, frame, U32_MAX),
	MODEL_FIELD(struct bt445, signature, MODEL_MAX_COLOR),
	MODEL_FIELD(struct bt445, signature_line, U64_MAX),
	MODEL_FIELD(struct bt445, signature_ran, true),
	MODEL_FIELD(struct bt445, signature_spent, true),
	MODEL_FIELD(struct bt445, comparison, true),
	{}
};

static bool bt445_valid(const struct model_chip *chip)
{
	for (unsigned int i = 0; i < BT445_CONTROLS; i++)
		if (to_bt445(chip)->controls[i] & controls[i].reserved)
			return false;
	return true;
}

const struct model_type model_bt445 = {
	.size		= sizeof(struct bt445),
	.selects	= 8,
	.top_khz	= 150000,
	.rules		= model_bt445_rules,
	.num_rules	= BT445_RULES,
	.fields		= saved_fields,
	.valid		= bt445_valid,
	.accepts	= bt445_accepts,
	.power_up	= bt445_power_up,
	.write		= bt445_write,
	.read		= bt445_read,
	.describe	= bt445_describe,
	.peek		= bt445_peek,
	.retrace	= bt445_retrace,
	.check		= model_bt445_check,
	.finish		= model_bt445_finish,
	.prepare	= model_bt445_prepare,
	.port_bytes	= model_bt445_port_bytes,
	.load_shape	= model_bt445_load_shape,
	.render		= model_bt445_render,
	.outputs	= model_bt445_outputs,
};

const struct ramdac_model_interface model_bt445_interface = {
	.least_ns	= { 50, 80, 25, 0, 15, 35, 3 },
	.address_bytes	= 1,
};
