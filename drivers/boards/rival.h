/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_RIVAL_H
#define RAMDAC_RIVAL_H

#include <linux/device.h>

static inline int ramdac_report_rival(struct device *dev, void *data)
{
	struct device_driver *ours = data;

	device_lock(dev);
	if (dev->driver && dev->driver != ours && ours->bus->match(dev, ours) > 0)
		pr_warn("%s: %s is held by the %s driver and was left alone; unbind that first\n",
			ours->name, dev_name(dev), dev->driver->name);
	device_unlock(dev);
	return 0;
}

/**
 * ramdac_report_rivals() - log each board that another driver got first
 * @ours: a driver that has been registered
 *
 * The driver core offers no bound device to probe(), so without this the module
 * would load and silently do nothing.
 */
static inline void ramdac_report_rivals(struct device_driver *ours)
{
	bus_for_each_dev(ours->bus, NULL, ours, ramdac_report_rival);
}

#endif
