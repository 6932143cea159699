// SPDX-License-Identifier: GPL-2.0-only
/* What the three planes share. Each reads its framebuffer with the CPU. */
#include <linux/dma-direction.h>
#include <linux/highmem.h>
#include <linux/smp.h>
#include <linux/vmalloc.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>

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
						   DRM_PLANE_NO_SCALING, true, true);
}

#ifdef CONFIG_SPARC64
/*
 * flush_dcache_page() would only take note, as nobody maps the shmem file itself. The cache is
 * write-through, so dropping our lines is enough. An UltraSPARC I or II drops all of them for a
 * range of SHMLBA; a III or IV drops those of the physical page, under any address.
 */
static void drop_cached_lines(void *data)
{
	const struct drm_shadow_plane_state *shadow = data;

	for (size_t offset = 0; offset < shadow->base.fb->obj[0]->size; offset += PAGE_SIZE) {
		struct page *page = vmalloc_to_page(shadow->map[0].vaddr + offset);
		unsigned long start = (unsigned long)page_address(page);

		__flush_dcache_range(start, start + (tlb_type == spitfire ? SHMLBA : PAGE_SIZE));
		if (tlb_type != cheetah && tlb_type != cheetah_plus)
			break;
	}
}
#endif

/* A data cache that aliases may still hold what was last read through our mapping. */
static void forget_last_read(struct drm_shadow_plane_state *shadow)
{
	if (!is_vmalloc_addr(shadow->map[0].vaddr))
		return;
#ifdef CONFIG_SPARC64
	on_each_cpu(drop_cached_lines, shadow, true);
#else
	invalidate_kernel_vmap_range(shadow->map[0].vaddr, shadow->base.fb->obj[0]->size);
#endif
}

/* Returns the first pixel, or NULL for an imported buffer that cannot be read as memory. */
const u8 *ramdac_drm_plane_begin_read(struct drm_plane_state *state)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(state)->data[0];

	if (map->is_iomem || drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE))
		return NULL;
	forget_last_read(to_drm_shadow_plane_state(state));
	return map->vaddr;
}

void ramdac_drm_plane_end_read(struct drm_plane_state *state)
{
	drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
}

/* ramdac_drm_plane_begin_read() for a copy, whose source it fills in. */
bool ramdac_drm_plane_begin_copy(struct drm_plane_state *state, struct ramdac_drm_blit *blit)
{
	blit->src = ramdac_drm_plane_begin_read(state);
	blit->src_pitch = state->fb->pitches[0];
	blit->src_width = state->fb->width;
	blit->lines = to_ramdac_drm(state->plane->dev)->lines;
	return blit->src;
}

/**
 * ramdac_drm_plane_copy() - copy from a plane's framebuffer
 * @state: the plane's new state
 * @blit: a copy that has been begun
 * @area: the part of the framebuffer that the destination holds
 * @only_damage: leave out what the damage clips, if there are any, do not cover
 *
 * The damage iterator is of no use here: it stops at the edge of the screen,
 * and calls all of it damaged when the plane is panned.
 */
void ramdac_drm_plane_copy(struct drm_plane_state *state, const struct ramdac_drm_blit *blit,
			   const struct drm_rect *area, bool only_damage)
{
	unsigned int count = only_damage ? drm_plane_get_damage_clips_count(state) : 0;
	const struct drm_rect *clips = (const struct drm_rect *)drm_plane_get_damage_clips(state);

	if (!count) {
		clips = area;
		count = 1;
	}
	while (count--) {
		struct drm_rect clip = *clips++;

		if (drm_rect_intersect(&clip, area))
			ramdac_drm_blit(blit, &clip);
	}
}
