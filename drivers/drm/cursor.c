// SPDX-License-Identifier: GPL-2.0-only
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>

#include "device.h"

static int ramdac_drm_cursor_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	const struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	unsigned int size = to_ramdac_drm(plane->dev)->caps.cursor_size;

	if (new->fb) {
		const struct ramdac_drm_state *crtc = ramdac_drm_new_state(state);

		if (new->crtc_w > size || new->crtc_h > size) {
			drm_dbg_kms(plane->dev, "the cursor is at most %ux%u\n", size, size);
			return -EINVAL;
		}
		if (crtc->base.enable && !crtc->conversion.setup.has_cursor) {
			drm_dbg_kms(plane->dev, "this mode has no cursor\n");
			return -EINVAL;
		}
	}
	return ramdac_drm_plane_check_unscaled(plane, state);
}

static struct drm_plane_state *new_cursor(struct drm_atomic_commit *state)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(state->dev);

	return rdrm->caps.cursor_size ? drm_atomic_get_new_plane_state(state, &rdrm->cursor) : NULL;
}

/* The pointer moves often: this must neither read the image nor wait for a frame. */
bool ramdac_drm_cursor_only_moves(struct drm_atomic_commit *state)
{
	const struct drm_plane_state *old, *new = new_cursor(state);

	if (!new || !state->legacy_cursor_update)
		return false;
	old = drm_atomic_get_old_plane_state(state, new->plane);
	return old->fb == new->fb && old->src_x == new->src_x && old->src_y == new->src_y &&
	       old->src_w == new->src_w && old->src_h == new->src_h &&
	       (old->crtc_x != new->crtc_x || old->crtc_y != new->crtc_y);
}

static void reduce(struct ramdac_drm *rdrm, struct drm_plane_state *state)
{
	struct ramdac_cursor_image *image = &rdrm->cursor_image;
	struct ramdac_controls controls;
	struct ramdac_source source;
	const u8 *argb;

	if (!ramdac_drm_plane_begin_read(state, &source))
		return;

	/* Not our last image's colors: sysfs changes them too, for the crosshair. */
	ramdac_get_colors(rdrm->dac, RAMDAC_RAM_CURSOR_COLORS, 1, RAMDAC_CURSOR_SLOTS - 1,
			  image->colors + 1);
	ramdac_get_controls(rdrm->dac, &controls);
	argb = source.pixels + (state->src_y >> 16) * source.pitch + (state->src_x >> 16) * 4;
	ramdac_drm_reduce_cursor(image, controls.cursor_two_color ? 2 : rdrm->caps.cursor_colors,
				 argb, source.pitch, state->crtc_w, state->crtc_h);
	ramdac_drm_end_read(state->fb);
}

static void ramdac_drm_cursor_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	int idx;

	if (!new->fb || ramdac_drm_cursor_only_moves(state) || !drm_dev_enter(plane->dev, &idx))
		return;
	reduce(to_ramdac_drm(plane->dev), new);
	drm_dev_exit(idx);
}

/* Hands the core what ramdac_drm_cursor_update() made. */
void ramdac_drm_cursor_flush(struct drm_atomic_commit *state)
{
	const struct drm_plane_state *new = new_cursor(state);
	struct ramdac_drm *rdrm = to_ramdac_drm(state->dev);

	if (!new)
		return;
	if (new->fb && !ramdac_drm_cursor_only_moves(state))
		ramdac_set_cursor_image(rdrm->dac, &rdrm->cursor_image);
	ramdac_set_cursor(rdrm->dac, new->crtc_x, new->crtc_y, new->fb);
}

static bool has_reached_hardware(struct drm_crtc_commit *commit)
{
	return !commit || completion_done(&commit->hw_done);
}

/*
 * The legacy calls need not queue behind a flip, since the core takes a cursor at any time.
 * drm_atomic_helper_async_check() would still make them queue to show or hide it.
 */
bool ramdac_drm_cursor_can_overtake(struct drm_atomic_commit *state)
{
	const struct drm_plane_state *old, *new = new_cursor(state);
	struct ramdac_drm *rdrm = to_ramdac_drm(state->dev);
	const struct drm_crtc_state *crtc = drm_atomic_get_new_crtc_state(state, &rdrm->crtc);

	if (!state->legacy_cursor_update || !new || new->fence || !crtc || !crtc->active ||
	    drm_atomic_crtc_needs_modeset(crtc) || ramdac_drm_new_state(state)->load_palette)
		return false;

	/* A commit that has yet to write the cursor, or to set a mode, would undo this one. */
	crtc = drm_atomic_get_old_crtc_state(state, &rdrm->crtc);
	if (drm_atomic_crtc_needs_modeset(crtc) && !has_reached_hardware(crtc->commit))
		return false;
	old = drm_atomic_get_old_plane_state(state, new->plane);
	return has_reached_hardware(old->commit);
}

static void ramdac_drm_cursor_async_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_shadow_plane_state *shadow = to_drm_shadow_plane_state(plane->state);
	struct ramdac_drm *rdrm = to_ramdac_drm(plane->dev);
	struct drm_plane_state *shown = plane->state;
	int idx;

	if (drm_dev_enter(plane->dev, &idx)) {
		ramdac_drm_cursor_update(plane, state);
		ramdac_hold(rdrm->dac);
		ramdac_drm_cursor_flush(state);
		ramdac_release(rdrm->dac);
		ramdac_drm_crc_outdate(rdrm);
		drm_dev_exit(idx);
	}

	/* The plane keeps its state. The new one is freed, with the old buffer and its mapping. */
	swap(shown->fb, new->fb);
	shown->crtc = new->crtc;
	rdrm->crtc.state->plane_mask = ramdac_drm_new_state(state)->base.plane_mask;
	swap(shadow->map[0], to_drm_shadow_plane_state(new)->map[0]);
	swap(shadow->data[0], to_drm_shadow_plane_state(new)->data[0]);
	shown->crtc_x = new->crtc_x;
	shown->crtc_y = new->crtc_y;
	shown->crtc_w = new->crtc_w;
	shown->crtc_h = new->crtc_h;
	shown->src_x = new->src_x;
	shown->src_y = new->src_y;
	shown->src_w = new->src_w;
	shown->src_h = new->src_h;
	shown->src = new->src;
	shown->dst = new->dst;
	shown->visible = new->visible;
}

/* Turns the cursor off if @set is good but for it. */
int ramdac_drm_cursor_make_way(const struct drm_mode_set *set, struct drm_modeset_acquire_ctx *ctx)
{
	const struct ramdac_pixel_format *from = ramdac_drm_format_find(set->fb->format->format);
	struct ramdac_drm *rdrm = to_ramdac_drm(set->crtc->dev);
	struct ramdac_conversion conversion;
	bool in_the_way;
	int idx;

	if (!rdrm->caps.cursor_size || !from || !drm_dev_enter(&rdrm->drm, &idx))
		return 0;
	in_the_way = !ramdac_drm_find_conversion(rdrm, set->mode, from, &conversion) &&
		     !conversion.setup.has_cursor;
	drm_dev_exit(idx);

	return in_the_way ? drm_atomic_helper_disable_plane(&rdrm->cursor, ctx) : 0;
}

void ramdac_drm_cursor_hide(struct ramdac_drm *rdrm)
{
	if (rdrm->caps.cursor_size)
		ramdac_set_cursor(rdrm->dac, 0, 0, false);
}

static const struct drm_plane_helper_funcs ramdac_drm_cursor_helpers = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = ramdac_drm_cursor_check,
	.atomic_update = ramdac_drm_cursor_update,
	.atomic_async_update = ramdac_drm_cursor_async_update,
};

int ramdac_drm_cursor_init(struct ramdac_drm *rdrm)
{
	/* The legacy call says ARGB8888 on any CPU, and its callers store native words. */
	static const u32 formats[] = { DRM_FORMAT_ARGB8888, DRM_FORMAT_HOST_ARGB8888 };

	if (!rdrm->caps.cursor_size)
		return 0;
	return ramdac_drm_plane_init(rdrm, &rdrm->cursor, DRM_PLANE_TYPE_CURSOR, formats,
				     formats[0] == formats[1] ? 1 : 2, &ramdac_drm_cursor_helpers);
}
