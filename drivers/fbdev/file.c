// SPDX-License-Identifier: GPL-2.0-only
/* read(), write() and the ioctls that the fbdev core leaves to a driver. */
#include <linux/compat.h>
#include <linux/fb.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "fbdev.h"

/*
 * The fbdev core's helpers take no lock, so they could still be copying when
 * VRAM goes away. The program's memory is touched outside the lock, so that a
 * slow page fault holds up nobody else.
 */
static int transfer_chunk(struct ramdac_fb *fb, u32 offset, u8 *chunk, u32 len, bool write)
{
	int ret;

	lock_fb_info(fb->info);
	WRITE_ONCE(fb->resize.busy, true);
	ramdac_fb_sync(fb->info);
	ret = ramdac_fb_transfer(fb, offset, chunk, len, write);
	WRITE_ONCE(fb->resize.busy, false);
	unlock_fb_info(fb->info);
	return ret;
}

/* Exactly one of @to and @from is used, as @write says. *@pos is inside the memory. */
static ssize_t transfer(struct fb_info *info, char __user *to, const char __user *from,
			size_t count, loff_t *pos, bool write)
{
	struct ramdac_fb *fb = info->par;
	size_t done = 0;
	int ret = 0;
	u8 *chunk;

	chunk = kmalloc(PAGE_SIZE, GFP_KERNEL);
	if (!chunk)
		return -ENOMEM;

	/* A program may just have drawn what is to be read. */
	ramdac_fb_catch_up(fb);
	count = min_t(size_t, count, info->screen_size - *pos);
	while (done < count) {
		u32 room = PAGE_SIZE - offset_in_page(ramdac_fb_lead(fb) + *pos + done);
		u32 len = min_t(size_t, count - done, room);

		if (write && copy_from_user(chunk, from + done, len))
			ret = -EFAULT;
		else
			ret = transfer_chunk(fb, *pos + done, chunk, len, write);
		if (!ret && !write && copy_to_user(to + done, chunk, len))
			ret = -EFAULT;
		if (ret)
			break;
		done += len;
		cond_resched();
	}

	ramdac_fb_catch_up(fb);
	kfree(chunk);
	*pos += done;
	return done ? done : ret;
}

ssize_t ramdac_fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *pos)
{
	if (*pos >= info->screen_size)
		return 0;
	return transfer(info, buf, NULL, count, pos, false);
}

ssize_t ramdac_fb_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *pos)
{
	if (*pos > info->screen_size)
		return -EFBIG;
	if (*pos == info->screen_size)
		return count ? -ENOSPC : 0;
	return transfer(info, NULL, buf, count, pos, true);
}

static int wait_for_vsync(struct ramdac_fb *fb, u32 __user *arg)
{
	u32 crtc;
	int ret;

	if (get_user(crtc, arg))
		return -EFAULT;
	if (crtc)
		return -ENODEV;

	WRITE_ONCE(fb->resize.busy, true);
	ret = ramdac_wait_vblank(fb->dac);
	WRITE_ONCE(fb->resize.busy, false);
	return ret;
}

static int dispatch(struct ramdac_fb *fb, unsigned int cmd, void __user *arg, bool compat)
{
	const struct ramdac_legacy *legacy;
	int ret;

	if (fb->gone)
		return -ENODEV;
	if (cmd == FBIO_WAITFORVSYNC)
		return wait_for_vsync(fb, arg);

	legacy = fb->board->legacy;
	if (!legacy || !legacy->ioctl)
		return -ENOTTY;

	/* The console's cursor must go first, or one that this call shows would go with it. */
	if (ramdac_fb_recheck_cursor(fb)) {
		unlock_fb_info(fb->info);
		flush_work(&fb->cursor.watch.work);
		lock_fb_info(fb->info);
		if (fb->gone)
			return -ENODEV;
	}

	/* It may have set colors or a cursor, even if it then failed. */
	ret = legacy->ioctl(fb->board, cmd, arg, compat);
	if (ret != -ENOTTY) {
		ramdac_fb_adopt_palette(fb);
		WRITE_ONCE(fb->copy.overdrawn, true);
		WRITE_ONCE(fb->cursor.loaded, false);
	}
	return ret;
}

int ramdac_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	return dispatch(info->par, cmd, (void __user *)arg, false);
}

#ifdef CONFIG_COMPAT
/* The fbdev core locks around the native call only. */
int ramdac_fb_compat_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	int ret;

	lock_fb_info(info);
	ret = dispatch(info->par, cmd, compat_ptr(arg), true);
	unlock_fb_info(info);
	return ret;
}
#endif
