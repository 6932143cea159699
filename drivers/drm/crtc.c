// SPDX-License-Identifier: GPL-2.0-only
#include <linux/slab.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>
#include <drm/drm_vblank.h>

#include "device.h"

static int ramdac_drm_crtc_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct ramdac_drm_state *new = ramdac_drm_new_state(state);
	struct drm_display_mode *adjusted = &new->base.adjusted_mode;

	/* Vblank timestamps need the timings that the hardware really makes. */
	if (new->base.enable && drm_atomic_crtc_needs_modeset(&new->base)) {
		drm_display_mode_from_videomode(&new->conversion.setup.mode.timing, adjusted);
		drm_mode_set_crtcinfo(adjusted, 0);
	}
	return 0;
}

/* Leaves the screen black: the planes are yet to be drawn. */
static void ramdac_drm_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	const struct ramdac_drm_state *new = ramdac_drm_new_state(state);
	struct ramdac_drm *rdrm = to_ramdac_drm(crtc->dev);
	int idx, ret;

	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	ramdac_set_power(rdrm->dac, RAMDAC_POWER_BLANK);
	scoped_guard(ramdac_picture, rdrm->picture) {
		ramdac_drm_arrange(rdrm, new);
		ramdac_picture_load_palette(rdrm->picture);
	}
	ret = ramdac_set_mode(rdrm->dac, &new->conversion.setup, &new->place.view);
	if (ret)
		drm_err(crtc->dev, "cannot set the mode: %pe\n", ERR_PTR(ret));
	ramdac_drm_overlay_reset(rdrm, true);
	drm_crtc_vblank_on(crtc);
	WRITE_ONCE(rdrm->lit, true);

	drm_dev_exit(idx);
}

static void ramdac_drm_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	bool stays_on = ramdac_drm_new_state(state)->base.active;
	struct ramdac_drm *rdrm = to_ramdac_drm(crtc->dev);
	int idx;

	WRITE_ONCE(rdrm->lit, false);
	if (!drm_dev_enter(crtc->dev, &idx)) {
		drm_crtc_vblank_off(crtc);
		return;
	}

	scoped_guard(ramdac_picture, rdrm->picture) {
		ramdac_picture_stop(rdrm->picture);
		ramdac_drm_primary_show(rdrm, NULL);
		rdrm->console.on_show = false;
	}

	/* Sync stops between frames. */
	if (!stays_on)
		ramdac_wait_vblank(rdrm->dac);
	drm_crtc_vblank_off(crtc);
	ramdac_drm_cursor_hide(rdrm);
	ramdac_set_power(rdrm->dac, stays_on ? RAMDAC_POWER_BLANK : RAMDAC_POWER_OFF);
	if (!stays_on)
		ramdac_sync(rdrm->dac);

	drm_dev_exit(idx);
}

static void ramdac_drm_crtc_begin(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	const struct ramdac_drm_state *new = ramdac_drm_new_state(state);
	struct ramdac_drm *rdrm = to_ramdac_drm(crtc->dev);
	const struct drm_plane_state *primary;
	int idx;

	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	/* Firmware may have drawn, and a switch of terminals is how a user asks for a repair. */
	if (new->shows_console != ramdac_drm_old_state(state)->shows_console)
		ramdac_vram_changed(rdrm->vram);
	ramdac_drm_arrange(rdrm, new);
	primary = drm_atomic_get_new_plane_state(state, &rdrm->primary);
	if (primary)
		ramdac_drm_primary_show(rdrm, primary->fb);

	drm_dev_exit(idx);
}

/* The planes are in VRAM by now. View, palette and cursor go out in one blanking. */
static void ramdac_drm_crtc_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	const struct ramdac_drm_state *new = ramdac_drm_new_state(state);
	struct ramdac_drm *rdrm = to_ramdac_drm(crtc->dev);
	struct ramdac_view view;
	int idx;

	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	if (new->copy == RAMDAC_DRM_COPY_ALL && !new->has_picture)
		ramdac_picture_clear(rdrm->picture);
	view = ramdac_picture_view(rdrm->picture);

	ramdac_drm_crc_catch_up(rdrm);
	ramdac_hold(rdrm->dac);
	ramdac_set_view(rdrm->dac, &view);
	if (new->load_palette)
		ramdac_picture_load_palette(rdrm->picture);
	ramdac_drm_cursor_flush(state);
	if (drm_atomic_crtc_needs_modeset(&new->base))
		ramdac_set_power(rdrm->dac, RAMDAC_POWER_ON);
	ramdac_release(rdrm->dac);
	ramdac_drm_crc_outdate(rdrm);

	drm_dev_exit(idx);
}

static const struct drm_crtc_helper_funcs ramdac_drm_crtc_helpers = {
	.atomic_check = ramdac_drm_crtc_check,
	.atomic_enable = ramdac_drm_crtc_enable,
	.atomic_disable = ramdac_drm_crtc_disable,
	.atomic_begin = ramdac_drm_crtc_begin,
	.atomic_flush = ramdac_drm_crtc_flush,
};

static void ramdac_drm_crtc_destroy_state(struct drm_crtc *crtc, struct drm_crtc_state *base)
{
	__drm_atomic_helper_crtc_destroy_state(base);
	kfree(to_ramdac_drm_state(base));
}

static void ramdac_drm_crtc_reset(struct drm_crtc *crtc)
{
	struct ramdac_drm_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (crtc->state)
		ramdac_drm_crtc_destroy_state(crtc, crtc->state);
	__drm_atomic_helper_crtc_reset(crtc, state ? &state->base : NULL);
}

static struct drm_crtc_state *ramdac_drm_crtc_duplicate_state(struct drm_crtc *crtc)
{
	struct ramdac_drm_state *state;

	if (!crtc->state)
		return NULL;
	state = kmemdup(to_ramdac_drm_state(crtc->state), sizeof(*state), GFP_KERNEL);
	if (!state)
		return NULL;

	__drm_atomic_helper_crtc_duplicate_state(crtc, &state->base);
	state->redraw = false;
	state->load_palette = false;
	state->copy = RAMDAC_DRM_COPY_NONE;
	return &state->base;
}

/* These two need no drm_dev_enter(): removal turns vblanks off for good. */
static int ramdac_drm_enable_vblank(struct drm_crtc *crtc)
{
	ramdac_vblank_get(to_ramdac_drm(crtc->dev)->dac);
	return 0;
}

static void ramdac_drm_disable_vblank(struct drm_crtc *crtc)
{
	ramdac_vblank_put(to_ramdac_drm(crtc->dev)->dac);
}

/*
 * No board tells where its beam is, so DRM takes the time of the interrupt. It would do that
 * without this function too, but with a warning once drm.debug has the bit for vblanks.
 */
static bool ramdac_drm_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
					bool in_interrupt)
{
	return false;
}

void ramdac_drm_vblank(void *data)
{
	struct ramdac_drm *rdrm = data;

	if (drm_crtc_handle_vblank(&rdrm->crtc))
		ramdac_drm_crc_vblank(rdrm);
}

/*
 * The legacy call knows nothing of the cursor, so it must not fail for it. The client finds
 * out when it next sets an image, as Xorg does after each mode set.
 */
static int ramdac_drm_set_config(struct drm_mode_set *set, struct drm_modeset_acquire_ctx *ctx)
{
	int ret = set->mode ? ramdac_drm_cursor_make_way(set, ctx) : 0;

	return ret ?: drm_atomic_helper_set_config(set, ctx);
}

static const struct drm_crtc_funcs ramdac_drm_crtc_funcs = {
	.reset = ramdac_drm_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = ramdac_drm_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = ramdac_drm_crtc_duplicate_state,
	.atomic_destroy_state = ramdac_drm_crtc_destroy_state,
	.enable_vblank = ramdac_drm_enable_vblank,
	.disable_vblank = ramdac_drm_disable_vblank,
	.get_vblank_timestamp = ramdac_drm_vblank_timestamp,
	.get_crc_sources = ramdac_drm_crc_sources,
	.verify_crc_source = ramdac_drm_crc_verify,
	.set_crc_source = ramdac_drm_crc_set,
};

int ramdac_drm_crtc_init(struct ramdac_drm *rdrm)
{
	struct drm_plane *cursor = rdrm->caps.cursor_size ? &rdrm->cursor : NULL;
	struct drm_crtc *crtc = &rdrm->crtc;
	int ret;

	ret = drm_crtc_init_with_planes(&rdrm->drm, crtc, &rdrm->primary, cursor,
					&ramdac_drm_crtc_funcs, NULL);
	if (ret)
		return ret;

	drm_crtc_helper_add(crtc, &ramdac_drm_crtc_helpers);
	drm_crtc_enable_color_mgmt(crtc, 0, false, RAMDAC_PALETTE_SIZE);
	ramdac_drm_crc_init(rdrm);
	return drm_mode_crtc_set_gamma_size(crtc, RAMDAC_PALETTE_SIZE) ?:
	       drm_vblank_init(&rdrm->drm, 1);
}
