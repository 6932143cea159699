// SPDX-License-Identifier: GPL-2.0-only
/* Another device's buffer shows if it can be read as memory, and is refused if it cannot. */
#include <fcntl.h>
#include <sys/ioctl.h>

#include "lib/kms.h"

/* As tools/lib/modules/exporter.c has them. */
enum kind { PLAIN, IN_IO_MEMORY, CLOSED_TO_THE_CPU };

static int try_to_show(enum kind kind)
{
	struct buffer buffer = { .width = WIDTH, .height = HEIGHT };
	int fd = ioctl(open("/dev/exporter", O_RDONLY), _IO('x', 0), kind);

	if (fd < 0 || drmPrimeFDToHandle(kms.fd, fd, &buffer.handle) ||
	    drmModeAddFB(kms.fd, WIDTH, HEIGHT, 24, 32, 4 * WIDTH, buffer.handle, &buffer.id))
		tap_bail("import a buffer: %m");
	set_view(&buffer, 0, 0, 1);
	return try_commit(0);
}

int main(void)
{
	struct picture *gray = picture_new(WIDTH, HEIGHT);
	struct buffer *own;

	kms_open();
	own = noise(DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, 1);
	show(&small_mode, own, NULL);

	tap_check(try_to_show(IN_IO_MEMORY) < 0, "one in I/O memory is refused");
	tap_check(try_to_show(CLOSED_TO_THE_CPU) == -EPERM, "so is one that the CPU may not read");
	expect_buffer(own, NULL, "the picture stays");

	tap_check(!try_to_show(PLAIN), "one in RAM is taken");
	picture_fill(gray, 0, 0, WIDTH, HEIGHT, 0x666666);
	expect_frame(gray, "and shows");
	return tap_done();
}
