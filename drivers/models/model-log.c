// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Chip models: when rules are judged, and the log of the broken ones. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/stdarg.h>
#include <linux/string.h>

#include "model-private.h"

void model_changed(struct ramdac_model *model)
{
	model->prepared = false;
	model->log.retrace_due = true;
	model->log.check_due = true;
}

/* An event is one cycle, retrace or check. A gang that breaks a rule in it counts once. */
void model_begin_event(struct ramdac_model *model)
{
	if (model->num_chips > 1)
		memset(model->log.flagged_by, 0, sizeof(model->log.flagged_by));
}

static void record(struct model_log *log, struct ramdac_model_violation *now)
{
	struct ramdac_model_violation *entry = log->entries;
	struct ramdac_model_violation *end = entry + log->count;

	while (entry < end && (entry->rule != now->rule || entry->warning != now->warning))
		entry++;
	if (entry == end) {
		*entry = *now;
		log->count++;
	}
	if (entry->count < UINT_MAX)
		entry->count++;
	now->count = entry->count;
}

static __printf(4, 0) void report(struct model_chip *chip, unsigned int rule, bool warning,
				  const char *fmt, va_list args)
{
	static const char * const names[] = { "red", "green", "blue" };
	struct ramdac_model *model = chip->model;
	struct ramdac_model_violation now = {
		.rule = rule < MODEL_MAX_RULES ? &model->type->rules[rule] :
						 &model_pin_rules[rule - MODEL_MAX_RULES],
		.warning = warning,
	};
	u8 *flagged_by = &model->log.flagged_by[rule][warning];
	int used = 0;

	if (*flagged_by && *flagged_by != chip->index + 1)
		return;
	*flagged_by = chip->index + 1;

	if (model_ganged(chip) && rule < MODEL_MAX_RULES)
		used = snprintf(now.message, sizeof(now.message), "%s chip: ", names[chip->index]);
	vsnprintf(now.message + used, sizeof(now.message) - used, fmt, args);

	record(&model->log, &now);
	if (model->hooks.violation)
		model->hooks.violation(model->hooks.context, &now);
}

void model_error(struct model_chip *chip, unsigned int rule, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	report(chip, rule, false, fmt, args);
	va_end(args);
}

void model_warn(struct model_chip *chip, unsigned int rule, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	report(chip, rule, true, fmt, args);
	va_end(args);
}

bool model_check_asked(const struct model_chip *chip)
{
	return chip->model->log.asked;
}

void model_judge(struct ramdac_model *model, bool asked)
{
	struct model_log *log = &model->log;

	if (!(asked ? log->check_due : log->retrace_due) || !model->state.written ||
	    model->state.beam.blanked)
		return;

	log->retrace_due = false;
	if (asked)
		log->check_due = false;

	log->asked = asked;
	model_begin_event(model);
	for (unsigned int i = 0; i < model->num_chips; i++)
		model->type->check(model->chips[i]);
	log->asked = false;
}

/**
 * ramdac_model_check() - judge the rules about the state, as the picture is relied on
 * @model: the model. Nothing is judged while the board forces blanking, or
 *	before the first write.
 */
void ramdac_model_check(struct ramdac_model *model)
{
	model_judge(model, true);
}
EXPORT_SYMBOL_GPL(ramdac_model_check);

/**
 * ramdac_model_finish() - judge the state, and whatever is left half done
 * @model: the model, at the end of a trace or test
 */
void ramdac_model_finish(struct ramdac_model *model)
{
	model_begin_event(model);
	if (model->type->finish)
		for (unsigned int i = 0; i < model->num_chips; i++)
			model->type->finish(model->chips[i]);
	model_judge(model, true);
}
EXPORT_SYMBOL_GPL(ramdac_model_finish);

/**
 * ramdac_model_rule() - list the rules of a model's chip
 * @model: the model
 * @index: counts from 0
 *
 * Return: a rule, or NULL past the last.
 */
const struct ramdac_model_rule *ramdac_model_rule(const struct ramdac_model *model,
						  unsigned int index)
{
	return index < model->type->num_rules ? &model->type->rules[index] : NULL;
}
EXPORT_SYMBOL_GPL(ramdac_model_rule);

/**
 * ramdac_model_rule_checked() - tell whether the model knows enough to check a rule
 * @model: the model
 * @rule: one of its rules
 *
 * Return: false if some or all of the rule goes unchecked with the present timing.
 */
bool ramdac_model_rule_checked(const struct ramdac_model *model,
			       const struct ramdac_model_rule *rule)
{
	const struct model_state *state = &model->state;

	switch (rule->needs) {
	case RAMDAC_MODEL_NEEDS_BUS:
		return true;
	case RAMDAC_MODEL_NEEDS_CLOCKS:
		return state->timing.input_khz && state->timing.load_ratio;
	case RAMDAC_MODEL_NEEDS_BEAM:
		return state->beam.timed;
	default:
		return false;
	}
}
EXPORT_SYMBOL_GPL(ramdac_model_rule_checked);

/**
 * ramdac_model_violation() - list the broken rules
 * @model: the model
 * @index: counts from 0, oldest first
 *
 * Return: an entry of the log, or NULL past the last.
 */
const struct ramdac_model_violation *ramdac_model_violation(const struct ramdac_model *model,
							    unsigned int index)
{
	return index < model->log.count ? &model->log.entries[index] : NULL;
}
EXPORT_SYMBOL_GPL(ramdac_model_violation);

/**
 * ramdac_model_clear_log() - forget the broken rules
 * @model: the model. A state that still breaks one is flagged again when next judged.
 */
void ramdac_model_clear_log(struct ramdac_model *model)
{
	model->log.count = 0;
	if (model->type->log_cleared)
		for (unsigned int i = 0; i < model->num_chips; i++)
			model->type->log_cleared(model->chips[i]);
	model_changed(model);
}
EXPORT_SYMBOL_GPL(ramdac_model_clear_log);
