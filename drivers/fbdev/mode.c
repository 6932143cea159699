// SPDX-License-Identifier: GPL-2.0-only
/* Checking and setting modes, panning and blanking. */
#include <linux/device.h>
#include <linux/fb.h>

#include "fbdev.h"
#include "var.h"

#define CPU_IS_BIG_ENDIAN	IS_ENABLED(CONFIG_CPU_BIG_ENDIAN)

static int check_mode(const struct ramdac_fb *fb, const struct fb_var_screeninfo *var,
		      const struct ramdac_format *format, enum ramdac_lookup lookup,
		      struct ramdac_setup *setup)
{
	struct ramdac_mode mode = { .format = *format, .lookup = lookup };
	int ret;

	ramdac_var_get_timing(var, &mode.timing);
	ret = ramdac_check_mode(fb->dac, &mode, setup);
	if (ret != -ERANGE || !var->pixclock || var->pixclock == U32_MAX)
		return ret;

	/* Many mode lists round the period down, which takes a top clock past the grade. */
	mode.timing.pixelclock = ramdac_var_clock(var->pixclock + 1);
	return ramdac_check_mode(fb->dac, &mode, setup);
}

/* Choose the visual, and the way through the palette that gives it. */
static int check_visual(const struct ramdac_fb *fb, const struct fb_var_screeninfo *var,
			const struct ramdac_format *format, struct ramdac_fb_config *config)
{
	struct ramdac_setup *setup = &config->setup;
	int ret;

	if (ramdac_format_is_indexed(format)) {
		config->visual = FB_VISUAL_PSEUDOCOLOR;
		return check_mode(fb, var, format, RAMDAC_LOOKUP_INDEX, setup);
	}

	if (var->nonstd & RAMDAC_NONSTD_DIRECTCOLOR) {
		config->visual = FB_VISUAL_DIRECTCOLOR;
		return check_mode(fb, var, format,
				  format->selector.width ? RAMDAC_LOOKUP_RAMP : RAMDAC_LOOKUP_INDEX,
				  setup);
	}

	config->visual = FB_VISUAL_TRUECOLOR;
	if (!(var->nonstd & RAMDAC_NONSTD_BYPASS)) {
		ret = check_mode(fb, var, format, RAMDAC_LOOKUP_RAMP, setup);
		if (ret != -EOPNOTSUPP)
			return ret;
	}
	return check_mode(fb, var, format, RAMDAC_LOOKUP_NONE, setup);
}

static int check_pixels(const struct ramdac_fb *fb, const struct fb_var_screeninfo *var,
			struct ramdac_fb_config *config)
{
	struct ramdac_format format;
	int ret;

	ret = ramdac_var_get_format(var, &fb->info->var, CPU_IS_BIG_ENDIAN, &format);
	if (ret) {
		config->setup.refusal = "no such depth";
		return ret;
	}

	ret = check_visual(fb, var, &format, config);
	if (ret != -EOPNOTSUPP || format.selector.width)
		return ret;

	/* Fields that the chip cannot have are rounded to the usual ones. */
	format = ramdac_var_usual_format(format.bpp == 16 && format.green.width < 6 ? 15 :
										      format.bpp);
	return check_visual(fb, var, &format, config);
}

static u32 fit_offset(u32 offset, u32 room, u32 step)
{
	return step ? rounddown(min(offset, room), step) : 0;
}

/* Shrink the virtual screen to what VRAM holds and the board can pan over. */
static int check_virtual(const struct ramdac_fb *fb, struct fb_var_screeninfo *var,
			 struct ramdac_fb_config *config)
{
	const struct ramdac_setup *setup = &config->setup;
	struct ramdac_view *view = &config->view;
	u32 size = fb->info->screen_size, x_step, y_step;

	var->xres_virtual = max(var->xres_virtual, var->xres);
	view->pitch = ramdac_pitch(fb->dac, setup, var->xres_virtual);
	if (!view->pitch || size / view->pitch < var->yres) {
		var->xres_virtual = var->xres;
		view->pitch = ramdac_pitch(fb->dac, setup, var->xres);
	}
	if (!view->pitch || size / view->pitch < var->yres) {
		config->setup.refusal = "not enough VRAM";
		return -ENOSPC;
	}

	ramdac_pan_steps(fb->dac, setup, view->pitch, &x_step, &y_step);
	var->yres_virtual = y_step ? clamp(var->yres_virtual, var->yres, size / view->pitch) :
				     var->yres;

	view->x = fit_offset(var->xoffset, var->xres_virtual - var->xres, x_step);
	view->y = fit_offset(var->yoffset, var->yres_virtual - var->yres, y_step);
	view->zoom = 1;
	if (ramdac_check_view(fb->dac, setup, view)) {
		view->x = 0;
		view->y = 0;
	}
	var->xoffset = view->x;
	var->yoffset = view->y;
	return ramdac_check_view(fb->dac, setup, view);
}

/* Round a request to what the hardware will do. A refused one is left as it was. */
static int check_request(const struct ramdac_fb *fb, struct fb_var_screeninfo *request,
			 struct ramdac_fb_config *config)
{
	const struct ramdac_mode *mode = &config->setup.mode;
	struct fb_var_screeninfo var = {
		.xres_virtual = request->xres_virtual,
		.yres_virtual = request->yres_virtual,
		.xoffset = request->xoffset,
		.yoffset = request->yoffset,
		/* The console pans with a copy of this, and must not wait. */
		.activate = request->activate & ~FB_ACTIVATE_VBL,
		.height = U32_MAX,
		.width = U32_MAX,
	};
	struct ramdac_controls controls;
	bool indexed, one_gun;
	int ret;

	*config = (struct ramdac_fb_config) {};
	ret = check_pixels(fb, request, config);
	if (ret)
		return ret;

	ramdac_var_set_timing(&var, &mode->timing);
	ret = check_virtual(fb, &var, config);
	if (ret)
		return ret;

	indexed = config->visual == FB_VISUAL_PSEUDOCOLOR;
	if (config->visual == FB_VISUAL_DIRECTCOLOR)
		var.nonstd = RAMDAC_NONSTD_DIRECTCOLOR;
	else if (!indexed)
		var.nonstd = request->nonstd & RAMDAC_NONSTD_BYPASS;
	config->swapped = ramdac_var_set_format(&var, &mode->format, CPU_IS_BIG_ENDIAN);

	/* For a chip with one gun, the core takes the luma. */
	one_gun = ramdac_caps(fb->dac)->features & RAMDAC_IS_GRAY;
	config->gray = indexed && request->grayscale && !one_gun;
	var.grayscale = config->gray || one_gun;
	if (fb->board->console && indexed && mode->format.bpp == 8)
		var.accel_flags = FB_ACCELF_TEXT;

	/*
	 * Sync on green is not set from here: a mode file that omits it would turn it off.
	 * Nor is it added to a request, since Xorg gives up on a mode that comes back changed.
	 */
	ramdac_get_controls(fb->dac, &controls);
	if (controls.sync_guns & RAMDAC_GUN_GREEN)
		var.sync |= request->sync & FB_SYNC_ON_GREEN;

	*request = var;
	return 0;
}

int ramdac_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct ramdac_fb *fb = info->par;
	struct ramdac_fb_config config;
	int ret;

	if (fb->gone)
		return -ENODEV;
	if (ramdac_fb_refuses_resize(fb, var))
		return -EINVAL;

	ret = check_request(fb, var, &config);
	if (ret) {
		dev_dbg(info->device, "refused %ux%u at %u bits and %u ps: %s (%d)\n",
			var->xres, var->yres, var->bits_per_pixel, var->pixclock,
			config.setup.refusal ?: "no such view", ret);
		return -EINVAL;
	}
	return 0;
}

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

/*
 * The console sets its mode again at each switch, and to show an oops. So the
 * mode that is running is left running, and that path need not sleep.
 */
static int commit(struct ramdac_fb *fb, const struct ramdac_fb_config *config)
{
	struct ramdac_fb_config old = fb->config;
	int ret;

	ramdac_fb_drop_cursor(fb);
	ramdac_fb_use_config(fb, config);

	if (!same_mode(&old.setup.mode, &config->setup.mode)) {
		ret = ramdac_set_mode(fb->dac, &config->setup, &config->view);
		ramdac_fb_shadow_restore(fb);
	} else {
		ret = ramdac_set_view(fb->dac, &config->view);
		/* Xorg keeps the registers mapped while it is switched away. */
		if (atomic_read(&fb->register_mappings) && !oops_in_progress)
			ramdac_restore(fb->dac);
	}

	if (ret && old.view.pitch)
		ramdac_fb_use_config(fb, &old);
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

	ret = check_request(fb, &var, &config) ?: commit(fb, &config);
	if (ret)
		return ret;

	ramdac_pan_steps(fb->dac, &config.setup, config.view.pitch, &x_step, &y_step);
	info->fix.xpanstep = x_step;
	info->fix.ypanstep = y_step;
	info->fix.line_length = config.view.pitch;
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

	/* Only a program can ask for this: check_request() keeps it from the console. */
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
