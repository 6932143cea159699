// SPDX-License-Identifier: GPL-2.0-only
/* Which format VRAM holds for a picture's format in a mode. */
#include "picture.h"

/**
 * ramdac_check_format() - as ramdac_check_mode(), with the best way through the palette
 * @dac: the DAC
 * @timing: the raster
 * @format: what VRAM is to hold
 * @setup: the result
 *
 * Return: as ramdac_check_mode().
 */
int ramdac_check_format(const struct ramdac *dac, const struct videomode *timing,
			const struct ramdac_pixel_format *format, struct ramdac_setup *setup)
{
	struct ramdac_mode mode = { .timing = *timing, .format = format->layout };

	if (ramdac_format_is_indexed(&mode.format)) {
		mode.lookup = RAMDAC_LOOKUP_INDEX;
		return ramdac_check_mode(dac, &mode, setup);
	}

	/* With a ramp, a selector would mean something else. */
	mode.lookup = RAMDAC_LOOKUP_RAMP;
	if (!mode.format.selector.width && !ramdac_check_mode(dac, &mode, setup))
		return 0;
	mode.lookup = RAMDAC_LOOKUP_NONE;
	return ramdac_check_mode(dac, &mode, setup);
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_check_format);

/**
 * ramdac_find_conversion() - find the best way to show a format in a mode
 * @dac: the DAC
 * @timing: the mode's raster
 * @from: the picture's format
 * @conversion: the result
 *
 * That is the format's own depth, or else the next deeper one, or else the next shallower.
 *
 * Return: 0, or what ramdac_check_mode() said of the least demanding way.
 */
int ramdac_find_conversion(const struct ramdac *dac, const struct videomode *timing,
			   const struct ramdac_pixel_format *from,
			   struct ramdac_conversion *conversion)
{
	bool indexed = ramdac_format_is_indexed(&from->layout);
	int first = indexed ? from->native : RAMDAC_PIXEL_XRGB8888;
	int last = indexed ? from->native : RAMDAC_PIXEL_CUBE8;
	int ret = -EINVAL;

	conversion->from = from;
	for (int i = first; i <= last && ret; i++) {
		int id = i <= from->native ? from->native - (i - first) : i;

		if (id == RAMDAC_PIXEL_GRAY8 && !(ramdac_caps(dac)->features & RAMDAC_IS_GRAY))
			continue;
		conversion->to = &ramdac_pixel_formats[id];
		ret = ramdac_check_format(dac, timing, conversion->to, &conversion->setup);
	}
	return ret;
}
EXPORT_SYMBOL_RAMDAC_INTERNAL(ramdac_find_conversion);
