// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where the primary plane goes in VRAM, and how much of it a commit copies.
 *
 * VRAM holds the whole framebuffer if it can, so that pan and zoom only change
 * the view. Otherwise it holds the part that shows. If there is room, the upper
 * half of VRAM holds a second frame.
 */
#include <linux/lcm.h>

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
		       struct drm_rect *source)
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
		drm_rect_init(source, x, y, DIV_ROUND_UP(width, zoom), DIV_ROUND_UP(height, zoom));
		return zoom;
	}
	return 0;
}

/* Whether a frame can be held and shown from @line of VRAM. */
static bool fits(struct ramdac_drm *rdrm, const struct ramdac_setup *setup,
		 const struct ramdac_drm_place *place, u32 line)
{
	struct ramdac_view view = place->view;

	view.y += line;
	return line + drm_rect_height(&place->window) <=
	       round_down(rdrm->board->vram_size, 4) / view.pitch &&
	       !ramdac_check_view(rdrm->dac, setup, &view);
}

static bool try_window(struct ramdac_drm *rdrm, const struct ramdac_setup *setup,
		       struct ramdac_drm_place *place, const struct drm_rect *window,
		       const struct drm_rect *source, u32 zoom)
{
	u32 width = max_t(u32, drm_rect_width(window), setup->mode.timing.hactive);

	place->window = *window;
	place->view.pitch = ramdac_pitch(rdrm->dac, setup, width);
	place->view.x = source->x1 - window->x1;
	place->view.y = source->y1 - window->y1;
	place->view.zoom = zoom;
	return place->view.pitch && fits(rdrm, setup, place, 0);
}

static u32 find_second_line(struct ramdac_drm *rdrm, const struct ramdac_setup *setup,
			    const struct ramdac_drm_place *place)
{
	u32 line = rdrm->board->vram_size / place->view.pitch / 2, x_step, y_step;

	ramdac_pan_steps(rdrm->dac, setup, place->view.pitch, &x_step, &y_step);
	if (!y_step)
		return 0;

	/* The two frames share no word. */
	if (place->view.pitch % 4)
		y_step = lcm(y_step, 4);
	line = rounddown(line, y_step);
	return line >= drm_rect_height(&place->window) && fits(rdrm, setup, place, line) ? line : 0;
}

static bool damage_is_partial(const struct drm_plane_state *plane, const struct drm_rect *window)
{
	const struct drm_rect *clips = (const struct drm_rect *)drm_plane_get_damage_clips(plane);
	unsigned int i, count = drm_plane_get_damage_clips_count(plane);

	for (i = 0; i < count; i++) {
		struct drm_rect clip = clips[i];

		if (drm_rect_intersect(&clip, window) && drm_rect_equals(&clip, window))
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
	       drm_rect_equals(&old->place.window, &new->place.window) &&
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
	return RAMDAC_DRM_COPY_ALL;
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
	struct ramdac_drm_place *place = &new->place;
	struct drm_rect whole, source;
	u32 zoom = 1;

	drm_rect_init(&source, 0, 0, setup->mode.timing.hactive, setup->mode.timing.vactive);
	whole = source;
	if (plane->fb) {
		drm_rect_init(&whole, 0, 0, plane->fb->width, plane->fb->height);
		zoom = find_source(plane, setup, &source);
	}
	if (!zoom) {
		drm_dbg_kms(state->dev, "the primary plane must fill the screen at zoom 1 to %u\n",
			    setup->max_zoom);
		return -ERANGE;
	}
	if (!try_window(rdrm, setup, place, &whole, &source, zoom) &&
	    !try_window(rdrm, setup, place, &source, &source, zoom)) {
		drm_dbg_kms(state->dev, "the board cannot scan out this view\n");
		return -EINVAL;
	}

	place->second_line = find_second_line(rdrm, setup, place);
	new->copy = same_layout(old, new) ? choose_copy(state) : RAMDAC_DRM_COPY_ALL;
	new->overlay_shift = ramdac_overlay_shift(rdrm->dac, setup, &place->view);
	return 0;
}
