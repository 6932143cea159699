// SPDX-License-Identifier: GPL-2.0-only
/* A Sun frame buffer's mmap() offsets name parts of the slot, with holes between them. */

#include <linux/export.h>

#include "sbus.h"
#include "sun.h"

/**
 * ramdac_sun_find_window() - work out how much of a region a mapping gets
 * @sun: the board
 * @region: the region
 * @first: the mapping's offset, in pages
 * @pages: its length
 * @window: receives the answer
 *
 * A mapping may start within VRAM or a space that grows with it, but gets another
 * region only if it covers that region's start. With 8 KiB pages, a region that
 * starts in the middle of a page comes with the region before it.
 *
 * Return: whether it gets any.
 */
bool ramdac_sun_find_window(const struct sun_board *sun, const struct sun_region *region,
			    unsigned long first, unsigned long pages, struct sun_window *window)
{
	u32 size = region->size ?: sun->board.vram_size * (region->pixel_bytes ?: 1);
	unsigned long start = region->cookie >> PAGE_SHIFT, end = start + PFN_UP(size);
	unsigned long from = max(first, start);

	if (!PAGE_ALIGNED(region->cookie) || (region->size && first > start))
		return false;
	if (from >= end || from - first >= pages)
		return false;

	window->skip = from - first;
	window->pages = min(end - from, pages - window->skip);
	window->offset = region->offset + ((from - start) << PAGE_SHIFT);
	return true;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_sun_find_window);

int ramdac_sun_mmap(struct ramdac_board *board, struct vm_area_struct *vma, bool *registers)
{
	struct sun_board *sun = to_sun(board);
	/* Where ordinary fbdev programs look. */
	const struct sun_region plain_vram = { .offset = sun->kind->vram_offset };
	int err = -EINVAL;

	/* Xorg tries a private mapping first, and would draw into its own copy. */
	if (!(vma->vm_flags & VM_MAYSHARE))
		return -EINVAL;

	*registers = false;
	vma->vm_page_prot = pgprot_noncached(vma->vm_page_prot);
	for (unsigned int i = 0; i <= sun->kind->nr_regions; i++) {
		const struct sun_region *region = i ? &sun->kind->regions[i - 1] : &plain_vram;
		struct sun_window window;

		if (!ramdac_sun_find_window(sun, region, vma->vm_pgoff, vma_pages(vma), &window))
			continue;
		err = io_remap_pfn_range(vma, vma->vm_start + (window.skip << PAGE_SHIFT),
					 slot_pfn(&sun->slot[region->entry], window.offset),
					 window.pages << PAGE_SHIFT, vma->vm_page_prot);
		if (err)
			break;
		*registers |= region->registers;
	}
	return err;
}
