// SPDX-License-Identifier: GPL-2.0-only
/* Checks that the properties of a description agree, and works out what follows from them. */

#include <linux/bitops.h>
#include <linux/ioport.h>
#include <linux/property.h>

#include "generic.h"

#define MAX_PITCH	0xffff
#define MAX_ZOOM	16

#define P(name)		(GENERIC_PREFIX name)

static int check_needs(struct generic *card)
{
	const struct ramdac_wiring *wiring = &card->board.wiring;
	const bool overlay = card->windows[GENERIC_OVERLAY];
	const bool gang8 = wiring->gang == RAMDAC_GANG_8BIT;
	const struct {
		const char *name;
		bool given;
		const char *needs;
		bool has;
	} rules[] = {
		{ P("gang"), gang8, "dac-chip-stride", card->layout.chip_stride },
		{ P("dac-chip-stride"), card->layout.chip_stride, "an 8-bit gang", gang8 },
		{ P("dac-packed"), card->layout.packed, "dac-width 4", card->layout.width == 4 },
		/* Detecting the chip writes single colors, which such a port cannot take. */
		{ P("dac-packed"), card->layout.packed, "dac-write-only", card->layout.write_only },
		{ P("dac-packed"), card->layout.packed, "a single chip", !wiring->gang },
		{ P("overlay-bits"), wiring->overlay_bits, "an overlay window", overlay },
		{ P("overlay-bits"), wiring->overlay_bits, "overlay-pitch",
		  card->board.overlay_pitch },
		{ "overlay", overlay, "overlay-bits", wiring->overlay_bits },
		{ P("overlay-enable"), wiring->overlay_enable, "overlay-bits",
		  wiring->overlay_bits },
		{ P("sclk-extra-pulse"), wiring->sclk_extra_pulse, "sclk", wiring->sclk },
		{ P("vidclk-ratio"), wiring->vidclk_ratio, "sclk", wiring->sclk },
		{ "#clock-cells", device_property_present(card->board.dev, "#clock-cells"),
		  "ref-hz", wiring->ref_hz },
		{ P("panel-only"), wiring->panel_only, "panel", wiring->panel },
		{ P("blank-sequence"), card->blank.count, "unblank-sequence", card->unblank.count },
		{ P("unblank-sequence"), card->unblank.count, "blank-sequence", card->blank.count },
		{ P("sync-off-sequence"), card->sync_off.count, "sync-on-sequence",
		  card->sync_on.count },
		{ P("sync-on-sequence"), card->sync_on.count, "sync-off-sequence",
		  card->sync_off.count },
		{ P("sync-off-sequence"), card->sync_off.count, "blank-sequence",
		  card->blank.count },
		{ P("vblank-on-sequence"), card->vblank_on.count, "vblank-off-sequence",
		  card->vblank_off.count },
		{ P("vblank-off-sequence"), card->vblank_off.count, "vblank-on-sequence",
		  card->vblank_on.count },
		{ P("vblank-on-sequence"), card->vblank_on.count, "an interrupt", card->has_irq },
		{ P("vblank-ack-sequence"), card->vblank_ack.count, "an interrupt", card->has_irq },
		{ P("vblank-status"), card->vblank_status.count, "an interrupt", card->has_irq },
		{ P("pitch-field"), card->pitch_field.count, "a board without a fixed pitch",
		  !card->board.pitch },
		{ P("bank-field"), card->bank_field.count, "vram-size", card->board.vram_size },
		{ P("bank-index"), card->bank_index.count, "bank-field", card->bank_field.count },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(rules); i++)
		if (rules[i].given && !rules[i].has)
			return generic_refuse(card, rules[i].name, "needs %s", rules[i].needs);
	return 0;
}

/* An 8-bit gang has a set of ports for all chips together, and one for each. */
static unsigned int count_ports(const struct generic *card)
{
	return ramdac_board_selects(&card->board) * (card->layout.chip_stride ? 4 : 1);
}

static u64 port_offset(const struct generic *card, unsigned int port)
{
	const struct ramdac_io_layout *layout = &card->layout;
	unsigned int selects = ramdac_board_selects(&card->board);
	u64 select = port % selects, set = port / selects;

	if (layout->select_map)
		select = layout->select_map[select];
	return set * layout->chip_stride + select * layout->stride;
}

static int check_layout(struct generic *card)
{
	struct resource *control = card->windows[GENERIC_CONTROL];
	struct resource *window = card->windows[GENERIC_DAC];
	struct ramdac_io_layout *layout = &card->layout;
	u64 span = 0;

	layout->stride = layout->stride ?: layout->width;
	layout->wide = card->board.wiring.gang == RAMDAC_GANG_24BIT;

	if (layout->wide && layout->width != 4)
		return generic_refuse(card, P("dac-width"), "must be 4 for a 24-bit gang");
	if (layout->shift + (layout->wide ? 24 : 8) > 8 * layout->width)
		return generic_refuse(card, P("dac-shift"), "puts data outside a %u-byte access",
				      layout->width);
	if (layout->stride % layout->width)
		return generic_refuse(card, P("dac-stride"), "must be a multiple of %u bytes",
				      layout->width);
	if (layout->chip_stride % layout->width)
		return generic_refuse(card, P("dac-chip-stride"), "must be a multiple of %u bytes",
				      layout->width);
	if (control && resource_type(control) == resource_type(window) &&
	    resource_overlaps(control, window) && !resource_contains(control, window))
		return generic_refuse(card, "dac", "must lie wholly inside control, or outside it");
	if (window->start & (layout->width - 1))
		return generic_refuse(card, "dac", "must be aligned to %u bytes", layout->width);

	for (unsigned int i = 0; i < count_ports(card); i++) {
		span = max(span, port_offset(card, i) + layout->width);
		for (unsigned int other = 0; other < i; other++)
			if (port_offset(card, other) == port_offset(card, i))
				return generic_refuse(card, P("dac-chip-stride"),
						      "puts two ports at one address");
	}
	if (span > resource_size(window))
		return generic_refuse(card, "dac", "%pR is too small; the ports span %llu bytes",
				      window, span);
	return 0;
}

/* Finds the largest number that a field takes, and the step from one number to the next. */
static int check_field(struct generic *card, const char *name, const struct generic_steps *field,
		       u32 *most, u32 *unit)
{
	*most = generic_field_bits(field);
	*unit = *most & -*most;
	if (*most & (*most + *unit))
		return generic_refuse(card, name, "leaves out some bits (it has %#x)", *most);
	return 0;
}

static int check_scanout(struct generic *card)
{
	struct ramdac_board *board = &card->board;
	u32 reach = board->vram_size >> board->wiring.two_banks;
	u32 most, unit;

	if (check_field(card, P("base-field"), &card->base_field, &most, &board->base_align))
		return -EINVAL;
	if (most && (most | (board->base_align - 1)) < reach - 1)
		return generic_refuse(card, P("base-field"), "reaches only %#x in VRAM", most);

	if (check_field(card, P("pitch-field"), &card->pitch_field, &most, &card->pitch_unit))
		return -EINVAL;
	board->max_pitch = min(most, MAX_PITCH);

	if (check_field(card, P("zoom-field"), &card->zoom_field, &most, &unit))
		return -EINVAL;
	if (unit > 1)
		return generic_refuse(card, P("zoom-field"), "leaves out the lowest bit");
	board->max_zoom = most ? min(most, MAX_ZOOM - 1) + 1 : 0;

	if ((card->pitch_field.count || card->zoom_field.count) && !card->base_field.count)
		return generic_refuse(card, P("base-field"),
				      "missing, though the pitch or the zoom can be set");
	return 0;
}

static int check_memory(struct generic *card, enum generic_window which)
{
	const struct resource *window = card->windows[which];

	if (resource_type(window) != IORESOURCE_MEM)
		return generic_refuse(card, generic_window_names[which], "must be in memory space");
	if (window->start & 3)
		return generic_refuse(card, generic_window_names[which],
				      "must be aligned to 4 bytes");
	if (resource_size(window) > S32_MAX)
		return generic_refuse(card, generic_window_names[which], "must be under 2 GiB");

	for (unsigned int other = 0; other < GENERIC_NR_WINDOWS; other++)
		if (other != which && card->windows[other] &&
		    resource_type(card->windows[other]) == IORESOURCE_MEM &&
		    resource_overlaps(card->windows[other], card->windows[which]))
			return generic_refuse(card, generic_window_names[which], "overlaps %s",
					      generic_window_names[other]);
	return 0;
}

static int check_banks(struct generic *card, u32 window)
{
	struct ramdac_board *board = &card->board;
	u32 most, unit;

	if (!card->bank_field.count) {
		if (board->vram_size > window)
			return generic_refuse(card, P("vram-size"),
					      "needs bank-field, as it exceeds the window");
		board->vram_size = board->vram_size ?: window;
		return 0;
	}

	board->bank_size = window;
	if (check_field(card, P("bank-field"), &card->bank_field, &most, &unit))
		return -EINVAL;
	if (unit > window)
		return generic_refuse(card, P("bank-field"), "steps by more than the window");
	if ((u64)most + window < board->vram_size)
		return generic_refuse(card, P("bank-field"), "reaches only %#x in VRAM", most);
	if (card->bank_index.count > GENERIC_MAX_INDEX_STEPS)
		return generic_refuse(card, P("bank-index"), "has more than %d rows",
				      GENERIC_MAX_INDEX_STEPS);
	return 0;
}

static int check_memories(struct generic *card)
{
	const struct resource *overlay = card->windows[GENERIC_OVERLAY];
	struct ramdac_board *board = &card->board;

	if (check_memory(card, GENERIC_VRAM) || (overlay && check_memory(card, GENERIC_OVERLAY)))
		return -EINVAL;

	board->vram_phys = card->windows[GENERIC_VRAM]->start;
	if (overlay)
		board->overlay_lines = (u32)resource_size(overlay) / board->overlay_pitch;
	return check_banks(card, resource_size(card->windows[GENERIC_VRAM]));
}

/* No address is accessed. */
int generic_check(struct generic *card)
{
	return check_needs(card) ?: check_layout(card) ?: check_memories(card) ?:
	       check_scanout(card);
}

/* A mode that only the monitor cannot follow is no fault of the board's, unless all are such. */
int generic_check_modes(struct generic *card)
{
	const char *why = NULL;
	bool any = false;

	for (unsigned int i = 0; i < card->board.nr_modes; i++) {
		int ret = ramdac_check_listed(card->dac, i, &why);

		if (ret && ret != -EDOM)
			return generic_refuse(card, card->modes[i].name, "%s", why);
		any |= !ret;
	}

	for (unsigned int i = 0; !any && i < card->board.nr_modes; i++) {
		ramdac_check_listed(card->dac, i, &why);
		generic_refuse(card, card->modes[i].name, "%s (see hfreq-hz and vfreq-hz)", why);
	}
	return any ? 0 : -EINVAL;
}
