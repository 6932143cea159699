// SPDX-License-Identifier: GPL-2.0-only
/* Which part of the primary plane shows, and how much of it a commit copies. */
#include <drm/drm_framebuffer.h>
#include <drm/drm_print.h>

#include "device.h"

/* One axis of the plane at a zoom. Returns the first source pixel that shows, or -ERANGE. */
static int first_shown(u32 src, u32 src_size, int dst, u32 dst_size, u32 screen, u32 zoom)
{
	u32 hidden = -(u32)dst;

	if (dst > 0 || hidden % zoom || dst_size < screen || dst_size - screen < hidden ||
	    DIV_ROUND_UP(src_size, 1 << 16) != DIV_ROUND_UP(dst_size, zoom))
		return -ERANGE;
	return (src >> 16) + hidden / zoom;
}

/* Finds the part of the framebuffer that shows. Returns the zoom, or 0. */
static u32 find_source(const struct drm_plane_state *plane, const struct ramdac_setup *setup,
		       struct ramdac_box *source)
{
	u32 width = setup->mode.timing.hactive, height = setup->mode.timing.vactive, zoom;
	int x, y;

	for (zoom = 1; zoom <= setup->max_zoom; zoom++) {
		x = first_shown(plane->src_x, plane->src_w, plane->crtc_x, plane->crtc_w,
				width, zoom);
		y = first_shown(plane->src_y, plane->src_h, plane->crtc_y, plane->crtc_h,
				height, zoom);
		if (x < 0 || y < 0)
			continue;
		*source = (struct ramdac_box){
			x, y, x + DIV_ROUND_UP(width, zoom), y + DIV_ROUND_UP(height, zoom)
		};
		return zoom;
	}
	return 0;
}

static bool damage_is_partial(const struct drm_plane_state *plane, const struct ramdac_box *window)
{
	unsigned int count;
	const struct drm_rect *clips = ramdac_drm_plane_clips(plane, &count);

	for (unsigned int i = 0; i < count; i++) {
		struct ramdac_box clip = ramdac_drm_box(&clips[i]);

		if (ramdac_box_clip(&clip, window) && ramdac_box_equal(&clip, window))
			return false;
	}
	return count;
}

/* Whether what VRAM holds still means the same under the new state. */
static bool same_layout(const struct ramdac_drm_state *old, const struct ramdac_drm_state *new)
{
	return !drm_atomic_crtc_needs_modeset(&new->base) && old->has_picture == new->has_picture &&
	       old->conversion.from == new->conversion.from && !new->redraw &&
	       old->place.view.pitch == new->place.view.pitch &&
	       ramdac_box_equal(&old->place.window, &new->place.window) &&
	       old->place.second_line == new->place.second_line;
}

static enum ramdac_drm_copy choose_copy(struct drm_atomic_commit *state)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(state->dev);
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, &rdrm->primary);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, &rdrm->primary);
	const struct ramdac_drm_state *crtc = ramdac_drm_new_state(state);

	if (!crtc->has_picture)
		return RAMDAC_DRM_COPY_NONE;
	/* Only a flip can change frame and palette together. */
	if (old->fb != new->fb && crtc->load_palette)
		return RAMDAC_DRM_COPY_ALL;
	if (damage_is_partial(new, &crtc->place.window))
		return RAMDAC_DRM_COPY_DAMAGE;
	if (old->fb == new->fb && !drm_plane_get_damage_clips_count(new) &&
	    memcmp(&ramdac_drm_old_state(state)->place.view, &crtc->place.view,
		   sizeof(crtc->place.view)))
		return RAMDAC_DRM_COPY_NONE;
	/* The console is drawn in place, so that it needs only one mirror. */
	return crtc->shows_console && old->fb == new->fb ? RAMDAC_DRM_COPY_DAMAGE :
							   RAMDAC_DRM_COPY_ALL;
}

/**
 * ramdac_drm_check_place() - place the primary plane in VRAM
 * @state: an update that has the primary plane, with conversion and colors decided
 *
 * Return: 0, or a negative errno if the hardware cannot show the plane.
 */
int ramdac_drm_check_place(struct drm_atomic_commit *state)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(state->dev);
	struct drm_plane_state *plane = drm_atomic_get_new_plane_state(state, &rdrm->primary);
	const struct ramdac_drm_state *old = ramdac_drm_old_state(state);
	struct ramdac_drm_state *new = ramdac_drm_new_state(state);
	const struct ramdac_setup *setup = &new->conversion.setup;
	struct ramdac_place *place = &new->place;
	struct ramdac_box whole = { 0, 0, setup->mode.timing.hactive, setup->mode.timing.vactive };
	struct ramdac_box source = whole;
	u32 zoom = 1;

	if (plane->fb) {
		whole = (struct ramdac_box){ 0, 0, plane->fb->width, plane->fb->height };
		zoom = find_source(plane, setup, &source);
	}
	if (!zoom) {
		drm_dbg_kms(state->dev, "the primary plane must fill the screen at zoom 1 to %u\n",
			    setup->max_zoom);
		return -ERANGE;
	}
	if (ramdac_find_place(rdrm->dac, setup, &whole, &source, zoom, place)) {
		drm_dbg_kms(state->dev, "the board cannot scan out this view\n");
		return -EINVAL;
	}

	new->copy = same_layout(old, new) ? choose_copy(state) : RAMDAC_DRM_COPY_ALL;
	new->overlay_shift = ramdac_overlay_shift(rdrm->dac, setup, &place->view);
	return 0;
}
