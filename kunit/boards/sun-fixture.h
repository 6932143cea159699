/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tests of the Sun boards share. */
#ifndef RAMDAC_SUN_FIXTURE_H
#define RAMDAC_SUN_FIXTURE_H

#include <linux/property.h>

#include "../../drivers/boards/sun/abi.h"
#include "../../drivers/boards/sun/sun.h"
#include "fixture.h"

#define SUN_VRAM_AT	0x800000

/**
 * struct sun_fixture - a Sun board under test
 * @fixture: the common part
 * @pdev: its device
 * @sun: the driver's data, or NULL if it did not bind
 * @pitch: bytes that the stand-in steps from one line to the next
 */
struct sun_fixture {
	struct board_fixture fixture;
	struct platform_device *pdev;
	struct sun_board *sun;
	u32 pitch;
};

/* The properties of a board that firmware runs at 1152x900. */
extern const struct property_entry sun_usual_node[];

void sun_fixture_init(struct kunit *test, struct sun_fixture *sb,
		      const struct stand_in_board *board);
void sun_fixture_plug(struct sun_fixture *sb, const char *driver, const char *node,
		      const struct property_entry *properties, bool interrupt);
void sun_fixture_present(struct board_fixture *fixture, unsigned int y,
			 struct ramdac_model_port *port);
void __user *sun_fixture_user_page(struct sun_fixture *sb);
int sun_fixture_ioctl(struct sun_fixture *sb, unsigned int cmd, void __user *arg, bool compat);
void sun_fixture_unplug(struct sun_fixture *sb);

#endif
