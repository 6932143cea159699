// SPDX-License-Identifier: GPL-2.0-only
/* The whole front end under a client in the kernel, which a big-endian guest can run. */
#include <kunit/test.h>
#include <linux/font.h>
#include <linux/kmsg_dump.h>
#include <linux/slab.h>

#include <drm/drm_client.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>

#include "../../drivers/drm/device.h"
#include "../emu-board.h"

struct fixture {
	struct ramdac_emu *emu;
	struct ramdac_drm *rdrm;
	struct drm_client_dev client;
};

/* The first two pixels of a line, and what shows for them without GAMMA_LUT. */
struct sample {
	u32 fourcc;
	u8 bytes[8];
	u32 shown[2];
};

static const struct sample samples[] = {
	{ DRM_FORMAT_C1, { 0x80 }, { 0xffffff, 0 } },
	{ DRM_FORMAT_C2, { 0x60 }, { 0x555555, 0xaaaaaa } },
	{ DRM_FORMAT_C4, { 0x1e }, { 0x111111, 0xeeeeee } },
	{ DRM_FORMAT_C8, { 0x12, 0xed }, { 0x121212, 0xededed } },
	{ DRM_FORMAT_XRGB1555, { 0x00, 0x7c, 0xff, 0x03 }, { 0xff0000, 0x00ffff } },
	{ DRM_FORMAT_RGB565, { 0x00, 0xf8, 0xff, 0x07 }, { 0xff0000, 0x00ffff } },
	{ DRM_FORMAT_RGB888, { 1, 2, 3, 4, 5, 6 }, { 0x030201, 0x060504 } },
	{ DRM_FORMAT_XRGB8888, { 1, 2, 3, 4, 5, 6, 7, 8 }, { 0x030201, 0x070605 } },
	{ DRM_FORMAT_XBGR1555, { 0x00, 0x7c, 0xff, 0x03 }, { 0x0000ff, 0xffff00 } },
	{ DRM_FORMAT_BGR565, { 0x00, 0xf8, 0xff, 0x07 }, { 0x0000ff, 0xffff00 } },
	{ DRM_FORMAT_BGR888, { 1, 2, 3, 4, 5, 6 }, { 0x010203, 0x040506 } },
	{ DRM_FORMAT_XBGR8888, { 1, 2, 3, 4, 5, 6, 7, 8 }, { 0x010203, 0x050607 } },
	{ DRM_FORMAT_RGBX8888, { 1, 2, 3, 4, 5, 6, 7, 8 }, { 0x040302, 0x080706 } },
	{ DRM_FORMAT_BGRX8888, { 1, 2, 3, 4, 5, 6, 7, 8 }, { 0x020304, 0x060708 } },
#ifdef __BIG_ENDIAN
	{ DRM_FORMAT_HOST_XRGB1555, { 0x7c, 0x00, 0x03, 0xff }, { 0xff0000, 0x00ffff } },
	{ DRM_FORMAT_HOST_RGB565, { 0xf8, 0x00, 0x07, 0xff }, { 0xff0000, 0x00ffff } },
#endif
};

static void sample_name(const struct sample *sample, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%p4cc", &sample->fourcc);
}

KUNIT_ARRAY_PARAM(sample, samples, sample_name);

static struct drm_client_buffer *show_sample(struct kunit *test)
{
	const struct sample *sample = test->param_value;
	struct fixture *fixture = test->priv;
	struct drm_client_dev *client = &fixture->client;
	struct drm_client_buffer *buffer;
	struct iosys_map map;

	KUNIT_ASSERT_EQ(test, drm_client_modeset_probe(client, 640, 480), 0);
	buffer = drm_client_buffer_create_dumb(client, 640, 480, sample->fourcc);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, buffer);
	KUNIT_ASSERT_EQ(test, drm_client_buffer_vmap(buffer, &map), 0);
	iosys_map_memcpy_to(&map, 0, sample->bytes, sizeof(sample->bytes));
	drm_client_buffer_vunmap(buffer);

	client->modesets[0].fb = buffer->fb;
	KUNIT_EXPECT_EQ(test, drm_client_modeset_commit(client), 0);
	return buffer;
}

static void shows_format(struct kunit *test)
{
	struct drm_client_buffer *buffer = show_sample(test);
	const struct sample *sample = test->param_value;
	struct fixture *fixture = test->priv;
	struct ramdac_emu_frame *frame = ramdac_emu_render(fixture->emu);

	drm_client_buffer_delete(buffer);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, frame);
	KUNIT_EXPECT_EQ(test, frame->pixels[0], sample->shown[0]);
	KUNIT_EXPECT_EQ(test, frame->pixels[1], sample->shown[1]);
	kvfree(frame);
}

/* All that a panic does to this one device. */
static void strike(struct kunit *test, struct drm_plane *plane)
{
#ifdef CONFIG_DRM_PANIC
	struct kmsg_dump_detail detail = { .reason = KMSG_DUMP_PANIC };

	oops_in_progress++;
	plane->kmsg_panic.dump(&plane->kmsg_panic, &detail);
	oops_in_progress--;
#else
	kunit_mark_skipped(test, "it needs CONFIG_DRM_PANIC");
#endif
}

static bool shows_text_at(const struct ramdac_emu_frame *frame, const struct font_desc *font,
			  const char *text, unsigned int left, unsigned int top)
{
	for (unsigned int y = 0; y < font->height; y++) {
		for (unsigned int x = 0; x < 8 * strlen(text); x++) {
			u8 row = ((const u8 *)font->data)[text[x / 8] * font->height + y];

			if (frame->pixels[(top + y) * 640 + left + x] !=
			    (row & 0x80 >> x % 8 ? 0xffffff : 0))
				return false;
		}
	}
	return true;
}

static bool shows_text(const struct ramdac_emu_frame *frame, const char *text)
{
	const struct font_desc *font = find_font("VGA8x16");

	for (unsigned int top = 0; font && top + font->height <= 480; top++)
		for (unsigned int left = 0; left + 8 * strlen(text) <= 640; left++)
			if (shows_text_at(frame, font, text, left, top))
				return true;
	return false;
}

/* The kernel's default is a few lines of white text on black. */
static void shows_a_panic(struct kunit *test)
{
	struct drm_client_buffer *buffer = show_sample(test);
	struct fixture *fixture = test->priv;
	struct ramdac_emu_frame *frame;
	unsigned int black = 0, white = 0;
	bool has_text;

	strike(test, &fixture->rdrm->primary);
	frame = ramdac_emu_render(fixture->emu);
	drm_client_buffer_delete(buffer);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, frame);
	for (unsigned int i = 0; i < 640 * 480; i++) {
		black += !frame->pixels[i];
		white += frame->pixels[i] == 0xffffff;
	}
	has_text = IS_ENABLED(CONFIG_DRM_PANIC) && shows_text(frame, "KERNEL PANIC!") &&
		   shows_text(frame, "Please reboot your computer.");
	kvfree(frame);

	if (!IS_ENABLED(CONFIG_DRM_PANIC))
		return;
	KUNIT_EXPECT_TRUE(test, has_text);
	KUNIT_EXPECT_EQ(test, black + white, 640 * 480);
	KUNIT_EXPECT_LT(test, white, black / 10);
}

/* The legacy cursor call makes an ARGB8888 framebuffer whatever the CPU. */
static void cursor_takes_both_names(struct kunit *test)
{
	const struct drm_plane *cursor = &((struct fixture *)test->priv)->rdrm->cursor;

	KUNIT_EXPECT_EQ(test, cursor->format_types[0], DRM_FORMAT_ARGB8888);
	KUNIT_EXPECT_EQ(test, cursor->format_types[cursor->format_count - 1],
			DRM_FORMAT_HOST_ARGB8888);
}

static int start_board(struct kunit *test, bool write_only)
{
	struct fixture *fixture = test_alloc(test, sizeof(*fixture));
	char settings[96];

	snprintf(settings, sizeof(settings),
		 "real-time frontend=drm vram_port=%d vram_write_only=%d vram_size=%lu", write_only,
		 write_only, PAGE_ALIGN(640UL * 480 * 4));
	fixture->emu = emu_create(test, "bt445", settings);
	fixture->rdrm = emu_plug_frontend(test, fixture->emu);
	test->priv = fixture;
	return drm_client_init(&fixture->rdrm->drm, &fixture->client, "test", NULL);
}

static int device_init(struct kunit *test)
{
	return start_board(test, false);
}

static int write_only_init(struct kunit *test)
{
	return start_board(test, true);
}

static void device_exit(struct kunit *test)
{
	struct fixture *fixture = test->priv;
	char violations[128];

	if (!fixture)
		return;
	if (fixture->client.file)
		drm_client_release(&fixture->client);
	ramdac_emu_violations(fixture->emu, false, violations, sizeof(violations));
	KUNIT_EXPECT_STREQ(test, violations, "");
}

static struct kunit_case device_cases[] = {
	KUNIT_CASE_PARAM(shows_format, sample_gen_params),
	KUNIT_CASE_PARAM(shows_a_panic, sample_gen_params),
	KUNIT_CASE(cursor_takes_both_names),
	{}
};

static struct kunit_suite device_suite = {
	.name = "ramdac-drm-device",
	.init = device_init,
	.exit = device_exit,
	.test_cases = device_cases,
};

static struct kunit_case write_only_cases[] = {
	KUNIT_CASE_PARAM(shows_a_panic, sample_gen_params),
	{}
};

static struct kunit_suite write_only_suite = {
	.name = "ramdac-drm-write-only",
	.init = write_only_init,
	.exit = device_exit,
	.test_cases = write_only_cases,
};

kunit_test_suites(&device_suite, &write_only_suite);

RAMDAC_IMPORT_NS("RAMDAC_INTERNAL");
MODULE_DESCRIPTION("Tests of the RAMDAC KMS front end");
MODULE_LICENSE("GPL");
