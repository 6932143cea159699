// SPDX-License-Identifier: GPL-2.0-only
/* GAMMA_LUT: the palette of an indexed picture, and the gamma ramp of any other. */
#include <drm/drm_fb_helper.h>
#include <drm/drm_property.h>

#include "device.h"

/*
 * The helper commits under its lock, and only while there is no master, which it keeps so. That
 * there is none says too little: a client may have lost it since its ioctl was let in.
 */
static bool console_is_committing(struct drm_device *drm)
{
	return drm->fb_helper && mutex_is_locked(&drm->fb_helper->lock) &&
	       mutex_is_locked(&drm->master_mutex) && !READ_ONCE(drm->master);
}

/* The helper sets colors alone. A client's table is its own, or comes with every lock held. */
static bool is_console_table(struct drm_atomic_commit *state, const struct drm_property_blob *table)
{
	const struct drm_modeset_lock *lock = &to_ramdac_drm(state->dev)->primary.mutex;

	return table && list_empty(&table->head_file) &&
	       READ_ONCE(lock->mutex.ctx) != &state->acquire_ctx->ww_ctx;
}

/**
 * ramdac_drm_check_console() - keep the console's colors apart from GAMMA_LUT
 * @state: an update that has the CRTC
 *
 * The fbdev helper puts the console's colors in GAMMA_LUT, and neither removes
 * them for a client nor puts them back afterwards. Left there they would become
 * the gamma ramp of a compositor, and Xorg's ramp the colors of the console.
 */
void ramdac_drm_check_console(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;
	struct drm_plane_state *plane =
		drm_atomic_get_new_plane_state(state, &to_ramdac_drm(drm)->primary);
	const struct ramdac_drm_state *old = ramdac_drm_old_state(state);
	struct ramdac_drm_state *new = ramdac_drm_new_state(state);
	bool by_console = console_is_committing(drm);

	if (plane)
		new->shows_console = plane->fb && drm->fb_helper && plane->fb == drm->fb_helper->fb;

	if (new->base.color_mgmt_changed && by_console &&
	    is_console_table(state, new->base.gamma_lut)) {
		drm_property_replace_blob(&new->console_lut, new->base.gamma_lut);
		drm_property_replace_blob(&new->base.gamma_lut, old->base.gamma_lut);
	}
	if (new->shows_console && (by_console || !old->shows_console))
		drm_property_replace_blob(&new->base.gamma_lut, NULL);
}

/* Without a table, the values of a pixel or of its fields run from black to white. */
static struct ramdac_rgb default_entry(const struct ramdac_drm_format *format, unsigned int index)
{
	unsigned int top = BIT(min_t(unsigned int, format->layout.bpp, 8)) - 1;
	u8 level = min(index, top) * 255 / top;

	return (struct ramdac_rgb){ level, level, level };
}

/* Not drm_color_lut_extract(): programs widen 0xff to 0xff00, which that rounds to 0xfe. */
static struct ramdac_rgb table_entry(const struct drm_color_lut *entry)
{
	return (struct ramdac_rgb){ entry->red >> 8, entry->green >> 8, entry->blue >> 8 };
}

static bool loses_colors(const struct ramdac_drm_conversion *conversion)
{
	return !conversion->to->pack && !ramdac_format_is_indexed(&conversion->from->layout);
}

/**
 * ramdac_drm_check_lut() - work out the colors in effect
 * @state: an update whose conversion is decided
 */
void ramdac_drm_check_lut(struct drm_atomic_commit *state)
{
	const struct ramdac_drm_state *old = ramdac_drm_old_state(state);
	struct ramdac_drm_state *new = ramdac_drm_new_state(state);
	const struct drm_property_blob *blob = new->base.gamma_lut;
	unsigned int i;

	if (!blob && new->shows_console)
		blob = new->console_lut;

	new->lut_is_linear = true;
	for (i = 0; i < RAMDAC_PALETTE_SIZE; i++) {
		struct ramdac_rgb *color = &new->lut[i];

		if (!new->has_picture)
			*color = (struct ramdac_rgb){};
		else if (blob)
			*color = table_entry((const struct drm_color_lut *)blob->data + i);
		else
			*color = default_entry(new->conversion.from, i);
		if (color->red != i || color->green != i || color->blue != i)
			new->lut_is_linear = false;
	}

	new->dither = loses_colors(&new->conversion) &&
		      READ_ONCE(to_ramdac_drm(state->dev)->wants_dither);
	new->load_palette = drm_atomic_crtc_needs_modeset(&new->base) ||
			    old->conversion.to != new->conversion.to ||
			    old->dither != new->dither ||
			    memcmp(old->lut, new->lut, sizeof(new->lut));
	new->redraw = old->dither != new->dither ||
		      (new->load_palette && ramdac_drm_soft_gamma(new));
}

/* Returns the tables for a state's conversion, or NULL if it needs none. */
const struct ramdac_drm_dither *ramdac_drm_dither_for(struct ramdac_drm *rdrm,
						      const struct ramdac_drm_state *state)
{
	struct ramdac_drm_dither_target target = {
		.format = state->conversion.to->native,
		.color_bits = rdrm->caps.color_bits,
		/* The fields of a 16-bit framebuffer stay as they are, however they are shown. */
		.padded = ramdac_drm_soft_gamma(state) && state->conversion.from->layout.bpp > 16,
		.on = state->dither,
	};

	if (!loses_colors(&state->conversion))
		return NULL;
	ramdac_drm_dither_prepare(rdrm->dither, &target);
	return rdrm->dither;
}

void ramdac_drm_load_palette(struct ramdac_drm *rdrm, const struct ramdac_drm_state *state)
{
	const struct ramdac_rgb *lut = state->lut;

	if (state->conversion.to->native == RAMDAC_DRM_CUBE8) {
		const struct ramdac_rgb *cube = ramdac_drm_dither_for(rdrm, state)->palette;

		for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++)
			rdrm->palette[i] = (struct ramdac_rgb){
				lut[cube[i].red].red, lut[cube[i].green].green,
				lut[cube[i].blue].blue
			};
		lut = rdrm->palette;
	}
	ramdac_set_colors(rdrm->dac, RAMDAC_RAM_PALETTE, 0, RAMDAC_PALETTE_SIZE, lut);
}
