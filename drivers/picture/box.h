/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_PICTURE_BOX_H
#define RAMDAC_PICTURE_BOX_H

#include <linux/minmax.h>
#include <linux/types.h>

/**
 * struct ramdac_box - a rectangle of pixels
 * @x1: its first column
 * @y1: its first line
 * @x2: the column after its last
 * @y2: the line after its last
 */
struct ramdac_box {
	int x1;
	int y1;
	int x2;
	int y2;
};

static inline int ramdac_box_width(const struct ramdac_box *box)
{
	return box->x2 - box->x1;
}

static inline int ramdac_box_height(const struct ramdac_box *box)
{
	return box->y2 - box->y1;
}

static inline bool ramdac_box_is_empty(const struct ramdac_box *box)
{
	return box->x1 >= box->x2 || box->y1 >= box->y2;
}

static inline bool ramdac_box_equal(const struct ramdac_box *a, const struct ramdac_box *b)
{
	return a->x1 == b->x1 && a->y1 == b->y1 && a->x2 == b->x2 && a->y2 == b->y2;
}

/* Cuts @box down to what lies within @limit. Returns whether anything is left. */
static inline bool ramdac_box_clip(struct ramdac_box *box, const struct ramdac_box *limit)
{
	box->x1 = max(box->x1, limit->x1);
	box->y1 = max(box->y1, limit->y1);
	box->x2 = min(box->x2, limit->x2);
	box->y2 = min(box->y2, limit->y2);
	return !ramdac_box_is_empty(box);
}

/* Grows @box, which may be empty, until it holds @other. */
static inline void ramdac_box_add(struct ramdac_box *box, const struct ramdac_box *other)
{
	if (ramdac_box_is_empty(box))
		*box = *other;
	box->x1 = min(box->x1, other->x1);
	box->y1 = min(box->y1, other->y1);
	box->x2 = max(box->x2, other->x2);
	box->y2 = max(box->y2, other->y2);
}

#endif
