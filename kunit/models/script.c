// SPDX-License-Identifier: GPL-2.0-only
/* The interpreter that script.h describes. */

#include <linux/ctype.h>
#include <linux/string.h>

#include <ramdac/compat.h>

#include "script.h"

/* The beam starts on the first visible pixel, and the board states no load ratio. */
struct fixture *script_fixture(struct kunit *test, const char *chip,
			       const struct ramdac_model_config *config)
{
	struct fixture *f = fixture_create(test, chip, config);

	f->timing.load_ratio = 0;
	fixture_retime(f);
	ramdac_model_advance_to(f->model, 0, 0);
	return f;
}

static u8 hex_byte(struct fixture *f, const char *text)
{
	u8 byte = 0;

	KUNIT_ASSERT_EQ_MSG(f->test, hex2bin(&byte, text, 1), 0, "at \"%s\"", text);
	return byte;
}

static void run_cycles(struct fixture *f, const char *word)
{
	unsigned int select = *word - '0';
	const char *next = word + 1;
	bool write;

	if (*next == ':') {
		fixture_write(f, 0, hex_byte(f, next + 1));
		next += 3;
	}
	if (!strcmp(next, "?")) {
		fixture_read(f, select);
		return;
	}

	for (write = *next == '='; *next; next += 3) {
		u8 byte = hex_byte(f, next + 1);

		if (write)
			fixture_write(f, select, byte);
		else
			KUNIT_EXPECT_EQ_MSG(f->test, fixture_read(f, select),
					    byte, "in \"%s\"", word);
	}
}

static void drop_front_porch(struct fixture *f)
{
	f->timing.hfront = 0;
	fixture_retime(f);
}

static void run_word(struct fixture *f, const char *word)
{
	struct ramdac_model *model = f->model;
	unsigned int us;

	if (isdigit(*word))
		run_cycles(f, word);
	else if (*word == '+' && !kstrtouint(word, 10, &us))
		ramdac_model_advance(model, us * 1000ULL);
	else if (!strcmp(word, "active"))
		ramdac_model_advance_to(model, 0, 1);
	else if (!strcmp(word, "hblank"))
		ramdac_model_advance_to(model, FIXTURE_WIDTH + 22, 1);
	else if (!strcmp(word, "vblank"))
		ramdac_model_advance_to_vblank(model);
	else if (!strcmp(word, "blank"))
		ramdac_model_force_blank(model, true);
	else if (!strcmp(word, "stop"))
		ramdac_model_stop_clock(model, true);
	else if (!strcmp(word, "nofront"))
		drop_front_porch(f);
	else if (!strcmp(word, "sense"))
		ramdac_model_sample_sense(model);
	else if (!strcmp(word, "check"))
		ramdac_model_check(model);
	else if (!strcmp(word, "finish"))
		ramdac_model_finish(model);
	else if (!strcmp(word, "forget"))
		ramdac_model_clear_log(model);
	else
		KUNIT_FAIL(f->test, "unknown word \"%s\"", word);
}

void script_run(struct fixture *f, const char *script)
{
	char word[32];

	for (script = skip_spaces(script); *script; script = skip_spaces(script)) {
		size_t length = strcspn(script, " ");

		KUNIT_ASSERT_LT(f->test, length, sizeof(word));
		memcpy(word, script, length);
		word[length] = '\0';
		run_word(f, word);
		script += length;
	}
}

struct ramdac_model_outputs script_outputs(struct fixture *f)
{
	struct ramdac_model_outputs outputs;

	ramdac_model_outputs(f->model, &outputs);
	return outputs;
}

/* The log holds @rule and nothing else; nothing at all if @rule is NULL. */
void script_expect_log(struct fixture *f, const char *rule)
{
	const struct ramdac_model_violation *found;
	unsigned int i;
	char name[16];

	for (i = 0; (found = ramdac_model_violation(f->model, i)); i++) {
		snprintf(name, sizeof(name), "%s%s", found->rule->id, found->warning ? " (w)" : "");
		KUNIT_EXPECT_STREQ_MSG(f->test, &name[0], rule ?: "", "%s", found->message);
	}
	KUNIT_EXPECT_EQ(f->test, i, rule ? 1 : 0);
}

void script_expect_pixels(struct fixture *f, const struct script_pixel_case *param)
{
	unsigned int x;

	script_run(f, param->script);
	memcpy(f->pixels[0], param->port, sizeof(param->port));
	memcpy(f->overlay, param->overlay, sizeof(param->overlay));
	fixture_render(f, 0);
	for (x = 0; x < param->count; x++)
		KUNIT_EXPECT_EQ_MSG(f->test, f->line[x], param->want[x], "pixel %u", x);
}

void script_try_rule(struct kunit *test, const char *chip, const struct script_rule_case *param)
{
	struct fixture *f = script_fixture(test, chip, &param->config);
	unsigned int i;

	f->timing.pixel_khz = param->khz ?: FIXTURE_KHZ;
	f->timing.load_ratio = param->load_ratio;
	fixture_retime(f);
	ramdac_model_advance_to(f->model, 0, 0);
	for (i = 0; i < sizeof(f->pixels[0]); i++)
		f->pixels[0][i] = param->fill + i * param->ramp;

	script_run(f, param->script);
	script_expect_log(f, param->rule);
}

/* Fails when a model gains a rule that none of @cases breaks. */
void script_expect_every_rule(struct kunit *test, const char *chip,
			      const struct script_rule_case *cases, unsigned int count)
{
	struct fixture *f = script_fixture(test, chip, NULL);
	const struct ramdac_model_rule *rule;
	unsigned int index, i;

	for (index = 0; (rule = ramdac_model_rule(f->model, index)); index++) {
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
