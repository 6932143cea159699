// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mappings. The device's memory is mapped a page at a time, as it is touched, so that a mapping
 * can turn from VRAM to the copy and back, and so that writes to the copy are seen. They are also
 * tracked because the core must know for how long a program has the registers, and because none
 * may reach the board once it is gone.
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
 * @by_board: it is of the registers, or the board's own hook has filled it in
 * @registers: the core has been told that it holds registers
 */
struct ramdac_fb_mapping {
	struct list_head node;
	struct ramdac_fb *fb;
	struct address_space *file_mapping;
	struct mm_struct *mm;
	unsigned int areas;
	bool by_board;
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

/**
 * ramdac_fb_unmap_pages() - make the next touch of some pages of the memory fault
 * @fb: the device
 * @first: the first page
 * @count: how many, at least one
 *
 * Context: &ramdac_fb.map_lock is held.
 */
void ramdac_fb_unmap_pages(struct ramdac_fb *fb, pgoff_t first, pgoff_t count)
{
	struct ramdac_fb_mapping *mapping;

	list_for_each_entry(mapping, &fb->mappings, node)
		if (!mapping->by_board)
			unmap_mapping_range(mapping->file_mapping, (loff_t)first << PAGE_SHIFT,
					    (loff_t)count << PAGE_SHIFT, true);
}

/* Whether a program can draw in VRAM at any time. &ramdac_fb.map_lock is held. */
bool ramdac_fb_vram_is_exposed(struct ramdac_fb *fb)
{
	struct ramdac_fb_mapping *mapping;

	list_for_each_entry(mapping, &fb->mappings, node)
		if (mapping->by_board || !ramdac_fb_has_copy(fb))
			return true;
	return false;
}

static vm_fault_t insert_spare_page(struct ramdac_fb *fb, struct vm_fault *vmf, pgprot_t prot)
{
	struct page *page = fb->gone ? NULL : ramdac_fb_spare_page(fb, vmf->pgoff);

	if (!page && !fb->dummy_page)
		fb->dummy_page = alloc_page(GFP_KERNEL | __GFP_ZERO);
	page = page ?: fb->dummy_page;
	if (!page)
		return VM_FAULT_OOM;

	if (!(vmf->vma->vm_flags & VM_PFNMAP)) {
		get_page(page);
		vmf->page = page;
		return 0;
	}
	return vmf_insert_pfn_prot(vmf->vma, vmf->address, page_to_pfn(page), prot);
}

static vm_fault_t insert_copy_page(struct ramdac_fb *fb, struct vm_fault *vmf, pgprot_t prot)
{
	const void *page = fb->copy.pages + (vmf->pgoff << PAGE_SHIFT);
	struct vm_area_struct *vma = vmf->vma;

	if (vmf->flags & FAULT_FLAG_WRITE)
		ramdac_fb_touch_page(fb, vmf->pgoff);
	else
		prot = vm_get_page_prot((vma->vm_flags & ~(VM_WRITE | VM_SHARED)) | VM_READ);
	ramdac_fb_share_copy(fb);
	return vmf_insert_pfn_prot(vma, vmf->address, vmalloc_to_pfn(page), prot);
}

static vm_fault_t insert_vram_page(struct ramdac_fb *fb, struct vm_fault *vmf, pgprot_t prot)
{
	const struct ramdac_board *board = fb->board;
	unsigned long pfn = board->legacy ? board->legacy->vram_pfn : 0;

	if (fb->config.true_color)
		pfn = fb->config.true_color->pfn;
	if (board->vram.is_iomem) {
		pfn = (pfn ?: PHYS_PFN(board->vram_phys)) + vmf->pgoff;
		prot = pgprot_decrypted(pgprot_writecombine(prot));
	} else {
		pfn = vmalloc_to_pfn(board->vram.vaddr + (vmf->pgoff << PAGE_SHIFT));
	}
	return vmf_insert_pfn_prot(vmf->vma, vmf->address, pfn, prot);
}

static vm_fault_t area_fault(struct vm_fault *vmf)
{
	struct vm_area_struct *vma = vmf->vma;
	struct ramdac_fb_mapping *mapping = vma->vm_private_data;
	/* The area's own protection may be uncached, or made to catch every write. */
	pgprot_t prot = vm_get_page_prot(vma->vm_flags);
	struct ramdac_fb *fb = mapping->fb;

	guard(mutex)(&fb->map_lock);

	if (vma->vm_flags & VM_PFNMAP && vma_is_cow_mapping(vma))
		return VM_FAULT_SIGBUS;
	if (fb->gone)
		return insert_spare_page(fb, vmf, prot);
	if (!(vma->vm_flags & VM_PFNMAP) ||
	    vmf->pgoff >= ramdac_fb_pages(fb, fb->info->screen_size) ||
	    (mapping->by_board && !fb->converts))
		return VM_FAULT_SIGBUS;

	if (vmf->pgoff >= ramdac_fb_pages(fb, ramdac_fb_picture_size(fb)))
		return mapping->by_board ? VM_FAULT_SIGBUS : insert_spare_page(fb, vmf, prot);
	if (!ramdac_fb_has_copy(fb))
		return insert_vram_page(fb, vmf, prot);
	return mapping->by_board ? VM_FAULT_SIGBUS : insert_copy_page(fb, vmf, prot);
}

/*
 * A page that was read is now being written. Were the caller left to make it writable, the copy
 * might be passed on just before that, and the write would never be seen.
 */
static vm_fault_t area_write_fault(struct vm_fault *vmf)
{
	struct ramdac_fb_mapping *mapping = vmf->vma->vm_private_data;

	unmap_mapping_range(mapping->file_mapping, (loff_t)vmf->pgoff << PAGE_SHIFT, PAGE_SIZE,
			    true);
	return VM_FAULT_NOPAGE;
}

/* mprotect() would make pages of VRAM cached, so they are left to fault again. */
static int area_mprotect(struct vm_area_struct *vma, unsigned long start, unsigned long end,
			 unsigned long flags)
{
	struct ramdac_fb_mapping *mapping = vma->vm_private_data;

	unmap_mapping_range(mapping->file_mapping, (loff_t)vma->vm_pgoff << PAGE_SHIFT,
			    vma->vm_end - vma->vm_start, true);
	return 0;
}

static const struct vm_operations_struct board_area_ops = {
	.open = area_open,
	.close = area_close,
	/* Without an MMU there are no faults, and no vmf_insert_pfn_prot() to link with. */
	.fault = PTR_IF(IS_ENABLED(CONFIG_MMU), area_fault),
};

static const struct vm_operations_struct memory_area_ops = {
	.open = area_open,
	.close = area_close,
	.fault = PTR_IF(IS_ENABLED(CONFIG_MMU), area_fault),
	.pfn_mkwrite = area_write_fault,
	.mprotect = area_mprotect,
};

static int map_memory(struct ramdac_fb *fb, struct vm_area_struct *vma)
{
	if (!ramdac_fb_vram_is_mapped(fb) && !fb->converts)
		return -ENODEV;

	if (!IS_ENABLED(CONFIG_MMU) && fb->board->vram.is_iomem)
		return vm_iomap_memory(vma, fb->board->vram_phys, fb->vram_size);
	if (!IS_ENABLED(CONFIG_MMU))
		return remap_vmalloc_range(vma, fb->board->vram.vaddr, vma->vm_pgoff);

	/* Xorg tries a private mapping first, and would draw into its own copy. */
	if (vma_is_cow_mapping(vma)) {
		if (vma->vm_flags & VM_WRITE)
			return -EINVAL;
		vm_flags_clear(vma, VM_MAYWRITE);
	}
	vm_flags_set(vma, VM_PFNMAP | VM_IO | VM_DONTEXPAND | VM_DONTDUMP);
	return 0;
}

/* By fbdev's convention, registers come in the pages after the memory. */
static int map_registers(struct ramdac_fb *fb, struct vm_area_struct *vma, pgoff_t first)
{
	const struct fb_fix_screeninfo *fix = &fb->info->fix;
	unsigned long pgoff = vma->vm_pgoff;
	int ret;

	vma->vm_pgoff -= first;
	vma->vm_page_prot = pgprot_noncached(vma->vm_page_prot);
	ret = vm_iomap_memory(vma, fix->mmio_start, fix->mmio_len);
	/* Left among the memory's offsets, the registers would be unmapped with it. */
	if (!vma_is_cow_mapping(vma))
		vma->vm_pgoff = pgoff;
	return ret;
}

static int map(struct ramdac_fb *fb, struct vm_area_struct *vma, struct ramdac_fb_mapping *mapping)
{
	const struct ramdac_legacy *legacy = fb->board->legacy;
	pgoff_t pages = ramdac_fb_pages(fb, fb->info->screen_size);
	bool in_memory = vma->vm_pgoff < pages && vma_pages(vma) <= pages - vma->vm_pgoff;

	if (legacy && legacy->mmap && !(in_memory && fb->converts)) {
		mapping->by_board = true;
		WRITE_ONCE(fb->copy.overdrawn, true);
		return legacy->mmap(fb->board, vma, &mapping->registers);
	}
	if (in_memory)
		return map_memory(fb, vma);
	if (vma->vm_pgoff < pages || !fb->info->fix.mmio_len)
		return -EINVAL;

	mapping->by_board = true;
	mapping->registers = true;
	return map_registers(fb, vma, pages);
}

int ramdac_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct ramdac_fb *fb = info->par;
	struct ramdac_fb_mapping *mapping;
	int ret;

	mapping = kzalloc(sizeof(*mapping), GFP_KERNEL);
	if (!mapping)
		return -ENOMEM;
	mapping->fb = fb;
	mapping->file_mapping = vma->vm_file->f_mapping;
	mapping->areas = 1;

	guard(mutex)(&fb->map_lock);

	ret = fb->gone ? -ENODEV : map(fb, vma, mapping);
	if (ret) {
		kfree(mapping);
		return ret;
	}

	if (mapping->registers) {
		atomic_inc(&fb->register_mappings);
		ramdac_registers_mapped(fb->dac);
	}
	mapping->mm = vma->vm_mm;
	mmgrab(mapping->mm);
	list_add(&mapping->node, &fb->mappings);
	vma->vm_private_data = mapping;
	vma->vm_ops = mapping->by_board ? &board_area_ops : &memory_area_ops;
	ramdac_fb_recheck_cursor(fb);
	return 0;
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
