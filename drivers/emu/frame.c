// SPDX-License-Identifier: GPL-2.0-only
/* Pictures of what the monitor gets. Nothing is rendered unless one is asked for. */
#include <linux/crc32.h>
#include <linux/delay.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/overflow.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "hardware.h"

#define PPM_HEADER_SIZE	32

/* A copy of chip and registers, so that rendering holds no lock. */
struct shot {
	const struct ramdac_emu *emu;
	struct ramdac_model *model;
	struct emu_registers regs;
	unsigned int width;
	unsigned int height;
	u32 lit_bits;
	struct emu_line line;
	u32 pixels[EMU_MAX_WIDTH];
	u8 rgb[EMU_MAX_WIDTH * 3];
};

/* The bits of a color that reach the monitor, or the panel if that is all there is. */
static u32 lit_bits(struct ramdac_emu *emu)
{
	struct ramdac_model_outputs outputs;

	if (!emu->regs.unblanked || emu->config.conditions.absent)
		return 0;

	ramdac_model_outputs(emu->model, &outputs);
	if (emu->config.wiring.panel_only)
		return (u8)(0xff00 >> outputs.panel_bits) * 0x010101;

	return outputs.powered_down ? 0 : 0xffffff;
}

static void shot_free(struct shot *shot)
{
	if (!shot)
		return;

	ramdac_model_destroy(shot->model);
	kvfree(shot);
}

DEFINE_FREE(shot, struct shot *, shot_free(_T))

static struct shot *shot_take(struct ramdac_emu *emu, bool next)
{
	struct shot *shot = kvmalloc(sizeof(*shot), GFP_KERNEL);
	const struct videomode *vm;

	if (!shot)
		return NULL;

	shot->emu = emu;
	shot->model = ramdac_model_clone(emu->model);
	if (IS_ERR(shot->model)) {
		kvfree(shot);
		return NULL;
	}

	emu_beam_await_picture(emu, next);
	emu_engine_finish(emu);
	scoped_guard(spinlock_irqsave, &emu->lock) {
		ramdac_model_check(emu->model);
		ramdac_model_snapshot(shot->model, emu->model);
		shot->regs = emu->regs;
		shot->lit_bits = lit_bits(emu);
	}

	/* No DAC feeds the panel. Stuck bits stay, since the palette holds them already. */
	if (emu->config.wiring.panel_only)
		ramdac_model_set_faults(shot->model, &(struct ramdac_model_faults){});

	vm = &shot->regs.setup.mode.timing;
	if (!vm->hactive)
		vm = &emu->config.modes[0].timing;
	shot->width = min_t(u32, vm->hactive, EMU_MAX_WIDTH);
	shot->height = vm->vactive * emu_line_repeat(vm);

	return shot;
}

/*
 * A real board's palette lies ahead of the chip. Here it comes after, where each gun has passed
 * through the chip's straight ramp and is the index again. Any other table there shows too.
 */
static void apply_board_palette(const struct shot *shot, u32 *pixels)
{
	const u32 *palette = shot->regs.palette;

	for (unsigned int x = 0; x < shot->width; x++)
		pixels[x] = (palette[pixels[x] >> 16] & 0xff0000) |
			    (palette[pixels[x] >> 8 & 0xff] & 0x00ff00) |
			    (palette[pixels[x] & 0xff] & 0x0000ff);
}

static u32 cursor_color(const struct shot *shot, unsigned int slot, bool indexed)
{
	const struct ramdac_emu_config *config = &shot->emu->config;
	u32 color = shot->regs.cursor_colors[slot];

	if (indexed && shot->emu->board.cursor.from_palette)
		color = config->board_palette ? shot->regs.palette[color & 0xff] :
			ramdac_model_peek(shot->model, RAMDAC_MODEL_ALL, RAMDAC_MODEL_PALETTE,
					  color & 0xff);

	return color & (config->wiring.six_bit ? 0xfcfcfc : 0xffffff);
}

static void draw_colored_cursor(const struct shot *shot, unsigned int y, u32 *pixels, bool indexed)
{
	const struct ramdac_board_cursor *cursor = &shot->emu->board.cursor;
	const struct emu_registers *regs = &shot->regs;
	s64 row = (s64)(y / emu_line_repeat(&regs->setup.mode.timing)) - regs->cursor_y;

	if (!regs->cursor_visible || row < 0 || row >= cursor->size)
		return;

	for (unsigned int column = 0; column < cursor->size; column++) {
		unsigned int slot = ramdac_cursor_pixel(&regs->cursor, column, row);
		s64 x = (s64)regs->cursor_x + column;

		if (slot >= RAMDAC_CURSOR_SLOTS - cursor->colors && x >= 0 && x < shot->width)
			pixels[x] = cursor_color(shot, slot, indexed);
	}
}

static void shot_line(struct shot *shot, unsigned int y, u32 *pixels)
{
	bool indexed = ramdac_format_is_indexed(&shot->regs.setup.mode.format);
	struct ramdac_model_port port = {};

	cond_resched();
	if (!shot->lit_bits) {
		memset32(pixels, 0, shot->width);
		return;
	}

	emu_present_line(shot->emu, &shot->regs, y, &shot->line, &port);
	ramdac_model_render_line(shot->model, y, &port, pixels, shot->width);
	if (shot->emu->config.board_palette && indexed)
		apply_board_palette(shot, pixels);
	if (shot->emu->config.cursor_colors)
		draw_colored_cursor(shot, y, pixels, indexed);
	if (shot->lit_bits != 0xffffff)
		for (unsigned int x = 0; x < shot->width; x++)
			pixels[x] &= shot->lit_bits;
}

static void shot_line_rgb(struct shot *shot, unsigned int y, u8 *rgb)
{
	shot_line(shot, y, shot->pixels);
	for (unsigned int x = 0; x < shot->width; x++) {
		*rgb++ = shot->pixels[x] >> 16;
		*rgb++ = shot->pixels[x] >> 8;
		*rgb++ = shot->pixels[x];
	}
}

/**
 * ramdac_emu_render() - take a picture of what the monitor gets
 * @emu: the board
 *
 * With a manual clock no time passes, so step first if changes wait for a
 * retrace. Otherwise this is the frame that follows the next retrace.
 *
 * Return: a frame to be freed with kvfree(), or ERR_PTR(-ENOMEM).
 */
struct ramdac_emu_frame *ramdac_emu_render(struct ramdac_emu *emu)
{
	struct shot *shot __free(shot) = shot_take(emu, true);
	struct ramdac_emu_frame *frame;

	if (!shot)
		return ERR_PTR(-ENOMEM);

	frame = kvmalloc(struct_size(frame, pixels, shot->width * shot->height), GFP_KERNEL);
	if (!frame)
		return ERR_PTR(-ENOMEM);

	frame->width = shot->width;
	frame->height = shot->height;
	for (unsigned int y = 0; y < shot->height; y++)
		shot_line(shot, y, frame->pixels + y * shot->width);

	return frame;
}
EXPORT_SYMBOL_GPL(ramdac_emu_render);

/* The same picture as a P6 file, to be freed with kvfree(); NULL without memory. */
void *emu_frame_ppm(struct ramdac_emu *emu, size_t *size)
{
	struct shot *shot __free(shot) = shot_take(emu, true);
	char *ppm;

	if (!shot)
		return NULL;

	ppm = kvmalloc(PPM_HEADER_SIZE + shot->width * shot->height * 3, GFP_KERNEL);
	if (!ppm)
		return NULL;

	*size = scnprintf(ppm, PPM_HEADER_SIZE, "P6\n%u %u\n255\n", shot->width, shot->height);
	for (unsigned int y = 0; y < shot->height; y++) {
		shot_line_rgb(shot, y, ppm + *size);
		*size += shot->width * 3;
	}

	return ppm;
}

/* The CRC-32 of zlib and PNG, over the bytes that follow the header of the P6 file. */
int emu_frame_crc(struct ramdac_board *board, u32 *crc)
{
	struct shot *shot __free(shot) = shot_take(to_emu(board), false);
	u32 delay_ms = READ_ONCE(to_emu(board)->config.conditions.crc_delay_ms);
	u32 sum = ~0U;

	if (!shot)
		return -ENOMEM;

	for (unsigned int y = 0; y < shot->height; y++) {
		shot_line_rgb(shot, y, shot->rgb);
		sum = crc32_le(sum, shot->rgb, shot->width * 3);
	}
	*crc = ~sum;
	if (delay_ms)
		msleep(delay_ms);

	return 0;
}
