// SPDX-License-Identifier: GPL-2.0-only
/* Finds a chip by name, for boards that are described rather than written. */
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/string.h>

#include <ramdac/chip.h>
#include <ramdac/version.h>

static const struct ramdac_chip * const chips[] = {
#define RAMDAC_CHIP(name) (&ramdac_##name),
#include <ramdac/chip-list.h>
};

/**
 * ramdac_chip_find() - find a chip by name
 * @name: its name in lower case, such as "bt459"
 *
 * Return: the chip, or NULL.
 */
const struct ramdac_chip *ramdac_chip_find(const char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i]->name, name))
			return chips[i];
	return NULL;
}
EXPORT_SYMBOL_GPL(ramdac_chip_find);

/**
 * ramdac_chip_selects() - how many ports a chip has
 * @chip: the chip
 *
 * Return: the number of register selects that it decodes.
 */
unsigned int ramdac_chip_selects(const struct ramdac_chip *chip)
{
	return chip->selects;
}
EXPORT_SYMBOL_GPL(ramdac_chip_selects);

/**
 * ramdac_board_selects() - how many of its chip's ports a board decodes
 * @board: the board, with its chip and wiring
 *
 * Return: the number of register selects.
 */
unsigned int ramdac_board_selects(const struct ramdac_board *board)
{
	const struct ramdac_chip *chip = board->chip;

	return chip->ops->selects ? chip->ops->selects(&board->wiring) : chip->selects;
}
EXPORT_SYMBOL_GPL(ramdac_board_selects);

MODULE_DESCRIPTION("Brooktree RAMDAC chips");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
