// SPDX-License-Identifier: GPL-2.0-only
/* Setting modes, panning and blanking. */
#include <linux/fb.h>

#include "fbdev.h"

static bool same_mode(const struct ramdac_mode *a, const struct ramdac_mode *b)
{
	const struct videomode *x = &a->timing, *y = &b->timing;

	return ramdac_format_equal(&a->format, &b->format) && a->lookup == b->lookup &&
	       x->pixelclock == y->pixelclock && x->flags == y->flags &&
	       x->hactive == y->hactive && x->hfront_porch == y->hfront_porch &&
	       x->hsync_len == y->hsync_len && x->hback_porch == y->hback_porch &&
	       x->vactive == y->vactive && x->vfront_porch == y->vfront_porch &&
	       x->vsync_len == y->vsync_len && x->vback_porch == y->vback_porch;
}

static int show(struct ramdac_fb *fb, const struct ramdac_fb_config *config, bool new_mode)
{
	int ret;

	/* A pan that is still waiting to be sent is overtaken. */
	fb->unsent &= ~RAMDAC_FB_VIEW;
	ramdac_fb_drop_cursor(fb);
	ramdac_fb_use_config(fb, config);
	if (new_mode)
		return ramdac_set_mode(fb->dac, &config->setup, &config->view);

	ret = ramdac_set_view(fb->dac, &config->view);
	/* Xorg keeps the registers mapped while it is switched away. */
	if (atomic_read(&fb->register_mappings) && !oops_in_progress)
		ramdac_restore(fb->dac);
	return ret;
}

/*
 * The console sets its mode again at each switch, and to show an oops. So the
 * mode that is running is left running, and that path need not sleep.
 */
static int commit(struct ramdac_fb *fb, const struct ramdac_fb_config *config)
{
	bool new_mode = !same_mode(&fb->config.setup.mode, &config->setup.mode);
	bool new_pixels = config->true_color != fb->config.true_color;
	int ret;

	if (ramdac_fb_copy_suits(fb, config) && !(new_mode && ramdac_fb_has_copy(fb))) {
		ramdac_fb_catch_up(fb);
		if (READ_ONCE(fb->copy.overdrawn))
			ramdac_fb_repair_copy(fb);
		return show(fb, config, new_mode);
	}
	guard(mutex)(&fb->map_lock);

	if (fb->engine)
		ramdac_fb_sync(fb->info);
	ret = ramdac_fb_change_copy(fb, config);
	if (ret)
		return ret;
	ret = show(fb, config, new_mode);
	if (new_pixels) {
		fb->board->true_color->show(fb->board, config->true_color);
		ramdac_fb_choose_surface(fb);
	}
	ramdac_fb_restore_copy(fb);
	return ret;
}

int ramdac_fb_set_par(struct fb_info *info)
{
	struct fb_var_screeninfo var = info->var;
	struct ramdac_fb *fb = info->par;
	struct ramdac_fb_config config;
	u32 x_step, y_step;
	int ret;

	if (fb->gone)
		return -ENODEV;

	ret = ramdac_fb_check_request(fb, &var, &config) ?: commit(fb, &config);
	if (ret)
		return ret;

	ramdac_pan_steps(fb->dac, &config.setup, config.view.pitch, &x_step, &y_step);
	info->fix.xpanstep = x_step;
	info->fix.ypanstep = y_step;
	info->fix.line_length = config.line_length;
	info->fix.visual = config.visual;
	info->mode = (struct fb_videomode *)fb_match_mode(&info->var, &info->modelist);
	ramdac_fb_setup_drawing(fb);
	return 0;
}

int ramdac_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct ramdac_fb *fb = info->par;
	struct ramdac_view view = fb->config.view;

	if (fb->gone)
		return -ENODEV;
	if (var->vmode & FB_VMODE_YWRAP)
		return -EINVAL;

	view.x = var->xoffset;
	view.y = var->yoffset;
	if (ramdac_check_view(fb->dac, &fb->config.setup, &view))
		return -EINVAL;

	fb->config.view = view;
	ramdac_fb_send(fb, RAMDAC_FB_VIEW | (fb->cursor.visible ? RAMDAC_FB_PLACE : 0));

	/* Only a program can ask for this, since the check of a mode keeps it from the console. */
	if (var->activate & FB_ACTIVATE_VBL)
		ramdac_sync(fb->dac);
	return 0;
}

int ramdac_fb_blank(int level, struct fb_info *info)
{
	static const enum ramdac_power powers[] = {
		[FB_BLANK_UNBLANK] = RAMDAC_POWER_ON,
		[FB_BLANK_NORMAL] = RAMDAC_POWER_BLANK,
		[FB_BLANK_VSYNC_SUSPEND] = RAMDAC_POWER_SUSPEND,
		[FB_BLANK_HSYNC_SUSPEND] = RAMDAC_POWER_STANDBY,
		[FB_BLANK_POWERDOWN] = RAMDAC_POWER_OFF,
	};
	struct ramdac_fb *fb = info->par;

	if (fb->gone)
		return -ENODEV;
	if (level < 0 || level >= ARRAY_SIZE(powers))
		return -EINVAL;

	ramdac_set_power(fb->dac, powers[level]);
	fb->blank = level;
	return 0;
}
