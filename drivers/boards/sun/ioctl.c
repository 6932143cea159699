// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Sun frame buffer ioctls. Each reads and checks all that it was given
 * before it changes anything.
 */

#include <linux/compat.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "abi.h"
#include "sun.h"

static int copy_out(void __user *to, const void *from, size_t size)
{
	return copy_to_user(to, from, size) ? -EFAULT : 0;
}

static int get_attributes(struct sun_board *sun, void __user *arg, bool type_only)
{
	int type = sun->kind->type;
	struct fbgattr attributes = {
		.real_type = type,
		.fbtype = {
			.fb_type = type,
			.fb_height = sun->height,
			.fb_width = sun->width,
			.fb_depth = sun->kind->true_color ? 24 : 8,
			.fb_cmsize = RAMDAC_PALETTE_SIZE,
			.fb_size = sun->board.vram_size,
		},
		.sattr = { .emu_type = type, .dev_specific = { -1 } },
		.emu_types = { type, FBTYPE_NOTYPE, FBTYPE_NOTYPE, FBTYPE_NOTYPE },
	};

	if (type_only)
		return copy_out(arg, &attributes.fbtype, sizeof(attributes.fbtype));
	return copy_out(arg, &attributes, sizeof(attributes));
}

static int set_video(struct sun_board *sun, int __user *arg)
{
	int on;

	if (get_user(on, arg))
		return -EFAULT;
	ramdac_set_power(sun->dac, on ? RAMDAC_POWER_ON : RAMDAC_POWER_BLANK);
	return 0;
}

static struct fbcmap widen_map(const struct fbcmap32 *map)
{
	return (struct fbcmap){
		.index = map->index,
		.count = map->count,
		.red = compat_ptr(map->red),
		.green = compat_ptr(map->green),
		.blue = compat_ptr(map->blue),
	};
}

static bool map_fits(const struct fbcmap *map, int size)
{
	return map->index >= 0 && map->count >= 0 && map->count <= size - map->index;
}

/* Fills the entries of @table, which has @size, that @map names. */
static int colors_from_user(const struct fbcmap *map, struct ramdac_rgb *table, int size)
{
	if (!map_fits(map, size))
		return -EINVAL;
	for (int i = 0; i < map->count; i++) {
		struct ramdac_rgb *color = &table[map->index + i];

		if (get_user(color->red, map->red + i) || get_user(color->green, map->green + i) ||
		    get_user(color->blue, map->blue + i))
			return -EFAULT;
	}
	return 0;
}

static int colors_to_user(const struct fbcmap *map, const struct ramdac_rgb *table, int size)
{
	if (!map_fits(map, size))
		return -EINVAL;
	for (int i = 0; i < map->count; i++) {
		const struct ramdac_rgb *color = &table[map->index + i];

		if (put_user(color->red, map->red + i) || put_user(color->green, map->green + i) ||
		    put_user(color->blue, map->blue + i))
			return -EFAULT;
	}
	return 0;
}

static int color_map(struct sun_board *sun, void __user *arg, bool compat, bool put)
{
	struct ramdac_rgb *table __free(kfree) =
		kcalloc(RAMDAC_PALETTE_SIZE, sizeof(*table), GFP_KERNEL);
	struct fbcmap32 narrow;
	struct fbcmap map;
	int err;

	if (!table)
		return -ENOMEM;
	if (compat) {
		if (copy_from_user(&narrow, arg, sizeof(narrow)))
			return -EFAULT;
		map = widen_map(&narrow);
	} else if (copy_from_user(&map, arg, sizeof(map))) {
		return -EFAULT;
	}

	if (!put) {
		err = ramdac_get_colors(sun->dac, RAMDAC_RAM_PALETTE, 0, RAMDAC_PALETTE_SIZE,
					table);
		return err ?: colors_to_user(&map, table, RAMDAC_PALETTE_SIZE);
	}
	err = colors_from_user(&map, table, RAMDAC_PALETTE_SIZE);
	if (err || !map.count)
		return err;
	return ramdac_set_colors(sun->dac, RAMDAC_RAM_PALETTE, map.index, map.count,
				 &table[map.index]);
}

static int cursor_from_user(struct fbcursor *request, void __user *arg, bool compat)
{
	struct fbcursor32 narrow;

	if (!compat)
		return copy_from_user(request, arg, sizeof(*request)) ? -EFAULT : 0;
	if (copy_from_user(&narrow, arg, sizeof(narrow)))
		return -EFAULT;
	*request = (struct fbcursor){
		.set = narrow.set,
		.enable = narrow.enable,
		.pos = narrow.pos,
		.hot = narrow.hot,
		.cmap = widen_map(&narrow.cmap),
		.size = narrow.size,
		.image = compat_ptr(narrow.image),
		.mask = compat_ptr(narrow.mask),
	};
	return 0;
}

static int shape_from_user(struct sun_cursor *cursor, const struct fbcursor *request)
{
	size_t bytes = request->size.y * sizeof(cursor->image[0]);

	if (request->size.x > SUN_CURSOR_SIZE || request->size.y > SUN_CURSOR_SIZE)
		return -EINVAL;
	if (copy_from_user(cursor->image, request->image, bytes) ||
	    copy_from_user(cursor->mask, request->mask, bytes))
		return -EFAULT;
	cursor->width = request->size.x;
	cursor->height = request->size.y;
	return 0;
}

static int show_cursor(struct sun_board *sun, const struct sun_cursor *cursor)
{
	struct ramdac_cursor_image *image __free(kfree) = kzalloc(sizeof(*image), GFP_KERNEL);
	int err;

	if (!image)
		return -ENOMEM;
	memcpy(&image->colors[SUN_CURSOR_FIRST_SLOT], cursor->colors, sizeof(cursor->colors));
	for (unsigned int y = 0; y < cursor->height; y++) {
		u32 mask = be32_to_cpu(cursor->mask[y]), bits = be32_to_cpu(cursor->image[y]);

		for (unsigned int x = 0; x < cursor->width; x++, mask <<= 1, bits <<= 1)
			if (mask >> 31)
				ramdac_cursor_plot(image, x, y,
						   SUN_CURSOR_FIRST_SLOT + (bits >> 31));
	}

	ramdac_hold(sun->dac);
	err = ramdac_set_cursor_image(sun->dac, image) ?:
	      ramdac_set_cursor(sun->dac, cursor->x - cursor->hot_x, cursor->y - cursor->hot_y,
				true);
	ramdac_release(sun->dac);
	return err;
}

/*
 * Xorg hides our cursor, drives shape and position through its own mapping,
 * and calls here only for the colors. So they go to the DAC even while we show
 * nothing, and a call that changes nothing else must touch nothing else.
 */
static int apply_cursor(struct sun_board *sun, const struct sun_cursor *cursor, unsigned int set)
{
	int err = 0;

	if (cursor->enabled)
		err = show_cursor(sun, cursor);
	else if (set & SUN_CUR_SETENABLE)
		err = ramdac_set_cursor(sun->dac, 0, 0, false);

	if (!err && (set & FB_CUR_SETCMAP))
		err = ramdac_set_colors(sun->dac, RAMDAC_RAM_CURSOR_COLORS, SUN_CURSOR_FIRST_SLOT,
					SUN_CURSOR_COLORS, cursor->colors);
	if (!err)
		sun->cursor = *cursor;
	return err;
}

static int set_cursor(struct sun_board *sun, const struct fbcursor *request)
{
	struct sun_cursor cursor = sun->cursor;
	int err = 0;

	if (request->set & SUN_CUR_SETENABLE)
		cursor.enabled = request->enable;
	if (request->set & FB_CUR_SETPOS) {
		cursor.x = request->pos.x;
		cursor.y = request->pos.y;
	}
	if (request->set & FB_CUR_SETHOT) {
		cursor.hot_x = request->hot.x;
		cursor.hot_y = request->hot.y;
	}
	if (request->set & FB_CUR_SETCMAP)
		err = colors_from_user(&request->cmap, cursor.colors, SUN_CURSOR_COLORS);
	if (!err && (request->set & FB_CUR_SETSHAPE))
		err = shape_from_user(&cursor, request);
	return err ?: apply_cursor(sun, &cursor, request->set);
}

/* The caller's pointers stay as they are, and null ones are not followed. */
static int get_cursor(struct sun_board *sun, struct fbcursor *request, void __user *arg,
		      bool compat)
{
	const struct sun_cursor *cursor = &sun->cursor;
	size_t bytes = cursor->height * sizeof(cursor->image[0]);
	size_t size_at = compat ? offsetof(struct fbcursor32, size) :
				  offsetof(struct fbcursor, size);
	int err;

	if (request->cmap.red) {
		err = colors_to_user(&request->cmap, cursor->colors, SUN_CURSOR_COLORS);
		if (err)
			return err;
	}
	if (request->image && (copy_to_user(request->image, cursor->image, bytes) ||
			       copy_to_user(request->mask, cursor->mask, bytes)))
		return -EFAULT;

	request->set = FB_CUR_SETALL;
	request->enable = cursor->enabled;
	request->pos = (struct fbcurpos){ cursor->x, cursor->y };
	request->hot = (struct fbcurpos){ cursor->hot_x, cursor->hot_y };
	request->size = (struct fbcurpos){ cursor->width, cursor->height };
	/* Both layouts begin alike. */
	return copy_out(arg, request, offsetofend(struct fbcursor, hot)) ?:
	       copy_out(arg + size_at, &request->size, sizeof(request->size));
}

static int cursor_ioctl(struct sun_board *sun, unsigned int cmd, void __user *arg, bool compat)
{
	struct fbcursor request = {};
	struct fbcurpos answer;
	int err;

	switch (cmd) {
	case FBIOSCURSOR:
		err = cursor_from_user(&request, arg, compat) ?: set_cursor(sun, &request);
		/* Xorg goes on to show its own pointer, which a late write would hide. */
		if (!err)
			ramdac_sync(sun->dac);
		return err;
	case FBIOGCURSOR:
		return cursor_from_user(&request, arg, compat) ?:
		       get_cursor(sun, &request, arg, compat);
	case FBIOSCURPOS:
		if (copy_from_user(&request.pos, arg, sizeof(request.pos)))
			return -EFAULT;
		request.set = FB_CUR_SETPOS;
		return set_cursor(sun, &request);
	case FBIOGCURPOS:
		answer = (struct fbcurpos){ sun->cursor.x, sun->cursor.y };
		return copy_out(arg, &answer, sizeof(answer));
	case FBIOGCURMAX:
		answer = (struct fbcurpos){ SUN_CURSOR_SIZE, SUN_CURSOR_SIZE };
		return copy_out(arg, &answer, sizeof(answer));
	default:
		return -ENOTTY;
	}
}

/* The size of a structure is part of the command, and pointers change it. */
static unsigned int native_command(unsigned int cmd)
{
	switch (cmd) {
	case FBIOPUTCMAP32:
		return FBIOPUTCMAP_SPARC;
	case FBIOGETCMAP32:
		return FBIOGETCMAP_SPARC;
	case FBIOSCURSOR32:
		return FBIOSCURSOR;
	case FBIOGCURSOR32:
	case SUN_GCURSOR32:
		return FBIOGCURSOR;
	default:
		return cmd;
	}
}

int ramdac_sun_ioctl(struct ramdac_board *board, unsigned int cmd, void __user *arg, bool compat)
{
	struct sun_board *sun = to_sun(board);

	if (compat)
		cmd = native_command(cmd);

	switch (cmd) {
	case FBIOGTYPE:
	case FBIOGATTR:
		return get_attributes(sun, arg, cmd == FBIOGTYPE);
	case FBIOPUTCMAP_SPARC:
	case FBIOGETCMAP_SPARC:
		return color_map(sun, arg, compat, cmd == FBIOPUTCMAP_SPARC);
	case FBIOSVIDEO:
		return set_video(sun, arg);
	case FBIOGVIDEO:
		return put_user(sun->kind->video_is_on(sun), (int __user *)arg);
	default:
		return board->cursor.size ? cursor_ioctl(sun, cmd, arg, compat) : -ENOTTY;
	}
}
