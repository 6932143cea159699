// SPDX-License-Identifier: GPL-2.0-only
/* What any true-color board must do through KMS, under a client in the kernel. */

#include <kunit/resource.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>

#include "../../drivers/drm/device.h"
#include "screen.h"

#define POINTER_SIZE	32
#define LINES		40

struct scene {
	struct screen *screen;
	struct drm_client_dev client;
	u32 variant;
	bool has_pointer;
	int x;
	int y;
};

static u32 frame_color(u32 variant, unsigned int x, unsigned int y)
{
	return (x * 0x030507 + y * 0x0b0d11 + variant * 0x402010) & 0xffffff;
}

/* A lopsided wedge of two colors, as ARGB. */
static u32 pointer_color(int x, int y)
{
	if (x < 0 || y >= POINTER_SIZE || x > y)
		return 0;
	return (x + y / 2) % 2 ? 0xfffc2030 : 0xff10ec40;
}

static u32 scene_color(const void *data, unsigned int x, unsigned int y)
{
	const struct scene *scene = data;
	u32 pointer = scene->has_pointer ? pointer_color(x - scene->x, y - scene->y) : 0;

	return pointer ?: frame_color(scene->variant, x, y);
}

static void expect_scene(struct scene *scene)
{
	struct screen *screen = scene->screen;

	screen_expect(screen, 0, LINES, scene_color, scene, 0xffffff);
	screen_expect(screen, screen->height - LINES, screen->height, scene_color, scene, 0xffffff);
}

KUNIT_DEFINE_ACTION_WRAPPER(release_client, drm_client_release, struct drm_client_dev *);
KUNIT_DEFINE_ACTION_WRAPPER(delete_buffer, drm_client_buffer_delete, struct drm_client_buffer *);

static struct drm_framebuffer *draw(struct scene *scene, u32 width, u32 height, u32 fourcc)
{
	struct kunit *test = scene->screen->test;
	struct drm_client_buffer *buffer;
	struct iosys_map map;

	buffer = drm_client_buffer_create_dumb(&scene->client, width, height, fourcc);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, buffer);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, delete_buffer, buffer), 0);
	KUNIT_ASSERT_EQ(test, drm_client_buffer_vmap(buffer, &map), 0);
	for (u32 y = 0; y < height; y++) {
		u32 *row = map.vaddr + y * buffer->fb->pitches[0];

		for (u32 x = 0; x < width; x++)
			row[x] = buffer->fb->format->has_alpha ? pointer_color(x, y) :
								 frame_color(scene->variant, x, y);
	}
	drm_client_buffer_vunmap(buffer);
	return buffer->fb;
}

static void show_frame(struct scene *scene)
{
	struct screen *screen = scene->screen;

	scene->client.modesets[0].fb = draw(scene, screen->width, screen->height,
					    DRM_FORMAT_HOST_XRGB8888);
	KUNIT_ASSERT_EQ(screen->test, drm_client_modeset_commit(&scene->client), 0);
}

static struct scene *start(struct kunit *test)
{
	struct scene *scene = kunit_kzalloc(test, sizeof(*scene), GFP_KERNEL);
	struct screen *screen = test->priv;
	struct drm_fb_helper *console;

	KUNIT_ASSERT_NOT_NULL(test, scene);
	scene->screen = screen;
	screen_plug(screen);
	console = screen->info->par;
	KUNIT_ASSERT_EQ(test, drm_client_init(console->dev, &scene->client, "test", NULL), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, release_client, &scene->client), 0);
	KUNIT_ASSERT_EQ(test, drm_client_modeset_probe(&scene->client, screen->width,
						       screen->height), 0);
	show_frame(scene);
	return scene;
}

void screen_shows_frames(struct kunit *test)
{
	struct scene *scene = start(test);

	expect_scene(scene);
	scene->variant++;
	show_frame(scene);
	expect_scene(scene);
}

static int place_pointer(struct scene *scene, struct drm_framebuffer *image)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(scene->client.dev);
	struct drm_device *drm = &rdrm->drm;
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	ret = rdrm->cursor.funcs->update_plane(&rdrm->cursor, &rdrm->crtc, image, scene->x,
					       scene->y, POINTER_SIZE, POINTER_SIZE, 0, 0,
					       POINTER_SIZE << 16, POINTER_SIZE << 16, &ctx);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);
	return ret;
}

void screen_shows_the_pointer(struct kunit *test)
{
	struct scene *scene = start(test);
	const struct screen *screen = scene->screen;
	const int places[][2] = {
		{ 100, 3 }, { 101, 3 }, { -7, -12 }, { 0, 0 }, { -20, 5 }, { 300, -31 },
		{ screen->width - 5, screen->height - 9 }, { screen->width, 0 }, { -32, -32 },
	};
	struct drm_framebuffer *image = draw(scene, POINTER_SIZE, POINTER_SIZE,
					     DRM_FORMAT_HOST_ARGB8888);

	scene->has_pointer = true;
	for (unsigned int i = 0; i < ARRAY_SIZE(places); i++) {
		scene->x = places[i][0];
		scene->y = places[i][1];
		KUNIT_ASSERT_EQ(test, place_pointer(scene, image), 0);
		expect_scene(scene);
	}
}
