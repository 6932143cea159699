// SPDX-License-Identifier: GPL-2.0-only
/* Every format of the primary plane, with odd sizes, padding, ramps and damage. */
#include "lib/kms.h"

/* The first starts and ends inside a byte at every depth; the last is one pixel. */
static const struct drm_mode_rect clips[] = {
	{ 3, 5, 29, 17 }, { 101, 100, WIDTH, 101 }, { 0, 200, 9, HEIGHT }, { 77, 33, 78, 34 },
};

/* The whole buffer changes, so any pixel that is copied without being damaged shows. */
static void test_damage(struct buffer *buffer, const __u32 *lut, bool atomic)
{
	int per_byte = buffer->bpp < 8 ? 8 / buffer->bpp : 1;
	struct picture *expected = render(buffer, lut, 0, 0, 1), *fresh;
	drmModeClip legacy[ARRAY_SIZE(clips)];

	buffer_noise(buffer, 2 + atomic);
	fresh = render(buffer, lut, 0, 0, 1);
	for (size_t i = 0; i < ARRAY_SIZE(clips); i++) {
		const struct drm_mode_rect *clip = &clips[i];
		int x1 = clip->x1 / per_byte * per_byte;
		int x2 = (clip->x2 + per_byte - 1) / per_byte * per_byte;

		legacy[i] = (drmModeClip) { clip->x1, clip->y1, clip->x2, clip->y2 };
		for (int y = clip->y1; y < clip->y2; y++)
			for (int x = x1; x < x2; x++)
				picture_set(expected, x, y, fresh->pixels[y * WIDTH + x]);
	}

	if (atomic) {
		set_blob(kms.primary, "FB_DAMAGE_CLIPS", clips, sizeof(clips));
		commit();
	} else {
		drmModeDirtyFB(kms.fd, buffer->id, legacy, ARRAY_SIZE(legacy));
	}
	expect_frame(expected, "%.4s: %s writes the damage and no more", (char *)&buffer->format,
		     atomic ? "FB_DAMAGE_CLIPS" : "DIRTYFB");

	drmModeDirtyFB(kms.fd, buffer->id, NULL, 0);
	expect_frame(fresh, "%.4s: DIRTYFB without clips writes it all", (char *)&buffer->format);
	free(expected);
	free(fresh);
}

static void test_format(__u32 format)
{
	struct buffer *buffer = buffer_new(format, WIDTH + 13, HEIGHT + 3, 7);
	struct picture *expected;
	__u32 lut[LUT_SIZE];

	buffer_noise(buffer, 1);
	show(&small_mode, buffer, NULL);
	expect_buffer(buffer, NULL, "without a table, a linear ramp");

	make_palette(lut, 1);
	for (int i = 0; buffer->bpp > 8 && i < LUT_SIZE; i++)
		lut[i] = (i * i / 255) << 16 | (255 - i) << 8 | (i < 128 ? 2 * i : 255);
	set_lut(lut);
	commit();
	expect_buffer(buffer, lut, "through GAMMA_LUT");

	test_damage(buffer, lut, true);
	test_damage(buffer, lut, false);

	set_view(buffer, 13, 3, 1);
	commit();
	expected = render(buffer, lut, 13, 3, 1);
	expect_frame(expected, "%.4s: from an odd offset to the last pixel", (char *)&format);
	free(expected);
	buffer_free(buffer);
}

int main(int argc, char **argv)
{
	drmModePlane *plane;
	char names[128] = "", expected[128];

	kms_open();
	plane = drmModeGetPlane(kms.fd, kms.primary);
	for (__u32 i = 0; i < plane->count_formats; i++) {
		const char *name = (const char *)&plane->formats[i];

		sprintf(strchr(names, 0), "%s%.*s", i ? " " : "", name[2] == ' ' ? 2 : 4, name);
		test_format(plane->formats[i]);
	}
	sprintf(expected, "%sC8 XR24 RG24 RG16 XR15 XB24 RX24 BG24 BG16 XB15 BX24",
		argc > 1 ? argv[1] : kms.chip->formats);
	tap_check(!strcmp(names, expected), "the formats are %s", names);
	return tap_done();
}
