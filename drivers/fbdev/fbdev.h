/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_FBDEV_H
#define RAMDAC_FBDEV_H

#include <linux/fb.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include <ramdac/board.h>
#include <ramdac/compat.h>
#include <ramdac/engine.h>
#include <ramdac/legacy.h>
#include <ramdac/ramdac.h>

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
 * @visual: an FB_VISUAL_ value
 * @gray: colors are shown as their luma
 * @swapped: programs are told of the fields in a byte-swapped pixel
 */
struct ramdac_fb_config {
	struct ramdac_setup setup;
	struct ramdac_view view;
	u32 visual;
	bool gray;
	bool swapped;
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
 * The console lock covers @surface, @width, @height, @engine, @cursor, @unsent and @blank.
 *
 * @info: the fbdev core's side of it
 * @dac: its DAC
 * @board: its board
 * @gone: the driver was unbound, so @dac and @board may be freed. Set under the
 *	console lock, the lock of @info and @map_lock, so any one will do to read it.
 * @config: the mode in use. Set under the console lock and @color_lock.
 * @shadow: the copy in RAM of VRAM that is not all mapped
 * @deferred: finds the pages of it that programs have touched
 * @surface: VRAM, or that copy, in that mode
 * @width: width of the virtual screen
 * @height: its height
 * @engine: what the board draws by itself in that mode; never NULL
 * @cursor: the console's cursor
 * @unsent: what the console changed beneath printk(), as for ramdac_fb_send()
 * @send_work: sends that
 * @resize: see &struct ramdac_fb_resize
 * @blank: the FB_BLANK_ level in effect
 * @color_lock: covers the color map, @palette and @console_colors. The console
 *	and programs set colors under different locks of the fbdev core.
 * @palette: room to work out the palette, which is too big for the stack
 * @console_colors: the pixel for each console color, unless pixels are indexes
 * @map_lock: covers @mappings, @dummy_page and @suspended
 * @mappings: what programs have mapped
 * @register_mappings: how many of them hold registers
 * @dummy_page: what they all show once the device is gone
 * @suspended: VRAM cannot be reached
 * @glyphs: where the console lines up text. The fbdev core would allocate this,
 *	but goes on without it if that fails, and the console then never returns.
 */
struct ramdac_fb {
	struct fb_info *info;
	struct ramdac *dac;
	struct ramdac_board *board;
	bool gone;

	struct ramdac_fb_config config;
	struct ramdac_vram shadow;
#ifdef CONFIG_FB_DEFERRED_IO
	struct fb_deferred_io deferred;
#endif
	struct ramdac_surface surface;
	u32 width;
	u32 height;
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
	struct page *dummy_page;
	bool suspended;

	u8 glyphs[8192] __aligned(4);
};

static inline bool ramdac_fb_has_shadow(const struct ramdac_fb *fb)
{
	return fb->surface.vram == &fb->shadow;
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

/* mmap.c */
int ramdac_fb_mmap(struct fb_info *info, struct vm_area_struct *vma);
void ramdac_fb_revoke_mappings(struct ramdac_fb *fb);

/* mode.c */
int ramdac_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int ramdac_fb_set_par(struct fb_info *info);
int ramdac_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info);
int ramdac_fb_blank(int level, struct fb_info *info);

/* modelist.c */
int ramdac_fb_init_modes(struct ramdac_fb *fb, const char *option);

/* pointer.c */
extern const struct attribute_group *ramdac_fb_pointer_groups[];

/* resize.c */
void ramdac_fb_init_resize(struct ramdac_fb *fb);
bool ramdac_fb_refuses_resize(struct ramdac_fb *fb, const struct fb_var_screeninfo *var);

/* send.c */
void ramdac_fb_init_sending(struct ramdac_fb *fb);
void ramdac_fb_send(struct ramdac_fb *fb, unsigned int what);

/* shadow.c */
int ramdac_fb_shadow_init(struct ramdac_fb *fb);
void ramdac_fb_shadow_free(struct ramdac_fb *fb);
int ramdac_fb_shadow_mmap(struct ramdac_fb *fb, struct vm_area_struct *vma);
void ramdac_fb_shadow_send(struct ramdac_fb *fb, u32 offset, u32 len);
void ramdac_fb_shadow_send_area(struct ramdac_fb *fb, const struct ramdac_rect *area);
void ramdac_fb_shadow_restore(struct ramdac_fb *fb);

#endif
