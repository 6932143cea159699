// SPDX-License-Identifier: GPL-2.0-only
/* The CRTC's CRC is the CRC-32 of the red, green and blue bytes of the picture. */
#include <fcntl.h>

#include "lib/kms.h"

#define CRC_DIR "/sys/kernel/debug/dri/0/crtc-0/crc/"

static __u32 crc_of(const struct picture *picture)
{
	__u32 crc = ~0U;

	for (int i = 0; i < 3 * picture->width * picture->height; i++) {
		crc ^= picture->pixels[i / 3] >> (16 - 8 * (i % 3)) & 0xff;
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
	}
	return ~crc;
}

static unsigned int last_frame, gaps;

static __u32 crc_from_frame(int fd, unsigned int first)
{
	unsigned int frame, crc;
	char line[64] = "";

	do {
		if (read(fd, line, sizeof(line) - 1) <= 0 ||
		    sscanf(line, "%x %x", &frame, &crc) != 2)
			tap_bail("read a CRC: %m");
		gaps += last_frame && frame != last_frame + 1;
		last_frame = frame;
	} while (frame < first);
	return crc;
}

int main(void)
{
	struct buffer *buffers[2];
	__u32 lut[LUT_SIZE], crcs[2];
	unsigned int sequence = 0;
	int fd;

	kms_open();
	make_palette(lut, 1);
	for (int i = 0; i < 2; i++) {
		buffers[i] = noise(DRM_FORMAT_C8, WIDTH, HEIGHT, i);
		show(&small_mode, buffers[i], lut);
		crcs[i] = crc_of(render(buffers[i], lut, 0, 0, 1));
	}

	fd = open(CRC_DIR "control", O_WRONLY);
	tap_check(write(fd, "plane", 5) < 0 && errno == EINVAL, "an unknown source is refused");
	write_file(CRC_DIR "control", "auto");
	fd = open(CRC_DIR "data", O_RDONLY);

	for (int i = 0; i < 4; i++) {
		drmModePageFlip(kms.fd, kms.crtc, buffers[i % 2]->id, DRM_MODE_PAGE_FLIP_EVENT,
				NULL);
		read_flips(20000, &sequence);
		tap_check(crc_from_frame(fd, sequence) == crcs[i % 2],
			  "from the flip's frame on, the CRC is that of picture %d", i % 2);
	}
	crc_from_frame(fd, sequence + 30);
	tap_check(!gaps, "every frame has one");
	close(fd);
	return tap_done();
}
