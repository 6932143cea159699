/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The framework's own state. Chip files go through model-chip.h. */
#ifndef RAMDAC_MODEL_PRIVATE_H
#define RAMDAC_MODEL_PRIVATE_H

#include "model-chip.h"

#define MODEL_MAX_LOAD_RATIO	64

/* The rules about the pins, which every chip has. They are numbered after the chip's own. */
enum model_pin_rule {
	MODEL_RULE_INTERVAL = MODEL_MAX_RULES,	/* one for each &enum ramdac_model_interval */
	MODEL_RULE_STROBES = MODEL_RULE_INTERVAL + RAMDAC_MODEL_INTERVALS,
	MODEL_RULE_RASTER,
	MODEL_ALL_RULES
};

extern const struct ramdac_model_rule model_pin_rules[MODEL_ALL_RULES - MODEL_MAX_RULES];

/* A row of model-list.h. */
struct model_part {
	const char *name;
	const struct model_type *type;
	const struct ramdac_model_interface *interface;
	unsigned int chips;
};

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
	struct ramdac_model_violation entries[2 * MODEL_ALL_RULES];
	unsigned int count;
	u8 flagged_by[MODEL_ALL_RULES][2];
	bool retrace_due;
	bool check_due;
	bool asked;
};

struct ramdac_model {
	const struct model_part *part;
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
bool model_accepts(const struct model_part *part, const struct ramdac_model_config *config);
bool model_beam_valid(const struct model_state *state);
/* Moves the beam on to @x, @y if that lies ahead of it and before the next retrace. */
void model_catch_up(struct ramdac_model *model, unsigned int x, unsigned int y);
/* As ramdac_model_advance_to_vblank(), for a caller that gives the time itself. */
void model_run_to_retrace(struct ramdac_model *model);
void model_restart_clock(struct ramdac_model *model, unsigned int loads);
/* CRC-32 as in PNG. @crc is 0, or the result for the bytes before these. */
u32 model_crc32(u32 crc, const u8 *bytes, size_t size);

#endif /* RAMDAC_MODEL_PRIVATE_H */
