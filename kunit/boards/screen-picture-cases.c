// SPDX-License-Identifier: GPL-2.0-only
/* What every board must show. */

#include <linux/console.h>

#include "screen.h"

/* Programs map VRAM by the address and size that the driver gives. */
static void expect_vram_at_its_address(struct screen *screen)
{
	struct ramdac_board *board = ramdac_board(screen->dac);
	const struct stand_in *si = screen->si;
	u64 offset = board->vram_phys - si->start - si->board->vram_offset;
	u32 last = board->vram_size - 1;
	u8 value;

	if (iosys_map_is_null(&board->vram)) {
		KUNIT_EXPECT_EQ(screen->test, board->vram_phys, 0);
		return;
	}
	KUNIT_ASSERT_TRUE(screen->test, offset < si->board->vram_size &&
			  last < si->board->vram_size - offset);
	value = ~si->vram[offset + last];
	iosys_map_wr(&board->vram, last, u8, value);
	KUNIT_EXPECT_EQ(screen->test, si->vram[offset + last], value);
}

void screen_shows_a_picture(struct kunit *test)
{
	struct screen *screen = screen_start(test);

	screen_expect_picture(screen);
	expect_vram_at_its_address(screen);
}

void screen_shows_each_mode_and_depth(struct kunit *test)
{
	struct screen *screen = screen_start(test);
	const struct ramdac_board *board = ramdac_board(screen->dac);

	for (unsigned int i = board->nr_modes; i--;) {
		KUNIT_ASSERT_EQ(test, screen_set_listed_mode(screen, i), 0);
		KUNIT_EXPECT_EQ(test, screen->width, board->modes[i].timing.hactive);
		screen_expect_picture(screen);
	}
	for (const u8 *depth = screen->board->depths; *depth; depth++) {
		screen_set_depth(screen, *depth);
		screen_expect_picture(screen);
		screen_set_depth(screen, 8);
		screen_expect_picture(screen);
	}
}

void screen_shows_frames(struct kunit *test)
{
	struct screen *screen = screen_start(test);

	for (u32 variant = 0; variant < 2; variant++) {
		screen_kms_show_frame(screen, variant);
		screen_expect(screen);
	}
}

/* In the picture's first line, a pixel's index is its column. */
void screen_follows_the_palette(struct kunit *test)
{
	struct screen *screen = screen_start(test);
	u32 bits = screen->color_bits;
	struct ramdac_controls controls;

	screen_expect_picture(screen);
	screen_put_color(screen, 201, 0xc08040);
	for (unsigned int x = 0; x < 250; x++)
		KUNIT_ASSERT_EQ_MSG(test, screen_pixel(screen, x, 0) & bits,
				    (x == 201 ? 0xc08040 : screen_color(screen, x)) & bits,
				    "in column %u", x);

	ramdac_get_controls(screen->dac, &controls);
	controls.read_mask = 0x0f;
	KUNIT_ASSERT_EQ(test, ramdac_set_controls(screen->dac, &controls), 0);
	screen_settle(screen);
	KUNIT_EXPECT_EQ(test, screen_pixel(screen, 201, 0) & bits,
			screen_color(screen, 201 & 0x0f) & bits);
}

static void fill(struct screen *screen, struct fb_fillrect rect)
{
	for (u32 y = 0; y < rect.height; y++)
		memset32(screen_row(screen, rect.dy + y) + rect.dx,
			 screen_color(screen, rect.color), rect.width);
	screen->info->fbops->fb_fillrect(screen->info, &rect);
}

static void copy(struct screen *screen, struct fb_copyarea area)
{
	for (u32 i = 0; i < area.height; i++) {
		u32 y = area.dy > area.sy ? area.height - 1 - i : i;

		memmove(screen_row(screen, area.dy + y) + area.dx,
			screen_row(screen, area.sy + y) + area.sx, area.width * sizeof(u32));
	}
	screen->info->fbops->fb_copyarea(screen->info, &area);
}

/* Works out what a bitmap gives, under a mask or without one. */
static void paint_bitmap(struct screen *screen, const struct fb_image *image, const char *mask)
{
	for (u32 y = 0; y < image->height; y++) {
		u32 *row = screen_row(screen, image->dy + y) + image->dx;

		for (u32 x = 0; x < image->width; x++) {
			u32 at = y * DIV_ROUND_UP(image->width, 8) + x / 8, bit = 0x80 >> x % 8;
			u8 index = image->data[at] & bit ? image->fg_color : image->bg_color;

			if (!mask || mask[at] & bit)
				row[x] = screen_color(screen, index);
		}
	}
}

static void write_text(struct screen *screen, u32 left, u32 top, u32 width)
{
	static char bits[16 * 80];
	struct fb_image text = { left, top, width, 16, 14, width % 8, 1, bits };

	for (u32 i = 0; i < sizeof(bits); i++)
		bits[i] = i * 73 + i / 5;
	paint_bitmap(screen, &text, NULL);
	screen->info->fbops->fb_imageblit(screen->info, &text);
}

/* Text and pictures follow each kind of copy, since an engine may remember its direction. */
void screen_draws_the_console(struct kunit *test)
{
	static const u32 widths[] = { 1, 8, 21, 32, 40, 601 };
	struct screen *screen = screen_start(test);
	/* KMS has sys_copyarea(), which in 6.12 is right only for whole words. */
	int step = screen_has_kms(screen) ? 8 : 5;

	for (int dy = -3, turn = 0; dy <= 3; dy += 3) {
		for (int dx = -step; dx <= step; dx += step, turn++) {
			screen_draw(screen, turn ? SCREEN_TOP_LINES : screen->height);
			fill(screen, (struct fb_fillrect){ 7 * turn, 2, 1 + 60 * turn, 9, 5 });
			copy(screen,
			     (struct fb_copyarea){ step + dx, 3 + dy, 67 * step, 40, step, 3 });
			write_text(screen, 3 * turn, 20, widths[turn % ARRAY_SIZE(widths)]);
			copy(screen, (struct fb_copyarea){ 400 + step, 0, 200, 30, 400, 0 });
			screen_expect(screen);
		}
	}
}

/* A board without a cursor that it can color must refuse, so that the console draws its own. */
static void put_cursor(struct screen *screen, struct fb_cursor *cursor)
{
	bool usable = screen->board->has_cursor && !screen->board->fixed_cursor_colors;
	int err;

	console_lock();
	err = screen->info->fbops->fb_cursor(screen->info, cursor);
	console_unlock();
	KUNIT_ASSERT_EQ(screen->test, err, usable ? 0 : -ENXIO);
	if (!err && cursor->enable)
		paint_bitmap(screen, &cursor->image, cursor->mask);
}

void screen_shows_the_text_cursor(struct kunit *test)
{
	struct screen *screen = screen_start(test);
	struct fb_cursor cursor = {
		.set = FB_CUR_SETALL, .rop = ROP_COPY, .mask = "\x0f\xff\xf0\x7e",
		.image = { 0, 0, 8, 4, 7, 4, 1, "\x81\xc2\x24\x1f" },
	};

	for (int place = 0; place < 3; place++) {
		cursor.enable = true;
		cursor.image.dx = place * (screen->width - 8) / 2 + place % 2;
		cursor.image.dy = 21 * place;
		screen_draw(screen, screen->height);
		put_cursor(screen, &cursor);
		screen_expect(screen);
	}
	cursor.enable = false;
	put_cursor(screen, &cursor);
	screen_expect_picture(screen);
}

/* Far outside the screen, a coordinate that is cut to 16 bits would come back onto it. */
void screen_shows_the_pointer(struct kunit *test)
{
	struct screen *screen = screen_start(test);
	bool kms = screen_has_kms(screen);
	const int places[][2] = {
		{ 100, 3 }, { 101, 3 }, { -7, -12 }, { 0, 0 }, { -20, 5 }, { 300, -31 },
		{ 333, 240 }, { screen->width - 5, screen->height - 9 }, { screen->width, 0 },
		{ -32, -32 }, { 65536 + 100, 3 }, { 100 - 65536, 3 },
	};

	KUNIT_ASSERT_EQ(test, kms ? screen_kms_has_cursor(screen) :
				    !!ramdac_caps(screen->dac)->cursor_size,
			screen->board->has_cursor);
	if (!screen->board->has_cursor)
		return;

	if (kms)
		screen_kms_show_frame(screen, 0);
	else
		screen_draw(screen, screen->height);
	for (unsigned int i = 0; i < ARRAY_SIZE(places); i++) {
		(kms ? screen_kms_put_pointer : screen_put_pointer)(screen, places[i][0],
								    places[i][1]);
		screen_expect(screen);
	}
}
