// SPDX-License-Identifier: GPL-2.0-only
/* The hooks of <ramdac/legacy.h>, on an emulated board that is given some. */
#include <kunit/test.h>
#include <linux/anon_inodes.h>
#include <linux/console.h>
#include <linux/fb.h>
#include <linux/file.h>
#include <linux/mm.h>
#include <linux/mman.h>
#include <linux/vmalloc.h>

#include <ramdac/engine.h>
#include <ramdac/legacy.h>
#include <ramdac/vram.h>

#include "../emu-board.h"

#define SET_COLOR	_IO('F', 0x70)
#define INDEX		200
#define COLOR		0x123456

static struct fixture {
	struct ramdac_emu *emu;
	struct fb_info *info;
	struct ramdac_rect area;
	unsigned int commands;
	bool busy;
} fixture;

static int legacy_ioctl(struct ramdac_board *board, unsigned int cmd, void __user *arg, bool compat)
{
	static const struct ramdac_rgb color = { 0x12, 0x34, 0x56 };

	if (cmd != SET_COLOR)
		return -ENOTTY;
	return ramdac_set_colors(ramdac_emu_dac(fixture.emu), RAMDAC_RAM_PALETTE, INDEX, 1, &color);
}

static int legacy_mmap(struct ramdac_board *board, struct vm_area_struct *vma, bool *registers)
{
	*registers = true;
	return remap_vmalloc_range(vma, board->vram.vaddr, 0);
}

static const struct ramdac_legacy legacy = {
	.id = "old name",
	.ioctl = legacy_ioctl,
	.mmap = legacy_mmap,
};

static void engine_fill(struct ramdac_board *board, const struct ramdac_rect *area, u8 color)
{
	fixture.area = *area;
	fixture.commands++;
	fixture.busy = true;
}

static void engine_sync(struct ramdac_board *board)
{
	fixture.busy = false;
}

static const struct ramdac_console_ops engine = {
	.fill = engine_fill,
	.sync = engine_sync,
};

static struct fb_info *start_board(struct kunit *test, bool vram_port)
{
	struct ramdac_board *board;
	char settings[160];

	snprintf(settings, sizeof(settings),
		 "frontend=fbdev vram_port=%d vram_size=%lu overlay_bits=0 overlay_enable=0%s",
		 vram_port, PAGE_ALIGN(640UL * 480), EMU_640X480);
	fixture = (struct fixture){ .emu = emu_create(test, "bt459", settings) };
	board = ramdac_emu_board(fixture.emu);
	board->legacy = &legacy;
	board->console = &engine;
	fixture.info = emu_plug_frontend(test, fixture.emu);
	return fixture.info;
}

static int call(unsigned int cmd)
{
	int ret;

	lock_fb_info(fixture.info);
	ret = fixture.info->fbops->fb_ioctl(fixture.info, cmd, 0);
	unlock_fb_info(fixture.info);
	return ret;
}

/* What the monitor shows for a pixel of INDEX. */
static u32 shown_color(struct kunit *test)
{
	u8 *vram = ramdac_emu_board(fixture.emu)->vram.vaddr;

	vram[640 * 480 - 1] = INDEX;
	ramdac_sync(ramdac_emu_dac(fixture.emu));
	return emu_pixel(test, fixture.emu, 639, 479);
}

/* As when a program gives the screen back to the console. */
static void force_mode(struct kunit *test)
{
	struct fb_var_screeninfo var = fixture.info->var;

	var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	console_lock();
	KUNIT_EXPECT_EQ(test, fb_set_var(fixture.info, &var), 0);
	console_unlock();
}

static void ioctl_colors_join_the_color_map(struct kunit *test)
{
	const struct fb_cmap *cmap = &start_board(test, false)->cmap;

	KUNIT_EXPECT_STREQ(test, &fixture.info->fix.id[0], "old name");
	KUNIT_EXPECT_EQ(test, call(SET_COLOR + 1), -ENOTTY);
	KUNIT_EXPECT_EQ(test, call(SET_COLOR), 0);
	KUNIT_EXPECT_EQ(test, cmap->red[INDEX], 0x1212);
	KUNIT_EXPECT_EQ(test, cmap->blue[INDEX], 0x5656);
	KUNIT_EXPECT_EQ(test, cmap->green[7], 0xaaaa);

	force_mode(test);
	KUNIT_EXPECT_EQ(test, shown_color(test), COLOR);
}

static void engine_draws_inside_the_screen_and_the_cpu_waits_for_it(struct kunit *test)
{
	struct fb_fillrect rect = { .dx = 600, .dy = 470, .width = 100, .height = U32_MAX };
	struct fb_copyarea copy = { .dx = 8, .width = 8, .height = 8 };
	struct fb_info *info = start_board(test, false);

	console_lock();
	fixture.commands = 0;
	info->fbops->fb_fillrect(info, &rect);
	KUNIT_EXPECT_EQ(test, fixture.area.width, 40);
	KUNIT_EXPECT_EQ(test, fixture.area.height, 10);
	rect.dx = 640;
	info->fbops->fb_fillrect(info, &rect);
	KUNIT_EXPECT_EQ(test, fixture.commands, 1);

	KUNIT_EXPECT_TRUE(test, fixture.busy);
	info->fbops->fb_copyarea(info, &copy);
	KUNIT_EXPECT_FALSE(test, fixture.busy);
	console_unlock();
}

static int device_mmap(struct file *file, struct vm_area_struct *vma)
{
	return fixture.info->fbops->fb_mmap(fixture.info, vma);
}

static const struct file_operations device_fops = { .mmap = device_mmap };

static void registers_are_restored_after_the_last_part_is_unmapped(struct kunit *test)
{
	unsigned long address;
	struct file *file;

	start_board(test, false);
	file = anon_inode_getfile("ramdac-test", &device_fops, NULL, O_RDWR);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, file);
	call(SET_COLOR);
	address = kunit_vm_mmap(test, file, 0, 3 * PAGE_SIZE, PROT_READ, MAP_SHARED, 0);
	fput(file);
	KUNIT_ASSERT_TRUE(test, address && !IS_ERR_VALUE(address));

	ramdac_emu_wipe(fixture.emu);
	force_mode(test);
	KUNIT_EXPECT_EQ_MSG(test, shown_color(test), COLOR, "a mode set restores them meanwhile");

	ramdac_emu_wipe(fixture.emu);
	vm_munmap(address + PAGE_SIZE, PAGE_SIZE);
	vm_munmap(address, PAGE_SIZE);
	KUNIT_EXPECT_NE(test, shown_color(test), COLOR);
	vm_munmap(address + 2 * PAGE_SIZE, PAGE_SIZE);
	KUNIT_EXPECT_EQ(test, shown_color(test), COLOR);
}

/* This engine leaves VRAM alone, so what arrives there has come from the copy. */
static void the_copy_follows_the_engine(struct kunit *test)
{
	struct fb_fillrect rect = { .dx = 3, .dy = 470, .width = 2, .height = 1, .color = 5 };
	struct fb_copyarea copy = {
		.dx = 101, .dy = 471, .width = 4, .height = 1, .sx = 2, .sy = 470,
	};
	struct fb_info *info = start_board(test, true);
	struct ramdac_vram *vram = ramdac_vram(ramdac_emu_dac(fixture.emu));
	unsigned long written;
	u8 bytes[4];

	console_lock();
	written = vram->written;
	info->fbops->fb_fillrect(info, &rect);
	KUNIT_EXPECT_EQ(test, vram->written, written);
	info->fbops->fb_copyarea(info, &copy);
	KUNIT_EXPECT_EQ(test, vram->written, written + 8);
	ramdac_vram_read(vram, 471 * 640 + 101, bytes, 4);
	console_unlock();

	KUNIT_EXPECT_EQ(test, memcmp(bytes, "\0\5\5\0", 4), 0);
}

static struct kunit_case hooks_cases[] = {
	KUNIT_CASE(ioctl_colors_join_the_color_map),
	KUNIT_CASE(engine_draws_inside_the_screen_and_the_cpu_waits_for_it),
	KUNIT_CASE(registers_are_restored_after_the_last_part_is_unmapped),
	KUNIT_CASE(the_copy_follows_the_engine),
	{}
};

static struct kunit_suite hooks_suite = {
	.name = "ramdac-fbdev-hooks",
	.test_cases = hooks_cases,
};

kunit_test_suite(hooks_suite);
