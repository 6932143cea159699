// SPDX-License-Identifier: GPL-2.0-only
/* The stress tests' malformed Sun requests, on the cgthree in QEMU. */

#include "../../lib/sun-requests.h"
#include "scene.h"
#include "sun.h"

static struct screen screen;
static uint32_t state, request, variant;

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

void sun_expect(const char *what, long expected, long actual)
{
	if (expected != actual)
		fail("request %u: %s is %d, not %d", request, what, (int)actual, (int)expected);
}

long sun_call(uint32_t command, void *argument)
{
	return sys(ioctl, screen.fd, command, argument);
}

long sun_map_pages(uint32_t first, uint32_t count, bool shared)
{
	return sun_map(&screen, first, count * PAGE_SIZE, shared ? MAP_SHARED : MAP_PRIVATE);
}

void sun_unmap_pages(long address, uint32_t count)
{
	sys(munmap, address, count * PAGE_SIZE);
}

int sun_slot_byte(uint32_t offset)
{
	uint32_t width = screen.var.xres;

	offset -= SUN_SLOT_VRAM;
	return scene_pixel(variant, offset % width, offset / width, width, screen.var.yres);
}

/* sun-fuzz VARIANT SEED REQUESTS: that variant of the picture must be showing, and still will. */
static void sun_fuzz(char *args)
{
	uint32_t requests, colors[256];
	static struct sun_device device;

	variant = next_number(&args);
	seed_random(next_number(&args));
	requests = next_number(&args);
	screen_open(&screen);
	device.width = screen.var.xres;
	device.height = screen.var.yres;
	device.vram_size = (screen.fix.line_length * screen.var.yres + PAGE_SIZE - 1) & -PAGE_SIZE;
	device.memory_size = screen.fix.smem_len;
	device.cliff = (void *)must(sys(mmap2, 0, 2 * PAGE_SIZE, PROT_READ | PROT_WRITE,
					MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), "mmap") + PAGE_SIZE;
	must(sys(mprotect, device.cliff, PAGE_SIZE, PROT_NONE), "mprotect");
	for (int i = 0; i < 256; i++)
		device.palette[i] = scene_color(variant, i);
	sun_start(&device);

	for (request = 0; request < requests; request++) {
		sun_request();
		must(screen_get_colors(&screen, 0, 256, colors), "FBIOGETCMAP");
		sun_expect("the damage to fbdev's color map", 0,
			   memcmp(colors, device.palette, sizeof(colors)));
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
