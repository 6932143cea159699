// SPDX-License-Identifier: GPL-2.0-only
/* The console's picture, from the terminal's own characters, font and colors. */
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/tiocl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "fb.h"

#define GLYPH_LINES	32	/* what KDFONTOP pads each glyph to */
#define MONO_REVERSE	0x08

static __u8 glyphs[512 * GLYPH_LINES * 4];

struct screen {
	__u8 rows, columns, cursor_column, cursor_row;
	struct {
		__u8 character, attribute;
	} cells[255 * 255];
};

static int terminal_fd = -1;

static void send_messages_to(char console)
{
	char request[] = { TIOCL_SETKMSGREDIRECT, console };

	ioctl(terminal_fd, TIOCLINUX, request);
}

static void leave_terminal(void)
{
	ioctl(terminal_fd, KDSETMODE, KD_TEXT);
	send_messages_to(0);
}

/* On a slow host the kernel may remark on it at any time, so it is sent to another console. */
static int terminal(void)
{
	if (terminal_fd >= 0)
		return terminal_fd;

	terminal_fd = open("/dev/tty1", O_RDWR | O_NOCTTY);
	if (terminal_fd < 0)
		tap_bail("open /dev/tty1: %m");
	close(open("/dev/tty12", O_RDWR | O_NOCTTY));
	send_messages_to(12);
	atexit(leave_terminal);
	return terminal_fd;
}

void console_show_messages(void)
{
	terminal();
	send_messages_to(0);
}

void console_mode(int mode)
{
	if (ioctl(terminal(), KDSETMODE, mode))
		tap_bail("set the console's mode: %m");
}

void console_print(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vdprintf(terminal(), format, args);
	va_end(args);
}

void console_steady_cursor(void)
{
	if (try_write("/sys/class/graphics/fbcon/cursor_blink", "0"))
		tap_bail("stop the cursor's blinking");
}

void console_set_font(int width, int height)
{
	struct console_font_op font = { KD_FONT_OP_SET, 0, width, height, 256, glyphs };
	int stride = (width + 7) / 8;

	for (int i = 0; i < 256 * GLYPH_LINES * stride; i++) {
		int bits = width - i % stride * 8;
		bool space = i / (GLYPH_LINES * stride) == ' ';

		glyphs[i] = space ? 0 : fb_pattern(i, width, 8) & 0xff00 >> (bits < 8 ? bits : 8);
	}
	if (ioctl(terminal(), KDFONTOP, &font))
		tap_bail("set a %dx%d font: %m", width, height);
}

static void console_cell_size(int *width, int *height)
{
	struct console_font_op font = { KD_FONT_OP_GET, 0, 32, GLYPH_LINES, 512, glyphs };

	if (ioctl(terminal(), KDFONTOP, &font))
		tap_bail("read the font: %m");
	*width = font.width;
	*height = font.height;
}

/* What the monitor gets for each of the 16 colors that an attribute can name. */
static void find_colors(const struct fb *fb, __u32 colors[16])
{
	static const __u8 four_grays[16] = {
		0, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0xaa,
		0xaa, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
	};
	__u8 map[16][3];

	if (ioctl(terminal(), GIO_CMAP, map))
		tap_bail("read the console's colors: %m");

	for (int i = 0; i < 16; i++) {
		/* Attributes have red and blue the other way round from the terminal's map. */
		const __u8 *guns = map[(i & 10) | (i & 1) << 2 | (i & 4) >> 2];
		__u32 rgb = guns[0] << 16 | guns[1] << 8 | guns[2];

		if (fb->var.bits_per_pixel == 1)
			rgb = i ? 0xaaaaaa : 0;
		else if (fb->var.bits_per_pixel == 2)
			rgb = four_grays[i] * 0x010101;

		if (fb->fix.visual == FB_VISUAL_TRUECOLOR)
			colors[i] = fb_truecolor(fb, rgb);
		else
			colors[i] = chip_shows(fb->var.grayscale ? gray_of(rgb) : rgb);
	}
}

static struct picture *console_picture(const struct fb *fb, int cursor_lines)
{
	struct picture *picture = picture_new(fb->var.xres, fb->var.yres);
	int fd = open("/dev/vcsa1", O_RDONLY), width, height;
	static struct screen screen;
	__u32 colors[16];

	console_cell_size(&width, &height);
	find_colors(fb, colors);
	if (fd < 0 || read(fd, &screen, sizeof(screen)) < 4)
		tap_bail("read /dev/vcsa1: %m");
	close(fd);

	for (int cell = 0; cell < screen.rows * screen.columns; cell++) {
		int row = cell / screen.columns, column = cell % screen.columns;
		bool at_cursor = row == screen.cursor_row && column == screen.cursor_column;
		int attribute = screen.cells[cell].attribute, stride = (width + 7) / 8;
		const __u8 *bits = glyphs + screen.cells[cell].character * GLYPH_LINES * stride;

		if (fb->var.bits_per_pixel == 1)
			attribute = attribute & MONO_REVERSE ? 0x10 : 0x01;

		for (int y = 0; y < height; y++, bits += stride) {
			bool inverted = at_cursor && y >= height - cursor_lines;

			for (int x = 0; x < width; x++) {
				bool set = (bits[x / 8] >> (7 - x % 8) & 1) != inverted;

				picture_set(picture, column * width + x, row * height + y,
					    colors[set ? attribute & 15 : attribute >> 4]);
			}
		}
	}
	fb_convert(fb, picture);
	return picture;
}

bool console_expect(const struct fb *fb, int cursor_lines, const char *format, ...)
{
	va_list args;
	bool ok;

	va_start(args, format);
	ok = expect_and_free(console_picture(fb, cursor_lines), format, args);
	va_end(args);
	return ok;
}
