// SPDX-License-Identifier: GPL-2.0-only
/* What a described board takes from the rest of the machine: addresses, clocks and resets. */

#include <linux/aperture.h>
#include <linux/clk.h>
#include <linux/io.h>
#include <linux/ioport.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/reset.h>

#include <ramdac/compat.h>

#include "generic.h"

static int find_memory_region(struct generic *card)
{
	struct device_node *node = of_parse_phandle(card->board.dev->of_node, "memory-region", 0);
	struct resource *window = &card->copies[GENERIC_VRAM];
	bool usable;

	if (!node)
		return 0;

	/* Memory that the kernel maps itself is cached, and cannot be mapped another way. */
	usable = of_property_read_bool(node, "no-map") && !of_address_to_resource(node, 0, window);
	of_node_put(node);
	if (!usable)
		return generic_refuse(card, "memory-region", "needs reg and no-map");
	if (card->windows[GENERIC_VRAM])
		return generic_refuse(card, "memory-region", "takes the place of vram in reg");
	card->windows[GENERIC_VRAM] = window;
	return 0;
}

static struct resource *find_window(struct generic *card, struct platform_device *pdev,
				    enum generic_window which)
{
	const char *name = generic_window_names[which];

	if (!card->given)
		return platform_get_resource_byname(pdev, IORESOURCE_MEM, name) ?:
		       platform_get_resource_byname(pdev, IORESOURCE_IO, name);

	card->copies[which] = card->given->windows[which];
	return card->copies[which].flags ? &card->copies[which] : NULL;
}

int generic_find_resources(struct generic *card, struct platform_device *pdev)
{
	int irq = platform_get_irq_optional(pdev, 0);

	if (irq < 0 && irq != -ENXIO)
		return dev_err_probe(&pdev->dev, irq, "interrupts: cannot be had\n");
	card->has_irq = irq > 0;
	card->irq.number = irq;

	for (unsigned int i = 0; i < GENERIC_NR_WINDOWS; i++)
		card->windows[i] = find_window(card, pdev, i);
	if (find_memory_region(card))
		return -EINVAL;

	for (unsigned int i = GENERIC_DAC; i <= GENERIC_VRAM; i++)
		if (!card->windows[i])
			return generic_refuse(card, generic_window_names[i], "missing%s",
					      pdev->dev.of_node ? " from reg-names" : "");
	return 0;
}

static bool reserve(struct generic *card, enum generic_window which)
{
	struct resource *control = card->windows[GENERIC_CONTROL];
	struct resource *window = card->windows[which];
	struct device *dev = card->board.dev;

	/* The chip's ports may lie among the control registers, as on a VGA. */
	if (which == GENERIC_DAC && control && resource_contains(control, window))
		return true;
	if (resource_type(window) == IORESOURCE_IO)
		return devm_request_region(dev, window->start, resource_size(window),
					   dev_name(dev));
	return devm_request_mem_region(dev, window->start, resource_size(window), dev_name(dev));
}

static int refuse_held(struct generic *card, enum generic_window which)
{
	return dev_err_probe(card->board.dev, -EBUSY, "%s: another driver holds %pR; left alone\n",
			     generic_window_names[which], card->windows[which]);
}

static int map_window(struct generic *card, enum generic_window which, void __iomem **base)
{
	struct resource *window = card->windows[which];
	struct device *dev = card->board.dev;

	/* A boot loader's frame buffer may hold VRAM until generic_take_over(). */
	if (which != GENERIC_VRAM && !reserve(card, which))
		return refuse_held(card, which);

	if (resource_type(window) == IORESOURCE_IO)
		*base = devm_ioport_map(dev, window->start, resource_size(window));
	else if (which == GENERIC_VRAM || which == GENERIC_OVERLAY)
		*base = devm_ioremap_wc(dev, window->start, resource_size(window));
	else
		*base = devm_ioremap(dev, window->start, resource_size(window));
	if (!*base)
		return dev_err_probe(dev, -ENOMEM, "%s: cannot map %pR\n",
				     generic_window_names[which], window);
	return 0;
}

/* No address is accessed. */
int generic_map_windows(struct generic *card)
{
	void __iomem *base[GENERIC_NR_WINDOWS] = { };

	for (unsigned int i = 0; i < GENERIC_NR_WINDOWS; i++) {
		int ret = card->windows[i] ? map_window(card, i, &base[i]) : 0;

		if (ret)
			return ret;
	}

	card->control.base = base[GENERIC_CONTROL];
	iosys_map_set_vaddr_iomem(&card->board.vram, base[GENERIC_VRAM]);
	if (base[GENERIC_OVERLAY])
		iosys_map_set_vaddr_iomem(&card->board.overlay, base[GENERIC_OVERLAY]);
	card->board.bus = &card->io.bus;
	return ramdac_io_bus_init(&card->io, base[GENERIC_DAC], &card->layout, card->cycle_ns);
}

static void stop_clocks(void *data)
{
	struct generic *card = data;

	clk_bulk_disable_unprepare(card->nr_clocks, card->clocks);
}

/* Nothing is put into reset first, which would cost the boot loader's picture. */
static int power_up(struct generic *card)
{
	struct device *dev = card->board.dev;
	struct reset_control *resets;
	int ret;

	card->nr_clocks = devm_clk_bulk_get_all(dev, &card->clocks);
	if (card->nr_clocks < 0)
		return dev_err_probe(dev, card->nr_clocks, "clocks: cannot be had\n");
	resets = devm_reset_control_array_get_optional_exclusive(dev);
	if (IS_ERR(resets))
		return dev_err_probe(dev, PTR_ERR(resets), "resets: cannot be had\n");

	ret = clk_bulk_prepare_enable(card->nr_clocks, card->clocks) ?:
	      devm_add_action_or_reset(dev, stop_clocks, card);
	if (ret)
		return dev_err_probe(dev, ret, "clocks: cannot be started\n");
	ret = reset_control_deassert(resets);
	return ret ? dev_err_probe(dev, ret, "resets: cannot be released\n") : 0;
}

/*
 * The clocks come first, since a boot loader's frame buffer stops its own as it goes. Removing
 * one also ends a PC firmware's on any other card, so parameters do it only where they must.
 */
int generic_take_over(struct generic *card)
{
	struct resource *vram = card->windows[GENERIC_VRAM];
	int ret = card->given ? 0 : power_up(card);
	bool reserved = !ret && reserve(card, GENERIC_VRAM);

	if (!ret && (!reserved || !card->given))
		ret = aperture_remove_conflicting_devices(vram->start, resource_size(vram),
							  GENERIC_NAME);
	if (ret)
		return ret;
	return reserved || reserve(card, GENERIC_VRAM) ? 0 : refuse_held(card, GENERIC_VRAM);
}
