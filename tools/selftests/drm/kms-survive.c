// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: kms-survive suspend|unplug COMMAND
 * Shows all planes while a shell COMMAND suspends the board or takes it away.
 */
#include "lib/kms.h"

static __u32 lut[LUT_SIZE];

static void use_after_unplug(struct buffer *buffer)
{
	drmVBlank vblank = { .request = { .type = DRM_VBLANK_RELATIVE, .sequence = 1 } };
	__u16 ramp[LUT_SIZE] = {};
	unsigned int sequence;

	tap_check(read_flips(20000, &sequence) == 1, "the flip that was under way gets its event");
	tap_check(drmModePageFlip(kms.fd, kms.crtc, buffer->id, 0, NULL) == -ENODEV &&
		  drmModeDirtyFB(kms.fd, buffer->id, NULL, 0) == -ENODEV &&
		  drmModeMoveCursor(kms.fd, kms.crtc, 1, 1) == -ENODEV &&
		  drmModeCrtcSetGamma(kms.fd, kms.crtc, LUT_SIZE, ramp, ramp, ramp) == -ENODEV &&
		  drmWaitVBlank(kms.fd, &vblank) && errno == ENODEV &&
		  !drmModeGetConnector(kms.fd, kms.connector), "calls fail with ENODEV");

	buffer_put(buffer, WIDTH - 1, HEIGHT - 1, 0x5a);
	tap_check(buffer_get(buffer, WIDTH - 1, HEIGHT - 1) == 0x5a, "the mapping still works");
}

int main(int argc, char **argv)
{
	struct buffer *buffer, *overlay, *cursor;
	__u32 colors[16] = { 0, 0xc03060 };
	struct picture *expected;
	bool unplug;

	if (argc != 3)
		tap_bail("usage: kms-survive suspend|unplug COMMAND");
	unplug = !strcmp(argv[1], "unplug");

	kms_open();
	make_palette(lut, 1);
	buffer = noise(DRM_FORMAT_C8, WIDTH + 16, HEIGHT + 5, 1);

	show(&small_mode, buffer, lut);
	set_view(buffer, 16, 5, 1);
	expected = render(buffer, lut, 16, 5, 1);
	if (kms.chip->overlay_bits) {
		overlay = buffer_new(DRM_FORMAT_C8, 30, 20, 0);
		memset(overlay->pixels, 1, overlay->size);
		write_file(attribute_path("overlay_colors"), "1:c03060");
		set_plane(kms.overlay, overlay, 200, 100);
		render_overlay(expected, overlay, colors, 200, 100);
	}
	/* A cursor of two colors may borrow the overlay's. */
	if (kms.chip->cursor_colors == 3) {
		cursor = noise(DRM_FORMAT_ARGB8888, CURSOR_SIZE, CURSOR_SIZE, 1);
		set_plane(kms.cursor, cursor, 40, 30);
		render_cursor(expected, cursor, 40, 30);
	}
	commit();
	expect_frame(expected, "all planes show");

	if (unplug)
		drmModePageFlip(kms.fd, kms.crtc, buffer->id, DRM_MODE_PAGE_FLIP_EVENT, NULL);
	tap_check(!system(argv[2]), "%s", argv[1]);
	if (unplug)
		use_after_unplug(buffer);
	else
		expect_frame(expected, "all planes are back, with their colors");
	return tap_done();
}
