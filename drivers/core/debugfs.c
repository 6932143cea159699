// SPDX-License-Identifier: GPL-2.0-only
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/seq_file.h>

#include "core.h"

static struct dentry *root;

static int read_register(struct ramdac *dac, enum ramdac_target target, u16 address)
{
	guard(spinlock_irqsave)(&dac->lock);

	return dac->hw.ops->read_register(&dac->hw, target, address);
}

static int registers_show(struct seq_file *m, void *unused)
{
	struct ramdac *dac = m->private;
	const struct ramdac_hw *hw = &dac->hw;

	if (!ramdac_is_readable(dac)) {
		seq_puts(m, "the board cannot read the chip\n");
		return 0;
	}

	for (const struct ramdac_register *reg = hw->chip->registers; reg->name; reg++) {
		seq_printf(m, "%s:", reg->name);
		for (int chip = ramdac_first_chip(hw); chip <= ramdac_last_chip(hw); chip++) {
			int value = read_register(dac, chip, reg->address);

			if (value < 0)
				seq_puts(m, " unreadable");
			else
				seq_printf(m, " 0x%02x", value);
		}
		seq_putc(m, '\n');
	}
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(registers);

static int stats_show(struct seq_file *m, void *unused)
{
	struct ramdac *dac = m->private;
	u64 writes, reads;

	ramdac_bus_cycles(dac, &writes, &reads);
	seq_printf(m, "writes %llu\nreads %llu\nvram_bytes %lu\n", writes, reads,
		   READ_ONCE(dac->vram.written));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(stats);

static void remove_directory(void *directory)
{
	debugfs_remove(directory);
}

int ramdac_debugfs_register(struct ramdac *dac)
{
	dac->debugfs = debugfs_create_dir(dac->hw.name, root);
	debugfs_create_file("registers", 0400, dac->debugfs, dac, &registers_fops);
	debugfs_create_file("stats", 0444, dac->debugfs, dac, &stats_fops);
	ramdac_picture_debugfs_init(dac->picture, dac->debugfs);

	return devm_add_action_or_reset(dac->hw.board->dev, remove_directory, dac->debugfs);
}

/**
 * ramdac_debugfs_dir() - where a board may add debugfs files
 * @dac: a registered DAC
 *
 * Return: its directory, which the core removes with all that is in it.
 */
struct dentry *ramdac_debugfs_dir(const struct ramdac *dac)
{
	return dac->debugfs;
}
EXPORT_SYMBOL_GPL(ramdac_debugfs_dir);

void ramdac_debugfs_init(void)
{
	root = debugfs_create_dir("ramdac", NULL);
}

void ramdac_debugfs_exit(void)
{
	debugfs_remove(root);
}
