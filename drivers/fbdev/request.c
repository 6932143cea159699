// SPDX-License-Identifier: GPL-2.0-only
/* Checks a request for a mode, and rounds it to what the device will do. */
#include <linux/device.h>
#include <linux/fb.h>

#include "fbdev.h"
#include "var.h"

#define CPU_IS_BIG_ENDIAN	IS_ENABLED(CONFIG_CPU_BIG_ENDIAN)

/* A copy may hold this many screens. It takes up to four times the memory that VRAM does. */
#define MAX_CONVERTED_SCREENS	2

/* Many mode lists round the period down, which takes a top clock past the grade. */
static bool lower_clock(const struct fb_var_screeninfo *var, struct videomode *timing)
{
	if (!var->pixclock || var->pixclock == U32_MAX)
		return false;
	timing->pixelclock = ramdac_var_clock(var->pixclock + 1);
	return true;
}

static int check_mode(const struct ramdac_fb *fb, const struct fb_var_screeninfo *var,
		      const struct ramdac_format *format, enum ramdac_lookup lookup,
		      struct ramdac_setup *setup)
{
	struct ramdac_mode mode = { .format = *format, .lookup = lookup };
	int ret;

	ramdac_var_get_timing(var, &mode.timing);
	ret = ramdac_check_mode(fb->dac, &mode, setup);
	if (ret == -ERANGE && lower_clock(var, &mode.timing))
		ret = ramdac_check_mode(fb->dac, &mode, setup);
	return ret;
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

static u32 usual_depth(const struct ramdac_format *format)
{
	return format->bpp == 16 && format->green.width < 6 ? 15 : format->bpp;
}

static int check_pixels(const struct ramdac_fb *fb, const struct fb_var_screeninfo *var,
			const struct ramdac_format *asked, struct ramdac_fb_config *config)
{
	struct ramdac_format usual = ramdac_var_usual_format(usual_depth(asked));
	int ret = check_visual(fb, var, asked, config);

	if (ret != -EOPNOTSUPP || asked->selector.width)
		return ret;

	/* Fields that the chip cannot have are rounded to the usual ones. */
	return check_visual(fb, var, &usual, config);
}

static u32 fit_offset(u32 offset, u32 room, u32 step)
{
	return step ? rounddown(min(offset, room), step) : 0;
}

/* Returns how many lines of @width pixels can be had, and notes their pitch and length. */
static u32 try_width(const struct ramdac_fb *fb, struct ramdac_fb_config *config, u32 width)
{
	u32 pitch = ramdac_pitch(fb->dac, &config->setup, width);

	if (!pitch || (config->from && width > RAMDAC_PICTURE_MAX_SIZE))
		return 0;

	config->width = width;
	config->view.pitch = pitch;
	config->line_length = pitch;
	if (!config->from)
		return fb->vram_size / pitch;

	config->line_length = round_up(width * config->from->layout.bpp / 8, 4);
	return min3(round_down(fb->vram_size, 4) / pitch,
		    fb->info->fix.smem_len / config->line_length,
		    MAX_CONVERTED_SCREENS * config->setup.mode.timing.vactive);
}

/* Shrink the virtual screen to what memory holds and the board can pan over. */
static int check_virtual(const struct ramdac_fb *fb, const struct fb_var_screeninfo *request,
			 struct ramdac_fb_config *config)
{
	const struct ramdac_setup *setup = &config->setup;
	u32 xres = setup->mode.timing.hactive, yres = setup->mode.timing.vactive;
	struct ramdac_view *view = &config->view;
	u32 lines, x_step, y_step;

	lines = try_width(fb, config, max(request->xres_virtual, xres));
	if (lines < yres)
		lines = try_width(fb, config, xres);
	if (lines < yres) {
		config->setup.refusal = "not enough VRAM";
		return -ENOSPC;
	}

	ramdac_pan_steps(fb->dac, setup, view->pitch, &x_step, &y_step);
	config->height = y_step ? clamp(request->yres_virtual, yres, lines) : yres;

	view->x = fit_offset(request->xoffset, config->width - xres, x_step);
	view->y = fit_offset(request->yoffset, config->height - yres, y_step);
	view->zoom = 1;
	if (ramdac_check_view(fb->dac, setup, view)) {
		view->x = 0;
		view->y = 0;
	}
	return ramdac_check_view(fb->dac, setup, view);
}

/* The usual format of a depth, in the CPU's byte order. */
static enum ramdac_pixel_id format_for_copy(u32 depth)
{
	if (depth == 15)
		return CPU_IS_BIG_ENDIAN ? RAMDAC_PIXEL_XRGB1555_BE : RAMDAC_PIXEL_XRGB1555;
	if (depth == 16)
		return CPU_IS_BIG_ENDIAN ? RAMDAC_PIXEL_RGB565_BE : RAMDAC_PIXEL_RGB565;
	if (depth == 24)
		return CPU_IS_BIG_ENDIAN ? RAMDAC_PIXEL_BGR888 : RAMDAC_PIXEL_RGB888;
	return CPU_IS_BIG_ENDIAN ? RAMDAC_PIXEL_XRGB8888_BE : RAMDAC_PIXEL_XRGB8888;
}

static int check_converted(const struct ramdac_fb *fb, const struct fb_var_screeninfo *request,
			   u32 depth, struct ramdac_fb_config *config)
{
	const struct ramdac_pixel_format *from = &ramdac_pixel_formats[format_for_copy(depth)];
	struct ramdac_conversion conversion = {};
	struct videomode timing;
	int ret;

	ramdac_var_get_timing(request, &timing);
	ret = ramdac_find_conversion(fb->dac, &timing, from, &conversion);
	if (ret == -ERANGE && lower_clock(request, &timing))
		ret = ramdac_find_conversion(fb->dac, &timing, from, &conversion);

	*config = (struct ramdac_fb_config){
		.setup = conversion.setup,
		.from = from,
		.to = conversion.to,
		.pixel = ramdac_var_usual_format(depth),
		.swapped = CPU_IS_BIG_ENDIAN,
		.visual = FB_VISUAL_TRUECOLOR,
	};
	return ret ?: check_virtual(fb, request, config);
}

/* The chip is kept in the indexed mode, whose pixels the board's words stand for. */
static int check_true_color(const struct ramdac_fb *fb, const struct fb_var_screeninfo *request,
			    struct ramdac_fb_config *config)
{
	struct ramdac_format indexed = ramdac_format_indexed(8);
	int ret = check_mode(fb, request, &indexed, RAMDAC_LOOKUP_INDEX, &config->setup) ?:
		  check_virtual(fb, request, config);

	config->true_color = fb->board->true_color;
	config->visual = FB_VISUAL_TRUECOLOR;
	config->line_length *= 4;
	return ret;
}

/* A big-endian program would find the green of these pixels in two pieces. */
static bool has_foreign_byte_order(const struct ramdac_format *format)
{
	struct ramdac_format usual = ramdac_var_usual_format(usual_depth(format));

	return CPU_IS_BIG_ENDIAN && format->bpp == 16 && ramdac_format_equal(format, &usual);
}

/* Whatever the hardware can show as it is, it does. */
static int check_format(const struct ramdac_fb *fb, const struct fb_var_screeninfo *request,
			struct ramdac_fb_config *config)
{
	struct ramdac_format asked;
	int ret;

	*config = (struct ramdac_fb_config){};
	if (ramdac_var_get_format(request, &fb->info->var, CPU_IS_BIG_ENDIAN, &asked)) {
		config->setup.refusal = "no such depth";
		return -EINVAL;
	}

	if (fb->converts && fb->board->true_color && asked.bpp == 32 &&
	    !(request->nonstd & RAMDAC_NONSTD_DIRECTCOLOR))
		return check_true_color(fb, request, config);

	ret = check_pixels(fb, request, &asked, config) ?: check_virtual(fb, request, config);
	if (!fb->converts || asked.bpp <= 8 ||
	    request->nonstd & (RAMDAC_NONSTD_DIRECTCOLOR | RAMDAC_NONSTD_BYPASS) ||
	    (!ret && !has_foreign_byte_order(&config->setup.mode.format)))
		return ret;
	return check_converted(fb, request, usual_depth(&asked), config);
}

static void report_format(struct fb_var_screeninfo *var, struct ramdac_fb_config *config)
{
	const struct ramdac_format *format = config->true_color ? &config->true_color->format :
								  &config->setup.mode.format;

	if (config->from) {
		ramdac_var_set_format(var, &config->pixel, false);
		return;
	}
	config->swapped = ramdac_var_set_format(var, format, CPU_IS_BIG_ENDIAN);
	config->pixel = (struct ramdac_format)
		RAMDAC_FORMAT_RGB(var->bits_per_pixel, var->red.offset, var->red.length,
				  var->green.offset, var->green.length, var->blue.offset,
				  var->blue.length);
}

/**
 * ramdac_fb_check_request() - round a request to what the device will do
 * @fb: the device
 * @request: the request. One that is refused is left as it was.
 * @config: all that follows from it
 *
 * Return: 0, or an errno, with the reason in @config's setup.
 */
int ramdac_fb_check_request(const struct ramdac_fb *fb, struct fb_var_screeninfo *request,
			    struct ramdac_fb_config *config)
{
	const struct ramdac_mode *mode = &config->setup.mode;
	struct fb_var_screeninfo var = {
		/* The console pans with a copy of this, and must not wait. */
		.activate = request->activate & ~FB_ACTIVATE_VBL,
		.height = U32_MAX,
		.width = U32_MAX,
	};
	struct ramdac_controls controls;
	bool indexed, one_gun;
	int ret;

	ret = check_format(fb, request, config);
	if (ret)
		return ret;

	ramdac_var_set_timing(&var, &mode->timing);
	var.xres_virtual = config->width;
	var.yres_virtual = config->height;
	var.xoffset = config->view.x;
	var.yoffset = config->view.y;

	indexed = config->visual == FB_VISUAL_PSEUDOCOLOR;
	if (config->visual == FB_VISUAL_DIRECTCOLOR)
		var.nonstd = RAMDAC_NONSTD_DIRECTCOLOR;
	else if (!indexed)
		var.nonstd = request->nonstd & RAMDAC_NONSTD_BYPASS;
	report_format(&var, config);

	/* For a chip with one gun, the core takes the luma. */
	one_gun = ramdac_caps(fb->dac)->features & RAMDAC_IS_GRAY;
	config->gray = indexed && request->grayscale && !one_gun;
	var.grayscale = config->gray || (one_gun && !config->from);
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

	ret = ramdac_fb_check_request(fb, var, &config);
	if (ret) {
		dev_dbg(info->device, "refused %ux%u at %u bits and %u ps: %s (%d)\n",
			var->xres, var->yres, var->bits_per_pixel, var->pixclock,
			config.setup.refusal ?: "no such view", ret);
		return -EINVAL;
	}
	return 0;
}
