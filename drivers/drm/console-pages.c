// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where the console's buffer is shmem, and until Linux 6.15, deferred I/O takes over the mapping
 * and index of each page that a program touches through /dev/fb0, and never gives them back.
 * Freeing the buffer would then spin in shmem_undo_range(), so they are put right here.
 */
#include <linux/slab.h>

#include <drm/drm_gem_shmem_helper.h>

#include "device.h"

#ifdef RAMDAC_DRM_MENDS_PAGES

/* The console keeps its mapping for as long as deferred I/O has the pages. */
static void mend_and_vunmap(struct drm_gem_object *obj, struct iosys_map *map)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(obj);
	bool last = !obj->import_attach && shmem->vmap_use_count == 1;

	for (pgoff_t i = 0; last && i < obj->size >> PAGE_SHIFT; i++) {
		struct folio *folio = page_folio(shmem->pages[i]);

		if (folio->mapping == obj->filp->f_mapping)
			continue;
		folio->mapping = obj->filp->f_mapping;
		folio->index = i - folio_page_idx(folio, shmem->pages[i]);
	}
	drm_gem_shmem_object_vunmap(obj, map);
}

static const struct drm_gem_object_funcs mending_funcs = {
	.free = drm_gem_shmem_object_free,
	.print_info = drm_gem_shmem_object_print_info,
	.pin = drm_gem_shmem_object_pin,
	.unpin = drm_gem_shmem_object_unpin,
	.get_sg_table = drm_gem_shmem_object_get_sg_table,
	.vmap = drm_gem_shmem_object_vmap,
	.vunmap = mend_and_vunmap,
	.mmap = drm_gem_shmem_object_mmap,
	.vm_ops = &drm_gem_shmem_vm_ops,
};

struct drm_gem_object *ramdac_drm_create_object(struct drm_device *drm, size_t size)
{
	struct drm_gem_shmem_object *shmem = kzalloc(sizeof(*shmem), GFP_KERNEL);

	if (!shmem)
		return ERR_PTR(-ENOMEM);
	shmem->base.funcs = &mending_funcs;
	return &shmem->base;
}

#endif
