// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pan, zoom and the overlay plane. The framebuffer on show is overwritten and the
 * driver is not told, so the old picture shows only as long as VRAM is left alone.
 */
#include "lib/kms.h"

#define BIG_WIDTH	(WIDTH + 101)
#define BIG_HEIGHT	(HEIGHT + 55)
#define OVERLAY_ENABLE	0x10

static __u32 lut[LUT_SIZE], overlay_colors[LUT_SIZE];
static struct buffer *shown, *original;

static void show_and_spoil(void)
{
	buffer_noise(shown, 1);
	show(&small_mode, shown, lut);
	drmModeDirtyFB(kms.fd, shown->id, NULL, 0);
	buffer_noise(shown, 2);
}

static void expect_view(const struct buffer *buffer, int x, int y, int zoom, const char *what)
{
	struct picture *expected = render(buffer, lut, x, y, zoom);

	expect_frame(expected, "(%d,%d) at zoom %d: %s", x, y, zoom, what);
	free(expected);
}

static void look_at(const struct buffer *buffer, int x, int y, int zoom, const char *what)
{
	set_view(shown, x, y, zoom);
	commit();
	expect_view(buffer, x, y, zoom, what);
}

static void test_pan(void)
{
	drmModeClip hidden = { WIDTH + 8, 0, BIG_WIDTH, BIG_HEIGHT };
	int step = kms.chip->pan_step;

	show_and_spoil();
	look_at(original, 0, 55, 1, "pans down without a copy");
	for (int x = step; x <= 8; x += step)
		look_at(original, 16 + x, x, 1, "pans across without a copy");
	drmModeSetCrtc(kms.fd, kms.crtc, shown->id, 40, 7, &kms.connector, 1, &kms.mode);
	expect_view(original, 40, 7, 1, "SETCRTC pans without a copy");

	look_at(original, 0, 0, 1, "pans back");
	drmModeDirtyFB(kms.fd, shown->id, &hidden, 1);
	for (int y = 0; y < BIG_HEIGHT; y++)
		for (int x = hidden.x1; x < hidden.x2; x++)
			buffer_put(original, x, y, buffer_get(shown, x, y));
	look_at(original, 96, 0, 1, "damage that was off the screen is there");
	buffer_noise(original, 1);

	show_and_spoil();
	buffer_noise(shown, 1);
	look_at(shown, 101, 55, 1, "pans to the far corner, by whatever means");
}

static void test_zoom(void)
{
	show_and_spoil();
	for (int zoom = 2; zoom <= kms.chip->max_zoom; zoom++)
		look_at(original, 4 * zoom, zoom, zoom, "zooms without a copy");
	if (kms.chip->max_zoom > 1) {
		look_at(original, 9, 3, 2, "the chip's pan takes the remainder");
		buffer_noise(shown, 1);
		look_at(shown, 11, 3, 16, "a remainder beyond the chip's pan");
	}

	show_and_spoil();
	set_view(shown, 0, 0, kms.chip->max_zoom + 1);
	tap_check(try_commit(0) == -ERANGE, "zoom %d is refused", kms.chip->max_zoom + 1);
	set_property(kms.primary, "SRC_W", WIDTH * 2 / 3 << 16);
	set_property(kms.primary, "SRC_H", HEIGHT * 2 / 3 << 16);
	tap_check(try_commit(0) == -ERANGE, "a fractional zoom is refused");
	set_property(kms.primary, "SRC_W", WIDTH / 2 << 16);
	tap_check(try_commit(0) == -ERANGE, "zoom along one axis is refused");
	set_property(kms.primary, "CRTC_X", 8);
	tap_check(try_commit(0) == -ERANGE, "a primary plane that leaves a gap is refused");
	expect_view(original, 0, 0, 1, "the refusals change nothing");
}

static void expect_overlay(const struct buffer *overlay, int x, int y, int pan, const char *what)
{
	struct picture *expected = pan < 0 ? picture_new(WIDTH, HEIGHT) :
					     render(original, lut, pan, 0, 1);

	render_overlay(expected, overlay, overlay_colors, x, y);
	expect_frame(expected, "overlay at (%d,%d): %s", x, y, what);
	free(expected);
}

static void test_keyed_overlay(struct buffer *overlay)
{
	struct picture *expected = render(original, lut, 0, 0, 1);

	write_file(attribute_path("overlay_mode"), "keyed");
	set_plane(kms.overlay, overlay, 30, 40);
	commit();
	for (int y = 0; y < overlay->height; y++)
		for (int x = 0; x < overlay->width; x++)
			if (buffer_get(overlay, x, y) & OVERLAY_ENABLE)
				picture_set(expected, 30 + x, 40 + y,
					    overlay_colors[buffer_get(overlay, x, y) & 0xf]);
	expect_frame(expected, "keyed, bit 4 says where the overlay shows");
	write_file(attribute_path("overlay_mode"), "normal");
	free(expected);
}

static void test_overlay(void)
{
	static const int places[][2] = {
		{ 33, 21 }, { 40, 30 }, { -17, -9 }, { WIDTH - 20, HEIGHT - 11 }, { WIDTH, 0 },
		{ 101, 50 },
	};
	struct buffer *overlay = buffer_new(DRM_FORMAT_C8, 75, 37, 3);
	struct buffer *damaged = buffer_new(DRM_FORMAT_C8, 75, 37, 3);
	drmModeClip clip = { 5, 7, 30, 20 };
	int pan = kms.chip->pan_step * 3;
	char text[16 * 7 + 3] = "1:";

	make_palette(overlay_colors, 3);
	for (int i = 1; i < 1 << kms.chip->overlay_bits; i++)
		sprintf(strchr(text, 0), "%06x ", overlay_colors[i]);
	write_file(attribute_path("overlay_colors"), text);

	show_and_spoil();
	buffer_noise(overlay, 3);
	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		set_plane(kms.overlay, overlay, places[i][0], places[i][1]);
		commit();
		expect_overlay(overlay, places[i][0], places[i][1], 0, "and nowhere else");
	}

	set_view(shown, pan, 0, 1);
	commit();
	expect_overlay(overlay, 101, 50, pan, "stays put when the picture pans");

	buffer_noise(damaged, 3);
	buffer_noise(overlay, 4);
	for (int y = clip.y1; y < clip.y2; y++)
		for (int x = clip.x1; x < clip.x2; x++)
			buffer_put(damaged, x, y, buffer_get(overlay, x, y));
	drmModeDirtyFB(kms.fd, overlay->id, &clip, 1);
	expect_overlay(damaged, 101, 50, pan, "takes the damage and no more");

	set_property(kms.overlay, "CRTC_W", 150);
	tap_check(try_commit(0) == -ERANGE, "a scaled overlay is refused");

	set_plane(kms.overlay, NULL, 0, 0);
	set_view(shown, 0, 0, 1);
	commit();
	expect_view(original, 0, 0, 1, "the overlay can be removed");

	if (chip_is("bt459 bt459x3")) {
		overlay_colors[0] = 0x123456;
		write_file(attribute_path("overlay_colors"), "123456");
		test_keyed_overlay(overlay);
	}

	set_plane(kms.overlay, overlay, 9, 9);
	set_plane(kms.primary, NULL, 0, 0);
	commit();
	expect_overlay(overlay, 9, 9, -1, "on black while the primary plane is off");
}

/* A Bt481A that is strapped for 6 bits shows no overlay in true color. */
static void test_six_bit(void)
{
	struct buffer *overlay = noise(DRM_FORMAT_C8, 75, 37, 3);
	struct buffer *deep = noise(DRM_FORMAT_RGB565, WIDTH, HEIGHT, 1);

	show(&small_mode, deep, NULL);
	set_plane(kms.overlay, overlay, 9, 9);
	tap_check(try_commit(0) == -EINVAL, "an overlay is refused over true color");

	show(&small_mode, noise(DRM_FORMAT_C8, WIDTH, HEIGHT, 1), NULL);
	set_plane(kms.overlay, overlay, 9, 9);
	tap_check(!try_commit(0), "it is taken over C8");
	set_plane(kms.primary, deep, 0, 0);
	tap_check(try_commit(DRM_MODE_ATOMIC_ALLOW_MODESET) == -EINVAL,
		  "true color is then refused under it");
}

int main(int argc, char **argv)
{
	kms_open();
	if (argc > 1 && !strcmp(argv[1], "six-bit")) {
		test_six_bit();
		return tap_done();
	}

	make_palette(lut, 1);
	shown = buffer_new(DRM_FORMAT_C8, BIG_WIDTH, BIG_HEIGHT, 0);
	original = noise(DRM_FORMAT_C8, BIG_WIDTH, BIG_HEIGHT, 1);
	test_pan();
	test_zoom();
	if (kms.chip->overlay_bits)
		test_overlay();
	else
		tap_check(!kms.overlay, "without an overlay there is no overlay plane");
	return tap_done();
}
