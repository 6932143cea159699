// SPDX-License-Identifier: GPL-2.0-only
/* A board as its debugfs directory shows it. */
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "selftest.h"

/* A slow host gets its tries however long they take, and a fast one its time. */
#define FRAME_TRIES	5
#define FRAME_SECONDS	4
#define FRAME_POLL_US	20000

const char *board_path(const char *file)
{
	static __thread char path[PATH_MAX];
	glob_t found;

	snprintf(path, sizeof(path), "/sys/kernel/debug/ramdac/%s/",
		 getenv("RAMDAC_DEVICE") ?: "*");
	if (glob(path, 0, NULL, &found))
		tap_bail("no board at %s", path);
	snprintf(path, sizeof(path), "%s%s", found.gl_pathv[0], file);
	globfree(&found);
	return path;
}

long long board_value(const char *name, const char *key)
{
	FILE *file = fopen(board_path(name), "r");
	long long value;
	char word[64];

	if (!file)
		tap_bail("open the board's %s: %m", name);
	while (fscanf(file, "%63s", word) == 1) {
		if (!strcmp(word, key) && fscanf(file, "%lld", &value) == 1) {
			fclose(file);
			return value;
		}
	}
	tap_bail("%s has no number for %s", name, key);
}

long long board_stat(const char *name)
{
	return board_value("stats", name);
}

struct picture *board_frame(void)
{
	if (!getenv("SCREENSHOT"))
		return picture_load(board_path("frame.ppm"));
	if (system(getenv("SCREENSHOT")))
		tap_bail("take a screenshot");
	return picture_load("/out/screen.ppm");
}

static void note_difference(const struct picture *expected, const struct picture *shown)
{
	int wrong = 0;

	if (expected->width != shown->width || expected->height != shown->height) {
		tap_note("expected %dx%d, shown %dx%d", expected->width, expected->height,
			 shown->width, shown->height);
		return;
	}
	for (int i = 0; i < shown->width * shown->height; i++)
		if (expected->pixels[i] != shown->pixels[i] && !wrong++)
			tap_note("at (%d,%d) expected %06x, shown %06x", i % shown->width,
				 i / shown->width, expected->pixels[i], shown->pixels[i]);
	tap_note("%d pixels differ", wrong);
}

static void save_evidence(const struct picture *picture, int number, const char *kind)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/out/%s-%d.%d-%s.ppm", getenv("TEST_ID") ?: "test",
		 getpid(), number, kind);
	picture_save(picture, path);
	tap_note("saved %s", path);
}

int vram_bpp(void)
{
	int bpp;

	if (sscanf(text_of(attribute_path("mode")), "%*s %d", &bpp) != 1)
		tap_bail("read the DAC's mode");
	return bpp;
}

void await_improvement(void)
{
	for (int tries = 0; board_value("picture", "improving"); tries++) {
		if (tries == 1200)
			tap_bail("the picture is never done with");
		usleep(50000);
	}
}

static bool patient;

void others_are_drawing(void)
{
	patient = true;
}

bool expect_frame(const struct picture *expected, const char *format, ...)
{
	time_t deadline = time(NULL) + FRAME_SECONDS;
	struct picture *shown = board_frame();
	static int mismatches;
	char what[256];
	va_list args;
	bool ok;

	for (int tries = 1; patient && !picture_equal(expected, shown); tries++) {
		if (tries >= FRAME_TRIES && time(NULL) > deadline)
			break;
		usleep(FRAME_POLL_US);
		free(shown);
		shown = board_frame();
	}

	va_start(args, format);
	vsnprintf(what, sizeof(what), format, args);
	va_end(args);
	ok = tap_check(picture_equal(expected, shown), "%s", what);
	if (!ok) {
		note_difference(expected, shown);
		save_evidence(expected, ++mismatches, "expected");
		save_evidence(shown, mismatches, "shown");
	}
	free(shown);
	return ok;
}
