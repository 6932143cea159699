// SPDX-License-Identifier: GPL-2.0-only
/* The order of an atomic update. The check decides everything; the commit cannot fail. */
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>
#include <drm/drm_vblank.h>

#include "device.h"

static int add_plane(struct drm_atomic_commit *state, struct drm_plane *plane)
{
	return PTR_ERR_OR_ZERO(drm_atomic_get_plane_state(state, plane));
}

static int check_conversion(struct drm_atomic_commit *state, const struct drm_plane_state *primary)
{
	const struct ramdac_mode *old_mode = &ramdac_drm_old_state(state)->conversion.setup.mode;
	struct ramdac_drm_state *new = ramdac_drm_new_state(state);
	const struct ramdac_mode *mode = &new->conversion.setup.mode;
	bool modeset = drm_atomic_crtc_needs_modeset(&new->base);
	const struct ramdac_pixel_format *from = new->conversion.from;

	new->has_picture = primary->fb;
	if (primary->fb)
		from = ramdac_drm_format_find(primary->fb->format->format);
	else if (modeset)
		from = &ramdac_pixel_formats[RAMDAC_PIXEL_XRGB8888];
	if (!from)
		return -EINVAL;
	if (!modeset && from == new->conversion.from)
		return 0;

	if (ramdac_drm_find_conversion(to_ramdac_drm(state->dev), &new->base.mode, from,
				       &new->conversion)) {
		drm_dbg_kms(state->dev, "cannot show %u bits a pixel in " DRM_MODE_FMT ": %s\n",
			    from->layout.bpp, DRM_MODE_ARG(&new->base.mode),
			    new->conversion.setup.refusal);
		return -EINVAL;
	}

	/* Another pixel size resets the chip's pipeline, which shows. */
	if (modeset || (ramdac_format_equal(&mode->format, &old_mode->format) &&
			mode->lookup == old_mode->lookup))
		return 0;
	new->base.mode_changed = true;
	return drm_atomic_helper_check_modeset(state->dev, state);
}

static bool overlay_is_on(struct ramdac_drm *rdrm, const struct drm_crtc_state *crtc)
{
	return rdrm->caps.overlay_bits && crtc->plane_mask & drm_plane_mask(&rdrm->overlay);
}

static int check_picture(struct drm_atomic_commit *state)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(state->dev);
	struct ramdac_drm_state *new = ramdac_drm_new_state(state);
	struct drm_plane_state *primary;
	int ret;

	if (drm_atomic_crtc_needs_modeset(&new->base)) {
		ret = add_plane(state, &rdrm->primary);
		if (ret)
			return ret;
	}
	ramdac_drm_console_check(state);
	if (!new->base.enable)
		return 0;

	primary = drm_atomic_get_new_plane_state(state, &rdrm->primary);
	ret = primary ? check_conversion(state, primary) : 0;
	if (ret)
		return ret;

	if (new->conversion.setup.hides_overlay && overlay_is_on(rdrm, &new->base)) {
		drm_dbg_kms(state->dev, "the chip cannot show the overlay over this format\n");
		return -EINVAL;
	}

	ramdac_drm_check_lut(state);
	if (!primary && !new->redraw)
		return 0;

	ret = add_plane(state, &rdrm->primary) ?: ramdac_drm_check_place(state);
	if (ret)
		return ret;

	if (overlay_is_on(rdrm, &new->base) &&
	    new->overlay_shift != ramdac_drm_old_state(state)->overlay_shift)
		return add_plane(state, &rdrm->overlay);
	return 0;
}

static int check_crtc(struct drm_atomic_commit *state, const struct drm_crtc_state *crtc)
{
	int idx, ret;

	if (crtc->gamma_lut &&
	    crtc->gamma_lut->length != RAMDAC_PALETTE_SIZE * sizeof(struct drm_color_lut)) {
		drm_dbg_kms(state->dev, "GAMMA_LUT must have %d entries\n", RAMDAC_PALETTE_SIZE);
		return -EINVAL;
	}

	/* After unplug, closing a client must still be able to take its planes down. */
	if (!drm_dev_enter(state->dev, &idx))
		return crtc->enable && drm_atomic_crtc_needs_modeset(crtc) ? -ENODEV : 0;
	ret = check_picture(state);
	drm_dev_exit(idx);
	return ret;
}

static int ramdac_drm_atomic_check(struct drm_device *drm, struct drm_atomic_commit *state)
{
	const struct drm_crtc_state *crtc;
	int ret;

	ret = drm_atomic_helper_check_modeset(drm, state);
	if (ret)
		return ret;

	crtc = drm_atomic_get_new_crtc_state(state, &to_ramdac_drm(drm)->crtc);
	ret = crtc ? check_crtc(state, crtc) : 0;
	ret = ret ?: drm_atomic_helper_check_planes(drm, state);
	if (!ret)
		state->async_update = ramdac_drm_cursor_can_overtake(state);
	return ret;
}

/* Damage to the picture on show is there already, unless a client listens for it. */
static bool takes_a_frame(const struct ramdac_drm_state *new)
{
	const struct drm_pending_vblank_event *event = new->base.event;

	return event &&
	       (new->copy == RAMDAC_DRM_COPY_ALL || event->base.file_priv || event->base.fence);
}

/*
 * The event goes out from the interrupt, so that a client which that vblank wakes can flip at
 * once. Such a flip waits for this commit, and so for the writes that the core makes then.
 */
static void wait_until_shown(struct drm_atomic_commit *state)
{
	struct ramdac_drm_state *new = ramdac_drm_new_state(state);
	struct ramdac_drm *rdrm = to_ramdac_drm(state->dev);
	bool armed = takes_a_frame(new) && !drm_crtc_vblank_get(&rdrm->crtc);

	if (armed) {
		guard(spinlock_irq)(&rdrm->drm.event_lock);

		drm_crtc_arm_vblank_event(&rdrm->crtc, new->base.event);
		new->base.event = NULL;
	}
	if (!ramdac_drm_cursor_only_moves(state))
		ramdac_sync(rdrm->dac);

	/* An update also completes on a board that polls for a retrace, and finds none. */
	if (armed && !completion_done(&new->base.commit->flip_done) &&
	    ramdac_wait_vblank(rdrm->dac))
		drm_crtc_handle_vblank(&rdrm->crtc);
}

static void send_event(struct drm_crtc_state *state)
{
	struct drm_device *drm = state->crtc->dev;

	if (!state->event)
		return;
	spin_lock_irq(&drm->event_lock);
	drm_crtc_send_vblank_event(state->crtc, state->event);
	state->event = NULL;
	spin_unlock_irq(&drm->event_lock);
}

static void commit_planes(struct drm_atomic_commit *state, struct drm_crtc_state *crtc)
{
	struct ramdac_picture *picture = to_ramdac_drm(state->dev)->picture;
	const struct ramdac_drm_state *new;

	scoped_guard(ramdac_picture, picture)
		drm_atomic_helper_commit_planes(state->dev, state, DRM_PLANE_COMMIT_ACTIVE_ONLY);
	if (!crtc || !crtc->active)
		return;

	wait_until_shown(state);
	new = to_ramdac_drm_state(crtc);
	if (new->copy != RAMDAC_DRM_COPY_NONE) {
		guard(ramdac_picture)(picture);

		ramdac_picture_expect_flips(picture, !new->shows_console);
	}
}

static void ramdac_drm_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;
	struct drm_crtc *crtc = &to_ramdac_drm(drm)->crtc;
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	int idx;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	if (drm_dev_enter(drm, &idx)) {
		commit_planes(state, new);
		drm_dev_exit(idx);
	} else {
		/* This draws nothing now, but it does unmap the old framebuffers. */
		drm_atomic_helper_commit_planes(drm, state, DRM_PLANE_COMMIT_ACTIVE_ONLY);
	}
	if (new)
		send_event(new);

	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

/* Refuses what a struct videomode cannot carry to the core. */
static enum drm_mode_status ramdac_drm_mode_valid(struct drm_device *drm,
						  const struct drm_display_mode *mode)
{
	if (mode->clock > INT_MAX / 1000)
		return MODE_CLOCK_HIGH;
	if (mode->vscan > 1)
		return MODE_NO_VSCAN;
	if (mode->flags & (DRM_MODE_FLAG_DBLCLK | DRM_MODE_FLAG_CLKDIV2 | DRM_MODE_FLAG_3D_MASK))
		return MODE_BAD;
	return MODE_OK;
}

static const struct drm_mode_config_funcs ramdac_drm_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.mode_valid = ramdac_drm_mode_valid,
	.atomic_check = ramdac_drm_atomic_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static const struct drm_mode_config_helper_funcs ramdac_drm_mode_config_helpers = {
	.atomic_commit_tail = ramdac_drm_commit_tail,
};

int ramdac_drm_mode_config_init(struct ramdac_drm *rdrm)
{
	struct drm_mode_config *config = &rdrm->drm.mode_config;
	int ret;

	ret = drmm_mode_config_init(&rdrm->drm);
	if (ret)
		return ret;

	config->min_width = 1;
	config->min_height = 1;
	config->max_width = RAMDAC_PICTURE_MAX_SIZE;
	config->max_height = RAMDAC_PICTURE_MAX_SIZE;
	config->cursor_width = rdrm->caps.cursor_size;
	config->cursor_height = rdrm->caps.cursor_size;
	/* Xorg's modesetting driver takes this depth, and refuses to run at 8. */
	config->preferred_depth = 24;
	config->quirk_addfb_prefer_host_byte_order = true;
	config->funcs = &ramdac_drm_mode_config_funcs;
	config->helper_private = &ramdac_drm_mode_config_helpers;
	return 0;
}
