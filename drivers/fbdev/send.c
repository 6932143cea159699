// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hands the view and the cursor to the core. The console changes both beneath printk(), and
 * whoever printed may hold the DAC's lock: a trace event or a warning does. So those changes
 * wait for a work item, as they wait for blanking anyway. An oops cannot wait, and the core
 * knows what to do in one.
 */
#include <linux/console.h>
#include <linux/irqflags.h>

#include "fbdev.h"

static void move_slot(struct ramdac_cursor_image *image, unsigned int from, unsigned int to)
{
	for (unsigned int y = 0; y < RAMDAC_CURSOR_SIZE; y++)
		for (unsigned int x = 0; x < RAMDAC_CURSOR_SIZE; x++)
			if (ramdac_cursor_pixel(image, x, y) == from)
				image->pixels[y][x / 4] ^= (from ^ to) << (6 - 2 * (x % 4));
	image->colors[to] = image->colors[from];
}

/* The console needs two colors of three. The crosshair's, or else the first, stays as it is. */
static void send_shape(struct ramdac_fb *fb)
{
	struct ramdac_cursor_image *image = &fb->cursor.image;
	struct ramdac_controls controls;
	unsigned int kept = 1;

	ramdac_get_controls(fb->dac, &controls);
	if (controls.crosshair.slot > kept) {
		move_slot(image, controls.crosshair.slot, kept);
		kept = controls.crosshair.slot;
	}
	if (ramdac_get_colors(fb->dac, RAMDAC_RAM_CURSOR_COLORS, kept, 1, &image->colors[kept]) ||
	    ramdac_set_cursor_image(fb->dac, image))
		WRITE_ONCE(fb->cursor.loaded, false);
}

static void send_now(struct ramdac_fb *fb)
{
	const struct ramdac_fb_cursor *cursor = &fb->cursor;
	const struct ramdac_view *view = &fb->config.view;

	/* A program that flips has just drawn what is about to show. */
	if (fb->unsent & RAMDAC_FB_VIEW)
		ramdac_fb_catch_up(fb);

	ramdac_hold(fb->dac);
	if (fb->unsent & RAMDAC_FB_VIEW)
		ramdac_set_view(fb->dac, view);
	if (fb->unsent & RAMDAC_FB_SHAPE)
		send_shape(fb);
	if (fb->unsent & RAMDAC_FB_PLACE)
		ramdac_set_cursor(fb->dac, (int)(cursor->x - view->x), (int)(cursor->y - view->y),
				  cursor->visible);
	fb->unsent = 0;
	ramdac_release(fb->dac);
}

static void send_later(struct work_struct *work)
{
	struct ramdac_fb *fb = container_of(work, struct ramdac_fb, send_work);

	console_lock();
	if (!fb->gone)
		send_now(fb);
	console_unlock();
}

/**
 * ramdac_fb_send() - tell the core of a change
 * @fb: the device
 * @what: any of %RAMDAC_FB_VIEW, and the cursor's %RAMDAC_FB_SHAPE and %RAMDAC_FB_PLACE
 *
 * Context: the console lock is held.
 */
void ramdac_fb_send(struct ramdac_fb *fb, unsigned int what)
{
	fb->unsent |= what;
	/* printk() calls a console with interrupts off. */
	if (irqs_disabled() && !oops_in_progress)
		schedule_work(&fb->send_work);
	else
		send_now(fb);
}

void ramdac_fb_init_sending(struct ramdac_fb *fb)
{
	INIT_WORK(&fb->send_work, send_later);
}
