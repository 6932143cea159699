/* SPDX-License-Identifier: GPL-2.0-only */
/* For a board that cannot switch its interrupt off, so that the controller must. */
#ifndef RAMDAC_VBLANK_IRQ_H
#define RAMDAC_VBLANK_IRQ_H

#include <linux/interrupt.h>

/**
 * struct ramdac_vblank_irq - an interrupt that was requested with %IRQF_NO_AUTOEN
 * @number: which
 * @enabled: the controller lets it through
 */
struct ramdac_vblank_irq {
	unsigned int number;
	bool enabled;
};

/* Unlike the calls that it makes, this does not nest. The handler may be the caller. */
static inline void ramdac_vblank_irq_switch(struct ramdac_vblank_irq *irq, bool enable)
{
	if (enable == irq->enabled)
		return;

	irq->enabled = enable;
	if (enable)
		enable_irq(irq->number);
	else
		disable_irq_nosync(irq->number);
}

#endif
