// SPDX-License-Identifier: GPL-2.0-only
/* The bus between the core and the model. Each access takes virtual time. */
#include "hardware.h"

static struct ramdac_emu *bus_to_emu(struct ramdac_bus *bus)
{
	return container_of(bus, struct ramdac_emu, bus);
}

static bool is_wide(const struct ramdac_emu *emu)
{
	return emu->config.wiring.gang == RAMDAC_GANG_24BIT;
}

static int model_chip(enum ramdac_target target)
{
	return target == RAMDAC_ALL ? RAMDAC_MODEL_ALL : (int)(target - RAMDAC_RED);
}

static void start_access(struct ramdac_emu *emu)
{
	emu_beam_catch_up(emu);
	emu->cycles++;
}

static void count_if_visible(struct ramdac_emu *emu, int chip, unsigned int select)
{
	struct ramdac_model_target target;

	if (!emu_beam_in_picture(emu))
		return;

	ramdac_model_describe(emu->model, chip, select, true, &target);
	switch (target.space) {
	case RAMDAC_MODEL_PALETTE:
	case RAMDAC_MODEL_OVERLAY:
	case RAMDAC_MODEL_CURSOR_COLOR:
		emu->active_colors++;
		break;
	case RAMDAC_MODEL_CURSOR_RAM:
		emu->active_cursor++;
		break;
	default:
		break;
	}
}

static void write_cycle(struct ramdac_emu *emu, int chip, unsigned int select, u32 data, u32 ns)
{
	if (!emu->config.conditions.absent) {
		count_if_visible(emu, chip, select);
		if (is_wide(emu))
			ramdac_model_write24(emu->model, select, data);
		else
			ramdac_model_write(emu->model, chip, select, data);
	}
	ramdac_model_advance(emu->model, ns);
}

static void emu_write(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select,
		      u32 data)
{
	struct ramdac_emu *emu = bus_to_emu(bus);

	guard(spinlock_irqsave)(&emu->lock);
	start_access(emu);
	write_cycle(emu, model_chip(target), select, data, bus->cycle_ns);
}

static void emu_write_packed(struct ramdac_bus *bus, unsigned int select, u32 data)
{
	struct ramdac_emu *emu = bus_to_emu(bus);

	guard(spinlock_irqsave)(&emu->lock);
	start_access(emu);
	for (int shift = 24; shift >= 0; shift -= 8)
		write_cycle(emu, RAMDAC_MODEL_ALL, select, (data >> shift) & 0xff,
			    bus->cycle_ns / 4);
}

static u32 emu_read(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select)
{
	struct ramdac_emu *emu = bus_to_emu(bus);
	int chip = model_chip(target);
	u32 data;

	guard(spinlock_irqsave)(&emu->lock);
	start_access(emu);
	if (!emu->config.conditions.absent)
		data = is_wide(emu) ? ramdac_model_read24(emu->model, select) :
				      ramdac_model_read(emu->model, chip, select);
	else if (emu->config.conditions.absent == RAMDAC_EMU_READS_ZEROS)
		data = 0;
	else
		data = is_wide(emu) ? 0xffffff : 0xff;
	ramdac_model_advance(emu->model, bus->cycle_ns);

	return data;
}

static void emu_wait(struct ramdac_bus *bus, u32 ns)
{
	struct ramdac_emu *emu = bus_to_emu(bus);

	guard(spinlock_irqsave)(&emu->lock);
	emu_beam_follow_pll(emu);
	ramdac_model_advance(emu->model, ns);
}

void emu_bus_init(struct ramdac_emu *emu)
{
	emu->bus_ops = (struct ramdac_bus_ops){
		.write = emu_write,
		.read = emu->config.write_only ? NULL : emu_read,
		.write_packed = emu->config.packed ? emu_write_packed : NULL,
		.wait = emu_wait,
	};
	emu->bus.ops = &emu->bus_ops;
	emu->bus.cycle_ns = emu->config.cycle_ns;
}
