// SPDX-License-Identifier: GPL-2.0-only
/* cursor_mode. Only KMS loads a cursor of three colors, so this uses that front end. */
#include "../drm/lib/kms.h"

#define LEFT	100
#define TOP	50

/* The narrowest stripe is the third color. */
static __u32 stripe(int x)
{
	return x < 32 ? 0xffffff : x < 56 ? 0x0000ff : 0xff0000;
}

static void expect_stripes(const struct picture *screen, int width, const char *mode)
{
	struct picture *picture = picture_copy(screen);

	for (int x = 0; x < width; x++)
		picture_fill(picture, LEFT + x, TOP, 1, CURSOR_SIZE, stripe(x));
	write_file(attribute_path("cursor_mode"), mode);
	expect_frame(picture, "a %s cursor shows %d columns", mode, width);
	free(picture);
}

int main(void)
{
	struct picture *screen = picture_new(1024, 768);
	struct buffer *cursor;

	kms_open();
	cursor = buffer_new(DRM_FORMAT_ARGB8888, CURSOR_SIZE, CURSOR_SIZE, 0);
	for (int y = 0; y < CURSOR_SIZE; y++)
		for (int x = 0; x < CURSOR_SIZE; x++)
			buffer_put(cursor, x, y, 0xff000000 | stripe(x));
	drmModeSetCursor(kms.fd, kms.crtc, cursor->handle, CURSOR_SIZE, CURSOR_SIZE);
	drmModeMoveCursor(kms.fd, kms.crtc, LEFT, TOP);

	expect_stripes(screen, CURSOR_SIZE, "three-color");
	expect_stripes(screen, 56, "two-color");
	return tap_done();
}
