// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Chip models: times at the MPU port, judged by the AC characteristics. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>

#include "model-private.h"

#define PS_PER_NS	1000
#define PS_PER_MS	1000000000
#define NS_TEXT_SIZE	24

/* In the order of &enum model_pin_rule. */
const struct ramdac_model_rule model_pin_rules[MODEL_ALL_RULES - MODEL_MAX_RULES] = {
	{ "AC-WRITE", "a write strobe is long enough" },
	{ "AC-READ", "a read strobe lasts until the data is valid" },
	{ "AC-RECOVERY", "the port rests between two cycles" },
	{ "AC-SELECT-SETUP", "the select is steady before the strobe falls" },
	{ "AC-SELECT-HOLD", "the select and direction are held after the strobe falls" },
	{ "AC-DATA-SETUP", "write data is steady before the strobe rises" },
	{ "AC-DATA-HOLD", "write data is held after the strobe rises" },
	{ "AC-STROBES", "RD* and WR* are never low together" },
	{ "RASTER", "the lines of a frame are equally long, and have no sync within them" },
};

/**
 * ramdac_model_interface() - tell how a model's chip is connected
 * @model: the model
 *
 * Return: its strobes and its AC characteristics.
 */
const struct ramdac_model_interface *ramdac_model_interface(const struct ramdac_model *model)
{
	return model->part->interface;
}
EXPORT_SYMBOL_GPL(ramdac_model_interface);

static u64 least_ps(const struct ramdac_model *model, enum ramdac_model_interval interval)
{
	const struct ramdac_model_interface *interface = model->part->interface;
	u32 khz = model->state.timing.input_khz ?: model->type->top_khz;

	if (interval == RAMDAC_MODEL_RECOVERY && interface->recovery_clocks)
		return (u64)interface->recovery_clocks * (PS_PER_MS / khz);
	return interface->least_ns[interval] * PS_PER_NS;
}

/* Prints a time in nanoseconds, with only the decimals that it needs. */
static const char *in_ns(char text[NS_TEXT_SIZE], u64 ps)
{
	u32 rest;
	unsigned long long ns = div_u64_rem(ps, PS_PER_NS, &rest);
	int end = snprintf(text, NS_TEXT_SIZE, "%llu.%03u", ns, rest);

	while (text[end - 1] == '0')
		end--;
	text[text[end - 1] == '.' ? end - 1 : end] = '\0';
	return text;
}

/**
 * ramdac_model_judge_interval() - hold the time between two edges against the datasheet
 * @model: the model. If its clock is unknown, a time in clocks is that of the top grade.
 * @interval: which edges
 * @strobe: the strobe's name, for the message
 * @ps: the time
 * @uncertainty_ps: @ps is out by less than this. A time that may be long enough is a warning.
 */
void ramdac_model_judge_interval(struct ramdac_model *model, enum ramdac_model_interval interval,
				 const char *strobe, u64 ps, u64 uncertainty_ps)
{
	static const char *const phrases[RAMDAC_MODEL_INTERVALS][2] = {
		{ "", " is low for" },
		{ "a read holds ", " low for" },
		{ "the port rests before ", " falls for" },
		{ "before ", " falls, the select is steady for" },
		{ "after ", " falls, the select or direction is held for" },
		{ "before ", " rises, the data is steady for" },
		{ "after ", " rises, the data is held for" },
	};
	char length[NS_TEXT_SIZE], limit[NS_TEXT_SIZE], margin[NS_TEXT_SIZE + 56] = "";
	bool in_doubt;
	u64 least;

	if ((unsigned int)interval >= RAMDAC_MODEL_INTERVALS)
		return;
	least = least_ps(model, interval);
	if (ps >= least)
		return;

	in_doubt = uncertainty_ps > least - ps;
	if (uncertainty_ps)
		snprintf(margin, sizeof(margin), " (sampled to within %s ns%s)",
			 in_ns(length, uncertainty_ps), in_doubt ? ", so it may be enough" : "");
	(in_doubt ? model_warn : model_error)(model->chips[0], MODEL_RULE_INTERVAL + interval,
					      "%s%s%s %s ns, and the datasheet asks for %s%s",
					      phrases[interval][0], strobe, phrases[interval][1],
					      in_ns(length, ps), in_ns(limit, least), margin);
}
EXPORT_SYMBOL_GPL(ramdac_model_judge_interval);
