// SPDX-License-Identifier: GPL-2.0-only
/*
 * The memory that programs see. It starts with the picture: in VRAM, in the copy or in a board's
 * own true color. Xorg and SDL map all of it before they choose a depth, so it is as long as the
 * deepest picture needs. SDL keeps surfaces in what is left, so that is real memory too, from the
 * first touch on.
 */
#include <linux/fb.h>
#include <linux/highmem.h>
#include <linux/sizes.h>

#include "fbdev.h"

/* Two screens of 1600x1280. */
#define MAX_CONVERTED_PIXELS	SZ_4M

/* Without deferred I/O or page faults, a mapping cannot be turned to a copy and watched. */
static bool can_convert(const struct ramdac_legacy *legacy)
{
	return IS_ENABLED(CONFIG_MMU) && IS_ENABLED(CONFIG_FB_DEFERRED_IO) &&
	       (!legacy || !legacy->mmap || legacy->vram_pfn);
}

static u32 most_converted_pixels(const struct ramdac_fb *fb)
{
	const struct ramdac_board *board = fb->board;
	u32 screens = ramdac_caps(fb->dac)->features & RAMDAC_HAS_SCANOUT ? 2 : 1;
	u32 pixels = board->any_timing ? U32_MAX : 0;

	for (unsigned int i = 0; i < board->nr_modes; i++) {
		const struct videomode *timing = &board->modes[i].timing;

		pixels = max(pixels, screens * timing->hactive * timing->vactive);
	}
	return min3(pixels, fb->vram_size, (u32)MAX_CONVERTED_PIXELS);
}

void ramdac_fb_describe_memory(struct ramdac_fb *fb)
{
	const struct ramdac_legacy *legacy = fb->board->legacy;
	struct fb_fix_screeninfo *fix = &fb->info->fix;

	fix->smem_len = fb->board->vram_size;
	if (ramdac_fb_vram_is_mapped(fb)) {
		fix->smem_start = (legacy ? legacy->memory_start : 0) ?: fb->board->vram_phys;
		fix->smem_len = (legacy ? legacy->memory_size : 0) ?: fix->smem_len;
	}
	fb->vram_size = min(fix->smem_len, fb->board->vram_size);

	fb->converts = can_convert(legacy);
	if (fb->converts)
		fix->smem_len = max_t(u32, fix->smem_len,
				      PAGE_ALIGN(4 * most_converted_pixels(fb)));
	if (fb->converts && fb->board->true_color) {
		fb->true_color.map = fb->board->true_color->map;
		fix->smem_len = max(fix->smem_len, 4 * fb->vram_size);
	}
	fb->info->screen_size = fb->converts ? fix->smem_len : fb->vram_size;
	xa_init(&fb->spare_pages);
	ramdac_fb_choose_surface(fb);
}

/* Points drawing at the copy if there is one, and otherwise at what the board shows. */
void ramdac_fb_choose_surface(struct ramdac_fb *fb)
{
	struct ramdac_vram *vram = fb->config.true_color ? &fb->true_color : ramdac_vram(fb->dac);
	struct fb_info *info = fb->info;

	if (ramdac_fb_has_copy(fb))
		vram = &fb->copy.memory;
	fb->surface.vram = vram;
	if (vram->map.is_iomem) {
		info->screen_base = vram->map.vaddr_iomem;
		info->flags &= ~FBINFO_VIRTFB;
	} else {
		info->screen_buffer = vram->map.vaddr;
		info->flags |= FBINFO_VIRTFB;
	}
}

/* How much of the memory is the picture's. The copy has the whole of its last page. */
u32 ramdac_fb_picture_size(const struct ramdac_fb *fb)
{
	if (!ramdac_fb_has_copy(fb))
		return fb->config.true_color ? 4 * fb->vram_size : fb->vram_size;
	return ramdac_fb_pages(fb, fb->copy.size) * PAGE_SIZE - ramdac_fb_lead(fb);
}

/* Returns a page past the picture's, or NULL. &ramdac_fb.map_lock is held. */
struct page *ramdac_fb_spare_page(struct ramdac_fb *fb, pgoff_t index)
{
	const gfp_t gfp = GFP_KERNEL | __GFP_NOWARN | __GFP_RETRY_MAYFAIL;
	struct page *page = xa_load(&fb->spare_pages, index);

	if (page)
		return page;
	page = alloc_page(gfp | __GFP_ZERO);
	if (page && xa_err(xa_store(&fb->spare_pages, index, page, gfp))) {
		__free_page(page);
		return NULL;
	}
	if (page)
		flush_dcache_page(page);
	return page;
}

/* No program may have them mapped. &ramdac_fb.map_lock is held. */
void ramdac_fb_free_spare_pages(struct ramdac_fb *fb)
{
	unsigned long index;
	struct page *page;

	xa_for_each(&fb->spare_pages, index, page)
		__free_page(page);
	xa_destroy(&fb->spare_pages);
}

static int transfer_spare(struct ramdac_fb *fb, u32 offset, void *bytes, u32 len, bool write)
{
	u32 place = ramdac_fb_lead(fb) + offset;
	struct page *page = xa_load(&fb->spare_pages, PFN_DOWN(place));

	if (!write)
		memset(bytes, 0, len);
	/* Reading the device, or clearing it, takes no memory. */
	if (!page && !memchr_inv(bytes, 0, len))
		return 0;

	page = ramdac_fb_spare_page(fb, PFN_DOWN(place));
	if (!page)
		return -ENOMEM;
	if (write)
		memcpy_to_page(page, offset_in_page(place), bytes, len);
	else
		memcpy_from_page(bytes, page, offset_in_page(place), len);
	return 0;
}

/**
 * ramdac_fb_transfer() - read or write bytes of the memory
 * @fb: the device
 * @offset: where they start
 * @bytes: the bytes, or room for them
 * @len: how many. They lie within one page of a mapping.
 * @write: write them
 *
 * Return: 0, -ENODEV or -ENOMEM.
 */
int ramdac_fb_transfer(struct ramdac_fb *fb, u32 offset, void *bytes, u32 len, bool write)
{
	u32 size, inside;

	guard(mutex)(&fb->map_lock);

	if (fb->gone)
		return -ENODEV;

	size = ramdac_fb_picture_size(fb);
	inside = offset < size ? min(len, size - offset) : 0;
	if (inside && write)
		ramdac_vram_write(fb->surface.vram, offset, bytes, inside);
	else if (inside)
		ramdac_vram_read(fb->surface.vram, offset, bytes, inside);

	if (write && offset < fb->copy.size)
		ramdac_fb_wrote_bytes(fb, offset, min(len, fb->copy.size - offset));
	if (inside == len)
		return 0;
	return transfer_spare(fb, offset + inside, bytes + inside, len - inside, write);
}
