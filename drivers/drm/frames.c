// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one or two frames that VRAM holds. A new picture goes to the frame that is not on show.
 * Which frame shows is known only as commits run, since a picture that proves to be the same as
 * the last needs no flip.
 */
#include <linux/sched.h>

#include "device.h"

static bool overlap(const struct ramdac_drm_extent *a, const struct ramdac_drm_extent *b)
{
	return a->start < b->start + b->lines * b->pitch &&
	       b->start < a->start + a->lines * a->pitch;
}

static u32 first_line(const struct ramdac_drm_state *state, unsigned int frame)
{
	return frame ? state->place.second_line : 0;
}

static void fit_mirror(struct ramdac_drm_frames *frames, const struct ramdac_drm_state *state,
		       unsigned int frame)
{
	const struct ramdac_drm_place *place = &state->place;
	struct ramdac_drm_mirror *mirror = &frames->mirrors[frame];
	struct ramdac_drm_extent extent = {
		.start = first_line(state, frame) * place->view.pitch,
		.pitch = place->view.pitch,
		.line_bytes = DIV_ROUND_UP(drm_rect_width(&place->window) *
					   state->conversion.to->layout.bpp, 8),
		.lines = !frame || place->second_line ? drm_rect_height(&place->window) : 0,
	};

	if (memcmp(&mirror->extent, &extent, sizeof(extent))) {
		ramdac_drm_mirror_free(mirror);
		mirror->extent = extent;
	}
}

/* Brings the mirrors up to the new state. Returns the frame to draw in. */
static unsigned int arrange(struct ramdac_drm *rdrm, struct drm_atomic_commit *commit)
{
	const struct ramdac_drm_state *new = ramdac_drm_new_state(commit);
	struct ramdac_drm_frames *frames = &rdrm->frames;
	struct ramdac_drm_extent shown = frames->mirrors[frames->front].extent;
	int epoch = atomic_read(&rdrm->vram->epoch);

	/* Firmware may have drawn, and a switch of terminals is how a user asks for a repair. */
	if (frames->epoch != epoch ||
	    ramdac_drm_old_state(commit)->shows_console != new->shows_console) {
		ramdac_drm_mirror_free(&frames->mirrors[0]);
		ramdac_drm_mirror_free(&frames->mirrors[1]);
	}
	frames->epoch = epoch;
	fit_mirror(frames, new, 0);
	fit_mirror(frames, new, 1);

	if (!new->place.second_line || drm_atomic_crtc_needs_modeset(&new->base))
		return 0;
	if (new->copy != RAMDAC_DRM_COPY_ALL)
		return frames->front;
	return overlap(&frames->mirrors[0].extent, &shown) &&
	       !overlap(&frames->mirrors[1].extent, &shown);
}

static void aim(struct ramdac_drm *rdrm, struct ramdac_drm_blit *blit,
		const struct ramdac_drm_state *state, unsigned int frame)
{
	struct ramdac_drm_mirror *mirror = &rdrm->frames.mirrors[frame];

	blit->mirror = ramdac_drm_mirror_alloc(mirror) ? mirror : NULL;
	blit->dy = first_line(state, frame) - state->place.window.y1;
}

/**
 * ramdac_drm_frames_draw() - bring VRAM up to date with the primary plane
 * @commit: an update that copies some of it
 * @blit: the source and the formats; the destination is filled in here
 */
void ramdac_drm_frames_draw(struct drm_atomic_commit *commit, struct ramdac_drm_blit *blit)
{
	const struct ramdac_drm_state *new = ramdac_drm_new_state(commit);
	struct ramdac_drm *rdrm = to_ramdac_drm(commit->dev);
	struct ramdac_drm_frames *frames = &rdrm->frames;
	unsigned int target = arrange(rdrm, commit);
	struct ramdac_drm_mirror *front = &frames->mirrors[frames->front];
	struct ramdac_drm_mirror *mirror = &frames->mirrors[target];
	struct drm_rect area = new->place.window;
	u32 unchanged = 0;

	blit->dst = rdrm->vram;
	blit->dst_pitch = new->place.view.pitch;
	blit->dx = -area.x1;

	if (mirror != front && front->known) {
		aim(rdrm, blit, new, frames->front);
		unchanged = ramdac_drm_blit_unchanged(blit, &area);
		if (unchanged == drm_rect_height(&area))
			return;
	}

	aim(rdrm, blit, new, target);
	if (blit->mirror) {
		/* Those lines need not be converted again. */
		ramdac_drm_mirror_copy(mirror, front, rdrm->vram, unchanged);
		area.y1 += unchanged;
	}
	ramdac_drm_plane_copy(drm_atomic_get_new_plane_state(commit, &rdrm->primary), blit, &area,
			      new->copy == RAMDAC_DRM_COPY_DAMAGE && mirror->known);
	mirror->known = blit->mirror;
	frames->front = target;
}

/* Makes the background for the other planes while the primary one is off. */
void ramdac_drm_frames_clear(struct drm_atomic_commit *commit)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(commit->dev);
	struct ramdac_drm_frames *frames = &rdrm->frames;
	const struct ramdac_drm_extent *extent;

	frames->front = arrange(rdrm, commit);
	ramdac_drm_mirror_free(&frames->mirrors[frames->front]);
	extent = &frames->mirrors[frames->front].extent;
	for (u32 y = 0; y < extent->lines; y++) {
		ramdac_vram_fill(rdrm->vram, extent->start + y * extent->pitch, 0, extent->pitch);
		cond_resched();
	}
}

/* Once a new picture shows, the other frame gets it too, so that the first flip is cheap. */
void ramdac_drm_frames_prepare_flip(struct ramdac_drm *rdrm, const struct ramdac_drm_state *state)
{
	struct ramdac_drm_mirror *front = &rdrm->frames.mirrors[rdrm->frames.front];
	struct ramdac_drm_mirror *back = &rdrm->frames.mirrors[!rdrm->frames.front];

	if (state->copy == RAMDAC_DRM_COPY_NONE || state->shows_console ||
	    !state->place.second_line || !front->known || back->known ||
	    !ramdac_drm_mirror_alloc(back))
		return;
	ramdac_drm_mirror_copy(back, front, rdrm->vram, back->extent.lines);
	back->known = true;
}

struct ramdac_view ramdac_drm_frames_view(const struct ramdac_drm *rdrm,
					  const struct ramdac_drm_state *state)
{
	struct ramdac_view view = state->place.view;

	view.y += first_line(state, rdrm->frames.front);
	return view;
}

/* VRAM need not keep its contents while the output is off, or through a mode set. */
void ramdac_drm_frames_forget(struct ramdac_drm *rdrm)
{
	ramdac_drm_mirror_free(&rdrm->frames.mirrors[0]);
	ramdac_drm_mirror_free(&rdrm->frames.mirrors[1]);
	rdrm->frames.front = 0;
}
