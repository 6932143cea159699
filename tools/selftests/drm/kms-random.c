// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: kms-random STEPS SUSPEND-COMMAND
 * Damage, flips, pans, formats, ramps and suspends in a random order. After each, the monitor
 * must show what a full copy would.
 */
#include "lib/kms.h"

#define ROOM	24

static struct buffer *buffers[2];
static __u32 table[LUT_SIZE], *lut;
static int shown, left, top;

static struct drm_mode_rect scribble(struct buffer *buffer)
{
	struct drm_mode_rect clip = { rand() % buffer->width, rand() % buffer->height, 0, 0 };
	__u32 color = rand();

	clip.x2 = clip.x1 + 1 + rand() % (buffer->width - clip.x1);
	clip.y2 = clip.y1 + 1 + rand() % (buffer->height - clip.y1);
	for (int y = clip.y1; y < clip.y2; y++)
		for (int x = clip.x1; x < clip.x2; x++)
			buffer_put(buffer, x, y,
				   buffer->bpp < 32 ? color % (1 << buffer->bpp) : color);
	return clip;
}

static void change_format(void)
{
	drmModePlane *plane = drmModeGetPlane(kms.fd, kms.primary);
	__u32 format = rand() % 2 ? DRM_FORMAT_XRGB8888 :
				    plane->formats[rand() % plane->count_formats];
	struct buffer *old[] = { buffers[0], buffers[1] };
	int width = WIDTH + ROOM + rand() % 5, seed = rand();

	drmModeFreePlane(plane);
	for (int i = 0; i < 2; i++)
		buffers[i] = noise(format, width, HEIGHT + ROOM, seed);
	left = 0;
	top = 0;
	show(&small_mode, buffers[shown], lut);
	for (int i = 0; i < 2 && old[i]; i++)
		buffer_free(old[i]);
}

static const char *flip(bool same, bool with_clips)
{
	struct buffer *next = buffers[!shown];

	memcpy(next->map, buffers[shown]->map, next->size);
	if (!same) {
		struct drm_mode_rect clip = scribble(next);

		if (with_clips)
			set_blob(kms.primary, "FB_DAMAGE_CLIPS", &clip, sizeof(clip));
	}
	set_view(next, left, top, 1);
	commit();
	shown = !shown;
	return "another buffer";
}

static const char *take_step(int number, const char *suspend)
{
	int choice = rand() % 10;
	struct drm_mode_rect clip;

	if (number % 32 == 20) {
		if (system(suspend))
			tap_bail("suspend");
		return "suspend";
	}

	switch (choice) {
	case 0 ... 1:
		clip = scribble(buffers[shown]);
		drmModeDirtyFB(kms.fd, buffers[shown]->id,
			       &(drmModeClip) { clip.x1, clip.y1, clip.x2, clip.y2 }, 1);
		return "damage";
	case 2 ... 6:
		return flip(rand() % 4 == 0, rand() % 3 == 0);
	case 7:
		left = rand() % ROOM;
		top = rand() % ROOM;
		set_view(buffers[shown], left, top, 1);
		commit();
		return "a pan";
	case 8:
		make_palette(table, rand());
		lut = rand() % 2 ? table : NULL;
		set_lut(lut);
		commit();
		return "new colors";
	default:
		change_format();
		return "a new format";
	}
}

int main(int argc, char **argv)
{
	if (argc != 3)
		tap_bail("usage: kms-random STEPS SUSPEND-COMMAND");
	kms_open();
	srand(atoi(getenv("SEED") ?: "1"));
	change_format();

	for (int i = 1; i <= atoi(argv[1]); i++) {
		const char *what = take_step(i, argv[2]);
		struct picture *expected = render(buffers[shown], lut, left, top, 1);
		struct picture *found = board_frame();

		if (!picture_equal(expected, found) &&
		    !expect_frame(expected, "step %d, %s", i, what))
			return tap_done();
		free(expected);
		free(found);
	}
	expect_frame(render(buffers[shown], lut, left, top, 1), "right after each of %s steps",
		     argv[1]);
	return tap_done();
}
