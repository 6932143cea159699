// SPDX-License-Identifier: GPL-2.0-only
/* Finds the mode that firmware set, from the VC2's timing table and the monitor's ID. */

#include <linux/bitfield.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/units.h>

#include "newport.h"

#define RUN_IS_LAST		BIT(15)
#define RUN_PAIRS		GENMASK(14, 8)
#define RUN_IS_ONE_WORD		BIT(7)
#define RUN_IS_HIDDEN		BIT(0)

/* Past these, what is being read is no table. */
#define MAX_KINDS_OF_LINE	64
#define MAX_RUNS		64

/* The table may show a few pixels and lines more than the mode is known by. */
#define WIDTH_STEP		128
#define HEIGHT_STEP		8

struct extent {
	u32 visible;
	u32 total;
};

static struct extent read_line(struct newport *np, u16 address)
{
	struct extent line = {};
	u16 run = 0;

	newport_vc2_write(np, VC2_RAM_ADDRESS, address);
	for (int i = 0; i < MAX_RUNS && !(run & RUN_IS_LAST); i++) {
		run = newport_vc2_read_ram(np);
		line.total += 2 * FIELD_GET(RUN_PAIRS, run);
		if (!(run & RUN_IS_HIDDEN))
			line.visible += 2 * FIELD_GET(RUN_PAIRS, run);
		if (!(run & RUN_IS_ONE_WORD))
			newport_vc2_read_ram(np);
	}
	return line;
}

/* Adds an entry of the table to the frame, and returns false at its end. */
static bool read_entry(struct newport *np, unsigned int index, struct extent *across,
		       struct extent *down)
{
	struct extent line;
	u16 address, count;

	guard(spinlock_irqsave)(&np->bus_lock);

	newport_vc2_write(np, VC2_RAM_ADDRESS, newport_vc2_read(np, VC2_TIMING_TABLE) + 2 * index);
	address = newport_vc2_read_ram(np);
	count = newport_vc2_read_ram(np);
	if (!count)
		return false;

	line = read_line(np, address);
	across->visible = max(across->visible, line.visible);
	across->total = max(across->total, line.total);
	down->visible += line.visible ? count : 0;
	down->total += count;
	return true;
}

/* Where firmware may have chosen either of two clocks, the slower is the safe guess. */
static u32 nominal_clock(const struct newport *np, unsigned int monitor)
{
	const struct videomode *timing = &np->mode.timing;

	if (timing->hactive == 1024 && timing->vactive == 768)
		return (monitor == 6 ? 75 : 64) * HZ_PER_MHZ;
	if (timing->hactive != 1280 || timing->vactive != 1024)
		return ramdac_htotal(timing) * ramdac_vtotal(timing) * 60;
	if (monitor == 1 || monitor == 2 || monitor == 11)
		return (np->revision < 4 ? 130 : 140) * HZ_PER_MHZ;
	return (monitor == 9 ? 130 : 108) * HZ_PER_MHZ;
}

/* The table does not say where sync lies. These figures are reported, but reach no register. */
static void share_out(u32 blanking, u32 *front, u32 *sync, u32 *back)
{
	*front = DIV_ROUND_UP(blanking, 8);
	*sync = DIV_ROUND_UP(blanking, 4);
	*back = blanking - *front - *sync;
}

int newport_read_mode(struct newport *np, unsigned int monitor)
{
	struct videomode *timing = &np->mode.timing;
	struct extent across = {}, down = {};
	unsigned int entries = 0;

	while (entries < MAX_KINDS_OF_LINE && read_entry(np, entries, &across, &down))
		entries++;

	timing->hactive = round_down(across.visible, WIDTH_STEP);
	timing->vactive = round_down(down.visible, HEIGHT_STEP);
	if (!timing->hactive || timing->hactive > NEWPORT_MAX_WIDTH ||
	    !timing->vactive || timing->vactive > NEWPORT_MAX_HEIGHT ||
	    across.total < timing->hactive + 3 || down.total < timing->vactive + 3)
		return dev_err_probe(np->board.dev, -ENODEV,
				     "firmware has set no usable mode: %ux%u in %ux%u\n",
				     across.visible, down.visible, across.total, down.total);

	share_out(across.total - timing->hactive,
		  &timing->hfront_porch, &timing->hsync_len, &timing->hback_porch);
	share_out(down.total - timing->vactive,
		  &timing->vfront_porch, &timing->vsync_len, &timing->vback_porch);
	timing->pixelclock = nominal_clock(np, monitor);
	return 0;
}
