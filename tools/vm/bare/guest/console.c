// SPDX-License-Identifier: GPL-2.0-only
/* Steps that use the text console. */

#include <linux/kd.h>
#include <linux/termios.h>

#include "scene.h"
#include "screen.h"

#define HIDE_CURSOR	"\033[?25l"
#define CLEAR		"\033[0m\033[H\033[2J"

static int open_console(void)
{
	return open_file("/dev/tty1", O_RDWR);
}

static void set_console_mode(int mode)
{
	int fd = open_console();

	must(sys(ioctl, fd, KDSETMODE, mode), "KDSETMODE");
	sys(close, fd);
}

/* graphics: takes the screen from the console, as an X server does. */
static void graphics(char *args)
{
	set_console_mode(KD_GRAPHICS);
}

STEP("graphics", graphics);

/* text: gives it back. */
static void text(char *args)
{
	set_console_mode(KD_TEXT);
}

STEP("text", text);

/* Returns the end of what it has put at @out. */
static char *format_cells(char *out, uint32_t line, uint32_t count)
{
	struct scene_cell last = {};

	for (uint32_t column = 0; column < count; column++) {
		struct scene_cell cell = scene_cell(line, column);

		if (cell.foreground != last.foreground || cell.background != last.background)
			out += format_to(out, "\033[3%u;4%um", cell.foreground, cell.background);
		*out++ = cell.character;
		last = cell;
	}
	return out;
}

static void write_line(int fd, uint32_t line, uint32_t columns)
{
	char buffer[1024], *out = format_cells(buffer, line, scene_line_length(line, columns));

	out += format_to(out, "\033[0m\n");
	write_all(fd, buffer, out - buffer);
}

/* console: fills the console with the scene's text, and prints how long that took. */
static void fill_console(char *args)
{
	uint32_t start = microseconds();
	int fd = open_console();
	struct winsize size;

	must(sys(ioctl, fd, TIOCGWINSZ, &size), "TIOCGWINSZ");
	write_all(fd, HIDE_CURSOR CLEAR, strlen(HIDE_CURSOR CLEAR));
	for (uint32_t line = 0; line < SCENE_LINES; line++)
		write_line(fd, line, size.ws_col);
	sys(close, fd);
	print("console took %u us\n", microseconds() - start);
}

STEP("console", fill_console);

/* clear: empties the console, and hides its cursor. */
static void clear(char *args)
{
	int fd = open_console();

	write_all(fd, HIDE_CURSOR CLEAR, strlen(HIDE_CURSOR CLEAR));
	sys(close, fd);
}

STEP("clear", clear);

/* @text must change every cell of a console that covers the screen. */
static void time_text(const char *name, const char *text, size_t length)
{
	int fd = open_console();
	struct screen screen;
	uint32_t start;

	screen_open(&screen);
	start = microseconds();
	write_all(fd, text, length);
	print("%s took %u us for %u pixels\n", name, microseconds() - start,
	      screen.var.xres * screen.var.yres);
	screen_close(&screen);
	sys(close, fd);
}

/* screenful: after "clear", fills every cell with another character than the one above it. */
static void screenful(char *args)
{
	static char buffer[65536];
	int fd = open_console();
	struct winsize size;
	char *out = buffer;

	must(sys(ioctl, fd, TIOCGWINSZ, &size), "TIOCGWINSZ");
	sys(close, fd);
	for (uint32_t line = 0; line < size.ws_row; line++)
		out = format_cells(out, line, size.ws_col);
	time_text("screenful", buffer, out - buffer);
}

STEP("screenful", screenful);

/* scroll: after "screenful", moves it up by a line. */
static void scroll(char *args)
{
	time_text("scroll", "\033[0m\n", strlen("\033[0m\n"));
}

STEP("scroll", scroll);

/* font: prints the console's glyphs, from which the host works out the picture. */
static void font(char *args)
{
	static uint8_t glyphs[512 * 32 * 4];
	struct console_font_op op = { KD_FONT_OP_GET, 0, 32, 32, 512, glyphs };
	int fd = open_console();
	uint32_t pitch;

	must(sys(ioctl, fd, KDFONTOP, &op), "KDFONTOP");
	sys(close, fd);
	pitch = (op.width + 7) / 8;
	for (uint32_t character = '!'; character <= '~'; character++) {
		char hex[2 * 32 * 4 + 1];

		for (uint32_t i = 0; i < op.height * pitch; i++)
			format_to(hex + 2 * i, "%02x", glyphs[character * 32 * pitch + i]);
		print("glyph %u %ux%u %s\n", character, op.width, op.height, hex);
	}
}

STEP("font", font);

/* block-cursor COLUMN: shows the console's cursor as a steady block; columns count from 0. */
static void block_cursor(char *args)
{
	int fd = open_file("/sys/class/graphics/fbcon/cursor_blink", O_WRONLY);
	char text[32];

	write_all(fd, "0", 1);
	sys(close, fd);
	fd = open_file("/dev/tty1", O_WRONLY);
	write_all(fd, text, format_to(text, "\033[?6c\033[%uG\033[?25h", next_number(&args) + 1));
	sys(close, fd);
}

STEP("block-cursor", block_cursor);
