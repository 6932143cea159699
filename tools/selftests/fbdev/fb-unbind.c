// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: fb-unbind COMMAND
 * Holds the device open, mapped and busy while a shell command takes it away.
 */
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/fb.h"

static struct fb fb;

/* These run until the device is gone, so that the unbind meets calls that are under way. */
static void *keep_writing(void *unused)
{
	static char block[256 * 1024];

	while (pwrite(fb.fd, block, sizeof(block), 0) > 0)
		fb.memory[0]++;
	return unused;
}

static void *keep_calling(void *unused)
{
	__u32 crtc = 0;

	while (fb_load_colors(&fb, 0, 256) != ENODEV) {
		try_ioctl(fb.fd, FBIO_WAITFORVSYNC, &crtc);
		munmap(mmap(NULL, 4096, PROT_READ, MAP_SHARED, fb.fd, 0), 4096);
	}
	return unused;
}

static bool child_survives_its_copy(void)
{
	int status;

	if (!fork()) {
		munmap(fb.memory + 4096, 4096);
		memset(fb.memory + 8192, 1, 8192);
		_exit(0);
	}
	return wait(&status) > 0 && !status;
}

int main(int argc, char **argv)
{
	struct fb_var_screeninfo var = fb_vga(8);
	pthread_t writer, caller;
	char byte;

	if (argc != 2)
		tap_bail("usage: fb-unbind COMMAND");

	fb_start(&fb);
	pthread_create(&writer, NULL, keep_writing, NULL);
	pthread_create(&caller, NULL, keep_calling, NULL);
	tap_check(!system(argv[1]), "%s", argv[1]);
	pthread_join(writer, NULL);
	pthread_join(caller, NULL);

	tap_check(try_ioctl(fb.fd, FBIOPUT_VSCREENINFO, &var) == ENODEV, "an ioctl fails cleanly");
	tap_check(read(fb.fd, &byte, 1) < 0 && errno == ENODEV, "so does read()");
	tap_check(mmap(NULL, 4096, PROT_READ, MAP_SHARED, fb.fd, 0) == MAP_FAILED, "and mmap()");
	tap_check(system("rmmod ramdac-fbdev 2>/dev/null"), "the open file holds the module");

	memset(fb.memory, 0x5a, 640 * 480);
	tap_check(child_survives_its_copy(), "the mapping can still be written, copied and split");
	fb_close(&fb);
	return tap_done();
}
