// SPDX-License-Identifier: GPL-2.0-only
/*
 * The color map. It is kept as it was given, whatever the mode, and the palette
 * is worked out from it. The core writes only the entries that change.
 */
#include <linux/fb.h>

#include "fbdev.h"

/**
 * ramdac_fb_color() - what an entry of the color map looks like
 * @fb: the device
 * @index: the entry
 *
 * Return: the color.
 */
struct ramdac_rgb ramdac_fb_color(const struct ramdac_fb *fb, u32 index)
{
	const struct fb_cmap *cmap = &fb->info->cmap;
	struct ramdac_rgb color = {
		cmap->red[index] >> 8, cmap->green[index] >> 8, cmap->blue[index] >> 8,
	};

	if (fb->config.gray) {
		u8 luma = ramdac_luma(color);

		return (struct ramdac_rgb) { luma, luma, luma };
	}
	return color;
}

/* Whether each entry of the palette is the same entry of the color map. */
static bool palette_is_cmap(const struct ramdac_fb *fb)
{
	return fb->config.setup.mode.lookup != RAMDAC_LOOKUP_RAMP;
}

static struct ramdac_rgb palette_entry(const struct ramdac_fb *fb, u32 index)
{
	const struct ramdac_format *format = &fb->config.setup.mode.format;
	const struct fb_cmap *cmap = &fb->info->cmap;

	if (palette_is_cmap(fb))
		return ramdac_fb_color(fb, index);
	if (fb->config.visual == FB_VISUAL_TRUECOLOR)
		return (struct ramdac_rgb) { index, index, index };

	/* Direct color, with each field at the top of the address. */
	return (struct ramdac_rgb) {
		cmap->red[index >> (8 - format->red.width)] >> 8,
		cmap->green[index >> (8 - format->green.width)] >> 8,
		cmap->blue[index >> (8 - format->blue.width)] >> 8,
	};
}

static u32 console_field(const struct ramdac_fb *fb, struct ramdac_field field, u32 index,
			 u16 level)
{
	if (fb->config.visual == FB_VISUAL_TRUECOLOR)
		return (u32)(level >> (16 - field.width)) << field.shift;
	return (index & (BIT(field.width) - 1)) << field.shift;
}

/* As the fbdev core's own tables do, this gives the pixel as programs see it. */
static u32 console_color(const struct ramdac_fb *fb, u32 index)
{
	const struct ramdac_format *format = &fb->config.pixel;
	const struct fb_cmap *cmap = &fb->info->cmap;

	return console_field(fb, format->red, index, cmap->red[index]) |
	       console_field(fb, format->green, index, cmap->green[index]) |
	       console_field(fb, format->blue, index, cmap->blue[index]);
}

/* An oops may have struck under the lock, and is shown in the mode and colors that there are. */
static bool lock_colors(struct ramdac_fb *fb, unsigned long *flags)
{
	if (oops_in_progress)
		return spin_trylock_irqsave(&fb->color_lock, *flags);
	spin_lock_irqsave(&fb->color_lock, *flags);
	return true;
}

/* Call this between ramdac_hold() and ramdac_release(), so that no bus cycle runs locked. */
static void load_colors(struct ramdac_fb *fb, u32 first, u32 count)
{
	u32 i;

	lockdep_assert_held(&fb->color_lock);

	for (i = first; i < first + count && i < RAMDAC_FB_CONSOLE_COLORS; i++) {
		fb->console_colors[i] = console_color(fb, i);
		WRITE_ONCE(fb->cursor.loaded, false);
	}

	/* The picture layer chooses the palette for what it converts. */
	if (fb->config.from)
		return;

	if (!palette_is_cmap(fb)) {
		first = 0;
		count = RAMDAC_PALETTE_SIZE;
	}
	for (i = 0; i < count; i++)
		fb->palette[i] = palette_entry(fb, first + i);
	ramdac_set_colors(fb->dac, RAMDAC_RAM_PALETTE, first, count, fb->palette);
}

/**
 * ramdac_fb_use_config() - record a new mode, with the palette that it needs
 * @fb: the device
 * @config: the mode
 */
void ramdac_fb_use_config(struct ramdac_fb *fb, const struct ramdac_fb_config *config)
{
	unsigned long flags;

	ramdac_hold(fb->dac);
	if (lock_colors(fb, &flags)) {
		fb->config = *config;
		load_colors(fb, 0, RAMDAC_PALETTE_SIZE);
		spin_unlock_irqrestore(&fb->color_lock, flags);
	}
	ramdac_release(fb->dac);
}

/**
 * ramdac_fb_adopt_palette() - take colors that a board's ioctl set into the color map
 * @fb: the device
 */
void ramdac_fb_adopt_palette(struct ramdac_fb *fb)
{
	struct fb_cmap *cmap = &fb->info->cmap;
	bool changed = false;
	unsigned long flags;
	u32 i;

	ramdac_hold(fb->dac);
	spin_lock_irqsave(&fb->color_lock, flags);
	ramdac_get_colors(fb->dac, RAMDAC_RAM_PALETTE, 0, RAMDAC_PALETTE_SIZE, fb->palette);
	for (i = 0; i < RAMDAC_PALETTE_SIZE && !fb->config.from; i++) {
		struct ramdac_rgb known = palette_entry(fb, i);

		if (!memcmp(&known, &fb->palette[i], sizeof(known)))
			continue;
		cmap->red[i] = fb->palette[i].red * 0x101;
		cmap->green[i] = fb->palette[i].green * 0x101;
		cmap->blue[i] = fb->palette[i].blue * 0x101;
		changed = true;
	}
	/*
	 * Pseudocolor needs no reload, and one would cost bus cycles while the registers
	 * are mapped.
	 */
	if (changed && (fb->config.gray || fb->config.visual != FB_VISUAL_PSEUDOCOLOR))
		load_colors(fb, 0, RAMDAC_PALETTE_SIZE);
	spin_unlock_irqrestore(&fb->color_lock, flags);
	ramdac_release(fb->dac);
}

/* This does not wait for the blanking: Xorg makes a call for each entry. */
int ramdac_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct ramdac_fb *fb = info->par;
	unsigned long flags;

	if (fb->gone)
		return -ENODEV;
	if (cmap->start >= RAMDAC_PALETTE_SIZE || cmap->len > RAMDAC_PALETTE_SIZE - cmap->start)
		return -EINVAL;
	if (!cmap->len)
		return 0;

	if (fb->config.from && ramdac_picture_check_terminal(fb->picture))
		ramdac_fb_repair_copy(fb);
	ramdac_fb_recheck_cursor(fb);
	ramdac_hold(fb->dac);
	if (lock_colors(fb, &flags)) {
		if (cmap != &info->cmap)
			fb_copy_cmap(cmap, &info->cmap);
		load_colors(fb, cmap->start, cmap->len);
		spin_unlock_irqrestore(&fb->color_lock, flags);
	}
	ramdac_release(fb->dac);
	return 0;
}
