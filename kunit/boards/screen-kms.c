// SPDX-License-Identifier: GPL-2.0-only
/* Frames, the pointer and vblanks through KMS, under a client in the kernel. */

#include <kunit/resource.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_vblank.h>

#include "../../drivers/drm/compat.h"
#include "screen.h"

KUNIT_DEFINE_ACTION_WRAPPER(release_client, drm_client_release, struct drm_client_dev *);
KUNIT_DEFINE_ACTION_WRAPPER(delete_buffer, drm_client_buffer_delete, struct drm_client_buffer *);

static struct drm_fb_helper *console_of(struct screen *screen)
{
	return screen->info->par;
}

static struct drm_crtc *crtc_of(struct screen *screen)
{
	return console_of(screen)->client.modesets[0].crtc;
}

void screen_kms_flush(struct screen *screen)
{
	flush_work(&console_of(screen)->damage_work);
}

bool screen_kms_has_cursor(struct screen *screen)
{
	return crtc_of(screen)->cursor;
}

void screen_kms_want_vblanks(struct screen *screen, bool wanted)
{
	if (wanted)
		KUNIT_EXPECT_EQ(screen->test, drm_crtc_vblank_get(crtc_of(screen)), 0);
	else
		drm_crtc_vblank_put(crtc_of(screen));
}

unsigned int screen_kms_vblanks(struct screen *screen)
{
	return drm_crtc_vblank_count(crtc_of(screen));
}

static void open_client(struct screen *screen)
{
	struct kunit *test = screen->test;
	struct drm_client_dev *client = test_alloc(test, sizeof(*client));

	KUNIT_ASSERT_EQ(test, drm_client_init(console_of(screen)->dev, client, "test", NULL), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, release_client, client), 0);
	KUNIT_ASSERT_EQ(test, drm_client_modeset_probe(client, screen->width, screen->height), 0);
	screen->client = client;
}

static struct drm_client_buffer *map_new_buffer(struct screen *screen, u32 width, u32 height,
						u32 fourcc, struct iosys_map *map)
{
	struct kunit *test = screen->test;
	struct drm_client_buffer *buffer;

	if (!screen->client)
		open_client(screen);
	buffer = drm_client_buffer_create_dumb(screen->client, width, height, fourcc);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, buffer);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, delete_buffer, buffer), 0);
	KUNIT_ASSERT_EQ(test, drm_client_buffer_vmap(buffer, map), 0);
	return buffer;
}

/* The frame is in true color if the board has that. Otherwise its indexes show as grays. */
void screen_kms_show_frame(struct screen *screen, u32 variant)
{
	bool indexed = !screen->board->depths[0] || screen->board->fbdev_only_depths;
	struct drm_client_buffer *buffer;
	struct iosys_map map;

	buffer = map_new_buffer(screen, screen->width, screen->height,
				indexed ? DRM_FORMAT_C8 : DRM_FORMAT_HOST_XRGB8888, &map);
	for (u32 y = 0; y < screen->height; y++) {
		void *pixels = map.vaddr + y * buffer->fb->pitches[0];
		u32 *row = screen_row(screen, y);

		for (u32 x = 0; row && x < screen->width; x++) {
			u32 color = (x * 0x030507 + y * 0x0b0d11 + variant * 0x402010) & 0xffffff;

			if (indexed)
				((u8 *)pixels)[x] = color;
			else
				((u32 *)pixels)[x] = color;
			row[x] = indexed ? (u8)color * 0x010101 : color;
		}
	}
	drm_client_buffer_vunmap(buffer);
	screen->client->modesets[0].fb = buffer->fb;
	KUNIT_ASSERT_EQ(screen->test, drm_client_modeset_commit(screen->client), 0);
}

static struct drm_framebuffer *draw_pointer(struct screen *screen)
{
	const u32 size = SCREEN_POINTER_SIZE;
	struct drm_client_buffer *buffer;
	struct iosys_map map;

	buffer = map_new_buffer(screen, size, size, DRM_FORMAT_HOST_ARGB8888, &map);
	for (u32 y = 0; y < size; y++)
		for (u32 x = 0; x < size; x++)
			iosys_map_wr(&map, y * buffer->fb->pitches[0] + 4 * x, u32,
				     screen_pointer_color(screen, x, y));
	drm_client_buffer_vunmap(buffer);
	return buffer->fb;
}

void screen_kms_put_pointer(struct screen *screen, int x, int y)
{
	const u32 size = SCREEN_POINTER_SIZE;
	struct drm_crtc *crtc = crtc_of(screen);
	struct drm_device *drm = crtc->dev;
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	if (!screen->pointer.image)
		screen->pointer.image = draw_pointer(screen);
	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	ret = crtc->cursor->funcs->update_plane(crtc->cursor, crtc, screen->pointer.image, x, y,
						size, size, 0, 0, size << 16, size << 16, &ctx);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);
	KUNIT_ASSERT_EQ(screen->test, ret, 0);
	screen->pointer.shown = true;
	screen->pointer.x = x;
	screen->pointer.y = y;
}
