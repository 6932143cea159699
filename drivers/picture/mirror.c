// SPDX-License-Identifier: GPL-2.0-only
/* Writes to VRAM only the words that differ from a copy of it. VRAM is never read. */
#include <linux/sched.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include <ramdac/compat.h>

#include "memory.h"
#include "mirror.h"

/* Returns whether there is a copy. Without one the picture is still right, but slow. */
bool ramdac_mirror_alloc(struct ramdac_mirror *mirror)
{
	if (!mirror->words)
		mirror->words = ramdac_alloc_pixels(ramdac_mirror_size(mirror));
	return mirror->words;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_mirror_alloc);

void ramdac_mirror_free(struct ramdac_mirror *mirror)
{
	vfree(mirror->words);
	mirror->words = NULL;
	mirror->known = false;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_mirror_free);

/* Returns how many words, from the first on, are the same in both. */
u32 ramdac_count_equal(const u32 *a, const u32 *b, u32 count)
{
	u32 i = 0;

	while (i + 4 <= count && !((a[i] ^ b[i]) | (a[i + 1] ^ b[i + 1]) | (a[i + 2] ^ b[i + 2]) |
				   (a[i + 3] ^ b[i + 3])))
		i += 4;
	while (i < count && a[i] == b[i])
		i++;
	return i;
}

static void write_changes(struct ramdac_mirror *mirror, struct ramdac_vram *vram, u32 first,
			  const u32 *words, u32 count)
{
	u32 *held = mirror->words + first;
	bool known = mirror->known;

	for (u32 end = 0; end < count;) {
		u32 start = end;

		if (known)
			start += ramdac_count_equal(held + end, words + end, count - end);
		for (end = start; end < count && (held[end] != words[end] || !known); end++)
			held[end] = words[end];
		if (start < end)
			ramdac_vram_write(vram, mirror->extent.start + 4 * (first + start),
					  held + start, 4 * (end - start));
	}
}

/* Completes the first and last word from the copy. Returns the number of the first. */
u32 ramdac_mirror_complete_words(const struct ramdac_mirror *mirror, u32 offset, u32 *words,
				 u32 len)
{
	u32 first = (offset - mirror->extent.start) / 4, end = offset % 4 + len;
	const u8 *held = (const u8 *)(mirror->words + first);

	memcpy(words, held, offset % 4);
	memcpy((u8 *)words + end, held + end, -end % 4);
	return first;
}

bool ramdac_mirror_holds(const struct ramdac_mirror *mirror, u32 offset, u32 *words,
			 u32 len)
{
	u32 first = ramdac_mirror_complete_words(mirror, offset, words, len);
	u32 count = DIV_ROUND_UP(offset % 4 + len, 4);

	return ramdac_count_equal(mirror->words + first, words, count) == count;
}

void ramdac_mirror_write(struct ramdac_mirror *mirror, struct ramdac_vram *vram,
			 u32 offset, u32 *words, u32 len)
{
	write_changes(mirror, vram, ramdac_mirror_complete_words(mirror, offset, words, len),
		      words, DIV_ROUND_UP(offset % 4 + len, 4));
}

/* Makes a line of one frame the same as that of another of its shape. */
void ramdac_mirror_copy_line(struct ramdac_mirror *to, const struct ramdac_mirror *from,
			     struct ramdac_vram *vram, u32 line)
{
	u32 offset = line * to->extent.pitch;

	write_changes(to, vram, offset / 4, from->words + offset / 4,
		      DIV_ROUND_UP(offset % 4 + to->extent.line_bytes, 4));
}

/* The same for the first @lines. This may sleep. */
void ramdac_mirror_copy(struct ramdac_mirror *to, const struct ramdac_mirror *from,
			struct ramdac_vram *vram, u32 lines)
{
	for (u32 line = 0; line < lines; line++) {
		ramdac_mirror_copy_line(to, from, vram, line);
		cond_resched();
	}
}
