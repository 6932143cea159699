// SPDX-License-Identifier: GPL-2.0-only
/* GAMMA_LUT: the palette of a client's indexed picture, and the gamma ramp of any other. */
#include <drm/drm_property.h>

#include "device.h"

/* Without a table, the values of a pixel or of its fields run from black to white. */
static struct ramdac_rgb default_entry(unsigned int bits, unsigned int index)
{
	unsigned int top = BIT(min(bits, 8U)) - 1;
	u8 level = min(index, top) * 255 / top;

	return (struct ramdac_rgb){ level, level, level };
}

/* Programs widen 0xff to 0xff00, which drm_color_lut_extract() would round to 0xfe. */
static struct ramdac_rgb table_entry(const struct drm_color_lut *entry)
{
	return (struct ramdac_rgb){ entry->red >> 8, entry->green >> 8, entry->blue >> 8 };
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
	unsigned int bits = new->shows_console ? 8 : new->conversion.from->layout.bpp;

	for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++) {
		if (!new->has_picture)
			new->lut[i] = (struct ramdac_rgb){};
		else if (blob)
			new->lut[i] = table_entry((const struct drm_color_lut *)blob->data + i);
		else
			new->lut[i] = default_entry(bits, i);
	}

	new->load_palette = drm_atomic_crtc_needs_modeset(&new->base) ||
			    old->conversion.to != new->conversion.to ||
			    old->shows_console != new->shows_console ||
			    memcmp(old->lut, new->lut, sizeof(new->lut));
	new->redraw = new->load_palette && ramdac_copy_applies_ramp(&new->conversion);
}

/* Tells the picture layer, which is locked, how a state is shown and in which colors. */
void ramdac_drm_arrange(struct ramdac_drm *rdrm, const struct ramdac_drm_state *state)
{
	struct ramdac_drm_console *console = &rdrm->console;

	ramdac_picture_arrange(rdrm->picture, &state->conversion, &state->place);
	if (!state->load_palette)
		return;

	console->on_show = state->shows_console &&
			   ramdac_format_is_indexed(&state->conversion.from->layout);
	if (console->on_show) {
		memcpy(console->ramp, state->lut, sizeof(console->ramp));
		ramdac_drm_console_set_ramp(rdrm);
	} else {
		ramdac_picture_set_ramp(rdrm->picture, state->lut);
	}
}
