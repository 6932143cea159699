// SPDX-License-Identifier: GPL-2.0-only
/* A test fixture for the chip models. */

#include <kunit/resource.h>
#include <linux/module.h>
#include <linux/string.h>

#include "fixture.h"

#define LOG_SIZE	256

void fixture_port(struct fixture *f, struct ramdac_model_port *port)
{
	*port = (struct ramdac_model_port) {
		.pixels = { f->pixels[0], f->pixels[1], f->pixels[2] },
		.count = sizeof(f->pixels[0]),
		.overlay = f->overlay,
		.overlay_count = sizeof(f->overlay),
	};
}

static void fetch(void *context, unsigned int y, struct ramdac_model_port *port)
{
	struct fixture *f = context;

	f->fetches++;
	f->last_fetched = y;
	fixture_port(f, port);
}

KUNIT_DEFINE_ACTION_WRAPPER(destroy_model, ramdac_model_destroy, struct ramdac_model *);

struct fixture *fixture_create(struct kunit *test, const char *name,
			       const struct ramdac_model_config *config)
{
	struct fixture *f = test_alloc(test, sizeof(*f));
	struct ramdac_model_hooks hooks = { .fetch = fetch, .context = f };

	f->test = test;
	f->model = ramdac_model_create(name, config);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, f->model);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, destroy_model, f->model), 0);

	ramdac_model_set_hooks(f->model, &hooks);
	f->timing = (struct ramdac_model_timing) {
		.pixel_khz = FIXTURE_KHZ,
		.load_ratio = 4,
		.hactive = FIXTURE_WIDTH,
		.hfront = FIXTURE_HFRONT,
		.hsync = FIXTURE_HSYNC,
		.hback = FIXTURE_HBACK,
		.vactive = FIXTURE_HEIGHT,
		.vfront = FIXTURE_VFRONT,
		.vsync = FIXTURE_VSYNC,
		.vback = FIXTURE_VBACK,
	};
	fixture_retime(f);
	return f;
}

void fixture_retime(struct fixture *f)
{
	KUNIT_ASSERT_EQ(f->test, ramdac_model_set_timing(f->model, &f->timing), 0);
}

const u32 *fixture_render(struct fixture *f, unsigned int y)
{
	struct ramdac_model_port port;

	fixture_port(f, &port);
	ramdac_model_render_line(f->model, y, &port, f->line, FIXTURE_WIDTH);
	return f->line;
}

void fixture_frames(struct fixture *f, unsigned int count)
{
	while (count--)
		ramdac_model_advance_to_vblank(f->model);
}

void fixture_write(struct fixture *f, unsigned int select, u8 value)
{
	ramdac_model_write(f->model, RAMDAC_MODEL_ALL, select, value);
}

u8 fixture_read(struct fixture *f, unsigned int select)
{
	return ramdac_model_read(f->model, RAMDAC_MODEL_ALL, select);
}

void fixture_write_color(struct fixture *f, unsigned int select, u32 color)
{
	for (int shift = 16; shift >= 0; shift -= 8)
		fixture_write(f, select, color >> shift);
}

u32 fixture_read_color(struct fixture *f, unsigned int select)
{
	u32 color = 0;

	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		color = color << 8 | fixture_read(f, select);
	return color;
}

u32 fixture_peek(struct fixture *f, enum ramdac_model_space space, unsigned int index)
{
	return ramdac_model_peek(f->model, RAMDAC_MODEL_ALL, space, index);
}

void fixture_describe(const char * const *name, char *description)
{
	strscpy(description, *name, KUNIT_PARAM_DESC_SIZE);
}

const char *fixture_param(struct kunit *test)
{
	return *(const char * const *)test->param_value;
}

bool fixture_param_is(struct kunit *test, const char *prefix)
{
	return strstarts(fixture_param(test), prefix);
}

const char *fixture_take_log(struct fixture *f)
{
	char *ids = test_alloc(f->test, LOG_SIZE);
	const struct ramdac_model_violation *entry;
	size_t used = 0;

	ramdac_model_check(f->model);
	for (unsigned int i = 0; (entry = ramdac_model_violation(f->model, i)); i++)
		used += scnprintf(ids + used, LOG_SIZE - used, "%s%s%s", i ? " " : "",
				  entry->rule->id, entry->warning ? "(w)" : "");
	ramdac_model_clear_log(f->model);
	return ids;
}

MODULE_DESCRIPTION("KUnit tests of the Brooktree RAMDAC models");
MODULE_LICENSE("GPL");
