// SPDX-License-Identifier: GPL-2.0-only
#include "unchecked.h"

/* These rules ask for a clock stop, which the bus does not show. */
#define CLOCK_STOP_RULES	"BT458-5|BT459-8|BT468-5"
/* These ask that something has been written since power-up. */
#define SET_UP_RULES		"BT458-1|BT457-1|BT459-1|BT468-1|BT478-5|BT481-12"
/* Of the rules that need the beam or the time, this one needs only the time. */
#define SETTLE_RULE		"BT445-7"
#define REST_RULE		"BT481-3"
#define FROM_POWER_UP		"a capture from power-up"

const struct unchecked unchecked_gap = {
	"GAP", "what the chip got during a gap, and its state just before",
	"a capture without gaps",
};

const struct unchecked unchecked_reads = {
	"READS", "reads of what the trace has not written, or of test results or cursor RAM",
	"a value that the trace itself has set",
};

static const struct unchecked earlier_state = {
	"STATE", "every rule, as far as it rests on a register or address that was set earlier",
	FROM_POWER_UP, "--power-up",
};

static const struct unchecked command_a = {
	"BT481-A", "command register A is taken to be 0 until it is written",
	FROM_POWER_UP, "--power-up",
};

static const struct unchecked six_bit_colors = {
	"BT481-10", "colors are taken to have 8 bits, though the chip may be set to 6",
	"command register B and the 6*/8 pin", "--power-up, or --chip 'bt481a six_bit'",
};

/* Fills in what a capture lacks to time its strobes. Returns false if it lacks nothing. */
static bool lacks_times(const struct capture *capture, struct unchecked *item)
{
	if (!(capture->channels.pins & PINS_STROBE)) {
		item->needs = "a capture with the strobes";
	} else if (!capture->unit.value) {
		item->needs = "times with a unit";
		item->option = capture->has_stamps && !capture->counts_samples ? "--time-unit" :
										 "--sample-rate";
	}
	return item->needs;
}

/* Fills in what the trace lacks to check @rule. Returns false if it lacks nothing. */
static bool lacks(const struct trace *trace, const struct ramdac_model *model, bool whole,
		  const struct ramdac_model_rule *rule, struct unchecked *item)
{
	const struct capture *capture = &trace->capture;
	bool captured = trace_is_capture(trace);

	if (captured && !strcmp(rule->id, SETTLE_RULE))
		return !capture->unit.value && lacks_times(capture, item);
	if (captured && !strcmp(rule->id, REST_RULE) && lacks_times(capture, item))
		return true;

	if (!whole && parse_choice(rule->id, SET_UP_RULES) >= 0) {
		item->needs = FROM_POWER_UP;
		item->option = "--power-up";
	} else if (captured && !(capture->channels.pins & BIT(PIN_STOP)) &&
		   parse_choice(rule->id, CLOCK_STOP_RULES) >= 0) {
		item->needs = "the clock stops";
		item->option = "--columns stop=NAME";
	} else if (ramdac_model_rule_checked(model, rule)) {
		return false;
	} else if (rule->needs == RAMDAC_MODEL_NEEDS_CLOCKS) {
		item->needs = "the clock rate and load ratio";
		item->option = ramdac_model_interface(model)->no_multiplexer ?
			       "--clock" : "--clock and --load-ratio";
	} else {
		item->needs = rule->needs == RAMDAC_MODEL_NEEDS_BEAM ?
			      "the beam's position or the time" : "the programmer's intent";
	}
	return true;
}

void unchecked_list(struct report *report, const struct trace *trace, const struct part *part,
		    const struct ramdac_model *model, bool whole)
{
	struct unchecked timing = { "AC", "the MPU port's strobes, recovery, set-up and hold" };
	const struct ramdac_model_rule *rule;

	for (unsigned int i = 0; (rule = ramdac_model_rule(model, i)); i++) {
		struct unchecked item = { rule->id, rule->summary };

		if (lacks(trace, model, whole, rule, &item))
			report_unchecked(report, &item);
	}

	if (!whole)
		report_unchecked(report, &earlier_state);
	if (part->config.mid_stream && !strcmp(part->name, "bt481a")) {
		report_unchecked(report, &command_a);
		if (!part->config.six_bit)
			report_unchecked(report, &six_bit_colors);
	}

	if (!trace_is_capture(trace))
		timing.needs = "a capture with the strobes";
	if (timing.needs || lacks_times(&trace->capture, &timing))
		report_unchecked(report, &timing);
}
