/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_DRM_DEVICE_H
#define RAMDAC_DRM_DEVICE_H

#include <linux/device.h>
#include <linux/fb.h>
#include <linux/workqueue.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_plane.h>
#include <drm/drm_rect.h>

#include <ramdac/board.h>

#include "../picture/picture.h"
#include "compat.h"
#include "reduce.h"

struct drm_scanout_buffer;

/**
 * struct ramdac_drm_crc - the source of CRCs
 * @enabled: someone reads them
 * @work: adds the entries
 * @wake_work: wakes the reader while the device is being removed
 * @release_work: drops the references that the reader had
 * @updates: counts changes to the picture
 * @frame: the last frame that has an entry
 * @value: its CRC
 */
struct ramdac_drm_crc {
	bool enabled;
	struct work_struct work;
	struct delayed_work wake_work;
	struct work_struct release_work;
	atomic_t updates;
	u32 frame;
	u32 value;
};

/**
 * struct ramdac_drm_console - the colors of DRM's own frame buffer device
 * @ops: the helper's operations, but with our own way to set colors
 * @helper_ops: the helper's own
 * @colors: the color map
 * @on_show: the device's picture is on the screen, and is indexed
 * @ramp: what GAMMA_LUT asked for when that was last committed
 * @palette: room to put @colors through @ramp
 *
 * The picture's lock covers the members from @colors on.
 */
struct ramdac_drm_console {
	struct fb_ops ops;
	const struct fb_ops *helper_ops;
	struct ramdac_rgb colors[RAMDAC_PALETTE_SIZE];
	bool on_show;
	struct ramdac_rgb ramp[RAMDAC_PALETTE_SIZE];
	struct ramdac_rgb palette[RAMDAC_PALETTE_SIZE];
};

/**
 * struct ramdac_drm_shown - the primary plane's framebuffer, for the picture layer to read again
 * @fb: the framebuffer, with a reference; NULL if the plane or the CRTC is off
 * @map: its mapping, while it is being read
 */
struct ramdac_drm_shown {
	struct drm_framebuffer *fb;
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
};

/**
 * struct ramdac_drm - the KMS device of one DAC
 * @drm: the device
 * @dac: the DAC; gone after unplug, so use it within drm_dev_enter()
 * @board: its board; likewise
 * @vram: its VRAM; likewise
 * @picture: its picture layer; likewise
 * @overlay_memory: its overlay memory; likewise
 * @caps: a copy of what they can do
 * @primary: the picture
 * @overlay: the overlay plane, if there is overlay memory
 * @cursor: the cursor plane, if there is a cursor
 * @crtc: the CRTC
 * @encoder: the encoder
 * @connector: the connector
 * @monitor: the last measurement of the monitor, under the mode config's mutex
 * @edid_limits: the rates that the user's EDID allows; all zeros without one
 * @lit: the CRTC is active
 * @crc: its CRCs
 * @has_master: a client is master
 * @console: the console's colors
 * @shown: what the primary plane shows, under the picture's lock
 * @overlay_drawn: the part of overlay memory that may not be clear
 * @cursor_image: working space
 *
 * The last two members belong to the commit that is running. All commits go through one CRTC,
 * and the cursor is changed beside one only if that commit leaves it alone.
 */
struct ramdac_drm {
	struct drm_device drm;
	struct ramdac *dac;
	struct ramdac_board *board;
	struct ramdac_vram *vram;
	struct ramdac_picture *picture;
	struct ramdac_vram overlay_memory;
	struct ramdac_caps caps;

	struct drm_plane primary;
	struct drm_plane overlay;
	struct drm_plane cursor;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;

	enum ramdac_monitor monitor;
	struct ramdac_monitor_limits edid_limits;
	bool lit;
	struct ramdac_drm_crc crc;
	bool has_master;
	struct ramdac_drm_console console;
	struct ramdac_drm_shown shown;

	struct drm_rect overlay_drawn;
	struct ramdac_cursor_image cursor_image;
};

/**
 * enum ramdac_drm_copy - how much of the primary plane a commit writes
 * @RAMDAC_DRM_COPY_NONE: nothing
 * @RAMDAC_DRM_COPY_DAMAGE: the damage clips, or without any the whole window, in place
 * @RAMDAC_DRM_COPY_ALL: the whole window, in the hidden frame if there is one
 */
enum ramdac_drm_copy {
	RAMDAC_DRM_COPY_NONE,
	RAMDAC_DRM_COPY_DAMAGE,
	RAMDAC_DRM_COPY_ALL,
};

/**
 * struct ramdac_drm_state - the CRTC's state, with all that the check decides
 * @base: the CRTC state
 * @conversion: formats and mode
 * @place: the use of VRAM
 * @overlay_shift: how far right of its place the overlay must be drawn
 * @has_picture: the primary plane is on; otherwise the background is black
 * @shows_console: its framebuffer is the console's
 * @lut: the palette or gamma ramp in effect; for the console always a ramp
 * @redraw: this commit changes what the same pixels become in VRAM
 * @load_palette: this commit changes the palette
 * @copy: what this commit copies
 */
struct ramdac_drm_state {
	struct drm_crtc_state base;
	struct ramdac_conversion conversion;
	struct ramdac_place place;
	u32 overlay_shift;
	bool has_picture;
	bool shows_console;
	struct ramdac_rgb lut[RAMDAC_PALETTE_SIZE];

	bool redraw;
	bool load_palette;
	enum ramdac_drm_copy copy;
};

static inline struct ramdac_drm *to_ramdac_drm(struct drm_device *drm)
{
	return container_of(drm, struct ramdac_drm, drm);
}

static inline struct ramdac_drm_state *to_ramdac_drm_state(struct drm_crtc_state *state)
{
	return container_of(state, struct ramdac_drm_state, base);
}

static inline struct ramdac_drm_state *ramdac_drm_old_state(struct drm_atomic_commit *state)
{
	struct drm_crtc *crtc = &to_ramdac_drm(state->dev)->crtc;

	return to_ramdac_drm_state(drm_atomic_get_old_crtc_state(state, crtc));
}

static inline struct ramdac_drm_state *ramdac_drm_new_state(struct drm_atomic_commit *state)
{
	struct drm_crtc *crtc = &to_ramdac_drm(state->dev)->crtc;

	return to_ramdac_drm_state(drm_atomic_get_new_crtc_state(state, crtc));
}

static inline struct ramdac_box ramdac_drm_box(const struct drm_rect *rect)
{
	return (struct ramdac_box){ rect->x1, rect->y1, rect->x2, rect->y2 };
}

/* color.c */
void ramdac_drm_check_lut(struct drm_atomic_commit *state);
void ramdac_drm_arrange(struct ramdac_drm *rdrm, const struct ramdac_drm_state *state);

/* commit.c */
int ramdac_drm_mode_config_init(struct ramdac_drm *rdrm);

/* connector.c */
int ramdac_drm_connector_init(struct ramdac_drm *rdrm);

/* console.c */
void ramdac_drm_console_adopt(struct ramdac_drm *rdrm);
void ramdac_drm_console_check(struct drm_atomic_commit *state);
void ramdac_drm_console_set_ramp(struct ramdac_drm *rdrm);

/* crc.c */
int ramdac_drm_crc_module_init(void);
void ramdac_drm_crc_module_exit(void);
void ramdac_drm_crc_init(struct ramdac_drm *rdrm);
void ramdac_drm_crc_vblank(struct ramdac_drm *rdrm);
void ramdac_drm_crc_catch_up(struct ramdac_drm *rdrm);
void ramdac_drm_crc_outdate(struct ramdac_drm *rdrm);
void ramdac_drm_crc_begin_removal(struct ramdac_drm *rdrm);
void ramdac_drm_crc_end_removal(struct ramdac_drm *rdrm);
const char *const *ramdac_drm_crc_sources(struct drm_crtc *crtc, size_t *count);
int ramdac_drm_crc_verify(struct drm_crtc *crtc, const char *source, size_t *values);
int ramdac_drm_crc_set(struct drm_crtc *crtc, const char *source);

/* crtc.c */
int ramdac_drm_crtc_init(struct ramdac_drm *rdrm);
void ramdac_drm_vblank(void *data);

/* cursor.c */
int ramdac_drm_cursor_init(struct ramdac_drm *rdrm);
bool ramdac_drm_cursor_only_moves(struct drm_atomic_commit *state);
bool ramdac_drm_cursor_can_overtake(struct drm_atomic_commit *state);
void ramdac_drm_cursor_flush(struct drm_atomic_commit *state);
int ramdac_drm_cursor_make_way(const struct drm_mode_set *set, struct drm_modeset_acquire_ctx *ctx);
void ramdac_drm_cursor_hide(struct ramdac_drm *rdrm);

/* edid.c */
struct ramdac_monitor_limits ramdac_drm_edid_limits(struct drm_connector *connector);

/* formats.c */
const struct ramdac_pixel_format *ramdac_drm_format_find(u32 fourcc);
u32 ramdac_drm_offer(struct ramdac_drm *rdrm, enum ramdac_pixel_id id);
int ramdac_drm_find_conversion(struct ramdac_drm *rdrm, const struct drm_display_mode *mode,
			       const struct ramdac_pixel_format *from,
			       struct ramdac_conversion *conversion);

/* overlay.c */
int ramdac_drm_overlay_init(struct ramdac_drm *rdrm);
void ramdac_drm_overlay_reset(struct ramdac_drm *rdrm, bool may_sleep);

/* panic.c */
int ramdac_drm_panic_begin(struct drm_plane *plane, struct drm_scanout_buffer *buffer);
void ramdac_drm_panic_show(struct drm_plane *plane);

/* placement.c */
int ramdac_drm_check_place(struct drm_atomic_commit *state);

/* plane.c */
int ramdac_drm_plane_init(struct ramdac_drm *rdrm, struct drm_plane *plane,
			  enum drm_plane_type type, const u32 *formats, unsigned int nr_formats,
			  const struct drm_plane_helper_funcs *helpers);
int ramdac_drm_plane_check_unscaled(struct drm_plane *plane, struct drm_atomic_commit *state);
int ramdac_drm_plane_check_readable(struct drm_plane *plane, struct drm_atomic_commit *state);
bool ramdac_drm_begin_read(struct drm_framebuffer *fb, const struct iosys_map *data,
			   struct ramdac_source *source);
bool ramdac_drm_plane_begin_read(struct drm_plane_state *state, struct ramdac_source *source);
void ramdac_drm_end_read(struct drm_framebuffer *fb);
const struct drm_rect *ramdac_drm_plane_clips(const struct drm_plane_state *state,
					      unsigned int *count);

/* primary.c */
extern const struct ramdac_picture_reader ramdac_drm_reader;

int ramdac_drm_primary_init(struct ramdac_drm *rdrm);
void ramdac_drm_primary_show(struct ramdac_drm *rdrm, struct drm_framebuffer *fb);

#endif
