// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/resource.h>
#include <linux/console.h>
#include <linux/moduleparam.h>
#include <linux/string.h>

#include "fixture.h"

static char captured[2048];
static u32 line[RAMDAC_MODEL_MAX_WIDTH];

static int unknown_parameter(char *name, char *value, const char *doing, void *arg)
{
	return -ENOENT;
}

/* As if MODULE.NAME=VALUE had been on the kernel's command line. */
void board_fixture_set_parameter(struct kunit *test, const char *setting)
{
	char *text = kunit_kzalloc(test, strlen(setting) + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, text);
	strscpy(text, setting, strlen(setting) + 1);
	KUNIT_ASSERT_NULL(test, parse_args("test", text, __start___param,
					   __stop___param - __start___param, S16_MIN, S16_MAX,
					   NULL, unknown_parameter));
}

static void capture(struct console *console, const char *text, unsigned int count)
{
	size_t used = strlen(captured);

	strscpy(captured + used, text, min_t(size_t, count + 1, sizeof(captured) - used));
}

static void stop_capturing(void *console)
{
	unregister_console(console);
}

/* Returns text that gathers what the kernel logs from now on. */
const char *board_fixture_capture_log(struct kunit *test)
{
	static struct console console;

	console = (struct console){ .name = "fixture", .write = capture, .flags = CON_ENABLED };
	register_console(&console);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, stop_capturing, &console), 0);
	captured[0] = '\0';
	return captured;
}

u32 board_fixture_color(const struct board_fixture *fixture, u8 index)
{
	if (fixture->gray)
		return (index ^ 0x5a) * 0x010101;
	return (index ^ 0x5a) << 16 | (u8)(index * 37) << 8 | (u8)~index;
}

static struct ramdac_rgb to_rgb(u32 color)
{
	return (struct ramdac_rgb){ color >> 16, color >> 8, color };
}

static u8 vram_pattern(u32 offset)
{
	return offset + offset / 251;
}

/* Fills VRAM, as the driver describes it, and shows it at 8 bits in a listed mode. */
void board_fixture_set_mode(struct board_fixture *fixture, unsigned int listed)
{
	struct ramdac_board *board = ramdac_board(fixture->dac);
	struct ramdac_mode mode = { board->modes[listed].timing, ramdac_format_indexed(8) };
	u8 *vram = fixture->si.vram + (board->vram_phys - fixture->si.start -
				     fixture->si.board->vram_offset);
	struct kunit *test = fixture->test;

	for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++) {
		struct ramdac_rgb color = to_rgb(board_fixture_color(fixture, i));

		KUNIT_ASSERT_EQ(test, ramdac_set_colors(fixture->dac, RAMDAC_RAM_PALETTE, i, 1,
							&color), 0);
	}
	KUNIT_ASSERT_EQ(test, ramdac_check_mode(fixture->dac, &mode, &fixture->setup), 0);
	fixture->view = (struct ramdac_view){
		.pitch = ramdac_pitch(fixture->dac, &fixture->setup, mode.timing.hactive),
		.zoom = 1,
	};
	KUNIT_ASSERT_EQ(test, ramdac_set_mode(fixture->dac, &fixture->setup, &fixture->view), 0);

	/* The start goes through the driver's mapping, and the rest to its physical address. */
	for (u32 i = 0; i < board->vram_size; i++) {
		if (i < 256)
			iosys_map_wr(&board->vram, i, u8, vram_pattern(i));
		else
			vram[i] = vram_pattern(i);
	}
	board_fixture_settle(fixture);
}

/* Lets all that was asked for reach the screen: written in one blanking, latched at the next. */
void board_fixture_settle(struct board_fixture *fixture)
{
	stand_in_retrace(&fixture->si);
	ramdac_sync(fixture->dac);
	stand_in_retrace(&fixture->si);
}

static void render(struct board_fixture *fixture, unsigned int y)
{
	struct ramdac_model_port port = { };

	fixture->present(fixture, y, &port);
	stand_in_render(&fixture->si, y, &port, line, fixture->setup.mode.timing.hactive);
}

u32 board_fixture_screen_pixel(struct board_fixture *fixture, unsigned int x, unsigned int y)
{
	render(fixture, y);
	return line[x];
}

static u32 picture_pixel(const struct board_fixture *fixture, unsigned int x, unsigned int y)
{
	const struct ramdac_view *view = &fixture->view;

	return board_fixture_color(fixture,
				   vram_pattern((view->y + y) * view->pitch + view->x + x));
}

static void expect_pixel(struct board_fixture *fixture, unsigned int x, unsigned int y, u32 color)
{
	if ((line[x] ^ color) & fixture->kept)
		KUNIT_FAIL_AND_ABORT(fixture->test, "pixel (%u, %u) is %06x, not %06x", x, y,
				     line[x], color);
}

/* Compares the first line, the last and some between. */
void board_fixture_expect_picture(struct board_fixture *fixture)
{
	const struct videomode *vm = &fixture->setup.mode.timing;

	for (unsigned int part = 0; part <= 8; part++) {
		unsigned int y = (vm->vactive - 1) * part / 8;

		render(fixture, y);
		for (unsigned int x = 0; x < vm->hactive; x++)
			expect_pixel(fixture, x, y, picture_pixel(fixture, x, y));
	}
}

static unsigned int cursor_slot(int x, int y)
{
	if (x < 0 || y < 0 || x > y || y >= 24)
		return 0;
	return 2 + (x + y / 2) % 2;
}

/* Shows a lopsided cursor at (@x, @y), and looks for it there. */
void board_fixture_expect_cursor(struct board_fixture *fixture, int x, int y)
{
	static const u32 colors[] = { [2] = 0xfc2030, [3] = 0x10ec40 };
	const struct videomode *vm = &fixture->setup.mode.timing;
	struct kunit *test = fixture->test;
	struct ramdac_cursor_image *image = kunit_kzalloc(test, sizeof(*image), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, image);
	image->colors[2] = to_rgb(colors[2]);
	image->colors[3] = to_rgb(colors[3]);
	for (unsigned int i = 0; i < 32 * 32; i++)
		ramdac_cursor_plot(image, i % 32, i / 32, cursor_slot(i % 32, i / 32));
	KUNIT_ASSERT_EQ(test, ramdac_set_cursor_image(fixture->dac, image), 0);
	KUNIT_ASSERT_EQ(test, ramdac_set_cursor(fixture->dac, x, y, true), 0);
	board_fixture_settle(fixture);

	for (int row = max(y - 2, 0); row < min_t(int, y + 26, vm->vactive); row++) {
		render(fixture, row);
		for (int column = 0; column < vm->hactive; column++) {
			unsigned int slot = cursor_slot(column - x, row - y);

			expect_pixel(fixture, column, row,
				     slot ? colors[slot] : picture_pixel(fixture, column, row));
		}
	}
}

void board_fixture_count_vblank(void *count)
{
	++*(unsigned int *)count;
}

/* Each retrace is reported once while vblanks are wanted, and none interrupts afterwards. */
void board_fixture_expect_vblanks(struct board_fixture *fixture)
{
	struct stand_in *si = &fixture->si;
	unsigned int count = 0;

	ramdac_set_vblank_handler(fixture->dac, board_fixture_count_vblank, &count);
	ramdac_vblank_get(fixture->dac);
	KUNIT_EXPECT_FALSE_MSG(fixture->test, si->irq_line, "an old request was left pending");
	for (unsigned int frame = 0; frame < 3; frame++)
		stand_in_retrace(si);
	KUNIT_EXPECT_EQ(fixture->test, count, 3);
	ramdac_vblank_put(fixture->dac);
	ramdac_set_vblank_handler(fixture->dac, NULL, NULL);

	stand_in_retrace(si);
	stand_in_retrace(si);
	KUNIT_EXPECT_TRUE(fixture->test, si->irq_masked || !fixture->irq_enabled);
}
