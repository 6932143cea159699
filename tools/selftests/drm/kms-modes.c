// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: kms-modes listed CLOCK:BPP...    the modes listed, and XRGB8888's depth in each
 *        kms-modes refused | interlace | dpms | detach | probe
 */
#include <sys/param.h>

#include "lib/kms.h"

static __u32 lut[LUT_SIZE];
static struct buffer *buffer;

static void test_listed(int count, char **expected)
{
	drmModeConnector *connector = drmModeGetConnector(kms.fd, kms.connector);
	struct buffer *rgb;
	int width = 0, height = 0;

	tap_check(connector->count_modes == count, "%d modes are listed", connector->count_modes);
	for (int i = 0; i < connector->count_modes; i++) {
		width = MAX(width, connector->modes[i].hdisplay);
		height = MAX(height, connector->modes[i].vdisplay);
	}
	rgb = noise(DRM_FORMAT_XRGB8888, width, height, 1);

	for (int i = 0; i < connector->count_modes; i++) {
		bool found = false;
		int clock, bpp;

		show(&connector->modes[i], rgb, lut);
		expect_buffer(rgb, lut, "a listed mode, with a ramp");
		/* DRM drops the fraction of a kHz. */
		tap_check(board_value("pins", "pixel_hz") / 1000 == kms.mode.clock,
			  "the board runs at the listed %u kHz", kms.mode.clock);
		/* A PLL comes within 1 %. */
		for (int j = 0; j < count; j++)
			found |= sscanf(expected[j], "%d:%d", &clock, &bpp) == 2 &&
				 bpp == vram_bpp() &&
				 abs(clock - (int)kms.mode.clock) <= chip_is("bt445") * clock / 100;
		tap_check(found, "that clock and %d bits are expected", vram_bpp());
	}
}

static void refuse(drmModeModeInfo mode, const char *what)
{
	long long writes = board_stat("writes");
	int ret;

	set_mode(&mode);
	set_view(buffer, 0, 0, 1);
	ret = try_commit(DRM_MODE_ATOMIC_ALLOW_MODESET);
	tap_check(ret < 0 && board_stat("writes") == writes, "%s is refused without a write", what);
	kms.mode = small_mode;
}

static void test_refused(void)
{
	drmModeModeInfo mode = small_mode;

	mode.clock = 230000;
	refuse(mode, "a clock beyond every grade");
	mode.clock = 0;
	refuse(mode, "a clock of 0");
	mode.clock = 4294968 + 25175;
	refuse(mode, "a clock that wraps around in hertz");

	mode = small_mode;
	mode.vscan = 3;
	refuse(mode, "a triple scan");
	if (!chip_is("bt478 bt481a")) {
		mode = small_mode;
		mode.hdisplay--;
		refuse(mode, "a width that is no multiple of the multiplex ratio");
	}
	expect_buffer(buffer, lut, "the old mode still runs");

	mode = small_mode;
	mode.hsync_start++;
	mode.htotal += 3;
	show(&mode, buffer, lut);
	expect_buffer(buffer, lut, "other horizontal timings are rounded");
}

/* A cursor that the board holds does not mind. */
static void test_interlace(void)
{
	bool chip_cursor = chip_is("bt459 bt459x3 bt468 bt468x3");
	drmModeModeInfo mode = small_mode;
	struct buffer *cursor;

	mode.flags |= DRM_MODE_FLAG_INTERLACE;
	show(&mode, buffer, lut);
	expect_buffer(buffer, lut, "interlaced");
	if (!chip_cursor)
		return;

	cursor = noise(DRM_FORMAT_ARGB8888, 64, 64, 1);
	set_plane(kms.cursor, cursor, 0, 0);
	tap_check(try_commit(0) == -EINVAL, "the chip's cursor is refused there");
	expect_buffer(buffer, lut, "and does not show");

	/* This is how Xorg changes mode. */
	show(&small_mode, buffer, lut);
	drmModeSetCursor(kms.fd, kms.crtc, cursor->handle, 64, 64);
	tap_check(!drmModeSetCrtc(kms.fd, kms.crtc, buffer->id, 0, 0, &kms.connector, 1, &mode),
		  "SETCRTC goes there while the cursor shows");
	expect_buffer(buffer, lut, "the cursor has made way");
	tap_check(drmModeSetCursor(kms.fd, kms.crtc, cursor->handle, 64, 64) == -EINVAL,
		  "the client is told when it next sets one");
}

static void test_dpms(void)
{
	bool sleeps = chip_is("bt445 bt481a");
	struct picture *black = picture_new(WIDTH, HEIGHT);

	for (int active = 0; active < 2; active++) {
		set_property(kms.crtc, "ACTIVE", active);
		commit();
		if (active)
			expect_buffer(buffer, lut, "DPMS on brings the picture back");
		else
			expect_frame(black, "DPMS off is black");
		tap_check(board_value("pins", "hsync") == active &&
			  board_value("pins", "vsync") == active, "sync follows");
		tap_check(board_value("pins", "powered_down") == (sleeps && !active),
			  "the chip sleeps if it is off and can");
	}
}

static void test_detach(void)
{
	unsigned int sequence;
	drmVBlank vblank = { .request = { .type = DRM_VBLANK_RELATIVE, .sequence = 1 } };

	drmWaitVBlank(kms.fd, &vblank);
	set_mode(NULL);
	tap_check(!try_commit(DRM_MODE_ATOMIC_ALLOW_MODESET | DRM_MODE_ATOMIC_NONBLOCK |
			      DRM_MODE_PAGE_FLIP_EVENT),
		  "the CRTC goes off with its plane attached");
	tap_check(read_flips(20000, &sequence) == 1 && sequence > vblank.reply.sequence,
		  "at the end of a frame");
	set_mode(&small_mode);
	commit();
	expect_buffer(buffer, lut, "the plane comes back with it");
}

/* As xrandr does. */
static void test_probe(void)
{
	long long writes = board_stat("writes");
	drmModeConnector *connector = drmModeGetConnector(kms.fd, kms.connector);

	tap_check(connector->connection == DRM_MODE_CONNECTED && board_stat("writes") == writes,
		  "the master's probe finds a monitor and writes nothing");
}

int main(int argc, char **argv)
{
	const char *test = argc > 1 ? argv[1] : "";

	kms_open();
	make_palette(lut, 1);
	if (!strcmp(test, "listed")) {
		test_listed(argc - 2, argv + 2);
		return tap_done();
	}

	buffer = noise(DRM_FORMAT_C8, WIDTH, HEIGHT, 1);
	show(&small_mode, buffer, lut);
	if (!strcmp(test, "refused"))
		test_refused();
	else if (!strcmp(test, "interlace"))
		test_interlace();
	else if (!strcmp(test, "dpms"))
		test_dpms();
	else if (!strcmp(test, "detach"))
		test_detach();
	else if (!strcmp(test, "probe"))
		test_probe();
	else
		tap_bail("no test is called '%s'", test);
	return tap_done();
}
