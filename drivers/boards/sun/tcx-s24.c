// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the S24 has and the 8-bit TCX lacks: a cursor and true color. No register chooses the
 * depth. Each pixel has a mode of its own, which says whether it goes through the palette.
 */

#include <linux/sched.h>
#include <linux/sizes.h>

#include "sbus.h"
#include "tcx.h"

#define S24_PIXELS	SZ_1M

static void write_shape(struct tcx *tcx)
{
	for (unsigned int y = 0; y < SUN_CURSOR_SIZE; y++) {
		struct thc_row row = {};

		if (y + tcx->cut_top < SUN_CURSOR_SIZE)
			row = tcx->shape[y + tcx->cut_top];
		row.mask <<= tcx->cut_left;
		row.image <<= tcx->cut_left;
		thc_write_row(tcx->thc, y, row);
	}
}

void s24_load_cursor(struct ramdac_board *board, const struct ramdac_cursor_image *image)
{
	struct tcx *tcx = to_tcx(board);

	for (unsigned int y = 0; y < SUN_CURSOR_SIZE; y++)
		tcx->shape[y] = thc_pack_row(image, y);
	write_shape(tcx);
}

/* The position cannot be negative, so past the top or left edge the shape moves instead. */
void s24_move_cursor(struct ramdac_board *board, int x, int y, bool visible)
{
	struct tcx *tcx = to_tcx(board);
	int left = max(x, 0), top = max(y, 0);

	if (!visible || !thc_cursor_is_on_screen(&tcx->sun, x, y)) {
		thc_hide_cursor(tcx->thc);
		return;
	}
	if (tcx->cut_left != left - x || tcx->cut_top != top - y) {
		tcx->cut_left = left - x;
		tcx->cut_top = top - y;
		write_shape(tcx);
	}
	thc_place_cursor(tcx->thc, left, top);
}

/* This keeps the colors, and so has to read every pixel. */
static void rewrite_modes(struct tcx *tcx)
{
	u32 mode = FIELD_PREP(TCX_MODE, tcx->pixel_mode), offset = 0;
	struct tcx_space space = tcx->raw_words;

	lockdep_assert_held(&tcx->modes_lock);
	for (u32 y = 0; y < tcx->sun.height; y++) {
		for (u32 left = tcx->sun.board.pitch; left; left--, offset += TCX_WORD_BYTES) {
			u32 word = tcx_read32(space, offset);

			if ((word & TCX_MODE) != mode)
				tcx_write32(space, offset, (word & GENMASK(23, 0)) | mode);
		}
		cond_resched();
	}
}

/**
 * s24_repair_modes() - undo what a program did to the pixels' modes, and keep the picture
 * @tcx: an S24
 *
 * Xorg makes every pixel true color, and never puts them back.
 *
 * Context: sleeps.
 */
void s24_repair_modes(struct tcx *tcx)
{
	guard(mutex)(&tcx->modes_lock);

	rewrite_modes(tcx);
}

static void s24_show(struct ramdac_board *board, bool true_color)
{
	struct tcx *tcx = to_tcx(board);
	struct ramdac_rect all = { 0, 0, board->pitch, tcx->sun.height };

	guard(mutex)(&tcx->modes_lock);

	tcx->pixel_mode = true_color ? TCX_MODE_TRUE_COLOR : TCX_MODE_INDEXED;
	if (tcx->console.fill) {
		tcx_paint(tcx, &all, FIELD_PREP(TCX_MODE, tcx->pixel_mode));
		return;
	}
	for (u32 pixel = 0; pixel < all.width * all.height; pixel++)
		tcx_write32(tcx->raw_words, pixel * TCX_WORD_BYTES,
			    FIELD_PREP(TCX_MODE, tcx->pixel_mode));
}

/**
 * s24_leave_true_color() - make the pixels indexes again, as firmware's console needs them
 * @tcx: a board of either kind, whose front end changes the depth no more
 *
 * Context: sleeps.
 */
void s24_leave_true_color(struct tcx *tcx)
{
	if (tcx->pixel_mode != TCX_MODE_INDEXED)
		s24_show(&tcx->sun.board, false);
}

static void s24_release(void *tcx)
{
	s24_leave_true_color(tcx);
}

/**
 * s24_init() - describe the cursor and the true color to the core
 * @tcx: an S24, with its VRAM mapped and its engine known
 *
 * Return: 0, or a negative errno.
 */
int s24_init(struct tcx *tcx)
{
	struct sun_board *sun = &tcx->sun;
	struct ramdac_board *board = &sun->board;
	u32 size = TCX_WORD_BYTES * board->vram_size;
	void __iomem *words;
	int err;

	/* Mapping more than the board has would use up sparc32's addresses, and halt it. */
	if (board->vram_size > S24_PIXELS)
		return dev_err_probe(board->dev, -EINVAL, "an S24 cannot hold %u lines of %u\n",
				     sun->height, board->pitch);
	words = ramdac_sun_map_entry(sun, TCX_REG_WORDS, 0, size);
	if (!words)
		return -ENOMEM;
	err = tcx_space_init(&tcx->raw_words, sun, TCX_REG_RAW_WORDS, size);
	if (err)
		return err;

	mutex_init(&tcx->modes_lock);
	tcx->true_color = (struct ramdac_true_color){
		.map = { .vaddr_iomem = words, .is_iomem = true },
		.pfn = slot_page_frame(&sun->slot[TCX_REG_WORDS], 0),
		/* A word is big-endian with red in its low byte, and formats are little-endian. */
		.format = RAMDAC_FORMAT_RGB(32, 24, 8, 16, 8, 8, 8),
		.show = s24_show,
	};
	board->true_color = &tcx->true_color;

	/* Writing the cursor's colors as on a Bt458 is known to spoil an S24's picture. */
	board->cursor = (struct ramdac_board_cursor){
		.size = SUN_CURSOR_SIZE,
		.colors = SUN_CURSOR_COLORS,
		.entry = { [SUN_CURSOR_FIRST_SLOT] = 2, 3 },
		.fixed_colors = true,
	};
	return devm_add_action(board->dev, s24_release, tcx);
}
