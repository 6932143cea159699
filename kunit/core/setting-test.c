// SPDX-License-Identifier: GPL-2.0-only
/* The one parser and printer of a card's description, and the lists of chips and models. */
#include <linux/string.h>

#include "fixture.h"

struct sample {
	const char *name;
	const char *text;
	/* What the printer makes of it; NULL if it is refused. */
	const char *shown;
};

static const struct sample samples[] = {
	{ "gang", "8-bit", "8bit" },
	{ "gang", "24bit\n", "24bit" },
	{ "gang", "none", "none" },
	{ "gang", "16-bit" },
	{ "gang", "" },
	{ "panel", "444-falling", "444-falling" },
	{ "sync_guns", "green", "2" },
	{ "sync-guns", "red,blue", "5" },
	{ "sync_guns", "6", "6" },
	{ "sync_guns", "8" },
	{ "sync_guns", "green," },
	{ "grade_hz", "80M", "80000000" },
	{ "grade_hz", "0x10", "16" },
	{ "grade_hz", "4294967295", "4294967295" },
	{ "grade_hz", "4295M" },
	{ "grade_hz", "18446744073709551617" },
	{ "grade_hz", "-1" },
	{ "grade_hz", "M" },
	{ "grade_hz", "80MM" },
	{ "ref_hz", "14.31818M", "14318180" },
	{ "ref_hz", "014.5k", "14500" },
	{ "ref_hz", "14.3181818M" },
	{ "ref_hz", "14,31818M" },
	{ "ref_hz", "1.2.3M" },
	{ "ref_hz", "0.00000000000001M" },
	{ "pitch", "1.5k", "1536" },
	{ "cursor_dx", "-4095", "-4095" },
	{ "cursor_dx", "-4096" },
	{ "cursor_dx", ".-5k" },
	{ "mux_ratios", "5,0x4,64", "4-5,64" },
	{ "mux_ratios", "1,4-6", "1,4-6" },
	{ "mux_ratios", "", "" },
	{ "mux_ratios", "0" },
	{ "mux_ratios", "4,65" },
	{ "depths", "33" },
	{ "pedestal", NULL, "1" },
	{ "pedestal", "off", "0" },
	{ "pedestal", "maybe" },
	{ "hfreq_hz", "31.5k,64k", "31500,64000" },
	{ "hfreq_hz", "30000,0", "30000,0" },
	{ "hfreq_hz", "64000,30000" },
	{ "hfreq_hz", "30000" },
	{ "vfreq_hz", "50,60,70" },
	{ "vfreq_max", "59.94" },
	{ "mode0", "12587500,320/8/48/24,240/4/3/15",
	  "12587500,320/8/48/24,240/4/3/15,-hsync,-vsync" },
	{ "mode7", "40M,800/40/128/88,600/1/4/23,16bpp,+vsync,interlaced,8bpp",
	  "40000000,800/40/128/88,600/1/4/23,-hsync,+vsync,interlaced,8bpp,16bpp" },
	{ "mode1", "", "" },
	{ "mode1", "0,800/40/128/88,600/1/4/23" },
	{ "mode1", "40M,800/40/0/88,600/1/4/23" },
	{ "mode1", "40M,800/40/128/88/1,600/1/4/23" },
	{ "mode1", "40M,800/40/128/88" },
	{ "mode1", "40M,800/40/128/88,600/1/4/23,33bpp" },
};

static void describe_sample(const struct sample *sample, char *description)
{
	const char *text = sample->text ?: "(nothing)";

	snprintf(description, KUNIT_PARAM_DESC_SIZE, "%s=%.*s", sample->name,
		 (int)strcspn(text, "\n"), text);
}

KUNIT_ARRAY_PARAM(sample, samples, describe_sample);

static void a_value_is_read_or_changes_nothing(struct kunit *test)
{
	struct ramdac_description *card = test_alloc(test, sizeof(*card));
	const struct sample *sample = test->param_value;
	const struct ramdac_setting *setting = ramdac_setting_find(sample->name);
	char text[RAMDAC_VALUE_SIZE];

	KUNIT_ASSERT_NOT_NULL(test, setting);
	KUNIT_ASSERT_EQ(test, ramdac_setting_parse(setting, card, sample->text), !!sample->shown);
	if (!sample->shown) {
		KUNIT_EXPECT_NULL(test, memchr_inv(card, 0, sizeof(*card)));
		return;
	}
	ramdac_setting_show(setting, card, text);
	KUNIT_EXPECT_STREQ(test, text, sample->shown);
}

static void both_spellings_reach_the_same_member(struct kunit *test)
{
	static const char * const given[][2] = {
		{ "hfreq_hz", "30k,64k" }, { "hfreq_max", "50k" }, { "vfreq_min", "50" },
		{ "dac_packed", "1" }, { "packed", "0" }, { "write_only", "1" },
		{ "cycle_ns", "100" }, { "dac_cycle_ns", "300" },
	};
	struct ramdac_emu_config *config = test_alloc(test, sizeof(*config));
	const struct ramdac_monitor_limits limits = { 30000, 50000, 50, 0 };

	for (unsigned int i = 0; i < ARRAY_SIZE(given); i++)
		KUNIT_ASSERT_EQ(test, ramdac_emu_set(config, given[i][0], given[i][1]), 0);
	KUNIT_EXPECT_MEMEQ(test, &config->monitor, &limits, sizeof(limits));
	KUNIT_EXPECT_TRUE(test, config->write_only && !config->packed);
	KUNIT_EXPECT_EQ(test, config->cycle_ns, 300);
}

/* The core hands such rows a bare struct ramdac_wiring. */
static void a_row_for_some_chips_is_wiring_and_names_real_ones(struct kunit *test)
{
	for (const struct ramdac_setting *row = ramdac_settings; row->name; row++) {
		char names[64], *rest = names;

		if (!row->chips && !row->traced)
			continue;
		KUNIT_EXPECT_LE(test, row->offset + row->size, sizeof(struct ramdac_wiring));
		strscpy(names, row->chips ?: "", sizeof(names));
		while (row->chips && rest)
			KUNIT_EXPECT_NOT_NULL_MSG(test, ramdac_chip_find(strsep(&rest, " ")), "%s",
						  row->name);
	}
}

/* The suites run on every model, so this is what keeps a chip from going untested. */
static void every_chip_has_a_model(struct kunit *test)
{
	static const char * const chips[] = {
#define RAMDAC_CHIP(name) (#name),
#include <ramdac/chip-list.h>
	};
	struct ramdac_emu_config *config = test_alloc(test, sizeof(*config));

	for (unsigned int i = 0; i < ARRAY_SIZE(chips); i++)
		KUNIT_EXPECT_EQ_MSG(test, ramdac_emu_defaults(config, chips[i]), 0, "%s", chips[i]);
}

static void every_model_is_a_design(struct kunit *test)
{
	char description[KUNIT_PARAM_DESC_SIZE];
	const char *design = NULL, *name;

	for (unsigned int i = 0; (name = ramdac_model_name(i)); i++) {
		design = fixture_next_design(EVERY_CHIP "last;", design, description);
		KUNIT_ASSERT_STREQ(test, description, name);
	}
	design = fixture_next_design(EVERY_CHIP "last;", design, description);
	KUNIT_EXPECT_STREQ(test, description, "last");
	KUNIT_EXPECT_NULL(test, fixture_next_design(EVERY_CHIP "last;", design, description));
}

static struct kunit_case setting_cases[] = {
	KUNIT_CASE_PARAM(a_value_is_read_or_changes_nothing, sample_gen_params),
	KUNIT_CASE(both_spellings_reach_the_same_member),
	KUNIT_CASE(a_row_for_some_chips_is_wiring_and_names_real_ones),
	KUNIT_CASE(every_chip_has_a_model),
	KUNIT_CASE(every_model_is_a_design),
	{}
};

static struct kunit_suite setting_suite = {
	.name = "ramdac-core-settings",
	.test_cases = setting_cases,
};

kunit_test_suite(setting_suite);
