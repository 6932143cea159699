// SPDX-License-Identifier: GPL-2.0-only
/*
 * The colors of the console, and of programs that use DRM's /dev/fb0.
 *
 * The fbdev helper would put them in GAMMA_LUT, with a commit and a wait for each call. There
 * they would become the gamma ramp of the next client, and its ramp the colors of the console.
 * So they go straight to the palette, and GAMMA_LUT acts on them as it does on true color.
 */
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_property.h>

#include "device.h"

/* Gives the picture layer the console's colors. The picture is locked. */
void ramdac_drm_console_set_ramp(struct ramdac_drm *rdrm)
{
	struct ramdac_drm_console *console = &rdrm->console;

	for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++)
		console->palette[i] = ramdac_through_ramp(console->ramp, console->colors[i]);
	ramdac_picture_set_ramp(rdrm->picture, console->palette);
}

static void record_colors(struct ramdac_drm_console *console, const struct fb_cmap *cmap)
{
	for (unsigned int i = 0; i < cmap->len; i++)
		console->colors[cmap->start + i] = (struct ramdac_rgb){
			cmap->red[i] >> 8, cmap->green[i] >> 8, cmap->blue[i] >> 8
		};
}

static int set_palette(struct ramdac_drm *rdrm, const struct fb_cmap *cmap)
{
	if (cmap->start >= RAMDAC_PALETTE_SIZE || cmap->len > RAMDAC_PALETTE_SIZE - cmap->start)
		return -EINVAL;
	guard(ramdac_picture)(rdrm->picture);

	record_colors(&rdrm->console, cmap);
	if (rdrm->console.on_show) {
		ramdac_drm_console_set_ramp(rdrm);
		ramdac_picture_load_palette(rdrm->picture);
		ramdac_drm_crc_outdate(rdrm);
	}
	return 0;
}

static int console_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct ramdac_drm *rdrm = container_of(info->fbops, struct ramdac_drm, console.ops);
	int idx, ret;

	if (oops_in_progress)
		return -EBUSY;
	if (!drm_dev_enter(&rdrm->drm, &idx))
		return -ENODEV;

	ramdac_picture_check_terminal(rdrm->picture);
	if (info->fix.visual == FB_VISUAL_TRUECOLOR)
		ret = rdrm->console.helper_ops->fb_setcmap(cmap, info);
	else
		ret = set_palette(rdrm, cmap);

	drm_dev_exit(idx);
	return ret;
}

/**
 * ramdac_drm_console_adopt() - take over the colors of the frame buffer device, if there is one
 * @rdrm: the device, whose CRTC is locked
 *
 * Most kernels give a driver no call between making that device and handing it to the console.
 * But the console commits its mode before it sets a color, so the check of that is early enough.
 */
void ramdac_drm_console_adopt(struct ramdac_drm *rdrm)
{
	const struct drm_fb_helper *helper = rdrm->drm.fb_helper;
	struct fb_info *info = helper ? ramdac_drm_helper_info(helper) : NULL;
	struct ramdac_drm_console *console = &rdrm->console;

	if (!info || !info->fbops || info->fbops == &console->ops)
		return;

	console->helper_ops = info->fbops;
	console->ops = *info->fbops;
	console->ops.fb_setcmap = console_setcmap;
	/* Pairs with the address dependency of whoever calls through the pointer. */
	smp_store_release(&info->fbops, &console->ops);
}

/**
 * ramdac_drm_console_check() - find out whether an update shows the console
 * @state: an update that has the CRTC
 *
 * GAMMA_LUT is emptied when the console returns, since it may hold the palette of the client's
 * picture. A ramp that is set while the console shows, as by a night light, stays for as long
 * as any client is master.
 */
void ramdac_drm_console_check(struct drm_atomic_commit *state)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(state->dev);
	struct drm_plane_state *plane = drm_atomic_get_new_plane_state(state, &rdrm->primary);
	const struct drm_fb_helper *helper = state->dev->fb_helper;
	struct ramdac_drm_state *new = ramdac_drm_new_state(state);

	if (plane)
		new->shows_console = plane->fb && helper && plane->fb == helper->fb;
	if (!new->shows_console)
		return;

	ramdac_drm_console_adopt(rdrm);
	if (!ramdac_drm_old_state(state)->shows_console || !READ_ONCE(rdrm->has_master))
		drm_property_replace_blob(&new->base.gamma_lut, NULL);
}
