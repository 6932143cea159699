// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: stress-threads fbdev|drm SECONDS
 * Palette, cursor, mode set, printk, self-test and register dump, all at once.
 * Afterward the picture must be the one that was last asked for.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "stress.h"

#define CURSOR_SIZE	64

struct worker {
	const char *name;
	int (*step)(void);	/* returns 0 or an errno */
	pthread_t thread;
	int number, error;
	atomic_int steps;
};

static atomic_bool stop;
static struct fb fb;

static struct {
	int fd;
	__u32 crtc, connector, framebuffer, cursor;
	drmModeModeInfo modes[2];
	__u32 *cursor_pixels;
} kms;

/*
 * Whoever holds the console lock must print all that arrives meanwhile, so a
 * flood on a slow machine would keep it for good. Reading the screen waits for it.
 */
static int print_message(void)
{
	text_of("/dev/vcs1");
	return try_write("/dev/kmsg", "<3>stress: a line for the console, %u\n", below(1000));
}

static int run_selftest(void)
{
	usleep(below(500000));
	return try_write(attribute_path("selftest"), "1");
}

static int dump_registers(void)
{
	return *text_of(board_path("registers")) ? 0 : EIO;
}

static int fbdev_palette(void)
{
	int first = below(256);

	fb_choose_colors(&fb, below(256));
	return fb_load_colors(&fb, first, 1 + below(256 - first));
}

static int fbdev_cursor(void)
{
	console_print("\033[%u;%uH\033[3%um\033[?%ucx", 1 + below(30), 1 + below(80), below(8),
		      1 + below(6));
	return 0;
}

static int fbdev_mode(void)
{
	static const int depths[] = { 1, 4, 8, 8, 8, 16, 32 };
	struct fb_var_screeninfo var = fb_vga(depths[below(ARRAY_SIZE(depths))]);
	int error;

	usleep(below(200000));
	var.pixclock = below(2) ? var.pixclock : 31747;
	var.yres_virtual = 480 << below(2);
	error = try_ioctl(fb.fd, FBIOPUT_VSCREENINFO, &var);
	return error == EINVAL && var.bits_per_pixel != 8 ? 0 : error;
}

static int kms_load_colors(void)
{
	__u16 red[256], green[256], blue[256];

	for (int i = 0; i < 256; i++) {
		red[i] = (fb.colors[i] >> 16) * 0x101;
		green[i] = (fb.colors[i] >> 8 & 0xff) * 0x101;
		blue[i] = (fb.colors[i] & 0xff) * 0x101;
	}
	return -drmModeCrtcSetGamma(kms.fd, kms.crtc, 256, red, green, blue);
}

static int kms_palette(void)
{
	fb_choose_colors(&fb, below(256));
	return kms_load_colors();
}

static int kms_cursor(void)
{
	if (below(4))
		return -drmModeMoveCursor(kms.fd, kms.crtc, below(800) - 80, below(640) - 80);

	kms.cursor_pixels[below(CURSOR_SIZE * CURSOR_SIZE)] = 0xff000000 | below(1 << 24);
	return -drmModeSetCursor(kms.fd, kms.crtc, below(8) ? kms.cursor : 0, CURSOR_SIZE,
				 CURSOR_SIZE);
}

static int kms_set_mode(drmModeModeInfo *mode)
{
	return -drmModeSetCrtc(kms.fd, kms.crtc, kms.framebuffer, 0, 0, &kms.connector, 1, mode);
}

static int kms_mode(void)
{
	usleep(below(200000));
	return kms_set_mode(&kms.modes[below(2)]);
}

static void *dumb_buffer(int width, int height, int bpp, __u32 *handle, __u32 *pitch)
{
	uint64_t size, offset;

	if (drmModeCreateDumbBuffer(kms.fd, width, height, bpp, 0, handle, pitch, &size) ||
	    drmModeMapDumbBuffer(kms.fd, *handle, &offset))
		tap_bail("make a buffer: %m");
	return mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, kms.fd, offset);
}

/* The pattern is drawn once, in a buffer that @fb describes. */
static void kms_start(void)
{
	drmModeRes *resources;
	__u32 handle, pitch;

	kms.fd = drmOpen("ramdac", NULL);
	resources = drmModeGetResources(kms.fd);
	if (!resources)
		tap_bail("open the DRM device: %m");
	kms.crtc = resources->crtcs[0];
	kms.connector = resources->connectors[0];
	kms.modes[0] = (drmModeModeInfo) {
		25175, 640, 656, 752, 800, 0, 480, 490, 492, 525, .name = "640x480",
	};
	kms.modes[1] = kms.modes[0];
	kms.modes[1].clock = 31500;

	kms.cursor_pixels = dumb_buffer(CURSOR_SIZE, CURSOR_SIZE, 32, &kms.cursor, &pitch);
	fb.memory = dumb_buffer(640, 480, 8, &handle, &fb.fix.line_length);
	fb.fix.visual = FB_VISUAL_PSEUDOCOLOR;
	fb.var = fb_vga(8);
	fb.var.xres_virtual = 640;
	fb.var.yres_virtual = 480;
	fb_draw_pattern(&fb);
	if (drmModeAddFB(kms.fd, 640, 480, 8, 8, fb.fix.line_length, handle, &kms.framebuffer) ||
	    kms_set_mode(&kms.modes[0]))
		tap_bail("set a mode: %m");
}

static void *work(void *data)
{
	struct worker *worker = data;

	seed_random(worker->number);
	while (!stop && !worker->error) {
		worker->error = worker->step();
		worker->steps++;
		usleep(below(20000));
	}
	return NULL;
}

int main(int argc, char **argv)
{
	bool drm = argc == 3 && !strcmp(argv[1], "drm");
	struct worker workers[] = {
		{ .name = "palette", .step = drm ? kms_palette : fbdev_palette },
		{ .name = "mode set", .step = drm ? kms_mode : fbdev_mode },
		{ .name = "printk", .step = print_message },
		{ .name = "self-test", .step = run_selftest },
		{ .name = "register dump", .step = dump_registers },
		{ .name = "cursor", .step = drm ? kms_cursor : fbdev_cursor },
	};
	int count = ARRAY_SIZE(workers) - (drm && chip_is("bt481a"));

	if (argc != 3)
		tap_bail("usage: stress-threads fbdev|drm SECONDS");

	console_show_messages();
	if (drm)
		kms_start();
	else
		fb_open(&fb);

	for (int i = 0; i < count; i++) {
		workers[i].number = i;
		pthread_create(&workers[i].thread, NULL, work, &workers[i]);
	}
	sleep(atoi(argv[2]));
	for (int i = 0; i < count; i++)
		while (workers[i].steps < 3 && !workers[i].error)
			usleep(100000);
	stop = true;

	for (int i = 0; i < count; i++) {
		pthread_join(workers[i].thread, NULL);
		tap_check(!workers[i].error, "%s: %s, %d times", argv[1], workers[i].name,
			  workers[i].steps);
		if (workers[i].error)
			tap_note("%s; self-test: %s", strerror(workers[i].error),
				 text_of(attribute_path("selftest")));
	}

	/* The palette is not loaded afresh, so a color that was lost stays lost. */
	if (drm) {
		drmModeSetCursor(kms.fd, kms.crtc, 0, 0, 0);
	} else {
		console_mode(KD_GRAPHICS);
		fb_set_mode(&fb, fb_vga(8));
		fb_read_colors(&fb);
		fb_draw_pattern(&fb);
	}
	fb_expect_pattern(&fb, "%s: the picture is right afterward", argv[1]);
	return tap_done();
}
