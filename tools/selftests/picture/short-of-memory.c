// SPDX-License-Identifier: GPL-2.0-only
/* Takes all but 4 MiB of memory, and then asks for 1280x1024 at 32 bits, which takes 5. */
#include <linux/kd.h>
#include <sys/mman.h>

#include "../drm/lib/kms.h"
#include "../fbdev/lib/fb.h"
#include "lib/canvas.h"

#define SPARED_KIB	4000

static long sum_of(const char *path, const char *prefix)
{
	FILE *file = fopen(path, "r");
	long sum = 0, value;
	char line[128];

	while (fgets(line, sizeof(line), file))
		if (!strncmp(line, prefix, strlen(prefix)) && sscanf(line, "%*s %ld", &value) == 1)
			sum += value;
	fclose(file);
	return sum;
}

static void take_memory(void)
{
	mlockall(MCL_CURRENT);
	for (int round = 0; round < 2; round++) {
		try_write("/proc/sys/vm/drop_caches", "3");
		while (sum_of("/proc/meminfo", "MemFree") > SPARED_KIB)
			mmap(NULL, 256 << 10, PROT_READ | PROT_WRITE,
			     MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
	}
}

static void test_mirror(void)
{
	long long bytes, stalls;
	struct buffer *buffer;
	drmModeModeInfo mode;

	kms_open();
	mode = drmModeGetConnector(kms.fd, kms.connector)->modes[0];
	buffer = noise(DRM_FORMAT_XRGB8888, mode.hdisplay, mode.vdisplay, 1);
	drmModeSetCrtc(kms.fd, kms.crtc, 0, 0, 0, NULL, 0, NULL);
	take_memory();
	show(&mode, buffer, NULL);
	tap_check(!board_value("picture", "mirror_bytes"), "the mode is set without a mirror");

	bytes = board_stat("vram_bytes");
	stalls = sum_of("/proc/vmstat", "allocstall");
	for (int i = 0; i < 5; i++) {
		buffer_put(buffer, 0, 0, i);
		drmModeDirtyFB(kms.fd, buffer->id, &(drmModeClip) { 0, 0, 1, 1 }, 1);
	}
	bytes = board_stat("vram_bytes") - bytes;
	stalls = sum_of("/proc/vmstat", "allocstall") - stalls;
	tap_check(bytes == 5 * 4 && stalls < 5, "five pixels cost %lld bytes and %lld reclaims",
		  bytes, stalls);
}

static void test_copy(void)
{
	struct fb_var_screeninfo var;
	struct fb fb;

	console_mode(KD_GRAPHICS);
	fb_open(&fb);
	take_memory();
	var = fb.var;
	var.bits_per_pixel = 32;
	tap_check(fb_try_mode(&fb, var) == ENOMEM && fb.var.bits_per_pixel == 8,
		  "32 bits get ENOMEM, and the mode stays");
}

int main(void)
{
	if (canvas_is_kms())
		test_mirror();
	else
		test_copy();
	return tap_done();
}
