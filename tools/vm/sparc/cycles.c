// SPDX-License-Identifier: GPL-2.0-only
/* Changes colors, and has the host count the bus writes that the emulator saw. */

#include "scene.h"
#include "sun.h"

#define RANDOM_ROUNDS 4

static struct screen screen;
static uint32_t shown[256];
static const char *interface;

static void request_count(uint32_t fewest, const char *what)
{
	char answer[16];

	screen_settle(&screen);
	print("COUNT %u %s %s\n", fewest, interface, what);
	must(sys(read, 0, answer, sizeof(answer)), "console");
}

/* count NAME: the same, for what other steps did. */
static void count(char *args)
{
	screen_open(&screen);
	interface = "-";
	request_count(0, args);
	screen_close(&screen);
}

STEP("count", count);

/* Three words hold four entries, and a run of such groups needs one address. */
static uint32_t fewest_writes(const uint32_t *colors)
{
	uint32_t writes = 0;
	bool in_run = false;

	for (int first = 0; first < 256; first += 4) {
		bool changed = memcmp(&shown[first], &colors[first], 4 * sizeof(*colors));

		if (changed)
			writes += in_run ? 3 : 4;
		in_run = changed;
	}
	return writes;
}

static void change(const char *what, const uint32_t *colors, uint32_t first, uint32_t count)
{
	bool sun = interface[0] == 's';

	must((sun ? sun_put_colors : screen_put_colors)(&screen, first, count, colors + first),
	     "FBIOPUTCMAP");
	request_count(fewest_writes(colors), what);
	memcpy(shown, colors, sizeof(shown));
}

/* cycles fbdev|sun VARIANT SEED: leaves the colors of that variant of the picture. */
static void cycles(char *args)
{
	uint32_t variant, colors[256];

	interface = next_word(&args);
	variant = next_number(&args);
	seed_random(next_number(&args));
	screen_open(&screen);
	must(screen_get_colors(&screen, 0, 256, shown), "FBIOGETCMAP");

	for (int i = 0; i < 256; i++)
		colors[i] = shown[i] ^ 0xffffff;
	change("256 new colors", colors, 0, 256);
	change("the same palette again", colors, 0, 256);
	colors[77] ^= 0x010000;
	change("one color changed, 256 sent", colors, 0, 256);
	colors[130] ^= 0x000001;
	change("one color changed, one sent", colors, 130, 1);
	for (int i = 0; i < 16; i++)
		colors[32 + i] = shown[32 + (i + 1) % 16];
	change("16 neighboring colors cycled", colors, 32, 16);

	/* The first group stays out of it, so that no run can wrap around. */
	for (int round = 0; round < RANDOM_ROUNDS; round++) {
		for (uint32_t left = 4 << round; left; left--)
			colors[4 + random_below(252)] = random_below(1 << 24);
		change("random colors", colors, 0, 256);
	}

	for (int i = 0; i < 256; i++)
		colors[i] = scene_color(variant, i);
	change("the picture's colors", colors, 0, 256);
	screen_close(&screen);
}

STEP("cycles", cycles);
