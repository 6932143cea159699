// SPDX-License-Identifier: GPL-2.0-only
/* Each ioctl on /dev/exporter returns a dma-buf of 1 MiB, of the kind that its argument says. */
#include <linux/dma-buf.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/sizes.h>

#include <ramdac/compat.h>

#define BUFFER_SIZE	SZ_1M
/* Every pixel is this shade of gray. */
#define FILLER		0x66

enum kind { PLAIN, IN_IO_MEMORY, CLOSED_TO_THE_CPU };

struct buffer {
	enum kind kind;
	struct sg_table table;
	void *memory;
};

static struct sg_table *map_for_device(struct dma_buf_attachment *attachment,
				       enum dma_data_direction direction)
{
	struct buffer *buffer = attachment->dmabuf->priv;

	return &buffer->table;
}

static void unmap_for_device(struct dma_buf_attachment *attachment, struct sg_table *table,
			     enum dma_data_direction direction)
{
}

static int map_for_cpu(struct dma_buf *dmabuf, struct iosys_map *map)
{
	struct buffer *buffer = dmabuf->priv;

	if (buffer->kind == IN_IO_MEMORY)
		iosys_map_set_vaddr_iomem(map, (void __iomem __force *)buffer->memory);
	else
		iosys_map_set_vaddr(map, buffer->memory);
	return 0;
}

static int begin_access(struct dma_buf *dmabuf, enum dma_data_direction direction)
{
	const struct buffer *buffer = dmabuf->priv;

	return buffer->kind == CLOSED_TO_THE_CPU ? -EPERM : 0;
}

static void free_buffer(struct buffer *buffer)
{
	sg_free_table(&buffer->table);
	kfree(buffer->memory);
	kfree(buffer);
}

static void release(struct dma_buf *dmabuf)
{
	free_buffer(dmabuf->priv);
}

static const struct dma_buf_ops buffer_ops = {
	.map_dma_buf = map_for_device,
	.unmap_dma_buf = unmap_for_device,
	.vmap = map_for_cpu,
	.begin_cpu_access = begin_access,
	.release = release,
};

static long export(struct file *file, unsigned int command, unsigned long kind)
{
	struct buffer *buffer = kzalloc(sizeof(*buffer), GFP_KERNEL);
	struct dma_buf *dmabuf = ERR_PTR(-ENOMEM);
	DEFINE_DMA_BUF_EXPORT_INFO(info);
	int fd;

	if (!buffer)
		return -ENOMEM;
	buffer->kind = kind;
	buffer->memory = kmalloc(BUFFER_SIZE, GFP_KERNEL);
	if (buffer->memory && !sg_alloc_table(&buffer->table, 1, GFP_KERNEL)) {
		memset(buffer->memory, FILLER, BUFFER_SIZE);
		sg_set_buf(buffer->table.sgl, buffer->memory, BUFFER_SIZE);
		info.ops = &buffer_ops;
		info.size = BUFFER_SIZE;
		info.priv = buffer;
		dmabuf = dma_buf_export(&info);
	}
	if (IS_ERR(dmabuf)) {
		free_buffer(buffer);
		return PTR_ERR(dmabuf);
	}

	fd = dma_buf_fd(dmabuf, O_CLOEXEC);
	if (fd < 0)
		dma_buf_put(dmabuf);
	return fd;
}

static const struct file_operations exporter_fops = {
	.owner = THIS_MODULE,
	.unlocked_ioctl = export,
};

static struct miscdevice exporter = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "exporter",
	.fops = &exporter_fops,
};
module_misc_device(exporter);

RAMDAC_IMPORT_NS("DMA_BUF");
MODULE_DESCRIPTION("Exports dma-bufs that can and cannot be read, for a test of PRIME");
MODULE_LICENSE("GPL");
