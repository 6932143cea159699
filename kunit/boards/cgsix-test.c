// SPDX-License-Identifier: GPL-2.0-only
/* The cgsix driver against a stand-in. */

#include <linux/prandom.h>
#include <linux/vmalloc.h>

#include <ramdac/engine.h>

#include "cgsix-stand-in.h"

#define WIDTH	1152
#define HEIGHT	900

static u32 misc(const struct cgsix_fixture *cg6)
{
	return cg6->thc[THC_MISC] & ~MISC_PENDING;
}

static void picture_shows_in_the_top_byte_lane(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_start_usual(test);

	board_fixture_expect_picture(&cg6->sb.fixture);
	KUNIT_EXPECT_EQ(test, misc(cg6), MISC_RUNNING);
	KUNIT_EXPECT_EQ(test, cg6->timing_writes, 0);
	sun_fixture_unplug(&cg6->sb);
}

static const struct property_entry small_node[] = { { } };
static const struct property_entry double_node[] = { PROPERTY_ENTRY_U32("dblbuf", 1), { } };

static const struct variant {
	const char *id;
	u32 revision;
	const struct property_entry *node;
	u32 size;
	u32 settings;
} variants[] = {
	{ "GX 68020", 1, small_node, 0xfe000, 0x10bbb },
	{ "GX+ 68020", 4, double_node, 4 * 0xfe000, 0x00bbb },
	{ "GX sparc", 5, small_node, 0xfe000, 0x00800 },
	{ "TGX sparc", 11, small_node, 0xfe000, 0x00800 },
	{ "TGX+ sparc", 11, double_node, 4 * 0xfe000, 0x00800 },
};

KUNIT_ARRAY_PARAM_DESC(variant, variants, id);

static void variant_is_named_and_configured(struct kunit *test)
{
	const struct variant *variant = test->param_value;
	struct cgsix_fixture *cg6 = cgsix_power_up(test);

	cg6->fhc = FHC_REVISION(variant->revision);
	cgsix_start(cg6, variant->node);
	KUNIT_EXPECT_STREQ(test, cg6->sb.sun->legacy.id, variant->id);
	KUNIT_EXPECT_EQ(test, cg6->sb.sun->legacy.accel, 12);
	KUNIT_EXPECT_EQ(test, cg6->sb.sun->board.vram_size, variant->size);
	KUNIT_EXPECT_EQ(test, cg6->fhc & 0xfffff, variant->settings);
	sun_fixture_unplug(&cg6->sb);
}

/* Only a Bt467 runs this fast. */
static void firmware_mode_may_pass_the_bt458s_grade(struct kunit *test)
{
	static const struct property_entry node[] = {
		PROPERTY_ENTRY_U32("width", 1600), PROPERTY_ENTRY_U32("height", 1280),
		PROPERTY_ENTRY_U32("pixfreq", 216000000),
		PROPERTY_ENTRY_U32("hfporch", 24), PROPERTY_ENTRY_U32("hsync", 216),
		PROPERTY_ENTRY_U32("hbporch", 280), PROPERTY_ENTRY_U32("vfporch", 2),
		PROPERTY_ENTRY_U32("vsync", 8), PROPERTY_ENTRY_U32("vbporch", 50), { }
	};
	struct cgsix_fixture *cg6 = cgsix_power_up(test);
	const struct videomode *vm = &cg6->sb.fixture.setup.mode.timing;

	cg6->sb.pitch = 1600;
	cgsix_start(cg6, node);
	KUNIT_EXPECT_EQ(test, vm->pixelclock, 216000000);
	KUNIT_EXPECT_EQ(test, ramdac_htotal(vm), 2120);
	KUNIT_EXPECT_EQ(test, ramdac_vtotal(vm), 1340);
	board_fixture_expect_picture(&cg6->sb.fixture);
	sun_fixture_unplug(&cg6->sb);
}

static void refused_timing_gives_way_to_the_nominal_one(struct kunit *test)
{
	static const struct property_entry node[] = {
		PROPERTY_ENTRY_U32("pixfreq", 94500),
		PROPERTY_ENTRY_U32("hfporch", 40), PROPERTY_ENTRY_U32("hsync", 128),
		PROPERTY_ENTRY_U32("hbporch", 208), PROPERTY_ENTRY_U32("vfporch", 2),
		PROPERTY_ENTRY_U32("vsync", 4), PROPERTY_ENTRY_U32("vbporch", 31), { }
	};
	struct cgsix_fixture *cg6 = cgsix_power_up(test);

	cgsix_start(cg6, node);
	KUNIT_EXPECT_EQ(test, cg6->sb.fixture.setup.mode.timing.pixelclock, 1528 * 937 * 66);
	board_fixture_expect_picture(&cg6->sb.fixture);
	sun_fixture_unplug(&cg6->sb);
}

static void cursor_shows_where_it_is_put(struct kunit *test)
{
	static const int places[][2] = {
		{ 100, 200 }, { 0, 0 }, { -5, -9 }, { WIDTH - 7, HEIGHT - 11 },
		{ 65536 + 100, 200 }, { 100 - 65536, 200 },
	};
	struct cgsix_fixture *cg6 = cgsix_start_usual(test);

	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		board_fixture_expect_cursor(&cg6->sb.fixture, places[i][0], places[i][1]);
	sun_fixture_unplug(&cg6->sb);
}

static void cursor_moves_in_one_write(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_start_usual(test);
	struct board_fixture *fixture = &cg6->sb.fixture;

	board_fixture_expect_cursor(fixture, 100, 200);
	fixture->si.writes = 0;
	KUNIT_ASSERT_EQ(test, ramdac_set_cursor(fixture->dac, 300, 400, true), 0);
	board_fixture_settle(fixture);
	KUNIT_EXPECT_EQ(test, fixture->si.writes, 1);
	KUNIT_EXPECT_EQ(test, cg6->thc[THC_CURSOR], 300 << 16 | 400);
	sun_fixture_unplug(&cg6->sb);
}

static void vblanks_interrupt(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_start_usual(test);

	board_fixture_expect_vblanks(&cg6->sb.fixture);
	KUNIT_EXPECT_EQ(test, misc(cg6), MISC_RUNNING);
	sun_fixture_unplug(&cg6->sb);
}

static void interrupt_that_a_program_enabled_is_stopped(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_start_usual(test);

	cgsix_poke(cg6, 0x301818, MISC_RUNNING | MISC_INTERRUPT);
	stand_in_retrace(&cg6->sb.fixture.si);
	KUNIT_EXPECT_EQ(test, misc(cg6), MISC_RUNNING);
	sun_fixture_unplug(&cg6->sb);
}

/* Xorg blanks by clearing the sync bit through its mapping. */
static void interrupts_leave_a_programs_blanking_alone(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_start_usual(test);

	cgsix_poke(cg6, 0x301818, MISC_RUNNING & ~MISC_SYNC);
	board_fixture_expect_vblanks(&cg6->sb.fixture);
	KUNIT_EXPECT_EQ(test, misc(cg6), MISC_RUNNING & ~MISC_SYNC);
	sun_fixture_unplug(&cg6->sb);
}

static void blanking_keeps_sync_until_power_off(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_start_usual(test);
	struct board_fixture *fixture = &cg6->sb.fixture;

	for (enum ramdac_power power = RAMDAC_POWER_BLANK; power <= RAMDAC_POWER_OFF; power++) {
		ramdac_set_power(fixture->dac, power);
		KUNIT_EXPECT_EQ(test, misc(cg6),
				MISC_TRANSFER | (power == RAMDAC_POWER_OFF ? 0 : MISC_SYNC));
	}
	ramdac_set_power(fixture->dac, RAMDAC_POWER_ON);
	board_fixture_settle(fixture);
	KUNIT_EXPECT_EQ(test, misc(cg6), MISC_RUNNING);
	board_fixture_expect_picture(fixture);
	sun_fixture_unplug(&cg6->sb);
}

static void unbind_leaves_video_on_and_the_rest_off(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_start_usual(test);

	board_fixture_expect_cursor(&cg6->sb.fixture, 0, 0);
	ramdac_vblank_get(cg6->sb.fixture.dac);
	ramdac_set_power(cg6->sb.fixture.dac, RAMDAC_POWER_OFF);
	sun_fixture_unplug(&cg6->sb);
	KUNIT_EXPECT_EQ(test, misc(cg6), MISC_RUNNING);
	KUNIT_EXPECT_EQ(test, cg6->thc[THC_CURSOR], CURSOR_HIDDEN);
	board_fixture_expect_picture(&cg6->sb.fixture);
}

static u32 below(struct rnd_state *random, u32 limit)
{
	return prandom_u32_state(random) % limit;
}

/* Does one random operation, both with the engine and to @expected. */
static void draw_one(struct cgsix_fixture *cg6, struct rnd_state *random, u8 (*expected)[WIDTH],
		     unsigned int kind)
{
	struct ramdac_board *board = &cg6->sb.sun->board;
	struct ramdac_rect area = { 0, 0, 1 + below(random, 80), 1 + below(random, 8) };
	u8 front = below(random, 256), back = below(random, 256), source[8][80], bits[8 * 10];
	u32 from_x, from_y, pitch = DIV_ROUND_UP(area.width, 8);

	/* Half of them touch the last column or line, and copies overlap their source. */
	area.x = min(below(random, 2 * WIDTH), WIDTH - area.width);
	area.y = min(below(random, 2 * HEIGHT), HEIGHT - area.height);
	from_x = min(max(area.x + below(random, 9), 4) - 4, WIDTH - area.width);
	from_y = min(max(area.y + below(random, 5), 2) - 2, HEIGHT - area.height);
	prandom_bytes_state(random, bits, sizeof(bits));

	for (u32 y = 0; y < area.height; y++) {
		for (u32 x = 0; x < area.width; x++) {
			bool set = kind == 0 || bits[y * pitch + x / 8] & 0x80 >> x % 8;

			source[y][x] = kind == 1 ? expected[from_y + y][from_x + x] :
				       set ? front : back;
		}
	}
	for (u32 y = 0; y < area.height; y++)
		memcpy(&expected[area.y + y][area.x], source[y], area.width);

	if (kind == 0)
		board->console->fill(board, &area, front);
	else if (kind == 1)
		board->console->copy(board, &area, from_x, from_y);
	else
		board->console->expand(board, &area, bits, front, back);
}

KUNIT_DEFINE_ACTION_WRAPPER(free_frame, vfree, const void *);

static void expect_engine_to_draw(struct cgsix_fixture *cg6)
{
	struct ramdac_board *board = &cg6->sb.sun->board;
	struct kunit *test = cg6->sb.fixture.test;
	u8 *vram = cg6->sb.fixture.si.vram;
	void *expected = vmalloc(WIDTH * HEIGHT);
	struct rnd_state random;

	KUNIT_ASSERT_NOT_NULL(test, expected);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_frame, expected), 0);
	memcpy(expected, vram, WIDTH * HEIGHT);
	prandom_seed_state(&random, 6);
	for (unsigned int i = 0; i < 300; i++)
		draw_one(cg6, &random, expected, below(&random, 3));
	draw_one(cg6, &random, expected, 0);

	board->console->sync(board);
	KUNIT_EXPECT_EQ(test, iosys_map_rd(&board->vram, 0, u8), *(u8 *)expected);
	KUNIT_EXPECT_EQ(test, memcmp(vram, expected, WIDTH * HEIGHT), 0);
}

static void engine_fills_copies_and_expands(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_start_usual(test);

	expect_engine_to_draw(cg6);
	sun_fixture_unplug(&cg6->sb);
}

static void sbusfpga_draws_and_keeps_time(struct kunit *test)
{
	static const struct property_entry node[] = {
		PROPERTY_ENTRY_STRING("model", "RDOL,sbusfpga"), { }
	};
	struct ramdac_report *report = kunit_kzalloc(test, sizeof(*report), GFP_KERNEL);
	struct cgsix_fixture *cg6 = cgsix_power_up(test);

	KUNIT_ASSERT_NOT_NULL(test, report);
	cg6->sbusfpga = true;
	cg6->fhc = 0x64b509ff;
	cg6->fbc[1] = 0x229540;
	cgsix_start(cg6, node);
	board_fixture_expect_picture(&cg6->sb.fixture);
	board_fixture_expect_cursor(&cg6->sb.fixture, 100, 200);
	expect_engine_to_draw(cg6);
	KUNIT_EXPECT_EQ(test, ramdac_wait_vblank(cg6->sb.fixture.dac), 0);
	KUNIT_EXPECT_EQ(test, ramdac_selftest(cg6->sb.fixture.dac, report), -EOPNOTSUPP);
	sun_fixture_unplug(&cg6->sb);
}

static void hung_engine_hangs_nothing_else(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_start_usual(test);
	struct ramdac_board *board = &cg6->sb.sun->board;

	cg6->hung = true;
	board->console->fill(board, &(struct ramdac_rect){ 0, 0, 8, 8 }, 0);
	cg6->hung = false;
	expect_engine_to_draw(cg6);
	sun_fixture_unplug(&cg6->sb);
}

static void scribble(struct cgsix_fixture *cg6)
{
	struct rnd_state random;

	prandom_seed_state(&random, 66);
	prandom_bytes_state(&random, cg6->fbc, sizeof(cg6->fbc));
	prandom_bytes_state(&random, cg6->tec, sizeof(cg6->tec));
	prandom_bytes_state(&random, cg6->thc, sizeof(cg6->thc));
	cgsix_poke(cg6, 0x300000, 0x7ffff);
	cgsix_poke(cg6, 0x3018fc, 0);
	cgsix_poke(cg6, 0x301818, MISC_RESET | MISC_INTERRUPT | 0x44);
	for (unsigned int i = 0; i < 2000; i++)
		cgsix_poke(cg6, 0x200000 + 4 * below(&random, 4), prandom_u32_state(&random));
	ramdac_model_clear_log(cg6->sb.fixture.si.model);
}

static void all_comes_back_after_a_program_scribbled(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_start_usual(test);
	struct board_fixture *fixture = &cg6->sb.fixture;

	ramdac_registers_mapped(fixture->dac);
	scribble(cg6);
	ramdac_registers_unmapped(fixture->dac);
	/* The program left a color half written, which is not the driver's doing. */
	ramdac_model_clear_log(fixture->si.model);
	board_fixture_settle(fixture);

	KUNIT_EXPECT_EQ(test, misc(cg6), MISC_RUNNING);
	KUNIT_EXPECT_EQ(test, cg6->fhc, FHC_REVISION(11));
	for (unsigned int reg = THC_TIMING; reg < THC_MISC; reg++)
		KUNIT_EXPECT_EQ(test, cg6->thc[reg], reg * 0x10003);
	board_fixture_expect_picture(fixture);
	board_fixture_expect_cursor(fixture, 40, 50);
	expect_engine_to_draw(cg6);
	sun_fixture_unplug(&cg6->sb);
}

static void unreadable_timing_is_never_written(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_power_up(test);

	cg6->timing_floats = true;
	cgsix_start(cg6, small_node);
	ramdac_restore(cg6->sb.fixture.dac);
	KUNIT_EXPECT_EQ(test, cg6->timing_writes, 0);
	sun_fixture_unplug(&cg6->sb);
}

static void selftest_reads_the_top_byte_lane(struct kunit *test)
{
	struct ramdac_report *report = kunit_kzalloc(test, sizeof(*report), GFP_KERNEL);
	struct cgsix_fixture *cg6 = cgsix_start_usual(test);
	struct board_fixture *fixture = &cg6->sb.fixture;

	KUNIT_ASSERT_NOT_NULL(test, report);
	KUNIT_EXPECT_EQ_MSG(test, ramdac_selftest(fixture->dac, report), 0, "%s", report->text);
	KUNIT_EXPECT_NOT_NULL(test, strstr(report->text, "palette: ok"));
	board_fixture_settle(fixture);
	board_fixture_expect_picture(fixture);
	sun_fixture_unplug(&cg6->sb);
}

static struct kunit_case cgsix_cases[] = {
	KUNIT_CASE(picture_shows_in_the_top_byte_lane),
	KUNIT_CASE_PARAM(variant_is_named_and_configured, variant_gen_params),
	KUNIT_CASE(firmware_mode_may_pass_the_bt458s_grade),
	KUNIT_CASE(refused_timing_gives_way_to_the_nominal_one),
	KUNIT_CASE(cursor_shows_where_it_is_put),
	KUNIT_CASE(cursor_moves_in_one_write),
	KUNIT_CASE(vblanks_interrupt),
	KUNIT_CASE(interrupt_that_a_program_enabled_is_stopped),
	KUNIT_CASE(interrupts_leave_a_programs_blanking_alone),
	KUNIT_CASE(blanking_keeps_sync_until_power_off),
	KUNIT_CASE(unbind_leaves_video_on_and_the_rest_off),
	KUNIT_CASE(engine_fills_copies_and_expands),
	KUNIT_CASE(sbusfpga_draws_and_keeps_time),
	KUNIT_CASE(hung_engine_hangs_nothing_else),
	KUNIT_CASE(all_comes_back_after_a_program_scribbled),
	KUNIT_CASE(unreadable_timing_is_never_written),
	KUNIT_CASE(selftest_reads_the_top_byte_lane),
	{ }
};

static struct kunit_suite cgsix_suite = {
	.name = "ramdac-cgsix",
	.test_cases = cgsix_cases,
};

kunit_test_suite(cgsix_suite);
