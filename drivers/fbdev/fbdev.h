/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_FBDEV_H
#define RAMDAC_FBDEV_H

#include <linux/fb.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>
#include <linux/xarray.h>

#include <ramdac/board.h>
#include <ramdac/compat.h>
#include <ramdac/engine.h>
#include <ramdac/legacy.h>
#include <ramdac/ramdac.h>
#include <ramdac/true-color.h>

#include "../picture/picture.h"
#include "draw.h"

#define RAMDAC_FB_CONSOLE_COLORS	16

/* What ramdac_fb_send() hands to the core. */
#define RAMDAC_FB_VIEW		BIT(0)
#define RAMDAC_FB_SHAPE		BIT(1)
#define RAMDAC_FB_PLACE		BIT(2)

/**
 * struct ramdac_fb_config - all that follows from a checked request
 * @setup: the mode
 * @view: the part of VRAM that it shows
 * @from: the format of the copy, if that is converted on its way to VRAM; otherwise NULL
 * @to: with @from, the format in VRAM
 * @true_color: the board's own true color, if that shows instead of VRAM; otherwise NULL
 * @pixel: the fields of a pixel, as programs are told of them
 * @swapped: programs store a pixel's bytes in the other order than drawing does
 * @visual: an FB_VISUAL_ value
 * @gray: colors are shown as their luma
 * @width: the width of the virtual screen
 * @height: its height
 * @line_length: bytes in a line of the memory that programs see
 */
struct ramdac_fb_config {
	struct ramdac_setup setup;
	struct ramdac_view view;
	const struct ramdac_pixel_format *from;
	const struct ramdac_pixel_format *to;
	const struct ramdac_true_color *true_color;
	struct ramdac_format pixel;
	bool swapped;
	u32 visual;
	bool gray;
	u32 width;
	u32 height;
	u32 line_length;
};

/**
 * struct ramdac_fb_copy - the virtual screen in RAM, if it is converted or VRAM is not mapped
 * @pages: the allocation, or NULL if there is no copy
 * @memory: the picture in it, which starts as far into a page as VRAM does
 * @size: the bytes from there on that belong to the screen
 * @touched: a bit for each page that a program may have written since it was last passed on
 * @damage_lock: covers @damage
 * @damage: what the kernel has drawn and is yet to be converted
 * @kernel_wrote: the kernel has drawn since the data cache was last put right
 * @overdrawn: a program has used a board's own interface to VRAM or the palette
 * @deferred: has the copy passed on a moment after a change
 */
struct ramdac_fb_copy {
	void *pages;
	struct ramdac_vram memory;
	u32 size;
	unsigned long *touched;
	spinlock_t damage_lock;	/* see above */
	struct ramdac_box damage;
	bool kernel_wrote;
	bool overdrawn;
#ifdef RAMDAC_FB_SHARES_DEFERRED_WORK
	struct fb_deferred_io deferred;
#else
	struct delayed_work deferred;
#endif
};

/**
 * struct ramdac_fb_cursor - the hardware cursor
 * @image: its shape and colors
 * @loaded: @image has been sent, and is what the console last asked for
 * @visible: it shows
 * @watched: it shows because the console, not a program, asked for that
 * @x: its left edge in the virtual screen
 * @y: its top edge
 * @watch: hides it when the console leaves text mode
 */
struct ramdac_fb_cursor {
	struct ramdac_cursor_image image;
	bool loaded;
	bool visible;
	bool watched;
	u32 x;
	u32 y;
	struct delayed_work watch;
};

/**
 * struct ramdac_fb_resize - what keeps the console's size from choosing a mode
 * @busy: a slow call that is no request for a mode holds the lock of the &struct fb_info
 * @undo_work: gives a terminal that has outgrown the screen its size back
 * @terminal: which one
 * @columns: how many it had
 * @rows: likewise
 */
struct ramdac_fb_resize {
	bool busy;
	struct work_struct undo_work;
	unsigned int terminal;
	unsigned int columns;
	unsigned int rows;
};

/**
 * struct ramdac_fb - a frame buffer device, which lives until its last close
 *
 * The console lock covers @surface, @engine, @cursor, @unsent and @blank.
 *
 * @info: the fbdev core's side of it
 * @dac: its DAC
 * @board: its board
 * @picture: its picture layer, to which this is attached while the mode is a converted one
 * @vram_size: how much of VRAM is used
 * @converts: it has depths that the hardware lacks
 * @gone: the driver was unbound, so @dac and @board may be freed. Set under the
 *	console lock, the lock of @info and @map_lock, so any one will do to read it.
 * @config: the mode in use. Set under the console lock and @color_lock, and under @map_lock too
 *	if more than the view changes while there is a copy, or the memory that programs see does.
 * @copy: the copy that this mode may need. Replaced under the console lock and @map_lock.
 * @true_color: the way to the board's own true color
 * @surface: VRAM, or one of those two, in that mode
 * @engine: what the board draws by itself in that mode; NULL only before the first mode
 * @cursor: the console's cursor
 * @unsent: what the console changed beneath printk(), as for ramdac_fb_send()
 * @send_work: sends that
 * @resize: see &struct ramdac_fb_resize
 * @blank: the FB_BLANK_ level in effect
 * @color_lock: covers the color map, @palette and @console_colors. The console
 *	and programs set colors under different locks of the fbdev core.
 * @palette: room to work out the palette, which is too big for the stack
 * @console_colors: the pixel for each console color, unless pixels are indexes
 * @map_lock: covers what follows, and is held while the copy is passed on
 * @mappings: what programs have mapped
 * @register_mappings: how many of them hold registers
 * @spare_pages: the RAM that stands for the device's memory past the picture's
 * @users: how many files are open
 * @dummy_page: what mappings show once the device is gone, or if no RAM can be spared
 * @suspended: VRAM cannot be reached
 * @glyphs: where the console lines up text. The fbdev core would allocate this,
 *	but goes on without it if that fails, and the console then never returns.
 */
struct ramdac_fb {
	struct fb_info *info;
	struct ramdac *dac;
	struct ramdac_board *board;
	struct ramdac_picture *picture;
	u32 vram_size;
	bool converts;
	bool gone;

	struct ramdac_fb_config config;
	struct ramdac_fb_copy copy;
	struct ramdac_vram true_color;
	struct ramdac_surface surface;
	const struct ramdac_console_ops *engine;
	struct ramdac_fb_cursor cursor;
	unsigned int unsent;
	struct work_struct send_work;
	struct ramdac_fb_resize resize;
	int blank;

	spinlock_t color_lock;	/* see above */
	struct ramdac_rgb palette[RAMDAC_PALETTE_SIZE];
	u32 console_colors[RAMDAC_FB_CONSOLE_COLORS];

	struct mutex map_lock;	/* see above */
	struct list_head mappings;
	atomic_t register_mappings;
	struct xarray spare_pages;
	unsigned int users;
	struct page *dummy_page;
	bool suspended;

	u8 glyphs[8192] __aligned(4);
};

static inline bool ramdac_fb_has_copy(const struct ramdac_fb *fb)
{
	return fb->copy.pages;
}

static inline bool ramdac_fb_vram_is_mapped(const struct ramdac_fb *fb)
{
	return !iosys_map_is_null(&ramdac_vram(fb->dac)->map);
}

/* How far into its first page a mapping of the device has the first pixel. */
static inline u32 ramdac_fb_lead(const struct ramdac_fb *fb)
{
	return offset_in_page(fb->info->fix.smem_start);
}

/* How many pages of a mapping hold the first @size bytes of the device's memory. */
static inline unsigned int ramdac_fb_pages(const struct ramdac_fb *fb, u32 size)
{
	return PFN_UP(ramdac_fb_lead(fb) + size);
}

/* cmap.c */
struct ramdac_rgb ramdac_fb_color(const struct ramdac_fb *fb, u32 index);
void ramdac_fb_use_config(struct ramdac_fb *fb, const struct ramdac_fb_config *config);
void ramdac_fb_adopt_palette(struct ramdac_fb *fb);
int ramdac_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info);

/* console.c */
void ramdac_fb_setup_drawing(struct ramdac_fb *fb);
int ramdac_fb_sync(struct fb_info *info);
void ramdac_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void ramdac_fb_copyarea(struct fb_info *info, const struct fb_copyarea *copy);
void ramdac_fb_imageblit(struct fb_info *info, const struct fb_image *image);

/* copy.c */
int ramdac_fb_init_copy(struct ramdac_fb *fb);
void ramdac_fb_free_copy(struct ramdac_fb *fb);
bool ramdac_fb_copy_suits(const struct ramdac_fb *fb, const struct ramdac_fb_config *config);
int ramdac_fb_change_copy(struct ramdac_fb *fb, const struct ramdac_fb_config *config);
void ramdac_fb_restore_copy(struct ramdac_fb *fb);
void ramdac_fb_repair_copy(struct ramdac_fb *fb);
void ramdac_fb_wrote_bytes(struct ramdac_fb *fb, u32 offset, u32 len);
void ramdac_fb_drew_area(struct ramdac_fb *fb, const struct ramdac_rect *area);
void ramdac_fb_touch_page(struct ramdac_fb *fb, pgoff_t index);
void ramdac_fb_share_copy(struct ramdac_fb *fb);
void ramdac_fb_catch_up(struct ramdac_fb *fb);

/* cursor.c */
void ramdac_fb_init_cursor(struct ramdac_fb *fb);
bool ramdac_fb_recheck_cursor(struct ramdac_fb *fb);
void ramdac_fb_drop_cursor(struct ramdac_fb *fb);
int ramdac_fb_cursor(struct fb_info *info, struct fb_cursor *request);

/* file.c */
ssize_t ramdac_fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *pos);
ssize_t ramdac_fb_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *pos);
int ramdac_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg);
int ramdac_fb_compat_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg);

/* memory.c */
void ramdac_fb_describe_memory(struct ramdac_fb *fb);
void ramdac_fb_choose_surface(struct ramdac_fb *fb);
u32 ramdac_fb_picture_size(const struct ramdac_fb *fb);
struct page *ramdac_fb_spare_page(struct ramdac_fb *fb, pgoff_t index);
void ramdac_fb_free_spare_pages(struct ramdac_fb *fb);
int ramdac_fb_transfer(struct ramdac_fb *fb, u32 offset, void *bytes, u32 len, bool write);

/* mmap.c */
void ramdac_fb_unmap_pages(struct ramdac_fb *fb, pgoff_t first, pgoff_t count);
bool ramdac_fb_vram_is_exposed(struct ramdac_fb *fb);
int ramdac_fb_mmap(struct fb_info *info, struct vm_area_struct *vma);
void ramdac_fb_revoke_mappings(struct ramdac_fb *fb);

/* mode.c */
int ramdac_fb_set_par(struct fb_info *info);
int ramdac_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info);
int ramdac_fb_blank(int level, struct fb_info *info);

/* modelist.c */
int ramdac_fb_init_modes(struct ramdac_fb *fb, const char *option);

/* pointer.c */
extern const struct attribute_group *ramdac_fb_pointer_groups[];

/* request.c */
int ramdac_fb_check_request(const struct ramdac_fb *fb, struct fb_var_screeninfo *request,
			    struct ramdac_fb_config *config);
int ramdac_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info);

/* resize.c */
void ramdac_fb_init_resize(struct ramdac_fb *fb);
bool ramdac_fb_refuses_resize(struct ramdac_fb *fb, const struct fb_var_screeninfo *var);

/* send.c */
void ramdac_fb_init_sending(struct ramdac_fb *fb);
void ramdac_fb_send(struct ramdac_fb *fb, unsigned int what);

#endif
