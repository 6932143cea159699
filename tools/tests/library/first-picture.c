// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The program of Documentation/library.rst. It is valid as C and as C++. */
#include <stdio.h>
#include <string.h>

#include <ramdac-model.h>

int main(void)
{
	struct ramdac_model *dac = ramdac_model_create("bt478", NULL);
	static uint32_t colors[64][256];
	struct ramdac_model_frame frame = { colors[0], 256, 64, 0, 0 };
	struct ramdac_model_port port;
	uint8_t vram[256];
	int error;

	if (!dac) {
		perror("bt478");
		return 1;
	}

	/* Open the pixel mask, and load a ramp from blue to red. */
	ramdac_model_write(dac, 0, 2, 0xff);
	ramdac_model_write(dac, 0, 0, 0);
	for (int i = 0; i < 256; i++) {
		ramdac_model_write(dac, 0, 1, i);
		ramdac_model_write(dac, 0, 1, 0);
		ramdac_model_write(dac, 0, 1, 255 - i);
		vram[i] = i;
	}

	memset(&port, 0, sizeof(port));
	port.pixels[0] = vram;
	port.count = sizeof(vram);
	for (unsigned int y = 0; y < frame.height; y++)
		ramdac_model_render_line(dac, y, &port, colors[y], frame.width);
	ramdac_model_destroy(dac);

	error = ramdac_model_write_png(&frame, "ramp.png");
	if (error)
		fprintf(stderr, "ramp.png: %s\n", strerror(-error));
	return error != 0;
}
