// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where the primary plane goes in VRAM, and how much of it a commit copies.
 *
 * VRAM holds the whole framebuffer if it can, so that pan and zoom only change
 * the view. Otherwise it holds the part that shows. A new picture goes to the
 * half of VRAM that is not on show, if there is room.
 */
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

/* Moves the frame to @line of VRAM, if it can be held and shown there. */
static bool move_frame(struct ramdac_drm *rdrm, const struct ramdac_setup *setup,
		       struct ramdac_drm_frame *frame, u32 line)
{
	struct ramdac_view view = frame->view;

	view.y += line - frame->line;
	if (line + drm_rect_height(&frame->window) > rdrm->board->vram_size / view.pitch ||
	    ramdac_check_view(rdrm->dac, setup, &view))
		return false;
	frame->line = line;
	frame->view = view;
	return true;
}

static bool try_window(struct ramdac_drm *rdrm, const struct ramdac_setup *setup,
		       struct ramdac_drm_frame *frame, const struct drm_rect *window,
		       const struct drm_rect *source, u32 zoom)
{
	u32 width = max_t(u32, drm_rect_width(window), setup->mode.timing.hactive);

	frame->window = *window;
	frame->line = 0;
	frame->view.pitch = ramdac_pitch(rdrm->dac, setup, width);
	frame->view.x = source->x1 - window->x1;
	frame->view.y = source->y1 - window->y1;
	frame->view.zoom = zoom;
	return frame->view.pitch && move_frame(rdrm, setup, frame, 0);
}

static bool overlap(const struct ramdac_drm_frame *a, const struct ramdac_drm_frame *b)
{
	return a->line * a->view.pitch < (b->line + drm_rect_height(&b->window)) * b->view.pitch &&
	       b->line * b->view.pitch < (a->line + drm_rect_height(&a->window)) * a->view.pitch;
}

static void avoid_front(struct ramdac_drm *rdrm, const struct ramdac_setup *setup,
			struct ramdac_drm_frame *frame, const struct ramdac_drm_frame *front)
{
	u32 half = rdrm->board->vram_size / frame->view.pitch / 2, x_step, y_step;
	struct ramdac_drm_frame back = *frame;

	ramdac_pan_steps(rdrm->dac, setup, frame->view.pitch, &x_step, &y_step);
	if (y_step && overlap(frame, front) &&
	    move_frame(rdrm, setup, &back, rounddown(half, y_step)) && !overlap(&back, front))
		*frame = back;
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
	       old->conversion.from == new->conversion.from &&
	       old->frame.view.pitch == new->frame.view.pitch &&
	       drm_rect_equals(&old->frame.window, &new->frame.window) &&
	       !(new->load_palette && ramdac_drm_soft_gamma(new));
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
	if (damage_is_partial(new, &crtc->frame.window))
		return RAMDAC_DRM_COPY_DAMAGE;
	if (old->fb == new->fb && !drm_plane_get_damage_clips_count(new) &&
	    memcmp(&ramdac_drm_old_state(state)->frame.view, &crtc->frame.view,
		   sizeof(crtc->frame.view)))
		return RAMDAC_DRM_COPY_NONE;
	return RAMDAC_DRM_COPY_ALL;
}

/**
 * ramdac_drm_check_frame() - place the primary plane in VRAM
 * @state: an update that has the primary plane, with conversion and colors decided
 *
 * Return: 0, or a negative errno if the hardware cannot show the plane.
 */
int ramdac_drm_check_frame(struct drm_atomic_commit *state)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(state->dev);
	struct drm_plane_state *plane = drm_atomic_get_new_plane_state(state, &rdrm->primary);
	const struct ramdac_drm_state *old = ramdac_drm_old_state(state);
	struct ramdac_drm_state *new = ramdac_drm_new_state(state);
	const struct ramdac_setup *setup = &new->conversion.setup;
	struct ramdac_drm_frame *frame = &new->frame;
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
	if (!try_window(rdrm, setup, frame, &whole, &source, zoom) &&
	    !try_window(rdrm, setup, frame, &source, &source, zoom)) {
		drm_dbg_kms(state->dev, "the board cannot scan out this view\n");
		return -EINVAL;
	}

	new->copy = RAMDAC_DRM_COPY_ALL;
	if (same_layout(old, new) && move_frame(rdrm, setup, frame, old->frame.line))
		new->copy = choose_copy(state);
	if (new->copy == RAMDAC_DRM_COPY_ALL && !drm_atomic_crtc_needs_modeset(&new->base)) {
		move_frame(rdrm, setup, frame, 0);
		avoid_front(rdrm, setup, frame, &old->frame);
	}
	new->overlay_shift = ramdac_overlay_shift(rdrm->dac, setup, &frame->view);
	return 0;
}
