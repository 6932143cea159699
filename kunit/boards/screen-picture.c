// SPDX-License-Identifier: GPL-2.0-only
/* Draws as the console does, and compares what the monitor gets with what the test works out. */

#include <linux/console.h>
#include <linux/math64.h>

#include "screen.h"

#define BOTTOM_LINES	16
#define SAMPLE_STEP	128
#define MAX_SIZE	2048
/* In true color, the console has only this many colors. */
#define CONSOLE_COLORS	16

/* As FBIOPUT_VSCREENINFO does. */
int screen_set_var(struct screen *screen, struct fb_var_screeninfo *var)
{
	unsigned int depth = var->bits_per_pixel;
	int err;

	var->activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	console_lock();
	lock_fb_info(screen->info);
	err = fb_set_var(screen->info, var);
	unlock_fb_info(screen->info);
	console_unlock();
	screen->width = screen->info->var.xres;
	screen->height = screen->info->var.yres;
	if (!err)
		screen->depth = depth;
	return err;
}

/* Asks for one of the modes that the driver lists, at 8 bits. */
int screen_set_listed_mode(struct screen *screen, unsigned int index)
{
	const struct videomode *vm = &ramdac_board(screen->dac)->modes[index].timing;
	struct fb_var_screeninfo var = {
		.pixclock = DIV_ROUND_CLOSEST_ULL(PSEC_PER_SEC, vm->pixelclock),
		.xres = vm->hactive, .right_margin = vm->hfront_porch,
		.hsync_len = vm->hsync_len, .left_margin = vm->hback_porch,
		.yres = vm->vactive, .lower_margin = vm->vfront_porch,
		.vsync_len = vm->vsync_len, .upper_margin = vm->vback_porch,
		.sync = (vm->flags & DISPLAY_FLAGS_HSYNC_HIGH ? FB_SYNC_HOR_HIGH_ACT : 0) |
			(vm->flags & DISPLAY_FLAGS_VSYNC_HIGH ? FB_SYNC_VERT_HIGH_ACT : 0),
		.bits_per_pixel = 8,
	};

	return screen_set_var(screen, &var);
}

/* In hertz, by what the front end reports. */
unsigned int screen_frame_rate(const struct screen *screen)
{
	const struct fb_var_screeninfo *var = &screen->info->var;
	u32 htotal = var->xres + var->right_margin + var->hsync_len + var->left_margin;
	u32 vtotal = var->yres + var->lower_margin + var->vsync_len + var->upper_margin;

	return DIV_ROUND_CLOSEST(PICOS2KHZ(var->pixclock) * 1000, htotal * vtotal);
}

void screen_set_depth(struct screen *screen, unsigned int depth)
{
	struct fb_var_screeninfo var = screen->info->var;

	var.bits_per_pixel = depth;
	KUNIT_ASSERT_EQ(screen->test, screen_set_var(screen, &var), 0);
}

void screen_blank(struct screen *screen, int level)
{
	int err;

	console_lock();
	err = fb_blank(screen->info, level);
	console_unlock();
	KUNIT_ASSERT_EQ(screen->test, err, 0);
	screen_settle(screen);
}

/* No two are alike, even in six bits, and no gun follows another. */
u32 screen_color(const struct screen *screen, u8 index)
{
	if (screen->gray)
		return (index ^ 0x5a) * 0x010101;
	return (index ^ 0x5a) << 16 | (u8)(index * 37) << 8 | (u8)(~index << 2);
}

/* Sets part of the color map to @colors, or without those to screen_color()'s. */
void screen_put_colors(struct screen *screen, u8 first, unsigned int count, const u32 *colors)
{
	u16 *guns = test_alloc(screen->test, 3 * count * sizeof(*guns));
	struct fb_cmap cmap = { first, count, guns, guns + count, guns + 2 * count };

	for (unsigned int i = 0; i < count; i++) {
		u32 color = colors ? colors[i] : screen_color(screen, first + i);

		cmap.red[i] = (color >> 16 & 0xff) * 0x101;
		cmap.green[i] = (color >> 8 & 0xff) * 0x101;
		cmap.blue[i] = (color & 0xff) * 0x101;
	}
	KUNIT_EXPECT_EQ(screen->test, fb_set_cmap(&cmap, screen->info), 0);
	screen_settle(screen);
}

void screen_put_color(struct screen *screen, u8 index, u32 color)
{
	screen_put_colors(screen, index, 1, &color);
}

/*
 * Returns the colors that a line should have under the pointer, for whoever draws to fill in.
 * To save time only the top, the bottom and a few lines between are tested. The others give NULL.
 */
u32 *screen_row(const struct screen *screen, unsigned int y)
{
	static u32 top[SCREEN_TOP_LINES][MAX_SIZE], bottom[BOTTOM_LINES][MAX_SIZE];
	static u32 between[MAX_SIZE / SAMPLE_STEP][MAX_SIZE];

	if (y < SCREEN_TOP_LINES)
		return top[y];
	if (y >= screen->height - BOTTOM_LINES)
		return bottom[screen->height - 1 - y];
	return y % SAMPLE_STEP ? NULL : between[y / SAMPLE_STEP];
}

/* Draws a picture in the first @lines lines. It goes by the CPU, as the boot logo does. */
void screen_draw(struct screen *screen, unsigned int lines)
{
	unsigned int colors = screen->depth == 8 ? RAMDAC_PALETTE_SIZE : CONSOLE_COLORS;
	const struct fb_var_screeninfo *var = &screen->info->var;
	static u8 pixels[MAX_SIZE];

	for (unsigned int y = 0; y < lines; y++) {
		struct fb_image image = {
			.dx = var->xoffset, .dy = var->yoffset + y, .width = screen->width,
			.height = 1, .depth = 8, .data = (const char *)pixels,
		};
		u32 *row = screen_row(screen, y);

		if (!row)
			continue;
		for (unsigned int x = 0; x < screen->width; x++) {
			pixels[x] = (x + x / 251 + 3 * y) % colors;
			row[x] = screen_color(screen, pixels[x]);
		}
		screen->info->fbops->fb_imageblit(screen->info, &image);
	}
}

/* The pointer is a lopsided wedge, in the two slots that every cursor has. */
static unsigned int pointer_slot(int x, int y)
{
	return x < 0 || x > y || y >= SCREEN_POINTER_SIZE ? 0 : 2 + (x + y / 2) % 2;
}

/* Returns ARGB. The colors are in the palette, where a Mach32 has to find them. */
u32 screen_pointer_color(const struct screen *screen, int x, int y)
{
	unsigned int slot = pointer_slot(x, y);

	return slot ? 0xff000000 | screen_color(screen, slot) : 0;
}

/* Shows the pointer through the core, as fbdev's files in sysfs do. */
void screen_put_pointer(struct screen *screen, int x, int y)
{
	struct ramdac_cursor_image *image = test_alloc(screen->test, sizeof(*image));

	for (unsigned int slot = 2; slot < RAMDAC_CURSOR_SLOTS; slot++) {
		u32 color = screen_color(screen, slot);

		image->colors[slot] = (struct ramdac_rgb){ color >> 16, color >> 8, color };
	}
	for (int row = 0; row < SCREEN_POINTER_SIZE; row++)
		for (int column = 0; column < SCREEN_POINTER_SIZE; column++)
			ramdac_cursor_plot(image, column, row, pointer_slot(column, row));
	KUNIT_ASSERT_EQ(screen->test, ramdac_set_cursor_image(screen->dac, image), 0);
	KUNIT_ASSERT_EQ(screen->test, ramdac_set_cursor(screen->dac, x, y, true), 0);
	screen->pointer.shown = true;
	screen->pointer.x = x;
	screen->pointer.y = y;
}

/* Returns a line as the monitor gets it now. */
const u32 *screen_line(struct screen *screen, unsigned int y)
{
	static u32 line[RAMDAC_MODEL_MAX_WIDTH];

	screen->si->board->render(screen->si, y, line, screen->width);
	return line;
}

u32 screen_pixel(struct screen *screen, unsigned int x, unsigned int y)
{
	return screen_line(screen, y)[x];
}

static void expect_line(struct screen *screen, int y, const u32 *row, u32 bits)
{
	int pointer_y = screen->pointer.shown ? y - screen->pointer.y : -1;
	int left = screen->pointer.x;
	const u32 *line = screen_line(screen, y);

	for (int x = 0, width = screen->width; x < width; x++) {
		u32 color = screen_pointer_color(screen, x - left, pointer_y) ?: row[x];

		if ((line[x] ^ color) & bits)
			KUNIT_FAIL_AND_ABORT(screen->test, "pixel (%d, %d) is %06x, not %06x; %s",
					     x, y, line[x], color, screen->si->complaint);
	}
}

/* Once all has settled, the monitor must get the colors of screen_row() and the pointer. */
void screen_expect(struct screen *screen)
{
	u32 bits = screen->depth == 15 ? 0xf8f8f8 : screen->depth == 16 ? 0xf8fcf8 : 0xffffff;

	KUNIT_ASSERT_TRUE(screen->test, screen->width && screen->height > SCREEN_TOP_LINES);
	screen_settle(screen);
	for (unsigned int y = 0; y < screen->height; y++)
		if (screen_row(screen, y))
			expect_line(screen, y, screen_row(screen, y), bits & screen->color_bits);
}

void screen_expect_picture(struct screen *screen)
{
	screen_draw(screen, screen->height);
	screen_expect(screen);
}
