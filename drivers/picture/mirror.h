/* SPDX-License-Identifier: GPL-2.0-only */
/* A copy in RAM of a frame in VRAM, so that only the words that change are written. */
#ifndef RAMDAC_PICTURE_MIRROR_H
#define RAMDAC_PICTURE_MIRROR_H

#include <linux/math.h>
#include <linux/types.h>

#include <ramdac/vram.h>

/**
 * struct ramdac_extent - the bytes of VRAM that a frame takes
 * @start: the first, aligned to a word
 * @pitch: from one line to the next
 * @line_bytes: how many of each line hold pixels
 * @lines: how many lines; 0 if there is no such frame
 */
struct ramdac_extent {
	u32 start;
	u32 pitch;
	u32 line_bytes;
	u32 lines;
};

/**
 * struct ramdac_mirror - the copy
 * @extent: what it is of
 * @words: the copy, or NULL
 * @known: VRAM holds the same. Until then nothing is compared, and all is written.
 */
struct ramdac_mirror {
	struct ramdac_extent extent;
	u32 *words;
	bool known;
};

static inline u32 ramdac_mirror_size(const struct ramdac_mirror *mirror)
{
	return round_up(mirror->extent.lines * mirror->extent.pitch, 4);
}

bool ramdac_mirror_alloc(struct ramdac_mirror *mirror);
void ramdac_mirror_free(struct ramdac_mirror *mirror);
void ramdac_mirror_copy_line(struct ramdac_mirror *to, const struct ramdac_mirror *from,
			     struct ramdac_vram *vram, u32 line);
void ramdac_mirror_copy(struct ramdac_mirror *to, const struct ramdac_mirror *from,
			struct ramdac_vram *vram, u32 lines);
u32 ramdac_count_equal(const u32 *a, const u32 *b, u32 count);

/* In these three the @len bytes for @offset begin @offset % 4 bytes into @words. */
u32 ramdac_mirror_complete_words(const struct ramdac_mirror *mirror, u32 offset, u32 *words,
				 u32 len);
bool ramdac_mirror_holds(const struct ramdac_mirror *mirror, u32 offset, u32 *words, u32 len);
void ramdac_mirror_write(struct ramdac_mirror *mirror, struct ramdac_vram *vram, u32 offset,
			 u32 *words, u32 len);

#endif
