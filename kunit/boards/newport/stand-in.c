// SPDX-License-Identifier: GPL-2.0-only
/* The REX3 as the CPU sees it: address decoding, status, the interrupt and virtual time. */

#include <linux/math64.h>
#include <linux/time64.h>

#include "parts.h"

#define BUS_MODE		0x0238
#define BUS_DATA		0x0240
#define STATUS			0x1338
#define QUIET_STATUS		0x133c

#define STATUS_REVISION		3
#define STATUS_ENGINE_BUSY	BIT(3)
#define STATUS_BUS_BUSY		BIT(4)
#define STATUS_VBLANK		BIT(5)
#define STATUS_LEVEL		GENMASK(12, 7)

/* Counts the entry that is being worked on too. */
unsigned int newport_si_queue_level(struct newport_stand_in *np, struct newport_si_queue *queue)
{
	while (queue->count && !np->hung && queue->done_ns[queue->head] <= np->now_ns) {
		queue->head = (queue->head + 1) % ARRAY_SIZE(queue->done_ns);
		queue->count--;
	}
	return queue->count;
}

/* Adds an entry that takes @ns, unless there are @depth already. */
bool newport_si_queue_add(struct newport_stand_in *np, struct newport_si_queue *queue,
			  unsigned int depth, unsigned int ns)
{
	unsigned int level = newport_si_queue_level(np, queue), tail = queue->head + level;
	u64 start = np->now_ns;

	if (level >= depth)
		return false;
	if (level)
		start = max(start, queue->done_ns[(tail - 1) % ARRAY_SIZE(queue->done_ns)]);
	queue->done_ns[tail % ARRAY_SIZE(queue->done_ns)] = start + ns;
	queue->count++;
	return true;
}

/* Pixel clocks since the last reported retrace. They may add up to several frames. */
u64 newport_si_clocks(struct newport_stand_in *np)
{
	return div_u64((np->now_ns - np->retrace_ns) * np->timing.pixel_khz, NSEC_PER_MSEC);
}

/* The Bt445's beam catches up only when something depends on it. */
void newport_si_run_beam(struct newport_stand_in *np)
{
	ramdac_model_advance(np->si.model, np->now_ns - np->model_ns);
	np->model_ns = np->now_ns;
}

static u32 read_status(struct newport_stand_in *np)
{
	unsigned int level = newport_si_queue_level(np, &np->engine.queue);
	u32 status = STATUS_REVISION;

	/* The operation under way has left the queue, so an empty queue is not an idle engine. */
	if (level)
		status |= STATUS_ENGINE_BUSY | FIELD_PREP(STATUS_LEVEL, level - 1);
	if (newport_si_queue_level(np, &np->bus_queue))
		status |= STATUS_BUS_BUSY;
	if (np->hung)
		status |= STATUS_ENGINE_BUSY | STATUS_BUS_BUSY;
	return status | (np->vblank ? STATUS_VBLANK : 0);
}

/* A test seldom puts a retrace inside a wait, so the wait itself draws the complaint. */
static u32 read_status_and_dismiss(struct newport_stand_in *np)
{
	u32 status = read_status(np);

	if (np->busy_polls >= 2 && np->vc2.control & VC2_INTERRUPT && !np->si.irq_dead)
		complain(np, "polling %#x loses interrupts", STATUS);
	np->busy_polls = status & (STATUS_ENGINE_BUSY | STATUS_BUS_BUSY) ? np->busy_polls + 1 : 0;
	np->vblank = false;
	np->si.irq_line = false;
	return status;
}

static u64 rex3_read(struct stand_in *si, u32 offset, int size)
{
	struct newport_stand_in *np = to_newport_stand_in(si);
	u32 value = size < 4 ? BIT(8 * size) - 1 : U32_MAX;

	np->now_ns += ACCESS_NS;
	if (np->config.absent)
		return value;
	if (size == 4 && offset == STATUS)
		return read_status_and_dismiss(np);

	np->busy_polls = 0;
	if (size == 4 && offset == QUIET_STATUS)
		return read_status(np);
	if (size == 4 && offset == BUS_MODE)
		return np->bus_mode;
	if (offset / 4 == BUS_DATA / 4)
		return newport_si_bus_read(np, offset % 4, size);
	if (size != 4 || !newport_si_engine_read(np, offset, &value))
		complain(np, "%d-byte read at %#x", size, offset);
	return value;
}

static void rex3_write(struct stand_in *si, u32 offset, int size, u64 value)
{
	struct newport_stand_in *np = to_newport_stand_in(si);

	np->now_ns += ACCESS_NS;
	np->busy_polls = 0;
	if (np->config.absent)
		return;

	if (size == 4 && offset == BUS_MODE)
		newport_si_bus_set_mode(np, value);
	else if (offset / 4 == BUS_DATA / 4)
		newport_si_bus_write(np, offset % 4, size, value);
	else if (size != 4 || !newport_si_engine_write(np, offset, value))
		complain(np, "%d-byte write at %#x", size, offset);
}

/* The Bt445's beam is already at the start of blanking, so only the board catches up. */
static void rex3_retrace(struct stand_in *si)
{
	struct newport_stand_in *np = to_newport_stand_in(si);
	const struct ramdac_model_timing *t = &np->timing;
	u64 frame_clocks = line_clocks(t) * (t->vactive + blank_lines(t));
	u32 frame_ns = div_u64(frame_clocks * NSEC_PER_MSEC, t->pixel_khz), passed;

	div_u64_rem(np->now_ns - np->retrace_ns, frame_ns, &passed);
	np->now_ns += frame_ns - passed;
	np->retrace_ns = np->now_ns;
	np->model_ns = np->now_ns;
	np->cmap_slots = 0;
	np->busy_polls = 0;
	if (np->config.absent || !(np->vc2.control & VC2_TIMING))
		return;

	np->cmap[0].queued = 0;
	np->cmap[1].queued = 0;
	if (np->vc2.control & VC2_INTERRUPT)
		np->vblank = true;
	si->irq_line = np->vblank;
}

static const struct stand_in_board newport_board = {
	.chip = "bt445",
	.config = {
		.seed = 22,
		.no_clock_input = true,
		.load_clock = RAMDAC_MODEL_LOAD_VIDCLK,
	},
	.big_endian = true,
	.vram_size = NEWPORT_SI_VRAM_WIDTH * NEWPORT_SI_VRAM_HEIGHT * sizeof(u32),
	.read = rex3_read,
	.write = rex3_write,
	.retrace = rex3_retrace,
	.render = newport_si_render,
};

/**
 * newport_power_up() - make a board, as firmware leaves it
 * @test: the test, at whose end the board goes away
 * @config: which board; it is copied
 *
 * Return: the board, with all its counts at zero.
 */
struct newport_stand_in *newport_power_up(struct kunit *test,
					  const struct newport_stand_in_config *config)
{
	struct newport_stand_in *np = test_alloc(test, sizeof(*np));

	KUNIT_ASSERT_TRUE(test, config->planes == 8 || config->planes == 24);
	KUNIT_ASSERT_TRUE(test, config->revision < 8 && config->monitor < 16);
	KUNIT_ASSERT_TRUE(test, config->extra_pixels <= 64 && !(config->extra_pixels & 1));
	np->config = *config;
	stand_in_init(test, &np->si, &newport_board);
	newport_si_run_firmware(np);
	return np;
}
