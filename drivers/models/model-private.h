/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The framework's own state. Chip files go through model-chip.h. */
#ifndef RAMDAC_MODEL_PRIVATE_H
#define RAMDAC_MODEL_PRIVATE_H

#include "model-chip.h"

/**
 * struct model_state - all that a snapshot copies, apart from the chips
 * @config: the part and its wiring
 * @timing: what the board feeds it
 * @faults: injected faults
 * @no_monitor: the outputs lack the monitor's 75 ohm load
 * @beam: the virtual clock
 * @position: pixel clocks since the last retrace began
 * @fraction: millionths of a pixel clock left over
 * @stopped_ns: when the clock was stopped
 * @random: state of the garbage generator
 * @written: the bus has been written since power-up
 */
struct model_state {
	struct ramdac_model_config config;
	struct ramdac_model_timing timing;
	struct ramdac_model_faults faults;
	bool no_monitor;
	struct model_beam beam;
	u32 position;
	u32 fraction;
	u64 stopped_ns;
	u32 random;
	bool written;
};

/**
 * struct model_log - the broken rules
 * @entries: one for each rule and severity, oldest first
 * @count: entries in use
 * @flagged_by: for each rule and severity, the chip that broke it in this event, plus 1
 * @retrace_due: something has changed since a retrace last judged the state
 * @check_due: likewise for ramdac_model_check()
 * @asked: ramdac_model_check() is running
 */
struct model_log {
	struct ramdac_model_violation entries[2 * MODEL_MAX_RULES];
	unsigned int count;
	u8 flagged_by[MODEL_MAX_RULES][2];
	bool retrace_due;
	bool check_due;
	bool asked;
};

struct ramdac_model {
	const struct model_type *type;
	unsigned int num_chips;
	struct model_chip *chips[RAMDAC_MODEL_GUNS];
	struct model_state state;
	struct ramdac_model_hooks hooks;
	struct model_log log;
	bool shared_cycle;
	bool prepared;

	/* Room for one line, since nothing may be allocated later. */
	u8 pixels[MODEL_MAX_PORT_BYTES];
	u8 overlay[RAMDAC_MODEL_MAX_WIDTH + MODEL_OVERLAY_SLACK];
	u32 colors[RAMDAC_MODEL_MAX_WIDTH];
};

void model_changed(struct ramdac_model *model);
void model_begin_event(struct ramdac_model *model);
void model_judge(struct ramdac_model *model, bool asked);
void model_apply_stuck_bits(struct ramdac_model *model);

#endif /* RAMDAC_MODEL_PRIVATE_H */
