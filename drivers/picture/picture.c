// SPDX-License-Identifier: GPL-2.0-only
/* A front end's use of the picture layer, from attaching to detaching, and its colors. */
#include <linux/device.h>
#include <linux/vmalloc.h>
#include <linux/vt_kern.h>

#include <ramdac/board.h>

#include "state.h"

struct ramdac_picture *devm_ramdac_picture_alloc(struct ramdac *dac)
{
	struct ramdac_picture *picture;

	picture = devm_kzalloc(ramdac_board(dac)->dev, sizeof(*picture), GFP_KERNEL);
	if (!picture)
		return NULL;

	picture->dac = dac;
	picture->vram = ramdac_vram(dac);
	picture->wants_dither = true;
	picture->wants_adaptive = true;
	mutex_init(&picture->lock);
	init_waitqueue_head(&picture->improver.wait);
	return picture;
}

/**
 * ramdac_picture_lock() - keep everyone else from drawing through the layer
 * @picture: the layer
 */
void ramdac_picture_lock(struct ramdac_picture *picture)
{
	mutex_lock(&picture->lock);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_lock);

/**
 * ramdac_picture_unlock() - undo ramdac_picture_lock()
 * @picture: the layer
 */
void ramdac_picture_unlock(struct ramdac_picture *picture)
{
	mutex_unlock(&picture->lock);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_unlock);

/**
 * ramdac_picture_attach() - start to use the layer
 * @picture: the layer, to which nobody is attached
 * @reader: how it can read the picture on show again
 * @data: passed to @reader
 *
 * Return: 0 or -ENOMEM.
 */
int ramdac_picture_attach(struct ramdac_picture *picture,
			  const struct ramdac_picture_reader *reader, void *data)
{
	struct ramdac_workspace *space = ramdac_alloc_pixels(sizeof(*space));

	if (!space)
		return -ENOMEM;
	guard(ramdac_picture)(picture);

	picture->reader = reader;
	picture->reader_data = data;
	picture->space = space;
	ramdac_picture_set_ramp(picture, NULL);
	return 0;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_attach);

/**
 * ramdac_picture_detach() - undo ramdac_picture_attach()
 * @picture: the layer
 *
 * The last picture is left at the start of VRAM, where the next driver or firmware shows it.
 */
void ramdac_picture_detach(struct ramdac_picture *picture)
{
	scoped_guard(ramdac_picture, picture) {
		if (picture->front) {
			picture->front = 0;
			ramdac_frames_redraw(picture);
		}
		ramdac_picture_stop(picture);
		vfree(picture->space);
		picture->space = NULL;
		picture->reader = NULL;
		picture->needs_fixed = false;
	}
	ramdac_adapt_end(picture);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_detach);

bool ramdac_picture_begin_read(struct ramdac_picture *picture, struct ramdac_source *source)
{
	return picture->conversion.to && picture->reader->begin(picture->reader_data, source);
}

void ramdac_picture_end_read(struct ramdac_picture *picture)
{
	if (picture->reader->end)
		picture->reader->end(picture->reader_data);
}

static void prepare_dither(struct ramdac_picture *picture)
{
	const struct ramdac_conversion *conversion = &picture->conversion;
	struct ramdac_dither_target target = {
		.format = conversion->to->native,
		.color_bits = ramdac_caps(picture->dac)->color_bits,
		/* The fields of a 16-bit picture stay as they are, however they are shown. */
		.padded = ramdac_copy_applies_ramp(conversion) && conversion->from->layout.bpp > 16,
		.on = picture->wants_dither,
	};

	ramdac_dither_prepare(&picture->space->dither, &target);
}

/**
 * ramdac_picture_arrange() - say how the picture is shown from now on
 * @picture: the layer
 * @conversion: the formats and the mode
 * @place: the use of VRAM
 *
 * Unless only the view has changed, the caller goes on to draw all of the picture.
 */
void ramdac_picture_arrange(struct ramdac_picture *picture,
			    const struct ramdac_conversion *conversion,
			    const struct ramdac_place *place)
{
	lockdep_assert_held(&picture->lock);

	picture->conversion = *conversion;
	picture->place = *place;
	ramdac_frames_fit(picture);
	if (ramdac_picture_loses_colors(picture))
		prepare_dither(picture);
	ramdac_adapt_fit(picture);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_arrange);

/**
 * ramdac_picture_stop() - forget the picture, because the output is going off or changing mode
 * @picture: the layer
 *
 * VRAM need not keep its contents meanwhile. ramdac_picture_arrange() starts it again.
 */
void ramdac_picture_stop(struct ramdac_picture *picture)
{
	lockdep_assert_held(&picture->lock);

	ramdac_frames_free(picture);
	picture->conversion = (struct ramdac_conversion){};
	ramdac_adapt_fit(picture);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_stop);

/**
 * ramdac_picture_set_ramp() - set the palette of an indexed picture, or the ramp of any other
 * @picture: the layer
 * @ramp: 256 colors, or NULL for a ramp that changes nothing
 *
 * It takes effect with ramdac_picture_load_palette(), or where ramdac_copy_applies_ramp(),
 * as the picture is drawn.
 */
void ramdac_picture_set_ramp(struct ramdac_picture *picture, const struct ramdac_rgb *ramp)
{
	lockdep_assert_held(&picture->lock);

	picture->ramp_is_linear = true;
	for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++) {
		picture->space->ramp[i] = ramp ? ramp[i] : (struct ramdac_rgb){ i, i, i };
		if (ramdac_pack(picture->space->ramp[i]) != i * 0x010101)
			picture->ramp_is_linear = false;
	}
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_set_ramp);

/**
 * ramdac_picture_load_palette() - give the DAC the palette that the picture needs
 * @picture: the layer, which has been arranged
 */
void ramdac_picture_load_palette(struct ramdac_picture *picture)
{
	const struct ramdac_improver *improver = &picture->improver;
	struct ramdac_workspace *space = picture->space;
	const struct ramdac_rgb *palette = space->ramp;

	lockdep_assert_held(&picture->lock);

	if (picture->conversion.to->native == RAMDAC_PIXEL_CUBE8) {
		palette = improver->adapted ? improver->adaptation->palette.colors :
					      space->dither.palette;
		for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++)
			space->palette[i] = ramdac_through_ramp(space->ramp, palette[i]);
		palette = space->palette;
	}
	ramdac_set_colors(picture->dac, RAMDAC_RAM_PALETTE, 0, RAMDAC_PALETTE_SIZE, palette);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_load_palette);

/*
 * Shows the picture as the settings now ask, and returns when it does. A palette that is to
 * follow the picture starts again from the fixed one. The lock is held.
 */
void ramdac_picture_apply_settings(struct ramdac_picture *picture)
{
	if (!ramdac_picture_loses_colors(picture))
		return;

	if (picture->improver.adapted ||
	    picture->space->dither.target.on != picture->wants_dither) {
		ramdac_adapt_leave(picture);
		prepare_dither(picture);
		ramdac_picture_load_palette(picture);
		ramdac_sync(picture->dac);
		ramdac_set_steady_entries(picture->dac, NULL);
		ramdac_frames_redraw(picture);
	}
	ramdac_adapt_fit(picture);
	ramdac_adapt_drawn(picture, &picture->place.window);
}

/**
 * ramdac_picture_keep_fixed() - keep to the fixed palette, or stop doing so
 * @picture: the layer
 * @fixed: from the return on, what is shown depends on the picture alone and not on its past
 */
void ramdac_picture_keep_fixed(struct ramdac_picture *picture, bool fixed)
{
	guard(ramdac_picture)(picture);

	picture->needs_fixed = fixed;
	ramdac_picture_apply_settings(picture);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_keep_fixed);

/**
 * ramdac_picture_lines() - working space for a copy to other memory than VRAM
 * @picture: the layer
 *
 * Return: the space, which is the caller's while it holds the lock.
 */
struct ramdac_lines *ramdac_picture_lines(const struct ramdac_picture *picture)
{
	return &picture->space->lines;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_lines);

/**
 * ramdac_picture_check_terminal() - repair the picture if the user has switched terminals
 * @picture: the layer
 *
 * Firmware may have drawn over the picture, and a switch is how a user asks for a repair. The
 * console tells a driver nothing of one, but it does set its colors, so call this from there.
 *
 * Context: any.
 * Return: whether there was a switch, in which case the next drawing writes all of the frame.
 */
bool ramdac_picture_check_terminal(struct ramdac_picture *picture)
{
	int terminal = IS_ENABLED(CONFIG_VT) ? fg_console : 0;

	if (terminal == READ_ONCE(picture->terminal))
		return false;
	WRITE_ONCE(picture->terminal, terminal);
	ramdac_vram_changed(picture->vram);
	return true;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_check_terminal);
