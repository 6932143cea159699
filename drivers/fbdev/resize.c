// SPDX-License-Identifier: GPL-2.0-only
/*
 * When a terminal is resized, as by "stty rows", fbcon sets the smallest listed mode that holds
 * it, at the highest refresh rate. Nobody has asked for that mode, and the monitor may not follow.
 */
#include <linux/console.h>
#include <linux/fb.h>
#include <linux/vt_kern.h>

#include "fbdev.h"

/*
 * fbcon forces such a request, as a write to "mode" in sysfs does. The fbdev core makes every
 * request of a user's under the device's lock, which fbcon never takes.
 */
static bool comes_from_a_resize(struct ramdac_fb *fb, const struct fb_var_screeninfo *var)
{
	return var->activate == (FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE) &&
	       (!mutex_is_locked(&fb->info->lock) || READ_ONCE(fb->resize.busy));
}

static void undo_resize(struct work_struct *work)
{
	struct ramdac_fb_resize *resize = container_of(work, struct ramdac_fb_resize, undo_work);

	console_lock();
	if (IS_ENABLED(CONFIG_VT) && vc_cons[resize->terminal].d)
		vc_resize(vc_cons[resize->terminal].d, resize->columns, resize->rows);
	console_unlock();
}

/* fbcon goes on after a refusal, and the end of the terminal would lie off the screen. */
static void plan_to_undo(struct ramdac_fb_resize *resize)
{
	const struct vc_data *terminal = IS_ENABLED(CONFIG_VT) ? vc_cons[fg_console].d : NULL;

	if (!terminal || work_pending(&resize->undo_work))
		return;
	resize->terminal = terminal->vc_num;
	resize->columns = terminal->vc_cols;
	resize->rows = terminal->vc_rows;
	schedule_work(&resize->undo_work);
}

/**
 * ramdac_fb_refuses_resize() - keep the mode when a terminal changes its size
 * @fb: the device
 * @var: a request for a mode
 *
 * Context: the console lock is held.
 * Return: true if fbcon chose that mode by itself.
 */
bool ramdac_fb_refuses_resize(struct ramdac_fb *fb, const struct fb_var_screeninfo *var)
{
	const struct fb_var_screeninfo *now = &fb->info->var;
	struct fb_videomode wanted, running;

	fb_var_to_videomode(&wanted, var);
	fb_var_to_videomode(&running, now);
	if (!comes_from_a_resize(fb, var) || fb_mode_is_equal(&wanted, &running))
		return false;

	if (var->xres > now->xres || var->yres > now->yres)
		plan_to_undo(&fb->resize);
	return true;
}

void ramdac_fb_init_resize(struct ramdac_fb *fb)
{
	INIT_WORK(&fb->resize.undo_work, undo_resize);
}
