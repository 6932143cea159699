/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* State and registers shared by the parts of the Bt445 model. */
#ifndef RAMDAC_MODEL_BT445_H
#define RAMDAC_MODEL_BT445_H

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/types.h>

#include "model-chip.h"

/* In the order of their numbers, from BT445-1. */
enum bt445_rule {
	BT445_RULE_ADDRESS,
	BT445_RULE_TRIPLE,
	BT445_RULE_RESERVED,
	BT445_RULE_PLL_CODES,
	BT445_RULE_RATE,
	BT445_RULE_RESET,
	BT445_RULE_SETTLE,
	BT445_RULE_PORT,
	BT445_RULE_FIELDS,
	BT445_RULE_MUX,
	BT445_RULE_LOAD,
	BT445_RULE_PANEL,
	BT445_RULE_CLOCKS,
	BT445_RULE_SIGNATURE,
	BT445_RULE_TEST,
	BT445_RULE_ALIAS,
	BT445_RULE_DISTURB,
	BT445_RULE_PORCHES,
	BT445_RULES
};

#define BT445_CR0_MUX5			BIT(7)
#define BT445_CR0_PALETTE		BIT(6)
#define BT445_CR0_BLINK_RATE		GENMASK(5, 4)
#define BT445_CR0_OVERLAY_BLINK		GENMASK(3, 2)
#define BT445_CR0_OVERLAY_SHOW		GENMASK(1, 0)

#define BT445_TEST0_LOW_NIBBLE		BIT(3)
#define BT445_TEST0_DACS		GENMASK(2, 0)

/* The registers at select 6, by address. */
enum bt445_control {
	BT445_TEST1,
	BT445_COMMAND1,
	BT445_DIGITAL,
	BT445_VIDCLK,
	BT445_PLL_RATE0 = 5,
	BT445_PLL_RATE1,
	BT445_PLL_CONTROL,
	BT445_LOAD,
	BT445_START,
	BT445_FORMAT,
	BT445_MPX,
	BT445_SIGNATURE,
	BT445_DEPTH,
	BT445_BYPASS_POSITION,
	BT445_BYPASS_WIDTH,
	BT445_CONTROLS
};

#define BT445_TEST1_OPERAND1		GENMASK(7, 6)
#define BT445_TEST1_OPERAND2		GENMASK(5, 4)
#define BT445_TEST1_RESULT		BIT(3)

#define BT445_CR1_SYNC			BIT(7)
#define BT445_CR1_PEDESTAL		BIT(6)
#define BT445_CR1_POWER			GENMASK(4, 3)
#define BT445_CR1_CONTIGUOUS		BIT(2)
#define BT445_CR1_SIGNATURE		BIT(1)
#define BT445_CR1_RESET			BIT(0)

enum bt445_power {
	BT445_POWER_ON,
	BT445_POWER_DACS_OFF,
	BT445_POWER_RAM_OFF,
	BT445_POWER_CLOCKS_OFF,
};

#define BT445_DIGITAL_888		BIT(7)
#define BT445_DIGITAL_COLOR		BIT(5)
#define BT445_DIGITAL_HVSYNC		BIT(4)
#define BT445_DIGITAL_PSYNC		BIT(3)
#define BT445_DIGITAL_PBLANK		BIT(2)
#define BT445_DIGITAL_FALLING		BIT(1)
#define BT445_DIGITAL_PCLK		BIT(0)

#define BT445_RATE1_L			GENMASK(7, 6)
#define BT445_RATE1_N			GENMASK(3, 0)

#define BT445_PLL_ENABLE		BIT(7)
#define BT445_PLL_MCLK			BIT(6)
#define BT445_PLL_CPU			GENMASK(5, 4)
#define BT445_PLL_GAIN			GENMASK(3, 0)

#define BT445_LOAD_MORE_SCLKS		BIT(5)
#define BT445_LOAD_SCLK			BIT(3)
#define BT445_LOAD_VIDCLK		BIT(2)

#define BT445_FORMAT_LSB_FIRST		BIT(7)
#define BT445_FORMAT_CURSOR		BIT(5)
#define BT445_FORMAT_CURSOR_0		BIT(4)
#define BT445_FORMAT_OVERLAY		BIT(3)
#define BT445_FORMAT_BYPASS		GENMASK(1, 0)

enum bt445_bypass {
	BT445_BYPASS_NEVER,
	BT445_BYPASS_ALWAYS,
	BT445_BYPASS_BY_PIXEL,
	BT445_BYPASS_RESERVED,
};

/* Select 5 has a group of registers for each field of a pixel; the guns come first. */
enum bt445_field {
	BT445_OVERLAY = RAMDAC_MODEL_GUNS,
	BT445_CURSOR,
	BT445_FIELDS
};

enum bt445_field_register {
	BT445_MSB,
	BT445_WIDTH,
	BT445_SHOW,
	BT445_BLINK,
	BT445_FIELD_REGISTERS
};

#define BT445_PORT_BITS			64
#define BT445_LOAD_BYTES		(BT445_PORT_BITS / 8)
#define BT445_MAX_DEPTH			32

/**
 * struct bt445_tap - where a field lies in a pixel
 * @shift: position of its lowest bit
 * @mask: its bits once shifted down, or 0 if the field is not in use
 */
struct bt445_tap {
	u8 shift;
	u8 mask;
};

/**
 * struct bt445_path - the pixel path, worked out from the registers
 * @taps: where the fields are
 * @bypass: where the palette bypass bit is
 * @guns: for each gun's field value, its share of the color, by the bypass bit
 * @overlay: for each overlay field value, a color with bit 24 set, or 0 if transparent
 * @cursor: the same for the cursor field
 * @layered: the overlay, the cursor or the bypass bit can change a pixel
 */
struct bt445_path {
	struct bt445_tap taps[BT445_FIELDS];
	struct bt445_tap bypass;
	u32 guns[2][RAMDAC_MODEL_GUNS][256];
	u32 overlay[16];
	u32 cursor[4];
	bool layered;
};

/**
 * struct bt445 - the state of a Bt445
 * @chip: the colors
 * @address: the address register
 * @triple: the modulo-3 counter
 * @triple_select: select of the triple in progress
 * @revision: the revision register
 * @command0: command register 0, less the bits that live in the overlay registers
 * @test0: the writable half of test register 0
 * @fields: the registers at select 5
 * @controls: the registers at select 6
 * @overlay_extended: the overlay masks were last written at select 5
 * @awaits_reset: a register at select 6 that has changed since the last pipeline reset, or 0
 * @was_reset: the pipeline has been reset at least once
 * @configured: a register at select 6 has been written
 * @clocks_only: of those, only the PLL's and command register 1
 * @pll_moved: the pixel PLL has changed since the last pipeline reset
 * @controls_written: a bit for each register at select 6
 * @settled_ns: when the PLL will have settled
 * @dacs_ready_ns: when the DACs will have finished turning on
 * @written_ns: when the last register or color was written
 * @frame: the blink counter
 * @signature: the signature registers as of @signature_line
 * @signature_line: &model_beam.lines when @signature was last brought up to date
 * @signature_ran: analysis has been enabled since the last seed
 * @signature_spent: three cycles have followed the last address load
 * @comparison: the comparator's latch
 * @path: tables for rendering
 */
struct bt445 {
	struct model_chip chip;
	u8 address;
	struct model_triple triple;
	u8 triple_select;
	u8 revision;
	u8 command0;
	u8 test0;
	u8 fields[BT445_FIELDS][BT445_FIELD_REGISTERS];
	u8 controls[BT445_CONTROLS];
	bool overlay_extended;
	u8 awaits_reset;
	bool was_reset;
	bool configured;
	bool clocks_only;
	bool pll_moved;
	u32 controls_written;
	u64 settled_ns;
	u64 dacs_ready_ns;
	u64 written_ns;
	u32 frame;
	u32 signature;
	u64 signature_line;
	bool signature_ran;
	bool signature_spent;
	bool comparison;
	struct bt445_path path;
};

#define to_bt445(ptr)		container_of(ptr, struct bt445, chip)
#define bt445_error(bt, rule, ...)	model_error(&(bt)->chip, BT445_RULE_##rule, __VA_ARGS__)
#define bt445_warn(bt, rule, ...)	model_warn(&(bt)->chip, BT445_RULE_##rule, __VA_ARGS__)

static inline enum bt445_power bt445_power(const struct bt445 *bt)
{
	return FIELD_GET(BT445_CR1_POWER, bt->controls[BT445_COMMAND1]);
}

static inline enum bt445_bypass bt445_bypass(const struct bt445 *bt)
{
	return FIELD_GET(BT445_FORMAT_BYPASS, bt->controls[BT445_FORMAT]);
}

/* How many planes a field is expanded to, which is also its greatest width. */
static inline unsigned int bt445_planes(unsigned int field)
{
	if (field < RAMDAC_MODEL_GUNS)
		return 8;
	return field == BT445_OVERLAY ? 4 : 2;
}

static inline bool bt445_field_enabled(const struct bt445 *bt, unsigned int field)
{
	if (field < RAMDAC_MODEL_GUNS)
		return true;
	return bt->controls[BT445_FORMAT] &
	       (field == BT445_OVERLAY ? BT445_FORMAT_OVERLAY : BT445_FORMAT_CURSOR);
}

/* bt445.c */
const char *model_bt445_control_name(unsigned int address);

/* bt445-clock.c */
u32 model_bt445_vco_hz(const struct bt445 *bt);
u32 model_bt445_pixel_hz(const struct bt445 *bt);
void model_bt445_outputs(struct model_chip *chip, struct ramdac_model_outputs *outputs);

/* bt445-diag.c */
u8 model_bt445_read_test0(struct bt445 *bt);
u8 model_bt445_read_test1(struct bt445 *bt);
void model_bt445_update_signature(struct bt445 *bt);
void model_bt445_judge_signature_cycle(struct bt445 *bt, bool write);

/* bt445-pixel.c */
unsigned int model_bt445_mux(const struct bt445 *bt);
void model_bt445_prepare(struct model_chip *chip);
unsigned int model_bt445_port_bytes(const struct model_chip *chip, unsigned int width);
void model_bt445_load_shape(const struct model_chip *chip, struct model_load_shape *shape);
void model_bt445_render(const struct model_chip *chip, const struct model_line *line, u32 *out);

/* bt445-rules.c */
extern const struct ramdac_model_rule model_bt445_rules[BT445_RULES];
void model_bt445_judge_control(struct bt445 *bt, unsigned int address, u8 value);
void model_bt445_judge_reset(struct bt445 *bt);
void model_bt445_check(struct model_chip *chip);
void model_bt445_finish(struct model_chip *chip);

#endif /* RAMDAC_MODEL_BT445_H */
