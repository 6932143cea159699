// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: kms-show PICTURE
 * Shows a PPM file in the mode of its size, and checks the picture.
 */
#include "lib/kms.h"

int main(int argc, char **argv)
{
	drmModeConnector *connector;
	struct picture *picture;
	struct buffer *buffer;
	int mode = 0;

	if (argc != 2)
		tap_bail("usage: kms-show PICTURE");
	picture = picture_load(argv[1]);
	kms_open();

	connector = drmModeGetConnector(kms.fd, kms.connector);
	while (connector->modes[mode].hdisplay != picture->width ||
	       connector->modes[mode].vdisplay != picture->height)
		if (++mode == connector->count_modes)
			tap_bail("no mode has the picture's size");

	buffer = buffer_new(DRM_FORMAT_XRGB8888, picture->width, picture->height, 0);
	for (int i = 0; i < picture->width * picture->height; i++)
		buffer_put(buffer, i % picture->width, i / picture->width, picture->pixels[i]);
	show(&connector->modes[mode], buffer, NULL);

	expect_buffer(buffer, NULL, "the picture shows");
	return tap_done();
}
