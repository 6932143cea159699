/* SPDX-License-Identifier: GPL-2.0-only */
/* A board that is known only from a description of it. */
#ifndef RAMDAC_GENERIC_H
#define RAMDAC_GENERIC_H

#include <linux/list.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include <ramdac/board.h>
#include <ramdac/setting.h>

#include "../vblank-irq.h"

#define GENERIC_NAME		"ramdac-generic"
#define GENERIC_PREFIX		"brooktree,"
#define GENERIC_MAX_STEPS	256
/* Of the lists that are gone through with interrupts off. */
#define GENERIC_MAX_QUICK_STEPS	64
#define GENERIC_MAX_INDEX_STEPS	4

enum generic_window {
	GENERIC_DAC,
	GENERIC_VRAM,
	GENERIC_CONTROL,
	GENERIC_OVERLAY,
	GENERIC_NR_WINDOWS
};

/**
 * struct generic_register - a control register that the description names
 * @node: in &generic_control.registers
 * @offset: where it lies in the control window
 * @written: what was last written to it
 */
struct generic_register {
	struct list_head node;
	u32 offset;
	u32 written;
};

/**
 * struct generic_step - some bits of a control register
 * @reg: the register
 * @mask: the bits
 * @value: in a sequence, what to write to them; in a condition, what they read
 *	when it holds; in a field, the bit of the number that the lowest one takes
 * @delay_us: in a sequence, how long to wait afterwards
 */
struct generic_step {
	struct generic_register *reg;
	u32 mask;
	u32 value;
	u32 delay_us;
};

/**
 * struct generic_steps - a sequence of writes, a condition or a field
 * @step: the rows of its property
 * @count: how many; 0 if the board lacks it
 * @may_sleep: its delays may sleep
 */
struct generic_steps {
	struct generic_step *step;
	unsigned int count;
	bool may_sleep;
};

/**
 * struct generic_control - the board's own registers
 * @base: their window
 * @width: bytes in each
 * @big_endian: they are big-endian
 * @write_only: bits to be kept come from &generic_register.written
 * @registers: those that are named
 * @lock: makes each read-modify-write whole
 */
struct generic_control {
	void __iomem *base;
	u8 width;
	bool big_endian;
	bool write_only;
	struct list_head registers;
	spinlock_t lock; /* see above */
};

/**
 * struct generic_mode - what the driver keeps beside each &struct ramdac_board_mode
 * @name: what to call it in a message
 * @sequence: the writes that select it
 */
struct generic_mode {
	char name[24];
	struct generic_steps sequence;
};

/**
 * struct generic_setting - a module parameter
 * @name: its name
 * @value: the text after the equals sign, or NULL
 */
struct generic_setting {
	const char *name;
	const char *value;
};

/**
 * struct generic_parameters - the platform data of a board that module parameters describe
 * @settings: the parameters
 * @count: how many
 * @result: what probe() returned, so that a wrong description fails the loading of the module
 * @windows: those that are given. They are not the device's resources, since the platform
 *	bus would enter one inside another in a way that keeps the outer from being reserved.
 */
struct generic_parameters {
	const struct generic_setting *settings;
	unsigned int count;
	int result;
	struct resource windows[GENERIC_NR_WINDOWS];
};

/* From @layout on, most members have a row in settings-list.h. @given is NULL for a node. */
struct generic {
	const struct generic_parameters *given;
	struct ramdac_board board;
	struct ramdac_board_ops ops;
	struct ramdac_io_bus io;
	struct ramdac *dac;
	struct resource *windows[GENERIC_NR_WINDOWS];
	struct resource copies[GENERIC_NR_WINDOWS];
	struct clk_bulk_data *clocks;
	int nr_clocks;
	struct ramdac_vblank_irq irq;
	bool has_irq;
	bool irq_may_be_stale;

	struct ramdac_io_layout layout;
	u32 cycle_ns;
	struct generic_control control;
	struct generic_steps init, clock_stop;
	struct generic_steps blank, unblank, sync_off, sync_on;
	struct generic_steps vblank_on, vblank_off, vblank_ack, vblank_status;
	struct generic_steps base_field, pitch_field, zoom_field, sense_low;
	struct generic_steps bank_field, bank_index;
	u32 pitch_unit;
	struct generic_mode *modes;
};

/* The types of setting that only this driver reads. */
enum generic_type {
	GENERIC_CHIP = RAMDAC_NR_TYPES,
	GENERIC_SELECT_MAP,
	GENERIC_SEQUENCE,	/* rows of offset, value, mask and delay */
	GENERIC_QUICK_SEQUENCE,	/* the same, for where the driver cannot sleep */
	GENERIC_CONDITION,	/* rows of offset, value and mask */
	GENERIC_FIELD,		/* rows of offset, shift and mask */
};

static inline unsigned int generic_row_cells(unsigned int type)
{
	if (type == GENERIC_SEQUENCE || type == GENERIC_QUICK_SEQUENCE)
		return 4;
	return type == GENERIC_CONDITION || type == GENERIC_FIELD ? 3 : 1;
}

static inline u32 generic_control_mask(const struct generic_control *control)
{
	return GENMASK(8 * control->width - 1, 0);
}

/* properties.c */
__printf(3, 4) int generic_refuse(struct generic *card, const char *name, const char *format, ...);
int generic_read_properties(struct generic *card);

/* steps.c */
int generic_make_steps(struct generic *card, const char *label, enum generic_type type,
		       const u32 *row, unsigned int count, struct generic_steps *steps);

/* check.c */
int generic_check(struct generic *card);
int generic_check_modes(struct generic *card);

/* control.c */
void generic_run(struct generic_control *control, const struct generic_steps *sequence);
bool generic_holds(struct generic_control *control, const struct generic_steps *condition);
void generic_set_field(struct generic_control *control, const struct generic_steps *field,
		       u32 number);
void generic_set_indexed_field(struct generic_control *control, const struct generic_steps *index,
			       const struct generic_steps *field, u32 number);
u32 generic_field_bits(const struct generic_steps *field);

/* parameters.c */
extern const char * const generic_window_names[GENERIC_NR_WINDOWS];
const char *generic_parameter(const struct generic_parameters *given, const char *name);
struct platform_device *generic_create(const struct generic_setting *settings, unsigned int count);

/* resources.c */
int generic_find_resources(struct generic *card, struct platform_device *pdev);
int generic_map_windows(struct generic *card);
int generic_take_over(struct generic *card);

/* board.c */
int generic_probe(struct platform_device *pdev, const struct generic_parameters *given,
		  const char *frontend);

#endif
