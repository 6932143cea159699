// SPDX-License-Identifier: GPL-2.0-only
/*
 * Malformed Sun ioctls and mappings. The answer to each is worked out here,
 * with every byte that it may write, so stray kernel memory would show.
 */

#include "scene.h"
#include "sun.h"

#define UNTOUCHED 0x5a

static struct screen screen;
static uint32_t state, request, variant;
static uint32_t palette[256];
/* The start of a page that is not mapped, with one that is just before it. */
static uint8_t *cliff;

void seed_random(uint32_t seed)
{
	state = seed * 2654435761U | 1;
}

uint32_t random_below(uint32_t limit)
{
	state ^= state << 13;
	state ^= state >> 17;
	state ^= state << 5;
	return state % limit;
}

static void expect(const char *what, long expected, long actual)
{
	if (expected != actual)
		fail("request %u: %s is %d, not %d", request, what, (int)actual, (int)expected);
}

static int awkward_number(void)
{
	static const int edges[] = { 0, 1, 255, 256, 257, -1, -256, 65536, INT32_MAX, INT32_MIN };

	if (random_below(2))
		return random_below(260);
	return edges[random_below(ARRAY_SIZE(edges))];
}

/* An address with fewer than @size usable bytes. */
static void *bad_pointer(uint32_t size)
{
	switch (random_below(4)) {
	case 0:
		return NULL;
	case 1:
		return (void *)0xf0004000;	/* the kernel */
	case 2:
		return (void *)-4;
	default:
		return cliff - random_below(size) / 4 * 4;
	}
}

static void color_map(void)
{
	bool put = random_below(2), fits, bad = !random_below(3);
	uint8_t guns[3][257];
	struct fbcmap map = { awkward_number(), awkward_number(), guns[0], guns[1], guns[2] };
	uint8_t **pointers[] = { &map.red, &map.green, &map.blue };
	long result;

	fits = map.index >= 0 && map.index <= 256 && map.count >= 0 && map.count <= 256 - map.index;
	bad = bad && map.count;
	if (bad)
		*pointers[random_below(3)] = bad_pointer(fits ? map.count : 1);
	memset(guns, UNTOUCHED, sizeof(guns));
	for (int i = 0; put && fits && i < map.count; i++)
		guns[random_below(3)][i] = random_below(256);

	result = sys(ioctl, screen.fd, put ? FBIOPUTCMAP : FBIOGETCMAP, &map);
	expect("the result of a color map call", !fits ? -EINVAL : bad ? -EFAULT : 0, result);
	for (int i = 0; !result && i <= map.count; i++) {
		uint32_t color = guns[0][i] << 16 | guns[1][i] << 8 | guns[2][i];

		if (i == map.count)
			expect("the color past the last", UNTOUCHED * 0x010101, color);
		else if (put)
			palette[map.index + i] = color;
		else
			expect("a color", palette[map.index + i], color);
	}
}

static void attributes(void)
{
	int32_t expected[] = {
		FBTYPE_SUN3COLOR, 0,
		FBTYPE_SUN3COLOR, screen.var.yres, screen.var.xres, 8, 256, screen.fix.smem_len,
		0, FBTYPE_SUN3COLOR, -1, 0, 0, 0, 0, 0, 0, 0,
		FBTYPE_SUN3COLOR, -1, -1, -1,
		UNTOUCHED * 0x01010101,
	};
	int32_t actual[ARRAY_SIZE(expected)];

	memset(actual, UNTOUCHED, sizeof(actual));
	expect("FBIOGATTR", 0, sys(ioctl, screen.fd, FBIOGATTR, actual));
	for (size_t i = 0; i < ARRAY_SIZE(expected); i++)
		expect("a word of its answer", expected[i], actual[i]);
}

static const uint32_t commands[] = {
	FBIOGTYPE, FBIOGATTR, FBIOPUTCMAP, FBIOGETCMAP, FBIOSVIDEO, FBIOGVIDEO,
};

static void bad_argument(void)
{
	uint32_t command = commands[random_below(ARRAY_SIZE(commands))];

	expect("a call with a bad address", -EFAULT,
	       sys(ioctl, screen.fd, command, bad_pointer(_IOC_SIZE(command))));
}

/* A command that this board lacks, or a known one with the wrong size. */
static void wrong_command(void)
{
	static const uint32_t lacking[] = {
		FBIOSATTR, FBIOSCURSOR, FBIOGCURSOR, FBIOSCURPOS, FBIOGCURPOS, FBIOGCURMAX,
	};
	uint32_t command = lacking[random_below(ARRAY_SIZE(lacking))];
	uint8_t buffer[256], before[256];

	if (random_below(2))
		command = commands[random_below(ARRAY_SIZE(commands))] +
			  ((1 + random_below(100)) << _IOC_SIZESHIFT);
	for (size_t i = 0; i < sizeof(buffer); i++)
		buffer[i] = random_below(256);
	memcpy(before, buffer, sizeof(buffer));
	expect("a wrong command", -ENOTTY, sys(ioctl, screen.fd, command, buffer));
	expect("the change to its argument", 0, memcmp(before, buffer, sizeof(buffer)));
}

/* The first byte of that page of the device's offsets, or -EFAULT if it is a hole. */
static int byte_at(uint32_t page)
{
	uint32_t width = screen.var.xres, offset;

	if (page >= CGTHREE_VRAM / PAGE_SIZE)
		page -= CGTHREE_VRAM / PAGE_SIZE;
	if (page >= screen.fix.smem_len / PAGE_SIZE)
		return -EFAULT;
	offset = page * PAGE_SIZE;
	return scene_pixel(variant, offset % width, offset / width, width, screen.var.yres);
}

static void mapping(void)
{
	/* VRAM at both offsets, the registers' place in the slot, and a cgsix's registers. */
	static const uint32_t near[] = { 0, 0x4000, 0x400, 0x800, 0x70000, 0x80000, 0xfff00 };
	uint32_t first = near[random_below(ARRAY_SIZE(near))] + random_below(300);
	uint32_t pages = random_below(4) ? random_below(600) : random_below(20000);
	bool shared = random_below(8), any = false;
	long at;

	if (first > 300 && random_below(2))
		first -= 300;
	for (uint32_t i = 0; i < pages && !any; i++)
		any = byte_at(first + i) >= 0;

	at = sun_map(&screen, first, pages * PAGE_SIZE, shared ? MAP_SHARED : MAP_PRIVATE);
	if (first + pages > 0xfffff) {
		expect("whether mmap past 4 GiB fails", true, is_error(at));
		return;
	}
	expect("the result of mmap", shared && any ? 0 : -EINVAL, is_error(at) ? at : 0);
	if (is_error(at))
		return;
	for (int probe = 0; probe < 4; probe++) {
		uint32_t page = probe == 0 ? 0 : probe == 1 ? pages - 1 : random_below(pages);

		expect("a mapped byte", byte_at(first + page), peek(at + page * PAGE_SIZE));
	}
	sys(munmap, at, pages * PAGE_SIZE);
}

/* sun-fuzz VARIANT SEED REQUESTS: that variant of the picture must be showing, and still will. */
static void sun_fuzz(char *args)
{
	static void (*const kinds[])(void) = {
		color_map, color_map, color_map, color_map, attributes, bad_argument,
		wrong_command, mapping,
	};
	uint32_t requests, colors[256];

	variant = next_number(&args);
	seed_random(next_number(&args));
	requests = next_number(&args);
	screen_open(&screen);
	cliff = (void *)must(sys(mmap2, 0, 2 * PAGE_SIZE, PROT_READ | PROT_WRITE,
				 MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), "mmap") + PAGE_SIZE;
	must(sys(mprotect, cliff, PAGE_SIZE, PROT_NONE), "mprotect");
	for (int i = 0; i < 256; i++)
		palette[i] = scene_color(variant, i);

	for (request = 0; request < requests; request++) {
		kinds[random_below(ARRAY_SIZE(kinds))]();
		must(screen_get_colors(&screen, 0, 256, colors), "FBIOGETCMAP");
		expect("the damage to the palette", 0, memcmp(colors, palette, sizeof(colors)));
		if (request % 10000 == 9999)
			print("%u requests\n", request + 1);
	}

	for (int i = 0; i < 256; i++)
		colors[i] = scene_color(variant, i);
	must(sun_put_colors(&screen, 0, 256, colors), "FBIOPUTCMAP");
	screen_settle(&screen);
	screen_close(&screen);
}

STEP("sun-fuzz", sun_fuzz);
