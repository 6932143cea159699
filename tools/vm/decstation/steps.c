// SPDX-License-Identifier: GPL-2.0-only
/* Steps that only the DECstation's tests need. */

#include <linux/termios.h>

#include "screen.h"

#define LK201_KEY_A	0xc2

/*
 * keyboard: from now on the key A ends a line on standard input. GXemul turns
 * all that the host sends into key codes, so that is how a screenshot is answered.
 */
static void keyboard(char *args)
{
	int fd = open_file("/dev/ttyS0", O_RDWR | O_NONBLOCK);
	struct termios line = {
		.c_cflag = B4800 | CS8 | CREAD | CLOCAL,
		.c_lflag = ICANON,
		.c_cc[VEOL] = LK201_KEY_A,
	};

	must(sys(ioctl, fd, TCSETS, &line), "TCSETS");
	must(sys(fcntl, fd, F_SETFL, 0), "F_SETFL");
	must(sys(dup2, fd, 0), "dup2");
}

STEP("keyboard", keyboard);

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

/* blank LEVEL */
static void blank(char *args)
{
	struct screen screen;

	screen_open(&screen);
	must(sys(ioctl, screen.fd, FBIOBLANK, next_number(&args)), "FBIOBLANK");
	screen_close(&screen);
}

STEP("blank", blank);

/* vblank: waits for one. GXemul paces them by instructions, so a busy host makes them rare. */
static void vblank(char *args)
{
	struct screen screen;
	uint32_t crtc = 0;
	long result;

	screen_open(&screen);
	for (int tries = 0; tries < 200; tries++) {
		result = sys(ioctl, screen.fd, FBIO_WAITFORVSYNC, &crtc);
		if (result != -ETIMEDOUT)
			break;
	}
	print("answer FBIO_WAITFORVSYNC, given time: %d\n", (int)result);
	screen_close(&screen);
}

STEP("vblank", vblank);
