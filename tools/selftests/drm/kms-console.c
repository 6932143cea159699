// SPDX-License-Identifier: GPL-2.0-only
/* The colors of DRM's /dev/fb0 cost no wait, and a night light only tints them. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "lib/kms.h"

static void test_color_map(void)
{
	long long frames = atoll(text_of(board_path("frames")));
	int fd = open("/dev/fb0", O_RDWR), refused = 0;

	/* Xorg's fbdev driver sets them one at a time. */
	for (__u32 entry = 16; entry < LUT_SIZE; entry++) {
		__u16 level = (255 - entry) * 0x101;

		refused += !!ioctl(fd, FBIOPUTCMAP,
				   &(struct fb_cmap){ entry, 1, &level, &level, &level, NULL });
	}
	frames = atoll(text_of(board_path("frames"))) - frames;
	tap_check(!refused && frames < 120, "240 colors take %lld frames", frames);
	close(fd);
}

static void test_night_light(void)
{
	struct picture *expected = board_frame();
	__u16 red[LUT_SIZE], green[LUT_SIZE], blue[LUT_SIZE];

	kms_open();
	tap_check(!get_property(kms.crtc, "GAMMA_LUT"), "the console leaves GAMMA_LUT empty");
	for (int i = 0; i < LUT_SIZE; i++) {
		red[i] = i << 8;
		green[i] = i * 3 / 4 << 8;
		blue[i] = i / 2 << 8;
	}
	for (int i = 0; i < expected->width * expected->height; i++) {
		__u32 rgb = expected->pixels[i];

		expected->pixels[i] = red[rgb >> 16] << 8 | green[rgb >> 8 & 0xff] |
				      blue[rgb & 0xff] >> 8;
	}
	drmModeCrtcSetGamma(kms.fd, kms.crtc, LUT_SIZE, red, green, blue);
	expect_frame(expected, "a ramp acts on the console's colors");
}

int main(void)
{
	test_color_map();
	test_night_light();
	return tap_done();
}
