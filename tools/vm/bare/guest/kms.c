// SPDX-License-Identifier: GPL-2.0-only
/* Steps that use /dev/dri/card0 through raw ioctls, since libdrm needs a C library. */

#include <drm/drm.h>
#include <drm/drm_fourcc.h>
#include <linux/mman.h>

#include "guest.h"
#include "scene.h"

#define CURSOR_SIZE 64

#define call(name, argument) must(sys(ioctl, card, DRM_IOCTL_MODE_##name, argument), #name)

static int card;
static uint32_t crtc, connector;
static struct drm_mode_modeinfo mode;

static void *create_buffer(struct drm_mode_create_dumb *buffer)
{
	struct drm_mode_map_dumb map = {};

	call(CREATE_DUMB, buffer);
	map.handle = buffer->handle;
	call(MAP_DUMB, &map);
	return (void *)must(sys(mmap2, 0, (uint32_t)buffer->size, PROT_READ | PROT_WRITE,
				MAP_SHARED, card, (uint32_t)(map.offset >> 12)), "mmap");
}

static uint32_t draw_frame(uint32_t variant)
{
	struct drm_mode_create_dumb buffer = { mode.vdisplay, mode.hdisplay, 8 };
	uint8_t *pixels = create_buffer(&buffer);
	struct drm_mode_fb_cmd2 frame = {
		.width = buffer.width,
		.height = buffer.height,
		.pixel_format = DRM_FORMAT_C8,
		.handles = { buffer.handle },
		.pitches = { buffer.pitch },
	};

	for (uint32_t y = 0; y < buffer.height; y++)
		for (uint32_t x = 0; x < buffer.width; x++)
			pixels[y * buffer.pitch + x] =
				scene_pixel(variant, x, y, buffer.width, buffer.height);
	sys(munmap, pixels, (uint32_t)buffer.size);
	call(ADDFB2, &frame);
	return frame.fb_id;
}

static void set_palette(uint32_t variant)
{
	uint16_t guns[3][256];
	struct drm_mode_crtc_lut table = {
		crtc, 256, (uintptr_t)guns[0], (uintptr_t)guns[1], (uintptr_t)guns[2],
	};

	for (int i = 0; i < 256; i++)
		for (int gun = 0; gun < 3; gun++)
			guns[gun][i] = (scene_color(variant, i) >> (16 - 8 * gun) & 0xff) * 0x101;
	call(SETGAMMA, &table);
}

static void find_mode(void)
{
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&crtc, .count_crtcs = 1,
		.connector_id_ptr = (uintptr_t)&connector, .count_connectors = 1,
	};
	struct drm_mode_get_connector output = {};

	call(GETRESOURCES, &resources);
	output.connector_id = connector;
	call(GETCONNECTOR, &output);
	if (output.count_modes != 1)
		fail("the connector has %u modes", output.count_modes);

	output = (struct drm_mode_get_connector){
		.connector_id = connector, .modes_ptr = (uintptr_t)&mode, .count_modes = 1,
	};
	call(GETCONNECTOR, &output);
	print("mode %u kHz, %u %u %u %u, %u %u %u %u\n", mode.clock,
	      mode.hdisplay, mode.hsync_start, mode.hsync_end, mode.htotal,
	      mode.vdisplay, mode.vsync_start, mode.vsync_end, mode.vtotal);
}

/* kms VARIANT: sets the board's mode, and shows that picture in C8. */
static void kms(char *args)
{
	uint32_t variant = next_number(&args);
	struct drm_mode_crtc request = {
		.set_connectors_ptr = (uintptr_t)&connector, .count_connectors = 1, .mode_valid = 1,
	};

	card = open_file("/dev/dri/card0", O_RDWR);
	find_mode();
	request.crtc_id = crtc;
	request.fb_id = draw_frame(variant);
	request.mode = mode;
	call(SETCRTC, &request);
	set_palette(variant);
}

STEP("kms", kms);

/* kms-flip VARIANT: flips to that picture, and waits for the event. */
static void kms_flip(char *args)
{
	uint32_t variant = next_number(&args);
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = crtc, .fb_id = draw_frame(variant), .flags = DRM_MODE_PAGE_FLIP_EVENT,
	};
	struct drm_event_vblank event;

	call(PAGE_FLIP, &flip);
	must(sys(read, card, &event, sizeof(event)), "reading the event");
	if (event.base.type != DRM_EVENT_FLIP_COMPLETE)
		fail("the event has type %u", event.base.type);
	set_palette(variant);
}

STEP("kms-flip", kms_flip);

/* kms-cursor X Y: loads the cursor the first time, and puts its corner there. */
static void kms_cursor(char *args)
{
	static const uint32_t colors[] = { 0, 0xff000000, 0xffffffff };
	static struct drm_mode_create_dumb buffer = { CURSOR_SIZE, CURSOR_SIZE, 32 };
	struct drm_mode_cursor cursor = {
		.flags = DRM_MODE_CURSOR_MOVE, .crtc_id = crtc,
		.width = CURSOR_SIZE, .height = CURSOR_SIZE,
	};

	if (!buffer.handle) {
		uint32_t *pixels = create_buffer(&buffer);

		for (int y = 0; y < CURSOR_SIZE; y++)
			for (int x = 0; x < CURSOR_SIZE; x++)
				pixels[y * buffer.pitch / 4 + x] = colors[scene_cursor(x, y)];
		sys(munmap, pixels, (uint32_t)buffer.size);
		cursor.flags |= DRM_MODE_CURSOR_BO;
		cursor.handle = buffer.handle;
	}
	cursor.x = next_number(&args);
	cursor.y = next_number(&args);
	call(CURSOR, &cursor);
}

STEP("kms-cursor", kms_cursor);

static void kms_close(char *args)
{
	sys(close, card);
}

STEP("kms-close", kms_close);
