// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: stress-sun cgthree|cgsix COUNT
 * Sends Sun requests to the board in the sun-slot module until COUNT are refused.
 * None of those may cost a bus write or change a register of the board.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "stress.h"
#include "sun-requests.h"

#define SLOT_SIZE	0x1000000

static struct fb fb;
static int slot, pipe_ends[2];
static long request;

uint32_t random_below(uint32_t limit)
{
	return below(limit);
}

void sun_expect(const char *what, long expected, long actual)
{
	if (expected != actual)
		tap_bail("request %ld: %s is %ld, not %ld", request, what, actual, expected);
}

long sun_call(uint32_t command, void *argument)
{
	return -try_ioctl(fb.fd, command, argument);
}

long sun_map_pages(uint32_t first, uint32_t count, bool shared)
{
	void *at = mmap(NULL, (size_t)count * SUN_PAGE_SIZE, PROT_READ | PROT_WRITE,
			shared ? MAP_SHARED : MAP_PRIVATE, fb.fd, (off_t)first * SUN_PAGE_SIZE);

	return at == MAP_FAILED ? -errno : (long)at;
}

void sun_unmap_pages(long address, uint32_t count)
{
	munmap((void *)address, (size_t)count * SUN_PAGE_SIZE);
}

int peek(long address)
{
	__u8 byte;

	if (write(pipe_ends[1], (void *)address, 1) < 0 || read(pipe_ends[0], &byte, 1) < 0)
		return -errno;
	return byte;
}

/* No two parts of the slot that a program may map begin alike. */
int sun_slot_byte(uint32_t offset)
{
	return 1 + offset / SUN_PAGE_SIZE % 251;
}

static void tag_pages(void)
{
	for (uint32_t offset = SUN_WITNESS; offset < SLOT_SIZE; offset += SUN_PAGE_SIZE)
		if (pwrite(slot, &(__u8){ sun_slot_byte(offset) }, 1, offset) != 1)
			tap_bail("write the slot: %m");
}

/* The cgthree's control registers, or the cgsix's video bits and cursor, and the bus writes. */
struct state {
	__u8 registers[0x200];
	char stats[64];
};

static struct state read_state(bool cgsix, int stats)
{
	off_t registers = cgsix ? 0x301800 : 0x400000;
	struct state state = {};

	if (pread(slot, state.registers, sizeof(state.registers), registers) <= 0 ||
	    pread(stats, state.stats, sizeof(state.stats), 0) <= 0)
		tap_bail("read the board's state: %m");
	return state;
}

int main(int argc, char **argv)
{
	long count = argc == 3 ? atol(argv[2]) : 0, refused = 0, changes = 0;
	int stats = open(board_path("stats"), O_RDONLY);
	struct sun_device device = {};
	struct state before, after;

	slot = open("/sys/kernel/debug/sun-slot", O_RDWR);
	if (count <= 0 || slot < 0 || pipe(pipe_ends))
		tap_bail("usage, with the sun-slot module: stress-sun cgthree|cgsix COUNT");
	seed_random(0);
	console_mode(KD_GRAPHICS);
	fb_open(&fb);
	fb_choose_colors(&fb, 1);
	fb_load_colors(&fb, 0, 256);
	tag_pages();

	device.cgsix = !strcmp(argv[1], "cgsix");
	device.width = 640;
	device.height = 480;
	device.vram_size = 640 * 480;
	device.memory_size = fb.fix.smem_len;
	device.cliff = mmap(NULL, 2 * SUN_PAGE_SIZE, PROT_READ | PROT_WRITE,
			    MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) + SUN_PAGE_SIZE;
	mprotect(device.cliff, SUN_PAGE_SIZE, PROT_NONE);
	memcpy(device.palette, fb.colors, sizeof(device.palette));
	sun_start(&device);

	for (before = read_state(device.cgsix, stats); refused < count; before = after, request++) {
		bool was_refused = sun_request(), changed;

		after = read_state(device.cgsix, stats);
		changed = memcmp(&before, &after, sizeof(after));
		if (was_refused)
			sun_expect("whether a refusal changed the board", false, changed);
		refused += was_refused;
		changes += changed;
	}
	tap_check(changes, "%s: of %ld requests, %ld were refused and %ld changed the board",
		  argv[1], request, refused, changes);
	return tap_done();
}
