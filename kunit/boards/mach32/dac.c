// SPDX-License-Identifier: GPL-2.0-only
/* The way from the Mach32's ports to its DAC, and what VGA keeps there. */

#include "private.h"

enum {
	SELECT_WRITE_ADDRESS,
	SELECT_DATA,
	SELECT_MASK,
	SELECT_RS2 = 4,
	SELECT_COMMAND_A = 6,
};

#define COMMAND_A_INDIRECT	BIT(0)
#define COMMAND_A_RESERVED	BIT(3)
#define COMMAND_A_TRUE_COLOR	BIT(7)

#define COMMAND_B		2
#define COMMAND_B_SLEEP_8BIT	GENMASK(1, 0)
#define COMMAND_B_VGA		0x1c

/* Six bits for each gun, at the top of its byte, where the model keeps them. */
static u32 vga_color(unsigned int index)
{
	return (index * 0x9e3779 + 0x245c90) & 0xfcfcfc;
}

static void put(struct mach32_stand_in *card, unsigned int select, u8 value)
{
	ramdac_model_write(card->si.model, RAMDAC_MODEL_ALL, select, value);
}

static u32 peek_register(struct mach32_stand_in *card, unsigned int address)
{
	return ramdac_model_peek(card->si.model, RAMDAC_MODEL_ALL, RAMDAC_MODEL_REGISTER,
				 RAMDAC_MODEL_REG(SELECT_MASK, address));
}

/* Only the chip knows, as four reads of the mask lead to command A too. */
static bool reaches_command(struct mach32_stand_in *card, unsigned int select, bool write)
{
	struct ramdac_model_target target;

	if (select % SELECT_RS2 != SELECT_MASK)
		return false;
	ramdac_model_describe(card->si.model, 0, select, write, &target);
	return target.space == RAMDAC_MODEL_REGISTER &&
	       target.index == RAMDAC_MODEL_REG(SELECT_COMMAND_A, 0);
}

/* Brings the chip up to the card's time, and returns the levels of RS2 to RS0. */
static unsigned int begin_cycle(struct mach32_stand_in *card, u16 port)
{
	ramdac_model_advance(card->si.model, (card->now_us - card->dac.synced_us) * NSEC_PER_USEC);
	card->dac.synced_us = card->now_us;
	return (port & 3) | (reg(card, FORMAT) & FORMAT_RS2 ? SELECT_RS2 : 0);
}

u8 mach32_si_dac_read(struct mach32_stand_in *card, u16 port)
{
	unsigned int select = begin_cycle(card, port);
	bool command = reaches_command(card, select, false);
	u8 value = ramdac_model_read(card->si.model, RAMDAC_MODEL_ALL, select);

	return command ? card->dac.command : value;
}

void mach32_si_dac_write(struct mach32_stand_in *card, u16 port, u8 value)
{
	unsigned int select = begin_cycle(card, port);

	if (reaches_command(card, select, true)) {
		card->dac.command = value;
		/* XFree86 and svgalib set the reserved bit in true color, with no harm. */
		if (value & COMMAND_A_TRUE_COLOR)
			value &= ~COMMAND_A_RESERVED;
		/* Another part holds the value, but it opens none of the Bt481A's doors. */
		if (card->config.other_dac)
			value = 0;
	}
	put(card, select, value);
	if (port == DAC_MASK)
		mach32_si_update(card);
}

u8 mach32_si_dac_mask(struct mach32_stand_in *card)
{
	return peek_register(card, 0);
}

void mach32_si_dac_power_up(struct mach32_stand_in *card)
{
	if (card->config.eight_bit_dac) {
		put(card, SELECT_COMMAND_A, COMMAND_A_INDIRECT);
		put(card, SELECT_WRITE_ADDRESS, COMMAND_B);
		put(card, SELECT_MASK, COMMAND_B_VGA);
	}
	put(card, SELECT_COMMAND_A, 0);
	put(card, SELECT_MASK, 0xff);
	put(card, SELECT_WRITE_ADDRESS, 0);
	for (unsigned int i = 0; i < 256; i++)
		for (int shift = 16; shift >= 0; shift -= 8)
			put(card, SELECT_DATA, (vga_color(i) >> shift & 0xff) >> 2);
}

const char *mach32_si_dac_not_as_found(struct mach32_stand_in *card)
{
	if (card->dac.command)
		return "command A";
	if (card->config.eight_bit_dac && peek_register(card, COMMAND_B) & COMMAND_B_SLEEP_8BIT)
		return "command B";
	if (mach32_si_dac_mask(card) != 0xff)
		return "the read mask";
	if (reaches_command(card, SELECT_MASK, true))
		return "the count of mask reads";
	for (unsigned int i = 0; i < 256; i++)
		if ((ramdac_model_peek(card->si.model, RAMDAC_MODEL_ALL, RAMDAC_MODEL_PALETTE, i) &
		     0xfcfcfc) != vga_color(i))
			return "the palette";
	return "";
}
