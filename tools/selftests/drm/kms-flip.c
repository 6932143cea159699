// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: kms-flip events COUNT | tearing | stall | busy
 * Page flips: their events, what they write while the beam is in the picture, and
 * what happens when retrace stops.
 */
#include <time.h>

#include "lib/kms.h"

#define PATIENCE_MS	20000

static __u32 luts[2][LUT_SIZE];
static struct buffer *buffers[2];

static void set_dpms(int level)
{
	if (drmModeConnectorSetProperty(kms.fd, kms.connector, property_id(kms.connector, "DPMS"),
					level))
		tap_bail("set DPMS to %d: %m", level);
}

static int flip(int index, unsigned int *sequence)
{
	if (drmModePageFlip(kms.fd, kms.crtc, buffers[index]->id, DRM_MODE_PAGE_FLIP_EVENT, NULL))
		tap_bail("queue a buffer: %m");
	return read_flips(PATIENCE_MS, sequence);
}

static void test_events(int count)
{
	drmVBlank vblank = { .request = { .type = DRM_VBLANK_RELATIVE, .sequence = 2 } };
	unsigned int sequence = 0, last = 0;
	int single = 0, later = 0;

	for (int i = 1; i <= count; i++) {
		single += flip(i % 2, &sequence) == 1;
		later += sequence > last;
		last = sequence;
		if (i % (count / 4) == 0) {
			set_dpms(DRM_MODE_DPMS_OFF);
			set_dpms(DRM_MODE_DPMS_ON);
		}
	}
	tap_check(single == count && !read_flips(100, &sequence),
		  "each of %d flips gets one event, with the output off in between", count);
	tap_check(later == count, "each in a later frame than the last");
	expect_buffer(buffers[count % 2], luts[0], "the last flip shows");

	tap_check(!drmWaitVBlank(kms.fd, &vblank) && vblank.reply.sequence >= last + 2,
		  "a program can wait for vblanks");

	drmModePageFlip(kms.fd, kms.crtc, buffers[1]->id, DRM_MODE_PAGE_FLIP_EVENT, NULL);
	set_dpms(DRM_MODE_DPMS_OFF);
	tap_check(read_flips(PATIENCE_MS, &sequence) == 1, "a flip just before DPMS off completes");
}

/* Leaves vblanks at work, and checks what each event promises. */
static void test_tearing(void)
{
	static const char *const kinds[] = { "colors", "cursor", "scanout" };
	struct buffer *cursors[2] = {};
	struct picture *expected[2];
	long long before[ARRAY_SIZE(kinds)];
	int whole = 0, count = 12;
	unsigned int sequence;

	for (int i = 0; i < 2; i++) {
		expected[i] = render(buffers[i], luts[i], 0, 0, 1);
		if (!kms.cursor)
			continue;
		cursors[i] = noise(DRM_FORMAT_ARGB8888, 16, 16, i);
		render_cursor(expected[i], cursors[i], 50, 50);
	}
	if (kms.cursor) {
		set_plane(kms.cursor, cursors[0], 50, 50);
		commit();
	}
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		before[i] = board_value("active_writes", kinds[i]);

	for (int i = 1; i <= count; i++) {
		struct picture *during, *after;

		set_view(buffers[i % 2], 0, 0, 1);
		set_lut(luts[i % 2]);
		if (kms.cursor)
			set_plane(kms.cursor, cursors[i % 2], 50, 50);
		if (try_commit(DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT))
			tap_bail("commit a flip: %m");
		during = board_frame();
		read_flips(PATIENCE_MS, &sequence);
		after = board_frame();
		whole += picture_equal(after, expected[i % 2]) &&
			 (picture_equal(during, after) ||
			  picture_equal(during, expected[1 - i % 2]));
		free(during);
		free(after);
	}
	tap_check(whole == count, "frame, palette and cursor change together (%d of %d)", whole,
		  count);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		tap_check(board_value("active_writes", kinds[i]) == before[i],
			  "no write of %s falls in the picture", kinds[i]);
}

static void test_stall(void)
{
	time_t start = time(NULL);
	unsigned int sequence;

	board_write("retrace", "0");
	set_lut(luts[1]);
	commit();
	tap_check(flip(1, &sequence) == 1, "without retrace a flip still completes");
	set_dpms(DRM_MODE_DPMS_OFF);
	set_dpms(DRM_MODE_DPMS_ON);
	tap_check(time(NULL) - start < 60, "palette load, flip and mode set return");

	board_write("retrace", "1");
	expect_buffer(buffers[1], luts[1], "nothing was lost");
	tap_check(flip(0, &sequence) == 1, "flips go on when retrace does");
	expect_buffer(buffers[0], luts[1], "and show");
}

/* With no retrace to end it, a flip stays pending for over 100 ms. */
static void test_cursor_beside_flip(void)
{
	struct buffer *cursor = noise(DRM_FORMAT_ARGB8888, CURSOR_SIZE, CURSOR_SIZE, 1);
	struct picture *expected = render(buffers[1], luts[0], 0, 0, 1);
	unsigned int sequence;
	bool overtook = false;

	drmModeSetCursor(kms.fd, kms.crtc, cursor->handle, CURSOR_SIZE, CURSOR_SIZE);
	board_write("retrace", "0");
	/* A busy host may delay us for longer than that, but a cursor that waits never wins. */
	for (int i = 0; i < 20 && !overtook; i++) {
		drmModePageFlip(kms.fd, kms.crtc, buffers[1]->id, DRM_MODE_PAGE_FLIP_EVENT, NULL);
		drmModeMoveCursor(kms.fd, kms.crtc, 10 + i, 10);
		drmModeSetCursor(kms.fd, kms.crtc, cursor->handle, CURSOR_SIZE, CURSOR_SIZE);
		drmModeMoveCursor(kms.fd, kms.crtc, 50, 60);
		overtook = !read_flips(0, &sequence);
		if (overtook)
			read_flips(PATIENCE_MS, &sequence);
	}
	tap_check(overtook, "the cursor moves and changes while a flip is pending");
	board_write("retrace", "1");
	render_cursor(expected, cursor, 50, 60);
	expect_frame(expected, "both show");
}

/* The events of one vblank are queued together, unless the flip's comes from a later wakeup. */
static void test_flip_after_vblank(void)
{
	int late = 0;

	for (int i = 0; i < 30; i++) {
		drmVBlank vblank = { .request = { .type = DRM_VBLANK_RELATIVE, .sequence = 1 } };
		unsigned int sequence = 0;

		drmModePageFlip(kms.fd, kms.crtc, buffers[i % 2]->id, DRM_MODE_PAGE_FLIP_EVENT,
				NULL);
		drmWaitVBlank(kms.fd, &vblank);
		if (!read_flips(0, &sequence)) {
			read_flips(PATIENCE_MS, &sequence);
			late += sequence <= vblank.reply.sequence;
		}
	}
	tap_check(!late, "a flip is complete when its vblank wakes the client (%d were not)", late);
}

static void test_busy(void)
{
	test_flip_after_vblank();
	if (kms.cursor)
		test_cursor_beside_flip();
}

int main(int argc, char **argv)
{
	kms_open();
	for (int i = 0; i < 2; i++) {
		make_palette(luts[i], i);
		buffers[i] = noise(DRM_FORMAT_C8, WIDTH, HEIGHT, i);
	}
	show(&small_mode, buffers[0], luts[0]);

	if (argc == 3 && !strcmp(argv[1], "events") && atoi(argv[2]) >= 4)
		test_events(atoi(argv[2]));
	else if (argc == 2 && !strcmp(argv[1], "tearing"))
		test_tearing();
	else if (argc == 2 && !strcmp(argv[1], "stall"))
		test_stall();
	else if (argc == 2 && !strcmp(argv[1], "busy"))
		test_busy();
	else
		tap_bail("usage: kms-flip events COUNT | tearing | stall | busy");
	return tap_done();
}
