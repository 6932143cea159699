// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: kms-try-mode KHZ WIDTH SYNC-START SYNC-END TOTAL HEIGHT SYNC-START SYNC-END TOTAL
 * Sets a mode, whether or not it is listed, and prints "set" or why not.
 */
#include "lib/kms.h"

int main(int argc, char **argv)
{
	drmModeModeInfo mode = {};
	__u16 *edges[] = {
		&mode.hdisplay, &mode.hsync_start, &mode.hsync_end, &mode.htotal,
		&mode.vdisplay, &mode.vsync_start, &mode.vsync_end, &mode.vtotal,
	};
	struct buffer *buffer;

	if (argc != 2 + ARRAY_SIZE(edges))
		tap_bail("usage: kms-try-mode MODELINE");
	mode.clock = atoi(argv[1]);
	for (size_t i = 0; i < ARRAY_SIZE(edges); i++)
		*edges[i] = atoi(argv[2 + i]);

	kms_open();
	buffer = buffer_new(DRM_FORMAT_XRGB8888, mode.hdisplay, mode.vdisplay, 0);
	if (drmModeSetCrtc(kms.fd, kms.crtc, buffer->id, 0, 0, &kms.connector, 1, &mode))
		puts(strerror(errno));
	else
		puts("set");
	return 0;
}
