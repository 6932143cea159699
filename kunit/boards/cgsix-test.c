// SPDX-License-Identifier: GPL-2.0-only
/* The cgsix driver against a stand-in. */

#include <linux/prandom.h>

#include <ramdac/engine.h>

#include "cgsix-stand-in.h"

#define WIDTH	1152
#define HEIGHT	900
#define FRAME_SIZE	PAGE_ALIGN(WIDTH * HEIGHT)

SCREEN_SUITES(cgsix, "ramdac-cgsix-fbdev", "ramdac-cgsix-drm");

static const struct property_entry double_node[] = { PROPERTY_ENTRY_U32("dblbuf", 1), { } };
static const struct property_entry sbusfpga_node[] = {
	PROPERTY_ENTRY_STRING("model", "RDOL,sbusfpga"), { }
};

static const struct property_entry fast_node[] = {
	PROPERTY_ENTRY_U32("pixfreq", 216000000), PROPERTY_ENTRY_U32("width", 1600),
	PROPERTY_ENTRY_U32("height", 1280), PROPERTY_ENTRY_U32("hfporch", 24),
	PROPERTY_ENTRY_U32("hsync", 216), PROPERTY_ENTRY_U32("hbporch", 280),
	PROPERTY_ENTRY_U32("vfporch", 2), PROPERTY_ENTRY_U32("vsync", 8),
	PROPERTY_ENTRY_U32("vbporch", 50), { }
};

static const struct property_entry kilohertz_node[] = {
	PROPERTY_ENTRY_U32("pixfreq", 94500), PROPERTY_ENTRY_U32("hfporch", 40),
	PROPERTY_ENTRY_U32("hsync", 128), PROPERTY_ENTRY_U32("hbporch", 208),
	PROPERTY_ENTRY_U32("vfporch", 2), PROPERTY_ENTRY_U32("vsync", 4),
	PROPERTY_ENTRY_U32("vbporch", 31), { }
};

static struct screen *start(struct kunit *test)
{
	cgsix_power_up(test);
	return screen_start(test);
}

static u32 misc(struct screen *screen)
{
	return to_cgsix(screen->si)->thc[THC_MISC] & ~MISC_PENDING;
}

static const struct variant {
	const char *id;
	u32 revision;
	const struct property_entry *node;
	u32 size;
	u32 settings;
} variants[] = {
	{ "GX 68020", 1, NULL, FRAME_SIZE, 0x10bbb },
	{ "GX+ 68020", 4, double_node, 4 * FRAME_SIZE, 0x00bbb },
	{ "GX sparc", 5, NULL, FRAME_SIZE, 0x00800 },
	{ "TGX sparc", 11, NULL, FRAME_SIZE, 0x00800 },
	{ "TGX+ sparc", 11, double_node, 4 * FRAME_SIZE, 0x00800 },
};

KUNIT_ARRAY_PARAM_DESC(variant, variants, id);

static void variant_is_named_and_configured(struct kunit *test)
{
	const struct variant *variant = test->param_value;
	struct screen *screen = cgsix_power_up(test);
	struct cgsix_stand_in *cg6 = to_cgsix(screen->si);
	const struct fb_fix_screeninfo *fix;

	cg6->fhc = FHC_REVISION(variant->revision);
	screen->node.properties = variant->node;
	fix = &screen_start(test)->info->fix;
	KUNIT_EXPECT_STREQ(test, fix->id, variant->id);
	KUNIT_EXPECT_EQ(test, fix->accel, 12);
	KUNIT_EXPECT_EQ(test, fix->smem_start, cg6->si.start);
	KUNIT_EXPECT_EQ(test, ramdac_board(screen->dac)->vram_size, variant->size);
	KUNIT_EXPECT_EQ(test, cg6->fhc & 0xfffff, variant->settings);
	KUNIT_EXPECT_EQ(test, cg6->timing_writes, 0);
}

/* Only a Bt467 runs this fast. */
static void firmware_mode_may_pass_the_bt458s_grade(struct kunit *test)
{
	struct screen *screen = cgsix_power_up(test);
	const struct videomode *vm;

	screen->node.properties = fast_node;
	to_cgsix(screen->si)->pitch = 1600;
	screen_shows_a_picture(test);
	vm = &ramdac_board(screen->dac)->modes->timing;
	KUNIT_EXPECT_EQ(test, vm->pixelclock, 216000000);
	KUNIT_EXPECT_EQ(test, ramdac_htotal(vm), 2120);
	KUNIT_EXPECT_EQ(test, ramdac_vtotal(vm), 1340);
}

static void refused_timing_gives_way_to_the_nominal_one(struct kunit *test)
{
	struct screen *screen = cgsix_power_up(test);

	screen->node.properties = kilohertz_node;
	screen_shows_a_picture(test);
	KUNIT_EXPECT_EQ(test, ramdac_board(screen->dac)->modes->timing.pixelclock, 1528 * 937 * 66);
}

static void cursor_moves_in_one_write(struct kunit *test)
{
	struct screen *screen = start(test);

	screen_put_pointer(screen, 100, 200);
	screen_writes(screen);
	KUNIT_ASSERT_EQ(test, ramdac_set_cursor(screen->dac, 300, 400, true), 0);
	KUNIT_EXPECT_EQ(test, screen_writes(screen), 1);
	KUNIT_EXPECT_EQ(test, to_cgsix(screen->si)->thc[THC_CURSOR], 300 << 16 | 400);
}

static void interrupt_that_a_program_enabled_is_stopped(struct kunit *test)
{
	struct screen *screen = start(test);

	cgsix_poke(to_cgsix(screen->si), 0x301818, MISC_RUNNING | MISC_INTERRUPT);
	stand_in_retrace(screen->si);
	KUNIT_EXPECT_EQ(test, misc(screen), MISC_RUNNING);
}

/* Xorg blanks by clearing the sync bit through its mapping. */
static void interrupts_leave_a_programs_blanking_alone(struct kunit *test)
{
	struct screen *screen = start(test);

	cgsix_poke(to_cgsix(screen->si), 0x301818, MISC_RUNNING & ~MISC_SYNC);
	screen_counts_vblanks(test);
	KUNIT_EXPECT_EQ(test, misc(screen), MISC_RUNNING & ~MISC_SYNC);
}

static void console_draws_with_the_engine(struct kunit *test)
{
	struct screen *screen = start(test);
	struct fb_info *info = screen->info;

	KUNIT_EXPECT_EQ(test, info->var.accel_flags, FB_ACCELF_TEXT);
	info->fbops->fb_fillrect(info, &(struct fb_fillrect){ 100, 200, 10, 20, 3, ROP_COPY });
	KUNIT_EXPECT_EQ(test, to_cgsix(screen->si)->corners[0][0], 100);

	/* The CPU does this one, and the stand-in complains if the engine is still busy. */
	info->fbops->fb_fillrect(info, &(struct fb_fillrect){ 100, 200, 1, 1, 1, ROP_XOR });
	KUNIT_EXPECT_EQ(test, screen_pixel(screen, 100, 200), screen_color(screen, 3 ^ 1));
}

static u32 below(struct rnd_state *random, u32 limit)
{
	return prandom_u32_state(random) % limit;
}

/* Does one random operation, both with the engine and to @expected. */
static void draw_one(struct ramdac_board *board, struct rnd_state *random, u8 (*expected)[WIDTH],
		     unsigned int kind)
{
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

static void expect_engine_to_draw(struct screen *screen)
{
	struct ramdac_board *board = ramdac_board(screen->dac);
	struct kunit *test = screen->test;
	u8 *vram = screen->si->vram;
	void *expected = test_alloc(test, WIDTH * HEIGHT);
	struct rnd_state random;

	prandom_seed_state(&random, 6);
	prandom_bytes_state(&random, vram, WIDTH * HEIGHT);
	memcpy(expected, vram, WIDTH * HEIGHT);
	for (unsigned int i = 0; i < 300; i++)
		draw_one(board, &random, expected, below(&random, 3));
	draw_one(board, &random, expected, 0);

	board->console->sync(board);
	KUNIT_EXPECT_EQ(test, iosys_map_rd(&board->vram, 0, u8), *(u8 *)expected);
	KUNIT_EXPECT_EQ(test, memcmp(vram, expected, WIDTH * HEIGHT), 0);
}

static void engine_fills_copies_and_expands(struct kunit *test)
{
	expect_engine_to_draw(start(test));
}

static void sbusfpga_draws_and_keeps_time(struct kunit *test)
{
	struct ramdac_report *report = test_alloc(test, sizeof(*report));
	struct screen *screen = cgsix_power_up(test);
	struct cgsix_stand_in *cg6 = to_cgsix(screen->si);

	cg6->sbusfpga = true;
	cg6->fhc = 0x64b509ff;
	cg6->fbc[1] = 0x229540;
	screen->node.properties = sbusfpga_node;
	screen_shows_the_pointer(test);
	expect_engine_to_draw(screen);
	KUNIT_EXPECT_EQ(test, ramdac_wait_vblank(screen->dac), 0);
	KUNIT_EXPECT_EQ(test, ramdac_selftest(screen->dac, report), -EOPNOTSUPP);
}

static void hung_engine_hangs_nothing_else(struct kunit *test)
{
	struct screen *screen = start(test);

	screen->info->fbops->fb_sync(screen->info);
	to_cgsix(screen->si)->hung = true;
	screen->info->fbops->fb_fillrect(screen->info, &(struct fb_fillrect){ 0, 0, 8, 8 });
	to_cgsix(screen->si)->hung = false;
	expect_engine_to_draw(screen);
}

static void scribble(struct cgsix_stand_in *cg6)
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
	ramdac_model_clear_log(cg6->si.model);
}

static void all_comes_back_after_a_program_scribbled(struct kunit *test)
{
	struct screen *screen = start(test);
	struct cgsix_stand_in *cg6 = to_cgsix(screen->si);

	ramdac_registers_mapped(screen->dac);
	screen_run_beam(screen, false);
	scribble(cg6);
	ramdac_registers_unmapped(screen->dac);
	/* The program left a color half written, which is not the driver's doing. */
	ramdac_model_clear_log(cg6->si.model);
	screen_run_beam(screen, true);
	screen_expect_picture(screen);

	KUNIT_EXPECT_EQ(test, misc(screen), MISC_RUNNING);
	KUNIT_EXPECT_EQ(test, cg6->fhc, FHC_REVISION(11));
	for (unsigned int reg = THC_TIMING; reg < THC_MISC; reg++)
		KUNIT_EXPECT_EQ(test, cg6->thc[reg], reg * 0x10003);
	screen_put_pointer(screen, 40, 10);
	screen_expect(screen);
	expect_engine_to_draw(screen);
}

static void unreadable_timing_is_never_written(struct kunit *test)
{
	struct cgsix_stand_in *cg6 = to_cgsix(cgsix_power_up(test)->si);

	cg6->timing_floats = true;
	ramdac_restore(screen_start(test)->dac);
	KUNIT_EXPECT_EQ(test, cg6->timing_writes, 0);
}

static void selftest_reads_the_top_byte_lane(struct kunit *test)
{
	struct ramdac_report *report = test_alloc(test, sizeof(*report));
	struct screen *screen = start(test);

	screen_draw(screen, screen->height);
	KUNIT_EXPECT_EQ_MSG(test, ramdac_selftest(screen->dac, report), 0, "%s", report->text);
	KUNIT_EXPECT_NOT_NULL(test, strstr(report->text, "palette: ok"));
	screen_expect(screen);
}

static struct kunit_case cgsix_cases[] = {
	KUNIT_CASE_PARAM(variant_is_named_and_configured, variant_gen_params),
	KUNIT_CASE(firmware_mode_may_pass_the_bt458s_grade),
	KUNIT_CASE(refused_timing_gives_way_to_the_nominal_one),
	KUNIT_CASE(cursor_moves_in_one_write),
	KUNIT_CASE(interrupt_that_a_program_enabled_is_stopped),
	KUNIT_CASE(interrupts_leave_a_programs_blanking_alone),
	KUNIT_CASE(console_draws_with_the_engine),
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
