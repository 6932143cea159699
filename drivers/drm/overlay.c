// SPDX-License-Identifier: GPL-2.0-only
/*
 * Overlay memory covers the whole screen and is always scanned, so the plane is
 * a rectangle drawn into it, with zeros all around.
 */
#include <linux/sched.h>

#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "device.h"

static void clear_span(struct ramdac_drm *rdrm, int y, int x1, int x2)
{
	if (x1 < x2)
		ramdac_vram_fill(&rdrm->overlay_memory, y * rdrm->board->overlay_pitch + x1, 0,
				 x2 - x1);
}

/* Clears what was drawn, but for @keep, which would flicker. */
static void clear_around(struct ramdac_drm *rdrm, const struct drm_rect *keep)
{
	struct drm_rect *drawn = &rdrm->overlay_drawn;
	int y;

	for (y = drawn->y1; y < drawn->y2; y++) {
		cond_resched();
		if (y < keep->y1 || y >= keep->y2) {
			clear_span(rdrm, y, drawn->x1, drawn->x2);
			continue;
		}
		clear_span(rdrm, y, drawn->x1, min(drawn->x2, keep->x1));
		clear_span(rdrm, y, max(drawn->x1, keep->x2), drawn->x2);
	}
	*drawn = *keep;
}

/* Assumes nothing of the memory, which may have been without power. */
void ramdac_drm_overlay_reset(struct ramdac_drm *rdrm, bool may_sleep)
{
	if (!rdrm->caps.overlay_bits)
		return;
	for (u32 y = 0; y < rdrm->board->overlay_lines; y++) {
		clear_span(rdrm, y, 0, rdrm->board->overlay_pitch);
		if (may_sleep)
			cond_resched();
	}
	rdrm->overlay_drawn = (struct drm_rect){};
}

static void copy_damage(const struct drm_plane_state *state, const struct ramdac_blit *blit,
			const struct drm_rect *area, bool only_damage)
{
	struct ramdac_box limit = ramdac_drm_box(area);
	unsigned int count;
	const struct drm_rect *clips = ramdac_drm_plane_clips(state, &count);

	if (!only_damage || !count) {
		ramdac_blit(blit, &limit);
		return;
	}
	while (count--) {
		struct ramdac_box clip = ramdac_drm_box(clips++);

		if (ramdac_box_clip(&clip, &limit))
			ramdac_blit(blit, &clip);
	}
}

static void draw(struct ramdac_drm *rdrm, struct drm_plane_state *old,
		 struct drm_plane_state *new, u32 shift)
{
	struct ramdac_blit blit = {
		.from = &ramdac_pixel_formats[RAMDAC_PIXEL_C8],
		.to = &ramdac_pixel_formats[RAMDAC_PIXEL_C8],
		.dst = &rdrm->overlay_memory,
		.dst_pitch = rdrm->board->overlay_pitch,
		.dx = new->dst.x1 + shift - (new->src.x1 >> 16),
		.dy = new->dst.y1 - (new->src.y1 >> 16),
		.lines = ramdac_picture_lines(rdrm->picture),
	};
	struct drm_rect memory, area = new->dst;
	bool in_place;

	drm_rect_init(&memory, 0, 0, rdrm->board->overlay_pitch, rdrm->board->overlay_lines);
	drm_rect_translate(&area, shift, 0);
	if (!new->visible || !drm_rect_intersect(&area, &memory)) {
		clear_around(rdrm, &(struct drm_rect){});
		return;
	}

	in_place = drm_rect_equals(&area, &rdrm->overlay_drawn) &&
		   drm_rect_equals(&old->src, &new->src);
	clear_around(rdrm, &area);
	drm_rect_translate(&area, -blit.dx, -blit.dy);
	if (!ramdac_drm_plane_begin_read(new, &blit.src))
		return;
	copy_damage(new, &blit, &area, in_place);
	ramdac_drm_end_read(new->fb);
}

static void ramdac_drm_overlay_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	int idx;

	if (!drm_dev_enter(plane->dev, &idx))
		return;
	draw(to_ramdac_drm(plane->dev), drm_atomic_get_old_plane_state(state, plane),
	     drm_atomic_get_new_plane_state(state, plane),
	     ramdac_drm_new_state(state)->overlay_shift);
	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs ramdac_drm_overlay_helpers = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = ramdac_drm_plane_check_unscaled,
	.atomic_update = ramdac_drm_overlay_update,
};

int ramdac_drm_overlay_init(struct ramdac_drm *rdrm)
{
	static const u32 format = DRM_FORMAT_C8;

	if (!rdrm->caps.overlay_bits)
		return 0;
	return ramdac_drm_plane_init(rdrm, &rdrm->overlay, DRM_PLANE_TYPE_OVERLAY, &format, 1,
				     &ramdac_drm_overlay_helpers);
}
