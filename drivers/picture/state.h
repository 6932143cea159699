/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the picture layer share. */
#ifndef RAMDAC_PICTURE_STATE_H
#define RAMDAC_PICTURE_STATE_H

#include <linux/mutex.h>
#include <linux/wait.h>

#include "picture.h"
#include "survey.h"
#include "tiles.h"

/**
 * struct ramdac_frame - one of the one or two pictures that VRAM holds
 * @mirror: where it lies, and perhaps a copy of it
 * @complete: all of it has been drawn, so that damage is enough to keep it right
 */
struct ramdac_frame {
	struct ramdac_mirror mirror;
	bool complete;
};

/**
 * struct ramdac_workspace - the memory that is needed only while a front end is attached
 * @lines: room for a line
 * @dither: the tables for the conversion in use
 * @ramp: the palette of an indexed picture, or the gamma ramp of any other
 * @palette: room to work out the chip's palette
 */
struct ramdac_workspace {
	struct ramdac_lines lines;
	struct ramdac_dither dither;
	struct ramdac_rgb ramp[RAMDAC_PALETTE_SIZE];
	struct ramdac_rgb palette[RAMDAC_PALETTE_SIZE];
};

/**
 * struct ramdac_adaptation - the tables of a palette that follows the picture
 * @mapping: how pixels get their entries
 * @palette: the palette that the DAC has been given, before the gamma ramp
 * @next: the palette that is to follow. Only the improver's thread touches this and @survey.
 * @survey: what is known of the picture
 */
struct ramdac_adaptation {
	struct ramdac_mapping mapping;
	struct ramdac_palette palette;
	struct ramdac_palette next;
	struct ramdac_survey survey;
};

/**
 * struct ramdac_improver - the work of improving a picture that stands still
 * @thread: does it; NULL until there has been something to do
 * @wait: where that thread sleeps
 * @busy: the thread has more to do
 * @tiles: the state of each part of the picture; NULL if the palette is not to follow it
 * @window: the part of the picture that @tiles are for
 * @adaptation: the tables, or NULL. Only @thread allocates and frees them.
 * @adapted: those tables are in use, and not the fixed palette's
 * @generation: changes whenever what the thread has learned of the picture stops holding
 * @drawn: how many pixels a client has drawn since the last survey, up to a limit
 * @flips: counts changes of frame
 * @palettes: counts the palettes that have been loaded
 */
struct ramdac_improver {
	struct task_struct *thread;
	wait_queue_head_t wait;
	bool busy;
	struct ramdac_tiles *tiles;
	struct ramdac_box window;
	struct ramdac_adaptation *adaptation;
	bool adapted;
	unsigned int generation;
	u32 drawn;
	unsigned int flips;
	unsigned int palettes;
};

/**
 * struct ramdac_picture - the picture layer of one DAC
 * @dac: the DAC
 * @vram: its VRAM
 * @terminal: the terminal that was last seen in the foreground
 * @lock: covers all that follows, and is held while VRAM is written
 * @wants_dither: the value of the "dither" file
 * @wants_adaptive: the value of the "adaptive_palette" file
 * @needs_fixed: equal pictures must give equal frames
 * @reader: that of the front end, or NULL if none is attached
 * @reader_data: what to pass to it
 * @space: working memory, while a front end is attached
 * @conversion: the formats and the mode; all zeros while the output is stopped
 * @place: the use of VRAM
 * @ramp_is_linear: the ramp changes nothing
 * @frames: the first frame and the second
 * @front: which of them is on show
 * @shown: the bytes of VRAM that were last drawn to be shown
 * @epoch: that of VRAM when it was last written
 * @memory_was_short: a mirror could not be had
 * @retry_at: when to try again, in jiffies
 * @improver: see &struct ramdac_improver
 */
struct ramdac_picture {
	struct ramdac *dac;
	struct ramdac_vram *vram;
	int terminal;

	struct mutex lock;	/* see above */
	bool wants_dither;
	bool wants_adaptive;
	bool needs_fixed;
	const struct ramdac_picture_reader *reader;
	void *reader_data;
	struct ramdac_workspace *space;

	struct ramdac_conversion conversion;
	struct ramdac_place place;
	bool ramp_is_linear;

	struct ramdac_frame frames[2];
	unsigned int front;
	struct ramdac_extent shown;
	int epoch;
	bool memory_was_short;
	unsigned long retry_at;

	struct ramdac_improver improver;
};

static inline bool ramdac_picture_loses_colors(const struct ramdac_picture *picture)
{
	const struct ramdac_conversion *conversion = &picture->conversion;

	return conversion->to && !conversion->to->pack &&
	       !ramdac_format_is_indexed(&conversion->from->layout);
}

/* adapt.c */
void ramdac_adapt_fit(struct ramdac_picture *picture);
void ramdac_adapt_drawn(struct ramdac_picture *picture, const struct ramdac_box *area);
void ramdac_adapt_leave(struct ramdac_picture *picture);
void ramdac_adapt_end(struct ramdac_picture *picture);

/* frames.c */
struct ramdac_blit ramdac_frames_aim(struct ramdac_picture *picture,
				     const struct ramdac_source *source, unsigned int frame);
void ramdac_frames_redraw(struct ramdac_picture *picture);
void ramdac_frames_fit(struct ramdac_picture *picture);
void ramdac_frames_free(struct ramdac_picture *picture);

/* improve.c */
int ramdac_improve(void *picture);

/* picture.c */
bool ramdac_picture_begin_read(struct ramdac_picture *picture, struct ramdac_source *source);
void ramdac_picture_end_read(struct ramdac_picture *picture);
void ramdac_picture_apply_settings(struct ramdac_picture *picture);

#endif
