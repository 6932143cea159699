// SPDX-License-Identifier: GPL-2.0-only
/* The console's cursor, drawn by the hardware. The console calls in beneath printk() too. */
#include <linux/console.h>
#include <linux/fb.h>
#include <linux/vt_kern.h>

#include "fbdev.h"

/* The two slots that every cursor has. */
#define SLOT_BACKGROUND	2
#define SLOT_FOREGROUND	3

#define WATCH_QUEUE	system_freezable_power_efficient_wq
#define WATCH_PERIOD	(HZ / 10)

/**
 * ramdac_fb_drop_cursor() - hide the cursor, whoever showed it, and forget its shape
 * @fb: the device
 */
void ramdac_fb_drop_cursor(struct ramdac_fb *fb)
{
	fb->cursor.visible = false;
	WRITE_ONCE(fb->cursor.watched, false);
	WRITE_ONCE(fb->cursor.loaded, false);
	fb->unsent &= ~RAMDAC_FB_SHAPE;
	if (ramdac_caps(fb->dac)->cursor_size)
		ramdac_fb_send(fb, RAMDAC_FB_PLACE);
}

static bool console_shows_text(void)
{
#ifdef CONFIG_VT
	const struct vc_data *vc = vc_cons[fg_console].d;

	return vc && vc->vc_mode == KD_TEXT;
#else
	return false;
#endif
}

/*
 * When a program puts the console in graphics mode, fbcon stops without a word
 * to the driver, and a cursor that was showing would stay. So watch for that.
 */
static void watch_console(struct work_struct *work)
{
	struct ramdac_fb *fb = container_of(work, struct ramdac_fb, cursor.watch.work);

	console_lock();
	if (fb->cursor.watched && console_shows_text())
		queue_delayed_work(WATCH_QUEUE, &fb->cursor.watch, WATCH_PERIOD);
	else if (fb->cursor.watched)
		ramdac_fb_drop_cursor(fb);
	console_unlock();
}

/**
 * ramdac_fb_recheck_cursor() - look now whether the cursor should still show
 * @fb: the device, which a program is about to draw on
 *
 * Return: whether there is anything to look at, and so work was queued.
 */
bool ramdac_fb_recheck_cursor(struct ramdac_fb *fb)
{
	if (!READ_ONCE(fb->cursor.watched))
		return false;

	mod_delayed_work(WATCH_QUEUE, &fb->cursor.watch, 0);
	return true;
}

void ramdac_fb_init_cursor(struct ramdac_fb *fb)
{
	INIT_DELAYED_WORK(&fb->cursor.watch, watch_console);
}

/* What the software cursor would draw under the mask, and clear elsewhere. */
static void build_image(struct ramdac_fb *fb, const struct fb_cursor *request)
{
	struct ramdac_cursor_image *image = &fb->cursor.image;
	u32 stride = DIV_ROUND_UP(request->image.width, 8), x, y;

	memset(image->pixels, 0, sizeof(image->pixels));
	for (y = 0; y < request->image.height; y++) {
		for (x = 0; x < request->image.width; x++) {
			u32 byte = y * stride + x / 8;
			u8 bit = 0x80 >> (x % 8);
			bool set = request->image.data[byte] & bit;

			if (!(request->mask[byte] & bit))
				continue;
			if (request->rop == ROP_XOR)
				set = !set;
			ramdac_cursor_plot(image, x, y, set ? SLOT_FOREGROUND : SLOT_BACKGROUND);
		}
	}
	image->colors[SLOT_BACKGROUND] = ramdac_fb_color(fb, (u8)request->image.bg_color);
	image->colors[SLOT_FOREGROUND] = ramdac_fb_color(fb, (u8)request->image.fg_color);
}

/* An error makes the console draw the cursor itself. */
int ramdac_fb_cursor(struct fb_info *info, struct fb_cursor *request)
{
	struct ramdac_fb *fb = info->par;
	struct ramdac_fb_cursor *cursor = &fb->cursor;
	unsigned int changed = RAMDAC_FB_PLACE;

	if (fb->gone || !fb->config.setup.has_cursor || fb->board->cursor.fixed_colors)
		return -ENXIO;

	if (max(request->image.width, request->image.height) > ramdac_caps(fb->dac)->cursor_size) {
		ramdac_fb_drop_cursor(fb);
		return -ENXIO;
	}

	/* At one bit, attributes change the glyph without a flag to say so. */
	if (request->set & ~FB_CUR_SETPOS || fb->surface.bpp == 1)
		WRITE_ONCE(cursor->loaded, false);

	/* The console hides its cursor before each write. Where it then is does not matter. */
	cursor->visible = request->enable;
	WRITE_ONCE(cursor->watched, cursor->visible);
	if (cursor->visible) {
		cursor->x = request->image.dx - request->hot.x;
		cursor->y = request->image.dy - request->hot.y;
		if (!READ_ONCE(cursor->loaded)) {
			WRITE_ONCE(cursor->loaded, true);
			build_image(fb, request);
			changed |= RAMDAC_FB_SHAPE;
		}
		queue_delayed_work(WATCH_QUEUE, &cursor->watch, WATCH_PERIOD);
	}
	ramdac_fb_send(fb, changed);
	return 0;
}
