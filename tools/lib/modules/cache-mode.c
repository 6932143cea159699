// SPDX-License-Identifier: GPL-2.0-only
/* A program writes an address of its own to the parameter, and reads whether that is cached. */
#include <linux/mm.h>
#include <linux/module.h>

static bool cached;

static int look_up(const char *value, const struct kernel_param *param)
{
	struct follow_pfnmap_args page = {};
	int err = kstrtoul(value, 0, &page.address);

	if (err)
		return err;
	mmap_read_lock(current->mm);
	page.vma = vma_lookup(current->mm, page.address);
	err = page.vma ? follow_pfnmap_start(&page) : -EFAULT;
	if (!err) {
		cached = !(pgprot_val(page.pgprot) & (_PAGE_PCD | _PAGE_PWT));
		follow_pfnmap_end(&page);
	}
	mmap_read_unlock(current->mm);
	return err;
}

static int tell(char *text, const struct kernel_param *param)
{
	return sysfs_emit(text, "%s\n", cached ? "cached" : "uncached");
}

static const struct kernel_param_ops address_ops = { .set = look_up, .get = tell };
module_param_cb(address, &address_ops, NULL, 0600);

MODULE_DESCRIPTION("Tells whether a page of a test program is cached");
MODULE_LICENSE("GPL");
