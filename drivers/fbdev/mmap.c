// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mappings. They are tracked for two reasons: the core must know for how long a
 * program has the registers, and none may reach the board once it is gone.
 */
#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/sched/mm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "fbdev.h"

/**
 * struct ramdac_fb_mapping - the result of one mmap(), under &ramdac_fb.map_lock
 * @node: in &ramdac_fb.mappings
 * @fb: the device, which the mapped file keeps alive
 * @file_mapping: that of the device node that was opened
 * @mm: the address space that it was made in, until an unbind has waited for that
 * @areas: how many areas fork(), mremap() and splits have made of it
 * @registers: the core has been told that it holds registers
 */
struct ramdac_fb_mapping {
	struct list_head node;
	struct ramdac_fb *fb;
	struct address_space *file_mapping;
	struct mm_struct *mm;
	unsigned int areas;
	bool registers;
};

static void give_back_registers(struct ramdac_fb_mapping *mapping)
{
	if (!mapping->registers)
		return;

	mapping->registers = false;
	ramdac_registers_unmapped(mapping->fb->dac);
	atomic_dec(&mapping->fb->register_mappings);
}

static void area_open(struct vm_area_struct *vma)
{
	struct ramdac_fb_mapping *mapping = vma->vm_private_data;

	mutex_lock(&mapping->fb->map_lock);
	mapping->areas++;
	mutex_unlock(&mapping->fb->map_lock);
}

static void area_close(struct vm_area_struct *vma)
{
	struct ramdac_fb_mapping *mapping = vma->vm_private_data;
	struct ramdac_fb *fb = mapping->fb;

	mutex_lock(&fb->map_lock);
	if (!--mapping->areas) {
		give_back_registers(mapping);
		list_del(&mapping->node);
		if (mapping->mm)
			mmdrop(mapping->mm);
		kfree(mapping);
	}
	mutex_unlock(&fb->map_lock);
}

/* The page for an address that has none, with a reference; NULL for a hole. */
static struct page *find_page(struct ramdac_fb *fb, const struct vm_fault *vmf)
{
	struct page *page = NULL;

	mutex_lock(&fb->map_lock);
	if (fb->gone) {
		if (!fb->dummy_page)
			fb->dummy_page = alloc_page(GFP_KERNEL | __GFP_ZERO);
		page = fb->dummy_page;
	} else if (!fb->board->vram.is_iomem && !ramdac_fb_has_shadow(fb) &&
		   vmf->pgoff < PFN_UP(fb->board->vram_size)) {
		page = vmalloc_to_page(fb->board->vram.vaddr + (vmf->pgoff << PAGE_SHIFT));
	}
	if (page)
		get_page(page);
	mutex_unlock(&fb->map_lock);
	return page;
}

/* mmap() fills in every page, so this runs only after MADV_DONTNEED or an unbind. */
static vm_fault_t area_fault(struct vm_fault *vmf)
{
	struct vm_area_struct *vma = vmf->vma;
	struct ramdac_fb_mapping *mapping = vma->vm_private_data;
	struct page *page = find_page(mapping->fb, vmf);
	vm_fault_t ret = VM_FAULT_SIGBUS;

	if (!page)
		return VM_FAULT_SIGBUS;

	if (!(vma->vm_flags & VM_PFNMAP)) {
		vmf->page = page;
		return 0;
	}

	/* The area's own protection is uncached, and the kernel has this page cached. */
	if (!vma_is_cow_mapping(vma))
		ret = vmf_insert_pfn_prot(vma, vmf->address, page_to_pfn(page),
					  vm_get_page_prot(vma->vm_flags));
	put_page(page);
	return ret;
}

static const struct vm_operations_struct area_ops = {
	.open = area_open,
	.close = area_close,
	/* Without an MMU there are no faults, and no vmf_insert_pfn_prot() to link with. */
	.fault = PTR_IF(IS_ENABLED(CONFIG_MMU), area_fault),
};

static int map_memory(struct ramdac_fb *fb, struct vm_area_struct *vma, bool *registers)
{
	const struct fb_fix_screeninfo *fix = &fb->info->fix;
	struct ramdac_board *board = fb->board;
	unsigned long pages;

	if (board->legacy && board->legacy->mmap)
		return board->legacy->mmap(board, vma, registers);

	/* By fbdev's convention, registers come in the pages after VRAM. */
	pages = PFN_UP(offset_in_page(ramdac_fb_has_shadow(fb) ? 0 : board->vram_phys) +
		       fb->info->screen_size);
	if (vma->vm_pgoff >= pages && fix->mmio_len) {
		*registers = true;
		vma->vm_pgoff -= pages;
		vma->vm_page_prot = pgprot_noncached(vma->vm_page_prot);
		return vm_iomap_memory(vma, fix->mmio_start, fix->mmio_len);
	}

	if (vma->vm_pgoff >= pages || vma_pages(vma) > pages - vma->vm_pgoff)
		return -EINVAL;
	if (!board->vram.is_iomem)
		return remap_vmalloc_range(vma, board->vram.vaddr, vma->vm_pgoff);

	vma->vm_page_prot = pgprot_writecombine(vma->vm_page_prot);
	return vm_iomap_memory(vma, board->vram_phys, fb->info->screen_size);
}

int ramdac_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct ramdac_fb *fb = info->par;
	struct ramdac_fb_mapping *mapping;
	int ret;

	if (ramdac_fb_has_shadow(fb) && vma->vm_pgoff < PFN_UP(info->screen_size))
		return ramdac_fb_shadow_mmap(fb, vma);

	mapping = kzalloc(sizeof(*mapping), GFP_KERNEL);
	if (!mapping)
		return -ENOMEM;
	mapping->fb = fb;
	mapping->file_mapping = vma->vm_file->f_mapping;
	mapping->areas = 1;

	mutex_lock(&fb->map_lock);
	ret = fb->gone ? -ENODEV : map_memory(fb, vma, &mapping->registers);
	if (ret) {
		kfree(mapping);
	} else {
		if (mapping->registers) {
			atomic_inc(&fb->register_mappings);
			ramdac_registers_mapped(fb->dac);
		}
		mapping->mm = vma->vm_mm;
		mmgrab(mapping->mm);
		list_add(&mapping->node, &fb->mappings);
		vma->vm_private_data = mapping;
		vma->vm_ops = &area_ops;
		ramdac_fb_recheck_cursor(fb);
	}
	mutex_unlock(&fb->map_lock);
	return ret;
}

static struct mm_struct *take_address_space(struct ramdac_fb *fb)
{
	struct ramdac_fb_mapping *mapping;
	struct mm_struct *mm = NULL;

	mutex_lock(&fb->map_lock);
	list_for_each_entry(mapping, &fb->mappings, node)
		if (!mm)
			swap(mm, mapping->mm);
	mutex_unlock(&fb->map_lock);
	return mm;
}

/**
 * ramdac_fb_revoke_mappings() - take VRAM and registers away from programs
 * @fb: the device, which is marked as gone
 *
 * Programs carry on with a page of RAM in their place.
 */
void ramdac_fb_revoke_mappings(struct ramdac_fb *fb)
{
	struct ramdac_fb_mapping *mapping;
	struct mm_struct *mm;

	/* An area can be found through its file only once its mmap() has returned. */
	while ((mm = take_address_space(fb))) {
		mmap_read_lock(mm);
		mmap_read_unlock(mm);
		mmdrop(mm);
	}

	mutex_lock(&fb->map_lock);
	list_for_each_entry(mapping, &fb->mappings, node) {
		unmap_mapping_range(mapping->file_mapping, 0, 0, true);
		give_back_registers(mapping);
	}
	mutex_unlock(&fb->map_lock);
}
