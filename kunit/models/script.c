// SPDX-License-Identifier: GPL-2.0-only
/* The interpreter that script.h describes. */

#include <linux/ctype.h>
#include <linux/string.h>

#include <ramdac/compat.h>

#include "script.h"

/* The beam starts on the first visible pixel, and the board states no load ratio. */
struct rig *script_rig(struct kunit *test, const char *chip,
		       const struct ramdac_model_config *config)
{
	struct rig *rig = rig_create(test, chip, config);

	rig->timing.load_ratio = 0;
	rig_retime(rig);
	ramdac_model_advance_to(rig->model, 0, 0);
	return rig;
}

static u8 hex_byte(struct rig *rig, const char *text)
{
	u8 byte = 0;

	KUNIT_ASSERT_EQ_MSG(rig->test, hex2bin(&byte, text, 1), 0, "at \"%s\"", text);
	return byte;
}

static void run_cycles(struct rig *rig, const char *word)
{
	unsigned int select = *word - '0';
	const char *next = word + 1;
	bool write;

	if (*next == ':') {
		rig_write(rig, 0, hex_byte(rig, next + 1));
		next += 3;
	}
	if (!strcmp(next, "?")) {
		rig_read(rig, select);
		return;
	}

	for (write = *next == '='; *next; next += 3) {
		u8 byte = hex_byte(rig, next + 1);

		if (write)
			rig_write(rig, select, byte);
		else
			KUNIT_EXPECT_EQ_MSG(rig->test, rig_read(rig, select),
					    byte, "in \"%s\"", word);
	}
}

static void run_word(struct rig *rig, const char *word)
{
	struct ramdac_model *model = rig->model;
	unsigned int us;

	if (isdigit(*word))
		run_cycles(rig, word);
	else if (*word == '+' && !kstrtouint(word, 10, &us))
		ramdac_model_advance(model, us * 1000ULL);
	else if (!strcmp(word, "active"))
		ramdac_model_advance_to(model, 0, 1);
	else if (!strcmp(word, "hblank"))
		ramdac_model_advance_to(model, RIG_WIDTH + 22, 1);
	else if (!strcmp(word, "vblank"))
		ramdac_model_advance_to_vblank(model);
	else if (!strcmp(word, "blank"))
		ramdac_model_force_blank(model, true);
	else if (!strcmp(word, "stop"))
		ramdac_model_stop_clock(model, true);
	else if (!strcmp(word, "sense"))
		ramdac_model_sample_sense(model);
	else if (!strcmp(word, "check"))
		ramdac_model_check(model);
	else if (!strcmp(word, "finish"))
		ramdac_model_finish(model);
	else if (!strcmp(word, "forget"))
		ramdac_model_clear_log(model);
	else
		KUNIT_FAIL(rig->test, "unknown word \"%s\"", word);
}

void script_run(struct rig *rig, const char *script)
{
	char word[32];

	for (script = skip_spaces(script); *script; script = skip_spaces(script)) {
		size_t length = strcspn(script, " ");

		KUNIT_ASSERT_LT(rig->test, length, sizeof(word));
		memcpy(word, script, length);
		word[length] = '\0';
		run_word(rig, word);
		script += length;
	}
}

struct ramdac_model_outputs script_outputs(struct rig *rig)
{
	struct ramdac_model_outputs outputs;

	ramdac_model_outputs(rig->model, &outputs);
	return outputs;
}

/* The log holds @rule and nothing else; nothing at all if @rule is NULL. */
void script_expect_log(struct rig *rig, const char *rule)
{
	const struct ramdac_model_violation *found;
	unsigned int i;
	char name[16];

	for (i = 0; (found = ramdac_model_violation(rig->model, i)); i++) {
		snprintf(name, sizeof(name), "%s%s", found->rule->id, found->warning ? " (w)" : "");
		KUNIT_EXPECT_STREQ_MSG(rig->test, &name[0], rule ?: "", "%s", found->message);
	}
	KUNIT_EXPECT_EQ(rig->test, i, rule ? 1 : 0);
}

void script_expect_pixels(struct rig *rig, const struct script_pixel_case *param)
{
	unsigned int x;

	script_run(rig, param->script);
	memcpy(rig->pixels[0], param->port, sizeof(param->port));
	memcpy(rig->overlay, param->overlay, sizeof(param->overlay));
	rig_render(rig, 0);
	for (x = 0; x < param->count; x++)
		KUNIT_EXPECT_EQ_MSG(rig->test, rig->line[x], param->want[x], "pixel %u", x);
}

void script_try_rule(struct kunit *test, const char *chip, const struct script_rule_case *param)
{
	struct rig *rig = script_rig(test, chip, &param->config);
	unsigned int i;

	rig->timing.pixel_khz = param->khz ?: RIG_KHZ;
	rig->timing.load_ratio = param->load_ratio;
	rig_retime(rig);
	ramdac_model_advance_to(rig->model, 0, 0);
	for (i = 0; i < sizeof(rig->pixels[0]); i++)
		rig->pixels[0][i] = param->fill + i * param->ramp;

	script_run(rig, param->script);
	script_expect_log(rig, param->rule);
}

/* Fails when a model gains a rule that none of @cases breaks. */
void script_expect_every_rule(struct kunit *test, const char *chip,
			      const struct script_rule_case *cases, unsigned int count)
{
	struct rig *rig = script_rig(test, chip, NULL);
	const struct ramdac_model_rule *rule;
	unsigned int index, i;

	for (index = 0; (rule = ramdac_model_rule(rig->model, index)); index++) {
		bool covered = rule->needs == RAMDAC_MODEL_UNSEEN;

		for (i = 0; i < count; i++) {
			const char *id = cases[i].rule ?: "";

			covered |= strstarts(id, rule->id) && !isdigit(id[strlen(rule->id)]);
		}
		KUNIT_EXPECT_TRUE_MSG(test, covered, "no case breaks %s", rule->id);
	}
}

void script_name_rule_case(const struct script_rule_case *param, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s: %s", param->rule ?: "allowed", param->name);
}
