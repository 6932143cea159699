// SPDX-License-Identifier: GPL-2.0-only
/*
 * For "make demo": puts a three-color arrow on whatever is showing, and
 * waits to be killed.
 */
#include <err.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drmMode.h>

#define SIZE 64

/* How far inside the arrow a point is, in pixels; negative outside. */
static int depth_at(int x, int y)
{
	int left = x, right = (y - x) * 7 / 10, notch = x < 15 ? (58 - x - y) * 7 / 10 : 43 - y;
	int across = 2 * x - y + 10, along = 74 - x / 2 - y;
	int head = left < right ? left : right;
	int stem = (10 - (across < 0 ? -across : across)) / 2;

	head = head < notch ? head : notch;
	stem = y < 25 ? -1 : stem < along ? stem : along;
	return head > stem ? head : stem;
}

int main(void)
{
	static const __u32 rings[] = { 0xff000000, 0xffffffff, 0xffff5000 };
	int fd = open("/dev/dri/card0", O_RDWR);
	drmModeRes *resources = drmModeGetResources(fd);
	uint64_t size, offset;
	__u32 handle, pitch;
	__u32 *image;

	if (!resources || drmModeCreateDumbBuffer(fd, SIZE, SIZE, 32, 0, &handle, &pitch, &size) ||
	    drmModeMapDumbBuffer(fd, handle, &offset))
		err(1, "create the cursor's buffer");
	image = mmap(NULL, size, PROT_WRITE, MAP_SHARED, fd, offset);
	if (image == MAP_FAILED)
		err(1, "map the cursor's buffer");

	for (int y = 0; y < SIZE; y++) {
		for (int x = 0; x < SIZE; x++) {
			int depth = depth_at(x, y);

			if (depth >= 0)
				image[y * pitch / 4 + x] = rings[depth < 4 ? depth / 2 : 2];
		}
	}

	if (drmModeMoveCursor(fd, resources->crtcs[0], 255, 130) ||
	    drmModeSetCursor(fd, resources->crtcs[0], handle, SIZE, SIZE))
		err(1, "set the cursor");
	pause();
}
