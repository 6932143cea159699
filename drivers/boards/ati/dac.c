// SPDX-License-Identifier: GPL-2.0-only
/* The way to the DAC: four ports as on any VGA, and RS2 from a bit of another register. */

#include <linux/bitfield.h>
#include <linux/delay.h>

#include "mach32.h"

enum { WRITE_ADDRESS, COLORS, MASK, READ_ADDRESS, RS2, COMMAND = RS2 | MASK };

static const u16 dac_ports[RS2] = { 0x2ec, 0x2ed, 0x2ea, 0x2eb };

/* XFree86 and svgalib change the DAC's mode only at 8 bits and 50 MHz, and P96 pauses. */
#define SAFE_CLOCK	(FIELD_PREP(CLOCK_NUMBER, 4) | CLOCK_ACCELERATOR)
#define RS2_PAUSE_US	2

/* A posted write may be this fast. */
#define DAC_RECOVERY_NS	250

static u16 safe_format(const struct mach32 *card)
{
	return (card->firmware.format & FORMAT_OTHERS) | FIELD_PREP(FORMAT_PIXEL_BYTES, 1);
}

static void switch_to(struct mach32 *card, u16 clock, u16 format)
{
	udelay(RS2_PAUSE_US);
	mach32_write(card, FORMAT, format);
	mach32_write(card, CLOCK, clock);
	udelay(RS2_PAUSE_US);
}

static u8 cycle(struct mach32 *card, unsigned int select, const u8 *data)
{
	if (!data)
		return card->access->read(card->access, dac_ports[select % RS2], 1);
	mach32_write_byte(card, dac_ports[select % RS2], *data);
	return 0;
}

/* Writes @data, or without that reads. */
static u8 reach_dac(struct mach32 *card, unsigned int select, const u8 *data)
{
	u8 result;

	if (!(select & RS2))
		return cycle(card, select, data);

	guard(spinlock_irqsave)(&card->lock);

	mach32_wait_until_idle(card);
	switch_to(card, SAFE_CLOCK, safe_format(card) | FORMAT_RS2);
	result = cycle(card, select, data);
	switch_to(card, card->clock, card->format);
	return result;
}

static void dac_write(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select,
		      u32 data)
{
	reach_dac(container_of(bus, struct mach32, bus), select, &(u8){ data });
}

static u32 dac_read(struct ramdac_bus *bus, enum ramdac_target target, unsigned int select)
{
	return reach_dac(container_of(bus, struct mach32, bus), select, NULL);
}

const struct ramdac_bus_ops mach32_dac_ops = {
	.write = dac_write,
	.read = dac_read,
};

static void settle_on(struct mach32 *card, u16 clock, u16 format)
{
	guard(spinlock_irqsave)(&card->lock);

	mach32_wait_until_idle(card);
	card->clock = clock;
	card->format = format;
	switch_to(card, clock, format);
}

/* While VGA makes the picture the DAC may answer only at its ports, so that is interrupted. */
static void borrow_dac(struct mach32 *card)
{
	settle_on(card, SAFE_CLOCK, safe_format(card));
}

static void return_dac(struct mach32 *card)
{
	settle_on(card, card->firmware.clock, card->firmware.format);
}

int mach32_find_dac(struct mach32 *card)
{
	int err;

	borrow_dac(card);
	err = ramdac_detect(card->dac);
	return_dac(card);
	return err;
}

static u8 paced(struct mach32 *card, unsigned int select, const u8 *data)
{
	ndelay(DAC_RECOVERY_NS);
	return reach_dac(card, select, data);
}

void mach32_save_dac(struct mach32 *card)
{
	struct mach32_firmware *firmware = &card->firmware;

	borrow_dac(card);
	firmware->command = paced(card, COMMAND, NULL);
	firmware->mask = paced(card, MASK, NULL);
	paced(card, READ_ADDRESS, &(u8){ 0 });
	for (unsigned int i = 0; i < sizeof(firmware->palette); i++)
		firmware->palette[i] = paced(card, COLORS, NULL);
	return_dac(card);
}

/* This leaves firmware's clock and format too. */
void mach32_restore_dac(struct mach32 *card)
{
	const struct mach32_firmware *firmware = &card->firmware;

	borrow_dac(card);
	paced(card, COMMAND, &firmware->command);
	paced(card, MASK, &firmware->mask);
	paced(card, WRITE_ADDRESS, &(u8){ 0 });
	for (unsigned int i = 0; i < sizeof(firmware->palette); i++)
		paced(card, COLORS, &firmware->palette[i]);
	return_dac(card);
}
