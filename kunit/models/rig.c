// SPDX-License-Identifier: GPL-2.0-only
/* A test rig for the chip models. */

#include <kunit/resource.h>
#include <linux/module.h>
#include <linux/string.h>

#include "rig.h"

#define LOG_SIZE	256

void rig_port(struct rig *rig, struct ramdac_model_port *port)
{
	*port = (struct ramdac_model_port) {
		.pixels = { rig->pixels[0], rig->pixels[1], rig->pixels[2] },
		.count = sizeof(rig->pixels[0]),
		.overlay = rig->overlay,
		.overlay_count = sizeof(rig->overlay),
	};
}

static void fetch(void *context, unsigned int y, struct ramdac_model_port *port)
{
	struct rig *rig = context;

	rig->fetches++;
	rig->last_fetched = y;
	rig_port(rig, port);
}

KUNIT_DEFINE_ACTION_WRAPPER(destroy_model, ramdac_model_destroy, struct ramdac_model *);

struct rig *rig_create(struct kunit *test, const char *name,
		       const struct ramdac_model_config *config)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	struct ramdac_model_hooks hooks = { .fetch = fetch, .context = rig };

	KUNIT_ASSERT_NOT_NULL(test, rig);
	rig->test = test;
	rig->model = ramdac_model_create(name, config);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, rig->model);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, destroy_model, rig->model), 0);

	ramdac_model_set_hooks(rig->model, &hooks);
	rig->timing = (struct ramdac_model_timing) {
		.pixel_khz = RIG_KHZ,
		.load_ratio = 4,
		.hactive = RIG_WIDTH,
		.hfront = RIG_HFRONT,
		.hsync = RIG_HSYNC,
		.hback = RIG_HBACK,
		.vactive = RIG_HEIGHT,
		.vfront = RIG_VFRONT,
		.vsync = RIG_VSYNC,
		.vback = RIG_VBACK,
	};
	rig_retime(rig);
	return rig;
}

void rig_retime(struct rig *rig)
{
	KUNIT_ASSERT_EQ(rig->test, ramdac_model_set_timing(rig->model, &rig->timing), 0);
}

const u32 *rig_render(struct rig *rig, unsigned int y)
{
	struct ramdac_model_port port;

	rig_port(rig, &port);
	ramdac_model_render_line(rig->model, y, &port, rig->line, RIG_WIDTH);
	return rig->line;
}

void rig_frames(struct rig *rig, unsigned int count)
{
	while (count--)
		ramdac_model_advance_to_vblank(rig->model);
}

void rig_write(struct rig *rig, unsigned int select, u8 value)
{
	ramdac_model_write(rig->model, RAMDAC_MODEL_ALL, select, value);
}

u8 rig_read(struct rig *rig, unsigned int select)
{
	return ramdac_model_read(rig->model, RAMDAC_MODEL_ALL, select);
}

void rig_write_color(struct rig *rig, unsigned int select, u32 color)
{
	for (int shift = 16; shift >= 0; shift -= 8)
		rig_write(rig, select, color >> shift);
}

u32 rig_read_color(struct rig *rig, unsigned int select)
{
	u32 color = 0;

	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		color = color << 8 | rig_read(rig, select);
	return color;
}

u32 rig_peek(struct rig *rig, enum ramdac_model_space space, unsigned int index)
{
	return ramdac_model_peek(rig->model, RAMDAC_MODEL_ALL, space, index);
}

void rig_describe(const char * const *name, char *description)
{
	strscpy(description, *name, KUNIT_PARAM_DESC_SIZE);
}

const char *rig_param(struct kunit *test)
{
	return *(const char * const *)test->param_value;
}

bool rig_param_is(struct kunit *test, const char *prefix)
{
	return strstarts(rig_param(test), prefix);
}

const char *rig_take_log(struct rig *rig)
{
	char *ids = kunit_kzalloc(rig->test, LOG_SIZE, GFP_KERNEL);
	const struct ramdac_model_violation *entry;
	size_t used = 0;

	KUNIT_ASSERT_NOT_NULL(rig->test, ids);
	ramdac_model_check(rig->model);
	for (unsigned int i = 0; (entry = ramdac_model_violation(rig->model, i)); i++)
		used += scnprintf(ids + used, LOG_SIZE - used, "%s%s%s", i ? " " : "",
				  entry->rule->id, entry->warning ? "(w)" : "");
	ramdac_model_clear_log(rig->model);
	return ids;
}

MODULE_DESCRIPTION("KUnit tests of the Brooktree RAMDAC models");
MODULE_LICENSE("GPL");
