// SPDX-License-Identifier: GPL-2.0-only
/* Steps that use a TCX's or an S24's own mappings and cursor, as Xorg's suntcx does. */

#include <asm/signal.h>
#include <linux/wait.h>

#include "scene.h"
#include "sun.h"

#define MAP_BYTES	0x00000000
#define MAP_WORDS	0x01000000
#define MAP_STIPPLE	0x10000000
#define MAP_COPY	0x20000000
#define MAP_RAW_WORDS	0x28000000
#define MAP_RAW_STIPPLE	0x30000000
#define MAP_RAW_COPY	0x38000000
#define MAP_DAC		0x70002000
#define MAP_THC		0x70004000
#define MAP_ROM		0x70010000

#define THC_MISC	0x818
#define THC_VIDEO	0x400
#define ENGINE_COPY	0x30000000
#define TRUE_COLOR	0x03000000
#define SET_ENABLE	0x01

/* Keeps the compiler from moving or merging accesses to the board. */
static void barrier(void)
{
	asm volatile("" : : : "memory");
}

static long server;

static void *map(const struct screen *screen, uint32_t offset, uint32_t size)
{
	return (void *)must(sun_map(screen, offset / PAGE_SIZE, size, MAP_SHARED), "mmap");
}

static void draw_as_suntcx(uint32_t variant)
{
	uint32_t *words, *raw_words, width, height;
	struct screen screen;

	screen_open(&screen);
	width = screen.var.xres;
	height = screen.var.yres;
	words = map(&screen, MAP_WORDS, 4 * width * height);
	raw_words = map(&screen, MAP_RAW_WORDS, 4 * width * height);
	for (uint32_t y = 0; y < height; y++) {
		for (uint32_t x = 0; x < width; x++) {
			uint32_t color = scene_true_color(variant, x, y, width, height);

			*raw_words++ = TRUE_COLOR;
			*words++ = (color & 0xff) << 16 | (color & 0xff00) | color >> 16;
		}
	}
}

/* suntcx VARIANT: another process draws in true color, and then stands still with its mappings. */
static void start_suntcx(char *args)
{
	int status;

	server = must(sys(fork, 0), "fork");
	if (sys(getpid, 0) != 1) {
		draw_as_suntcx(next_number(&args));
		sys(kill, sys(getpid, 0), SIGSTOP);
	}
	must(sys(wait4, server, &status, WUNTRACED, NULL), "wait");
}

STEP("suntcx", start_suntcx);

/* kill-suntcx: gives it no chance to tidy up. */
static void kill_suntcx(char *args)
{
	int status;

	must(sys(kill, server, SIGKILL), "kill");
	must(sys(wait4, server, &status, 0, NULL), "wait");
}

STEP("kill-suntcx", kill_suntcx);

/* sun-cursor X Y: shows the scene's small cursor, and asks for colors that it must not get. */
static void sun_cursor(char *args)
{
	uint32_t image[SCENE_SMALL_CURSOR] = {}, mask[SCENE_SMALL_CURSOR] = {};
	uint8_t guns[3][2] = { { 0x10, 0x20 }, { 0x30, 0x40 }, { 0x50, 0x60 } };
	struct fbcursor cursor = {
		.set = FB_CUR_SETALL | SET_ENABLE,
		.enable = 1,
		.cmap = { 0, 2, guns[0], guns[1], guns[2] },
		.size = { SCENE_SMALL_CURSOR, SCENE_SMALL_CURSOR },
		.image = (char *)image,
		.mask = (char *)mask,
	};
	struct screen screen;

	cursor.pos.x = next_number(&args);
	cursor.pos.y = next_number(&args);
	for (int y = 0; y < SCENE_SMALL_CURSOR; y++) {
		for (int x = 0; x < SCENE_SMALL_CURSOR; x++) {
			mask[y] = mask[y] << 1 | !!scene_sun_cursor(x, y);
			image[y] = image[y] << 1 | (scene_sun_cursor(x, y) == 2);
		}
	}
	screen_open(&screen);
	must(sys(ioctl, screen.fd, FBIOSCURSOR, &cursor), "FBIOSCURSOR");
	screen_close(&screen);
}

STEP("sun-cursor", sun_cursor);

/* Says whether a space ends where it should. Its end is found by reading a byte on either side. */
static void print_extent(const struct screen *screen, const char *what, uint32_t offset,
			 uint32_t size)
{
	long at = sun_map(screen, offset / PAGE_SIZE, size + PAGE_SIZE, MAP_SHARED);

	if (is_error(at)) {
		print("answer mmap, %s: %d\n", what, (int)at);
		return;
	}
	print("answer mmap, %s: last word %s, the next %s\n", what,
	      peek_word(at + size - 4) < 0 ? "absent" : "there",
	      peek_word(at + size) < 0 ? "absent" : "there");
	sys(munmap, at, size + PAGE_SIZE);
}

/* Paints some of the last 32 pixels, copies them to the 32 before, and prints what is there. */
static void print_engine(const struct screen *screen, const char *what, uint32_t stipple_offset,
			 uint32_t copy_offset, uint32_t color)
{
	uint32_t pixels = screen->var.xres * screen->var.yres, last = pixels - 32, found = 0;
	uint64_t *stipple = map(screen, stipple_offset, 8 * pixels);
	uint64_t *copy = map(screen, copy_offset, 8 * pixels);
	uint8_t *bytes = map(screen, MAP_BYTES, pixels);

	memset(bytes + last - 32, 0, 64);
	barrier();
	stipple[last] = (uint64_t)(ENGINE_COPY | color) << 32 | 0xc0de1234;
	barrier();
	copy[last - 32] = (uint64_t)ENGINE_COPY << 32 | 31 << 24 | last;
	barrier();
	for (uint32_t i = 0; i < 32; i++)
		found = found << 1 | (bytes[last - 32 + i] == color);
	print("answer %s, through mappings: %08x\n", what, found);
	sys(munmap, stipple, 8 * pixels);
	sys(munmap, copy, 8 * pixels);
	sys(munmap, bytes, pixels);
}

/* Xorg maps two pages of the THC, of which the second is a hole. */
static void print_registers(const struct screen *screen)
{
	uint32_t *thc = map(screen, MAP_THC, 2 * PAGE_SIZE), *dac = map(screen, MAP_DAC, PAGE_SIZE);
	uint32_t color = 0;

	print("answer mmap, THC: video %d, second page %d\n",
	      !!(read_word(&thc[THC_MISC / 4]) & THC_VIDEO), peek_word((long)thc + PAGE_SIZE));
	dac[0] = 77 << 24;
	barrier();
	for (int gun = 0; gun < 3; gun++)
		color = color << 8 | read_word(&dac[1]) >> 24;
	print("answer mmap, DAC: color 77 is %06x\n", color);
	sys(munmap, thc, 2 * PAGE_SIZE);
	sys(munmap, dac, PAGE_SIZE);
}

/* tcx-answers: as "sun-answers", for the mappings that only these boards have. */
static void tcx_answers(char *args)
{
	struct screen screen;
	struct fbtype type;
	uint32_t pixels;
	long rom;

	screen_open(&screen);
	must(sys(ioctl, screen.fd, FBIOGTYPE, &type), "FBIOGTYPE");
	pixels = screen.var.xres * screen.var.yres;
	print_extent(&screen, "words", MAP_WORDS, 4 * pixels);
	print_extent(&screen, "raw words", MAP_RAW_WORDS, 4 * pixels);
	print_extent(&screen, "stipple", MAP_STIPPLE, 8 * pixels);
	print_extent(&screen, "copy", MAP_COPY, 8 * pixels);
	print_extent(&screen, "raw stipple", MAP_RAW_STIPPLE, 8 * pixels);
	print_extent(&screen, "raw copy", MAP_RAW_COPY, 8 * pixels);
	print_engine(&screen, "stipple and copy", MAP_STIPPLE, MAP_COPY, 5);
	if (type.fb_depth == 24)
		print_engine(&screen, "raw stipple and copy", MAP_RAW_STIPPLE, MAP_RAW_COPY, 6);
	print_registers(&screen);

	/* A boot ROM's first byte is FCode's start1, which is 241. */
	rom = (long)map(&screen, MAP_ROM, PAGE_SIZE);
	print("answer mmap, ROM: first byte %d\n", peek_word(rom));
	sys(munmap, rom, PAGE_SIZE);
	screen_close(&screen);
}

STEP("tcx-answers", tcx_answers);
