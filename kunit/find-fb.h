/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_FIND_FB_H
#define RAMDAC_FIND_FB_H

#include <kunit/test.h>
#include <linux/device.h>
#include <linux/fb.h>

static inline int find_fb(struct device *dev, void *found)
{
	if (!dev->class || strcmp(dev->class->name, "graphics"))
		return device_for_each_child(dev, found, find_fb);
	*(struct fb_info **)found = dev_get_drvdata(dev);
	return 1;
}

/* The frame buffer that either front end has registered for a board's device. */
static inline struct fb_info *find_fb_info(struct kunit *test, struct device *board)
{
	struct fb_info *info = NULL;

	device_for_each_child(board, &info, find_fb);
	KUNIT_ASSERT_NOT_NULL(test, info);
	return info;
}

#endif
