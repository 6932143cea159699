// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/mount.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "../emu-board.h"
#include "fixture.h"

/* Room to pan in. */
#define SPARE_WIDTH	40

static const struct videomode small_timing = {
	.pixelclock = FIXTURE_CLOCK_HZ,
	.hactive = FIXTURE_WIDTH,
	.hfront_porch = 40,
	.hsync_len = 40,
	.hback_porch = 80,
	.vactive = FIXTURE_HEIGHT,
	.vfront_porch = 4,
	.vsync_len = 4,
	.vback_porch = FIXTURE_BLANK_LINES - 8,
};

const void *fixture_next_design(const char *list, const char *prev, char *description)
{
	static const char every_chip[] =
#define MODEL_PART(chip, count) MODEL_NAME_##count(chip) ";"
#include "../../drivers/models/model-list.h"
	;
	const char *next = prev ? strchr(prev, ';') + 1 : list;

	if (str_has_prefix(next, EVERY_CHIP))
		next = every_chip;
	else if (next == every_chip + strlen(every_chip))
		next = list + strlen(EVERY_CHIP);

	snprintf(description, KUNIT_PARAM_DESC_SIZE, "%.*s", (int)strcspn(next, ";"), next);

	return *next ? next : NULL;
}

const void *fixture_every_chip(RAMDAC_KUNIT_TEST_ARG const void *prev, char *description)
{
	return fixture_next_design(EVERY_CHIP, prev, description);
}

const void *fixture_every_bus(RAMDAC_KUNIT_TEST_ARG const void *prev, char *description)
{
	return fixture_next_design(EVERY_BUS, prev, description);
}

static void parse_design(struct fixture *t, const char *design)
{
	struct ramdac_emu_config *config = &t->config;
	char *rest = t->text;

	snprintf(t->text, sizeof(t->text), "%.*s", (int)strcspn(design, ";"), design);
	KUNIT_ASSERT_EQ(t->test, ramdac_emu_defaults(config, strsep(&rest, " ")), 0);
	config->frontend = "none";
	config->vram_size = SZ_256K;
	config->overlay_pitch = 512;
	config->overlay_lines = 128;
	emu_configure(t->test, config, rest);
}

static void close_fixture(void *data)
{
	struct fixture *t = data;

	ramdac_emu_unplug(t->emu);
	ramdac_model_finish(ramdac_emu_model(t->emu));
	KUNIT_EXPECT_TRUE_MSG(t->test, fixture_keeps_rules(t), "by the end: %s", t->text);
	ramdac_emu_destroy(t->emu);
}

struct fixture *fixture_build(struct kunit *test, const char *design)
{
	struct fixture *t = kunit_kzalloc(test, sizeof(*t), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, t);
	t->test = test;
	t->timing = small_timing;
	parse_design(t, design);
	prandom_seed_state(&t->random, t->config.seed);

	t->emu = ramdac_emu_create(&t->config);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, t->emu);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, close_fixture, t), 0);
	t->board = ramdac_emu_board(t->emu);

	return t;
}

void fixture_close(struct fixture *t)
{
	kunit_release_action(t->test, close_fixture, t);
	kunit_kfree(t->test, t);
}

struct ramdac_board_ops *fixture_own_ops(struct fixture *t)
{
	t->ops = *t->board->ops;
	t->board->ops = &t->ops;

	return &t->ops;
}

void fixture_plug(struct fixture *t)
{
	KUNIT_ASSERT_EQ(t->test, ramdac_emu_plug(t->emu), 0);
	t->dac = ramdac_emu_dac(t->emu);
	reference_init(&t->ref, t->board);
}

void fixture_light(struct fixture *t)
{
	unsigned int overlay_bits = t->board->wiring.overlay_bits;

	prandom_bytes_state(&t->random, t->board->vram.vaddr, t->board->vram_size);
	fixture_change_colors(t, RAMDAC_RAM_PALETTE, 0, RAMDAC_PALETTE_SIZE);
	if (overlay_bits)
		fixture_change_colors(t, RAMDAC_RAM_OVERLAY, 0, BIT(overlay_bits));
	if (ramdac_caps(t->dac)->cursor_size)
		fixture_change_colors(t, RAMDAC_RAM_CURSOR_COLORS, 1, RAMDAC_CURSOR_SLOTS - 1);

	if (t->board->wiring.truecol_low)
		fixture_set_mode(t, (struct ramdac_format)RAMDAC_FORMAT_RGB565, RAMDAC_LOOKUP_NONE);
	else
		fixture_set_indexed(t, 8);
	fixture_settle(t);
}

struct fixture *fixture_open(struct kunit *test, const char *design)
{
	struct fixture *t = fixture_build(test, design);

	fixture_plug(t);
	fixture_light(t);

	return t;
}

u32 fixture_random(struct fixture *t, u32 limit)
{
	return prandom_u32_state(&t->random) % limit;
}

/* Half of the pixels have no plane set, so that the picture shows too. */
void fixture_fill_overlay(struct fixture *t)
{
	u8 *overlay = t->board->overlay.vaddr;

	for (unsigned int i = 0; i < t->board->overlay_pitch * t->board->overlay_lines; i++) {
		u8 bits = fixture_random(t, 64);

		overlay[i] = bits & (bits < 32 ? 0x1f : RAMDAC_OVERLAY_ENABLE);
	}
}

struct ramdac_mode fixture_mode(const struct fixture *t, struct ramdac_format format,
				enum ramdac_lookup lookup)
{
	return (struct ramdac_mode){ .timing = t->timing, .format = format, .lookup = lookup };
}

void fixture_set_mode(struct fixture *t, struct ramdac_format format, enum ramdac_lookup lookup)
{
	struct ramdac_mode mode = fixture_mode(t, format, lookup);
	struct ramdac_view view = { .zoom = 1 };
	int err = ramdac_check_mode(t->dac, &mode, &t->setup);

	KUNIT_ASSERT_EQ_MSG(t->test, err, 0, "%u bits: %s", format.bpp, t->setup.refusal);
	view.pitch = ramdac_pitch(t->dac, &t->setup, mode.timing.hactive + SPARE_WIDTH) ?:
		     ramdac_pitch(t->dac, &t->setup, mode.timing.hactive);
	KUNIT_ASSERT_EQ(t->test, ramdac_set_mode(t->dac, &t->setup, &view), 0);

	t->ref.mode = mode;
	t->ref.mux = t->setup.mux;
	t->ref.view = view;
}

void fixture_set_indexed(struct fixture *t, unsigned int bpp)
{
	fixture_set_mode(t, ramdac_format_indexed(bpp), RAMDAC_LOOKUP_INDEX);
}

void fixture_set_view(struct fixture *t, u32 x, u32 y, u32 zoom)
{
	t->ref.view = (struct ramdac_view){ t->ref.view.pitch, x, y, zoom };
	KUNIT_ASSERT_EQ_MSG(t->test, ramdac_set_view(t->dac, &t->ref.view), 0,
			    "at (%u, %u), zoom %u", x, y, zoom);
}

void fixture_set_power(struct fixture *t, enum ramdac_power power)
{
	t->ref.dark = power != RAMDAC_POWER_ON;
	ramdac_set_power(t->dac, power);
}

static struct ramdac_rgb to_rgb(u32 color)
{
	return (struct ramdac_rgb){ color >> 16, color >> 8, color };
}

void fixture_send_colors(struct fixture *t, enum ramdac_ram ram, unsigned int first,
			 unsigned int count)
{
	struct ramdac_rgb colors[RAMDAC_PALETTE_SIZE];

	for (unsigned int i = 0; i < count; i++)
		colors[i] = to_rgb(t->ref.colors[ram][first + i]);
	if (ramdac_set_colors(t->dac, ram, first, count, colors))
		KUNIT_FAIL(t->test, "%u colors from %u of table %d: refused", count, first, ram);
}

void fixture_send_controls(struct fixture *t)
{
	KUNIT_ASSERT_EQ(t->test, ramdac_set_controls(t->dac, &t->ref.controls), 0);
}

void fixture_send_cursor_image(struct fixture *t)
{
	for (unsigned int slot = 1; slot < RAMDAC_CURSOR_SLOTS; slot++)
		t->ref.cursor.colors[slot] = to_rgb(t->ref.colors[RAMDAC_RAM_CURSOR_COLORS][slot]);
	KUNIT_ASSERT_EQ(t->test, ramdac_set_cursor_image(t->dac, &t->ref.cursor), 0);
}

void fixture_change_color(struct fixture *t, enum ramdac_ram ram, unsigned int entry)
{
	u32 old = reference_color(&t->ref, ram, entry);

	do {
		t->ref.colors[ram][entry] = fixture_random(t, SZ_16M);
	} while (reference_color(&t->ref, ram, entry) == old);
}

void fixture_change_colors(struct fixture *t, enum ramdac_ram ram, unsigned int first,
			   unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		fixture_change_color(t, ram, first + i);
	fixture_send_colors(t, ram, first, count);
}

void fixture_draw_cursor(struct fixture *t, unsigned int size)
{
	memset(t->ref.cursor.pixels, 0, sizeof(t->ref.cursor.pixels));
	for (unsigned int y = 0; y < size; y++)
		prandom_bytes_state(&t->random, t->ref.cursor.pixels[y], size / 4);
	fixture_send_cursor_image(t);
}

void fixture_set_cursor(struct fixture *t, int x, int y, bool visible)
{
	t->ref.cursor_x = x;
	t->ref.cursor_y = y;
	t->ref.cursor_visible = visible;
	KUNIT_ASSERT_EQ(t->test, ramdac_set_cursor(t->dac, x, y, visible), 0);
}

void fixture_busy_scene(struct fixture *t)
{
	fixture_fill_overlay(t);
	t->ref.controls.read_mask = 0xfb;
	fixture_send_controls(t);
	if (ramdac_caps(t->dac)->cursor_size) {
		fixture_draw_cursor(t, RAMDAC_CURSOR_SIZE);
		fixture_set_cursor(t, 21, 3, true);
	}
	fixture_settle(t);
}

void fixture_settle(struct fixture *t)
{
	ramdac_sync(t->dac);
	if (t->config.manual_clock && t->config.conditions.retrace)
		KUNIT_ASSERT_EQ(t->test, ramdac_emu_step(t->emu, 1), 0);
}

struct ramdac_emu_status fixture_status(struct fixture *t)
{
	struct ramdac_emu_status status;

	ramdac_emu_status(t->emu, &status);

	return status;
}

u64 fixture_cycles(struct fixture *t)
{
	return fixture_status(t).cycles;
}

void fixture_send_conditions(struct fixture *t)
{
	ramdac_emu_set_conditions(t->emu, &t->config.conditions);
}

bool fixture_frame_matches(struct fixture *t, const struct ramdac_emu_frame *frame)
{
	const struct videomode *vm = &t->ref.mode.timing;
	unsigned int repeat = vm->flags & DISPLAY_FLAGS_DOUBLESCAN ? 2 : 1;

	if (frame->width != vm->hactive || frame->height != vm->vactive * repeat) {
		snprintf(t->text, sizeof(t->text), "the picture is %ux%u", frame->width,
			 frame->height);
		return false;
	}

	for (unsigned int y = 0; y < frame->height; y++) {
		for (unsigned int x = 0; x < frame->width; x++) {
			u32 expected = reference_pixel(&t->ref, x, y / repeat);
			u32 found = frame->pixels[y * frame->width + x];

			if (found == expected)
				continue;
			snprintf(t->text, sizeof(t->text),
				 "(%u, %u) is %06x, not %06x; %u bits, lookup %d, view (%u, %u) x%u, cursor (%d, %d)",
				 x, y, found, expected, t->ref.mode.format.bpp, t->ref.mode.lookup,
				 t->ref.view.x, t->ref.view.y, t->ref.view.zoom, t->ref.cursor_x,
				 t->ref.cursor_y);
			return false;
		}
	}

	return true;
}

bool fixture_picture_matches(struct fixture *t)
{
	struct ramdac_emu_frame *frame = ramdac_emu_render(t->emu);
	bool matches;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(t->test, frame);
	matches = fixture_frame_matches(t, frame);
	kvfree(frame);

	return matches;
}

bool fixture_keeps_rules(struct fixture *t)
{
	return t->rules_waived ||
	       (!ramdac_emu_violations(t->emu, false, t->text, sizeof(t->text)) &&
		!ramdac_emu_violations(t->emu, true, t->text, sizeof(t->text)));
}

static bool fixture_is_right(struct fixture *t)
{
	fixture_settle(t);

	return fixture_picture_matches(t) && fixture_keeps_rules(t);
}

void fixture_expect(struct fixture *t, const char *file, int line)
{
	if (fixture_is_right(t))
		return;

	/* It has been reported. */
	t->rules_waived = true;
	KUNIT_FAIL_AND_ABORT(t->test, "%s:%d: %s", kbasename(file), line, t->text);
}

struct device *fixture_class_device(struct fixture *t)
{
	struct device *dev = device_find_child_by_name(t->board->dev, dev_name(t->board->dev));

	KUNIT_ASSERT_NOT_NULL(t->test, dev);
	/* It lasts as long as the board is plugged. */
	put_device(dev);

	return dev;
}

const char *fixture_read_debugfs(struct fixture *t, const char *name)
{
	struct kvec text = { test_alloc(t->test, SZ_4K), SZ_4K - 1 };
	struct vfsmount *mount;
	struct iov_iter iter;
	struct kiocb kiocb;
	struct file *file;

	mount = kern_mount(ramdac_debugfs_dir(t->dac)->d_sb->s_type);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(t->test, mount);

	snprintf(t->text, sizeof(t->text), "ramdac/%s/%s", dev_name(t->board->dev), name);
	file = file_open_root_mnt(mount, t->text, O_RDONLY, 0);
	if (!IS_ERR(file)) {
		/* kernel_read() will not take a file that has only read(). */
		init_sync_kiocb(&kiocb, file);
		iov_iter_kvec(&iter, ITER_DEST, &text, 1, text.iov_len);
		KUNIT_EXPECT_GE(t->test, seq_read_iter(&kiocb, &iter), 0);
		__fput_sync(file);
	}
	kern_unmount(mount);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(t->test, file);

	return text.iov_base;
}

MODULE_DESCRIPTION("KUnit tests for the RAMDAC core and back ends");
MODULE_LICENSE("GPL");
