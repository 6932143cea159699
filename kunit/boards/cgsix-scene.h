/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What cgsix-scene-test.c draws, and the picture that should come of it. A program on the host
 * includes this too, so it needs no header.
 */
#ifndef RAMDAC_CGSIX_SCENE_H
#define RAMDAC_CGSIX_SCENE_H

#define SCENE_WIDTH		1152
#define SCENE_HEIGHT		900
#define SCENE_CURSOR_SIZE	32
/* Palette entries. */
#define SCENE_CURSOR_CLEAR	0x1e
#define SCENE_CURSOR_SET	0xc3

/**
 * struct scene_step - one drawing operation
 * @kind: which
 * @x: the left edge of the area that it changes
 * @y: the top edge
 * @width: its width
 * @height: its height
 * @color: the color of a fill, or of the set bits of text
 * @background: that of the clear bits
 * @from_x: the left edge of a copy's source
 * @from_y: its top edge
 */
struct scene_step {
	enum { SCENE_FILL, SCENE_PICTURE, SCENE_TEXT, SCENE_COPY } kind;
	int x, y, width, height;
	int color, background;
	int from_x, from_y;
};

/* MAME always copies from the top left, so no copy here overlaps downwards or to the right. */
static const struct scene_step scene_steps[] = {
	{ SCENE_FILL, 0, 0, SCENE_WIDTH, SCENE_HEIGHT, 0x47 },
	{ SCENE_FILL, 1151, 899, 1, 1, 0xff },
	{ SCENE_FILL, 0, 500, 1152, 1, 0x0f },
	{ SCENE_FILL, 577, 0, 1, 900, 0xf0 },
	{ SCENE_FILL, 701, 533, 301, 203, 0x99 },
	{ SCENE_FILL, 750, 560, 4, 4, 0 },
	{ SCENE_PICTURE, 33, 41, 387, 290 },
	{ SCENE_TEXT, 0, 400, 1152, 16, 0xfe, 0x01 },
	{ SCENE_TEXT, 13, 430, 36, 22, 0x5a, 0xa5 },
	{ SCENE_TEXT, 1147, 460, 5, 7, 0x00, 0xff },
	{ SCENE_TEXT, 99, 600, 333, 100, 0x3c, 0x66 },
	{ SCENE_COPY, 640, 77, 387, 290, .from_x = 33, .from_y = 41 },
	{ SCENE_COPY, 650, 90, 200, 150, .from_x = 650, .from_y = 106 },
	{ SCENE_COPY, 40, 200, 301, 99, .from_x = 43, .from_y = 200 },
	{ SCENE_COPY, 90, 595, 200, 60, .from_x = 101, .from_y = 602 },
	/* The engine must go back to its other kinds of work, and the CPU wait for it. */
	{ SCENE_TEXT, 720, 700, 64, 16, 0x81, 0x7e },
	{ SCENE_FILL, 730, 705, 9, 30, 0x2d },
	{ SCENE_PICTURE, 735, 720, 17, 9 },
};

/* The cursor's corner in each of the pictures. */
static const int scene_cursor_at[][2] = { { 301, 215 }, { -5, -9 }, { 1140, 880 } };

static inline unsigned int scene_color(unsigned int index)
{
	return index % 16 * 17 << 16 | index / 16 * 17 << 8 | (255 - index);
}

static inline unsigned char scene_picture(int x, int y)
{
	return x + 5 * y + x * y / 64;
}

static inline int scene_text(int x, int y)
{
	return (x * x / 3 + x * y + 5 * y) % 7 < 3;
}

static inline int scene_cursor_mask(int x, int y)
{
	return x <= y || x > 28 || !y;
}

static inline int scene_cursor_image(int x, int y)
{
	return (x / 3 + y / 5) % 2;
}

static inline unsigned char scene_new_pixel(const struct scene_step *step,
					    const unsigned char *screen, int x, int y)
{
	switch (step->kind) {
	case SCENE_PICTURE:
		return scene_picture(x, y);
	case SCENE_TEXT:
		return scene_text(x, y) ? step->color : step->background;
	case SCENE_COPY:
		return screen[(step->from_y + y) * SCENE_WIDTH + step->from_x + x];
	default:
		return step->color;
	}
}

static inline void scene_paint(const struct scene_step *step, unsigned char *screen)
{
	for (int y = 0; y < step->height; y++)
		for (int x = 0; x < step->width; x++)
			screen[(step->y + y) * SCENE_WIDTH + step->x + x] =
				scene_new_pixel(step, screen, x, y);
}

/* The color at (@x, @y), with the cursor in the place that @picture chooses. */
static inline unsigned int scene_shown(const unsigned char *screen, int picture, int x, int y)
{
	int column = x - scene_cursor_at[picture][0], row = y - scene_cursor_at[picture][1];

	if (column < 0 || column >= SCENE_CURSOR_SIZE || row < 0 || row >= SCENE_CURSOR_SIZE ||
	    !scene_cursor_mask(column, row))
		return scene_color(screen[y * SCENE_WIDTH + x]);
	return scene_color(scene_cursor_image(column, row) ? SCENE_CURSOR_SET : SCENE_CURSOR_CLEAR);
}

#endif
