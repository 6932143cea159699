// SPDX-License-Identifier: GPL-2.0-only
/*
 * The copy of the virtual screen in RAM, which the console draws in and programs read, write
 * and map. There is one while the mode is a converted one, or if VRAM is not all mapped.
 *
 * A converted copy goes to the picture layer a moment after it changes. Of any other, what the
 * kernel draws is written to VRAM at once, and the pages that programs touch a moment later.
 */
#include <linux/bitmap.h>
#include <linux/fb.h>
#include <linux/irqflags.h>
#include <linux/vmalloc.h>

#include "fbdev.h"

#define MAPPED_UPDATES_HZ	50

static struct ramdac_source source_of(const struct ramdac_fb *fb)
{
	return (struct ramdac_source){
		fb->copy.memory.map.vaddr, fb->config.line_length, fb->config.width
	};
}

/* This needs no lock: ramdac_fb_change_copy() stops the picture layer before anything changes. */
static bool begin_reading_again(void *data, struct ramdac_source *source)
{
	struct ramdac_fb *fb = data;

	*source = source_of(fb);
	ramdac_sync_cache(source->pixels, fb->copy.size);
	return true;
}

static const struct ramdac_picture_reader reader = { begin_reading_again };

static void send_bytes(struct ramdac_fb *fb, u32 offset, u32 len)
{
	u32 start = round_down(offset, 4), end = round_up(offset + len, 4);

	ramdac_vram_write(ramdac_vram(fb->dac), start, fb->copy.memory.map.vaddr + start,
			  end - start);
}

static struct ramdac_box box_of_bytes(const struct ramdac_fb *fb, u32 offset, u32 len)
{
	u32 line_length = fb->config.line_length, pixel_bytes = fb->config.pixel.bpp / 8;
	u32 first = offset / line_length, last = (offset + len - 1) / line_length;

	if (first != last)
		return (struct ramdac_box){ 0, first, fb->config.width, last + 1 };
	offset -= first * line_length;
	return (struct ramdac_box){
		offset / pixel_bytes, first, DIV_ROUND_UP(offset + len, pixel_bytes), first + 1
	};
}

static void convert(struct ramdac_fb *fb, struct ramdac_box box)
{
	struct ramdac_source source = source_of(fb);

	guard(ramdac_picture)(fb->picture);

	ramdac_picture_draw(fb->picture, &source, &box);
}

static void pass_on_bytes(struct ramdac_fb *fb, u32 start, u32 end)
{
	ramdac_sync_cache(fb->copy.memory.map.vaddr + start, end - start);
	if (fb->config.from) {
		convert(fb, box_of_bytes(fb, start, end - start));
		return;
	}

	for (; start < end; start += PAGE_SIZE) {
		send_bytes(fb, start, min_t(u32, end - start, PAGE_SIZE));
		cond_resched();
	}
}

static void pass_on_touched_pages(struct ramdac_fb *fb)
{
	unsigned int count = ramdac_fb_pages(fb, fb->copy.size), first, end;
	int lead = ramdac_fb_lead(fb);

	for_each_set_bitrange(first, end, fb->copy.touched, count) {
		ramdac_fb_sync(fb->info);
		/* The next write to one of these pages then faults again. */
		ramdac_fb_unmap_pages(fb, first, end - first);
		pass_on_bytes(fb, max_t(int, first * PAGE_SIZE - lead, 0),
			      min_t(u32, end * PAGE_SIZE - lead, fb->copy.size));
	}
	bitmap_zero(fb->copy.touched, count);
}

static void pass_on(struct ramdac_fb *fb)
{
	struct ramdac_box damage = {};

	guard(mutex)(&fb->map_lock);

	if (fb->gone || fb->suspended || !ramdac_fb_has_copy(fb))
		return;

	pass_on_touched_pages(fb);
	scoped_guard(spinlock_irqsave, &fb->copy.damage_lock)
		swap(damage, fb->copy.damage);
	if (fb->config.from && !ramdac_box_is_empty(&damage))
		convert(fb, damage);
	if (!list_empty(&fb->mappings))
		ramdac_fb_share_copy(fb);
}

#ifdef RAMDAC_FB_SHARES_DEFERRED_WORK
/* The last close waits for this under the lock of @info, so that cannot be taken here. */
static void pass_on_deferred(struct fb_info *info, struct list_head *pages)
{
	pass_on(info->par);
}

static struct delayed_work *deferred_work(struct ramdac_fb *fb)
{
	return &fb->info->deferred_work;
}

/*
 * The helper's own mappings cannot turn into VRAM and back, so mmap.c tracks the pages. Only the
 * helper's work is used, which fsync() and the last close wait for.
 */
static int start_deferred_io(struct ramdac_fb *fb)
{
	struct fb_info *info = fb->info;
	u32 length = info->fix.smem_len;
	int ret;

	fb->copy.deferred.deferred_io = pass_on_deferred;
	info->fbdefio = &fb->copy.deferred;

	/* The helper would keep a record for each page. */
	info->fix.smem_len = PAGE_SIZE;
	ret = fb_deferred_io_init(info);
	info->fix.smem_len = length;
	if (ret)
		info->fbdefio = NULL;
	return ret;
}

static void stop_deferred_io(struct ramdac_fb *fb)
{
	if (fb->info->fbdefio)
		fb_deferred_io_cleanup(fb->info);
}
#else
static void pass_on_deferred(struct work_struct *work)
{
	pass_on(container_of(work, struct ramdac_fb, copy.deferred.work));
}

static struct delayed_work *deferred_work(struct ramdac_fb *fb)
{
	return &fb->copy.deferred;
}

static int start_deferred_io(struct ramdac_fb *fb)
{
	INIT_DELAYED_WORK(&fb->copy.deferred, pass_on_deferred);
	return 0;
}

static void stop_deferred_io(struct ramdac_fb *fb)
{
	cancel_delayed_work_sync(&fb->copy.deferred);
}
#endif

static void pass_on_later(struct ramdac_fb *fb)
{
	schedule_delayed_work(deferred_work(fb), DIV_ROUND_UP(HZ, MAPPED_UPDATES_HZ));
}

int ramdac_fb_init_copy(struct ramdac_fb *fb)
{
	if (!fb->converts && !ramdac_fb_vram_is_mapped(fb))
		dev_notice(fb->info->device, "without CONFIG_FB_DEFERRED_IO mmap() fails\n");
	spin_lock_init(&fb->copy.damage_lock);
	return start_deferred_io(fb);
}

void ramdac_fb_free_copy(struct ramdac_fb *fb)
{
	stop_deferred_io(fb);
	vfree(fb->copy.pages);
	bitmap_free(fb->copy.touched);
}

static u32 size_for(const struct ramdac_fb *fb, const struct ramdac_fb_config *config)
{
	if (!config->from && ramdac_fb_vram_is_mapped(fb))
		return 0;
	return round_up(config->line_length * config->height, 4);
}

/* Whether a mode can be set without ramdac_fb_change_copy(). */
bool ramdac_fb_copy_suits(const struct ramdac_fb *fb, const struct ramdac_fb_config *config)
{
	const struct ramdac_fb_config *now = &fb->config;

	if (size_for(fb, config) != fb->copy.size || config->from != now->from ||
	    config->true_color != now->true_color)
		return false;
	return !config->from || (config->to == now->to && config->width == now->width);
}

/* A program that changes only the virtual size finds its picture as it would in VRAM. */
static void take_over(struct ramdac_fb *fb, const struct ramdac_fb_config *config, void *pages,
		      unsigned long *touched)
{
	struct ramdac_fb_copy *copy = &fb->copy;
	u32 size = size_for(fb, config);

	if (pages && copy->pages && config->from == fb->config.from) {
		ramdac_sync_cache(copy->memory.map.vaddr, copy->size);
		memcpy(pages + ramdac_fb_lead(fb), copy->memory.map.vaddr, min(size, copy->size));
	}
	vfree(copy->pages);
	bitmap_free(copy->touched);

	copy->pages = pages;
	copy->touched = touched;
	copy->size = size;
	copy->kernel_wrote = true;
	iosys_map_set_vaddr(&copy->memory.map, pages ? pages + ramdac_fb_lead(fb) : NULL);
}

/**
 * ramdac_fb_change_copy() - get the copy that a mode needs, or give up the one that there is
 * @fb: the device
 * @config: the mode, which the caller goes on to set before calling ramdac_fb_restore_copy()
 *
 * Context: the console lock and &ramdac_fb.map_lock are held.
 * Return: 0, or -ENOMEM with nothing changed.
 */
int ramdac_fb_change_copy(struct ramdac_fb *fb, const struct ramdac_fb_config *config)
{
	u32 size = size_for(fb, config);
	unsigned long *touched = NULL;
	void *pages = NULL;

	if (size) {
		touched = bitmap_zalloc(ramdac_fb_pages(fb, size), GFP_KERNEL);
		pages = touched ? ramdac_alloc_pixels(ramdac_fb_pages(fb, size) * PAGE_SIZE) : NULL;
		if (!pages || (config->from && !fb->config.from &&
			       ramdac_picture_attach(fb->picture, &reader, fb))) {
			vfree(pages);
			bitmap_free(touched);
			return -ENOMEM;
		}
	}

	if (fb->config.from && !config->from) {
		ramdac_picture_detach(fb->picture);
	} else if (fb->config.from) {
		guard(ramdac_picture)(fb->picture);

		ramdac_picture_stop(fb->picture);
	}

	ramdac_fb_unmap_pages(fb, 0, ramdac_fb_pages(fb, fb->info->fix.smem_len));
	ramdac_fb_free_spare_pages(fb);
	take_over(fb, config, pages, touched);
	ramdac_fb_choose_surface(fb);
	return 0;
}

/**
 * ramdac_fb_restore_copy() - fill VRAM from the copy, after a mode set or suspend
 * @fb: the device; nothing happens if it has no copy
 *
 * Context: &ramdac_fb.map_lock is held.
 */
void ramdac_fb_restore_copy(struct ramdac_fb *fb)
{
	const struct ramdac_fb_config *config = &fb->config;
	struct ramdac_conversion conversion = { config->from, config->to, config->setup };
	struct ramdac_place place = { { 0, 0, config->width, config->height }, config->view };

	if (!ramdac_fb_has_copy(fb))
		return;

	if (config->from) {
		guard(ramdac_picture)(fb->picture);

		ramdac_picture_arrange(fb->picture, &conversion, &place);
		ramdac_picture_load_palette(fb->picture);
	}
	pass_on_bytes(fb, 0, fb->copy.size);
	if (!bitmap_empty(fb->copy.touched, ramdac_fb_pages(fb, fb->copy.size)))
		pass_on_later(fb);
}

static void add_damage(struct ramdac_fb *fb, struct ramdac_box box)
{
	/* No work item may ever run again, and the oops may have struck under the lock. */
	if (unlikely(oops_in_progress)) {
		struct ramdac_source source = source_of(fb);

		ramdac_picture_draw_in_oops(fb->picture, &source, &box);
		return;
	}

	scoped_guard(spinlock_irqsave, &fb->copy.damage_lock)
		ramdac_box_add(&fb->copy.damage, &box);
	pass_on_later(fb);
}

static bool may_sleep(void)
{
	/* printk() calls a console with interrupts off, or on PREEMPT_RT under a spinlock. */
	return !irqs_disabled() && !rcu_preempt_depth() && !oops_in_progress;
}

/**
 * ramdac_fb_repair_copy() - have a converted picture and its palette written again
 * @fb: the device; nothing happens unless its mode is a converted one
 */
void ramdac_fb_repair_copy(struct ramdac_fb *fb)
{
	if (!may_sleep())
		return;
	guard(mutex)(&fb->map_lock);

	WRITE_ONCE(fb->copy.overdrawn, false);
	if (fb->gone || fb->suspended || !fb->config.from)
		return;
	ramdac_vram_changed(ramdac_vram(fb->dac));
	ramdac_fb_restore_copy(fb);
}

/**
 * ramdac_fb_wrote_bytes() - pass on bytes that the kernel has written to the copy
 * @fb: a device that has a copy
 * @offset: where they start
 * @len: how many, at least one
 */
void ramdac_fb_wrote_bytes(struct ramdac_fb *fb, u32 offset, u32 len)
{
	WRITE_ONCE(fb->copy.kernel_wrote, true);
	if (fb->config.from)
		add_damage(fb, box_of_bytes(fb, offset, len));
	else
		send_bytes(fb, offset, len);
}

/**
 * ramdac_fb_drew_area() - pass on pixels that the console has drawn in the copy
 * @fb: a device that has a copy
 * @area: the pixels
 *
 * Context: any.
 */
void ramdac_fb_drew_area(struct ramdac_fb *fb, const struct ramdac_rect *area)
{
	u32 first = area->x * fb->surface.bpp / 8;
	u32 end = DIV_ROUND_UP((area->x + area->width) * fb->surface.bpp, 8);

	WRITE_ONCE(fb->copy.kernel_wrote, true);
	if (fb->config.from) {
		add_damage(fb, (struct ramdac_box){
			area->x, area->y, area->x + area->width, area->y + area->height
		});
		return;
	}
	for (u32 y = area->y; y < area->y + area->height; y++)
		send_bytes(fb, y * fb->surface.pitch + first, end - first);
}

/* A program is about to write to a page of the copy. &ramdac_fb.map_lock is held. */
void ramdac_fb_touch_page(struct ramdac_fb *fb, pgoff_t index)
{
	__set_bit(index, fb->copy.touched);
	pass_on_later(fb);
}

/* Lets programs see what the kernel has written. &ramdac_fb.map_lock is held. */
void ramdac_fb_share_copy(struct ramdac_fb *fb)
{
	if (!READ_ONCE(fb->copy.kernel_wrote))
		return;
	WRITE_ONCE(fb->copy.kernel_wrote, false);
	ramdac_sync_cache(fb->copy.memory.map.vaddr, fb->copy.size);
}

/**
 * ramdac_fb_catch_up() - pass on now all that is waiting in the copy
 * @fb: the device
 *
 * Context: any, but it does nothing beneath printk() or in an oops.
 */
void ramdac_fb_catch_up(struct ramdac_fb *fb)
{
	if (ramdac_fb_has_copy(fb) && may_sleep())
		pass_on(fb);
}
