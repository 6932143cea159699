// SPDX-License-Identifier: GPL-2.0-only
/* The Sun ioctls and mmap() offsets on a cgsix, from 64-bit and 32-bit programs. */

#include <linux/mman.h>
#include <linux/prandom.h>
#include <linux/uaccess.h>

#include "../../drivers/boards/sun/abi.h"
#include "../../drivers/boards/sun/sun.h"
#include "cgsix-stand-in.h"

/* Within reach of a 32-bit program. Nothing is mapped after this page. */
#define USER_PAGE	0x10000000

#define RED	0xc01020
#define BLUE	0x1020c0

/* A program's memory. The request comes last, in either layout. */
struct memory {
	u8 guns[3][256];
	u8 image[32][4];
	u8 mask[32][4];
	union {
		int video;
		struct fbcurpos point;
		struct fbgattr attributes;
		struct fbcmap map;
		struct fbcmap32 map32;
		struct fbcursor cursor;
		struct fbcursor32 cursor32;
	} request;
};

struct program {
	struct cgsix_stand_in *cg6;
	struct screen *screen;
	bool compat;
	struct memory __user *user;
	struct memory memory;
};

static const struct word_size {
	const char *name;
	bool compat;
} word_sizes[] = { { "64-bit", false }, { "32-bit", true } };

KUNIT_ARRAY_PARAM_DESC(word_size, word_sizes, name);

static struct program *start_program(struct kunit *test)
{
	struct program *program = test_alloc(test, sizeof(*program));
	const struct word_size *word_size = test->param_value;

	program->cg6 = to_cgsix(cgsix_power_up(test)->si);
	program->screen = screen_start(test);
	program->compat = word_size->compat;
	program->user = (void __user *)USER_PAGE;
	KUNIT_ASSERT_EQ(test, kunit_vm_mmap(test, NULL, USER_PAGE, PAGE_SIZE,
					    PROT_READ | PROT_WRITE,
					    MAP_ANONYMOUS | MAP_PRIVATE | MAP_FIXED, 0), USER_PAGE);
	return program;
}

static int call(struct program *program, unsigned int cmd)
{
	struct ramdac_board *board = ramdac_board(program->screen->dac);
	struct memory *memory = &program->memory;
	struct kunit *test = program->screen->test;
	int result;

	KUNIT_ASSERT_EQ(test, copy_to_user(program->user, memory, sizeof(*memory)), 0);
	result = board->legacy->ioctl(board, cmd, &program->user->request, program->compat);
	/* Only the color map may wait for a retrace. */
	if (_IOC_NR(cmd) == _IOC_NR(FBIOPUTCMAP_SPARC))
		screen_settle(program->screen);
	KUNIT_ASSERT_EQ(test, copy_from_user(memory, program->user, sizeof(*memory)), 0);
	return result;
}

static struct fbcmap make_map(struct program *program, int index, int count)
{
	u8 (__user *guns)[256] = program->user->guns;

	return (struct fbcmap){ index, count, guns[0], guns[1], guns[2] };
}

static struct fbcmap32 narrow_map(struct fbcmap map)
{
	return (struct fbcmap32){ map.index, map.count, (uintptr_t)map.red, (uintptr_t)map.green,
				  (uintptr_t)map.blue };
}

static int call_map(struct program *program, unsigned int number, struct fbcmap map)
{
	if (!program->compat) {
		program->memory.request.map = map;
		return call(program, _IOW('F', number, struct fbcmap));
	}
	program->memory.request.map32 = narrow_map(map);
	return call(program, _IOW('F', number, struct fbcmap32));
}

#define PUT_MAP	3
#define GET_MAP	4

static int call_cursor(struct program *program, bool set, struct fbcursor cursor)
{
	if (!program->compat) {
		struct fbcursor *request = &program->memory.request.cursor;

		/* Piece by piece, so that the padding stays as it is. */
		memcpy(request, &cursor, offsetofend(struct fbcursor, hot));
		request->cmap = cursor.cmap;
		request->size = cursor.size;
		request->image = cursor.image;
		request->mask = cursor.mask;
		return call(program, set ? FBIOSCURSOR : FBIOGCURSOR);
	}
	program->memory.request.cursor32 = (struct fbcursor32){
		cursor.set, cursor.enable, cursor.pos, cursor.hot, narrow_map(cursor.cmap),
		cursor.size, (uintptr_t)cursor.image, (uintptr_t)cursor.mask,
	};
	return call(program, set ? _IOW('F', 24, struct fbcursor32) :
				   _IOWR('F', 25, struct fbcursor32));
}

static void put_color(struct program *program, unsigned int i, u32 color)
{
	for (int gun = 0; gun < 3; gun++)
		program->memory.guns[gun][i] = color >> (16 - 8 * gun);
}

static u32 color_at(const struct program *program, unsigned int i)
{
	const u8 (*guns)[256] = program->memory.guns;

	return guns[0][i] << 16 | guns[1][i] << 8 | guns[2][i];
}

static unsigned int writes_for_palette(struct program *program, const char *what)
{
	struct kunit *test = program->screen->test;

	program->cg6->dac_writes = 0;
	KUNIT_EXPECT_EQ(test, call_map(program, PUT_MAP, make_map(program, 0, 256)), 0);
	for (unsigned int i = 0; i < 256; i++)
		KUNIT_ASSERT_EQ(test,
				ramdac_model_peek(program->cg6->si.model, RAMDAC_MODEL_ALL,
						  RAMDAC_MODEL_PALETTE, i),
				color_at(program, i));
	kunit_info(test, "%s: %u writes\n", what, program->cg6->dac_writes);
	return program->cg6->dac_writes;
}

static void palette_takes_the_fewest_writes(struct kunit *test)
{
	struct program *program = start_program(test);

	for (unsigned int i = 0; i < 256; i++)
		put_color(program, i, ~screen_color(program->screen, i));
	KUNIT_EXPECT_EQ(test, writes_for_palette(program, "256 new colors"), 1 + 256 * 3);
	KUNIT_EXPECT_EQ(test, writes_for_palette(program, "the same palette again"), 0);
	put_color(program, 77, RED);
	KUNIT_EXPECT_EQ(test, writes_for_palette(program, "one color changed, 256 sent"), 1 + 3);

	KUNIT_EXPECT_EQ(test, call_map(program, GET_MAP, make_map(program, 77, 1)), 0);
	KUNIT_EXPECT_EQ(test, color_at(program, 0), RED);
}

static void attributes_and_video(struct kunit *test)
{
	struct program *program = start_program(test);
	struct memory *memory = &program->memory;
	const struct fbtype type = { 12, 900, 1152, 8, 256, PAGE_ALIGN(1152 * 900) };

	KUNIT_EXPECT_EQ(test, call(program, FBIOGTYPE), 0);
	KUNIT_EXPECT_MEMEQ(test, &memory->request, &type, sizeof(type));
	KUNIT_EXPECT_EQ(test, call(program, FBIOGATTR), 0);
	KUNIT_EXPECT_EQ(test, memory->request.attributes.real_type, 12);
	KUNIT_EXPECT_MEMEQ(test, &memory->request.attributes.fbtype, &type, sizeof(type));

	for (int on = 0; on <= 1; on++) {
		memory->request.video = on;
		KUNIT_EXPECT_EQ(test, call(program, FBIOSVIDEO), 0);
		KUNIT_EXPECT_EQ(test, !!(program->cg6->thc[THC_MISC] & MISC_VIDEO), on);
		memory->request.video = -1;
		KUNIT_EXPECT_EQ(test, call(program, FBIOGVIDEO), 0);
		KUNIT_EXPECT_EQ(test, memory->request.video, on);
	}
}

/* 10 by 3 pixels, with its hot spot (2, 1) at (102, 51). */
static struct fbcursor small_cursor(struct program *program)
{
	put_color(program, 0, RED);
	put_color(program, 1, BLUE);
	/* Set bits beyond the size, and in the image where the mask is clear, must not show. */
	memset(program->memory.mask, 0xf3, sizeof(program->memory.mask));
	memset(program->memory.image, 0x9a, sizeof(program->memory.image));
	return (struct fbcursor){
		.set = FB_CUR_SETALL,
		.enable = 1,
		.pos = { 102, 51 },
		.hot = { 2, 1 },
		.cmap = make_map(program, 0, 2),
		.size = { 10, 3 },
		.image = (char __user *)program->user->image,
		.mask = (char __user *)program->user->mask,
	};
}

static void expect_small_cursor(struct program *program, int left, int top)
{
	static const char row[] = "brrb..brbr..";
	struct screen *screen = program->screen;

	for (int y = max(top - 1, 0); y <= top + 3; y++) {
		for (int x = max(left, 0); x < left + 12; x++) {
			char shown = y >= top && y < top + 3 ? row[x - left] : '.';
			u32 under = screen_color(screen, screen->si->vram[y * 1152 + x]);

			KUNIT_ASSERT_EQ_MSG(screen->test, screen_pixel(screen, x, y),
					    shown == 'r' ? RED : shown == 'b' ? BLUE : under,
					    "at (%d, %d)", x, y);
		}
	}
}

static void cursor_is_set_moved_and_hidden(struct kunit *test)
{
	struct program *program = start_program(test);
	struct fbcurpos *point = &program->memory.request.point;

	screen_draw(program->screen, program->screen->height);
	KUNIT_EXPECT_EQ(test, call(program, FBIOGCURMAX), 0);
	KUNIT_EXPECT_TRUE(test, point->x == 32 && point->y == 32);
	KUNIT_EXPECT_EQ(test, call_cursor(program, true, small_cursor(program)), 0);
	expect_small_cursor(program, 100, 50);

	*point = (struct fbcurpos){ -1, 0 };
	KUNIT_EXPECT_EQ(test, call(program, FBIOSCURPOS), 0);
	expect_small_cursor(program, -3, -1);
	*point = (struct fbcurpos){ 5, 5 };
	KUNIT_EXPECT_EQ(test, call(program, FBIOGCURPOS), 0);
	KUNIT_EXPECT_TRUE(test, point->x == 0xffff && point->y == 0);

	KUNIT_EXPECT_EQ(test, call_cursor(program, true, (struct fbcursor){ .set = 1 }), 0);
	KUNIT_EXPECT_EQ(test, program->cg6->thc[THC_CURSOR], CURSOR_HIDDEN);
	screen_expect(program->screen);
}

/* All of the program's memory is compared, so that no stray byte can come out. */
static void cursor_reads_back_exactly(struct kunit *test)
{
	struct program *program = start_program(test);
	struct fbcursor cursor = small_cursor(program);
	struct memory *expected = test_alloc(test, sizeof(*expected));

	KUNIT_ASSERT_EQ(test, call_cursor(program, true, cursor), 0);
	memcpy(expected->guns, program->memory.guns, sizeof(expected->guns));
	memcpy(expected->image, program->memory.image, 3 * 4);
	memcpy(expected->mask, program->memory.mask, 3 * 4);
	memcpy(&expected->request, &program->memory.request, sizeof(expected->request));

	memset(&program->memory, 0, sizeof(program->memory));
	cursor = (struct fbcursor){
		.cmap = cursor.cmap, .image = cursor.image, .mask = cursor.mask,
	};
	KUNIT_EXPECT_EQ(test, call_cursor(program, false, cursor), 0);
	KUNIT_EXPECT_MEMEQ(test, &program->memory, expected, sizeof(*expected));
}

/* Xorg hides our cursor, shows its own through the registers, and asks us only for colors. */
static void xorg_gets_colors_for_its_own_cursor(struct kunit *test)
{
	struct program *program = start_program(test);
	struct fbcursor cursor = small_cursor(program);
	struct cgsix_stand_in *cg6 = program->cg6;

	ramdac_registers_mapped(program->screen->dac);
	put_color(program, 0, 0);
	put_color(program, 1, 0);
	cursor.enable = 0;
	KUNIT_EXPECT_EQ(test, call_cursor(program, true, cursor), 0);

	for (unsigned int y = 0; y < 32; y++) {
		cgsix_poke(cg6, 0x301900 + 4 * y, y < 3 ? 0xf3c00000 : 0);
		cgsix_poke(cg6, 0x301980 + 4 * y, y < 3 ? 0x92800000 : 0);
	}
	cgsix_poke(cg6, 0x3018fc, 300 << 16 | 400);
	/* Nothing is left over from the first call to hide it again. */
	screen_settle(program->screen);
	cursor = small_cursor(program);
	cursor.set = FB_CUR_SETCMAP;
	KUNIT_EXPECT_EQ(test, call_cursor(program, true, cursor), 0);
	expect_small_cursor(program, 300, 400);

	ramdac_registers_unmapped(program->screen->dac);
	KUNIT_EXPECT_EQ(test, cg6->thc[THC_CURSOR], CURSOR_HIDDEN);
}

/* Spoils one thing in a good request, and returns the error that this deserves. */
static int spoil(struct program *program, struct fbcursor *cursor, u32 choice)
{
	static const int bad[] = { -1, 257, 65536, INT_MAX, INT_MIN };
	void __user *cliff = (void __user *)program->user + PAGE_SIZE - 1;
	u32 which = choice / 8;

	switch (choice % 8) {
	case 0:
		cursor->cmap.index = bad[which % ARRAY_SIZE(bad)];
		return -EINVAL;
	case 1:
		cursor->cmap.count = bad[which % ARRAY_SIZE(bad)];
		return -EINVAL;
	case 2:
		cursor->cmap.index = 255;
		return -EINVAL;
	case 3:
		cursor->cmap.blue = which % 2 ? cliff : NULL;
		return -EFAULT;
	case 4:
		cursor->size.x = 33 + which % 65503;
		return -EINVAL;
	case 5:
		cursor->size.y = 33 + which % 65503;
		return -EINVAL;
	case 6:
		cursor->image = which % 2 ? cliff : NULL;
		return -EFAULT;
	default:
		cursor->mask = which % 2 ? cliff : NULL;
		return -EFAULT;
	}
}

static void refusals_change_nothing(struct kunit *test)
{
	struct program *program = start_program(test);
	struct fbcursor good = small_cursor(program);
	struct rnd_state random;

	KUNIT_ASSERT_EQ(test, call_cursor(program, true, good), 0);
	screen_writes(program->screen);
	prandom_seed_state(&random, 24);
	for (unsigned int i = 0; i < 400; i++) {
		u32 choice = prandom_u32_state(&random);
		struct fbcursor cursor = good;
		int error = spoil(program, &cursor, choice);

		prandom_bytes_state(&random, &program->memory, offsetof(struct memory, request));
		cursor.pos.x = choice;
		KUNIT_ASSERT_EQ(test, call_cursor(program, true, cursor), error);
		if (choice % 8 > 3)
			continue;
		KUNIT_ASSERT_EQ(test, call_cursor(program, false, cursor), error);
		KUNIT_ASSERT_EQ(test, call_map(program, PUT_MAP, cursor.cmap), error);
		KUNIT_ASSERT_EQ(test, call_map(program, GET_MAP, cursor.cmap), error);
	}
	KUNIT_EXPECT_EQ(test, screen_writes(program->screen), 0);

	/* This shows the cursor again from the driver's record of it. */
	KUNIT_EXPECT_EQ(test, call_cursor(program, true, (struct fbcursor){ }), 0);
	expect_small_cursor(program, 100, 50);
}

/* Returns the slot offset that a page of a mapping reaches, or -1 for a hole. */
static long reached(struct sun_board *sun, u32 offset, u32 size, u32 at, bool *registers)
{
	for (unsigned int i = 0; i < sun->kind->nr_regions; i++) {
		const struct sun_region *region = &sun->kind->regions[i];
		struct sun_window window;

		if (!ramdac_sun_find_window(sun, region, PFN_DOWN(offset), PFN_UP(size), &window) ||
		    PFN_DOWN(at) - window.skip >= window.pages)
			continue;
		*registers = region->registers;
		return window.offset + at - window.skip * PAGE_SIZE;
	}
	return -1;
}

static void mappings_reach_what_they_name(struct kunit *test)
{
	const u32 xorg = 0x16000 + 1152 * 900;
	const struct {
		u32 offset, size, at;
		long slot;
		bool registers;
	} pages[] = {
		{ 0x70000000, xorg, 0x00000, 0x700000, true },
		{ 0x70000000, xorg, 0x01000, 0x701000, true },
		{ 0x70000000, xorg, 0x02000, 0x200000, true },
		{ 0x70000000, xorg, 0x03000, -1 },
		{ 0x70000000, xorg, 0x04000, 0x300000, true },
		{ 0x70000000, xorg, 0x05000, 0x301000, true },
		{ 0x70000000, xorg, 0x06000, 0x000000 },
		{ 0x70000000, xorg, 0x15000, 0x00f000 },
		{ 0x70000000, xorg, 0x16000, 0x800000 },
		{ 0x70000000, xorg, 0x113000, 0x8fd000 },
		{ 0x70000000, 0x2000, 0x2000, -1 },
		{ 0x70016000, SZ_8M, 0xfe000, -1 },
		{ 0x70017000, 0x1000, 0, 0x801000 },
		{ 0x80000000, SZ_1M, 0x3f000, 0x27f000, true },
		/* The clock chip lies next in the slot. */
		{ 0x80000000, SZ_1M, 0x40000, -1 },
		{ 0x80001000, 0x1000, 0, -1 },
		{ 0x04000000, 0x1000, 0, -1 },
	};
	struct sun_board *sun;

	if (PAGE_SIZE != SZ_4K)
		kunit_skip(test, "the table is for pages of 4 KiB");
	cgsix_power_up(test);
	sun = to_sun(ramdac_board(screen_start(test)->dac));
	for (size_t i = 0; i < ARRAY_SIZE(pages); i++) {
		bool registers = false;

		KUNIT_EXPECT_EQ_MSG(test, reached(sun, pages[i].offset, pages[i].size,
						  pages[i].at, &registers),
				    pages[i].slot, "row %zu", i);
		KUNIT_EXPECT_EQ_MSG(test, registers, pages[i].registers, "row %zu", i);
	}
}

static struct kunit_case sun_ioctl_cases[] = {
	KUNIT_CASE_PARAM(palette_takes_the_fewest_writes, word_size_gen_params),
	KUNIT_CASE_PARAM(attributes_and_video, word_size_gen_params),
	KUNIT_CASE_PARAM(cursor_is_set_moved_and_hidden, word_size_gen_params),
	KUNIT_CASE_PARAM(cursor_reads_back_exactly, word_size_gen_params),
	KUNIT_CASE_PARAM(xorg_gets_colors_for_its_own_cursor, word_size_gen_params),
	KUNIT_CASE_PARAM(refusals_change_nothing, word_size_gen_params),
	KUNIT_CASE(mappings_reach_what_they_name),
	{ }
};

static struct kunit_suite sun_ioctl_suite = {
	.name = "ramdac-cgsix-ioctl",
	.test_cases = sun_ioctl_cases,
};

kunit_test_suite(sun_ioctl_suite);
