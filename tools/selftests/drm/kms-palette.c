// SPDX-License-Identifier: GPL-2.0-only
/* GAMMA_LUT as the palette: all of it, wrong sizes, and whenever it might be stale. */
#include "lib/kms.h"

static __u32 lut[LUT_SIZE];
static struct buffer *buffer;

static void offer_wrong_sizes(const char *when)
{
	static const size_t sizes[] = { 8, 255 * 8, 257 * 8, 256 * 8 - 1 };
	static const struct drm_color_lut table[LUT_SIZE + 1];

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		set_blob(kms.crtc, "GAMMA_LUT", table, sizes[i]);
		tap_check(try_commit(0) == -EINVAL, "%s, a table of %zu bytes is refused", when,
			  sizes[i]);
	}
}

static void test_legacy_gamma(void)
{
	__u16 red[LUT_SIZE], green[LUT_SIZE], blue[LUT_SIZE];

	make_palette(lut, 2);
	for (int i = 0; i < LUT_SIZE; i++) {
		red[i] = lut[i] >> 8 & 0xff00;
		green[i] = lut[i] & 0xff00;
		blue[i] = lut[i] << 8;
	}
	drmModeCrtcSetGamma(kms.fd, kms.crtc, LUT_SIZE, red, green, blue);
	expect_buffer(buffer, lut, "the legacy gamma call sets the palette");
}

static void test_other_format(void)
{
	struct buffer *rgb = noise(DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, 1);

	set_view(rgb, 0, 0, 1);
	commit();
	expect_buffer(rgb, lut, "the same table is a ramp");
	set_view(buffer, 0, 0, 1);
	commit();
	expect_buffer(buffer, lut, "and then the palette again");
}

int main(void)
{
	struct buffer *rgb;

	kms_open();
	rgb = noise(DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, 2);
	set_mode(&small_mode);
	set_view(rgb, 0, 0, 1);
	commit();
	expect_buffer(rgb, NULL, "the console's colors do not become a client's ramp");

	buffer = buffer_new(DRM_FORMAT_C8, WIDTH, HEIGHT, 0);
	for (int i = 0; i < WIDTH * HEIGHT; i++)
		buffer->pixels[i] = i / WIDTH / 15 * 16 + i % WIDTH / 20;
	make_palette(lut, 1);
	show(&small_mode, buffer, lut);
	expect_buffer(buffer, lut, "each index shows its own color");
	tap_check(get_property(kms.crtc, "GAMMA_LUT_SIZE") == LUT_SIZE, "it has 256 entries");

	offer_wrong_sizes("while on");
	expect_buffer(buffer, lut, "the refusals change nothing");

	set_mode(NULL);
	set_plane(kms.primary, NULL, 0, 0);
	commit();
	offer_wrong_sizes("while off");
	set_mode(&small_mode);
	set_view(buffer, 0, 0, 1);
	commit();
	expect_buffer(buffer, lut, "the palette is back after disable and enable");

	test_other_format();
	test_legacy_gamma();

	set_lut(NULL);
	commit();
	expect_buffer(buffer, NULL, "without a table it is a gray ramp");
	return tap_done();
}
