// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: kms-fuzz COUNT [SEED]
 * Sends COUNT malformed requests. Each is a good request with one thing wrong that no
 * driver may accept, or that this one documents as refused: it must fail, cost no bus
 * cycle and leave the picture alone. Between batches, requests that are merely strange
 * may be taken or refused, and the first picture must come back after them.
 */
#include <limits.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>

#include "lib/kms.h"

#define BATCH		1000
#define STRANGE		40
#define PICK(...)	pick((const __s64[]){ __VA_ARGS__ }, \
			     sizeof((const __s64[]){ __VA_ARGS__ }) / sizeof(__s64))

static struct buffer *primary, *overlay, *cursor;
static __u32 lut[LUT_SIZE];
static __u8 junk[2 * LUT_SIZE * 8];

static __s64 pick(const __s64 *values, size_t count)
{
	return values[random() % count];
}

static __u32 between(__u32 least, __u32 most)
{
	return least + random() % (most - least + 1);
}

/* Larger than any size that the driver takes, or negative. */
static __u32 huge(void)
{
	return PICK(4097, 65535, 65536, INT_MAX, INT_MIN, -1, -64, between(4097, INT_MAX));
}

static __u32 no_object(void)
{
	return PICK(kms.connector, -1, between(100000, INT_MAX));
}

static int bad_buffer(void)
{
	struct drm_mode_create_dumb dumb = { .width = 64, .height = 64, .bpp = 8 };
	struct drm_mode_map_dumb map = { .handle = primary->handle };

	switch (random() % 5) {
	case 0:
		*(random() % 2 ? &dumb.width : &dumb.bpp) = 0;
		break;
	case 1:
		dumb.width = PICK(65536, INT_MAX, -1);
		dumb.height = PICK(0, 65536, INT_MAX, -1);
		break;
	case 2:
		map.handle = between(1000, INT_MAX);
		return ioctl(kms.fd, DRM_IOCTL_MODE_MAP_DUMB, &map);
	default:
		ioctl(kms.fd, DRM_IOCTL_MODE_MAP_DUMB, &map);
		return mmap(NULL, primary->size + between(2, 4096) * 4096, PROT_READ, MAP_SHARED,
			    kms.fd, map.offset) == MAP_FAILED ? -1 : 0;
	}
	return ioctl(kms.fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
}

static int bad_framebuffer(void)
{
	struct drm_mode_fb_cmd2 fb = {
		.width = WIDTH, .height = HEIGHT, .pixel_format = DRM_FORMAT_C8,
		.handles = { primary->handle }, .pitches = { WIDTH },
	};

	switch (random() % 7) {
	case 0:
		*(random() % 2 ? &fb.width : &fb.height) = PICK(0, huge());
		break;
	case 1:
		fb.pitches[0] = PICK(between(0, WIDTH - 1), huge());
		break;
	case 2:
		fb.offsets[0] = PICK(primary->size, INT_MAX, -1, -WIDTH * HEIGHT);
		break;
	case 3:
		fb.pixel_format = PICK(0, DRM_FORMAT_RGB332, DRM_FORMAT_R8, DRM_FORMAT_NV12,
				       DRM_FORMAT_XRGB8888, random());
		break;
	case 4:
		fb.handles[0] = PICK(0, between(1000, INT_MAX));
		break;
	case 5:
		fb.flags = DRM_MODE_FB_MODIFIERS;
		fb.modifier[0] = between(1, INT_MAX);
		break;
	default:
		fb.flags = 4 << between(0, 28);
	}
	return ioctl(kms.fd, DRM_IOCTL_MODE_ADDFB2, &fb);
}

static int bad_mode(void)
{
	drmModeModeInfo mode = small_mode;
	__u32 x = 0, y = 0, fb = primary->id;

	switch (random() % 8) {
	case 0:
		mode.clock = PICK(0, 1, between(250000, INT_MAX), -1);
		break;
	case 1:
		*(random() % 2 ? &mode.hdisplay : &mode.vdisplay) = PICK(0, between(801, 65535));
		break;
	case 2:
		*(random() % 2 ? &mode.htotal : &mode.vtotal) = between(0, 490);
		break;
	case 3:
		*(random() % 2 ? &mode.hsync_start : &mode.vsync_end) = between(0, HEIGHT - 1);
		break;
	case 4:
		mode.flags |= PICK(DRM_MODE_FLAG_DBLCLK, DRM_MODE_FLAG_CLKDIV2, 1 << 14, 1 << 30);
		break;
	case 5:
		mode.vscan = between(2, 65535);
		break;
	case 6:
		*(random() % 2 ? &x : &y) = PICK(between(WIDTH, 4096), huge());
		break;
	default:
		fb = PICK(0, overlay->id, between(100000, INT_MAX));
	}
	return drmModeSetCrtc(kms.fd, kms.crtc, fb, x, y, &kms.connector, 1, &mode);
}

static int bad_colors(void)
{
	__u32 size = between(1, 2 * LUT_SIZE - 1);

	size += size == LUT_SIZE;
	if (random() % 2)
		return drmModeCrtcSetGamma(kms.fd, kms.crtc, PICK(0, size, huge()), (__u16 *)junk,
					   (__u16 *)junk, (__u16 *)junk);
	set_blob(kms.crtc, "GAMMA_LUT", junk, 8 * size - PICK(0, 0, between(1, 7)));
	return try_commit(DRM_MODE_ATOMIC_ALLOW_MODESET);
}

static int bad_cursor(void)
{
	__u32 wrong = PICK(0, between(CURSOR_SIZE + 1, 100), huge());

	if (random() % 3 == 0)
		return drmModeSetCursor(kms.fd, kms.crtc, between(1000, INT_MAX), 16, 16);
	if (random() % 2)
		return drmModeSetCursor(kms.fd, kms.crtc, primary->handle, wrong, 16);
	return drmModeSetCursor(kms.fd, kms.crtc, primary->handle, 16, wrong);
}

static __u32 any_plane(void)
{
	return PICK(kms.primary, kms.overlay, kms.cursor ?: kms.primary);
}

static int bad_plane(void)
{
	static const char *const source[] = { "SRC_X", "SRC_Y", "SRC_W", "SRC_H" };
	__u32 plane = any_plane();

	switch (random() % 5) {
	case 0:
		set_property(plane, source[random() % 4], between(1000 << 16, UINT_MAX));
		break;
	case 1:
		set_property(plane, random() % 2 ? "CRTC_W" : "CRTC_H", PICK(0, 1, INT_MAX, -1));
		break;
	case 2:
		set_property(plane, "FB_ID",
			     PICK(0, no_object(), plane == kms.cursor ? primary->id : cursor->id));
		break;
	case 3:
		set_property(plane, "CRTC_ID", PICK(0, no_object()));
		break;
	default:
		set_property(kms.primary, random() % 2 ? "CRTC_X" : "CRTC_Y",
			     PICK(between(1, INT_MAX), -(__s64)between(1, INT_MAX), INT_MIN));
	}
	return try_commit(DRM_MODE_ATOMIC_ALLOW_MODESET);
}

static int bad_damage(void)
{
	struct drm_mode_rect rect = { 5, 5, 9, 9 };
	drmModeClip clip = { 5, 5, PICK(0, 4, 5), PICK(0, 9, 65535) };

	if (random() % 2)
		return drmModeDirtyFB(kms.fd, primary->id, &clip, PICK(1, 1, 257, -1));
	((__s32 *)&rect)[random() % 4] = PICK(INT_MAX, INT_MIN, -1, -64);
	set_blob(random() % 2 ? kms.primary : kms.overlay, "FB_DAMAGE_CLIPS", &rect, sizeof(rect));
	return try_commit(0);
}

static int bad_flip(void)
{
	__u32 fb = primary->id, flags = 0;

	if (random() % 2)
		fb = PICK(0, no_object(), overlay->id);
	else
		flags = PICK(DRM_MODE_PAGE_FLIP_ASYNC, 16 << between(0, 26));
	return drmModePageFlip(kms.fd, kms.crtc, fb, flags, NULL);
}

static int (*const generators[])(void) = {
	bad_buffer, bad_framebuffer, bad_mode, bad_colors, bad_cursor, bad_plane, bad_damage,
	bad_flip,
};

/* Near the edges of what is allowed, where the copy could leave its buffers. */
static int strange(void)
{
	__u32 plane = any_plane(), width = between(1, 32), height = between(1, 32);
	__s32 x = PICK(INT_MIN, -31, -1, 0, WIDTH - 1, 2047, 65536, INT_MAX - 32);
	__s32 y = PICK(INT_MIN, -31, -1, 0, HEIGHT - 1, 1279, 65536, INT_MAX - 32);
	drmModeClip beyond = { between(0, 400), between(0, 400), between(401, 65535), 65535 };
	drmModeModeInfo mode = small_mode;

	if (random() % 4 == 0)
		return drmModeDirtyFB(kms.fd, (random() % 2 ? primary : overlay)->id, &beyond, 1);
	if (plane != kms.primary)
		return drmModeSetPlane(kms.fd, plane, kms.crtc,
				       (plane == kms.cursor ? cursor : overlay)->id, 0, x, y, width,
				       height, between(0, (32 - width) << 16),
				       between(0, (32 - height) << 16), width << 16, height << 16);
	if (random() % 4 == 0) {
		mode.hdisplay = PICK(1, 8, 40, 64, 320);
		mode.vdisplay = PICK(1, 2, 239);
		mode.hsync_start += between(0, 9);
		set_mode(&mode);
	}
	set_view(primary, between(0, 40), between(0, 40), PICK(1, 1, between(2, 16)));
	set_property(kms.primary, "SRC_X", between(0, 40 << 16));
	return try_commit(DRM_MODE_ATOMIC_ALLOW_MODESET);
}

static void show_all(void)
{
	set_plane(kms.overlay, overlay, 100, 100);
	if (kms.cursor)
		set_plane(kms.cursor, cursor, 10, 10);
	show(&small_mode, primary, lut);
	drmModeDirtyFB(kms.fd, primary->id, NULL, 0);
}

int main(int argc, char **argv)
{
	unsigned int seed = argc > 2 ? strtoul(argv[2], NULL, 0) : (unsigned int)time(NULL);
	int count = argc > 1 ? atoi(argv[1]) : 0, accepted = 0, disturbed = 0, taken = 0;
	struct picture *expected;

	if (count <= 0)
		tap_bail("usage: kms-fuzz COUNT [SEED]");
	tap_note("seed %u", seed);
	srandom(seed);

	kms_open();
	make_palette(lut, 1);
	primary = noise(DRM_FORMAT_C8, WIDTH + 40, HEIGHT + 40, 1);
	overlay = buffer_new(DRM_FORMAT_C8, 32, 32, 0);
	cursor = kms.cursor ? noise(DRM_FORMAT_ARGB8888, 32, 32, 1) :
			      noise(DRM_FORMAT_XRGB8888, 32, 32, 1);
	show_all();
	expected = render(primary, lut, 0, 0, 1);
	if (kms.cursor)
		render_cursor(expected, cursor, 10, 10);

	for (int done = 0; done < count;) {
		long long writes = board_stat("writes");
		struct picture *shown;

		do {
			size_t kind = random() % ARRAY_SIZE(generators);
			int ret = generators[kind]();

			if (!ret && accepted++ < 10)
				tap_note("request %d, of kind %zu, is accepted", done, kind);
		} while (++done % BATCH && done < count);

		shown = board_frame();
		disturbed += !picture_equal(shown, expected) || board_stat("writes") != writes;
		free(shown);

		for (int i = 0; i < STRANGE; i++)
			taken += !strange();
		show_all();
	}

	tap_check(!accepted, "%d malformed requests are refused (seed %u)", count, seed);
	tap_check(!disturbed, "they cost no bus write and leave the picture as it was");
	tap_check(taken, "%d strange requests are taken", taken);
	expect_frame(expected, "the first picture comes back after them");
	return tap_done();
}
