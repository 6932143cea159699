// SPDX-License-Identifier: GPL-2.0-only
/* The speed and the memory of the chip models' pixel paths, on one core of the host. */
#include <malloc.h>
#include <time.h>

#include "shim.h"

#include "model.h"

#define LEAST_FPS	60
#define ROUNDS		20
#define TURN_PIXELS	(4096 * 2160)
#define MOST_GROWTH	1.5

/* Each chip's slowest path, as "select=byte" writes: deep pixels, and every layer on. */
#define BT458	"0=04 2=ff 0=05 2=00 0=06 2=43 0=07 2=00"
#define FIELDS	"0=00 5=17 0=08 5=0f 0=18 5=1b 0=20 5=1d"
#define CURSOR	"0=00 1=03 2=f0 2=00 2=02 2=00 2=01 2=00 2=00 2=00 2=00 2=ff 2=0f 2=ff 2=0f"
#define BT459(command0) \
	"0=01 1=02 2=" command0 " 2=00 2=c0 2=ff 2=00 2=00 2=00 2=0f 2=00 2=00 2=00 " CURSOR

static const struct {
	const char *family;
	const char *writes;
} set_ups[] = {
	{ "bt445", "0=09 6=40 0=0d 6=20 0=0b 6=01 0=0a 6=2a " FIELDS },
	{ "bt459", BT459("40") },
	{ "bt468", BT459("80") },
	{ "bt478", "2=ff" },
	{ "bt481a", "6=01 0=02 2=5e 0=01 2=0f 0=00 2=ff 6=90" },
	{ "bt45", BT458 },
};

static u8 pixels[4 * RAMDAC_MODEL_MAX_WIDTH + 16], overlay[RAMDAC_MODEL_MAX_WIDTH + 16];

static struct ramdac_model *set_up(const char *name, unsigned int width, unsigned int height)
{
	const struct ramdac_model_timing timing = {
		.pixel_khz = 100000, .hactive = width, .hsync = 128, .hback = 128,
		.vactive = height, .vsync = 3, .vback = 38,
	};
	struct ramdac_model *model = ramdac_model_create(name, NULL);
	unsigned int select, value, i = 0;
	int used;

	if (!model || ramdac_model_set_timing(model, &timing))
		abort();
	while (strncmp(name, set_ups[i].family, strlen(set_ups[i].family)))
		if (++i == ARRAY_SIZE(set_ups))
			abort();

	for (const char *next = set_ups[i].writes;
	     sscanf(next, " %u=%x%n", &select, &value, &used) == 2; next += used)
		ramdac_model_write(model, RAMDAC_MODEL_ALL, select, value);
	return model;
}

/* Seconds of CPU time for a frame, over about TURN_PIXELS; and the model's heap. */
static double measure(const char *name, unsigned int width, unsigned int height, size_t *bytes)
{
	const struct ramdac_model_port port = {
		.pixels = { pixels, pixels, pixels }, .count = sizeof(pixels),
		.overlay = overlay, .overlay_count = sizeof(overlay),
	};
	size_t before = mallinfo2().uordblks;
	struct ramdac_model *model = set_up(name, width, height);
	static u32 line[RAMDAC_MODEL_MAX_WIDTH];
	unsigned int frames = TURN_PIXELS / width / height;
	clock_t start = clock(), ticks;

	for (unsigned int frame = 0; frame < frames; frame++) {
		ramdac_model_advance_to_vblank(model);
		for (unsigned int y = 0; y < height; y++)
			ramdac_model_render_line(model, y, &port, line, width);
	}
	ticks = clock() - start;
	*bytes = mallinfo2().uordblks - before;
	ramdac_model_destroy(model);
	return (double)ticks / CLOCKS_PER_SEC / frames;
}

int main(void)
{
	static const unsigned int sizes[][2] = { { 640, 480 }, { 1280, 1024 }, { 4096, 2160 } };
	const char *name;
	int misses = 0;

	for (size_t i = 0; i < sizeof(pixels); i++)
		pixels[i] = random();
	for (size_t i = 0; i < sizeof(overlay); i++)
		overlay[i] = random() & 1 ? random() & 0x1f : 0;

	puts("Pixel paths of the models: ns a pixel and KiB of memory, by size\n");
	printf("%-8s", "chip");
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		printf("%8ux%-4u", sizes[i][0], sizes[i][1]);
	printf("  frames/s at 1280x1024 (at least %d)\n", LEAST_FPS);

	for (unsigned int chip = 0; (name = ramdac_model_name(chip)); chip++) {
		double seconds[ARRAY_SIZE(sizes)], ns[ARRAY_SIZE(sizes)];
		size_t bytes[ARRAY_SIZE(sizes)];
		bool good;

		/* The sizes take turns, or a change in the host's speed would look like growth. */
		for (int round = 0; round < ROUNDS; round++) {
			for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
				double turn = measure(name, sizes[i][0], sizes[i][1], &bytes[i]);

				seconds[i] = round ? min(seconds[i], turn) : turn;
			}
		}

		printf("%-8s", name);
		for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
			ns[i] = seconds[i] * 1e9 / sizes[i][0] / sizes[i][1];
			printf("%8.2f %4zu", ns[i], bytes[i] / 1024);
		}
		good = seconds[1] * LEAST_FPS <= 1 && ns[2] <= MOST_GROWTH * ns[0];
		printf("  %.0f%s\n", 1 / seconds[1], good ? "" : "  MISSED");
		misses += !good;
	}
	return !!misses;
}
