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

static void draw_line(uint8_t *out, uint32_t variant, uint32_t y, uint32_t bpp)
{
	for (uint32_t x = 0; x < mode.hdisplay; x++) {
		uint32_t pixel = bpp == 8 ?
				 scene_pixel(variant, x, y, mode.hdisplay, mode.vdisplay) :
				 scene_true_color(variant, x, y, mode.hdisplay, mode.vdisplay);

		/* DRM's formats are little-endian on every processor. */
		for (uint32_t bit = 0; bit < bpp; bit += 8)
			*out++ = pixel >> bit;
	}
}

static uint32_t draw_frame(uint32_t variant, uint32_t bpp)
{
	struct drm_mode_create_dumb buffer = { mode.vdisplay, mode.hdisplay, bpp };
	uint8_t *pixels = create_buffer(&buffer);
	struct drm_mode_fb_cmd2 frame = {
		.width = buffer.width,
		.height = buffer.height,
		.pixel_format = bpp == 8 ? DRM_FORMAT_C8 : DRM_FORMAT_XRGB8888,
		.handles = { buffer.handle },
		.pitches = { buffer.pitch },
	};

	for (uint32_t y = 0; y < buffer.height; y++)
		draw_line(pixels + y * buffer.pitch, variant, y, bpp);
	sys(munmap, pixels, (uint32_t)buffer.size);
	call(ADDFB2, &frame);
	return frame.fb_id;
}

static void set_table(const uint32_t *colors)
{
	uint16_t guns[3][256];
	struct drm_mode_crtc_lut table = {
		crtc, 256, (uintptr_t)guns[0], (uintptr_t)guns[1], (uintptr_t)guns[2],
	};

	for (int i = 0; i < 256; i++)
		for (int gun = 0; gun < 3; gun++)
			guns[gun][i] = (colors[i] >> (16 - 8 * gun) & 0xff) * 0x101;
	call(SETGAMMA, &table);
}

static void set_palette(uint32_t variant)
{
	uint32_t colors[256];

	for (int i = 0; i < 256; i++)
		colors[i] = scene_color(variant, i);
	set_table(colors);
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

static void set_mode(uint32_t variant, uint32_t bpp)
{
	struct drm_mode_crtc request = {
		.set_connectors_ptr = (uintptr_t)&connector, .count_connectors = 1, .mode_valid = 1,
	};

	request.crtc_id = crtc;
	request.fb_id = draw_frame(variant, bpp);
	request.mode = mode;
	call(SETCRTC, &request);
}

/* kms VARIANT: sets the board's mode, and shows that picture in C8. */
static void kms(char *args)
{
	uint32_t variant = next_number(&args);

	card = open_file("/dev/dri/card0", O_RDWR);
	find_mode();
	set_mode(variant, 8);
	set_palette(variant);
}

STEP("kms", kms);

/* kms-gamma VARIANT: after "kms", shows that picture in XRGB8888, through the gamma table. */
static void kms_gamma(char *args)
{
	uint32_t colors[256];

	set_mode(next_number(&args), 32);
	for (int i = 0; i < 256; i++)
		colors[i] = scene_gamma(i);
	set_table(colors);
}

STEP("kms-gamma", kms_gamma);

/* kms-flip VARIANT: flips to that picture, and waits for the event. */
static void kms_flip(char *args)
{
	uint32_t variant = next_number(&args);
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = crtc, .fb_id = draw_frame(variant, 8), .flags = DRM_MODE_PAGE_FLIP_EVENT,
	};
	struct drm_event_vblank event;

	call(PAGE_FLIP, &flip);
	must(sys(read, card, &event, sizeof(event)), "reading the event");
	if (event.base.type != DRM_EVENT_FLIP_COMPLETE)
		fail("the event has type %u", event.base.type);
	set_palette(variant);
}

STEP("kms-flip", kms_flip);

/* Loads the cursor the first time, and puts its corner where @args say. */
static void show_cursor(char *args, int size, uint32_t (*color)(int x, int y))
{
	static struct drm_mode_create_dumb buffer;
	struct drm_mode_cursor cursor = {
		.flags = DRM_MODE_CURSOR_MOVE, .crtc_id = crtc, .width = size, .height = size,
	};

	if (!buffer.handle) {
		uint8_t *pixels;

		buffer = (struct drm_mode_create_dumb){ size, size, 32 };
		pixels = create_buffer(&buffer);
		for (int y = 0; y < size; y++)
			for (int x = 0; x < size; x++)
				((uint32_t *)(pixels + y * buffer.pitch))[x] = color(x, y);
		sys(munmap, pixels, (uint32_t)buffer.size);
		cursor.flags |= DRM_MODE_CURSOR_BO;
		cursor.handle = buffer.handle;
	}
	cursor.x = next_number(&args);
	cursor.y = next_number(&args);
	call(CURSOR, &cursor);
}

static uint32_t wedge_color(int x, int y)
{
	static const uint32_t colors[] = { 0, 0xff000000, 0xffffffff };

	return colors[scene_cursor(x, y)];
}

/* kms-cursor X Y */
static void kms_cursor(char *args)
{
	show_cursor(args, CURSOR_SIZE, wedge_color);
}

STEP("kms-cursor", kms_cursor);

/* kms-small-cursor X Y */
static void kms_small_cursor(char *args)
{
	show_cursor(args, SCENE_SMALL_CURSOR, scene_small_cursor);
}

STEP("kms-small-cursor", kms_small_cursor);

static void kms_close(char *args)
{
	sys(close, card);
}

STEP("kms-close", kms_close);
