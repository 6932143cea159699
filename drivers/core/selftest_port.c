// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests the way from VRAM through the pixel port, by the signature. Whatever its feedback
 * taps, a change of one pixel changes it. So the palette is made black but for two
 * complementary entries, and one pixel takes each of them and then a third value. The three
 * signatures differ only if every pin of that pixel's input can be both 0 and 1.
 */
#include "core.h"

#define ATTEMPTS	3

/* Four pins away from both test pixels, so that a stuck one cannot turn it into either. */
#define DARK_PIXEL	0x0f

/* Bytes of VRAM, @step apart, of which the signature takes in exactly one. */
struct spot {
	u32 offset;
	u32 step;
	u32 count;
	u8 phase;
};

static bool is_whole_byte(struct ramdac_field field)
{
	return field.width == 8 && !(field.shift % 8);
}

/* Returns the reason why the port cannot be tested now, or NULL. */
const char *ramdac_port_obstacle(struct ramdac *dac)
{
	const struct ramdac_mode *mode = &dac->hw.setup.mode;

	if (mode->lookup == RAMDAC_LOOKUP_NONE || mode->format.selector.width ||
	    mode->format.bpp % 8 || !is_whole_byte(mode->format.red) ||
	    !is_whole_byte(mode->format.green) || !is_whole_byte(mode->format.blue))
		return "it needs whole bytes that go through the palette";
	if (READ_ONCE(dac->request.view.zoom) > 1)
		return "the picture is zoomed";
	if (!ramdac_vram_is_readable(&dac->vram))
		return "VRAM cannot be read";
	return NULL;
}

/* Firmware, or a user of the core that is no lender, may still draw. Its bytes are left. */
static int signature_with(struct ramdac *dac, const struct spot *spot, u8 value)
{
	struct ramdac_test test = { .active = true, .lit_pair = true, .phase = spot->phase };
	u8 saved[RAMDAC_MAX_PHASES], found;
	int result;

	for (u32 i = 0; i < spot->count; i++) {
		ramdac_vram_read(&dac->vram, spot->offset + i * spot->step, &saved[i], 1);
		ramdac_vram_write(&dac->vram, spot->offset + i * spot->step, &value, 1);
	}
	result = ramdac_take_signature(dac, test, 0);
	for (u32 i = 0; i < spot->count; i++) {
		ramdac_vram_read(&dac->vram, spot->offset + i * spot->step, &found, 1);
		if (found == value)
			ramdac_vram_write(&dac->vram, spot->offset + i * spot->step, &saved[i], 1);
		else if (result >= 0)
			result = -EBUSY;
	}
	ramdac_vram_changed(&dac->vram);
	return result;
}

static int test_spot(struct ramdac *dac, const struct spot *spot)
{
	static const u8 values[] = { DARK_PIXEL, RAMDAC_TEST_PIXEL, (u8)~RAMDAC_TEST_PIXEL };
	int sums[ARRAY_SIZE(values)];

	for (unsigned int i = 0; i < ARRAY_SIZE(values); i++) {
		sums[i] = signature_with(dac, spot, values[i]);
		if (sums[i] < 0)
			return sums[i];
	}
	return sums[0] != sums[1] && sums[0] != sums[2] && sums[1] != sums[2] ? 0 : -EIO;
}

/* The top left of the screen, from where scrolling copies nothing. */
static struct spot find_spot(struct ramdac *dac, unsigned int pixel, struct ramdac_field field)
{
	struct spot spot = { .step = dac->hw.setup.mode.format.bpp / 8 };
	const struct ramdac_view *view = &dac->request.view;

	guard(spinlock_irqsave)(&dac->lock);

	spot.offset = view->y * view->pitch + view->x * spot.step + field.shift / 8;
	/* A whole load's worth has one pixel in each phase, whatever the pan and interleave. */
	spot.count = ramdac_phases(dac);
	if (dac->hw.chip->signature_by_phase)
		spot.phase = pixel;
	else
		spot.offset += pixel * spot.step;
	return spot;
}

/*
 * Returns 0; -EIO, with the place in @fault; -EBUSY if others keep drawing there; or an error
 * of ramdac_measure(). The caller ends the test.
 */
int ramdac_test_port(struct ramdac *dac, struct ramdac_port_fault *fault)
{
	static const char * const guns[] = { " (red)", " (green)", " (blue)" };
	const struct ramdac_format *format = &dac->hw.setup.mode.format;
	const struct ramdac_field fields[] = { format->red, format->green, format->blue };
	bool indexed = ramdac_format_is_indexed(format);

	for (fault->pixel = 0; fault->pixel < dac->hw.setup.mux; fault->pixel++) {
		for (unsigned int gun = 0; gun < (indexed ? 1 : ARRAY_SIZE(fields)); gun++) {
			int err = -EBUSY;

			for (int attempt = 0; attempt < ATTEMPTS && err; attempt++) {
				struct spot spot = find_spot(dac, fault->pixel, fields[gun]);

				err = test_spot(dac, &spot);
				if (find_spot(dac, fault->pixel, fields[gun]).offset != spot.offset)
					err = -EBUSY;
			}
			fault->gun = indexed ? "" : guns[gun];
			if (err)
				return err;
		}
	}
	return 0;
}
