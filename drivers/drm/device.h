/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_DRM_DEVICE_H
#define RAMDAC_DRM_DEVICE_H

#include <linux/device.h>
#include <linux/workqueue.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>
#include <drm/drm_rect.h>

#include <ramdac/board.h>

#include "compat.h"
#include "dither.h"
#include "format.h"
#include "mirror.h"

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
 * struct ramdac_drm_frames - what VRAM holds
 * @mirrors: the first frame and the second
 * @front: which of them is on show
 * @epoch: that of VRAM when they were last written
 */
struct ramdac_drm_frames {
	struct ramdac_drm_mirror mirrors[2];
	unsigned int front;
	int epoch;
};

/**
 * struct ramdac_drm - the KMS device of one DAC
 * @drm: the device
 * @dac: the DAC; gone after unplug, so use it within drm_dev_enter()
 * @board: its board; likewise
 * @vram: its VRAM; likewise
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
 * @wants_dither: the value of the "dither" file, which the next update takes over
 * @dither_attr: that file
 * @draw_lock: held while a commit writes VRAM or moves the view
 * @frames: what VRAM holds
 * @dither: the tables for the conversion in use
 * @overlay_drawn: the part of overlay memory that may not be clear
 * @cursor_image: working space
 * @palette: working space
 * @lines: working space
 *
 * The members from @frames on belong to the commit that is running: all go through one CRTC,
 * and the cursor is changed beside one only if that commit leaves it alone.
 */
struct ramdac_drm {
	struct drm_device drm;
	struct ramdac *dac;
	struct ramdac_board *board;
	struct ramdac_vram *vram;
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
	bool wants_dither;
	struct device_attribute dither_attr;
	struct mutex draw_lock;	/* see above */

	struct ramdac_drm_frames frames;
	struct ramdac_drm_dither *dither;
	struct drm_rect overlay_drawn;
	struct ramdac_cursor_image cursor_image;
	struct ramdac_rgb palette[RAMDAC_PALETTE_SIZE];
	struct ramdac_drm_lines *lines;
};

/**
 * struct ramdac_drm_conversion - how a format is shown in a mode
 * @from: the framebuffer's format
 * @to: the format in VRAM
 * @setup: the mode of the DAC
 */
struct ramdac_drm_conversion {
	const struct ramdac_drm_format *from;
	const struct ramdac_drm_format *to;
	struct ramdac_setup setup;
};

/**
 * struct ramdac_drm_place - where the primary plane lies in VRAM
 * @window: the part of the framebuffer that a frame holds
 * @view: the part of VRAM that is shown of the first frame, which starts VRAM
 * @second_line: the line of VRAM at which the second frame starts; 0 if there is none
 */
struct ramdac_drm_place {
	struct drm_rect window;
	struct ramdac_view view;
	u32 second_line;
};

/**
 * enum ramdac_drm_copy - how much of the primary plane a commit writes
 * @RAMDAC_DRM_COPY_NONE: nothing
 * @RAMDAC_DRM_COPY_DAMAGE: the damage clips
 * @RAMDAC_DRM_COPY_ALL: the whole window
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
 * @console_lut: the console's colors
 * @lut: the palette or gamma ramp in effect
 * @lut_is_linear: as a ramp it changes nothing
 * @dither: the conversion loses colors, and dithers for them
 * @redraw: this commit changes what the same pixels become in VRAM
 * @load_palette: this commit changes the palette
 * @copy: what this commit copies
 */
struct ramdac_drm_state {
	struct drm_crtc_state base;
	struct ramdac_drm_conversion conversion;
	struct ramdac_drm_place place;
	u32 overlay_shift;
	bool has_picture;
	bool shows_console;
	struct drm_property_blob *console_lut;
	struct ramdac_rgb lut[RAMDAC_PALETTE_SIZE];
	bool lut_is_linear;
	bool dither;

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

/* The chip bypasses its palette, so the copy has to apply the ramp. */
static inline bool ramdac_drm_soft_gamma(const struct ramdac_drm_state *state)
{
	return state->conversion.setup.mode.lookup == RAMDAC_LOOKUP_NONE;
}

/* color.c */
void ramdac_drm_check_console(struct drm_atomic_commit *state);
void ramdac_drm_check_lut(struct drm_atomic_commit *state);
const struct ramdac_drm_dither *ramdac_drm_dither_for(struct ramdac_drm *rdrm,
						      const struct ramdac_drm_state *state);
void ramdac_drm_load_palette(struct ramdac_drm *rdrm, const struct ramdac_drm_state *state);

/* commit.c */
int ramdac_drm_mode_config_init(struct ramdac_drm *rdrm);

/* connector.c */
int ramdac_drm_connector_init(struct ramdac_drm *rdrm);

/* conversion.c */
int ramdac_drm_find_conversion(struct ramdac_drm *rdrm, const struct drm_display_mode *mode,
			       const struct ramdac_drm_format *from,
			       struct ramdac_drm_conversion *conversion);
bool ramdac_drm_offers(struct ramdac_drm *rdrm, const struct ramdac_drm_format *format);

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
void ramdac_drm_cursor_flush(struct drm_atomic_commit *state);
int ramdac_drm_cursor_make_way(const struct drm_mode_set *set, struct drm_modeset_acquire_ctx *ctx);
void ramdac_drm_cursor_hide(struct ramdac_drm *rdrm);

/* dither-sysfs.c */
int ramdac_drm_dither_add_file(struct ramdac_drm *rdrm);
void ramdac_drm_dither_remove_file(struct ramdac_drm *rdrm);

/* edid.c */
struct ramdac_monitor_limits ramdac_drm_edid_limits(struct drm_connector *connector);

/* frames.c */
void ramdac_drm_frames_draw(struct drm_atomic_commit *commit, struct ramdac_drm_blit *blit);
void ramdac_drm_frames_clear(struct drm_atomic_commit *commit);
void ramdac_drm_frames_prepare_flip(struct ramdac_drm *rdrm, const struct ramdac_drm_state *state);
struct ramdac_view ramdac_drm_frames_view(const struct ramdac_drm *rdrm,
					  const struct ramdac_drm_state *state);
void ramdac_drm_frames_forget(struct ramdac_drm *rdrm);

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
const u8 *ramdac_drm_plane_begin_read(struct drm_plane_state *state);
void ramdac_drm_plane_end_read(struct drm_plane_state *state);
bool ramdac_drm_plane_begin_copy(struct drm_plane_state *state, struct ramdac_drm_blit *blit);
void ramdac_drm_plane_copy(struct drm_plane_state *state, const struct ramdac_drm_blit *blit,
			   const struct drm_rect *area, bool only_damage);

/* primary.c */
int ramdac_drm_primary_init(struct ramdac_drm *rdrm);

#endif
