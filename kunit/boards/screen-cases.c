// SPDX-License-Identifier: GPL-2.0-only
/* What any board must do through a frame buffer device, called as the console calls it. */

#include <kunit/resource.h>
#include <linux/console.h>
#include <linux/interrupt.h>

#include "fixture.h"
#include "screen.h"

#define LINES		48
#define COLORS		16

/* The top of the screen, as the test works it out. */
struct canvas {
	u8 pixels[LINES][2048];
	u8 before[LINES][2048];
	u8 bits[LINES * 256];
	unsigned int top;
};

static u32 canvas_color(const void *scene, unsigned int x, unsigned int y)
{
	const struct canvas *canvas = scene;

	return screen_color(canvas->pixels[y - canvas->top][x]);
}

static void expect_canvas(struct screen *screen, const struct canvas *canvas)
{
	screen_expect(screen, 0, LINES, canvas_color, canvas, 0xffffff);
}

static struct canvas *new_canvas(struct screen *screen)
{
	struct canvas *canvas = kunit_kzalloc(screen->test, sizeof(*canvas), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(screen->test, canvas);
	return canvas;
}

/* A picture of several bits goes by the CPU, as the boot logo does. */
static void draw_picture(struct screen *screen, struct canvas *canvas, unsigned int colors)
{
	for (unsigned int y = 0; y < LINES; y++) {
		struct fb_image row = {
			.dy = canvas->top + y, .width = screen->width, .height = 1, .depth = 8,
			.data = (const char *)canvas->pixels[y],
		};

		for (unsigned int x = 0; x < screen->width; x++)
			canvas->pixels[y][x] = (x + x / 251 + 3 * (canvas->top + y)) % colors;
		screen->info->fbops->fb_imageblit(screen->info, &row);
	}
}

/* Draws at the top and at the bottom of the screen, in the mode that it is in. */
void screen_expect_picture(struct screen *screen, unsigned int depth)
{
	u32 bits = depth == 15 ? 0xf8f8f8 : depth == 16 ? 0xf8fcf8 : 0xffffff;
	struct canvas *canvas = new_canvas(screen);

	for (int part = 0; part < 2; part++) {
		canvas->top = part * (screen->height - LINES);
		draw_picture(screen, canvas, depth == 8 ? RAMDAC_PALETTE_SIZE : COLORS);
		screen_expect(screen, canvas->top, canvas->top + LINES, canvas_color, canvas, bits);
	}
}

static void set_depth(struct screen *screen, unsigned int depth)
{
	struct fb_var_screeninfo var = screen->info->var;

	var.bits_per_pixel = depth;
	KUNIT_ASSERT_EQ(screen->test, screen_set_var(screen, &var), 0);
}

void screen_shows_each_depth(struct kunit *test)
{
	struct screen *screen = test->priv;

	screen_plug(screen);
	for (const u8 *depth = screen->board->depths; *depth; depth++) {
		set_depth(screen, *depth);
		screen_expect_picture(screen, *depth);
		set_depth(screen, 8);
		screen_expect_picture(screen, 8);
	}
}

void screen_follows_the_palette(struct kunit *test)
{
	struct screen *screen = test->priv;
	struct canvas *canvas = new_canvas(screen);
	u32 bits = screen->board->color_bits;
	struct ramdac_controls controls;

	screen_plug(screen);
	draw_picture(screen, canvas, RAMDAC_PALETTE_SIZE);
	expect_canvas(screen, canvas);

	screen_put_color(screen, 200, 0xc08040);
	KUNIT_EXPECT_EQ(test, screen_pixel(screen, 200, 0) & bits, 0xc08040);
	KUNIT_EXPECT_EQ(test, screen_pixel(screen, 201, 0) & bits, screen_color(201) & bits);

	ramdac_get_controls(screen->dac, &controls);
	controls.read_mask = 0x0f;
	KUNIT_ASSERT_EQ(test, ramdac_set_controls(screen->dac, &controls), 0);
	screen_settle(screen);
	KUNIT_EXPECT_EQ(test, screen_pixel(screen, 200, 0) & bits, screen_color(200 & 0x0f) & bits);
}

static void fill(struct screen *screen, struct canvas *canvas, struct fb_fillrect rect)
{
	for (u32 y = 0; y < rect.height; y++)
		memset(&canvas->pixels[rect.dy + y][rect.dx], rect.color, rect.width);
	screen->info->fbops->fb_fillrect(screen->info, &rect);
}

static void copy(struct screen *screen, struct canvas *canvas, struct fb_copyarea area)
{
	memcpy(canvas->before, canvas->pixels, sizeof(canvas->before));
	for (u32 y = 0; y < area.height; y++)
		memcpy(&canvas->pixels[area.dy + y][area.dx], &canvas->before[area.sy + y][area.sx],
		       area.width);
	screen->info->fbops->fb_copyarea(screen->info, &area);
}

static void write_text(struct screen *screen, struct canvas *canvas, u32 left, u32 top, u32 width)
{
	struct fb_image text = { left, top, width, 16, 14, width % 8, 1, (char *)canvas->bits };
	u32 stride = DIV_ROUND_UP(width, 8);

	for (u32 i = 0; i < stride * text.height; i++)
		canvas->bits[i] = i * 73 + i / 5;
	for (u32 y = 0; y < text.height; y++)
		for (u32 x = 0; x < width; x++)
			canvas->pixels[top + y][left + x] =
				canvas->bits[y * stride + x / 8] & 0x80 >> x % 8 ? text.fg_color :
										   text.bg_color;
	screen->info->fbops->fb_imageblit(screen->info, &text);
}

/* Text and pictures follow each kind of copy, since an engine may remember its direction. */
void screen_draws_the_console(struct kunit *test)
{
	static const u32 widths[] = { 1, 8, 21, 32, 40, 601 };
	struct screen *screen = test->priv;
	struct canvas *canvas = new_canvas(screen);
	/* KMS has sys_copyarea(), which in 6.12 is right only for whole words. */
	int step = strcmp(screen->frontend, "drm") ? 5 : 8;

	screen_plug(screen);
	for (int dy = -3, turn = 0; dy <= 3; dy += 3) {
		for (int dx = -step; dx <= step; dx += step, turn++) {
			draw_picture(screen, canvas, RAMDAC_PALETTE_SIZE);
			fill(screen, canvas,
			     (struct fb_fillrect){ 7 * turn, 2, 1 + 60 * turn, 9, 5 });
			copy(screen, canvas,
			     (struct fb_copyarea){ step + dx, 3 + dy, 67 * step, 40, step, 3 });
			write_text(screen, canvas, 3 * turn, 20, widths[turn % ARRAY_SIZE(widths)]);
			copy(screen, canvas,
			     (struct fb_copyarea){ 400 + step, 0, 200, 30, 400, 0 });
			expect_canvas(screen, canvas);
		}
	}
}

static void put_cursor(struct screen *screen, struct fb_cursor *cursor)
{
	int err;

	console_lock();
	err = screen->info->fbops->fb_cursor(screen->info, cursor);
	console_unlock();
	KUNIT_ASSERT_EQ(screen->test, err, 0);
}

void screen_shows_the_text_cursor(struct kunit *test)
{
	static const u8 glyph[] = { 0x81, 0xc2, 0x24, 0x1f }, mask[] = { 0x0f, 0xff, 0xf0, 0x7e };
	struct screen *screen = test->priv;
	struct canvas *canvas = new_canvas(screen);
	struct fb_cursor cursor = {
		.set = FB_CUR_SETALL, .enable = true, .rop = ROP_COPY, .mask = (const char *)mask,
		.image = { 0, 0, 8, ARRAY_SIZE(glyph), 7, 4, 1, (const char *)glyph },
	};

	screen_plug(screen);
	for (int place = 0; place < 3; place++) {
		cursor.image.dx = place * (screen->width - 8) / 2 + place % 2;
		cursor.image.dy = 21 * place;
		draw_picture(screen, canvas, RAMDAC_PALETTE_SIZE);
		put_cursor(screen, &cursor);
		for (int y = 0; y < ARRAY_SIZE(glyph); y++)
			for (int x = 0; x < 8; x++)
				if (mask[y] & 0x80 >> x)
					canvas->pixels[cursor.image.dy + y][cursor.image.dx + x] =
						glyph[y] & 0x80 >> x ? 7 : 4;
		expect_canvas(screen, canvas);
	}

	cursor.enable = false;
	put_cursor(screen, &cursor);
	draw_picture(screen, canvas, RAMDAC_PALETTE_SIZE);
	expect_canvas(screen, canvas);
}

static u32 black(const void *scene, unsigned int x, unsigned int y)
{
	return 0;
}

static void blank(struct screen *screen, int level)
{
	int err;

	console_lock();
	err = fb_blank(screen->info, level);
	console_unlock();
	KUNIT_ASSERT_EQ(screen->test, err, 0);
}

void screen_blanks(struct kunit *test)
{
	struct screen *screen = test->priv;
	struct canvas *canvas = new_canvas(screen);

	screen_plug(screen);
	draw_picture(screen, canvas, RAMDAC_PALETTE_SIZE);
	for (int level = FB_BLANK_NORMAL; level <= FB_BLANK_POWERDOWN; level++) {
		blank(screen, level);
		screen_expect(screen, 0, 2, black, NULL, 0xffffff);
		blank(screen, FB_BLANK_UNBLANK);
		/* The chip's outputs take a second to rise after it has slept. */
		scoped_guard(irqsave)
			ramdac_model_advance(screen->si->model, NSEC_PER_SEC);
		expect_canvas(screen, canvas);
	}
}

/* From the state that is furthest from firmware's, and then once more from the plainest. */
void screen_is_given_back(struct kunit *test)
{
	struct screen *screen = test->priv;

	screen_plug(screen);
	if (!strcmp(screen->frontend, "fbdev"))
		set_depth(screen, screen->board->depths[0]);
	KUNIT_EXPECT_EQ(test, ramdac_set_cursor(screen->dac, 10, 10, true), 0);
	screen_settle(screen);
	blank(screen, FB_BLANK_POWERDOWN);
	screen_unplug(screen);
	screen->board->expect_given_back(screen);

	screen_plug(screen);
	screen_expect_picture(screen, 8);
	screen_unplug(screen);
	screen->board->expect_given_back(screen);
}

static void count_vblank(void *count)
{
	++*(unsigned int *)count;
}

/* Each retrace is reported once while vblanks are wanted, and none interrupts afterwards. */
void screen_expect_interrupts(struct screen *screen)
{
	unsigned int count = 0;

	screen_stop_beam(screen);
	ramdac_set_vblank_handler(screen->dac, count_vblank, &count);
	scoped_guard(irqsave) {
		ramdac_vblank_get(screen->dac);
		for (int frame = 0; frame < 3; frame++)
			stand_in_retrace(screen->si);
		ramdac_vblank_put(screen->dac);
		stand_in_retrace(screen->si);
	}
	ramdac_set_vblank_handler(screen->dac, NULL, NULL);
	KUNIT_EXPECT_EQ(screen->test, count, 3);
	KUNIT_EXPECT_FALSE(screen->test, screen->si->irq_line);
}

/* With no interrupt, vblanks come all the same, and no faster than 100 a second. */
void screen_expect_timer(struct screen *screen)
{
	ktime_t start = ktime_get();

	for (int frame = 0; frame < 5; frame++)
		KUNIT_EXPECT_EQ(screen->test, ramdac_wait_vblank(screen->dac), 0);
	KUNIT_EXPECT_GE(screen->test, ktime_ms_delta(ktime_get(), start), 30);
	screen_expect_picture(screen, 8);
}

static void expect_storm_to_end(struct screen *screen, bool pending, unsigned int most)
{
	screen_plug(screen);
	ramdac_vblank_get(screen->dac);
	screen_settle(screen);
	KUNIT_EXPECT_LE(screen->test, stand_in_storm(screen->si, pending), most);
	screen_expect_timer(screen);
	ramdac_vblank_put(screen->dac);
	KUNIT_EXPECT_FALSE(screen->test, irq_has_action(screen->si->irq));
	screen_unplug(screen);
}

void screen_survives_a_stuck_interrupt(struct kunit *test)
{
	const char *log = board_fixture_capture_log(test);

	expect_storm_to_end(test->priv, true, 10000);
	expect_storm_to_end(test->priv, false, 60000);
	KUNIT_EXPECT_NOT_NULL(test, strstr(log, "interrupt never stops"));
}

/* Makes the probe fail late: someone else has the interrupt, and does not share it. */
void screen_expect_busy_interrupt(struct screen *screen)
{
	int err = request_irq(screen->si->irq, no_action, 0, "rival", screen);

	KUNIT_ASSERT_EQ(screen->test, err, 0);
	err = screen_try_plug(screen);
	free_irq(screen->si->irq, screen);
	KUNIT_EXPECT_EQ(screen->test, err, -EBUSY);
}
