// SPDX-License-Identifier: GPL-2.0-only
/* When the palette follows the picture, and how that starts and ends. improve.c does the work. */
#include <linux/kthread.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "state.h"

static bool is_wanted(const struct ramdac_picture *picture)
{
	return picture->conversion.to == &ramdac_pixel_formats[RAMDAC_PIXEL_CUBE8] &&
	       picture->wants_dither && picture->wants_adaptive && !picture->needs_fixed;
}

static void wake(struct ramdac_improver *improver)
{
	if (improver->thread && !improver->busy) {
		WRITE_ONCE(improver->busy, true);
		wake_up(&improver->wait);
	}
}

/* Follows a change of the settings, the format or the window. The lock is held. */
void ramdac_adapt_fit(struct ramdac_picture *picture)
{
	struct ramdac_improver *improver = &picture->improver;
	struct ramdac_box window = is_wanted(picture) ? picture->place.window :
							(struct ramdac_box){};

	if (ramdac_box_equal(&window, &improver->window) && !!improver->tiles == is_wanted(picture))
		return;

	improver->window = window;
	improver->generation++;
	kfree(improver->tiles);
	improver->tiles = NULL;
	if (is_wanted(picture)) {
		improver->tiles = ramdac_tiles_alloc(ramdac_box_width(&window),
						     ramdac_box_height(&window));
		return;
	}

	/* Whoever has changed the format draws the picture and loads the palette afresh. */
	improver->adapted = false;
	ramdac_set_steady_entries(picture->dac, NULL);
	/* The thread frees its tables. */
	wake(improver);
}

/* A client has drawn @area, whether or not that has changed anything. The lock is held. */
void ramdac_adapt_drawn(struct ramdac_picture *picture, const struct ramdac_box *area)
{
	struct ramdac_improver *improver = &picture->improver;
	struct ramdac_box drawn = *area;

	if (!improver->tiles || !ramdac_box_clip(&drawn, &improver->window))
		return;

	if (improver->drawn < U32_MAX / 2)
		improver->drawn += ramdac_box_width(&drawn) * ramdac_box_height(&drawn);
	/* Without a thread the picture is still right, in the fixed palette. */
	if (!improver->thread && !picture->memory_was_short) {
		struct task_struct *thread = kthread_run(ramdac_improve, picture, "ramdac-improve");

		improver->thread = IS_ERR(thread) ? NULL : thread;
	}
	wake(improver);
}

/*
 * Moves every pixel to an entry that the fixed palette has too, so that the caller can load that
 * without showing a false color. The lock is held.
 */
void ramdac_adapt_leave(struct ramdac_picture *picture)
{
	const unsigned int cube_size = dither_cube_entry(DITHER_CUBE_LEVELS, 0, 0);
	struct ramdac_improver *improver = &picture->improver;
	struct ramdac_adaptation *adaptation = improver->adaptation;
	DECLARE_BITMAP(in_cube, RAMDAC_PALETTE_SIZE);

	if (!improver->adapted)
		return;

	bitmap_copy(in_cube, adaptation->mapping.steady, RAMDAC_PALETTE_SIZE);
	bitmap_clear(in_cube, cube_size, RAMDAC_PALETTE_SIZE - cube_size);
	ramdac_mapping_use(&adaptation->mapping, &adaptation->palette, in_cube);
	ramdac_frames_redraw(picture);
	/* The other frame may still be on the screen. */
	ramdac_sync(picture->dac);
	improver->adapted = false;
	improver->generation++;
}

/* Ends the thread of a picture that has been stopped. The lock is not held. */
void ramdac_adapt_end(struct ramdac_picture *picture)
{
	struct ramdac_improver *improver = &picture->improver;

	if (improver->thread)
		kthread_stop(improver->thread);
	guard(ramdac_picture)(picture);

	improver->thread = NULL;
	improver->busy = false;
	vfree(improver->adaptation);
	improver->adaptation = NULL;
}
