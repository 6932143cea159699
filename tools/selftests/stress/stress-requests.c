// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: stress-requests COUNT
 * Malformed requests through fbdev ioctls, mmap(), sysfs and configfs. One that
 * is taken must have been rounded to something sane, and is undone. One that is
 * refused must change nothing, and the picture is compared to see that.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "stress.h"

#define REQUESTS_PER_PICTURE	500
#define DRAFT			"/sys/kernel/config/ramdac-emu/stress"

static struct fb fb;
static glob_t attributes, settings;
static long request_number, taken;
static void *bad_pointer;

static void require(bool ok, const char *what)
{
	if (!ok)
		tap_bail("request %ld: %s", request_number, what);
}

/* Mostly the edges of ranges. */
static __u32 wild(void)
{
	static const __u32 edges[] = {
		0, 1, 2, 4, 8, 16, 32, 64, 256, 480, 640, 4096, 65536, 1 << 24, 1U << 31,
	};

	switch (below(4)) {
	case 0:
		return below(UINT32_MAX);
	case 1:
		return below(2048);
	default:
		return edges[below(ARRAY_SIZE(edges))] + below(3) - 1;
	}
}

static void require_same_mode(void)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	memset(&var, 0xa5, sizeof(var));
	memset(&fix, 0xa5, sizeof(fix));
	ioctl(fb.fd, FBIOGET_VSCREENINFO, &var);
	ioctl(fb.fd, FBIOGET_FSCREENINFO, &fix);
	require(!memcmp(&var, &fb.var, sizeof(var)) && !memcmp(&fix, &fb.fix, sizeof(fix)),
		"the reported mode has changed");
}

static void require_sane(struct fb_var_screeninfo *var)
{
	static const __u32 zeros[ARRAY_SIZE(var->reserved)];
	struct fb_var_screeninfo again;
	__u64 bits = (__u64)var->xres_virtual * var->yres_virtual * var->bits_per_pixel;

	require(var->xres && var->yres && var->pixclock && bits / 8 <= fb.fix.smem_len &&
		(__u64)var->xoffset + var->xres <= var->xres_virtual &&
		(__u64)var->yoffset + var->yres <= var->yres_virtual,
		"a mode was taken that does not fit");
	require(!memcmp(var->reserved, zeros, sizeof(zeros)), "reserved words came back set");

	var->activate = FB_ACTIVATE_TEST;
	again = *var;
	require(!ioctl(fb.fd, FBIOPUT_VSCREENINFO, &again) && again.xres == var->xres &&
		again.pixclock == var->pixclock && again.left_margin == var->left_margin &&
		again.yres_virtual == var->yres_virtual, "a rounded mode is rounded again");
}

static void mode_request(void)
{
	struct fb_var_screeninfo var = fb.var, home = fb.var;
	bool for_real = !below(16);

	for (int i = 1 + below(4); i; i--)
		((__u32 *)&var)[below(sizeof(var) / 4)] = wild();
	if (!below(3))
		var.bits_per_pixel = below(34);
	var.activate = for_real ? FB_ACTIVATE_NOW : FB_ACTIVATE_TEST;

	if (try_ioctl(fb.fd, FBIOPUT_VSCREENINFO, &var))
		return require_same_mode();

	taken++;
	require_sane(&var);
	if (!for_real)
		return require_same_mode();

	fb_set_mode(&fb, home);
	/* A converted mode has drawn its own picture in VRAM. */
	if (var.bits_per_pixel > 8)
		fb_draw_pattern(&fb);
	/* The fbdev core lists each mode that was ever set, without a limit. */
	var.activate = FB_ACTIVATE_INV_MODE;
	ioctl(fb.fd, FBIOPUT_VSCREENINFO, &var);
}

static void cmap_request(void)
{
	static __u16 levels[65537];
	struct fb_cmap cmap = { wild(), wild(), levels, levels, levels, below(2) ? levels : NULL };

	/* The fbdev core allocates for the length before any driver sees it. */
	if (cmap.len >= ARRAY_SIZE(levels) && below(32))
		cmap.len = below(300);
	if (!below(8))
		cmap.green = below(2) ? NULL : bad_pointer;
	if (below(4) == 0) {
		taken += !try_ioctl(fb.fd, FBIOGETCMAP, &cmap);
		return;
	}

	levels[below(4)] = wild();
	if (try_ioctl(fb.fd, FBIOPUTCMAP, &cmap))
		return;
	taken++;
	require((__u64)cmap.start + cmap.len <= 256, "a map past the end was taken");
	fb_load_colors(&fb, cmap.start, cmap.len);
}

static void pan_request(void)
{
	struct fb_var_screeninfo var = {
		.xoffset = below(2) ? wild() : 0, .yoffset = wild(), .vmode = below(4) ? 0 : wild(),
	};

	if (try_ioctl(fb.fd, FBIOPAN_DISPLAY, &var))
		return require_same_mode();
	taken++;
	require(var.xoffset <= fb.var.xres_virtual - fb.var.xres &&
		var.yoffset <= fb.var.yres_virtual - fb.var.yres, "a pan past the edge was taken");
	fb_pan(&fb, 0, 0);
}

static void other_ioctl(void)
{
	static const unsigned long known[] = {
		FBIOGET_VSCREENINFO, FBIOPUT_VSCREENINFO, FBIOGET_FSCREENINFO, FBIOGETCMAP,
		FBIOPUTCMAP, FBIOPAN_DISPLAY, FBIO_WAITFORVSYNC, FBIOGET_VBLANK, FBIO_CURSOR,
	};
	unsigned long unknown = _IOC(below(4), 'F', 0x21 + below(0xdf), below(256));
	static char buffer[256];

	require(try_ioctl(fb.fd, known[below(ARRAY_SIZE(known))], below(2) ? NULL : bad_pointer),
		"a bad pointer was taken");
	require(try_ioctl(fb.fd, unknown, buffer) == ENOTTY, "an unknown ioctl was taken");
	require(try_ioctl(fb.fd, FBIOBLANK, (void *)(FB_BLANK_POWERDOWN + 1UL + wild())) == EINVAL,
		"an unknown blanking level was taken");
}

static void memory_request(void)
{
	size_t page = getpagesize(), size = fb.fix.smem_len;
	off_t offset = (off_t)wild() * (below(2) ? page : 1) + (below(2) ? size - 2 * page : 0);
	size_t length = below(2) ? wild() : below(4) * page;
	char *memory = mmap(NULL, length, PROT_READ, below(2) ? MAP_SHARED : MAP_PRIVATE, fb.fd,
			    offset);
	char bytes[64];

	if (memory != MAP_FAILED) {
		taken++;
		require(offset + length <= size, "memory past VRAM was mapped");
		require(memory[length - 1] == (char)fb.memory[offset + length - 1],
			"a mapping is not of VRAM");
		munmap(memory, length);
	}

	require(pread(fb.fd, bytes, sizeof(bytes), offset) <= 0 || (size_t)offset < size,
		"memory past VRAM was read");
	require(pwrite(fb.fd, bad_pointer, 1 + below(9000), below(size)) < 0 &&
		pwrite(fb.fd, bytes, sizeof(bytes), size + wild()) < 0, "a bad write was taken");
}

static int write_junk(const char *path)
{
	static const char * const words[] = {
		"", "-1", "0x", "1e9", ":", ",", "99999999999999999999999", "ffffff", "#00ff7",
		"15:", "255:", "16/16", "keyed", "or", "none", "bt445", "bt459x3", "bt481a",
		"24bit", "\n", "%s%n", "\377\200", "4M", "y",
	};
	char text[4000] = "";
	int length = 0;

	for (int i = below(2) ? 1 : below(16) ? 1 + below(5) : 150; i; i--) {
		const char *gap = i == 1 ? "\n" : below(4) ? " " : ",";

		if (below(2))
			length += sprintf(text + length, "%s%s",
					  words[below(ARRAY_SIZE(words))], gap);
		else
			length += sprintf(text + length, below(4) ? "%d%s" : "%#x%s", wild(), gap);
	}
	return try_write(path, "%s", text);
}

static void sysfs_request(void)
{
	const char *path = attributes.gl_pathv[below(attributes.gl_pathc)];
	char before[256];

	snprintf(before, sizeof(before), "%s", text_of(path));
	if (!write_junk(path)) {
		taken++;
		require(!try_write(path, "%s", before), "an attribute refuses its old value");
	}
	require(!strcmp(text_of(path), before), path);
}

/* A second board is drafted at random, and now and then built. */
static void configfs_request(void)
{
	static const char * const chips[] = {
		"bt445", "bt451", "bt457", "bt457x3", "bt458", "bt459", "bt459x3", "bt468",
		"bt468x3", "bt481a",
	};
	const char *path = settings.gl_pathv[below(settings.gl_pathc)];
	char before[256];

	snprintf(before, sizeof(before), "%s", text_of(path));
	if (write_junk(path))
		require(!strcmp(text_of(path), before), path);
	else
		taken++;
	if (below(24))
		return;

	try_write(DRAFT "/frontend", below(4) ? "fbdev" : "none");
	if (!try_write(DRAFT "/live", "1"))
		require(write_junk(path), "a live board was changed");
	require(!rmdir(DRAFT) && !mkdir(DRAFT, 0755), "the draft cannot be made afresh");
	try_write(DRAFT "/chip", "%s", chips[below(ARRAY_SIZE(chips))]);
	try_write(DRAFT "/vram_size", "2M");
	try_write(DRAFT "/overlay_pitch", "1024");
	try_write(DRAFT "/overlay_lines", "768");
}

/* The files in @pattern that can be written, but for those named in @except. */
static void find_files(const char *pattern, const char *except, glob_t *found)
{
	size_t count = 0;
	struct stat info;

	require(!glob(pattern, 0, NULL, found), pattern);
	for (size_t i = 0; i < found->gl_pathc; i++) {
		char *path = found->gl_pathv[i];

		if (!lstat(path, &info) && S_ISREG(info.st_mode) && info.st_mode & 0200 &&
		    !strstr(except, strrchr(path, '/')))
			found->gl_pathv[count++] = path;
	}
	found->gl_pathc = count;
}

int main(int argc, char **argv)
{
	static void (* const requests[])(void) = {
		mode_request, mode_request, mode_request, cmap_request, pan_request, other_ioctl,
		memory_request, sysfs_request, configfs_request,
	};
	struct fb_var_screeninfo var = fb_vga(8);
	long count = argc == 2 ? atol(argv[1]) : 0;
	struct picture *expected;

	if (count <= 0)
		tap_bail("usage: stress-requests COUNT");
	seed_random(0);
	bad_pointer = mmap(NULL, 1 << 20, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	fb_start(&fb);
	var.xres_virtual = 704;
	var.yres_virtual = 520;
	fb_set_mode(&fb, var);
	fb_draw_pattern(&fb);
	expected = fb_pattern_picture(&fb);

	require(!mkdir(DRAFT, 0755), "cannot make " DRAFT);
	find_files(attribute_path("*"), "/uevent /selftest /signature", &attributes);
	find_files(DRAFT "/*", "/live", &settings);

	while (request_number++ < count) {
		requests[below(ARRAY_SIZE(requests))]();
		if (request_number % REQUESTS_PER_PICTURE == 0 || request_number == count)
			if (!expect_frame(expected, "the picture stands after %ld requests",
					  request_number))
				break;
	}
	tap_check(taken > count / 20 && taken < count - count / 20,
		  "%ld were taken and %ld refused", taken, count - taken);
	rmdir(DRAFT);
	return tap_done();
}
