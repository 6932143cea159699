// SPDX-License-Identifier: GPL-2.0-only
/* Makes a device out of module parameters. Its probe reads all but the addresses. */

#define pr_fmt(fmt) "ramdac-generic: " fmt

#include <linux/ctype.h>
#include <linux/ioport.h>
#include <linux/string.h>

#include "generic.h"

const char * const generic_window_names[] = {
	[GENERIC_DAC] = "dac",
	[GENERIC_VRAM] = "vram",
	[GENERIC_CONTROL] = "control",
	[GENERIC_OVERLAY] = "overlay",
};

/*
 * Returns a parameter's value, or NULL if it is not given. The last one counts, so that the
 * command line can override modprobe.d.
 */
const char *generic_parameter(const struct generic_parameters *given, const char *name)
{
	for (unsigned int i = given ? given->count : 0; i--;)
		if (ramdac_same_name(given->settings[i].name, name))
			return given->settings[i].value ?: "";
	return NULL;
}

static int refuse(const char *name, const char *expected)
{
	pr_err("%s: expected %s\n", name, expected);
	return -EINVAL;
}

static int parse_window(const char *name, const char *value, struct resource *window)
{
	size_t prefix = str_has_prefix(value, "io:");
	u64 limit = prefix ? ioport_resource.end : iomem_resource.end;
	char text[64], *rest = text;
	u64 start, size;

	if (strscpy(text, value + prefix, sizeof(text)) < 0 ||
	    kstrtou64(strsep(&rest, ":"), 0, &start) || !rest || !isdigit(*rest))
		return refuse(name, "[io:]ADDRESS:SIZE");
	size = memparse(rest, &rest);
	if (*rest || !size)
		return refuse(name, "[io:]ADDRESS:SIZE");
	if (start > limit || size - 1 > limit - start)
		return refuse(name, "addresses that this machine has");

	window->name = name;
	window->start = start;
	window->end = start + size - 1;
	window->flags = prefix ? IORESOURCE_IO : IORESOURCE_MEM;
	return 0;
}

/* Returns how many interrupts there are. */
static int parse_resources(struct generic_parameters *given, struct resource *interrupt)
{
	const char *value;
	int irq;

	for (unsigned int i = 0; i < GENERIC_NR_WINDOWS; i++) {
		value = generic_parameter(given, generic_window_names[i]);
		if (value && parse_window(generic_window_names[i], value, &given->windows[i]))
			return -EINVAL;
	}

	value = generic_parameter(given, "irq");
	if (!value)
		return 0;
	if (kstrtoint(value, 0, &irq) || irq <= 0)
		return refuse("irq", "the number of an interrupt");
	*interrupt = (struct resource){ .start = irq, .end = irq, .flags = IORESOURCE_IRQ };
	return 1;
}

/**
 * generic_create() - add the board that some module parameters describe
 * @settings: the parameters, which must last as long as the device
 * @count: how many
 *
 * Return: its device, bound to the driver or waiting for a front end, or an error that has
 * been logged.
 */
struct platform_device *generic_create(const struct generic_setting *settings, unsigned int count)
{
	/* Unless probe() says otherwise, no driver came. */
	struct generic_parameters given = { settings, count, -ENODEV };
	struct platform_device *pdev;
	struct resource interrupt;
	int ret = parse_resources(&given, &interrupt);

	if (ret < 0)
		return ERR_PTR(ret);
	pdev = platform_device_register_resndata(NULL, GENERIC_NAME, PLATFORM_DEVID_NONE,
						 &interrupt, ret, &given, sizeof(given));
	if (IS_ERR(pdev))
		return pdev;

	ret = ((struct generic_parameters *)dev_get_platdata(&pdev->dev))->result;
	if (!ret || ret == -EPROBE_DEFER)
		return pdev;
	platform_device_unregister(pdev);
	return ERR_PTR(ret);
}
