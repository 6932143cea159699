// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panic screen, drawn straight into VRAM. drm_panic knows no palette, but it has only two
 * colors, which become entries 0 and 1.
 */
#include <drm/drm_fourcc.h>
#include <drm/drm_panic.h>

#include "device.h"

/* This is more than the height of any font. */
#define REMEMBERED_LINES	64

/*
 * Where VRAM cannot be read, a pixel would clear the others in its word. drm_panic draws each
 * line of a glyph from left to right, so it is enough to remember the last word of each line.
 * Only one CPU ever draws a panic, and on one screen at a time.
 */
static struct last_word {
	u32 offset;
	u8 bytes[4];
} last_words[REMEMBERED_LINES];

static const struct ramdac_conversion *conversion_of(struct ramdac_drm *rdrm)
{
	return &to_ramdac_drm_state(rdrm->crtc.state)->conversion;
}

static void write_bits(struct ramdac_vram *vram, unsigned int y, u32 offset, u8 mask, u8 bits)
{
	struct last_word *word = &last_words[y % REMEMBERED_LINES];

	if (word->offset != round_down(offset, 4)) {
		word->offset = round_down(offset, 4);
		ramdac_vram_read(vram, word->offset, word->bytes, sizeof(word->bytes));
	}
	word->bytes[offset % 4] = (word->bytes[offset % 4] & ~mask) | bits;
	ramdac_vram_write(vram, word->offset, word->bytes, sizeof(word->bytes));
}

static u32 place_field(struct ramdac_field field, u8 level)
{
	return level >> (8 - field.width) << field.shift;
}

static void set_pixel(struct drm_scanout_buffer *buffer, unsigned int x, unsigned int y, u32 color)
{
	struct ramdac_drm *rdrm = buffer->map[0].vaddr;
	const struct ramdac_format *format = &conversion_of(rdrm)->to->layout;
	u32 bpp = format->bpp, offset = y * buffer->pitch[0] + x * bpp / 8, pixel;

	if (x >= buffer->width || y >= buffer->height)
		return;

	if (bpp <= 8) {
		unsigned int shift = 8 - bpp - x * bpp % 8;

		write_bits(rdrm->vram, y, offset, GENMASK(shift + bpp - 1, shift),
			   (color != CONFIG_DRM_PANIC_BACKGROUND_COLOR) << shift);
		return;
	}

	pixel = place_field(format->red, color >> 16) | place_field(format->green, color >> 8) |
		place_field(format->blue, color);
	for (unsigned int byte = 0; byte < bpp / 8; byte++)
		write_bits(rdrm->vram, y, offset + byte, 0xff, pixel >> 8 * byte);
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

	memset(last_words, 0xff, sizeof(last_words));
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
	struct ramdac_rgb *palette = rdrm->console.palette;

	for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++)
		palette[i] = (struct ramdac_rgb){ i, i, i };
	if (conversion_of(rdrm)->to->layout.bpp <= 8) {
		palette[0] = ramdac_unpack(CONFIG_DRM_PANIC_BACKGROUND_COLOR);
		palette[1] = ramdac_unpack(CONFIG_DRM_PANIC_FOREGROUND_COLOR);
	}

	ramdac_drm_overlay_reset(rdrm, false);
	ramdac_drm_cursor_hide(rdrm);
	ramdac_set_view(rdrm->dac, &view);
	ramdac_set_colors(rdrm->dac, RAMDAC_RAM_PALETTE, 0, RAMDAC_PALETTE_SIZE, palette);
	ramdac_set_power(rdrm->dac, RAMDAC_POWER_ON);
}
