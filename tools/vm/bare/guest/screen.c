// SPDX-License-Identifier: GPL-2.0-only
/* Steps that use /dev/fb0 as any fbdev program would. */

#include <linux/fs.h>
#include <linux/mman.h>

#include "scene.h"
#include "screen.h"

void screen_open(struct screen *screen)
{
	screen->fd = open_file("/dev/fb0", O_RDWR);
	must(sys(ioctl, screen->fd, FBIOGET_VSCREENINFO, &screen->var), "FBIOGET_VSCREENINFO");
	must(sys(ioctl, screen->fd, FBIOGET_FSCREENINFO, &screen->fix), "FBIOGET_FSCREENINFO");
}

void screen_close(struct screen *screen)
{
	sys(close, screen->fd);
}

long screen_put_colors(const struct screen *screen, uint32_t first, uint32_t count,
		       const uint32_t *colors)
{
	uint16_t guns[3][256];
	struct fb_cmap map = { first, count, guns[0], guns[1], guns[2], NULL };

	for (uint32_t i = 0; i < count; i++)
		for (int gun = 0; gun < 3; gun++)
			guns[gun][i] = (colors[i] >> (16 - 8 * gun) & 0xff) * 0x101;
	return sys(ioctl, screen->fd, FBIOPUTCMAP, &map);
}

long screen_get_colors(const struct screen *screen, uint32_t first, uint32_t count,
		       uint32_t *colors)
{
	uint16_t guns[3][256] = {};
	struct fb_cmap map = { first, count, guns[0], guns[1], guns[2], NULL };
	long result = sys(ioctl, screen->fd, FBIOGETCMAP, &map);

	for (uint32_t i = 0; i < count; i++)
		colors[i] = (guns[0][i] >> 8) << 16 | (guns[1][i] >> 8) << 8 | guns[2][i] >> 8;
	return result;
}

void screen_settle(const struct screen *screen)
{
	uint32_t crtc = 0;

	/* The in-tree drivers refuse this, and have no need of it. */
	for (int frame = 0; frame < 3; frame++)
		sys(ioctl, screen->fd, FBIO_WAITFORVSYNC, &crtc);
}

static void settle(char *args)
{
	struct screen screen;

	screen_open(&screen);
	screen_settle(&screen);
	screen_close(&screen);
}

STEP("settle", settle);

/* palette VARIANT: only the colors of that picture. */
static void palette(char *args)
{
	uint32_t variant = next_number(&args), colors[256];
	struct screen screen;

	screen_open(&screen);
	for (uint32_t i = 0; i < 256; i++)
		colors[i] = scene_color(variant, i);
	must(screen_put_colors(&screen, 0, 256, colors), "FBIOPUTCMAP");
	screen_close(&screen);
}

STEP("palette", palette);

/* picture [VARIANT]: draws with FBIOPUTCMAP and write(). */
static void picture(char *args)
{
	uint32_t variant = next_number(&args), colors[256];
	static uint8_t line[4096];
	struct screen screen;

	screen_open(&screen);
	for (uint32_t i = 0; i < 256; i++)
		colors[i] = scene_color(variant, i);
	must(screen_put_colors(&screen, 0, 256, colors), "FBIOPUTCMAP");

	for (uint32_t y = 0; y < screen.var.yres; y++) {
		for (uint32_t x = 0; x < screen.var.xres; x++)
			line[x] = scene_pixel(variant, x, y, screen.var.xres, screen.var.yres);
		must(sys(lseek, screen.fd, y * screen.fix.line_length, SEEK_SET), "lseek");
		write_all(screen.fd, line, screen.var.xres);
	}
	screen_settle(&screen);
	screen_close(&screen);
}

STEP("picture", picture);

/* depth BITS: prints the result and the depth that follows. The console keeps it. */
static void set_depth(char *args)
{
	struct screen screen;
	int result;

	screen_open(&screen);
	screen.var.bits_per_pixel = next_number(&args);
	screen.var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_ALL;
	result = sys(ioctl, screen.fd, FBIOPUT_VSCREENINFO, &screen.var);
	must(sys(ioctl, screen.fd, FBIOGET_VSCREENINFO, &screen.var), "FBIOGET_VSCREENINFO");
	print("depth: %d, then %u\n", result, screen.var.bits_per_pixel);
	screen_close(&screen);
}

STEP("depth", set_depth);

static uint32_t pack_color(const struct fb_var_screeninfo *var, uint32_t color)
{
	return (color >> 16) >> (8 - var->red.length) << var->red.offset |
	       (color >> 8 & 0xff) >> (8 - var->green.length) << var->green.offset |
	       (color & 0xff) >> (8 - var->blue.length) << var->blue.offset;
}

/* true-picture VARIANT: draws at 32 bits, through a mapping. */
static void true_picture(char *args)
{
	uint32_t variant = next_number(&args), ramp[256], *pixels;
	struct screen screen;
	const struct fb_var_screeninfo *var = &screen.var;

	screen_open(&screen);
	for (uint32_t i = 0; i < 256; i++)
		ramp[i] = i * 0x010101;
	if (screen.fix.visual == FB_VISUAL_DIRECTCOLOR)
		must(screen_put_colors(&screen, 0, 256, ramp), "FBIOPUTCMAP");

	pixels = (void *)must(sys(mmap2, 0, screen.fix.smem_len, PROT_READ | PROT_WRITE,
				  MAP_SHARED, screen.fd, 0), "mmap");
	for (uint32_t y = 0; y < var->yres; y++)
		for (uint32_t x = 0; x < var->xres; x++)
			pixels[y * screen.fix.line_length / 4 + x] =
				pack_color(var, scene_true_color(variant, x, y, var->xres,
								 var->yres));
	must(sys(fsync, screen.fd), "fsync");
	sys(munmap, pixels, screen.fix.smem_len);
	screen_settle(&screen);
	screen_close(&screen);
}

STEP("true-picture", true_picture);

/* photograph FILE: draws a file of RGB bytes at 16 or 32 bits, through a mapping. */
static void photograph(char *args)
{
	static uint8_t line[3 * 2048];
	int fd = open_file(next_word(&args), O_RDONLY);
	struct screen screen;
	uint32_t *pixels;

	screen_open(&screen);
	pixels = (void *)must(sys(mmap2, 0, screen.fix.smem_len, PROT_READ | PROT_WRITE,
				  MAP_SHARED, screen.fd, 0), "mmap");
	for (uint32_t y = 0; y < screen.var.yres; y++) {
		uint32_t *to = pixels + y * screen.fix.line_length / 4;
		const uint8_t *rgb = line;

		must(sys(read, fd, line, 3 * screen.var.xres), "read a line");
		for (uint32_t x = 0; x < screen.var.xres; x++, rgb += 3) {
			uint32_t color = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
			uint32_t pixel = pack_color(&screen.var, color);

			if (screen.var.bits_per_pixel == 16)
				((uint16_t *)to)[x] = pixel;
			else
				to[x] = pixel;
		}
	}
	must(sys(fsync, screen.fd), "fsync");
	sys(munmap, pixels, screen.fix.smem_len);
	sys(close, fd);
	screen_close(&screen);
}

STEP("photograph", photograph);

/* improved DEVICE: waits until its picture has been improved. */
static void await_improvement(char *args)
{
	char path[128], text[16];

	format_to(path, "/sys/kernel/debug/ramdac/%s/picture", next_word(&args));
	do {
		sleep_ms(100);
		read_file(path, text, sizeof(text) - 1);
	} while (memcmp(text, "improving 0", 11));
}

STEP("improved", await_improvement);

static void print_field(const char *name, const struct fb_bitfield *field)
{
	print("answer var.%s: %u/%u/%u\n", name, field->offset, field->length, field->msb_right);
}

static void print_description(const struct screen *screen)
{
	const struct fb_var_screeninfo *var = &screen->var;
	const struct fb_fix_screeninfo *fix = &screen->fix;

	print("answer fix.id: %s\n", fix->id);
	print("answer fix.smem: 0x%x, %u bytes\n", (uint32_t)fix->smem_start, fix->smem_len);
	print("answer fix.mmio: 0x%x, %u bytes\n", (uint32_t)fix->mmio_start, fix->mmio_len);
	print("answer fix.type: %u/%u\n", fix->type, fix->type_aux);
	print("answer fix.visual: %u\n", fix->visual);
	print("answer fix.steps: %u %u %u\n", fix->xpanstep, fix->ypanstep, fix->ywrapstep);
	print("answer fix.line_length: %u\n", fix->line_length);
	print("answer fix.accel: %u\n", fix->accel);
	print("answer fix.capabilities: %u\n", fix->capabilities);

	print("answer var.size: %ux%u in %ux%u at %u,%u\n", var->xres, var->yres,
	      var->xres_virtual, var->yres_virtual, var->xoffset, var->yoffset);
	print("answer var.depth: %u, grayscale %u, nonstd %u\n", var->bits_per_pixel,
	      var->grayscale, var->nonstd);
	print_field("red", &var->red);
	print_field("green", &var->green);
	print_field("blue", &var->blue);
	print_field("transp", &var->transp);
	print("answer var.millimeters: %dx%d\n", var->width, var->height);
	print("answer var.accel_flags: %u\n", var->accel_flags);
	print("answer var.timing: %u ps, %u/%u/%u, %u/%u/%u, sync %u, vmode %u\n", var->pixclock,
	      var->right_margin, var->hsync_len, var->left_margin,
	      var->lower_margin, var->vsync_len, var->upper_margin, var->sync, var->vmode);
}

static void print_put_var(const char *what, int fd, struct fb_var_screeninfo var)
{
	int result = sys(ioctl, fd, FBIOPUT_VSCREENINFO, &var);

	must(sys(ioctl, fd, FBIOGET_VSCREENINFO, &var), "FBIOGET_VSCREENINFO");
	print("answer FBIOPUT_VSCREENINFO, %s: %d, then %ux%u-%u\n", what, result,
	      var.xres, var.yres, var.bits_per_pixel);
}

/* answers: prints what the fbdev ioctls say, on lines that begin "answer ". */
static void answers(char *args)
{
	uint32_t colors[256], sum = 0, crtc = 0;
	struct fb_var_screeninfo var;
	struct screen screen;
	int result;

	screen_open(&screen);
	print_description(&screen);

	result = screen_get_colors(&screen, 0, 256, colors);
	for (uint32_t i = 0; i < 256; i++)
		sum = sum * 31 + colors[i];
	print("answer FBIOGETCMAP: %d, checksum %08x\n", result, sum);
	print("answer FBIOGETCMAP past the end: %d\n",
	      (int)screen_get_colors(&screen, 256, 1, colors));

	var = screen.var;
	print_put_var("unchanged", screen.fd, var);
	var.bits_per_pixel = 32;
	print_put_var("32 bits", screen.fd, var);
	var = screen.var;
	must(sys(ioctl, screen.fd, FBIOPUT_VSCREENINFO, &var), "FBIOPUT_VSCREENINFO");
	var.yoffset = 1;
	print("answer FBIOPAN_DISPLAY: %d\n", (int)sys(ioctl, screen.fd, FBIOPAN_DISPLAY, &var));

	for (int level = FB_BLANK_POWERDOWN; level >= FB_BLANK_UNBLANK; level--)
		print("answer FBIOBLANK %d: %d\n", level,
		      (int)sys(ioctl, screen.fd, FBIOBLANK, level));
	print("answer FBIO_WAITFORVSYNC: %d\n",
	      (int)sys(ioctl, screen.fd, FBIO_WAITFORVSYNC, &crtc));
	print("answer unknown ioctl: %d\n", (int)sys(ioctl, screen.fd, _IO('F', 0x7f), 0));
	screen_close(&screen);
}

STEP("answers", answers);

/* blank LEVEL */
static void blank(char *args)
{
	struct screen screen;

	screen_open(&screen);
	must(sys(ioctl, screen.fd, FBIOBLANK, next_number(&args)), "FBIOBLANK");
	screen_close(&screen);
}

STEP("blank", blank);
