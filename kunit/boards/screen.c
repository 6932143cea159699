// SPDX-License-Identifier: GPL-2.0-only
/* Binds a driver to a stand-in, runs the beam, and keeps what the kernel logs meanwhile. */

#include <kunit/resource.h>
#include <linux/console.h>
#include <linux/moduleparam.h>

#include <ramdac/compat.h>

#include "screen.h"

/* Faster than any mode, so that the core's timer has no cause to step in. */
#define FRAME_MS	4

static char captured[SZ_8K];

static void capture(struct console *console, const char *text, unsigned int count)
{
	size_t used = strlen(captured);

	strscpy(captured + used, text, min_t(size_t, count + 1, sizeof(captured) - used));
}

static struct console log_console;

/* Returns how often the kernel has logged @text since screen_create(). */
unsigned int screen_logged(const char *text)
{
	unsigned int count = 0;

	for (const char *at = captured; (at = strstr(at, text)); at++)
		count++;
	return count;
}

static int unknown_parameter(char *name, char *value, const char *doing, void *arg)
{
	return -ENOENT;
}

/* As if @module.@name=@value had been on the kernel's command line. */
void screen_set_parameter(struct kunit *test, const char *module, const char *name,
			  const char *value)
{
	char text[64];

	snprintf(text, sizeof(text), "%s.%s=%s", module, name, value);
	KUNIT_EXPECT_NULL(test, parse_args("test", text, __start___param,
					   __stop___param - __start___param, S16_MIN, S16_MAX,
					   NULL, unknown_parameter));
}

static u32 screen_read(struct ramdac_access *access, u32 address, unsigned int size)
{
	return stand_in_read(container_of(access, struct screen, access)->si, address, size);
}

static void screen_write(struct ramdac_access *access, u32 address, unsigned int size, u32 value)
{
	stand_in_write(container_of(access, struct screen, access)->si, address, size, value);
}

static enum hrtimer_restart retrace(struct hrtimer *beam)
{
	stand_in_retrace(container_of(beam, struct screen, beam)->si);
	hrtimer_forward_now(beam, ms_to_ktime(FRAME_MS));
	return HRTIMER_RESTART;
}

void screen_run_beam(struct screen *screen, bool run)
{
	if (run)
		hrtimer_start(&screen->beam, ms_to_ktime(FRAME_MS), HRTIMER_MODE_REL);
	else
		hrtimer_cancel(&screen->beam);
}

static int screen_probe(struct platform_device *pdev)
{
	struct screen *screen = container_of(pdev->dev.driver, struct screen, driver.driver);

	return screen->board->probe(screen, &pdev->dev);
}

static void screen_destroy(void *data)
{
	struct screen *screen = data;

	screen_set_parameter(screen->test, "drm", "vblankoffdelay", "5000");
	unregister_console(&log_console);
	platform_driver_unregister(&screen->driver);
}

/* Makes the test's screen, with the fbdev front end chosen and no driver bound yet. */
struct screen *screen_create(struct kunit *test, const struct screen_board *board,
			     struct stand_in *si)
{
	struct screen *screen = test_alloc(test, sizeof(*screen));

	test->priv = screen;
	screen->test = test;
	screen->board = board;
	screen->si = si;
	screen->frontend = "fbdev";
	screen->node = board->node;
	screen->color_bits = 0xffffff;
	screen->access = (struct ramdac_access){ screen_read, screen_write };
	screen->driver.driver.name = "ramdac-screen";
	screen->driver.probe = screen_probe;
	hrtimer_setup(&screen->beam, retrace, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	KUNIT_ASSERT_EQ(test, platform_driver_register(&screen->driver), 0);

	log_console = (struct console){ .name = "screen", .write = capture, .flags = CON_ENABLED };
	register_console(&log_console);
	captured[0] = '\0';
	/* DRM would otherwise keep the interrupt on for five seconds after its last use. */
	screen_set_parameter(test, "drm", "vblankoffdelay", "-1");
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, screen_destroy, screen), 0);
	return screen;
}

/* Returns how many resources there are. The interrupt comes last. */
static unsigned int list_resources(struct screen *screen, struct resource *resources)
{
	static const struct stand_in_space whole_slot = { 0, STAND_IN_SLOT_SIZE };
	const struct stand_in *si = screen->si;
	const struct stand_in_space *spaces = si->board->spaces ?: &whole_slot;
	unsigned int count = si->board->num_spaces ?: 1;

	KUNIT_ASSERT_LE(screen->test, count, STAND_IN_MAX_SPACES);
	for (unsigned int i = 0; i < count; i++)
		resources[i] = DEFINE_RES_MEM(si->start + spaces[i].offset, spaces[i].size);
	resources[count] = DEFINE_RES_IRQ(si->irq);
	return count + !screen->no_interrupt;
}

/* No driver matches the device's name. Binding it by hand gives the probe's errno. */
static int plug_platform_device(struct screen *screen)
{
	const struct screen_board *board = screen->board;
	struct platform_device_info info = { .name = "stand-in", .id = PLATFORM_DEVID_NONE };
	struct device_driver *driver = &screen->driver.driver;
	struct resource *resources = test_alloc(screen->test,
						(STAND_IN_MAX_SPACES + 1) * sizeof(*resources));
	struct platform_device *pdev;

	if (!board->probe) {
		driver = driver_find(board->driver, &platform_bus_type);
		KUNIT_ASSERT_NOT_NULL(screen->test, driver);
		info.res = resources;
		info.num_res = list_resources(screen, resources);
	}
	if (screen->node.name) {
		KUNIT_ASSERT_EQ(screen->test, software_node_register(&screen->node), 0);
		info.fwnode = software_node_fwnode(&screen->node);
	}
	pdev = platform_device_register_full(&info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(screen->test, pdev);
	screen->dev = &pdev->dev;
	return device_driver_attach(driver, screen->dev);
}

static void unplug_platform_device(struct screen *screen)
{
	platform_device_unregister(to_platform_device(screen->dev));
	if (screen->node.name)
		software_node_unregister(&screen->node);
}

static void unplug(void *data)
{
	struct screen *screen = data;

	if (screen->dev)
		(screen->board->unplug ?: unplug_platform_device)(screen);
	screen_run_beam(screen, false);
	screen->dev = NULL;
	screen->dac = NULL;
	screen->pointer.shown = false;
	KUNIT_EXPECT_EQ(screen->test, screen->si->mappings, 0);
}

/* Unbinds the driver, which must leave nothing mapped. The end of the test does this too. */
void screen_unplug(struct screen *screen)
{
	kunit_release_action(screen->test, unplug, screen);
}

static int find_dac(struct device *dev, void *data)
{
	struct screen *screen = data;

	if (dev->class && !strcmp(dev->class->name, "ramdac"))
		screen->dac = dev_get_drvdata(dev);
	return 0;
}

/* Binds the driver, and returns what its probe did. */
int screen_try_plug(struct screen *screen)
{
	const struct screen_board *board = screen->board;
	int err;

	if (board->driver && screen->frontend)
		screen_set_parameter(screen->test, board->driver, "frontend", screen->frontend);
	err = (board->plug ?: plug_platform_device)(screen);
	KUNIT_ASSERT_EQ(screen->test, kunit_add_action_or_reset(screen->test, unplug, screen), 0);
	if (err) {
		screen_unplug(screen);
		return err;
	}
	device_for_each_child(screen->dev, screen, find_dac);
	KUNIT_ASSERT_NOT_NULL(screen->test, screen->dac);
	return 0;
}

/* Under either front end the probe must fail with @error, and log @message. */
void screen_expect_refusal(struct screen *screen, int error, const char *message)
{
	static const char * const frontends[] = { "drm", "fbdev" };

	for (unsigned int i = 0; i < ARRAY_SIZE(frontends); i++) {
		unsigned int before = screen_logged(message);

		screen->frontend = frontends[i];
		KUNIT_ASSERT_EQ(screen->test, screen_try_plug(screen), error);
		KUNIT_EXPECT_GT_MSG(screen->test, screen_logged(message), before, "the log has: %s",
				    captured);
	}
}

static int find_fb(struct device *dev, void *data)
{
	struct screen *screen = data;

	if (!dev->class || strcmp(dev->class->name, "graphics"))
		return device_for_each_child(dev, screen, find_fb);
	screen->info = dev_get_drvdata(dev);
	return 1;
}

static void count_vblank(void *count)
{
	++*(unsigned int *)count;
}

/*
 * Unless that has been done, binds the driver to the test's screen and takes the screen as the
 * console would, with screen_color()'s palette. The beam starts only after the probe, because a
 * chip's model judges its registers at each retrace, and most stand-ins leave those unset.
 */
struct screen *screen_start(struct kunit *test)
{
	struct screen *screen = test->priv;
	struct fb_var_screeninfo var;

	if (screen->dac)
		return screen;
	KUNIT_ASSERT_EQ(test, screen_try_plug(screen), 0);
	screen_run_beam(screen, true);
	if (!screen_has_kms(screen))
		ramdac_set_vblank_handler(screen->dac, count_vblank, &screen->vblanks);
	KUNIT_ASSERT_TRUE(test, device_for_each_child(screen->dev, screen, find_fb));
	var = screen->info->var;
	KUNIT_ASSERT_EQ(test, screen_set_var(screen, &var), 0);
	screen_put_colors(screen, 0, RAMDAC_PALETTE_SIZE, NULL);
	return screen;
}

static void flush_driver(struct screen *screen)
{
	if (screen_has_kms(screen))
		screen_kms_flush(screen);
#ifdef CONFIG_FB_DEFERRED_IO
	/* As fsync() does. On a big-endian CPU, fbdev converts 15 and 16 bits from a copy. */
	if (screen->info->fbdefio)
		flush_delayed_work(&screen->info->deferred_work);
#endif
	ramdac_sync(screen->dac);
}

/* Lets all that was asked for reach the screen. */
void screen_settle(struct screen *screen)
{
	if (screen->dac)
		flush_driver(screen);
	stand_in_retrace(screen->si);
}

/* Returns the CPU's writes to the board since the last call, with all that was asked for done. */
unsigned int screen_writes(struct screen *screen)
{
	screen_settle(screen);
	return xchg(&screen->si->writes, 0);
}
