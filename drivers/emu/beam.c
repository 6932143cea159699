// SPDX-License-Identifier: GPL-2.0-only
/*
 * The timing generator.
 *
 * The model's beam runs on virtual time, which bus cycles and waits use up. A
 * tick of real time moves it to the start of blanking and holds it there until
 * the driver has made the writes that the interrupt started. So a slow host
 * breaks no rule, while a write at any other time lands in the picture.
 *
 * The timer runs only for the interrupt. Without it, the frames that have come
 * due are counted when the chip is next touched or looked at. A mode set is the
 * exception: a host that stalls in one must not have a half-written chip judged.
 */
#include <linux/export.h>
#include <linux/iopoll.h>
#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/sched.h>
#include <linux/timekeeping.h>

#include "hardware.h"

/* A PLL that is set far too fast must not flood the host with timer interrupts. */
#define MIN_TICK_NS		NSEC_PER_MSEC
#define BUSY_POLL_NS		(NSEC_PER_MSEC / 2)
/* Every blink pattern repeats after this many frames. */
#define BLINK_PERIOD		128
#define DRIVER_TIMEOUT_SECONDS	10
/* A real machine would hang in a storm. This one goes on, and storms again in the next frame. */
#define MAX_STORM		100000

static u64 field_ns(const struct videomode *vm, u32 pixel_hz)
{
	u64 pixels = (u64)ramdac_htotal(vm) * ramdac_vtotal(vm) * emu_line_repeat(vm);
	u64 ns = div_u64(pixels * NSEC_PER_SEC, pixel_hz);

	return vm->flags & DISPLAY_FLAGS_INTERLACED ? ns / 2 : ns;
}

static u64 tick_ns(const struct emu_beam *beam)
{
	return max_t(u64, beam->field_ns, MIN_TICK_NS);
}

static bool scanning(const struct ramdac_emu *emu)
{
	return emu->beam.field_ns && emu->config.conditions.retrace && !emu->beam.suspended;
}

static bool wants_ticks(const struct ramdac_emu *emu)
{
	return emu->dac && emu->beam.interrupt && scanning(emu) && !emu->config.manual_clock;
}

/* Where the chip makes the clock, the board gets whatever its PLL is set to. */
static u32 pixel_clock(struct ramdac_emu *emu)
{
	struct ramdac_model_outputs outputs = {};

	if (emu->variant.family->bit_port && emu->config.wiring.ref_hz)
		ramdac_model_outputs(emu->model, &outputs);

	return outputs.pixel_hz ?: emu->regs.setup.mode.timing.pixelclock;
}

/* Feed the chip the raster that the registers now describe. */
void emu_beam_retime(struct ramdac_emu *emu)
{
	const struct ramdac_setup *setup = &emu->regs.setup;
	const struct videomode *vm = &setup->mode.timing;
	unsigned int repeat = emu_line_repeat(vm);
	u32 pixel_hz = vm->hactive ? pixel_clock(emu) : 0;
	struct ramdac_model_timing timing = {
		.pixel_khz = DIV_ROUND_CLOSEST(pixel_hz, 1000),
		.input_khz = DIV_ROUND_CLOSEST(pixel_hz * setup->clocks_per_pixel, 1000),
		.load_ratio = setup->mux,
		.hactive = vm->hactive,
		.hfront = vm->hfront_porch,
		.hsync = vm->hsync_len,
		.hback = vm->hback_porch,
		.vactive = vm->vactive * repeat,
		.vfront = vm->vfront_porch * repeat,
		.vsync = vm->vsync_len * repeat,
		.vback = vm->vback_porch * repeat,
		.cursor_dx = emu->config.wiring.cursor_dx,
		.cursor_dy = emu->config.wiring.cursor_dy,
		.interlaced = vm->flags & DISPLAY_FLAGS_INTERLACED,
	};

	if (!pixel_hz || ramdac_model_set_timing(emu->model, &timing)) {
		ramdac_model_set_timing(emu->model, NULL);
		pixel_hz = 0;
	}

	emu->beam.pixel_hz = pixel_hz;
	emu->beam.field_ns = pixel_hz ? field_ns(vm, pixel_hz) : 0;
	emu->beam.last_tick = ktime_get_mono_fast_ns();
	emu_beam_update(emu);
}

void emu_beam_follow_pll(struct ramdac_emu *emu)
{
	if (emu->beam.pixel_hz && pixel_clock(emu) != emu->beam.pixel_hz)
		emu_beam_retime(emu);
}

bool emu_beam_in_picture(struct ramdac_emu *emu)
{
	return emu->regs.unblanked && !ramdac_model_in_vblank(emu->model);
}

static void enter_blanking(struct ramdac_emu *emu)
{
	emu_beam_follow_pll(emu);
	ramdac_model_advance_to_vblank(emu->model);
	emu->beam.frames++;
	emu->beam.held = true;
}

static void leave_blanking(struct ramdac_emu *emu)
{
	/* A long update has carried the beam into the picture already. */
	if (ramdac_model_in_vblank(emu->model))
		ramdac_model_advance_to(emu->model, 0, 0);
	emu->beam.finished = emu->beam.frames;
	emu->beam.held = false;
}

/* Count the ticks that have come due, keeping their phase. */
static u64 take_due_ticks(struct emu_beam *beam)
{
	u64 now = ktime_get_mono_fast_ns();
	u64 ticks;

	if (now <= beam->last_tick)
		return 0;

	ticks = div64_u64(now - beam->last_tick, tick_ns(beam));
	beam->last_tick += ticks * tick_ns(beam);

	return ticks;
}

static bool free_running(const struct ramdac_emu *emu)
{
	return scanning(emu) && !emu->beam.running && !emu->config.manual_clock;
}

static void pass_frames(struct ramdac_emu *emu, u64 frames)
{
	u32 rasters = min_t(u64, frames, BLINK_PERIOD + (frames & (BLINK_PERIOD - 1)));

	if (!frames)
		return;

	/* One step, so that a host that stalled is not taken for a driver that gave up. */
	ramdac_model_advance_frames(emu->model, rasters);
	emu->beam.frames += frames;
	leave_blanking(emu);
}

void emu_beam_catch_up(struct ramdac_emu *emu)
{
	u64 now = get_jiffies_64();

	/* This is on the path of every bus cycle, and reading the clock can be slow. */
	if (!free_running(emu) || emu->beam.unwatched ||
	    !time_after64(now, emu->beam.last_jiffies))
		return;

	emu->beam.last_jiffies = now;
	pass_frames(emu, take_due_ticks(&emu->beam));
}

/*
 * The raster stands still while the model scans the picture. On a host that needs longer than
 * a frame for that, each bus cycle would otherwise find a new frame to scan, with interrupts off.
 */
void emu_beam_drop_due_frames(struct ramdac_emu *emu)
{
	if (free_running(emu))
		take_due_ticks(&emu->beam);
}

/*
 * Start the timer if it is wanted. It stops itself: to cancel it here would be
 * to wait for a callback that may be waiting for the DAC's lock.
 */
void emu_beam_update(struct ramdac_emu *emu)
{
	struct emu_beam *beam = &emu->beam;

	if (beam->running || !wants_ticks(emu))
		return;

	pass_frames(emu, take_due_ticks(beam));
	beam->running = true;
	hrtimer_start(&beam->timer, ns_to_ktime(beam->last_tick + tick_ns(beam)), HRTIMER_MODE_ABS);
}

static bool begin_tick(struct ramdac_emu *emu)
{
	guard(spinlock_irqsave)(&emu->lock);
	if (emu->beam.held || !wants_ticks(emu) || !take_due_ticks(&emu->beam))
		return false;

	enter_blanking(emu);

	return true;
}

static enum hrtimer_restart end_tick(struct ramdac_emu *emu, bool busy)
{
	struct emu_beam *beam = &emu->beam;

	guard(spinlock_irqsave)(&emu->lock);
	if (beam->held && busy) {
		hrtimer_forward_now(&beam->timer, ns_to_ktime(BUSY_POLL_NS));
		return HRTIMER_RESTART;
	}

	if (beam->held) {
		leave_blanking(emu);
		/* Frames that the driver overran are dropped, so that the next is a whole one. */
		take_due_ticks(beam);
	}

	beam->running = wants_ticks(emu);
	if (!beam->running)
		return HRTIMER_NORESTART;

	hrtimer_set_expires(&beam->timer, ns_to_ktime(beam->last_tick + tick_ns(beam)));

	return HRTIMER_RESTART;
}

static void raise_interrupt(struct ramdac_emu *emu)
{
	enum ramdac_emu_irq_fault fault = READ_ONCE(emu->config.conditions.interrupt_fault);

	if (fault == RAMDAC_EMU_IRQ_SOUND)
		ramdac_handle_vblank(emu->dac);
	if (fault != RAMDAC_EMU_IRQ_STUCK)
		return;
	for (unsigned int times = 0; times < MAX_STORM && READ_ONCE(emu->beam.interrupt); times++)
		ramdac_handle_vblank(emu->dac);
}

static enum hrtimer_restart emu_timer(struct hrtimer *timer)
{
	struct ramdac_emu *emu = container_of(timer, struct ramdac_emu, beam.timer);
	enum hrtimer_restart restart;

	if (begin_tick(emu))
		raise_interrupt(emu);
	restart = end_tick(emu, ramdac_vblank_busy(emu->dac));
	wake_up_all(&emu->beam.wait);

	return restart;
}

void emu_beam_init(struct ramdac_emu *emu)
{
	init_waitqueue_head(&emu->beam.wait);
	hrtimer_setup(&emu->beam.timer, emu_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}

/* While suspended, nothing starts the timer and no frame passes. */
void emu_beam_suspend(struct ramdac_emu *emu, bool suspended)
{
	scoped_guard(spinlock_irqsave, &emu->lock)
		emu->beam.suspended = true;
	hrtimer_cancel(&emu->beam.timer);

	scoped_guard(spinlock_irqsave, &emu->lock) {
		if (emu->beam.held)
			leave_blanking(emu);
		emu->beam.running = false;
		emu->beam.suspended = suspended;
		emu->beam.last_tick = ktime_get_mono_fast_ns();
		emu_beam_update(emu);
	}
	wake_up_all(&emu->beam.wait);
}

void emu_beam_attach(struct ramdac_emu *emu, struct ramdac *dac)
{
	guard(spinlock_irqsave)(&emu->lock);
	emu->dac = dac;
}

void emu_beam_detach(struct ramdac_emu *emu)
{
	emu_beam_suspend(emu, true);
	emu_beam_attach(emu, NULL);
	emu_beam_suspend(emu, false);
}

static bool manual_tick(struct ramdac_emu *emu, bool *interrupt)
{
	guard(spinlock_irqsave)(&emu->lock);
	if (!scanning(emu))
		return false;

	enter_blanking(emu);
	*interrupt = emu->dac && emu->beam.interrupt;

	return true;
}

/* The beam stays in blanking, since the core goes on to write. */
int emu_beam_poll_vblank(struct ramdac_board *board)
{
	struct ramdac_emu *emu = to_emu(board);
	bool interrupt;

	if (!manual_tick(emu, &interrupt))
		return -ETIMEDOUT;

	ramdac_handle_vblank(emu->dac);

	return 0;
}

static int wait_for_driver(struct ramdac *dac)
{
	bool busy;

	/* The driver's work item is often just waiting for this CPU. */
	cond_resched();

	return read_poll_timeout(ramdac_vblank_busy, busy, !busy, 20,
				 DRIVER_TIMEOUT_SECONDS * USEC_PER_SEC, false, dac);
}

/**
 * ramdac_emu_step() - let frames pass on a board with a manual clock
 * @emu: the board
 * @frames: how many
 *
 * Each has its retrace and, if that is enabled, its interrupt. The driver makes
 * its writes, and the beam ends at the top of the picture.
 *
 * Return: 0, or -ETIMEDOUT if there is no retrace or the driver never finishes.
 */
int ramdac_emu_step(struct ramdac_emu *emu, unsigned int frames)
{
	while (frames--) {
		bool interrupt;

		if (!manual_tick(emu, &interrupt))
			return -ETIMEDOUT;
		if (interrupt)
			ramdac_handle_vblank(emu->dac);
		if (emu->dac && wait_for_driver(emu->dac))
			return -ETIMEDOUT;

		scoped_guard(spinlock_irqsave, &emu->lock)
			leave_blanking(emu);
	}

	return 0;
}
EXPORT_SYMBOL_GPL(ramdac_emu_step);

static bool picture_ready(struct ramdac_emu *emu, u64 frame)
{
	guard(spinlock_irqsave)(&emu->lock);
	emu->beam.unwatched = false;
	if (emu->beam.running)
		return emu->beam.finished >= frame;

	/* The chip latches some registers at a retrace, so make sure of one. */
	if (free_running(emu))
		pass_frames(emu, max_t(u64, take_due_ticks(&emu->beam), emu->beam.frames < frame));

	return true;
}

/* Wait until the driver has done with the last retrace, or with the @next one. */
void emu_beam_await_picture(struct ramdac_emu *emu, bool next)
{
	u64 frame;

	scoped_guard(spinlock_irqsave, &emu->lock)
		frame = emu->beam.frames + next;

	wait_event_timeout(emu->beam.wait, picture_ready(emu, frame), DRIVER_TIMEOUT_SECONDS * HZ);
}
