// SPDX-License-Identifier: GPL-2.0-only
/* Bus cycles of KMS updates on a Bt459: two for an address, and one for each byte. */
#include "lib/kms.h"

static long long writes, reads;

static void begin(void)
{
	writes = board_stat("writes");
	reads = board_stat("reads");
}

static void end(const struct picture *expected, int most, const char *what)
{
	/* The picture comes first: a move is latched, and counted, by then. */
	expect_frame(expected, "%s shows", what);
	writes = board_stat("writes") - writes;
	reads = board_stat("reads") - reads;
	tap_check(writes <= most && !reads, "%-52s %4lld writes (at most %d), %lld reads", what,
		  writes, most, reads);
}

static void load(const struct buffer *buffer, const __u32 *lut, int most, const char *what)
{
	begin();
	set_lut(lut);
	commit();
	end(render(buffer, lut, 0, 0, 1), most, what);
}

static struct buffer *two_color_cursor(int stripe)
{
	struct buffer *cursor = buffer_new(DRM_FORMAT_ARGB8888, 16, 16, 0);

	for (int i = 0; i < 16 * 16; i++)
		buffer_put(cursor, i % 16, i / 16, (i + stripe) % 2 ? 0xffffffff : 0xff000000);
	return cursor;
}

static struct picture *with_cursor(const struct picture *background, struct buffer *cursor,
				   int x, int y)
{
	struct picture *picture = picture_copy(background);

	render_cursor(picture, cursor, x, y);
	return picture;
}

int main(void)
{
	struct buffer *front, *back, *cursors[2];
	struct picture *background;
	__u32 lut[LUT_SIZE], first;
	unsigned int sequence;

	kms_open();
	front = noise(DRM_FORMAT_C8, WIDTH, HEIGHT, 1);
	back = noise(DRM_FORMAT_C8, WIDTH, HEIGHT, 2);
	make_palette(lut, 1);
	show(&small_mode, front, lut);

	make_palette(lut, 2);
	load(front, lut, 770, "256 new colors");
	lut[100] ^= 0x808080;
	load(front, lut, 5, "one color changed, all 256 sent");
	load(front, lut, 0, "the same palette again");
	first = lut[32];
	memmove(&lut[32], &lut[33], 15 * sizeof(*lut));
	lut[47] = first;
	load(front, lut, 50, "16 neighboring colors cycled");

	background = render(back, lut, 0, 0, 1);
	begin();
	drmModePageFlip(kms.fd, kms.crtc, back->id, DRM_MODE_PAGE_FLIP_EVENT, NULL);
	read_flips(20000, &sequence);
	end(background, 0, "a page flip that changes no color");

	cursors[0] = two_color_cursor(0);
	cursors[1] = two_color_cursor(1);
	drmModeSetCursor(kms.fd, kms.crtc, cursors[0]->handle, 16, 16);
	expect_frame(with_cursor(background, cursors[0], 0, 0), "the cursor shows");
	begin();
	drmModeMoveCursor(kms.fd, kms.crtc, 290, 210);
	end(with_cursor(background, cursors[0], 290, 210), 6, "cursor move");
	begin();
	drmModeSetCursor(kms.fd, kms.crtc, cursors[1]->handle, 16, 16);
	end(with_cursor(background, cursors[1], 290, 210), 100,
	    "a 16x16 cursor replaces another of the same colors");
	return tap_done();
}
