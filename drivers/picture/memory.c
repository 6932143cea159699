// SPDX-License-Identifier: GPL-2.0-only
#include <linux/highmem.h>
#include <linux/mm.h>
#include <linux/smp.h>
#include <linux/vmalloc.h>

#include <ramdac/compat.h>

#include "memory.h"

/**
 * ramdac_alloc_pixels() - get zeroed memory for a picture, without waking the OOM killer
 * @size: how many bytes
 *
 * kvmalloc() would round a size of this order up to a power of two.
 *
 * Return: memory to be freed with vfree(), or NULL.
 */
void *ramdac_alloc_pixels(size_t size)
{
	/* An attempt that is bound to fail would first empty every cache. */
	if ((long)PFN_UP(size) > si_mem_available())
		return NULL;
	return __vmalloc(size, GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN | __GFP_RETRY_MAYFAIL);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_alloc_pixels);

#if defined(CONFIG_SPARC64)
struct range_in_ram {
	const void *start;
	size_t size;
};

/*
 * An UltraSPARC I or II drops all of its lines for a range of SHMLBA. A III or IV drops those of
 * the physical page, under any address.
 */
static void drop_cached_lines(void *data)
{
	const struct range_in_ram *range = data;
	size_t size = offset_in_page(range->start) + range->size;

	for (size_t done = 0; done < size; done += PAGE_SIZE) {
		const void *address = PTR_ALIGN_DOWN(range->start, PAGE_SIZE) + done;
		unsigned long start = (unsigned long)page_address(vmalloc_to_page(address));

		__flush_dcache_range(start, start + (tlb_type == spitfire ? SHMLBA : PAGE_SIZE));
		if (tlb_type != cheetah && tlb_type != cheetah_plus)
			break;
	}
}

/*
 * flush_kernel_vmap_range() does nothing here, and flush_dcache_page() would only take note. The
 * cache is write-through, so dropping lines is enough.
 */
static void flush_aliases(const void *start, size_t size)
{
	on_each_cpu(drop_cached_lines, &(struct range_in_ram){ start, size }, true);
}
#elif defined(CONFIG_SPARC32)
/* flush_kernel_vmap_range() does nothing here. This is what vmap() itself does. */
static void flush_aliases(const void *start, size_t size)
{
	flush_cache_all();
}
#elif defined(CONFIG_MIPS)
/*
 * For a range that is smaller than the cache, only the lines of that address are flushed, and a
 * program's own stay dirty. A larger one flushes the whole cache, if it aliases at all.
 */
static void flush_aliases(const void *start, size_t size)
{
	flush_kernel_vmap_range((void *)start, INT_MAX);
}
#else
static void flush_aliases(const void *start, size_t size)
{
	flush_kernel_vmap_range((void *)start, size);
}
#endif

/**
 * ramdac_sync_cache() - make the kernel's and a program's view of some memory the same
 * @start: the kernel's address of it
 * @size: its length
 *
 * A data cache that is indexed by virtual address may hold the same bytes twice. Call this
 * before reading what a program has written, and after writing what one will read.
 *
 * Context: interrupts are on.
 */
void ramdac_sync_cache(const void *start, size_t size)
{
	if (is_vmalloc_addr(start))
		flush_aliases(start, size);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_sync_cache);
