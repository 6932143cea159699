// SPDX-License-Identifier: GPL-2.0-only
/* What the three planes share. Each reads its framebuffer with the CPU. */
#include <linux/dma-direction.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>

#include "device.h"

static const struct drm_plane_funcs ramdac_drm_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

/* Planes must be made from the bottom up. */
int ramdac_drm_plane_init(struct ramdac_drm *rdrm, struct drm_plane *plane,
			  enum drm_plane_type type, const u32 *formats, unsigned int nr_formats,
			  const struct drm_plane_helper_funcs *helpers)
{
	int ret;

	ret = drm_universal_plane_init(&rdrm->drm, plane, BIT(0), &ramdac_drm_plane_funcs,
				       formats, nr_formats, NULL, type, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(plane, helpers);
	/* Only the cursor has alpha. */
	if (type == DRM_PLANE_TYPE_CURSOR)
		ret = drm_plane_create_blend_mode_property(plane, BIT(DRM_MODE_BLEND_PREMULTI));
	else
		drm_plane_enable_fb_damage_clips(plane);
	return ret ?: drm_plane_create_zpos_immutable_property(plane, drm_plane_index(plane));
}

/* The check of a plane that may lie anywhere, and stay in place while the CRTC is off. */
int ramdac_drm_plane_check_unscaled(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc = NULL;

	if (new->crtc)
		crtc = drm_atomic_get_new_crtc_state(state, new->crtc);
	/* The helper would let an empty destination pass at any source size. */
	if (new->fb && (new->src_w != (u64)new->crtc_w << 16 ||
			new->src_h != (u64)new->crtc_h << 16))
		return -ERANGE;
	return drm_atomic_helper_check_plane_state(new, crtc, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, true, true) ?:
	       ramdac_drm_plane_check_readable(plane, state);
}

static int try_to_read(struct drm_framebuffer *fb)
{
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
	int ret;

	ret = drm_gem_fb_vmap(fb, map, NULL);
	if (ret)
		return ret;

	ret = map[0].is_iomem ? -EINVAL : drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE);
	if (!ret)
		ramdac_drm_end_read(fb);
	drm_gem_fb_vunmap(fb, map);
	return ret;
}

/* Another device's buffer may lie in its I/O memory, or be closed to the CPU. */
int ramdac_drm_plane_check_readable(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_framebuffer *fb = drm_atomic_get_new_plane_state(state, plane)->fb;
	int ret;

	if (!fb || !fb->obj[0]->import_attach ||
	    fb == drm_atomic_get_old_plane_state(state, plane)->fb)
		return 0;

	ret = try_to_read(fb);
	if (ret)
		drm_dbg_kms(plane->dev, "the imported buffer cannot be read as memory\n");
	return ret;
}

/* Fills in @source from a framebuffer whose first pixel is mapped at @data. */
bool ramdac_drm_begin_read(struct drm_framebuffer *fb, const struct iosys_map *data,
			   struct ramdac_source *source)
{
	if (data->is_iomem || drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE))
		return false;

	ramdac_sync_cache(data->vaddr, fb->obj[0]->size - fb->offsets[0]);
	*source = (struct ramdac_source){ data->vaddr, fb->pitches[0], fb->width };
	return true;
}

bool ramdac_drm_plane_begin_read(struct drm_plane_state *state, struct ramdac_source *source)
{
	return ramdac_drm_begin_read(state->fb, to_drm_shadow_plane_state(state)->data, source);
}

void ramdac_drm_end_read(struct drm_framebuffer *fb)
{
	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

/*
 * The damage iterator is of no use here: it stops at the edge of the screen, and calls all of
 * it damaged when the plane is panned.
 */
const struct drm_rect *ramdac_drm_plane_clips(const struct drm_plane_state *state,
					      unsigned int *count)
{
	*count = drm_plane_get_damage_clips_count(state);
	return (const struct drm_rect *)drm_plane_get_damage_clips(state);
}
