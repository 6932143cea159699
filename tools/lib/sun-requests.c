// SPDX-License-Identifier: GPL-2.0-only
/*
 * Malformed Sun ioctls and mappings. The answer to each is worked out here,
 * with every byte that it may write, so stray kernel memory would show.
 */
#include <stddef.h>

#include <linux/errno.h>
#include <linux/fb.h>
#include <linux/ioctl.h>

/* The Sun header takes these two names for its own calls. */
#undef FBIOPUTCMAP
#undef FBIOGETCMAP
#include <asm/fbio.h>

#include "sun-requests.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define PICK(array)		((array)[random_below(sizeof(array) / sizeof((array)[0]))])

#define UNTOUCHED	0x5a
#define CURSOR_SIZE	32
#define SET_ENABLE	0x01

static struct sun_device *sun;

struct shape {
	uint8_t colors[3][2];
	uint32_t planes[2][CURSOR_SIZE];
};

/* What a cgsix's cursor should be. */
static struct {
	bool enabled;
	struct fbcurpos pos, hot, size;
	struct shape shape;
} cursor;

static void fill(void *to, int byte, size_t size)
{
	for (size_t i = 0; i < size; i++)
		((uint8_t *)to)[i] = byte < 0 ? random_below(256) : (uint32_t)byte;
}

static void expect_bytes(const char *what, const void *expected, const void *actual, size_t size)
{
	for (size_t i = 0; i < size; i++)
		sun_expect(what, ((const uint8_t *)expected)[i], ((const uint8_t *)actual)[i]);
}

static long expect_call(const char *what, long expected, uint32_t command, void *argument)
{
	sun_expect(what, expected, sun_call(command, argument));
	return expected;
}

/* For a table of @size entries. */
static int awkward_number(int size)
{
	const int edges[] = {
		0, 1, size - 1, size, size + 1, -1, -size, 65536, INT32_MAX, INT32_MIN,
	};

	return random_below(2) ? (int)random_below(size + 1 + size / 64) : PICK(edges);
}

/* An address with fewer than @size usable bytes. */
static void *bad_pointer(uint32_t size)
{
	switch (random_below(4)) {
	case 0:
		return NULL;
	case 1:
		return (void *)-0x0fffc000L;	/* the kernel */
	case 2:
		return (void *)-4L;
	default:
		return sun->cliff - random_below(size) / 4 * 4;
	}
}

/* Gives @map a range, and perhaps a bad pointer. Returns the result that it should get. */
static long spoil_map(struct fbcmap *map, int size)
{
	uint8_t **pointers[] = { &map->red, &map->green, &map->blue };
	bool fits, bad;

	map->index = awkward_number(size);
	map->count = awkward_number(size);
	fits = map->index >= 0 && map->index <= size && map->count >= 0 &&
	       map->count <= size - map->index;
	bad = map->count && !random_below(3);
	if (bad)
		*PICK(pointers) = bad_pointer(fits ? map->count : 1);
	return !fits ? -EINVAL : bad ? -EFAULT : 0;
}

static long color_map(void)
{
	uint8_t guns[3][257];
	struct fbcmap map = { 0, 0, guns[0], guns[1], guns[2] };
	long result = spoil_map(&map, 256);
	bool put = random_below(2);

	fill(guns, UNTOUCHED, sizeof(guns));
	for (int i = 0; put && result != -EINVAL && i < map.count; i++)
		guns[random_below(3)][i] = random_below(256);

	expect_call("the result of a color map call", result, put ? FBIOPUTCMAP : FBIOGETCMAP,
		    &map);
	for (int i = 0; !result && i <= map.count; i++) {
		uint32_t color = guns[0][i] << 16 | guns[1][i] << 8 | guns[2][i];

		if (i == map.count)
			sun_expect("the color past the last", UNTOUCHED * 0x010101, color);
		else if (put)
			sun->palette[map.index + i] = color;
		else
			sun_expect("a color", sun->palette[map.index + i], color);
	}
	return result;
}

static long attributes(void)
{
	int32_t type = sun->cgsix ? FBTYPE_SUNFAST_COLOR : FBTYPE_SUN3COLOR;
	int32_t expected[] = {
		type, 0,
		type, sun->height, sun->width, 8, 256, sun->vram_size,
		0, type, -1, 0, 0, 0, 0, 0, 0, 0,
		type, -1, -1, -1,
		UNTOUCHED * 0x01010101,
	};
	int32_t actual[ARRAY_SIZE(expected)];

	fill(actual, UNTOUCHED, sizeof(actual));
	expect_call("FBIOGATTR", 0, FBIOGATTR, actual);
	expect_bytes("a byte of its answer", expected, actual, sizeof(actual));
	return 0;
}

static const uint32_t plain_commands[] = {
	FBIOGTYPE, FBIOGATTR, FBIOPUTCMAP, FBIOGETCMAP, FBIOSVIDEO, FBIOGVIDEO,
};

static const uint32_t cursor_commands[] = {
	FBIOSCURSOR, FBIOGCURSOR, FBIOSCURPOS, FBIOGCURPOS, FBIOGCURMAX,
};

static uint32_t known_command(void)
{
	return sun->cgsix && random_below(2) ? PICK(cursor_commands) : PICK(plain_commands);
}

static long bad_argument(void)
{
	uint32_t command = known_command();

	return expect_call("a call with a bad address", -EFAULT, command,
			   bad_pointer(_IOC_SIZE(command)));
}

/* A command that this board lacks, or a known one with the wrong size. */
static long wrong_command(void)
{
	uint32_t command = sun->cgsix || !random_below(6) ? FBIOSATTR : PICK(cursor_commands);
	struct {
		uint8_t bytes[256];
	} buffer, before;

	if (random_below(2))
		command = known_command() + ((1 + random_below(100)) << _IOC_SIZESHIFT);
	fill(&buffer, -1, sizeof(buffer));
	before = buffer;
	expect_call("a wrong command", -ENOTTY, command, &buffer);
	expect_bytes("a byte of its argument", &before, &buffer, sizeof(buffer));
	return -ENOTTY;
}

static void point_at(struct fbcursor *request, struct shape *shape)
{
	request->cmap.index = 0;
	request->cmap.count = 2;
	request->cmap.red = shape->colors[0];
	request->cmap.green = shape->colors[1];
	request->cmap.blue = shape->colors[2];
	request->image = (char *)shape->planes[0];
	request->mask = (char *)shape->planes[1];
}

static void note_cursor(const struct fbcursor *request, const struct shape *shape)
{
	const struct fbcmap *map = &request->cmap;

	if (request->set & SET_ENABLE)
		cursor.enabled = request->enable;
	if (request->set & FB_CUR_SETPOS)
		cursor.pos = request->pos;
	if (request->set & FB_CUR_SETHOT)
		cursor.hot = request->hot;
	for (int i = 0; request->set & FB_CUR_SETCMAP && i < map->count; i++)
		for (int gun = 0; gun < 3; gun++)
			cursor.shape.colors[gun][map->index + i] = shape->colors[gun][i];
	if (request->set & FB_CUR_SETSHAPE) {
		cursor.size = request->size;
		__builtin_memcpy(cursor.shape.planes, shape->planes, sizeof(shape->planes));
	}
}

static long set_cursor(void)
{
	long map_result = 0, shape_result = 0, result;
	struct fbcursor request;
	struct shape shape;

	fill(&request, -1, sizeof(request));
	fill(&shape, -1, sizeof(shape));
	point_at(&request, &shape);
	request.enable *= random_below(2);
	if (random_below(2))
		request.pos = (struct fbcurpos){ random_below(sun->width), awkward_number(32) };
	if (random_below(2))
		request.hot = (struct fbcurpos){ awkward_number(32), awkward_number(32) };
	if (random_below(2))
		map_result = spoil_map(&request.cmap, 2);

	request.size.x = awkward_number(CURSOR_SIZE);
	request.size.y = awkward_number(CURSOR_SIZE);
	if (request.size.x > CURSOR_SIZE || request.size.y > CURSOR_SIZE) {
		shape_result = -EINVAL;
	} else if (request.size.y && !random_below(3)) {
		*(random_below(2) ? &request.image : &request.mask) =
			bad_pointer(4 * request.size.y);
		shape_result = -EFAULT;
	}

	result = (request.set & FB_CUR_SETCMAP ? map_result : 0) ?:
		 request.set & FB_CUR_SETSHAPE ? shape_result : 0;
	if (!expect_call("the result of FBIOSCURSOR", result, FBIOSCURSOR, &request))
		note_cursor(&request, &shape);
	return result;
}

static void check_cursor(void)
{
	struct shape shape, expected_shape = cursor.shape;
	struct fbcursor answer, expected;

	fill(&shape, UNTOUCHED, sizeof(shape));
	fill(&answer, UNTOUCHED, sizeof(answer));
	point_at(&answer, &shape);
	__builtin_memcpy(&expected, &answer, sizeof(answer));
	expect_call("FBIOGCURSOR", 0, FBIOGCURSOR, &answer);

	expected.set = FB_CUR_SETALL;
	expected.enable = cursor.enabled;
	expected.pos = cursor.pos;
	expected.hot = cursor.hot;
	expected.size = cursor.size;
	expect_bytes("a byte of the cursor", &expected, &answer, sizeof(answer));

	for (int plane = 0; plane < 2; plane++)
		fill(expected_shape.planes[plane] + cursor.size.y, UNTOUCHED,
		     4 * (CURSOR_SIZE - cursor.size.y));
	expect_bytes("a cursor color", expected_shape.colors, shape.colors, sizeof(shape.colors));
	expect_bytes("a byte of its shape", expected_shape.planes, shape.planes,
		     sizeof(shape.planes));
}

/* In pages: the offset that names a part of the slot, where it lies, and its size. */
struct region {
	uint32_t name, place, size;
};

/* What the kernel's cg6 driver lets a program map, besides VRAM. */
static const struct region cgsix_registers[] = {
	{ 0x70000, 0x700, 1 }, { 0x70001, 0x701, 1 }, { 0x70002, 0x200, 1 }, { 0x70004, 0x300, 1 },
	{ 0x70005, 0x301, 1 }, { 0x70006, 0x000, 16 }, { 0x80000, 0x240, 64 },
};

/* Which page of the slot a mapping from @first has at @page, or -1 for a hole. */
static long slot_page(uint32_t first, uint32_t page)
{
	uint32_t vram = sun->cgsix ? 0x70016 : 0x4000, size = sun->vram_size / SUN_PAGE_SIZE;

	if (page < size || page - vram < size)
		return SUN_SLOT_VRAM / SUN_PAGE_SIZE + (page < size ? page : page - vram);

	for (size_t i = 0; sun->cgsix && i < ARRAY_SIZE(cgsix_registers); i++) {
		const struct region *region = &cgsix_registers[i];

		if (first <= region->name && page - region->name < region->size)
			return region->place + page - region->name;
	}
	return -1;
}

static long mapping(void)
{
	/* VRAM at each offset, the registers' place in the slot, and a cgsix's registers. */
	static const uint32_t near[] = { 0, 0x4000, 0x400, 0x800, 0x70000, 0x80000, 0xfff00 };
	static const uint32_t spreads[] = { 12, 300 };
	uint32_t spread = PICK(spreads), first = PICK(near) + random_below(spread);
	uint32_t pages = random_below(random_below(4) ? 2 * spread : 20000);
	bool shared = random_below(8), in_memory, any, failed;
	long at;

	if (first > spread && random_below(2))
		first -= spread;
	/* The device's memory goes on past VRAM, as RAM. */
	in_memory = pages && first + pages <= sun->memory_size / SUN_PAGE_SIZE;
	any = in_memory;
	for (uint32_t i = 0; i < pages && !any; i++)
		any = slot_page(first, first + i) >= 0;

	at = sun_map_pages(first, pages, shared);
	failed = at < 0 && at > -4096;
	if (first + pages > 0xfffff)
		sun_expect("whether mmap past 4 GiB fails", true, failed);
	else
		sun_expect("the result of mmap", shared && any ? 0 : -EINVAL, failed ? at : 0);
	if (failed)
		return at;

	for (int probe = 0; probe < 4; probe++) {
		uint32_t page = probe == 0 ? 0 : probe == 1 ? pages - 1 : random_below(pages);
		long place = slot_page(first, first + page);
		long wanted = in_memory ? 0 : -EFAULT;

		if (place >= 0)
			wanted = sun_slot_byte(place * SUN_PAGE_SIZE + SUN_WITNESS);
		sun_expect("a mapped byte", wanted, peek(at + page * SUN_PAGE_SIZE + SUN_WITNESS));
	}
	sun_unmap_pages(at, pages);
	return 0;
}

static void check_palette(void)
{
	uint8_t guns[3][256];
	struct fbcmap map = { 0, 256, guns[0], guns[1], guns[2] };

	expect_call("FBIOGETCMAP", 0, FBIOGETCMAP, &map);
	for (int i = 0; i < 256; i++)
		sun_expect("a color of the palette", sun->palette[i],
			   guns[0][i] << 16 | guns[1][i] << 8 | guns[2][i]);
}

void sun_start(struct sun_device *device)
{
	struct fbcursor plain = { .set = FB_CUR_SETALL };

	sun = device;
	point_at(&plain, &cursor.shape);
	if (sun->cgsix)
		expect_call("FBIOSCURSOR", 0, FBIOSCURSOR, &plain);
}

bool sun_request(void)
{
	/* The last three are for a board that has a cursor. */
	static long (*const kinds[])(void) = {
		color_map, color_map, color_map, color_map, attributes, bad_argument,
		wrong_command, mapping, set_cursor, set_cursor, set_cursor,
	};
	long result = kinds[random_below(ARRAY_SIZE(kinds) - (sun->cgsix ? 0 : 3))]();

	check_palette();
	if (sun->cgsix)
		check_cursor();
	return result;
}
