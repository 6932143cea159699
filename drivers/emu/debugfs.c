// SPDX-License-Identifier: GPL-2.0-only
/* The board's files in the DAC's debugfs directory, which the core removes. */
#include <linux/debugfs.h>
#include <linux/mutex.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include <ramdac/vram.h>

#include "hardware.h"

#define LOG_SIZE	SZ_4K

/* Keeps two writers of different conditions from undoing each other. */
static DEFINE_MUTEX(conditions_lock);

static ssize_t blob_read(struct file *file, char __user *buffer, size_t size, loff_t *position)
{
	const struct debugfs_blob_wrapper *blob = file->private_data;

	return simple_read_from_buffer(buffer, size, position, blob->data, blob->size);
}

static int frame_open(struct inode *inode, struct file *file)
{
	struct debugfs_blob_wrapper *blob = kmalloc(sizeof(*blob), GFP_KERNEL);
	size_t size;

	if (!blob)
		return -ENOMEM;

	blob->data = emu_frame_ppm(inode->i_private, &size);
	if (!blob->data) {
		kfree(blob);
		return -ENOMEM;
	}

	/* Tools such as cmp trust the size. */
	i_size_write(inode, size);
	blob->size = size;
	file->private_data = blob;

	return 0;
}

static int frame_release(struct inode *inode, struct file *file)
{
	struct debugfs_blob_wrapper *blob = file->private_data;

	kvfree(blob->data);
	kfree(blob);

	return 0;
}

static const struct file_operations frame_fops = {
	.owner = THIS_MODULE,
	.open = frame_open,
	.read = blob_read,
	.llseek = default_llseek,
	.release = frame_release,
};

static ssize_t memory_write(struct file *file, const char __user *buffer, size_t size,
			    loff_t *position)
{
	const struct debugfs_blob_wrapper *blob = file->private_data;
	struct ramdac_emu *emu = container_of(blob, struct emu_memory_file, blob)->emu;
	ssize_t done;

	if (size && *position >= blob->size)
		return -ENOSPC;

	done = simple_write_to_buffer(blob->data, blob->size, position, buffer, size);
	if (blob != &emu->files.firmware_vram.blob)
		ramdac_vram_changed(ramdac_vram(emu->dac));

	return done;
}

static const struct file_operations memory_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = blob_read,
	.write = memory_write,
	.llseek = default_llseek,
};

static int log_show(struct seq_file *file, bool warnings)
{
	char *text __free(kfree) = kmalloc(LOG_SIZE, GFP_KERNEL);

	if (!text)
		return -ENOMEM;

	ramdac_emu_violations(file->private, warnings, text, LOG_SIZE);
	seq_puts(file, text);

	return 0;
}

static int violations_show(struct seq_file *file, void *unused)
{
	return log_show(file, false);
}
DEFINE_SHOW_ATTRIBUTE(violations);

static int warnings_show(struct seq_file *file, void *unused)
{
	return log_show(file, true);
}
DEFINE_SHOW_ATTRIBUTE(warnings);

static int pins_show(struct seq_file *file, void *unused)
{
	static const char * const guns[] = { "red", "green", "blue" };
	struct ramdac_emu_status status;

	ramdac_emu_status(file->private, &status);
	seq_printf(file, "blank %d\nhsync %d\nvsync %d\ninterrupt %d\n", status.blank,
		   status.hsync, status.vsync, status.interrupt);
	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		seq_printf(file, "sync_%s %d\npedestal_%s %d\n", guns[gun], status.chip.sync[gun],
			   guns[gun], status.chip.pedestal[gun]);
	seq_printf(file, "powered_down %d\npll_output %s\n", status.chip.powered_down,
		   status.chip.pll_is_blank ? "blank" : "sync");
	seq_printf(file, "pixel_hz %u\nsclk_hz %u\nvidclk_hz %u\npclk_hz %u\npanel_bits %u\n",
		   status.pixel_hz, status.chip.sclk_hz, status.chip.vidclk_hz, status.chip.pclk_hz,
		   status.chip.panel_bits);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(pins);

static int active_writes_show(struct seq_file *file, void *unused)
{
	struct ramdac_emu_status status;

	ramdac_emu_status(file->private, &status);
	seq_printf(file, "colors %llu\ncursor %llu\nscanout %llu\n", status.active_colors,
		   status.active_cursor, status.active_scanout);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(active_writes);

static int frames_get(void *emu, u64 *frames)
{
	struct ramdac_emu_status status;

	ramdac_emu_status(emu, &status);
	*frames = status.frames;

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(frames_fops, frames_get, NULL, "%llu\n");

static int wipe_set(void *emu, u64 value)
{
	if (value != 1)
		return -EINVAL;

	ramdac_emu_wipe(emu);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(wipe_fops, NULL, wipe_set, "%llu\n");

static int clear_log_set(void *emu, u64 value)
{
	if (value != 1)
		return -EINVAL;

	ramdac_emu_clear_violations(emu);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(clear_log_fops, NULL, clear_log_set, "%llu\n");

static ssize_t condition_read(struct file *file, char __user *buffer, size_t size,
			      loff_t *position)
{
	const struct emu_condition_file *condition = file->private_data;
	char text[RAMDAC_VALUE_SIZE];
	int length;

	scoped_guard(mutex, &conditions_lock)
		length = emu_setting_show(condition->id, &condition->emu->config, text);

	return simple_read_from_buffer(buffer, size, position, text, length);
}

static ssize_t condition_write(struct file *file, const char __user *buffer, size_t size,
			       loff_t *position)
{
	const struct emu_condition_file *condition = file->private_data;
	/* Too large for the stack; the lock covers it. */
	static struct ramdac_emu_config config;
	char text[RAMDAC_VALUE_SIZE] = "";
	int err;

	if (size >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, buffer, size))
		return -EFAULT;

	guard(mutex)(&conditions_lock);
	config = condition->emu->config;
	err = emu_setting_parse(condition->id, &config, text);
	if (err)
		return err;

	ramdac_emu_set_conditions(condition->emu, &config.conditions);

	return size;
}

static const struct file_operations condition_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = condition_read,
	.write = condition_write,
	.llseek = default_llseek,
};

static void add_memory_file(struct ramdac_emu *emu, struct dentry *dir, const char *name,
			    struct emu_memory_file *file, void *data, size_t size)
{
	*file = (struct emu_memory_file){ { .data = data, .size = size }, emu };
	if (data)
		debugfs_create_file_size(name, 0600, dir, &file->blob, &memory_fops, size);
}

void emu_debugfs_init(struct ramdac_emu *emu, struct dentry *dir)
{
	struct ramdac_board *board = &emu->board;

	debugfs_create_file("frame.ppm", 0400, dir, emu, &frame_fops);
	debugfs_create_file("violations", 0444, dir, emu, &violations_fops);
	debugfs_create_file("warnings", 0444, dir, emu, &warnings_fops);
	debugfs_create_file("pins", 0444, dir, emu, &pins_fops);
	debugfs_create_file("active_writes", 0444, dir, emu, &active_writes_fops);
	debugfs_create_file_unsafe("frames", 0444, dir, emu, &frames_fops);
	debugfs_create_file_unsafe("wipe", 0200, dir, emu, &wipe_fops);
	debugfs_create_file_unsafe("clear_log", 0200, dir, emu, &clear_log_fops);
	add_memory_file(emu, dir, "vram", &emu->files.vram, emu->vram, board->vram_size);
	add_memory_file(emu, dir, "firmware_vram", &emu->files.firmware_vram, emu->vram,
			board->vram_size);
	add_memory_file(emu, dir, "overlay", &emu->files.overlay, board->overlay.vaddr,
			board->overlay_pitch * board->overlay_lines);

	for (enum emu_setting id = 0; id < EMU_NR_SETTINGS; id++) {
		emu->files.conditions[id] = (struct emu_condition_file){ emu, id };
		if (emu_setting_is_condition(id))
			debugfs_create_file(emu_setting_name(id), 0644, dir,
					    &emu->files.conditions[id], &condition_fops);
	}
}
