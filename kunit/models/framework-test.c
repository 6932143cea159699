// SPDX-License-Identifier: GPL-2.0-only
/* What all the models share: creation, the beam, the log, snapshots, faults and levels. */

#include <linux/err.h>
#include <linux/prandom.h>

#include "../../drivers/models/model-private.h"
#include "bt459-fixture.h"

#define LINE_NS		((FIXTURE_WIDTH + FIXTURE_HFRONT + FIXTURE_H) * 1000 / (FIXTURE_KHZ / 1000))
#define BLANK_LINES	(FIXTURE_VFRONT + FIXTURE_VSYNC + FIXTURE_VBACK)
#define FRAME_NS	((u64)LINE_NS * (FIXTURE_HEIGHT + BLANK_LINES))

static void impossible_parts_are_refused(struct kunit *test)
{
	struct ramdac_model_config revision = { .revision = 'C' }, wide = { .bus24 = true };
	struct fixture *f = fixture_create(test, "bt458", NULL);

	KUNIT_EXPECT_EQ(test, PTR_ERR(ramdac_model_create("bt458x3", NULL)), -ENOENT);
	KUNIT_EXPECT_EQ(test, PTR_ERR(ramdac_model_create("bt459", &revision)), -EINVAL);
	KUNIT_EXPECT_EQ(test, PTR_ERR(ramdac_model_create("bt459x3", &wide)), -EINVAL);

	f->timing.hactive = RAMDAC_MODEL_MAX_WIDTH + 1;
	KUNIT_EXPECT_EQ(test, ramdac_model_set_timing(f->model, &f->timing), -EINVAL);
}

static void garbage_follows_the_seed(struct kunit *test)
{
	struct ramdac_model_config one = { .seed = 1 }, two = { .seed = 2 };
	struct fixture *f = fixture_create(test, "bt459", &one);
	u32 color = fixture_peek(f, RAMDAC_MODEL_PALETTE, 7);

	KUNIT_EXPECT_EQ(test,
			fixture_peek(fixture_create(test, "bt459", &one), RAMDAC_MODEL_PALETTE, 7),
			color);
	KUNIT_EXPECT_NE(test,
			fixture_peek(fixture_create(test, "bt459", &two), RAMDAC_MODEL_PALETTE, 7),
			color);
	ramdac_model_power_cycle(f->model);
	KUNIT_EXPECT_NE(test, fixture_peek(f, RAMDAC_MODEL_PALETTE, 7), color);
}

static void the_beam_keeps_exact_time(struct kunit *test)
{
	struct fixture *f = bt459_start(test, "bt459", NULL);

	/* Steps shorter than a pixel add up. */
	for (unsigned int ns = 0; ns < LINE_NS; ns += 8)
		ramdac_model_advance(f->model, 8);
	ramdac_model_advance(f->model, (BLANK_LINES - 1) * LINE_NS - 1);
	KUNIT_EXPECT_TRUE(test, ramdac_model_in_vblank(f->model));
	ramdac_model_advance(f->model, 1);
	KUNIT_EXPECT_FALSE(test, ramdac_model_in_vblank(f->model));

	/* Months pass in one step, and the blink counter has seen every retrace. */
	f->pixels[0][0] = 1;
	bt459_set(f, BLINK_MASK, 0x01);
	bt459_set(f, COMMAND0, 0x40);
	ramdac_model_advance(f->model, FRAME_NS * (64 * 40000000ULL + 15));
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[0], fixture_color(1));
	ramdac_model_advance(f->model, FIXTURE_HEIGHT * LINE_NS);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[0], fixture_color(0));
	KUNIT_EXPECT_EQ(test, f->fetches, 0);
}

static void a_clock_stop_is_measured_in_loads(struct kunit *test)
{
	unsigned int load_ns = 4 * 1000000 / FIXTURE_KHZ;
	struct fixture *f = bt459_start(test, "bt459", NULL);

	for (unsigned int ns = 3 * load_ns - 1; ns <= 3 * load_ns; ns++) {
		ramdac_model_stop_clock(f->model, true);
		ramdac_model_advance(f->model, ns);
		KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[0], 0);
		ramdac_model_stop_clock(f->model, false);
		FIXTURE_EXPECT_LOG(f, ns < 3 * load_ns ? "BT459-8" : "");
	}
}

static void state_is_judged_only_when_shown(struct kunit *test)
{
	struct fixture *f = bt459_create(test, "bt459", NULL);

	bt459_get(f, ID);
	fixture_frames(f, 2);
	ramdac_model_force_blank(f->model, true);
	bt459_set_up(f, 0);
	fixture_frames(f, 2);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[0], 0);
	FIXTURE_EXPECT_CLEAN(f);

	ramdac_model_force_blank(f->model, false);
	fixture_frames(f, 5);
	KUNIT_ASSERT_NOT_NULL(test, ramdac_model_violation(f->model, 0));
	KUNIT_EXPECT_EQ(test, ramdac_model_violation(f->model, 0)->count, 1);
	FIXTURE_EXPECT_LOG(f, "BT459-8");
}

static void unknown_timing_leaves_rules_unchecked(struct kunit *test)
{
	struct fixture *f = bt459_start(test, "bt459", NULL);
	const struct ramdac_model_rule *signature = ramdac_model_rule(f->model, 13);
	const struct ramdac_model_rule *clocks = ramdac_model_rule(f->model, 15);

	KUNIT_EXPECT_STREQ(test, signature->id, "BT459-14");
	KUNIT_EXPECT_TRUE(test, ramdac_model_rule_checked(f->model, signature));

	f->timing.untimed = true;
	fixture_retime(f);
	ramdac_model_advance_to(f->model, 5, 5);
	bt459_get(f, SIGNATURE);
	KUNIT_EXPECT_FALSE(test, ramdac_model_rule_checked(f->model, signature));
	KUNIT_EXPECT_TRUE(test, ramdac_model_rule_checked(f->model, clocks));

	ramdac_model_set_timing(f->model, NULL);
	KUNIT_EXPECT_FALSE(test, ramdac_model_rule_checked(f->model, clocks));
	bt459_set(f, COMMAND0, 0xc0);
	ramdac_model_stop_clock(f->model, true);
	ramdac_model_stop_clock(f->model, false);
	FIXTURE_EXPECT_CLEAN(f);
}

static void keep_violation(void *context, const struct ramdac_model_violation *violation)
{
	*(struct ramdac_model_violation *)context = *violation;
}

static void a_gang_breaks_a_rule_once(struct kunit *test)
{
	struct fixture *f = bt459_start(test, "bt459x3", NULL);
	struct ramdac_model_violation last = {};
	struct ramdac_model_hooks hooks = { .violation = keep_violation, .context = &last };

	ramdac_model_set_hooks(f->model, &hooks);
	bt459_address(f, 0x900);
	fixture_write(f, PALETTE, 0);
	KUNIT_EXPECT_EQ(test, last.count, 1);
	KUNIT_EXPECT_STREQ(test, last.message, "red chip: select 3 has nothing at address 0x0900");
	fixture_write(f, PALETTE, 0);
	KUNIT_EXPECT_EQ(test, last.count, 2);
	FIXTURE_EXPECT_LOG(f, "BT459-2");
}

static void describing_touches_nothing(struct kunit *test)
{
	struct fixture *f = bt459_start(test, "bt459", NULL);
	struct ramdac_model_target target;

	bt459_set(f, CURSOR_COLOR1 + 1, 0);
	for (unsigned int twice = 0; twice < 2; twice++) {
		ramdac_model_describe(f->model, 0, CONTROL, true, &target);
		KUNIT_EXPECT_STREQ(test, target.name, "cursor color");
		KUNIT_EXPECT_EQ(test, target.index, 2);
		KUNIT_EXPECT_EQ(test, target.gun, 1);
	}
	ramdac_model_describe(f->model, 0, PALETTE, true, &target);
	KUNIT_EXPECT_EQ(test, target.space, RAMDAC_MODEL_INVALID);
	FIXTURE_EXPECT_CLEAN(f);
}

static void a_snapshot_of_a_gang_renders_packed_pixels(struct kunit *test)
{
	static const u8 xrgb[] = { 0x30, 0x20, 0x10, 0xff, 0x03, 0x02, 0x01, 0xff };
	struct ramdac_model_port port = { { xrgb + 2, xrgb + 1, xrgb }, .step = 4, .count = 2 };
	struct fixture *f = bt459_start(test, "bt468x3", NULL);
	struct ramdac_model *clone = ramdac_model_clone(f->model);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, clone);
	ramdac_model_snapshot(clone, f->model);
	ramdac_model_power_cycle(f->model);
	ramdac_model_render_line(clone, 0, &port, f->line, 3);
	ramdac_model_destroy(clone);

	KUNIT_EXPECT_EQ(test, f->line[0], 0x1061cf);
	KUNIT_EXPECT_EQ(test, f->line[1], 0x0107fc);
	KUNIT_EXPECT_EQ(test, f->line[2], fixture_color(0));
}

static const char * const lone_and_ganged[] = { "bt459", "bt459x3" };
FIXTURE_PARAMS(lone_and_ganged, lone_and_ganged);

static void faults_show(struct kunit *test)
{
	struct ramdac_model_faults faults = { .stuck_low = 0x100000, .stuck_high = 0x000002 };
	struct fixture *f = bt459_start(test, fixture_param(test), NULL);

	faults.dead_dacs = BIT(1);
	ramdac_model_set_faults(f->model, &faults);
	bt459_address(f, 0);
	fixture_write_color(f, PALETTE, 0xff8000);
	bt459_address(f, 0);
	KUNIT_EXPECT_EQ(test, fixture_read_color(f, PALETTE), 0xef8002);
	KUNIT_EXPECT_EQ(test, fixture_render(f, 0)[0], 0xef0002);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(f->model, 1, 255), 0);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(f->model, 2, 255), 661);
}

/* The datasheet's currents, into 37.5 ohms. */
static void levels_follow_sync_and_pedestal(struct kunit *test)
{
	struct ramdac_model_config unwired = { .no_sync = true };
	struct fixture *f = bt459_start(test, "bt459", NULL);
	struct ramdac_model_outputs outputs;

	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(f->model, 1, 0), 0);
	bt459_set(f, COMMAND2, 0xc8);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(f->model, 0, 0), 54);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(f->model, 1, 0), 340);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(f->model, 1, 255), 1001);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(f->model, 1, RAMDAC_MODEL_LEVEL_BLANK), 286);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(f->model, 1, RAMDAC_MODEL_LEVEL_SYNC), 0);
	ramdac_model_outputs(f->model, &outputs);
	KUNIT_EXPECT_TRUE(test, outputs.pll_is_blank);

	f = fixture_create(test, "bt458", NULL);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(f->model, 1, 0), 340);
	f = fixture_create(test, "bt458", &unwired);
	KUNIT_EXPECT_EQ(test, ramdac_model_level_mv(f->model, 1, 0), 54);
}

static void random_step(struct fixture *f, u32 random)
{
	unsigned int select = random >> 8 & 7;
	u8 value = random >> 16;

	switch (random % 16) {
	case 0:
		ramdac_model_advance(f->model, random >> 8);
		break;
	case 1:
		fixture_read(f, select);
		break;
	case 2:
		/* Small addresses are where the registers are. */
		fixture_write(f, 0, value % 16);
		fixture_write(f, 1, 2 + value / 128);
		break;
	default:
		fixture_write(f, select, value);
	}
}

/* Under KASAN and UBSAN this also shows that no state leads outside a buffer. */
static void random_cycles_give_colors(struct kunit *test)
{
	struct rnd_state random;
	const char *name;

	prandom_seed_state(&random, 1);
	for (unsigned int i = 0; (name = ramdac_model_name(i)); i++) {
		struct fixture *f = fixture_create(test, name, NULL);
		u32 bits = 0;

		prandom_bytes_state(&random, f->pixels, sizeof(f->pixels));
		prandom_bytes_state(&random, f->overlay, sizeof(f->overlay));
		for (unsigned int round = 0; round < 300; round++) {
			for (unsigned int step = 0; step < 30; step++)
				random_step(f, prandom_u32_state(&random));
			fixture_render(f, round % FIXTURE_HEIGHT);
			for (unsigned int x = 0; x < FIXTURE_WIDTH; x++)
				bits |= f->line[x];
		}
		KUNIT_EXPECT_EQ_MSG(test, bits, 0xffffff, "%s", name);
		KUNIT_EXPECT_STRNEQ_MSG(test, fixture_take_log(f), "", "%s", name);
	}
}

/* The tables that a chip prepares for rendering come last, and are not saved. */
static size_t saved_end(const struct model_type *type)
{
	size_t end = 0;

	for (const struct model_field *field = type->fields; field->count; field++)
		end = max_t(size_t, end, field->offset + field->count * field->size);
	return type->prepare ? end : type->size;
}

/* A member that is missing from a list of fields shows as a difference in memory. */
static void the_saved_state_is_whole(struct kunit *test)
{
	const size_t first = offsetof(struct model_chip, index);
	struct rnd_state random;
	const char *name;

	prandom_seed_state(&random, 2);
	for (unsigned int i = 0; (name = ramdac_model_name(i)); i++) {
		struct fixture *f = fixture_create(test, name, NULL);
		size_t size = ramdac_model_save(f->model, NULL, 0);
		u8 *bytes = test_alloc(test, size);
		size_t length = saved_end(f->model->type) - first;

		for (unsigned int round = 0; round < 30; round++) {
			struct ramdac_model *copy;
			int differs = 0;

			for (unsigned int step = 0; step < 100; step++)
				random_step(f, prandom_u32_state(&random));
			ramdac_model_save(f->model, bytes, size);
			copy = ramdac_model_load(bytes, size);
			KUNIT_ASSERT_NOT_ERR_OR_NULL_MSG(test, copy, "%s", name);
			for (unsigned int chip = 0; chip < copy->num_chips; chip++)
				differs |= memcmp((void *)copy->chips[chip] + first,
						  (void *)f->model->chips[chip] + first, length);
			ramdac_model_destroy(copy);
			KUNIT_ASSERT_EQ_MSG(test, differs, 0, "%s", name);
		}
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
	KUNIT_CASE(the_saved_state_is_whole),
	{}
};

static struct kunit_suite suite = {
	.name = "ramdac-model-framework",
	.test_cases = cases,
};

kunit_test_suite(suite);
