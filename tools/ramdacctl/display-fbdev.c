// SPDX-License-Identifier: GPL-2.0-only
/* The screen through fbdev, where a program must put back whatever it changed. */
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display.h"

/**
 * struct saved_screen - what was there before
 * @var: the mode
 * @cmap: the color map
 * @memory: the start of the frame buffer; NULL until the picture is drawn
 * @size: bytes in @memory
 * @console: the console that was told to keep off, or -1
 * @taken: the mode and colors are to be put back
 * @cursor_colors: as sysfs had them; "" unless a cursor is shown
 */
static struct saved_screen {
	struct fb_var_screeninfo var;
	u16 cmap[3][PALETTE_SIZE];
	u8 *memory;
	size_t size;
	int console;
	bool taken;
	char cursor_colors[32];
} saved = { .console = -1 };

static int transfer_cmap(int fd, unsigned long request, u16 levels[3][PALETTE_SIZE], u32 first,
			 u32 count)
{
	struct fb_cmap cmap = { first, count, levels[0], levels[1], levels[2] };

	return ioctl(fd, request, &cmap);
}

static int fbdev_open(struct display *display)
{
	if (ioctl(display->fd, FBIOGET_VSCREENINFO, &saved.var) ||
	    transfer_cmap(display->fd, FBIOGETCMAP, saved.cmap, 0, PALETTE_SIZE))
		return fail("%s: %m", display->board.node);
	display->width = saved.var.xres;
	display->height = saved.var.yres;
	return STATUS_OK;
}

static int fbdev_set_colors(struct display *display, const u32 *colors, unsigned int first,
			    unsigned int count)
{
	struct fb_fix_screeninfo fix;
	u16 levels[3][PALETTE_SIZE];

	if (!ioctl(display->fd, FBIOGET_FSCREENINFO, &fix) && fix.visual == FB_VISUAL_TRUECOLOR)
		return fail("%s: a true-color mode has no palette: try 'fbset -depth 8'",
			    display->board.node);

	for (unsigned int i = 0; i < count; i++)
		for (int gun = 0; gun < 3; gun++)
			levels[gun][i] = (colors[i] >> (16 - 8 * gun) & 0xff) * 0x101;
	/* The kernel refuses an empty map. */
	if (count && transfer_cmap(display->fd, FBIOPUTCMAP, levels, first, count))
		return fail("%s: cannot set the palette: %m", display->board.node);
	return STATUS_OK;
}

/* Stops the console from drawing, if it is on this frame buffer and nobody has done so already. */
static void quiet_console(const struct display *display)
{
	struct fb_con2fbmap map = { .console = 1 };
	int fd = open("/dev/tty0", O_RDWR | O_NOCTTY), mode;

	if (fd < 0)
		return;
	if (!ioctl(display->fd, FBIOGET_CON2FBMAP, &map) &&
	    map.framebuffer == strtoul(display->board.node + strlen("/dev/fb"), NULL, 10) &&
	    !ioctl(fd, KDGETMODE, &mode) && mode == KD_TEXT && !ioctl(fd, KDSETMODE, KD_GRAPHICS))
		saved.console = fd;
	else
		close(fd);
}

static bool draw(const struct display *display, const u8 *pixels, u32 pitch)
{
	size_t size = (size_t)pitch * display->height;
	u8 *memory = malloc(size);

	if (!memory || pread(display->fd, memory, size, 0) != (ssize_t)size) {
		free(memory);
		return false;
	}
	saved.memory = memory;
	saved.size = size;

	for (u32 y = 0; y < display->height; y++, pixels += display->width)
		if (pwrite(display->fd, pixels, display->width, (off_t)y * pitch) < 0)
			return false;
	return true;
}

static int fbdev_show(struct display *display, const u8 *pixels, const u32 *colors)
{
	struct fb_var_screeninfo var = saved.var;
	struct fb_fix_screeninfo fix;

	var.bits_per_pixel = 8;
	var.grayscale = 0;
	var.nonstd = 0;
	var.red = (struct fb_bitfield){ .length = 8 };
	var.green = var.red;
	var.blue = var.red;
	var.transp = (struct fb_bitfield){};
	var.xres_virtual = var.xres;
	var.yres_virtual = var.yres;
	var.xoffset = 0;
	var.yoffset = 0;
	var.activate = FB_ACTIVATE_NOW;

	quiet_console(display);
	saved.taken = true;
	if (ioctl(display->fd, FBIOPUT_VSCREENINFO, &var) ||
	    ioctl(display->fd, FBIOGET_FSCREENINFO, &fix) ||
	    !draw(display, pixels, fix.line_length))
		return fail("%s: cannot show an 8-bit picture: %m", display->board.node);
	return fbdev_set_colors(display, colors, 0, PALETTE_SIZE);
}

/* fbdev has no ioctl for the cursor, so the front end offers it in sysfs. */
static int write_cursor(const struct board *board, const char *name, const char *value)
{
	char attribute[sizeof(board->frontend_dir) + 32];

	snprintf(attribute, sizeof(attribute), "%s/%s", board->frontend_dir, name);
	return board_write(board, attribute, value);
}

static int fbdev_show_cursor(struct display *display, const struct cursor *cursor, int x, int y)
{
	char image[CURSOR_SIZE * CURSOR_SIZE / 2 + 1] = "", colors[32], position[32];
	const struct board *board = &display->board;
	const u8 *pixel = (const u8 *)cursor->pixels;
	int error;

	for (size_t i = 0; i < sizeof(image) - 1; i++, pixel += 2)
		image[i] = "0123456789abcdef"[pixel[0] << 2 | pixel[1]];
	snprintf(colors, sizeof(colors), "%06x %06x %06x", cursor->colors[0], cursor->colors[1],
		 cursor->colors[2]);
	snprintf(position, sizeof(position), "%d %d", x, y);
	snprintf(saved.cursor_colors, sizeof(saved.cursor_colors), "%s",
		 board_read(board, "cursor_colors") ?: "");

	error = write_cursor(board, "cursor_image", image) ?:
		board_write(board, "cursor_colors", colors) ?:
		write_cursor(board, "cursor_position", position);
	if (error)
		return fail("%s: cannot show the cursor: %s", board->name, strerror(error));
	return STATUS_OK;
}

static void fbdev_close(struct display *display)
{
	if (*saved.cursor_colors) {
		write_cursor(&display->board, "cursor_position", "off");
		board_write(&display->board, "cursor_colors", saved.cursor_colors);
	}
	if (saved.memory && pwrite(display->fd, saved.memory, saved.size, 0) < 0)
		note("%s: cannot put the picture back: %m", display->board.node);
	free(saved.memory);

	saved.var.activate = FB_ACTIVATE_NOW;
	if (saved.taken && (ioctl(display->fd, FBIOPUT_VSCREENINFO, &saved.var) ||
			    transfer_cmap(display->fd, FBIOPUTCMAP, saved.cmap, 0, PALETTE_SIZE)))
		note("%s: cannot put the mode back: %m", display->board.node);
	if (saved.console >= 0) {
		ioctl(saved.console, KDSETMODE, KD_TEXT);
		close(saved.console);
	}
}

const struct display_ops display_fbdev = {
	.keeps_colors = true,
	.open = fbdev_open,
	.show = fbdev_show,
	.set_colors = fbdev_set_colors,
	.show_cursor = fbdev_show_cursor,
	.close = fbdev_close,
};
