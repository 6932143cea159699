// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: kms-modes listed CLOCK:BPP...    the modes listed, and XRGB8888's depth in each
 *        kms-modes refused | interlace | dpms | sense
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
		char name[32];

		show(&connector->modes[i], rgb, lut);
		expect_buffer(rgb, lut, "a listed mode, with a ramp");
		sprintf(name, "%u:%d", kms.mode.clock, vram_bpp());
		for (int j = 0; j < count; j++)
			found |= !strcmp(name, expected[j]);
		tap_check(found, "%s is among the expected clocks and depths", name);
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
	if (!kms.chip->bypass) {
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

	mode.flags |= DRM_MODE_FLAG_INTERLACE;
	show(&mode, buffer, lut);
	expect_buffer(buffer, lut, "interlaced");
	if (!chip_cursor)
		return;

	set_plane(kms.cursor, noise(DRM_FORMAT_ARGB8888, 64, 64, 1), 0, 0);
	tap_check(try_commit(0) == -EINVAL, "the chip's cursor is refused there");
	expect_buffer(buffer, lut, "and does not show");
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

static void expect_status(bool force, drmModeConnection status, const char *what)
{
	drmModeConnector *connector = force ? drmModeGetConnector(kms.fd, kms.connector) :
					      drmModeGetConnectorCurrent(kms.fd, kms.connector);

	tap_check(connector->connection == status, "%s", what);
	drmModeFreeConnector(connector);
}

static void test_sense(void)
{
	expect_status(true, DRM_MODE_CONNECTED, "a monitor is found");
	expect_buffer(buffer, lut, "the probe puts the picture back");

	set_property(kms.crtc, "ACTIVE", 0);
	commit();
	expect_status(true, DRM_MODE_CONNECTED, "it is still there while the output is off");
	set_property(kms.crtc, "ACTIVE", 1);
	commit();

	board_write("monitor", "0");
	expect_status(false, DRM_MODE_CONNECTED, "only a forced probe measures");
	expect_status(true, DRM_MODE_DISCONNECTED, "a forced probe finds the monitor gone");

	/* The others have a board that senses without the picture. */
	if (!chip_is("bt451 bt457 bt457x3 bt458")) {
		set_property(kms.crtc, "ACTIVE", 0);
		commit();
		expect_status(true, DRM_MODE_UNKNOWNCONNECTION, "while off it is unknown");
		set_property(kms.crtc, "ACTIVE", 1);
		commit();

		board_write("dead_dacs", "7");
		expect_status(true, DRM_MODE_UNKNOWNCONNECTION, "with dead DACs it is in doubt");
		board_write("dead_dacs", "0");
	}

	board_write("monitor", "1");
	expect_status(true, DRM_MODE_CONNECTED, "a forced probe finds it again");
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
	else if (!strcmp(test, "sense"))
		test_sense();
	else
		tap_bail("no test is called '%s'", test);
	return tap_done();
}
