// SPDX-License-Identifier: GPL-2.0-only
/*
 * No frame ever shows a false color. The board's VRAM and palette are watched write by write,
 * while a client draws at random and the palette follows.
 */
#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/prandom.h>

#include "../../drivers/picture/picture.h"
#include "../emu-board.h"

#define WIDTH		128
#define HEIGHT		96
#define PIXELS		(WIDTH * HEIGHT)
#define STEPS		40
/* The widest step of the coarse cube, from 0 to 102 or from 153 to 255. */
#define TOLERANCE	102

struct design {
	const char *name;
	bool two_frames;
	bool borrowing_cursor;
	u64 seed;
};

static const struct design designs[] = {
	{ "one frame", false, false, 1 },
	{ "two frames", true, false, 2 },
	{ "one frame, and a cursor that borrows entries", false, true, 3 },
};

KUNIT_ARRAY_PARAM_DESC(design, designs, name);

static struct watch {
	struct ramdac_emu *emu;
	struct ramdac_picture *picture;
	struct ramdac_board_ops ops;
	const struct ramdac_board_ops *real;
	struct rnd_state random;

	/* What the client has drawn: the picture, and the one that it is replacing. */
	__le32 new[PIXELS];
	__le32 old[PIXELS];

	/* What the board holds. */
	spinlock_t lock;	/* covers the rest */
	bool armed;
	u8 vram[2 * PIXELS];
	u32 palette[RAMDAC_PALETTE_SIZE];
	u32 base;
	u32 cursor[RAMDAC_CURSOR_SLOTS];
	unsigned int changed_entries;
	unsigned int false_pixels;
	unsigned int false_cursors;
} *watch;

static bool is_near(u32 shown, __le32 wanted)
{
	for (unsigned int shift = 0; shift < 24; shift += 8)
		if (abs((int)(shown >> shift & 0xff) - (int)(le32_to_cpu(wanted) >> shift & 0xff)) >
		    TOLERANCE)
			return false;
	return true;
}

static void check_bytes(u32 first, u32 end)
{
	for (u32 at = max(first, watch->base); at < min(end, watch->base + PIXELS); at++) {
		u32 shown = watch->palette[watch->vram[at]], pixel = at - watch->base;

		watch->false_pixels += watch->armed && !is_near(shown, watch->new[pixel]) &&
				       !is_near(shown, watch->old[pixel]);
	}
}

static void watch_vram(struct ramdac_board *board, u32 offset, const u32 *words, u32 count)
{
	watch->real->write_vram(board, offset, words, count);
	guard(spinlock_irqsave)(&watch->lock);

	memcpy(watch->vram + offset, words, 4 * count);
	check_bytes(offset, offset + 4 * count);
}

/* This is stricter than it need be: an entry may not change at all while a pixel has it. */
static void watch_color(struct ramdac_board *board, unsigned int entry, u32 color)
{
	watch->real->set_color(board, entry, color);
	guard(spinlock_irqsave)(&watch->lock);

	if (watch->armed && watch->palette[entry] != color) {
		watch->changed_entries++;
		watch->false_pixels += !!memchr(watch->vram + watch->base, entry, PIXELS);
		watch->false_cursors += board->cursor.from_palette &&
					(watch->cursor[2] == entry || watch->cursor[3] == entry);
	}
	watch->palette[entry] = color;
}

static void watch_cursor(struct ramdac_board *board, unsigned int slot, u32 entry)
{
	watch->real->color_cursor(board, slot, entry);
	guard(spinlock_irqsave)(&watch->lock);

	watch->cursor[slot] = entry;
}

static void watch_scanout(struct ramdac_board *board, const struct ramdac_scanout *scanout)
{
	watch->real->set_scanout(board, scanout);
	guard(spinlock_irqsave)(&watch->lock);

	watch->base = scanout->base;
	check_bytes(0, 2 * PIXELS);
}

static bool begin_reading(void *data, struct ramdac_source *source)
{
	*source = (struct ramdac_source){ (const u8 *)watch->new, 4 * WIDTH, WIDTH };
	return true;
}

static const struct ramdac_picture_reader reader = { begin_reading };

static u32 below(u32 limit)
{
	return prandom_u32_state(&watch->random) % limit;
}

/* Flat, or shaded around one color, so that each picture needs a palette of its own. */
static void paint(const struct ramdac_box *box)
{
	u32 color = below(0x1000000) & 0xbfbfbf, shading = below(3) ? 0x3f3f3f : 0;

	for (int y = box->y1; y < box->y2; y++)
		for (int x = box->x1; x < box->x2; x++)
			watch->new[y * WIDTH + x] =
				cpu_to_le32(color + ((x << 15 | y << 7 | (x + y) / 4) & shading));
}

static void draw(bool whole)
{
	struct ramdac *dac = ramdac_emu_dac(watch->emu);
	struct ramdac_box box = { 0, 0, WIDTH, HEIGHT };
	struct ramdac_source source;
	struct ramdac_view view;

	if (!whole) {
		box.x1 = below(WIDTH);
		box.y1 = below(HEIGHT);
		box.x2 = box.x1 + 1 + below(WIDTH - box.x1);
		box.y2 = box.y1 + 1 + below(HEIGHT - box.y1);
	}

	scoped_guard(ramdac_picture, watch->picture) {
		scoped_guard(spinlock_irqsave, &watch->lock)
			paint(&box);
		begin_reading(NULL, &source);
		if (whole || below(2))
			ramdac_picture_draw_all(watch->picture, &source);
		else
			ramdac_picture_draw(watch->picture, &source, &box);
		view = ramdac_picture_view(watch->picture);
		ramdac_set_view(dac, &view);
	}
	ramdac_sync(dac);

	scoped_guard(spinlock_irqsave, &watch->lock)
		memcpy(watch->old, watch->new, sizeof(watch->old));
	scoped_guard(ramdac_picture, watch->picture)
		ramdac_picture_expect_flips(watch->picture, true);
}

static void plug_board(struct kunit *test, const struct design *design)
{
	struct ramdac_board *board;
	char settings[200];

	snprintf(settings, sizeof(settings),
		 "real-time frontend=none mode0=25175000,128/528/96/48,96/394/2/33 vram_size=64k vram_port=1 board_palette=1 overlay_bits=0 cursor=1 cursor_colors=%s",
		 design->borrowing_cursor ? "palette" : "board");
	watch->emu = emu_create(test, "bt458", settings);
	board = ramdac_emu_board(watch->emu);
	/* The setting takes only whole pages, which may have room for more. */
	board->vram_size = (1 + design->two_frames) * PIXELS;
	watch->real = board->ops;
	watch->ops = *board->ops;
	watch->ops.write_vram = watch_vram;
	watch->ops.set_color = watch_color;
	watch->ops.color_cursor = watch_cursor;
	watch->ops.set_scanout = watch_scanout;
	board->ops = &watch->ops;
	KUNIT_ASSERT_EQ(test, ramdac_emu_plug(watch->emu), 0);
}

KUNIT_DEFINE_ACTION_WRAPPER(detach_picture, ramdac_picture_detach, struct ramdac_picture *);

static void start_picture(struct kunit *test, const struct design *design)
{
	const struct ramdac_pixel_format *format = &ramdac_pixel_formats[RAMDAC_PIXEL_XRGB8888];
	static const struct ramdac_rgb cursor_colors[] = { { 51, 51, 204 }, { 204, 204, 51 } };
	const struct ramdac_box all = { 0, 0, WIDTH, HEIGHT };
	struct ramdac *dac = ramdac_emu_dac(watch->emu);
	const struct videomode *timing = &ramdac_board(dac)->modes[0].timing;
	struct ramdac_conversion conversion;
	struct ramdac_place place;

	KUNIT_ASSERT_EQ(test, ramdac_find_conversion(dac, timing, format, &conversion), 0);
	KUNIT_ASSERT_EQ(test, ramdac_find_place(dac, &conversion.setup, &all, &all, 1, &place), 0);
	KUNIT_ASSERT_EQ(test, !!place.second_line, design->two_frames);
	KUNIT_ASSERT_EQ(test, ramdac_picture_attach(ramdac_picture(dac), &reader, NULL), 0);
	watch->picture = ramdac_picture(dac);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, detach_picture, watch->picture), 0);

	scoped_guard(ramdac_picture, watch->picture) {
		ramdac_picture_arrange(watch->picture, &conversion, &place);
		ramdac_picture_load_palette(watch->picture);
	}
	ramdac_set_colors(dac, RAMDAC_RAM_CURSOR_COLORS, 2, 2, cursor_colors);
	KUNIT_ASSERT_EQ(test, ramdac_set_mode(dac, &conversion.setup, &place.view), 0);
	draw(true);
}

static void shows_no_false_color(struct kunit *test)
{
	const struct design *design = test->param_value;

	watch = test_alloc(test, sizeof(*watch));
	spin_lock_init(&watch->lock);
	prandom_seed_state(&watch->random, design->seed);
	plug_board(test, design);
	start_picture(test, design);
	scoped_guard(spinlock_irqsave, &watch->lock)
		watch->armed = true;

	/* The pauses are such that the client breaks in at each stage of an improvement. */
	for (unsigned int step = 0; step < STEPS; step++) {
		msleep(below(4) ? 380 + below(300) : below(100));
		if (step % 10 == 9) {
			ramdac_picture_keep_fixed(watch->picture, true);
			ramdac_picture_keep_fixed(watch->picture, false);
		}
		draw(!below(3));
	}

	KUNIT_EXPECT_GT(test, watch->changed_entries, 1000);
	KUNIT_EXPECT_EQ(test, watch->false_pixels, 0);
	KUNIT_EXPECT_EQ(test, watch->false_cursors, 0);
}

static struct kunit_case false_color_cases[] = {
	KUNIT_CASE_PARAM_ATTR(shows_no_false_color, design_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	{}
};

static struct kunit_suite false_color_suite = {
	.name = "ramdac-picture-false-color",
	.test_cases = false_color_cases,
};

kunit_test_suite(false_color_suite);
