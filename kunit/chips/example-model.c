// SPDX-License-Identifier: GPL-2.0-only
/* The model of Documentation/adding-a-chip.rst. */
#include <linux/kernel.h>

#include "../../drivers/models/model-chip.h"
#include "example.h"

enum { WRITE_ADDRESS, COLOR, MASK, READ_ADDRESS, SELECTS };
enum { WHOLE_COLORS, MASK_WRITTEN, WITHIN_GRADE };

static const struct ramdac_model_rule rules[] = {
	[WHOLE_COLORS] = { "EXAMPLE-1", "a color is three cycles" },
	[MASK_WRITTEN] = { "EXAMPLE-2", "the mask has no reset value" },
	[WITHIN_GRADE] = { "EXAMPLE-3", "one pixel a clock", RAMDAC_MODEL_NEEDS_CLOCKS },
};

struct example {
	struct model_chip chip;
	struct model_triple triple;
	u8 address;
	u8 mask;
	bool mask_written;
};

#define to_example(base) container_of(base, struct example, chip)

static void example_power_up(struct model_chip *chip)
{
	to_example(chip)->mask = model_garbage(chip);
}

static void example_write(struct model_chip *chip, unsigned int select, u8 value)
{
	struct example *dac = to_example(chip);

	if (select == MASK) {
		dac->mask = value;
		dac->mask_written = true;
	} else if (select != COLOR) {
		model_triple_reset(chip, &dac->triple, WHOLE_COLORS, "a new address");
		dac->address = value;
	} else if (model_triple_step(chip, &dac->triple, WHOLE_COLORS, true, value)) {
		chip->palette[dac->address++] = dac->triple.color;
	}
}

static int example_read(struct model_chip *chip, unsigned int select)
{
	struct example *dac = to_example(chip);
	u8 value = model_gun(chip->palette[dac->address], dac->triple.gun);

	if (select != COLOR)
		return select == MASK ? dac->mask : dac->address;
	dac->address += model_triple_step(chip, &dac->triple, WHOLE_COLORS, false, 0);
	return value;
}

static void example_describe(const struct model_chip *chip, unsigned int select, bool write,
			     struct ramdac_model_target *target)
{
	const struct example *dac = to_example(chip);

	if (select == COLOR)
		model_target(target, RAMDAC_MODEL_PALETTE, "palette", dac->address,
			     dac->triple.gun);
	else if (select == MASK)
		model_target(target, RAMDAC_MODEL_REGISTER, "mask", RAMDAC_MODEL_REG(MASK, 0), -1);
	else
		model_target(target, RAMDAC_MODEL_ADDRESS, "address", 0, -1);
}

static u32 example_peek(const struct model_chip *chip, enum ramdac_model_space space,
			unsigned int index)
{
	return space == RAMDAC_MODEL_ADDRESS ? to_example(chip)->address : to_example(chip)->mask;
}

static void example_check(struct model_chip *chip)
{
	if (!to_example(chip)->mask_written)
		model_error(chip, MASK_WRITTEN, "the mask was never written");
	model_check_clocks(chip, WITHIN_GRADE, 1);
}

static unsigned int example_port_bytes(const struct model_chip *chip, unsigned int width)
{
	return width;
}

static void example_render(const struct model_chip *chip, const struct model_line *line, u32 *out)
{
	for (unsigned int x = 0; x < line->width; x++)
		out[x] = chip->palette[line->pixels[x] & to_example(chip)->mask];
}

static void example_outputs(struct model_chip *chip, struct ramdac_model_outputs *outputs)
{
	outputs->pixel_hz = model_timing(chip)->pixel_khz * 1000;
}

const struct model_type model_example = {
	.size = sizeof(struct example),
	.selects = SELECTS,
	.top_khz = 80000,
	.rules = rules,
	.num_rules = ARRAY_SIZE(rules),
	.power_up = example_power_up,
	.write = example_write,
	.read = example_read,
	.describe = example_describe,
	.peek = example_peek,
	.check = example_check,
	.port_bytes = example_port_bytes,
	.render = example_render,
	.outputs = example_outputs,
};
