// SPDX-License-Identifier: GPL-2.0-only
/* The real front ends on the cgsix's stand-in, called as the console calls them. */

#include <drm/drm_fb_helper.h>
#include <linux/console.h>
#include <linux/fb.h>

#include "../find-fb.h"
#include "cgsix-frontend.h"

#define ORANGE	0xff8010

static void take_screen(struct kunit *test, struct fb_info *info)
{
	int err;

	console_lock();
	err = info->fbops->fb_set_par(info);
	console_unlock();
	KUNIT_ASSERT_EQ(test, err, 0);
}

/* Without the interrupt the core keeps time itself, as a front end that waits needs. */
struct fb_info *cgsix_start_frontend(struct cgsix_fixture *cg6, const char *parameter)
{
	struct kunit *test = cg6->sb.fixture.test;
	struct fb_info *info;

	board_fixture_set_parameter(test, parameter);
	sun_fixture_plug(&cg6->sb, "ramdac-cgsix", "cgsix", sun_usual_node, false);
	info = find_fb_info(test, &cg6->sb.pdev->dev);
	cg6->sb.fixture.setup.mode.timing.hactive = 1152;
	take_screen(test, info);
	return info;
}

static void draw_box(struct kunit *test, struct fb_info *info)
{
	u16 red[] = { 0, 0xffff }, green[] = { 0, 0x8080 }, blue[] = { 0, 0x1010 };
	struct fb_cmap colors = { 0, 2, red, green, blue };
	struct fb_fillrect around = { 90, 190, 40, 40, 0, ROP_COPY };
	struct fb_fillrect box = { 100, 200, 10, 20, 1, ROP_COPY };

	KUNIT_ASSERT_EQ(test, fb_set_cmap(&colors, info), 0);
	info->fbops->fb_fillrect(info, &around);
	info->fbops->fb_fillrect(info, &box);
}

static void expect_box(struct board_fixture *fixture)
{
	board_fixture_settle(fixture);
	KUNIT_EXPECT_EQ(fixture->test, board_fixture_screen_pixel(fixture, 99, 200), 0);
	KUNIT_EXPECT_EQ(fixture->test, board_fixture_screen_pixel(fixture, 100, 200), ORANGE);
	KUNIT_EXPECT_EQ(fixture->test, board_fixture_screen_pixel(fixture, 109, 219), ORANGE);
	KUNIT_EXPECT_EQ(fixture->test, board_fixture_screen_pixel(fixture, 110, 219), 0);
	KUNIT_EXPECT_EQ(fixture->test, board_fixture_screen_pixel(fixture, 109, 220), 0);
}

static void fbdev_draws_with_the_engine(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_power_up(test);
	struct fb_info *info = cgsix_start_frontend(cg6, "ramdac_cgsix.frontend=fbdev");

	KUNIT_EXPECT_STREQ(test, info->fix.id, "TGX sparc");
	KUNIT_EXPECT_EQ(test, info->fix.smem_start, cg6->sb.fixture.si.start);
	KUNIT_EXPECT_EQ(test, info->var.accel_flags, FB_ACCELF_TEXT);
	draw_box(test, info);
	KUNIT_EXPECT_EQ(test, cg6->corners[0][0], 100);
	expect_box(&cg6->sb.fixture);

	/* The CPU does this one, and the stand-in complains if the engine is still busy. */
	info->fbops->fb_fillrect(info, &(struct fb_fillrect){ 100, 200, 1, 1, 1, ROP_XOR });
	KUNIT_EXPECT_EQ(test, board_fixture_screen_pixel(&cg6->sb.fixture, 100, 200), 0);
	sun_fixture_unplug(&cg6->sb);
}

static void drm_shows_a_picture(struct kunit *test)
{
	struct cgsix_fixture *cg6 = cgsix_power_up(test);
	struct fb_info *info = cgsix_start_frontend(cg6, "ramdac_cgsix.frontend=drm");
	struct drm_fb_helper *helper = info->par;

	KUNIT_EXPECT_EQ(test, info->var.xres, 1152);
	draw_box(test, info);
	flush_work(&helper->damage_work);
	expect_box(&cg6->sb.fixture);
	sun_fixture_unplug(&cg6->sb);
}

static struct kunit_case frontend_cases[] = {
	KUNIT_CASE(fbdev_draws_with_the_engine),
	KUNIT_CASE(drm_shows_a_picture),
	{ }
};

static struct kunit_suite frontend_suite = {
	.name = "ramdac-cgsix-frontends",
	.test_cases = frontend_cases,
};

kunit_test_suite(frontend_suite);
