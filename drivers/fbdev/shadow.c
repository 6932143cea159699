// SPDX-License-Identifier: GPL-2.0-only
/*
 * VRAM that is banked or cannot be mapped gets a copy in RAM, which the console draws in and
 * programs read, write and map. What the kernel changes is passed on at once, and the pages
 * that a program touches a moment later.
 */
#include <linux/fb.h>
#include <linux/highmem.h>
#include <linux/vmalloc.h>

#include "fbdev.h"

#define MAPPED_UPDATES_HZ	50

/**
 * ramdac_fb_shadow_send() - pass bytes of the shadow on to VRAM, in whole words
 * @fb: a device; nothing happens if it has no shadow
 * @offset: where they start
 * @len: how many
 */
void ramdac_fb_shadow_send(struct ramdac_fb *fb, u32 offset, u32 len)
{
	u32 start = round_down(offset, 4), end = round_up(offset + len, 4);

	if (ramdac_fb_has_shadow(fb))
		ramdac_vram_write(ramdac_vram(fb->dac), start, fb->shadow.map.vaddr + start,
				  end - start);
}

/**
 * ramdac_fb_shadow_send_area() - pass pixels of the shadow on to VRAM
 * @fb: a device that has a shadow
 * @area: the pixels
 */
void ramdac_fb_shadow_send_area(struct ramdac_fb *fb, const struct ramdac_rect *area)
{
	u32 first = area->x * fb->surface.bpp / 8;
	u32 end = DIV_ROUND_UP((area->x + area->width) * fb->surface.bpp, 8);

	for (u32 y = area->y; y < area->y + area->height; y++)
		ramdac_fb_shadow_send(fb, y * fb->surface.pitch + first, end - first);
}

static void send_page(struct ramdac_fb *fb, u32 offset)
{
	ramdac_fb_shadow_send(fb, offset, min_t(u32, PAGE_SIZE, fb->info->screen_size - offset));
	cond_resched();
}

/**
 * ramdac_fb_shadow_restore() - fill VRAM again, after a mode set or suspend
 * @fb: a device; nothing happens if it has no shadow
 *
 * Context: sleeps.
 */
void ramdac_fb_shadow_restore(struct ramdac_fb *fb)
{
	if (!ramdac_fb_has_shadow(fb))
		return;
	for (u32 offset = 0; offset < fb->info->screen_size; offset += PAGE_SIZE)
		send_page(fb, offset);
}

#ifdef CONFIG_FB_DEFERRED_IO
/* The last close waits for this under the lock of @info, so that cannot be taken here. */
static void send_touched_pages(struct fb_info *info, struct list_head *pages)
{
	struct fb_deferred_io_pageref *page;
	struct ramdac_fb *fb = info->par;

	guard(mutex)(&fb->map_lock);

	if (fb->gone || fb->suspended)
		return;
	ramdac_fb_sync(info);
	list_for_each_entry(page, pages, list) {
		invalidate_kernel_vmap_range(fb->shadow.map.vaddr + page->offset, PAGE_SIZE);
		send_page(fb, page->offset);
	}
}

static int watch_pages(struct ramdac_fb *fb)
{
	int ret;

	fb->deferred.delay = DIV_ROUND_UP(HZ, MAPPED_UPDATES_HZ);
	fb->deferred.sort_pagereflist = true;
	fb->deferred.deferred_io = send_touched_pages;
	fb->info->fbdefio = &fb->deferred;
	ret = fb_deferred_io_init(fb->info);
	if (ret)
		fb->info->fbdefio = NULL;
	return ret;
}

static void unwatch_pages(struct ramdac_fb *fb)
{
	if (!fb->info->fbdefio)
		return;
	fb_deferred_io_cleanup(fb->info);

	/* Until Linux 6.15 a fault ties a page to the file, and only a written one is untied. */
	for (u32 offset = 0; offset < fb->info->screen_size; offset += PAGE_SIZE)
		page_folio(vmalloc_to_page(fb->shadow.map.vaddr + offset))->mapping = NULL;
}
#else
static int watch_pages(struct ramdac_fb *fb)
{
	fb_notice(fb->info, "without CONFIG_FB_DEFERRED_IO this board cannot be mapped\n");
	return 0;
}

static void unwatch_pages(struct ramdac_fb *fb)
{
}
#endif

/* The shadow lasts until the last close, so these mappings need not be revoked. */
int ramdac_fb_shadow_mmap(struct ramdac_fb *fb, struct vm_area_struct *vma)
{
	if (!IS_ENABLED(CONFIG_FB_DEFERRED_IO) || READ_ONCE(fb->gone))
		return -ENODEV;
	if (vma->vm_pgoff + vma_pages(vma) > PFN_UP(fb->info->screen_size))
		return -EINVAL;
	return fb_deferred_io_mmap(fb->info, vma);
}

int ramdac_fb_shadow_init(struct ramdac_fb *fb)
{
	struct fb_info *info = fb->info;

	info->screen_buffer = vzalloc(info->screen_size);
	if (!info->screen_buffer)
		return -ENOMEM;

	iosys_map_set_vaddr(&fb->shadow.map, info->screen_buffer);
	fb->surface.vram = &fb->shadow;
	info->flags |= FBINFO_VIRTFB;
	info->fix.smem_start = 0;
	info->fix.smem_len = info->screen_size;
	return watch_pages(fb);
}

void ramdac_fb_shadow_free(struct ramdac_fb *fb)
{
	unwatch_pages(fb);
	vfree(fb->shadow.map.vaddr);
}
