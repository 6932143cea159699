// SPDX-License-Identifier: GPL-2.0-only
/* Decides whether a mode is possible, and how. Nothing here touches hardware. */
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/lcm.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "core.h"

/* No monitor is slower or faster, and every wait for a vblank relies on these. */
#define MIN_FIELD_HZ	20
#define MAX_FIELD_HZ	1000
/* Some waits under the spinlock are counted in clock periods. */
#define MIN_CLOCK_HZ	1000000

#define SCAN_FLAGS	(DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN)

static bool field_fits(struct ramdac_field field, unsigned int bpp)
{
	return field.width <= 8 && field.shift + field.width <= bpp;
}

static int check_format(struct ramdac_setup *setup)
{
	const struct ramdac_format *format = &setup->mode.format;

	if (format->bpp < 1 || format->bpp > 32 || setup->mode.lookup > RAMDAC_LOOKUP_NONE ||
	    !format->red.width || !field_fits(format->red, format->bpp) ||
	    !format->green.width || !field_fits(format->green, format->bpp) ||
	    !format->blue.width || !field_fits(format->blue, format->bpp) ||
	    !field_fits(format->selector, format->bpp))
		return ramdac_refuse(setup, -EOPNOTSUPP, "a color field does not fit the pixel");
	return 0;
}

/**
 * ramdac_is_indexed_or_ganged() - the formats of a chip with one 8-bit pixel input
 * @hw: the chip
 * @mode: the mode
 *
 * Return: true if the whole pixel is an index into the palette, or each chip
 * of a gang gets one byte of it.
 */
bool ramdac_is_indexed_or_ganged(const struct ramdac_hw *hw, const struct ramdac_mode *mode)
{
	static const struct ramdac_format rgb888 = RAMDAC_FORMAT_RGB888;
	static const struct ramdac_format xrgb8888 = RAMDAC_FORMAT_XRGB8888;
	struct ramdac_format indexed = ramdac_format_indexed(mode->format.bpp);

	if (ramdac_format_equal(&mode->format, &indexed))
		return mode->lookup == RAMDAC_LOOKUP_INDEX;

	return hw->wiring.gang && mode->lookup != RAMDAC_LOOKUP_NONE &&
	       (ramdac_format_equal(&mode->format, &rgb888) ||
		ramdac_format_equal(&mode->format, &xrgb8888));
}
EXPORT_SYMBOL_GPL(ramdac_is_indexed_or_ganged);

static int find_listed(const struct ramdac_board *board, struct ramdac_setup *setup)
{
	struct videomode *wanted = &setup->mode.timing;
	unsigned long best_error = ULONG_MAX;

	for (unsigned int i = 0; i < board->nr_modes; i++) {
		const struct ramdac_board_mode *mode = &board->modes[i];
		const struct videomode *vm = &mode->timing;
		unsigned long clock = wanted->pixelclock ?: vm->pixelclock;
		unsigned long error = abs_diff(clock, vm->pixelclock);

		if (vm->hactive != wanted->hactive || vm->vactive != wanted->vactive ||
		    (vm->flags ^ wanted->flags) & SCAN_FLAGS ||
		    (mode->depths && !(mode->depths & RAMDAC_DEPTH(setup->mode.format.bpp))) ||
		    clock > U32_MAX || !ramdac_clock_matches(clock, vm->pixelclock) ||
		    error >= best_error)
			continue;
		best_error = error;
		setup->listed = i;
	}
	if (setup->listed < 0)
		return ramdac_refuse(setup, -EINVAL, "the board does not list it");

	*wanted = board->modes[setup->listed].timing;
	return 0;
}

static bool raster_fits(u32 active, u32 front, u32 sync, u32 back)
{
	return active && sync && (u64)active + front + sync + back <= RAMDAC_MAX_TOTAL;
}

static int check_raster(const struct ramdac_board *board, struct ramdac_setup *setup)
{
	const struct videomode *vm = &setup->mode.timing;

	if (!raster_fits(vm->hactive, vm->hfront_porch, vm->hsync_len, vm->hback_porch) ||
	    !raster_fits(vm->vactive, vm->vfront_porch, vm->vsync_len, vm->vback_porch))
		return ramdac_refuse(setup, -EINVAL, "the raster is empty, huge or lacks sync");
	if (board->chip->needs_porches && (!vm->hfront_porch || !vm->hback_porch))
		return ramdac_refuse(setup, -EINVAL, "the chip needs both horizontal porches");
	if (!board->any_timing)
		return 0;
	if ((vm->flags & DISPLAY_FLAGS_INTERLACED && !board->interlace) ||
	    (vm->flags & DISPLAY_FLAGS_DOUBLESCAN && !board->doublescan) ||
	    (vm->flags & SCAN_FLAGS) == SCAN_FLAGS)
		return ramdac_refuse(setup, -EOPNOTSUPP, "the board cannot scan in that way");
	return 0;
}

static int check_clock(const struct ramdac_hw *hw, struct ramdac_setup *setup)
{
	struct videomode *vm = &setup->mode.timing;
	u32 ref_hz = hw->wiring.ref_hz;

	if (vm->pixelclock < MIN_CLOCK_HZ)
		return ramdac_refuse(setup, -ERANGE, "the clock is below 1 MHz");
	if (vm->pixelclock > hw->caps.max_clock_hz)
		return ramdac_refuse(setup, -ERANGE, "the clock is past the chip's grade");
	if (!ref_hz)
		return 0;

	if (ramdac_pll_solve(hw->chip->pll, ref_hz, vm->pixelclock, hw->caps.max_clock_hz,
			     &setup->pll) ||
	    !ramdac_clock_matches(vm->pixelclock, ramdac_pll_rate(ref_hz, &setup->pll)))
		return ramdac_refuse(setup, -ERANGE, "the PLL cannot come within 1 % of the clock");
	vm->pixelclock = ramdac_pll_rate(ref_hz, &setup->pll);
	return 0;
}

static int try_mux(const struct ramdac_hw *hw, struct ramdac_setup *setup, unsigned int mux)
{
	const struct videomode *vm = &setup->mode.timing;
	int err;

	setup->mux = mux;
	setup->timing_step = mux;
	setup->clocks_per_pixel = 1;
	setup->load_bytes = lcm(mux * setup->mode.format.bpp, BITS_PER_BYTE) / BITS_PER_BYTE;
	setup->port_bpp = setup->mode.format.bpp;
	setup->max_pan = 0;
	setup->max_zoom = 1;

	err = hw->ops->check(hw, setup);
	if (err)
		return err;
	if (vm->hactive % (hw->board->timing_step ?: 1))
		return ramdac_refuse(setup, -EINVAL, "the board cannot count to that width");
	setup->timing_step = lcm_not_zero(setup->timing_step, hw->board->timing_step);
	if (vm->hactive % mux || vm->hactive % setup->timing_step)
		return ramdac_refuse(setup, -EINVAL, "the width is no multiple of the mux ratio");
	if (hw->wiring.max_load_hz &&
	    (u64)vm->pixelclock * setup->clocks_per_pixel > (u64)hw->wiring.max_load_hz * mux)
		return ramdac_refuse(setup, -ERANGE, "the board cannot load pixels that fast");
	return 0;
}

/* The lowest ratio rounds the timings least. If none will do, its refusal is given. */
static int choose_mux(const struct ramdac_hw *hw, struct ramdac_setup *setup)
{
	const char *refusal = NULL;
	int first_err = 0;

	for (u64 ratios = hw->wiring.mux_ratios; ratios; ratios &= ratios - 1) {
		int err = try_mux(hw, setup, __ffs64(ratios) + 1);

		if (!err) {
			setup->refusal = NULL;
			return 0;
		}
		if (!first_err) {
			first_err = err;
			refusal = setup->refusal;
		}
	}
	return ramdac_refuse(setup, first_err, refusal);
}

/* Where a part of the line that begins at @start ends. It keeps one step, if it had any length. */
static u32 round_edge(u32 edge, u32 start, u32 length, u32 step)
{
	return max(DIV_ROUND_CLOSEST(edge, step) * step, length ? start + step : start);
}

/* Edges are rounded, not lengths, so that the errors do not add up. */
static void round_timings(struct videomode *vm, u32 step)
{
	u32 total = ramdac_htotal(vm);
	u32 sync_end = total - vm->hback_porch;
	u32 sync_start = sync_end - vm->hsync_len;

	sync_start = round_edge(sync_start, vm->hactive, vm->hfront_porch, step);
	sync_end = round_edge(sync_end, sync_start, vm->hsync_len, step);
	total = round_edge(total, sync_end, vm->hback_porch, step);

	vm->hfront_porch = sync_start - vm->hactive;
	vm->hsync_len = sync_end - sync_start;
	vm->hback_porch = total - sync_end;
}

/* Pixel clocks in two fields, which is a whole number when interlaced too. */
static u32 clocks_in_two_fields(const struct videomode *vm)
{
	u32 clocks = ramdac_htotal(vm) * ramdac_vtotal(vm);

	if (vm->flags & DISPLAY_FLAGS_INTERLACED)
		return clocks;
	return vm->flags & DISPLAY_FLAGS_DOUBLESCAN ? 4 * clocks : 2 * clocks;
}

u32 ramdac_field_ns(const struct videomode *vm)
{
	return div_u64((u64)clocks_in_two_fields(vm) * (NSEC_PER_SEC / 2), vm->pixelclock);
}

/* The chip needs to see the retrace to blink, to latch its cursor and to restart the interleave. */
static int check_retrace(const struct ramdac *dac, struct ramdac_setup *setup)
{
	const struct ramdac_hw *hw = &dac->hw;
	const struct videomode *vm = &setup->mode.timing;
	u32 least = hw->chip->retrace_loads * setup->mux;
	u32 hblank = ramdac_htotal(vm) - vm->hactive;
	u32 lines = ramdac_vtotal(vm) - vm->vactive;
	bool unseen;

	if (vm->flags & SCAN_FLAGS)
		lines = vm->flags & DISPLAY_FLAGS_INTERLACED ? lines / 2 : lines * 2;
	unseen = lines * ramdac_htotal(vm) + hblank < least;
	setup->misjudges_retrace = unseen || (least && hblank >= least);

	/* A chip counts scan lines, so its cursor needs them once each and in order. */
	setup->has_cursor = ramdac_has_board_cursor(dac) ||
			    (hw->caps.cursor_size && !(vm->flags & SCAN_FLAGS) && !unseen);
	if (setup->misjudges_retrace && hw->wiring.interleave)
		return ramdac_refuse(setup, -EINVAL, "the interleave would miss the retrace");
	return 0;
}

/* Monitors are rated in round figures, so a rate that is close enough to a limit passes. */
static bool within_limits(u32 clock, u32 period, u32 min_hz, u32 max_hz)
{
	u64 slowest = (u64)min_hz * period, fastest = (u64)max_hz * period;

	if (clock < slowest)
		return slowest <= U32_MAX && ramdac_clock_matches(slowest, clock);
	return !max_hz || clock <= fastest || ramdac_clock_matches(fastest, clock);
}

/**
 * ramdac_check_monitor() - decide whether a monitor can follow a mode
 * @limits: the monitor's
 * @setup: a checked mode; after a refusal it has the reason
 *
 * ramdac_check_mode() does this for the limits that the board states.
 *
 * Context: any.
 * Return: 0 or -EDOM.
 */
int ramdac_check_monitor(const struct ramdac_monitor_limits *limits, struct ramdac_setup *setup)
{
	const struct videomode *vm = &setup->mode.timing;
	u32 field = clocks_in_two_fields(vm) / 2;

	if (!within_limits(vm->pixelclock, ramdac_htotal(vm), limits->hfreq_min, limits->hfreq_max))
		return ramdac_refuse(setup, -EDOM, "the monitor cannot follow the line rate");
	if (!within_limits(vm->pixelclock, field, limits->vfreq_min, limits->vfreq_max))
		return ramdac_refuse(setup, -EDOM, "the monitor cannot follow the refresh rate");
	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_check_monitor);

static int check_rates(const struct ramdac_monitor_limits *limits, struct ramdac_setup *setup)
{
	const struct videomode *vm = &setup->mode.timing;
	u32 field = clocks_in_two_fields(vm) / 2;

	if (vm->pixelclock < (u64)field * MIN_FIELD_HZ ||
	    vm->pixelclock > (u64)field * MAX_FIELD_HZ)
		return ramdac_refuse(setup, -ERANGE, "the refresh rate is outside 20 to 1000 Hz");
	return ramdac_check_monitor(limits, setup);
}

static int check_memory(const struct ramdac *dac, struct ramdac_setup *setup)
{
	const struct ramdac_board *board = dac->hw.board;
	const struct videomode *vm = &setup->mode.timing;
	struct ramdac_view view = { .pitch = ramdac_pitch(dac, setup, vm->hactive), .zoom = 1 };

	if (!view.pitch)
		return ramdac_refuse(setup, -EINVAL, "the board has no pitch for that width");
	if (ramdac_check_view(dac, setup, &view))
		return ramdac_refuse(setup, -ENOSPC, "it does not fit in VRAM");
	if (dac->hw.caps.overlay_bits &&
	    (vm->hactive > board->overlay_pitch || vm->vactive > board->overlay_lines))
		return ramdac_refuse(setup, -ENOSPC, "it does not fit in overlay memory");
	return 0;
}

/**
 * ramdac_check_mode() - decide whether a mode is possible, and how
 * @dac: the DAC
 * @mode: what is wanted; it may be the mode in @setup
 * @setup: filled in for ramdac_set_mode(), or with the reason for a refusal
 *
 * The horizontal timings are rounded to the load clock, and the clock to what
 * the hardware gives, within 1 %. On a board that only has listed modes the
 * timings become those of the listed mode of that size and clock.
 *
 * Context: any.
 * Return: 0; -EOPNOTSUPP for the format, lookup or kind of scan; -ERANGE for
 * the clock; -EDOM for the monitor's limits; -ENOSPC for memory; -EINVAL for
 * the geometry.
 */
int ramdac_check_mode(const struct ramdac *dac, const struct ramdac_mode *mode,
		      struct ramdac_setup *setup)
{
	const struct ramdac_hw *hw = &dac->hw;
	const struct ramdac_board *board = hw->board;
	struct videomode *vm = &setup->mode.timing;
	struct ramdac_mode wanted = *mode;
	int err;

	memset(setup, 0, sizeof(*setup));
	setup->mode = wanted;
	setup->listed = -1;

	err = check_format(setup);
	if (err)
		return err;
	if (!((board->depths ?: RAMDAC_DEPTH(8)) & RAMDAC_DEPTH(wanted.format.bpp)))
		return ramdac_refuse(setup, -EOPNOTSUPP, "the board cannot fetch that depth");

	err = board->any_timing ? 0 : find_listed(board, setup);
	err = err ?: check_raster(board, setup);
	err = err ?: check_clock(hw, setup);
	err = err ?: choose_mux(hw, setup);
	if (err)
		return err;

	if (board->any_timing)
		round_timings(vm, setup->timing_step);
	err = check_retrace(dac, setup);
	if (err)
		return err;

	err = board->ops->check_mode ? board->ops->check_mode(board, setup) : 0;
	if (err)
		return ramdac_refuse(setup, err, setup->refusal ?: "the board cannot make it");

	err = check_raster(board, setup);
	err = err ?: check_rates(&board->monitor, setup);
	return err ?: check_memory(dac, setup);
}
EXPORT_SYMBOL_GPL(ramdac_check_mode);

/* An index up to 8 bits, and above that three equal fields: 555 at 16 bits, 888 from 24. */
static struct ramdac_format plain_format(u8 bpp)
{
	u8 width = min(bpp / 3, 8);

	if (bpp <= 8)
		return ramdac_format_indexed(bpp);
	return (struct ramdac_format)RAMDAC_FORMAT_RGB(bpp, 2 * width, width, width, width,
						       0, width);
}

/**
 * ramdac_check_listed() - decide whether one of the board's own modes is of any use
 * @dac: the DAC
 * @index: the mode's place in &ramdac_board.modes
 * @refusal: on failure, set to the reason
 *
 * Context: any.
 * Return: 0 if it works at some depth, or what ramdac_check_mode() says of the lowest.
 */
int ramdac_check_listed(const struct ramdac *dac, unsigned int index, const char **refusal)
{
	const struct ramdac_board *board = dac->hw.board;
	struct ramdac_mode mode = { .timing = board->modes[index].timing };
	u32 depths = board->modes[index].depths ?: board->depths ?: RAMDAC_DEPTH(8);
	struct ramdac_setup setup;
	int first_error = 0;

	for (; depths; depths &= depths - 1) {
		int err = -EOPNOTSUPP;

		mode.format = plain_format(ffs(depths));
		for (mode.lookup = 0; mode.lookup <= RAMDAC_LOOKUP_NONE && err == -EOPNOTSUPP;
		     mode.lookup++)
			err = ramdac_check_mode(dac, &mode, &setup);
		if (!err)
			return 0;
		if (!first_error) {
			first_error = err;
			*refusal = setup.refusal;
		}
	}
	return first_error;
}
EXPORT_SYMBOL_GPL(ramdac_check_listed);

/**
 * ramdac_check_any_listed() - decide whether a front end will find a mode to start in
 * @dac: the DAC
 *
 * Context: any.
 * Return: 0, or -EINVAL after a message about each of the board's modes.
 */
int ramdac_check_any_listed(const struct ramdac *dac)
{
	const struct ramdac_board *board = dac->hw.board;
	const char *refusal;

	for (unsigned int i = 0; i < board->nr_modes; i++)
		if (!ramdac_check_listed(dac, i, &refusal))
			return 0;

	for (unsigned int i = 0; i < board->nr_modes; i++) {
		const struct videomode *vm = &board->modes[i].timing;

		ramdac_check_listed(dac, i, &refusal);
		dev_err(board->dev, "mode%u (%ux%u): %s\n", i, vm->hactive, vm->vactive, refusal);
	}
	return -EINVAL;
}
EXPORT_SYMBOL_GPL(ramdac_check_any_listed);
