// SPDX-License-Identifier: GPL-2.0-only
/*
 * Times the KMS front end's copy against the kernel's own, and logs the ratios.
 * Both write the same memory, through the I/O accessors, in alternate rounds;
 * the fastest round of each counts, since a busy host only adds time.
 */
#include <linux/io.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/random.h>
#include <linux/vmalloc.h>

#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "../../../drivers/drm/format.h"

#define WIDTH	1280
#define HEIGHT	1024
#define ROUNDS	40

struct bench {
	u8 picture[WIDTH * HEIGHT * 4];
	u8 vram[WIDTH * HEIGHT * 4];
	struct ramdac_drm_lines lines;
	struct drm_format_conv_state scratch;
	struct drm_framebuffer fb;
};

struct contest {
	const char *name;
	enum ramdac_drm_format_id from;
	enum ramdac_drm_format_id to;
	unsigned int least_percent;
	typeof(drm_fb_xrgb8888_to_rgb332) *helper;
};

#ifdef RAMDAC_HAVE_DRM_RGB565_SWAB
static void helper_rgb565(struct iosys_map *dst, const unsigned int *dst_pitch,
			  const struct iosys_map *src, const struct drm_framebuffer *fb,
			  const struct drm_rect *clip, struct drm_format_conv_state *state)
{
	drm_fb_xrgb8888_to_rgb565(dst, dst_pitch, src, fb, clip, state, false);
}
#else
#define helper_rgb565 drm_fb_xrgb8888_to_rgb565
#endif

static const struct contest contests[] = {
	{ "C8 against memcpy_toio()", RAMDAC_DRM_C8, RAMDAC_DRM_C8, 90 },
	{ "XRGB8888 to RGB332 against DRM's helper", RAMDAC_DRM_XRGB8888, RAMDAC_DRM_RGB332, 100,
	  drm_fb_xrgb8888_to_rgb332 },
	{ "XRGB8888 to RGB565 against DRM's helper", RAMDAC_DRM_XRGB8888, RAMDAC_DRM_RGB565, 100,
	  helper_rgb565 },
	{ "XRGB8888 to RGB888 against DRM's helper", RAMDAC_DRM_XRGB8888, RAMDAC_DRM_RGB888, 100,
	  drm_fb_xrgb8888_to_rgb888 },
};

static void run(struct bench *bench, const struct contest *contest)
{
	struct iosys_map src = IOSYS_MAP_INIT_VADDR(bench->picture);
	struct drm_rect clip = DRM_RECT_INIT(0, 0, WIDTH, HEIGHT);
	struct ramdac_drm_blit blit = {
		.from = &ramdac_drm_formats[contest->from],
		.to = &ramdac_drm_formats[contest->to],
		.src = bench->picture,
		.src_width = WIDTH,
		.dst = IOSYS_MAP_INIT_VADDR_IOMEM((void __iomem __force *)bench->vram),
		.lines = &bench->lines,
	};
	u64 ours = U64_MAX, theirs = U64_MAX, start, middle;
	unsigned int round, percent;

	blit.src_pitch = WIDTH * blit.from->layout.bpp / 8;
	blit.dst_pitch = WIDTH * blit.to->layout.bpp / 8;
	for (round = 0; round < ROUNDS; round++) {
		start = ktime_get_ns();
		ramdac_drm_blit(&blit, &clip);
		middle = ktime_get_ns();
		if (contest->helper)
			contest->helper(&blit.dst, NULL, &src, &bench->fb, &clip, &bench->scratch);
		else
			memcpy_toio(blit.dst.vaddr_iomem, bench->picture, WIDTH * HEIGHT);
		theirs = min(theirs, ktime_get_ns() - middle);
		ours = min(ours, middle - start);
		cond_resched();
	}

	percent = div64_u64(theirs * 100, ours);
	pr_info("blit-bench: %-52s %u.%02u (at least %u.%02u) %s\n", contest->name, percent / 100,
		percent % 100, contest->least_percent / 100, contest->least_percent % 100,
		percent >= contest->least_percent ? "ok" : "MISSED");
}

static int __init blit_bench_init(void)
{
	struct bench *bench = vzalloc(sizeof(*bench));
	unsigned int i;

	if (!bench)
		return -ENOMEM;

	get_random_bytes(bench->picture, sizeof(bench->picture));
	drm_format_conv_state_init(&bench->scratch);
	bench->fb.format = drm_format_info(DRM_FORMAT_XRGB8888);
	bench->fb.pitches[0] = WIDTH * 4;
	for (i = 0; i < ARRAY_SIZE(contests); i++)
		run(bench, &contests[i]);

	drm_format_conv_state_release(&bench->scratch);
	vfree(bench);
	return 0;
}
module_init(blit_bench_init);

RAMDAC_IMPORT_NS("RAMDAC_INTERNAL");
MODULE_DESCRIPTION("Benchmark of the RAMDAC KMS front end's copy");
MODULE_LICENSE("GPL");
