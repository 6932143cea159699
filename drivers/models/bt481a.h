/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* State and registers shared by the two halves of the Bt481A model. */
#ifndef RAMDAC_MODEL_BT481A_H
#define RAMDAC_MODEL_BT481A_H

#include <linux/bits.h>
#include <linux/types.h>

#include "model-chip.h"

/* In the order of their numbers, from BT481-1. */
enum bt481a_rule {
	BT481A_RULE_MODE,
	BT481A_RULE_TRIPLE,
	BT481A_RULE_CLOCK,
	BT481A_RULE_RESERVED,
	BT481A_RULE_INDIRECT,
	BT481A_RULE_OVERLAY_MASK,
	BT481A_RULE_NO_RS2,
	BT481A_RULE_RATE,
	BT481A_RULE_INDEX_BYTE,
	BT481A_RULE_SIX_BIT,
	BT481A_RULE_SENSE,
	BT481A_RULE_SET_UP,
	BT481A_RULES
};

#define BT481A_A_MODE		GENMASK(7, 4)
#define BT481A_A_TRUE_COLOR	BIT(7)
#define BT481A_A_RESERVED	BIT(3)
#define BT481A_A_RS2		BIT(2)
#define BT481A_A_BGR		BIT(1)
#define BT481A_A_EXTENDED	BIT(0)

#define BT481A_B_RESERVED	BIT(7)
#define BT481A_B_OVERLAY	BIT(6)
#define BT481A_B_SETUP		BIT(5)
#define BT481A_B_SYNC		GENMASK(4, 2)
#define BT481A_B_SYNC_RED	BIT(2)
#define BT481A_B_8BIT		BIT(1)
#define BT481A_B_SLEEP		BIT(0)

/* What can be wrong with the address for an indirect access. */
enum bt481a_fault {
	BT481A_FAULT_NONE,
	BT481A_FAULT_SELECT,
	BT481A_FAULT_RANGE,
	BT481A_FAULT_STALE,
};

/**
 * struct bt481a - the state of a Bt481A
 * @chip: the colors
 * @address: the address register
 * @loaded_at: the select through which it was last loaded
 * @address_moved: an access may have advanced it since
 * @triple: the modulo-3 counter, and the red, green and blue registers
 * @command_a: command register A
 * @command_b: command register B
 * @mode_before: the mode bits of command A before bit 0 was set
 * @inherited_a0: that bit has not changed since the log was cleared
 * @pixel_mask: the pixel read mask
 * @overlay_mask: the overlay mask in force
 * @next_overlay_mask: the one that the next pixel mask write puts in force
 * @overlay_mask_pending: that write is still to come
 * @pixel_mask_written: since power-up
 * @overlay_mask_written: likewise
 * @mask_reads: select 2 reads in a row, up to the four that set the flag
 * @flag_in_doubt: another read has come since the fourth
 * @read_fault: what is wrong with those reads, unless they are only to set the flag
 * @written_ns: when the last register or color was written
 * @awake_ns: when the DACs will have come out of sleep
 */
struct bt481a {
	struct model_chip chip;
	u8 address;
	u8 loaded_at;
	bool address_moved;
	struct model_triple triple;
	u8 command_a;
	u8 command_b;
	u8 mode_before;
	bool inherited_a0;
	u8 pixel_mask;
	u8 overlay_mask;
	u8 next_overlay_mask;
	bool overlay_mask_pending;
	bool pixel_mask_written;
	bool overlay_mask_written;
	u8 mask_reads;
	bool flag_in_doubt;
	enum bt481a_fault read_fault;
	u64 written_ns;
	u64 awake_ns;
};

#define to_bt481a(ptr)		container_of(ptr, struct bt481a, chip)
#define bt481a_error(bt, rule, ...)	model_error(&(bt)->chip, BT481A_RULE_##rule, __VA_ARGS__)
#define bt481a_warn(bt, rule, ...)	model_warn(&(bt)->chip, BT481A_RULE_##rule, __VA_ARGS__)

/* Command B as it acts. With its 6/8 pin low the chip is a Bt471: 6 bits, sync on every gun. */
static inline u8 bt481a_command_b(const struct bt481a *bt)
{
	return model_config(&bt->chip)->six_bit ? BT481A_B_SYNC : bt->command_b;
}

struct bt481a_mode;

const struct bt481a_mode *model_bt481a_mode(u8 command_a);
unsigned int model_bt481a_port_bytes(const struct model_chip *chip, unsigned int width);
void model_bt481a_load_shape(const struct model_chip *chip, struct model_load_shape *shape);
bool model_bt481a_uses_mask(const struct bt481a *bt);
void model_bt481a_render(const struct model_chip *chip, const struct model_line *line, u32 *out);
void model_bt481a_outputs(struct model_chip *chip, struct ramdac_model_outputs *outputs);
void model_bt481a_judge_clock(struct bt481a *bt);
void model_bt481a_judge_sense(struct model_chip *chip);

#endif /* RAMDAC_MODEL_BT481A_H */
