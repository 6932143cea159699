// SPDX-License-Identifier: GPL-2.0-only
/* The screen through fbdev, where a program must put back whatever it changed. */
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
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
 * @blank: the FB_BLANK_ level
 * @has_mode: @var is to be put back
 * @has_colors: @cmap is to be put back
 * @under_picture: @cmap belongs to a picture that another program shows
 * @cursor_colors: as sysfs had them; "" unless a cursor is shown
 */
static struct saved_screen {
	struct fb_var_screeninfo var;
	u16 cmap[3][PALETTE_SIZE];
	u8 *memory;
	size_t size;
	int console;
	int blank;
	bool has_mode;
	bool has_colors;
	bool under_picture;
	char cursor_colors[32];
} saved;

static int transfer_cmap(int fd, unsigned long request, u16 levels[3][PALETTE_SIZE], u32 first,
			 u32 count)
{
	struct fb_cmap cmap = { first, count, levels[0], levels[1], levels[2] };

	return ioctl(fd, request, &cmap);
}

/*
 * Programs that saved each other's colors would put the wrong ones back. They keep apart by
 * locking these bytes of the device file, until they close it.
 */
enum lock {
	LOCK_PICTURE,	/* shows a picture */
	LOCK_BORROWED,	/* has borrowed the colors, perhaps of that picture */
	LOCK_CHANGING,	/* is saving, changing or restoring them just now */
};

static int set_lock(const struct display *display, enum lock which, int command, short type)
{
	struct flock lock = { .l_type = type, .l_start = which, .l_len = 1 };

	return fcntl(display->fd, command, &lock);
}

static bool another_has(const struct display *display, enum lock which)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = which, .l_len = 1 };

	return !fcntl(display->fd, F_GETLK, &lock) && lock.l_type != F_UNLCK;
}

static bool picture_has_gone(const struct display *display)
{
	return saved.under_picture && !another_has(display, LOCK_PICTURE);
}

static int save_screen(const struct display *display, enum lock role)
{
	int status = STATUS_OK;

	set_lock(display, LOCK_CHANGING, F_SETLKW, F_WRLCK);
	if (another_has(display, LOCK_BORROWED) || another_has(display, role))
		status = fail("%s: another program, a second ramdacctl, has the device",
			      display->board.node);
	else if (ioctl(display->fd, FBIOGET_VSCREENINFO, &saved.var) ||
		 transfer_cmap(display->fd, FBIOGETCMAP, saved.cmap, 0, PALETTE_SIZE))
		status = fail("%s: %m", display->board.node);
	else
		set_lock(display, role, F_SETLK, F_WRLCK);
	saved.has_colors = !status;
	saved.under_picture = another_has(display, LOCK_PICTURE);
	set_lock(display, LOCK_CHANGING, F_SETLK, F_UNLCK);
	return status;
}

static int fbdev_open(struct display *display)
{
	struct fb_var_screeninfo var;

	saved = (struct saved_screen){ .console = -1 };
	if (ioctl(display->fd, FBIOGET_VSCREENINFO, &var))
		return fail("%s: %m", display->board.node);
	display->width = var.xres;
	display->height = var.yres;
	return STATUS_OK;
}

static int fbdev_borrow_colors(struct display *display)
{
	return save_screen(display, LOCK_BORROWED);
}

static int fbdev_set_colors(struct display *display, const u32 *colors, unsigned int first,
			    unsigned int count)
{
	struct fb_fix_screeninfo fix;
	u16 levels[3][PALETTE_SIZE];
	int status = STATUS_OK;

	if (!ioctl(display->fd, FBIOGET_FSCREENINFO, &fix) && fix.visual == FB_VISUAL_TRUECOLOR)
		return fail("%s: a true-color mode has no palette: try 'fbset -depth 8'",
			    display->board.node);

	for (unsigned int i = 0; i < count; i++)
		for (int gun = 0; gun < 3; gun++)
			levels[gun][i] = (colors[i] >> (16 - 8 * gun) & 0xff) * 0x101;

	set_lock(display, LOCK_CHANGING, F_SETLKW, F_WRLCK);
	if (picture_has_gone(display))
		status = fail("%s: the picture whose colors these were has gone",
			      display->board.node);
	/* The kernel refuses an empty map. */
	else if (count && transfer_cmap(display->fd, FBIOPUTCMAP, levels, first, count))
		status = fail("%s: cannot set the palette: %m", display->board.node);
	set_lock(display, LOCK_CHANGING, F_SETLK, F_UNLCK);
	return status;
}

static int fbdev_sleep(struct display *display, bool asleep)
{
	if (ioctl(display->fd, FBIOBLANK, asleep ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK))
		return fail("%s: cannot switch the output: %m", display->board.node);
	return STATUS_OK;
}

/* Only the console in the foreground draws. Stops it, if it is on this frame buffer. */
static void quiet_console(const struct display *display)
{
	int fd = open("/dev/tty0", O_RDWR | O_NOCTTY), mode;
	struct fb_con2fbmap map = {};
	struct vt_stat state;

	if (fd < 0)
		return;
	if (!ioctl(fd, VT_GETSTATE, &state))
		map.console = state.v_active;
	if (!ioctl(display->fd, FBIOGET_CON2FBMAP, &map) &&
	    map.framebuffer == strtoul(display->board.node + strlen("/dev/fb"), NULL, 10) &&
	    !ioctl(fd, KDGETMODE, &mode) && mode == KD_TEXT && !ioctl(fd, KDSETMODE, KD_GRAPHICS))
		saved.console = fd;
	else
		close(fd);
}

static u32 field_of(struct fb_bitfield field, u8 level)
{
	return level >> (8 - field.length) << field.offset;
}

/* As the CPU stores a pixel of that size. */
static void pack_pixel(const struct fb_var_screeninfo *var, u32 color, u8 *to)
{
	u32 pixel = field_of(var->red, color >> 16) | field_of(var->green, color >> 8) |
		    field_of(var->blue, color);
	size_t size = var->bits_per_pixel / 8;

	memcpy(to, (u8 *)&pixel + (htobe32(1) == 1 ? 4 - size : 0), size);
}

static bool draw(const struct display *display, const u8 *pixels, const u32 *colors,
		 const struct fb_var_screeninfo *var, u32 pitch)
{
	size_t size = (size_t)pitch * display->height, pixel_size = var->bits_per_pixel / 8;
	u8 *memory = malloc(size), line[pitch];

	if (!memory || pread(display->fd, memory, size, 0) != (ssize_t)size) {
		free(memory);
		return false;
	}
	saved.memory = memory;
	saved.size = size;

	for (u32 y = 0; y < display->height; y++, pixels += display->width) {
		for (u32 x = 0; display->depth && x < display->width; x++)
			pack_pixel(var, colors[pixels[x]], line + x * pixel_size);
		if (pwrite(display->fd, display->depth ? line : pixels, display->width * pixel_size,
			   (off_t)y * pitch) < 0)
			return false;
	}
	return true;
}

static int fbdev_show(struct display *display, const u8 *pixels, const u32 *colors)
{
	int status = save_screen(display, LOCK_PICTURE);
	struct fb_var_screeninfo var = saved.var;
	struct fb_fix_screeninfo fix;

	if (status)
		return status;

	var.bits_per_pixel = display->depth ?: 8;
	var.grayscale = 0;
	var.nonstd = 0;
	var.red = (struct fb_bitfield){ .length = display->depth ? 0 : 8 };
	var.green = var.red;
	var.blue = var.red;
	var.transp = (struct fb_bitfield){};
	var.xres_virtual = var.xres;
	var.yres_virtual = var.yres;
	var.xoffset = 0;
	var.yoffset = 0;
	var.activate = FB_ACTIVATE_NOW;

	/* In the order of the FB_BLANK_ levels. */
	saved.blank = parse_choice(board_read(&display->board, "output") ?: "on",
				   "on|blank|suspend|standby|off");
	status = fbdev_sleep(display, false);
	if (status)
		return status;
	quiet_console(display);
	saved.has_mode = true;
	if (ioctl(display->fd, FBIOPUT_VSCREENINFO, &var) ||
	    ioctl(display->fd, FBIOGET_FSCREENINFO, &fix) ||
	    !draw(display, pixels, colors, &var, fix.line_length))
		return fail("%s: cannot show a picture of %u bits: %m", display->board.node,
			    display->depth ?: 8);
	if (display->depth)
		return STATUS_OK;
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
	if (!*saved.cursor_colors)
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
	set_lock(display, LOCK_CHANGING, F_SETLKW, F_WRLCK);
	if (saved.has_mode && ioctl(display->fd, FBIOPUT_VSCREENINFO, &saved.var))
		note("%s: cannot put the mode back: %m", display->board.node);
	if (saved.has_colors && !picture_has_gone(display) &&
	    transfer_cmap(display->fd, FBIOPUTCMAP, saved.cmap, 0, PALETTE_SIZE))
		note("%s: cannot put the colors back: %m", display->board.node);
	if (saved.console >= 0) {
		ioctl(saved.console, KDSETMODE, KD_TEXT);
		close(saved.console);
	}
	if (saved.blank > 0)
		ioctl(display->fd, FBIOBLANK, saved.blank);
}

const struct display_ops display_fbdev = {
	.keeps_colors = true,
	.open = fbdev_open,
	.show = fbdev_show,
	.borrow_colors = fbdev_borrow_colors,
	.set_colors = fbdev_set_colors,
	.show_cursor = fbdev_show_cursor,
	.sleep = fbdev_sleep,
	.close = fbdev_close,
};
