// SPDX-License-Identifier: GPL-2.0-only
#include <linux/dma-resv.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "device.h"

/* ramdac_drm_check_place() has judged the geometry if the CRTC is enabled. */
static int ramdac_drm_primary_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc = NULL;

	if (new->crtc)
		crtc = drm_atomic_get_new_crtc_state(state, new->crtc);
	return drm_atomic_helper_check_plane_state(new, crtc, 1, DRM_PLANE_NO_SCALING,
						   false, true) ?:
	       ramdac_drm_plane_check_readable(plane, state);
}

/* Notes which framebuffer the picture layer is to read again. The picture is locked. */
void ramdac_drm_primary_show(struct ramdac_drm *rdrm, struct drm_framebuffer *fb)
{
	drm_framebuffer_assign(&rdrm->shown.fb, fb);
}

static bool begin_reading_again(void *data, struct ramdac_source *source)
{
	struct iosys_map pixels[DRM_FORMAT_MAX_PLANES];
	struct ramdac_drm_shown *shown = &((struct ramdac_drm *)data)->shown;

	if (!shown->fb || drm_gem_fb_vmap(shown->fb, shown->map, pixels))
		return false;
	if (ramdac_drm_begin_read(shown->fb, pixels, source))
		return true;
	drm_gem_fb_vunmap(shown->fb, shown->map);
	return false;
}

static void end_reading_again(void *data)
{
	struct ramdac_drm_shown *shown = &((struct ramdac_drm *)data)->shown;

	ramdac_drm_end_read(shown->fb);
	drm_gem_fb_vunmap(shown->fb, shown->map);
}

static bool is_being_rendered(void *data)
{
	const struct drm_framebuffer *fb = ((struct ramdac_drm *)data)->shown.fb;

	return fb && !dma_resv_test_signaled(fb->obj[0]->resv, DMA_RESV_USAGE_WRITE);
}

const struct ramdac_picture_reader ramdac_drm_reader = {
	.begin = begin_reading_again,
	.end = end_reading_again,
	.is_busy = is_being_rendered,
};

static void draw(struct ramdac_picture *picture, struct drm_plane_state *plane,
		 const struct ramdac_drm_state *crtc)
{
	unsigned int count;
	const struct drm_rect *clips = ramdac_drm_plane_clips(plane, &count);
	struct ramdac_source source;

	if (crtc->copy == RAMDAC_DRM_COPY_NONE || !ramdac_drm_plane_begin_read(plane, &source))
		return;

	if (crtc->copy == RAMDAC_DRM_COPY_ALL) {
		ramdac_picture_draw_all(picture, &source);
	} else if (!count) {
		ramdac_picture_draw(picture, &source, &crtc->place.window);
	} else {
		for (unsigned int i = 0; i < count; i++) {
			struct ramdac_box clip = ramdac_drm_box(&clips[i]);

			ramdac_picture_draw(picture, &source, &clip);
		}
	}
	ramdac_drm_end_read(plane->fb);
}

static void ramdac_drm_primary_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct ramdac_drm *rdrm = to_ramdac_drm(plane->dev);
	int idx;

	if (!new->fb || !drm_dev_enter(plane->dev, &idx))
		return;
	draw(rdrm->picture, new, ramdac_drm_new_state(state));
	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs ramdac_drm_primary_helpers = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = ramdac_drm_primary_check,
	.atomic_update = ramdac_drm_primary_update,
#ifdef CONFIG_DRM_PANIC
	.get_scanout_buffer = ramdac_drm_panic_begin,
	.panic_flush = ramdac_drm_panic_show,
#endif
};

int ramdac_drm_primary_init(struct ramdac_drm *rdrm)
{
	u32 formats[RAMDAC_NR_PIXEL_FORMATS];
	unsigned int count = 0;

	for (enum ramdac_pixel_id id = 0; id < RAMDAC_NR_PIXEL_FORMATS; id++) {
		formats[count] = ramdac_drm_offer(rdrm, id);
		if (formats[count])
			count++;
	}

	return ramdac_drm_plane_init(rdrm, &rdrm->primary, DRM_PLANE_TYPE_PRIMARY, formats, count,
				     &ramdac_drm_primary_helpers);
}
