// SPDX-License-Identifier: GPL-2.0-only
/* The console's drawing, by the board's engine or by the CPU. It may run beneath printk(). */
#include <linux/fb.h>
#include <linux/swab.h>

#include "fbdev.h"

static const struct ramdac_console_ops no_engine;

/**
 * ramdac_fb_setup_drawing() - prepare to draw in the mode that was just set
 * @fb: the device
 */
void ramdac_fb_setup_drawing(struct ramdac_fb *fb)
{
	struct fb_info *info = fb->info;
	u32 flags = info->flags & ~(FBINFO_HWACCEL_FILLRECT | FBINFO_HWACCEL_COPYAREA |
				    FBINFO_HWACCEL_IMAGEBLIT | FBINFO_HWACCEL_XPAN |
				    FBINFO_HWACCEL_YPAN | FBINFO_READS_FAST);

	fb->surface.pitch = info->fix.line_length;
	fb->surface.bpp = info->var.bits_per_pixel;
	fb->engine = info->var.accel_flags & FB_ACCELF_TEXT ? fb->board->console : &no_engine;

	if (fb->engine->set_pitch)
		fb->engine->set_pitch(fb->board, fb->surface.pitch);
	if (fb->engine->fill)
		flags |= FBINFO_HWACCEL_FILLRECT;
	if (fb->engine->expand)
		flags |= FBINFO_HWACCEL_IMAGEBLIT;
	if (fb->engine->copy)
		flags |= FBINFO_HWACCEL_COPYAREA;
	/* This makes the console scroll by copying instead of by drawing the text again. */
	if (fb->engine->copy || (!fb->surface.vram->map.is_iomem && !ramdac_fb_has_copy(fb)))
		flags |= FBINFO_READS_FAST;
	if (info->fix.xpanstep)
		flags |= FBINFO_HWACCEL_XPAN;
	if (info->fix.ypanstep)
		flags |= FBINFO_HWACCEL_YPAN;
	info->flags = flags;
}

/*
 * The engine that can draw an area, were that at (@x, @y). An oops may have struck under a lock
 * of the engine's, so the CPU draws it.
 */
static __always_inline const struct ramdac_console_ops *
usable_engine(const struct ramdac_fb *fb, const struct ramdac_rect *area, u32 x, u32 y)
{
	u32 reach = fb->engine->reach;

	if (oops_in_progress || (reach && max(x + area->width, y + area->height) > reach))
		return &no_engine;
	return fb->engine;
}

static void wait_for_engine(struct ramdac_fb *fb)
{
	if (fb->engine->sync)
		fb->engine->sync(fb->board);
}

int ramdac_fb_sync(struct fb_info *info)
{
	struct ramdac_fb *fb = info->par;

	if (!fb->gone)
		wait_for_engine(fb);
	return 0;
}

/* Shrink an area until it would fit at (@x, @y), and say whether anything is left to draw. */
static __always_inline bool clip(const struct ramdac_fb *fb, struct ramdac_rect *area,
				 u32 x, u32 y)
{
	if (fb->gone || fb->info->state != FBINFO_STATE_RUNNING ||
	    x >= fb->config.width || y >= fb->config.height)
		return false;

	area->width = min(area->width, fb->config.width - x);
	area->height = min(area->height, fb->config.height - y);
	return area->width && area->height;
}

/* Says whether the CPU must draw an area: a copy has to follow what the engine has drawn. */
static bool begin_drawing(struct ramdac_fb *fb, bool by_engine)
{
	if (!by_engine)
		wait_for_engine(fb);
	return !by_engine || ramdac_fb_has_copy(fb);
}

static void end_drawing(struct ramdac_fb *fb, bool by_engine, const struct ramdac_rect *area)
{
	if (!by_engine && ramdac_fb_has_copy(fb))
		ramdac_fb_drew_area(fb, area);
}

/* The boot logo puts a longer table of its own in pseudo_palette while it draws. */
static u32 pixel_value(void *data, u32 color)
{
	const struct ramdac_fb *fb = data;

	if (fb->config.visual == FB_VISUAL_PSEUDOCOLOR)
		return color;

	if (fb->info->pseudo_palette == fb->console_colors)
		color %= RAMDAC_FB_CONSOLE_COLORS;
	color = ((u32 *)fb->info->pseudo_palette)[color];
	return fb->config.swapped ? swab32(color) >> (32 - fb->surface.bpp) : color;
}

void ramdac_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct ramdac_rect area = { rect->dx, rect->dy, rect->width, rect->height };
	struct ramdac_fb *fb = info->par;
	u32 color = pixel_value(fb, rect->color);
	bool by_engine;

	if (!clip(fb, &area, area.x, area.y))
		return;

	by_engine = usable_engine(fb, &area, area.x, area.y)->fill && rect->rop != ROP_XOR;
	if (by_engine)
		fb->engine->fill(fb->board, &area, color);
	if (!begin_drawing(fb, by_engine))
		return;

	if (rect->rop == ROP_XOR)
		ramdac_draw_xor(&fb->surface, &area, color);
	else
		ramdac_draw_fill(&fb->surface, &area, color);
	end_drawing(fb, by_engine, &area);
}

void ramdac_fb_copyarea(struct fb_info *info, const struct fb_copyarea *copy)
{
	struct ramdac_rect area = { copy->dx, copy->dy, copy->width, copy->height };
	struct ramdac_fb *fb = info->par;
	bool by_engine;

	if (!clip(fb, &area, area.x, area.y) || !clip(fb, &area, copy->sx, copy->sy))
		return;

	by_engine = usable_engine(fb, &area, max(area.x, copy->sx), max(area.y, copy->sy))->copy;
	if (by_engine)
		fb->engine->copy(fb->board, &area, copy->sx, copy->sy);
	if (!begin_drawing(fb, by_engine))
		return;

	ramdac_draw_copy(&fb->surface, &area, copy->sx, copy->sy);
	end_drawing(fb, by_engine, &area);
}

void ramdac_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct ramdac_rect area = { image->dx, image->dy, image->width, image->height };
	u32 foreground = image->fg_color, background = image->bg_color;
	const u8 *data = (const u8 *)image->data;
	struct ramdac_fb *fb = info->par;
	bool by_engine;

	if (!clip(fb, &area, area.x, area.y))
		return;

	if (image->depth != 1) {
		wait_for_engine(fb);
		ramdac_draw_image(&fb->surface, &area, data, image->width, pixel_value, fb);
		end_drawing(fb, false, &area);
		return;
	}

	if (fb->config.visual != FB_VISUAL_PSEUDOCOLOR) {
		foreground = pixel_value(fb, foreground);
		background = pixel_value(fb, background);
	}

	/* An engine takes the length of a row from the area, so that must be whole. */
	by_engine = usable_engine(fb, &area, area.x, area.y)->expand && area.width == image->width;
	if (by_engine)
		fb->engine->expand(fb->board, &area, data, foreground, background);
	if (!begin_drawing(fb, by_engine))
		return;

	ramdac_draw_bitmap(&fb->surface, &area, data, DIV_ROUND_UP(image->width, 8), foreground,
			   background);
	end_drawing(fb, by_engine, &area);
}
