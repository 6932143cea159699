// SPDX-License-Identifier: GPL-2.0-only
/* What all the models share: creation, the beam, the log, snapshots, faults and levels. */

#include <linux/err.h>
#include <linux/prandom.h>

#include "bt459-rig.h"

#define LINE_NS		((RIG_WIDTH + RIG_HFRONT + RIG_H) * 1000 / (RIG_KHZ / 1000))
#define BLANK_LINES	(RIG_VFRONT + RIG_VSYNC + RIG_VBACK)
#define FRAME_NS	((u64)LINE_NS * (RIG_HEIGHT + BLANK_LINES))

static void impossible_parts_are_refused(struct kunit *test)
{
	struct ramdac_model_config revision = { .revision = 'C' }, wide = { .bus24 = true };
	struct rig *rig = rig_create(test, "bt458", NULL);

	KUNIT_EXPECT_EQ(test, PTR_ERR(ramdac_model_create("bt458x3", NULL)), -ENOENT);
	KUNIT_EXPECT_EQ(test, PTR_ERR(ramdac_model_create("bt459", &revision)), -EINVAL);
	KUNIT_EXPECT_EQ(test, PTR_ERR(ramdac_model_create("bt459x3", &wide)), -EINVAL);

	rig->timing.hactive = RAMDAC_MODEL_MAX_WIDTH + 1;
	KUNIT_EXPECT_EQ(test, ramdac_model_set_timing(rig->model, &rig->timing), -EINVAL);
}

static void garbage_follows_the_seed(struct kunit *test)
{
	struct ramdac_model_config one = { .seed = 1 }, two = { .seed = 2 };
	struct rig *rig = rig_create(test, "bt459", &one);
	u32 color = rig_peek(rig, RAMDAC_MODEL_PALETTE, 7);

	KUNIT_EXPECT_EQ(test, rig_peek(rig_create(test, "bt459", &one), RAMDAC_MODEL_PALETTE, 7),
			color);
	KUNIT_EXPECT_NE(test, rig_peek(rig_create(test, "bt459", &two), RAMDAC_MODEL_PALETTE, 7),
			color);
	ramdac_model_power_cycle(rig->model);
	KUNIT_EXPECT_NE(test, rig_peek(rig, RAMDAC_MODEL_PALETTE, 7), color);
}

static void the_beam_keeps_exact_time(struct kunit *test)
{
	struct rig *rig = rig459_start(test, "bt459", NULL);

	/* Steps shorter than a pixel add up. */
	for (unsigned int ns = 0; ns < LINE_NS; ns += 8)
		ramdac_model_advance(rig->model, 8);
	ramdac_model_advance(rig->model, (BLANK_LINES - 1) * LINE_NS - 1);
	KUNIT_EXPECT_TRUE(test, ramdac_model_in_vblank(rig->model));
	ramdac_model_advance(rig->model, 1);
	KUNIT_EXPECT_FALSE(test, ramdac_model_in_vblank(rig->model));

	/* Months pass in one step, and the blink counter has seen every retrace. */
	rig->pixels[0][0] = 1;
	rig459_set(rig, BLINK_MASK, 0x01);
	rig459_set(rig, COMMAND0, 0x40);
	ramdac_model_advance(rig->model, FRAME_NS * (64 * 40000000ULL + 15));
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[0], rig_color(1));
	ramdac_model_advance(rig->model, RIG_HEIGHT * LINE_NS);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[0], rig_color(0));
	KUNIT_EXPECT_EQ(test, rig->fetches, 0);
}

static void a_clock_stop_is_measured_in_loads(struct kunit *test)
{
	unsigned int load_ns = 4 * 1000000 / RIG_KHZ;
	struct rig *rig = rig459_start(test, "bt459", NULL);

	for (unsigned int ns = 3 * load_ns - 1; ns <= 3 * load_ns; ns++) {
		ramdac_model_stop_clock(rig->model, true);
		ramdac_model_advance(rig->model, ns);
		KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[0], 0);
		ramdac_model_stop_clock(rig->model, false);
		RIG_EXPECT_LOG(rig, ns < 3 * load_ns ? "BT459-8" : "");
	}
}

static void state_is_judged_only_when_shown(struct kunit *test)
{
	struct rig *rig = rig459_create(test, "bt459", NULL);

	rig459_get(rig, ID);
	rig_frames(rig, 2);
	ramdac_model_force_blank(rig->model, true);
	rig459_set_up(rig, 0);
	rig_frames(rig, 2);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[0], 0);
	RIG_EXPECT_CLEAN(rig);

	ramdac_model_force_blank(rig->model, false);
	rig_frames(rig, 5);
	KUNIT_ASSERT_NOT_NULL(test, ramdac_model_violation(rig->model, 0));
	KUNIT_EXPECT_EQ(test, ramdac_model_violation(rig->model, 0)->count, 1);
	RIG_EXPECT_LOG(rig, "BT459-8");
}

static void unknown_timing_leaves_rules_unchecked(struct kunit *test)
{
	struct rig *rig = rig459_start(test, "bt459", NULL);
	const struct ramdac_model_rule *signature = ramdac_model_rule(rig->model, 13);
	const struct ramdac_model_rule *clocks = ramdac_model_rule(rig->model, 15);

	KUNIT_EXPECT_STREQ(test, signature->id, "BT459-14");
	KUNIT_EXPECT_TRUE(test, ramdac_model_rule_checked(rig->model, signature));

	rig->timing.untimed = true;
	rig_retime(rig);
	ramdac_model_advance_to(rig->model, 5, 5);
	rig459_get(rig, SIGNATURE);
	KUNIT_EXPECT_FALSE(test, ramdac_model_rule_checked(rig->model, signature));
	KUNIT_EXPECT_TRUE(test, ramdac_model_rule_checked(rig->model, clocks));

	ramdac_model_set_timing(rig->model, NULL);
	KUNIT_EXPECT_FALSE(test, ramdac_model_rule_checked(rig->model, clocks));
	rig459_set(rig, COMMAND0, 0xc0);
	ramdac_model_stop_clock(rig->model, true);
	ramdac_model_stop_clock(rig->model, false);
	RIG_EXPECT_CLEAN(rig);
}

static void keep_violation(void *context, const struct ramdac_model_violation *violation)
{
	*(struct ramdac_model_violation *)context = *violation;
}

static void a_gang_breaks_a_rule_once(struct kunit *test)
{
	struct rig *rig = rig459_start(test, "bt459x3", NULL);
	struct ramdac_model_violation last = {};
	struct ramdac_model_hooks hooks = { .violation = keep_violation, .context = &last };

	ramdac_model_set_hooks(rig->model, &hooks);
	rig459_address(rig, 0x900);
	rig_write(rig, PALETTE, 0);
	KUNIT_EXPECT_EQ(test, last.count, 1);
	KUNIT_EXPECT_STREQ(test, last.message, "red chip: select 3 has nothing at address 0x0900");
	rig_write(rig, PALETTE, 0);
	KUNIT_EXPECT_EQ(test, last.count, 2);
	RIG_EXPECT_LOG(rig, "BT459-2");
}

static void describing_touches_nothing(struct kunit *test)
{
	struct rig *rig = rig459_start(test, "bt459", NULL);
	struct ramdac_model_target target;

	rig459_set(rig, CURSOR_COLOR1 + 1, 0);
	for (unsigned int twice = 0; twice < 2; twice++) {
		ramdac_model_describe(rig->model, 0, CONTROL, true, &target);
		KUNIT_EXPECT_STREQ(test, target.name, "cursor color");
		KUNIT_EXPECT_EQ(test, target.index, 2);
		KUNIT_EXPECT_EQ(test, target.gun, 1);
	}
	ramdac_model_describe(rig->model, 0, PALETTE, true, &target);
	KUNIT_EXPECT_EQ(test, target.space, RAMDAC_MODEL_INVALID);
	RIG_EXPECT_CLEAN(rig);
}

static void a_snapshot_of_a_gang_renders_packed_pixels(struct kunit *test)
{
	static const u8 xrgb[] = { 0x30, 0x20, 0x10, 0xff, 0x03, 0x02, 0x01, 0xff };
	struct ramdac_model_port port = { { xrgb + 2, xrgb + 1, xrgb }, .step = 4, .count = 2 };
	struct rig *rig = rig459_start(test, "bt468x3", NULL);
	struct ramdac_model *clone = ramdac_model_clone(rig->model);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, clone);
	ramdac_model_snapshot(clone, rig->model);
	ramdac_model_power_cycle(rig->model);
	ramdac_model_render_line(clone, 0, &port, rig->line, 3);
	ramdac_model_destroy(clone);

	KUNIT_EXPECT_EQ(test, rig->line[0], 0x1061cf);
	KUNIT_EXPECT_EQ(test, rig->line[1], 0x0107fc);
	KUNIT_EXPECT_EQ(test, rig->line[2], rig_color(0));
}

static const char * const lone_and_ganged[] = { "bt459", "bt459x3" };
RIG_PARAMS(lone_and_ganged, lone_and_ganged);

static void faults_show(struct kunit *test)
{
	struct ramdac_model_faults faults = { .stuck_low = 0x100000, .stuck_high = 0x000002 };
	struct rig *rig = rig459_start(test, rig_param(test), NULL);

	faults.dead_dacs = BIT(1);
	ramdac_model_set_faults(rig->model, &faults);
	rig459_address(rig, 0);
	rig_write_color(rig, PALETTE, 0xff8000);
	rig459_address(rig, 0);
	KUNIT_EXPECT_EQ(test, rig_read_color(rig, PALETTE), 0xef8002);
	KUNIT_EXPECT_EQ(test, rig_render(rig, 0)[0], 0xef0002);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(rig->model, 1, 255), 0);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(rig->model, 2, 255), 661);
}

/* The datasheet's currents, into 37.5 ohms. */
static void levels_follow_sync_and_pedestal(struct kunit *test)
{
	struct ramdac_model_config unwired = { .no_sync = true };
	struct rig *rig = rig459_start(test, "bt459", NULL);
	struct ramdac_model_outputs outputs;

	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(rig->model, 1, 0), 0);
	rig459_set(rig, COMMAND2, 0xc8);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(rig->model, 0, 0), 54);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(rig->model, 1, 0), 340);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(rig->model, 1, 255), 1001);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(rig->model, 1, RAMDAC_MODEL_LEVEL_BLANK), 286);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(rig->model, 1, RAMDAC_MODEL_LEVEL_SYNC), 0);
	ramdac_model_outputs(rig->model, &outputs);
	KUNIT_EXPECT_TRUE(test, outputs.pll_is_blank);

	rig = rig_create(test, "bt458", NULL);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(rig->model, 1, 0), 340);
	rig = rig_create(test, "bt458", &unwired);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(rig->model, 1, 0), 54);
}

static void random_step(struct rig *rig, u32 random)
{
	unsigned int select = random >> 8 & 7;
	u8 value = random >> 16;

	switch (random % 16) {
	case 0:
		ramdac_model_advance(rig->model, random >> 8);
		break;
	case 1:
		rig_read(rig, select);
		break;
	case 2:
		/* Small addresses are where the registers are. */
		rig_write(rig, 0, value % 16);
		rig_write(rig, 1, 2 + value / 128);
		break;
	default:
		rig_write(rig, select, value);
	}
}

/* Under KASAN and UBSAN this also shows that no state leads outside a buffer. */
static void random_cycles_give_colors(struct kunit *test)
{
	struct rnd_state random;
	const char *name;

	prandom_seed_state(&random, 1);
	for (unsigned int i = 0; (name = ramdac_model_name(i)); i++) {
		struct rig *rig = rig_create(test, name, NULL);
		u32 bits = 0;

		prandom_bytes_state(&random, rig->pixels, sizeof(rig->pixels));
		prandom_bytes_state(&random, rig->overlay, sizeof(rig->overlay));
		for (unsigned int round = 0; round < 300; round++) {
			for (unsigned int step = 0; step < 30; step++)
				random_step(rig, prandom_u32_state(&random));
			rig_render(rig, round % RIG_HEIGHT);
			for (unsigned int x = 0; x < RIG_WIDTH; x++)
				bits |= rig->line[x];
		}
		KUNIT_EXPECT_EQ_MSG(test, bits, 0xffffff, "%s", name);
		KUNIT_EXPECT_STRNEQ_MSG(test, rig_take_log(rig), "", "%s", name);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(impossible_parts_are_refused),
	KUNIT_CASE(garbage_follows_the_seed),
	KUNIT_CASE(the_beam_keeps_exact_time),
	KUNIT_CASE(a_clock_stop_is_measured_in_loads),
	KUNIT_CASE(state_is_judged_only_when_shown),
	KUNIT_CASE(unknown_timing_leaves_rules_unchecked),
	KUNIT_CASE(a_gang_breaks_a_rule_once),
	KUNIT_CASE(describing_touches_nothing),
	KUNIT_CASE(a_snapshot_of_a_gang_renders_packed_pixels),
	KUNIT_CASE_PARAM(faults_show, lone_and_ganged_gen_params),
	KUNIT_CASE(levels_follow_sync_and_pedestal),
	KUNIT_CASE(random_cycles_give_colors),
	{}
};

static struct kunit_suite suite = {
	.name = "ramdac-model-framework",
	.test_cases = cases,
};

kunit_test_suite(suite);
