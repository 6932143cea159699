// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: kms-expect console WHAT
 *        kms-expect client WHAT [CONDITION...]
 *
 * "console" checks for the 16 colors that drm/lib/console.sh writes. "client" reads
 * another program's planes and table, and checks that the monitor shows just those,
 * as soon as every CONDITION holds:
 *
 *   format=FOURCC   of the primary plane
 *   width=N         of the mode
 *   colors=N        the picture has at least so many
 *   pixel=X,Y,RGB   the framebuffer has this pixel
 *   cursor          the cursor plane is on
 */
#include <time.h>

#include "lib/kms.h"

#define PATIENCE_SECONDS	atoi(getenv("WAIT") ?: "60")

struct scene {
	struct buffer *primary;
	struct picture *picture;
	bool cursor;
};

static void expect_console(const char *what)
{
	const char *size = getenv("SCREEN") ?: "1024x768";
	struct picture *expected = picture_new(atoi(size), atoi(strchr(size, 'x') + 1));

	for (int i = 0; i < 16; i++) {
		__u32 rgb = (i & 1 ? 0xaa0000 : 0) | (i & 2 ? 0xaa00 : 0) | (i & 4 ? 0xaa : 0);

		rgb = i == 3 ? 0xaa5500 : rgb + (i & 8 ? 0x555555 : 0);
		picture_fill(expected, 8 * i, 0, 8, 16, chip_shows(rgb));
	}
	expect_frame(expected, "the console shows its 16 colors %s", what);
}

static bool read_lut(__u32 *lut)
{
	drmModePropertyBlobRes *blob =
		drmModeGetPropertyBlob(kms.fd, get_property(kms.crtc, "GAMMA_LUT"));

	for (int i = 0; blob && i < LUT_SIZE; i++) {
		const struct drm_color_lut *entry = (struct drm_color_lut *)blob->data + i;

		lut[i] = entry->red >> 8 << 16 | entry->green >> 8 << 8 | entry->blue >> 8;
	}
	drmModeFreePropertyBlob(blob);
	return blob;
}

static bool read_scene(struct scene *scene)
{
	drmModeCrtc *crtc = drmModeGetCrtc(kms.fd, kms.crtc);
	struct buffer *cursor = NULL;
	__u32 lut[LUT_SIZE];

	kms.mode = crtc->mode;
	scene->primary = buffer_import(crtc->buffer_id);
	drmModeFreeCrtc(crtc);
	if (!scene->primary)
		return false;
	scene->picture = render(scene->primary, read_lut(lut) ? lut : NULL, 0, 0, 1);

	if (kms.cursor)
		cursor = buffer_import(get_property(kms.cursor, "FB_ID"));
	scene->cursor = cursor;
	if (cursor) {
		render_cursor(scene->picture, cursor, get_property(kms.cursor, "CRTC_X"),
			      get_property(kms.cursor, "CRTC_Y"));
		buffer_free(cursor);
	}
	return true;
}

static bool has_colors(const struct picture *picture, unsigned int wanted)
{
	unsigned int count = 0, j;
	__u32 seen[wanted];

	for (int i = 0; i < picture->width * picture->height && count < wanted; i++) {
		for (j = 0; j < count && seen[j] != picture->pixels[i]; j++)
			;
		if (j == count)
			seen[count++] = picture->pixels[i];
	}
	return count == wanted;
}

static bool holds(const struct scene *scene, const char *condition)
{
	unsigned int number, x, y;
	char name[5];

	if (sscanf(condition, "format=%4s", name) == 1)
		return !memcmp(name, &scene->primary->format, strlen(name));
	if (sscanf(condition, "width=%u", &number) == 1)
		return kms.mode.hdisplay == number;
	if (sscanf(condition, "colors=%u", &number) == 1)
		return has_colors(scene->picture, number);
	if (sscanf(condition, "pixel=%u,%u,%x", &x, &y, &number) == 3)
		return (buffer_get(scene->primary, x, y) & 0xffffff) == number;
	if (!strcmp(condition, "cursor"))
		return scene->cursor;
	tap_bail("no condition is called '%s'", condition);
}

static bool has_client(void)
{
	FILE *file = fopen("/sys/kernel/debug/dri/0/state", "r");
	bool found = false;
	char line[128];

	while (file && fgets(line, sizeof(line), file))
		found |= strstr(line, "allocated by") && !strstr(line, "[fbcon]");
	if (file)
		fclose(file);
	return found;
}

static void expect_client(const char *what, char **conditions)
{
	time_t deadline = time(NULL) + PATIENCE_SECONDS;
	struct picture *shown;
	struct scene scene;
	bool late, equal;

	/* Whoever opens the device first becomes its master. */
	while (!has_client() && time(NULL) < deadline)
		usleep(100000);
	kms_open();
	for (;; usleep(300000)) {
		char **unmet = conditions;

		late = time(NULL) > deadline;
		if (!read_scene(&scene)) {
			if (late)
				tap_bail("%s: there is no primary plane", what);
			continue;
		}
		while (*unmet && holds(&scene, *unmet))
			unmet++;
		if (*unmet && late)
			tap_bail("%s: %s never holds", what, *unmet);

		/* The program may still be drawing. */
		shown = *unmet ? NULL : board_frame();
		equal = shown && picture_equal(shown, scene.picture);
		free(shown);
		if (equal || late)
			break;
		buffer_free(scene.primary);
		free(scene.picture);
	}
	if (equal)
		tap_check(equal, "%s", what);
	else
		expect_frame(scene.picture, "%s", what);
}

int main(int argc, char **argv)
{
	others_are_drawing();
	if (argc == 3 && !strcmp(argv[1], "console"))
		expect_console(argv[2]);
	else if (argc >= 3 && !strcmp(argv[1], "client"))
		expect_client(argv[2], argv + 3);
	else
		tap_bail("usage: kms-expect console WHAT | client WHAT [CONDITION...]");
	return tap_done();
}
