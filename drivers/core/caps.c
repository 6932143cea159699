// SPDX-License-Identifier: GPL-2.0-only
/* Checks a board's description, and works out what chip and board can do together. */
#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "core.h"

static void place_colors(struct ramdac *dac)
{
	const struct ramdac_board *board = dac->hw.board;

	dac->board_has_palette = board->ops->set_color;
	if (board->ops->color_cursor)
		dac->cursor_home = RAMDAC_CURSOR_ON_BOARD;
	else if (board->cursor.size && !board->chip->ram[RAMDAC_RAM_CURSOR_COLORS].end)
		dac->cursor_home = RAMDAC_CURSOR_IN_OVERLAY;
}

static const char *check_cursor(const struct ramdac *dac)
{
	const struct ramdac_board *board = dac->hw.board;
	const struct ramdac_board_cursor *cursor = &board->cursor;
	bool in_overlay = dac->cursor_home == RAMDAC_CURSOR_IN_OVERLAY;
	bool on_board = dac->cursor_home == RAMDAC_CURSOR_ON_BOARD;
	const struct ramdac_ram_layout *colors =
		&board->chip->ram[in_overlay ? RAMDAC_RAM_OVERLAY : RAMDAC_RAM_CURSOR_COLORS];

	if (!cursor->size)
		return on_board ? "there is no cursor to color" : NULL;
	if (board->chip->caps.cursor_size)
		return "the chip has its own cursor";
	if (cursor->size > RAMDAC_CURSOR_SIZE || cursor->colors < 2 || cursor->colors > 3)
		return "no such size of cursor, or number of colors";
	if (!board->ops->load_cursor || !board->ops->move_cursor)
		return "the cursor cannot be loaded and moved";
	if (on_board)
		return NULL;
	for (int slot = RAMDAC_CURSOR_SLOTS - cursor->colors; slot < RAMDAC_CURSOR_SLOTS; slot++)
		if (!cursor->entry[slot] || cursor->entry[slot] >= colors->end)
			return "the cursor selects a color that the chip lacks";
	return NULL;
}

static const char *check_board(const struct ramdac *dac)
{
	const struct ramdac_board *board = dac->hw.board;
	const struct ramdac_wiring *wiring = &board->wiring;
	const struct ramdac_chip *chip = board->chip;

	if (!board->nr_modes)
		return "no mode is listed";
	if (wiring->gang &&
	    (wiring->gang > RAMDAC_GANG_24BIT || !(chip->gangs & BIT(wiring->gang))))
		return "gang: the chip cannot be ganged in that way";
	if (wiring->mux_ratios & ~chip->mux_ratios)
		return "mux_ratios: the chip lacks that multiplex ratio";
	/* Faster parts exist than the datasheets list, so only nonsense is refused. */
	if (wiring->grade_hz > 2 * chip->caps.max_clock_hz)
		return "grade_hz: the chip has no such speed grade";
	if (wiring->overlay_bits > chip->caps.overlay_bits)
		return "overlay_bits: the chip has fewer overlay planes";
	if (wiring->overlay_bits && iosys_map_is_null(&board->overlay))
		return "overlay_bits: there are overlay planes but no overlay memory";
	if (chip->pll && wiring->ref_hz &&
	    (wiring->ref_hz < chip->pll->ref_min_hz || wiring->ref_hz > chip->pll->ref_max_hz))
		return "ref_hz: the crystal is outside the PLL's range";
	if (wiring->two_banks && (!board->pitch || board->vram_size % (2 * board->pitch)))
		return "two_banks: two banks need a fixed pitch that divides half of VRAM";
	if (wiring->keep_levels && (!ramdac_is_readable(dac) || wiring->look_alike))
		return "keep_levels: firmware's levels cannot be read from the chip";
	return check_cursor(dac);
}

static void init_wiring(struct ramdac_hw *hw)
{
	const struct ramdac_chip *chip = hw->chip;
	struct ramdac_wiring *wiring = &hw->wiring;

	*wiring = hw->board->wiring;
	if (!wiring->grade_hz)
		wiring->grade_hz = chip->caps.max_clock_hz;
	if (!wiring->mux_ratios)
		wiring->mux_ratios = chip->usual_mux_ratios;
	if (!chip->pll)
		wiring->ref_hz = 0;
}

static void fit_to_board(struct ramdac *dac)
{
	struct ramdac_hw *hw = &dac->hw;
	const struct ramdac_board *board = hw->board;
	struct ramdac_caps *caps = &hw->caps;

	caps->max_clock_hz = hw->wiring.grade_hz;
	caps->overlay_bits = hw->wiring.overlay_bits;
	caps->max_zoom = board->ops->set_scanout ? min(caps->max_zoom, board->max_zoom) : 1;
	caps->max_zoom = max_t(u8, caps->max_zoom, 1);

	if (board->cursor.size) {
		caps->cursor_size = board->cursor.size;
		caps->cursor_colors = board->cursor.colors;
	}
	if (hw->wiring.gang)
		caps->features &= ~RAMDAC_IS_GRAY;
	if (!caps->overlay_bits)
		caps->features &= ~RAMDAC_HAS_OPAQUE_OVERLAY;
	if (!caps->overlay_bits || !hw->wiring.overlay_enable)
		caps->features &= ~RAMDAC_HAS_KEYED_OVERLAY;
	if (board->ops->set_scanout || hw->wiring.two_banks)
		caps->features |= RAMDAC_HAS_SCANOUT;
	/* The chip would blink bits of the colors, and not of the pixels. */
	if (dac->board_has_palette)
		caps->features &= ~RAMDAC_HAS_BLINK;
	if (board->ops->crc)
		caps->features |= RAMDAC_HAS_CRC;

	/* Tables that no pin can select are left alone, and so are colors that are firmware's. */
	if ((!caps->overlay_bits && dac->cursor_home != RAMDAC_CURSOR_IN_OVERLAY) ||
	    board->cursor.fixed_colors)
		hw->ram[RAMDAC_RAM_OVERLAY] = (struct ramdac_ram_layout){};
	if (!caps->cursor_size || dac->cursor_home == RAMDAC_CURSOR_ON_BOARD)
		hw->ram[RAMDAC_RAM_CURSOR_COLORS] = (struct ramdac_ram_layout){};
	if (!ramdac_is_readable(dac) || hw->wiring.look_alike)
		hw->probes = 0;
}

int ramdac_init_caps(struct ramdac *dac)
{
	struct ramdac_hw *hw = &dac->hw;
	const struct ramdac_chip *chip = hw->chip;
	const char *fault;

	place_colors(dac);
	fault = ramdac_vram_init(&dac->vram, hw->board) ?: check_board(dac);
	if (!fault) {
		init_wiring(hw);
		hw->caps = chip->caps;
		hw->probes = chip->probes;
		memcpy(hw->ram, chip->ram, sizeof(hw->ram));
		fit_to_board(dac);
		if (chip->ops->configure)
			fault = chip->ops->configure(hw);
	}
	if (fault)
		return dev_err_probe(hw->board->dev, -EINVAL, "%s: %s\n", chip->name, fault);
	ramdac_warn_of_foreign_wiring(hw->board);

	if (hw->probes & BIT(RAMDAC_PROBE_RED) || hw->board->ops->sense_monitor)
		hw->caps.features |= RAMDAC_HAS_SENSE;
	return 0;
}

/**
 * ramdac_caps() - what a DAC can do on its board
 * @dac: the DAC
 *
 * Return: its capabilities, which never change.
 */
const struct ramdac_caps *ramdac_caps(const struct ramdac *dac)
{
	return &dac->hw.caps;
}
EXPORT_SYMBOL_GPL(ramdac_caps);

/**
 * ramdac_vram() - the way to a board's VRAM
 * @dac: its DAC
 *
 * Return: the VRAM, which lasts as long as the DAC.
 */
struct ramdac_vram *ramdac_vram(struct ramdac *dac)
{
	return &dac->vram;
}
EXPORT_SYMBOL_GPL(ramdac_vram);

/**
 * ramdac_picture() - the way from a picture in RAM to a board's VRAM
 * @dac: its DAC, which is registered
 *
 * Return: the picture layer's state, which lasts as long as the DAC.
 */
struct ramdac_picture *ramdac_picture(const struct ramdac *dac)
{
	return dac->picture;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_picture);

/**
 * ramdac_board() - the board that a DAC is on
 * @dac: the DAC
 *
 * Return: the board's description.
 */
struct ramdac_board *ramdac_board(const struct ramdac *dac)
{
	return dac->hw.board;
}
EXPORT_SYMBOL_GPL(ramdac_board);
