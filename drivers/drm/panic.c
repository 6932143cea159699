// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panic screen, drawn straight into VRAM. drm_panic knows no palette, but it has only two
 * colors, which become entries 0 and 1.
 */
#include <drm/drm_fourcc.h>
#include <drm/drm_panic.h>

#include "device.h"

static const struct ramdac_drm_conversion *conversion_of(struct ramdac_drm *rdrm)
{
	return &to_ramdac_drm_state(rdrm->crtc.state)->conversion;
}

static struct ramdac_rgb to_rgb(u32 color)
{
	return (struct ramdac_rgb){ color >> 16 & 0xff, color >> 8 & 0xff, color & 0xff };
}

static void set_pixel(struct drm_scanout_buffer *buffer, unsigned int x, unsigned int y, u32 color)
{
	struct ramdac_drm *rdrm = buffer->map[0].vaddr;
	const struct ramdac_drm_format *format = conversion_of(rdrm)->to;
	unsigned int bpp = format->layout.bpp;
	size_t offset = y * buffer->pitch[0] + x * bpp / 8;
	__le32 wide = cpu_to_le32(color);
	u8 bytes[4] = {};

	if (x >= buffer->width || y >= buffer->height)
		return;

	if (bpp == 16) {
		ramdac_drm_dither_line(rdrm->dither, bytes, (const u8 *)&wide, 1, x, y);
	} else if (bpp > 8) {
		format->pack(bytes, (const u8 *)&wide, 1);
	} else {
		unsigned int shift = 8 - bpp - x * bpp % 8;

		if (bpp < 8)
			ramdac_vram_read(rdrm->vram, offset, bytes, 1);
		bytes[0] &= ~GENMASK(shift + bpp - 1, shift);
		bytes[0] |= (color != CONFIG_DRM_PANIC_BACKGROUND_COLOR) << shift;
	}
	ramdac_vram_write(rdrm->vram, offset, bytes, DIV_ROUND_UP(bpp, 8));
}

static u32 panic_pitch(struct ramdac_drm *rdrm)
{
	const struct ramdac_setup *setup = &conversion_of(rdrm)->setup;

	return ramdac_pitch(rdrm->dac, setup, setup->mode.timing.hactive);
}

int ramdac_drm_panic_begin(struct drm_plane *plane, struct drm_scanout_buffer *buffer)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(plane->dev);

	if (!rdrm->crtc.state->enable)
		return -ENODEV;

	ramdac_drm_dither_for(rdrm, to_ramdac_drm_state(rdrm->crtc.state));
	ramdac_vram_changed(rdrm->vram);
	buffer->format = drm_format_info(DRM_FORMAT_XRGB8888);
	buffer->width = conversion_of(rdrm)->setup.mode.timing.hactive;
	buffer->height = conversion_of(rdrm)->setup.mode.timing.vactive;
	buffer->pitch[0] = panic_pitch(rdrm);
	buffer->set_pixel = set_pixel;
	/* Older kernels have no private pointer, and none uses the mapping beside set_pixel(). */
	iosys_map_set_vaddr(&buffer->map[0], rdrm);
	return 0;
}

/* In a panic the core writes at once. */
void ramdac_drm_panic_show(struct drm_plane *plane)
{
	struct ramdac_drm *rdrm = to_ramdac_drm(plane->dev);
	struct ramdac_view view = { .pitch = panic_pitch(rdrm), .zoom = 1 };

	for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++)
		rdrm->palette[i] = (struct ramdac_rgb){ i, i, i };
	if (conversion_of(rdrm)->to->layout.bpp <= 8) {
		rdrm->palette[0] = to_rgb(CONFIG_DRM_PANIC_BACKGROUND_COLOR);
		rdrm->palette[1] = to_rgb(CONFIG_DRM_PANIC_FOREGROUND_COLOR);
	}

	ramdac_drm_overlay_reset(rdrm, false);
	ramdac_drm_cursor_hide(rdrm);
	ramdac_set_view(rdrm->dac, &view);
	ramdac_set_colors(rdrm->dac, RAMDAC_RAM_PALETTE, 0, RAMDAC_PALETTE_SIZE, rdrm->palette);
	ramdac_set_power(rdrm->dac, RAMDAC_POWER_ON);
}
