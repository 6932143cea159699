// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/resource.h>
#include <linux/mman.h>

#include "sun-fixture.h"

/* Within reach of a 32-bit program. */
#define USER_PAGE 0x10000000

const struct property_entry sun_usual_node[] = {
	PROPERTY_ENTRY_U32("width", 1152), PROPERTY_ENTRY_U32("height", 900), { }
};

void sun_fixture_init(struct kunit *test, struct sun_fixture *sb,
		      const struct stand_in_board *board)
{
	static const struct ramdac_model_timing loads = { .load_ratio = 4 };

	sb->fixture.test = test;
	sb->fixture.kept = 0xffffff;
	sb->fixture.present = sun_fixture_present;
	stand_in_init_in_slot(test, &sb->fixture.si, board);
	KUNIT_ASSERT_EQ(test, ramdac_model_set_timing(sb->fixture.si.model, &loads), 0);
	board_fixture_set_parameter(test,
				    "ramdac_cgthree.frontend=none ramdac_cgsix.frontend=none");
}

void sun_fixture_present(struct board_fixture *fixture, unsigned int y,
			 struct ramdac_model_port *port)
{
	struct sun_fixture *sb = container_of(fixture, struct sun_fixture, fixture);

	port->pixels[0] = fixture->si.vram + y * sb->pitch;
	port->count = sb->pitch;
}

KUNIT_DEFINE_ACTION_WRAPPER(remove_device, platform_device_unregister, struct platform_device *);
KUNIT_DEFINE_ACTION_WRAPPER(forget_node, software_node_unregister, const struct software_node *);

/* Makes the device that firmware's node would give, named so that @driver binds to it. */
void sun_fixture_plug(struct sun_fixture *sb, const char *driver, const char *node,
		      const struct property_entry *properties, bool interrupt)
{
	struct kunit *test = sb->fixture.test;
	struct software_node *description = kunit_kzalloc(test, sizeof(*description), GFP_KERNEL);
	struct resource resources[] = {
		DEFINE_RES_MEM(sb->fixture.si.start, STAND_IN_SLOT_SIZE),
		DEFINE_RES_IRQ(sb->fixture.si.irq),
	};
	struct platform_device_info info = {
		.name = driver,
		.id = PLATFORM_DEVID_AUTO,
		.res = resources,
		.num_res = 1 + interrupt,
	};

	KUNIT_ASSERT_NOT_NULL(test, description);
	description->name = node;
	description->properties = properties;
	KUNIT_ASSERT_EQ(test, software_node_register(description), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, forget_node, description), 0);
	info.fwnode = software_node_fwnode(description);

	sb->pdev = platform_device_register_full(&info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, sb->pdev);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_device, sb->pdev), 0);
	sb->sun = platform_get_drvdata(sb->pdev);
	sb->fixture.dac = sb->sun ? sb->sun->dac : NULL;
}

/* The driver must leave nothing mapped, and have misused nothing. */
void sun_fixture_unplug(struct sun_fixture *sb)
{
	struct kunit *test = sb->fixture.test;

	kunit_release_action(test, remove_device, sb->pdev);
	KUNIT_EXPECT_EQ(test, sb->fixture.si.mappings, 0);
}

/* A zeroed page of a program's memory, with nothing mapped after it. */
void __user *sun_fixture_user_page(struct sun_fixture *sb)
{
	unsigned long page = kunit_vm_mmap(sb->fixture.test, NULL, USER_PAGE, PAGE_SIZE,
					   PROT_READ | PROT_WRITE,
					   MAP_ANONYMOUS | MAP_PRIVATE | MAP_FIXED, 0);

	KUNIT_ASSERT_EQ(sb->fixture.test, page, USER_PAGE);
	return (void __user *)page;
}

/* Only the color map may wait for a retrace. */
int sun_fixture_ioctl(struct sun_fixture *sb, unsigned int cmd, void __user *arg, bool compat)
{
	struct ramdac_board *board = &sb->sun->board;
	int result = board->legacy->ioctl(board, cmd, arg, compat);

	if (_IOC_NR(cmd) == _IOC_NR(FBIOPUTCMAP_SPARC))
		board_fixture_settle(&sb->fixture);
	return result;
}
