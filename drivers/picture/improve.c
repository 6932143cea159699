// SPDX-License-Identifier: GPL-2.0-only
/*
 * The thread that improves a picture once it stands still. At each tick it looks at the tiles
 * that have come to rest, changes the palette if they need that, and draws them again.
 *
 * No false color ever shows, since an entry changes only while no pixel on the screen has it:
 * its pixels first move to entries that stay, and get the new ones once those are in the chip.
 *
 * The thread has the lowest priority. To improve the picture it holds the lock for one row of
 * tiles at a time, and does not yield the processor meanwhile, so that a client waits little.
 */
#include <linux/kthread.h>
#include <linux/math.h>
#include <linux/sched.h>
#include <linux/vmalloc.h>

#include "choice.h"
#include "state.h"

/* A tile is still at the third tick after it changed. */
#define TICK			(HZ / 5)

/* So many changed samples call for a new palette: at one tick, or since the last was chosen. */
#define SUDDEN_CHANGE		(RAMDAC_SAMPLES / 128)
#define GRADUAL_CHANGE		(RAMDAC_SAMPLES / 8)
/* So many call for a look at the flat colors. */
#define SLIGHT_CHANGE		(RAMDAC_SAMPLES / 1024)

/* Less than one in so many tiles is a detail, such as a cursor or a clock. */
#define DETAIL_SHARE		32
/* A film takes one in so many tiles or more, and leaves the others black. */
#define FILM_SHARE		4
#define FILM_TICKS		8
#define MAX_POSTPONED_TICKS	3

struct job {
	struct ramdac_picture *picture;
	struct ramdac_improver *improver;
	unsigned int generation;

	/* What the present tick has found. */
	unsigned int ages[RAMDAC_TILE_CHANGED];
	unsigned int nr_tiles;
	bool much_drawn;
	bool only_black_is_still;

	/* Samples that have changed: at this tick and postponed ones, and since each choice. */
	unsigned int sudden;
	unsigned int since_flats;
	unsigned int since_palette;
	unsigned int film_ticks;
	unsigned int postponed_ticks;

	unsigned int flips;
	bool hidden_is_behind;
	bool retiring[RAMDAC_PALETTE_SIZE];
};

static struct ramdac_mirror *front_mirror(const struct job *job)
{
	return &job->picture->frames[job->picture->front].mirror;
}

static unsigned int moving_tiles(const struct job *job)
{
	return job->ages[RAMDAC_TILE_SLOWING] + job->ages[RAMDAC_TILE_MOVING];
}

static bool only_details_move(const struct job *job)
{
	return moving_tiles(job) <= job->nr_tiles / DETAIL_SHARE;
}

/* Whether the picture is still the one that this tick began with. The lock is held. */
static bool is_current(const struct job *job)
{
	return job->generation == job->improver->generation && front_mirror(job)->known &&
	       !kthread_should_stop();
}

static bool begin_reading(struct job *job, struct ramdac_blit *blit)
{
	const struct ramdac_picture_reader *reader = job->picture->reader;
	struct ramdac_source source;

	/* That device may itself be waiting for a flip, which waits for the lock. */
	if (reader->is_busy && reader->is_busy(job->picture->reader_data))
		return false;
	if (!ramdac_picture_begin_read(job->picture, &source))
		return false;
	*blit = ramdac_frames_aim(job->picture, &source, job->picture->front);
	blit->tiles = NULL;
	blit->keeps_cpu = true;
	return true;
}

/**
 * struct pass - something that is done to some of the tiles
 * @wants: whether it is done to the tile that starts at a pixel of the frame
 * @run: do it to a run of such tiles, in the picture's coordinates
 */
struct pass {
	bool (*wants)(struct job *job, unsigned int x, unsigned int y);
	void (*run)(struct job *job, struct ramdac_blit *blit, const struct ramdac_box *tiles);
};

static bool pass_row(struct job *job, const struct pass *pass, int y)
{
	const struct ramdac_box *window = &job->improver->window;
	int width = ramdac_box_width(window);
	struct ramdac_blit blit;
	bool reading = false;

	for (int x = 0, start; x < width; x += RAMDAC_TILE_WIDTH) {
		struct ramdac_box run;

		for (start = x; x < width && pass->wants(job, x, y);)
			x += RAMDAC_TILE_WIDTH;
		if (start == x)
			continue;
		if (!reading && !begin_reading(job, &blit))
			return false;
		reading = true;

		run = (struct ramdac_box){
			window->x1 + start, window->y1 + y,
			window->x1 + x, window->y1 + y + RAMDAC_TILE_HEIGHT
		};
		ramdac_box_clip(&run, window);
		pass->run(job, &blit, &run);
	}
	if (reading)
		ramdac_picture_end_read(job->picture);
	return true;
}

/* Returns whether the pass reached its end. */
static bool pass_over(struct job *job, const struct pass *pass)
{
	for (int y = 0;; y += RAMDAC_TILE_HEIGHT) {
		cond_resched();
		guard(ramdac_picture)(job->picture);

		if (!is_current(job))
			return false;
		if (y >= ramdac_box_height(&job->improver->window))
			return true;
		if (!pass_row(job, pass, y))
			return false;
	}
}

static struct ramdac_census *census_of(const struct job *job)
{
	return &job->improver->adaptation->survey.census;
}

static bool any_tile_to_count(struct job *job, unsigned int x, unsigned int y)
{
	return !ramdac_census_is_full(census_of(job));
}

static bool still_tile_to_count(struct job *job, unsigned int x, unsigned int y)
{
	return !ramdac_census_is_full(census_of(job)) &&
	       *ramdac_tile_at(job->improver->tiles, x, y) == RAMDAC_TILE_STILL;
}

static void count_colors(struct job *job, struct ramdac_blit *blit, const struct ramdac_box *tiles)
{
	unsigned int width = ramdac_box_width(tiles);

	for (int y = tiles->y1; y < tiles->y2; y++)
		ramdac_census_add(census_of(job), ramdac_blit_words(blit, tiles->x1, y, width),
				  width);
}

static bool has_retiring_entry(struct job *job, unsigned int x, unsigned int y)
{
	const struct ramdac_mirror *mirror = front_mirror(job);
	const struct ramdac_extent *extent = &mirror->extent;
	u32 width = min_t(u32, RAMDAC_TILE_WIDTH, extent->line_bytes - x);

	for (u32 end = min(y + RAMDAC_TILE_HEIGHT, extent->lines); y < end; y++) {
		const u8 *entries = (const u8 *)mirror->words + y * extent->pitch + x;

		for (u32 i = 0; i < width; i++)
			if (job->retiring[entries[i]])
				return true;
	}
	return false;
}

static void draw_again(struct job *job, struct ramdac_blit *blit, const struct ramdac_box *tiles)
{
	ramdac_blit(blit, tiles);
}

/* A detail that never rests is improved as it is, so that the text beside a cursor is too. */
static bool tile_to_improve(struct job *job, unsigned int x, unsigned int y)
{
	u8 *age = ramdac_tile_at(job->improver->tiles, x, y);

	if (*age != RAMDAC_TILE_STILL)
		return *age != RAMDAC_TILE_DONE && only_details_move(job);
	*age = RAMDAC_TILE_DONE;
	return true;
}

static void improve_tiles(struct job *job, struct ramdac_blit *blit, const struct ramdac_box *tiles)
{
	blit->settles = true;
	if (blit->mapping)
		ramdac_blit(blit, tiles);
}

static const struct pass count_all = { any_tile_to_count, count_colors };
static const struct pass count_still = { still_tile_to_count, count_colors };
static const struct pass vacate = { has_retiring_entry, draw_again };
static const struct pass improve = { tile_to_improve, improve_tiles };

static unsigned int samples_per_screen(const struct job *job)
{
	const struct videomode *timing = &job->picture->conversion.setup.mode.timing;
	const struct ramdac_box *window = &job->improver->window;
	u32 all = ramdac_box_width(window) * ramdac_box_height(window);
	u32 shown = timing->hactive * timing->vactive;

	return all > shown ? DIV_ROUND_UP_ULL((u64)RAMDAC_SAMPLES * shown, all) : RAMDAC_SAMPLES;
}

/* A tile that is moving keeps the samples of what it last showed at rest. */
static bool take_samples(struct job *job)
{
	const struct ramdac_box *window = &job->improver->window;
	u32 *samples = job->improver->adaptation->survey.samples;
	unsigned int changed = 0, x, y;
	struct ramdac_blit blit;

	guard(ramdac_picture)(job->picture);

	if (!is_current(job) || !begin_reading(job, &blit))
		return false;
	job->improver->adaptation->survey.per_screen = samples_per_screen(job);
	job->improver->drawn = 0;
	job->only_black_is_still = true;

	for (unsigned int i = 0; i < RAMDAC_SAMPLES; i++) {
		const u32 *pixel;
		u32 rgb;

		ramdac_sample_place(i, ramdac_box_width(window), ramdac_box_height(window), &x, &y);
		if (*ramdac_tile_at(job->improver->tiles, x, y) > RAMDAC_TILE_STILL)
			continue;
		pixel = ramdac_blit_words(&blit, window->x1 + x, window->y1 + y, 1);
		rgb = get_unaligned_le24(pixel);
		job->only_black_is_still &= !rgb;
		changed += rgb != samples[i];
		samples[i] = rgb;
	}
	ramdac_picture_end_read(job->picture);

	job->sudden += changed;
	job->since_flats += changed;
	job->since_palette += changed;
	return true;
}

static bool stop_using_retiring_entries(struct job *job)
{
	struct ramdac_adaptation *adaptation = job->improver->adaptation;
	DECLARE_BITMAP(staying, RAMDAC_PALETTE_SIZE);

	guard(ramdac_picture)(job->picture);

	if (!is_current(job))
		return false;
	for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++) {
		job->retiring[i] = ramdac_pack(adaptation->next.colors[i]) !=
				   ramdac_pack(adaptation->palette.colors[i]);
		__assign_bit(i, staying, !job->retiring[i]);
	}
	ramdac_mapping_use(&adaptation->mapping, &adaptation->palette, staying);
	/* A board's cursor may borrow entries. */
	ramdac_set_steady_entries(job->picture->dac, adaptation->mapping.steady);
	job->improver->adapted = true;
	return true;
}

static void load_next_palette(struct job *job)
{
	/* A flip may still be waiting, and the frame that it hides has the old entries. */
	ramdac_sync(job->picture->dac);
	scoped_guard(ramdac_picture, job->picture) {
		if (!job->improver->adapted)
			return;
		job->improver->adaptation->palette = job->improver->adaptation->next;
		job->improver->palettes++;
		ramdac_picture_load_palette(job->picture);
	}
	ramdac_sync(job->picture->dac);
}

static void use_all_entries(struct job *job, enum ramdac_verdict verdict)
{
	struct ramdac_adaptation *adaptation = job->improver->adaptation;
	DECLARE_BITMAP(all, RAMDAC_PALETTE_SIZE);

	guard(ramdac_picture)(job->picture);

	if (!job->improver->adapted)
		return;
	bitmap_fill(all, RAMDAC_PALETTE_SIZE);
	ramdac_mapping_use(&adaptation->mapping, &adaptation->palette, all);
	if (verdict == RAMDAC_NEW_PALETTE)
		ramdac_mapping_unsettle(&adaptation->mapping);
	if (job->improver->tiles)
		ramdac_tiles_redo(job->improver->tiles);
	job->hidden_is_behind = true;
}

static bool change_palette(struct job *job, enum ramdac_verdict verdict)
{
	bool vacated;

	if (!stop_using_retiring_entries(job))
		return false;
	vacated = pass_over(job, &vacate);
	if (vacated)
		load_next_palette(job);
	use_all_entries(job, verdict);
	return vacated;
}

static bool start_from_present_palette(struct job *job)
{
	struct ramdac_adaptation *adaptation = job->improver->adaptation;
	const struct ramdac_dither *fixed;

	guard(ramdac_picture)(job->picture);

	if (!is_current(job))
		return false;
	if (!job->improver->adapted) {
		fixed = &job->picture->space->dither;
		ramdac_mapping_init(&adaptation->mapping, fixed);
		memcpy(adaptation->palette.colors, fixed->palette, sizeof(fixed->palette));
		adaptation->palette.nr_exact = 0;
	}
	adaptation->next = adaptation->palette;
	return true;
}

static bool wants_new_palette(const struct job *job)
{
	return job->sudden >= SUDDEN_CHANGE || job->since_palette >= GRADUAL_CHANGE;
}

static bool review_palette(struct job *job)
{
	struct ramdac_adaptation *adaptation = job->improver->adaptation;
	struct ramdac_census *census = census_of(job);
	unsigned int known_colors = census->count;
	bool thorough = wants_new_palette(job);
	struct ramdac_chooser *chooser;
	enum ramdac_verdict verdict;

	if (!thorough && job->since_flats < SLIGHT_CHANGE) {
		if (!pass_over(job, &count_still))
			return false;
		if (census->count == known_colors)
			return true;
	}

	/* If this is cut short, the next tick comes here again and counts afresh. */
	job->since_flats = SLIGHT_CHANGE;
	memset(census, 0, sizeof(*census));
	if (!pass_over(job, &count_all) || !start_from_present_palette(job))
		return false;

	chooser = ramdac_alloc_pixels(ramdac_chooser_size());
	if (!chooser)
		return false;
	verdict = ramdac_choose_palette(chooser, &adaptation->mapping, &adaptation->survey,
					thorough, &adaptation->next);
	vfree(chooser);
	if (verdict != RAMDAC_KEEP_PALETTE && !change_palette(job, verdict))
		return false;

	job->since_flats = 0;
	if (thorough) {
		job->since_palette = 0;
		job->hidden_is_behind = true;
	}
	return true;
}

/* Otherwise the first flip after a new picture would have to write all of it. */
static void update_hidden_frame(struct job *job)
{
	struct ramdac_picture *picture = job->picture;

	/* It is hidden only once the last flip has taken place. */
	ramdac_sync(picture->dac);
	for (u32 y = 0; job->hidden_is_behind; y += RAMDAC_TILE_HEIGHT) {
		struct ramdac_mirror *hidden;
		u32 end;

		cond_resched();
		guard(ramdac_picture)(picture);

		if (!is_current(job) || job->flips != job->improver->flips)
			return;
		hidden = &picture->frames[!picture->front].mirror;
		end = hidden->known ? min(y + RAMDAC_TILE_HEIGHT, hidden->extent.lines) : 0;
		for (u32 line = y; line < end; line++)
			ramdac_mirror_copy_line(hidden, front_mirror(job), picture->vram, line);
		job->hidden_is_behind = y < end;
	}
}

/* Returns whether the screen shows a film and nothing else. That is best in the fixed palette. */
static bool watch_for_film(struct job *job)
{
	if (moving_tiles(job) < job->nr_tiles / FILM_SHARE || !job->only_black_is_still) {
		job->film_ticks = 0;
		return false;
	}
	guard(ramdac_picture)(job->picture);

	if (++job->film_ticks >= FILM_TICKS && job->improver->adapted)
		ramdac_picture_apply_settings(job->picture);
	return true;
}

/* A picture that took a while to draw comes to rest over several ticks. */
static bool more_is_about_to_rest(struct job *job)
{
	if (wants_new_palette(job) &&
	    job->ages[RAMDAC_TILE_SLOWING] > job->nr_tiles / DETAIL_SHARE &&
	    job->postponed_ticks++ < MAX_POSTPONED_TICKS)
		return true;
	job->postponed_ticks = 0;
	return false;
}

static void forget_picture(struct job *job)
{
	struct ramdac_survey *survey = &job->improver->adaptation->survey;

	job->generation = job->improver->generation;
	memset32(survey->samples, RAMDAC_NO_SAMPLE, RAMDAC_SAMPLES);
	survey->census.count = RAMDAC_FEW_COLORS + 1;
	job->only_black_is_still = true;
	job->sudden = 0;
	job->since_flats = 0;
	job->since_palette = 0;
}

/* Without a mirror, there is no telling which entries are in use. */
static bool can_improve(struct job *job)
{
	struct ramdac_improver *improver = job->improver;

	if (improver->tiles && front_mirror(job)->known) {
		if (improver->adaptation)
			return true;
		improver->adaptation = ramdac_alloc_pixels(sizeof(*improver->adaptation));
		improver->generation++;
		return improver->adaptation;
	}

	if (improver->adapted)
		ramdac_picture_apply_settings(job->picture);
	vfree(improver->adaptation);
	improver->adaptation = NULL;
	return false;
}

/* Returns false if there is nothing to do until a client draws again. */
static bool begin_tick(struct job *job)
{
	struct ramdac_improver *improver = job->improver;
	const struct ramdac_box *window = &improver->window;
	bool had_mirror;

	guard(ramdac_picture)(job->picture);

	had_mirror = front_mirror(job)->known;
	if (can_improve(job)) {
		if (job->generation != improver->generation)
			forget_picture(job);
		ramdac_tiles_tick(improver->tiles, job->ages);
		job->nr_tiles = improver->tiles->columns * improver->tiles->rows;
		job->much_drawn = improver->drawn >= ramdac_box_width(window) *
				  ramdac_box_height(window) / (RAMDAC_SAMPLES / SLIGHT_CHANGE);
		job->hidden_is_behind |= job->flips != improver->flips;
		job->flips = improver->flips;
		return true;
	}
	/* Going back to the fixed palette may just have found memory for a mirror. */
	WRITE_ONCE(improver->busy, !had_mirror && front_mirror(job)->known);
	return false;
}

/* A tick that found no memory, or could not read, is tried again when a client next draws. */
static void end_tick(struct job *job, bool failed)
{
	struct ramdac_improver *improver = job->improver;
	struct ramdac_tiles *tiles;

	guard(ramdac_picture)(job->picture);

	tiles = improver->tiles;
	if (!is_current(job))
		return;
	if (failed || (!improver->drawn && !job->hidden_is_behind &&
		       !memchr_inv(tiles->ages, RAMDAC_TILE_DONE, job->nr_tiles)))
		WRITE_ONCE(improver->busy, false);
}

/* Returns false if it could not finish. */
static bool tick(struct job *job)
{
	bool rests = !moving_tiles(job);

	if ((job->much_drawn || job->ages[RAMDAC_TILE_STILL] || rests) && !take_samples(job))
		return false;
	if (watch_for_film(job) || more_is_about_to_rest(job))
		return true;

	if (!review_palette(job))
		return false;
	job->sudden = 0;
	if (!pass_over(job, &improve))
		return false;
	if (job->hidden_is_behind && only_details_move(job))
		update_hidden_frame(job);
	return true;
}

int ramdac_improve(void *data)
{
	struct ramdac_picture *picture = data;
	struct ramdac_improver *improver = &picture->improver;
	struct job job = { .picture = picture, .improver = improver };

	set_user_nice(current, MAX_NICE);
	for (;;) {
		wait_event_idle(improver->wait, READ_ONCE(improver->busy) || kthread_should_stop());
		if (wait_event_idle_timeout(improver->wait, kthread_should_stop(), TICK))
			return 0;
		if (begin_tick(&job))
			end_tick(&job, !tick(&job));
	}
}
