// SPDX-License-Identifier: GPL-2.0-only
/* The list of modes, and the one to start in. */
#include <linux/device.h>
#include <linux/fb.h>
#include <linux/slab.h>

#include "fbdev.h"
#include "var.h"

/* What fb_find_mode() returns when it found the size that was asked for. */
#define FOUND_EXACTLY		1
#define FOUND_AT_OTHER_RATE	2

/* Turn one of the board's modes into a checked request, at the best depth for a console. */
static int check_board_mode(struct ramdac_fb *fb, const struct ramdac_board_mode *mode,
			    struct fb_var_screeninfo *var)
{
	static const u8 depths[] = { 8, 16, 32, 24, 4, 2, 1 };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(depths); i++) {
		*var = (struct fb_var_screeninfo) { .bits_per_pixel = depths[i] };
		ramdac_var_set_timing(var, &mode->timing);
		/* The check keeps this only if it is so. */
		var->sync |= FB_SYNC_ON_GREEN;
		if (!ramdac_fb_check_var(var, fb->info))
			return 0;
	}
	return -EINVAL;
}

/* Look among the board's modes, then among the kernel's. */
static void apply_option(struct ramdac_fb *fb, const char *option,
			 const struct fb_videomode *modes, unsigned int count,
			 struct fb_var_screeninfo *var)
{
	struct fb_var_screeninfo own = {}, standard = {};
	struct fb_info *info = fb->info;
	u32 bpp = var->bits_per_pixel;
	int in_own, in_standard;

	in_own = fb_find_mode(&own, info, option, modes, count, NULL, bpp);
	in_standard = fb_find_mode(&standard, info, option, NULL, 0, NULL, bpp);

	if (in_own == FOUND_EXACTLY ||
	    (in_own == FOUND_AT_OTHER_RATE && in_standard != FOUND_EXACTLY))
		*var = own;
	else if (in_standard == FOUND_EXACTLY || in_standard == FOUND_AT_OTHER_RATE)
		*var = standard;
	else
		dev_warn(info->device, "cannot show mode \"%s\"; starting in %ux%u\n", option,
			 var->xres, var->yres);
}

/**
 * ramdac_fb_init_modes() - list the board's modes, and choose the one to start in
 * @fb: the device
 * @option: the user's choice, as fb_find_mode() reads it, or NULL
 *
 * Return: 0, -ENOMEM, or -EINVAL if none of the board's modes can be shown.
 */
int ramdac_fb_init_modes(struct ramdac_fb *fb, const char *option)
{
	const struct ramdac_board *board = fb->board;
	struct fb_var_screeninfo first = {}, var;
	struct fb_info *info = fb->info;
	struct fb_videomode *modes;
	unsigned int count = 0, i;
	int ret = 0;

	modes = kcalloc(board->nr_modes, sizeof(*modes), GFP_KERNEL);
	if (!modes)
		return -ENOMEM;

	for (i = 0; i < board->nr_modes; i++) {
		if (check_board_mode(fb, &board->modes[i], &var))
			continue;
		if (!count)
			first = var;
		fb_var_to_videomode(&modes[count++], &var);
	}
	if (!count)
		ret = dev_err_probe(info->device, -EINVAL, "none of the board's modes works\n");

	/* Each goes to the head of the list. */
	for (i = count; i-- && !ret;)
		ret = fb_add_videomode(&modes[i], &info->modelist);

	if (!ret && option && *option)
		apply_option(fb, option, modes, count, &first);
	kfree(modes);
	if (ret)
		return ret;

	/* A console that can scroll by panning gets all of VRAM that can be drawn in quickly. */
	if (IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE_LEGACY_ACCELERATION))
		first.yres_virtual = (board->console ? board->console->reach : 0) ?: U32_MAX;
	ret = ramdac_fb_check_var(&first, info);
	info->var = first;
	return ret;
}
