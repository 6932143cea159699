/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The picture layer, as a front end sees it. The front end says how a picture in RAM is to be
 * shown, and hands over its pixels and what has changed in them. The layer converts them, writes
 * the words of VRAM that differ, and chooses the palette for a converted picture.
 */
#ifndef RAMDAC_PICTURE_H
#define RAMDAC_PICTURE_H

#include <linux/cleanup.h>

#include "blit.h"
#include "dac.h"
#include "memory.h"

/**
 * struct ramdac_conversion - how a format is shown in a mode
 * @from: the picture's format
 * @to: the format in VRAM
 * @setup: the mode of the DAC
 */
struct ramdac_conversion {
	const struct ramdac_pixel_format *from;
	const struct ramdac_pixel_format *to;
	struct ramdac_setup setup;
};

/**
 * struct ramdac_place - where a picture lies in VRAM
 * @window: the part of the picture that a frame holds
 * @view: the part of VRAM that is shown of the first frame, which starts VRAM
 * @second_line: the line of VRAM at which the second frame starts; 0 if there is none
 */
struct ramdac_place {
	struct ramdac_box window;
	struct ramdac_view view;
	u32 second_line;
};

/**
 * struct ramdac_picture_reader - how the layer reads the picture on show again
 * @begin: fill in the source, or return false if it cannot be read now
 * @end: optional; undo a @begin that returned true
 * @is_busy: optional; whether @begin would have to wait for another device to finish drawing
 *
 * They are called with the picture locked, and may sleep.
 */
struct ramdac_picture_reader {
	bool (*begin)(void *data, struct ramdac_source *source);
	void (*end)(void *data);
	bool (*is_busy)(void *data);
};

/* When the chip bypasses its palette, the copy has to apply the ramp. */
static inline bool ramdac_copy_applies_ramp(const struct ramdac_conversion *conversion)
{
	return conversion->setup.mode.lookup == RAMDAC_LOOKUP_NONE;
}

/* These are pure, and run in any context. */
int ramdac_check_format(const struct ramdac *dac, const struct videomode *timing,
			const struct ramdac_pixel_format *format, struct ramdac_setup *setup);
int ramdac_find_conversion(const struct ramdac *dac, const struct videomode *timing,
			   const struct ramdac_pixel_format *from,
			   struct ramdac_conversion *conversion);
int ramdac_find_place(const struct ramdac *dac, const struct ramdac_setup *setup,
		      const struct ramdac_box *whole, const struct ramdac_box *shown, u32 zoom,
		      struct ramdac_place *place);

/* These sleep, and take the lock themselves. */
int ramdac_picture_attach(struct ramdac_picture *picture,
			  const struct ramdac_picture_reader *reader, void *data);
void ramdac_picture_detach(struct ramdac_picture *picture);
void ramdac_picture_keep_fixed(struct ramdac_picture *picture, bool fixed);

void ramdac_picture_lock(struct ramdac_picture *picture);
void ramdac_picture_unlock(struct ramdac_picture *picture);
DEFINE_GUARD(ramdac_picture, struct ramdac_picture *, ramdac_picture_lock(_T),
	     ramdac_picture_unlock(_T))

/* For these the front end is attached and holds the lock. They may sleep. */
void ramdac_picture_arrange(struct ramdac_picture *picture,
			    const struct ramdac_conversion *conversion,
			    const struct ramdac_place *place);
void ramdac_picture_set_ramp(struct ramdac_picture *picture, const struct ramdac_rgb *ramp);
void ramdac_picture_load_palette(struct ramdac_picture *picture);
void ramdac_picture_draw_all(struct ramdac_picture *picture, const struct ramdac_source *source);
void ramdac_picture_draw(struct ramdac_picture *picture, const struct ramdac_source *source,
			 const struct ramdac_box *damage);
void ramdac_picture_clear(struct ramdac_picture *picture);
struct ramdac_view ramdac_picture_view(const struct ramdac_picture *picture);
void ramdac_picture_expect_flips(struct ramdac_picture *picture, bool expected);
void ramdac_picture_stop(struct ramdac_picture *picture);
struct ramdac_lines *ramdac_picture_lines(const struct ramdac_picture *picture);

/* These need no lock. */
void ramdac_picture_draw_in_oops(struct ramdac_picture *picture,
				 const struct ramdac_source *source,
				 const struct ramdac_box *damage);
bool ramdac_picture_check_terminal(struct ramdac_picture *picture);

#endif
