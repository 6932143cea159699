// SPDX-License-Identifier: GPL-2.0-only
/* The cursor plane. Exits with the cursor showing, for the script to see it go. */
#include <limits.h>
#include <math.h>

#include "lib/kms.h"

static const __u32 colors[] = { 0, 0xff102080, 0xfff0e010, 0xffe02030 };
static struct picture *background;

/* No symmetry, within a group of four pixels or across the image. */
static struct buffer *lopsided(int width, int height, int slack, struct picture **picture,
			       int left, int top)
{
	struct buffer *cursor = buffer_new(DRM_FORMAT_ARGB8888, width, height, slack);

	*picture = picture_copy(background);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			__u32 color = colors[(x * x / 7 + x + 3 * y + x * y / 11) %
					     (kms.chip->cursor_colors + 1)];

			buffer_put(cursor, x, y, color);
			if (color)
				picture_set(*picture, left + x, top + y,
					    chip_shows(color & 0xffffff));
		}
	}
	return cursor;
}

static void expect_cursor(const struct buffer *cursor, int x, int y, const char *what)
{
	struct picture *expected = picture_copy(background);

	if (abs(x / 2) < 10000)
		render_cursor(expected, cursor, x, y);
	expect_frame(expected, "%s at (%d,%d)", what, x, y);
	free(expected);
}

static void test_edges(void)
{
	static const int places[][2] = {
		{ -32, 50 }, { WIDTH - 32, 50 }, { 50, -32 }, { 50, HEIGHT - 32 }, { -63, -63 },
		{ -64, 50 }, { WIDTH, 50 }, { 50, -64 }, { 50, HEIGHT }, { -1000, -1000 },
		{ 4096 + 50, 50 }, { 50, 4096 + 50 }, { INT_MIN, INT_MIN }, { 101, 77 },
	};
	struct picture *expected;
	struct buffer *cursor = lopsided(CURSOR_SIZE, CURSOR_SIZE, 0, &expected, 37, 21);

	drmModeSetCursor(kms.fd, kms.crtc, cursor->handle, CURSOR_SIZE, CURSOR_SIZE);
	drmModeMoveCursor(kms.fd, kms.crtc, 37, 21);
	expect_frame(expected, "a lopsided cursor in every color");
	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		drmModeMoveCursor(kms.fd, kms.crtc, places[i][0], places[i][1]);
		expect_cursor(cursor, places[i][0], places[i][1], "only the part on the screen");
	}
	drmModeSetCursor(kms.fd, kms.crtc, 0, 0, 0);
	expect_frame(background, "the cursor can be hidden");
}

static void test_sizes(void)
{
	struct buffer *big = noise(DRM_FORMAT_ARGB8888, CURSOR_SIZE + 1, CURSOR_SIZE + 1, 1);
	struct picture *expected;
	struct buffer *cursor = lopsided(13, 7, 5, &expected, 200, 100);
	__u64 width = 0, height = 0;

	drmGetCap(kms.fd, DRM_CAP_CURSOR_WIDTH, (void *)&width);
	drmGetCap(kms.fd, DRM_CAP_CURSOR_HEIGHT, (void *)&height);
	tap_check(width == CURSOR_SIZE && height == CURSOR_SIZE, "the size is given as 64x64");

	set_plane(kms.cursor, cursor, 200, 100);
	commit();
	expect_frame(expected, "a 13x7 cursor with an odd pitch");

	tap_check(drmModeSetCursor(kms.fd, kms.crtc, big->handle, 65, 64) == -EINVAL &&
		  drmModeSetCursor(kms.fd, kms.crtc, big->handle, 64, 65) == -EINVAL,
		  "a larger cursor is refused");
	set_property(kms.cursor, "CRTC_W", 26);
	tap_check(try_commit(0) == -ERANGE, "a scaled cursor is refused");
	expect_frame(expected, "the refusals change nothing");

	set_property(kms.crtc, "ACTIVE", 0);
	commit();
	set_property(kms.crtc, "ACTIVE", 1);
	commit();
	expect_frame(expected, "the cursor is back after the output was off");
}

static void test_reduction(void)
{
	struct buffer *cursor = buffer_new(DRM_FORMAT_ARGB8888, CURSOR_SIZE, CURSOR_SIZE, 0);
	struct picture *expected = picture_copy(background);

	memset(cursor->pixels, 0x77, cursor->size);
	set_plane(kms.cursor, cursor, 10, 20);
	commit();
	picture_fill(expected, 10, 20, CURSOR_SIZE, CURSOR_SIZE, 0xffffff);
	expect_frame(expected, "a square at 47 %% alpha shows");

	/* A disc of many hues in a white ring, fading out. */
	for (int y = 0; y < CURSOR_SIZE; y++) {
		for (int x = 0; x < CURSOR_SIZE; x++) {
			double radius = hypot(x - 30, y - 28);
			__u32 alpha = fmax(0, fmin(255, (28 - radius) * 40));
			__u32 hue = x * 3 << 16 | y * 2 << 8 | (x + y);

			buffer_put(cursor, x, y,
				   radius < 20 ? 0xff000000 | hue : alpha * 0x01010101);
		}
	}
	set_plane(kms.cursor, cursor, 150, 60);
	commit();
	expect_cursor(cursor, 150, 60, "a soft, many-colored cursor is reduced by the rule");
}

/* A call that waited would never return before the flip's event. */
static void test_overtaking(struct buffer *primary)
{
	struct buffer *cursor = noise(DRM_FORMAT_ARGB8888, CURSOR_SIZE, CURSOR_SIZE, 1);
	int overtook = 0;

	drmModeSetCursor(kms.fd, kms.crtc, 0, 0, 0);
	for (int i = 0; i < 8; i++) {
		unsigned int sequence;

		drmModePageFlip(kms.fd, kms.crtc, primary->id, DRM_MODE_PAGE_FLIP_EVENT, NULL);
		if (drmModeSetCursor(kms.fd, kms.crtc, i % 2 ? 0 : cursor->handle, CURSOR_SIZE,
				     CURSOR_SIZE))
			tap_bail("show or hide the cursor: %m");
		if (!read_flips(0, &sequence)) {
			overtook |= 1 << i % 2;
			read_flips(2000, &sequence);
		}
	}
	tap_check(overtook == 3, "showing and hiding the cursor do not wait for a flip");
	tap_check(!get_property(kms.cursor, "CRTC_ID"), "and the plane ends up off");
}

int main(void)
{
	struct buffer *primary;
	__u32 lut[LUT_SIZE];

	kms_open();
	make_palette(lut, 1);
	primary = noise(DRM_FORMAT_C8, WIDTH, HEIGHT, 1);
	show(&small_mode, primary, lut);
	if (!kms.chip->cursor_colors) {
		tap_check(!kms.cursor, "without cursor hardware there is no cursor plane");
		tap_check(drmModeSetCursor(kms.fd, kms.crtc, primary->handle, 64, 64) < 0,
			  "and the cursor call fails");
		return tap_done();
	}

	tap_check(property_id(kms.cursor, "pixel blend mode"), "the cursor says how it blends");

	test_overtaking(primary);

	/* From here on, any write to primary VRAM would show. */
	background = render(primary, lut, 0, 0, 1);
	buffer_noise(primary, 2);
	test_edges();
	buffer_noise(primary, 1);
	test_sizes();
	buffer_noise(primary, 2);
	test_reduction();
	return tap_done();
}
