// SPDX-License-Identifier: GPL-2.0-only
/* cursor_mode. Only KMS loads a cursor of three colors, so this uses that front end. */
#include <stdlib.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "../fbdev/lib/fb.h"

#define SIZE	64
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
		picture_fill(picture, LEFT + x, TOP, 1, SIZE, stripe(x));
	try_write(attribute_path("cursor_mode"), "%s", mode);
	expect_frame(picture, "a %s cursor shows %d columns", mode, width);
	free(picture);
}

int main(void)
{
	struct picture *screen = picture_new(1024, 768);
	int fd = drmOpen("ramdac", NULL);
	drmModeRes *resources = drmModeGetResources(fd);
	__u32 handle, pitch, *pixels;
	uint64_t size, offset;

	if (!resources || drmModeCreateDumbBuffer(fd, SIZE, SIZE, 32, 0, &handle, &pitch, &size) ||
	    drmModeMapDumbBuffer(fd, handle, &offset))
		tap_bail("make a cursor: %m");
	pixels = mmap(NULL, size, PROT_WRITE, MAP_SHARED, fd, offset);
	for (int i = 0; i < SIZE * SIZE; i++)
		pixels[i] = 0xff000000 | stripe(i % SIZE);
	drmModeSetCursor(fd, resources->crtcs[0], handle, SIZE, SIZE);
	drmModeMoveCursor(fd, resources->crtcs[0], LEFT, TOP);

	expect_stripes(screen, SIZE, "three-color");
	expect_stripes(screen, 56, "two-color");
	return tap_done();
}
