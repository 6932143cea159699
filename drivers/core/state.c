// SPDX-License-Identifier: GPL-2.0-only
/* Records what front ends and sysfs ask for. Nothing here sleeps or prints. */
#include <linux/export.h>
#include <linux/iopoll.h>
#include <linux/printk.h>

#include "core.h"

#define MIN_WINDOW		16
#define OOPS_PATIENCE_US	1000

/* The console calls in during an oops, which may have struck with the lock held. */
static bool lock_is_lost(struct ramdac *dac)
{
	bool held;

	/* A holder that is still running lets go within one burst of cycles. */
	return unlikely(oops_in_progress) &&
	       read_poll_timeout_atomic(spin_is_locked, held, !held, 1, OOPS_PATIENCE_US, false,
					&dac->lock);
}

static u8 overlay_planes(const struct ramdac_caps *caps)
{
	return BIT(caps->overlay_bits) - 1;
}

/* Back to a plain picture. Colors and video levels, which suit the monitor, are kept. */
void ramdac_reset_request(struct ramdac *dac)
{
	struct ramdac_request *request = &dac->request;

	lockdep_assert_held(&dac->lock);

	request->controls = (struct ramdac_controls){
		.read_mask = 0xff,
		.overlay_read_mask = overlay_planes(&dac->hw.caps),
		.sync_guns = request->controls.sync_guns,
		.pedestal = request->controls.pedestal,
		.crosshair.thickness = 1,
	};
	request->power = RAMDAC_POWER_ON;
	request->cursor_visible = false;
	dac->dirty_rams |= BIT(RAMDAC_RAM_PALETTE) | BIT(RAMDAC_RAM_OVERLAY);
}

/**
 * ramdac_hold() - keep changes back, so that they go out in one blanking
 * @dac: the DAC
 *
 * Holds nest. Each ends with ramdac_release(). Writing that has already begun
 * is not stopped: call ramdac_sync() first where that matters.
 *
 * Context: any.
 */
void ramdac_hold(struct ramdac *dac)
{
	atomic_inc(&dac->holds);
}
EXPORT_SYMBOL_GPL(ramdac_hold);

/**
 * ramdac_release() - undo ramdac_hold()
 * @dac: the DAC
 *
 * Context: any.
 */
void ramdac_release(struct ramdac *dac)
{
	if (!atomic_dec_and_test(&dac->holds) || lock_is_lost(dac))
		return;
	ramdac_request_changed(dac);
	if (wq_has_sleeper(&dac->wait))
		wake_up_all(&dac->wait);
}
EXPORT_SYMBOL_GPL(ramdac_release);

/**
 * ramdac_set_view() - flip, pan or zoom
 * @dac: the DAC
 * @view: the part of VRAM to show from the next frame on
 *
 * Context: any.
 * Return: 0, -EINVAL before the first mode set, or as ramdac_check_view().
 */
int ramdac_set_view(struct ramdac *dac, const struct ramdac_view *view)
{
	if (lock_is_lost(dac))
		return -EBUSY;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		int err = ramdac_check_view(dac, &dac->hw.setup, view);

		if (err)
			return err;
		dac->request.view = *view;
	}
	ramdac_request_changed(dac);
	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_set_view);

/**
 * ramdac_set_power() - blank, power down or wake the output, at once
 * @dac: the DAC
 * @power: the new level, which mode sets keep
 *
 * A chip that has slept takes about a second to reach its full levels. Nothing
 * waits for that: a monitor takes longer.
 *
 * Context: any.
 */
void ramdac_set_power(struct ramdac *dac, enum ramdac_power power)
{
	if (lock_is_lost(dac))
		return;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		if (power != dac->request.power)
			dac->dirty_rams |= BIT(RAMDAC_RAM_PALETTE);
		dac->request.power = power;
		if (dac->mappings && dac->phase == RAMDAC_RUNNING && power == dac->shadow.power)
			ramdac_apply_power(dac, power);
	}
	ramdac_request_changed(dac);
}
EXPORT_SYMBOL_GPL(ramdac_set_power);

static struct ramdac_rgb *find_colors(struct ramdac *dac, enum ramdac_ram ram,
				      unsigned int first, unsigned int count)
{
	const struct ramdac_caps *caps = &dac->hw.caps;
	struct ramdac_rgb *colors;
	unsigned int size;

	if (ram == RAMDAC_RAM_PALETTE) {
		colors = dac->request.palette;
		size = RAMDAC_PALETTE_SIZE;
	} else if (ram == RAMDAC_RAM_OVERLAY && caps->overlay_bits) {
		colors = dac->request.overlay;
		size = BIT(caps->overlay_bits);
	} else if (ram == RAMDAC_RAM_CURSOR_COLORS && caps->cursor_size) {
		colors = dac->request.cursor.colors;
		size = RAMDAC_CURSOR_SLOTS;
	} else {
		return ERR_PTR(-EOPNOTSUPP);
	}
	return first <= size && count <= size - first ? colors + first : ERR_PTR(-EINVAL);
}

void ramdac_encode_palette(struct ramdac *dac, unsigned int first, unsigned int count)
{
	for (unsigned int i = first; i < first + count; i++)
		dac->request.encoded_palette[i] = ramdac_encode_color(dac, dac->request.palette[i]);
}

static void record_colors(struct ramdac *dac, enum ramdac_ram ram, struct ramdac_rgb *recorded,
			  const struct ramdac_rgb *colors, unsigned int count)
{
	if (!dac->mappings && !memcmp(recorded, colors, count * sizeof(*colors)))
		return;
	memcpy(recorded, colors, count * sizeof(*colors));
	if (ram == RAMDAC_RAM_PALETTE)
		ramdac_encode_palette(dac, recorded - dac->request.palette, count);

	if (ram == RAMDAC_RAM_CURSOR_COLORS && dac->cursor_home == RAMDAC_CURSOR_IN_OVERLAY)
		ram = RAMDAC_RAM_OVERLAY;
	dac->dirty_rams |= BIT(ram);

	/* User space may have written these entries itself. */
	if (dac->mappings && ram == RAMDAC_RAM_PALETTE)
		memset32(dac->shadow.palette + (recorded - dac->request.palette), RAMDAC_UNKNOWN,
			 count);
	else if (dac->mappings)
		memset32(ramdac_shadow(dac, ram), RAMDAC_UNKNOWN, dac->hw.ram[ram].end);
}

/**
 * ramdac_set_colors() - change a run of palette, overlay or cursor colors
 * @dac: the DAC
 * @ram: which table; cursor colors are numbered by slot
 * @first: the first entry
 * @count: how many
 * @colors: their colors
 *
 * Only the entries that change cost bus cycles.
 *
 * Context: any.
 * Return: 0, -EOPNOTSUPP if the DAC has no such colors, or -EINVAL if the run
 * passes the end of the table.
 */
int ramdac_set_colors(struct ramdac *dac, enum ramdac_ram ram, unsigned int first,
		      unsigned int count, const struct ramdac_rgb *colors)
{
	struct ramdac_rgb *recorded = find_colors(dac, ram, first, count);

	if (IS_ERR(recorded))
		return PTR_ERR(recorded);
	if (lock_is_lost(dac))
		return -EBUSY;

	scoped_guard(spinlock_irqsave, &dac->lock)
		record_colors(dac, ram, recorded, colors, count);
	ramdac_request_changed(dac);
	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_set_colors);

/**
 * ramdac_set_steady_entries() - say which entries of the palette a cursor may borrow
 * @dac: the DAC
 * @entries: a bit for each that will keep its color, or NULL for all of them
 *
 * Context: any.
 */
void ramdac_set_steady_entries(struct ramdac *dac, const unsigned long *entries)
{
	if (!dac->hw.board->cursor.from_palette)
		return;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		if (entries)
			bitmap_complement(dac->request.unsteady, entries, RAMDAC_PALETTE_SIZE);
		else
			bitmap_zero(dac->request.unsteady, RAMDAC_PALETTE_SIZE);
		dac->dirty_rams |= BIT(RAMDAC_RAM_CURSOR_COLORS);
	}
	ramdac_request_changed(dac);
}

/**
 * ramdac_get_colors() - read back colors as they were set, without a bus cycle
 * @dac: the DAC
 * @ram: which table
 * @first: the first entry
 * @count: how many
 * @colors: filled in
 *
 * Context: any.
 * Return: as ramdac_set_colors().
 */
int ramdac_get_colors(struct ramdac *dac, enum ramdac_ram ram, unsigned int first,
		      unsigned int count, struct ramdac_rgb *colors)
{
	const struct ramdac_rgb *recorded = find_colors(dac, ram, first, count);

	if (IS_ERR(recorded))
		return PTR_ERR(recorded);
	if (lock_is_lost(dac))
		return -EBUSY;
	guard(spinlock_irqsave)(&dac->lock);

	memcpy(colors, recorded, count * sizeof(*colors));
	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_get_colors);

/**
 * ramdac_set_cursor_image() - change the cursor's shape and colors
 * @dac: the DAC
 * @image: the new ones. A smaller cursor shows the top left corner.
 *
 * Context: any.
 * Return: 0, or -EOPNOTSUPP if there is no cursor.
 */
int ramdac_set_cursor_image(struct ramdac *dac, const struct ramdac_cursor_image *image)
{
	struct ramdac_cursor_image *recorded = &dac->request.cursor;

	if (!dac->hw.caps.cursor_size)
		return -EOPNOTSUPP;
	if (lock_is_lost(dac))
		return -EBUSY;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		record_colors(dac, RAMDAC_RAM_CURSOR_COLORS, recorded->colors, image->colors,
			      RAMDAC_CURSOR_SLOTS);
		if (dac->mappings)
			memset32(dac->shadow.cursor, RAMDAC_UNKNOWN, RAMDAC_CURSOR_BYTES);
		if (dac->mappings || memcmp(recorded->pixels, image->pixels, sizeof(image->pixels)))
			dac->dirty_rams |= BIT(RAMDAC_RAM_CURSOR);
		memcpy(recorded->pixels, image->pixels, sizeof(image->pixels));
	}
	ramdac_request_changed(dac);
	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_set_cursor_image);

/**
 * ramdac_set_cursor() - move, show or hide the cursor
 * @dac: the DAC
 * @x: the column of its left edge, which may be off the screen
 * @y: the line of its top edge, likewise
 * @visible: whether it shows
 *
 * A move goes out at once. Showing and hiding wait for blanking, as the image does.
 *
 * Context: any.
 * Return: 0, or -EOPNOTSUPP when asked to show a cursor that the DAC or the
 * mode does not have.
 */
int ramdac_set_cursor(struct ramdac *dac, int x, int y, bool visible)
{
	struct ramdac_request *request = &dac->request;

	if (lock_is_lost(dac))
		return -EBUSY;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		if (visible && !dac->hw.setup.has_cursor)
			return -EOPNOTSUPP;
		if (visible != request->cursor_visible &&
		    dac->cursor_home == RAMDAC_CURSOR_IN_OVERLAY)
			dac->dirty_rams |= BIT(RAMDAC_RAM_OVERLAY);
		if (dac->mappings)
			dac->shadow.cursor_place_unknown = true;
		request->cursor_x = x;
		request->cursor_y = y;
		request->cursor_visible = visible;
	}
	ramdac_request_changed(dac);
	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_set_cursor);

/**
 * ramdac_get_controls() - read the controls as they were last set
 * @dac: the DAC
 * @controls: filled in
 *
 * Context: any.
 */
void ramdac_get_controls(struct ramdac *dac, struct ramdac_controls *controls)
{
	if (lock_is_lost(dac)) {
		*controls = dac->request.controls;
		return;
	}
	guard(spinlock_irqsave)(&dac->lock);

	*controls = dac->request.controls;
}
EXPORT_SYMBOL_GPL(ramdac_get_controls);

static bool crosshair_is_valid(const struct ramdac_crosshair *crosshair)
{
	if (crosshair->slot >= RAMDAC_CURSOR_SLOTS || crosshair->thickness > 7 ||
	    !(crosshair->thickness % 2) ||
	    crosshair->x >= RAMDAC_MAX_TOTAL || crosshair->y >= RAMDAC_MAX_TOTAL)
		return false;
	if (!crosshair->window_width && !crosshair->window_height)
		return !crosshair->window_x && !crosshair->window_y;
	return crosshair->window_width >= MIN_WINDOW && crosshair->window_height >= MIN_WINDOW &&
	       crosshair->window_x + crosshair->window_width <= RAMDAC_MAX_TOTAL &&
	       crosshair->window_y + crosshair->window_height <= RAMDAC_MAX_TOTAL;
}

static u32 features_used(const struct ramdac_controls *new, const struct ramdac_controls *old)
{
	u32 used = 0;

	if (new->blink_mask || new->overlay_blink_mask || new->blink_rate || new->cursor_blink)
		used |= RAMDAC_HAS_BLINK;
	if (new->overlay_mode == RAMDAC_OVERLAY_OPAQUE)
		used |= RAMDAC_HAS_OPAQUE_OVERLAY;
	else if (new->overlay_mode != RAMDAC_OVERLAY_NORMAL)
		used |= RAMDAC_HAS_KEYED_OVERLAY;
	if (new->cursor_two_color)
		used |= RAMDAC_HAS_TWO_COLOR_CURSOR;
	if (new->crosshair.slot)
		used |= RAMDAC_HAS_CROSSHAIR;
	if (new->pll_from_blank)
		used |= RAMDAC_HAS_PLL_OUTPUT;
	if (new->pedestal != old->pedestal)
		used |= RAMDAC_HAS_PEDESTAL;
	return used;
}

static int check_controls(const struct ramdac *dac, const struct ramdac_controls *new)
{
	const struct ramdac_controls *old = &dac->request.controls;
	const struct ramdac_caps *caps = &dac->hw.caps;

	if (new->blink_rate > RAMDAC_BLINK_64_64 || new->overlay_mode > RAMDAC_OVERLAY_UNDERLAY ||
	    (new->overlay_read_mask | new->overlay_blink_mask) & ~overlay_planes(caps) ||
	    !crosshair_is_valid(&new->crosshair))
		return -EINVAL;
	if (features_used(new, old) & ~caps->features ||
	    (new->sync_guns ^ old->sync_guns) & ~caps->sync_guns ||
	    (new->cursor_blink && !caps->cursor_size))
		return -EOPNOTSUPP;
	return new->crosshair.slot && new->cursor_two_color ? -EINVAL : 0;
}

/**
 * ramdac_set_controls() - change masks, blinking, video levels or the crosshair
 * @dac: the DAC
 * @controls: all of the controls, usually from ramdac_get_controls()
 *
 * Context: any.
 * Return: 0, -EOPNOTSUPP for a function that the DAC lacks, or -EINVAL for a
 * value out of range or a crosshair beside a two-color cursor. A refusal
 * changes nothing.
 */
int ramdac_set_controls(struct ramdac *dac, const struct ramdac_controls *controls)
{
	scoped_guard(spinlock_irqsave, &dac->lock) {
		int err = check_controls(dac, controls);

		if (err)
			return err;
		if (dac->palette_on_board && controls->read_mask != dac->request.controls.read_mask)
			dac->dirty_rams |= BIT(RAMDAC_RAM_PALETTE);
		dac->request.controls = *controls;
	}
	ramdac_request_changed(dac);
	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_set_controls);
