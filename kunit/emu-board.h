/* SPDX-License-Identifier: GPL-2.0-only */
/* An emulated board that lasts until the test ends, for suites that need no reference picture. */
#ifndef RAMDAC_TEST_EMU_BOARD_H
#define RAMDAC_TEST_EMU_BOARD_H

#include <linux/device.h>

#include "../drivers/emu/emu.h"
#include "helpers.h"

#define EMU_640X480	" mode0=25175000,640/16/96/48,480/10/2/33"

KUNIT_DEFINE_ACTION_WRAPPER(emu_destroy, ramdac_emu_destroy, struct ramdac_emu *);

/*
 * @settings are as the module's, separated by blanks, and are taken apart in place. The board
 * has a manual clock unless "real-time" is among them.
 */
static inline void emu_configure(struct kunit *test, struct ramdac_emu_config *config,
				 char *settings)
{
	char *value;

	config->manual_clock = true;
	while ((value = strsep(&settings, " "))) {
		const char *name = strsep(&value, "=");

		if (!strcmp(name, "real-time")) {
			config->manual_clock = false;
			continue;
		}
		KUNIT_ASSERT_EQ_MSG(test, ramdac_emu_set(config, name, value), 0, "%s", name);
	}
}

/* No driver is bound yet. */
static inline struct ramdac_emu *emu_create(struct kunit *test, const char *chip,
					    const char *settings)
{
	struct ramdac_emu_config *config = test_alloc(test, sizeof(*config));
	struct ramdac_emu *emu;
	char text[256];

	KUNIT_ASSERT_GT(test, strscpy(text, settings, sizeof(text)), 0);
	KUNIT_ASSERT_EQ(test, ramdac_emu_defaults(config, chip), 0);
	emu_configure(test, config, text);
	emu = ramdac_emu_create(config);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, emu);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, emu_destroy, emu), 0);
	return emu;
}

static inline int emu_find_frontend(struct device *dev, void *found)
{
	if (dev->driver && strstarts(dev->driver->name, "ramdac-"))
		*(void **)found = dev_get_drvdata(dev);
	return 0;
}

/* Binds the driver, and returns the front end's struct fb_info or struct ramdac_drm. */
static inline void *emu_plug_frontend(struct kunit *test, struct ramdac_emu *emu)
{
	void *frontend = NULL;

	KUNIT_ASSERT_EQ(test, ramdac_emu_plug(emu), 0);
	device_for_each_child(ramdac_emu_board(emu)->dev, &frontend, emu_find_frontend);
	KUNIT_ASSERT_NOT_NULL(test, frontend);
	return frontend;
}

static inline u32 emu_pixel(struct kunit *test, struct ramdac_emu *emu, u32 x, u32 y)
{
	struct ramdac_emu_frame *frame = ramdac_emu_render(emu);
	u32 color;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, frame);
	color = frame->pixels[y * frame->width + x];
	kvfree(frame);
	return color;
}

#endif
