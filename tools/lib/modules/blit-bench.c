// SPDX-License-Identifier: GPL-2.0-only
/*
 * Times the picture layer's copy against a rival, and logs the ratios. Both write the same
 * memory, in alternate rounds; the fastest round of each counts, since a busy host only adds time.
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

#include <ramdac/board.h>

#include "../../../drivers/picture/blit.h"
#include "../../../drivers/picture/dither.h"
#include "../../../drivers/picture/mirror.h"

#define WIDTH		1280
#define HEIGHT		1024
#define TEXT_LINES	16
#define ROUNDS		30
/* Short enough for a round to fit between two preemptions of the guest. */
#define BAND_LINES	32
#define WORD_NS		200

struct bench {
	u32 picture[WIDTH * HEIGHT];
	u32 memory[WIDTH * HEIGHT];
	struct ramdac_vram vram;
	struct ramdac_lines lines;
	struct ramdac_dither dither;
	struct drm_format_conv_state scratch;
	struct drm_framebuffer fb;
};

struct contest {
	const char *name;
	enum ramdac_pixel_id to;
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

/* An emulator charges many times too much for dither's table lookups, so 13-dither judges them. */
static const struct contest contests[] = {
	{ "Speed dithered to 8 bits, against DRM's RGB332 helper", RAMDAC_PIXEL_CUBE8, 0,
	  drm_fb_xrgb8888_to_rgb332 },
	{ "Speed dithered to RGB565, against DRM's helper", RAMDAC_PIXEL_RGB565, 0, helper_rgb565 },
	{ "Speed to RGB888, against DRM's helper", RAMDAC_PIXEL_RGB888, 100,
	  drm_fb_xrgb8888_to_rgb888 },
};

static const struct ramdac_box screen = { 0, 0, WIDTH, HEIGHT };

static void report(const char *name, u64 dividend, u64 divisor, bool is_least, unsigned int bound)
{
	unsigned int percent = div64_u64(dividend * 100 + (is_least ? 0 : divisor - 1), divisor);
	char verdict[32] = "";

	if (bound)
		snprintf(verdict, sizeof(verdict), " (at %s %u.%02u)%s",
			 is_least ? "least" : "most", bound / 100, bound % 100,
			 (is_least ? percent >= bound : percent <= bound) ? "" : " MISSED");
	pr_info("blit-bench: %-55s %u.%02u%s\n", name, percent / 100, percent % 100, verdict);
}

static struct ramdac_blit make_blit(struct bench *bench, enum ramdac_pixel_id to)
{
	if (!ramdac_pixel_formats[to].pack)
		ramdac_dither_prepare(&bench->dither,
				      &(struct ramdac_dither_target){ to, 8, false, true });
	return (struct ramdac_blit){
		.from = &ramdac_pixel_formats[RAMDAC_PIXEL_XRGB8888],
		.src = { (u8 *)bench->picture, WIDTH * 4, WIDTH },
		.to = &ramdac_pixel_formats[to],
		.dst = &bench->vram,
		.dst_pitch = WIDTH * ramdac_pixel_formats[to].layout.bpp / 8,
		.dither = &bench->dither,
		.lines = &bench->lines,
	};
}

/* Each word that is written costs @word_ns more, as it would with the CPU stalled on a bus. */
static u64 time_blit(const struct ramdac_blit *blit, const struct ramdac_box *clip,
		     unsigned int word_ns)
{
	unsigned long written = blit->dst->written;
	u64 start = ktime_get_ns();

	ramdac_blit(blit, clip);
	return ktime_get_ns() - start + (u64)(blit->dst->written - written) / 4 * word_ns;
}

static void race_helper(struct bench *bench, const struct contest *contest)
{
	struct iosys_map src = IOSYS_MAP_INIT_VADDR(bench->picture);
	struct ramdac_blit blit = make_blit(bench, contest->to);
	u64 ours = 0, theirs = 0;

	for (int y = 0; y < HEIGHT; y += BAND_LINES) {
		struct drm_rect band = { 0, y, WIDTH, y + BAND_LINES };
		struct ramdac_box box = { 0, y, WIDTH, y + BAND_LINES };
		u64 our_best = U64_MAX, their_best = U64_MAX;

		for (unsigned int round = 0; round < ROUNDS; round++) {
			u64 start = ktime_get_ns();

			contest->helper(&bench->vram.map, NULL, &src, &bench->fb, &band,
					&bench->scratch);
			their_best = min(their_best, ktime_get_ns() - start);
			our_best = min(our_best, time_blit(&blit, &box, 0));
		}
		ours += our_best;
		theirs += their_best;
	}
	report(contest->name, theirs, ours, true, contest->least_percent);
}

static int race_full_copy(struct bench *bench, const char *name, unsigned int lines,
			  unsigned int most_percent)
{
	struct ramdac_mirror mirror = { .extent = { 0, WIDTH, WIDTH, HEIGHT } };
	struct ramdac_blit full = make_blit(bench, RAMDAC_PIXEL_CUBE8), compared = full;
	u64 ours = U64_MAX, theirs = U64_MAX;

	if (!ramdac_mirror_alloc(&mirror))
		return -ENOMEM;
	compared.mirror = &mirror;
	ramdac_blit(&compared, &screen);
	mirror.known = true;

	for (unsigned int round = 0; round < ROUNDS; round++) {
		for (unsigned int i = 0; i < lines * WIDTH; i++)
			bench->picture[i] ^= 0x808080;
		ours = min(ours, time_blit(&compared, &screen, WORD_NS));
		theirs = min(theirs, time_blit(&full, &screen, WORD_NS));
	}
	ramdac_mirror_free(&mirror);
	report(name, ours, theirs, false, most_percent);
	return 0;
}

static int __init blit_bench_init(void)
{
	struct bench *bench = vzalloc(sizeof(*bench));
	int ret;

	if (!bench)
		return -ENOMEM;

	get_random_bytes(bench->picture, sizeof(bench->picture));
	iosys_map_set_vaddr_iomem(&bench->vram.map, (void __iomem __force *)bench->memory);
	drm_format_conv_state_init(&bench->scratch);
	bench->fb.format = drm_format_info(DRM_FORMAT_XRGB8888);
	bench->fb.pitches[0] = WIDTH * 4;

	for (unsigned int i = 0; i < ARRAY_SIZE(contests); i++)
		race_helper(bench, &contests[i]);
	ret = race_full_copy(bench, "Time with every pixel changed, against a full copy",
			     HEIGHT, 110);
	ret = ret ?: race_full_copy(bench, "Time with a line of text changed, against a full copy",
				    TEXT_LINES, 50);

	drm_format_conv_state_release(&bench->scratch);
	vfree(bench);
	return ret;
}
module_init(blit_bench_init);

RAMDAC_IMPORT_NS("RAMDAC_INTERNAL");
MODULE_DESCRIPTION("Benchmark of the RAMDAC picture layer's copy");
MODULE_LICENSE("GPL");
