// SPDX-License-Identifier: GPL-2.0-only
/* The files in /sys/class/ramdac, judged by the picture and the pins. */
#include <linux/device.h>
#include <linux/gfp.h>
#include <linux/sysfs.h>

#include "fixture.h"

static struct device_attribute *find_file(struct fixture *t, const char *name)
{
	struct kernfs_node *node = sysfs_get_dirent(fixture_class_device(t)->kobj.sd, name);
	struct attribute *attr = node ? node->priv : NULL;

	sysfs_put(node);

	return attr ? container_of(attr, struct device_attribute, attr) : NULL;
}

/* The text, without its last newline, is good until the fixture's next use. */
static const char *show(struct fixture *t, const char *name)
{
	struct device_attribute *file = find_file(t, name);
	char *page;

	KUNIT_ASSERT_NOT_NULL_MSG(t->test, file, "%s", name);
	page = (char *)get_zeroed_page(GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(t->test, page);
	KUNIT_EXPECT_GT(t->test, file->show(fixture_class_device(t), file, page), 0);
	strscpy(t->text, strim(page), sizeof(t->text));
	free_page((unsigned long)page);

	return t->text;
}

static int store(struct fixture *t, const char *name, const char *text)
{
	struct device_attribute *file = find_file(t, name);
	ssize_t result;

	KUNIT_ASSERT_NOT_NULL_MSG(t->test, file, "%s", name);
	result = file->store(fixture_class_device(t), file, text, strlen(text));

	return result == strlen(text) ? 0 : result;
}

static void set(struct fixture *t, const char *name, const char *text)
{
	KUNIT_EXPECT_EQ_MSG(t->test, store(t, name, text), 0, "%s", name);
	KUNIT_EXPECT_STREQ(t->test, show(t, name), text);
}

static const struct fact {
	const char *design;
	const char *file;
	const char *text;	/* NULL if there must be no such file */
} facts[] = {
	{ "bt481a", "chip", "bt481a" },
	{ "bt457x3", "chips", "3" },
	{ "bt459", "revision", "B" },
	{ "bt459 revision=A", "revision", "A" },
	{ "bt445", "revision", "D" },
	{ "bt458", "revision", "unknown" },
	{ "bt458", "board", "emulated" },
	{ "bt458", "frontend", "none" },
	{ "bt457", "features", "cursor overlay opaque-overlay blink scanout sense crc gray" },
	{ "bt458 grade_hz=110M", "max_clock_hz", "110000000" },
	{ "bt451", "color_bits", "4" },
	{ "bt481a", "cursor_size", "0" },
	{ "bt458", "vram_size", "262144" },
	{ "bt468", "mode", "160x72 8bpp 20000000Hz h=160/40/40/80 v=72/4/4/52 mux=8" },
	{ "bt458", "selftest", "not run" },
	{ "bt459", "signature", "not taken" },
	{ "bt459 interrupt=0", "signature", NULL },
	{ "bt458", "signature", NULL },
	{ "bt459", "blink_rate", "16/48" },
	{ "bt445", "blink_rate", "48/16" },
	{ "bt481a", "sync_on_red", "0" },
	{ "bt459", "sync_on_red", NULL },
	{ "bt458", "pedestal", NULL },
	{ "bt445", "crosshair_color", NULL },
	{ "bt481a", "blink_mask", NULL },
	{ "bt481a", "cursor_colors", NULL },
	{ "bt468", "underlay_color", NULL },
	{ "bt458 overlay_bits=0", "overlay_read_mask", NULL },
};

static void describe_fact(const struct fact *fact, char *description)
{
	snprintf(description, KUNIT_PARAM_DESC_SIZE, "%s of %s", fact->file, fact->design);
}

KUNIT_ARRAY_PARAM(facts, facts, describe_fact);

static void description(struct kunit *test)
{
	const struct fact *fact = test->param_value;
	struct fixture *t = fixture_open(test, fact->design);

	if (fact->text)
		KUNIT_EXPECT_STREQ(test, show(t, fact->file), fact->text);
	else
		KUNIT_EXPECT_NULL(test, find_file(t, fact->file));
}

static enum ramdac_blink_rate rate_called(struct fixture *t, const char *name)
{
	struct ramdac_controls controls;

	set(t, "blink_rate", name);
	ramdac_get_controls(t->dac, &controls);

	return controls.blink_rate;
}

/* The case plane_blink counts the frames of each rate. */
static void blink_rates_have_their_true_names(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt445");

	KUNIT_EXPECT_EQ(test, rate_called(t, "48/16"), RAMDAC_BLINK_16_48);
	KUNIT_EXPECT_EQ(test, rate_called(t, "32/32"), RAMDAC_BLINK_32_32);
	KUNIT_EXPECT_EQ(test, store(t, "blink_rate", "16/48"), 0);
	KUNIT_EXPECT_STREQ(test, show(t, "blink_rate"), "48/16");

	t = fixture_open(test, "bt459");
	KUNIT_EXPECT_EQ(test, rate_called(t, "16/16"), RAMDAC_BLINK_16_16);
	KUNIT_EXPECT_EQ(test, rate_called(t, "64/64"), RAMDAC_BLINK_64_64);
	KUNIT_EXPECT_EQ(test, rate_called(t, "16/48"), RAMDAC_BLINK_16_48);
	KUNIT_EXPECT_EQ(test, store(t, "blink_rate", "48/16"), -EINVAL);
}

/* A frame has 160 / 4 x 72 pixels of each phase, which turns a ring of 24 bits full circle. */
static void a_black_picture_gives_the_seed_back(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459 ring_signature=1");

	memset(t->ref.colors[RAMDAC_RAM_PALETTE], 0, sizeof(t->ref.colors[0]));
	fixture_send_colors(t, RAMDAC_RAM_PALETTE, 0, RAMDAC_PALETTE_SIZE);
	KUNIT_EXPECT_EQ(test, store(t, "signature", "0abcde\n"), 0);
	KUNIT_EXPECT_EQ(test, store(t, "signature", "1000000"), -EINVAL);
	KUNIT_EXPECT_EQ(test, store(t, "signature", "seed"), -EINVAL);
	KUNIT_EXPECT_STREQ(test, show(t, "signature"), "0abcde 0abcde 0abcde 0abcde");
}

static void controls_reach_the_picture(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459");
	struct ramdac_controls *controls = &t->ref.controls;

	fixture_busy_scene(t);
	set(t, "read_mask", "0x3c");
	set(t, "overlay_read_mask", "0x05");
	set(t, "overlay_mode", "keyed");
	set(t, "cursor_mode", "two-color");
	controls->read_mask = 0x3c;
	controls->overlay_read_mask = 0x05;
	controls->overlay_mode = RAMDAC_OVERLAY_KEYED;
	controls->cursor_two_color = true;
	FIXTURE_EXPECT(t);

	set(t, "overlay_mode", "underlay");
	controls->overlay_mode = RAMDAC_OVERLAY_UNDERLAY;
	FIXTURE_EXPECT(t);

	set(t, "overlay_mode", "opaque");
	controls->overlay_mode = RAMDAC_OVERLAY_OPAQUE;
	set(t, "cursor_mode", "three-color");
	set(t, "crosshair_position", "60 40");
	set(t, "crosshair_window", "10 20 100 40");
	set(t, "crosshair_thickness", "5");
	set(t, "crosshair_merge", "or");
	set(t, "crosshair_color", "2");
	controls->cursor_two_color = false;
	controls->crosshair = (struct ramdac_crosshair){ 2, 5, true, 60, 40, 10, 20, 100, 40 };
	FIXTURE_EXPECT(t);
	set(t, "crosshair_merge", "xor");
	controls->crosshair.merge_or = false;
	FIXTURE_EXPECT(t);
	fixture_set_cursor(t, 0, 0, false);
	FIXTURE_EXPECT(t);

	set(t, "sync_on_green", "1");
	set(t, "pedestal", "1");
	set(t, "pll_output", "blank");
	KUNIT_EXPECT_TRUE(test, fixture_status(t).chip.sync[1]);
	KUNIT_EXPECT_TRUE(test, fixture_status(t).chip.pedestal[1]);
	KUNIT_EXPECT_TRUE(test, fixture_status(t).chip.pll_is_blank);
}

static void blinking_reaches_the_picture(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459");

	fixture_busy_scene(t);
	set(t, "blink_mask", "0x81");
	set(t, "overlay_blink_mask", "0x04");
	set(t, "cursor_blink", "1");
	/* That restarts the chip's count of frames. */
	set(t, "blink_rate", "64/64");
	t->ref.controls.blink_mask = 0x81;
	t->ref.controls.overlay_blink_mask = 0x04;
	t->ref.controls.cursor_blink = true;

	KUNIT_ASSERT_EQ(test, ramdac_emu_step(t->emu, 48), 0);
	FIXTURE_EXPECT(t);
	KUNIT_ASSERT_EQ(test, ramdac_emu_step(t->emu, 48), 0);
	t->ref.planes_hidden = true;
	t->ref.cursor_hidden = true;
	FIXTURE_EXPECT(t);
}

static void colors_reach_the_picture(struct kunit *test)
{
	struct fixture *t = fixture_open(test, "bt459");
	u32 *overlay = t->ref.colors[RAMDAC_RAM_OVERLAY];
	u32 *cursor = t->ref.colors[RAMDAC_RAM_CURSOR_COLORS];
	char start[16];

	t->ref.controls.overlay_mode = RAMDAC_OVERLAY_OPAQUE;
	fixture_busy_scene(t);
	set(t, "underlay_color", "0a0b0c");
	set(t, "cursor_colors", "111213 212223 313233");
	KUNIT_EXPECT_EQ(test, store(t, "overlay_colors", "14:#ABCDEF  fedcba\n"), 0);
	overlay[0] = 0x0a0b0c;
	overlay[14] = 0xabcdef;
	overlay[15] = 0xfedcba;
	for (unsigned int slot = 1; slot <= 3; slot++)
		cursor[slot] = 0x010203 + slot * 0x101010;
	FIXTURE_EXPECT(t);

	snprintf(start, sizeof(start), "%06x\n%06x\n", t->ref.colors[RAMDAC_RAM_PALETTE][0],
		 t->ref.colors[RAMDAC_RAM_PALETTE][1]);
	KUNIT_EXPECT_TRUE(test, strstarts(show(t, "palette"), start));
}

static void bad_values_change_nothing(struct kunit *test)
{
	static const char * const bad[][2] = {
		{ "read_mask", "" }, { "read_mask", "256" }, { "read_mask", "-1" },
		{ "read_mask", "1 2" }, { "read_mask", "0x000000000000000001" },
		{ "overlay_read_mask", "0x10" }, { "blink_rate", "16" }, { "pedestal", "2" },
		{ "crosshair_thickness", "4" }, { "crosshair_position", "1" },
		{ "crosshair_position", "65536 1" }, { "crosshair_window", "0 0 8 8" },
		{ "overlay_colors", "" }, { "overlay_colors", "12345" },
		{ "overlay_colors", "123456 12345g" }, { "overlay_colors", "15:123456 123456" },
		{ "overlay_colors", "4294967295:123456" }, { "cursor_colors", "0:123456" },
		{ "underlay_color", "123456 123456" }, { "selftest", "0" },
	};
	struct fixture *t = fixture_open(test, "bt459");
	u64 cycles;

	fixture_busy_scene(t);
	cycles = fixture_cycles(t);
	for (unsigned int i = 0; i < ARRAY_SIZE(bad); i++)
		KUNIT_EXPECT_EQ_MSG(test, store(t, bad[i][0], bad[i][1]), -EINVAL, "%s \"%s\"",
				    bad[i][0], bad[i][1]);
	FIXTURE_EXPECT(t);
	KUNIT_EXPECT_EQ(test, fixture_cycles(t), cycles);
}

static void selftest(struct kunit *test)
{
	struct fixture *t = fixture_build(test, "bt458 stuck_entry=7 stuck_low=0x010000");

	fixture_plug(t);
	KUNIT_EXPECT_STREQ(test, show(t, "mode"), "none");
	KUNIT_EXPECT_EQ(test, store(t, "selftest", "1"), -EAGAIN);
	fixture_light(t);
	KUNIT_EXPECT_EQ(test, store(t, "selftest", "1"), -EIO);
	KUNIT_EXPECT_NOT_NULL(test, strstr(show(t, "selftest"), "entry 7 red bit 0"));
}

static struct kunit_case sysfs_cases[] = {
	KUNIT_CASE_PARAM(description, facts_gen_params),
	KUNIT_CASE(blink_rates_have_their_true_names),
	KUNIT_CASE(a_black_picture_gives_the_seed_back),
	KUNIT_CASE(controls_reach_the_picture),
	KUNIT_CASE(blinking_reaches_the_picture),
	KUNIT_CASE(colors_reach_the_picture),
	KUNIT_CASE(bad_values_change_nothing),
	KUNIT_CASE(selftest),
	{}
};

static struct kunit_suite sysfs_suite = {
	.name = "ramdac-core-sysfs",
	.test_cases = sysfs_cases,
};

kunit_test_suite(sysfs_suite);
