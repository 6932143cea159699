// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files for masks, blinking, overlay, cursor and crosshair, judged by the picture. */
#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../fbdev/lib/fb.h"

#define WIDTH		320
#define HEIGHT		200
#define OVERLAY_PITCH	2048
#define OVERLAY_ENABLE	0x10
#define CURSOR_CENTER	31
#define LONGEST_BLINK	128

#define BT458_FAMILY	"bt451 bt457 bt457x3 bt458"
#define WITH_KEYS	"bt459 bt459x3"
#define WITH_CROSSHAIR	"bt459 bt459x3 bt468 bt468x3"

static const __u32 cursor_colors[] = { 0, 0xe01020, 0x30d040, 0x5060c0 };
static struct fb fb;

static void set(const char *name, const char *value)
{
	errno = try_write(attribute_path(name), "%s\n", value);
	if (errno)
		tap_bail("write %s to %s: %m", value, name);
	if (!strchr(value, ':') && strcmp(text_of(attribute_path(name)), value))
		tap_bail("%s does not read back as %s", name, value);
}

static void set_mask(const char *name, int mask)
{
	char text[8];

	snprintf(text, sizeof(text), "0x%02x", mask);
	set(name, text);
}

static void expect(struct picture *picture, const char *what)
{
	expect_frame(picture, "%s", what);
	free(picture);
}

static struct picture *masked_pattern(int mask)
{
	struct fb masked = fb;

	for (int i = 0; i < 256; i++)
		masked.colors[i] = fb.colors[i & mask];
	return fb_pattern_picture(&masked);
}

/* Both pictures come round, and nothing else does. */
static void expect_blinking(struct picture *on, struct picture *off, const char *what)
{
	bool seen_on = false, seen_off = false, other = false;

	for (int i = 0; i < 20 * LONGEST_BLINK && !other && !(seen_on && seen_off); i++) {
		struct picture *shown = board_frame();

		seen_on |= picture_equal(shown, on);
		seen_off |= picture_equal(shown, off);
		other = !picture_equal(shown, on) && !picture_equal(shown, off);
		free(shown);
	}
	tap_check(seen_on && seen_off && !other && !picture_equal(on, off), "%s", what);
	free(on);
	free(off);
}

static const struct {
	const char *name;
	int shown, period;
} rates[] = {
	{ "16/16", 16, 32 }, { "32/32", 32, 64 }, { "64/64", 64, 128 }, { "16/48", 16, 64 },
	{ "48/16", 48, 64 },
};

/*
 * Frames cannot be watched one by one on a slow host. So each picture, with
 * the span of frames that it may be from, strikes out the rates and phases
 * that it contradicts. Returns the one rate that is left, or -1.
 */
static int observe_rate(const struct picture *on)
{
	bool struck[ARRAY_SIZE(rates)][LONGEST_BLINK] = {};
	int left = 2, found = -1;

	for (int sample = 0; sample < 20 * LONGEST_BLINK && left > 1; sample++) {
		long first = atol(text_of(board_path("frames")));
		struct picture *shown = board_frame();
		long last = atol(text_of(board_path("frames"))) + 1;
		bool is_on = picture_equal(shown, on);

		free(shown);
		left = 0;
		for (size_t r = 0; r < ARRAY_SIZE(rates); r++) {
			bool possible = false;

			for (int phase = 0; phase < rates[r].period; phase++) {
				bool fits = false;

				for (long frame = first; frame <= last && !fits; frame++)
					fits = ((frame + phase) % rates[r].period <
						rates[r].shown) == is_on;
				struck[r][phase] |= !fits;
				possible |= !struck[r][phase];
			}
			left += possible;
			found = possible ? (int)r : found;
		}
	}
	return left == 1 ? found : -1;
}

static void check_blink(void)
{
	struct picture *on = masked_pattern(0xff);

	set_mask("blink_mask", 0x91);
	expect_blinking(masked_pattern(0xff), masked_pattern(0x6e), "blink_mask blinks its planes");
	for (int r = 0; r < (int)ARRAY_SIZE(rates); r++) {
		/* Each chip has one of the last two. */
		if (!strcmp(rates[r].name, chip_is("bt445") ? "16/48" : "48/16"))
			continue;
		set("blink_rate", rates[r].name);
		tap_check(observe_rate(on) == r, "blink_rate %s has that rhythm", rates[r].name);
	}
	set_mask("blink_mask", 0);
	set("blink_rate", "16/16");
	free(on);
}

static int overlay_planes(void)
{
	return chip_is(BT458_FAMILY) ? 3 : 15;
}

static __u8 overlay_pixel(int x, int y)
{
	return fb_pattern(y, x, 5) & (overlay_planes() | OVERLAY_ENABLE);
}

static __u32 overlay_color(int entry)
{
	return 0xf00f77 ^ entry * 0x0f1d31;
}

static void write_overlay(bool pattern)
{
	static __u8 memory[HEIGHT][OVERLAY_PITCH];
	int fd = open(board_path("overlay"), O_WRONLY);

	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++)
			memory[y][x] = pattern ? overlay_pixel(x, y) : 0;
	if (write(fd, memory, sizeof(memory)) != sizeof(memory))
		tap_bail("write the overlay: %m");
	close(fd);
}

static struct picture *overlay_picture(const char *mode, int planes, __u32 color0)
{
	bool keyed = !strcmp(mode, "keyed"), opaque = !strcmp(mode, "opaque");
	bool underlay = !strcmp(mode, "underlay");
	struct picture *picture = fb_pattern_picture(&fb);

	for (int y = 0; y < HEIGHT; y++) {
		for (int x = 0; x < WIDTH; x++) {
			bool enabled = overlay_pixel(x, y) & OVERLAY_ENABLE;
			int entry = overlay_pixel(x, y) & planes;

			if ((keyed ? enabled : entry || opaque) ||
			    (underlay && enabled && !fb_pattern(x, y, 8)))
				picture_set(picture, x, y,
					    chip_shows(entry ? overlay_color(entry) : color0));
		}
	}
	return picture;
}

static void check_overlay(void)
{
	int planes = overlay_planes();
	char text[128] = "";

	for (int i = 0; i <= planes; i++)
		sprintf(text + strlen(text), "%s%06x", i ? " " : "", i == 2 ? 0 : overlay_color(i));
	set("overlay_colors", text);
	sprintf(text, "2:%06x", overlay_color(2));
	set("overlay_colors", text);
	write_overlay(true);
	expect(overlay_picture("normal", planes, 0), "overlay_colors color the overlay");

	set_mask("overlay_read_mask", 2);
	expect(overlay_picture("normal", 2, 0), "overlay_read_mask hides planes");
	set_mask("overlay_read_mask", planes);

	if (!chip_is("bt481a")) {
		set_mask("overlay_blink_mask", 1);
		expect_blinking(overlay_picture("normal", planes, 0),
				overlay_picture("normal", planes - 1, 0),
				"overlay_blink_mask blinks planes");
		set_mask("overlay_blink_mask", 0);
		set("overlay_mode", "opaque");
		expect(overlay_picture("opaque", planes, overlay_color(0)),
		       "an opaque overlay shows color 0");
	}
	if (chip_is(WITH_KEYS)) {
		set("overlay_mode", "keyed");
		expect(overlay_picture("keyed", planes, overlay_color(0)),
		       "a keyed overlay shows where it is enabled");
		set("overlay_mode", "underlay");
		set("underlay_color", "12ab9f");
		expect(overlay_picture("underlay", planes, 0x12ab9f),
		       "underlay_color shows through pixel 0");
	}
	if (!chip_is("bt481a"))
		set("overlay_mode", "normal");
	write_overlay(false);
}

struct crosshair {
	int slot, thickness, x, y;
	int left, top, width, height;
};

static bool on_crosshair(const struct crosshair *hair, int x, int y)
{
	return x >= hair->left && x < hair->left + hair->width &&
	       y >= hair->top && y < hair->top + hair->height &&
	       (abs(x - hair->x) <= hair->thickness / 2 || abs(y - hair->y) <= hair->thickness / 2);
}

static void expect_crosshair(const struct crosshair *hair, const char *what)
{
	struct picture *picture = fb_pattern_picture(&fb);

	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++)
			if (on_crosshair(hair, x, y))
				picture_set(picture, x, y, cursor_colors[hair->slot]);
	expect(picture, what);
}

static void check_crosshair(void)
{
	set("cursor_colors", "e01020 30d040 5060c0");
	set("crosshair_position", "101 57");
	set("crosshair_color", "1");
	expect_crosshair(&(struct crosshair){ 1, 1, 101, 57, 0, 0, WIDTH, HEIGHT },
			 "the crosshair crosses the screen at its position");

	set("crosshair_color", "3");
	set("crosshair_thickness", "7");
	set("crosshair_window", "33 21 150 90");
	expect_crosshair(&(struct crosshair){ 3, 7, 101, 57, 33, 21, 150, 90 },
			 "it takes color and thickness, and keeps to its window");

	set("crosshair_position", "250 57");
	fb_expect_pattern(&fb, "it hides while its center is outside the window");
	set("crosshair_window", "0 0 0 0");
	set("crosshair_thickness", "3");
	set("crosshair_color", "0");
	fb_expect_pattern(&fb, "color 0 turns it off");
}

/* The console's block cursor, on an empty screen, is a square of slot 3 at (64,32). */
static struct picture *cursor_picture(bool with_crosshair, bool or)
{
	struct crosshair hair = {
		1, 3, 64 + CURSOR_CENTER, 32 + CURSOR_CENTER, 0, 0, WIDTH, HEIGHT,
	};
	struct picture *picture = picture_new(WIDTH, HEIGHT);

	for (int y = 0; y < HEIGHT; y++) {
		for (int x = 0; x < WIDTH; x++) {
			int slot = x / 32 == 2 && y / 32 == 1 ? 3 : 0;

			if (with_crosshair && on_crosshair(&hair, x, y))
				slot = or ? slot | hair.slot : slot ^ hair.slot;
			picture_set(picture, x, y, chip_shows(cursor_colors[slot]));
		}
	}
	return picture;
}

static void check_cursor(void)
{
	console_mode(KD_TEXT);
	console_steady_cursor();
	console_set_font(32, 32);
	console_print("\033c\033[?6c\033[2;3H");
	set("cursor_colors", "e01020 30d040 5060c0");
	expect(cursor_picture(false, false), "cursor_colors color the cursor");

	set("cursor_blink", "1");
	expect_blinking(cursor_picture(false, false), picture_new(WIDTH, HEIGHT),
			"cursor_blink blinks it");
	set("cursor_blink", "0");

	if (chip_is(WITH_CROSSHAIR)) {
		set("crosshair_color", "1");
		expect(cursor_picture(true, false), "the crosshair follows the cursor, by XOR");
		set("crosshair_merge", "or");
		expect(cursor_picture(true, true), "or by OR");
		tap_check(try_write(attribute_path("cursor_mode"), "two-color"),
			  "a two-color cursor is refused beside a crosshair");
	}
	console_set_font(8, 16);
}

int main(void)
{
	static const struct fb_var_screeninfo small = {
		.xres = WIDTH, .right_margin = 16, .hsync_len = 48, .left_margin = 64,
		.yres = HEIGHT, .lower_margin = 4, .vsync_len = 4, .upper_margin = 40,
		.pixclock = 80000, .bits_per_pixel = 8,
	};

	fb_open(&fb);
	fb_set_mode(&fb, small);
	console_mode(KD_GRAPHICS);
	fb_choose_colors(&fb, 0);
	fb_load_colors(&fb, 0, 256);
	fb_draw_pattern(&fb);

	set_mask("read_mask", 0x5c);
	expect(masked_pattern(0x5c), "read_mask hides planes");
	set_mask("read_mask", 0xff);

	if (chip_is("bt478"))
		return tap_done();
	if (!chip_is("bt481a"))
		check_blink();
	check_overlay();
	if (chip_is(WITH_CROSSHAIR))
		check_crosshair();
	if (!chip_is("bt481a"))
		check_cursor();
	return tap_done();
}
