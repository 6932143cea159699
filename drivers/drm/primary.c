// SPDX-License-Identifier: GPL-2.0-only
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "device.h"

/* ramdac_drm_check_place() has judged the geometry if the CRTC is enabled. */
static int ramdac_drm_primary_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc = NULL;

	if (new->crtc)
		crtc = drm_atomic_get_new_crtc_state(state, new->crtc);
	return drm_atomic_helper_check_plane_state(new, crtc, 1, DRM_PLANE_NO_SCALING,
						   false, true);
}

static void ramdac_drm_primary_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	const struct ramdac_drm_state *new = ramdac_drm_new_state(state);
	struct drm_plane_state *source = drm_atomic_get_new_plane_state(state, plane);
	struct ramdac_drm_blit blit = { .from = new->conversion.from, .to = new->conversion.to };
	int idx;

	if (!new->has_picture || new->copy == RAMDAC_DRM_COPY_NONE ||
	    !drm_dev_enter(plane->dev, &idx))
		return;

	blit.dither = ramdac_drm_dither_for(to_ramdac_drm(plane->dev), new);
	if (ramdac_drm_soft_gamma(new) && !new->lut_is_linear)
		blit.gamma = new->lut;
	if (ramdac_drm_plane_begin_copy(source, &blit)) {
		ramdac_drm_frames_draw(state, &blit);
		ramdac_drm_plane_end_read(source);
	}

	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs ramdac_drm_primary_helpers = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = ramdac_drm_primary_check,
	.atomic_update = ramdac_drm_primary_update,
#ifdef CONFIG_DRM_PANIC
	.get_scanout_buffer = ramdac_drm_panic_begin,
	.panic_flush = ramdac_drm_panic_show,
#endif
};

int ramdac_drm_primary_init(struct ramdac_drm *rdrm)
{
	u32 formats[RAMDAC_DRM_NR_FORMATS];
	unsigned int i, count = 0;

	for (i = 0; i < RAMDAC_DRM_NR_FORMATS; i++)
		if (ramdac_drm_offers(rdrm, &ramdac_drm_formats[i]))
			formats[count++] = ramdac_drm_formats[i].fourcc;

	return ramdac_drm_plane_init(rdrm, &rdrm->primary, DRM_PLANE_TYPE_PRIMARY, formats, count,
				     &ramdac_drm_primary_helpers);
}
