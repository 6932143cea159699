// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one or two frames that VRAM holds. A whole new picture goes to the frame that is not on
 * show, unless it proves to be the same as the last. Damage is drawn in place.
 */
#include <linux/jiffies.h>
#include <linux/sched.h>

#include "state.h"

/* Looking for memory that is not there stalls the caller in reclaim. */
#define RETRY_PERIOD	(10 * HZ)

static bool overlap(const struct ramdac_extent *a, const struct ramdac_extent *b)
{
	return a->start < b->start + b->lines * b->pitch &&
	       b->start < a->start + a->lines * a->pitch;
}

static u32 first_line(const struct ramdac_picture *picture, unsigned int frame)
{
	return frame ? picture->place.second_line : 0;
}

static void free_frame(struct ramdac_frame *frame)
{
	ramdac_mirror_free(&frame->mirror);
	frame->complete = false;
}

/* Brings the frames up to the picture's place. */
void ramdac_frames_fit(struct ramdac_picture *picture)
{
	const struct ramdac_place *place = &picture->place;
	u32 line_bits = ramdac_box_width(&place->window) * picture->conversion.to->layout.bpp;

	for (unsigned int i = 0; i < ARRAY_SIZE(picture->frames); i++) {
		struct ramdac_frame *frame = &picture->frames[i];
		struct ramdac_extent extent = {
			.start = first_line(picture, i) * place->view.pitch,
			.pitch = place->view.pitch,
			.line_bytes = DIV_ROUND_UP(line_bits, 8),
			.lines = !i || place->second_line ? ramdac_box_height(&place->window) : 0,
		};

		if (memcmp(&frame->mirror.extent, &extent, sizeof(extent))) {
			free_frame(frame);
			frame->mirror.extent = extent;
		}
	}
	if (!place->second_line)
		picture->front = 0;
}

void ramdac_frames_free(struct ramdac_picture *picture)
{
	free_frame(&picture->frames[0]);
	free_frame(&picture->frames[1]);
	picture->front = 0;
	picture->shown = (struct ramdac_extent){};
	picture->memory_was_short = false;
}

static void notice_other_writers(struct ramdac_picture *picture)
{
	int epoch = atomic_read(&picture->vram->epoch);

	for (unsigned int i = 0; epoch != picture->epoch && i < ARRAY_SIZE(picture->frames); i++) {
		picture->frames[i].mirror.known = false;
		picture->frames[i].complete = false;
	}
	picture->epoch = epoch;
}

/* A frame that gains a mirror must be drawn again, to fill that. */
static void find_mirror(struct ramdac_picture *picture, struct ramdac_frame *frame)
{
	if (frame->mirror.words ||
	    (picture->memory_was_short && time_is_after_jiffies(picture->retry_at)))
		return;

	picture->memory_was_short = !ramdac_mirror_alloc(&frame->mirror);
	picture->retry_at = jiffies + RETRY_PERIOD;
	if (frame->mirror.words)
		frame->complete = false;
}

static unsigned int hidden_frame(const struct ramdac_picture *picture)
{
	return picture->place.second_line &&
	       overlap(&picture->frames[0].mirror.extent, &picture->shown) &&
	       !overlap(&picture->frames[1].mirror.extent, &picture->shown);
}

static void show_frame(struct ramdac_picture *picture, unsigned int frame)
{
	picture->improver.flips += frame != picture->front;
	picture->front = frame;
	picture->shown = picture->frames[frame].mirror.extent;
}

/* Returns the copy from @source to one of the frames. */
struct ramdac_blit ramdac_frames_aim(struct ramdac_picture *picture,
				     const struct ramdac_source *source, unsigned int frame)
{
	const struct ramdac_mirror *shown = &picture->frames[picture->front].mirror;
	const struct ramdac_improver *improver = &picture->improver;
	const struct ramdac_conversion *conversion = &picture->conversion;
	struct ramdac_mirror *mirror = &picture->frames[frame].mirror;
	struct ramdac_workspace *space = picture->space;
	bool applies_ramp = ramdac_copy_applies_ramp(conversion) && !picture->ramp_is_linear;

	return (struct ramdac_blit){
		.from = conversion->from,
		.src = *source,
		.to = conversion->to,
		.dst = picture->vram,
		.mirror = mirror->words ? mirror : NULL,
		.dst_pitch = picture->place.view.pitch,
		.dx = -picture->place.window.x1,
		.dy = first_line(picture, frame) - picture->place.window.y1,
		.gamma = applies_ramp ? space->ramp : NULL,
		.dither = &space->dither,
		.mapping = improver->adapted ? &improver->adaptation->mapping : NULL,
		.tiles = improver->tiles,
		.shown = shown->known ? shown : NULL,
		.top = picture->place.window.y1,
		.lines = &space->lines,
	};
}

/* Without a mirror, the rest of a partly written word may be nowhere to be had. */
static void blit_part(const struct ramdac_picture *picture, const struct ramdac_blit *blit,
		      struct ramdac_box area)
{
	const struct ramdac_box *window = &picture->place.window;
	int step = blit->to->layout.bpp < 8 ? 32 / blit->to->layout.bpp : 4;

	if (!ramdac_box_clip(&area, window))
		return;
	if (!blit->mirror && !ramdac_vram_is_readable(picture->vram)) {
		area.x1 = window->x1 + round_down(area.x1 - window->x1, step);
		area.x2 = min(window->x1 + round_up(area.x2 - window->x1, step), window->x2);
	}
	ramdac_blit(blit, &area);
}

static void mark_complete(struct ramdac_frame *frame)
{
	frame->complete = true;
	frame->mirror.known = frame->mirror.words;
}

/**
 * ramdac_picture_draw() - bring the frame on show up to date with part of the picture
 * @picture: the layer
 * @source: the picture
 * @damage: the part that has changed, which may reach past the picture
 */
void ramdac_picture_draw(struct ramdac_picture *picture, const struct ramdac_source *source,
			 const struct ramdac_box *damage)
{
	struct ramdac_frame *frame = &picture->frames[picture->front];
	struct ramdac_blit blit;

	lockdep_assert_held(&picture->lock);

	notice_other_writers(picture);
	find_mirror(picture, frame);
	blit = ramdac_frames_aim(picture, source, picture->front);
	blit_part(picture, &blit, frame->complete ? *damage : picture->place.window);
	mark_complete(frame);
	show_frame(picture, picture->front);
	ramdac_adapt_drawn(picture, damage);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_draw);

/**
 * ramdac_picture_draw_all() - draw a new picture, in the hidden frame if there is one
 * @picture: the layer
 * @source: the picture
 *
 * The caller goes on to give the DAC ramdac_picture_view().
 */
void ramdac_picture_draw_all(struct ramdac_picture *picture, const struct ramdac_source *source)
{
	struct ramdac_mirror *front = &picture->frames[picture->front].mirror;
	unsigned int target = hidden_frame(picture);
	struct ramdac_frame *frame = &picture->frames[target];
	struct ramdac_box area = picture->place.window;
	struct ramdac_blit blit;
	u32 unchanged = 0;

	lockdep_assert_held(&picture->lock);

	notice_other_writers(picture);
	ramdac_adapt_drawn(picture, &area);
	if (target != picture->front && front->known) {
		blit = ramdac_frames_aim(picture, source, picture->front);
		unchanged = ramdac_blit_unchanged(&blit, &area);
		if (unchanged == ramdac_box_height(&area))
			return;
	}

	find_mirror(picture, frame);
	blit = ramdac_frames_aim(picture, source, target);
	if (blit.mirror) {
		/* Those lines need not be converted again. */
		ramdac_mirror_copy(blit.mirror, front, picture->vram, unchanged);
		area.y1 += unchanged;
	}
	blit_part(picture, &blit, area);
	mark_complete(frame);
	show_frame(picture, target);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_draw_all);

/**
 * ramdac_picture_draw_in_oops() - as ramdac_picture_draw(), without sleeping or locking
 * @picture: the layer
 * @source: the picture
 * @damage: the part that has changed
 */
void ramdac_picture_draw_in_oops(struct ramdac_picture *picture,
				 const struct ramdac_source *source,
				 const struct ramdac_box *damage)
{
	struct ramdac_blit blit;

	if (!picture->conversion.to)
		return;
	blit = ramdac_frames_aim(picture, source, picture->front);
	blit.mirror = NULL;
	blit.tiles = NULL;
	blit.keeps_cpu = true;
	blit_part(picture, &blit, *damage);
	ramdac_vram_changed(picture->vram);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_draw_in_oops);

/**
 * ramdac_picture_clear() - as ramdac_picture_draw_all(), for a picture whose bytes are all 0
 * @picture: the layer
 */
void ramdac_picture_clear(struct ramdac_picture *picture)
{
	const struct ramdac_extent *extent = &picture->shown;

	lockdep_assert_held(&picture->lock);

	show_frame(picture, hidden_frame(picture));
	free_frame(&picture->frames[picture->front]);
	for (u32 y = 0; y < extent->lines; y++) {
		ramdac_vram_fill(picture->vram, extent->start + y * extent->pitch, 0,
				 extent->pitch);
		cond_resched();
	}
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_clear);

/**
 * ramdac_picture_view() - the view that shows what was last drawn
 * @picture: the layer
 *
 * Return: the view.
 */
struct ramdac_view ramdac_picture_view(const struct ramdac_picture *picture)
{
	struct ramdac_view view = picture->place.view;

	view.y += first_line(picture, picture->front);
	return view;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_view);

/**
 * ramdac_picture_expect_flips() - say whether the hidden frame is likely to be needed
 * @picture: the layer, whose last flip has taken place
 * @expected: if so, that frame gets the first picture too, so that the first flip is cheap.
 *	Otherwise its mirror is freed.
 */
void ramdac_picture_expect_flips(struct ramdac_picture *picture, bool expected)
{
	struct ramdac_frame *front = &picture->frames[picture->front];
	struct ramdac_frame *back = &picture->frames[!picture->front];

	lockdep_assert_held(&picture->lock);

	if (!expected)
		free_frame(back);
	if (!expected || !picture->place.second_line || !front->mirror.known || back->mirror.known)
		return;

	find_mirror(picture, back);
	if (!back->mirror.words)
		return;
	ramdac_mirror_copy(&back->mirror, &front->mirror, picture->vram, back->mirror.extent.lines);
	mark_complete(back);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture_expect_flips);

/* Reads the picture on show again, and draws all of it in place. */
void ramdac_frames_redraw(struct ramdac_picture *picture)
{
	struct ramdac_source source;

	if (ramdac_picture_begin_read(picture, &source)) {
		ramdac_picture_draw(picture, &source, &picture->place.window);
		ramdac_picture_end_read(picture);
	}
}
