/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Drives the model of a chip with one-byte addresses from a line of text. Words are separated by
 * spaces, and all numbers but times are hexadecimal:
 *
 *   S=VV	write VV at select S; "S=VV,VV,VV" writes several bytes
 *   S?		read at select S; "S?VV,VV" reads and expects those bytes
 *   S:AA...	load address AA at select 0 first, as in "6:05=19"
 *   +N		let N microseconds pass
 *   active	move the beam to the start of a visible line
 *   hblank	move it 23 pixels into that line's blanking
 *   vblank	move it into the next vertical retrace
 *   blank	the board forces blanking
 *   stop	the board stops the clock
 *   sense	sample SENSE*
 *   check	the picture is relied on
 *   finish	the trace ends
 *   forget	clear the log
 */
#ifndef RAMDAC_MODEL_SCRIPT_H
#define RAMDAC_MODEL_SCRIPT_H

#include "fixture.h"

/**
 * struct script_rule_case - cycles that break one rule, or none
 * @name: what they do
 * @rule: the rule, with " (w)" after it for a warning, or NULL
 * @script: the cycles
 * @config: the part and its wiring
 * @khz: the pixel rate, or 0 for FIXTURE_KHZ
 * @load_ratio: the board's clocks for each load, or 0 if not stated
 * @fill: the byte that fills the pixel port
 * @ramp: added to @fill from each byte to the next
 */
struct script_rule_case {
	const char *name;
	const char *rule;
	const char *script;
	struct ramdac_model_config config;
	u32 khz;
	unsigned int load_ratio;
	u8 fill;
	u8 ramp;
};

/**
 * struct script_pixel_case - a set-up, the start of a line, and what must come out
 * @name: the function that it shows
 * @script: the set-up
 * @port: the first bytes at the pixel port
 * @count: how many pixels to compare
 * @want: the DAC inputs
 * @overlay: the first overlay inputs
 * @config: the part and its wiring
 */
struct script_pixel_case {
	const char *name;
	const char *script;
	u8 port[16];
	unsigned int count;
	u32 want[8];
	u8 overlay[8];
	struct ramdac_model_config config;
};

struct fixture *script_fixture(struct kunit *test, const char *chip,
			       const struct ramdac_model_config *config);
void script_run(struct fixture *f, const char *script);
struct ramdac_model_outputs script_outputs(struct fixture *f);
void script_expect_log(struct fixture *f, const char *rule);
void script_expect_pixels(struct fixture *f, const struct script_pixel_case *param);
void script_try_rule(struct kunit *test, const char *chip, const struct script_rule_case *param);
void script_expect_every_rule(struct kunit *test, const char *chip,
			      const struct script_rule_case *cases, unsigned int count);
void script_name_rule_case(const struct script_rule_case *param, char *desc);

#endif /* RAMDAC_MODEL_SCRIPT_H */
