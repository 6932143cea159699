/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What the files of the Bt459 and Bt468 models share. */
#ifndef RAMDAC_BT459_MODEL_H
#define RAMDAC_BT459_MODEL_H

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/kernel.h>

#include "model-chip.h"

/* The registers from $0200, then those from $0300, then the one at $0220. */
enum bt459_register {
	ID, COMMAND0, COMMAND1, COMMAND2, READ_MASK, RESERVED5, BLINK_MASK, RESERVED7,
	OVERLAY_READ_MASK, OVERLAY_BLINK_MASK, INTERLEAVE, TEST,
	SIGNATURE_RED, SIGNATURE_GREEN, SIGNATURE_BLUE,
	CURSOR_COMMAND, CURSOR_X, CURSOR_X_HIGH, CURSOR_Y, CURSOR_Y_HIGH,
	WINDOW_X, WINDOW_X_HIGH, WINDOW_Y, WINDOW_Y_HIGH,
	WINDOW_WIDTH, WINDOW_WIDTH_HIGH, WINDOW_HEIGHT, WINDOW_HEIGHT_HIGH,
	REVISION, NUM_REGISTERS,
};

#define CR0_MUX			GENMASK(7, 6)
#define CR0_OVERLAY0		BIT(5)
#define CR0_BLINK_RATE		GENMASK(3, 2)
#define CR0_BLOCK		GENMASK(1, 0)
#define CR1_PAN			GENMASK(7, 5)
#define CR1_ZOOM		GENMASK(3, 0)
#define CR2_SYNC		BIT(7)
#define CR2_PEDESTAL		BIT(6)
#define CR2_CHANNEL		GENMASK(5, 4)
#define CR2_PLL_BLANK		BIT(3)
#define CR2_X_OVERLAY		BIT(2)
#define CR2_X_CURSOR		BIT(1)
#define CR2_STROBE		BIT(0)
#define CR3_INTERLEAVE		GENMASK(7, 5)
#define CR3_FIRST_PIXEL		GENMASK(4, 2)
#define CR3_OVERLAY_INTERLEAVE	BIT(1)
#define CR3_UNDERLAY		BIT(0)
#define CR4_CURSOR		GENMASK(7, 6)
#define CR4_CROSSHAIR		GENMASK(5, 4)
#define CR4_OR			BIT(3)
#define CR4_THICKNESS		GENMASK(2, 1)
#define CR4_BLINK		BIT(0)
#define TEST_RED		BIT(7)
#define TEST_GREEN		BIT(6)
#define TEST_BLUE		BIT(5)
#define TEST_REFERENCE		BIT(4)
#define TEST_COMPARE		GENMASK(7, 4)
#define TEST_RESULT		BIT(3)
#define TEST_PIXEL		GENMASK(2, 0)

#define CURSOR_SIZE		64
#define CURSOR_CENTER		31
#define CURSOR_BYTES		1024
#define CURSOR_ROW_BYTES	16

/* Position, window position and window size are each four bytes, latched by the last. */
#define LATCH_GROUPS		3
#define LATCH_BYTES		4

/* Each chip numbers these in its own way, and the Bt468 lacks some. */
enum bt459_rule {
	RULE_INIT, RULE_ADDRESS, RULE_TRIPLE, RULE_RESERVED_BITS, RULE_CODES, RULE_MUX1,
	RULE_BLOCK, RULE_PIPELINE, RULE_LATCH, RULE_CURSOR, RULE_CONTENTION, RULE_GANG_BLINK,
	RULE_SHARED_BUS, RULE_SIGNATURE, RULE_COMPARATOR, RULE_CLOCKS, RULE_ADVICE, NUM_RULES,
};

/**
 * struct bt459_variant - how the two chips differ in numbers
 * @bt468: it is a Bt468
 * @id: the ID register
 * @longest_delay: of a pipeline that has not been reset
 * @rules: each rule's place in the chip's own list
 * @unused: for each register, the bits that do nothing and have a fixed value
 */
struct bt459_variant {
	bool bt468;
	u8 id;
	u8 longest_delay;
	u8 rules[NUM_RULES];
	u8 unused[NUM_REGISTERS];
};

/* The cursor's center and the crosshair's window, in pixels from the top left of the screen. */
struct bt459_place {
	int x, y;
	int left, top, right, bottom;
};

/* Why the pipeline does not count as reset. */
enum bt459_unreset { NEVER_RESET, MUX_CHANGED, RESET_TOO_EARLY };

/* What the rules need to remember. Register masks have a bit for each register. */
struct bt459_history {
	u8 address_bytes;		/* bit for each one loaded */
	u32 written;
	u32 unlatched;			/* written, with no latching write since */
	u32 overdue;			/* of those, the ones that have missed a retrace */
	bool was_reset;
	enum bt459_unreset unreset;
	u8 cursor_written[CURSOR_BYTES / 8];
	u8 cursor_lost[CURSOR_BYTES / 8];
	unsigned int lost_bytes;
	unsigned int cursor_idle;	/* retraces since cursor RAM was touched */
	unsigned int test_idle;		/* likewise the test register */
};

struct bt459 {
	struct model_chip chip;
	struct model_triple triple;
	u16 address;
	u8 last_data;
	u8 regs[NUM_REGISTERS];
	u8 latched[NUM_REGISTERS];	/* the position and window that are in force */
	bool armed[LATCH_GROUPS];
	u8 cursor_ram[CURSOR_BYTES];
	u32 frame;
	int delay_error;		/* pipeline delay less the 8 clocks of a reset one */

	u32 signature;
	bool seeded;
	u64 signature_since;
	bool comparison;
	u64 comparison_since;

	struct bt459_history history;

	/* Prepared for rendering. */
	u32 colors[256];
	u32 overlay_colors[32];
	struct bt459_place place;
	bool cursor_hidden;
};

#define to_bt459(c)	container_of(c, struct bt459, chip)

static inline const struct bt459_variant *bt459_variant(const struct bt459 *bt)
{
	return model_variant(&bt->chip);
}

static inline unsigned int bt459_rule(const struct bt459 *bt, enum bt459_rule rule)
{
	return bt459_variant(bt)->rules[rule];
}

/* A register without the bits that this chip lacks. */
static inline u8 bt459_reg(const struct bt459 *bt, enum bt459_register reg)
{
	return bt->regs[reg] & ~bt459_variant(bt)->unused[reg];
}

static inline bool bt459_written(const struct bt459 *bt, enum bt459_register reg)
{
	return bt->history.written & BIT(reg);
}

/* bt459.c */
extern const char * const model_bt459_register_names[NUM_REGISTERS];
enum bt459_register model_bt459_decode(unsigned int address);

/* bt459-pixel.c */
unsigned int model_bt459_mux(const struct bt459 *bt);
unsigned int model_bt459_retraces_seen(const struct bt459 *bt);
void model_bt459_locate(const struct bt459 *bt, const u8 *regs, struct bt459_place *place);
void model_bt459_prepare(struct model_chip *chip);
unsigned int model_bt459_port_bytes(const struct model_chip *chip, unsigned int width);
void model_bt459_load_shape(const struct model_chip *chip, struct model_load_shape *shape);
void model_bt459_render(const struct model_chip *chip, const struct model_line *line, u32 *out);
void model_bt459_outputs(struct model_chip *chip, struct ramdac_model_outputs *outputs);

/* bt459-diag.c */
void model_bt459_write_signature(struct bt459 *bt, unsigned int gun, u8 value);
u8 model_bt459_read_signature(struct bt459 *bt, unsigned int gun);
void model_bt459_write_test(struct bt459 *bt, u8 value);
u8 model_bt459_read_test(struct bt459 *bt);

/* bt459-rules.c */
#define BT468_RULES	14
extern const struct ramdac_model_rule model_bt459_rules[NUM_RULES], model_bt468_rules[BT468_RULES];
void model_bt459_check_write(struct bt459 *bt, enum bt459_register reg, u8 value);
void model_bt459_check_overdue(struct bt459 *bt, enum bt459_register written);
void model_bt459_check_retrace(struct bt459 *bt);
bool model_bt459_check_cursor_write(struct bt459 *bt, unsigned int offset, u8 value);
void model_bt459_check(struct model_chip *chip);
void model_bt459_finish(struct model_chip *chip);
void model_bt459_log_cleared(struct model_chip *chip);

#endif /* RAMDAC_BT459_MODEL_H */
