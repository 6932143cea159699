// SPDX-License-Identifier: GPL-2.0-only
/* Notices a vblank interrupt that never stops, before it takes the machine down. */
#include <linux/device.h>
#include <linux/export.h>
#include <linux/irq.h>
#include <linux/jiffies.h>

#include "core.h"

/* Five times the fastest mode's rate, and few enough for the slowest host to reach. */
#define MAX_CLAIMS_PER_SECOND	5000
/* The line may be shared. At twice this the kernel would shut it off for every device on it. */
#define MAX_CALLS_PER_SECOND	50000

static bool is_storm(struct ramdac_interrupt *interrupt, bool claimed)
{
	if (!time_in_range(jiffies, interrupt->second_ends - HZ, interrupt->second_ends)) {
		interrupt->second_ends = jiffies + HZ;
		interrupt->calls = 0;
		interrupt->claims = 0;
	}
	interrupt->claims += claimed;
	return ++interrupt->calls > MAX_CALLS_PER_SECOND ||
	       interrupt->claims > MAX_CLAIMS_PER_SECOND;
}

void ramdac_count_interrupt(struct ramdac *dac, bool claimed)
{
	struct ramdac_interrupt *interrupt = &dac->interrupt;

	scoped_guard(spinlock_irqsave, &dac->lock) {
		if (interrupt->stuck || !is_storm(interrupt, claimed))
			return;
		ramdac_give_up_interrupt(dac);
	}

	/* The board may go on asking although its interrupt is off. */
	if (interrupt->handler) {
		disable_irq_nosync(interrupt->number);
		schedule_work(&interrupt->release_work);
	}
	dev_warn(dac->hw.board->dev, "the vblank interrupt never stops; a timer stands in\n");
}

static irqreturn_t watch_interrupt(int irq, void *data)
{
	struct ramdac *dac = data;
	irqreturn_t result = dac->interrupt.handler(irq, dac->interrupt.data);

	ramdac_count_interrupt(dac, result != IRQ_NONE);
	return result;
}

/* Leaves a line that was disabled for a storm to the other devices on it, if there are any. */
static void release_stuck_line(struct work_struct *work)
{
	struct ramdac *dac = container_of(work, struct ramdac, interrupt.release_work);

	free_irq(dac->interrupt.number, dac);
	if (irq_has_action(dac->interrupt.number))
		enable_irq(dac->interrupt.number);
}

static void release_line(void *data)
{
	struct ramdac *dac = data;
	bool was_stuck;

	/* From here on no storm can queue the work. */
	scoped_guard(spinlock_irqsave, &dac->lock) {
		was_stuck = dac->interrupt.stuck;
		WRITE_ONCE(dac->interrupt.stuck, true);
	}
	if (!was_stuck) {
		free_irq(dac->interrupt.number, dac);
		return;
	}
	synchronize_irq(dac->interrupt.number);
	flush_work(&dac->interrupt.release_work);
}

/**
 * devm_ramdac_request_irq() - request a board's vblank interrupt, and have the core watch it
 * @dac: from devm_ramdac_alloc()
 * @irq: the interrupt
 * @handler: the board's handler, which calls ramdac_handle_vblank()
 * @flags: as for request_irq()
 * @name: likewise
 * @data: the handler's argument
 *
 * If the interrupt never stops, the core takes the handler off the line and a timer stands in.
 * With devm_request_irq() the core can only call &ramdac_board_ops.enable_vblank.
 *
 * Context: the board's probe().
 * Return: 0, or an errno that has been logged.
 */
int devm_ramdac_request_irq(struct ramdac *dac, unsigned int irq, irq_handler_t handler,
			    unsigned long flags, const char *name, void *data)
{
	struct ramdac_interrupt *interrupt = &dac->interrupt;
	struct device *dev = dac->hw.board->dev;
	int err;

	interrupt->handler = handler;
	interrupt->data = data;
	interrupt->number = irq;
	INIT_WORK(&interrupt->release_work, release_stuck_line);

	err = request_irq(irq, watch_interrupt, flags, name, dac);
	if (err)
		return dev_err_probe(dev, err, "cannot have interrupt %u\n", irq);
	return devm_add_action_or_reset(dev, release_line, dac);
}
EXPORT_SYMBOL_GPL(devm_ramdac_request_irq);
