// SPDX-License-Identifier: GPL-2.0-only
/* Steps that use the frame buffer as Xorg's Sun drivers do. */

#include "scene.h"
#include "sun.h"

#define CGTHREE_VRAM	0x04000000

long sun_put_colors(const struct screen *screen, uint32_t first, uint32_t count,
		    const uint32_t *colors)
{
	uint8_t guns[3][256];
	struct fbcmap map = { first, count, guns[0], guns[1], guns[2] };

	for (uint32_t i = 0; i < count; i++)
		for (int gun = 0; gun < 3; gun++)
			guns[gun][i] = colors[i] >> (16 - 8 * gun);
	return sys(ioctl, screen->fd, FBIOPUTCMAP, &map);
}

static long sun_get_colors(const struct screen *screen, uint32_t first, uint32_t count,
			   uint32_t *colors)
{
	uint8_t guns[3][256] = {};
	struct fbcmap map = { first, count, guns[0], guns[1], guns[2] };
	long result = sys(ioctl, screen->fd, FBIOGETCMAP, &map);

	for (uint32_t i = 0; i < count; i++)
		colors[i] = guns[0][i] << 16 | guns[1][i] << 8 | guns[2][i];
	return result;
}

long sun_map(const struct screen *screen, uint32_t page, uint32_t size, int flags)
{
	return sys(mmap2, 0, size, PROT_READ | PROT_WRITE, flags, screen->fd, page);
}

/* A child does the reading, since here even a system call that touches a hole is fatal. */
static int peek_in_child(long address, bool word)
{
	int status;

	must(sys(fork, 0), "fork");
	if (sys(getpid, 0) != 1)
		sys(exit, word ? read_word((uint32_t *)address) >> 24 : *(uint8_t *)address);
	must(sys(wait4, -1, &status, 0, NULL), "wait");
	return status & 0x7f ? -EFAULT : status >> 8;
}

int peek(long address)
{
	return peek_in_child(address, false);
}

int peek_word(long address)
{
	return peek_in_child(address, true);
}

/* Where the board's driver in Xorg looks for VRAM. */
static uint32_t vram_offset(const struct screen *screen)
{
	return screen->fix.accel == FB_ACCEL_SUN_CGTHREE ? CGTHREE_VRAM : 0;
}

/* sun-picture VARIANT: draws with the Sun color map call and mapping. */
static void sun_picture(char *args)
{
	uint32_t variant = next_number(&args), colors[256], width, height, page;
	struct screen screen;
	struct fbtype type;
	uint8_t *pixel;
	long vram;

	screen_open(&screen);
	must(sys(ioctl, screen.fd, FBIOGTYPE, &type), "FBIOGTYPE");
	width = type.fb_width;
	height = type.fb_height;

	page = vram_offset(&screen) / PAGE_SIZE;
	vram = sun_map(&screen, page, width * height, MAP_PRIVATE);
	if (is_error(vram))
		vram = must(sun_map(&screen, page, width * height, MAP_SHARED), "mmap");
	pixel = (uint8_t *)vram;
	for (uint32_t y = 0; y < height; y++)
		for (uint32_t x = 0; x < width; x++)
			*pixel++ = scene_pixel(variant, x, y, width, height);
	sys(munmap, vram, width * height);

	for (uint32_t i = 0; i < 256; i++)
		colors[i] = scene_color(variant, i);
	must(sun_put_colors(&screen, 0, 100, colors), "FBIOPUTCMAP");
	must(sun_put_colors(&screen, 100, 156, colors + 100), "FBIOPUTCMAP");
	screen_settle(&screen);
	screen_close(&screen);
}

STEP("sun-picture", sun_picture);

static void print_types(int fd)
{
	struct fbtype type = {};
	struct fbgattr attr = {};
	int result;

	result = sys(ioctl, fd, FBIOGTYPE, &type);
	print("answer FBIOGTYPE: %d, type %d, %dx%d-%d\n", result, type.fb_type, type.fb_width,
	      type.fb_height, type.fb_depth);
	print("answer FBIOGTYPE sizes: fb_cmsize %d, fb_size %d\n", type.fb_cmsize, type.fb_size);
	result = sys(ioctl, fd, FBIOGATTR, &attr);
	print("answer FBIOGATTR: %d, type %d, %dx%d, emulates %d %d\n", result, attr.real_type,
	      attr.fbtype.fb_width, attr.fbtype.fb_height, attr.emu_types[0], attr.emu_types[1]);
}

static void print_colors(const struct screen *screen)
{
	uint32_t sun[256], plain[256], last[2] = { 0x123456, 0x654321 };
	int result = sun_get_colors(screen, 0, 256, sun);

	screen_get_colors(screen, 0, 256, plain);
	print("answer Sun FBIOGETCMAP: %d, %06x %06x, %s fbdev's\n", result, sun[1], sun[255],
	      memcmp(sun, plain, sizeof(sun)) ? "unlike" : "like");
	print("answer Sun FBIOGETCMAP past the end: %d\n",
	      (int)sun_get_colors(screen, 255, 2, plain));
	print("answer Sun FBIOPUTCMAP of nothing: %d\n", (int)sun_put_colors(screen, 0, 0, last));
	print("answer Sun FBIOPUTCMAP past the end: %d\n",
	      (int)sun_put_colors(screen, 255, 2, last));
	sun_get_colors(screen, 255, 1, last);
	print("answer the last color after that: %06x\n", last[0]);
	must(sun_put_colors(screen, 0, 256, sun), "FBIOPUTCMAP");
}

static void print_video(int fd)
{
	for (int on = 0; on <= 1; on++) {
		int set = sys(ioctl, fd, FBIOSVIDEO, &on), now = -1;
		int got = sys(ioctl, fd, FBIOGVIDEO, &now);

		print("answer FBIOSVIDEO %d, FBIOGVIDEO: %d, %d, video %d\n", on, set, got, now);
	}
}

static void print_mapping(const struct screen *screen, const char *what, uint32_t offset,
			  uint32_t size, int flags)
{
	long at = sun_map(screen, offset / PAGE_SIZE, size, flags);

	if (is_error(at)) {
		print("answer mmap, %s: %d\n", what, (int)at);
		return;
	}
	print("answer mmap, %s: first byte %d, last %d\n", what, peek(at), peek(at + size - 1));
	sys(munmap, at, size);
}

/* sun-answers: as "answers", for the Sun ioctls and mappings. */
static void sun_answers(char *args)
{
	struct fbcursor cursor = {};
	struct screen screen;
	uint32_t size, vram;

	screen_open(&screen);
	print_types(screen.fd);
	print_colors(&screen);
	print_video(screen.fd);
	print("answer FBIOSCURSOR: %d\n", (int)sys(ioctl, screen.fd, FBIOSCURSOR, &cursor));
	print("answer FBIOGCURMAX: %d\n", (int)sys(ioctl, screen.fd, FBIOGCURMAX, &cursor.size));
	print("answer FBIOGTYPE to nowhere: %d\n", (int)sys(ioctl, screen.fd, FBIOGTYPE, NULL));

	size = screen.var.xres * screen.var.yres;
	vram = vram_offset(&screen);
	print_mapping(&screen, "private", vram, size, MAP_PRIVATE);
	print_mapping(&screen, "VRAM", vram, size, MAP_SHARED);
	print_mapping(&screen, "past VRAM", vram, 2 * size, MAP_SHARED);
	if (vram)
		print_mapping(&screen, "hole, then VRAM", vram - PAGE_SIZE, size, MAP_SHARED);
	print_mapping(&screen, "within VRAM", vram + PAGE_SIZE, PAGE_SIZE, MAP_SHARED);
	print_mapping(&screen, "offset 0", 0, size, MAP_SHARED);
	print_mapping(&screen, "only a hole", 0x400000, PAGE_SIZE, MAP_SHARED);
	screen_close(&screen);
}

STEP("sun-answers", sun_answers);
